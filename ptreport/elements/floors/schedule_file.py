"""A floor's marks from a spreadsheet: each row becomes an entry of `marks`, placed at its cells."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError, KeyPath, Place, Problem, quoted
from ptreport.core.units import QuantityError
from ptreport.core.words import Message
from ptreport.elements.floors.schedule_columns import MARK, Mapped, is_own_result, unit_of
from ptreport.reading import tree
from ptreport.reading.cell_values import PLAIN_FOOTER, cell_value, is_numeric, key_schema
from ptreport.reading.cells import UNSAVED_FORMULA, Cell, Row
from ptreport.reading.files import FileError, Files
from ptreport.reading.merged import filled_down, merged_numbers
from ptreport.reading.scalars import Schema, read_scalar
from ptreport.reading.source import with_shown_file
from ptreport.reading.table_warnings import abridged, formatting_warnings, unread_columns, unread_row
from ptreport.reading.tabular import (
    HeadedRows,
    Numbers,
    UnstatedConvention,
    is_summary,
    only_table,
    read_sheets,
)
from ptreport.reading.vocabulary import DecimalMark

_WANTED = "Mark, Quantity, Ends and so on, or give the file's own headings under 'columns'"
# As a workbook holds it, and as a spreadsheet writes it into a text file: 2026-01-02, 1/2/26, 2-Jan.
_DATE = re.compile(
    r"[12][0-9]{3}-[01][0-9]-[0-3][0-9].*|[0-9]{1,2}([/.])[0-9]{1,2}\1(20)?[2-9][0-9]"
    r"|[0-9]{1,2}[-. ]+(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|ene|abr|ago|dic)",
    re.IGNORECASE,
)
_WHOLE_NUMBER = re.compile(r"([0-9]+)\.0+")


class _Described(NamedTuple):
    """The keys of a schedule, before the schema has read them."""

    file: str
    spot: tree.Spot
    sheet: str | None
    mapped: Mapped
    unit: str | None
    decimal: DecimalMark | None


def expand_schedules(
    floors: tree.Mapping, files: Files, problems: list[Problem], warnings: list[Problem]
) -> None:
    """A schedule that cannot be read ends the loading, since each use of its marks would be a fault too."""
    found: list[Problem] = []
    for name, floor in floors.items():
        if not isinstance(floor, tree.Mapping) or (described := _described(floor)) is None:
            continue
        path = ("floors", name)
        try:
            marks = _marks(described, files, warnings)
            found += _add_typed(marks, floor.get("marks"), (*path, "marks"))
            if isinstance(floor.get("marks", marks), tree.Mapping):
                floor.put("marks", marks, floor.spots.get("marks", floor.spots["schedule"]))
        except FileError as error:
            found.append(Problem((*path, "schedule"), error.what, error.remedy, Place(*described.spot)))
        except InputError as error:
            found += error.problems
    if found:
        raise InputError(with_shown_file(p, files) for p in [*problems, *found][: limits.PROBLEMS])


def _described(floor: tree.Mapping) -> _Described | None:
    """None also for one that is described wrongly, which the schema reports."""
    given = floor.get("schedule")
    if isinstance(given, str):
        given = tree.with_value(None, ("file",), given, floor.spots["schedule"])
    if not isinstance(given, tree.Mapping) or "file" not in given:
        return None
    columns, ignore = given.get("columns", {}), given.get("ignore", [])
    ignore = ignore if isinstance(ignore, list) else [ignore]
    if not isinstance(columns, dict):
        return None
    keys = [*((key,) for key in given), *(("columns", key) for key in columns)]
    texts = [*columns.values(), *ignore, *(given[key] for key in given.keys() - {"columns", "ignore"})]
    if not all(key_schema(("floors", "id", "schedule", *key)) for key in keys):
        return None
    if not all(isinstance(text, str) for text in texts):
        return None
    marks: dict[str, DecimalMark] = {"point": "point", "comma": "comma"}
    return _Described(
        file=given["file"].strip(),
        spot=given.spots["file"],
        sheet=given.get("sheet"),
        mapped=Mapped(columns, ignore),
        unit=given.get("unit"),
        decimal=marks.get(given.get("decimal", "").lower()),
    )


def _marks(described: _Described, files: Files, warnings: list[Problem]) -> tree.Mapping:
    suffixes = tuple(key_schema(("floors", "id", "schedule", "file"))["x-suffixes"])
    file = files.open(described.file, described.spot[0], suffixes)
    sheets = read_sheets(file, described.sheet, warnings)
    table, passed_over = only_table(file, sheets, described.mapped.fits, _WANTED)
    columns = described.mapped.columns_of(table)
    numeric = [index for key, index in columns.items() if key != MARK and is_numeric(_schema(key))]
    filled = filled_down(table, set(columns.values()) - set(numeric))
    rows = [row for row in filled.rows if _is_entry(table, row, columns)]
    if merged := list(merged_numbers(table, rows, numbers=numeric, keys=[columns[MARK]])):
        raise InputError(merged)
    if not rows:
        what, remedy = "no mark stands under the headings", "give each mark a row"
        raise InputError([table.sheet.problem(table.header.number, None, "", what, remedy)])
    warnings += passed_over
    warnings += _warnings(table, rows, columns, described.mapped.ignored(table.headings))
    numbers = Numbers(table.sheet, (row.cell(index) for row in rows for index in numeric), described.decimal)
    return _Reader(table, columns, numbers, described.unit).marks(rows)


def _schema(key: str) -> Schema:
    return key_schema(("floors", "id", "marks", "id", key))


def _is_entry(table: HeadedRows, row: Row, columns: Mapping[str, int]) -> bool:
    name = row.cell(columns[MARK])
    if name.is_blank:
        is_total = any(is_summary(cell.text) for cell in row.cells)
        return not is_total and not all(row.cell(index).is_blank for index in columns.values())
    # "Total, pour 1" is a footer, but "Sum-1" may be a mark.
    is_footer = is_summary(name.text) and (" " in name.text or not any(c.isdigit() for c in name.text))
    return not is_footer and name.text != table.title(columns[MARK])


def _warnings(
    table: HeadedRows, entries: Sequence[Row], columns: Mapping[str, int], ignored: Sequence[int]
) -> Iterator[Problem]:
    known, everything = {*columns.values(), *ignored}, set(range(limits.TABLE_COLUMNS))
    results = {index for index in range(len(table.headings)) if is_own_result(table, index)}
    remedy = Message("say what it holds under 'columns', or list its heading under 'ignore'")
    yield from unread_columns(table, entries, known | results, remedy)
    remedy = Message("list its heading under 'ignore', since the program works out its own")
    yield from unread_columns(table, entries, known | (everything - results), remedy)
    yield from formatting_warnings(table, entries, list(columns.values()))
    read = {row.number for row in entries}
    yield from abridged(
        unread_row(table.sheet, row, Message("if it holds tendons, give it a mark unlike a total or a note"))
        for row in table.rows
        if row.number not in read and not _is_plainly_no_mark(table, row, columns[MARK])
    )


def _is_plainly_no_mark(table: HeadedRows, row: Row, mark: int) -> bool:
    """A bare total, a line to sign, or the headings again."""
    name = row.cell(mark)
    labels = row.cells if name.is_blank else [name]
    return any(PLAIN_FOOTER.fullmatch(cell.text) for cell in labels) or name.text == table.title(mark)


class _Reader:
    def __init__(
        self, table: HeadedRows, columns: Mapping[str, int], numbers: Numbers, unit: str | None
    ) -> None:
        self.table, self.columns, self.numbers, self.unit = table, columns, numbers, unit
        self.problems: dict[object, Problem] = {}

    def marks(self, rows: Sequence[Row]) -> tree.Mapping:
        marks = tree.Mapping()
        for row in rows:
            entry = self._entry(row)
            name, spot = entry.pop(MARK, None), entry.spots.pop(MARK, None)
            if row.cell(self.columns[MARK]).is_blank:
                remedy = "give the row its mark, or write Total there if it is one"
                self._note(row, MARK, QuantityError("the mark is missing", remedy))
            elif name in marks:
                what = f"{quoted(name)} is given twice, first in row {marks.spots[name][1]}"
                remedy = "give each mark one row; one that runs through a joint has its pours as 1+2"
                self._note(row, MARK, QuantityError(what, remedy))
            elif spot:
                marks.put(name, entry, spot)
        if self.problems:
            raise InputError(self.problems.values())
        return marks

    def _entry(self, row: Row) -> tree.Mapping:
        entry = tree.Mapping()
        for key, index in self.columns.items():
            if not row.cell(index).is_blank:
                spot = (self.table.sheet.file, row.number, index + 1)
                try:
                    entry.put(key, self._value(key, row.cell(index), spot), spot)
                except QuantityError as error:
                    self._note(row, key, error)
        return entry

    def _value(self, key: str, cell: Cell, spot: tree.Spot) -> Any:
        if key == MARK:
            return _label(key, cell).text
        schema, heading = _schema(key), self.table.headings[self.columns[key]]
        if not is_numeric(schema):
            return cell_value(_label(key, cell), heading, schema, self.numbers, spot)
        unit = None
        if kind := schema.get("x-quantity"):
            unit = unit_of(heading) or (self.unit if kind == "length" else None)
            self._need_unit(cell, unit, kind)
        text = cell_value(cell, heading._replace(unit=unit), schema, self.numbers, spot)
        read_scalar(text, schema)
        return text

    def _need_unit(self, cell: Cell, unit: str | None, kind: str) -> None:
        if kind != "length" and unit is None and self.numbers.plain(cell)[-1:].isdigit():
            what = f"{quoted(cell.text)} has no unit"
            raise UnstatedConvention(what, "put it in the heading, as in (kip) or (kN)")
        self.numbers.with_unit(cell, unit)

    def _note(self, row: Row, key: str, error: QuantityError) -> None:
        """What the project file leaves unsaid is one fault of the column."""
        index = self.columns[key]
        problem = self.table.sheet.problem(
            row.number, index, self.table.title(index), error.what, error.remedy
        )
        self.problems.setdefault(key if isinstance(error, UnstatedConvention) else problem, problem)


def _label(key: str, cell: Cell) -> Cell:
    """A cell of text, which a spreadsheet may have taken for a number or a date."""
    if cell.text == UNSAVED_FORMULA:
        raise QuantityError("holds a formula that was never calculated", "open the workbook and save it")
    if key == "description":
        return cell
    remedy = "format the column as text, and type the value again"
    if _DATE.fullmatch(cell.text):
        raise QuantityError(f"holds the date {cell.text}: Excel may have turned 1/2 or 1-2 into it", remedy)
    if key == "pour" and re.fullmatch(r"0[.,][0-9]+", cell.text):
        raise QuantityError(f"holds {cell.text}: Excel may have taken 1/2 for a fraction", remedy)
    whole = _WHOLE_NUMBER.fullmatch(cell.text.replace(",", ".") if key == MARK else cell.text)
    return Cell(whole[1]) if whole and key in (MARK, "pour") else cell


def _add_typed(marks: tree.Mapping, typed: Any, path: KeyPath) -> Iterator[Problem]:
    """The project file's own marks follow the rows, or add keys to them."""
    for name, entry in typed.items() if isinstance(typed, tree.Mapping) else ():
        if name not in marks or not isinstance(entry, tree.Mapping):
            marks.put(name, entry, typed.spots[name])
            continue
        for key, value in entry.items():
            same = ("colour", "color") if key in ("colour", "color") else (key,)
            if spot := next((marks[name].spots[each] for each in same if each in marks[name]), None):
                what = f"is also given in row {spot[1]} of {quoted(spot[0])}"
                yield Problem((*path, name, key), what, "keep one of them", Place(*entry.spots[key]))
            else:
                marks[name].put(key, value, entry.spots[key])
