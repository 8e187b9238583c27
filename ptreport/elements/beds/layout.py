"""Where the members and the strands lie in a bed, for its drawing."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.elements.beds.model import Bed, StrandGroup


class PlacedMember(NamedTuple):
    mark: str
    start: float


class DimensionChain(NamedTuple):
    stations: tuple[float, ...]
    lengths: tuple[float, ...]


class Harp(NamedTuple):
    """In one member: the `stations` of its hold-ups and hold-downs, and the `height` at the latter."""

    stations: tuple[float, float, float, float]
    depth: float
    height: float | None


class StrandLine(NamedTuple):
    """The `groups` that follow one line. Its `height` at the anchorages is None if none is given."""

    groups: tuple[str, ...]
    height: float | None
    harps: tuple[Harp, ...]


class BedLayout(NamedTuple):
    """The members along the bed, and the dimensions to their harp points, their ends and the bed's ends.

    `low_points` are the heights at the hold-downs, by group and then by member.
    """

    members: tuple[PlacedMember, ...]
    to_harp_points: DimensionChain | None
    to_member_ends: DimensionChain | None
    overall: DimensionChain
    strands: tuple[StrandLine, ...]
    low_points: Mapping[str, Mapping[str, float]]


def layout_of(bed: Bed) -> BedLayout:
    # The order is the project's. The place along the bed changes no result, so the run is centred.
    start = (bed.length - bed.used_length) / 2
    placed: list[PlacedMember] = []
    ends: list[float] = []
    for mark, member in bed.members.items():
        for _ in range(member.quantity):
            placed.append(PlacedMember(mark, start))
            ends += [start, start + member.length]
            start += member.length + bed.gap
    alike: dict[tuple[float | None, tuple[Harp, ...]], list[str]] = {}
    for name, group in bed.groups.items():
        alike.setdefault((group.height, _harps(bed, group, placed)), []).append(name)
    harp_points = [x for _, harps in alike for harp in harps for x in harp.stations]
    return BedLayout(
        members=tuple(placed),
        to_harp_points=_chain([*ends, *harp_points]) if harp_points else None,
        to_member_ends=_chain(ends) if ends else None,
        overall=_chain([0.0, bed.length]),
        strands=tuple(StrandLine(tuple(names), *line) for line, names in alike.items()),
        low_points={
            name: {mark: group.height - depth for mark, depth in group.harp_depth.items() if depth}
            for name, group in bed.groups.items()
            if group.height is not None and group.harping
        },
    )


def _harps(bed: Bed, group: StrandGroup, placed: Sequence[PlacedMember]) -> tuple[Harp, ...]:
    harps = []
    for mark, start in placed:
        length, run = bed.members[mark].length, bed.members[mark].harp_run
        if (depth := group.harp_depth.get(mark)) and run:
            stations = (start, start + run, start + (length - run), start + length)
            harps.append(Harp(stations, depth, None if group.height is None else group.height - depth))
    return tuple(harps)


def _chain(points: Iterable[float]) -> DimensionChain:
    stations = tuple(sorted({round(x, 6) for x in points}))
    return DimensionChain(stations, tuple(right - left for left, right in pairwise(stations)))
