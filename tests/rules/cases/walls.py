"""A wall of 250 mm with rings at 400 mm and no friction: each 100 kN in a ring gives 1 MPa."""

from functools import partial

from tests.rules.cases.forms import ACI, EN, GENERAL, KN, MPA, PSI, Exempt, Limit, Value
from tests.rules.cases.members import METRIC
from tests.support import NO_LOSSES, checks, tendon

WATER = {"liquid": {"unit_weight": "10 kN/m3", "level": "4 m"}}  # 40 kPa × 10 m / 0.25 m is 1.6 MPa
GRAIN = {"pressures": [{"height": "0 m", "pressure": "40 kPa"}, {"height": "4 m", "pressure": "0 kPa"}]}


def wall(prestress, **changes):
    design = tendon(
        duct="free",
        strand_count=20,
        quantity=10,
        path={"segments": [{"radius": "10.15 m", "angle": "360 deg"}]},
        stressing=[{"end": "left", "force": f"{prestress * 0.1 / KN} kN"}],
    )
    given = {
        "inner_radius": "10 m",
        "thickness": "250 mm",
        "height": "4 m",
        "tendon": "T",
        "buttresses": 2,
        "tendons_per_ring": 1,
        "concrete": METRIC,
        "losses": NO_LOSSES,
        "contents": WATER,
    }
    return {"tendons": {"T": design}, "walls": {"W": given | changes}, "mean_prestress": True}


def full(residual, **changes):
    return wall(residual + 1.6 * MPA, **changes)


def required(results):
    return checks(results, "residual-compression")[0]["limit"]


CASES = [
    Limit(
        GENERAL, "residual-compression", 0.7 * MPA, partial(full, residual_compression="0.7 MPa"), sense="min"
    ),
    Limit(GENERAL, "residual-compression", 0, full, sense="min", step=0.002 * MPA),
    Value(ACI, "wall-required-compression", 1.4 * MPA, full(MPA), required),
    Value(ACI, "wall-required-compression", 200 * PSI, full(MPA), required, "US"),
    Exempt(ACI, "wall-required-compression", full(MPA, contents=GRAIN)),
    Limit(ACI, "wall-initial-compression", 13.75 * MPA, wall),  # 0.55 × 25
    Limit(ACI, "wall-final-compression", 16.2 * MPA, wall),  # 0.45 × 36
    Limit(EN, "wall-initial-compression", 15.0 * MPA, wall),  # 0.6 × 25
    Limit(EN, "wall-final-compression", 16.2 * MPA, wall),  # 0.45 × 36
]
