"""Gross properties of a cross-section."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

Corner = tuple[float, float]
Outline = tuple[Corner, ...]


class CrossSection(NamedTuple):
    """`centroid` is measured from the soffit. `perimeter` includes the voids."""

    area: float
    inertia: float
    height: float
    centroid: float
    perimeter: float | None = None
    outlines: tuple[Outline, ...] = ()

    @property
    def sides(self) -> float:
        """The height of the upright edges at the far left and the far right, together."""
        outline = self.outlines[0]
        extremes = min(x for x, _ in outline), max(x for x, _ in outline)
        return sum(
            abs(y1 - y0)
            for (x0, y0), (x1, y1) in _edges(outline)
            if any(abs(x0 - side) + abs(x1 - side) < 1e-6 for side in extremes)
        )


def stacked(*layers: tuple[float, float]) -> Outline:
    """The outline of centred rectangles, each (width, thickness), from the soffit up."""
    right: list[Corner] = []
    level = 0.0
    for width, thickness in layers:
        right += [(width / 2, level), (width / 2, level + thickness)]
        level += thickness
    return (*right, *((-x, y) for x, y in reversed(right)))


def from_outline(outline: Outline, voids: tuple[Outline, ...] = ()) -> CrossSection:
    """The section inside an outline, whose corners may run either way round."""
    soffit = min(y for _, y in outline)
    outlines = tuple(tuple((x, y - soffit) for x, y in ring) for ring in (outline, *voids))
    area = first = second = perimeter = 0.0
    for index, ring in enumerate(outlines):
        sign = math.copysign(1, _signed_area(ring)) * (-1 if index else 1)
        for (x0, y0), (x1, y1) in _edges(ring):
            cross = sign * (x0 * y1 - x1 * y0)
            area += cross / 2
            first += cross * (y0 + y1) / 6
            second += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
            perimeter += math.hypot(x1 - x0, y1 - y0)
    height = max(y for _, y in outlines[0])
    return CrossSection(area, second - first**2 / area, height, first / area, perimeter, outlines)


def outline_fault(outline: Outline, voids: tuple[Outline, ...]) -> str | None:
    """Why these outlines are no section, if they are not."""
    rings = (outline, *voids)
    if any(abs(_signed_area(ring)) < 1e-12 for ring in rings):
        return "an outline encloses no area, or crosses itself"
    edges = [edge for ring in rings for edge in _edges(ring)]
    if any(_parts(a, b) and _parts(b, a) for a, b in combinations(edges, 2)):
        return "the outlines cross"
    for index, void in enumerate(voids):
        others = (other for k, other in enumerate(voids) if k != index)
        if not all(_encloses(outline, corner) for corner in void) or any(
            _encloses(o, void[0]) for o in others
        ):
            return "a void is not inside the concrete"
    return None


def _edges(ring: Outline) -> Iterator[tuple[Corner, Corner]]:
    return zip(ring, (*ring[1:], ring[0]), strict=True)


def _signed_area(ring: Outline) -> float:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in _edges(ring)) / 2


def _parts(edge: tuple[Corner, Corner], other: tuple[Corner, Corner]) -> bool:
    """Whether the line through `edge` has the ends of `other` on opposite sides."""
    (x0, y0), (x1, y1) = edge
    first, second = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in other)
    return first * second < -1e-20


def _encloses(ring: Outline, corner: Corner) -> bool:
    x, y = corner
    crossings = sum(
        (y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in _edges(ring)
    )
    return crossings % 2 == 1
