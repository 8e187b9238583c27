"""Pretensioning beds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from ptreport.core.errors import Problem, quoted, suggest
from ptreport.reading.faults import Faults, exactly_one, needs, unused
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import section_by_id
from ptreport.rules.model import Pack


@dataclass(frozen=True)
class BedTemperature:
    strand: float
    concrete: float
    heated: float
    basis: str
    card: tuple[float, ...] = ()


@dataclass(frozen=True)
class BedMember:
    quantity: int
    length: float
    harp_run: float | None = None

    @property
    def has_one_hold_down(self) -> bool:
        # A millimetre's slack, for a run that was rounded or typed in other units.
        return self.harp_run is not None and abs(2 * self.harp_run - self.length) <= 2e-3

    def faults(self) -> Faults:
        if self.harp_run and 2 * self.harp_run > self.length and not self.has_one_hold_down:
            yield Problem(("harp_run",), "is more than half the length", "measure it from the member's end")


@dataclass(frozen=True)
class StrandGroup:
    strand: str
    strand_count: int
    initial_force: float
    design_stress: float | OfStrength | None = None
    design_force: float | None = None
    harping: str | None = None
    harp_depth: Mapping[str, float] = field(default_factory=dict)
    friction: float | None = None

    def faults(self) -> Faults:
        yield from exactly_one(self, "design_stress", "design_force")
        if self.harping and not self.harp_depth:
            yield Problem(("harp_depth",), "is missing", "add it: harped strand needs it")
        if self.harp_depth:
            yield from needs(self, "strand with a harp_depth", "harping")
        if self.harping != "before_tensioning":
            yield from unused(self, "unless the strand is harped before tensioning", "friction")


@dataclass(frozen=True)
class Bed:
    length: float
    anchorage: str
    jacking: str
    dead_end_seating: float
    live_end_seating: float
    splice_seating: float
    gap: float
    groups: Mapping[str, StrandGroup]
    members: Mapping[str, BedMember] = field(default_factory=dict)
    description: str | None = None
    code: Pack | None = None
    abutment_rotation: float | None = None
    bed_shortening: float | None = None
    temperature: BedTemperature | None = None
    jack: str | None = None
    stressing_date: date | None = None
    capacity: float | None = None
    hold_down_capacity: float | None = None
    hold_down_capacity_per_strand: float | None = None
    hold_up_capacity: float | None = None

    @property
    def used_length(self) -> float:
        members = self.members.values()
        return sum(m.quantity * (m.length + self.gap) for m in members) - self.gap * bool(members)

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
