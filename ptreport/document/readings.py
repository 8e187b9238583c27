"""A crew's numbers as table cells: what the tape and the dial can show."""

from ptreport.core.printing import ABSENT, Printer, with_unit
from ptreport.core.words import say
from ptreport.document.tables import Column, numeric
from ptreport.rules.tolerance import TapeBand


def band_columns(printer: Printer, group: str, *, optional: bool = False) -> list[Column]:
    """For an elongation's target and its limits."""
    unit = printer.unit("elongation")
    return [
        numeric(title, unit, group, optional=optional) for title in (say("Target"), say("Min"), say("Max"))
    ]


def tape_cells(printer: Printer, band: TapeBand) -> tuple[str, str, str]:
    """The target and its limits."""
    target, low, high = (
        printer.reading(value, band.increment) for value in (band.target, band.low, band.high)
    )
    return target, low, high


def starred_cells(printer: Printer, band: TapeBand) -> tuple[str, str, str]:
    """With a star on a band that is too narrow. The table then needs the note `TOO_NARROW`."""
    target, low, high = tape_cells(printer, band)
    return target, low, f"{high}*" if band.too_narrow else high


def dial_text(printer: Printer, pressure: float | None, unit: str | None) -> str:
    """A pressure with the unit of the jack's dial, which is None without a jack."""
    if unit is None or pressure is None:
        return ABSENT
    return with_unit(printer.gauge(pressure, unit), unit)
