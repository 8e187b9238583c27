"""Straight legs from corner to corner in space, with each corner rounded by a circle."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.mechanics.path import (
    SMALLEST_KINK,
    Corner,
    Path,
    Point,
    Segment,
    Stationing,
    Stretch,
    chord_of,
    even_curve,
    turn_between,
)
from ptreport.mechanics.profile import Curve, Profile, cubic_between

# An arc's heights are cubics that each turn about this much. They then hold to 1e-7 of its radius.
CUT_ANGLE = 0.04
# What is left of a leg between two arcs that touch.
_NO_LENGTH = 1e-7


class _Place(NamedTuple):
    point: Point
    direction: Point


class _PathPart(NamedTuple):
    """A straight, an arc or a kink on the leg of that index, with places at even steps along it."""

    leg: int
    length: float
    angle: float
    places: Sequence[_Place]


def corners_at(points: Sequence[Point], radii: Sequence[float]) -> list[Corner]:
    """The two ends are among them, and turn no angle."""
    turns = [turn_between(a, b, exact=True) for a, b in pairwise(map(chord_of, points, points[1:]))]
    return [
        Corner(point, radius, angle) if angle > SMALLEST_KINK else Corner(point, 0.0, 0.0)
        for point, radius, angle in zip(points, radii, [0.0, *turns, 0.0], strict=True)
    ]


def leg_shares(corners: Sequence[Corner]) -> list[float]:
    """The share of each leg that the arcs at its two ends take. Above 1 they overlap."""
    return [(a.tangent + b.tangent) / math.dist(a.point, b.point) for a, b in pairwise(corners)]


def fitted(corners: Sequence[Corner]) -> list[Corner]:
    """With the radii of arcs that overlap cut until they touch."""
    around = pairwise([1.0, *leg_shares(corners), 1.0])
    return [c._replace(radius=c.radius / max(1.0, *pair)) for c, pair in zip(corners, around, strict=True)]


def outline(corners: Sequence[Corner]) -> list[Point]:
    """Points on the path, close enough to draw it with straight lines."""
    return [corners[0].point, *(place.point for part in _parts(corners) for place in part.places[1:])]


def rounded_path(corners: Sequence[Corner], ducts: Sequence[str], stationing: Stationing | None) -> Path:
    """`ducts` has one for each leg. Where it changes at an arc, it does so in the middle."""
    segments: list[Segment] = []
    heights: list[Curve] = []
    sideways: list[Curve] = []
    joints, station = [0.0], 0.0
    for part in _parts(corners):
        stretches, count = [], len(part.places) - 1
        for a, b in pairwise(part.places):
            run = b.point[0] - a.point[0]
            if stationing == "plan":
                run = _run_in_plan(a, b)
            stretches.append(Stretch(part.length / count, part.angle / count, run))
            if stationing:
                heights.append(_curve(station, run, a, b, 2, stationing))
                sideways.append(_curve(station, run, a, b, 1, stationing))
            station += run
        segments += _segments(part, stretches, corners[part.leg].radius, ducts)
        if stretches:
            joints.append(station)
    if stationing is None:
        return Path(tuple(segments), corners=tuple(corners))
    return Path(
        tuple(segments),
        Profile(tuple(heights), (0.0, station), tuple(joints)),
        corners=tuple(corners),
        sideways=Profile(tuple(sideways), ()) if stationing == "x" else None,
        stationing=stationing,
    )


def _segments(
    part: _PathPart, stretches: Sequence[Stretch], radius: float, ducts: Sequence[str]
) -> list[Segment]:
    duct, before, half = ducts[part.leg], ducts[part.leg - 1], len(stretches) // 2
    if not part.length:
        return [even_curve(0.0, part.angle, duct)]
    if not part.angle:
        return [Segment("straight", tuple(stretches), duct, None)]
    shared = [(stretches, duct)] if duct == before else [(stretches[:half], before), (stretches[half:], duct)]
    return [Segment("arc", tuple(own), name, radius) for own, name in shared]


def _parts(corners: Sequence[Corner]) -> Iterator[_PathPart]:
    before = (0.0, 0.0, 0.0)
    for leg, (corner, following) in enumerate(pairwise(corners)):
        length = math.dist(corner.point, following.point)
        direction = _moved((0.0, 0.0, 0.0), chord_of(corner.point, following.point), 1 / length)
        if corner.arc > _NO_LENGTH:
            yield _PathPart(leg, corner.arc, corner.angle, list(_arc(corner, before, direction)))
        elif corner.angle:
            yield _PathPart(leg, 0.0, corner.angle, [_Place(corner.point, direction)])
        if (straight := length - corner.tangent - following.tangent) > _NO_LENGTH:
            ends = (_moved(corner.point, direction, s) for s in (corner.tangent, corner.tangent + straight))
            yield _PathPart(leg, straight, 0.0, [_Place(end, direction) for end in ends])
        before = direction


def _arc(corner: Corner, before: Point, after: Point) -> Iterator[_Place]:
    """An even number of steps, so that one ends in the middle."""
    origin, count = (0.0, 0.0, 0.0), 2 * math.ceil(corner.angle / (2 * CUT_ANGLE))
    inward = _moved(origin, _moved(after, before, -math.cos(corner.angle)), 1 / math.sin(corner.angle))
    start = _moved(corner.point, before, -corner.tangent)
    for step in range(count + 1):
        angle = corner.angle * step / count
        ahead, aside = corner.radius * math.sin(angle), 2 * corner.radius * math.sin(angle / 2) ** 2
        direction = _moved(_moved(origin, before, math.cos(angle)), inward, math.sin(angle))
        yield _Place(_moved(_moved(start, before, ahead), inward, aside), direction)


def _moved(point: Point, direction: Point, distance: float) -> Point:
    x, y, z = (start + distance * step for start, step in zip(point, direction, strict=True))
    return x, y, z


def _run_in_plan(a: _Place, b: _Place) -> float:
    """So short a piece is all but a circular arc in plan too."""
    first, last = ((x, y, 0.0) for x, y, _ in (a.direction, b.direction))
    half, chord = turn_between(first, last, exact=True) / 2, math.dist(a.point[:2], b.point[:2])
    return chord * half / math.sin(half) if half else chord


def _curve(station: float, run: float, a: _Place, b: _Place, axis: int, stationing: Stationing) -> Curve:
    """One coordinate as a function of the station."""
    first, last = (
        way[axis] / (way[0] if stationing == "x" else math.hypot(*way[:2]))
        for way in (a.direction, b.direction)
    )
    if a.direction == b.direction:
        return Curve(station, station + run, a.point[axis], first)
    return cubic_between(station, station + run, (a.point[axis], b.point[axis]), (first, last))
