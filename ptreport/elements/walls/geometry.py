"""A wall's tendons and buttresses in plan, in metres and radians."""

import math
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.walls.model import Wall
from ptreport.mechanics.path import Path, Segment
from ptreport.mechanics.rings import Polar, RingLayout, RunOut

# A curve whose radius is within this share of the ring's lies on the ring.
ON_RING = 0.1
# The project does not size a buttress. In wall thicknesses: its concrete outside an anchor, and least width.
EDGE, LEAST_WIDTH = 0.6, 1.0


class Buttress(NamedTuple):
    """The corners of its two side faces, each from the inside of the wall outward."""

    clockwise: tuple[Polar, ...]
    anticlockwise: tuple[Polar, ...]


class PlanGeometry(NamedTuple):
    """`rings` holds, for each ring of one period, the clockwise and the anticlockwise end of each tendon.

    A tendon lies on the ring over the angle `on_ring`, and runs out by `left` and `right`. Those ends are
    taken as straight, even if the path `has_curved_ends`. `clearance` is how far the innermost anchor lies
    outside the wall's outer face. The `width` between anchors is that at the first buttress, and `cover`
    runs from the ring to the outer face. `lines` work the clearance of a straight end.
    """

    rings: tuple[tuple[tuple[RunOut, RunOut], ...], ...]
    buttresses: tuple[Buttress, ...]
    on_ring: float
    left: float
    right: float
    has_curved_ends: bool
    clearance: float
    width: float
    cover: float
    lines: tuple[Line, ...]


def plan_geometry(wall: Wall, layout: RingLayout, path: Path) -> PlanGeometry:
    """Each buttress reaches from one anchor to the other, and its side faces are square to the tendons."""
    ends = [_off_ring(segments, layout.radius) for segments in (path.segments, path.segments[::-1])]
    left, right = (sum((segment.length for segment in end), 0.0) for end in ends)
    rings = tuple(
        tuple(
            layout.run_outs(ring, position, path.length, left=left, right=right)
            for position in range(layout.tendons_per_ring)
        )
        for ring in range(layout.period)
    )
    anchored = {
        layout.first_buttress(ring, position): _ends_at(tendons, position)
        for ring, tendons in enumerate(rings)
        for position in range(len(tendons))
    }
    buttresses = []
    for index in range(layout.buttresses):
        centre = math.tau * index / layout.buttresses
        # One without anchors is drawn like the first.
        pair = anchored.get(index) or [end._replace(leaves=end.leaves + centre) for end in anchored[0]]
        buttresses.append(Buttress(*(_side_face(wall, end, centre) for end in pair)))
    first, second = (end.anchor for end in anchored[0])
    has_curved_ends = any(segment.angle for end in ends for segment in end)
    working = Working(
        R=(layout.radius, "length"),
        l_t=(min(left, right), "length"),
        R_i=(wall.inner_radius, "length"),
        b=(wall.thickness, "dimension"),
    )
    label = Message("From the outer face to the anchor")
    clearance = working.derive("c_a", "sqrt(R^2 + l_t^2) - R_i - b", "dimension", label)
    return PlanGeometry(
        rings=rings,
        buttresses=tuple(buttresses),
        on_ring=(path.length - left - right) / layout.radius,
        left=left,
        right=right,
        has_curved_ends=has_curved_ends,
        clearance=clearance,
        width=math.dist(_flat(first), _flat(second)),
        cover=wall.outer_radius - layout.radius,
        lines=working.take() if min(left, right) and not has_curved_ends else (),
    )


def _off_ring(segments: Sequence[Segment], radius: float) -> list[Segment]:
    """Those before the first that follows the ring."""
    return list(
        takewhile(
            lambda part: not part.radius or abs(part.length / part.angle / radius - 1) > ON_RING, segments
        )
    )


def _ends_at(tendons: Sequence[tuple[RunOut, RunOut]], position: int) -> tuple[RunOut, RunOut]:
    """The two at the buttress where this tendon's sector starts: its own, and that of the tendon before."""
    before = tendons[position - 1][1]
    return tendons[position][0], before if position else before._replace(leaves=before.leaves - math.tau)


def _side_face(wall: Wall, end: RunOut, centre: float) -> tuple[Polar, ...]:
    least = LEAST_WIDTH * wall.thickness / (2 * end.ring_radius)
    if (short := least - end.sense * (end.anchor.angle - centre)) > 0:
        end = end._replace(leaves=end.leaves + end.sense * short)
    to_outer_face = math.sqrt(max(wall.outer_radius**2 - end.length**2, 0.0)) - end.ring_radius
    foot = end.point(end.length, min(to_outer_face, 0.0))
    corner = end.point(end.length, max(to_outer_face, 0.0) + EDGE * wall.thickness)
    return Polar(wall.inner_radius, foot.angle), foot, end.anchor, corner


def _flat(point: Polar) -> tuple[float, float]:
    return point.radius * math.cos(point.angle), point.radius * math.sin(point.angle)
