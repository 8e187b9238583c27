"""The anchor set that a tendon's readings show."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.elements.records.gauges import end_of, target_force
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.theory import Theory


class MeasuredSet(NamedTuple):
    """`recovery` is what the strand in the jack gives back as the jack is let down."""

    reading: Reading
    recovery: float
    assumed: float

    @property
    def value(self) -> float:
        return (self.reading.draw_in or 0.0) - self.recovery


def governing_set(record: Record, theory: Theory, readings: Sequence[Reading]) -> MeasuredSet | None:
    """The one that is the most above the set that is assumed at its anchor."""
    sets = (_measured_set(record, theory, reading) for reading in readings if reading.draw_in is not None)
    return max(sets, key=lambda found: found.value - found.assumed, default=None)


def _measured_set(record: Record, theory: Theory, reading: Reading) -> MeasuredSet:
    cable, index = theory.cable, reading.step - 1
    end = end_of(cable, reading)
    left_on_jack = 0.0 if record.let_down_to == "zero" else cable.datum_force(index, end)
    recovery = cable.stretch_in_jack(end, target_force(cable, reading) - left_on_jack)
    return MeasuredSet(reading, recovery if theory.basis == "at_jack" else 0.0, cable.anchor_set(index, end))
