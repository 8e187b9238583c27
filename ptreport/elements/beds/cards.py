"""The crew's card for each strand group of a bed."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import ABSENT, Dial, Printer, with_unit
from ptreport.core.units import Kind
from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, dial_text, tape_cells
from ptreport.document.tables import CARD_WIDTH, Column, Table, TableBuilder, numeric
from ptreport.elements.beds.model import Bed, StrandGroup
from ptreport.elements.beds.results import GroupResult
from ptreport.elements.beds.words import CAPACITIES, capacities_named, narrow_note
from ptreport.elements.beds.working import CardRow, GaugeBand, GroupWorking
from ptreport.materials.model import JACKS


class CardTarget(NamedTuple):
    title: str
    value: str
    limits: str


class CrewCard(NamedTuple):
    """It is `allowed` unless a check of the bed has failed. `passed` and `capped_by` name capacities."""

    allowed: bool
    passed: Message | None
    capped_by: Message | None
    has_limits: bool
    narrow: Message | None
    facts: Sequence[tuple[str, str | None]]
    targets: Sequence[CardTarget]
    table: Table | None


class CardGauge(NamedTuple):
    """It shows pressures in the unit of its `dial`, or forces of this `kind` where no jack is named."""

    printer: Printer
    dial: Dial | None
    kind: Kind

    @property
    def unit(self) -> str:
        return self.dial.unit if self.dial else self.printer.unit(self.kind)

    def cells(self, band: GaugeBand) -> tuple[str, str, str]:
        """The target and its limits, which are rounded inward."""
        least, most = self._text(band.low, toward=1), self._text(band.high, toward=-1)
        # Right beside a capacity, the nearest mark of the dial may lie beyond it.
        if most == self._text(band.target, toward=-1):
            return most, least, most
        if least == self._text(band.target, toward=1):
            return least, least, most
        return self._text(band.target, toward=0), least, most

    def _text(self, reading: float | None, *, toward: int) -> str:
        if reading is None:
            return ABSENT
        if self.dial:
            return self.printer.gauge(reading, self.dial, toward)
        return force_text(self.printer, reading, self.kind, toward=toward)


def force_text(printer: Printer, force: float, kind: Kind, *, toward: int) -> str:
    """`toward` 1 rounds up and -1 down."""
    return printer.digits(printer.convert(force, kind), printer.decimals(kind), toward)


def crew_card(
    package: Package, bed: Bed, group: StrandGroup, result: GroupResult, working: GroupWorking, *, sound: bool
) -> CrewCard:
    """The card of one group. The bed is `sound` if none of its checks has failed."""
    printer, target = package.printer, working.target
    gauge = CardGauge(
        printer,
        dial=package[JACKS][bed.jack].dial(printer.system) if bed.jack else None,
        kind="force" if working.strands_on_jack > 1 else "strand_force",
    )
    bands = [target.gross, target.net, *(row.net for row in working.card if not row.stopped_by)]
    if group.harping == "after_tensioning":
        then = say("Seat, measure the mark, and only then harp.")
    else:
        then = say("Seat, measure the mark.")
    return CrewCard(
        allowed=sound,
        passed=capacities_named(target.stopped_by) if target.stopped_by else None,
        capped_by=capacities_named([target.capped_by]) if target.capped_by else None,
        has_limits=result.limits is not None,
        narrow=narrow_note(printer, bands),
        facts=[
            (say("1. Initial force"), _initial_force(gauge, group, result)),
            (say("2. Final pull"), _final_pull(gauge, result, working)),
            (say("3. Then"), then),
            (say("Valid for"), _validity(printer, bed) if working.card else None),
        ],
        targets=_targets(gauge, working),
        table=_temperatures(gauge, working) if working.card else None,
    )


def _initial_force(gauge: CardGauge, group: StrandGroup, result: GroupResult) -> str:
    force = gauge.printer.quantity(group.initial_force, "strand_force")
    if result.initial_pressure is None:
        return say("{force} per strand. Mark the strand.", force=force)
    pressure = dial_text(gauge.printer, result.initial_pressure, gauge.dial)
    return say("{force} per strand; gauge {pressure}. Mark the strand.", force=force, pressure=pressure)


def _final_pull(gauge: CardGauge, result: GroupResult, working: GroupWorking) -> str:
    reading = with_unit(gauge.cells(working.target.gauge)[0], gauge.unit)
    force = gauge.printer.quantity(result.gauge_force, "strand_force")
    if result.gauge_pressure is not None:
        pull = say("{force} per strand; gauge {pressure}", force=force, pressure=reading)
    elif gauge.dial is None and working.strands_on_jack == 1:
        # The gauge shows this very force, so both must be rounded alike.
        pull = say("{force} per strand", force=reading)
    else:
        pull = say("{force} per strand", force=force)
    strokes = Counted("{count} stroke", "{count} strokes", result.strokes) if result.strokes else None
    return Joined([pull, strokes], "; ")


def _validity(printer: Printer, bed: Bed) -> str:
    assert bed.temperature
    return say(
        "strand at {strand}, concrete at {concrete}",
        strand=printer.quantity(bed.temperature.strand, "temperature"),
        concrete=printer.quantity(bed.temperature.concrete, "temperature"),
    )


def _targets(gauge: CardGauge, working: GroupWorking) -> list[CardTarget]:
    printer, target, count = gauge.printer, working.target, working.strands_on_jack
    length = printer.unit("elongation")
    on_gauge = say("Gauge")
    if count > 1:
        on_gauge = say(Counted("Gauge, {count} strand", "Gauge, all {count} strands", count))
    bands = (
        (on_gauge, gauge.cells(target.gauge), gauge.unit),
        (say("Gross: ram travel"), tape_cells(printer, target.gross), length),
        (say("Net: mark after seating"), tape_cells(printer, target.net), length),
    )
    return [
        CardTarget(title, with_unit(value, unit), say("{low} to {high}", low=low, high=high))
        for title, (value, low, high), unit in bands
    ]


def _temperatures(gauge: CardGauge, working: GroupWorking) -> Table:
    printer, design = gauge.printer, working.target
    length, band = printer.unit("elongation"), (say("Target"), say("Min"), say("Max"))
    columns = [
        Column(say("Strand"), "temperature"),
        *(numeric(title, gauge.unit, say("Gauge")) for title in band),
        numeric(say("Gross"), length),
        *band_columns(printer, say("Net elongation")),
        Column(say("Limited by"), optional=True),
    ]
    caption = say("Targets by strand temperature on the morning of the pull")
    builder = TableBuilder(printer, caption, columns, CARD_WIDTH)
    uncorrected = say("between") if any(row.corrected for row in working.card) else say("any")
    for row in working.card:
        is_design = row.temperature == design.temperature or not (row.corrected or design.corrected)
        limiting = row.stopped_by or ([row.capped_by] if row.capped_by else [])
        builder.add(
            row.temperature if row.corrected else uncorrected,
            *_cells(gauge, row),
            Joined(dict.fromkeys(CAPACITIES[name].short for name in limiting)),
            style="marked" if is_design else "",
        )
    return builder.done(_temperature_note(printer, working))


def _cells(gauge: CardGauge, row: CardRow) -> list[str]:
    gross = tape_cells(gauge.printer, row.gross)[0]
    cells = [*gauge.cells(row.gauge), gross, *tape_cells(gauge.printer, row.net)]
    if row.stopped_by:
        return [Markup('<span class="fail">{}</span>').format(say("STOP")), *(ABSENT for _ in cells[1:])]
    return cells


def _temperature_note(printer: Printer, working: GroupWorking) -> Message:
    sentences = [
        Message(
            "‘Between’: less than {threshold} from the concrete, where no correction is made."
            " Elsewhere interpolate. The bold row is the design case.",
            threshold=printer.given(working.threshold, "temperature_change"),
        )
    ]
    if any(row.capped_by and not row.stopped_by for row in working.card):
        sentences.append(Message("‘Limited by’ names the capacity to which the gauge’s Max is cut."))
    if passed := [name for row in working.card for name in row.stopped_by]:
        sentences.append(
            Message(
                "STOP: with all groups at that temperature, the pull would go beyond {capacities}."
                " Do not tension there, and do not interpolate toward such a row: ask the engineer.",
                capacities=capacities_named(passed),
            )
        )
    return Joined(sentences, " ")
