"""A floor's marks from the office's own spreadsheet."""

from dataclasses import fields
from datetime import date

import pytest

from ptreport import InputError
from ptreport.elements.floors.mark_model import FloorMark
from ptreport.elements.floors.schedule_model import MarkHeadings
from ptreport.labels.files import file_roles
from tests.floors.office_floor import (
    ADDED,
    BAND,
    HEADINGS,
    TITLE,
    floor_project,
    floor_text,
    refused,
    workbook,
)
from tests.support import open_text

FOOT, KIP = 0.3048, 4448.2216152605
SHORT = "Mark,Qty,Pour,Ends,Length (ft)\n101,8,1+2,L / CJ / R,\n102,2,1,L,42\n"


def marks(project):
    return project.sections["floors"]["L3"].marks


def warned(project):
    return [str(warning) for warning in project.source.warnings]


def with_cell(heading, value):
    added = [value if title == heading else cell for title, cell in zip(HEADINGS, ADDED, strict=True)]
    return workbook(*TITLE, HEADINGS, BAND, added)


def with_column(heading, *values):
    return workbook(*TITLE, [*HEADINGS, heading], [*BAND, values[0]], [*ADDED, values[1]])


def test_an_office_schedule_reads_as_it_is():
    project = floor_project()
    band, added = marks(project).values()
    assert (band.quantity, band.colour, band.description, band.pours) == (8, "Red", "Band A", ("1", "2"))
    assert band.stressed_at == ("left", "joint", "right")
    assert (band.stop, band.required) == pytest.approx((214 * FOOT, 190 * KIP))
    assert (added.start, added.stop) == pytest.approx((0, 42 * FOOT))
    assert not warned(project)
    assert file_roles(project)["schedule.xlsx"] == "Level 3: table of marks"


def test_rows_give_the_designs_of_typed_marks():
    typed = {
        "101": {"quantity": 8, "pour": "1+2", "ends": "L / CJ / R"},
        "102": {"quantity": 2, "pour": "1", "ends": "L", "length": "42 ft"},
    }
    expected = open_text(floor_text(schedule=None, marks=typed)).sections["tendons"]
    assert dict(floor_project(SHORT).sections["tendons"]) == dict(expected)


@pytest.mark.parametrize("is_mapped", [False, True])
def test_every_key_of_a_mark_can_be_a_column(is_mapped):
    assert {key.name for key in fields(MarkHeadings)} == {"mark", *(key.name for key in fields(FloorMark))}
    cells = {
        "mark": "7", "description": "Add", "profile": "Band", "group": "A", "quantity": "3", "colour": "Red",
        "pour": "1", "ends": "R", "start": "2", "stop": "42", "length": "40", "required": "70 kip",
        "position": "5", "spacing": "6 in",
    }  # fmt: skip
    headings = {key: f"Spalte {n}" if is_mapped else key for n, key in enumerate(cells)}
    table = f"{','.join(headings.values())}\n{','.join(cells.values())}\n"
    schedule = {"unit": "ft"} | ({"columns": headings} if is_mapped else {})
    project = floor_project(table, schedule=schedule, groups={"A": {"width": "4 ft"}})
    mark = marks(project)["7"]
    assert (mark.description, mark.profile, mark.group, mark.colour) == ("Add", "Band", "A", "Red")
    lengths = (mark.start, mark.stop, mark.length, mark.position, mark.spacing)
    assert [length / FOOT for length in lengths] == pytest.approx([2, 42, 40, 5, 0.5])
    assert (mark.quantity, mark.stressed_at, warned(project)) == (3, ("right",), [])


def test_the_project_file_adds_keys_and_marks():
    own = {"quantity": 1, "ends": "R", "pour": "2", "length": "30 ft", "group": "A"}
    found = marks(floor_project(marks={"103": own, "102": {"position": "3 ft"}}))
    assert list(found) == ["101", "102", "103"]
    assert (found["102"].position, found["102"].quantity) == (pytest.approx(3 * FOOT), 2)


@pytest.mark.parametrize("key", ["quantity", "colour", "color"])
def test_a_key_in_both_places_is_refused(key):
    message = refused(marks={"102": {key: "3"}})
    assert message.startswith("project.yaml:")
    assert f"marks.102.{key}: is also given in row 5 of 'schedule.xlsx'" in message


@pytest.mark.parametrize(
    "table",
    [with_cell("Mark", 102.0), SHORT.replace("102,2,1,", "102.0,2.0,1.0,"), SHORT.replace(",\n", ",-\n")],
)
def test_numbers_as_names_and_dashes_as_blanks(table):
    added = marks(floor_project(table))["102"]
    assert (added.quantity, added.pours) == (2, ("1",))


@pytest.mark.parametrize(
    ("footer", "is_warned"),
    [
        (["Total", 10], False),
        ([None, 10, None, None, None, "Total"], False),
        (HEADINGS, False),
        (["Total, pour 1", 10], True),
        (["Note: see sheet S-301"], True),
    ],
)
def test_a_footer_is_no_mark(footer, is_warned):
    project = floor_project(workbook(HEADINGS, BAND, footer, ADDED))
    assert list(marks(project)) == ["101", "102"]
    assert ["row 3" in warning for warning in warned(project)] == [True] * is_warned


@pytest.mark.parametrize(
    ("heading", "value", "what"),
    [
        ("Pour", date(2026, 1, 2), "holds the date 2026-01-02"),
        ("Pour", "2-Jan", "holds the date 2-Jan"),
        ("Pour", "1/2/2026", "holds the date"),
        ("Pour", 0.5, "holds 0.5"),
        ("Pour", "=A1", "holds a formula that was never calculated"),
        ("Mark", date(2026, 1, 2), "holds the date"),
        ("Mark", None, "the mark is missing"),
        ("Mark", 101, "'101' is given twice, first in row 4"),
        ("Qty", 2.5, "'2.5' is not a whole number"),
        ("Length", 42, "'42' has no unit"),
        ("Length", "42 kip", "'42 kip'"),
    ],
)
def test_a_bad_cell_is_named_alone(heading, value, what):
    message, place = refused(with_cell(heading, value)), f"schedule.xlsx:5:{HEADINGS.index(heading) + 1}"
    assert message.startswith(f"{place}: sheet 'Level 3', row 5, column '{heading}': {what}")
    assert "\n" not in message


@pytest.mark.parametrize(
    ("heading", "value"), [("Stress ends", "top"), ("Length", "300 ft"), ("Pour", "1+2")]
)
def test_a_later_fault_points_at_its_cell(heading, value):
    assert refused(with_cell(heading, value)).startswith(f"schedule.xlsx:5:{HEADINGS.index(heading) + 1}: ")


@pytest.mark.parametrize("heading", ["Cut length", "Length (cut)", "Length (incl. tails)", "Elongation"])
def test_an_office_s_own_result_is_never_the_length(heading):
    table = f"Mark,Qty,Pour,Ends,{heading}\n101,8,1+2,L/R,200 ft\n102,2,1+2,L/R,200 ft\n"
    project = floor_project(table)
    assert marks(project)["101"].stop == pytest.approx(214 * FOOT)
    (warning,) = warned(project)
    assert heading in warning and "works out its own" in warning
    assert "cannot be the length" in refused(table, schedule={"columns": {"length": heading}})


def test_a_cut_length_may_stand_beside_the_length():
    project = floor_project(with_column("Cut length", "217 ft", "44 ft"), schedule={"ignore": "cut length"})
    assert (marks(project)["102"].length, warned(project)) == (pytest.approx(42 * FOOT), [])


def test_a_cut_length_in_two_tiers():
    assert (
        marks(floor_project(workbook([None, None, "Cut"], HEADINGS, BAND, ["102", *BAND[1:]])))["102"].length
        is None
    )


def test_columns_that_are_unread_doubled_or_missing():
    (warning,) = warned(floor_project(with_column("Remarks", "hold", None)))
    assert "column 'Remarks': holds text that is not read" in warning
    assert "is a second column for 'quantity'" in refused(with_column("Quantity", 8, 2))
    assert "did you mean 'Qty'" in refused(schedule={"columns": {"quantity": "Qtty"}})
    assert "columns.quantty: unknown key" in refused(schedule={"columns": {"quantty": "Qty"}})
    assert "no row of headings was found" in refused("a,b\n1,2\n")
    assert "no mark stands under the headings" in refused("Mark,Qty\n")


def test_a_missing_file_is_one_fault():
    with pytest.raises(InputError) as caught:
        open_text(floor_text())
    assert [problem.key for problem in caught.value.problems] == ["floors.L3.schedule"]


def test_hidden_rows_are_read_with_a_warning():
    project = floor_project(workbook(change=lambda sheet: setattr(sheet.row_dimensions[5], "hidden", True)))
    assert "102" in marks(project)
    assert "row 5: is hidden, and is read all the same" in warned(project)[0]


def test_a_merged_label_holds_for_each_row_and_a_merged_number_is_refused():
    assert (
        marks(floor_project(workbook(change=lambda sheet: sheet.merge_cells("D4:D5"))))["102"].colour == "Red"
    )
    assert "merged over B4:B5" in refused(workbook(change=lambda sheet: sheet.merge_cells("B4:B5")))


def test_the_decimal_mark_and_the_sheet():
    table = "Mark;Qty;Pour;Ends;Length (m)\n101;8;1+2;L/R;\n102;2;1;L;12,500\n"
    assert "could mark decimals or thousands" in refused(table)
    assert marks(floor_project(table, schedule={"decimal": "comma"}))["102"].length == 12.5
    twice = workbook(change=lambda sheet: sheet.parent.copy_worksheet(sheet))
    assert "all hold such a table" in refused(twice)
    assert not warned(floor_project(twice, schedule={"sheet": "level 3"}))
