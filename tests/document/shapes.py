"""Members of every shape, for the tests of their drawings."""

import math

from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.members.model import MEMBERS
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.view import MemberView
from tests.support import BASE, CONCRETE, member, results_of, tendon


def mm(**sizes):
    return {key: f"{size} mm" for key, size in sizes.items()}


def corners(*points):
    return [[f"{x:.3f} mm", f"{y:.3f} mm"] for x, y in points]


def mirrored(*right):
    return corners(*right, *((-x, y) for x, y in reversed(right)))


def circle(x, y, radius):
    return corners(
        *((x + radius * math.sin(k * math.pi / 8), y + radius * math.cos(k * math.pi / 8)) for k in range(16))
    )


# All are 1000 mm deep.
SHAPES = {
    "rectangle": {"rectangle": mm(width=400, height=1000)},
    "slab": {"rectangle": mm(width=12000, height=1000)},
    "tee": {"tee": mm(height=1000, web_width=350, flange_width=1800, flange_thickness=150)},
    "wide tee": {"tee": mm(height=1000, web_width=450, flange_width=6000, flange_thickness=150)},
    "i": {
        "i": mm(
            height=1000,
            web_width=180,
            top_width=900,
            top_thickness=140,
            bottom_width=600,
            bottom_thickness=220,
        )
    },
    "box": {
        "box": mm(
            height=1000, width=2000, web_width=300, top_thickness=180, bottom_thickness=160, top_width=3400
        )
    },
    "girder": {
        "polygon": {"points": mirrored((280, 0), (280, 170), (90, 360), (90, 740), (210, 850), (210, 1000))}
    },
    "double tee": {
        "polygon": {
            "points": mirrored(
                (0, 900), (600, 900), (660, 0), (860, 0), (920, 900), (1500, 900), (1500, 1000)
            )[:-1]
        }
    },
    "voided": {
        "polygon": {
            "points": mirrored((1500, 0), (1500, 1000)),
            "voids": [circle(x, 500, 300) for x in (-900, 0, 900)],
        }
    },
    "sloped box": {
        "polygon": {
            "points": mirrored((1400, 0), (1800, 750), (3000, 850), (3000, 1000)),
            "voids": [mirrored((1150, 200), (1450, 800))],
        }
    },
    "ledge": {
        "polygon": {"points": corners((0, 0), (650, 0), (650, 300), (400, 300), (400, 1000), (0, 1000))}
    },
    "properties": {"properties": {"area": "0.4 m2", "inertia": "0.04 m4"} | mm(height=1000, centroid=560)},
}
DUCTS = BASE["ducts"] | {"round": {"mu": 0.2, "wobble": "0.001 /m", "diameter": "80 mm", "bonded": True}}


def draped(spans, low=120, high=850, **changes):
    """Anchored at 500 mm, and stressed from both ends."""
    parts = []
    for number, span in enumerate(spans, 1):
        is_last = number == len(spans)
        part = {"length": f"{span} m", "shape": "reversed_parabola", "low_at": 0.5}
        inflection = [0.1 if number > 1 else 0, 0 if is_last else 0.1]
        parts.append(part | mm(low=low, end=500 if is_last else high) | {"inflection": inflection})
    path = {"start": "500 mm", "spans": parts}
    stressing = [{"end": "both", "force": "1000 kN"}]
    return tendon(duct="round", quantity=2, path=path, stressing=stressing) | changes


def beam(spans=(16, 20), tendons=None, **changes):
    tendons = tendons or {"T": draped(spans)}
    given = {
        "tendons": list(tendons),
        "concrete": CONCRETE | {"strength_at_transfer": "28 MPa"},
        "loads": {"Q": {"kind": "live", "uniform": "12 kN/m", "sustained": 0.3}},
    }
    return {"ducts": DUCTS, "tendons": tendons, "members": {"M": member(spans, **given | changes)}}


def view_of(**sections):
    results = results_of(**sections)
    package = Package(results, Printer(results.project.units))
    working = results.working["members"]["M"]
    return MemberView(package, "members.M", results[MEMBERS]["M"], results[MEMBER_RESULTS]["M"], working)
