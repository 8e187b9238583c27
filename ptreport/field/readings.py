"""A site's record, read into one reading for each tendon, step and end."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date as Date
from typing import NamedTuple, TypeVar

from ptreport import limits
from ptreport.errors import InputError, Place, Problem, quoted, refuse, suggest
from ptreport.field.columns import Columns, identify
from ptreport.field.dates import Dates
from ptreport.project.model.records import Record
from ptreport.project.model.tendons import folded
from ptreport.project.tabular import (
    Cell,
    Heading,
    Numbers,
    Row,
    Sheet,
    find_header,
    known_spelling,
    overflowing,
)
from ptreport.units import KINDS, QuantityError, parse_quantity, parse_unit, split_quantity

T = TypeVar("T")

_BLANKS = frozenset(("", "-", "–", "—", "--", "n/a", "na"))
_LENGTHS = ("elongation", "datum_reading", "full_reading", "seated_reading")
_ENDS = {"left": "left", "l": "left", "right": "right", "r": "right", "both": None}


class Expected(NamedTuple):
    """What the project says the record is about. `ends` has the ends pulled in each step."""

    name: str
    marks: Sequence[str]
    ends: Sequence[tuple[str, ...]]
    designs: Collection[str]
    other_marks: Collection[str]


class Gauge(NamedTuple):
    value: float
    is_pressure: bool


@dataclass(frozen=True)
class Reading:
    """`end` is None for a whole step. `draw_in` is the reading at full force less that after seating."""

    mark: str
    step: int
    end: str | None
    elongation: float
    is_difference: bool
    place: Place
    draw_in: float | None = None
    gauge: Gauge | None = None
    date: Date | None = None
    jack: str | None = None
    reel: str | None = None
    temperature: float | None = None


def read_record(
    record: Record, sheets: Sequence[Sheet], expected: Expected
) -> tuple[list[Reading], set[str]]:
    """The readings, and the other designs that have readings in the same file."""
    tables = [
        _Table(record, sheet, *found, expected)
        for sheet in sheets
        if (found := find_header(sheet, lambda headings: identify(headings, record.columns).hold_readings))
    ]
    if not tables:
        raise _no_table(record, sheets)
    readings = [reading for table in tables for reading in table.readings()]
    problems = [problem for table in tables for problem in table.problems] + list(_repeats(readings))
    if problems:
        raise InputError(problems[: limits.PROBLEMS])
    return readings, {design for table in tables for design in table.others}


def _no_table(record: Record, sheets: Sequence[Sheet]) -> InputError:
    rows = [row for sheet in sheets for row in sheet.rows[:10]]
    widest = max(rows, key=lambda row: len(row.cells), default=Row(1, []))
    seen = ", ".join(quoted(cell.text) for cell in widest.cells[:10])
    what = f"no row names a mark and an elongation (found {seen or 'nothing'})"
    remedy = (
        "head the columns 'mark' and 'step 1 (mm)' and so on,"
        " or name your own under 'columns' in the project file"
    )
    return refuse((), what, remedy, Place(record.file.name, widest.number, 1))


def _repeats(readings: Sequence[Reading]) -> Iterator[Problem]:
    seen: dict[tuple[str, int], list[Reading]] = {}
    for reading in readings:
        earlier = seen.setdefault((reading.mark, reading.step), [])
        if twin := next((e for e in earlier if None in (e.end, reading.end) or e.end == reading.end), None):
            what = (
                f"row {reading.place.line}: step {reading.step} of mark {quoted(reading.mark)} is given"
                f" twice, first in row {twin.place.line}"
            )
            yield Problem((), what, "keep one", reading.place)
        earlier.append(reading)


class _Table:
    def __init__(
        self,
        record: Record,
        sheet: Sheet,
        header: Row,
        headings: list[Heading],
        rows: list[Row],
        expected: Expected,
    ) -> None:
        self.record, self.sheet, self.header, self.headings, self.expected = (
            record,
            sheet,
            header,
            headings,
            expected,
        )
        self.columns: Columns = identify(headings, record.columns)
        self.problems: list[Problem] = []
        self.others: set[str] = set()
        self.rows = [row for row in rows if row.cells != header.cells]
        numeric = [
            *self.columns.steps.values(),
            *(self.columns.roles.get(role) for role in (*_LENGTHS, "gauge", "temperature")),
        ]
        self.numbers = Numbers(
            sheet, (row.cell(column) for row in self.rows for column in numeric), record.decimal
        )
        self.dates = Dates((self._cell(row, "date") for row in self.rows), record.date_order)
        # The tendons of a design with a quantity are marked T-1, T-2; on site they are 1 and 2.
        self.marks = {folded(mark.removeprefix(f"{expected.name}-")): mark for mark in expected.marks}
        self.marks |= {folded(mark): mark for mark in expected.marks}
        self.designs = {folded(design): design for design in expected.designs} | {
            d: d for d in expected.designs
        }

    def readings(self) -> Iterator[Reading]:
        self._check_header()
        if self.problems:
            return
        first_rows: dict[str, int] = {}
        for row in self.rows:
            if len(self.problems) >= limits.PROBLEMS or (mark := self._mark(row)) is None:
                continue
            if not self.columns.steps:
                yield from self._one_reading(row, mark)
            elif first_rows.setdefault(mark, row.number) != row.number:
                self._report(
                    row,
                    self.columns.roles["mark"],
                    f"{quoted(mark)} is given twice, first in row {first_rows[mark]}",
                    "keep one row",
                )
            else:
                yield from self._reading_per_step(row, mark)

    def _check_header(self) -> None:
        header, columns, steps = self.header, self.columns, self.expected.ends
        self.problems += overflowing(self.sheet, header, self.rows)
        for column in columns.repeated:
            self._report(
                header,
                column,
                "another column holds the same thing",
                "rename one, or name the right one under 'columns'",
            )
        for written in columns.not_found:
            self._report(
                header,
                None,
                f"there is no column {quoted(written)}",
                suggest(written, [h.text for h in self.headings]),
            )
        if columns.steps:
            return
        if len(steps) > 1 and "step" not in columns.roles and "tendon" not in columns.roles:
            self._report(
                header,
                None,
                f"there is no column for the step, and the tendon has {len(steps)}",
                "add a column 'step'",
            )

    def _mark(self, row: Row) -> str | None:
        """None for a row that is not about this record, or is wrong."""
        roles, cell = self.columns.roles, self._cell(row, "mark")
        filled = [c.text for c in row.cells if c.text]
        design = self._cell(row, "tendon").text
        if len(filled) == 1 and " " in filled[0] and folded(filled[0]) not in self.marks:
            return None  # a remark between or below the rows
        if (
            design
            and (known := self.designs.get(design) or self.designs.get(folded(design))) != self.expected.name
        ):
            if known is None:
                self._report(
                    row,
                    roles["tendon"],
                    f"there is no tendon or bed {quoted(design)}",
                    suggest(design, self.expected.designs),
                )
            elif self._has_values(row):
                self.others.add(known)
            return None
        if mark := self.marks.get(folded(cell.text)):
            return mark
        if isinstance(cell.typed, Date):
            self._report(
                row,
                roles["mark"],
                f"holds the date {cell.text}: Excel has turned the mark into it",
                "format the column as text",
            )
        elif not cell.text and self._has_values(row):
            self._report(row, roles["mark"], "the mark is missing", "give it in every row")
        elif cell.text and (design or folded(cell.text) not in self.expected.other_marks):
            what = f"{self.expected.name} has no mark {quoted(cell.text)}"
            self._report(row, roles["mark"], what, suggest(cell.text, self.expected.marks))
        return None

    def _has_values(self, row: Row) -> bool:
        columns = [
            *self.columns.steps.values(),
            *(self.columns.roles.get(role) for role in _LENGTHS),
        ]
        return any(row.cell(column).text.lower() not in _BLANKS for column in columns)

    def _reading_per_step(self, row: Row, mark: str) -> Iterator[Reading]:
        values = {key: self._length(row, column) for key, column in self.columns.steps.items()}
        found = sorted((key for key, value in values.items() if value is not None), key=lambda key: key[0])
        for step, end in found:
            column = self.columns.steps[step, end]
            if self._is_pulled(row, column, step, end):
                # What the row says once, such as the gauge, belongs to its last step.
                last = (step, end) == found[-1]
                yield self._reading(row, column, mark, (step, end), values[step, end] or 0.0, with_gauge=last)

    def _one_reading(self, row: Row, mark: str) -> Iterator[Reading]:
        roles, count = self.columns.roles, len(self.problems)
        elongation, datum, full, seated = (
            self._length(row, roles.get(role), signed=role != "elongation") for role in _LENGTHS
        )
        is_difference = full is not None and (datum is not None or "datum_reading" not in roles)
        if is_difference and full is not None:
            difference = full - (datum or 0.0)
            if difference < 0:
                self._report(
                    row,
                    roles["full_reading"],
                    "is less than the reading at the datum",
                    "check that the two are not swapped",
                )
            elif elongation is not None and abs(elongation - difference) > 2e-3:
                self._report(
                    row,
                    roles["elongation"],
                    "is not the difference of the two readings",
                    "correct one of them",
                )
            elongation = difference
        elif elongation is None and full is not None and len(self.problems) == count:
            self._report(
                row,
                roles["datum_reading"],
                "is blank beside a reading at full force",
                "fill it in; write 0 if the tape was zeroed",
            )
        elif elongation is None and seated is not None and len(self.problems) == count:
            self._report(
                row,
                roles.get("full_reading"),
                "is blank beside a reading after seating",
                "fill it in",
            )
        if elongation is None or (key := self._step_and_end(row)) is None:
            return
        draw_in = None if full is None or seated is None else full - seated
        yield self._reading(
            row,
            roles["mark"],
            mark,
            key,
            elongation,
            with_gauge=True,
            is_difference=is_difference,
            draw_in=draw_in,
        )

    def _step_and_end(self, row: Row) -> tuple[int, str | None] | None:
        roles = self.columns.roles
        step, end = self._cell(row, "step").text, self._cell(row, "end").text.lower()
        match = re.fullmatch(
            r"(?:step ?)?([0-9]{1,3})(?:[.,]0*)?",
            step.lower() or "1" * (len(self.expected.ends) == 1),
        )
        if not match:
            self._report(
                row,
                roles.get("step"),
                f"{quoted(step)} is not the number of a step",
                "count the steps from 1 in a column 'step'",
            )
        elif end and end not in _ENDS:
            self._report(row, roles["end"], f"{quoted(end)} is not an end", "write left or right")
        elif self._is_pulled(row, roles.get("step"), int(match[1]), _ENDS.get(end)):
            return int(match[1]), _ENDS.get(end)
        return None

    def _is_pulled(self, row: Row, column: int | None, step: int, end: str | None) -> bool:
        steps = self.expected.ends
        if not 1 <= step <= len(steps):
            self._report(
                row,
                column,
                f"there is no step {step}",
                f"{self.expected.name} has steps 1 to {len(steps)}",
            )
        elif end and end not in steps[step - 1]:
            self._report(
                row,
                column,
                f"step {step} is not pulled from the {end}",
                "correct the record, or the project if the site worked so",
            )
        else:
            return True
        return False

    def _reading(
        self, row: Row, column: int, mark: str, key: tuple[int, str | None], elongation: float, *,
        with_gauge: bool, is_difference: bool = False, draw_in: float | None = None,
    ) -> Reading:  # fmt: skip
        roles = self.columns.roles
        return Reading(
            mark,
            key[0],
            key[1] if len(self.expected.ends[key[0] - 1]) > 1 else None,
            elongation,
            is_difference,
            Place(self.sheet.file, row.number, column + 1),
            draw_in,
            self._parsed(row, roles.get("gauge"), lambda cell, unit: self._gauge(row, cell, unit))
            if with_gauge
            else None,
            self._parsed(row, roles.get("date"), lambda cell, _: self.dates.read(cell)),
            self._cell(row, "jack").text or None,
            self._cell(row, "reel").text or None,
            self._parsed(
                row,
                roles.get("temperature"),
                lambda cell, unit: self.numbers.quantity(cell, unit, "temperature"),
            ),
        )

    def _length(self, row: Row, column: int | None, *, signed: bool = False) -> float | None:
        def read(cell: Cell, unit: str | None) -> float:
            value = self.numbers.quantity(cell, unit or self.record.unit, "elongation")
            if value < 0 and not signed:
                raise QuantityError(
                    f"{quoted(cell.text)} is negative", "give the elongation as a positive length"
                )
            return value

        return self._parsed(row, column, read)

    def _gauge(self, row: Row, cell: Cell, unit: str | None) -> Gauge:
        text = self.numbers.with_unit(cell, known_spelling(self._cell(row, "gauge_unit").text) or unit)
        is_pressure = parse_unit(split_quantity(text)[1]).dimension == KINDS["pressure"].dimension
        value = parse_quantity(text, "pressure" if is_pressure else "force")
        if value <= 0:
            raise QuantityError(
                f"{quoted(cell.text)} is not a possible gauge reading",
                "correct it, or leave it blank",
            )
        return Gauge(value, is_pressure)

    def _parsed(self, row: Row, column: int | None, read: Callable[[Cell, str | None], T]) -> T | None:
        cell = row.cell(column)
        if column is None or cell.text.lower() in _BLANKS:
            return None
        try:
            return read(cell, self.headings[column].unit)
        except QuantityError as error:
            # A heading without a unit is one fault, not one for every row.
            told = (
                p.place and p.place.column == column + 1 and p.remedy == error.remedy for p in self.problems
            )
            if "project file" not in error.remedy or not any(told):
                self._report(row, column, error.what, error.remedy)
            return None

    def _cell(self, row: Row, role: str) -> Cell:
        return row.cell(self.columns.roles.get(role))

    def _report(self, row: Row, column: int | None, what: str, remedy: str) -> None:
        heading = "" if column is None else self.headings[column].text
        self.problems.append(self.sheet.problem(row.number, column, heading, what, remedy))


def by_mark(readings: Sequence[Reading]) -> Mapping[str, list[Reading]]:
    grouped: dict[str, list[Reading]] = {}
    for reading in sorted(readings, key=lambda reading: reading.step):
        grouped.setdefault(reading.mark, []).append(reading)
    return grouped
