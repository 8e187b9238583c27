"""The lengths of a tendon between its anchors, which are stressed and judged one after the other."""

from itertools import pairwise
from typing import NamedTuple

from ptreport.elements.tendons.cable import Cable


class StressedLength(NamedTuple):
    """The indices of its `steps`, and its two anchors as distances along the tendon."""

    steps: range
    start: float
    stop: float


def stressed_lengths(cable: Cable) -> list[StressedLength]:
    """In the order of stressing. A length begins with a pull whose jack stands at slack strand."""
    whole = cable.path.length
    anchors = sorted({0.0, whole, *(place for bounds in cable.bounds for place in bounds.values())})
    first_steps: dict[int, int] = {}
    for pull in cable.design.pulls:
        end = next(iter(cable.end_forces[pull[0]]))
        at_jack = anchors.index(cable.bounds[pull[0]].get(end, 0.0 if end == "left" else whole))
        first_steps.setdefault(at_jack if end == "left" else at_jack - 1, pull[0])
    steps = pairwise([*first_steps.values(), len(cable.bounds)])
    return [
        StressedLength(range(*own), anchors[part], anchors[part + 1])
        for part, own in zip(first_steps, steps, strict=True)
    ]


def steps_by_length(cable: Cable) -> list[range]:
    """The indices of the steps of each. Empty for a tendon that is one length."""
    return [length.steps for length in stressed_lengths(cable)] if cable.has_joints else []
