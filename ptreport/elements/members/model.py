"""Beams and slab strips."""

from collections.abc import Mapping
from dataclasses import field
from typing import Annotated, Literal

from ptreport.core.errors import Problem, quoted
from ptreport.core.units import FOOT
from ptreport.elements.members.sections import SectionShape
from ptreport.materials.model import Concrete, Losses
from ptreport.reading.faults import Faults, exactly_one, given, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    UNLISTED,
    About,
    Entries,
    Items,
    LeftOut,
    Longest,
    Number,
    Quantity,
    Refers,
    Share,
    SpanShare,
    Title,
)
from ptreport.rules.model import OwnCode

LoadKind = Literal["dead", "live"]
MemberType = Literal["beam", "one_way_slab", "two_way_slab"]
AciClass = Literal["U", "T"]
Exposure = Literal["mild", "moderate", "severe"]
LevelFace = Literal["top", "soffit"]

DEFAULT_ACI_CLASS: AciClass = "U"
# A tendon or position typed in other units than its member may overshoot by rounding, as to 0.01 ft.
OVERSHOOT = 5e-3

SpanName = Annotated[
    str, Longest(5), About("Number of the span, counted from 1, or left or right for a cantilever.")
]


class Cantilevers(InputModel):
    """Overhangs beyond the end supports."""

    left: Annotated[float, Quantity("length", min=0), UNLISTED] = 0.0
    """Length at the left."""
    right: Annotated[float, Quantity("length", min=0), UNLISTED] = 0.0
    """Length at the right."""


class Cover(InputModel):
    """Least concrete cover to the duct."""

    top: Annotated[float, Quantity("dimension", min=0)]
    """At the top."""
    bottom: Annotated[float, Quantity("dimension", min=0)]
    """At the bottom."""


class PlacedTendon(InputModel):
    """A tendon design and its place in the member."""

    id: Annotated[str, Refers("tendons"), MAIN_KEY]
    """Id of the tendon design."""
    start: Annotated[float | None, Quantity("length", min=0)] = None
    """Distance from the member's left end, a cantilever included, to the tendon's. Left out, the x of its
    first point, or else zero.
    """


class PartialLoad(InputModel):
    """A load per length on one span or part of it."""

    span: SpanName
    load: Annotated[float, Quantity("line_load")]
    """Load per length."""
    start: Annotated[SpanShare, UNLISTED] = 0.0
    """Where it starts, as a fraction of the span."""
    end: Annotated[SpanShare, UNLISTED] = 1.0
    """Where it ends."""

    def faults(self) -> Faults:
        if self.end <= self.start:
            yield Problem(("end",), "is not after start", "give rising fractions of the span")


class PointLoad(InputModel):
    """A point load."""

    span: SpanName
    at: SpanShare
    """Place as a fraction of the span from its left end."""
    force: Annotated[float, Quantity("force")]
    """The load."""


class LoadCase(InputModel):
    """One load case."""

    kind: LoadKind
    """Permanent or variable."""
    factor: Annotated[float, Number(usual=(-1000, 1000)), UNLISTED] = 1.0
    """Scales the whole case."""
    pattern: Annotated[bool | None, LeftOut(True)] = None
    """For live load: whether each span is loaded or not, whichever is worse."""
    sustained: Share | None = None
    """For live load: the share that is sustained or quasi-permanent, psi2. Left out, the rule pack's share,
    which is none under AASHTO, or else 0.3.
    """
    frequent: Share | None = None
    """For live load: the share in the Eurocode's frequent combination, psi1. Left out, 0.5, or
    sustained if that is more.
    """
    at_transfer: Annotated[bool | None, LeftOut(False)] = None
    """For dead load: whether it acts already when the tendons are stressed."""
    uniform: Annotated[float | None, Quantity("line_load")] = None
    """Load per length on every span and cantilever."""
    partial: Annotated[tuple[PartialLoad, ...], Items(most=200)] = ()
    """Load per length on one span or part of it."""
    points: Annotated[tuple[PointLoad, ...], Items(most=200)] = ()
    """Point loads."""

    def faults(self) -> Faults:
        if not given(self, "uniform", "partial", "points"):
            yield Problem((), "holds no load", "give uniform, partial or points")
        if self.kind == "live":
            yield from unused(self, "on live load", "at_transfer")
            return
        yield from unused(self, "on dead load", "sustained", "frequent")
        if self.pattern:
            yield from unused(self, "on dead load", "pattern")


class Member(InputModel):
    """A beam or slab strip on simple supports. Self weight always acts."""

    title: Title | None = None
    description: str | None = None
    """What the member is."""
    code: OwnCode | None = None
    type: MemberType = "beam"
    """Which of the code's limits apply."""
    aci_class: Annotated[AciClass | None, LeftOut(DEFAULT_ACI_CLASS)] = None
    """ACI 318's class for tension in service."""
    exposure: Exposure = "moderate"
    """mild is X0 and XC1. moderate is XC2 to XC4, and AASHTO's moderate corrosion. severe is XD and XS, ACI's
    corrosive conditions and AASHTO's severe corrosion.
    """
    spans: Annotated[
        tuple[Annotated[float, Quantity("length", above=0, usual=("1 m", "300 m"))], ...], Items(most=50)
    ]
    """Lengths between supports from the left."""
    cantilevers: Cantilevers = field(default_factory=Cantilevers)
    section: SectionShape | None = None
    """The cross-section of every span. Give exactly one shape."""
    sections: Annotated[tuple[SectionShape, ...], Items(most=50)] = ()
    """One cross-section for each span, instead of section. A cantilever takes that of its span."""
    align: LevelFace | None = None
    """Which face is level where the sections differ in height; required then. Tendon heights are measured
    from the lowest soffit.
    """
    concrete: Concrete
    cover: Cover | None = None
    """Least concrete cover to the duct. Left out, the tendon must only stay inside the concrete."""
    minimum_precompression: Annotated[float | None, Quantity("concrete_stress", min=0)] = None
    """Least mean compression after losses that the project requires, beside the code's."""
    tendons: Annotated[tuple[PlacedTendon, ...], Items(most=100)]
    """The tendon designs in the member. All marks of each act."""
    losses: Losses
    loads: Annotated[Mapping[str, LoadCase], Entries(most=20)] = field(default_factory=dict)
    """Load cases by id. Downward loads are positive."""
    report_at: Annotated[tuple[Annotated[float, Quantity("length")], ...], Items(most=50)] = ()
    """Positions that get their full working, and an entry each in the results. They are measured from the
    member's left end, a cantilever included.
    """

    @property
    def bay_names(self) -> list[str]:
        """Cantilevers and spans from left to right, as loads name them."""
        names = [str(number) for number in range(1, len(self.spans) + 1)]
        if self.cantilevers.left:
            names.insert(0, "left")
        if self.cantilevers.right:
            names.append("right")
        return names

    def faults(self) -> Faults:
        yield from exactly_one(self, "section", "sections")
        if self.sections and len(self.sections) != len(self.spans):
            what = f"has {len(self.sections)} entries for {len(self.spans)} spans"
            yield Problem(("sections",), what, "give one for each span")
        length = self.cantilevers.left + sum(self.spans) + self.cantilevers.right
        for index, x in enumerate(self.report_at):
            if not 0 <= x <= length + OVERSHOOT:
                what = f"lies beyond the member's {'left' if x < 0 else 'right'} end"
                remedy = f"give a distance from the left end, from 0 to {length:g} m ({length / FOOT:g} ft)"
                yield Problem(("report_at", index), what, remedy)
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
