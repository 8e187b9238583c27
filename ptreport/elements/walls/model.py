"""Cylindrical walls and what they hold."""

from dataclasses import dataclass
from itertools import pairwise

from ptreport.core.errors import Problem
from ptreport.materials.model import Concrete, Losses
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.sections import section_by_id
from ptreport.rules.model import Pack


@dataclass(frozen=True)
class RingZone:
    count: int
    spacing: float


@dataclass(frozen=True)
class Liquid:
    unit_weight: float
    level: float


@dataclass(frozen=True)
class Solid:
    unit_weight: float
    level: float
    lateral_ratio: float
    wall_friction: float
    discharge_factor: float


@dataclass(frozen=True)
class PressurePoint:
    height: float
    pressure: float


@dataclass(frozen=True)
class Contents:
    liquid: Liquid | None = None
    solid: Solid | None = None
    pressures: tuple[PressurePoint, ...] = ()

    def faults(self) -> Faults:
        yield from exactly_one(self, "liquid", "solid", "pressures")
        if self.pressures and self.pressures[0].height:
            yield Problem(("pressures", 0, "height"), "is not the base", "start the table at 0 m")
        for index, (low, high) in enumerate(pairwise(self.pressures), 1):
            if high.height <= low.height:
                yield Problem(
                    ("pressures", index, "height"), "does not rise", "list heights from the base up"
                )


@dataclass(frozen=True)
class Wall:
    inner_radius: float
    thickness: float
    height: float
    tendon: str
    buttresses: int
    tendons_per_ring: int
    stagger: int
    opposed: bool
    description: str | None = None
    code: Pack | None = None
    rings: tuple[RingZone, ...] = ()
    concrete: Concrete | None = None
    losses: Losses | None = None
    residual_compression: float | None = None
    contents: Contents | None = None

    def faults(self) -> Faults:
        if self.buttresses % self.tendons_per_ring:
            what = f"{self.tendons_per_ring} tendons cannot share {self.buttresses} buttresses evenly"
            yield Problem(("tendons_per_ring",), what, "make buttresses a multiple of it")
        if self.opposed and self.tendons_per_ring % 2:
            yield Problem(("opposed",), "needs an even number of tendons in a ring", "delete it")
        if sum(zone.count * zone.spacing for zone in self.rings) > self.height * (1 + 1e-6):
            yield Problem(("rings",), "the zones are higher than the wall", "lower a count or a spacing")
        if self.contents:
            yield from needs(self, "the check of residual compression", "losses")
        else:
            yield from unused(self, "without contents", "residual_compression")
        if self.losses:
            yield from needs(self, "the calculation of losses", "concrete")
        if self.contents and self.contents.liquid and self.contents.liquid.level > self.height * (1 + 1e-9):
            yield Problem(
                ("contents", "liquid", "level"), "is above the wall", "lower it, or give a table of pressures"
            )


WALLS = section_by_id("walls", Wall, "Cylindrical walls with rings of tendons by id.")
