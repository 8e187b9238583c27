"""The elongation in a row that holds one reading: as stated, or from the readings of the tape."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.elements.records.columns import ColumnRole, StepAndEnd
from ptreport.elements.records.reading import Expected, Since
from ptreport.elements.records.table_cells import TableCells
from ptreport.reading.cells import Row

# In metres. Two ways to state one length may differ by this much.
ROUNDING = 2e-3


class TapeReading(NamedTuple):
    """The elongation `is_difference` if it comes from the readings at the datum and at full force."""

    elongation: float
    since: Since = "step"
    is_difference: bool = False
    draw_in: float | None = None


def stated_since(cells: TableCells, otherwise: Since) -> Since:
    """What the project says of the record's elongations comes first."""
    if cells.record.readings is None:
        return otherwise
    return "tendon" if cells.record.readings == "totals" else "step"


class Tape:
    """The lengths in one row. What is wrong is reported to the `cells`."""

    def __init__(
        self, cells: TableCells, roles: Mapping[ColumnRole, int], expected: Expected, row: Row
    ) -> None:
        self.cells, self.expected, self.row, self.roles = cells, expected, row, roles
        earlier_problems = len(cells.problems)
        self.stated_in: ColumnRole = "elongation"
        may_fall = any(step.may_fall for step in expected.steps)
        self.stated = self._length("elongation", signed=may_fall)
        self.datum = self._length("datum_reading")
        self.full, self.seated = self._length("full_reading"), self._length("seated_reading")
        if self.stated is None and cells.is_typed_over(row):
            self.stated_in, self.stated = "found", self._length("found", signed=may_fall)
        # A cell that could not be read is not blank.
        self.is_legible = len(cells.problems) == earlier_problems

    @property
    def is_blank(self) -> bool:
        """It may still have a datum."""
        return self.stated is None and self.full is None and self.seated is None

    def read(self, key: StepAndEnd, pull_datum: float | None, *, is_share: bool) -> TapeReading | None:
        """`pull_datum` is the reading at the datum in the first step of the pull."""
        expected, full, seated = self.expected, self.full, self.seated
        goes_on = expected.first_of(key.step) != key.step
        datum = pull_datum if self.datum is None and goes_on else self.datum
        if datum is None and ("datum_reading" not in self.roles or expected.starts_at_zero):
            datum = 0.0
        # A datum of its own means that the strand was marked afresh.
        is_afresh = self.datum is not None and (
            self.datum != pull_datum or self.cells.record.readings == "increments"
        )
        on_tape: Since = "pull" if goes_on and not is_afresh else "step"
        if seated is not None and expected.holds(key.step):
            remedy = "move it to the step that locks off"
            self._report("seated_reading", f"is given for step {key.step}, in which the jack holds", remedy)
            return None
        draw_in = None if full is None or seated is None else full - seated
        if full is not None and datum is not None:
            self._check_difference(
                datum, full, may_fall=on_tape == "step" and goes_on and expected.may_fall(key.step)
            )
            return TapeReading(full - datum, on_tape, is_difference=True, draw_in=draw_in)
        if self.stated is not None:
            runs_on = is_share or self.stated_in == "found"
            return TapeReading(
                self.stated, stated_since(self.cells, "pull" if runs_on else "step"), False, draw_in
            )
        if full is None and seated is not None and datum is not None and expected.after_seating:
            return TapeReading(seated - datum, on_tape)
        if self.is_legible:
            self._report_blank()
        return None

    def _check_difference(self, datum: float, full: float, *, may_fall: bool) -> None:
        if full < datum and not may_fall:
            what, remedy = "is less than the reading at the datum", "check that the two are not swapped"
            self._report("full_reading", what, remedy)
        elif self.stated is not None:
            # After a hold it may be the step's own, which the row alone cannot tell.
            is_comparable = self.datum is not None or not self.expected.has_holds
            ends = (full, self.seated or full)
            if is_comparable and all(abs(self.stated + datum - end) > ROUNDING for end in ends):
                remedy = "correct it, or clear the readings"
                self._report(self.stated_in, "is not the difference of the two readings", remedy)

    def _report_blank(self) -> None:
        no_datum = "fill it in; write 0 if the tape was zeroed"
        if self.full is not None:
            self._report("datum_reading", "is blank beside a reading at full force", no_datum)
        elif self.expected.after_seating:
            self._report("datum_reading", "is blank beside a reading after seating", no_datum)
        elif "full_reading" in self.roles:
            self._report("full_reading", "is blank beside a reading after seating", "fill it in")
        else:
            remedy = "add the reading at full force, or give the tendon 'measured: after_seating'"
            self._report("seated_reading", "is the row's only reading", remedy)

    def _length(self, role: ColumnRole, *, signed: bool = True) -> float | None:
        return self.cells.length(self.row, self.roles.get(role), signed=signed)

    def _report(self, role: ColumnRole, what: str, remedy: str) -> None:
        self.cells.report(self.row, self.roles.get(role), what, remedy)
