"""What a changed floor tells the crew."""

import copy
import random

import pytest

from ptreport import calculate
from ptreport.app.chapters.revision_note.changed_numbers import changed_crew_numbers
from ptreport.app.revisions.compare import compare
from ptreport.app.revisions.snapshot import Snapshot, snapshot_of
from tests.floors.office_floor import FLOOR, FRICTIONLESS, floor_project, floor_text
from tests.labels.tables import plain, rows
from tests.revisions.test_revision_note import CREW, note
from tests.support import open_text

TABLE = """Mark,Qty,Colour,Group,Pour,Ends,Length (ft),Position (ft)
101,8,Red,A,1+2,CJ / R,,3
102,2,Blue,A,1,L,42,4
103,2,Blue,A,1,L,42,5
"""
CHAIRS = {"strand_diameter": "0.5 in", "bar": "0.5 in"}
STRONGER = {"strength": "5000 psi", "strength_at_transfer": "3500 psi"}
GROUPS = {"A": {"profile": "Band", "width": "14 ft"}}


def revision(table=TABLE, sections=None, **changes):
    changes = {"groups": GROUPS, "chairs": CHAIRS} | changes
    return calculate(floor_project(table, FRICTIONLESS | (sections or {}), **changes))


def steel(**changes):
    return {"tendon": FLOOR["tendon"] | changes}


def profile(**changes):
    return {"profiles": {"Band": FLOOR["profiles"]["Band"] | changes}}


@pytest.fixture(scope="module")
def issued():
    return snapshot_of(revision(), "old")


def told(issued, new):
    groups = changed_crew_numbers(issued, snapshot_of(new, "new"))
    assert set(groups) <= {"Level 3"}
    return {
        what: (" ".join(was.split()), " ".join(now.split())) for what, was, now in groups.get("Level 3", ())
    }


def test_another_force_is_told_by_mark_and_pour_and_like_marks_share_a_line(issued):
    found = told(issued, revision(**steel(jacking="28 kip")))
    # P L / EA less 3/8 in, with EA = 0.153 × 28,500 kip: 3.21 in and 2.86 in over 42 ft.
    assert list(found) == [
        "All marks: jack force",
        "All marks: gauge pressure",
        "Mark 101: elongation in pour 1",
        "Mark 101: elongation in pour 2",
        "Marks 102, 103: elongation in pour 1",
    ]
    assert found["All marks: gauge pressure"] == ("5000 psi", "4500 psi")
    was, now = found["Marks 102, 103: elongation in pour 1"]
    assert (was.split(" in ")[0], now.split(" in ")[0]) == ("3 1/4", "2 7/8")


def test_a_changed_cell_is_a_changed_input_and_a_colour_is_the_crews(issued):
    new = revision(TABLE.replace("102,2,Blue", "102,2,Pink"))
    changes = compare(issued, snapshot_of(new, "new"))
    assert changes.inputs == (("floors.L3.marks.102.colour", "Blue", "Pink"),)
    assert "floors.L3: Mark 102: colour: Blue -> Pink" in changes.as_text()
    html = note(issued, new)
    assert [row[2:] for row in rows(html, CREW)] == [("Blue", "Pink")]
    assert "stay valid" not in plain(html)


def test_a_mark_that_comes_or_goes_has_one_line(issued):
    found = told(issued, revision(TABLE.replace("103,", "104,")))
    assert {what: now for what, (_, now) in found.items()} == {"Mark 104": "Added", "Mark 103": "Removed"}
    assert "All marks: jack force" in told(
        issued, revision(TABLE.replace("103,", "104,"), **steel(jacking="30 kip"))
    )


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (steel(tails={"stressing_end": "24 in", "dead_end": "1 in"}), "Marks 102, 103: cut length"),
        (steel(measured="at_jack"), "All marks: how the elongation is read"),
        (profile(high="6.5 in"), "Band, spans 2–6: chair heights"),
        ({"chairs": CHAIRS | {"spacing": "3 ft"}}, "Band, spans 2–6: spaces between supports"),
        ({"concrete": STRONGER}, "Concrete strength at stressing"),
        ({"table": TABLE.replace("101,8", "101,9")}, "Mark 103: running numbers"),
        ({"table": TABLE.replace("CJ / R", "L / CJ / R")}, "Mark 101: stressed in pour 1 at"),
        ({"table": TABLE.replace("42,5", "42,6")}, "Mark 103: place across the line"),
    ],
)  # fmt: skip
def test_whatever_the_crew_works_to_is_told(issued, changes, expected):
    assert expected in told(issued, revision(**changes))


def test_the_designs_own_results_are_only_counted(issued):
    changes = compare(issued, snapshot_of(revision(**steel(jacking="30 kip")), "new"))
    names = [change.what for change in changes.results]
    assert "floors.L3.tendons.101.effective_force" in names and "floors.L3, besides" in names
    assert not any(name.startswith("tendons.") for name in names)


def test_what_the_crew_does_not_work_to_leaves_the_sheets_valid():
    old, new = (
        revision(groups={"A": GROUPS["A"] | {"width": width}}, **steel(jacking="28 kip"))
        for width in ("14 ft", "13 ft")
    )
    assert "the sheets that are on site stay valid" in plain(note(old, new))


def test_moving_the_marks_into_a_spreadsheet_changes_nothing():
    marks = {"7": {"quantity": 9, "pour": "1+2", "ends": "both", "group": "A"}}
    typed = calculate(open_text(floor_text(schedule=None, marks=marks, groups=GROUPS)))
    read = calculate(floor_project("Mark,Qty,Pour,Ends,Group\n7,9,1+2,both,A\n", groups=GROUPS))
    assert compare(snapshot_of(typed, "old"), snapshot_of(read, "new")).as_text() == "No changes."


def test_damaged_results_of_an_earlier_package_do_no_harm(issued):
    chance = random.Random(14)
    for _ in range(150):
        floors, working = copy.deepcopy((issued.results["floors"], issued.results["working"]["floors"]))
        holder, key = chance.choice([floors, working]), "L3"
        while holder[key] and isinstance(holder[key], dict | list) and chance.random() < 0.85:
            holder = holder[key]
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = chance.choice([None, "x", [], {"a": 1}, [1], True])
        damaged = issued.results | {
            "floors": floors,
            "working": issued.results["working"] | {"floors": working},
        }
        changed_crew_numbers(Snapshot("old", issued.project, damaged), issued)
