"""Where the tendons of a group lie along it, and what each of its spans requires."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ptreport.core.errors import quoted
from ptreport.core.words import Message
from ptreport.elements.floors.line_model import CANTILEVERS, LineBay, LineProfile
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.placing import extent_of, line_of
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.mechanics.path import interpolate
from ptreport.reading.scalars import AsForce
from ptreport.rules.judge import Judge

T = TypeVar("T")

# The one bay of a group whose tendons have no places.
_THROUGHOUT = LineBay("", 0.0, 1.0)


class GroupBay(NamedTuple):
    """`required` is a force."""

    bay: LineBay
    width: float
    required: float | None


class GroupLayout(NamedTuple):
    """`extents` are the places of each design's two anchors, on the group's line.

    The group `runs_through` if it has a line, and covers all of it.
    """

    runs_through: bool
    bays: Sequence[GroupBay]
    extents: Mapping[str, tuple[float, float]]

    @property
    def extent(self) -> tuple[float, float]:
        return self.bays[0].bay.start, self.bays[-1].bay.stop

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]

    @property
    def mean_width(self) -> float:
        return sum(width * (bay.stop - bay.start) for bay, width, _ in self.bays) / self.length

    def share(self, design: str) -> float:
        start, stop = self.extents[design]
        return (stop - start) / self.length

    def cuts(self, bay: LineBay) -> Iterator[tuple[str, ...]]:
        """The designs that a cut across the bay meets, for each stretch between anchors."""
        inner = {x for extent in self.extents.values() for x in extent if bay.start < x < bay.stop}
        for first, last in pairwise([bay.start, *sorted(inner), bay.stop]):
            if last - first > AT_THE_END or not inner:
                middle = (first + last) / 2
                yield tuple(name for name, (start, stop) in self.extents.items() if start < middle < stop)


def layout_of(floor: Floor, name: str, judge: Judge) -> GroupLayout:
    """A design that is no mark has no place, and counts throughout."""
    group = floor.groups[name]
    marks = [design for design in group.tendons if design in floor.marks]
    profile = group.profile or next((floor.marks[mark].profile for mark in marks), None)
    line = floor.profiles[profile] if profile else None
    bays = line.bays if line else [_THROUGHOUT]
    extents = dict.fromkeys(group.tendons, (0.0, bays[-1].stop))
    for mark in marks:
        extents[mark] = _on_line(floor, mark, bays, judge)
    widths = _by_bay(group.width, line, (name, "width"), judge)
    given: Sequence[float | AsForce | None] = group.required or [None]
    required = _by_bay(given, line, (name, "required"), judge)
    found = [
        GroupBay(bay, width, _as_force(force, width))
        for bay, width, force in zip(bays, widths, required, strict=True)
    ]
    reached = list(_reached(found, extents, by_span=len(given) > 1))
    if reached != found:
        why = Message("no tendon of {group} reaches it", group=name)
        judge.leave_unchecked(Message("Force in the rest of a group’s line"), why)
    return GroupLayout(line is not None and reached == found, reached, extents)


def _as_force(required: float | AsForce | None, width: float) -> float | None:
    if isinstance(required, AsForce):
        return required.force
    return None if required is None else required * width


def _on_line(floor: Floor, mark: str, bays: Sequence[LineBay], judge: Judge) -> tuple[float, float]:
    """Lines of one group may differ in the lengths of their spans, so places go over span by span."""
    own = line_of(floor, mark).bays
    if [bay.name for bay in own] != [bay.name for bay in bays]:
        what = "has other spans or cantilevers than the rest of its group"
        remedy = f"give the marks of profile {quoted(floor.marks[mark].profile)} a group of their own"
        raise judge.refuse(("marks", mark, "profile"), what, remedy)
    supports = [[0.0, *(bay.stop for bay in each)] for each in (own, bays)]
    start, stop = (interpolate(x, *supports) for x in extent_of(floor.marks[mark]))
    return start, stop


def _by_bay(values: Sequence[T], line: LineProfile | None, key: tuple[str, str], judge: Judge) -> list[T]:
    names = [bay.name for bay in line.bays] if line else [""]
    if len(values) in (1, len(names)):
        return list(values) * (len(names) // len(values))
    if line is None:
        remedy = "give one value, or give the tendons as marks on a profile"
        raise judge.refuse(("groups", *key), "is a list, but the group has no spans", remedy)
    if len(values) != len(line.spans):
        what = f"has {len(values)} entries for {len(line.spans)} spans"
        raise judge.refuse(("groups", *key), what, "give one for each span, or one for all")
    of_cantilever = dict(zip(CANTILEVERS, (values[0], values[-1]), strict=True))
    return [of_cantilever[name] if name in CANTILEVERS else values[int(name) - 1] for name in names]


def _reached(
    bays: Sequence[GroupBay], extents: Mapping[str, tuple[float, float]], *, by_span: bool
) -> Iterator[GroupBay]:
    """The group ends where its tendons do, unless a span beyond is given a force of its own."""
    first, last = min(start for start, _ in extents.values()), max(stop for _, stop in extents.values())
    for given in bays if by_span else ():
        if given.required:
            first, last = min(first, given.bay.start), max(last, given.bay.stop)
    for given in bays:
        start, stop = max(given.bay.start, first), min(given.bay.stop, last)
        if stop > start:
            yield given._replace(bay=given.bay._replace(start=start, stop=stop))
