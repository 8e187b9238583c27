"""Where the tendons are carried, on which chairs, and how many of each height that takes."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.printing import Amount
from ptreport.core.units import FOOT, INCH
from ptreport.core.words import Message, listed
from ptreport.elements.floors.lines import path_of
from ptreport.elements.floors.model import Chairs, Floor
from ptreport.elements.floors.placing import extent_of, line_of
from ptreport.elements.floors.results import ChairCount, ChairRow, ChairStation, FloorTendon
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.elements.tendons.path_model import Span
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.profile import Profile
from ptreport.rules.judge import Judge


class ChairSizes(NamedTuple):
    """`allowed` is how far off its height the nearest chair may leave a tendon without a warning."""

    spacing: float
    lowest: float
    increment: float
    allowed: float


USUAL = {
    "US": ChairSizes(4 * FOOT, 0.75 * INCH, INCH / 4, INCH / 4),
    "SI": ChairSizes(1.0, 0.02, 0.005, 0.006),
}
# In metres. A height that lies midway between two sizes takes the higher on every machine.
_NOISE = 1e-9


class ChairPlan(NamedTuple):
    """`counts` are by pour."""

    rows: tuple[ChairRow, ...]
    counts: Mapping[str, tuple[ChairCount, ...]]


def chair_sizes(given: Chairs | None, usual: ChairSizes) -> ChairSizes:
    if given is None:
        return usual
    return usual._replace(
        spacing=given.spacing or usual.spacing,
        lowest=min(given.sizes, default=given.lowest or usual.lowest),
        increment=given.increment or usual.increment,
    )


def nearest_chair(height: float, given: Chairs, sizes: ChairSizes) -> float:
    if given.sizes:
        return min(given.sizes, key=lambda size: abs(size - height - _NOISE))
    return sizes.lowest + sizes.increment * max(
        math.floor((height + _NOISE - sizes.lowest) / sizes.increment + 0.5), 0
    )


def under_strand(given: Chairs, *, has_bar: bool) -> float:
    """What lies between the top of a chair and the strand's centre."""
    return given.strand_diameter / 2 + (given.bar if has_bar else 0.0)


def chair_plan(
    floor: Floor, marks: Mapping[str, FloorTendon], tendons: Mapping[str, TendonResult], judge: Judge
) -> ChairPlan:
    """A design that has no spans has no rows."""
    sizes = chair_sizes(floor.chairs, USUAL[judge.rulebook.units])
    rows: dict[object, ChairRow] = {}
    carried: Counter[tuple[str, float, str, str, float]] = Counter()
    for name, mark in marks.items():
        path = tendons[name].detail.cable.path
        lengths = sorted(mark.lengths, key=lambda length: length.start)
        for index, (offset, row) in enumerate(_rows(floor, name, tendons[name], sizes)):
            key = row.profile, row.span, round(row.start, 6), round(row.stop, 6)
            known = rows.setdefault(key, row)
            rows[key] = known._replace(tendons=(*known.tendons, name))
            for station in row.stations[1 if index else 0 :]:
                if station.chair is not None:
                    along = path.distance_at(offset + station.x)
                    pour = next((each for each in lengths if along <= each.stop), lengths[-1]).pour
                    place = round(row.start + station.x, 4)
                    carried[pour, station.chair, mark.group, row.profile, place] += mark.quantity
    order = list(dict.fromkeys(row.profile for row in rows.values()))
    found = sorted(rows.values(), key=lambda row: (order.index(row.profile), row.span is None, row.start))
    if floor.chairs:
        _review(floor.chairs, sizes, found, judge)
    counts: dict[str, Counter[float]] = {pour: Counter() for pour in floor.pours}
    for (pour, height, *_), number in carried.items():
        counts[pour][height] += math.ceil(number / (floor.chairs.tendons_per_chair if floor.chairs else 1))
    return ChairPlan(
        tuple(found),
        {pour: tuple(ChairCount(*pair) for pair in sorted(own.items())) for pour, own in counts.items()},
    )


def _rows(
    floor: Floor, name: str, tendon: TendonResult, sizes: ChairSizes
) -> Iterator[tuple[float, ChairRow]]:
    """Each with the distance of its start from the tendon's own."""
    cable = tendon.detail.cable
    spans, profile = cable.design.path.spans, cable.path.profile
    if not spans or profile is None:
        return
    line_name, shift, whole = name, 0.0, {}
    if name in floor.marks:
        line = line_of(floor, name)
        line_name, shift = floor.marks[name].profile or "", extent_of(floor.marks[name])[0]
        of_line = path_of(line, line.anchor_height(floor.thickness), 0.0, line.length).spans
        whole = dict(zip(line.bays, of_line, strict=True))
    for number, (span, (start, stop)) in enumerate(zip(spans, pairwise(profile.span_ends), strict=True), 1):
        bays = (bay.name for bay, own in whole.items() if _is_same(span, own, shift + start - bay.start))
        stations = tuple(
            _station(profile, x, start, floor.chairs, sizes) for x in _places(profile, start, stop, sizes)
        )
        bay = next(bays, None) if whole else str(number)
        yield start, ChairRow(line_name, bay, shift + start, shift + stop, (), stations)


def _is_same(span: Span, of_line: Span, apart: float) -> bool:
    return abs(apart) < AT_THE_END and span == of_line


def _places(profile: Profile, start: float, stop: float, sizes: ChairSizes) -> Iterator[float]:
    """Evenly spaced between the span's ends and its high and low points."""
    turns = [x for x, _ in profile.turning_points if start + AT_THE_END < x < stop - AT_THE_END]
    yield start
    for first, last in pairwise([start, *turns, stop]):
        count = math.ceil((last - first) / sizes.spacing - 1e-6)
        yield from (first + (last - first) * step / count for step in range(1, count + 1))


def _station(
    profile: Profile, x: float, start: float, given: Chairs | None, sizes: ChairSizes
) -> ChairStation:
    height = profile.height_at(x)
    if given is None or not AT_THE_END < x < profile.length - AT_THE_END:
        return ChairStation(x - start, height, None, has_bar=False)

    def carried(has_bar: bool) -> tuple[float, ChairStation]:
        wanted = height - under_strand(given, has_bar=has_bar)
        chair = nearest_chair(wanted, given, sizes)
        return abs(chair - wanted), ChairStation(x - start, height, chair, has_bar)

    off, station = carried(has_bar=bool(given.bar))
    # Below the lowest chair the bar is left out, and the tendon lies on a bolster.
    if height - under_strand(given, has_bar=True) < sizes.lowest - _NOISE:
        without_bar, on_bolster = carried(has_bar=False)
        return on_bolster if without_bar < off - _NOISE else station
    return station


def _review(given: Chairs, sizes: ChairSizes, rows: list[ChairRow], judge: Judge) -> None:
    units = judge.rulebook.units
    defaults = {"spacing": Amount(sizes.spacing, "length", units, extra=-2)}
    if not given.sizes:
        defaults |= {key: Amount(getattr(sizes, key), "dimension", units) for key in ("lowest", "increment")}
    for key in (key for key in defaults if getattr(given, key) is None):
        judge.default(("chairs", key), Message("{amount}", amount=defaults[key]))
    offs = {
        (
            abs(station.chair + under_strand(given, has_bar=station.has_bar) - station.height),
            row.profile,
        ): None
        for row in rows
        for station in row.stations
        if station.chair is not None
    }
    if far := [(off, profile) for off, profile in offs if off > sizes.allowed + _NOISE]:
        what = Message(
            "the nearest chair leaves the tendons of {profiles} up to {distance} off their height",
            profiles=listed(list(dict.fromkeys(profile for _, profile in far))),
            distance=Amount(max(far)[0], "dimension", units),
        )
        judge.warn(("chairs",), what, Message("add the sizes that are missing, or check the heights"))
    if not rows:
        what = Message("are not worked out, since no tendon is given by spans")
        judge.warn(("chairs",), what, Message("give the tendons as marks on a profile, or delete the key"))
