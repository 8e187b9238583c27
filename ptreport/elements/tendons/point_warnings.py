"""Warnings of points that may not give the tendon that was meant."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from ptreport.core.printing import Amount, Digits
from ptreport.core.words import Message
from ptreport.elements.tendons.given_points import KEY
from ptreport.materials.model import Duct
from ptreport.mechanics.path import Path, Point
from ptreport.mechanics.profile import overshoots
from ptreport.mechanics.rounding import certain_curvature, rounding_step
from ptreport.rules.judge import Judge

SHARP_TURN = 0.1
# Coordinates that are rounded to a millimetre, or to 1/16 in, stay within this of the true curve.
ROUNDING = 2e-3
# A true high or low point may fall between two points. It then passes them by less than this, and by less
# than this share of the profile's depth.
CREST, CREST_SHARE = 0.025, 0.05
# This much false angle takes about 0.4 % off an elongation. Thinning also drops this share of a true one.
FALSE_ANGLE, LOST_BY_THINNING = 0.04, 0.05
# Fewer points than this are taken to be exact, however round their coordinates.
LEAST_ROUNDED = 12
_MORE_DECIMALS = Message("export more decimals, or the corners with their radii")


def warn_if_overshooting(path: Path, judge: Judge) -> None:
    heights = [z for _, _, z in path.points]
    crest = max(ROUNDING, min(CREST, CREST_SHARE * (max(heights) - min(heights))))
    found = overshoots(path.profile.curves if path.profile else ())
    if large := [each for each in found if each.beyond > (crest if each.is_crest else ROUNDING)]:
        beyond, x, _ = max(large)
        what = Message(
            "are joined by a smooth curve that overshoots them by {beyond}, at {place} from the left end",
            beyond=Amount(beyond, "dimension", judge.rulebook.units),
            place=Amount(x, "length", judge.rulebook.units),
        )
        judge.warn(KEY, what, Message("add points there, give each corner a radius, or say 'join: straight'"))


def warn_if_sparse(path: Path, judge: Judge, *, chosen: bool) -> None:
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


def warn_if_rounding_adds_angle(
    path: Path, points: Sequence[Point], thinned_to: Callable[[float], Path], judge: Judge
) -> None:
    """For rounding that is too slight, or too coarse, for the thinning that is done unasked."""
    if len(points) < LEAST_ROUNDED or path.angle < FALSE_ANGLE or not (step := rounding_step(points)):
        return
    tolerance = max(ROUNDING, 1.5 * step)
    if path.angle > (1 + LOST_BY_THINNING) * (thin := thinned_to(tolerance)).angle + FALSE_ANGLE:
        what = Message(
            "are rounded to {step}, which may have made about {thinned} rad into {given},"
            " and so the elongation too short",
            step=_step(step, judge),
            thinned=Digits(thin.angle, 3),
            given=Digits(path.angle, 3),
        )
        judge.warn(KEY, what, _MORE_DECIMALS)


def warn_if_rounding_fails_a_duct(
    path: Path, points: Sequence[Point], names: Sequence[str], ducts: Mapping[str, Duct], judge: Judge
) -> None:
    """`names` has the duct of each chord. The check fails all the same: the points do not prove a pass."""
    for name in dict.fromkeys(names) if len(points) >= LEAST_ROUNDED else ():
        radii = [s.radius for s in path.segments if s.duct == name and s.radius]
        least = ducts[name].minimum_radius
        if not least or not radii or min(radii) >= least or not (step := rounding_step(points)):
            continue
        own = {index + end for index, other in enumerate(names) if other == name for end in (0, 1)}
        if certain_curvature(points, step, own) <= 1 / least:
            what = Message(
                "are rounded to {step}, which alone could take the radius from the duct’s {least}"
                " down to the {radius} that is found",
                step=_step(step, judge),
                least=Amount(least, "length", judge.rulebook.units),
                radius=Amount(min(radii), "length", judge.rulebook.units),
            )
            judge.warn(KEY, what, _MORE_DECIMALS)


def _step(step: float, judge: Judge) -> Amount:
    return Amount(step, "dimension", judge.rulebook.units, extra=1)


def warn_if_lying_flat(points: Sequence[Point], judge: Judge) -> None:
    """An elevation that was drawn in a CAD program has its heights in y."""
    sideways = [y for _, y, _ in points]
    if not any(z for _, _, z in points) and min(sideways) < min(sideways[0], sideways[-1]):
        what = Message("all have a z of zero, and sag in y, so the placing table has no heights")
        judge.warn(KEY, what, Message("if y is the height, exchange the headings of y and z"))
