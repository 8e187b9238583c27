"""Where a floor's tendons lie in plan, as plain data for the figure and for the CAD file."""

import math
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, get_args

from ptreport.elements.floors.line_model import CANTILEVERS, Direction, LineProfile
from ptreport.elements.floors.mark_model import spread_of
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.placing import extent_of, line_of
from ptreport.elements.floors.results import FLOOR_RESULTS, AnchorKind, FloorTendon
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.mechanics.path import Path
from ptreport.pipeline.results import Results


class PlanLength(NamedTuple):
    """The part of a tendon that is stressed with one pour."""

    pour: str
    start: float
    stop: float


class PlanAnchor(NamedTuple):
    """It `faces` away from the length that it holds first: 1 along the axis, or -1 against it."""

    kind: AnchorKind
    pour: str
    at: float
    faces: int


class PlanMark(NamedTuple):
    """`lengths` and `anchors` rise along the axis of its `direction`, and `position` is on the other one."""

    name: str
    colour: str | None
    quantity: int
    direction: Direction
    position: float
    spacing: float
    lengths: tuple[PlanLength, ...]
    anchors: tuple[PlanAnchor, ...]

    @property
    def ends(self) -> tuple[float, float]:
        return self.anchors[0].at, self.anchors[-1].at

    @property
    def spread(self) -> tuple[float, float]:
        return spread_of(self.position, self.quantity, self.spacing)

    @property
    def positions(self) -> list[float]:
        return [self.spread[0] + index * self.spacing for index in range(self.quantity)]


class PlanLine(NamedTuple):
    """A line of supports or a joint. Tendons of that `direction` cross it `at` a place on their axis.

    It reaches from the `first` of those tendons to the `last`.
    """

    direction: Direction
    at: float
    first: float
    last: float


class PlanBounds(NamedTuple):
    min_x: float
    min_y: float
    max_x: float
    max_y: float


class PlanPour(NamedTuple):
    """`bounds` are those of its tendons: the input gives no outline of the slab."""

    name: str
    bounds: PlanBounds


class FloorPlan(NamedTuple):
    """`pours` are in the order in which they are cast. The `unplaced` designs have no position."""

    marks: tuple[PlanMark, ...]
    supports: tuple[PlanLine, ...]
    joints: tuple[PlanLine, ...]
    pours: tuple[PlanPour, ...]
    bounds: PlanBounds
    unplaced: tuple[str, ...]


def floor_plan(results: Results, floor_id: str) -> FloorPlan | None:
    """None if no mark has a position."""
    floor, tendons = results[FLOORS][floor_id], results[FLOOR_RESULTS][floor_id].tendons
    marks = {
        name: _mark(floor, name, tendons[name], results[TENDON_RESULTS][name].detail.cable.path)
        for name, mark in floor.marks.items()
        if mark.position is not None
    }
    if not marks:
        return None
    corners: dict[str, list[tuple[float, float]]] = {pour: [] for pour in floor.pours}
    for mark in marks.values():
        for pour, *ends in mark.lengths:
            corners[pour] += (
                in_plan(mark.direction, *place) for place in zip(ends, mark.spread, strict=True)
            )
    lines = [(mark, line_of(floor, name)) for name, mark in marks.items()]
    return FloorPlan(
        marks=tuple(marks.values()),
        supports=tuple(_crossed([(mark, _on_axis(line, _supports(line))) for mark, line in lines])),
        joints=tuple(_crossed([(mark, _on_axis(line, line.joints)) for mark, line in lines])),
        pours=tuple(PlanPour(pour, bounds_around(points)) for pour, points in corners.items() if points),
        bounds=bounds_around(point for points in corners.values() for point in points),
        unplaced=tuple(name for name in floor.designs if name not in marks),
    )


def in_plan(direction: Direction, along: float, across: float) -> tuple[float, float]:
    """As x and y."""
    return (along, across) if direction == "x" else (across, along)


def bounds_around(points: Iterable[tuple[float, float]]) -> PlanBounds:
    xs, ys = zip(*points, strict=True)
    return PlanBounds(min(xs), min(ys), max(xs), max(ys))


def _on_axis(line: LineProfile, places: Iterable[float]) -> list[float]:
    return [(line.origin or 0.0) + place for place in places]


def _mark(floor: Floor, name: str, tendon: FloorTendon, path: Path) -> PlanMark:
    mark, line = floor.marks[name], line_of(floor, name)
    assert line.direction is not None and mark.position is not None
    left, _ = _on_axis(line, extent_of(mark))
    lengths, anchors = [], dict[float, PlanAnchor]()
    for length in tendon.lengths:
        start, stop = (left + path.plan_at(distance) for distance in (length.start, length.stop))
        lengths.append(PlanLength(length.pour, start, stop))
        # An anchor at a joint belongs to the pour that is stressed first.
        anchors.setdefault(length.start, PlanAnchor(length.left_anchor, length.pour, start, -1))
        anchors.setdefault(length.stop, PlanAnchor(length.right_anchor, length.pour, stop, 1))
    return PlanMark(
        name=name,
        colour=mark.paint,
        quantity=mark.quantity,
        direction=line.direction,
        position=mark.position,
        spacing=mark.spacing,
        lengths=tuple(sorted(lengths, key=lambda length: length.start)),
        anchors=tuple(anchors[distance] for distance in sorted(anchors)),
    )


def _supports(line: LineProfile) -> Iterator[float]:
    spans = [bay for bay in line.bays if bay.name not in CANTILEVERS]
    yield spans[0].start
    yield from (span.stop for span in spans)


def _crossed(marks: Sequence[tuple[PlanMark, Sequence[float]]]) -> Iterator[PlanLine]:
    """Each mark comes with the places that its profile gives.

    Neighbours share a line, whichever their profiles. It breaks off where a mark passes that lacks it.
    """
    for direction in get_args(Direction):
        own = sorted((each for each in marks if each[0].direction == direction), key=lambda e: e[0].position)
        typed = sorted({at for _, places in own for at in places})
        distinct = [at for before, at in pairwise([-math.inf, *typed]) if at - before > AT_THE_END]
        running: dict[float, PlanLine] = {}
        for mark, places in own:
            (start, stop), (first, last) = mark.ends, mark.spread
            given = {distinct[bisect(distinct, at) - 1] for at in places}
            for at in distinct[bisect(distinct, start - AT_THE_END) : bisect(distinct, stop + AT_THE_END)]:
                if at in given:
                    line = running.get(at, PlanLine(direction, at, first, last))
                    running[at] = line._replace(first=min(line.first, first), last=max(line.last, last))
                elif at in running and start + AT_THE_END < at < stop - AT_THE_END:
                    yield running.pop(at)
        yield from running.values()
