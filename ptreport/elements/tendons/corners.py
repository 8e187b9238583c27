"""A path whose corners are rounded: points with a radius each, or spans with deviators."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ptreport.core.errors import InputError, KeyPath
from ptreport.core.printing import Amount
from ptreport.core.words import Message
from ptreport.elements.tendons.given_points import KEY, GivenPoints
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import TendonPath
from ptreport.mechanics.corners import corners_at, fitted, leg_shares, rounded_path
from ptreport.mechanics.path import Corner, Path, Point, Stationing
from ptreport.mechanics.profile import Profile
from ptreport.rules.judge import Judge

# Arcs that are meant to touch overlap by up to this share of their leg once the coordinates are rounded.
TOUCHING = 0.005
# No strand is bent tighter. A radius in metres that is read as millimetres falls below it.
LEAST_USUAL_RADIUS = 0.3

# Makes the error for the corner of that index, from what is wrong and the remedy.
Refuser = Callable[[int, str, str], InputError]


def rounded_points(
    tendon: Tendon,
    given: GivenPoints,
    local: Sequence[Point],
    ducts: Sequence[str],
    stationing: Stationing | None,
    judge: Judge,
) -> Path:
    """`local` are the given points, from an origin near them."""
    path, own = tendon.path, given.radii or [None] * len(local)
    why = "points with radii are corners, joined by straight lines and arcs"
    remedy = "delete it; if a file's radii are not those of corners, list their heading under 'ignore'"
    if path.join == "smooth":
        raise judge.refuse(("path", "join"), f"cannot be smooth: {why}", remedy)
    if path.thinning:
        raise judge.refuse(("path", "thinning"), f"has no effect: {why}", remedy)
    for index, radius in enumerate(own):
        if radius is not None and radius < 0:
            what = f"the radius of point {index + 1} is negative"
            raise given.refusal(judge, index, what, "give its size: the points say which way it bends")
        if radius and index in (0, len(own) - 1):
            what = Message(
                "have a radius at point {number}, an anchor, where it is not used", number=index + 1
            )
            judge.warn(KEY, what, Message("delete it, or add the point that the tendon runs on to"))
    radii = [path.deviator_radius or 0.0 if radius is None else radius for radius in own]

    def refusal(index: int, what: str, remedy: str) -> InputError:
        if given.places:
            remedy += "; if the points lie on the tendon itself, list the radii's heading under 'ignore'"
        return given.refusal(judge, index, what, remedy)

    corners = _fitting(tendon, corners_at(local, radii), KEY, refusal, judge)
    if path.deviator_radius is None and any(radii):
        _warn_of_blanks(corners, own, judge)
    return replace(rounded_path(corners, ducts, stationing), points=tuple(given.points))


def _warn_of_blanks(corners: Sequence[Corner], radii: Sequence[float | None], judge: Judge) -> None:
    blanks = [index for index, corner in enumerate(corners) if corner.angle and radii[index] is None]
    if blanks:
        what = Message(
            "have no radius at point {number}, so the tendon has a kink there", number=blanks[0] + 1
        )
        judge.warn(KEY, what, Message("give every corner a radius, or 0 where a kink is meant"))


def rounded_spans(tendon: Tendon, sharp: Profile, ducts: Sequence[str], judge: Judge) -> Path:
    """`sharp` is the profile of straight lines, each of which has one of the `ducts`."""
    points = [(x, 0.0, sharp.height_at(x)) for x in sharp.joints]
    keys, radii = zip(*_span_radii(tendon.path), strict=True)

    def refusal(index: int, what: str, remedy: str) -> InputError:
        return judge.refuse(keys[index], what, remedy)

    corners = _fitting(tendon, corners_at(points, radii), ("path", "spans"), refusal, judge)
    path = rounded_path(corners, ducts, "x")
    assert path.profile is not None
    return replace(path, profile=replace(path.profile, span_ends=sharp.span_ends), sideways=None)


def _span_radii(path: TendonPath) -> Iterator[tuple[KeyPath, float]]:
    """The radius at each end of each straight line, with the key that gives it."""
    usual = ("path", "deviator_radius"), path.deviator_radius or 0.0
    yield usual
    for index, span in enumerate(path.spans):
        lows = max(len(span.low_at), 1) if span.shape == "harped" else 0
        for key, radius in [*[("low_radius", span.low_radius)] * lows, ("end_radius", span.end_radius)]:
            yield usual if radius is None else (("path", "spans", index, key), radius)


def _fitting(
    tendon: Tendon, corners: Sequence[Corner], key: KeyPath, refusal: Refuser, judge: Judge
) -> list[Corner]:
    """The corners, once their arcs are known to fit between them."""
    if tendon.geometry != "exact":
        raise judge.refuse(("geometry",), "small_angle cannot round a corner by a circle", "use exact")
    shares, units = leg_shares(corners), judge.rulebook.units
    if (radius := min((c.radius for c in corners if c.radius), default=math.inf)) < LEAST_USUAL_RADIUS:
        what = Message(
            "have a radius of {radius}, which is far outside practice", radius=Amount(radius, "length", units)
        )
        judge.warn(key, what, Message("check the value and its unit"))
    share = max(shares)
    leg = shares.index(share)
    if share > 1 + TOUCHING:
        first, last = corners[leg : leg + 2]
        length = math.dist(first.point, last.point)
        what = Message(
            "the arcs need {needed} of the {length} between points {first} and {last}, so they do not fit",
            needed=Amount(share * length, "length", units),
            length=Amount(length, "length", units),
            first=leg + 1,
            last=leg + 2,
        )
        index = leg if first.tangent > last.tangent else leg + 1
        raise refusal(index, what, "give a smaller radius, or move the corners apart")
    if share <= 1 + 1e-9:
        return list(corners)
    what = Message(
        "have arcs that just overlap between points {first} and {last}, so their radii are cut by {share}",
        first=leg + 1,
        last=leg + 2,
        share=Amount(1 - 1 / share, "percent", units, extra=2),
    )
    judge.warn(key, what, Message("give more decimals, or a slightly smaller radius"))
    return fitted(corners)
