"""What all rows of a record's table have in common, whichever readings they hold."""

from ptreport.core.errors import Place
from ptreport.elements.records.columns import Columns, StepAndEnd
from ptreport.elements.records.reading import Breakage, Expected, Reading
from ptreport.elements.records.table_cells import TableCells
from ptreport.elements.records.tape import TapeReading
from ptreport.mechanics.ends import End
from ptreport.reading.cells import Row


class RowReader:
    """Reads these `columns` of the row of one `mark`, or of one `strand` of it.

    What is wrong is reported to the `cells`.
    """

    def __init__(
        self, cells: TableCells, columns: Columns, expected: Expected, row: Row, mark: str, strand: int | None
    ) -> None:
        self.cells, self.columns, self.roles, self.expected = cells, columns, columns.roles, expected
        self.row, self.mark, self.strand = row, mark, strand if expected.strands > 1 else None

    def breakage(self) -> Breakage | None:
        wires, strands = (self.cells.count(self.row, role) for role in ("broken_wires", "broken_strands"))
        if wires is None and strands is None:
            return None
        column = self.roles["broken_strands" if strands or wires is None else "broken_wires"]
        return Breakage(self.strand, wires or 0, strands or 0, self._place(column))

    def _slip(self) -> float | None:
        return self.cells.length(self.row, self.roles.get("dead_end_slip"))

    def _with_slip(self, readings: list[Reading]) -> list[Reading]:
        """A row of several readings has one slip. It belongs to the first pull that has a dead end."""
        if readings and (slip := self._slip()) is not None:
            one_ended = [r for r in readings if len(self.expected.ends[r.step - 1]) == 1] or readings
            first = self.expected.first_of(one_ended[0].step)
            owner = [r for r in one_ended if self.expected.first_of(r.step) == first][-1]
            readings[readings.index(owner)] = owner._replace(slip=slip)
        return readings

    def _from_zero(self, tape: TapeReading, zero: float, column: int | None) -> TapeReading:
        """`zero` is what the tape showed at the datum's share, in that `column`."""
        if tape.since != "step":
            return tape._replace(elongation=tape.elongation - zero, since="pull")
        if zero:
            remedy = "write 0, or delete 'readings: increments' if these are readings of the tape"
            self._report(column, "is at the datum, where no elongation is measured yet", remedy)
        return tape

    def _is_pulled(self, column: int | None, key: StepAndEnd) -> bool:
        steps = self.expected.ends
        if not 1 <= key.step <= len(steps):
            self._report(
                column, f"there is no step {key.step}", f"{self.expected.name} has steps 1 to {len(steps)}"
            )
            return False
        if key.end and key.end not in steps[key.step - 1]:
            remedy = "correct the record, or the project if the site worked so"
            self._report(column, f"step {key.step} is not pulled from the {key.end}", remedy)
            return False
        return True

    def _reading(
        self, column: int, key: StepAndEnd, tape: TapeReading, *, with_gauge: bool = True
    ) -> Reading:
        cells, row = self.cells, self.row
        # Only a part of the tendon's whole stretch can be less than nothing.
        is_part = tape.since == "step" or (tape.since == "pull" and self.expected.first_of(key.step) > 1)
        may_be_negative = self.expected.may_fall(key.step) and (is_part or self._end(key) is not None)
        # A difference that is negative has been reported.
        if (
            tape.elongation < 0
            and not may_be_negative
            and not (tape.is_difference and "full_reading" in self.roles)
        ):
            where = column if self.columns.per_tendon else self.roles.get("elongation")
            self._report(where, "the elongation is negative", "give it as a positive length")
        return Reading(
            mark=self.mark,
            step=key.step,
            end=self._end(key),
            elongation=tape.elongation,
            place=self._place(column),
            is_difference=tape.is_difference,
            draw_in=tape.draw_in,
            gauge=cells.gauge(row) if with_gauge else None,
            date=cells.date(row),
            jack=cells.cell(row, "jack").text or None,
            reel=cells.cell(row, "reel").text or None,
            temperature=cells.temperature(row),
            target_force=cells.target_force(row) if with_gauge else None,
            since=tape.since,
            strand=self.strand,
        )

    def _end(self, key: StepAndEnd) -> End | None:
        """None for the whole step."""
        return key.end if len(self.expected.ends[key.step - 1]) > 1 else None

    def _place(self, column: int) -> Place:
        return Place(self.cells.table.sheet.file, self.row.number, column + 1)

    def _report(self, column: int | None, what: str, remedy: str) -> None:
        self.cells.report(self.row, column, what, remedy)
