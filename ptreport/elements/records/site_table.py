"""What all tables of a record share: their faults, their remarks, and what is passed over."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.errors import Problem, quoted, suggest
from ptreport.core.words import Message
from ptreport.elements.records.columns import Columns, own_columns
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Breakage
from ptreport.elements.records.shares import with_own_unit
from ptreport.elements.records.table_cells import TableCells
from ptreport.elements.tendons.model import folded
from ptreport.reading.cells import Row
from ptreport.reading.merged import filled_down
from ptreport.reading.table_warnings import abridged, formatting_warnings, unread_columns, unread_row
from ptreport.reading.tabular import HeadedRows, is_summary, overflowing


class SiteTable:
    """Its lists are filled in while its rows are read.

    `ends` has the English for the names that the table gives to the ends.
    """

    def __init__(self, record: Record, table: HeadedRows, columns: Columns, ends: Mapping[str, str]) -> None:
        self.columns = columns
        table = table._replace(headings=[with_own_unit(heading) for heading in table.headings])
        self.table = filled_down(table, self.columns.taken - self.columns.measured)
        self.cells = TableCells(record, self.table, self.columns, ends)
        self.problems = self.cells.problems
        # The other designs that have readings here.
        self.others: set[str] = set()
        # The rows about this record's marks, and those that say something about no mark.
        self.entries: list[Row] = []
        self.notes: list[Row] = []
        # By mark, whether or not its row has a reading.
        self.remarks: dict[str, list[str]] = {}
        self.broken: dict[str, list[Breakage]] = {}
        # The rows whose total is zero, and so is no reading.
        self.zeros: list[Row] = []
        # The marks that a row may have, by their folded spelling.
        self.marks: Mapping[str, str] = {}

    def warnings(self) -> Iterator[Problem]:
        """What is passed over, and what is read although it looks withdrawn. Call it after `readings`."""
        table, columns, cells, sheet = self.table, self.columns, self.cells, self.table.sheet
        known = columns.taken | self._needless_columns()
        remedy = Message(
            "if it matters, give it a usual heading such as 'Remarks', or name it under 'columns'"
        )
        yield from unread_columns(table, self.entries, known, remedy)
        used = [row for row in self.entries if cells.has_values(row) or cells.remarks(row)]
        yield from formatting_warnings(table, used, columns.taken)
        remedy = Message("to have it printed, put it in a column 'Remarks' beside its mark")
        yield from abridged(unread_row(sheet, row, remedy) for row in self.notes)
        yield from abridged(
            unread_row(sheet, row, Message("move it below the headings"))
            for row in sheet.rows
            if row.number < table.header.number
            and folded(cells.cell(row, "mark").text) in self.marks
            and cells.has_values(row)
        )
        for column in columns.of(("gauge", "dead_end_slip")):
            what = Message("is not judged, since the row has no elongation")
            yield from abridged(
                sheet.notice(row.number, column, table.title(column), what, Message("fill in the elongation"))
                for row in self.entries
                if not row.cell(column).is_blank and not cells.has_values(row)
            )
        for column in columns.of(["total"]) or columns.by_step[:1]:
            what, remedy = Message("is zero, which is taken as not yet stressed"), Message("leave it blank")
            yield from abridged(
                sheet.notice(row.number, column, table.title(column), what, remedy) for row in self.zeros
            )

    def _needless_columns(self) -> set[int]:
        """Those that are not read, and get no warning."""
        return own_columns(self.table.headings, self.columns)

    def _check_header(self) -> None:
        header, columns, report = self.table.header, self.columns, self.cells.report
        self.problems += overflowing(self.table.sheet, header, self.cells.rows)
        for column in columns.repeated:
            remedy = "rename one, or name the right one under 'columns'"
            report(header, column, "another column holds the same thing", remedy)
        for written in columns.not_found:
            remedy = suggest(written, [heading.text for heading in self.table.headings])
            report(header, None, f"there is no column {quoted(written)}", remedy)

    def _is_aside(self, row: Row) -> bool:
        """For a row without a known mark: whether it is no entry. One that says something is noted."""
        filled = [each.text for each in row.cells if each.text and not each.is_inherited]
        if not self._is_remark(filled):
            return False
        if not is_summary(filled[0]) or filled[0].lower().startswith("note") or self.cells.remarks(row):
            self.notes.append(row)
        return True

    def _is_remark(self, filled: Sequence[str]) -> bool:
        """A total, a footer or a sentence, but never a row of readings with the wrong delimiter."""
        if folded(re.split(r"[;,|\s]", filled[0])[0]) in self.marks:
            return False
        return is_summary(filled[0]) or (len(filled) == 1 and " " in filled[0])
