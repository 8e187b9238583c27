"""Pretensioning beds."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date
from typing import Annotated, Literal

from ptreport.core.errors import Problem, quoted, suggest
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    Entries,
    Items,
    Number,
    Quantity,
    Refers,
    Title,
)
from ptreport.rules.model import OwnCode

ThermalBasis = Literal["design_force", "measured_force"]
Harping = Literal["before_tensioning", "after_tensioning"]
Anchorage = Literal["abutments", "self_stressing"]
JackingMethod = Literal["single_strand", "multi_strand"]


class BedTemperature(InputModel):
    """The temperatures of strand and concrete."""

    strand: Annotated[float, Quantity("temperature", above="-273.15 degC", usual=("-35 degC", "65 degC"))]
    """Temperature of the strand when it is tensioned."""
    concrete: Annotated[float, Quantity("temperature", above="-273.15 degC", usual=("4 degC", "45 degC"))]
    """Temperature of the fresh concrete."""
    heated: Annotated[float, Quantity("percent", min=0, max="100 %")] = 1.0
    """Share of the bed's length that takes the concrete's temperature."""
    basis: ThermalBasis = "design_force"
    """The force on which the allowance is taken. measured_force follows PCI example 6M."""
    card: Annotated[
        tuple[Annotated[float, Quantity("temperature", above="-273.15 degC")], ...], Items(most=14)
    ] = ()
    """Strand temperatures for the crew's card. Left out, a range from -10 to 40 degC, or 20 to 100 degF."""


class BedMember(InputModel):
    """The members of one mark."""

    quantity: Annotated[int, Number(min=1, max=200)] = 1
    """How many of this mark."""
    length: Annotated[float, Quantity("length", above=0)]
    """Length between the hold-ups at its ends."""
    harp_run: Annotated[float | None, Quantity("length", above=0)] = None
    """Distance from each end to its hold-down. Half the length gives one hold-down, less gives two."""

    @property
    def has_one_hold_down(self) -> bool:
        # A millimetre's slack, for a run that was rounded or typed in other units.
        return self.harp_run is not None and abs(2 * self.harp_run - self.length) <= 2e-3

    def faults(self) -> Faults:
        if self.harp_run and 2 * self.harp_run > self.length and not self.has_one_hold_down:
            yield Problem(("harp_run",), "is more than half the length", "measure it from the member's end")


class StrandGroup(InputModel):
    """Strands that are treated alike."""

    strand: Annotated[str, Refers("strands")]
    """Id of the strand, or a catalogue name."""
    strand_count: Annotated[int, Number(min=1, max=500)]
    """Number of strands in the group."""
    initial_force: Annotated[float, Quantity("strand_force", min=0)]
    """Force per strand that takes up the slack, from which elongation is measured."""
    design_stress: Annotated[float | OfStrength | None, Quantity("stress", above=0)] = None
    """Stress required after all corrections, such as 0.75 fpu."""
    design_force: Annotated[float | None, Quantity("strand_force", above=0)] = None
    """Force per strand required, instead of design_stress."""
    harping: Harping | None = None
    """When the strand is deflected. Left out for straight strand."""
    harp_depth: Annotated[
        Mapping[str, Annotated[float, Quantity("dimension", min=0, usual=("0 m", "4 m"))]],
        Entries(any_name=True),
    ] = field(default_factory=dict)
    """Depth from hold-up to hold-down for each member mark."""
    friction: Annotated[float | None, Quantity("strand_force", min=0)] = None
    """Mean force per strand that hold-downs and hold-ups take by friction while it is tensioned in the harped
    position. Left out, none.
    """
    height: Annotated[float | None, Quantity("dimension", above=0, usual=("10 mm", "4 m"))] = None
    """Height of the group above the soffit; for harped strand, at the hold-ups. It changes no result. Left
    out, the group is drawn apart from the elevation.
    """

    def faults(self) -> Faults:
        yield from exactly_one(self, "design_stress", "design_force")
        if self.harping and not self.harp_depth:
            yield Problem(("harp_depth",), "is missing", "add it: harped strand needs it")
        if self.harp_depth:
            yield from needs(self, "strand with a harp_depth", "harping")
        if self.height is not None and any(depth >= self.height for depth in self.harp_depth.values()):
            what = "is not more than the harp depth, so the strand would reach the soffit"
            yield Problem(("height",), what, "give the height at the hold-ups")
        if self.harping != "before_tensioning":
            yield from unused(self, "unless the strand is harped before tensioning", "friction")


class Bed(InputModel):
    """One pretensioning line with its members and strand groups."""

    title: Title | None = None
    description: str | None = None
    """What the line casts."""
    code: OwnCode | None = None
    length: Annotated[float, Quantity("length", above=0, usual=("3 m", "300 m"))]
    """Length between the anchorages."""
    anchorage: Anchorage = "abutments"
    """Whether fixed abutments or the form itself take the force."""
    jacking: JackingMethod = "single_strand"
    """Whether strands are pulled one by one or all together."""
    abutment_rotation: Annotated[float | None, Quantity("elongation", min=0, usual=("0 mm", "50 mm"))] = None
    """Inward movement of both abutments together under all strands. Required with abutments."""
    bed_shortening: Annotated[float | None, Quantity("elongation", min=0, usual=("0 mm", "80 mm"))] = None
    """Shortening of a self-stressing form under all strands. Required for one."""
    dead_end_seating: Annotated[float, Quantity("elongation", min=0, usual=("0 mm", "25 mm"))]
    """Wedge seating at the dead end after the initial force."""
    live_end_seating: Annotated[float, Quantity("elongation", min=0, usual=("0 mm", "25 mm"))]
    """Wedge seating at the live end."""
    splice_seating: Annotated[float, Quantity("elongation", min=0, usual=("0 mm", "30 mm"))] = 0.0
    """Slip in the splice chuck, both sides together. With a multi-strand jack, give it only if every strand
    is spliced.
    """
    temperature: BedTemperature | None = None
    """Temperatures for the thermal correction. Left out, none is made."""
    jack: Annotated[str | None, Refers("jacks")] = None
    """Id of the jack."""
    stressing_date: date | None = None
    """Planned date of tensioning, to check the jack's calibration."""
    capacity: Annotated[float | None, Quantity("force", above=0)] = None
    """Greatest total force that the abutments or the form may take."""
    hold_down_capacity: Annotated[float | None, Quantity("force", above=0)] = None
    """Safe working load of one hold-down, for all its strands."""
    hold_down_capacity_per_strand: Annotated[float | None, Quantity("force", above=0)] = None
    """Safe working load of a hold-down for each strand."""
    hold_up_capacity: Annotated[float | None, Quantity("force", above=0)] = None
    """Safe working load of the hold-up at one end of a member, for all its strands."""
    gap: Annotated[float, Quantity("length", min=0)] = 0.0
    """Clear distance between members."""
    members: Annotated[Mapping[str, BedMember], Entries(most=100, any_name=True)] = field(
        default_factory=dict
    )
    """The members in the bed by mark, in order from the live end."""
    groups: Annotated[Mapping[str, StrandGroup], Entries(most=30)]
    """Groups of strands that are treated alike, by id."""

    @property
    def used_length(self) -> float:
        if not self.members:
            return 0.0
        return sum(m.quantity * (m.length + self.gap) for m in self.members.values()) - self.gap

    @property
    def strand_marks(self) -> dict[str, str]:
        """The group of each strand, by the mark that records know it under."""
        return {
            f"{name}-{n}": name
            for name, group in self.groups.items()
            for n in range(1, group.strand_count + 1)
        }

    def faults(self) -> Faults:
        own, other = "abutment_rotation", "bed_shortening"
        if self.anchorage == "self_stressing":
            own, other = other, own
        yield from needs(self, f"anchorage: {self.anchorage}", own)
        yield from unused(self, f"with anchorage: {self.anchorage}", other)
        if not self.groups:
            yield Problem(("groups",), "is empty", "add a group of strands")
        if self.used_length > self.length * (1 + 1e-9):
            what = f"the members need {100 * self.used_length / self.length:.1f} % of the bed's length"
            yield Problem(("members",), what, "they do not fit: take one out, or check the lengths")
        for name, group in self.groups.items():
            yield from self._harp_faults(name, group)

    def _harp_faults(self, name: str, group: StrandGroup) -> Faults:
        path = ("groups", name, "harp_depth")
        for mark, depth in group.harp_depth.items():
            if mark not in self.members:
                yield Problem(
                    (*path, mark), f"there is no member {quoted(mark)}", suggest(mark, self.members)
                )
            elif depth and not self.members[mark].harp_run:
                yield Problem(("members", mark, "harp_run"), "is missing", "add it: harped strand needs it")
        for mark, member in self.members.items():
            if group.harp_depth and member.harp_run and mark not in group.harp_depth:
                what = f"has no depth for {quoted(mark)}"
                yield Problem(path, what, "add it; write 0 mm where the strand stays straight")


BEDS = section_by_id("beds", Bed, "Pretensioning beds by id.")
