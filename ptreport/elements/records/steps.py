"""From the readings of one tendon, or of one strand, to the elongation of each step and pull."""

from collections.abc import Sequence

from ptreport.core.errors import InputError, quoted, refuse
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import InPull
from ptreport.elements.records.shares import starts_at_datum
from ptreport.elements.records.tape import ROUNDING
from ptreport.elements.records.theory import Theory
from ptreport.mechanics.ends import End

# In metres: what sums and differences of equal readings may differ by.
_NOISE = 1e-12
# None stands for the whole step.
ByEnd = dict[End | None, float]


class MeasuredSteps:
    """By step: its own elongation as read, and the running total less the slip, where the record tells them.

    A hold need not be read: the next step then includes it. `in_pull` has what was read since the start of
    the pull, by the step's number and the reading's end, and under no end for the whole step.
    """

    def __init__(self, record: Record, theory: Theory, readings: Sequence[Reading]) -> None:
        self.record, self.cable, self.basis = record, theory.cable, theory.basis
        self.steps: list[float | None] = []
        self.totals: list[float | None] = []
        self.in_pull: dict[tuple[int, End | None], InPull] = {}
        self.slip: float | None = None
        self._expected = theory.expected_steps
        # As read: the running totals, and what a running reading shows at the datum.
        self._totals: list[float | None] = []
        self._zero: ByEnd = {}
        for pull in self.cable.design.pulls:
            self._pull(pull, [reading for reading in readings if reading.step - 1 in pull])

    def over(self, steps: range) -> InPull | None:
        """What was read in these steps, which make up whole pulls."""
        pulls = [self.in_pull.get((pull.stop, None)) for pull in self.cable.design.pulls if pull[0] in steps]
        if all(pulls):
            return InPull(
                sum(each.elongation for each in pulls if each), sum(each.slip for each in pulls if each)
            )
        # Running totals may skip a pull in between.
        as_read, net = [0.0, *self._totals], [0.0, *self.totals]
        ends = [totals[index] for totals in (as_read, net) for index in (steps.start, steps.stop)]
        if len(known := [value for value in ends if value is not None]) < len(ends):
            return None
        elongation = known[1] - known[0]
        return InPull(elongation, elongation - (known[3] - known[2]))

    def _pull(self, pull: range, readings: Sequence[Reading]) -> None:
        if len({reading.end is None for reading in readings}) > 1:
            what = "some steps of this pull are read at each end, and others as a whole"
            raise _refusal(readings[-1], what, "give all of them in one way")
        if not any(reading.since == "tendon" for reading in readings):
            self._zero = {}
        before = self._totals[-1] if self._totals else 0.0
        earlier_slip, slips = self.slip or 0.0, self._slips(pull, readings)
        so_far: ByEnd = {}
        last_at: dict[End | None, int] = {}
        last_read = 0.0
        for index in pull:
            found, slip = [r for r in readings if r.step == index + 1], slips[index]
            total = None
            for reading in found:
                value = self._value(reading, before, so_far.get(reading.end, 0.0))
                if reading.since == "tendon" and reading.end is None:
                    total = value
                    self._refuse_fall(reading, value, *self._last_total())
                    if before is None:
                        continue
                    value -= before
                elif reading.since != "step":
                    self._refuse_fall(
                        reading, value, so_far.get(reading.end, 0.0), last_at.get(reading.end, index)
                    )
                so_far[reading.end], last_at[reading.end] = value, index + 1
                self.in_pull[reading.step, reading.end] = InPull(value, slip)
            increment = None
            ends = self.cable.end_forces[index]
            if so_far and found and (found[0].end is None or len(found) == len(ends)):
                whole = sum(so_far.values())
                increment, last_read = whole - last_read, whole
                self.in_pull[index + 1, None] = InPull(whole, slip)
                if total is None and before is not None:
                    total = before + whole
            if total is not None and total < earlier_slip + slip and slip:
                raise _refusal(
                    found[0], "the slip at the dead end is more than the elongation", "correct one"
                )
            self.steps.append(increment)
            self._totals.append(total)
            self.totals.append(None if total is None else total - earlier_slip - slip)

    def _value(self, reading: Reading, before: float | None, so_far: float) -> float:
        """Since the start of the pull, or of the tendon for a running total of a whole step."""
        value, index = self._on_basis(reading), reading.step - 1
        pull = self.cable.pulls[index]
        if reading.since == "tendon" and reading.end and (pull[0] or len(pull) == 1):
            what, remedy = (
                "a running total is given for one of two ends",
                "give one total for the step, or increments",
            )
            raise _refusal(reading, what, remedy)
        if starts_at_datum(self._expected[index]):
            if reading.since == "step" and not reading.is_difference and value > ROUNDING:
                what = f"step {reading.step} stops at the datum, where no elongation is measured yet"
                raise _refusal(
                    reading, what, "write 0, or say 'readings: totals' if these are readings of the tape"
                )
            if reading.since != "step":
                self._zero[reading.end] = value - ((before or 0.0) if reading.since == "tendon" else 0.0)
        if reading.since == "step":
            return so_far + value
        return value - self._zero.get(reading.end, 0.0)

    def _on_basis(self, reading: Reading) -> float:
        """The reading's elongation, less its draw-in if the record is judged after seating."""
        if (
            self.basis != "after_seating"
            or not reading.is_difference
            or self._expected[reading.step - 1].holds
        ):
            return reading.elongation
        if reading.draw_in is None:
            what = "there is no reading after seating, which 'measured: after_seating' needs"
            raise _refusal(reading, what, "fill it in, or leave 'measured' out")
        return reading.elongation - reading.draw_in

    def _last_total(self) -> tuple[float, int]:
        """The latest running total, and the number of its step."""
        known = [(total, number) for number, total in enumerate(self._totals, 1) if total is not None]
        return known[-1] if known else (0.0, 0)

    def _refuse_fall(self, reading: Reading, value: float, last: float, last_step: int) -> None:
        if value >= last - _NOISE or any(step.may_fall for step in self._expected[last_step : reading.step]):
            return
        remedy = "correct it, or say 'readings: increments' if these are increments"
        if self.record.readings == "totals":
            remedy = "correct it, or delete 'readings: totals' if these are increments"
        raise _refusal(
            reading, f"the running total of {quoted(reading.mark)} falls in step {reading.step}", remedy
        )

    def _slips(self, pull: range, readings: Sequence[Reading]) -> dict[int, float]:
        """The pull's slip so far, by the index of the step. Like the assumed one, it grows with the force."""
        slip, earlier = 0.0, self.slip or 0.0
        for reading in readings:
            if reading.slip is None:
                continue
            if reading.slip and self.cable.design.stressing[pull[0]].end == "both" and not reading.is_total:
                what = f"step {reading.step} is pulled at both ends, so it has no dead end to slip"
                raise _refusal(reading, what, "leave the slip blank")
            # A slip runs from where its reading does.
            runs_from = {"step": slip, "pull": 0.0, "tendon": -earlier}[reading.since]
            slip = max(slip, runs_from + reading.slip)
            self.slip = earlier + slip
        if not slip:
            return dict.fromkeys(pull, 0.0)
        forces, last = self.cable.jack_forces, readings[-1].step - 1
        start = self.cable.starting_force(pull[0], next(iter(self.cable.end_forces[pull[0]])))
        gains = {index: max(forces[pull[0] : index + 1]) - start for index in pull}
        return {
            index: slip * gains[index] / gains[last] if index < last and gains[last] else slip
            for index in pull
        }


def _refusal(reading: Reading, what: str, remedy: str) -> InputError:
    return refuse((), f"row {reading.place.line}: {what}", remedy, reading.place)
