"""One table of a record, row by row."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date as Date
from functools import cached_property
from typing import TypeVar

from ptreport.core import limits
from ptreport.core.errors import Place, Problem, quoted, suggest
from ptreport.core.units import KINDS, QuantityError, parse_quantity, parse_unit, split_quantity
from ptreport.elements.records.columns import Columns, drop_unused, identify, own_columns
from ptreport.elements.records.dates import Dates
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected, Gauge, Reading
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Cell, Row
from ptreport.reading.merged import filled_down, merged_numbers
from ptreport.reading.table_warnings import abridged, formatting_warnings, unread_columns, unread_row
from ptreport.reading.tabular import HeadedRows, Numbers, is_summary, known_spelling, overflowing

T = TypeVar("T")

_LENGTHS = ("elongation", "datum_reading", "full_reading", "seated_reading")
_MEASURED = (*_LENGTHS, "found", "total", "gauge")
_KEYS = ("tendon", "mark", "step", "end")
_ENDS = {"left": "left", "l": "left", "right": "right", "r": "right", "both": None}
ROUNDING = 2e-3


class RecordTable:
    def __init__(self, record: Record, table: HeadedRows, expected: Expected) -> None:
        self.record, self.expected = record, expected
        self.columns: Columns = identify(table.headings, record.columns)
        # A bed's one step has no ends.
        drop_unused(self.columns, for_bed=not any(expected.ends))
        self.measured = {*self.columns.steps.values(), *self._columns_of(_MEASURED)}
        self.table = filled_down(table, self.columns.taken - self.measured)
        self.sheet, self.header, self.headings, rows = self.table
        self.problems: list[Problem] = []
        self.others: set[str] = set()
        self.rows = [row for row in rows if row.cells != self.header.cells]
        # The rows about this record's marks, and those that say something about no mark.
        self.entries: list[Row] = []
        self.notes: list[Row] = []
        # Each remark with its mark, whether or not the row has a reading.
        self.remarks: list[tuple[str, str]] = []
        # The tendons of a design with a quantity are marked T-1, T-2; on site they are 1 and 2.
        self.marks = {folded(mark.removeprefix(f"{expected.name}-")): mark for mark in expected.marks}
        self.marks |= {folded(mark): mark for mark in expected.marks}
        self.designs = {folded(design): design for design in expected.designs} | {
            d: d for d in expected.designs
        }

    @cached_property
    def numbers(self) -> Numbers:
        numeric = [*self.measured, *self._columns_of(["temperature"])]
        cells = (row.cell(column) for row in self.rows for column in numeric)
        return Numbers(self.sheet, cells, self.record.decimal)

    @cached_property
    def dates(self) -> Dates:
        return Dates((self._cell(row, "date") for row in self.rows), self.record.date_order)

    def readings(self) -> Iterator[Reading]:
        self._check_header()
        if self.problems:
            return
        first_rows: dict[str, int] = {}
        for row in self.rows:
            if len(self.problems) >= limits.PROBLEMS or (mark := self._mark(row)) is None:
                continue
            self.entries.append(row)
            self.remarks += [(mark, text) for text in self._remarks_in(row)]
            if not self.columns.per_tendon:
                yield from self._one_reading(row, mark)
            elif self._cell(row, "mark").is_inherited and not self._has_values(row):
                continue
            elif first_rows.setdefault(mark, row.number) != row.number:
                self._report(
                    row,
                    self.columns.roles["mark"],
                    f"{quoted(mark)} is given twice, first in row {first_rows[mark]}",
                    "keep one row",
                )
            else:
                yield from self._reading_per_step(row, mark)
        # A merged number comes first, since it causes other faults in its rows.
        self.problems[:0] = merged_numbers(
            self.table, self.entries, numbers=self.measured, keys=self._columns_of(_KEYS)
        )

    def warnings(self) -> Iterator[Problem]:
        """What is passed over, and what is read although it looks withdrawn. Call it after `readings`."""
        columns, sheet = self.columns, self.sheet
        known = columns.taken | own_columns(self.headings, columns)
        remedy = "if it matters, give it a usual heading such as 'Remarks', or name it under 'columns'"
        yield from unread_columns(self.table, self.entries, known, remedy)
        used = [row for row in self.entries if self._has_values(row) or self._remarks_in(row)]
        yield from formatting_warnings(self.table, used, columns.taken)
        remedy = "to have it printed, put it in a column 'Remarks' beside its mark"
        yield from abridged(unread_row(sheet, row, remedy) for row in self.notes)
        yield from abridged(
            unread_row(sheet, row, "move it below the headings")
            for row in sheet.rows
            if row.number < self.header.number
            and folded(self._cell(row, "mark").text) in self.marks
            and self._has_values(row)
        )
        if (gauge := columns.roles.get("gauge")) is not None:
            what, remedy = "is not judged, since the row has no elongation", "fill in the elongation"
            yield from abridged(
                sheet.notice(row.number, gauge, self.table.title(gauge), what, remedy)
                for row in self.entries
                if not row.cell(gauge).is_blank and not self._has_values(row)
            )

    def _remarks_in(self, row: Row) -> list[str]:
        return [row.cell(column).text for column in self.columns.remarks if not row.cell(column).is_blank]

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
        if (
            not columns.per_tendon
            and len(steps) > 1
            and "step" not in columns.roles
            and "tendon" not in columns.roles
        ):
            self._report(
                header,
                None,
                f"there is no column for the step, and the tendon has {len(steps)}",
                "add a column 'step', or head the elongation 'total' if it covers all steps",
            )

    def _mark(self, row: Row) -> str | None:
        """None for a row that is not about this record, or is wrong."""
        roles, cell = self.columns.roles, self._cell(row, "mark")
        filled = [c.text for c in row.cells if c.text and not c.is_inherited]
        design = self._cell(row, "tendon").text
        if folded(cell.text) not in self.marks and self._is_remark(filled):
            if not is_summary(filled[0]) or filled[0].lower().startswith("note") or self._remarks_in(row):
                self.notes.append(row)
            return None
        if cell.is_inherited and any(is_summary(self._cell(row, role).text) for role in ("step", "end")):
            return None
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
        elif not cell.text and self._remarks_in(row):
            self.notes.append(row)
        elif cell.text and (design or folded(cell.text) not in self.expected.other_marks):
            what = f"{self.expected.name} has no mark {quoted(cell.text)}"
            self._report(row, roles["mark"], what, suggest(cell.text, self.expected.marks))
        return None

    def _is_remark(self, filled: Sequence[str]) -> bool:
        """A total, a footer or a sentence, but never a row of readings with the wrong delimiter."""
        if any(folded(word) in self.marks for word in re.split(r"[;,|\s]", filled[0])[:1]):
            return False
        return is_summary(filled[0]) or (len(filled) == 1 and " " in filled[0])

    def _has_values(self, row: Row) -> bool:
        columns = [
            *self.columns.steps.values(),
            *(self.columns.roles.get(role) for role in (*_LENGTHS, "total")),
        ]
        return self._typed_in(row) or not all(row.cell(column).is_blank for column in columns)

    def _typed_in(self, row: Row) -> bool:
        """Whether the crew has typed over the workbook's formula for the elongation."""
        cell = self._cell(row, "found")
        return not cell.is_blank and not cell.is_formula

    def _reading_per_step(self, row: Row, mark: str) -> Iterator[Reading]:
        values = {key: self._length(row, column) for key, column in self.columns.steps.items()}
        found = sorted((key for key, value in values.items() if value is not None), key=lambda key: key[0])
        total_column, last_step = self.columns.roles.get("total"), len(self.expected.ends)
        total = None if self._cell(row, "total").is_formula and found else self._length(row, total_column)
        if total and not found and total_column is not None:
            yield replace(
                self._reading(row, total_column, mark, (last_step, None), total, with_gauge=True),
                is_total=True,
            )
        elif total and total_column is not None:
            parts = [values[key] or 0.0 for key in found]
            if (
                abs(total - (parts[-1] if self.record.readings == "totals" else sum(parts)))
                > ROUNDING + 0.01 * total
            ):
                self._report(row, total_column, "does not agree with the steps", "correct one of them")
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
        stated_in = roles.get("elongation")
        if elongation is None and self._typed_in(row):
            elongation = self._length(row, stated_in := roles["found"])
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
            elif elongation is not None and all(
                abs(elongation + (datum or 0.0) - end) > ROUNDING for end in (full, seated or full)
            ):
                self._report(
                    row,
                    stated_in,
                    "is not the difference of the two readings",
                    "correct it, or clear the readings",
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
                row, roles.get("full_reading"), "is blank beside a reading after seating", "fill it in"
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
            r"(?:step ?)?([0-9]{1,3})(?:[.,]0*)?", step.lower() or "1" * (len(self.expected.ends) == 1)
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
                row, column, f"there is no step {step}", f"{self.expected.name} has steps 1 to {len(steps)}"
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
            self._target_force(row) if with_gauge else None,
        )

    def _target_force(self, row: Row) -> float | None:
        """It only shows which issue of the sheet was used, so one that cannot be read is passed over."""
        if (column := self.columns.roles.get("target_force")) is not None:
            with suppress(QuantityError):
                return self.numbers.quantity(row.cell(column), self.headings[column].unit, "force")
        return None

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
                f"{quoted(cell.text)} is not a possible gauge reading", "correct it, or leave it blank"
            )
        return Gauge(value, is_pressure)

    def _parsed(self, row: Row, column: int | None, read: Callable[[Cell, str | None], T]) -> T | None:
        cell = row.cell(column)
        if column is None or cell.is_blank:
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

    def _columns_of(self, roles: Sequence[str]) -> list[int]:
        return [self.columns.roles[role] for role in roles if role in self.columns.roles]

    def _cell(self, row: Row, role: str) -> Cell:
        return row.cell(self.columns.roles.get(role))

    def _report(self, row: Row, column: int | None, what: str, remedy: str) -> None:
        heading = "" if column is None else self.headings[column].text
        self.problems.append(self.sheet.problem(row.number, column, heading, what, remedy))
