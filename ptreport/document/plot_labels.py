"""Finds a place for each label of a chart, off the curves and off the others. In points, with y upward."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from ptreport.document.svg import XY

# The air between a label and what it names, and the least between it and anything else.
GAP, CLEARANCE = 2.2, 1.2
_APART = 14.0
# Above first, then below, beside and on the diagonals.
_DIRECTIONS = ((0, 1), (0, -1), (1, 0), (-1, 0), (-1, 1), (1, 1), (1, -1), (-1, -1))
_LEADER_LENGTHS = (7, 11, 16, 22, 30, 40, 55)
_SHARES = sorted((k / 20 for k in range(21)), key=lambda share: abs(share - 0.49))


class Extent(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def grown(self, by: float) -> "Extent":
        return Extent(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def overlaps(self, other: "Extent") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def nearest_to(self, point: XY) -> XY:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.bottom), self.top)


class LabelSpot(NamedTuple):
    """A label that cannot stand right beside what it names has a leader to that point."""

    extent: Extent
    leader_to: XY | None = None


class FreeSpace:
    """What is left of the plot. Each method that gives a spot takes it; None means that there is none."""

    def __init__(self, plot: Extent) -> None:
        self._plot = plot
        self._ink = np.empty((0, 2))
        self._dots: list[Extent] = []
        self._labels: list[Extent] = []
        self._named = np.empty((0, 2))

    def add_line(self, points: Sequence[XY]) -> None:
        self.add_lines([points])

    def add_lines(self, lines: Iterable[Sequence[XY]]) -> None:
        """A line counts as points so close that no label fits between them."""
        pieces = np.array([piece for line in lines for piece in pairwise([*line, line[-1]])]).reshape(
            -1, 2, 2
        )
        starts, runs = pieces[:, 0], pieces[:, 1] - pieces[:, 0]
        counts = (2 * np.hypot(*runs.T)).astype(int) + 1
        piece = np.repeat(np.arange(len(counts)), counts)
        shares = (np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece]) / counts[piece]
        ink = np.concatenate([self._ink, starts[piece] + shares[:, None] * runs[piece]])
        # From left to right, so that a label need only look at its own width.
        self._ink = np.asfortranarray(ink[ink[:, 0].argsort(kind="stable")])

    def add_named_points(self, points: Iterable[XY]) -> None:
        """Points that have labels. Without a leader, a label must be clearly nearest to its own."""
        self._named = np.concatenate([self._named, np.array(list(points)).reshape(-1, 2)])

    def add_label(self, extent: Extent) -> None:
        self._labels.append(extent)

    def add_dots(self, points: Iterable[XY], radius: float) -> None:
        self._dots += (Extent(x, y, x, y).grown(radius) for x, y in points)

    def beside_point(self, point: XY, size: XY) -> LabelSpot | None:
        return self._take(self._around(point, size, _DIRECTIONS))

    def clear_of_all(self, point: XY, size: XY, directions: Sequence[XY]) -> LabelSpot | None:
        """As `beside_point`, but never on a line."""
        slanted = [
            (right * share, up) for share in (0.3, 0.6, 1.6) for right, up in directions if right and up
        ]
        spots = chain(self._around(point, size, directions), _with_leaders([point], size, slanted))
        return self._take(spots, on_lines=False)

    def beside_level(
        self, y: float, size: XY, *, others: Iterable[float], stretches: Sequence[XY]
    ) -> LabelSpot | None:
        """Above the line, unless it would then seem to belong to one of the `others`.

        The line runs over `stretches`, each from one x to another.
        """
        points = []
        for left, right in sorted(stretches, key=lambda ends: ends[0] - ends[1]):
            start, end = left + size[0] / 2 + 2 * GAP, right - size[0] / 2 - GAP
            if start < end:
                points += [(start + share * (end - start), y) for share in _SHARES]
            else:
                points.append(((left + right) / 2, y))
        is_crowded = any(0 < other - y < size[1] + 4 * GAP for other in others)
        sides = [(0, -1), (0, 1)] if is_crowded else [(0, 1), (0, -1)]
        near = [LabelSpot(_next_to(point, side, size, GAP)) for side in sides for point in points]
        near.sort(key=self._runs_into_a_label)
        return self._take([*near, *_with_leaders(points, size, sides)])

    def within(self, contains: Callable[[XY], bool], point: XY, size: XY) -> LabelSpot | None:
        """As near to the point as may be, in the area that `contains` it."""
        moves = sorted(
            ((dx, dy) for dx in range(-96, 97, 8) for dy in range(-20, 21)),
            key=lambda move: math.hypot(move[0], 2 * move[1]),
        )
        centres = filter(contains, ((point[0] + dx, point[1] + dy) for dx, dy in moves))
        near = (LabelSpot(_next_to(centre, (0, 0), size, 0)) for centre in centres)
        return self._take([*near, *_with_leaders([point], size, _DIRECTIONS)])

    def _around(self, point: XY, size: XY, directions: Sequence[XY]) -> Iterator[LabelSpot]:
        others = self._named[np.hypot(*(self._named - point).T) > 1]
        for gap in (GAP, GAP + 2, GAP + 4):
            for direction in directions:
                if spot := self._moved_inside(LabelSpot(_next_to(point, direction, size, gap))):
                    away = others - others.clip(spot.extent[:2], spot.extent[2:])
                    if (np.hypot(*away.T) > gap + GAP).all():
                        yield spot
        # A level leader would read as a minus sign.
        yield from _with_leaders([point], size, [(right, up) for right, up in directions if up])

    def _take(self, spots: Iterable[LabelSpot], *, on_lines: bool = True) -> LabelSpot | None:
        """The first that is clear, or else the first that at least covers no other label."""
        fallback = None
        for spot in map(self._moved_inside, spots):
            if spot is None:
                continue
            room = spot.extent.grown(CLEARANCE)
            is_clear = self._is_clear(room)
            if not (is_clear or on_lines) or any(map(room.overlaps, self._labels)):
                continue
            if is_clear and not self._leader_meets_a_label(spot):
                return self._taken(spot)
            fallback = fallback or spot
        return self._taken(fallback) if fallback and on_lines else None

    def _runs_into_a_label(self, spot: LabelSpot) -> bool:
        """Two labels in a row would read as one."""
        left, bottom, right, top = spot.extent
        return any(map(Extent(left - _APART, bottom, right + _APART, top).overlaps, self._labels))

    def _moved_inside(self, spot: LabelSpot) -> LabelSpot | None:
        """A label at either end of the plot slides inward."""
        plot, (left, bottom, right, top) = self._plot, spot.extent
        if bottom < plot.bottom + CLEARANCE or top > plot.top or right - left > plot.right - plot.left:
            return None
        shift = max(plot.left + GAP - left, 0) + min(plot.right - right, 0)
        return spot._replace(extent=Extent(left + shift, bottom, right + shift, top))

    def _is_clear(self, extent: Extent) -> bool:
        first, last = self._ink[:, 0].searchsorted((extent.left, extent.right))
        y = self._ink[first:last, 1]
        inside = (y > extent.bottom) & (y < extent.top)
        return not inside.any() and not any(extent.overlaps(dot) for dot in self._dots)

    def _leader_meets_a_label(self, spot: LabelSpot) -> bool:
        if spot.leader_to is None:
            return False
        (x0, y0), (x1, y1) = spot.leader_to, spot.extent.nearest_to(spot.leader_to)
        swept = Extent(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)).grown(CLEARANCE)
        for left, bottom, right, top in (
            label.grown(CLEARANCE) for label in self._labels if swept.overlaps(label)
        ):
            # It passes by if all four corners lie on one side of it.
            sides = [
                (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x in (left, right) for y in (bottom, top)
            ]
            if min(sides) <= 0 <= max(sides):
                return True
        return False

    def _taken(self, spot: LabelSpot) -> LabelSpot:
        self._labels.append(spot.extent)
        if spot.leader_to:
            self.add_line([spot.leader_to, spot.extent.nearest_to(spot.leader_to)])
        return spot


def _with_leaders(points: Sequence[XY], size: XY, directions: Sequence[XY]) -> Iterator[LabelSpot]:
    for length in _LEADER_LENGTHS:
        for direction in directions:
            for point in points:
                yield LabelSpot(_next_to(point, direction, size, length), point)


def _next_to(point: XY, direction: XY, size: XY, gap: float) -> Extent:
    (width, height), (right, up) = size, direction
    if right and up:
        gap /= math.sqrt(2)
    x, y = point[0] + right * (gap + width / 2), point[1] + up * (gap + height / 2)
    return Extent(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
