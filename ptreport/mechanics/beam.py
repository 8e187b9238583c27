"""A continuous beam on simple supports, by the force method.

A field holds three values for each element: just after its start, at its middle, and just before
its end. It is a parabola in between, so jumps cost nothing and Simpson's rule is exact for loads.
Moments are positive sagging; reactions and deflections upward; loads downward. Shear is dM/dx: the
upward force on all that lies to the left.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

Field = np.ndarray[tuple[int, ...], np.dtype[np.float64]]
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


class Bending(NamedTuple):
    shear: Field
    moment: Field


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


def as_is(field: Field) -> Field:
    """The sampler that reads a field at its own three points."""
    return field


def _weights(shares: Field) -> Field:
    """Those of an element's three values, at these shares of its length."""
    return np.array([(1 - shares) * (1 - 2 * shares), 4 * shares * (1 - shares), shares * (2 * shares - 1)])


_COARSE, _FINE = _weights(np.linspace(0, 1, 9)), _weights(np.linspace(0, 1, 401))


class Beam:
    """`inertia` has one value for each element. The modulus is the same throughout."""

    def __init__(self, edges: Field, supports: tuple[float, ...], inertia: Field) -> None:
        self.edges, self.supports, self.inertia = edges, supports, inertia
        self.x, self.lengths = points_of(edges), np.diff(edges)

    def integral(self, field: Field) -> float:
        """Over the whole length."""
        return float(self.lengths @ (field @ _SIMPSON))

    def within(self, start: float, end: float) -> Field:
        """1 on the elements between two element ends, and 0 elsewhere."""
        return np.where((start < self._middles) & (self._middles < end), 1.0, 0.0) * np.ones(3)

    def at(self, x: float, *, before: bool = False) -> Callable[[Field], float]:
        """Reads any field just after `x`, or just before it."""
        read = self.at_each([x], before=before)
        return lambda field: float(read(field)[0])

    def at_each(self, places: Sequence[float], *, before: Sequence[bool] | bool = False) -> Sampler:
        """As `at`, for many places at once."""
        xs = np.array(places)
        rows = np.searchsorted(self.edges, xs + np.where(before, -SAME_PLACE, SAME_PLACE)) - 1
        rows = rows.clip(0, len(self.lengths) - 1)
        weights = _weights(((xs - self.edges[rows]) / self.lengths[rows]).clip(0, 1)).T
        return lambda field: (field[rows] * weights).sum(axis=1)

    def maximum(self, function: Callable[[Sampler], Field]) -> Extreme:
        """The peak of any function of fields, between the stations too. Minus infinity means nowhere."""
        coarse = function(lambda field: field @ _COARSE).max(axis=1)
        rows = np.sort(np.argsort(-coarse, kind="stable")[:6])

        def read(field: Field) -> Field:
            return field[rows] @ _FINE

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

    def between_supports(self, support_moments: Field) -> Bending:
        """From moments at the supports, with no load on the spans."""
        in_spans = np.concatenate(([0.0], np.diff(support_moments) / np.diff(self.supports), [0.0]))
        shear = in_spans[np.searchsorted(self.supports, self._middles)] * np.ones(3)
        return Bending(shear, np.asarray(np.tensordot(support_moments, self._hats, axes=1)))

    def reactions(self, support_moments: Field) -> Field:
        """Those that go with moments that vary linearly between the supports."""
        return np.diff(np.diff(support_moments) / np.diff(self.supports), prepend=0.0, append=0.0)

    def bending(self, loads: Iterable[Load]) -> Bending:
        """Shear and moment. Each load starts and ends at an element's end, within one span or cantilever."""
        shear, moment = np.zeros_like(self.x), np.zeros_like(self.x)
        for load in loads:
            released = self._released(load)
            shear += released.shear
            moment += released.moment
        restrained = self.between_supports(self.restraint(moment))
        return Bending(shear + restrained.shear, moment + restrained.moment)

    def deflection(self, moment: Field, modulus: float) -> Field:
        """From a moment that fits the supports, such as that of `bending`."""
        first, middle, last = (moment / (modulus * self.inertia)).T
        h = self.lengths
        slope = np.concatenate(([0.0], np.cumsum(h * (first + 4 * middle + last) / 6)))[:-1]
        ends = np.concatenate(([0.0], np.cumsum(slope * h + h * h * (first + 2 * middle) / 6)))
        halfway = ends[:-1] + slope * h / 2 + h * h * (7 * first + 6 * middle - last) / 96
        shape = np.column_stack((ends[:-1], halfway, ends[1:]))
        a, b = self.supports[0], self.supports[-1]
        at_a, at_b = self.at(a)(shape), self.at(b)(shape)
        return np.asarray(shape - at_a - (at_b - at_a) * (self.x - a) / (b - a))

    @property
    def _middles(self) -> Field:
        """They tell on which side of a jump an element lies, which its ends cannot."""
        return self.x[:, 1:2]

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

    def _released(self, load: Load) -> Bending:
        """With hinges over the interior supports."""
        start, end, total = load
        centre = (start + end) / 2
        index = int(np.clip(np.searchsorted(self.supports, centre) - 1, 0, len(self.supports) - 2))
        a, b = self.supports[index], self.supports[index + 1]
        reached = np.clip(self.x, start, end)
        if end - start > SAME_PLACE:
            share = (reached - start) / (end - start)
        else:
            share = self.within(centre, math.inf)
        shear = -total * share
        moment = shear * (self.x - (start + reached) / 2)
        for place, reaction in ((a, total * (b - centre) / (b - a)), (b, total * (centre - a) / (b - a))):
            shear += reaction * (self._middles > place)
            moment += reaction * np.maximum(self.x - place, 0.0)
        return Bending(shear, moment)


def points_of(edges: Field) -> Field:
    """The places at which a field has its values."""
    return np.column_stack((edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]))
