"""What the wall stage gives."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Angle, AreaLoad, ConcreteStress, Dimension, Force, Length, Stress
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.scatter import Scatter
from ptreport.mechanics.rings import RingLayout
from ptreport.pipeline.graph import results_by_id


class RingTendon(NamedTuple):
    mark: str
    left_buttress: int
    right_buttress: int


class Ring(NamedTuple):
    height: Length
    tendons: tuple[RingTendon, ...]


class HoopForce(NamedTuple):
    """Per ring after seating, averaged over consecutive rings, with the laps left out."""

    min: Force
    max: Force
    mean: Force


class Zone(NamedTuple):
    bottom: Length
    top: Length
    rings: int
    spacing: Dimension
    balanced_pressure: AreaLoad
    detail: tuple[Line, ...]


class ZoneDetail(NamedTuple):
    """The lines of the long-term loss, of the effective force, and of the zone when the wall is full."""

    long_term: tuple[Line, ...] = ()
    effective: tuple[Line, ...] = ()
    full: tuple[Line, ...] = ()
    has_non_linear_creep: bool = False


class ZoneService(NamedTuple):
    """On the meridian with the least force, at the height `at` where the zone's pressure peaks.

    `prestress` is from the mean force, and `residual_compression` from the lower one where the code has it.
    """

    bottom: Length
    top: Length
    elastic_shortening: Stress
    long_term_loss: Stress
    effective_force: Force
    prestress: ConcreteStress
    at: Length | None
    pressure: AreaLoad | None
    residual_compression: ConcreteStress | None
    detail: ZoneDetail


class ServiceDetail(NamedTuple):
    """`coefficients` and `is_lightweight` are those of the method for long-term losses.

    `shares` are those of elastic shortening, by mark.
    """

    concrete: ConcreteProperties
    coefficients: tuple[Line, ...]
    is_lightweight: bool
    shares: Mapping[str, float]


class WallService(NamedTuple):
    zones: tuple[ZoneService, ...]
    required_compression: ConcreteStress | None
    least_residual_compression: ConcreteStress | None
    detail: ServiceDetail


class WallDetail(NamedTuple):
    layout: RingLayout
    scatter: Scatter


class WallResult(NamedTuple):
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
