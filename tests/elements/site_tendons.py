"""Random tendons with holds, let-downs, unlike ends, joints and every measuring basis."""

import random
from functools import cache

from ptreport import InputError
from tests.elements.test_tendon_chapters import DUCTS, JACKS, SPAN
from tests.support import results_of, tendon

PATHS = [
    {"segments": [{"length": "60 m", "angle": "1.2 rad"}]},
    {"segments": [{"length": "60 m"}]},
    {"start": "500 mm", "spans": [SPAN] * 3},
    {
        "segments": [
            {"length": "20 m", "angle": "0.3 rad", "duct": "k"},
            {"angle": "0.08 rad"},
            {"length": "15 m"},
            {"length": "25 m", "angle": "0.5 rad"},
        ]
    },
]
# The end and the place of each pull.
ORDERS = [
    [("left", None)],
    [("right", None)],
    [("both", None)],
    [("left", None), ("right", None)],
    [("both", None), ("right", None), ("left", None)],
    [("right", "20 m"), ("right", None)],
    [("left", "35 m"), ("left", None), ("right", None)],
    [("right", "20 m"), ("right", "42 m"), ("right", None)],
    [("both", ["20 m", "40 m"]), ("left", None), ("right", None)],
    [("right", ["20 m", "40 m"]), ("right", None), ("left", None)],
    [*(("right", f"{place} m") for place in (12, 24, 36, 48)), ("right", None)],
]
SHARES = [[1], [1], [0.25, 0.5, 1], [1.06, 1], [0.5, 1.2, 1], [1.05, 0.8, 1], [1.02, 1, 1]]


def _steps(chance, end, at):
    force, is_coupler = chance.choice([900, 1200, 1380]), chance.random() < 0.4
    right = chance.choice([1, 0.96, 0.7]) if end == "both" else 1
    shares = chance.choice(SHARES)
    for number, share in enumerate(shares, 1):
        step = {"end": end, "lock_off": number == len(shares)}
        step |= chance.choice([{"force": f"{share * force} kN"}, {"stress": f"{share * force} MPa"}])
        if right != 1:
            step["right_force"] = f"{share * force * right} kN"
        if at:
            step |= {"at": at, "coupler": is_coupler}
            if step["lock_off"] and chance.random() < 0.3:
                step["anchor_set"] = "4 mm"
        yield step


def site_design(chance):
    order = chance.choice(ORDERS)
    design = tendon(
        path=chance.choice(PATHS),
        stressing=[step for pull in order for step in _steps(chance, *pull)],
        anchor_set=chance.choice(["0 mm", "2 mm", "8 mm"]),
        seating=chance.choice(["mirror", "levelled", "reverse_friction"]),
        anchorage_friction=chance.choice(["0 %", "2 %"]),
        datum=chance.choice(["0 %", "10 %", "25 %", "120 kN", "30 bar"]),
        measured=chance.choice(["at_jack", "from_datum", "between_anchors", "after_seating"]),
        jack=chance.choice(list(JACKS)),
        right_jack=chance.choice(list(JACKS)),
        stressing_date="2027-02-03",
    )
    optional = {
        "right_anchor_set": "5 mm",
        "dead_end_slip": "3 mm",
        "concrete_shortening": {"area": "0.3 m2", "modulus": "30 GPa"},
        "tails": {"stressing_end": "900 mm", "dead_end": "100 mm"},
    }
    return design | {key: value for key, value in optional.items() if chance.random() < 0.35}


@cache
def site_results(seed):
    """A design whose keys contradict each other is drawn again."""
    chance = random.Random(seed)
    given = {
        "code": chance.choice(["aashto-lrfd", "aci318-19", "en1992-2004"]),
        "units": ("SI", "US")[seed % 2],
        "report": {"detail": ("full", "standard", "summary")[seed % 3]},
    }
    for _ in range(20):
        try:
            return results_of(ducts=DUCTS, jacks=JACKS, tendons={"T": site_design(chance)}, **given)
        except InputError:
            continue
    raise AssertionError("no design was accepted")
