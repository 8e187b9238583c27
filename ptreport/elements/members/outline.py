"""What a drawing dimensions on a section, and where ducts have room in it. All is read from the outline."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.mechanics.section import CrossSection, Outline

# From one place across the section to another.
Run = tuple[float, float]
# An outline with more levels is a curve, of which only the level edges are dimensioned.
MOST_LEVELS = 9
_HAIR = 1e-7


class Sizes(NamedTuple):
    """The concrete's runs `overall`, along its `top` and its `soffit`, and through its `webs`.

    The webs are measured at `web_level`, and are that wide all through `web_band`. There are none if the
    section is narrowest at a face. `levels` are the heights at which its shape changes.
    """

    overall: Run
    top: tuple[Run, ...]
    soffit: tuple[Run, ...]
    webs: tuple[Run, ...]
    web_level: float
    web_band: Run
    levels: tuple[float, ...]
    is_symmetric: bool


def sizes_of(section: CrossSection) -> Sizes:
    outline, *voids = section.outlines
    left, right = min(x for x, _ in outline), max(x for x, _ in outline)
    low, high = _narrowest(section)
    level = (low + high) / 2
    is_upright = _is_same(runs_at(section, low + _HAIR), runs_at(section, high - _HAIR))
    corners = {(round(x - left, 5), round(y, 5)) for ring in section.outlines for x, y in ring}
    return Sizes(
        overall=(left, right),
        top=runs_at(section, section.height - _HAIR),
        soffit=runs_at(section, _HAIR),
        webs=runs_at(section, level) if low > _HAIR and high < section.height - _HAIR else (),
        web_level=level,
        web_band=(low, high) if is_upright else (level, level),
        levels=_levels(outline, voids),
        is_symmetric=corners
        == {(round(right - x, 5), round(y, 5)) for ring in section.outlines for x, y in ring},
    )


def runs_at(section: CrossSection, height: float) -> tuple[Run, ...]:
    """The concrete that a level line cuts, from left to right."""
    crossings = sorted(
        x0 + (x1 - x0) * (height - y0) / (y1 - y0)
        for ring in section.outlines
        for (x0, y0), (x1, y1) in pairwise((*ring, ring[0]))
        if (y0 > height) != (y1 > height)
    )
    return tuple((a, b) for a, b in zip(crossings[::2], crossings[1::2], strict=True) if b - a > 1e-4)


def web_centres(section: CrossSection, height: float) -> tuple[float, ...]:
    """Each web's centre line, from the middle of the overall width. It runs on through the flanges."""
    across = [x for x, _ in section.outlines[0]]
    return tuple(x - (min(across) + max(across)) / 2 for x in _web_lines(section, height))


def _web_lines(section: CrossSection, height: float) -> list[float]:
    low, high = _web_band(section)
    lower, upper = (3 * low + high) / 4, (low + 3 * high) / 4
    share = (height - lower) / (upper - lower)
    webs = zip(runs_at(section, lower), runs_at(section, upper), strict=False)
    return [(sum(below) + share * (sum(above) - sum(below))) / 2 for below, above in webs]


def across_the_webs(
    section: CrossSection, heights: Sequence[float], radius: float, count: int
) -> list[float]:
    """Places for a row of ducts, shared among the webs. There are fewer if they do not all fit."""
    low, high = _narrowest(section)
    middle = min(max(sum(heights) / len(heights), 1e-3), section.height - 1e-3)
    webs = runs_at(section, min(max(middle, low + _HAIR), high - _HAIR)) or runs_at(section, middle)
    if len(lines := _web_lines(section, middle)) == len(webs) > 1:
        # Ducts follow a web that leans.
        webs = tuple((x - (b - a) / 2, x + (b - a) / 2) for x, (a, b) in zip(lines, webs, strict=True))
    rooms = (
        _clear_runs(section, min(heights) - radius, max(heights) + radius) or runs_at(section, middle) or webs
    )
    places: list[float] = []
    for index, (left, right) in enumerate(webs):
        # Counted from the right, so that an odd duct goes to the left half, which is always drawn.
        further = len(webs) - index
        share = round(count * further / len(webs)) - round(count * (further - 1) / len(webs))
        centre = (left + right) / 2
        start, end = min(rooms, key=lambda room: max(room[0] - centre, centre - room[1]))
        # Webs that stand on one flange share it.
        if index:
            start = max(start, (webs[index - 1][1] + left) / 2)
        if index + 1 < len(webs):
            end = min(end, (right + webs[index + 1][0]) / 2)
        if share := min(share, max(1, int((end - start) / (2 * radius) + 1e-9))):
            pitch = min(max((right - left) / share, 3 * radius), (end - start) / share)
            half = pitch * share / 2
            first = min(max(centre - half, start), end - 2 * half)
            places += [first + pitch * (k + 0.5) for k in range(share)]
    return places


def beside_the_webs(
    section: CrossSection, heights: Sequence[float], radius: float, count: int
) -> list[float]:
    """Places for a row of external tendons: between the webs, or on both sides of a lone one.

    Those that lie below or above the section stand in line with its webs.
    """
    if max(heights) <= -radius or min(heights) >= section.height + radius:
        return across_the_webs(section, heights, radius, count)
    webs = runs_at(section, sum(_narrowest(section)) / 2)
    if len(there := runs_at(section, sum(heights) / len(heights))) == len(webs):
        webs = there
    # Each face of a web, with the way that leads off it and the room there.
    faces = [(webs[0][0], -1, math.inf), (webs[0][1], 1, math.inf)]
    if len(webs) > 1:
        gaps = [(left, right, (right - left) / 2) for (_, left), (right, _) in pairwise(webs)]
        faces = [face for left, right, room in gaps for face in ((left, 1, room), (right, -1, room))]
    places = []
    for number in range(count):
        rank, index = divmod(number, len(faces))
        face, way, room = faces[index]
        if (off := radius * (2 + 3 * rank)) + radius <= room:
            places.append(face + way * off)
    return sorted(places)


def _clear_runs(section: CrossSection, low: float, high: float) -> Sequence[Run]:
    """The runs that are concrete at every height between these, as far as the section reaches."""
    low, high = max(low, _HAIR), min(high, section.height - _HAIR)
    corners = {y + side for ring in section.outlines for _, y in ring for side in (-_HAIR, _HAIR)}
    runs = runs_at(section, low)
    for height in (high, *(y for y in corners if low < y < high)):
        shared = ((max(a, c), min(b, d)) for c, d in runs_at(section, height) for a, b in runs)
        runs = tuple((a, b) for a, b in shared if b > a)
    return runs


def _width(section: CrossSection, height: float) -> float:
    return sum(b - a for a, b in runs_at(section, height))


def _web_band(section: CrossSection) -> Run:
    """The two neighbouring levels of corners between which there is least concrete."""
    levels = sorted({round(y, 9) for ring in section.outlines for _, y in ring})
    # A chamfer or a crown is narrow too, but is no web.
    bands = [(a, b) for a, b in pairwise(levels) if b > 0.2 * section.height and a < 0.8 * section.height]
    return min(bands, key=lambda band: (round(_width(section, sum(band) / 2), 6), band[0] - band[1]))


def _narrowest(section: CrossSection) -> Run:
    """The heights between which there is least concrete: a band, or one level where the sides slope."""
    low, high = _web_band(section)
    below, above = _width(section, low + _HAIR), _width(section, high - _HAIR)
    if abs(below - above) < 1e-4:
        return low, high
    return (low, low + 2 * _HAIR) if below < above else (high - 2 * _HAIR, high)


def _levels(outline: Outline, voids: Sequence[Outline]) -> tuple[float, ...]:
    levels = {round(y, 6) for _, y in outline}
    if len(levels) > MOST_LEVELS:
        level_edges = (y0 for (_, y0), (_, y1) in pairwise((*outline, outline[0])) if abs(y1 - y0) < _HAIR)
        levels = {min(levels), max(levels), *(round(y, 6) for y in level_edges)}
    levels |= {round(pick(y for _, y in void), 6) for void in voids for pick in (min, max)}
    return tuple(sorted(levels))


def _is_same(some: Sequence[Run], others: Sequence[Run]) -> bool:
    pairs = zip(some, others, strict=False)
    return len(some) == len(others) and all(abs(a - c) + abs(b - d) < 1e-5 for (a, b), (c, d) in pairs)
