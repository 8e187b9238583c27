"""A path from 3D points, with a guard against each way in which points mislead."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ptreport.core.printing import Digits
from ptreport.core.words import Message
from ptreport.elements.tendons.coordinates import (
    is_far,
    measured_from_soffit,
    stationing_of,
    warn_if_below_soffit,
)
from ptreport.elements.tendons.corners import rounded_points
from ptreport.elements.tendons.given_points import KEY, GivenPoints, typed_points
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import PointsFile
from ptreport.elements.tendons.point_warnings import (
    ROUNDING,
    warn_if_lying_flat,
    warn_if_overshooting,
    warn_if_rounding_adds_angle,
    warn_if_rounding_fails_a_duct,
    warn_if_sparse,
)
from ptreport.materials.model import Duct
from ptreport.mechanics.path import Path, Point, Stationing, chord_of, point_segments, thinned, turn_between
from ptreport.mechanics.plan import from_first_in_plan, plan_stations
from ptreport.mechanics.profile import Profile, through_enough_points, through_points
from ptreport.rules.judge import Judge

DOUBLING_BACK = math.radians(120)


def path_through_points(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> Path:
    given = _read(tendon, ducts, judge)
    _refuse_faults(given, judge)
    stationing = stationing_of(tendon, given.points, judge)
    local = from_first_in_plan(given.points) if is_far(given.points) else given.points
    names = [given.ducts.get(0, tendon.duct)]
    for index in range(1, len(local) - 1):
        names.append(given.ducts.get(index, names[-1]))
    if given.radii or tendon.path.deviator_radius is not None:
        path = rounded_points(tendon, given, local, names, stationing, judge)
    else:
        path = _joined(tendon, given.points, local, names, stationing, judge)
        warn_if_rounding_fails_a_duct(path, given.points, names, ducts, judge)
    if given.places and stationing == "x":
        warn_if_lying_flat(given.points, judge)
    path = measured_from_soffit(tendon, path, judge)
    warn_if_below_soffit(tendon, path, KEY, judge)
    return path


def _read(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> GivenPoints:
    if isinstance(tendon.path.points, PointsFile):
        from ptreport.elements.tendons.points_file import read_points

        given = read_points(tendon.path.points, list(ducts), judge)
    else:
        given = typed_points(tendon.path.points)
    for index, change in enumerate(tendon.path.duct_changes):
        if change.point >= len(given.points):
            key = ("path", "duct_changes", index, "point")
            raise judge.refuse(key, "has no tendon after it", f"give 1 to {len(given.points) - 1}")
        given.ducts[change.point - 1] = change.duct
    return given


def _refuse_faults(given: GivenPoints, judge: Judge) -> None:
    chords = list(map(chord_of, given.points, given.points[1:]))
    for number, chord in enumerate(chords, 1):
        if math.hypot(*chord) < 1e-6:
            raise given.refusal(judge, number, f"points {number} and {number + 1} coincide", "delete one")
        if number > 1 and turn_between(chords[number - 2], chord, exact=True) > DOUBLING_BACK:
            remedy = "list the points in order along the tendon, and check their units"
            if given.places:
                remedy += "; if the file holds several, name the column that tells them apart under 'columns'"
            raise given.refusal(judge, number, f"the path doubles back at point {number}", remedy)


def _joined(
    tendon: Tendon,
    points: Sequence[Point],
    local: Sequence[Point],
    ducts: Sequence[str],
    stationing: Stationing | None,
    judge: Judge,
) -> Path:
    """By a smooth curve or by straight lines. `local` are the same `points`, from an origin near them."""
    given, exact, smooth = tendon.path, tendon.geometry == "exact", tendon.path.join != "straight"
    if given.join is None:
        judge.default(("path", "join"), Message("smooth"))
    keep = [index for index in range(1, len(ducts)) if ducts[index] != ducts[index - 1]]
    stations = [x - local[0][0] for x, _, _ in local]
    if stationing == "plan":
        stations = plan_stations(local, smooth=smooth)

    def through(tolerance: float) -> Path:
        kept = thinned(local, tolerance, keep) if tolerance else range(len(local))
        own, at = [local[i] for i in kept], [stations[i] for i in kept]
        runs = [b - a for a, b in pairwise(at)] if stationing == "plan" else []
        segments = point_segments(own, [ducts[i] for i in kept[:-1]], smooth=smooth, exact=exact, runs=runs)
        path = Path(tuple(segments), points=tuple(points[i] for i in kept))
        if stationing is None:
            return path
        heights = through_enough_points(stations, [z for _, _, z in local], kept, tolerance, smooth=smooth)
        profile = Profile(tuple(heights), (0.0, at[-1]), rounding=ROUNDING)
        path = replace(path, profile=profile, stationing=stationing)
        if stationing == "plan":
            return path
        sideways = through_points(at, [y for _, y, _ in own], smooth=smooth)
        return replace(path, sideways=Profile(tuple(sideways), ()))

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
    if given.thinning is None:
        warn_if_rounding_adds_angle(path, points, through, judge)
    if smooth:
        warn_if_overshooting(path, judge)
        warn_if_sparse(path, judge, chosen=given.join is not None)
    return path
