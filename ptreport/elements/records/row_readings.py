"""The readings in one row of a record's table."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.errors import Place, quoted
from ptreport.elements.records.columns import StepAndEnd
from ptreport.elements.records.reading import Expected, Reading
from ptreport.elements.records.table_cells import TableCells
from ptreport.elements.records.wording import ENDS
from ptreport.reading.cells import Row

# In metres. Two ways to state one length may differ by this much.
ROUNDING = 2e-3


class TapeReading(NamedTuple):
    """The elongation `is_difference` if it comes from the readings at the datum and at full force."""

    elongation: float
    is_difference: bool = False
    draw_in: float | None = None


class RowReader:
    """Reads the row of one `mark`. What is wrong is reported to the `cells`."""

    def __init__(self, cells: TableCells, expected: Expected, row: Row, mark: str) -> None:
        self.cells, self.expected, self.row, self.mark = cells, expected, row, mark
        self.roles = cells.columns.roles

    def whole_tendon(self) -> Iterator[Reading]:
        """For a table with a column for each step, for the total, or for both."""
        cells, row, columns = self.cells, self.row, self.cells.columns.steps
        lengths = {
            key: length
            for key, column in columns.items()
            if (length := cells.length(row, column)) is not None
        }
        found = sorted(lengths, key=lambda key: key.step)
        total_column = self.roles.get("total")
        # A formula only adds the steps up.
        total = None if found and cells.cell(row, "total").is_formula else cells.length(row, total_column)
        if total and total_column is not None:
            if found:
                self._check_total(total, [lengths[key] for key in found])
            else:
                last = StepAndEnd(len(self.expected.ends), None)
                yield self._reading(total_column, last, TapeReading(total))._replace(is_total=True)
        for key in found:
            if self._is_pulled(columns[key], key):
                # What the row says once, such as the gauge, belongs to its last step.
                yield self._reading(columns[key], key, TapeReading(lengths[key]), with_gauge=key == found[-1])

    def one_pull(self) -> Iterator[Reading]:
        """For a table with a row for each step, or for each end in it."""
        if (tape := self._tape()) and (key := self._step_and_end()):
            yield self._reading(self.roles["mark"], key, tape)

    def _check_total(self, total: float, steps: list[float]) -> None:
        by_steps = steps[-1] if self.cells.record.readings == "totals" else sum(steps)
        if abs(total - by_steps) > ROUNDING + 0.01 * total:
            self._report(self.roles["total"], "does not agree with the steps", "correct one of them")

    def _tape(self) -> TapeReading | None:
        cells, row, roles = self.cells, self.row, self.roles
        earlier_problems = len(cells.problems)
        stated_in = roles.get("elongation")
        stated = cells.length(row, stated_in)
        datum = cells.length(row, roles.get("datum_reading"), signed=True)
        full = cells.length(row, roles.get("full_reading"), signed=True)
        seated = cells.length(row, roles.get("seated_reading"), signed=True)
        if stated is None and cells.is_typed_over(row):
            stated_in = roles["found"]
            stated = cells.length(row, stated_in)
        if "datum_reading" not in roles:
            datum = 0.0
        draw_in = None if full is None or seated is None else full - seated
        if full is not None and datum is not None:
            if full < datum:
                what, remedy = "is less than the reading at the datum", "check that the two are not swapped"
                self._report(roles["full_reading"], what, remedy)
            elif stated is not None and all(
                abs(stated + datum - end) > ROUNDING for end in (full, seated or full)
            ):
                what, remedy = (
                    "is not the difference of the two readings",
                    "correct it, or clear the readings",
                )
                self._report(stated_in, what, remedy)
            return TapeReading(full - datum, is_difference=True, draw_in=draw_in)
        if stated is not None:
            return TapeReading(stated, draw_in=draw_in)
        # A cell that could not be read is not blank.
        if len(cells.problems) == earlier_problems:
            if full is not None:
                what, remedy = (
                    "is blank beside a reading at full force",
                    "fill it in; write 0 if the tape was zeroed",
                )
                self._report(roles["datum_reading"], what, remedy)
            elif seated is not None:
                self._report(
                    roles.get("full_reading"), "is blank beside a reading after seating", "fill it in"
                )
        return None

    def _step_and_end(self) -> StepAndEnd | None:
        step, end = self.cells.cell(self.row, "step").text, self.cells.end(self.row)
        if not step and len(self.expected.ends) == 1:
            step = "1"
        match = re.fullmatch(r"(?:step ?)?([0-9]{1,3})(?:[.,]0*)?", step.lower())
        if not match:
            what, remedy = (
                f"{quoted(step)} is not the number of a step",
                "count the steps from 1 in a column 'step'",
            )
            self._report(self.roles.get("step"), what, remedy)
            return None
        if end and end not in ENDS:
            self._report(self.roles["end"], f"{quoted(end)} is not an end", "write left or right")
            return None
        key = StepAndEnd(int(match[1]), ENDS.get(end))
        return key if self._is_pulled(self.roles.get("step"), key) else None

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
        return Reading(
            mark=self.mark,
            step=key.step,
            end=key.end if len(self.expected.ends[key.step - 1]) > 1 else None,
            elongation=tape.elongation,
            place=Place(cells.table.sheet.file, row.number, column + 1),
            is_difference=tape.is_difference,
            draw_in=tape.draw_in,
            gauge=cells.gauge(row) if with_gauge else None,
            date=cells.date(row),
            jack=cells.cell(row, "jack").text or None,
            reel=cells.cell(row, "reel").text or None,
            temperature=cells.temperature(row),
            target_force=cells.target_force(row) if with_gauge else None,
        )

    def _report(self, column: int | None, what: str, remedy: str) -> None:
        self.cells.report(self.row, column, what, remedy)
