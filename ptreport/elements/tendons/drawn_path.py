"""The numbers that the package shows of a tendon's path."""

import math
from typing import NamedTuple

from ptreport.core.kinds import Angle, Length
from ptreport.mechanics.corners import outline
from ptreport.mechanics.path import Path, Point, Stationing
from ptreport.mechanics.profile import Profile


class DrawnSegment(NamedTuple):
    """`radius` is that of a circular arc."""

    length: Length
    angle: Angle
    radius: Length | None


class DrawnCorner(NamedTuple):
    """`leg` is the distance from the corner before, and `tangent` that to either end of its own arc."""

    point: Point
    leg: Length | None
    radius: Length | None
    angle: Angle | None
    tangent: Length | None
    arc: Length | None


class SettingOut(NamedTuple):
    """How a placing table is to be read. A path that `is_askew` has distances along x that differ in plan."""

    stationing: Stationing = "x"
    has_levels: bool = False
    is_askew: bool = False
    tangent_points: tuple[Length, ...] = ()


class DrawnPath(NamedTuple):
    """A path has a `profile`, or `points` in space, or both. One that was given by `segments` has those.

    One with `corners` has an `outline` too: points on the tendon itself, where `points` are the corners.
    """

    profile: Profile | None
    points: tuple[Point, ...]
    segments: tuple[DrawnSegment, ...]
    setting_out: SettingOut = SettingOut()
    corners: tuple[DrawnCorner, ...] = ()
    outline: tuple[Point, ...] = ()


def drawn_path(path: Path) -> DrawnPath:
    if path.profile or path.points:
        return DrawnPath(path.profile, path.points, (), setting_out(path), _corners(path), _outline(path))
    segments = (
        DrawnSegment(s.length, s.angle, s.radius if s.shape == "arc" else None) for s in path.segments
    )
    return DrawnPath(None, (), tuple(segments))


def setting_out(path: Path) -> SettingOut:
    is_askew = path.stationing == "x" and len({round(y, 4) for _, y, _ in path.points}) > 1
    tangent_points = path.profile.tangent_points[1:-1] if path.profile else ()
    # A kink ends no arc.
    ends, station = set(), 0.0
    for segment in path.segments if tangent_points else ():
        run = sum(stretch.run for stretch in segment.stretches)
        if segment.shape == "arc":
            ends |= {station, station + run}
        station += run
    own = tuple(x for x in tangent_points if any(abs(x - end) < 1e-6 for end in ends))
    return SettingOut(path.stationing, path.has_levels, is_askew, own)


def _corners(path: Path) -> tuple[DrawnCorner, ...]:
    points = path.points or [corner.point for corner in path.corners]
    return tuple(
        DrawnCorner(
            point=points[index],
            leg=math.dist(path.corners[index - 1].point, corner.point) if index else None,
            radius=corner.radius if corner.angle else None,
            angle=corner.angle or None,
            tangent=corner.tangent or None,
            arc=corner.arc or None,
        )
        for index, corner in enumerate(path.corners)
    )


def _outline(path: Path) -> tuple[Point, ...]:
    if not (path.corners and path.points):
        return ()
    return tuple(outline([c._replace(point=p) for c, p in zip(path.corners, path.points, strict=True)]))
