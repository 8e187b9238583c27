"""What the schedule and the sheets both say about a design's holds, ends and added terms."""

from collections.abc import Iterable, Iterator, Mapping

from ptreport.core.printing import Printer
from ptreport.core.words import Message, say
from ptreport.document.package import mark_range
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.naming import datum_words
from ptreport.reading.scalars import AsForce, AsPressure

MOST_NAMES = 40
UNEQUAL_ENDS = Message("The two ends of a pull have different forces: raise both in proportion.")


def each_once(statements: Mapping[str, list[str]], designs: int, most: int = MOST_NAMES) -> Iterator[str]:
    """Each statement after the names of the designs that it holds for, unless that is all of them."""
    for statement, names in statements.items():
        if len(names) == designs:
            yield statement
        elif len(names) <= most:
            yield f"{', '.join(names)}: {statement}"
        else:
            some = say("{names} ({count} designs)", names=mark_range(names), count=len(names))
            yield f"{some}: {statement}"


def gathered(said: Iterable[tuple[str, Iterable[str]]]) -> dict[str, list[str]]:
    """From each name with its statements to each statement with its names."""
    statements: dict[str, list[str]] = {}
    for name, own in said:
        for statement in own:
            statements.setdefault(statement, []).append(name)
    return statements


def datum_note(printer: Printer, design: Tendon) -> str:
    """For a design that has a datum. A pressure stands beside the targets, as each jack's dial shows it."""
    if isinstance(design.datum, AsPressure):
        return say("The datum of each pull is a gauge pressure, which stands beside its targets.")
    datum = datum_words(printer, design)
    if isinstance(design.datum, AsForce):
        return say("The datum of each pull is a force of {force} on the whole tendon.", force=datum)
    return say("The datum of each pull is {share} of the force that is locked off.", share=datum)


def basis_notes(design: Tendon) -> Iterator[str]:
    """How to read a tendon that is not measured at the jack."""
    if design.measured == "from_datum":
        yield say(
            "Read the strand where it leaves the anchor, before seating:"
            " the targets leave out the stretch of the strand in the jack."
        )
    elif design.measured == "between_anchors" and design.datum:
        yield say(
            "The targets run from zero force, and leave out the strand in the jack. Read the strand where it"
            " leaves the anchor, from the datum to full force, and add the stretch below the datum."
        )
    elif design.measured == "between_anchors":
        yield say(
            "The targets run from zero force, and leave out the strand in the jack."
            " Read the strand where it leaves the anchor, before seating."
        )
    elif design.measured == "after_seating" and design.datum:
        yield say(
            "Mark the strand at the anchor when the jack is at the datum. The elongation is the travel of"
            " that mark once the wedges are seated and the jack is off. The targets allow for the anchor set."
        )
    elif design.measured == "after_seating":
        yield say(
            "Mark the strand at the anchor before the jack goes on. The elongation is the travel of"
            " that mark once the wedges are seated and the jack is off. The targets allow for the anchor set."
        )
    if design.measured == "after_seating" and design.has_holds:
        yield say("At a hold, read the same mark while the jack holds the force.")


def added_terms(printer: Printer, design: Tendon) -> Iterator[str]:
    if design.dead_end_slip:
        yield say(
            "The targets include {slip} of slip at the dead end, in the pull that first loads it.",
            slip=printer.given(design.dead_end_slip, "elongation"),
        )
    if design.concrete_shortening:
        yield say("The targets include the shortening of the concrete under the tendon’s own pull.")
