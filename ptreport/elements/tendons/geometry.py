"""From the path as typed to the path as mechanics sees it, and the placing table."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from ptreport.core.errors import quoted
from ptreport.core.words import Message
from ptreport.elements.tendons.coordinates import warn_if_below_soffit
from ptreport.elements.tendons.corners import rounded_spans
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import Span
from ptreport.elements.tendons.points import path_through_points
from ptreport.elements.tendons.results import PlacingNote, PlacingPoint
from ptreport.materials.model import Duct
from ptreport.mechanics import profile as shapes
from ptreport.mechanics.path import Path, drape_segment, even_curve, profile_segments
from ptreport.mechanics.profile import Curve, Profile
from ptreport.rules.judge import Judge

MAX_PLACING_POINTS = 2000


def build_path(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> Path:
    path = _path(tendon, ducts, judge)
    for name in dict.fromkeys(segment.duct for segment in path.segments) if tendon.external else ():
        if ducts[name].bonded is not False:
            what = f"the duct {quoted(name)} counts as bonded, and an external tendon is not, even if grouted"
            raise judge.refuse(("external",), what, "give it a duct with 'bonded: false'")
    return path


def _path(tendon: Tendon, ducts: Mapping[str, Duct], judge: Judge) -> Path:
    exact = tendon.geometry == "exact"
    if tendon.path.spans:
        return _from_spans(tendon, judge, exact)
    if tendon.path.points:
        return path_through_points(tendon, ducts, judge)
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
            judge.default(("path", "spans", index, "low_at"), Message("midspan"))
        if span.low is not None and span.low > max(height, span.end) + 1e-9:
            judge.warn(
                ("path", "spans", index, "low"),
                Message("is above both ends of its span"),
                Message("check it, unless a hump is meant"),
            )
        added = span_curves(span, ends[-1], height)
        curves += added
        ducts += [span.duct or tendon.duct] * len(added)
        ends.append(ends[-1] + span.length)
        height = span.end
    profile = Profile(tuple(curves), tuple(ends))
    if tendon.path.has_rounded_spans:
        path = rounded_spans(tendon, profile, ducts, judge)
        warn_if_below_soffit(tendon, path, ("path", "spans"), judge)
        return path
    for index, span in enumerate(() if tendon.external else tendon.path.spans):
        for key, given in (("low", span.low), ("end", span.end)):
            if given is not None and given < 0:
                remedy = Message("give heights up from the soffit")
                judge.warn(("path", "spans", index, key), Message("is below the soffit"), remedy)
    return Path(tuple(profile_segments(curves, ducts, exact=exact)), profile)


def span_curves(span: Span, start: float, height: float) -> list[Curve]:
    end = start + span.length
    if span.low is None:
        return [shapes.line(start, end, height, span.end)]
    heights = (height, span.low, span.end)
    if span.shape == "harped":
        return shapes.harped_span(start, end, heights, span.low_at or (0.5,))
    # Heights typed in different units may differ by rounding where they are meant to be level.
    heights = (height, next((h for h in (height, span.end) if abs(h - span.low) < 1e-9), span.low), span.end)
    if span.low_at:
        low_at = span.low_at[0]
    else:
        low_at = shapes.vertex_fraction(*heights) if span.shape == "parabola" else 0.5
    return shapes.draped_span(start, end, heights, low_at, span.reverse_curves)


def placing_table(
    profile: Profile, spacing: float | None, offset: float | None, judge: Judge
) -> tuple[PlacingPoint, ...]:
    """The heights at each `spacing` and key point. `offset` is that of the strands in their duct."""
    if spacing is None:
        judge.default(("placing_spacing",), Message("tenth points"))
    elif profile.length / spacing > MAX_PLACING_POINTS:
        raise judge.refuse(("placing_spacing",), f"gives over {MAX_PLACING_POINTS} points", "widen it")
    stations: dict[int, tuple[float, PlacingNote | None]] = {}
    for x, note in _stations(profile, spacing):
        stations[round(x * 1000)] = x, note
    return tuple(
        PlacingPoint(x, height, None if offset is None else height + profile.duct_offset_at(x, offset), note)
        for x, note in sorted(stations.values(), key=lambda station: station[0])
        for height in [profile.height_at(x)]
    )


def _stations(profile: Profile, spacing: float | None) -> Iterator[tuple[float, PlacingNote | None]]:
    """Later ones replace earlier ones at the same millimetre."""
    for start, end in pairwise(profile.span_ends):
        step = spacing or (end - start) / 10
        yield from ((start + k * step, None) for k in range(math.ceil((end - start) / step - 1e-6)))
    yield from ((x, None) for x in profile.tangent_points)
    yield from ((x, "span end") for x in profile.span_ends[1:-1])
    yield from ((x, "high point" if sign > 0 else "low point") for x, sign in profile.turning_points)
    yield from ((x, "anchor") for x in (0.0, profile.length))
