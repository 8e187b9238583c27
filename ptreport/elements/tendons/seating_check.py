"""A cross-check of a tendon's first seating by the PTI hand formulas."""

import math
from itertools import accumulate
from typing import Literal, NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.kinds import Length, Stress
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.parts import from_jack, jack_distance, own_part
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sources import BURNS
from ptreport.elements.tendons.strides import lets_down
from ptreport.mechanics.ends import End

# Why the hand formulas do not apply.
Obstacle = Literal["reaches_far_end", "zones_meet", "no_friction", "let_down"]


class SeatingEffect(NamedTuple):
    """The length that seating affects, and the loss at the anchor."""

    length: Length
    loss: Stress


class SeatingCheck(NamedTuple):
    """The friction loss is taken as straight from the jack as far as `straight_to`, from the left end.

    The `step` that locks off counts from 1.
    """

    step: int
    end: End
    straight_to: Length
    lines: tuple[Line, ...]
    by_hand: SeatingEffect
    calculated: SeatingEffect


def seating_check(tendon: TendonResult, units: System) -> SeatingCheck | Obstacle | None:
    """None if the first pull has no anchor set."""
    cable, pull = tendon.detail.cable, tendon.detail.cable.pulls[0]
    index, part = pull[-1], own_part(tendon, 0)
    step, moved = tendon.steps[index], tendon.detail.steps[index]
    end = next((end for end in moved.seating if cable.anchor_set(index, end)), None)
    if end is None:
        return None
    if any(lets_down(cable, other) for other in pull):
        return "let_down"
    if step.seating_length >= part.length * (1 - 1e-9):
        return "reaches_far_end" if len(step.ends) == 1 else "zones_meet"
    known = _length_taken_as_straight(tendon, index, end)
    place = from_jack(tendon, index, end, known)
    # The far anchor's own side of the jump is the part's.
    there = part.of(moved.jacked).at(place - part.start, before=end == "right")
    jacked, seated = (part.of(diagram).at_end(end) / cable.area for diagram in (moved.jacked, moved.seated))
    if known <= 0 or there / cable.area >= jacked * (1 - 1e-12):
        return "no_friction"
    working = Working(
        E_p=(cable.strand.modulus, "modulus"),
        a=(cable.anchor_set(index, end), "elongation"),
        L_d=(known, "length"),
        sigma_0=(jacked, "stress"),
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
        index + 1,
        end,
        place,
        working.take(),
        by_hand=SeatingEffect(working["l_a"], working["Deltaf"]),
        calculated=SeatingEffect(step.ends[end].seating_length, jacked - seated),
    )


def _length_taken_as_straight(tendon: TendonResult, index: int, end: End) -> float:
    """From the jack to the end of a segment near the seating length, or else to the next tenth point."""
    ends = [tendon.steps[step].ends[end] for step in tendon.detail.cable.pulls[index]]
    reach, length = ends[-1].seating_length, own_part(tendon, index).length
    jack, inward = jack_distance(tendon, index, end), 1 if end == "left" else -1
    stations = accumulate(segment.length for segment in tendon.detail.cable.path.segments)
    joints = sorted(inward * (station - jack) for station in (0.0, *stations))
    near = [joint for joint in joints if abs(joint - reach) < 0.25 * reach]
    tenth_point = math.ceil(10 * reach / length) * length / 10
    moved = max(pulled.moving_length for pulled in ends)
    return min(min(near, key=lambda joint: abs(joint - reach), default=tenth_point), moved)
