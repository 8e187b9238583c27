"""The heights at which the tendons are carried, and the chairs that this takes."""

from collections.abc import Iterator, Sequence

from ptreport.core.printing import ABSENT, with_unit
from ptreport.core.words import listed, say
from ptreport.document.package import Package, raised
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.floors.model import Chairs, Floor
from ptreport.elements.floors.results import ChairRow, ChairStation, FloorResult
from ptreport.elements.floors.words import span_names
from ptreport.elements.floors.working import FloorWorking
from ptreport.elements.loss_inputs import Fact

MOST_ACROSS, MOST_HEIGHTS = 12, 16
NO_BAR = "°"


def chair_facts(package: Package, chairs: Chairs | None) -> Iterator[Fact]:
    """What is left out stands among the defaults."""
    if chairs is None:
        return
    given = package.printer.given
    yield say("Tendon diameter"), given(chairs.strand_diameter, "dimension")
    yield say("Support bar"), given(chairs.bar, "dimension")
    yield say("Chairs that are made"), "; ".join(given(size, "dimension") for size in sorted(chairs.sizes))
    yield say("Lowest chair"), given(chairs.lowest, "dimension") if chairs.lowest else ""
    yield say("Step between chairs"), given(chairs.increment, "dimension") if chairs.increment else ""
    yield say("Max spacing"), given(chairs.spacing, "length") if chairs.spacing else ""
    yield say("Tendons on one chair"), str(chairs.tendons_per_chair)


def height_table(package: Package, floor: Floor, result: FloorResult, working: FloorWorking) -> Table:
    across = min(max((len(row.stations) for row in result.chair_rows), default=0), MOST_ACROSS)
    supports = say("At point ({unit})", unit=package.printer.unit("dimension"))
    columns = [
        Column(say("Profile")),
        Column(say("Where")),
        Column(say("Spaces"), unit=length_column(package, "").unit, may_break=False),
        Column(say("Height")),
        *(numeric(str(number), "", supports) for number in range(across)),
    ]
    caption = say("Chair heights") if floor.chairs else say("Heights of the strand’s centre above the soffit")
    builder = package.builder(caption, columns)

    alike: dict[object, list[tuple[ChairRow, Sequence[tuple[int, float]]]]] = {}
    for pair in zip(result.chair_rows, working.chair_spaces, strict=True):
        alike.setdefault(_alike(package, *pair), []).append(pair)
    for (row, spaces), *others in alike.values():
        where = _where(package, row, [other.span or "" for other, _ in others])
        steps = " + ".join(f"{count}\u00a0×\u00a0{length_cell(package, space)}" for count, space in spaces)
        for first in range(0, len(row.stations), across):
            stations = row.stations[first : first + across]
            blank = [""] * (across - len(stations))
            lead = (
                ("", say("continued, from {number}", number=first), "")
                if first
                else (row.profile, where, steps)
            )
            strand = (package.printer.number(station.height, "dimension") for station in stations)
            builder.add(*lead, say("Strand"), *strand, *blank)
            if floor.chairs:
                chairs = (_chair(package, station, floor.chairs) for station in stations)
                builder.add("", "", "", say("Chair"), *chairs, *blank, style="marked")
    return builder.done(" ".join(_notes(floor.chairs, result.chair_rows)))


def _alike(package: Package, row: ChairRow, spaces: Sequence[tuple[int, float]]) -> object:
    """The spans of a profile that would print the same share their rows."""
    number = package.printer.number
    stations = tuple((number(each.height, "dimension"), each.chair, each.has_bar) for each in row.stations)
    return row.profile, row.start if row.span is None else None, stations, tuple(spaces)


def _where(package: Package, row: ChairRow, more_spans: Sequence[str]) -> str:
    if row.span is not None:
        return raised(span_names([row.span, *more_spans]))
    start = with_unit(length_cell(package, row.start), length_column(package, "").unit or "")
    return say("{marks}, from {place}", marks=listed(row.tendons, 12), place=start)


def _chair(package: Package, station: ChairStation, chairs: Chairs) -> str:
    if station.chair is None:
        return ABSENT
    return package.printer.height(station.chair) + (NO_BAR if chairs.bar and not station.has_bar else "")


def _notes(chairs: Chairs | None, rows: Sequence[ChairRow]) -> Iterator[str]:
    yield say("Point 0 is at the left end of the span, and the others follow at the spaces given.")
    if any(row.span is None for row in rows):
        yield say("A row that names marks is their end, where they leave the line for their anchor.")
    if chairs is None:
        yield say(
            "No chairs are described, so take the tendon’s radius and the support bar off these heights."
        )
        return
    yield say(
        "A chair is the height of the strand’s centre above the soffit, less the tendon’s radius and the"
        " support bar, rounded to the nearest that is made. A dash marks an anchor."
    )
    if chairs.bar and any(each.chair and not each.has_bar for row in rows for each in row.stations):
        yield say("{sign} The tendon lies on a bolster, without a bar.", sign=NO_BAR)


def count_tables(package: Package, result: FloorResult, working: FloorWorking) -> Iterator[Table]:
    for first in range(0, len(working.totals.chairs), MOST_HEIGHTS):
        totals = working.totals.chairs[first : first + MOST_HEIGHTS]
        heights = say("Height ({unit})", unit=package.printer.unit("dimension"))
        columns = [Column(say("Pour")), *(numeric(package.printer.height(h), "", heights) for h, _ in totals)]
        builder = package.builder(
            say("Chairs by height, continued") if first else say("Chairs by height"), columns
        )
        for name, pour in result.pours.items():
            counts = dict(pour.chairs)
            builder.add(name, *(counts.get(height) for height, _ in totals))
        if len(result.pours) > 1:
            builder.add(say("Total"), *(count for _, count in totals), style="total")
        yield builder.done()
