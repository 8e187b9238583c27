"""Points in space as they lie in plan: which way they run, and how far along each one is."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ptreport.mechanics.path import Point, chord_of, point_segments

# A chord that is steeper than 1 in 10 from the vertical has no station to speak of.
_LEAST_RUN = 0.1


def rises_in_x(points: Sequence[Point]) -> bool:
    return all(b[0] - a[0] > 1e-6 for a, b in pairwise(points))


def runs_against_x(points: Sequence[Point]) -> bool:
    """Whether they keep beside the x axis, from right to left. Part of a hoop does not."""
    sideways = [y for _, y, _ in points]
    return rises_in_x(points[::-1]) and max(sideways) - min(sideways) < 0.1 * (points[0][0] - points[-1][0])


def advances_in_plan(points: Sequence[Point]) -> bool:
    """Whether no chord is upright, and none turns back on the one before it in plan."""
    chords = list(map(chord_of, points, points[1:]))
    return all(math.hypot(x, y) > _LEAST_RUN * abs(z) for x, y, z in chords) and all(
        a[0] * b[0] + a[1] * b[1] > -0.5 * math.hypot(*a[:2]) * math.hypot(*b[:2])
        for a, b in pairwise(chords)
    )


def runs_one_way(points: Sequence[Point]) -> bool:
    """Whether, in plan, every chord leads toward the last point from the first. A hoop does not."""
    along_x, along_y, _ = chord_of(points[0], points[-1])
    return all(x * along_x + y * along_y > 1e-9 for x, y, _ in map(chord_of, points, points[1:]))


def plan_stations(points: Sequence[Point], *, smooth: bool) -> list[float]:
    """The distance of each point from the first, along the path in plan."""
    flat = [(x, y, 0.0) for x, y, _ in points]
    segments = point_segments(flat, [""] * (len(flat) - 1), smooth=smooth, exact=True)
    return [0.0, *accumulate(segment.length for segment in segments if segment.shape != "kink")]


def bow_in_plan(points: Sequence[Point]) -> float:
    """The furthest that a point lies, in plan, from the straight line between the two ends."""
    along_x, along_y, _ = chord_of(points[0], points[-1])
    offsets = [chord_of(points[0], point) for point in points]
    if not (length := math.hypot(along_x, along_y)):
        return max(math.hypot(x, y) for x, y, _ in offsets)
    return max(abs(x * along_y - y * along_x) for x, y, _ in offsets) / length


def from_first_in_plan(points: Sequence[Point]) -> list[Point]:
    """With x and y taken from the first point. A float holds a northing only to a nanometre, and the
    rounding takes that error off again, since it would make a kink of every point on a straight line.
    """
    first_x, first_y, _ = points[0]
    return [(round(x - first_x, 7), round(y - first_y, 7), z) for x, y, z in points]
