"""A path from 3D points, with a guard against each way in which points mislead."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from ptreport.core.printing import Digits
from ptreport.core.words import Message
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import PointsFile
from ptreport.materials.model import Duct
from ptreport.mechanics.path import Path, Point, point_segments, thinned, turn_between
from ptreport.mechanics.profile import Profile, through_points
from ptreport.rules.judge import Judge

KEY = ("path", "points")
SHARP_TURN = 0.1
DOUBLING_BACK = math.radians(120)
# Coordinates that are rounded to a millimetre, or to 1/16 in, stay within this of the true curve.
ROUNDING = 2e-3


def path_through_points(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> Path:
    given, exact = tendon.path, tendon.geometry == "exact"
    points, changes = _read(tendon, ducts, judge)
    _refuse_faults(points, judge, exact=exact)
    if given.join is None:
        judge.default(("path", "join"), Message("smooth"))
    names = [changes.get(0, tendon.duct)]
    for index in range(1, len(points) - 1):
        names.append(changes.get(index, names[-1]))
    keep = [index for index in range(1, len(names)) if names[index] != names[index - 1]]

    def through(tolerance: float) -> Path:
        kept = thinned(points, tolerance, keep) if tolerance else range(len(points))
        return _path(
            [points[i] for i in kept],
            [names[i] for i in kept[:-1]],
            smooth=given.join != "straight",
            exact=exact,
        )

    path = through(given.thinning or 0.0)
    if given.thinning is None and path.angle > 1.15 * (thin := through(ROUNDING)).angle + 0.01:
        what = Message(
            "zigzag by rounding, which would make {thinned} rad into {given}, so they were thinned to 2 mm",
            thinned=Digits(thin.angle, 3),
            given=Digits(path.angle, 3),
        )
        judge.warn(KEY, what, Message("export more decimals, or set path.thinning"))
        judge.default(("path", "thinning"), "2 mm")
        path = thin
    if given.join != "straight":
        _warn_if_sparse(path, judge, chosen=given.join is not None)
    return path


def _read(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> tuple[list[Point], dict[int, str]]:
    given = tendon.path
    points: list[Point]
    if isinstance(given.points, PointsFile):
        from ptreport.elements.tendons.points_file import read_points

        points, changes = read_points(given.points, list(ducts), judge.findings.warnings)
    else:
        points, changes = list(given.points), {}
    for index, change in enumerate(given.duct_changes):
        if change.point >= len(points):
            key = ("path", "duct_changes", index, "point")
            raise judge.refuse(key, "has no tendon after it", f"give 1 to {len(points) - 1}")
        changes[change.point - 1] = change.duct
    return points, changes


def _advancing(points: Sequence[Point]) -> bool:
    return all(b[0] - a[0] > 1e-6 for a, b in pairwise(points))


def _refuse_faults(points: Sequence[Point], judge: Judge, *, exact: bool) -> None:
    chords = [(b[0] - a[0], b[1] - a[1], b[2] - a[2]) for a, b in pairwise(points)]
    for number, chord in enumerate(chords, 1):
        if math.hypot(*chord) < 1e-6:
            raise judge.refuse((*KEY, number), f"points {number} and {number + 1} coincide", "delete one")
        if number > 1 and turn_between(chords[number - 2], chord, exact=True) > DOUBLING_BACK:
            raise judge.refuse(
                (*KEY, number),
                f"the path doubles back at point {number}",
                "list the points in order along the tendon",
            )
    if not exact and not _advancing(points):
        raise judge.refuse(("geometry",), "small_angle needs x to rise from point to point", "use exact")


def _path(points: Sequence[Point], ducts: Sequence[str], *, smooth: bool, exact: bool) -> Path:
    segments = tuple(point_segments(points, ducts, smooth=smooth, exact=exact))
    if not _advancing(points):
        return Path(segments, None, tuple(points))
    xs = [x - points[0][0] for x, _, _ in points]
    curves = through_points(xs, [z for _, _, z in points], smooth=smooth)
    return Path(segments, Profile(tuple(curves), (0.0, xs[-1])), tuple(points))


def _warn_if_sparse(path: Path, judge: Judge, *, chosen: bool) -> None:
    drawn = 0.0
    for curve in path.profile.curves if path.profile else ():
        slopes = [
            math.atan(curve.slope_at(curve.start + (curve.end - curve.start) * k / 8)) for k in range(9)
        ]
        drawn += sum(abs(b - a) for a, b in pairwise(slopes))
    sharp_turn = SHARP_TURN if len(path.points) > 4 else 0.0
    if drawn > 1.1 * path.angle + 0.01:
        what = Message(
            "do not fix the curve: friction takes {taken} rad,"
            " but the profile drawn through them turns {drawn}",
            taken=Digits(path.angle, 3),
            drawn=Digits(drawn, 3),
        )
        judge.warn(KEY, what, Message("add points, describe it by spans, or say 'join: straight'"))
    elif not chosen and max(segment.angle for segment in path.segments) > sharp_turn:
        what = Message(
            "are few or far apart, and the smooth curve through them turns more than straight lines would"
        )
        judge.warn(KEY, what, Message("add points, or say 'join: smooth' or 'join: straight'"))
