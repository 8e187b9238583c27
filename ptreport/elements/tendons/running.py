"""A pull as the crew follows it: readings and strokes run on from its one datum, through its holds."""

from typing import NamedTuple

from ptreport.elements.tendons.later_pulls import LaterPulls, Spread
from ptreport.elements.tendons.results import EndResult, TendonResult
from ptreport.mechanics.ends import End


class Running(NamedTuple):
    """At one end, up to and including one step. `slip` is the part of `expected` from the dead end."""

    expected: float
    spread: Spread
    slip: float
    strokes: int | None


def running(tendon: TendonResult, later: LaterPulls, index: int, end: End) -> Running:
    cable = tendon.detail.cable
    steps = range(cable.pulls[index][0], index + 1)
    pulled: list[EndResult] = [tendon.steps[other].ends[end] for other in steps]
    spreads = [later.spread(cable.name, other + 1, end) for other in steps]
    return Running(
        expected=sum(step.expected for step in pulled),
        spread=Spread(sum(spread.below for spread in spreads), sum(spread.above for spread in spreads)),
        slip=sum(step.dead_end_slip for step in pulled),
        # A let-down takes no stroke back.
        strokes=max((step.strokes for step in pulled if step.strokes), default=None),
    )


def has_several_readings(tendon: TendonResult) -> bool:
    """Whether its total is a sum, of several pulls or of two ends."""
    return sum(len(step.ends) for step in tendon.steps if step.lock_off) > 1
