"""Every number that a wall's chapter shows beside the input and the results."""

import math
from collections.abc import Mapping, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.sequence import ORDER
from ptreport.elements.walls.contents import pressure_at
from ptreport.elements.walls.geometry import PlanGeometry, plan_geometry
from ptreport.elements.walls.layout import ZoneRings
from ptreport.elements.walls.meridians import Meridians, meridians
from ptreport.elements.walls.model import WALLS, Contents, Wall
from ptreport.elements.walls.results import WALL_RESULTS, WallResult, WallService
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.shortening_working import LimitSetter, limit_setters, zone_shortenings
from ptreport.elements.walls.zone_working import (
    ZoneWorking,
    compression_at_transfer,
    compression_without_losses,
    zone_workings,
)
from ptreport.materials.model import Losses
from ptreport.materials.scatter import Scatter
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.rings import RingLayout
from ptreport.pipeline.results import Results

# More rings than this cannot be told apart in one chart.
MOST_RINGS = 3
ANGLE_STEPS, HEIGHT_STEPS = 180, 60


class ForceAround(NamedTuple):
    """The force after seating at each of the `angles`. Single `rings` are given if they are staggered."""

    angles: tuple[float, ...]
    rings: tuple[tuple[float, ...], ...]
    average: tuple[float, ...]


class RingForces(NamedTuple):
    """The force per ring from jacking on, on the weakest meridian of the `zone` of that number."""

    zone: int
    jack: float
    seated: float
    at_transfer: float
    effective: float


class PressureAt(NamedTuple):
    height: float
    pressure: float


class HoopStresses(NamedTuple):
    """`prestress` is that of each zone, and the other two are at each of the `heights`.

    `needed` is the tension plus the required residual compression, or None if that is zero.
    """

    prestress: tuple[float, ...]
    is_lower_prestress: bool
    heights: tuple[float, ...]
    tension: tuple[float, ...]
    needed: tuple[float, ...] | None


class ServiceWorking(NamedTuple):
    """`zone` is the number of the one with the least residual compression, or else of `most_compressed`."""

    modulus: float
    modulus_at_transfer: float
    concrete: tuple[Line, ...]
    coefficients: tuple[Line, ...]
    zones: tuple[ZoneWorking, ...]
    zone: int
    most_compressed: int
    forces: RingForces
    stresses: HoopStresses | None
    limit_setters: tuple[LimitSetter, ...]


class WallWorking(NamedTuple):
    """The pattern of rings repeats after `period` of them. `balance` is the working of the lowest zone.

    `sector` is the angle that one tendon serves, and `bay` the arc from one buttress to the next.
    `at_transfer` has each zone's compression, which is greatest in the one of index `closest`.
    `without_losses` bounds the final compression of a wall that has no `service`.
    """

    layout: RingLayout
    period: int
    sector: float
    bay: float
    plan: PlanGeometry
    around: ForceAround
    meridians: Meridians
    balance: tuple[Line, ...]
    at_transfer: tuple[Line, ...]
    closest: int
    scatter: tuple[Line, ...]
    without_losses: Line | None
    pressures: tuple[PressureAt, ...]
    service: ServiceWorking | None


def work_out(results: Results) -> Mapping[str, WallWorking]:
    """The working of each wall, by its name."""
    return {
        name: _working(wall, results[WALL_RESULTS][name], results) for name, wall in results[WALLS].items()
    }


def _working(wall: Wall, result: WallResult, results: Results) -> WallWorking:
    tendon = results[TENDON_RESULTS][wall.tendon]
    layout, scatter = result.detail
    seated = SeatedWall(wall=wall, tendon=tendon, zones=_zone_rings(result), hoop=result.hoop_force)
    at_transfer = tuple(compression_at_transfer(seated, number) for number in range(1, len(result.zones) + 1))
    closest = _greatest([line.value for line in at_transfer])
    return WallWorking(
        layout=layout,
        period=layout.period,
        sector=layout.sector,
        bay=math.tau * layout.radius / layout.buttresses,
        plan=plan_geometry(wall, layout, tendon.detail.cable.path),
        around=_force_around(layout, tendon.detail.final),
        meridians=meridians(layout, tendon, result.hoop_force),
        balance=result.zones[0].detail,
        at_transfer=at_transfer,
        closest=closest,
        scatter=scatter.working,
        without_losses=None if result.service else compression_without_losses(at_transfer[closest], scatter),
        pressures=_pressures(wall, wall.contents) if wall.contents else (),
        service=_service(seated, result.service, scatter, results) if result.service else None,
    )


def _zone_rings(result: WallResult) -> list[ZoneRings]:
    rings = iter(result.rings)
    return [
        ZoneRings(zone.bottom, zone.top, zone.spacing, tuple(islice(rings, zone.rings)))
        for zone in result.zones
    ]


def _greatest(stresses: Sequence[float]) -> int:
    """The index of the first. Stresses are rounded, so that every machine finds the same."""
    return max(range(len(stresses)), key=lambda index: round(stresses[index]))


def _force_around(layout: RingLayout, force: Diagram) -> ForceAround:
    found = layout.angles(force, ANGLE_STEPS)
    # Corners that differ only by rounding count as one, so that every machine lists the same points.
    angles = (found[0], *(angle for before, angle in pairwise(found) if angle - before > 1e-12))
    shown = range(min(layout.period, MOST_RINGS)) if layout.period > 1 else ()
    return ForceAround(
        angles=angles,
        rings=tuple(tuple(layout.ring_force(force, ring, angle) for angle in angles) for ring in shown),
        average=tuple(layout.mean_force(force, angle) for angle in angles),
    )


def _pressures(wall: Wall, contents: Contents) -> tuple[PressureAt, ...]:
    """Up the wall, at even steps and at each corner of the diagram."""
    stored = contents.liquid or contents.solid
    corners = [stored.level] if stored else [point.height for point in contents.pressures]
    steps = [wall.height * k / HEIGHT_STEPS for k in range(HEIGHT_STEPS + 1)]
    heights = sorted([*steps, *(height for height in corners if 0 < height < wall.height)])
    return tuple(PressureAt(height, pressure_at(wall, contents, height).value) for height in heights)


def _service(seated: SeatedWall, service: WallService, scatter: Scatter, results: Results) -> ServiceWorking:
    wall, tendon, detail, order = seated.wall, seated.tendon, service.detail, results[ORDER]
    assert wall.losses is not None
    zones = zone_workings(
        seated, service.zones, zone_shortenings(seated, wall.losses, detail, order), scatter
    )
    most_compressed = _greatest([zone.empty.value for zone in zones if zone.empty])
    residuals = [zone.residual_compression for zone in service.zones]
    worst = residuals.index(service.least_residual_compression) if wall.contents else most_compressed
    # The wall above its last ring has no force to chart.
    charted = worst if worst < len(seated.zones) else most_compressed
    zone = service.zones[charted]
    return ServiceWorking(
        modulus=detail.concrete.modulus,
        modulus_at_transfer=detail.concrete.modulus_at_transfer,
        concrete=detail.concrete.working,
        coefficients=(*_drying_size(wall, wall.losses, detail.coefficients), *detail.coefficients),
        zones=zones,
        zone=worst + 1,
        most_compressed=most_compressed + 1,
        forces=RingForces(
            zone=charted + 1,
            jack=max(tendon.detail.cable.jack_forces),
            seated=seated.hoop.min,
            at_transfer=seated.hoop.min - zone.elastic_shortening * tendon.steel_area,
            effective=zone.effective_force,
        ),
        stresses=_hoop_stresses(wall, wall.contents, service, scatter.lower) if wall.contents else None,
        limit_setters=limit_setters(seated, detail, order, results[LATER_PULLS]),
    )


def _drying_size(wall: Wall, losses: Losses, coefficients: Sequence[Line]) -> tuple[Line, ...]:
    """The volume over surface, if the method takes it from the wall."""
    if losses.long_term.volume_to_surface is not None or all("VS" not in own.terms for own in coefficients):
        return ()
    working = Working(b=(wall.thickness, "dimension"))
    working.derive("VS", "b / 2", "dimension", Message("Volume over surface"), Message("Both faces dry"))
    return working.take()


def _hoop_stresses(wall: Wall, contents: Contents, service: WallService, lower: float) -> HoopStresses:
    required, pressures = service.required_compression, _pressures(wall, contents)
    tension = tuple(point.pressure * wall.inner_radius / wall.thickness for point in pressures)
    return HoopStresses(
        prestress=tuple(lower * zone.prestress for zone in service.zones),
        is_lower_prestress=lower != 1,
        heights=tuple(point.height for point in pressures),
        tension=tension,
        needed=tuple(stress + required for stress in tension) if required else None,
    )
