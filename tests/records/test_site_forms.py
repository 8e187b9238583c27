"""The layouts of sites' own forms. Without friction, 1000 kN stretches 40 m by 200 mm."""

import itertools

import pytest

from tests.records.test_holds import QUARTERS, in_mm, is_clean, pull
from tests.records.test_tendon_readings import TAPE, judged, mark_of, project
from tests.support import refusal, warnings

FROM_20 = {"stressing": pull(500, 1000), "datum": "20 %"}
BOTH = {"stressing": pull(500, 1000, end="both")}


def refused(content, changes, keys=None):
    return refusal(**project(content, changes, keys))


@pytest.mark.parametrize(
    "heading",
    [
        "Elong. {}% (mm)",
        "Elongation (mm) at {}%",
        "Measured elongation at {} % Pjack [MM]",
        "{} percent (mm)",
        "Step {number} ({}%) mm",
        "Stage {number}: {} % (mm)",
        "Elongation (mm) ({}%)",
        "{}% (mm) (left)",
        "{}%σcon (mm)",
        "{number}/4 P (mm)",
    ],
)
def test_a_share_is_known_however_it_is_headed(heading):
    headings = ",".join(heading.format(25 * number, number=number) for number in (1, 2, 3, 4))
    # The heading's own unit comes before the project's.
    results = judged(f"mark,{headings}\nT,50,101,150,202", QUARTERS, {"unit": "in"})
    assert in_mm(mark_of(results)["totals"]) == [50, 101, 150, 202]
    assert is_clean(results)


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("mark,elongation (mm)\nT,202", {}),
        ("mark,Elongation (50%),Elongation (100%)\nT,101,202", {"unit": "mm"}),
        ("mark,load (%),elongation (mm)\nT,50,101\nT,100,202", {}),
        ("mark,step (%),elongation (mm)\nT,100,202\nT,25,50", {}),
        ("mark,0 % (mm),50 % (mm),100 % (mm)\nT,30,131,232", {}),
        ("mark,reading at datum (mm),50 % (mm),100 % (mm)\nT,30,131,232", {}),
        (
            "mark,25 %,50 %,75 %,100 %\nT,50,101,150,202",
            {"unit": "mm", "columns": {"steps": ["25 %", "50 %", "75 %", "100 %"]}},
        ),
    ],
)
def test_other_layouts_of_one_pull(content, keys):
    results = judged(content, QUARTERS, keys)
    assert mark_of(results)["measured"] == pytest.approx(0.202)
    assert is_clean(results)


def test_a_final_reading_runs_from_the_share_at_the_datum():
    results = judged("mark,20 % (mm),50 % (mm),final reading (mm)\nT,30,80,160", FROM_20)
    assert (in_mm(mark_of(results)["totals"]), mark_of(results)["status"]) == ([50, 130], "fail")


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("step,elongation (mm)", ["20 %,30", "50 %,90", "100 %,190"]),
        ("step,reading at full force (mm)", ["20 %,30", "50 %,90", "100 %,190"]),
        (f"step,{TAPE}", ["1,30,90,", "2,30,190,"]),
        (f"step,{TAPE}", ["1,30,90,", "2,,190,"]),
    ],
)
def test_the_order_of_the_rows_does_not_matter(headings, rows):
    for order in itertools.permutations(rows):
        results = judged("\n".join([f"mark,{headings}", *(f"T,{row}" for row in order)]), FROM_20)
        assert in_mm(mark_of(results)["totals"]) == [60, 160]
        assert is_clean(results)


def test_a_tendon_without_the_row_at_the_datum_that_others_have_is_refused():
    content = "mark,step,elongation (mm)\nA,20 %,30\nA,100 %,190\nB,100 %,160"
    assert "'B' has no reading at the datum" in refused(content, FROM_20 | {"marks": ["A", "B"]})


def test_a_row_for_each_end_of_one_pull():
    content = "mark,end,50 % (mm),100 % (mm)\nT,Right,49,98\nT,left,52,104"
    assert in_mm(mark_of(judged(content, BOTH))["totals"]) == [101, 202]
    assert mark_of(judged(content.rpartition("\n")[0], BOTH))["status"] == "outstanding"
    assert "'east' is not an end" in refused(content.replace("Right", "East"), BOTH)


def test_a_row_for_each_of_two_ends_in_turn():
    in_turn = {"stressing": [*pull(400, 800), *pull(1000, end="right")], "datum": "20 %"}
    content = "mark,end,20 % (mm),50 % (mm),100 % (mm)\nT,left,30,78,158\nT,right,10,,50"
    assert in_mm(mark_of(judged(content, in_turn))["steps"]) == [48, 80, 40]


def test_a_column_for_each_strand():
    content = "mark,Strand 1 (mm),Strand 2 (mm),Strand 3 (mm)\nT,215,170,215"
    flat = {"strand_count": 3, "stressing": pull(300)}
    found = mark_of(judged(content, flat))
    assert in_mm(strand["measured"] for strand in found["strands"]) == [215, 170, 215]
    assert (found["deviation"], found["status"]) == (pytest.approx(0, abs=1e-9), "fail")
    assert "there is no strand '3'" in refused(content, {"strand_count": 2, "stressing": pull(200)})


def test_strands_that_are_not_numbered_are_not_to_be_deleted():
    assert "number them from 1" in refused("mark,strand,elongation (mm)\nT,A,200\nT,B,150", {})


@pytest.mark.parametrize("cell", ["R1 (7) + R2 (3)", "7 x R1 + 3 x R2", "R1 x7 / R2 x3", "R1: 7 & R2"])
def test_the_strands_of_two_reels(cell):
    reels = {"reels": {"R1": {"modulus": "190 GPa"}, "R2": {"modulus": "210 GPa"}}}
    results = judged(f"mark,elongation (mm),reel\nT,204,{cell}", {}, reels)
    assert mark_of(results)["theoretical"] == pytest.approx(0.2 * 200 / 196)
    assert warnings(results) == ""
    assert "named twice" in refused("mark,elongation (mm),reel\nT,204,R1 (7) + R1 (3)", {}, reels)


@pytest.mark.parametrize(("second", "is_queried"), [("", True), ("0", False)])
def test_a_slip_that_only_some_strands_have_is_queried(second, is_queried):
    content = f"mark,strand,elongation (mm),dead end slip (mm)\nT,1,206,6\nT,2,200,{second}"
    results = judged(content, {"strand_count": 2, "stressing": pull(200), "dead_end_slip": "3 mm"})
    assert ("only some dead ends of T" in warnings(results)) is is_queried
