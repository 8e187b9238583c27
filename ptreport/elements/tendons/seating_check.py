"""A cross-check of a tendon's first seating by the PTI hand formulas."""

import math
from itertools import accumulate
from typing import Literal, NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.kinds import Length, Stress
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.along import from_left
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sources import BURNS
from ptreport.mechanics.ends import End

# Why the hand formulas do not apply.
Obstacle = Literal["reaches_far_end", "zones_meet", "no_friction"]


class SeatingEffect(NamedTuple):
    """The length that seating affects, and the loss at the anchor."""

    length: Length
    loss: Stress


class SeatingCheck(NamedTuple):
    """The friction loss is taken as straight from the jack as far as `straight_to`, from the left end."""

    end: End
    straight_to: Length
    lines: tuple[Line, ...]
    by_hand: SeatingEffect
    calculated: SeatingEffect


def seating_check(tendon: TendonResult, units: System) -> SeatingCheck | Obstacle | None:
    """None for a tendon without anchor set."""
    cable, step = tendon.detail.cable, tendon.steps[0]
    if not cable.design.anchor_set:
        return None
    if step.seating_length >= tendon.length * (1 - 1e-9):
        return "reaches_far_end" if len(step.ends) == 1 else "zones_meet"
    end = next(iter(step.ends))
    known, jacked = _length_taken_as_straight(tendon, end), tendon.detail.steps[0].jacked
    place = from_left(tendon, end, known)
    there = jacked.at(place, before=end == "right")
    loss = getattr(step.jacked, end) - getattr(step.seated, end)
    if known <= 0 or there >= jacked.forces[0 if end == "left" else -1] * (1 - 1e-12):
        return "no_friction"
    working = Working(
        E_p=(cable.strand.modulus, "modulus"),
        a=(cable.design.anchor_set, "elongation"),
        L_d=(known, "length"),
        sigma_0=(getattr(step.jacked, end), "stress"),
        sigma_d=(there / cable.area, "stress"),
    )
    label = Message("Friction loss over {length} from the jack", length=Amount(known, "length", units))
    working.derive("d", "sigma_0 - sigma_d", "stress", label)
    working.derive(
        "l_a", "sqrt(E_p * a * L_d / d)", "length", Message("Length affected"), BURNS.equation("1.4")
    )
    label = Message("Loss at the anchor")
    working.derive("Deltaf", "2 * sqrt(E_p * a * d / L_d)", "stress", label, BURNS.equation("1.3"))
    return SeatingCheck(
        end,
        place,
        working.take(),
        by_hand=SeatingEffect(working["l_a"], working["Deltaf"]),
        calculated=SeatingEffect(step.ends[end].seating_length, loss),
    )


def _length_taken_as_straight(tendon: TendonResult, end: End) -> float:
    """From the jack to the end of a segment near the seating length, or else to the next tenth point."""
    pulled, segments = tendon.steps[0].ends[end], tendon.detail.cable.path.segments
    reach = pulled.seating_length
    joints = accumulate(segment.length for segment in (segments if end == "left" else reversed(segments)))
    near = [joint for joint in joints if abs(joint - reach) < 0.25 * reach]
    tenth_point = math.ceil(10 * reach / tendon.length) * tendon.length / 10
    return min(min(near, key=lambda joint: abs(joint - reach), default=tenth_point), pulled.moving_length)
