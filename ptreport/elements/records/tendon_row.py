"""A row that holds a whole tendon or one end of it, with a column for each step, for the total, or both."""

from collections.abc import Iterator

from ptreport.elements.records.columns import StepAndEnd
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.row_reader import RowReader
from ptreport.elements.records.shares import starts_at_datum
from ptreport.elements.records.tape import ROUNDING, TapeReading, stated_since


class TendonRow(RowReader):
    def readings(self) -> list[Reading]:
        readings = list(self._by_step())
        total_column = self.roles.get("total")
        # A formula only adds the steps up.
        is_sum = readings and self.row.cell(total_column).is_formula
        total = None if is_sum else self.cells.length(self.row, total_column)
        if total and total_column is not None:
            if readings:
                self._check_total(total, readings)
            else:
                last = StepAndEnd(len(self.expected.ends), None)
                readings = [
                    self._reading(total_column, last, TapeReading(total, "tendon"))._replace(is_total=True)
                ]
        return self._with_slip(readings)

    def _by_step(self) -> Iterator[Reading]:
        steps = self.columns.steps
        signed = any(step.may_fall for step in self.expected.steps)
        lengths = {
            key: length
            for key, column in steps.items()
            if (length := self.cells.length(self.row, column, signed=signed)) is not None
        }
        found = sorted(lengths, key=lambda key: key.step)
        for key in found:
            if self._is_pulled(steps[key], key) and (tape := self._in_column(key, lengths[key])):
                # What the row says once, such as the gauge, belongs to its last step.
                yield self._reading(steps[key], key, tape, with_gauge=key == found[-1])

    def _in_column(self, key: StepAndEnd, length: float) -> TapeReading | None:
        cells, columns = self.cells, self.columns
        tape = TapeReading(length, stated_since(cells, "pull" if columns.run_on else "step"))
        at_datum = columns.datums.get(StepAndEnd(self.expected.first_of(key.step), key.end))
        if at_datum is not None:
            datum = cells.length(self.row, at_datum, signed=True)
            if datum is None:
                if self.row.cell(at_datum).is_blank:
                    remedy = "fill it in; write 0 if the tape was zeroed"
                    self._report(at_datum, "is blank beside a later reading", remedy)
                return None
            tape = self._from_zero(tape, datum, at_datum)
        seated = cells.length(self.row, self.roles.get("seated_reading"), signed=True)
        if seated is not None and not self.expected.holds(key.step):
            if tape.since == "step":
                remedy = "give readings of the tape, and delete 'readings: increments'"
                self._report(self.roles["seated_reading"], "cannot be compared with increments", remedy)
            return tape._replace(is_difference=True, draw_in=length - seated)
        return tape

    def _check_total(self, total: float, readings: list[Reading]) -> None:
        expected = self.expected
        by_pull: dict[StepAndEnd, float] = {}
        for reading in readings:
            key = StepAndEnd(1 if reading.since == "tendon" else expected.first_of(reading.step), reading.end)
            by_pull[key] = reading.elongation + (by_pull.get(key, 0.0) if reading.since == "step" else 0.0)
        # Where the first reading is the tape's zero, the total may leave it out.
        zero = sum(
            r.elongation
            for r in readings
            if expected.holds(r.step) and starts_at_datum(expected.steps[r.step - 1])
        )
        if all(abs(total + less - sum(by_pull.values())) > ROUNDING + 0.01 * total for less in (0.0, zero)):
            remedy = "correct one of them"
            if expected.holds(last := readings[-1].step):
                remedy = f"add the reading at lock-off, since the jack holds in step {last}"
            self._report(self.roles["total"], "does not agree with the steps", remedy)
