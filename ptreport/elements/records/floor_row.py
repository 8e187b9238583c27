"""The readings in one row of an inspector's report on a floor."""

from collections.abc import Sequence

from ptreport.core.errors import quoted
from ptreport.core.printing import plural
from ptreport.elements.floors.results import LengthPull
from ptreport.elements.records.columns import StepAndEnd
from ptreport.elements.records.floor_marks import steps_of
from ptreport.elements.records.floor_table import ReportEntry
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.row_reader import RowReader
from ptreport.elements.records.tape import ROUNDING, TapeReading
from ptreport.reading.cells import UNSAVED_FORMULA


class ReportRow(RowReader):
    """Its ends are the `pulls` of its pours in order. These take the `steps` of those indices."""

    def __init__(self, entry: ReportEntry, mark: str, expected: Expected) -> None:
        table, floor = entry.table, entry.table.floor
        super().__init__(table.cells, table.columns, expected, entry.row, mark, None)
        lengths = floor.lengths_in(entry.design, entry.pours)
        self.entry, self.steps = entry, steps_of(lengths, floor.lengths[entry.design])
        self.pulls = [pull for length in lengths for pull in length.pulls]
        self.forces = floor.tendons[entry.design].detail.cable.end_forces

    def readings(self, earlier: Sequence[Reading]) -> list[Reading]:
        """`earlier` are those of the tendon's earlier pours."""
        faults = len(self.cells.problems)
        ends, total = self._ends(), self._total()
        if len(self.cells.problems) > faults:
            return []
        if not any(value for _, value in ends.values()) and not total:
            if ends or (total == 0 and not self.cells.cell(self.row, "total").is_formula):
                self.entry.table.zeros.append(self.row)
            return []
        if not ends:
            return self._with_slip(self._of_total(total or 0.0, earlier))
        # A formula only adds the ends up.
        is_typed = total and not self.cells.cell(self.row, "total").is_formula
        if total and is_typed and abs(total - sum(value for _, value in ends.values())) > ROUNDING:
            self._report(self.roles["total"], "is not the sum of the row's ends", "correct one of them")
        last = self._force(list(ends)[-1])
        readings = [
            # The row's one gauge reading holds for each pull that has the same target as its last.
            self._reading(
                column,
                StepAndEnd(pull.step, pull.end),
                TapeReading(value, "pull" if self.expected.first_of(pull.step) < pull.step else "step"),
                with_gauge=self._force(pull) == last,
            )
            for pull, (column, value) in ends.items()
        ]
        return self._with_slip(readings)

    def _force(self, pull: LengthPull) -> float:
        return self.forces[pull.step - 1][pull.end]

    def _ends(self) -> dict[LengthPull, tuple[int, float]]:
        """The column and the reading of each pull that has one. A zero where no jack stood is a blank."""
        read = [
            (key.step, column, value)
            for key, column in sorted(self.columns.steps.items())
            if (value := self.cells.length(self.row, column, signed=True)) is not None
        ]
        if len(self.pulls) == 1:
            read = [each for each in read if each[2]] or read[:1]
            read = [(number, column, value) for number, (_, column, value) in enumerate(read, 1)]
        for number, column, value in read:
            if value and number > len(self.pulls):
                self._report_unstressed(column)
        return {self.pulls[n - 1]: (column, value) for n, column, value in read if n <= len(self.pulls)}

    def _report_unstressed(self, column: int) -> None:
        entry = self.entry
        what = f"has a further reading, but mark {quoted(entry.design)} has {plural(len(self.pulls), 'pull')}"
        if len(entry.pours) < len(entry.table.floor.pours_of(entry.design)):
            what += f" in pour {'+'.join(entry.pours)}"
        self._report(column, what, "correct the row, or the mark's ends in the project if the site worked so")

    def _total(self) -> float | None:
        if self.cells.cell(self.row, "total").text == UNSAVED_FORMULA and self.columns.steps:
            return None
        return self.cells.length(self.row, self.roles.get("total"))

    def _of_total(self, total: float, earlier: Sequence[Reading]) -> list[Reading]:
        column, key = self.roles["total"], StepAndEnd(self.steps.stop, None)
        if self.expected.first_of(key.step) == self.steps.start + 1:
            return [self._reading(column, key, TapeReading(total, "pull" if self.steps[1:] else "step"))]
        if (before := self._total_before(earlier)) is None:
            what = "covers several pulls, and the tendon's earlier pour is not fully recorded"
            self._report(column, what, "give each end's reading, or add the earlier pour")
            return []
        reading = self._reading(column, key, TapeReading(before + total, "tendon"))
        last = max(self.forces[key.step - 1].values())
        alike = {pull.step for pull in self.pulls if max(self.forces[pull.step - 1].values()) == last}
        is_total = len(self.steps) == len(self.expected.ends)
        return [reading._replace(is_total=is_total, same_gauge=tuple(sorted(alike - {key.step})))]

    def _total_before(self, earlier: Sequence[Reading]) -> float | None:
        """The tendon's running total before this row. None if a pull is missing."""
        total, covered = 0.0, 0
        for reading in earlier:
            total = reading.elongation + (0.0 if reading.since == "tendon" else total)
            covered = reading.step if reading.since == "tendon" else covered
        read = {
            (r.step, end) for r in earlier for end in self.expected.ends[r.step - 1] if r.end in (None, end)
        }
        lengths = self.entry.table.floor.lengths[self.entry.design]
        pulls = (
            pull for length in lengths for pull in length.pulls if covered < pull.step <= self.steps.start
        )
        return total if all((pull.step, pull.end) in read for pull in pulls) else None
