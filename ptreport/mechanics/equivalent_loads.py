"""The loads that tendons put on the concrete. Forces are positive upward, couples clockwise."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ptreport.core.kinds import Force, Length, LineLoad, Moment
from ptreport.mechanics.beam import SAME_PLACE, Field

# A `step` is one in section or force.
LoadSource = Literal["anchor", "kink", "step"]


class DistributedLoad(NamedTuple):
    """`couple` is the total over the length, mostly from friction acting off the centroid."""

    start: Length
    end: Length
    uplift: LineLoad
    couple: Moment


class ConcentratedLoad(NamedTuple):
    """`axial` acts to the right."""

    x: Length
    source: LoadSource
    uplift: Force
    axial: Force
    couple: Moment


class EquivalentLoads(NamedTuple):
    distributed: tuple[DistributedLoad, ...]
    concentrated: tuple[ConcentratedLoad, ...]

    @property
    def total_uplift(self) -> float:
        spread = sum(load.uplift * (load.end - load.start) for load in self.distributed)
        return spread + sum(load.uplift for load in self.concentrated)

    @property
    def corners(self) -> list[float]:
        """Where a mean would hide something: at each concentrated load, and where the uplift changes sign."""
        noticeable = 0.02 * max((abs(load.uplift) for load in self.distributed), default=0.0)
        clear = [load for load in self.distributed if abs(load.uplift) > noticeable]
        turns = [(a.end + b.start) / 2 for a, b in pairwise(clear) if a.uplift * b.uplift < 0]
        return [*turns, *(load.x for load in self.concentrated)]

    def moment_at(self, x: float) -> float:
        """The sagging moment at `x` from the loads to its left, with no supports."""
        moment = sum(load.uplift * (x - load.x) + load.couple for load in self.concentrated if load.x <= x)
        for load in self.distributed:
            if (length := min(x, load.end) - load.start) > 0:
                moment += load.uplift * length * (x - load.start - length / 2)
                moment += load.couple * length / (load.end - load.start)
        return moment


def equivalent_loads(
    edges: Field,
    *,
    axial: Field,
    shear: Field,
    primary: Field,
    breaks: Sequence[float],
    anchors: Sequence[float],
) -> EquivalentLoads:
    """From the tendons' horizontal force, vertical component and primary moment.

    One distributed load lies between each two `breaks`; shear and moment are exact at its ends.
    """
    rows = sorted({0, len(edges) - 1, *(int(np.abs(edges - x).argmin()) for x in breaks)})
    noise = 1e-7 * float(np.abs(axial).max())
    distributed = []
    for first, last in pairwise(rows):
        start, end = float(edges[first]), float(edges[last])
        v_start, v_end = float(shear[first, 0]), float(shear[last - 1, 2])
        couple = float(primary[last - 1, 2] - primary[first, 0]) - (v_start + v_end) / 2 * (end - start)
        if max(abs(v_end - v_start), abs(couple)) > noise * (end - start):
            distributed.append(DistributedLoad(start, end, (v_end - v_start) / (end - start), couple))
    concentrated = []
    for row in rows:
        x = float(edges[row])
        uplift, thrust, couple = _jumps(row, shear, axial, primary)
        if max(abs(uplift), abs(thrust), abs(couple)) > 100 * noise:
            source: LoadSource = "step"
            if any(abs(x - anchor) <= 2 * SAME_PLACE for anchor in anchors):
                source = "anchor"
            elif abs(uplift) > max(100 * noise, abs(thrust) / 5):
                source = "kink"
            concentrated.append(ConcentratedLoad(x, source, uplift, thrust, couple))
    return EquivalentLoads(tuple(distributed), tuple(concentrated))


def _jumps(row: int, *fields: Field) -> Iterator[float]:
    for field in fields:
        after = field[row, 0] if row < len(field) else 0.0
        yield float(after - (field[row - 1, 2] if row else 0.0))
