"""One table of an inspector's report on a floor: which mark and pours each of its rows is about."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date as Date

from ptreport.core import limits
from ptreport.core.errors import quoted, suggest
from ptreport.elements.records.columns import BROKEN, ColumnRole, Columns
from ptreport.elements.records.floor_columns import needless_columns
from ptreport.elements.records.floor_marks import FloorMarks, without_zeros
from ptreport.elements.records.model import Record
from ptreport.elements.records.replaced import further_marks
from ptreport.elements.records.site_table import SiteTable
from ptreport.elements.records.table_cells import STAGE_ROW, whole_number
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Row
from ptreport.reading.merged import merged_numbers
from ptreport.reading.tabular import HeadedRows


@dataclass
class ReportEntry:
    """A row about one tendon of a `design`, in these `pours`. Its `mark` is None until the tendon is known.

    The row of a new tendon `replaces` the one that the project's dispositions name so.
    """

    table: "ReportTable"
    row: Row
    design: str
    pours: tuple[str, ...]
    number: str | None
    mark: str | None
    replaces: str | None

    def report(self, role: ColumnRole, what: str, remedy: str) -> None:
        self.table.cells.report(self.row, self.table.columns.roles.get(role), what, remedy)

    def seen_from(self, other: "ReportEntry") -> str:
        """Its place, in a message about the other."""
        sheet = self.table.table.sheet.name
        return f"row {self.row.number}" + ("" if self.table is other.table else f" of sheet {quoted(sheet)}")


def running_number(text: str) -> str:
    """Without a sign such as # or No. before it, and without leading zeros."""
    bare = re.sub(r"^(?:#|no\b\.?)\s*", "", text, flags=re.IGNORECASE)
    return bare if (number := whole_number(bare)) is None else str(number)


class ReportTable(SiteTable):
    def __init__(
        self, record: Record, table: HeadedRows, columns: Columns, ends: Mapping[str, str], floor: FloorMarks
    ) -> None:
        super().__init__(record, table, columns, ends)
        self.floor, self.marks = floor, floor.marks | floor.designs
        self._replaced = {folded(new): old for old, new in further_marks(record).items()}
        self._pour = floor.pour_in(table.sheet.name)

    def rows(self) -> Iterator[ReportEntry]:
        self._check_header()
        if self.problems:
            return
        for row in self.cells.rows:
            if len(self.problems) < limits.PROBLEMS and (entry := self._entry(row)):
                self.entries.append(row)
                yield entry
        keys = self.columns.of(("number", "mark", "pour"))
        self.problems[:0] = merged_numbers(self.table, self.entries, numbers=self.columns.measured, keys=keys)

    def _needless_columns(self) -> set[int]:
        return super()._needless_columns() | needless_columns(self.table.headings)

    def _entry(self, row: Row) -> ReportEntry | None:
        cells, floor = self.cells, self.floor
        own = [cell.text for cell in row.cells if not cell.is_blank and not cell.is_inherited]
        if not own or row.cell(0).text == STAGE_ROW:
            return None
        written, number = folded(cells.cell(row, "mark").text), cells.cell(row, "number")
        if written not in self.marks:
            written = without_zeros(written)
        replaces = self._replaced.get(written) or self._replaced.get(folded(number.text))
        mark = None if written in floor.designs else floor.marks.get(written)
        design = floor.designs.get(written) or floor.design_of.get(mark or "")
        if design is None and replaces:
            design = floor.design_of.get(floor.marks.get(folded(replaces), ""))
        if design is None:
            self._pass_over(row, own)
            return None
        if (pours := self._pours(row, design)) is None:
            return None
        running = None if number.is_blank else running_number(number.text)
        return ReportEntry(self, row, design, pours, running, mark, replaces)

    def _pours(self, row: Row, design: str) -> tuple[str, ...] | None:
        """All of the mark's, unless the row, a line above it or its sheet names some."""
        cell, own = self.cells.cell(row, "pour"), self.floor.pours_of(design)
        if cell.is_blank and self._pour is None:
            return own
        named = [self._pour] if cell.is_blank else self.floor.pours_in(cell.text)
        places = sorted({own.index(pour) for pour in named if pour in own})
        if None in named:
            what, remedy = f"the floor has no pour {quoted(cell.text)}", suggest(cell.text, self.floor.pours)
        elif len(places) < len(set(named)) or places[-1] - places[0] >= len(places):
            written = "+".join(filter(None, named))
            what = f"mark {quoted(design)} is stressed with pour {'+'.join(own)}, not {written}"
            remedy = "correct the row's mark or pour, or the project if the site worked so"
        else:
            return tuple(own[place] for place in places)
        self.cells.report(row, self.columns.roles.get("pour", self.columns.roles["mark"]), what, remedy)
        return None

    def _pass_over(self, row: Row, own: list[str]) -> None:
        """A row without a mark of the floor is a fault, unless it is a heading, a note or another's."""
        cells, floor, column = self.cells, self.floor, self.columns.roles["mark"]
        cell = row.cell(column)
        if len(own) == 1 and own[0].lower().startswith("pour") and (pour := floor.pour_in(own[0])):
            self._pour = pour
            if len(own[0].split()) > 2:
                self.notes.append(row)
        elif other := floor.others.get(folded(cell.text)):
            self.others |= {other} if cells.has_values(row) else set()
        elif self._is_aside(row):
            return
        elif isinstance(cell.typed, Date):
            what = f"holds the date {cell.text}: Excel has turned the mark into it"
            cells.report(row, column, what, "format the column as text")
        elif not cell.is_blank and folded(cell.text) not in floor.in_file:
            cells.report(row, column, f"the floor has no mark {quoted(cell.text)}", self._remedy(cell.text))
        elif cell.is_blank and (self._was_read(row) or any(cells.count(row, role) for role in BROKEN)):
            cells.report(row, column, "the mark is missing", "give it in every row")
        elif cell.is_blank and cells.remarks(row):
            self.notes.append(row)

    def _was_read(self, row: Row) -> bool:
        """A spare row of a form may have the formula of its total."""
        total = self.cells.cell(row, "total")
        is_typed = not total.is_blank and not total.is_formula
        return is_typed or not all(row.cell(column).is_blank for column in self.columns.by_step)

    def _remedy(self, written: str) -> str:
        stem = self.floor.designs.get(folded(written)[:-1])
        if stem and written[-1].isalpha() and len(self.floor.pours_of(stem)) > 1:
            return (
                f"if the letter stands for a pour, write {quoted(stem)} and give the pour in a column 'Pour'"
            )
        return suggest(written, self.floor.tendons)
