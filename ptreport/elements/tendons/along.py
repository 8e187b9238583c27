"""The numbers along a tendon that its tables show: segments, stresses and the forces locked in."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ptreport.core.kinds import Angle, Dimension, Force, Length, Ratio, Stress
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.path import SegmentShape

# The stresses of more states than this do not fit beside the segments.
MOST_STATES_BESIDE = 4


class TendonState(NamedTuple):
    """The tendon in a step, counted from 1, with the jack still on it or locked off."""

    step: int
    phase: Literal["jacked", "seated"]


class SegmentRow(NamedTuple):
    """The segments `first` to `last`, counted from 1. `exponent` is that of friction up to their end."""

    first: int
    last: int
    shapes: tuple[SegmentShape, ...]
    ducts: tuple[str, ...]
    length: Length
    drape: Dimension | None
    angle: Angle
    running_length: Length
    exponent: Ratio


class StressRow(NamedTuple):
    """`stresses` has one for each state."""

    distance: Length
    angle: Angle
    stresses: tuple[Stress, ...]


class AlongTendon(NamedTuple):
    """If the `stresses` stand `beside` the segments, they are at the left end and at the end of each row.

    A path of one segment has no rows of `segments`.
    """

    states: tuple[TendonState, ...]
    segments: tuple[SegmentRow, ...]
    stresses: tuple[StressRow, ...]
    means: tuple[Stress, ...]
    beside: bool


class LockedForces(NamedTuple):
    left: Force
    right: Force
    least: Force
    mean: Force


def diagrams_of(tendon: TendonResult) -> dict[TendonState, Diagram]:
    """In order. Without anchor set, seating changes nothing and is left out."""
    diagrams = {}
    for number, step in enumerate(tendon.detail.steps, 1):
        diagrams[TendonState(number, "jacked")] = step.jacked
        if tendon.detail.cable.design.anchor_set:
            diagrams[TendonState(number, "seated")] = step.seated
    return diagrams


def along_tendon(tendon: TendonResult, most_rows: int) -> AlongTendon:
    """Segments share rows where there are more than `most_rows`."""
    path, area, diagrams = tendon.detail.cable.path, tendon.steel_area, diagrams_of(tendon)
    rows = tuple(_segment_rows(tendon, most_rows))
    has_segments = len(path.segments) > 1
    beside = has_segments and len(diagrams) <= MOST_STATES_BESIDE

    def stresses_at(distance: float, *, before: bool = True) -> StressRow:
        # A step to one side, since rounding may put the distance on either side of a kink.
        angle = path.angle_at(distance - 1e-9 if before else distance + 1e-9)
        return StressRow(
            distance, angle, tuple(d.at(distance, before=before) / area for d in diagrams.values())
        )

    if beside or len(rows) > 2:
        # A segment that is followed by a kink ends before the jump.
        at_ends = (stresses_at(r.running_length, before=path.segments[r.last - 1].length > 0) for r in rows)
        stresses = (stresses_at(0.0), *at_ends)
    else:
        stresses = tuple(stresses_at(tendon.length * k / 8) for k in range(9))
    return AlongTendon(
        states=tuple(diagrams),
        segments=rows if has_segments else (),
        stresses=stresses,
        means=tuple(diagram.mean / area for diagram in diagrams.values()),
        beside=beside,
    )


def _segment_rows(tendon: TendonResult, most_rows: int) -> Iterator[SegmentRow]:
    segments, ducts = tendon.detail.cable.path.segments, tendon.detail.cable.ducts
    size = math.ceil(len(segments) / most_rows)
    running_length = exponent = 0.0
    for start in range(0, len(segments), size):
        shared = segments[start : start + size]
        length = sum(s.length for s in shared)
        running_length += length
        exponent += sum(ducts[s.duct].mu * s.angle + ducts[s.duct].per_length * s.length for s in shared)
        yield SegmentRow(
            first=start + 1,
            last=start + len(shared),
            shapes=tuple(dict.fromkeys(s.shape for s in shared)),
            ducts=tuple(dict.fromkeys(s.duct for s in shared)),
            length=length,
            drape=shared[0].drape if size == 1 else None,
            angle=sum(s.angle for s in shared),
            running_length=running_length,
            exponent=exponent,
        )


def locked_forces(tendon: TendonResult) -> Sequence[LockedForces]:
    """After each step."""
    area = tendon.steel_area
    return tuple(
        LockedForces(left=s.left * area, right=s.right * area, least=s.min * area, mean=s.mean * area)
        for s in (step.seated for step in tendon.steps)
    )
