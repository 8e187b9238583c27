"""The wall stage: the hoop force after seating and the pressure that it balances, then the losses."""

from collections.abc import Mapping, Sequence

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER, Operation
from ptreport.elements.tendons.targets import OF_TENDONS
from ptreport.elements.walls.checks import check_without_losses
from ptreport.elements.walls.layout import ZoneRings, place_rings, ring_layout
from ptreport.elements.walls.model import WALLS, Wall
from ptreport.elements.walls.results import WALL_RESULTS, HoopForce, WallDetail, WallResult, Zone
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.service import after_losses
from ptreport.materials.scatter import scatter_of
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.rings import RingLayout
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge


def _run(inputs: Inputs) -> Outcome[Mapping[str, WallResult]]:
    def calculate(name: str, wall: Wall, judge: Judge) -> WallResult:
        return _calculate(wall, inputs[TENDON_RESULTS][wall.tendon], inputs[ORDER], judge)

    return for_each(inputs, WALLS, calculate)


def _calculate(wall: Wall, tendon: TendonResult, order: Sequence[Operation], judge: Judge) -> WallResult:
    judge.require_cover("tendon", OF_TENDONS)
    if tendon.detail.cable.has_joints:
        what = "is stressed at a joint or coupler, which a hoop cannot be"
        raise judge.refuse(
            ("tendon",), what, "stress it at its ends, or give each length as a tendon of its own"
        )
    layout = ring_layout(wall, tendon, judge)
    zones = place_rings(wall, layout, tendon.marks, judge)
    force = tendon.detail.final
    hoop = _hoop_force(layout, force)
    seated = SeatedWall(wall=wall, tendon=tendon, zones=zones, hoop=hoop)
    scatter = scatter_of(judge, bonded=tendon.detail.cable.bonded)
    if wall.losses and wall.concrete:
        lost = after_losses(seated, wall.losses, wall.concrete, order, scatter, judge)
    else:
        lost = None
        check_without_losses(seated, scatter, judge)
    return WallResult(
        tendon=wall.tendon,
        tendon_radius=layout.radius,
        lap_angle=2 * _overrun(layout, force) / layout.radius,
        hoop_force=hoop,
        zones=tuple(_balanced(wall, number, zone, hoop) for number, zone in enumerate(zones, 1)),
        rings=tuple(ring for zone in zones for ring in zone.rings),
        elastic_shortening=lost.shortening.stresses if lost else None,
        later_pulls=lost.shortening.later_pulls if lost else (),
        service=lost.service if lost else None,
        detail=WallDetail(layout, scatter),
    )


def _overrun(layout: RingLayout, force: Diagram) -> float:
    """How far a tendon runs past each end of its sector: half a lap."""
    return max(force.length - layout.sector * layout.radius, 0.0) / 2


def _hoop_force(layout: RingLayout, force: Diagram) -> HoopForce:
    around = [layout.mean_force(force, angle) for angle in layout.angles(force)]
    overrun = _overrun(layout, force)
    in_sector = force.area_to(force.length - overrun) - force.area_to(overrun)
    return HoopForce(min=min(around), max=max(around), mean=in_sector / (layout.sector * layout.radius))


def _balanced(wall: Wall, number: int, zone: ZoneRings, hoop: HoopForce) -> Zone:
    working = Working(
        N_min=(hoop.min, "force"), s=(zone.spacing, "dimension"), R_i=(wall.inner_radius, "length")
    )
    label = Message("Inner pressure balanced after seating, zone {number}", number=number)
    pressure = working.derive("p_b", "N_min / (s * R_i)", "area_load", label, Message("Ring equilibrium"))
    return Zone(
        bottom=zone.bottom,
        top=zone.top,
        rings=len(zone.rings),
        spacing=zone.spacing,
        balanced_pressure=pressure,
        detail=working.take(),
    )


STAGE = Stage(gives=WALL_RESULTS, needs=(WALLS, TENDON_RESULTS, ORDER), run=_run)
