"""What the wall stage gives."""

from dataclasses import dataclass

from ptreport.core.formula import Line
from ptreport.core.kinds import Angle, AreaLoad, Dimension, Force, Length, Stress
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.service import WallService
from ptreport.mechanics.rings import RingLayout
from ptreport.pipeline.graph import results_by_id


@dataclass(frozen=True)
class RingTendon:
    mark: str
    left_buttress: int
    right_buttress: int


@dataclass(frozen=True)
class Ring:
    height: Length
    tendons: tuple[RingTendon, ...]


@dataclass(frozen=True)
class HoopForce:
    """Per ring after seating, averaged over consecutive rings, with the laps left out."""

    min: Force
    max: Force
    mean: Force


@dataclass(frozen=True)
class Zone:
    bottom: Length
    top: Length
    rings: int
    spacing: Dimension
    balanced_pressure: AreaLoad
    detail: tuple[Line, ...]


@dataclass(frozen=True)
class WallDetail:
    wall: Wall
    layout: RingLayout
    tendon: TendonResult
    around: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class WallResult:
    tendon: str
    tendon_radius: Length
    lap_angle: Angle
    hoop_force: HoopForce
    zones: tuple[Zone, ...]
    rings: tuple[Ring, ...]
    elastic_shortening: tuple[Stress, ...] | None
    later_pulls: tuple[LaterPull, ...]
    service: WallService | None
    detail: WallDetail


WALL_RESULTS = results_by_id("walls", WallResult)
