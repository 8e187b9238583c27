"""One reading from the site, and what a record is expected to be about."""

from collections.abc import Collection, Sequence
from datetime import date as Date
from typing import NamedTuple

from ptreport.core.errors import Place
from ptreport.mechanics.ends import End


class Expected(NamedTuple):
    """What the project says the record is about. `ends` has the ends pulled in each step."""

    name: str
    marks: Sequence[str]
    ends: Sequence[tuple[End, ...]]
    designs: Collection[str]
    other_marks: Collection[str]


class Gauge(NamedTuple):
    value: float
    is_pressure: bool


class Reading(NamedTuple):
    """`end` is None for a whole step. `draw_in` is the reading at full force less that after seating.

    An `is_total` reading stands on the last step, and covers all of them.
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
