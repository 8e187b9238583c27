"""From the path as typed to the path as mechanics sees it, and the placing table."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from ptreport.mechanics import profile as shapes
from ptreport.mechanics.path import (
    Path,
    Point,
    drape_segment,
    even_curve,
    point_segments,
    profile_segments,
)
from ptreport.mechanics.profile import Curve, Profile
from ptreport.pipeline.tendons.results import PlacingPoint
from ptreport.project.model.materials import Duct
from ptreport.project.model.tendons import PointsFile, Span, Tendon
from ptreport.rules.judge import Judge

MAX_PLACING_POINTS = 2000
SHARP_TURN = 0.1


def build_path(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> Path:
    exact = tendon.geometry == "exact"
    if tendon.path.spans:
        return _from_spans(tendon, judge, exact)
    if tendon.path.points:
        return _from_points(tendon, ducts, judge, exact)
    segments = []
    for given in tendon.path.segments:
        duct, angle = given.duct or tendon.duct, given.angle or 0.0
        if given.length and given.drape is not None:
            segments.append(drape_segment(given.length, given.drape, duct, exact=exact))
        else:
            segments.append(even_curve(given.length or (given.radius or 0.0) * angle, angle, duct))
    return Path(tuple(segments))


def _from_spans(tendon: Tendon, judge: Judge, exact: bool) -> Path:
    curves: list[Curve] = []
    ducts: list[str] = []
    ends, height = [0.0], tendon.path.start or 0.0
    for index, span in enumerate(tendon.path.spans):
        if span.shape in ("harped", "reversed_parabola") and not span.low_at:
            judge.default(("path", "spans", index, "low_at"), "0.5")
        added = _span_curves(span, ends[-1], height)
        curves += added
        ducts += [span.duct or tendon.duct] * len(added)
        ends.append(ends[-1] + span.length)
        height = span.end
    return Path(tuple(profile_segments(curves, ducts, exact=exact)), Profile(tuple(curves), tuple(ends)))


def _span_curves(span: Span, start: float, height: float) -> list[Curve]:
    end = start + span.length
    if span.low is None:
        return [shapes.line(start, end, height, span.end)]
    heights = (height, span.low, span.end)
    if span.shape == "harped":
        return shapes.harped_span(start, end, heights, span.low_at or (0.5,))
    # Heights typed in different units may differ by rounding where they are meant to be level.
    heights = (
        height,
        next((h for h in (height, span.end) if abs(h - span.low) < 1e-9), span.low),
        span.end,
    )
    low_at = (
        span.low_at[0]
        if span.low_at
        else shapes.vertex_fraction(*heights)
        if span.shape == "parabola"
        else 0.5
    )
    return shapes.draped_span(start, end, heights, low_at, span.inflection or (0, 0))


def _from_points(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge, exact: bool) -> Path:
    given = tendon.path
    points: list[Point]
    if isinstance(given.points, PointsFile):
        from ptreport.project.points import read_points

        points, changes = read_points(given.points, list(ducts), judge.findings.warnings)
    else:
        points, changes = list(given.points), {}
    for index, change in enumerate(given.duct_changes):
        if change.point >= len(points):
            raise judge.refuse(
                ("path", "duct_changes", index, "point"),
                "has no tendon after it",
                f"give 1 to {len(points) - 1}",
            )
        changes[change.point - 1] = change.duct
    for number, (a, b) in enumerate(pairwise(points), 1):
        if math.dist(a, b) < 1e-6:
            raise judge.refuse(
                ("path", "points", number),
                f"points {number} and {number + 1} coincide",
                "delete one",
            )
    advancing = all(b[0] - a[0] > 1e-6 for a, b in pairwise(points))
    if not exact and not advancing:
        raise judge.refuse(("geometry",), "small_angle needs x to rise from point to point", "use exact")
    if given.join is None:
        judge.default(("path", "join"), "smooth")
    names = [changes.get(0, tendon.duct)]
    for index in range(1, len(points) - 1):
        names.append(changes.get(index, names[-1]))
    smooth = given.join != "straight"
    segments = tuple(point_segments(points, names, smooth=smooth, exact=exact))
    if given.join is None and max(segment.angle for segment in segments) > (
        SHARP_TURN if len(points) > 4 else 0.0
    ):
        what = (
            "are few or far apart, and were joined by a smooth curve,"
            " which turns more than straight lines would"
        )
        judge.warn(("path", "points"), what, "add points, or say 'join: smooth' or 'join: straight'")
    if not advancing:
        return Path(segments, None, tuple(points))
    xs = [x - points[0][0] for x, _, _ in points]
    curves = shapes.through_points(xs, [z for _, _, z in points], smooth=smooth)
    return Path(segments, Profile(tuple(curves), (0.0, xs[-1])), tuple(points))


def placing_table(
    profile: Profile, spacing: float | None, offset: float | None, judge: Judge
) -> tuple[PlacingPoint, ...]:
    if spacing is None:
        judge.default(("placing_spacing",), "tenth points")
    elif profile.length / spacing > MAX_PLACING_POINTS:
        raise judge.refuse(("placing_spacing",), f"gives over {MAX_PLACING_POINTS} points", "widen it")
    stations: dict[int, tuple[float, str | None]] = {}
    for x, note in _stations(profile, spacing):
        stations[round(x * 1000)] = x, note
    return tuple(
        PlacingPoint(x, height, None if offset is None else height + profile.duct_offset_at(x, offset), note)
        for x, note in sorted(stations.values(), key=lambda station: station[0])
        for height in [profile.height_at(x)]
    )


def _stations(profile: Profile, spacing: float | None) -> Iterator[tuple[float, str | None]]:
    """Later ones replace earlier ones at the same millimetre."""
    for start, end in pairwise(profile.span_ends):
        step = spacing or (end - start) / 10
        yield from ((start + k * step, None) for k in range(math.ceil((end - start) / step - 1e-6)))
    yield from ((x, "span end") for x in profile.span_ends[1:-1])
    yield from ((x, "high point" if sign > 0 else "low point") for x, sign in profile.turning_points)
    yield from ((x, "anchor") for x in (0.0, profile.length))
