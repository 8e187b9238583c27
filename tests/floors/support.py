"""Small floors for tests. One strand is 100 mm² at 200 GPa, so 100 kN is 1000 MPa and stretches 5 mm/m."""

from tests.support import BASE, CONCRETE, NO_LOSSES, refusal, run

STEEL = {"strand": "s", "duct": "free", "jacking": "100 kN", "anchor_set": "0 mm"}
DUCTS = BASE["ducts"] | {
    "free": {"mu": 0, "wobble": "0 /m", "bonded": False},
    "sheath": {"mu": 0.07, "wobble": "0.004 /m", "bonded": False},
}
# Level at mid-depth, so that lengths are those in plan.
LEVEL = {"spans": ["8 m", "8 m", "8 m"], "high": "100 mm", "low": "100 mm"}
DRAPED = {"spans": ["8 m", "10 m", "8 m"], "high": "170 mm", "low": ["50 mm", "30 mm", "50 mm"]}


def without_none(entries):
    return {key: value for key, value in entries.items() if value is not None}


def mark(quantity=10, **changes):
    return without_none({"quantity": quantity, "ends": "left", "group": "G"} | changes)


def group(**changes):
    return without_none({"profile": "P", "width": "5 m", "required": "900 kN"} | changes)


def floor(line=LEVEL, **changes):
    """The sections of a project. Ten tendons give 1000 kN, which is 1 MPa. None leaves a key out."""
    given = {
        "thickness": "200 mm",
        "concrete": CONCRETE,
        "losses": NO_LOSSES,
        "tendon": STEEL,
        "profiles": {"P": line},
        "marks": {"A": mark()},
        "groups": {"G": group()},
    }
    return {"tendons": None, "ducts": DUCTS, "floors": {"F": without_none(given | changes)}}


def of_designs(tendons, **changes):
    """A floor whose one group lists these tendon designs."""
    groups = {"G": group(profile=None, tendons=list(tendons))}
    given = {"tendon": None, "profiles": None, "marks": None, "groups": groups}
    return floor(**given | changes) | {"tendons": tendons}


def monostrand(length, quantity, **changes):
    return {
        "strand": "s",
        "strand_count": 1,
        "duct": "free",
        "anchor_set": "0 mm",
        "quantity": quantity,
        "path": {"segments": [{"length": f"{length} m"}]},
        "stressing": [{"end": "left", "force": "100 kN"}],
    } | changes


def run_floor(line=LEVEL, **changes):
    return run(**floor(line, **changes))["floors"]["F"]


def floor_refusal(line=LEVEL, **changes):
    return refusal(**floor(line, **changes))
