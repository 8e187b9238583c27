"""One table of a record: which of its rows are about which mark, and what is passed over."""

from collections.abc import Iterator, Mapping
from datetime import date as Date

from ptreport.core import limits
from ptreport.core.errors import quoted, suggest
from ptreport.elements.records.columns import BROKEN, Columns
from ptreport.elements.records.fitted_columns import fitted_columns, no_strand
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.reading_rows import ReadingRow, readings_in
from ptreport.elements.records.site_table import SiteTable
from ptreport.elements.records.table_cells import strand_number
from ptreport.elements.records.tendon_row import TendonRow
from ptreport.elements.records.wording import ENDS
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Row
from ptreport.reading.merged import merged_numbers
from ptreport.reading.tabular import HeadedRows, is_summary


def remedy_for_repeat(record: Record, mark: str, otherwise: str) -> str:
    new_mark = record.new_marks.get(mark, mark)
    return otherwise if new_mark == mark else f"mark the rows of the new tendon {quoted(new_mark)}"


class RecordTable(SiteTable):
    """A table that is read for one design or bed."""

    def __init__(
        self, record: Record, table: HeadedRows, expected: Expected, ends: Mapping[str, str]
    ) -> None:
        super().__init__(record, table, fitted_columns(record, table, expected), ends)
        self.expected = expected
        # By mark, strand and end.
        self._first_rows: dict[tuple[str, int | None, str], int] = {}
        # The tendons of a design with a quantity are marked T-1, T-2; on site they are 1 and 2.
        self.marks = {folded(mark.removeprefix(f"{expected.name}-")): mark for mark in expected.marks}
        self.marks = {**self.marks, **{folded(mark): mark for mark in expected.marks}}
        self.designs = {folded(design): design for design in expected.designs}
        self.designs |= {design: design for design in expected.designs}

    def readings(self) -> Iterator[Reading]:
        self._check_header()
        if self.problems:
            return
        cells, expected = self.cells, self.expected
        of_readings: list[ReadingRow] = []
        for row in cells.rows:
            if len(self.problems) >= limits.PROBLEMS or (mark := self._mark(row)) is None:
                continue
            self.entries.append(row)
            if remarks := cells.remarks(row):
                self.remarks.setdefault(mark, []).extend(remarks)
            strand = strand_number(cells.cell(row, "strand").text)
            if (columns := self._columns_of(row, strand)) is None:
                continue
            reader = TendonRow(cells, columns, expected, row, mark, strand)
            if breakage := reader.breakage():
                self.broken.setdefault(mark, []).append(breakage)
            if columns.per_tendon:
                yield from self._whole_tendon(reader, strand)
            elif columns.strands:
                of_readings += (
                    ReadingRow(cells, columns.of_strand(n), expected, row, mark, n) for n in columns.strands
                )
            else:
                of_readings.append(ReadingRow(cells, columns, expected, row, mark, strand))
        yield from readings_in(of_readings)
        self.problems[:] = sorted(dict.fromkeys(self.problems), key=lambda p: p.place.line if p.place else 0)
        # A merged number comes first, since it causes other faults in its rows.
        keys = self.columns.of(("tendon", "mark", "strand", "step", "end"))
        self.problems[:0] = merged_numbers(self.table, self.entries, numbers=self.columns.measured, keys=keys)

    def _whole_tendon(self, reader: TendonRow, strand: int | None) -> Iterator[Reading]:
        cells, row, mark = self.cells, reader.row, reader.mark
        if cells.cell(row, "mark").is_inherited and not cells.has_values(row):
            return
        if (first := self._first_rows.setdefault((mark, strand, cells.end(row)), row.number)) != row.number:
            twice = quoted(mark) if strand is None else f"strand {strand} of {quoted(mark)}"
            remedy = "keep one row"
            if any(len(ends) > 1 for ends in self.expected.ends):
                remedy += ", and head each end's columns as in 'step 1 left' or '100 % left'"
            what = f"{twice} is given twice, first in row {first}"
            cells.report(row, self.columns.roles["mark"], what, remedy_for_repeat(cells.record, mark, remedy))
        elif found := reader.readings():
            yield from found
        elif not (total := cells.cell(row, "total")).is_blank and not total.is_formula:
            self.zeros.append(row)

    def _columns_of(self, row: Row, strand: int | None) -> Columns | None:
        """Those of the row's end. None if its end or its strand is wrong."""
        cells, columns = self.cells, self.columns
        if columns.by_end and cells.has_values(row):
            if (end := ENDS.get(cells.end(row))) is None:
                what = f"{quoted(cells.end(row))} is not an end"
                cells.report(row, columns.roles["end"], what, "write left or right")
                return None
            columns = columns.by_end[end]
        # A share that is no step's is a fault only where it has a value: it may be another design's.
        for column in [column for column in columns.unmatched if not row.cell(column).is_blank]:
            cells.report(self.table.header, column, *columns.unmatched.pop(column))
        cell = cells.cell(row, "strand")
        if cell.is_blank or (strand is not None and 1 <= strand <= self.expected.strands):
            return columns
        cells.report(row, columns.roles["strand"], *no_strand(cell.text, self.expected))
        return None

    def _check_header(self) -> None:
        super()._check_header()
        header, columns, report = self.table.header, self.columns, self.cells.report
        steps = len(self.expected.ends)
        if (
            not columns.per_tendon
            and self.expected.first_of(steps) > 1
            and not columns.of(("step", "tendon"))
        ):
            remedy = "add a column 'step', or head the elongation 'total' if it covers all steps"
            report(header, None, f"there is no column for the step, and the tendon has {steps}", remedy)

    def _mark(self, row: Row) -> str | None:
        """None for a row that is not about this record, or is wrong."""
        cells = self.cells
        cell = cells.cell(row, "mark")
        mark = self.marks.get(folded(cell.text))
        if mark is None and self._is_aside(row):
            return None
        if cell.is_inherited and any(
            is_summary(row.cell(column).text) for column in self.columns.of(("step", "end"))
        ):
            return None
        if is_summary(cells.cell(row, "strand").text) or self._is_of_another_design(row):
            return None
        if mark is None:
            self._pass_over(row)
        return mark

    def _is_of_another_design(self, row: Row) -> bool:
        written = self.cells.cell(row, "tendon").text
        if not written:
            return False
        design = self.designs.get(written) or self.designs.get(folded(written))
        # On a floor's sheets in the same workbook, that column counts the tendons and the mark is the design.
        of_floor = self.expected.of_floors.get(folded(self.cells.cell(row, "mark").text))
        if design is None and of_floor != self.expected.name:
            design = of_floor
        if design is None:
            what, remedy = (
                f"there is no tendon or bed {quoted(written)}",
                suggest(written, self.expected.designs),
            )
            self.cells.report(row, self.columns.roles["tendon"], what, remedy)
        elif design != self.expected.name and self.cells.has_values(row):
            self.others.add(design)
        return design != self.expected.name

    def _pass_over(self, row: Row) -> None:
        """A row without a known mark is a fault, unless it is a note or has another record's mark."""
        cells, column = self.cells, self.columns.roles["mark"]
        cell = row.cell(column)
        if isinstance(cell.typed, Date):
            what = f"holds the date {cell.text}: Excel has turned the mark into it"
            cells.report(row, column, what, "format the column as text")
        elif not cell.text and (cells.has_values(row) or any(cells.count(row, role) for role in BROKEN)):
            cells.report(row, column, "the mark is missing", "give it in every row")
        elif not cell.text and cells.remarks(row):
            self.notes.append(row)
        elif cell.text and (
            cells.cell(row, "tendon").text or folded(cell.text) not in self.expected.other_marks
        ):
            what = f"{self.expected.name} has no mark {quoted(cell.text)}"
            cells.report(row, column, what, suggest(cell.text, self.expected.marks))
