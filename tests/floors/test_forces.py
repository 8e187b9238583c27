"""A floor's losses and forces, against closed forms and a fine grid."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.floors.support import (
    DRAPED,
    LEVEL,
    STEEL,
    floor,
    floor_refusal,
    group,
    mark,
    monostrand,
    of_designs,
    run_floor,
)
from tests.oracles import GridTendon
from tests.rules.cases.forms import ACI, INCH, KN, MPA, PSI
from tests.support import checks, member, refusal, run, straight, warnings

NO_LONG_TERM = {"method": "none"}
MODULAR = 200 / 35
EA = 20e6


def losses(shortening="none", long_term=NO_LONG_TERM):
    return {"elastic_shortening": shortening, "long_term": long_term}


def spans_of(found, *keys):
    return [tuple(span[key] for key in keys) for span in found["groups"]["G"]["spans"]]


# Losses


def test_a_lump_sum_comes_off_the_mean_stress():
    found = run_floor(losses=losses(long_term={"method": "lump_sum", "loss": "100 MPa"}))
    assert found["tendons"]["A"]["effective_force"] == approx(90 * KN)
    assert found["groups"]["G"]["provided"] == approx(900 * KN)
    assert found["groups"]["G"]["status"] == "pass"


def test_average_shortening_follows_from_the_mean_precompression():
    found = run_floor(losses=losses("average"))
    assert found["groups"]["G"]["mean_precompression"] == approx(1 * MPA)
    assert found["tendons"]["A"]["elastic_shortening"] == approx(9 / 20 * MODULAR * MPA)


def test_by_sequence_each_mark_loses_to_the_tendons_after_it():
    found = run_floor(losses=losses("sequential"), marks={"A": mark(6), "B": mark(4)})["tendons"]
    each = MODULAR * 0.1 * MPA
    assert found["A"]["elastic_shortening"] == approx(np.mean([9, 8, 7, 6, 5, 4]) * each)
    assert found["B"]["elastic_shortening"] == approx(np.mean([3, 2, 1, 0]) * each)


def test_a_sequence_of_the_projects_own_is_followed():
    order = [{"tendon": "A", "marks": ["A-1"]}, "B", {"tendon": "A", "marks": ["A-2"]}]
    sections = floor(losses=losses("sequential"), marks={"A": mark(2), "B": mark(3)}) | {"sequence": order}
    found, each = run(**sections)["floors"]["F"]["tendons"], MODULAR * 0.1 * MPA
    assert found["A"]["elastic_shortening"] == approx((4 + 0) / 2 * each)
    assert found["B"]["elastic_shortening"] == approx((3 + 2 + 1) / 3 * each)


def test_added_tendons_count_in_the_mean_by_their_length():
    found = run_floor(marks={"A": mark(), "B": mark(3, stop="10 m")})
    assert found["groups"]["G"]["mean_precompression"] == approx((1 + 0.3 * 10 / 24) * MPA)


def test_zias_losses_in_an_unbonded_slab():
    """By hand, for 200 psi, V/S of 4 in and 70 % humidity: CR 2263, SH 4529, and RE 3546 without ES."""
    strand = {
        "area": "0.153 in2",
        "modulus": "28500 ksi",
        "tensile_strength": "270 ksi",
        "yield_strength": "243 ksi",
    }
    sections = floor(
        {"spans": "30 ft", "low": "4 in"},
        thickness="8 in",
        concrete={"strength": "5000 psi", "modulus": "4030 ksi", "modulus_at_transfer": "3122 ksi"},
        losses=losses(
            "average", {"method": "zia", "humidity": "70 %", "curing": "1 days", "age_at_stressing": "4 days"}
        ),
        tendon=STEEL | {"jacking": "0.7 fpu"},
        groups={"G": group(width=f"{10 * 0.153 * 189_000 / 200 / 8} in")},
    )
    found = run(**sections | {"strands": {"s": strand}, "code": ACI})["floors"]["F"]["tendons"]["A"]
    shortening = 0.45 * 28500 / 3122 * 200
    relaxation = (5000 - 0.04 * (2263 + 4529 + shortening)) * 0.75
    assert found["elastic_shortening"] / PSI == approx(shortening, rel=1e-6)
    assert found["long_term_loss"] / PSI == approx(2263 + 4529 + relaxation, abs=1)


def test_the_eurocodes_loss_with_the_tendons_at_the_centroid():
    stated = {"creep_coefficient": 2, "shrinkage_strain": "400 microstrain", "relaxation_loss": "3 %"}
    found = run_floor(losses=losses("average", {"method": "en1992"} | stated))["tendons"]["A"]
    shortening = 9 / 20 * MODULAR
    steel, concrete = 1000 - shortening, 1 - shortening / 1000
    loss = (80 + 0.8 * 0.03 * steel + MODULAR * 2 * concrete) / (1 + MODULAR * 0.001 * (1 + 0.8 * 2))
    assert found["long_term_loss"] == approx(loss * MPA)
    assert found["effective_force"] == approx((steel - loss) * 100)


@pytest.mark.parametrize("shortening", ["average", "sequential"])
def test_a_strip_loses_what_a_member_does_with_its_tendons_at_the_centroid(shortening):
    given = losses(
        shortening, {"method": "zia", "humidity": "60 %", "K_sh": 0.8, "volume_to_surface": "100 mm"}
    )
    slab = {"rectangle": {"width": "5 m", "height": "200 mm"}}
    sections = floor() | {
        "tendons": {
            "T": straight(
                24, 0.1, strand_count=1, quantity=10, stressing=[{"end": "left", "force": "100 kN"}]
            )
        },
        "members": {"M": member([8, 8, 8], section=slab, losses=given)},
    }
    sections["floors"]["F"]["losses"] = given
    found = run(**sections)
    in_member = found["members"]["M"]["tendons"]["T"]
    assert found["floors"]["F"]["tendons"]["A"]["effective_force"] == approx(
        in_member["effective_force"], rel=1e-5
    )


def test_losses_that_take_all_the_force_are_refused():
    given = losses(long_term={"method": "lump_sum", "loss": "1001 MPa"})
    assert "take all the force of A" in floor_refusal(losses=given)


# Friction along a mark's own path


def height_on(x, low, high, span):
    """One half of a span, from its high point: a reverse curve over a tenth, then a parabola to midspan."""
    x, drop = np.minimum(x, span - x), high - low
    return np.where(
        x < 0.1 * span,
        high - drop * x**2 / (0.05 * span**2),
        low + drop * (x - span / 2) ** 2 / (0.2 * span**2),
    )


@settings(max_examples=12, deadline=None, derandomize=True)
@given(
    st.integers(6, 11), st.integers(1, 4), st.integers(15, 35), st.sampled_from(["L", "R", "L / R", "R / L"])
)
def test_an_added_tendon_against_a_fine_grid(span, spans, tail, ends):
    """A cantilever of 2 m, whole spans, and a tail: drawn here from the parabolas' equations."""
    tail, high, low, anchor = tail / 10, 0.17, 0.03, 0.1
    line = {"spans": [f"{span} m"] * 5, "cantilevers": {"left": "2 m"}, "high": "170 mm", "low": "30 mm"}
    stop = 2 + spans * span + min(tail, span / 2 - 0.1)
    tail = stop - 2 - spans * span
    x = np.linspace(0, stop, 4001)
    height = np.select(
        [x < 2, x > stop - tail],
        [high - (high - anchor) * (1 - x / 2) ** 2, high - (high - anchor) * (1 - (stop - x) / tail) ** 2],
        height_on((x - 2) % span, low, high, span),
    )
    lengths, slopes = np.hypot(np.diff(x), np.diff(height)), np.arctan(np.gradient(height, x, edge_order=2))
    grid = GridTendon(list(zip(lengths, 0.07 * np.abs(np.diff(slopes)) + 0.004 * lengths, strict=True)))
    read = []
    for end in ({"L": "left", "R": "right"}[letter] for letter in ends.split(" / ")):
        read.append(grid.pull(end, 140 * KN) / EA - 0.003)
        grid.seat(end, 0.003 * EA, "mirror")
    steel = STEEL | {"duct": "sheath", "jacking": "140 kN", "anchor_set": "3 mm"}
    found = run_floor(line, tendon=steel, marks={"A": mark(ends=ends, stop=f"{stop} m")})["tendons"]["A"]
    assert found["effective_force"] == approx(grid.force.mean(), rel=3e-4)
    assert found["least_force"] == approx(grid.force.min(), rel=1e-3)
    assert [pull["elongation"] for pull in found["lengths"][0]["pulls"]] == approx(read, abs=1e-4)


def test_a_mark_is_the_design_that_one_would_type():
    spans = [
        {"length": "8 m", "low": "50 mm", "end": "170 mm", "inflection": [0, 0.1]},
        {"length": "10 m", "low": "30 mm", "end": "170 mm", "inflection": 0.1},
        {"length": "8 m", "low": "50 mm", "end": "100 mm", "inflection": [0.1, 0]},
    ]
    path = {"start": "100 mm", "spans": [span | {"shape": "reversed_parabola"} for span in spans]}
    typed = monostrand(0, 10, duct="sheath", path=path)
    found = run(**floor(DRAPED, tendon=STEEL | {"duct": "sheath"}) | {"tendons": {"T": typed}})["tendons"]
    for key in ("length", "angle_change", "mean_force"):
        assert found["A"][key] == approx(found["T"][key], rel=1e-12)


# Required and provided


def test_a_force_per_width_is_taken_over_the_width():
    found = run_floor(groups={"G": group(required="210 kN/m")})["groups"]["G"]
    assert (found["required"], found["provided"]) == approx((1050 * KN, 1000 * KN))
    assert (found["status"], found["quantity"], found["needed"]) == ("fail", 10, 11)


def test_added_tendons_count_only_in_the_spans_that_they_cover_whole():
    marks = {"A": mark(), "W": mark(2, stop="10 m"), "E": mark(3, start="16 m", ends="R")}
    required = ["1200 kN", "1001 kN", "1250 kN"]
    found = run_floor(marks=marks, groups={"G": group(required=required)})
    assert spans_of(found, "spans", "tendons", "quantity", "needed", "status") == [
        (["1"], ["A", "W"], 12, 12, "pass"),
        (["2"], ["A"], 10, 11, "fail"),
        (["3"], ["A", "E"], 13, 13, "pass"),
    ]
    assert (found["groups"]["G"]["required"], found["groups"]["G"]["status"]) == (approx(1001 * KN), "fail")


def test_an_added_tendon_that_stops_short_of_the_support_does_not_count():
    found = run_floor(marks={"A": mark(), "W": mark(2, stop="7.9 m")})
    assert spans_of(found, "spans", "quantity") == [(["1", "2", "3"], 10)]


def test_marks_that_meet_at_a_joint_give_the_lesser_force_in_that_span():
    found = run_floor(marks={"A": mark(12, stop="10 m"), "B": mark(9, start="10 m", ends="R")})
    assert spans_of(found, "spans", "quantity") == [(["1"], 12), (["2", "3"], 9)]


def test_a_gap_between_two_marks_fails():
    found = run_floor(marks={"A": mark(stop="10 m"), "B": mark(start="11 m", ends="R")})
    assert spans_of(found, "provided", "status", "needed")[1] == (0, "fail", 9)


def test_a_cantilever_takes_the_force_of_its_span_unless_it_has_its_own():
    line = LEVEL | {"cantilevers": {"left": "2 m"}}
    marks = {"A": mark(), "W": mark(2, start="2 m", stop="11 m")}
    by_span = run_floor(line, marks=marks, groups={"G": group(required=["1200 kN", "900 kN", "900 kN"])})
    assert spans_of(by_span, "spans", "status")[:2] == [(["left"], "fail"), (["1"], "pass")]
    own = run_floor(
        line, marks=marks, groups={"G": group(required=["900 kN", "1200 kN", "900 kN", "900 kN"])}
    )
    assert own["groups"]["G"]["status"] == "pass"


def test_a_span_with_a_force_of_its_own_is_checked_though_no_tendon_reaches_it():
    marks = {"A": mark(stop="16 m")}
    assert (
        run_floor(marks=marks, groups={"G": group(required=["900 kN"] * 3)})["groups"]["G"]["provided"] == 0
    )
    found = run(**floor(marks=marks))
    assert found["floors"]["F"]["groups"]["G"]["status"] == "pass"
    assert "no tendon of G reaches it" in [entry["why"] for entry in found["unchecked"]]


def test_lines_of_one_group_are_matched_span_by_span():
    profiles = {"P": LEVEL, "Q": LEVEL | {"spans": ["5 m", "8 m", "8 m"]}}
    marks = {"A": mark(), "B": mark(2, profile="Q", stop="6 m")}
    assert spans_of(run_floor(profiles=profiles, marks=marks), "spans", "quantity") == [
        (["1"], 12),
        (["2", "3"], 10),
    ]
    profiles["Q"] = LEVEL | {"spans": ["8 m", "8 m"]}
    assert "has other spans or cantilevers" in floor_refusal(profiles=profiles, marks=marks)


def test_the_precompression_is_that_of_each_spans_width_and_the_groups_thickness():
    found = run_floor(groups={"G": group(width=["5 m", "8 m", "5 m"], thickness="250 mm")})
    assert [value for (value,) in spans_of(found, "precompression")] == approx([0.8e6, 0.5e6, 0.8e6])
    assert found["groups"]["G"]["mean_precompression"] == approx(1000 * KN / (6 * 0.25))


def test_the_tendons_needed_also_give_the_least_precompression():
    found = run(**floor(groups={"G": group(width="7 m")}) | {"code": ACI})
    result = found["floors"]["F"]["groups"]["G"]
    assert (result["status"], result["needed"], found["verdict"]) == ("pass", 13, "fail")  # 0.9 × 1.4 / 0.1


def test_a_code_without_a_least_precompression_says_so():
    assert ("Least precompression", False) in [
        (e["topic"], e["required"]) for e in run(**floor())["unchecked"]
    ]


def test_a_mark_may_have_a_force_of_its_own():
    marks = {"A": mark(8, required="790 kN"), "B": mark(2, required="210 kN")}
    found = run(**floor(marks=marks, groups={"G": group(required=None)}))
    statuses = [(check["subject"], check["status"]) for check in checks(found, "floor-force")]
    assert statuses == [("floors.F.tendons.A", "pass"), ("floors.F.tendons.B", "fail")]
    assert found["floors"]["F"]["tendons"]["B"]["needed"] == 3
    assert found["complete"]


def test_a_group_without_a_required_force_leaves_the_package_incomplete():
    found = run(**floor(groups={"G": group(required=None)}))
    assert (found["floors"]["F"]["groups"]["G"]["status"], found["complete"]) == ("skipped", False)


def test_a_failed_group_can_be_waived():
    waiver = {"rule": "floor-force", "subject": "floors.F.groups.G", "reason": "The engineer agrees."}
    found = run(**floor(groups={"G": group(required="1100 kN")}) | {"waivers": [waiver]})
    assert (checks(found, "floor-force")[0]["status"], found["verdict"]) == ("waived", "pass")


JOINTED = {"line": LEVEL | {"joints": "20 m"}, "tendon": STEEL | {"anchor_set": "4 mm"}}


def test_each_pour_counts_with_its_own_force():
    """4 mm take 4 kN off 20 m, and 20 kN off 4 m. The second pull lifts the joint's anchor to 100 kN."""
    found = run_floor(**JOINTED, marks={"A": mark(pour="1+2", ends="CJ / R", required="850 kN")})
    assert [each["effective_force"] for each in found["tendons"]["A"]["lengths"]] == approx(
        [100 * KN, 80 * KN]
    )
    assert spans_of(found, "spans", "provided", "status") == [
        (["1", "2"], approx(1000 * KN), "pass"),
        (["3"], approx(800 * KN), "fail"),
    ]
    assert found["tendons"]["A"]["status"] == "fail"


def test_a_group_that_ends_inside_a_span_says_where():
    found = run(**floor(marks={"A": mark(start="1 m", stop="9 m")}))
    assert checks(found, "floor-force")[0]["where"] == "G, spans 1–2, from 1.00\u00a0m to 9.00\u00a0m"


def test_spans_whose_widths_are_listed_are_all_checked():
    found = run_floor(marks={"A": mark(stop="16 m")}, groups={"G": group(width=["5 m"] * 3)})
    assert found["groups"]["G"]["status"] == "fail"


def test_tendons_at_right_angles_are_not_added_together():
    profiles = {"P": LEVEL | {"direction": "x"}, "Q": LEVEL | {"direction": "y"}}
    marks = {"A": mark(), "B": mark(2, profile="Q")}
    assert "runs along y, and the rest of its group along x" in floor_refusal(profiles=profiles, marks=marks)


@pytest.mark.parametrize(("spacing", "is_complete"), [("0.55 m", True), ("0.6 m", False)])
def test_tendons_that_are_spread_wider_than_their_group(spacing, is_complete):
    found = run(**floor(LEVEL | {"direction": "x"}, marks={"A": mark(position="0 m", spacing=spacing)}))
    assert (found["complete"], "is less than the 5.400" in warnings(found)) == (
        is_complete,
        not is_complete,
    )


def test_temperature_tendons_need_no_force_of_their_own():
    sections = floor(type="one_way_slab", groups={"G": group(required=None, temperature=True)})
    found = run(**sections | {"code": ACI})
    assert found["complete"] and found["floors"]["F"]["groups"]["G"]["needed"] == 7


# Tendon designs in place of marks


def test_designs_by_their_lengths_and_angles():
    """Two marks of 0.5 in strand, whose means were found on a grid of their own."""
    strand = {
        "area": "0.153 in2",
        "modulus": "28500 ksi",
        "tensile_strength": "270 ksi",
        "yield_strength": "243 ksi",
    }
    tendons = {
        name: monostrand(0, quantity, anchor_set="1/4 in", stressing=[{"end": "left", "force": "33 kip"}])
        | {"path": {"segments": [{"length": f"{length} ft", "angle": f"{angle} rad"}]}, "color": "red"}
        for name, quantity, length, angle in (("B1", 8, 120, 1.0), ("B2", 4, 112, 0.9))
    }
    sections = of_designs(tendons, losses=losses(long_term={"method": "lump_sum", "loss": "15 ksi"}))
    sections |= {
        "strands": {"s": strand},
        "ducts": {"free": {"mu": 0.07, "wobble": "0.001 /ft", "bonded": False}},
    }
    found, kip = run(**sections)["floors"]["F"], 1000 * PSI * INCH**2
    assert found["tendons"]["B1"]["effective_force"] / kip == approx(27.002, abs=0.002)
    assert found["groups"]["G"]["provided"] / kip == approx(324.69, abs=0.02)


@pytest.mark.parametrize(("quantity", "is_complete"), [(8, False), (9, True)])
def test_a_pass_that_rests_on_short_designs_without_a_place_is_incomplete(quantity, is_complete):
    found = run(**of_designs({"long": monostrand(40, quantity), "short": monostrand(10, 2)}))
    assert (found["verdict"], found["complete"]) == ("pass", is_complete)


@pytest.mark.parametrize(("required", "is_complete"), [("790 kN", True), ("900 kN", False)])
def test_a_pass_that_rests_on_the_mean_over_a_joint_is_incomplete(required, is_complete):
    steps = [{"end": "right", "at": "20 m", "force": "100 kN"}, {"end": "right", "force": "100 kN"}]
    sections = of_designs({"T": monostrand(24, 10, anchor_set="4 mm", stressing=steps)})
    sections["floors"]["F"]["groups"]["G"]["required"] = required
    found = run(**sections)
    assert (found["verdict"], found["complete"]) == ("pass", is_complete)


def test_a_list_of_forces_needs_spans():
    sections = of_designs({"T": monostrand(20, 10)})
    sections["floors"]["F"]["groups"]["G"]["required"] = ["1 kN", "2 kN"]
    assert "is a list, but the group has no spans" in refusal(**sections)
    assert "has 2 entries for 3 spans" in floor_refusal(groups={"G": group(required=["1 kN", "2 kN"])})


def test_bonded_tendons_are_warned_of():
    sections = floor() | {"ducts": {"free": {"mu": 0, "wobble": "0 /m"}}}
    assert "has bonded tendons (A)" in warnings(run(**sections))
    assert warnings(run(**floor())) == ""


def test_a_study_cuts_the_marks_anew():
    study = {"vary": "floors.F.marks.A.quantity", "values": [8, 12], "report": ["floors.F.groups.G.provided"]}
    rows = run(**floor() | {"studies": {"S": study}})["studies"]["S"]["rows"]
    assert [row["results"][0] for row in rows] == approx([800 * KN, 1200 * KN])
