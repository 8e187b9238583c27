"""The schedule's table of steps, in the order of stressing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ptreport.core.printing import NO_BREAK
from ptreport.core.words import Message, say, shown
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, dial_text, starred_cells
from ptreport.document.tables import PADDING, PAGE_WIDTH, Column, PrintedRow, Table, Value, numeric
from ptreport.document.typefaces import ems
from ptreport.elements.tendons.bands import ScheduleWorking
from ptreport.elements.tendons.crew_words import ACTIONS, milestone_text, place_text, share_text
from ptreport.elements.tendons.milestones import by_place
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.running import has_several_readings
from ptreport.elements.tendons.sequence import ORDER, Operation
from ptreport.elements.tendons.words import END_NAMES
from ptreport.materials.model import JACKS
from ptreport.mechanics.ends import End
from ptreport.rules.tolerance import TOO_NARROW

_TOGETHER: Mapping[End, Message] = {"left": Message("left, together"), "right": Message("right, together")}
# Words do not fill their lines, so a title this much wider than its column takes more than two.
_TWO_LINES = 1.8
_NO_BAND = ("", "", "")


def pressure_text(package: Package, jack: str | None, pressure: float | None) -> str:
    """As the dial of the jack of that name shows it."""
    dial = package[JACKS][jack].dial(package.project.units) if jack else None
    return dial_text(package.printer, pressure, dial)


def steps_table(
    package: Package, working: ScheduleWorking, listed_apart: Mapping[str, Sequence[str]]
) -> tuple[Table, bool]:
    """With whether each pull has a heading.

    A heading keeps the rows of a pull together. It also leaves the width to their numbers, since the
    tendons, and a running total, then have rows in place of columns.
    """
    if not working.has_holds:
        table = _table(package, working, listed_apart, headed=False)
        if not _is_crowded(table, [called(package, name) for name in working.designs]):
            return table, False
    return _table(package, working, listed_apart, headed=True), True


def _is_crowded(table: Table, titles: Sequence[str]) -> bool:
    room = PAGE_WIDTH * table.heads[0].percent / 100 - PADDING
    wraps = any(ems(title) > _TWO_LINES * room for title in titles)
    # Two bands of fractions side by side run into each other.
    has_two_bands = say("Running total") in dict(table.groups)
    has_fractions = any("/" in cell for row in table.rows if not row.style for cell in row.cells[-3:])
    return table.scale < 1 or wraps or (has_two_bands and has_fractions)


def _columns(package: Package, working: ScheduleWorking, *, totals_below: bool) -> list[Column]:
    printer = package.printer
    if totals_below:
        elongation = say("Elongation")
    else:
        elongation = say("Elongation in this pull") if working.has_holds else say("Elongation in this step")
    return [
        Column(say("Tendon"), optional=True),
        Column(say("Marks"), optional=True),
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Jack"), optional=True),
        Column(say("Force"), "force"),
        numeric(say("Share"), optional=True),
        Column(say("Action"), optional=True),
        numeric(say("Datum"), "", say("Gauge"), optional=True),
        numeric(say("Target") if working.has_holds else say("Full"), "", say("Gauge"), optional=True),
        numeric(say("Strokes"), optional=True),
        numeric(say("Below datum"), printer.unit("elongation"), optional=True),
        *band_columns(printer, elongation),
        *band_columns(printer, say("Running total"), optional=True),
    ]


def _table(
    package: Package, working: ScheduleWorking, listed_apart: Mapping[str, Sequence[str]], *, headed: bool
) -> Table:
    tendons, printer = package[TENDON_RESULTS], package.printer
    with_totals = any(has_several_readings(t) or working.designs[n].judges_steps for n, t in tendons.items())
    columns = _columns(package, working, totals_below=headed and with_totals)
    builder = package.builder(say("Stressing steps in order"), columns)
    milestones = by_place(working.milestones)
    # The rows that go across the table, by the index of the row that they stand before.
    across: dict[int, list[PrintedRow]] = {}

    def add_milestones(after: int) -> None:
        texts = (milestone_text(printer, milestone) for milestone in milestones.get(after, ()))
        across[len(builder.rows)] = [PrintedRow([text], "across") for text in texts]

    def add_headed(rows: Sequence[Sequence[Value]], total: Sequence[str], *, is_held: bool) -> None:
        # The total of a first pull is that pull's own row.
        has_total = any(total) and tuple(total) != tuple(rows[-1][-3:])
        for cells in rows:
            # No page may break before a row that belongs to this one.
            goes_on = is_held or has_total or cells is not rows[-1]
            builder.add("", "", *cells, *_NO_BAND, style="lead" if goes_on else "")
        if has_total:
            label = say("Running total").replace(" ", NO_BREAK)
            builder.add("", "", "", label, *[""] * (len(columns) - 10), *total, *_NO_BAND, style="marked")

    for index, operation in enumerate(package[ORDER]):
        add_milestones(index)
        name = operation.tendon
        lead = called(package, name), _marks_cell(package, operation, listed_apart)
        if headed:
            across[len(builder.rows)].append(PrintedRow([": ".join(filter(None, lead))], "across pull"))
        for number in operation.steps:
            rows = list(_step_cells(package, working, name, number))
            is_held = not tendons[name].steps[number - 1].lock_off
            band = working.designs[name].steps[number - 1].total
            total = starred_cells(printer, band) if with_totals and not is_held else _NO_BAND
            if headed:
                add_headed(rows, total, is_held=is_held)
            else:
                for cells in rows:
                    builder.add(*lead, *cells, *(total if cells is rows[-1] else _NO_BAND))
    add_milestones(len(package[ORDER]))
    has_narrow = any(_has_narrow_band(working, each, with_totals=with_totals) for each in package[ORDER])
    table = builder.done(TOO_NARROW if has_narrow else "")
    printed = [each for index, row in enumerate(table.rows) for each in (*across.get(index, ()), row)]
    return replace(table, rows=[*printed, *across[len(table.rows)]])


def _marks_cell(package: Package, operation: Operation, listed_apart: Mapping[str, Sequence[str]]) -> str:
    marks = package[TENDON_RESULTS][operation.tendon].marks
    if marks == (called(package, operation.tendon),):
        return ""
    if operation.tendon in listed_apart:
        return say("all\u00a0{count}", count=len(marks))
    return ", ".join(operation.marks)


def _has_narrow_band(working: ScheduleWorking, operation: Operation, *, with_totals: bool) -> bool:
    bands = working.designs[operation.tendon].steps[operation.step - 1]
    return any(band.too_narrow for band in bands.ends.values()) or (with_totals and bands.total.too_narrow)


def _step_cells(
    package: Package, working: ScheduleWorking, name: str, number: int
) -> Iterator[Sequence[Value]]:
    """A row for each end, from the step's number to its limits."""
    printer, step = package.printer, package[TENDON_RESULTS][name].steps[number - 1]
    bands = working.designs[name].steps[number - 1]
    for end, pulled in step.ends.items():
        target, low, high = starred_cells(printer, bands.ends[end])
        side = shown(_TOGETHER[end] if step.end == "both" else END_NAMES[end])
        if (place := bands.places.get(end)) and place.stands_on != "end":
            side = say("{end}, at {place}", end=side, place=place_text(package.project, place.at))
        if end in bands.widened:
            # Beside a number it would be read as one more digit.
            side = f"{side}{NO_BREAK}†"
        hold, below = bands.holds.get(end), bands.below_datum.get(end)
        action = shown(ACTIONS[hold.action if hold else "lock_off"]) if working.has_holds else ""
        yield (
            number,
            side,
            pulled.jack,
            pulled.jack_force,
            share_text(printer, hold.share) if hold else "",
            ", ".join(part.replace(" ", NO_BREAK) for part in action.split(", ")),
            pressure_text(package, pulled.jack, bands.pressures[end].datum),
            pressure_text(package, pulled.jack, bands.pressures[end].full),
            bands.strokes[end],
            "" if below is None else printer.reading(below, bands.ends[end].increment),
            target,
            *((low, high) if step.lock_off else ("", "")),
        )
