"""A pull in strides: the steps in which its jack keeps going one way. The chapter works each stride once."""

import math
from itertools import pairwise

from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.parts import own_part
from ptreport.elements.tendons.results import TendonResult


def lets_down(cable: Cable, index: int) -> bool:
    """Whether the last change of force in the pull, up to that step, was a fall at either end."""
    for step in range(index, cable.pulls[index][0], -1):
        now, before = cable.end_forces[step], cable.end_forces[step - 1]
        if now != before:
            return any(force < before[end] for end, force in now.items())
    return False


def has_let_down(cable: Cable) -> bool:
    return any(lets_down(cable, index) for index in range(len(cable.pulls)))


def strides_of(cable: Cable) -> list[range]:
    """The indices of the steps of each. Without holds, each step is one."""
    starts = [
        index
        for index, pull in enumerate(cable.pulls)
        if index == pull[0] or lets_down(cable, index) != lets_down(cable, index - 1)
    ]
    return [range(*ends) for ends in pairwise([*starts, len(cable.pulls)])]


def fullest(tendon: TendonResult, index: int) -> int:
    """The step of that pull, up to that one, with the most force in the tendon: before a let-down."""
    cable, first = tendon.detail.cable, tendon.detail.cable.pulls[index][0]
    rising = [
        min(s[-1], index) for s in strides_of(cable) if first <= s[0] <= index and not lets_down(cable, s[0])
    ]
    return max(reversed(rising), key=lambda step: round(tendon.steps[step].jacked.mean, 3))


def is_to_scale(tendon: TendonResult, index: int, stride: range) -> bool:
    """Whether that hold's stresses are those of the stride's last step, in proportion to the jack force."""
    steps, last = tendon.steps, stride[-1]
    share = steps[index].jack_force / steps[last].jack_force
    part = own_part(tendon, index)
    return (
        part.of(tendon.detail.steps[stride[0]].before).area == 0
        and not any(anchor.lifts for step in stride for anchor in steps[step].anchors)
        and all(
            math.isclose(pulled.jack_force, share * steps[last].ends[end].jack_force)
            for end, pulled in steps[index].ends.items()
        )
    )


def steps_name(first: int, last: int) -> Message:
    """Of steps that are counted from 1."""
    if first == last:
        return Message("Step {step}", step=last)
    return Message("Steps {first} to {last}", first=first, last=last)


def in_part(tendon: TendonResult, index: int) -> Message | None:
    """None for a tendon of one part."""
    if not tendon.detail.cable.has_joints:
        return None
    return Message("part {number}", number=own_part(tendon, index).number)


def stride_title(tendon: TendonResult, stride: range, units: System) -> Message:
    step = tendon.steps[stride[-1]]
    forces = {end: Amount(pulled.jack_force, "force", units) for end, pulled in step.ends.items()}
    force, is_let_down = Amount(step.jack_force, "force", units), lets_down(tendon.detail.cable, stride[0])
    if step.has_unequal_ends:
        if is_let_down:
            what = Message("let down to {left} at the left and {right} at the right", **forces)
        else:
            what = Message("{left} from the left and {right} from the right", **forces)
    elif is_let_down:
        what = Message("let down to {force}", force=force)
    elif step.end == "left":
        what = Message("{force} from the left", force=force)
    elif step.end == "right":
        what = Message("{force} from the right", force=force)
    else:
        what = Message("{force} from both ends", force=force)
    steps = Joined([steps_name(stride[0] + 1, stride[-1] + 1), in_part(tendon, stride[0])])
    return Joined([steps, what], ": ")
