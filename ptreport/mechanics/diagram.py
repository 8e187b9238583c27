"""A tendon's state: its force along the length, in pieces whose integrals have closed forms."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple

from ptreport.mechanics.ends import End


def mean_exp(rate: float) -> float:
    """The mean of exp(rate u) for u from 0 to 1."""
    return math.expm1(rate) / rate if rate else 1.0


class Piece(NamedTuple):
    """Force = base + slope u + amplitude exp(rate u), as u runs from 0 to 1.

    `friction` is the exponent that the piece adds. A kink is a piece without length. One of
    `slope` and `amplitude` is always zero, so the force is monotonic.
    """

    length: float
    friction: float
    base: float = 0.0
    slope: float = 0.0
    amplitude: float = 0.0
    rate: float = 0.0

    def at(self, u: float) -> float:
        return self.base + self.slope * u + self.amplitude * math.exp(self.rate * u)

    @property
    def first(self) -> float:
        return self.base + self.amplitude

    @property
    def last(self) -> float:
        return self.base + self.slope + self.amplitude * math.exp(self.rate)

    def area(self, u: float = 1.0) -> float:
        length, _, base, slope, amplitude, rate = self
        curved = amplitude * mean_exp(rate * u) if amplitude else 0.0
        return length * u * (base + slope * u / 2 + curved)

    def part(self, start: float, end: float) -> "Piece":
        share = end - start
        return Piece(
            self.length * abs(share),
            self.friction * abs(share),
            self.base + self.slope * start,
            self.slope * share,
            self.amplitude * math.exp(self.rate * start),
            self.rate * share,
        )


Pieces = Sequence[Piece]
# Twice as quick as calling `Piece`, and a member makes hundreds of pieces for each pull of each tendon.
piece_of: Callable[[tuple[float, float, float, float, float, float]], Piece] = partial(tuple.__new__, Piece)


def flipped(pieces: Pieces) -> list[Piece]:
    """The same diagram, seen from the other end."""
    return [
        piece_of((length, friction, base + slope, -slope, amplitude * math.exp(rate), -rate))
        for length, friction, base, slope, amplitude, rate in reversed(pieces)
    ]


def split(pieces: Pieces, index: int, u: float) -> tuple[list[Piece], list[Piece]]:
    """Cut piece `index` at `u`."""
    if u <= 0 or u >= 1:
        cut = index + (u >= 1)
        return list(pieces[:cut]), list(pieces[cut:])
    piece = pieces[index]
    return [*pieces[:index], piece.part(0, u)], [piece.part(u, 1), *pieces[index + 1 :]]


def split_at(pieces: Pieces, distance: float) -> tuple[list[Piece], list[Piece]]:
    for index, piece in enumerate(pieces):
        if distance <= piece.length and piece.length:
            return split(pieces, index, distance / piece.length)
        distance -= piece.length
    return list(pieces), []


def area(pieces: Iterable[Piece]) -> float:
    return sum([piece.area() for piece in pieces])


def length(pieces: Iterable[Piece]) -> float:
    return sum([piece.length for piece in pieces])


class Diagram:
    """Force against distance along the tendon, from the left end."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        # A kink is one jump between its neighbours: what happened inside it leaves no trace.
        joined: list[Piece] = []
        for piece in pieces:
            if joined and not joined[-1].length:
                kink = joined.pop()
                start = joined[-1].last if joined else kink.first
                if piece.length:
                    joined.append(Piece(0.0, kink.friction, start, piece.first - start))
                else:
                    piece = Piece(0.0, kink.friction + piece.friction, start, piece.last - start)
            joined.append(piece)
        self.pieces = tuple(joined)

    @cached_property
    def stations(self) -> list[float]:
        """Distance at each end of each piece."""
        return [0.0, *accumulate(piece.length for piece in self.pieces)]

    @cached_property
    def forces(self) -> list[float]:
        """Force at each station. Every extreme is among them."""
        return [self.pieces[0].first, *(piece.last for piece in self.pieces)]

    @cached_property
    def area(self) -> float:
        return area(self.pieces)

    @property
    def length(self) -> float:
        return self.stations[-1]

    @property
    def friction(self) -> float:
        """The exponent from end to end."""
        return sum(piece.friction for piece in self.pieces)

    @property
    def mean(self) -> float:
        return self.area / self.length

    @property
    def peak(self) -> tuple[float, float]:
        """Distance and force at the highest point; the first one where several are equal."""
        top = max(self.forces) * (1 - 1e-12)
        return next((s, n) for s, n in zip(self.stations, self.forces, strict=True) if n >= top)

    @property
    def trough(self) -> tuple[float, float]:
        """As `peak`, for the lowest point."""
        bottom = min(self.forces) + 1e-12 * abs(min(self.forces))
        return next((s, n) for s, n in zip(self.stations, self.forces, strict=True) if n <= bottom)

    def at(self, distance: float, *, before: bool = False) -> float:
        """The force just after `distance`, or just before it: they differ at a kink."""
        slack = 1e-11 * self.length
        if before:
            index = bisect_left(self.stations, distance - slack) - 1
        else:
            index = bisect_right(self.stations, distance + slack) - 1
        if not 0 <= index < len(self.pieces):
            return self.forces[0 if index < 0 else -1]
        piece = self.pieces[index]
        return piece.at(min(max((distance - self.stations[index]) / piece.length, 0.0), 1.0))

    def at_end(self, end: End) -> float:
        return self.forces[0 if end == "left" else -1]

    def area_to(self, distance: float) -> float:
        return area(split_at(self.pieces, distance)[0])

    def outline(self) -> list[tuple[float, float]]:
        """Points close enough to draw with straight lines.

        `verify --recompute` compares them on another machine, so rounding must not change their number.
        """
        points = [(0.0, self.forces[0])]
        for start, piece in zip(self.stations, self.pieces, strict=False):
            if piece.length <= 1e-7 * self.length and math.isclose(piece.first, piece.last, rel_tol=1e-7):
                continue
            count = 1 + int(abs(piece.rate) / 0.03 + 1e-7)
            shares = (k / count for k in range(1, count + 1))
            points += [(start + u * piece.length, piece.at(u)) for u in shares]
        return points
