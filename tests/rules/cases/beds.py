"""A bed of 100 m that needs no corrections: 8 strands, of which each stretches 5 mm for 1 kN."""

from tests.rules.cases.forms import DAY, GENERAL, KN, MPA, PCI, Limit, Value
from tests.rules.cases.tendons import either_way, interval

HARPED = {"harping": "before_tensioning", "harp_depth": {"M": "0.8 m"}}  # a slope of 1 in 10


def bed(force=120 * KN, initial=20 * KN, group=None, **changes):
    forces = {"initial_force": f"{initial / KN} kN", "design_force": f"{force / KN} kN"}
    line = {
        "length": "100 m",
        "abutment_rotation": "0 mm",
        "dead_end_seating": "0 mm",
        "live_end_seating": "0 mm",
        "members": {"M": {"length": "16 m", "harp_run": "8 m"}},
        "groups": {"G": {"strand": "s", "strand_count": 8} | forces | (group or {})},
    }
    return {"code": PCI, "tendons": None, "beds": {"B": line | changes}}


def carrying(share, **capacity):
    """The load is `share` times the force in one strand."""
    return lambda load: bed(load / share, group=HARPED, **capacity)


def read(elongation=0.0, gauge=None):
    """Each as its deviation from the target."""
    row = f"G-1,{500 * (1 + elongation):.6f}," + ("" if gauge is None else f"{120 * (1 + gauge):.6f}")
    table = f"mark,elongation (mm),gauge force (kN)\n{row}"
    return bed() | {"files": {"r.csv": table}, "records": {"B": {"file": "r.csv"}}}


def by_tape(deviation, sign):
    return read(sign * deviation)


def by_gauge(deviation, sign):
    return read(0, sign * deviation)


def apart(difference, sign):
    return read(sign * difference / 2, -sign * difference / 2)


def strand_at(degrees, concrete="20 degC", card=()):
    return bed(temperature={"strand": degrees, "concrete": concrete} | ({"card": card} if card else {}))


def threshold(results):
    """The least difference that the card corrects, on the cold side and on the warm one."""
    rows = results["beds"]["B"]["groups"]["G"]["card"]
    concrete = rows[len(rows) // 2]["temperature"]
    changed = [row["temperature"] - concrete for row in rows if abs(row["gauge_force"] - 120 * KN) > 1]
    return -max(d for d in changed if d < 0), min(d for d in changed if d > 0)


def allowance(results):
    return results["beds"]["B"]["groups"]["G"]["gauge_force"] / (120 * KN) - 1


CARD_SI = strand_at("20 degC", card=[f"{t} degC" for t in (0, 6.1, 33.9, 40)])
CARD_US = strand_at("70 degF", "70 degF", [f"{t} degF" for t in (30, 46, 94, 110)])
WITH_JACK = bed(jack="J", stressing_date="2026-02-01") | {
    "jacks": {"J": {"ram_area": "40 cm2", "calibrated": "2026-01-01"}}
}

CASES = [
    Limit(GENERAL, "bed-capacity", 1000 * KN, carrying(8, capacity="1000 kN")),
    Limit(GENERAL, "hold-down", 200 * KN, carrying(8 * 0.2, hold_down_capacity="200 kN")),
    Limit(GENERAL, "hold-down-per-strand", 24 * KN, carrying(0.2, hold_down_capacity_per_strand="24 kN")),
    Limit(GENERAL, "hold-up", 90 * KN, carrying(8 * 0.1, hold_up_capacity="90 kN")),
    Limit(PCI, "strand-stress", 1488 * MPA, lambda stress: bed(stress * 100e-6)),  # 0.80 × 1860
    *either_way(PCI, "tensioning-tolerance", 0.05, by_tape),
    *either_way(PCI, "tensioning-tolerance", 0.05, by_gauge),
    *either_way(PCI, "force-agreement", 0.05, apart),
    Limit(PCI, "initial-force", 0.25, lambda share: bed(initial=share * 120 * KN)),
    Limit(PCI, "initial-force", 0.05, lambda share: bed(initial=share * 120 * KN), sense="min"),
    Value(PCI, "temperature-threshold", (14, 14), CARD_SI, threshold),
    Value(PCI, "temperature-threshold", (13.889, 13.889), CARD_US, threshold, "US"),  # 25 / 1.8
    Value(PCI, "temperature-allowance", 0.04, strand_at("-2 degC"), allowance),  # 22 / 5.5 × 1 %
    Value(PCI, "temperature-allowance", -0.03, strand_at("36.5 degC"), allowance),  # -16.5 / 5.5 × 1 %
    Value(PCI, "calibration-interval", 366 * DAY, WITH_JACK, interval),  # the longest twelve months
]
