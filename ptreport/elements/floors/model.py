"""A floor: its tendons, and the forces that the structural drawings require of them."""

from collections.abc import Mapping
from dataclasses import field
from itertools import pairwise
from typing import Annotated, Literal

from ptreport.core.errors import Problem, quoted
from ptreport.elements.floors.line_model import MOST_SPANS, LineProfile
from ptreport.elements.floors.mark_model import FloorMark, FloorSteel
from ptreport.elements.floors.schedule_model import ScheduleFile
from ptreport.elements.tendons.model import PourName
from ptreport.materials.model import Concrete, Losses
from ptreport.reading.faults import Faults, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import AsForce
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    NOT_TYPED,
    UNLISTED,
    Entries,
    Items,
    Longest,
    Number,
    Quantity,
    Refers,
    Title,
)
from ptreport.rules.model import OwnCode

FloorType = Literal["two_way_slab", "one_way_slab"]

MOST_MARKS = 2000

_Thickness = Quantity("dimension", above=0, usual=("75 mm", "1500 mm"))
_ChairHeight = Quantity("dimension", above=0, usual=("10 mm", "1500 mm"))
_Required = Annotated[float | AsForce, Quantity("line_load", min=0)]
_Width = Annotated[float, Quantity("length", above=0, usual=("0.3 m", "200 m"))]


class FloorGroup(InputModel):
    """A band, or a strip of uniform tendons."""

    tendons: Annotated[tuple[Annotated[str, Refers("tendons")], ...], Items(most=MOST_MARKS, lone=True)] = ()
    """Its marks, or ids of tendon designs. A mark may name its group instead."""
    profile: Annotated[str | None, Longest(40)] = None
    """Name of the profile of those marks that name none."""
    width: Annotated[tuple[_Width, ...], Items(most=MOST_SPANS + 2, lone=True)]
    """Width of slab that it serves: one for all spans, or one for each as under required."""
    thickness: Annotated[float | None, _Thickness] = None
    """Thickness of that slab, if it is not the floor's."""
    required: Annotated[tuple[_Required, ...], Items(most=MOST_SPANS + 2, lone=True)] = ()
    """Effective force on the drawings: a force for a band, or a force per width for uniform tendons. Give one
    for all spans, or one for each. A cantilever takes that of its span, unless the list has an entry for it.
    """
    temperature: Annotated[bool, UNLISTED] = False
    """True for the shrinkage and temperature tendons of a one-way slab."""


class Chairs(InputModel):
    """The chairs that carry the tendons."""

    strand_diameter: Annotated[float, Quantity("dimension", above=0, usual=("8 mm", "25 mm"))]
    """Diameter of a tendon, over its sheath."""
    bar: Annotated[float, Quantity("dimension", min=0, usual=("0 mm", "32 mm"))]
    """Diameter of the support bar between chair and tendon. Write 0 mm for none."""
    spacing: Annotated[float | None, Quantity("length", min="0.1 m", usual=("0.5 m", "1.5 m"))] = None
    """Greatest distance between supports along a tendon. Left out, 4 ft or 1 m."""
    sizes: Annotated[tuple[Annotated[float, _ChairHeight], ...], Items(most=200)] = ()
    """The heights that are made, instead of lowest and increment."""
    lowest: Annotated[float | None, _ChairHeight] = None
    """The lowest chair or bolster. Left out, 3/4 in or 20 mm."""
    increment: Annotated[float | None, Quantity("dimension", min="1 mm", usual=("3 mm", "26 mm"))] = None
    """The step from each height that is made to the next. Left out, 1/4 in or 5 mm."""
    tendons_per_chair: Annotated[int, Number(min=1, max=100)] = 1
    """For the count: how many tendons of a group one chair carries."""

    def faults(self) -> Faults:
        if self.sizes:
            yield from unused(self, "beside sizes", "lowest", "increment")


class Floor(InputModel):
    """A slab with unbonded tendons, whose forces are checked against those on the structural drawings."""

    title: Title | None = None
    description: str | None = None
    """What the floor is, and which drawings give its forces."""
    code: OwnCode | None = None
    type: FloorType = "two_way_slab"
    """Which least precompression of the code applies."""
    thickness: Annotated[float, _Thickness]
    """Thickness of the slab."""
    concrete: Concrete
    losses: Losses
    minimum_precompression: Annotated[float | None, Quantity("concrete_stress", min=0)] = None
    """Least mean compression after losses that the project requires, beside the code's."""
    tendon: FloorSteel | None = None
    profiles: Annotated[Mapping[str, LineProfile], Entries(most=MOST_MARKS)] = field(default_factory=dict)
    """The lines of tendons by name."""
    schedule: ScheduleFile | None = None
    marks: Annotated[Mapping[str, FloorMark], Entries(most=MOST_MARKS)] = field(default_factory=dict)
    """The tendons by mark. No other floor or tendon design may have the same."""
    groups: Annotated[Mapping[str, FloorGroup], Entries(most=MOST_MARKS)]
    """The bands and strips by name. Each tendon of the floor lies in one of them."""
    pours: Annotated[tuple[PourName, ...], Items(most=100, lone=True)] = ()
    """The pours in the order in which they are cast. Left out, that of their names."""
    chairs: Chairs | None = None
    # False if the project gives a sequence of its own.
    in_pour_order: Annotated[bool, NOT_TYPED] = True

    @property
    def designs(self) -> list[str]:
        """Once the project is loaded, each group lists all of its marks."""
        grouped = [name for group in self.groups.values() for name in group.tendons]
        return list(dict.fromkeys([*self.marks, *grouped]))

    def thickness_of(self, group: str) -> float:
        return self.groups[group].thickness or self.thickness

    def faults(self) -> Faults:
        if self.marks:
            yield from needs(self, "a floor with marks", "tendon")
        else:
            yield from unused(self, "without marks", "tendon")
        for earlier, pour in pairwise(sorted(self.pours)):
            if pour == earlier:
                yield Problem(("pours",), f"{quoted(pour)} is given twice", "list each pour once")
        for name, group in self.groups.items():
            if group.temperature and self.type != "one_way_slab":
                remedy = "delete it, or give the floor 'type: one_way_slab'"
                yield Problem(("groups", name, "temperature"), "has no effect in a two-way slab", remedy)


FLOORS = section_by_id("floors", Floor, "Floors of unbonded tendons by id.", most=100)
