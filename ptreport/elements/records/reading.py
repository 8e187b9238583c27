"""One reading from the site, and what a record is expected to be about."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date as Date
from typing import NamedTuple

from ptreport.core.errors import Place


class Expected(NamedTuple):
    """What the project says the record is about. `ends` has the ends pulled in each step."""

    name: str
    marks: Sequence[str]
    ends: Sequence[tuple[str, ...]]
    designs: Collection[str]
    other_marks: Collection[str]


class Gauge(NamedTuple):
    value: float
    is_pressure: bool


@dataclass(frozen=True)
class Reading:
    """`end` is None for a whole step. `draw_in` is the reading at full force less that after seating.

    An `is_total` reading stands on the last step, and covers all of them.
    """

    mark: str
    step: int
    end: str | None
    elongation: float
    is_difference: bool
    place: Place
    draw_in: float | None = None
    gauge: Gauge | None = None
    date: Date | None = None
    jack: str | None = None
    reel: str | None = None
    temperature: float | None = None
    target_force: float | None = None
    is_total: bool = False
