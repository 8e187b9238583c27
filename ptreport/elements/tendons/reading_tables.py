"""A tendon's elongation by measuring basis, and the number that the crew reads."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.cable import jack_names
from ptreport.elements.tendons.model import MeasuringBasis, Tendon
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.step_readings import StepReading
from ptreport.elements.tendons.words import END_NAMES, MEASURED
from ptreport.elements.tendons.working import DesignWorking
from ptreport.materials.model import JACKS

_BASES: Mapping[MeasuringBasis, Message] = {
    "between_anchors": Message("Between anchors"),
    "from_datum": Message("From the datum"),
    "at_jack": Message("With the strand in the jack"),
    "after_seating": Message("After seating"),
}


def basis_table(package: Package, design: Tendon, tendon: TendonResult, working: DesignWorking) -> Table:
    """Empty where all four elongations are the same, and the table of steps has them."""
    applies: Mapping[MeasuringBasis, bool] = {
        "between_anchors": True,
        "from_datum": bool(design.datum),
        "at_jack": any(package[JACKS][name].strand_length for name in jack_names(design)),
        "after_seating": any(row.after_seating != row.from_datum for row in working.readings),
    }
    is_named = design.measured != "at_jack"
    scheduled = design.measured if is_named else None
    bases = [basis for basis in _BASES if applies[basis] or basis == scheduled]
    by_datum = say("At the datum force")
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Length that moves"), "length", optional=True),
        Column(say("Mean gain there"), "stress", optional=True),
        Column(say("Length that moves"), "length", by_datum, optional=True),
        Column(say("Mean gain there"), "stress", by_datum, optional=True),
        *(
            Column(_BASES[basis], "elongation", say("Scheduled") if basis == scheduled else "")
            for basis in bases
        ),
    ]
    builder = package.builder(say("Elongation by measuring basis"), columns)
    has_two_ends = any(step.end == "both" for step in tendon.steps)
    # A brief chapter gives no table to a mere subtraction of the anchor set.
    differ = (
        applies["from_datum"] or applies["at_jack"] or (applies["after_seating"] and not working.is_brief)
    )
    for row in working.readings if differ or has_two_ends or is_named else ():
        step = tendon.steps[row.last - 1]
        values: Mapping[MeasuringBasis, float | None] = {
            "between_anchors": row.between_anchors,
            "from_datum": row.from_datum,
            "at_jack": row.at_jack,
            "after_seating": row.after_seating if step.lock_off else None,
        }
        builder.add(
            _steps(row),
            END_NAMES[row.end],
            *(row.moved if step.end == "both" else (None, None)),
            *(row.by_datum or (None, None)),
            *(values[basis] for basis in bases),
            style=_style(row),
        )
    notes = [] if working.is_brief else list(_basis_notes(design, applies))
    if is_named:
        notes.append(say("The schedule’s elongations are measured {basis}.", basis=MEASURED[design.measured]))
    return builder.done(" ".join(notes))


def _basis_notes(design: Tendon, applies: Mapping[MeasuringBasis, bool]) -> Iterator[str]:
    if applies["from_datum"]:
        yield say("From the datum leaves out what moves below the datum force.")
    if applies["at_jack"] and design.measured == "at_jack":
        yield say("The crew measures with the strand in the jack.")
    if applies["at_jack"] and (design.has_holds or design.measured != "at_jack"):
        yield say("The strand in the jack adds the step’s change of force, times its length over EA.")
    if applies["after_seating"]:
        yield say(
            "After seating is the movement of a mark at the anchor head: it leaves out the strand in any"
            " jack, and is less by the anchor set."
        )


def crew_table(package: Package, design: Tendon, working: DesignWorking) -> Table:
    """Empty unless the reading has further terms, or adds up over holds."""
    reads = say("The crew reads")
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Strand, as measured"), "elongation", optional=True),
        Column(say("Slip at the dead end"), "elongation", optional=True),
        Column(say("Shortening of the concrete"), "elongation", optional=True),
        Column(say("This step"), "elongation", reads),
        Column(say("So far in the pull"), "elongation", reads, optional=True),
    ]
    builder = package.builder(say("The readings to expect"), columns)
    has_terms = bool(design.dead_end_slip or design.concrete_shortening)
    for row in working.readings if has_terms or design.has_holds else ():
        if has_terms or row.first == row.last:
            builder.add(
                _steps(row),
                END_NAMES[row.end],
                row.of_strand if has_terms else None,
                row.slip if design.dead_end_slip else None,
                row.shortening if design.concrete_shortening else None,
                row.expected,
                row.in_pull if design.has_holds else None,
                style=_style(row),
            )
    return builder.done(" ".join(_crew_notes(design)))


def _crew_notes(design: Tendon) -> Iterator[str]:
    if design.has_holds and design.measured == "after_seating":
        yield say("At a hold nothing has seated yet, so the mark shows the elongation from the datum.")
    if design.dead_end_slip:
        yield say(
            "A dead end slips in the first pull that loads it. All of its slip is taken to come after the"
            " datum, in step with the jack force."
        )
    if design.concrete_shortening:
        yield say(
            "The concrete shortens under the ram’s own pull. What other tendons do to it is not in this term."
        )


def _steps(row: StepReading) -> str:
    return str(row.last) if row.first == row.last else f"{row.first}–{row.last}"


def _style(row: StepReading) -> str:
    return "" if row.first == row.last else "total"
