"""Cylindrical walls and what they hold."""

from itertools import pairwise
from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.materials.model import Concrete, Losses
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    Items,
    Number,
    Quantity,
    Refers,
    Title,
)
from ptreport.rules.model import OwnCode


class RingZone(InputModel):
    """Rings at one spacing."""

    count: Annotated[int, Number(min=1, max=5000)]
    """Number of rings in the zone."""
    spacing: Annotated[float, Quantity("dimension", above=0, usual=("50 mm", "2500 mm"))]
    """Their spacing."""


class Liquid(InputModel):
    """A liquid."""

    unit_weight: Annotated[float, Quantity("unit_weight", above=0, usual=("4 kN/m3", "20 kN/m3"))]
    """Its weight per volume."""
    level: Annotated[float, Quantity("length", above=0)]
    """Height of its surface above the base."""


class Solid(InputModel):
    """A stored solid, by Janssen's formula."""

    unit_weight: Annotated[float, Quantity("unit_weight", above=0, usual=("3 kN/m3", "35 kN/m3"))]
    """Its weight per volume."""
    level: Annotated[float, Quantity("length", above=0)]
    """Height of its equivalent surface above the base."""
    lateral_ratio: Annotated[float, Number(above=0, usual=(0.2, 1))]
    """K, horizontal over vertical pressure."""
    wall_friction: Annotated[float, Number(above=0, usual=(0.1, 0.9))]
    """Coefficient of friction on the wall."""
    discharge_factor: Annotated[float, Number(min=1, usual=(1, 2.5))]
    """Factor on the filling pressure for discharge."""


class PressurePoint(InputModel):
    """The pressure at one height."""

    height: Annotated[float, Quantity("length", min=0)]
    """Height above the base."""
    pressure: Annotated[float, Quantity("area_load", min=0)]
    """Pressure there."""


class Contents(InputModel):
    """What presses on the wall. Give one of liquid, solid and pressures."""

    liquid: Liquid | None = None
    solid: Solid | None = None
    pressures: Annotated[tuple[PressurePoint, ...], Items(least=2)] = ()
    """Outward pressure at rising heights from the base, joined by straight lines and zero above the last."""

    def faults(self) -> Faults:
        yield from exactly_one(self, "liquid", "solid", "pressures")
        if self.pressures and self.pressures[0].height:
            yield Problem(("pressures", 0, "height"), "is not the base", "start the table at 0 m")
        for index, (low, high) in enumerate(pairwise(self.pressures), 1):
            if high.height <= low.height:
                yield Problem(
                    ("pressures", index, "height"), "does not rise", "list heights from the base up"
                )


class Wall(InputModel):
    """A cylindrical wall with rings of identical tendons, anchored at evenly spaced buttresses."""

    title: Title | None = None
    description: str | None = None
    """What the wall is."""
    code: OwnCode | None = None
    inner_radius: Annotated[float, Quantity("length", above=0, usual=("1 m", "100 m"))]
    """Radius of the inner face."""
    thickness: Annotated[float, Quantity("dimension", above=0, usual=("100 mm", "2500 mm"))]
    """Thickness of the wall."""
    height: Annotated[float, Quantity("length", above=0, usual=("1 m", "150 m"))]
    """Height of the wall."""
    tendon: Annotated[str, Refers("tendons")]
    """Id of the tendon design. Its marks fill the rings from the bottom up."""
    buttresses: Annotated[int, Number(min=1, max=48)]
    """Number of buttresses."""
    tendons_per_ring: Annotated[int, Number(min=1, max=24)]
    """Number of tendons that make one full ring."""
    stagger: Annotated[int, Number(min=0, max=47)] = 1
    """By how many buttresses each ring is turned against the one below."""
    opposed: bool = False
    """True if every second tendon of a ring runs the other way, so that like ends share a buttress."""
    rings: tuple[RingZone, ...] = ()
    """Zones of equal spacing from the bottom up. Each ring lies in the middle of a band as high as its
    spacing. Left out, the rings are spread evenly over the height.
    """
    concrete: Concrete | None = None
    losses: Losses | None = None
    residual_compression: Annotated[
        float | None, Quantity("concrete_stress", min=0, usual=("0 MPa", "5 MPa"))
    ] = None
    """Hoop compression that must remain when the wall is full. Left out, the rule pack's value, or zero if it
    has none.
    """
    contents: Contents | None = None

    @property
    def outer_radius(self) -> float:
        return self.inner_radius + self.thickness

    @property
    def volume_to_surface(self) -> float:
        """Both faces dry."""
        return self.thickness / 2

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
