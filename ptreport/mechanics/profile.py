"""A tendon's height above the soffit, as polynomials in plan distance."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal, NamedTuple


class Curve(NamedTuple):
    """height + slope t + quadratic t² + cubic t³, where t is measured from `start`."""

    start: float
    end: float
    height: float
    slope: float
    quadratic: float = 0.0
    cubic: float = 0.0

    def height_at(self, x: float) -> float:
        t = x - self.start
        return self.height + t * (self.slope + t * (self.quadratic + t * self.cubic))

    def slope_at(self, x: float) -> float:
        t = x - self.start
        return self.slope + t * (2 * self.quadratic + 3 * t * self.cubic)

    def level_points(self) -> list[float]:
        """Where the slope is zero, strictly inside."""
        a, b, c = 3 * self.cubic, 2 * self.quadratic, self.slope
        q = -(b + math.copysign(math.sqrt(max(b * b - 4 * a * c, 0.0)), b)) / 2
        roots = [] if b * b < 4 * a * c else [n / d for n, d in ((c, q), (q, a)) if d]
        return sorted(self.start + t for t in roots if 1e-6 < t < self.end - self.start - 1e-6)


@dataclass(frozen=True)
class Profile:
    """One with circular arcs has `tangent_points`, its two ends among them. Each arc takes several curves.

    A rise or a fall within the `rounding` of its heights makes no high or low point.
    """

    curves: tuple[Curve, ...]
    span_ends: tuple[float, ...]
    tangent_points: tuple[float, ...] = ()
    rounding: float = 0.0

    @property
    def joints(self) -> Sequence[float]:
        """The ends, and where one shape gives way to the next."""
        return self.tangent_points or [0.0, *(curve.end for curve in self.curves)]

    def above(self, left: float, right: float) -> "Profile":
        """Measured from the straight line that has these heights at its two ends."""
        grade = (right - left) / self.length
        curves = (
            curve._replace(height=curve.height - left - grade * curve.start, slope=curve.slope - grade)
            for curve in self.curves
        )
        return replace(self, curves=tuple(curves))

    @property
    def length(self) -> float:
        return self.curves[-1].end

    @cached_property
    def _starts(self) -> list[float]:
        return [curve.start for curve in self.curves]

    def curve_at(self, x: float, *, before: bool = False) -> Curve:
        index = bisect_left(self._starts, x - 1e-9) if before else bisect_right(self._starts, x + 1e-9)
        return self.curves[max(index - 1, 0)]

    def height_at(self, x: float) -> float:
        return self.curve_at(x).height_at(x)

    @cached_property
    def key_points(self) -> list[float]:
        """The ends of every curve and its level points; the height is monotonic between them."""
        return [0.0, *(x for curve in self.curves for x in (*curve.level_points(), curve.end))]

    @cached_property
    def turning_points(self) -> list[tuple[float, int]]:
        """High points (+1) and low points (-1). A level run that turns has one at each end."""
        points = []
        direction, level_from = 0, 0.0
        for a, b in pairwise(self.key_points):
            rise = self.height_at(b) - self.height_at(a)
            if abs(rise) < 1e-9:
                continue
            if direction * rise < 0:
                points += [(x, direction) for x in dict.fromkeys((level_from, a))]
            direction, level_from = (1 if rise > 0 else -1), b
        return self._without_ripples(points) if self.rounding else points

    def _without_ripples(self, points: list[tuple[float, int]]) -> list[tuple[float, int]]:
        """Takes out the smallest rise or fall, until none is within the rounding."""
        turns = [list(alike) for _, alike in groupby(points, key=lambda point: point[1])]
        heights = [self.height_at(x) for x in (0.0, *(turn[0][0] for turn in turns), self.length)]
        while turns:
            step, index = min((abs(b - a), index) for index, (a, b) in enumerate(pairwise(heights)))
            if step > self.rounding:
                break
            # An anchor stays, and only the turn beside it goes.
            first, last = max(index - 1, 0), min(index + 1, len(turns))
            del turns[first:last], heights[first + 1 : last + 1]
        return [point for turn in turns for point in turn]

    @cached_property
    def _knots(self) -> list[tuple[float, int, float]]:
        """The anchors and the turning points, each with its height."""
        return [
            (x, sign, self.height_at(x)) for x, sign in ((0.0, 0), *self.turning_points, (self.length, 0))
        ]

    def duct_offset_at(self, x: float, offset: float) -> float:
        """Duct centre less strand centroid. Stressed strand lies on the inside of each bend.

        The full offset applies at high and low points, none at the anchors, and in between it
        follows the height, so that the duct has the same kind of curve as the strand.
        """
        knots = self._knots
        (_, sign_a, height_a), (_, sign_b, height_b) = next(
            (pair for pair in pairwise(knots) if x <= pair[1][0]), (knots[-2], knots[-1])
        )
        rise = height_b - height_a
        share = (self.height_at(x) - height_a) / rise if abs(rise) > 1e-9 else 0.0
        return offset * (sign_a + (sign_b - sign_a) * share)


def line(start: float, end: float, start_height: float, end_height: float) -> Curve:
    return Curve(start, end, start_height, (end_height - start_height) / (end - start))


def half_parabola(
    start: float, end: float, start_height: float, end_height: float, level_at: Literal["start", "end"]
) -> Curve:
    """A parabola that is level at its `start` or at its `end`."""
    run, rise = end - start, end_height - start_height
    if level_at == "start":
        return Curve(start, end, start_height, 0.0, rise / run**2)
    return Curve(start, end, start_height, 2 * rise / run, -rise / run**2)


def vertex_fraction(start_height: float, low: float, end_height: float) -> float:
    """Where the one parabola through both end heights has `low` as its vertex."""
    left, right = math.sqrt(abs(start_height - low)), math.sqrt(abs(end_height - low))
    return left / (left + right) if left + right else 0.5


def draped_span(
    start: float, end: float, heights: Sequence[float], low_at: float, inflection: Sequence[float]
) -> list[Curve]:
    """Two halves that meet level at the low point, each with a reverse curve if it has an inflection."""
    (first, low, last), span = heights, end - start
    low_x = start + low_at * span
    curves = []
    if low_at > 0:
        x, height = start + inflection[0] * span, first + (low - first) * inflection[0] / low_at
        if inflection[0]:
            curves.append(half_parabola(start, x, first, height, "start"))
        curves.append(half_parabola(x, low_x, height, low, "end"))
    if low_at < 1:
        x, height = end - inflection[1] * span, last + (low - last) * inflection[1] / (1 - low_at)
        curves.append(half_parabola(low_x, x, low, height, "start"))
        if inflection[1]:
            curves.append(half_parabola(x, end, height, last, "end"))
    return curves


def harped_span(start: float, end: float, heights: Sequence[float], low_at: Sequence[float]) -> list[Curve]:
    first, low, last = heights
    corners = [(start, first), *((start + at * (end - start), low) for at in low_at), (end, last)]
    return [line(a, b, h_a, h_b) for (a, h_a), (b, h_b) in pairwise(corners)]


def through_points(xs: Sequence[float], heights: Sequence[float], *, smooth: bool) -> list[Curve]:
    """Lines, or cubics whose slope at each point is that of the parabola through its neighbours."""
    chords = [line(xs[i], xs[i + 1], heights[i], heights[i + 1]) for i in range(len(xs) - 1)]
    if not smooth or len(chords) == 1:
        return chords
    slopes = [
        (a.slope * (b.end - b.start) + b.slope * (a.end - a.start)) / (b.end - a.start)
        for a, b in pairwise(chords)
    ]
    slopes = [2 * chords[0].slope - slopes[0], *slopes, 2 * chords[-1].slope - slopes[-1]]
    return list(map(cubic_between, xs, xs[1:], pairwise(heights), pairwise(slopes)))


def cubic_between(start: float, end: float, heights: Sequence[float], slopes: Sequence[float]) -> Curve:
    """The one that has these heights and slopes at its two ends."""
    run, (first, last) = end - start, slopes
    chord = (heights[1] - heights[0]) / run
    quadratic, cubic = (3 * chord - 2 * first - last) / run, (first + last - 2 * chord) / run**2
    return Curve(start, end, heights[0], first, quadratic, cubic)


def through_enough_points(
    xs: Sequence[float], heights: Sequence[float], kept: Sequence[int], tolerance: float, *, smooth: bool
) -> list[Curve]:
    """Through the `kept` points, and as many others as it takes to pass within `tolerance` of all."""
    while True:
        curves = through_points([xs[i] for i in kept], [heights[i] for i in kept], smooth=smooth)
        added = [
            (first + last) // 2
            for curve, (first, last) in zip(curves, pairwise(kept), strict=True)
            if any(
                abs(curve.height_at(xs[i]) - heights[i]) > tolerance * math.hypot(1, curve.slope_at(xs[i]))
                for i in range(first + 1, last)
            )
        ]
        if not added:
            return curves
        kept = sorted([*kept, *added])


class Overshoot(NamedTuple):
    """Where a curve lies `beyond` the heights of both points beside it.

    It `is_crest` if the points bend that way on both sides, as those of a parabola do around its vertex.
    """

    beyond: float
    x: float
    is_crest: bool


def overshoots(curves: Sequence[Curve]) -> Iterator[Overshoot]:
    chords = [(curve.height_at(curve.end) - curve.height) / (curve.end - curve.start) for curve in curves]
    bends = [after - before for before, after in pairwise(chords)]
    for index, curve in enumerate(curves):
        low, high = sorted((curve.height, curve.height_at(curve.end)))
        for x in curve.level_points():
            height = curve.height_at(x)
            if (beyond := max(low - height, height - high)) > 0:
                way, near = 1 if height < low else -1, bends[max(index - 1, 0) : index + 1]
                yield Overshoot(beyond, x, all(way * bend > 1e-9 for bend in near))
