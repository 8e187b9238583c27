"""What is made of a tendon's readings. Without friction, 1000 kN stretches its 40 m by 200 mm."""

import math

import pytest
import yaml

from tests.support import checks, refusal, results_of, run, tendon, warnings

TAPE = "reading at datum (mm),reading at full force (mm),reading after seating (mm)"
BOTH = [{"end": "both", "force": "1000 kN"}]


def pulls(*forces):
    return [{"end": "left", "force": f"{force} kN"} for force in forces]


def project(content, design=None, record=None, rules=None, code="aci318-19", **sections):
    pack = {"format": 1, "title": "Office", "extends": code, "rules": rules}
    return {
        "files": {"r.csv": content, "p.yaml": yaml.safe_dump(pack)},
        "code": "p.yaml" if rules else code,
        "tendons": {"T": tendon(duct="free") | (design or {})},
        "records": {"T": {"file": "r.csv", **(record or {})}},
    } | sections


def judged(*given, **sections):
    return run(**project(*given, **sections))


def mark_of(results):
    return results["records"]["T"]["marks"]["T"]


def on_record(results, rule):
    return [(c["status"], c["value"]) for c in checks(results, rule) if c["subject"].startswith("records")]


def office_rule(target, **terms):
    return {"title": "Office", "clause": "Office", "applies_to": target, "confirmed": True} | terms


@pytest.mark.parametrize(
    ("jack", "bar"),
    [
        ({"ram_area": "250 cm2", "internal_friction": "4 %"}, 400),  # 40 MPa × 0.025 m² × 0.96
        ({"ram_area": "25 cm2", "single_strand": True}, 384),  # 38.4 MPa × 0.0025 m² × 10 strands
    ],
)
def test_force_by_gauge(jack, bar):
    results = judged(
        f"mark,elongation (mm),gauge reading (bar)\nT,192,{bar}", {"jack": "J"}, jacks={"J": jack}
    )
    assert mark_of(results)["force_by_gauge"] == pytest.approx(960e3)
    assert warnings(results) == ""


def test_each_end_is_read_with_its_own_jack_and_the_larger_set_counts():
    # Let down to 20 %, each metre of strand in a jack gives back 800 kN / 200 MN = 4 mm.
    # The sets are 8 − 2 = 6 mm and 13 − 3 = 10 mm, against 6 + 3 mm.
    jacks = {
        "L": {"ram_area": "250 cm2", "strand_length": "0.5 m"},
        "R": {"ram_area": "200 cm2", "strand_length": "0.75 m"},
    }
    design = {"stressing": BOTH, "jack": "L", "right_jack": "R", "datum": "20 %", "anchor_set": "6 mm"}
    content = f"mark,step,end,gauge reading (bar),{TAPE}\nT,1,left,400,10,92,84\nT,1,right,500,10,93,80"
    results = judged(content, design, jacks=jacks)
    assert mark_of(results)["force_by_gauge"] == pytest.approx(1000e3)
    assert on_record(results, "measured-anchor-set") == [("fail", pytest.approx(0.010))]


def test_the_elongation_after_seating_is_less_the_set():
    results = judged(f"mark,{TAPE}\nT,10,212,205", {"anchor_set": "6 mm"}, {"measured": "after_seating"})
    assert (mark_of(results)["measured"], mark_of(results)["theoretical"]) == pytest.approx((0.195, 0.194))


@pytest.mark.parametrize(("reading", "force"), [(150, 800e3), (20, 150e3), (290, 1500e3), (390, 2000e3)])
def test_the_implied_force_allows_for_a_set_that_does_not_scale(reading, force):
    # The force is (reading + 10 mm) × 200 MN / 40 m.
    content = f"mark,elongation (mm)\nT,{reading}"
    results = judged(content, {"anchor_set": "10 mm"}, {"measured": "after_seating"})
    assert mark_of(results)["force_by_elongation"] == pytest.approx(force, rel=1e-5)


def test_a_lone_tendon_that_fails_only_the_tighter_tolerance_gives_its_force():
    mark = mark_of(judged("mark,elongation (mm)\nT,180", code="en1992-2004"))
    assert (mark["status"], mark["force_by_elongation"]) == ("fail", pytest.approx(900e3))


def test_the_highest_gauge_reading_is_held_to_the_jacking_stress():
    # 1520 kN is 4.8 % over its target, and over 0.80 × 1860 kN = 1488 kN.
    content = "mark,step,elongation (mm),gauge (kN),date\nT,1,100,500,2026-03-30\nT,2,204,1520,2026-03-31"
    results = judged(content, {"stressing": pulls(500, 1450)})
    assert on_record(results, "jacking-stress") == [("fail", pytest.approx(1520e6))]
    assert mark_of(results)["date"] == "2026-03-31"


def test_a_low_gauge_at_one_end_does_not_hide_an_overstress_at_the_other():
    content = "mark,end,elongation (mm),gauge (kN)\nT,left,145,1595\nT,right,145,1305"
    results = judged(content, {"stressing": [{"end": "both", "force": "1450 kN"}]})
    assert on_record(results, "jacking-stress") == [("fail", pytest.approx(1595e6))]


def test_a_gauge_within_its_scatter_of_the_limit_is_no_overstress():
    results = judged("mark,elongation (mm),gauge (kN)\nT,298,1500", {"stressing": pulls(1488)})
    assert on_record(results, "jacking-stress") == []


@pytest.mark.parametrize(("force", "named"), [(948, True), (950, False), (1050, False), (1052, True)])
def test_a_gauge_more_than_five_percent_off_is_named(force, named):
    results = judged(f"mark,elongation (mm),gauge (kN)\nT,200,{force}")
    assert bool(results["records"]["T"]["far_steps"]) is named
    if named:
        assert "more than 5 % off its target on T" in warnings(results)


@pytest.mark.parametrize(("second", "named"), [(1009, False), (1010.5, True)])
def test_one_stale_target_on_the_sheet_is_named(second, named):
    content = f"mark,step,target force (kN),elongation (mm)\nT,1,500,100\nT,2,{second},100"
    assert ("another revision" in warnings(judged(content, {"stressing": pulls(500, 1000)}))) is named


def test_running_totals_give_the_steps_and_may_not_fall():
    heading, design = "mark,step 1 (mm),step 2 (mm),step 3 (mm)\n", {"stressing": pulls(250, 500, 1000)}
    results = judged(heading + "T,51,99,202", design, {"readings": "totals"})
    assert mark_of(results)["steps"] == pytest.approx([0.051, 0.048, 0.103])
    assert "falls in step 3" in refusal(**project(heading + "T,51,99,98", design, {"readings": "totals"}))


def test_a_step_that_was_read_is_not_outstanding():
    results = judged("mark,step 1 (mm),step 2 (mm)\nT,,100", {"stressing": pulls(500, 1000)})
    assert results["records"]["T"]["outstanding"] == [{"mark": "T", "steps": [1]}]


@pytest.mark.parametrize(("first", "far"), [(7, False), (7.5, True)])
def test_on_a_short_tendon_a_step_is_far_beyond_two_increments(first, far):
    # 2 m stretch by 5 mm in each step, so a tenth of the total is only 1 mm.
    design = {"path": {"segments": [{"length": "2 m"}]}, "stressing": pulls(500, 1000)}
    results = judged(f"mark,step 1 (mm),step 2 (mm)\nT,{first},5", design)
    assert bool(results["records"]["T"]["far_steps"]) is far


@pytest.mark.parametrize(
    ("readings", "status", "mean"), [((204, 208), "pass", 0.03), ((188, 192), "fail", -0.05)]
)
def test_the_mean_of_a_design_gets_its_allowance_once(readings, status, mean):
    # The limit is 8 mm in 200 mm.
    terms = {"percent": "2 %", "allowance": "8 mm", "scope": "group"}
    content = "mark,elongation (mm)\n1,{}\n2,{}".format(*readings)
    results = judged(
        content, {"quantity": 2}, rules={"mean": office_rule("tendon.elongation", tolerance=terms)}
    )
    assert on_record(results, "mean") == [(status, pytest.approx(abs(mean)))]
    assert results["records"]["T"]["group_deviation"] == pytest.approx(mean)


def test_with_no_limit_of_its_own_an_outstanding_tendon_can_make_up_any_mean():
    rules = {"elongation-tolerance": {"enabled": False}}
    results = judged("mark,elongation (mm)\n1,240\n2,", {"quantity": 2}, rules=rules, code="en1992-2004")
    assert on_record(results, "group-elongation-tolerance") == [("skipped", None)]


def test_a_lift_off_must_pass_every_rule_to_clear_a_tendon():
    # 4 % low: within the code's 7 %, but not the office's 3 %.
    record = {"dispositions": {"T": {"action": "lift_off", "force": "960 kN", "reason": "Tested."}}}
    rules = {"tight": office_rule("record.lift_off", max="3 %")}
    assert mark_of(judged("mark,elongation (mm)\nT,180", record=record, rules=rules))["status"] == "fail"


@pytest.mark.parametrize(("first", "last", "days"), [("03-02", "03-31", 30), ("02-27", "03-05", -2)])
def test_a_calibration_must_cover_the_first_and_the_last_day(first, last, days):
    jack = {"ram_area": "250 cm2", "calibrated": "2026-03-01", "calibration_interval": "20 days"}
    content = f"mark,elongation (mm),date\n1,200,2026-{first}\n2,201,2026-{last}"
    results = judged(content, {"quantity": 2, "jack": "J"}, jacks={"J": jack})
    assert on_record(results, "calibration-age") == [("fail", pytest.approx(days * 86400))]


def test_sound_readings_are_not_suspect():
    content = "mark,elongation (mm)\n" + "\n".join(f"{n},{197 + n}" for n in range(1, 6))
    assert warnings(judged(content, {"quantity": 5})) == ""


@pytest.mark.parametrize(("readings", "off"), [((20, 116, 200), "42"), ((20, 198, 200), None)])
def test_the_unit_is_doubted_if_the_median_is_far_off(readings, off):
    found = warnings(judged("mark,elongation (mm)\n1,{}\n2,{}\n3,{}".format(*readings), {"quantity": 3}))
    assert f"most readings are {off} % too short: check their unit" in found if off else "most" not in found


def test_steps_that_are_far_off_need_not_be_running_totals():
    results = judged("mark,step 1 (mm),step 2 (mm)\nT,10,10", {"stressing": pulls(500, 1000)})
    assert "90 % too short: check their unit" in warnings(results)


def curved(mu, angle=0.8):
    """The elongation in mm, with a wobble of 0.001 /m over 40 m."""
    exponent = mu * angle + 0.04
    return 200 * (1 - math.exp(-exponent)) / exponent


def fitted(readings, angle=0.8, **record):
    content = "mark,elongation (mm)\n1,{:.6f}\n2,{:.6f}".format(*readings)
    design = {"duct": "d", "quantity": 2, "path": {"segments": [{"length": "40 m", "angle": f"{angle} rad"}]}}
    found = judged(content, design, record)["records"]["T"]
    return found["fitted_mu"], found["fit_note"]


@pytest.mark.parametrize("angle", [0.021, 0.8, 6])
def test_a_clean_fit_has_no_note(angle):
    found = fitted([curved(0.4, angle)] * 2, angle, assumed_wobble="0 /m")
    assert found == (pytest.approx(0.4, abs=1e-4), None)


@pytest.mark.parametrize(
    ("readings", "wobble", "mu", "note"),
    [
        ([205, 206], "0 /m", None, "longer than with no curvature friction"),
        ([20, 21], "0 /m", None, "shorter than any friction explains"),
        # 12.7 × 2 mm, at about 70 mm for a unit of mu, is ± 0.36.
        ([curved(0.2) - 2, curved(0.2) + 2], "0 /m", 0.2, "hardly determine mu"),
        # 0.0049 × 40 is more than the exponent, 0.1 × 0.8 + 0.04.
        ([curved(0.1)] * 2, "0.0049 /m", 0.1, "assumed wobble alone is more"),
    ],
)
def test_a_fit_says_what_limits_it(readings, wobble, mu, note):
    found = fitted(readings, assumed_wobble=wobble)
    assert found[0] == pytest.approx(mu, abs=1e-4)
    assert note in found[1]


def test_an_unfinished_tendon_counts_in_the_fit():
    content = f"mark,step 1 (mm),step 2 (mm)\nT,{curved(0.3) / 2:.6f},"
    results = judged(content, {"duct": "d", "stressing": pulls(500, 1000)})
    assert results["records"]["T"]["fitted_mu"] == pytest.approx(0.3, abs=1e-4)


@pytest.mark.parametrize(
    ("design", "record", "listed"),
    [
        ({}, {}, {"readings"}),
        ({"datum": "20 %"}, {}, {"readings", "measured"}),
        ({"datum": "20 %"}, {"measured": "at_jack", "readings": "increments"}, set()),
    ],
)
def test_how_a_record_is_read_is_listed_where_it_was_assumed(design, record, listed):
    content = "mark,step 1 (mm),step 2 (mm)\nT,100,100"
    results = results_of(**project(content, design | {"stressing": pulls(500, 1000)}, record))
    paths = [default.path for default in results.defaults]
    assert {path[-1] for path in paths if path[0] == "records"} == listed


def test_a_pool_that_cannot_recover_fails_early():
    # At best (3 × 170 + 230) / 4 = 185 mm.
    results = judged("mark,elongation (mm)\n1,170\n2,170\n3,170\n4,", {"quantity": 4}, code="en1992-2004")
    (check,) = checks(results, "group-elongation-tolerance")
    assert (check["status"], check["value"]) == ("fail", pytest.approx(0.075))
    assert "with 1 still to stress" in check["where"]


def test_a_reading_of_zero_fails_and_implies_no_force():
    mark = mark_of(judged("mark,elongation (mm)\nT,0"))
    assert (mark["status"], mark["force_by_elongation"]) == ("fail", None)
