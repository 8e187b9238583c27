"""What one end reads in a step, or over a stride, from the strand's stretch to the crew's number."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.kinds import Elongation, Length, Percent, Stress
from ptreport.elements.tendons.parts import mean_stress, own_part
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import lets_down, strides_of
from ptreport.mechanics.ends import End


class Moved(NamedTuple):
    """A length of tendon that moves, and the stress that it gains on average."""

    length: Length
    gain: Stress


class StepReading(NamedTuple):
    """Over the steps `first` to `last`, counted from 1.

    `by_datum` is what the datum force moves, unless that is nothing or simply its share of the whole.
    `of_strand` is the elongation that the tendon names as measured. `in_pull` is all that is `expected` from
    the pull's start.
    """

    first: int
    last: int
    end: End
    moved: Moved
    by_datum: Moved | None
    between_anchors: Elongation
    from_datum: Elongation
    at_jack: Elongation
    after_seating: Elongation
    of_strand: Elongation
    slip: Elongation
    shortening: Elongation
    expected: Elongation
    in_pull: Elongation


class HeldStep(NamedTuple):
    """Each end's force is one of the `shares` of what it locks off. `mean` is that of the jack's own part."""

    lets_down: bool
    shares: tuple[Percent, ...]
    mean: Stress


def step_reading(tendon: TendonResult, steps: range, end: End) -> StepReading:
    cable, pulls = tendon.detail.cable, [tendon.steps[index].ends[end] for index in steps]
    stretch, length = sum(p.elongation for p in pulls), max(p.moving_length for p in pulls)
    slip, shortening = sum(p.dead_end_slip for p in pulls), sum(p.concrete_shortening for p in pulls)
    of_steps = (cable.elongations(index, tendon.detail.steps[index])[end] for index in steps)
    so_far = tendon.steps[cable.pulls[steps[0]][0] : steps[-1] + 1]
    return StepReading(
        first=steps[0] + 1,
        last=steps[-1] + 1,
        end=end,
        moved=Moved(length, stretch * cable.strand.modulus / length if length else 0.0),
        by_datum=_by_datum(tendon, steps, end, stretch),
        between_anchors=stretch,
        from_datum=sum(p.elongation_from_datum for p in pulls),
        at_jack=sum(p.elongation_at_jack for p in pulls),
        after_seating=sum(p.elongation_after_seating for p in pulls),
        of_strand=sum(elongations.of_strand(cable.design.measured) for elongations in of_steps),
        slip=slip,
        shortening=shortening,
        expected=sum(p.expected for p in pulls),
        in_pull=sum(step.ends[end].expected for step in so_far),
    )


def _by_datum(tendon: TendonResult, steps: range, end: End, stretch: float) -> Moved | None:
    cable = tendon.detail.cable
    moved = cable.moved_at_datum(steps[0], tendon.detail.steps[steps[0]]).get(end)
    share = cable.starting_force(steps[0], end) / cable.end_forces[steps[-1]][end]
    if not moved or not moved.length or math.isclose(moved.area / cable.stiffness, share * stretch):
        return None
    return Moved(moved.length, moved.area / moved.length / cable.area)


def step_readings(tendon: TendonResult) -> Iterator[StepReading]:
    """Each end in each step. After a stride of several steps come their sums."""
    for stride in strides_of(tendon.detail.cable):
        alone = [range(index, index + 1) for index in stride]
        for steps in alone if len(stride) == 1 else (*alone, stride):
            yield from (step_reading(tendon, steps, end) for end in tendon.steps[stride[0]].ends)


def holds_of(tendon: TendonResult) -> Iterator[HeldStep]:
    """One for each step, or none if the jack never holds."""
    cable = tendon.detail.cable
    for index, step in enumerate(tendon.detail.steps if cable.design.has_holds else ()):
        locked = cable.end_forces[cable.pulls[index][-1]]
        yield HeldStep(
            lets_down=lets_down(cable, index) and cable.end_forces[index] != cable.end_forces[index - 1],
            shares=tuple(force / locked[end] for end, force in cable.end_forces[index].items()),
            mean=mean_stress(tendon, own_part(tendon, index), step.jacked),
        )
