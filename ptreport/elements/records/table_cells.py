"""The cells of a record's table as lengths, forces and dates."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date as Date
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from ptreport.core.errors import Problem, quoted
from ptreport.core.units import KINDS, QuantityError, parse_quantity, parse_unit, split_quantity
from ptreport.elements.records.columns import LENGTHS, ColumnRole, Columns
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Gauge
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Cell, Row
from ptreport.reading.tabular import HeadedRows, Numbers, UnstatedConvention
from ptreport.reading.unit_rows import known_spelling

if TYPE_CHECKING:
    from ptreport.elements.records.dates import Dates

T = TypeVar("T")
# In place of its number, the workbook gives this to a row that names a stage or a hold point.
STAGE_ROW = "#"
_NONE = ("none", "nil", "no")
_WHOLE_NUMBER = re.compile(r"([0-9]{1,5})(?:[.,]0{0,2})?")


def whole_number(text: str) -> int | None:
    match = _WHOLE_NUMBER.fullmatch(text)
    return int(match[1]) if match else None


def strand_number(text: str) -> int | None:
    return whole_number(re.sub(r"^(?:strand|s|no\.?|#)[ -]?", "", text.lower()))


class TableCells:
    """A cell that is blank reads as None. So does one that cannot be read, and it adds to `problems`."""

    def __init__(self, record: Record, table: HeadedRows, columns: Columns, ends: Mapping[str, str]) -> None:
        self.record, self.table, self.columns, self._ends = record, table, columns, ends
        # A long table may repeat its headings.
        numbering = next(
            (index for index, heading in enumerate(table.headings) if heading.name == "no"), None
        )
        self.rows = [
            row
            for row in table.rows
            if row.cells != table.header.cells and row.cell(numbering).text != STAGE_ROW
        ]
        self.problems: list[Problem] = []
        self._unstated: set[tuple[int, str]] = set()
        # A tape has few graduations, so most readings come many times.
        self._lengths: dict[tuple[Cell, str | None], float] = {}

    def read_like(self, whole: "TableCells") -> None:
        """For some of a table's rows: any row of the `whole` may settle how numbers and dates are written."""
        self._numbers, self._dates, self._unstated = whole._numbers, whole._dates, whole._unstated

    def cell(self, row: Row, role: ColumnRole) -> Cell:
        return row.cell(self.columns.roles.get(role))

    def report(self, row: Row, column: int | None, what: str, remedy: str) -> None:
        """Note a fault of a cell, or of the whole row if there is no `column`."""
        heading = "" if column is None else self.table.title(column)
        self.problems.append(self.table.sheet.problem(row.number, column, heading, what, remedy))

    def has_values(self, row: Row) -> bool:
        """Whether the row holds an elongation, or a reading of the tape."""
        columns = [*self.columns.by_step, *self.columns.of((*LENGTHS, "total"))]
        return self.is_typed_over(row) or not all(row.cell(column).is_blank for column in columns)

    def is_typed_over(self, row: Row) -> bool:
        """Whether the crew has typed over the workbook's formula for the elongation."""
        cell = self.cell(row, "found")
        return not cell.is_blank and not cell.is_formula

    def end(self, row: Row) -> str:
        """The name of the end in English, or in lower case as it is typed."""
        text = self.cell(row, "end").text
        return self._ends.get(folded(text), text.lower())

    def remarks(self, row: Row) -> list[str]:
        return [row.cell(column).text for column in self.columns.remarks if not row.cell(column).is_blank]

    def length(self, row: Row, column: int | None, *, signed: bool = False) -> float | None:
        """An elongation, or a reading of the tape, which may be `signed`."""
        value = self._parsed(row, column, self._length)
        if value is not None and value < 0 and not signed:
            what = f"{quoted(row.cell(column).text)} is negative"
            self.report(row, column, what, "give it as a positive length")
            return None
        return value

    def count(self, row: Row, role: ColumnRole) -> int | None:
        """Of broken wires or strands."""

        def read(cell: Cell, _: str | None) -> int:
            number = 0 if cell.text.lower() in _NONE else whole_number(cell.text)
            if number is None:
                raise QuantityError(
                    f"{quoted(cell.text)} is not a count", "give a whole number, or 0 for none"
                )
            return number

        return self._parsed(row, self.columns.roles.get(role), read)

    def gauge(self, row: Row) -> Gauge | None:
        def read(cell: Cell, unit: str | None) -> Gauge:
            text = self._numbers.with_unit(cell, known_spelling(self.cell(row, "gauge_unit").text) or unit)
            is_pressure = parse_unit(split_quantity(text)[1]).dimension == KINDS["pressure"].dimension
            value = parse_quantity(text, "pressure" if is_pressure else "force")
            if value <= 0:
                what = f"{quoted(cell.text)} is not a possible gauge reading"
                raise QuantityError(what, "correct it, or leave it blank")
            return Gauge(value, is_pressure)

        return self._parsed(row, self.columns.roles.get("gauge"), read)

    def date(self, row: Row) -> Date | None:
        return self._parsed(row, self.columns.roles.get("date"), lambda cell, _: self._dates.read(cell))

    def temperature(self, row: Row) -> float | None:
        column = self.columns.roles.get("temperature")
        return self._parsed(row, column, lambda cell, unit: self._numbers.quantity(cell, unit, "temperature"))

    def target_force(self, row: Row) -> float | None:
        """It only shows which issue of the sheet was used, so one that cannot be read is passed over."""
        if (column := self.columns.roles.get("target_force")) is not None:
            with suppress(QuantityError):
                return self._numbers.quantity(row.cell(column), self.table.headings[column].unit, "force")
        return None

    @cached_property
    def _numbers(self) -> Numbers:
        numeric = [*self.columns.measured, *self.columns.of(["temperature"])]
        cells = {row.cell(column) for row in self.rows for column in numeric}
        return Numbers(self.table.sheet, cells, self.record.decimal)

    @cached_property
    def _dates(self) -> "Dates":
        # Its patterns take a while to compile, and many records have no dates.
        from ptreport.elements.records.dates import Dates

        return Dates((self.cell(row, "date") for row in self.rows), self.record.date_order)

    def _length(self, cell: Cell, unit: str | None) -> float:
        # Nothing is nothing in any unit.
        if cell.text == "0":
            return 0.0
        if (cell, unit) not in self._lengths:
            self._lengths[cell, unit] = self._numbers.quantity(cell, unit or self.record.unit, "elongation")
        return self._lengths[cell, unit]

    def _parsed(self, row: Row, column: int | None, read: Callable[[Cell, str | None], T]) -> T | None:
        if column is None or (cell := row.cell(column)).is_blank:
            return None
        try:
            return read(cell, self.table.headings[column].unit)
        except UnstatedConvention as error:
            if (column, error.remedy) not in self._unstated:
                self._unstated.add((column, error.remedy))
                self.report(row, column, error.what, error.remedy)
        except QuantityError as error:
            self.report(row, column, error.what, error.remedy)
        return None
