"""The numbers that a tendon's chapter shows beside its results, against closed forms.

The plain tendon is 40 m long with EA = 200 MN, and its friction exponent is 0.005 per metre.
"""

import math

import pytest

from ptreport.core.units import FOOT
from tests.support import BASE, EA, html_of, results_of, run, tendon, warnings


def pulls(*steps):
    return [{"end": end, "force": f"{force} kN"} for end, force in steps]


def working_of(**changes):
    return run(tendons={"T": tendon(**changes)})["working"]["tendons"]["designs"]["T"]


def test_the_stresses_along_a_tendon_follow_the_friction_law():
    found = working_of()
    rows = found["along"]["stresses"]
    assert [row["distance"] for row in rows] == pytest.approx(range(0, 41, 5))
    for row in rows:
        assert row["stresses"] == pytest.approx([1000e6 * math.exp(-0.005 * row["distance"])])
    least, mean = 1000e3 * math.exp(-0.2), 1000e3 * (1 - math.exp(-0.2)) / 0.2
    forces = {"left": 1000e3, "right": least, "least": least, "mean": mean}
    assert found["locked"] == [pytest.approx({"step": 1, "part": 1, "peak": 1000e6, "peak_at": 0} | forces)]


def test_many_segments_share_rows():
    rows = working_of(path={"segments": [{"length": "1 m", "angle": "0.02 rad"}] * 41})["along"]["segments"]
    assert [(row["first"], row["last"]) for row in (rows[0], rows[-1])] == [(1, 2), (41, 41)]
    assert [row["exponent"] for row in rows] == pytest.approx([0.005 * row["last"] for row in rows])


def test_a_second_pull_against_its_jack_force():
    first, second = working_of(stressing=pulls(("left", 1000), ("right", 1000)))["step_curves"]["pulls"]
    per_newton = (1 - math.exp(-0.2)) / 0.005 / EA
    for force, total in first["elongation"]:
        assert total == pytest.approx(force * per_newton)
    assert second["elongation"][0][0] == pytest.approx(1000e3 * math.exp(-0.2))
    for (force, total), (_, place) in zip(second["elongation"], *second["inversion"], strict=True):
        # P·exp(−0.005·(40 − s)) meets 1000 kN·exp(−0.005·s).
        assert place == pytest.approx(20 + 100 * math.log(1000e3 / force))
        from_left, from_right = 1 - math.exp(-0.005 * place), 1 - math.exp(-0.005 * (40 - place))
        assert total == pytest.approx((1000e3 * from_left + force * from_right) / 0.005 / EA)


def test_without_friction_the_total_follows_the_jack_force():
    found = working_of(stressing=pulls(("left", 300), ("right", 600), ("left", 1000)))
    assert found["step_curves"]["frictionless"] == pytest.approx([0.06, 0.12, 0.2])


def test_of_two_equal_ends_the_left_is_marked_as_the_lowest():
    found = working_of(anchor_set="12 mm", stressing=pulls(("both", 1000)))
    assert found["stress_curves"]["extremes"][-1][0] == 0


@pytest.mark.parametrize(("end", "obstacle"), [("left", "reaches_far_end"), ("both", "zones_meet")])
def test_the_seating_check_says_why_it_does_not_apply(end, obstacle):
    found = working_of(duct="free", anchor_set="6 mm", stressing=pulls((end, 1000)))
    assert found["seating_check"] == obstacle


def test_a_warning_on_a_step_is_a_remark_in_the_chapter():
    results = results_of(tendons={"T": tendon(stressing=pulls(("left", 1000), ("right", 700)))})
    assert "Step 2 is not above the force locked in at the right anchor, so nothing" in html_of(results)


@pytest.mark.parametrize(("detail", "shown"), [("standard", ["T12"]), ("full", [f"T{n}" for n in range(13)])])
def test_a_large_job_schedules_every_design_and_works_only_those_that_it_shows(detail, shown):
    designs = {f"T{n}": tendon(stressing=pulls(("left", 1000 + n))) for n in range(13)}
    found = run(tendons=designs, report={"detail": detail})["working"]["tendons"]
    assert (list(found["designs"]), list(found["schedule"]["designs"])) == (shown, list(designs))
    steel = {"tendons": 13, "strand_length": 5200, "mass": 5200 * 100e-6 * 7850}
    assert found["schedule"]["steel"] == pytest.approx(steel)


def test_the_summary_explains_the_star_on_a_band_that_is_too_narrow():
    short = tendon(duct="free", path={"segments": [{"length": "0.4 m"}]})
    summary = html_of(results_of(tendons={"T": short})).partition("Mean seated force")[2]
    assert "narrower than the tape" in summary.partition("</section>")[0]


def test_the_place_of_a_check_is_data():
    ducts = {"d": BASE["ducts"]["d"] | {"minimum_radius": "3 m"}}
    path = {"segments": [{"length": "20 m"}, {"angle": "0.1 rad"}, {"length": "20 m"}]}
    design = tendon(path=path, stressing=pulls(("left", 500), ("left", 1000)))
    found = run(ducts=ducts, tendons={"T": design})["checks"]
    places = {check["where"]: check["place"] for check in found if check["where"]}
    assert places == {"step 2": {"step": 2}, "segment 2, a kink": {"segment": 2}}


@pytest.mark.parametrize("unit", ["/ft", "/foot", "ft^-1", "/'"])
def test_a_wobble_per_foot_is_known_by_its_unit_however_that_is_spelt(unit):
    assert warnings(run(ducts={"d": {"mu": 0.2, "wobble": f"0.002 {unit}"}})) == ""
    assert "Eurocode" in warnings(run(ducts={"d": {"mu": 0.2, "wobble": f"{0.002 / FOOT} /m"}}))
