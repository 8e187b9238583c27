"""Strands, slip, reels, breakage and replacement. Without friction, 1000 kN stretches 40 m by 200 mm."""

import pytest

from tests.elements.test_bed_limits_and_readings import project as bed_project
from tests.records.test_holds import QUARTERS, in_mm, is_clean, pull
from tests.records.test_tendon_readings import judged, mark_of, on_record, project
from tests.support import checks, html_of, member, refusal, results_of, run, straight, warnings

FLAT = {"strand_count": 4, "stressing": pull(400)}
MONO = {"J": {"ram_area": "25 cm2", "single_strand": True}}
REELS = {"R1": {"modulus": "190 GPa"}, "R2": {"area": "104 mm2"}}
REPLACED = {"action": "replaced", "reason": "Strands broke."}


def by_strand(*rows, head="elongation (mm)"):
    return "\n".join([f"mark,strand,{head}", *(f"T,{n},{row}" for n, row in enumerate(rows, 1))])


def statuses(results):
    return [strand["status"] for strand in mark_of(results)["strands"]]


def test_a_tendon_fails_with_one_strand_though_its_mean_is_good():
    sections = project(by_strand(206, 206, 180, 208), FLAT)
    results = run(**sections)
    assert statuses(results) == ["pass", "pass", "fail", "pass"]
    assert (mark_of(results)["status"], mark_of(results)["measured"]) == ("fail", pytest.approx(0.2))
    assert [check["where"] for check in results["checks"] if check["status"] == "fail"] == ["T, strand 3"]
    assert "T, strand 3" in html_of(results_of(**sections)).replace("\xa0", " ")


def test_a_pool_takes_the_mean_of_the_strands():
    results = judged(by_strand(216, 216, 180, 204), FLAT, code="en1992-2004")
    assert on_record(results, "group-elongation-tolerance") == [("pass", pytest.approx(0.02))]
    assert is_clean(results)


def test_a_missing_strand_is_outstanding():
    sections = project(by_strand(200, "", 200), FLAT)
    results = run(**sections)
    assert statuses(results) == ["pass", "outstanding", "pass", "outstanding"]
    assert mark_of(results)["status"] == "outstanding" and not results["complete"]
    assert "T (strands 2 and 4)" in html_of(results_of(**sections))


def test_a_disposition_covers_the_strands():
    keys = {"dispositions": {"T": {"action": "accepted", "reason": "Seen."}}}
    assert statuses(judged(by_strand(200, 180, 200, 200), FLAT, keys)) == ["pass", "waived", "pass", "pass"]


def test_each_strand_has_its_own_gauge_and_reel():
    rows = ("210,400,R1", "192,400,R2", "192,400,R2", "192,360,R2")
    content = by_strand(*rows, head="elongation (mm),gauge (bar),reel")
    results = judged(content, FLAT | {"jack": "J"}, {"reels": REELS}, jacks=MONO)
    strands = mark_of(results)["strands"]
    assert [each["theoretical"] for each in strands[:2]] == pytest.approx([0.2 / 0.95, 0.2 / 1.04])
    assert strands[3]["force_by_gauge"] == pytest.approx(360e3)
    assert statuses(results) == ["pass", "pass", "pass", "fail"]


def test_the_tendon_may_stand_for_the_mark_beside_its_strands():
    assert statuses(judged(by_strand(200, 200, 200, 200).replace("mark", "Tendon"), FLAT)) == ["pass"] * 4


@pytest.mark.parametrize(
    "content",
    ["strand,elongation (mm)\nT,200", "mark,strand,elongation (mm)\nT,T,200\nX,U,100"],
)
def test_a_column_of_strands_may_still_name_marks_or_designs(content):
    sections = project(content)
    sections["tendons"]["U"] = sections["tendons"]["T"] | {"marks": ["X"]}
    assert (mark_of(run(**sections))["status"], mark_of(run(**sections))["strands"]) == ("pass", [])


def test_a_beds_strands_are_its_marks():
    (record,) = run(**bed_project(readings="strand,elongation (mm)\nG-1,700"))["records"].values()
    assert record["marks"]["G-1"]["measured"] == pytest.approx(0.7)


@pytest.mark.parametrize("assumed", [{}, {"dead_end_slip": "10 mm"}])
@pytest.mark.parametrize(
    ("content", "design"),
    [
        ("mark,elongation (mm),dead end slip (mm)\nT,208,8", {}),
        ("mark,total (mm),Slip at dead end (mm)\nT,208,8", QUARTERS),
        ("mark,25 % (mm),100 % (mm),dead-end slip (mm)\nT,52,208,8", QUARTERS),
        ("mark,step,elongation (mm),dead end slip (mm)\nT,50 %,104,4\nT,100 %,208,8", QUARTERS),
        ("mark,step,elongation (mm),dead end slip (mm)\nT,2,104,4\nT,4,104,4", QUARTERS),
    ],
)
def test_a_measured_slip_comes_off_the_reading_and_out_of_the_theory(content, design, assumed):
    mark = mark_of(judged(content, design | assumed))
    assert in_mm([mark["measured"], mark["theoretical"], mark["dead_end_slip"]]) == [200, 200, 8]
    assert all(total in (None, 50 * step) for step, total in enumerate(in_mm(mark["totals"])[:-1], 1))


def test_a_tendon_without_a_measured_slip_keeps_the_assumed_one():
    design = {"dead_end_slip": "10 mm", "marks": ["A", "B"], "duct": "d"}
    # 200 mm × (1 − exp(−0.2)) / 0.2 is 181.269 mm.
    content = "mark,total (mm),dead end slip (mm)\nA,184.269,3\nB,191.269,"
    record = judged(content, design)["records"]["T"]
    assert [mark["deviation"] for mark in record["marks"].values()] == pytest.approx([0, 0], abs=1e-5)
    assert record["fitted_mu"] == pytest.approx(0.2, abs=1e-4)


@pytest.mark.parametrize(
    ("cell", "r1", "r2"),
    [
        ("R1 (7) + R2 (3)", {}, {}),
        ("r1(7)/R2", {}, {}),
        ("R1/R2", {"strands": {"T": 7}}, {}),
        ("", {"strands": {"T": 7}}, {"strands": {"T": 3}}),
        ("", {"strands": {"T": 7}}, {"marks": "T"}),
    ],
)
def test_the_stiffness_of_two_reels_is_their_sum(cell, r1, r2):
    reels = {"R1": REELS["R1"] | r1, "R2": REELS["R2"] | r2}
    results = judged(f"mark,total (mm),reel\nT,200,{cell}", None, {"reels": reels})
    assert mark_of(results)["theoretical"] == pytest.approx(1e6 * 40 / (7 * 19e6 + 3 * 20.8e6))
    assert mark_of(results)["reel"] == "R1 (7) + R2 (3)" and "equal parts" not in warnings(results)


def test_reels_without_their_strands_share_alike_and_say_so():
    results = judged("mark,total (mm),reel\nT,200,R1/R2", None, {"reels": REELS})
    assert mark_of(results)["theoretical"] == pytest.approx(1e6 * 40 / (5 * 19e6 + 5 * 20.8e6))
    assert "in equal parts" in warnings(results)


def test_a_reels_own_name_may_hold_a_stroke():
    results = judged("mark,total (mm),reel\nT,200,12/26", None, {"reels": {"12/26": REELS["R1"]}})
    assert mark_of(results)["theoretical"] == pytest.approx(0.2 / 0.95)


@pytest.mark.parametrize(
    ("content", "design", "keys", "words"),
    [
        (by_strand(200, 200, 200, 200, 200), FLAT, {}, "there is no strand '5'"),
        (by_strand(200, 200) + "\nT,2,200", FLAT, {}, "of strand 2 of mark 'T' is given twice"),
        (by_strand(200) + "\nT,,200", FLAT, {}, "is given twice"),
        (by_strand("200,R1/R2", head="total (mm),reel"), FLAT, {"reels": REELS}, "name one reel"),
        (
            "mark,total (mm),reel\nT,200,R1 (7) + R2 (5)",
            {},
            {"reels": REELS},
            "give 12 strands, and it has 10",
        ),
        ("mark,total (mm),reel\nT,200,R1/R3", {}, {"reels": REELS}, "there is no reel 'R3'"),
        ("mark,total (mm),dead end slip (mm)\nT,5,6", {}, {}, "more than the elongation"),
        (
            "mark,step 1 (mm),dead end slip (mm)\nT,200,6",
            {"stressing": pull(900, end="both")},
            {},
            "no dead end",
        ),
        ("mark,total (mm),broken wires\nT,200,some", {}, {}, "is not a count"),
        ("mark,total (mm),broken wires\nT,200,1.5", {}, {}, "is not a count"),
        ("mark,total (mm),broken strands\nT,200,11", {}, {}, "more is broken than the 10 strands"),
        ("mark,total (mm),broken strands\nT,200,\n,,1", {}, {}, "the mark is missing"),
        (by_strand("200,2", head="total (mm),broken strands"), FLAT, {}, "more is broken than strand 1"),
        ("mark,total (mm)\nT,150\nT,200", {}, {"dispositions": {"T": REPLACED}}, "the new tendon 'T R'"),
    ],
)
def test_what_cannot_be_so_is_refused(content, design, keys, words):
    said = refusal(**project(content, design, keys))
    assert words in said and "r.csv:" in said


def in_a_member(content, **keys):
    """Three tendons of 10 strands and one of 20."""
    tendons = {"T": straight(40, 0.5, quantity=3), "U": straight(40, 0.5, strand_count=20)}
    return project(content, None, keys) | {
        "tendons": tendons,
        "members": {"M": member([40], tendons=["T", "U"])},
    }


BROKEN = "mark,total (mm),broken wires,broken strands\n1,200,{},{}\n2,200,,\n3,200,none,0"


@pytest.mark.parametrize(
    ("wires", "strands", "keys", "status", "share"),
    [
        (0, 0, {}, "pass", 0),
        (0, 1, {}, "pass", 1 / 50),
        (1, 1, {}, "fail", 8 / 350),
        (4, "", {"wires_per_strand": 3}, "fail", 4 / 150),
    ],
)
def test_lost_steel_is_a_share_of_the_members(wires, strands, keys, status, share):
    results = run(**in_a_member(BROKEN.format(wires, strands), **keys))
    assert on_record(results, "lost-steel") == [(status, pytest.approx(share))]


def test_lost_steel_is_judged_only_where_it_is_counted():
    assert not checks(judged("mark,total (mm),broken wires\nT,200,"), "lost-steel")


def test_lost_steel_without_a_limit_leaves_the_package_incomplete():
    results = judged("mark,total (mm),broken wires\nT,200,1", code="en1992-2004")
    assert not results["complete"] and "Steel lost by breakage" in str(results["unchecked"])
    assert judged("mark,total (mm),broken wires\nT,200,0", code="en1992-2004")["complete"]


def test_the_remaining_steel_carries_the_force_by_gauge():
    design = {"stressing": pull(1400)}
    results = judged("mark,total (mm),broken strands,gauge (kN)\nT,280,1,1400", design)
    assert on_record(results, "jacking-stress") == [("fail", pytest.approx(1400e6 / 0.9))]
    assert mark_of(results)["theoretical"] == pytest.approx(0.28)
    assert "the remaining steel had 1555.6" in warnings(
        judged("mark,total (mm),broken strands\nT,280,1", design)
    )


def test_strand_by_strand_a_break_leaves_the_others_alone():
    rows = ("200,400,,", ",,,1", "200,400,1,", "206,400,,")
    content = by_strand(*rows, head="elongation (mm),gauge (bar),broken wires,broken strands")
    results = judged(content, FLAT | {"jack": "J"}, jacks=MONO)
    assert statuses(results) == ["pass", "skipped", "pass", "pass"]
    assert mark_of(results)["measured"] == pytest.approx(0.202) and results["records"]["T"]["complete"]
    assert on_record(results, "jacking-stress") == [("pass", pytest.approx(1000e6 * 7 / 6))]
    assert on_record(results, "lost-steel") == [("fail", pytest.approx(8 / 28))]


def test_a_tendon_that_broke_whole_is_not_waited_for():
    content = "mark,total (mm),broken strands\n1,,1\n2,204,\n3,200,"
    design = {"strand_count": 1, "stressing": pull(100), "quantity": 3}
    results = judged(content, design, code="en1992-2004")
    assert results["records"]["T"]["outstanding"] == [] and not results["complete"]
    assert on_record(results, "group-elongation-tolerance") == [("pass", pytest.approx(0.01))]


def replaced(*rows, **keys):
    content = "\n".join(["mark,total (mm),broken strands,remarks", *rows])
    return project(content, None, {"dispositions": {"T": REPLACED | keys}})


def test_only_the_replacement_is_judged():
    results = run(**replaced("T,150,3,Bang", "TR,202,0,Good"))
    mark = mark_of(results)
    assert (mark["measured"], mark["replacement"]["first_elongation"]) == pytest.approx((0.202, 0.150))
    assert (mark["status"], mark["remarks"], mark["broken"]["area"]) == ("pass", "Bang; T R: Good", 0)
    assert is_clean(results)


def test_a_replacement_does_not_waive_its_own_failure():
    assert mark_of(run(**replaced("T,200,,", "N,150,,", new_mark="N")))["status"] == "fail"
    assert mark_of(run(**replaced("T,150,,", new_mark="T")))["status"] == "fail"


def test_a_replacement_without_readings_is_outstanding():
    sections = replaced("T,200,,")
    results = run(**sections)
    assert mark_of(results)["status"] == "outstanding" and not results["complete"]
    assert "Replaced, and not yet fully measured" in html_of(results_of(**sections))


def test_a_replacement_cannot_take_another_tendons_mark():
    keys = {"dispositions": {"A": REPLACED | {"new_mark": "B"}}}
    assert "is that of another tendon" in refusal(
        **project("mark,total (mm)\nB,200", {"marks": ["A", "B"]}, keys)
    )
