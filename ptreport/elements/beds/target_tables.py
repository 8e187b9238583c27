"""The numbers of the crew's cards, as the calculation package keeps them."""

from markupsafe import Markup

from ptreport.core.printing import ABSENT
from ptreport.core.words import Joined, Message, listed, say
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, starred_cells, tape_cells
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.beds.cards import CardGauge, card_gauge
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.results import BedResult
from ptreport.elements.beds.words import CAPACITIES, capacities_named
from ptreport.elements.beds.working import BedWorking, CardRow
from ptreport.materials.model import JACKS
from ptreport.rules.tolerance import TOO_NARROW


def targets_table(package: Package, bed: Bed, result: BedResult, working: BedWorking) -> Table:
    """A row for each group, at the design temperature."""
    printer = package.printer
    gauge = _gauge(package, bed, working)
    columns = [
        Column(say("Group")),
        numeric(say("Initial"), gauge.unit, say("Gauge"), optional=True),
        *_gauge_columns(gauge),
        *band_columns(printer, say("Gross elongation")),
        *band_columns(printer, say("Net elongation")),
        numeric(say("Strokes"), optional=True),
        Column(say("Limited by"), optional=True),
    ]
    builder = package.builder(
        say("Targets at the design temperature") if bed.temperature else say("Targets"), columns
    )
    for name, group in working.groups.items():
        target = group.target
        builder.add(
            name,
            printer.gauge(result.groups[name].initial_pressure, gauge.dial) if gauge.dial else ABSENT,
            *gauge.cells(target.gauge),
            *starred_cells(printer, target.gross),
            *starred_cells(printer, target.net),
            result.groups[name].strokes,
            _limited_by(target),
        )
    rows = [group.target for group in working.groups.values()]
    notes = [_gauge_note(gauge, bed), *_capacity_notes(rows)]
    if band := next((group.band for group in working.groups.values() if group.band), None):
        notes.insert(
            1, Message("The tolerance is ±{percent}.", percent=printer.given(band.percent, "percent"))
        )
    if any(group.strokes for group in result.groups.values()):
        notes.append(Message("The strokes are the gross elongation over the jack’s stroke, rounded up."))
    if any(row.gross.too_narrow or row.net.too_narrow for row in rows):
        notes.append(TOO_NARROW)
    return builder.done(Joined(notes, " "))


def temperatures_table(package: Package, bed: Bed, working: BedWorking) -> Table | None:
    """A row for each temperature on each card. Groups with the same card share their rows."""
    printer, gauge = package.printer, _gauge(package, bed, working)
    alike: dict[tuple[CardRow, ...], list[str]] = {}
    for name, group in working.groups.items():
        if group.card:
            alike.setdefault(group.card, []).append(name)
    if not alike:
        return None
    columns = [
        Column(say("Group")),
        Column(say("Strand"), "temperature"),
        Column(say("Thermal"), "strand_force", say("Force per strand")),
        Column(say("In all"), "strand_force", say("Force per strand")),
        *_gauge_columns(gauge),
        numeric(say("Gross"), printer.unit("elongation")),
        *band_columns(printer, say("Net elongation")),
        Column(say("Limited by"), optional=True),
    ]
    builder = package.builder(say("Targets by strand temperature"), columns)
    for card, names in alike.items():
        design = working.groups[names[0]].target
        uncorrected = say("between") if any(row.corrected for row in card) else say("any")
        for row in card:
            is_design = row.temperature == design.temperature or not (row.corrected or design.corrected)
            cells = [
                *gauge.cells(row.gauge),
                tape_cells(printer, row.gross)[0],
                *tape_cells(printer, row.net),
            ]
            builder.add(
                listed(names, 3),
                row.temperature if row.corrected else uncorrected,
                row.thermal_force,
                row.gauge_force,
                *([ABSENT] * len(cells) if row.stopped_by else cells),
                _limited_by(row),
                style="marked" if is_design else "",
            )
    note = Message(
        "The bold row is the design case. No correction is made less than {threshold} from the concrete’s"
        " temperature, so one row stands for all of that range. Each row follows the working of the design"
        " case, with its own strand temperature.",
        threshold=printer.given(next(iter(working.groups.values())).threshold, "temperature_change"),
    )
    stopped = [row for card in alike for row in card if row.stopped_by]
    return builder.done(Joined([note, *_stop_note(stopped)], " "))


def _gauge(package: Package, bed: Bed, working: BedWorking) -> CardGauge:
    most = max(group.strands_on_jack for group in working.groups.values())
    return card_gauge(package.printer, package[JACKS][bed.jack] if bed.jack else None, most)


def _gauge_columns(gauge: CardGauge) -> list[Column]:
    return [numeric(title, gauge.unit, say("Gauge")) for title in (say("Target"), say("Min"), say("Max"))]


def _limited_by(row: CardRow) -> str:
    if row.stopped_by:
        return Markup('<span class="fail">{}</span>').format(say("STOP"))
    return CAPACITIES[row.capped_by].short if row.capped_by else ""


def _gauge_note(gauge: CardGauge, bed: Bed) -> Message:
    if dial := gauge.dial:
        step = gauge.printer.trimmed(dial.step, 4)
        return Message(
            "Pressures are rounded to {step} {unit}, and their limits inward.", step=step, unit=dial.unit
        )
    if bed.jacking == "multi_strand":
        return Message("The gauge shows the force of all strands of a group.")
    return Message("The gauge shows the force of one strand.")


def _capacity_notes(rows: list[CardRow]) -> list[Message]:
    notes = []
    if any(row.capped_by for row in rows):
        notes.append(Message("‘Limited by’ names the capacity to which the gauge’s Max is cut."))
    return notes + _stop_note(rows)


def _stop_note(rows: list[CardRow]) -> list[Message]:
    if passed := [name for row in rows for name in row.stopped_by]:
        return [Message("STOP: the pull would go beyond {capacities}.", capacities=capacities_named(passed))]
    return []
