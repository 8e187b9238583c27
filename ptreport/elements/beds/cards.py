"""The crew's card for each strand group of a bed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import ABSENT, Dial, Printer, on_dial, read_back, with_unit
from ptreport.core.units import Kind, to_si
from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, dial_text, tape_cells
from ptreport.document.tables import CARD_WIDTH, Column, Table, TableBuilder, numeric
from ptreport.elements.beds.model import Bed, StrandGroup
from ptreport.elements.beds.results import GroupResult
from ptreport.elements.beds.words import CAPACITIES, capacities_named, narrow_note
from ptreport.elements.beds.working import CardRow, GaugeBand, GroupWorking
from ptreport.materials.model import JACKS, Jack
from ptreport.rules.tolerance import ON_THE_LIMIT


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
        """The target and its limits, as `marks` rounds them."""
        dial = self.dial_for(band)
        target, low, high = (
            self.printer.gauge(mark, dial) if dial else self.printer.number(mark, self.kind)
            for mark in self.marks(band)
        )
        return target, low, high

    def marks(self, band: GaugeBand) -> GaugeBand:
        """The band on marks of the dial: its limits rounded inward, and its target between them."""
        dial = self.dial_for(band)
        low, high = self._mark(band.low, dial, toward=1), self._mark(band.high, dial, toward=-1)
        # Only the upper limit tells how near a capacity is, so without one the nearest mark may lie beyond.
        target = self._mark(band.target, dial, toward=-1 if dial and high is None else 0)
        if target is None or low is None or high is None:
            return GaugeBand(target, low, high)
        low = min(low, high)
        # A target that is itself beyond the limits, under a waiver or a STOP, stays what it is.
        if band.target and band.high and band.target > band.high * (1 + ON_THE_LIMIT):
            return GaugeBand(target, low, high)
        return GaugeBand(min(max(target, low), high), low, high)

    def nearest(self, reading: float | None) -> float | None:
        return self._mark(reading, self.dial, toward=0)

    def dial_for(self, band: GaugeBand) -> Dial | None:
        """Where no mark lies within the limits, the crew has to read between two."""
        dial = self.dial
        if dial and band.low and band.high and on_dial(band.low, dial, 1) > on_dial(band.high, dial, -1):
            return dial._replace(step=dial.step / 10)
        return dial

    def _mark(self, reading: float | None, dial: Dial | None, *, toward: int) -> float | None:
        if reading is None:
            return None
        if dial:
            return to_si(on_dial(reading, dial, toward), dial.unit, "pressure")
        return self.printer.to_si(
            read_back(force_text(self.printer, reading, self.kind, toward=toward)), self.kind
        )


def card_gauge(printer: Printer, jack: Jack | None, strands_on_jack: int) -> CardGauge:
    dial = jack.dial(printer.system) if jack else None
    return CardGauge(printer, dial, "force" if strands_on_jack > 1 else "strand_force")


def force_text(printer: Printer, force: float, kind: Kind, *, toward: int) -> str:
    """`toward` 1 rounds up and -1 down."""
    return printer.digits(printer.convert(force, kind), printer.decimals(kind), toward)


def crew_card(
    package: Package, bed: Bed, group: StrandGroup, result: GroupResult, working: GroupWorking, *, sound: bool
) -> CrewCard:
    """The card of one group. The bed is `sound` if none of its checks has failed."""
    printer, target = package.printer, working.target
    gauge = card_gauge(printer, package[JACKS][bed.jack] if bed.jack else None, working.strands_on_jack)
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
    # A group's long name would widen each of its three columns, and shrink the type. It is added afterwards.
    builder = TableBuilder(printer, caption, [column._replace(group="") for column in columns], CARD_WIDTH)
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
    table = builder.done(_temperature_note(printer, working))
    groups = groupby(column.group for column in columns[: len(table.heads)])
    return replace(table, groups=[(title, len(list(alike))) for title, alike in groups])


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
