"""A table of a floor's record in the form of any other record, such as the general workbook."""

from collections.abc import Iterator, Mapping

from ptreport.core.errors import quoted, suggest
from ptreport.elements.records.fitted_columns import fitted_columns
from ptreport.elements.records.floor_marks import FloorMarks
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.record_table import RecordTable
from ptreport.elements.records.site_table import SiteTable
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Row
from ptreport.reading.tabular import HeadedRows


class TableOfDesigns(SiteTable):
    """Its rows are sorted by design once, and each design reads only its own."""

    def __init__(
        self,
        record: Record,
        table: HeadedRows,
        ends: Mapping[str, str],
        floor: FloorMarks,
        expected: Mapping[str, Expected],
    ) -> None:
        longest = max(expected.values(), key=lambda each: len(each.ends))
        super().__init__(
            record, table, fitted_columns(record, table, longest._replace(designs=expected)), ends
        )
        self.record, self.ends, self.floor, self.expected = record, ends, floor, expected
        self.marks = {folded(mark): design for design, each in expected.items() for mark in each.marks}

    def readings(self) -> Iterator[Reading]:
        self._check_header()
        if self.problems:
            return
        by_design: dict[str, list[Row]] = {}
        for row in self.cells.rows:
            if design := self._design(row):
                by_design.setdefault(design, []).append(row)
        for design, rows in by_design.items():
            part = RecordTable(self.record, self.table._replace(rows=rows), self.expected[design], self.ends)
            part.cells.read_like(self.cells)
            yield from part.readings()
            self.problems += part.problems
            self.entries += part.entries
            self.notes += part.notes
            self.zeros += part.zeros
            self.remarks |= part.remarks
            self.broken |= part.broken

    def _design(self, row: Row) -> str | None:
        """None for a row that is not about this floor, or is wrong."""
        cells, floor = self.cells, self.floor
        named, mark = cells.cell(row, "tendon").text, cells.cell(row, "mark").text
        key = folded(named or mark)
        if design := floor.designs.get(key) or (not named and self.marks.get(key)):
            return design
        if other := floor.others.get(key):
            self.others |= {other} if cells.has_values(row) else set()
        elif self._is_aside(row) or (not named and key in floor.in_file):
            return None
        elif key:
            column = self.columns.roles["tendon" if named else "mark"]
            remedy = suggest(named, floor.tendons) if named else suggest(mark, floor.design_of)
            cells.report(row, column, f"the floor has no mark {quoted(named or mark)}", remedy)
        elif cells.has_values(row):
            cells.report(row, self.columns.roles["mark"], "the mark is missing", "give it in every row")
        elif cells.remarks(row):
            self.notes.append(row)
        return None
