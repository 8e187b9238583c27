"""The wall stage: ring layout, hoop force around the circumference, and the pressure that it balances."""

import math
from collections.abc import Mapping, Sequence

from ptreport.core.formula import Working
from ptreport.core.printing import Printer, plain_text
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER, Operation
from ptreport.elements.tendons.targets import OF_TENDONS
from ptreport.elements.walls.model import WALLS, RingZone, Wall
from ptreport.elements.walls.results import (
    WALL_RESULTS,
    HoopForce,
    Ring,
    RingTendon,
    WallDetail,
    WallResult,
    Zone,
)
from ptreport.elements.walls.service import ZoneRings, wall_service
from ptreport.mechanics.rings import RingLayout
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge

# External tendons lie on the outer face, within about this distance.
EXTERNAL_REACH = 0.3


def _run(inputs: Inputs) -> Outcome[Mapping[str, WallResult]]:
    tendon_results, order = inputs[TENDON_RESULTS], inputs[ORDER]
    return for_each(
        inputs,
        WALLS,
        lambda _, wall, judge: _calculate(wall, tendon_results[wall.tendon], order, judge),
    )


def _calculate(wall: Wall, tendon: TendonResult, order: Sequence[Operation], judge: Judge) -> WallResult:
    judge.require_cover("tendon", OF_TENDONS)
    layout = _layout(wall, tendon, judge)
    final = tendon.detail.final
    around = tuple((angle, layout.mean_force(final, angle)) for angle in layout.angles(final))
    forces = [force for _, force in around]
    served = layout.sector * layout.radius
    lap = max(final.length - served, 0.0) / 2
    hoop = HoopForce(
        min(forces), max(forces), (final.area_to(final.length - lap) - final.area_to(lap)) / served
    )
    zones: list[Zone] = []
    rings: list[Ring] = []
    bands = []
    for zone in _ring_zones(wall, len(tendon.marks), judge):
        bottom = zones[-1].top if zones else 0.0
        added = [
            _ring(layout, tendon, len(rings) + k, bottom + (k + 0.5) * zone.spacing)
            for k in range(zone.count)
        ]
        rings += added
        working = Working(
            N_min=(hoop.min, "force"), s=(zone.spacing, "length"), R_i=(wall.inner_radius, "length")
        )
        label = "Inner pressure balanced after seating"
        pressure = working.derive("p_b", "N_min / (s * R_i)", "area_load", label, "Ring equilibrium")
        zones.append(
            Zone(
                bottom, bottom + zone.count * zone.spacing, zone.count, zone.spacing, pressure, working.take()
            )
        )
        bands.append(
            ZoneRings(
                bottom, zones[-1].top, zone.spacing, tuple(t.mark for ring in added for t in ring.tendons)
            )
        )
    _warn_if_far_apart(wall, zones, judge)
    shortening, later_pulls, service = wall_service(wall, tendon, order, bands, (hoop.min, hoop.max), judge)
    detail = WallDetail(wall, layout, tendon, around)
    return WallResult(
        wall.tendon,
        layout.radius,
        2 * lap / layout.radius,
        hoop,
        tuple(zones),
        tuple(rings),
        shortening,
        later_pulls,
        service,
        detail,
    )


def _warn_if_far_apart(wall: Wall, zones: Sequence[Zone], judge: Judge) -> None:
    """A ring spreads its force over about the shell's bending length. Practice also stops at three walls."""
    bending_length = 0.76 * math.sqrt((wall.inner_radius + wall.thickness / 2) * wall.thickness)
    widest, printer = min(bending_length, 3 * wall.thickness), Printer(judge.rulebook.units)
    for index, zone in enumerate(zones):
        if zone.spacing > widest * (1 + 1e-9):
            spacing, limit = (
                plain_text(printer.quantity(size, "dimension")) for size in (zone.spacing, widest)
            )
            what = (
                f"the rings are {spacing} apart; beyond {limit} the wall bends between them,"
                " and is no longer the membrane that is checked"
            )
            key = ("rings", index, "spacing") if wall.rings else ("rings",)
            judge.warn(key, what, "use more and smaller tendons, or check the bending")


def _layout(wall: Wall, tendon: TendonResult, judge: Judge) -> RingLayout:
    bends = [segment for segment in tendon.detail.cable.path.segments if segment.radius]
    # Anchorage curves aside, the radius that holds over most of the length is the ring's.
    by_radius = sorted((segment.length / segment.angle, segment.length) for segment in bends)
    half, radius = sum(length for _, length in by_radius) / 2, math.inf
    for radius, length in by_radius:  # noqa: B007
        if (half := half - length) <= 0:
            break
    if not wall.inner_radius <= radius <= wall.inner_radius + wall.thickness + EXTERNAL_REACH:
        found = f"curves at a radius of {radius:.3f} m" if bends else "has no curve"
        what = (
            f"{found}, but the wall lies between {wall.inner_radius:.3f} and"
            f" {wall.inner_radius + wall.thickness:.3f} m"
        )
        raise judge.refuse(("tendon",), what, "give it an arc that lies in the wall")
    layout = RingLayout(radius, wall.buttresses, wall.tendons_per_ring, wall.stagger, wall.opposed)
    share = tendon.length / (layout.sector * radius)
    if not 0.999 <= share <= 1.5:
        what = (
            f"each tendon would serve {math.degrees(layout.sector):.0f} degrees,"
            f" but it runs {math.degrees(tendon.length / radius):.0f}"
        )
        raise judge.refuse(("tendons_per_ring",), what, "change the number, or the tendon's angle")
    return layout


def _ring_zones(wall: Wall, tendons: int, judge: Judge) -> Sequence[RingZone]:
    rings = sum(zone.count for zone in wall.rings) or max(tendons // wall.tendons_per_ring, 1)
    if rings * wall.tendons_per_ring != tendons:
        what = (
            f"has {tendons} marks,"
            f" but {rings} rings of {wall.tendons_per_ring} take {rings * wall.tendons_per_ring}"
        )
        raise judge.refuse(("tendon",), what, "make the tendon's quantity and the rings agree")
    if not wall.rings:
        judge.default(("rings",), "evenly spread over the height")
    return wall.rings or [RingZone(count=rings, spacing=wall.height / rings)]


def _ring(layout: RingLayout, tendon: TendonResult, index: int, height: float) -> Ring:
    marks = tendon.marks[index * layout.tendons_per_ring : (index + 1) * layout.tendons_per_ring]
    return Ring(
        height, tuple(RingTendon(mark, *layout.end_buttresses(index, k)) for k, mark in enumerate(marks))
    )


STAGE = Stage(
    WALL_RESULTS,
    (
        WALLS,
        TENDON_RESULTS,
        ORDER,
    ),
    _run,
)
