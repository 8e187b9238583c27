"""A bed of 100 m with no slips: one strand takes 200 N/mm, so 15 to 130 kN stretches it by 575 mm."""

import math

import pytest

from ptreport.elements.beds.results import BED_RESULTS
from tests.support import checks, refusal, results_of, run, warnings

MEMBER = {"quantity": 1, "length": "20 m", "harp_run": "8 m"}
BEFORE = {"harping": "before_tensioning", "harp_depth": {"M": "0.6 m"}}
SLOPES = 2 * (math.hypot(8, 0.6) - 8)
COLD = {"strand": "0 degC", "concrete": "22 degC", "heated": "100 %"}


def group(**changes):
    return {"strand": "s", "strand_count": 8, "initial_force": "15 kN", "design_force": "130 kN"} | changes


def project(strands=None, jack=None, readings=None, record=None, units="SI", **changes):
    slips = dict.fromkeys(("abutment_rotation", "dead_end_seating", "live_end_seating"), "0 mm")
    bed = {"length": "100 m", "members": {"M": MEMBER}, "groups": {"G": group(**strands or {})}} | slips
    return {
        "files": readings and {"r.csv": readings},
        "code": "pci-mnl116",
        "units": units,
        "tendons": None,
        "jacks": jack and {"J": jack},
        "beds": {"B": bed | ({"jack": "J"} if jack else {}) | changes},
        "records": readings and {"B": {"file": "r.csv", **(record or {})}},
    }


def group_of(*given, **changes):
    return run(**project(*given, **changes))["beds"]["B"]["groups"]["G"]


def recorded(readings, *given, **changes):
    results = run(**project(*given, readings=readings, **changes))
    return results, results["records"]["B"]["marks"]["G-1"]


def test_a_multi_strand_jack_carries_the_whole_group():
    # 8 × 130 kN. The calibration cuts the band of 123.5 to 136.5 kN to 1000 / 8 and 1060 / 8.
    points = [{"pressure": "400 bar", "force": "1000 kN"}, {"pressure": "424 bar", "force": "1060 kN"}]
    found = group_of(jack={"calibration": points, "stroke": "250 mm"}, jacking="multi_strand")
    assert (found["jack_force"], found["gauge_pressure"]) == pytest.approx((1040e3, 416e5))
    assert found["limits"]["gauge_force"] == pytest.approx([125e3, 132.5e3])
    assert found["strokes"] == 3


@pytest.mark.parametrize(
    ("jacking", "names", "warned"),
    [("multi_strand", "GH", True), ("multi_strand", "G", False), ("single_strand", "GH", False)],
)
def test_groups_on_multi_strand_jacks_are_queried(jacking, names, warned):
    results = run(**project(jacking=jacking, groups={name: group() for name in names}))
    assert ("a ram of its own" in warnings(results)) is warned


def test_the_slopes_of_all_members_add_up():
    strands = BEFORE | {"harp_depth": {"M": "0.6 m", "N": "0.3 m"}}
    found = group_of(strands, members={"M": MEMBER, "N": MEMBER})
    length = 100 + SLOPES + 2 * (math.hypot(8, 0.3) - 8)
    assert (found["harped_length"], found["net_elongation"]) == pytest.approx((length, 115e3 * length / 20e6))


def test_the_steepest_strand_governs_a_hold_down():
    # 130 kN × 0.6 / 8 = 9.75 kN, and half of that for the shallow group.
    groups = {"G": group(**BEFORE), "H": group(**BEFORE | {"harp_depth": {"M": "0.3 m"}})}
    (check,) = checks(
        run(**project(groups=groups, hold_down_capacity_per_strand="9 kN")), "hold-down-per-strand"
    )
    assert (check["status"], check["value"]) == ("fail", pytest.approx(9750))


@pytest.mark.parametrize(("gap", "loads"), [("0 m", [117e3, 117e3, 58.5e3]), ("1 m", [78e3, 39e3, 19.5e3])])
def test_only_neighbours_with_no_gap_share_a_hold_up(gap, loads):
    # An end takes 8 × 130 kN × depth / 8 m: 78, 39 and 19.5 kN.
    strands = BEFORE | {"harp_depth": {"M": "0.6 m", "N": "0.3 m", "O": "0.15 m"}}
    results = run(**project(strands, members=dict.fromkeys("MNO", MEMBER), gap=gap))
    assert [check["value"] for check in checks(results, "hold-up")] == pytest.approx(loads)


def test_a_temperature_allowance_on_the_measured_force():
    # 22 °C is 4 %, of 130 − 15 kN.
    found = group_of(temperature=COLD | {"basis": "measured_force"})
    assert found["gauge_force"] == pytest.approx(134.6e3)


def test_a_card_in_fahrenheit_has_round_rows_and_both_edges():
    card = group_of(units="US", temperature={"strand": "50 degF", "concrete": "70 degF"}, code="pci-mnl116")[
        "card"
    ]
    expected = [20, 30, 40, 45, 50, 60, 70, 80, 90, 95, 100]
    assert [row["temperature"] * 1.8 + 32 for row in card] == pytest.approx(expected)


def test_a_correction_that_leaves_nothing_to_pull_is_refused():
    # 4 % of 130 kN comes off the 2 kN to pull, though the slip leaves an elongation.
    warm = COLD | {"strand": "44 degC"}
    sections = project({"initial_force": "128 kN"}, temperature=warm, dead_end_seating="20 mm")
    assert "nothing is left to pull" in refusal(**sections)


def test_a_reel_changes_the_stretch_but_not_the_slip_or_the_friction():
    strands, length = BEFORE | {"friction": "4 kN"}, 100 + SLOPES
    record = {"reels": {"R": {"modulus": "190 GPa"}}}
    _, mark = recorded(
        "mark,reel,elongation (mm)\nG-1,R,620", strands, record=record, dead_end_seating="5 mm"
    )
    assert mark["theoretical"] == pytest.approx(115e3 * length / 19e6 + 0.005)
    assert mark["force_by_elongation"] == pytest.approx(15e3 + 4e3 + 0.615 * 19e6 / length)


@pytest.mark.parametrize(
    ("readings", "record", "theory"),
    [
        ("elongation (mm)\nG-1,580", {}, 0.575),
        ("elongation (mm)\nG-1,580", {"measured": "at_jack"}, 0.585),
        ("reading at datum (mm),reading at full force (mm)\nG-1,20,600", {}, 0.585),
    ],
)
def test_a_reading_before_seating_is_compared_with_the_gross_elongation(readings, record, theory):
    _, mark = recorded(f"mark,{readings}", record=record, live_end_seating="10 mm")
    assert (mark["measured"], mark["theoretical"]) == pytest.approx((0.580, theory))


def test_a_multi_strand_gauge_is_shared_among_the_strands():
    _, mark = recorded("mark,elongation (mm),gauge (kN)\nG-1,575,1040", jacking="multi_strand")
    assert (mark["status"], mark["force_by_gauge"]) == ("pass", pytest.approx(130e3))


def test_harping_adds_to_the_recorded_force():
    # Harping adds 8.99 kN, so 141 kN on the gauge passes 0.80 × 186 kN = 148.8 kN.
    strands = BEFORE | {"harping": "after_tensioning", "design_force": "147 kN"}
    results, _ = recorded("mark,elongation (mm),gauge (kN)\nG-1,625,141", strands)
    check = checks(results, "strand-stress")[-1]
    assert (check["status"], check["value"]) == ("fail", pytest.approx((141e3 + 200e3 * SLOPES) / 100e-6))


@pytest.mark.parametrize(
    ("reading", "gauge", "status"),
    [
        (603, 129.5, "pass"),  # On the printed limit, 5.25 % from a gauge that is 0.38 % low.
        (547, 130.5, "pass"),
        (603, 129.32, "fail"),  # The gauge is 0.52 % low.
        (547, 130.68, "fail"),
        (605, 129.5, "fail"),
        (545, 130.5, "fail"),
    ],
)
def test_force_agreement_follows_the_printed_limits_only_for_a_gauge_on_target(reading, gauge, status):
    results, _ = recorded(f"mark,elongation (mm),gauge (kN)\nG-1,{reading},{gauge}")
    (check,) = checks(results, "force-agreement")
    assert (check["status"], check["value"]) == (status, pytest.approx(abs(reading / 575 - gauge / 130)))


def test_the_working_prints_the_added_length_that_is_used():
    strands = BEFORE | {"harp_depth": {"M": "0.6 m", "N": "0.6 m"}}
    bed = results_of(**project(strands, members={"M": MEMBER, "N": MEMBER}))[BED_RESULTS]["B"]
    (line,) = (line for line in bed.groups["G"].detail.tensioning.basic.lines if line.label == "Added length")
    assert line.value == pytest.approx(2 * SLOPES)


def test_a_self_stressing_form_has_no_card():
    sections = project(temperature=COLD, anchorage="self_stressing", bed_shortening="0 mm")
    del sections["beds"]["B"]["abutment_rotation"]
    found = run(**sections)["beds"]["B"]["groups"]["G"]
    assert (found["card"], found["gauge_force"]) == ([], pytest.approx(130e3))


def test_a_target_on_the_lowest_point_of_the_calibration_is_allowed():
    points = [{"pressure": "260 bar", "force": "130 kN"}, {"pressure": "300 bar", "force": "150 kN"}]
    assert group_of(jack={"calibration": points})["limits"]["gauge_force"] == pytest.approx([130e3, 136.5e3])


def test_the_printed_limits_do_not_lift_a_passing_agreement_limit():
    # The elongation prints 547 to 603 mm; from a gauge 0.38 % low, 603 mm would be 5.25 %.
    results, _ = recorded("mark,elongation (mm),gauge (kN)\nG-1,580,129.5")
    assert [(c["status"], c["limit"]) for c in checks(results, "force-agreement")] == [("pass", 0.05)]
