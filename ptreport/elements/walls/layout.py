"""Where a wall's tendons lie: their radius, their rings, and the zones of equal spacing."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.printing import Amount
from ptreport.core.words import Message
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.walls.model import RingZone, Wall
from ptreport.elements.walls.results import Ring, RingTendon
from ptreport.mechanics.path import Path
from ptreport.mechanics.rings import RingLayout
from ptreport.rules.judge import Judge

# External tendons lie on the outer face, within about this distance.
EXTERNAL_REACH = 0.3


class ZoneRings(NamedTuple):
    """A zone of equal spacing, with its rings from the bottom up."""

    bottom: float
    top: float
    spacing: float
    rings: tuple[Ring, ...]

    @property
    def marks(self) -> list[str]:
        return [tendon.mark for ring in self.rings for tendon in ring.tendons]


def ring_layout(wall: Wall, tendon: TendonResult, judge: Judge) -> RingLayout:
    """The rings in plan. A tendon that lies outside the wall, or does not fit its sector, is refused."""
    radius = _ring_radius(tendon.detail.cable.path)
    if radius is None or not wall.inner_radius <= radius <= wall.outer_radius + EXTERNAL_REACH:
        found = "has no curve" if radius is None else f"curves at a radius of {radius:.3f} m"
        what = f"{found}, but the wall lies between {wall.inner_radius:.3f} and {wall.outer_radius:.3f} m"
        raise judge.refuse(("tendon",), what, "give it an arc that lies in the wall")
    layout = RingLayout(
        radius=radius,
        buttresses=wall.buttresses,
        tendons_per_ring=wall.tendons_per_ring,
        stagger=wall.stagger,
        opposed=wall.opposed,
    )
    share = tendon.length / (layout.sector * radius)
    if not 0.999 <= share <= 1.5:
        what = (
            f"each tendon would serve {math.degrees(layout.sector):.0f} degrees,"
            f" but it runs {math.degrees(tendon.length / radius):.0f}"
        )
        raise judge.refuse(("tendons_per_ring",), what, "change the number, or the tendon's angle")
    return layout


def place_rings(wall: Wall, layout: RingLayout, marks: Sequence[str], judge: Judge) -> list[ZoneRings]:
    """The zones from the bottom up. Each ring lies in the middle of its spacing."""
    zones: list[ZoneRings] = []
    bottom, below = 0.0, 0
    for given in _given_zones(wall, len(marks), judge):
        top = bottom + given.count * given.spacing
        rings = tuple(
            _ring(layout, marks, index=below + k, height=bottom + (k + 0.5) * given.spacing)
            for k in range(given.count)
        )
        zones.append(ZoneRings(bottom=bottom, top=top, spacing=given.spacing, rings=rings))
        bottom, below = top, below + given.count
    _warn_if_far_apart(wall, zones, judge)
    return zones


def _ring_radius(path: Path) -> float | None:
    """The median radius by length, so that the curves at the anchorages do not count."""
    bends = sorted((bend.length / bend.angle, bend.length) for bend in path.segments if bend.radius)
    to_middle = sum(length for _, length in bends) / 2
    for radius, length in bends:
        to_middle -= length
        if to_middle <= 0:
            return radius
    return None


def _given_zones(wall: Wall, tendons: int, judge: Judge) -> Sequence[RingZone]:
    rings = sum(zone.count for zone in wall.rings) or max(tendons // wall.tendons_per_ring, 1)
    if rings * wall.tendons_per_ring != tendons:
        what = (
            f"has {tendons} marks,"
            f" but {rings} rings of {wall.tendons_per_ring} take {rings * wall.tendons_per_ring}"
        )
        raise judge.refuse(("tendon",), what, "make the tendon's quantity and the rings agree")
    if wall.rings:
        return wall.rings
    judge.default(("rings",), Message("evenly spread over the height"))
    return [RingZone(count=rings, spacing=wall.height / rings)]


def _ring(layout: RingLayout, marks: Sequence[str], *, index: int, height: float) -> Ring:
    own = marks[index * layout.tendons_per_ring : (index + 1) * layout.tendons_per_ring]
    return Ring(
        height, tuple(RingTendon(mark, *layout.end_buttresses(index, k)) for k, mark in enumerate(own))
    )


def _warn_if_far_apart(wall: Wall, zones: Sequence[ZoneRings], judge: Judge) -> None:
    """A ring spreads its force over about the shell's bending length. Practice also stops at three walls."""
    bending_length = 0.76 * math.sqrt((wall.inner_radius + wall.thickness / 2) * wall.thickness)
    widest, units = min(bending_length, 3 * wall.thickness), judge.rulebook.units
    for index, zone in enumerate(zones):
        if zone.spacing > widest * (1 + 1e-9):
            what = Message(
                "the rings are {spacing} apart; beyond {limit} the wall bends between them,"
                " and is no longer the membrane that is checked",
                spacing=Amount(zone.spacing, "dimension", units),
                limit=Amount(widest, "dimension", units),
            )
            key = ("rings", index, "spacing") if wall.rings else ("rings",)
            judge.warn(key, what, Message("use more and smaller tendons, or check the bending"))
