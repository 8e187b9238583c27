"""Rows that hold one reading each: that of a step, or of one end in it."""

import re
from collections.abc import Iterator, Sequence

from ptreport.core.errors import quoted
from ptreport.elements.records.columns import Columns, StepAndEnd
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.row_reader import RowReader
from ptreport.elements.records.shares import NamedShare, NoMatch, match_in_order
from ptreport.elements.records.table_cells import TableCells
from ptreport.elements.records.tape import Tape, TapeReading, stated_since
from ptreport.elements.records.wording import ENDS
from ptreport.reading.cells import Row

# A mark, its strand, and the first step of a pull with its end.
_Pull = tuple[str, int | None, StepAndEnd]


class ReadingRow(RowReader):
    """`key` is None if the row has nothing to read. One that `is_zero` is headed by the datum's share."""

    def __init__(
        self, cells: TableCells, columns: Columns, expected: Expected, row: Row, mark: str, strand: int | None
    ) -> None:
        super().__init__(cells, columns, expected, row, mark, strand)
        self.tape = Tape(cells, self.roles, expected, row)
        self.share: NamedShare | None = None
        self.key: StepAndEnd | None = None
        self.is_zero = False
        if not self.tape.is_blank or (expected.has_holds and self.tape.datum is not None):
            self._find_step()

    def pull(self, key: StepAndEnd) -> _Pull:
        return self.mark, self.strand, StepAndEnd(self.expected.first_of(key.step), self._end(key))

    def reading(self, key: StepAndEnd, datum: float | None, zero: "ReadingRow | None") -> Reading | None:
        """`datum` is the pull's reading in the column for it, and `zero` its row at the datum's share."""
        read = self.tape.read(key, datum, is_share=self.share is not None)
        if read is None:
            return None
        if zero and self.tape.datum is None and datum is None:
            read = zero.taken_off(read._replace(since=stated_since(self.cells, "pull")))
        return self._reading(self.roles["mark"], key, read)._replace(slip=self._slip())

    def taken_off(self, later: TapeReading) -> TapeReading:
        """For the row at the datum's share."""
        value = self.tape.stated if self.tape.full is None else self.tape.full
        return self._from_zero(later, value or 0.0, self.roles.get("elongation"))

    def report_of_step(self, what: str, remedy: str) -> None:
        self._report(self.roles.get("step"), what, remedy)

    def _find_step(self) -> None:
        step, end = self._step_text(), self.cells.end(self.row)
        number = re.fullmatch(r"(?:step ?)?([0-9]{1,3})(?:[.,]0*)?", step.lower())
        self.share = NamedShare.of(step)
        if not number and not self.share:
            remedy = "count the steps from 1 in a column 'step'"
            self.report_of_step(f"{quoted(step)} is not the number of a step", remedy)
        elif end and end not in ENDS:
            self._report(self.roles["end"], f"{quoted(end)} is not an end", "write left or right")
        elif number:
            key = StepAndEnd(int(number[1]), ENDS.get(end))
            self.key = key if self._is_pulled(self.roles.get("step"), key) else None
        elif self.share:
            share = self.share._replace(end=self.share.end or ENDS.get(end))
            (stop,) = match_in_order([share], self.expected.steps)
            if isinstance(stop, NoMatch):
                self.report_of_step(*stop)
            else:
                self.key, self.is_zero = StepAndEnd(stop.step, share.end), stop.is_datum

    def _step_text(self) -> str:
        """A tendon's only pull needs no step: the reading is then that at lock-off."""
        column, steps = self.roles.get("step"), len(self.expected.ends)
        text = self.row.cell(column).text
        if not text and (steps == 1 or (column is None and self.expected.first_of(steps) == 1)):
            return str(steps)
        is_percent = column is not None and "%" in self.cells.table.title(column)
        return f"{text} %" if is_percent and text and "%" not in text else text


def readings_in(rows: Sequence[ReadingRow]) -> Iterator[Reading]:
    """The rows may be in any order, so the datum of each pull is found first."""
    keyed = [(row, row.key, row.pull(row.key)) for row in rows if row.key]
    datums = {
        pull: row.tape.datum
        for row, key, pull in keyed
        if key.step == pull[2].step and row.tape.datum is not None
    }
    zeros: dict[_Pull, ReadingRow] = {}
    for row, _, pull in keyed:
        if row.is_zero and not row.tape.is_blank and (first := zeros.setdefault(pull, row)) is not row:
            row.report_of_step(f"the datum is given twice, first in row {first.row.number}", "keep one")
    with_zero = {first.step for _, _, first in zeros}
    for row, key, pull in keyed:
        if row.is_zero or row.tape.is_blank:
            continue
        if pull[2].step in with_zero and pull not in zeros and pull not in datums:
            what = f"{quoted(row.mark)} has no reading at the datum of this pull, and other rows have one"
            row.report_of_step(what, "add its row; write 0 if the tape was zeroed")
        elif reading := row.reading(key, datums.get(pull), zeros.get(pull)):
            yield reading
