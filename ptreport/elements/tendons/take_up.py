"""By hand, what a later pull takes up of the shortening that its tendon has met."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.kinds import Elongation, Length, Stress
from ptreport.core.words import Message
from ptreport.elements.tendons.along import exponent_at_jack, exponents
from ptreport.elements.tendons.hand_formulas import entering_stress, exponent_text, step_terms
from ptreport.elements.tendons.later_pulls import LaterPull, LaterPulls, Repull
from ptreport.elements.tendons.parts import from_jack, jack_distance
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
    """For each pull, the tendons that read the most and the least. `lines` work the greatest excess.

    `meeting` shows, for that pull, that the curves meet where its length ends.
    """

    rows: tuple[TakeUp, ...]
    lines: tuple[Line, ...]
    meeting: tuple[Line, ...] = ()


def take_ups(tendons: Mapping[str, TendonResult], later: LaterPulls) -> TakeUps:
    pulls = [(tendons[pull.tendon], pull, repull) for pull in later.noticeable for repull in _outliers(pull)]
    worked = [take_up(*pull) for pull in pulls]
    rows = tuple(row for row, _ in worked)
    excesses = {index: round(row.reading - row.target, 9) for index, row in enumerate(rows) if row.by_hand}
    if not excesses:
        return TakeUps(rows, ())
    greatest = max(excesses, key=excesses.__getitem__)
    return TakeUps(rows, worked[greatest][1], meeting_lines(*pulls[greatest]))


def _outliers(pull: LaterPull) -> tuple[Repull, ...]:
    most, least = pull.detail
    return (most,) if most is least else (most, least)


def meeting_lines(tendon: TendonResult, pull: LaterPull, repull: Repull) -> tuple[Line, ...]:
    """Empty where the length ends otherwise: at the far anchor, at a kink or at the other end's pull."""
    cable, index = tendon.detail.cable, pull.step - 1
    jack, place = (
        jack_distance(tendon, index, pull.end),
        from_jack(tendon, index, pull.end, repull.moving_length),
    )
    designed = tendon.detail.steps[index].before.at(place) / tendon.steel_area
    at_jack = cable.path.angle_at(jack) if jack else 0.0
    turned = abs(cable.path.angle_at(place) - at_jack)
    exponent = abs(exponents(tendon)(place) - exponent_at_jack(tendon, index, pull.end))
    working = step_terms(tendon, index, pull.end)
    working.let(
        l_1=(repull.moving_length, "length"),
        theta_1=(turned, "angle"),
        g_1=(exponent, "ratio"),
        sigma_b=(designed, "stress"),
        Deltasigma_b=(designed - repull.before.at(place) / tendon.steel_area, "stress"),
    )
    if text := exponent_text(cable, "theta_1", "l_1"):
        label = Message("Friction exponent over the length that moves in {mark}", mark=repull.mark)
        working.derive("g_1", text, "ratio", label)
    label = Message("Jacked stress where that length ends")
    jacked = working.derive("sigma_i", f"{entering_stress(cable)} * exp(-g_1)", "stress", label)
    label = Message("Check: the shortened tendon has that stress there")
    before = working.derive("sigma_check", "sigma_b - Deltasigma_b", "stress", label)
    return working.take() if math.isclose(jacked, before, rel_tol=1e-5) else ()


def take_up(tendon: TendonResult, pull: LaterPull, repull: Repull) -> tuple[TakeUp, tuple[Line, ...]]:
    designed = tendon.steps[pull.step - 1].ends[pull.end]
    working = Working(
        l_0=(designed.moving_length, "length"),
        l_1=(repull.moving_length, "length"),
        DeltaL_t=(designed.expected, "elongation"),
        E_p=(tendon.detail.cable.strand.modulus, "modulus"),
    )
    reach = working.derive("l_m", "(l_0 + l_1) / 2", "length", Message("Length that takes up the shortening"))
    before = tendon.detail.steps[pull.step - 1].before
    places = [from_jack(tendon, pull.step - 1, pull.end, distance) for distance in (0.0, reach)]
    lost = _area(before, *places) - _area(repull.before, *places)
    shortfall = lost / reach / tendon.steel_area if reach else 0.0
    working.let(Deltasigma_s=(shortfall, "stress"))
    label = Message("Expected reading of {mark} in step {step}", mark=repull.mark, step=pull.step)
    by_hand = working.derive("DeltaL_e", "DeltaL_t + Deltasigma_s * l_m / E_p", "elongation", label)
    target = designed.expected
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


def _area(diagram: Diagram, one: float, other: float) -> float:
    """Under the diagram, between two places."""
    return abs(diagram.area_to(one) - diagram.area_to(other))
