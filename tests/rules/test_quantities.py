"""Every checked quantity against a value that was worked out without the program."""

import math
from functools import cache
from itertools import product

import pytest
import yaml

from tests.floors.support import floor, mark
from tests.oracles import GridTendon
from tests.rules.cases.forms import AASHTO, ACI, DAY, EN, KN, MM, MPA, PCI
from tests.rules.cases.frames import frame
from tests.rules.cases.members import LIVE, beam
from tests.rules.cases.walls import wall
from tests.rules.girder import AREA, COUNT, FIRST, FREQUENT, HEIGHT, SECOND, STEEL, SUSTAINED, Girder
from tests.support import BASE, EA, NO_LOSSES, SLAB, TARGETS, run, tendon


def probed(targets, sections, overrides=None):
    """The checks on each target, from an office's pack that puts a rule on every one."""
    rules = {
        f"probe-{number}": {"title": "Probe", "clause": "1", "applies_to": t, "min": "0", "confirmed": True}
        for number, t in enumerate(targets)
    }
    pack = {"format": 1, "title": "Office", "extends": sections["code"], "rules": rules | (overrides or {})}
    files = sections.get("files", {}) | {"pack.yaml": yaml.safe_dump(pack)}
    found = run(**sections | {"files": files, "code": "pack.yaml"})["checks"]
    return {rule["applies_to"]: [c for c in found if c["rule"] == name] for name, rule in rules.items()}


def assert_values(expected, sections, rel=1e-4):
    """A list stands for several checks, in their order."""
    for target, found in probed(expected, sections).items():
        wanted = expected[target] if isinstance(expected[target], list) else [expected[target]]
        assert [check["value"] for check in found] == pytest.approx(wanted, rel=rel), target


# Members

EN_BONDED = {"scatter": (0.9, 1.1), "weight_share": 0, "margin": 0.025}
GIRDERS = {
    "EN": lambda: Girder(EN, **EN_BONDED),
    "EN, light loads": lambda: Girder(EN, **EN_BONDED, later=2e3, live=4e3),
    "EN, little prestress": lambda: Girder(EN, **EN_BONDED, force=500e3, early=25e3),
    "EN, upside down": lambda: Girder(EN, **EN_BONDED, upside_down=True, force=400e3, early=25e3),
    "EN, unbonded": lambda: Girder(EN, scatter=(0.95, 1.05), weight_share=0, bonded=False),
    "ACI, unpatterned": lambda: Girder(ACI, pattern=False),
    "ACI, heavy live load": lambda: Girder(ACI, live=45e3),
    "AASHTO, live factor": lambda: Girder(AASHTO, live_factor=0.8),
}
FACES = {"top": HEIGHT, "bottom": 0.0}
# The highest value on the face at height y.
FIBRES = {
    "member.transfer_compression": lambda g, y: -g.transfer(y, [1]).min(),
    "member.transfer_tension": lambda g, y: g.transfer(y, g.scatter).max(),
    "member.sustained_compression": lambda g, y: -g.service(y, SUSTAINED).min(),
    "member.service_compression": lambda g, y: -g.service(y, 1).min(),
    "member.service_tension": lambda g, y: g.service(y, g.live_factor).max(),
    "member.sustained_tension": lambda g, y: g.service(y, SUSTAINED).max(),
    "member.sustained_zone_tension": lambda g, y: g.service(y, SUSTAINED)[:, g.in_tension_zone(y)].max(),
}
MEMBER = {
    "member.sustained_duct_tension": lambda g: [g.beside_duct(SUSTAINED)],
    "member.frequent_duct_tension": lambda g: [g.beside_duct(FREQUENT)],
    "member.precompression": lambda g: [g.effective.min() * STEEL * COUNT / AREA],
    "member.tendon_stress": lambda g: [g.tendon_stress()],
    "member.cover": lambda g: [(1000 - 820 - 12 - 40) * MM, (150 - 12 - 40) * MM],
    "member.span_over_deflection": lambda g: [
        FIRST / g.live_deflection(g.in_first),
        SECOND / g.live_deflection(~g.in_first),
    ],
}


@cache
def analysed(name):
    girder = GIRDERS[name]()
    office = {"tension-live-factor": {"value": str(girder.live_factor)}} if girder.code == AASHTO else {}
    return girder, probed(FIBRES | MEMBER, girder.sections, office)


@pytest.mark.parametrize(("name", "target"), list(product(GIRDERS, FIBRES)))
def test_fibre_stresses(name, target):
    girder, found = analysed(name)
    stress, face = max((FIBRES[target](girder, height), face) for face, height in FACES.items())
    (check,) = found[target]
    assert check["value"] == pytest.approx(stress, abs=0.01 * MPA)
    assert check["where"].startswith(face)


@pytest.mark.parametrize("target", FIBRES)
def test_each_face_governs_in_some_girder(target):
    assert {analysed(name)[1][target][0]["where"].split()[0] for name in GIRDERS} == set(FACES)


def test_a_face_that_only_the_prestress_stretches_is_no_tension_zone():
    # 800 kN at 300 mm below the centroid gives -2 ± 3.6 MPa. At midspan, self weight and 30 % of the
    # live load add 1.875 + 0.9 MPa.
    expected = {"member.sustained_tension": 1.6 * MPA, "member.sustained_zone_tension": -2.825 * MPA}
    assert_values(expected, beam(height=0.2, loads=LIVE) | {"code": ACI})


@pytest.mark.parametrize("target", MEMBER)
@pytest.mark.parametrize("name", GIRDERS)
def test_the_other_quantities_of_a_member(name, target):
    girder, found = analysed(name)
    near = {"abs": 0.01 * MPA} if target.endswith("tension") else {"rel": 3e-4}
    assert [check["value"] for check in found[target]] == pytest.approx(MEMBER[target](girder), **near)


# Tendons and jacks


def two_pulls(order):
    """30 m straight and 10 m at a radius of 8 m. 2 % stays in the anchorage."""
    grid, anchors, peaks = GridTendon([(30, 0.03), (10, 0.26)]), [], []
    for end, force in order:
        grid.pull(end, 0.98 * force * KN)
        grid.seat(end, 0.006 * EA, "mirror")
        anchors += [grid.force[0], grid.force[-1]]
        peaks.append(grid.force.max())
    return {
        "tendon.jacking_stress": 1400 * MPA,
        "tendon.anchorage_stress": max(anchors) / 1e-3,
        "tendon.seated_stress": max(peaks) / 1e-3,
        "tendon.least_stress": grid.force.min() / 1e-3,
        "tendon.efficiency": grid.force.mean() / (order[-1][1] * KN),
        "tendon.length": 40.0,
        "tendon.radius": 8.0,
        "jack.force": 140 * KN,
        "jack.calibrated_force": 140 * KN,
        "jack.calibration_age": (31 + 28 + 9) * DAY,
    }


ORDERS = [(("left", 1400), ("right", 1300)), (("left", 900), ("right", 1400))]


@pytest.mark.parametrize("order", ORDERS)
def test_a_tendon_with_friction_and_set_on_a_single_strand_jack(order):
    table = [{"pressure": "0 bar", "force": "0 kN"}, {"pressure": "500 bar", "force": "200 kN"}]
    bends = [{"radius": "16 m", "angle": "1e-6 rad"}, {"radius": "8 m", "angle": "1.25 rad"}]
    design = tendon(
        jack="J",
        stressing_date="2026-03-10",
        anchor_set="6 mm",
        anchorage_friction="2 %",
        path={"segments": [{"length": "30 m"}, *bends]},
        stressing=[{"end": end, "force": f"{force} kN"} for end, force in order],
    )
    sections = {
        "code": EN,
        "ducts": {"d": BASE["ducts"]["d"] | {"minimum_radius": "5 m"}},
        "jacks": {"J": {"calibration": table, "calibrated": "2026-01-01", "single_strand": True}},
        "tendons": {"T": design},
    }
    assert_values(two_pulls(order), sections)


# Records. Along 40 m the exponent reaches 0.2, so 1000 kN gives 200 mm × (1 - e^-0.2) / 0.2 = 181.27 mm.

RECORD = {
    # The reel is 4 % stiffer, and 160 bar on 600 cm² is 960 kN.
    "record.force_agreement": 1 - 150 * 1.04 / 181.269 * 1000 / 960,
    "record.anchor_set": (190 - 182) * MM,
    # The far end has 1000 kN × e^-0.2.
    "record.lift_off": 1 - 790 / 818.731,
    "record.lost_steel": 1 / 70,
}


def test_the_deviations_of_a_record():
    table = (
        "mark,step,reading at datum (mm),reading at full force (mm),reading after seating (mm),"
        "gauge reading (bar),broken wires\nT,1,40,190,182,160,1"
    )
    record = {
        "file": "r.csv",
        "reels": {"R": {"area": "104 mm2", "marks": "T"}},
        "dispositions": {"T": {"action": "lift_off", "force": "790 kN", "end": "right", "reason": "Short."}},
    }
    sections = {
        "code": ACI,
        "files": {"r.csv": table},
        "jacks": {"J": {"ram_area": "600 cm2"}},
        "tendons": {"T": tendon(jack="J", anchor_set="6 mm")},
        "records": {"T": record},
    }
    assert_values(RECORD, sections)


# Walls of 250 mm. Four rings at 400 mm lie under three at 800 mm: 0.1 and 0.2 m² for each.


def two_zones(highest, least, losses=(0, 0), lower=0.9, upper=1.1):
    """From the forces in one ring. The water gives 1.6 MPa at the base, and 0.96 MPa at 1.6 m."""
    return {
        "wall.initial_compression": highest / 0.1,
        "wall.final_compression": upper * (highest - losses[0]) / 0.1,
        "wall.residual_compression": [
            lower * (least - losses[0]) / 0.1 - 1.6 * MPA,
            lower * (least - losses[1]) / 0.2 - 0.96 * MPA,
        ],
    }


def ringed(code, duct, stagger=0, losses=NO_LOSSES):
    """Half rings, pulled to 1000 kN at both ends."""
    zones = [{"count": 4, "spacing": "400 mm"}, {"count": 3, "spacing": "800 mm"}]
    given = wall(0, buttresses=4, tendons_per_ring=2, stagger=stagger, rings=zones, losses=losses)
    design = tendon(
        quantity=14,
        path={"segments": [{"radius": "10.15 m", "angle": "180 deg"}]},
        stressing=[{"end": "both", "force": "1000 kN"}],
    )
    ducts = {"d": {"wobble": "0 /m"} | duct}
    return {"code": code, "ducts": ducts, "tendons": {"T": design}, "walls": given["walls"]}


AT_45, AT_90 = (1000 * KN * math.exp(-0.3 * angle) for angle in (math.pi / 4, math.pi / 2))
LOSSES = {"elastic_shortening": "average", "long_term": {"method": "lump_sum", "loss": "150 MPa"}}
# 13/28 of the modular ratio times 10 and 5 MPa, on 1000 mm². Ecm at transfer is 22 000 × 3.3^0.3.
LOST = tuple((13 / 28 * 200 / 31.476 * stress + 150) * KN for stress in (10, 5))
WALLS = {
    "friction": (ringed(EN, {"mu": 0.3}), two_zones(1000 * KN, AT_90)),
    "staggered": (ringed(EN, {"mu": 0.3}, stagger=1), two_zones((1000 * KN + AT_90) / 2, AT_45)),
    "mean prestress": (ringed(ACI, {"mu": 0.3}), two_zones(1000 * KN, AT_90, lower=1, upper=1)),
    "losses": (ringed(EN, {"mu": 0}, losses=LOSSES), two_zones(1000 * KN, 1000 * KN, LOST)),
    "unbonded": (
        ringed(EN, {"mu": 0.3, "bonded": False}),
        two_zones(1000 * KN, AT_90, lower=0.95, upper=1.05),
    ),
}


@pytest.mark.parametrize("name", WALLS)
def test_a_wall(name):
    sections, expected = WALLS[name]
    assert_values(expected, sections)


def test_a_wall_with_friction_and_losses_is_judged_on_its_weakest_meridian():
    # The mean force is 1000 kN × (1 - e^-0.15π) / 0.15π.
    lost = [(13 / 28 * 200 / 31.476 * stress * 0.79741 + 150) * KN for stress in (10, 5)]
    expected = two_zones(1000 * KN, AT_90, lost)
    assert_values(expected, ringed(EN, {"mu": 0.3}, losses=LOSSES))


# End spans

END_SPAN = {
    # y = 0.110 + b x + 0.007 x², with 4.2 kPa / 2 × 300 kN/m, reaches 0.190 at 8 m if b is -0.046.
    "end_span.low_point_height": 0.110 - 0.046**2 / (4 * 0.007),
    "end_span.precompression": 300 * KN / 0.22,
}


def test_an_end_span():
    assert_values(END_SPAN, {"code": ACI, "tendons": None, "end_spans": {"E": SLAB}})


# Beds. A strand takes 200 N for each mm: 1 kN for half the abutments' 10 mm, and 1.4 kN for the 7 mm.

STRAIGHT = (130 + 1 + 1.4 + 0.04 * 130) * KN  # and 4 % for 22 °C
HARPED = (120 + 2.4 * 100 / (100 + 4 * (math.hypot(8, 0.6) - 8)) + 0.04 * 120) * KN
BED = {
    "bed.strand_stress": [STRAIGHT / 100e-6, HARPED / 100e-6, 140 * KN / 100e-6],
    "bed.initial_force": [15 / 130, 20 / 120],
    "bed.total_force": 8 * STRAIGHT + 4 * HARPED,
    "bed.hold_down_load": 4 * HARPED * 2 * 0.6 / 8,
    "bed.hold_down_strand_load": HARPED * 2 * 0.6 / 8,
    # With no gap, one hold-up serves the ends of both members.
    "bed.hold_up_load": 2 * 4 * HARPED * 0.6 / 8,
    # The net elongation is 575 + 5 + 3 + 26 mm.
    "bed.force_agreement": 140 * KN / STRAIGHT - 595 / 609,
    "jack.force": STRAIGHT,
}


def test_a_bed_with_its_corrections_and_a_record():
    harped = {"harping": "before_tensioning", "harp_depth": {"M": "0.6 m"}, "strand_count": 4}
    line = {
        "length": "100 m",
        "abutment_rotation": "10 mm",
        "dead_end_seating": "3 mm",
        "live_end_seating": "7 mm",
        "temperature": {"strand": "0 degC", "concrete": "22 degC"},
        "jack": "J",
        "members": {"M": {"quantity": 2, "length": "16 m", "harp_run": "8 m"}},
        "groups": {
            "S": {"strand": "s", "strand_count": 8, "initial_force": "15 kN", "design_force": "130 kN"},
            "H": {"strand": "s", "initial_force": "20 kN", "design_force": "120 kN"} | harped,
        },
    }
    sections = {
        "code": PCI,
        "files": {"r.csv": "mark,elongation (mm),gauge force (kN)\nS-1,595,140"},
        "tendons": None,
        "jacks": {"J": {"ram_area": "40 cm2"}},
        "beds": {"B": line},
        "records": {"B": {"file": "r.csv"}},
    }
    assert_values(BED, sections, rel=1e-7)


# Frames

FRAME = {
    "frame.jacking_force": 5100 * KN,
    "frame.web_ratio": 2000 / 1500,
    "frame.web_difference": 500 * KN,
    "frame.lead": 1400 / 2000,
    "frame.eccentric_force": 900 * KN,
}


def test_a_frame_of_three_unequal_webs():
    webs = [[1000 * KN, 500 * KN], [2000 * KN], [600 * KN, 1000 * KN]]
    assert_values(FRAME, frame(webs, ["C1", "A1", "B1", "A2", "C2"]) | {"code": EN})


# Floors

FLOOR = {"floor.effective_force": [1080 * KN, 900 * KN], "floor.precompression": [1.08 * MPA, 0.9 * MPA]}


def test_a_band_with_two_added_tendons():
    losses = NO_LOSSES | {"long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    assert_values(FLOOR, floor(losses=losses, marks={"A": mark(), "B": mark(2, stop="9 m")}) | {"code": EN})


def test_every_checked_quantity_has_an_independent_value():
    covered = {*FIBRES, *MEMBER, *two_pulls(ORDERS[0]), *RECORD, *two_zones(1, 1), *END_SPAN, *BED}
    covered |= {*FRAME, *FLOOR}
    assert covered == {name for name, target in TARGETS.items() if target.form == "limit"}
