"""A crew's numbers as table cells: what the tape and the dial can show."""

from ptreport.core.printing import ABSENT, Dial, Printer, feet_and_inches, with_unit
from ptreport.core.words import say
from ptreport.document.package import Package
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


def dial_text(printer: Printer, pressure: float | None, dial: Dial | None) -> str:
    """A pressure with the unit of the jack's dial, which is None without a jack."""
    if dial is None or pressure is None:
        return ABSENT
    return with_unit(printer.gauge(pressure, dial), dial.unit)


def length_column(package: Package, title: str, group: str = "") -> Column:
    """For lengths that a crew measures. Its cells come from `length_cell`."""
    in_feet_and_inches = package.project.report.feet_and_inches
    return numeric(title, "" if in_feet_and_inches else package.printer.unit("length"), group)


def length_cell(package: Package, length: float | None) -> str:
    if length is not None and package.project.report.feet_and_inches:
        return feet_and_inches(length)
    return package.printer.number(length, "length")
