"""Records of holds, unequal ends and joints. Without friction, 1000 kN stretches 40 m by 200 mm."""

import math
import random

import pytest

from tests.records.test_tendon_readings import TAPE, judged, mark_of, office_rule, on_record, project
from tests.support import refusal, results_of, run, warnings

JACK = {"J": {"ram_area": "250 cm2", "strand_length": "1 m"}}
STEP_RULE = {"each-step": office_rule("tendon.elongation", tolerance={"percent": "7 %", "scope": "step"})}


def pull(*forces, end="left", **more):
    steps = [{"end": end, "force": f"{force} kN", "lock_off": False} | more for force in forces]
    return [*steps[:-1], steps[-1] | {"lock_off": True}]


QUARTERS = {"stressing": pull(250, 500, 750, 1000)}
LET_DOWN = {"stressing": pull(500, 1050, 1000)}
FROM_DATUM = {"stressing": pull(200, 600, 1000), "datum": "20 %"}
UNEQUAL = {"stressing": [{"end": "both", "force": "1000 kN", "right_force": "900 kN"}], "duct": "d"}
JOINT = {"stressing": [*pull(1000, end="right", at="10 m"), *pull(1000, end="right")]}


def in_mm(values):
    return [None if value is None else round(1000 * value, 6) for value in values]


def is_clean(results):
    record = results["records"]["T"]
    return (results["verdict"], warnings(results), record["complete"]) == ("pass", "", True)


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("mark,25 % (mm),50% (mm),0.75 Pj (mm),100 % Pj (mm)\nT,50,101,150,202", {}),
        ("mark;Elongation at 25 %;0,5 Pj;75 % of Pj;1.0 x Pj\nT;50;101;150;202", {"unit": "mm"}),
        ("mark,100 %,75 %,50 %,25 %,total\nT,202,150,101,50,202", {"unit": "mm"}),
        ("mark,25 %,50 %,75 %,100 %\nT,50,51,49,52", {"unit": "mm", "readings": "increments"}),
        ("mark,step 1,step 2,step 3,step 4\nT,50,51,49,52", {"unit": "mm"}),
        ("mark,step 1,step 2,step 3,step 4\nT,50,101,150,202", {"unit": "mm", "readings": "totals"}),
        ("mark,stage,elongation (mm)\nT,25 %,50\nT,50 %,101\nT,75 %,150\nT,100 %,202", {}),
        (f"mark,step,{TAPE}\nT,1,10,60,\nT,2,,111,\nT,3,,160,\nT,4,,212,", {}),
        (f"mark,step,{TAPE}\nT,1,10,60,\nT,2,10,111,\nT,3,10,160,\nT,4,10,212,", {}),
        (f"mark,step,{TAPE}\nT,1,10,60,\nT,2,60,111,\nT,3,5,54,\nT,4,54,106,", {}),
        ("mark,step,found (mm),reading at full force (mm)\nT,1,50,\nT,2,101,\nT,3,150,\nT,4,202,", {}),
    ],
)
def test_one_pull_reads_the_same_however_it_is_written(content, keys):
    results = judged(content, QUARTERS, keys)
    assert in_mm(mark_of(results)["steps"]) == [50, 51, 49, 52]
    assert in_mm(mark_of(results)["totals"]) == [50, 101, 150, 202]
    assert mark_of(results)["deviation"] == pytest.approx(0.01)
    assert is_clean(results)


@pytest.mark.parametrize(
    "content",
    [
        "mark,100 % (mm)\nT,202",
        "mark,50 % (mm),100 % (mm)\nT,101,202",
        "mark,total (mm)\nT,202",
        "mark,step 2 (mm),step 4 (mm)\nT,101,101",
        f"mark,step,{TAPE}\nT,1,10,,\nT,2,,,\nT,4,,212,",
    ],
)
def test_holds_need_not_be_read(content):
    results = judged(content, QUARTERS)
    assert mark_of(results)["measured"] == pytest.approx(0.202)
    assert is_clean(results)


def test_a_hold_that_only_one_tendon_lacks_is_queried():
    content = "mark,step 2 (mm),step 4 (mm)\nA,100,100\nB,,100"
    assert "step 2 is blank on B, so the next" in warnings(judged(content, QUARTERS | {"marks": ["A", "B"]}))


def test_a_tendon_is_outstanding_until_it_is_locked_off():
    record = judged("mark,50 % (mm),100 % (mm)\nT,100,", QUARTERS)["records"]["T"]
    assert record["outstanding"] == [{"mark": "T", "steps": [3, 4]}]


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("mark,50 % (mm),105 % (mm),100 % (mm)\nT,100,210,200", {}),
        ("mark,step 1,step 2,step 3\nT,100,110,-10", {"unit": "mm"}),
        ("mark,step 1,step 2,step 3\nT,100,210,200", {"unit": "mm", "readings": "totals"}),
        ("mark,step,elongation (mm)\nT,1,100\nT,2,110\nT,3,-10", {}),
        (f"mark,step,{TAPE}\nT,1,5,105,\nT,2,,215,\nT,3,,205,", {}),
    ],
)
def test_a_let_down_gives_elongation_back(content, keys):
    results = judged(content, LET_DOWN, keys)
    assert in_mm(mark_of(results)["steps"]) == [100, 110, -10]
    assert mark_of(results)["deviation"] == pytest.approx(0, abs=1e-9)
    assert is_clean(results)


def test_a_let_down_without_its_sign_is_queried():
    results = judged("mark,step 1,step 2,step 3\nT,100,100,10", LET_DOWN, {"unit": "mm"})
    assert "step 3 lets the jack down, but adds elongation on T" in warnings(results)


@pytest.mark.parametrize(
    ("content", "design"),
    [
        ("mark,20 % (mm),60 % (mm),100 % (mm)\nT,0,80,160", FROM_DATUM),
        ("mark,20 % (mm),60 % (mm),100 % (mm),total (mm)\nT,35,115,195,160", FROM_DATUM),
        ("mark,0.2 Pj (mm),1.0 Pj (mm)\nT,35,195", {"datum": "20 %"}),
        ("mark,20 % (mm),100 % (mm)\nT,35,195", {"datum": "200 kN"}),
    ],
)
def test_a_first_reading_at_the_datum_is_the_zero_of_the_tape(content, design):
    results = judged(content, design)
    assert mark_of(results)["measured"] == pytest.approx(0.160)
    assert is_clean(results)


def test_a_share_that_repeats_goes_by_its_order_or_its_end():
    design = {"stressing": [*pull(500, 1000), *pull(1000, end="right")], "anchor_set": "6 mm"}
    for head in ("50 %,100 %,100 %", "50 %,100 % left,Right 100 %"):
        results = judged(f"mark,{head}\nT,100,200,6", design, {"unit": "mm"})
        assert in_mm(mark_of(results)["totals"]) == [100, 200, 206]
    said = refusal(**project("mark,100 % (mm)\nT,200", design))
    assert "100 % could be step 2 or 3" in said


def test_both_ends_are_read_at_each_hold():
    content = "mark,50 % left,50 % right,100 % left,100 % right\nT,52,48,103,99"
    for keys in ({}, {"readings": "totals"}):
        results = judged(content, {"stressing": pull(500, 1000, end="both")}, {"unit": "mm"} | keys)
        assert in_mm(mark_of(results)["totals"]) == [100, 202]
        assert is_clean(results)


@pytest.mark.parametrize(
    ("content", "design", "words"),
    [
        ("mark,30 % (mm)\nT,60", QUARTERS, "no step stops at 30 %"),
        ("mark,30 % (mm)\nT,60", QUARTERS, "use 25 %, 50 %, 75 %, 100 %"),
        ("mark,100 % right (mm)\nT,200", QUARTERS, "100 % left"),
        ("mark,50 % (mm),50 % (mm)\nT,100,100", QUARTERS, "50 % is given 2 times"),
        ("mark,50 % (mm),100 % (mm)\nT,101,99", QUARTERS, "falls in step 4"),
        ("mark,step 1 (mm),step 2 (mm)\nT,100,-110", LET_DOWN, "negative"),
        ("mark,step,elongation (mm)\nT,2,-110", LET_DOWN, "negative"),
        ("mark,100 % (mm)\nT,-10", LET_DOWN, "negative"),
        ("mark,step 1 (mm),step 3 (mm)\nT,35,160", FROM_DATUM, "step 1 stops at the datum"),
        ("mark,20 % (mm),100 % (mm)\nT,,195", {"datum": "20 %"}, "is blank beside a later reading"),
        (f"mark,step,{TAPE}\nT,1,0,50,44", QUARTERS, "in which the jack holds"),
        (f"mark,step,{TAPE}\nT,4,,200,", QUARTERS, "is blank beside a reading at full force"),
    ],
)
def test_what_cannot_be_matched_is_refused(content, design, words):
    said = refusal(**project(content, design))
    assert words in said and "r.csv:" in said


def test_increments_under_shares_are_queried():
    results = judged("mark,25 %,50 %,75 %,100 %\nT,50,50,50,51", QUARTERS, {"unit": "mm"})
    assert "look like each step’s own elongation" in warnings(results)


@pytest.mark.parametrize("reading", ["total", "elongation"])
def test_limits_that_are_headed_by_shares_are_still_not_read(reading):
    results = judged(f"mark,{reading} (mm),95 % (mm),105 % (mm)\nT,200,190,210")
    assert mark_of(results)["status"] == "pass" and "95 %" in warnings(results)


def test_a_tolerance_on_each_step_judges_the_pull_and_not_its_holds():
    results = judged("mark,25 % (mm),100 % (mm)\nT,60,204", QUARTERS, rules=STEP_RULE)
    assert on_record(results, "each-step") == [("pass", pytest.approx(0.02))]


def test_a_hold_far_from_its_target_is_listed():
    record = judged("mark,50 % (mm),100 % (mm)\nT,70,200", QUARTERS)["records"]["T"]
    assert [(far["step"], far["target_elongation"]) for far in record["far_steps"]] == [
        (2, pytest.approx(0.1))
    ]


@pytest.mark.parametrize("seed", range(5))
def test_the_friction_is_found_again_from_the_holds(seed):
    chance = random.Random(seed)
    mu, forces = chance.uniform(0.1, 0.3), [*sorted(chance.sample(range(200, 950, 50), 3)), 1000]
    exponent = mu * 0.8 + 0.04
    readings = [0.2 * force * (1 - math.exp(-exponent)) / exponent for force in forces]
    content = f"mark,{','.join(f'{force / 10} %' for force in forces)}\nT,{','.join(map(str, readings))}"
    results = judged(content, {"stressing": pull(*forces), "duct": "d"}, {"unit": "mm"})
    assert results["records"]["T"]["fitted_mu"] == pytest.approx(mu, abs=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        "mark,elongation (mm)\nT,194",
        "mark,reading after seating (mm)\nT,194",
        f"mark,{TAPE}\nT,,,194",
        f"mark,{TAPE}\nT,10,210,204",
    ],
)
def test_a_record_follows_what_its_tendon_measures(content):
    results = results_of(**project(content, {"measured": "after_seating", "anchor_set": "6 mm"}))
    assert mark_of(results.to_dict())["deviation"] == pytest.approx(0, abs=1e-9)
    assert ("records", "T", "measured") not in [default.path for default in results.defaults]


def test_a_record_may_name_its_own_basis():
    design = {"measured": "after_seating", "anchor_set": "6 mm"}
    results = judged("mark,elongation (mm)\nT,200", design, {"measured": "at_jack"})
    assert mark_of(results)["theoretical"] == pytest.approx(0.2)


@pytest.mark.parametrize(("keys", "millimetres"), [({}, 7), ({"let_down_to": "zero"}, 6)])
@pytest.mark.parametrize("head", [TAPE, "20 % (mm),100 % (mm),reading after seating (mm)"])
@pytest.mark.parametrize("datum", ["20 %", "200 kN", "80 bar"])
def test_the_anchor_set_allows_for_the_strand_in_the_jack(keys, millimetres, head, datum):
    # The metre in the jack stretches by 5 mm in all, and by 4 mm from the datum.
    design = {"jack": "J", "datum": datum, "anchor_set": "6 mm"}
    results = judged(f"mark,{head}\nT,30,194,183", design, keys, jacks=JACK)
    assert in_mm([mark_of(results)["anchor_set"]]) == [millimetres]


def test_a_let_down_to_zero_needs_strand_in_the_jack():
    keys = {"let_down_to": "zero"}
    assert "needs the length of strand in the jack" in refusal(
        **project("mark,total (mm)\nT,200", None, keys)
    )


def test_each_end_has_its_own_target_and_set():
    design = UNEQUAL | {"anchor_set": "10 mm", "right_anchor_set": "3 mm"}
    content = f"mark,end,gauge reading (kN),{TAPE}\nT,left,1000,0,140,129\nT,right,900,0,41,34"
    results = judged(content, design)
    assert mark_of(results)["force_by_gauge"] == pytest.approx(1000e3)
    assert not any(far["force_by_gauge"] for far in results["records"]["T"]["far_steps"])
    # The right end's 7 mm is the smaller set, but is 4 mm over its own.
    assert on_record(results, "measured-anchor-set") == [("fail", pytest.approx(0.007))]


def test_the_stress_by_gauge_is_that_of_the_end_that_read_it():
    content = "mark,end,gauge reading (kN),elongation (mm)\nT,left,950,120\nT,right,980,60"
    assert on_record(judged(content, UNEQUAL), "jacking-stress") == [("pass", pytest.approx(980e6))]


def test_a_good_total_does_not_hide_a_short_first_pour():
    results = judged("mark,step 1 (mm),step 2 (mm)\nT,44,156", JOINT)
    lengths = [(each["status"], each["deviation"]) for each in mark_of(results)["lengths"]]
    assert lengths == [("fail", pytest.approx(-0.12)), ("pass", pytest.approx(0.04))]
    assert mark_of(results)["status"] == "fail"


def test_the_first_pour_has_its_verdict_before_the_second_is_stressed():
    results = judged("mark,step 1 (mm),step 2 (mm)\nT,51,", JOINT)
    assert on_record(results, "elongation-tolerance") == [("pass", pytest.approx(0.02))]
    assert mark_of(results)["status"] == "outstanding"


def test_a_total_alone_leaves_the_lengths_unchecked():
    assert not judged("mark,total (mm)\nT,200", JOINT)["complete"]


def test_a_second_pull_on_a_length_is_judged_with_its_first():
    design = {"stressing": [*pull(600, end="right", at="10 m"), *JOINT["stressing"]]}
    results = judged("mark,step 2 (mm),step 3 (mm)\nT,50,200", design, {"readings": "totals"})
    lengths = [
        (each["first_step"], each["last_step"], each["measured"]) for each in mark_of(results)["lengths"]
    ]
    assert lengths == [(1, 2, pytest.approx(0.05)), (3, 3, pytest.approx(0.15))]


def lifted_at(**place):
    # The set of 5 mm takes 100 kN off the first 10 m.
    test = {"action": "lift_off", "force": "882 kN", "reason": "Short."} | place
    return project("mark,step 1 (mm)\nT,44", JOINT | {"anchor_set": "5 mm"}, {"dispositions": {"T": test}})


def test_a_lift_off_at_a_joint_is_held_to_the_force_there_before_the_next_pour():
    assert on_record(run(**lifted_at(at="10 m")), "lift-off") == [("pass", pytest.approx(0.02))]
    assert "is no joint" in refusal(**lifted_at(at="12 m"))


@pytest.mark.parametrize(
    ("test", "statuses"),
    [({"at": "10 m"}, ["waived", "fail"]), ({"end": "left"}, ["waived", "fail"]), ({}, ["fail", "waived"])],
)
def test_a_lift_off_clears_only_the_length_that_it_tests(test, statuses):
    keys = {"dispositions": {"T": {"action": "lift_off", "force": "1000 kN", "reason": "Holds."} | test}}
    mark = mark_of(judged("mark,step 1 (mm),step 2 (mm)\nT,44,165", JOINT, keys))
    assert ([length["status"] for length in mark["lengths"]], mark["status"]) == (statuses, "fail")


def test_a_total_of_zero_is_queried():
    assert "is zero, which is taken as not yet stressed" in warnings(judged("mark,total (mm)\nT,0"))
