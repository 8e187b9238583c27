"""The crew's card for each strand group of a bed."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from ptreport.core.printing import ABSENT, Printer, plural, with_unit
from ptreport.core.units import Kind
from ptreport.document.package import Package
from ptreport.document.tables import CARD_WIDTH, Column, Table, TableBuilder, numeric
from ptreport.elements.beds.results import Aim, GroupResult
from ptreport.elements.tendons.schedule import band_cells, gauge_text

# Each capacity in a card's narrow column, and in a sentence.
_CAPACITIES = {
    "strand_stress": ("Stress", "the strand’s stress limit"),
    "jack_capacity": ("Jack", "the jack’s capacity"),
    "jack_calibration": ("Calibration", "the jack’s calibrated range"),
    "bed_capacity": ("Bed", "the bed’s capacity"),
    "hold_down_capacity": ("Hold-down", "a hold-down’s capacity"),
    "hold_down_capacity_per_strand": ("Hold-down", "a hold-down’s capacity per strand"),
    "hold_up_capacity": ("Hold-up", "a hold-up’s capacity"),
}


def capacities_text(capacities: Iterable[str]) -> str:
    *first, last = (_CAPACITIES[name][1] for name in dict.fromkeys(capacities))
    return f"{', '.join(first)} and {last}" if first else last


def narrow_note(package: Package, group: GroupResult, elongations: Iterable[float]) -> str:
    tolerance = group.detail.setup.tolerance
    if tolerance is None or not any(map(tolerance.too_narrow, elongations)):
        return ""
    step = package.printer.increment(tolerance.increment)
    return (
        f"The tolerance on the elongation is narrower than the tape can read in steps of {step}."
        " Report a reading outside the printed limits to the engineer."
    )


def force_text(printer: Printer, force: float, kind: Kind, toward: int = 0) -> str:
    """`toward` 1 rounds up and -1 down."""
    return printer.digits(printer.convert(force, kind), printer.decimals(kind), toward)


def _gauge_cells(package: Package, group: GroupResult, aim: Aim) -> tuple[str, list[str]]:
    """The unit, and the target and limits as the gauge shows them. Limits are rounded inward."""
    setup, printer = group.detail.setup, package.printer
    kind: Kind = "force" if setup.strands_on_jack > 1 else "strand_force"
    if setup.jack:
        unit = setup.jack.dial(printer.system)
        value, (low, high) = aim.gauge_pressure, aim.pressure_limits or (None, None)
    else:
        unit = printer.unit(kind)
        value, (low, high) = aim.gauge_force, aim.limits.gauge_force if aim.limits else (None, None)

    def text(reading: float | None, toward: int) -> str:
        if setup.jack or reading is None:
            return printer.gauge(reading, unit, toward)
        return force_text(printer, reading * setup.strands_on_jack, kind, toward)

    least, most = text(low, 1), text(high, -1)
    # Right beside a capacity, the nearest mark of the dial may lie beyond it.
    target = most if most == text(value, -1) else least if least == text(value, 1) else text(value, 0)
    return unit, [target, least, most]


def crew_card(package: Package, group: GroupResult, *, sound: bool) -> dict[str, Any]:
    setup, aim, printer = group.detail.setup, group.detail.target, package.printer
    length, on_jack = printer.unit("elongation"), setup.strands_on_jack
    gauge_unit, gauge = _gauge_cells(package, group, aim)
    bands = {
        "Gauge" + f", all {on_jack} strands" * (on_jack > 1): (gauge, gauge_unit),
        "Gross: ram travel": (
            band_cells(package, aim.gross_reading, aim.gross_elongation, setup.tolerance),
            length,
        ),
        "Net: mark after seating": (
            band_cells(package, aim.net_reading, aim.net_elongation, setup.tolerance),
            length,
        ),
    }

    initial = printer.quantity(setup.group.initial_force, "strand_force") + " per strand"
    if group.initial_pressure is not None:
        initial += f"; gauge {gauge_text(package, setup.jack, group.initial_pressure)}"
    final = printer.quantity(group.gauge_force, "strand_force") + " per strand"
    if group.gauge_pressure is not None:
        final += f"; gauge {with_unit(gauge[0], gauge_unit)}"
    elif not setup.jack and on_jack == 1:
        final = f"{with_unit(gauge[0], gauge_unit)} per strand"
    temperature = setup.bed.temperature if setup.follows_temperature else None
    facts = [
        ("1. Initial force", f"{initial}. Mark the strand."),
        (
            "2. Final pull",
            final + (f"; {plural(group.strokes, 'stroke')}" if group.strokes else ""),
        ),
        ("3. Then", "Seat, measure the mark" + (", and only then harp." if setup.harped_afterwards else ".")),
        (
            "Valid for",
            temperature
            and (
                f"strand at {printer.quantity(temperature.strand, 'temperature')},"
                f" concrete at {printer.quantity(temperature.concrete, 'temperature')}"
            ),
        ),
    ]
    return {
        "allowed": sound,
        "passed": capacities_text(aim.stopped_by) if aim.stopped_by else "",
        "capped_by": capacities_text([aim.capped_by]) if aim.capped_by else "",
        "has_limits": aim.limits is not None,
        "narrow": narrow_note(
            package,
            group,
            [aim.gross_elongation, aim.net_elongation, *(r.net_elongation for r in group.card if r.allowed)],
        ),
        "facts": facts,
        "targets": [
            (title, with_unit(cells[0], unit), f"{cells[1]} to {cells[2]}")
            for title, (cells, unit) in bands.items()
        ],
        "table": _temperatures(package, group),
    }


def _temperatures(package: Package, group: GroupResult) -> Table:
    setup, printer = group.detail.setup, package.printer
    gauge_unit, length = (_gauge_cells(package, group, group.detail.target)[0], printer.unit("elongation"))
    band = ("Target", "Min", "Max")
    columns = [
        Column("Strand", "temperature"),
        *(numeric(title, gauge_unit, "Gauge") for title in band),
        numeric("Gross", length),
        *(numeric(title, length, "Net elongation") for title in band),
        Column("Limited by", optional=True),
    ]
    builder = TableBuilder(
        printer, "Targets by strand temperature on the morning of the pull", columns, CARD_WIDTH
    )
    for corrected, run in groupby(group.card, key=lambda row: row.corrected):
        rows: Sequence[Aim] = list(run)
        for row in rows if corrected else rows[:1]:
            cells = [
                *_gauge_cells(package, group, row)[1],
                band_cells(package, row.gross_reading, row.gross_elongation, setup.tolerance)[0],
                *band_cells(package, row.net_reading, row.net_elongation, setup.tolerance),
            ]
            if not row.allowed:
                cells = [Markup('<span class="fail">STOP</span>'), *[ABSENT] * 6]
            shown = (
                printer.number(row.temperature, "temperature")
                if corrected
                else "between"
                if len(rows) < len(group.card)
                else "any"
            )
            is_design = row.temperature == group.detail.target.temperature or not (
                corrected or group.detail.target.corrected
            )
            limiting = row.stopped_by or ([row.capped_by] if row.capped_by else [])
            limited_by = ", ".join(dict.fromkeys(_CAPACITIES[name][0] for name in limiting))
            builder.add(shown, *cells, limited_by, style="marked" if is_design else "")
    threshold = printer.given(setup.threshold, "temperature_change")
    note = (
        f"‘Between’: less than {threshold} from the concrete, where no correction is made."
        " Elsewhere interpolate. The bold row is the design case."
    )
    if any(row.allowed and row.capped for row in group.card):
        note += " ‘Limited by’ names the capacity to which the gauge’s Max is cut."
    if passed := [name for row in group.card for name in row.stopped_by]:
        note += (
            f" STOP: with all groups at that temperature, the pull would go beyond {capacities_text(passed)}."
            " Do not tension there, and do not interpolate toward such a row: ask the engineer."
        )
    return builder.done(note)
