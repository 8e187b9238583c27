"""A pull's targets as the crew reads them."""

from collections.abc import Iterator
from typing import Literal

from ptreport.app.sheets.model import LATER_PULL, SheetRow
from ptreport.core.printing import FIGURE_SPACE, NO_BREAK, Printer, with_unit
from ptreport.core.units import Kind
from ptreport.core.words import say
from ptreport.document.readings import dial_text, starred_cells
from ptreport.elements.tendons.crew_words import (
    ACTIONS,
    BASES,
    length_text,
    place_text,
    share_text,
    stand_text,
)
from ptreport.pipeline.project import Project
from ptreport.rules.tolerance import TapeBand

BETWEEN_FACTS = "\u2007· "
Target = Literal[
    "colour", "jack", "stand", "length", "lifts", "action", "datum", "force", "pressure", "gauge_limits",
    "basis", "below_datum", "elongation", "limits",
]  # fmt: skip


def target_titles(row: SheetRow) -> dict[Target, str]:
    """For a form that starts with this row."""
    for_bed = row.end is None
    initial = say("Initial force") if row.datum_pressure is None else say("Initial pressure")
    return {
        "colour": say("Colour"),
        "jack": say("Jack"),
        "stand": say("Jack stands at"),
        "length": say("Length stressed"),
        "lifts": say("Earlier anchor lifts"),
        "action": say("Share, action"),
        "datum": initial if for_bed else say("Datum"),
        "force": say("Target force"),
        "pressure": say("Target pressure"),
        "gauge_limits": say("Limits on the gauge"),
        "basis": say("How it is read"),
        "below_datum": say("Stretch below the datum"),
        "elongation": say("Net elongation") if for_bed else say("Elongation"),
        "limits": say("Limits"),
    }


def target_texts(project: Project, row: SheetRow) -> dict[Target, str]:
    """Each with its unit, and empty where the pull has none."""
    printer, place = Printer(project.units), row.place
    kind, length = force_kind(row), printer.unit("elongation")

    def force(value: float) -> str:
        text = printer.quantity(value, kind)
        return say("{force} per strand", force=text) if row.is_per_strand else text

    def on_gauge(value: float) -> str:
        return printer.gauge(value, row.dial) if row.dial else printer.number(value, kind)

    def on_tape(value: float) -> str:
        return with_unit(
            printer.reading(value, row.printed.increment).replace(FIGURE_SPACE, NO_BREAK), length
        )

    datum = force(row.datum_force) if row.datum_force else ""
    if datum and row.datum_pressure is not None:
        datum = dial_text(printer, row.datum_pressure, row.dial)
    gauge_limits = ""
    if row.printed_gauge_limits:
        low, high = map(on_gauge, row.printed_gauge_limits)
        gauge_limits = with_unit(say("{low} to {high}", low=low, high=high), gauge_unit(printer, row))
    return {
        "colour": row.colour or "",
        "jack": row.jack or "",
        "stand": stand_text(project, place) if place else "",
        "length": length_text(project, place) if place and not row.holds else "",
        "lifts": "; ".join(_lifted(project, row)),
        "action": action_text(printer, row),
        "datum": datum,
        "force": force(row.printed_force),
        "pressure": dial_text(printer, row.printed_pressure, row.dial) if row.dial else "",
        "gauge_limits": gauge_limits,
        "basis": say(BASES[row.basis]) if row.basis != "at_jack" and row.locks_off else "",
        "below_datum": "" if row.below_datum is None else on_tape(row.below_datum),
        "elongation": marked(row, on_tape(row.printed.target)),
        "limits": with_unit(limits_text(printer, row.printed), length) if row.limits else "",
    }


def marked(row: SheetRow, target: str) -> str:
    """The sign follows the target, since before it a crew could take it for a 1."""
    return f"{target}{NO_BREAK}{LATER_PULL}" if row.reads_more else target


def action_text(printer: Printer, row: SheetRow) -> str:
    if row.hold is None:
        return ""
    return say(
        "{share}: {action}", share=share_text(printer, row.hold.share), action=ACTIONS[row.hold.action]
    )


def _lifted(project: Project, row: SheetRow) -> Iterator[str]:
    for anchor in row.place.anchors if row.place and not row.holds else ():
        if anchor.jack_force is not None:
            yield say("at {place}", place=place_text(project, anchor.at))


def limits_text(printer: Printer, band: TapeBand) -> str:
    _, low, high = starred_cells(printer, band)
    # With a gap wider than that between words, 1 1/4 to 1 15/16 would seem to hold "1/4 to 1".
    return say("{low} to {high}", low=low, high=high).replace(FIGURE_SPACE, NO_BREAK)


def force_kind(row: SheetRow) -> Kind:
    return "force" if row.end else "strand_force"


def gauge_unit(printer: Printer, row: SheetRow) -> str:
    """Without a jack the crew records a force."""
    return row.dial.unit if row.dial else printer.unit(force_kind(row))
