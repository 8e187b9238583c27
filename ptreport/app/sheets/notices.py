"""Stages and hold points as the sheets show them, with what the site fills in."""

from collections.abc import Iterator, Sequence

from ptreport.app.sheets.forms import Notice
from ptreport.app.sheets.model import SheetRow
from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.elements.tendons.crew_words import milestone_text
from ptreport.elements.tendons.milestones import Milestone


def notices(printer: Printer, milestones: Sequence[Milestone]) -> list[Notice]:
    return [Notice(milestone_text(printer, each), list(_blanks(printer, each))) for each in milestones]


def _blanks(printer: Printer, milestone: Milestone) -> Iterator[str]:
    if milestone.concrete_strength is not None:
        yield say("Strength tested ({unit})", unit=printer.unit("concrete_stress"))
    if milestone.hold is not None:
        yield say("Released by")
    elif milestone.concrete_strength is not None:
        yield say("Checked by")
    if milestone.hold is not None or milestone.concrete_strength is not None:
        yield say("Date")


def milestones_as_notes(printer: Printer, rows: Sequence[SheetRow]) -> Iterator[str]:
    """For an office's own template, which may know no other way to print them."""
    for row in rows:
        for milestone in row.before:
            text = milestone_text(printer, milestone)
            yield say("Before step {step} of {mark}. {text}", step=row.step, mark=row.mark, text=text)
        for milestone in row.after:
            yield say("After the last pull. {text}", text=milestone_text(printer, milestone))
