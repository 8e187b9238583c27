"""A tendon's path as friction sees it: lengths, and the angle turned along each."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from ptreport.mechanics.profile import Curve, Profile

# Under exact geometry a parabola is cut at about this angle; forces then hold to about 1e-6.
CUT_ANGLE = 0.02
SMALLEST_KINK = 1e-9

Point = tuple[float, float, float]
SegmentShape = Literal["straight", "arc", "kink", "parabola", "curve"]
# What the distances of a profile run along: the x axis, or the tendon's own line in plan.
Stationing = Literal["x", "plan"]


class Stretch(NamedTuple):
    """A length with its angle spread evenly. `run` is its advance in plan."""

    length: float
    angle: float
    run: float


class Segment(NamedTuple):
    """One row of the friction table. `radius` is the tightest one, None where straight."""

    shape: SegmentShape
    stretches: tuple[Stretch, ...]
    duct: str
    radius: float | None
    drape: float | None = None

    @property
    def length(self) -> float:
        return sum([stretch.length for stretch in self.stretches])

    @property
    def angle(self) -> float:
        return sum([stretch.angle for stretch in self.stretches])


class Corner(NamedTuple):
    """Where two straight legs would meet. With a `radius` of zero they do, in a kink."""

    point: Point
    radius: float
    angle: float

    @property
    def tangent(self) -> float:
        """The distance from the corner to either end of its arc."""
        return self.radius * math.tan(self.angle / 2)

    @property
    def arc(self) -> float:
        return self.radius * self.angle


@dataclass(frozen=True)
class Path:
    """`sideways` is y as a function of x. A profile that `has_levels` is not measured from a soffit."""

    segments: tuple[Segment, ...]
    profile: Profile | None = None
    points: tuple[Point, ...] = ()
    corners: tuple[Corner, ...] = ()
    sideways: Profile | None = None
    stationing: Stationing = "x"
    has_levels: bool = False

    @cached_property
    def stretches(self) -> list[Stretch]:
        return [stretch for segment in self.segments for stretch in segment.stretches]

    @cached_property
    def length(self) -> float:
        return sum([stretch.length for stretch in self.stretches])

    @cached_property
    def angle(self) -> float:
        return sum([stretch.angle for stretch in self.stretches])

    @cached_property
    def _distances(self) -> list[float]:
        return [0.0, *accumulate(stretch.length for stretch in self.stretches)]

    @cached_property
    def _runs(self) -> list[float]:
        return [0.0, *accumulate(stretch.run for stretch in self.stretches)]

    @cached_property
    def _angles(self) -> list[float]:
        return [0.0, *accumulate(stretch.angle for stretch in self.stretches)]

    def distance_at(self, x: float) -> float:
        """Distance along the tendon at plan distance `x`."""
        return interpolate(x, self._runs, self._distances)

    def plan_at(self, distance: float) -> float:
        return interpolate(distance, self._distances, self._runs)

    def angle_at(self, distance: float) -> float:
        return interpolate(distance, self._distances, self._angles)


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between rising `xs`, and level beyond them."""
    index = bisect_right(xs, x)
    if index in (0, len(xs)):
        return ys[0] if index == 0 else ys[-1]
    share = (x - xs[index - 1]) / (xs[index] - xs[index - 1])
    return ys[index - 1] + share * (ys[index] - ys[index - 1])


def even_curve(length: float, angle: float, duct: str, run: float | None = None) -> Segment:
    """A straight length, an arc or, without length, a kink."""
    shape: SegmentShape = "kink" if not length else "arc" if angle else "straight"
    stretch = Stretch(length, angle, length if run is None else run)
    return Segment(shape, (stretch,), duct, length / angle if angle else None)


def drape_segment(run: float, drape: float, duct: str, *, exact: bool) -> Segment:
    """A half parabola that is level at one end."""
    if not drape:
        return even_curve(run, 0.0, duct)
    slope = 2 * drape / run
    stretch = _stretch(run, 0.0, slope, exact=exact)
    return Segment("parabola", (stretch,), duct, run / slope, drape)


def profile_segments(curves: Sequence[Curve], ducts: Sequence[str], *, exact: bool) -> Iterator[Segment]:
    """Follow lines and parabolas, with a kink wherever two meet at an angle."""
    slope = curves[0].slope
    for curve, duct in zip(curves, ducts, strict=True):
        kink = _stretch(0.0, slope, curve.slope, exact=exact).angle
        if kink > SMALLEST_KINK:
            yield even_curve(0.0, kink, duct)
        slope, run = curve.slope_at(curve.end), curve.end - curve.start
        count = min(math.ceil(abs(slope - curve.slope) / CUT_ANGLE), 200) if exact else 1
        count = max(count, 1)
        slopes = [curve.slope_at(curve.start + run * k / count) for k in range(count + 1)]
        stretches = tuple(_stretch(run / count, a, b, exact=exact) for a, b in pairwise(slopes))
        drape = abs(curve.height_at(curve.end) - curve.height)
        if not curve.quadratic:
            yield Segment("straight", stretches, duct, None, drape)
            continue
        flattest = min(abs(curve.slope), abs(slope)) if exact else 0.0
        radius = (1 + flattest**2) ** 1.5 / abs(2 * curve.quadratic)
        yield Segment("parabola", stretches, duct, radius, drape)


def point_segments(
    points: Sequence[Point], ducts: Sequence[str], *, smooth: bool, exact: bool, runs: Sequence[float] = ()
) -> list[Segment]:
    """One segment for each chord. The angle is the sum of the turns between successive chords.

    Joined smoothly, each turn is spread over the half chords beside it, and the two outer half
    chords carry on the gentler of the two nearest curvatures. A circle comes out exact.
    `runs` are the chords' advances in plan, where those are not their steps in x.
    """
    chords = list(map(chord_of, points, points[1:]))
    runs = runs or [chord[0] for chord in chords]
    lengths = [math.hypot(*chord) if exact else chord[0] for chord in chords]
    turns = [turn_between(a, b, exact=exact) for a, b in pairwise(chords)]
    turns = [turn if turn > SMALLEST_KINK else 0.0 for turn in turns]
    segments = []
    if not smooth or not turns:
        for run, length, turn, duct in zip(runs, lengths, [0.0, *turns], ducts, strict=True):
            if turn:
                segments.append(even_curve(0.0, turn, duct))
            segments.append(even_curve(length, 0.0, duct, run))
        return segments
    inner = [2 * turn / (a + b) for turn, (a, b) in zip(turns, pairwise(lengths), strict=True)]
    curvatures = [min(inner[:2]), *inner, min(inner[-2:])]
    for run, length, ends, duct in zip(runs, lengths, pairwise(curvatures), ducts, strict=True):
        half = min(length * sum(ends) / 4, math.pi / 2)
        arc = length * half / math.sin(half) if exact and half else length
        halves = tuple(Stretch(arc / 2, curvature * length / 2, run / 2) for curvature in ends)
        radius = arc / length / max(ends) if half else None
        segments.append(Segment("curve" if half else "straight", halves, duct, radius))
    return segments


def thinned(points: Sequence[Point], tolerance: float, keep: Sequence[int] = ()) -> list[int]:
    """The indices of few enough points that their chords pass within `tolerance` of all (Douglas-Peucker)."""
    kept = sorted({0, *keep, len(points) - 1})
    open_runs = list(pairwise(kept))
    while open_runs:
        first, last = open_runs.pop()
        offsets = ((_off_chord(points[i], points[first], points[last]), i) for i in range(first + 1, last))
        offset, furthest = max(offsets, default=(0.0, first))
        if offset > tolerance:
            # In an even zigzag every point is furthest, and one cut at a time would take n² steps.
            cuts = sorted(
                {
                    furthest,
                    (first + last) // 2
                    if min(furthest - first, last - furthest) * 50 < last - first
                    else furthest,
                }
            )
            kept += cuts
            open_runs += pairwise([first, *cuts, last])
    return sorted(kept)


def _off_chord(point: Point, start: Point, end: Point) -> float:
    length, from_start = math.dist(start, end), math.dist(start, point)
    along = (from_start**2 + length**2 - math.dist(point, end) ** 2) / (2 * length) if length else 0.0
    return math.sqrt(max(from_start**2 - along**2, 0.0))


def _stretch(run: float, slope_a: float, slope_b: float, *, exact: bool) -> Stretch:
    """Part of a parabola whose slope goes from `slope_a` to `slope_b`."""
    if not exact:
        return Stretch(run, abs(slope_b - slope_a), run)
    angle = abs(math.atan(slope_b) - math.atan(slope_a))
    if abs(slope_b - slope_a) < 1e-5:
        return Stretch(run * math.hypot(1, (slope_a + slope_b) / 2), angle, run)
    first, last = (m * math.hypot(1, m) + math.asinh(m) for m in (slope_a, slope_b))
    return Stretch(run * (last - first) / (2 * (slope_b - slope_a)), angle, run)


def chord_of(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def turn_between(a: Point, b: Point, *, exact: bool) -> float:
    if not exact:
        return math.hypot(b[1] / b[0] - a[1] / a[0], b[2] / b[0] - a[2] / a[0])
    cross = (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])
    return math.atan2(math.hypot(*cross), a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
