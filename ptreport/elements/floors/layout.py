"""Where the tendons of a group lie along it, and what each of its spans requires."""

from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ptreport.core.errors import quoted
from ptreport.core.words import Message
from ptreport.elements.floors.line_model import CANTILEVERS, LineBay, LineProfile
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.placing import anchors_of, line_of
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.mechanics.path import interpolate
from ptreport.reading.scalars import AsForce
from ptreport.rules.judge import Judge

T = TypeVar("T")

# The one bay of a group whose tendons have no places.
_THROUGHOUT = LineBay("", 0.0, 1.0)


class GroupBay(NamedTuple):
    """`required` is a force. The bay's ends are `cut` where the group ends inside it."""

    bay: LineBay
    width: float
    required: float | None
    cut: tuple[float | None, float | None] = (None, None)


class GroupLayout(NamedTuple):
    """`anchors` are the places of each design's anchors from the left, on the group's line.

    The group `runs_through` if it has a line, and covers all of it.
    """

    runs_through: bool
    bays: Sequence[GroupBay]
    anchors: Mapping[str, Sequence[float]]

    @property
    def extent(self) -> tuple[float, float]:
        return self.bays[0].bay.start, self.bays[-1].bay.stop

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]

    @property
    def mean_width(self) -> float:
        return sum(width * (bay.stop - bay.start) for bay, width, *_ in self.bays) / self.length

    def share(self, design: str) -> float:
        return (self.anchors[design][-1] - self.anchors[design][0]) / self.length

    def cuts(self, bay: LineBay) -> Iterator[dict[str, int]]:
        """For each stretch of the bay: the designs in it, each with the index of its length from the left."""
        inner = {x for places in self.anchors.values() for x in places if bay.start < x < bay.stop}
        for first, last in pairwise([bay.start, *sorted(inner), bay.stop]):
            if last - first > AT_THE_END or not inner:
                passed = {name: bisect(places, (first + last) / 2) for name, places in self.anchors.items()}
                yield {
                    name: count - 1 for name, count in passed.items() if 0 < count < len(self.anchors[name])
                }


def layout_of(floor: Floor, name: str, judge: Judge) -> GroupLayout:
    """A design that is no mark has no place, and counts throughout."""
    group = floor.groups[name]
    marks = [design for design in group.tendons if design in floor.marks]
    profile = group.profile or next((floor.marks[mark].profile for mark in marks), None)
    line = floor.profiles[profile] if profile else None
    bays = line.bays if line else [_THROUGHOUT]
    anchors = {design: [0.0, bays[-1].stop] for design in group.tendons}
    anchors |= {mark: _on_line(floor, mark, bays, judge) for mark in marks}
    _refuse_two_directions(floor, marks, line, judge)
    widths = _by_bay(group.width, line, (name, "width"), judge)
    given: Sequence[float | AsForce | None] = group.required or [None]
    required = _by_bay(given, line, (name, "required"), judge)
    found = [
        GroupBay(bay, width, _as_force(force, width))
        for bay, width, force in zip(bays, widths, required, strict=True)
    ]
    by_span = max(len(given), len(group.width)) > 1
    reached = list(_reached(found, anchors, by_span=by_span))
    if reached != found and not by_span:
        what = Message("has no tendons over a part of its line, and that part is not checked")
        judge.warn(
            ("groups", name), what, Message("check the marks' lengths, or give the group its own profile")
        )
    if reached != found:
        why = Message("no tendon of {group} reaches it", group=name)
        judge.leave_unchecked(Message("Force in the rest of a group’s line"), why)
    return GroupLayout(line is not None and reached == found, reached, anchors)


def _refuse_two_directions(
    floor: Floor, marks: Sequence[str], line: LineProfile | None, judge: Judge
) -> None:
    direction = line and line.direction
    for mark in marks:
        own = line_of(floor, mark).direction
        if own and direction and own != direction:
            what = f"runs along {own}, and the rest of its group along {direction}"
            raise judge.refuse(("marks", mark, "profile"), what, "check the mark's group and its profile")
        direction = direction or own


def _as_force(required: float | AsForce | None, width: float) -> float | None:
    if isinstance(required, AsForce):
        return required.force
    return None if required is None else required * width


def _on_line(floor: Floor, mark: str, bays: Sequence[LineBay], judge: Judge) -> list[float]:
    """Lines of one group may differ in the lengths of their spans, so places go over span by span."""
    own = line_of(floor, mark).bays
    if [bay.name for bay in own] != [bay.name for bay in bays]:
        what = "has other spans or cantilevers than the rest of its group"
        remedy = f"give the marks of profile {quoted(floor.marks[mark].profile)} a group of their own"
        raise judge.refuse(("marks", mark, "profile"), what, remedy)
    supports = [[0.0, *(bay.stop for bay in each)] for each in (own, bays)]
    return [interpolate(x, *supports) for x in anchors_of(floor, mark)]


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
    bays: Sequence[GroupBay], anchors: Mapping[str, Sequence[float]], *, by_span: bool
) -> Iterator[GroupBay]:
    """The group ends where its tendons do, unless its spans are listed and one beyond requires a force."""
    first, last = (
        min(places[0] for places in anchors.values()),
        max(places[-1] for places in anchors.values()),
    )
    for given in bays if by_span else ():
        if given.required:
            first, last = min(first, given.bay.start), max(last, given.bay.stop)
    for given in bays:
        start, stop = max(given.bay.start, first), min(given.bay.stop, last)
        if stop > start:
            cut = start if start > given.bay.start else None, stop if stop < given.bay.stop else None
            yield given._replace(bay=given.bay._replace(start=start, stop=stop), cut=cut)
