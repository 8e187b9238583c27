"""What the schedule gives the crew, and the guards on a tendon's input."""

import math
import re

import pytest

from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.elements.tendons.results import TENDON_RESULTS
from tests.support import (
    BASE,
    SLAB,
    checks,
    member,
    refusal,
    results_of,
    run,
    run_tendon,
    straight,
    tendon,
    warnings,
)

CALIBRATION = [{"pressure": "100 bar", "force": "250 kN"}, {"pressure": "400 bar", "force": "1000 kN"}]
TWO_DUCTS = {"segments": [{"length": "20 m", "angle": "0.4 rad", "duct": name} for name in "ed"]}


def pulls(*steps):
    return [{"end": end, "force": f"{force} kN"} for end, force in steps]


def with_jack(jack, **changes):
    return run(jacks={"J": jack}, tendons={"T": tendon(jack="J", **changes)})


def spans(*listed, start="0.5 m"):
    return {"start": start, "spans": list(listed)}


def parabola(length, low="0.1 m", end="0.5 m", **changes):
    return {"length": f"{length} m", "shape": "parabola", "low": low, "end": end} | changes


def through(points, geometry="exact", **changes):
    path = {"points": [[f"{value} m" for value in point] for point in points]} | changes
    return {"tendons": {"T": tendon(path=path, geometry=geometry)}}


@pytest.mark.parametrize(
    ("steps", "whole", "inversion"),
    [
        ([("left", 1000)], True, None),
        ([("both", 1000)], True, 20),
        # The exponent is 0.005 /m: 900·exp(−0.005·(40 − s)) meets 1000·exp(−0.005·s).
        ([("left", 1000), ("right", 900)], False, 20 + 100 * math.log(10 / 9)),
        ([("left", 1000), ("right", 800)], False, None),
    ],
)
def test_the_inversion_point(steps, whole, inversion):
    step = run_tendon(stressing=pulls(*steps))["steps"][-1]
    assert (step["whole_tendon_moves"], step["inversion_point"]) == (whole, pytest.approx(inversion))


@pytest.mark.parametrize(("stroke", "strokes"), [(101, 3), (101.25, 2)])
def test_strokes_include_the_strand_in_the_jack(stroke, strokes):
    # 40.5 m at a strain of 0.005 is 202.5 mm.
    results = with_jack(
        {"ram_area": "250 cm2", "stroke": f"{stroke} mm", "strand_length": "0.5 m"}, duct="free"
    )
    assert results["tendons"]["T"]["steps"][0]["ends"]["left"]["strokes"] == strokes


def test_both_ends_of_a_calibration_give_a_pressure():
    results = with_jack({"calibration": CALIBRATION}, datum="25 %")
    end = results["tendons"]["T"]["steps"][0]["ends"]["left"]
    assert (end["datum_pressure"], end["gauge_pressure"]) == pytest.approx((100e5, 400e5))
    assert warnings(results) == ""


def test_one_step_below_the_calibration_fails():
    results = with_jack({"calibration": CALIBRATION}, stressing=pulls(("left", 200), ("left", 900)))
    assert [(c["status"], c["value"]) for c in checks(results, "calibration-range")] == [("fail", 200e3)]


def test_two_jacks_need_two_calibrations():
    assert "two jacks" in warnings(with_jack({"calibration": CALIBRATION}, stressing=pulls(("both", 900))))


@pytest.mark.parametrize(("area", "bar"), [(80, 1250), (250, None), (20000, 5)])
def test_a_pressure_outside_practice_is_queried(area, bar):
    found = warnings(with_jack({"ram_area": f"{area} cm2"}, stressing=pulls(("left", 500), ("left", 1000))))
    assert f"needs {bar}\u00a0bar" in found if bar else found == ""


@pytest.mark.parametrize(
    ("forces", "percent"), [([1953], 105), ([100, 186], 10), ([100, 390], None), ([100, 1000], None)]
)
def test_a_force_that_cannot_be_meant_is_queried(forces, percent):
    # The tendon breaks at 1860 kN.
    found = warnings(run(tendons={"T": tendon(stressing=pulls(*(("left", force) for force in forces)))}))
    assert f"to {percent} % of its strength" in found if percent else found == ""


def test_a_set_that_slackens_only_the_anchor_is_refused():
    # The elongation is 200 × (1 − e⁻²) / 2 = 86 mm. Mirrored about a level that leaves 6 mm of it,
    # or 30 kN on average, the anchor would have 432 + 30 − 1000 kN, and the far end 432 + 30 − 135 kN.
    design = tendon(path={"segments": [{"length": "40 m", "angle": "9.8 rad"}]}, anchor_set="80 mm")
    assert "force of step 1, so the tendon goes slack" in refusal(tendons={"T": design})


def test_the_governing_step_is_named():
    results = run(tendons={"T": tendon(stressing=pulls(("left", 500), ("left", 1000)))})
    assert checks(results, "jacking-stress")[0]["where"] == "step 2"


def test_cut_length_and_least_radius():
    path = {"segments": [{"radius": "20 m", "angle": "0.5 rad"}, {"radius": "5 m", "angle": "0.4 rad"}]}
    tails = {"stressing_end": "0.8 m", "dead_end": "0.1 m"}
    found = run_tendon(path=path, tails=tails)
    assert (found["quantities"]["cut_length"], found["least_radius"]) == pytest.approx((10 + 2 + 0.9, 5))


def test_one_unbonded_duct_makes_the_tendon_unbonded_and_its_own_duct_stays_the_main_one():
    ducts = BASE["ducts"] | {"e": {"mu": 0.07, "wobble": "0.001 /m", "bonded": False}}
    cable = results_of(ducts=ducts, tendons={"T": tendon(path=TWO_DUCTS)})[TENDON_RESULTS]["T"].detail.cable
    assert (cable.bonded, cable.main_duct.mu) == (False, 0.2)


def test_a_tendon_alone_in_one_of_its_pools_gets_the_tighter_limits():
    members = {"M": member([40]), "N": member([40], tendons=["T", "U"])}
    found = run(tendons={"T": straight(40, 0.5), "U": straight(40, 0.5)}, members=members)["tendons"]
    for name, limits in {"T": (0.190, 0.210), "U": (0.170, 0.230)}.items():
        (step,) = found[name]["steps"]
        for band in (step["total_reading"], step["ends"]["left"]["reading"]):
            assert (band["low"], band["high"]) == pytest.approx(limits)


def test_a_lone_tendon_keeps_an_offices_tighter_limits_on_total_and_step():
    pack = """{format: 1, title: Office, extends: en1992-2004, rules: {
        elongation-tolerance: {tolerance: {percent: 3 %}},
        steps: {title: Step, clause: Office, applies_to: tendon.elongation, confirmed: true,
            tolerance: {percent: 2 %, scope: step}}}}"""
    (step,) = run({"p.yaml": pack}, code="p.yaml", tendons={"T": straight(40, 0.5)})["tendons"]["T"]["steps"]
    assert (step["total_reading"]["low"], step["ends"]["left"]["reading"]["low"]) == pytest.approx(
        (0.194, 0.196)
    )


def test_a_later_pull_covers_every_structure_that_holds_the_design():
    design = straight(40, 0.5, quantity=2, stressing=pulls(("left", 500), ("left", 1000)))
    losses = {"elastic_shortening": "sequential", "long_term": {"method": "none"}}
    results = results_of(tendons={"T": design}, members={"M": member([40], losses=losses)})
    (pull,) = results[MEMBER_RESULTS]["M"].later_pulls
    in_structures = [
        pull._replace(least=least, most=most) for least, most in ((0.096, 0.103), (0.099, 0.108))
    ]
    spread = LaterPulls(results[TENDON_RESULTS], in_structures).spread("T", 2, "left")
    assert spread.around(0.100) == pytest.approx((0.096, 0.108))


def test_placing_is_at_the_tenth_points_of_each_span():
    placing = run_tendon(path=spans(parabola(20), parabola(30)))["placing"]
    assert [point["x"] for point in placing] == pytest.approx([*range(0, 20, 2), *range(20, 51, 3)])
    heights = [0.1 + 0.4 * (k / 5 - 1) ** 2 for k in (*range(10), *range(11))]
    assert [point["height"] for point in placing] == pytest.approx(heights)


def test_too_fine_a_placing_table_is_refused():
    design = tendon(path=spans(parabola(21)), placing_spacing="10 mm")
    assert "over 2000 points" in refusal(tendons={"T": design})


@pytest.mark.parametrize(("low", "warned"), [(0.9, True), (0.8, False), (0.6, False), (0.1, False)])
def test_a_low_point_above_both_ends_is_queried(low, warned):
    path = spans(parabola(20, f"{low} m", "0.8 m", low_at=0.5))
    assert ("above both ends" in warnings(run(tendons={"T": tendon(path=path)}))) is warned


@pytest.mark.parametrize(
    ("xs", "join", "warned"),
    [
        ([0, 3, 6, 9], None, True),
        ([0, 3, 6, 9], "smooth", False),
        ([0, 3, 6, 9, 12], None, False),
        ([0, 3, 6, 9, 19.6], None, True),
    ],
)
def test_few_or_distant_points_are_queried(xs, join, warned):
    # The parabola turns 0.01 rad in each metre.
    points = [(x, 0, round(0.1 + 0.005 * (x - 10) ** 2, 6)) for x in xs]
    found = warnings(run(**through(points, **({"join": join} if join else {}))))
    assert "few or far apart" in found if warned else found == ""


def test_points_that_do_not_fix_the_curve():
    # The chords turn by 0.1 twice. The slope of the cubics runs 0, −1/60, 1/8, −1/60, 0: 19/60 in all.
    found = warnings(run(**through([(10 * n, 0, 0.5 + (n > 2)) for n in range(6)], join="smooth")))
    angles = re.search(r"friction takes (\S+) rad, but the profile drawn through them turns (\S+);", found)
    assert [float(angle) for angle in angles.groups()] == pytest.approx([0.2, 19 / 60], abs=0.003)


@pytest.mark.parametrize(("run_up", "angle"), [(0.06, 0.5), (0.08, 0.575)])
def test_a_zigzag_is_thinned_where_it_adds_over_15_percent(run_up, angle):
    # A bump of 1.5 mm adds 4 × 0.0015 / run_up to a kink of 0.5: 20 % or 15 %.
    profile = [(0, 0), (5, 0), (5 + run_up, 0.0015), (5 + 2 * run_up, 0), (10, 0), (20, 5)]
    results = run(**through([(x, 0, z) for x, z in profile], "small_angle", join="straight"))
    assert results["tendons"]["T"]["angle_change"] == pytest.approx(angle)


@pytest.mark.parametrize(
    ("points", "geometry", "message"),
    [
        ([(0, 1, 1), (5, 1, 1), (5, 1, 1), (9, 1, 1)], "exact", "points 2 and 3 coincide"),
        ([(0, 0, 1), (5, 0, 1), (2, 4, 1)], "exact", "doubles back at point 2"),  # 127°
        ([(0, 0, 1), (5, 0, 1), (5, 4, 1)], "small_angle", "needs x to rise"),
    ],
)
def test_points_that_make_no_path_are_refused(points, geometry, message):
    assert message in refusal(**through(points, geometry))


def test_a_load_cell_test_takes_off_the_anchorage_friction():
    test = {"tendon": "T", "jack": "1000 kN", "dead_end": "760 kN"}
    found = run(tendons={"T": tendon(anchorage_friction="3 %")}, friction_tests={"F": test})[
        "friction_tests"
    ]["F"]
    assert (found["mu"], found["loss"]) == pytest.approx(((math.log(970 / 760) - 0.04) / 0.8, 0.24))


def test_a_load_cell_test_that_gives_the_mean_of_two_ducts_is_sound():
    ducts = BASE["ducts"] | {"e": {"mu": 0.04, "wobble": "0.001 /m"}}
    test = {"tendon": "T", "jack": "1000 kN", "dead_end": f"{1000 * math.exp(-0.12 * 0.8 - 0.04)} kN"}
    found = run(ducts=ducts, tendons={"T": tendon(path=TWO_DUCTS)}, friction_tests={"F": test})[
        "friction_tests"
    ]["F"]
    assert (found["mu"], found["mu_differs"]) == (pytest.approx(0.12), False)


def test_an_end_span_with_no_low_point_is_lowest_at_its_anchor():
    # w·L²/2P = 0.35 × 64 / 600 = 37 mm, less than the 80 mm that the tendon rises from mid-depth.
    results = run(tendons=None, end_spans={"E": SLAB | {"balance": "5 %"}})
    assert checks(results, "low-point-cover")[0]["value"] == pytest.approx(0.110)


def test_heights_that_are_level_in_different_units():
    # 3 in is 76.2 mm, so the span is half a parabola: a quarter of the rise at midspan.
    for start, low in (("3 in", "76.2 mm"), ("76.2 mm", "3 in")):
        placing = run_tendon(path=spans(parabola(20, low, "476.2 mm"), start=start))["placing"]
        assert (len(placing), placing[5]["height"]) == (11, pytest.approx(0.1762, abs=1e-12))
