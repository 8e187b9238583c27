"""A floor's record, read into the readings of each of its tendons."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError
from ptreport.elements.records import replaced
from ptreport.elements.records.columns import identify
from ptreport.elements.records.floor_columns import general_columns, report_columns
from ptreport.elements.records.floor_marks import FloorMarks
from ptreport.elements.records.floor_numbers import give_marks, under_own_marks
from ptreport.elements.records.floor_parts import TableOfDesigns
from ptreport.elements.records.floor_row import ReportRow
from ptreport.elements.records.floor_table import ReportEntry, ReportTable
from ptreport.elements.records.model import DEFAULT_READINGS, Record
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.readings import RecordContents, contents_of, headed_tables, no_table, repeats
from ptreport.reading.cells import Row, Sheet
from ptreport.reading.tabular import Heading
from ptreport.rules.judge import Judge

_DIGEST = re.compile(r"\b[0-9a-f]{12}\b")
_HEADINGS = "'Mark', 'End 1', 'End 2' and 'Total'"


class Stated(NamedTuple):
    """What a row says that its tendon should read in these pours."""

    design: str
    mark: str
    pours: tuple[str, ...]
    elongation: float


class FloorReadings(NamedTuple):
    """The `record` names each tendon by its own mark. `numbers` are by tendon and pour.

    `titles` are those of the sheets that `build` wrote.
    """

    record: Record
    contents: RecordContents
    numbers: Mapping[tuple[str, str], str]
    stated: Sequence[Stated]
    titles: Sequence[str]


def read_floor(record: Record, sheets: Sequence[Sheet], floor: FloorMarks, judge: Judge) -> FloorReadings:
    """From every table on the sheets, whether it is an inspector's report or has another record's form."""
    named, general = record.columns, general_columns(record.columns)

    def fits(headings: list[Heading]) -> bool:
        return report_columns(headings, named) is not None or identify(headings, general).hold_readings

    found, passed_over = headed_tables(sheets, fits)
    if not found:
        raise no_table(record, sheets, _HEADINGS)
    forms = [(table, ends, report_columns(table.headings, named)) for table, ends in found]
    reports = [ReportTable(record, table, columns, ends, floor) for table, ends, columns in forms if columns]
    _refuse_unused_keys(record, judge, has_reports=bool(reports))
    entries = [entry for table in reports for entry in table.rows()]
    give_marks(entries, floor)
    if record.dispositions and (problems := [problem for table in reports for problem in table.problems]):
        # A running number that a disposition names may stand in one of those rows.
        raise InputError(problems[: limits.PROBLEMS])
    record = replace(under_own_marks(record, entries, floor, judge), columns=general)
    replaced.refuse_taken_marks(record, [*floor.design_of, *floor.tendons], judge)
    expected = _expected(record, floor)
    others = [
        TableOfDesigns(record, table, ends, floor, expected) for table, ends, columns in forms if not columns
    ]
    readings = [
        *_readings(entries, expected, floor),
        *(each for table in others for each in table.readings()),
    ]
    stated = list(_stated(entries))
    for table in reports:
        table.problems[:] = sorted(
            dict.fromkeys(table.problems), key=lambda p: p.place.line if p.place else 0
        )
    twice = repeats(record, max(expected.values(), key=lambda each: each.strands), readings)
    contents = contents_of([*reports, *others], readings, twice, passed_over, judge.findings.warnings)
    if not others:
        record = replace(record, readings=DEFAULT_READINGS)
    titles = [rows[0].cell(0).text for table in reports if _is_ours(rows := table.table.sheet.rows)]
    return FloorReadings(record, contents, _numbers(record, entries), stated, titles)


def _is_ours(rows: Sequence[Row]) -> bool:
    """In any language, a sheet of the workbook has the input's digest in its second row."""
    return len(rows) > 1 and _DIGEST.search(rows[1].cell(0).text) is not None


def _refuse_unused_keys(record: Record, judge: Judge, *, has_reports: bool) -> None:
    if record.assumed_wobble is not None:
        raise judge.refuse(
            ("assumed_wobble",), "has no use, since no friction is fitted for a floor", "delete it"
        )
    if has_reports and record.readings == "totals":
        what = "does not fit a table of ends, each of which is the elongation of its own pull"
        raise judge.refuse(("readings",), what, "delete it, or head the running totals 'step 1' and so on")
    for key in () if has_reports else record.columns.keys() - general_columns(record.columns).keys():
        what = "is read only in a table with a row for each tendon, and its ends or its total"
        raise judge.refuse(("columns", key), what, "delete it, or name the pulls under 'ends'")


def _expected(record: Record, floor: FloorMarks) -> dict[str, Expected]:
    further: dict[str, list[str]] = {}
    for old, new in replaced.further_marks(record).items():
        further.setdefault(floor.design_of[old], []).append(new)
    return {design: floor.expected(design, record, further.get(design, ())) for design in floor.tendons}


def _readings(
    entries: Sequence[ReportEntry], expected: Mapping[str, Expected], floor: FloorMarks
) -> list[Reading]:
    by_mark: dict[str, list[Reading]] = {}
    for entry in sorted(entries, key=lambda entry: floor.pours.index(entry.pours[0])):
        if (mark := entry.mark) is None:
            continue
        table, reader = entry.table, ReportRow(entry, mark, expected[entry.design])
        if remarks := table.cells.remarks(entry.row):
            table.remarks.setdefault(mark, []).extend(remarks)
        if breakage := reader.breakage():
            table.broken.setdefault(mark, []).append(breakage)
        earlier = by_mark.setdefault(mark, [])
        earlier += reader.readings(earlier)
    return [reading for found in by_mark.values() for reading in found]


def _stated(entries: Sequence[ReportEntry]) -> Iterator[Stated]:
    for entry in entries:
        cells = entry.table.cells
        if entry.mark and (value := cells.length(entry.row, cells.columns.roles.get("calculated"))):
            yield Stated(entry.design, entry.mark, entry.pours, value)


def _numbers(record: Record, entries: Sequence[ReportEntry]) -> dict[tuple[str, str], str]:
    """A new tendon stands under the old mark, with its own number if it has one."""
    old_of = {new: old for old, new in record.new_marks.items()}
    return {
        (old_of.get(entry.mark, entry.mark), pour): entry.number
        for entry in sorted(entries, key=lambda entry: entry.replaces is not None)
        if entry.mark and entry.number
        for pour in entry.pours
    }
