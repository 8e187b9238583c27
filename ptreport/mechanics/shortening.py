"""Elastic shortening by stressing sequence."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ptreport.mechanics.pulling import pull
from ptreport.mechanics.stressing import Step

# A float, or an array of values along the structure.
Field = Any


class Pull(NamedTuple):
    """One tendon through one step.

    `compression` is what the step adds to the concrete stress at the level of each design.
    `moved` is 1 where the tendon moves in it and 0 elsewhere.
    """

    design: str
    mark: str
    compression: Mapping[str, Field]
    moved: Field


def compression_since_last_moved(pulls: Iterable[Pull]) -> dict[tuple[str, str], Field]:
    """For each tendon, in stressing order: what other tendons added after each length last moved."""
    total: dict[str, Field] = {}
    not_felt: dict[tuple[str, str], Field] = {}
    for design, mark, compression, moved in pulls:
        for level, added in compression.items():
            total[level] = total.get(level, 0.0) + added
        before = not_felt.get((design, mark), 0.0) + compression[design]
        not_felt[design, mark] = moved * total[design] + (1 - moved) * before
    return {tendon: total[tendon[0]] - part for tendon, part in not_felt.items()}


def reach(step: Step, end: str) -> float:
    """How far from that end the strand moves in a step, in the pull or in seating."""
    if end in step.pulled and not step.pulled[end].wedges_lift:
        # A pull back to the locked force does move a tendon that has since shortened.
        return pull(step.before, end, step.force * (1 + 1e-9))[1][end].length
    return max(
        (movements[end].length for movements in (step.pulled, step.seating) if end in movements), default=0.0
    )
