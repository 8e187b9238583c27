"""The readings in one row of a record's table."""

import re
from collections.abc import Iterator

from ptreport.core.errors import Place, quoted
from ptreport.elements.records.columns import StepAndEnd
from ptreport.elements.records.reading import Breakage, Expected, Reading
from ptreport.elements.records.shares import NamedShare, NoMatch, match_in_order, starts_at_datum
from ptreport.elements.records.table_cells import TableCells
from ptreport.elements.records.tape import ROUNDING, Tape, TapeReading, stated_since
from ptreport.elements.records.wording import ENDS
from ptreport.mechanics.ends import End
from ptreport.reading.cells import Row

# The reading at the datum, by mark, strand, and the first step of a pull with its end.
Datums = dict[tuple[str, int | None, StepAndEnd], float]


class RowReader:
    """Reads the row of one `mark`, or of one `strand` of it. What is wrong is reported to the `cells`."""

    def __init__(
        self, cells: TableCells, expected: Expected, row: Row, mark: str, strand: int | None
    ) -> None:
        self.cells, self.expected, self.row, self.mark, self.strand = cells, expected, row, mark, strand
        self.roles = cells.columns.roles

    def breakage(self) -> Breakage | None:
        wires, strands = (self.cells.count(self.row, role) for role in ("broken_wires", "broken_strands"))
        if wires is None and strands is None:
            return None
        column = self.roles["broken_strands" if strands or wires is None else "broken_wires"]
        return Breakage(self.strand, wires or 0, strands or 0, self._place(column))

    def whole_tendon(self) -> Iterator[Reading]:
        """For a table with a column for each step, for the total, or for both."""
        readings = list(self._by_step())
        total_column = self.roles.get("total")
        # A formula only adds the steps up.
        is_sum = readings and self.cells.cell(self.row, "total").is_formula
        total = None if is_sum else self.cells.length(self.row, total_column)
        if total and total_column is not None:
            if readings:
                self._check_total(total, readings)
            else:
                last = StepAndEnd(len(self.expected.ends), None)
                readings = [
                    self._reading(total_column, last, TapeReading(total, "tendon"))._replace(is_total=True)
                ]
        if readings and (slip := self._slip()) is not None:
            # The row's one slip belongs to the first pull that has a dead end.
            one_ended = [r for r in readings if len(self.expected.ends[r.step - 1]) == 1] or readings
            first = self.expected.first_of(one_ended[0].step)
            owner = [r for r in one_ended if self.expected.first_of(r.step) == first][-1]
            readings[readings.index(owner)] = owner._replace(slip=slip)
        yield from readings

    def _by_step(self) -> Iterator[Reading]:
        columns = self.cells.columns
        signed = any(step.may_fall for step in self.expected.steps)
        lengths = {
            key: length
            for key, column in columns.steps.items()
            if (length := self.cells.length(self.row, column, signed=signed)) is not None
        }
        found = sorted(lengths, key=lambda key: key.step)
        for key in found:
            if self._is_pulled(columns.steps[key], key) and (tape := self._in_column(key, lengths[key])):
                # What the row says once, such as the gauge, belongs to its last step.
                yield self._reading(columns.steps[key], key, tape, with_gauge=key == found[-1])

    def _in_column(self, key: StepAndEnd, length: float) -> TapeReading | None:
        cells, columns = self.cells, self.cells.columns
        if not columns.shares:
            return TapeReading(length, stated_since(cells, "step"))
        tape = TapeReading(length, stated_since(cells, "pull"))
        at_datum = columns.datums.get(StepAndEnd(self.expected.first_of(key.step), key.end))
        if at_datum is not None:
            datum = cells.length(self.row, at_datum, signed=True)
            if datum is None:
                if self.row.cell(at_datum).is_blank:
                    remedy = "fill it in; write 0 if the tape was zeroed"
                    self._report(at_datum, "is blank beside a later reading", remedy)
                return None
            if tape.since == "step" and datum:
                remedy = "write 0, or delete 'readings: increments' if these are readings of the tape"
                self._report(at_datum, "is at the datum, where no elongation is measured yet", remedy)
            elif tape.since != "step":
                tape = TapeReading(length - datum, "pull")
        seated = cells.length(self.row, self.roles.get("seated_reading"), signed=True)
        if seated is not None and key.step == len(self.expected.ends):
            if tape.since == "step":
                remedy = "give readings of the tape, and delete 'readings: increments'"
                self._report(self.roles["seated_reading"], "cannot be compared with increments", remedy)
            return tape._replace(is_difference=True, draw_in=length - seated)
        return tape

    def one_pull(self, datums: Datums) -> Iterator[Reading]:
        """For a table with a row for each step, or for each end in it. A datum is added to the `datums`."""
        tape = Tape(self.cells, self.expected, self.row)
        has_holds = any(step.holds for step in self.expected.steps)
        if tape.is_blank and (tape.datum is None or not has_holds):
            return
        share = NamedShare.of(self.cells.cell(self.row, "step").text)
        if (key := self._step_and_end(share)) is None:
            return
        first = StepAndEnd(self.expected.first_of(key.step), self._end(key))
        if key.step == first.step and tape.datum is not None:
            datums[self.mark, self.strand, first] = tape.datum
        if tape.is_blank:
            return
        if read := tape.read(key, datums.get((self.mark, self.strand, first)), is_share=share is not None):
            yield self._reading(self.roles["mark"], key, read)._replace(slip=self._slip())

    def _slip(self) -> float | None:
        return self.cells.length(self.row, self.roles.get("dead_end_slip"))

    def _check_total(self, total: float, readings: list[Reading]) -> None:
        by_pull: dict[StepAndEnd, float] = {}
        for reading in readings:
            key = StepAndEnd(
                1 if reading.since == "tendon" else self.expected.first_of(reading.step), reading.end
            )
            by_pull[key] = reading.elongation + (by_pull.get(key, 0.0) if reading.since == "step" else 0.0)
        # Where the first reading is the tape's zero, the total may leave it out.
        zero = sum(
            r.elongation for r in readings if self.expected.holds(r.step) and self._is_at_datum(r.step)
        )
        if all(abs(total + less - sum(by_pull.values())) > ROUNDING + 0.01 * total for less in (0.0, zero)):
            self._report(self.roles["total"], "does not agree with the steps", "correct one of them")

    def _is_at_datum(self, step: int) -> bool:
        return starts_at_datum(self.expected.steps[step - 1])

    def _step_and_end(self, share: NamedShare | None) -> StepAndEnd | None:
        step, end, column = (
            self.cells.cell(self.row, "step").text,
            self.cells.end(self.row),
            self.roles.get("step"),
        )
        if not step and len(self.expected.ends) == 1:
            step = "1"
        match = re.fullmatch(r"(?:step ?)?([0-9]{1,3})(?:[.,]0*)?", step.lower())
        if not match and not share:
            remedy = "count the steps from 1 in a column 'step'"
            self._report(column, f"{quoted(step)} is not the number of a step", remedy)
            return None
        if end and end not in ENDS:
            self._report(self.roles["end"], f"{quoted(end)} is not an end", "write left or right")
            return None
        if match:
            key = StepAndEnd(int(match[1]), ENDS.get(end))
            return key if self._is_pulled(column, key) else None
        assert share
        share = share._replace(end=share.end or ENDS.get(end))
        (stop,) = match_in_order([share], self.expected.steps)
        if isinstance(stop, NoMatch):
            self._report(column, *stop)
        elif stop.is_datum:
            remedy = "put its reading in a column 'reading at datum', or give the tendon a hold there"
            self._report(column, f"{share} is the datum, and no step", remedy)
        else:
            return StepAndEnd(stop.step, share.end)
        return None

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
            where = column if cells.columns.per_tendon else self.roles.get("elongation")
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
