"""One reading from the site, and what a record is expected to be about."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date as Date
from types import MappingProxyType
from typing import Literal, NamedTuple

from ptreport.core.errors import Place
from ptreport.mechanics.ends import End

# From the start of what an elongation runs.
Since = Literal["step", "pull", "tendon"]


class ExpectedStep(NamedTuple):
    """`first` is the number of its pull's first step. Shares are by end, of the force that is locked off.

    A step `may_fall` if a sound reading can be less than the one before it.
    """

    first: int
    shares: Mapping[End, float]
    datum_shares: Mapping[End, float]
    holds: bool
    may_fall: bool


class Expected(NamedTuple):
    """What the project says the record is about. `ends` has the ends pulled in each step.

    A bed has no `steps`. The tape `starts_at_zero` where the tendon's sheets ask for no reading at the datum.
    `of_floors` has the floors' designs by their folded spelling.
    """

    name: str
    marks: Sequence[str]
    ends: Sequence[tuple[End, ...]]
    designs: Collection[str]
    other_marks: Collection[str]
    steps: Sequence[ExpectedStep] = ()
    strands: int = 1
    after_seating: bool = False
    starts_at_zero: bool = False
    of_floors: Mapping[str, str] = MappingProxyType({})

    @property
    def is_bed(self) -> bool:
        return not any(self.ends)

    @property
    def has_holds(self) -> bool:
        return any(step.holds for step in self.steps)

    def first_of(self, step: int) -> int:
        """The step with which that one's pull begins."""
        return self.steps[step - 1].first if self.steps else step

    def holds(self, step: int) -> bool:
        return bool(self.steps) and self.steps[step - 1].holds

    def may_fall(self, step: int) -> bool:
        return bool(self.steps) and self.steps[step - 1].may_fall


class Breakage(NamedTuple):
    """What one row says is broken. `strand` is the row's own, if it is about one."""

    strand: int | None
    wires: int
    strands: int
    place: Place


class Gauge(NamedTuple):
    value: float
    is_pressure: bool


class Reading(NamedTuple):
    """`end` is None for a whole step. `draw_in` is the reading at full force less that after seating.

    An `is_total` reading stands on the last step, and covers all of them. `strand` is None for the whole
    tendon. The `slip` at the dead end has not been taken off the elongation. The gauge reading also holds
    for the earlier steps whose numbers are in `same_gauge`.
    """

    mark: str
    step: int
    end: End | None
    elongation: float
    place: Place
    is_difference: bool = False
    draw_in: float | None = None
    gauge: Gauge | None = None
    date: Date | None = None
    jack: str | None = None
    reel: str | None = None
    temperature: float | None = None
    target_force: float | None = None
    is_total: bool = False
    since: Since = "step"
    strand: int | None = None
    slip: float | None = None
    same_gauge: tuple[int, ...] = ()

    @property
    def gauged_steps(self) -> tuple[int, ...]:
        return (*self.same_gauge, self.step) if self.gauge else ()
