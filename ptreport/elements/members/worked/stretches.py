"""Integrals along a member in stretches, each short enough for Simpson's rule and a pencil."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from ptreport.mechanics.beam import Beam, Field, Sampler

T = TypeVar("T")

# A length with more corners than this is cut into equal stretches.
MOST_STRETCHES, EQUAL_STRETCHES = 10, 5
SHORTEST = 1e-4
_GAUSS = np.array([0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5])


class Three(NamedTuple):
    """A value at both ends of a stretch, from inside it, and at its middle."""

    start: float
    middle: float
    end: float


class Interval(NamedTuple):
    start: float
    end: float

    @property
    def places(self) -> Three:
        return Three(self.start, (self.start + self.end) / 2, self.end)

    def three(self, beam: Beam, field: Field) -> Three:
        return Three(*beam.at_each(self.places, before=[False, False, True])(field).tolist())

    def integral(self, beam: Beam, function: Callable[[Sampler], Field]) -> float:
        """Exact for a field times a straight line."""
        inner = beam.edges[(beam.edges > self.start) & (beam.edges < self.end)]
        edges = np.concatenate(([self.start], inner, [self.end]))
        lengths = np.diff(edges)
        places = edges[:-1, None] + lengths[:, None] * _GAUSS
        return float(function(beam.at_each(places.ravel().tolist())) @ np.repeat(lengths, 2) / 2)


def stretches(start: float, end: float, corners: Iterable[float]) -> list[Interval]:
    """From one corner to the next. There are none if the ends meet."""
    if end - start <= SHORTEST:
        return []
    places = [start]
    for x in sorted(corners):
        if places[-1] + SHORTEST < x < end - SHORTEST:
            places.append(x)
    if len(places) > MOST_STRETCHES:
        places = [start + (end - start) * n / EQUAL_STRETCHES for n in range(EQUAL_STRETCHES)]
    return [Interval(*ends) for ends in pairwise([*places, end])]


def first_largest(items: Sequence[T], size: Callable[[T], float]) -> T:
    """Of those that differ only by rounding the first, so that every machine chooses the same."""
    sizes = [size(item) for item in items]
    enough = max(sizes) - 1e-7 * abs(max(sizes)) - 1e-9
    return next(item for item, own in zip(items, sizes, strict=True) if own >= enough)
