"""Beams and slab strips."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ptreport.core.errors import Problem, quoted
from ptreport.elements.members.sections import SectionShape
from ptreport.materials.model import Concrete, Losses
from ptreport.reading.faults import Faults, exactly_one, given, unused
from ptreport.reading.sections import section_by_id
from ptreport.rules.model import Pack


@dataclass(frozen=True)
class Cantilevers:
    left: float = 0.0
    right: float = 0.0


@dataclass(frozen=True)
class Cover:
    top: float
    bottom: float


@dataclass(frozen=True)
class PlacedTendon:
    id: str
    start: float | None = None


@dataclass(frozen=True)
class PartialLoad:
    span: str
    load: float
    start: float = 0.0
    end: float = 1.0

    def faults(self) -> Faults:
        if self.end <= self.start:
            yield Problem(("end",), "is not after start", "give rising fractions of the span")


@dataclass(frozen=True)
class PointLoad:
    span: str
    at: float
    force: float


@dataclass(frozen=True)
class LoadCase:
    kind: str
    factor: float = 1.0
    pattern: bool | None = None
    sustained: float | None = None
    frequent: float | None = None
    at_transfer: bool | None = None
    uniform: float | None = None
    partial: tuple[PartialLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()

    def faults(self) -> Faults:
        if not given(self, "uniform", "partial", "points"):
            yield Problem((), "holds no load", "give uniform, partial or points")
        if self.kind == "live":
            yield from unused(self, "on live load", "at_transfer")
            return
        yield from unused(self, "on dead load", "sustained", "frequent")
        if self.pattern:
            yield from unused(self, "on dead load", "pattern")


@dataclass(frozen=True)
class Member:
    type: str
    exposure: str
    spans: tuple[float, ...]
    concrete: Concrete
    tendons: tuple[PlacedTendon, ...]
    losses: Losses
    description: str | None = None
    code: Pack | None = None
    cantilevers: Cantilevers = field(default_factory=Cantilevers)
    section: SectionShape | None = None
    sections: tuple[SectionShape, ...] = ()
    align: str | None = None
    aci_class: str | None = None
    cover: Cover | None = None
    minimum_precompression: float | None = None
    loads: Mapping[str, LoadCase] = field(default_factory=dict)

    @property
    def bay_names(self) -> list[str]:
        """Cantilevers and spans from left to right, as loads name them."""
        numbers = [str(number) for number in range(1, len(self.spans) + 1)]
        return ["left"] * bool(self.cantilevers.left) + numbers + ["right"] * bool(self.cantilevers.right)

    def faults(self) -> Faults:
        yield from exactly_one(self, "section", "sections")
        if self.sections and len(self.sections) != len(self.spans):
            what = f"has {len(self.sections)} entries for {len(self.spans)} spans"
            yield Problem(("sections",), what, "give one for each span")
        for index, tendon in enumerate(self.tendons):
            if tendon in self.tendons[:index]:
                remedy = "list it once, and give the design a quantity"
                yield Problem(("tendons", index), f"{quoted(tendon.id)} is listed twice in one place", remedy)
        for name, case in self.loads.items():
            for key in ("partial", "points"):
                for index, load in enumerate(getattr(case, key)):
                    if load.span not in self.bay_names:
                        what, remedy = (
                            f"there is no span {quoted(load.span)}",
                            f"use one of {', '.join(self.bay_names)}",
                        )
                        yield Problem(("loads", name, key, index, "span"), what, remedy)


MEMBERS = section_by_id("members", Member, "Beams and slab strips by id.")
