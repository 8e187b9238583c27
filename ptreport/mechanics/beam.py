"""A continuous beam on simple supports, by the force method.

A field holds three values for each element: just after its start, at its middle, and just before
its end. It is a parabola in between, so jumps cost nothing and Simpson's rule is exact for loads.
Moments are positive sagging; reactions and deflections upward; loads downward.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Field = NDArray[np.float64]
# Reads any field at one common set of points.
Sampler = Callable[[Field], Field]

ELEMENTS_PER_BAY = 40
SAME_PLACE = 1e-6
_SIMPSON = np.array([1.0, 4.0, 1.0]) / 6


class Load(NamedTuple):
    """`total` spread evenly from `start` to `end`, which are equal for a point load."""

    start: float
    end: float
    total: float


class Extreme(NamedTuple):
    value: float
    x: float


def mesh(bay_ends: Sequence[float], breaks: Iterable[float]) -> Field:
    """Element ends: every bay end and break, and enough between them."""
    candidates = sorted(breaks)
    edges = [bay_ends[0]]
    for start, end in pairwise(bay_ends):
        places = [start]
        for x in candidates:
            if places[-1] + SAME_PLACE < x < end - SAME_PLACE:
                places.append(x)
        for a, b in pairwise([*places, end]):
            count = max(1, math.ceil(ELEMENTS_PER_BAY * (b - a) / (end - start) - 1e-9))
            edges += [*(a + (b - a) * k / count for k in range(1, count)), b]
    return np.array(edges)


def sampler(shares: Field, rows: NDArray[np.intp] | slice = slice(None)) -> Sampler:
    weights = np.array(
        [(1 - shares) * (1 - 2 * shares), 4 * shares * (1 - shares), shares * (2 * shares - 1)]
    )
    return lambda field: field[rows] @ weights


def as_is(field: Field) -> Field:
    return field


@dataclass(frozen=True, eq=False)
class Beam:
    """`inertia` has one value for each element. The modulus is the same throughout."""

    edges: Field
    supports: tuple[float, ...]
    inertia: Field

    @cached_property
    def x(self) -> Field:
        return points_of(self.edges)

    @cached_property
    def lengths(self) -> Field:
        return np.diff(self.edges)

    def integral(self, field: Field) -> float:
        return float(self.lengths @ (field @ _SIMPSON))

    def within(self, start: float, end: float) -> Field:
        """1 on the elements between two element ends, and 0 elsewhere."""
        middle = self.x[:, 1:2]
        return np.where((start < middle) & (middle < end), 1.0, 0.0) * np.ones(3)

    def at(self, x: float, *, before: bool = False) -> Callable[[Field], float]:
        row = np.searchsorted(self.edges, x - SAME_PLACE if before else x + SAME_PLACE) - 1
        row = np.clip(row, 0, len(self.lengths) - 1)
        share = np.clip((x - self.edges[row]) / self.lengths[row], 0, 1)
        read = sampler(np.array([share]), np.array([row]))
        return lambda field: float(read(field)[0, 0])

    def maximum(self, function: Callable[[Sampler], Field]) -> Extreme:
        """The peak of any function of fields, between the stations too. Minus infinity means nowhere."""
        coarse = function(sampler(np.linspace(0, 1, 9))).max(axis=1)
        rows = np.sort(np.argsort(-coarse, kind="stable")[:6])
        read = sampler(np.linspace(0, 1, 401), rows)
        values = function(read).ravel()
        peak = float(values.max())
        first = int(np.argmax(values >= peak - 1e-11 * abs(peak))) if math.isfinite(peak) else 0
        return Extreme(peak, float(read(self.x).ravel()[first]))

    def restraint(self, free_moment: Field) -> Field:
        """The moment at each support that closes the kinks which `free_moment` would open there."""
        moments = np.zeros(len(self.supports))
        if len(self.supports) > 2:
            kinks = [self.integral(hat * free_moment / self.inertia) for hat in self._hats[1:-1]]
            moments[1:-1] = -np.linalg.solve(self._flexibility, np.array(kinks))
        return moments

    def between_supports(self, support_moments: Field) -> Field:
        return np.asarray(np.tensordot(support_moments, self._hats, axes=1))

    def reactions(self, support_moments: Field) -> Field:
        """Those that go with moments that vary linearly between the supports."""
        return np.diff(np.diff(support_moments) / np.diff(self.supports), prepend=0.0, append=0.0)

    def moment(self, loads: Iterable[Load]) -> Field:
        free = np.zeros_like(self.x)
        for load in loads:
            free += self._released_moment(load)
        return free + self.between_supports(self.restraint(free))

    def deflection(self, moment: Field, modulus: float) -> Field:
        first, middle, last = (moment / (modulus * self.inertia)).T
        h = self.lengths
        slope = np.concatenate(([0.0], np.cumsum(h * (first + 4 * middle + last) / 6)))[:-1]
        ends = np.concatenate(([0.0], np.cumsum(slope * h + h * h * (first + 2 * middle) / 6)))
        halfway = ends[:-1] + slope * h / 2 + h * h * (7 * first + 6 * middle - last) / 96
        shape = np.column_stack((ends[:-1], halfway, ends[1:]))
        a, b = self.supports[0], self.supports[-1]
        at_a, at_b = self.at(a)(shape), self.at(b)(shape)
        return np.asarray(shape - at_a - (at_b - at_a) * (self.x - a) / (b - a))

    @cached_property
    def _hats(self) -> Field:
        """The moment from a unit moment at each support, with hinges at all of them."""
        spans = self.within(self.supports[0], self.supports[-1])
        return np.array(
            [np.interp(self.x, self.supports, unit) * spans for unit in np.eye(len(self.supports))]
        )

    @cached_property
    def _flexibility(self) -> Field:
        inner = self._hats[1:-1]
        return np.asarray(np.einsum("iep,jep,e,p->ij", inner / self.inertia, inner, self.lengths, _SIMPSON))

    def _released_moment(self, load: Load) -> Field:
        """With hinges over the interior supports. The load lies within one span or cantilever."""
        start, end, total = load
        centre = (start + end) / 2
        index = int(np.clip(np.searchsorted(self.supports, centre) - 1, 0, len(self.supports) - 2))
        a, b = self.supports[index], self.supports[index + 1]
        reached = np.clip(self.x, start, end)
        share = (reached - start) / (end - start) if end > start else np.where(self.x > start, 1.0, 0.0)
        moment = -total * share * (self.x - (start + reached) / 2)
        for place, reaction in ((a, total * (b - centre) / (b - a)), (b, total * (centre - a) / (b - a))):
            moment += reaction * np.maximum(self.x - place, 0.0)
        return np.asarray(moment)


def points_of(edges: Field) -> Field:
    return np.column_stack((edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]))
