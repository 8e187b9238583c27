"""Every number that a wall's chapter shows beside the input and the results."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.walls.contents import pressure_at
from ptreport.elements.walls.model import WALLS, Contents, Wall
from ptreport.elements.walls.results import WALL_RESULTS, WallResult, WallService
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
    """`lines` are those of the `zone` of that number: the one with the least residual compression."""

    modulus: float
    scatter: tuple[Line, ...]
    coefficients: tuple[Line, ...]
    zone: int
    lines: tuple[Line, ...]
    forces: RingForces
    stresses: HoopStresses | None


class WallWorking(NamedTuple):
    """The pattern of rings repeats after `period` of them. `balance` is the working of the lowest zone.

    `sector` is the angle that one tendon serves, and `bay` the arc from one buttress to the next.
    """

    layout: RingLayout
    period: int
    sector: float
    bay: float
    around: ForceAround
    balance: tuple[Line, ...]
    service: ServiceWorking | None


def work_out(results: Results) -> Mapping[str, WallWorking]:
    """The working of each wall, by its name."""
    return {
        name: _working(wall, results[WALL_RESULTS][name], results[TENDON_RESULTS][wall.tendon])
        for name, wall in results[WALLS].items()
    }


def _working(wall: Wall, result: WallResult, tendon: TendonResult) -> WallWorking:
    layout = result.detail
    return WallWorking(
        layout=layout,
        period=layout.period,
        sector=layout.sector,
        bay=math.tau * layout.radius / layout.buttresses,
        around=_force_around(layout, tendon.detail.final),
        balance=result.zones[0].detail,
        service=_service(wall, result, result.service, tendon) if result.service else None,
    )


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


def _service(wall: Wall, result: WallResult, service: WallService, tendon: TendonResult) -> ServiceWorking:
    # Without contents no zone has a residual compression, and the first is shown.
    residuals = [zone.residual_compression for zone in service.zones]
    worst = residuals.index(service.least_residual_compression)
    # The wall above its last ring has no force to chart.
    charted = worst if worst < len(result.zones) else 0
    zone, detail = service.zones[charted], service.detail
    return ServiceWorking(
        modulus=detail.concrete.modulus,
        scatter=detail.scatter.working,
        coefficients=(*detail.concrete.working, *detail.coefficients),
        zone=worst + 1,
        lines=service.zones[worst].detail.lines,
        forces=RingForces(
            zone=charted + 1,
            jack=max(tendon.detail.cable.jack_forces),
            seated=result.hoop_force.min,
            at_transfer=result.hoop_force.min - zone.elastic_shortening * tendon.steel_area,
            effective=zone.effective_force,
        ),
        stresses=_hoop_stresses(wall, wall.contents, service) if wall.contents else None,
    )


def _hoop_stresses(wall: Wall, contents: Contents, service: WallService) -> HoopStresses:
    lower, required = service.detail.scatter.lower, service.required_compression
    heights = tuple(wall.height * k / HEIGHT_STEPS for k in range(HEIGHT_STEPS + 1))
    tension = tuple(
        pressure_at(wall, contents, height).value * wall.inner_radius / wall.thickness for height in heights
    )
    return HoopStresses(
        prestress=tuple(lower * zone.prestress for zone in service.zones),
        is_lower_prestress=lower != 1,
        heights=heights,
        tension=tension,
        needed=tuple(stress + required for stress in tension) if required else None,
    )
