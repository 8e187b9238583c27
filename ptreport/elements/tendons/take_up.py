"""By hand, what a later pull takes up of the shortening that its tendon has met."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.kinds import Elongation, Length, Stress
from ptreport.core.words import Message
from ptreport.elements.tendons.later_pulls import LaterPull, LaterPulls, Repull
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End

# The hand formula takes the two curves as straight where they meet. Further off than this, they are not.
CLOSE = 0.05


class TakeUp(NamedTuple):
    """One tendon's later pull. It moves the length `shortened`, where the design moves `designed`.

    Over the mean of the two, its stress before the pull lies `shortfall` below the design's. That gives the
    reading `by_hand`, which is None where the hand formula does not hold.
    """

    tendon: str
    step: int
    end: End
    mark: str
    designed: Length
    shortened: Length
    shortfall: Stress
    target: Elongation
    by_hand: Elongation | None
    reading: Elongation


class TakeUps(NamedTuple):
    """For each pull, the tendons that read the most and the least. `lines` work the greatest excess."""

    rows: tuple[TakeUp, ...]
    lines: tuple[Line, ...]


def take_ups(tendons: Mapping[str, TendonResult], later: LaterPulls) -> TakeUps:
    worked = [found for pull in later.noticeable for found in _of_pull(tendons[pull.tendon], pull)]
    held = [(round(row.reading - row.target, 9), lines) for row, lines in worked if row.by_hand]
    _, lines = max(held, key=lambda pair: pair[0], default=(0.0, ()))
    return TakeUps(tuple(row for row, _ in worked), lines)


def _of_pull(tendon: TendonResult, pull: LaterPull) -> Iterator[tuple[TakeUp, tuple[Line, ...]]]:
    most, least = pull.detail
    for repull in (most,) if most is least else (most, least):
        yield take_up(tendon, pull, repull)


def take_up(tendon: TendonResult, pull: LaterPull, repull: Repull) -> tuple[TakeUp, tuple[Line, ...]]:
    designed = tendon.steps[pull.step - 1].ends[pull.end]
    working = Working(
        l_0=(designed.moving_length, "length"),
        l_1=(repull.moving_length, "length"),
        DeltaL_t=(designed.elongation_at_jack, "elongation"),
        E_p=(tendon.detail.cable.strand.modulus, "modulus"),
    )
    reach = working.derive("l_m", "(l_0 + l_1) / 2", "length", Message("Length that takes up the shortening"))
    before = tendon.detail.steps[pull.step - 1].before
    lost = _area(before, pull.end, reach) - _area(repull.before, pull.end, reach)
    shortfall = lost / reach / tendon.steel_area if reach else 0.0
    working.let(Deltasigma_s=(shortfall, "stress"))
    label = Message("Expected reading of {mark} in step {step}", mark=repull.mark, step=pull.step)
    by_hand = working.derive("DeltaL_e", "DeltaL_t + Deltasigma_s * l_m / E_p", "elongation", label)
    target = designed.elongation_at_jack
    holds = math.isclose(by_hand - target, repull.reading - target, rel_tol=CLOSE, abs_tol=1e-4)
    row = TakeUp(
        tendon=pull.tendon,
        step=pull.step,
        end=pull.end,
        mark=repull.mark,
        designed=designed.moving_length,
        shortened=repull.moving_length,
        shortfall=shortfall,
        target=target,
        by_hand=by_hand if holds else None,
        reading=repull.reading,
    )
    return row, working.take()


def _area(diagram: Diagram, end: End, reach: float) -> float:
    """Under the diagram, from that end."""
    return diagram.area_to(reach) if end == "left" else diagram.area - diagram.area_to(diagram.length - reach)
