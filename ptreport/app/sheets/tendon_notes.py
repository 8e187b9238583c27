"""The notes on the tendons' sheets: how to take the readings, and what the limits mean."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from ptreport.app.sheets.model import LATER_PULL
from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.elements.floors.results import FLOOR_RESULTS
from ptreport.elements.records.model import RECORDS
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.measuring import (
    UNEQUAL_ENDS,
    added_terms,
    basis_notes,
    datum_note,
    each_once,
    gathered,
)
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.naming import datum_words
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.running import has_several_readings
from ptreport.pipeline.results import Results

# Every page has the notes, so they name few designs. The forms say how each is measured.
_MOST_NAMES = 6

Tendons = Mapping[str, TendonResult]


def measuring_notes(results: Results, tendons: Tendons, by_strand: Collection[str]) -> Iterator[str]:
    """How the crew takes its readings. The designs `by_strand` have a line for each strand."""
    designs = [tendon.detail.cable.design for tendon in tendons.values()]
    if all(map(_is_read_as_usual, designs)):
        yield from _as_usual(results, tendons)
    else:
        yield from _by_design(results, tendons)
    if any(design.has_holds for design in designs):
        holding = say(
            "Take each tendon through its whole pull. At a hold, keep the force on the jack and take a"
            " reading. Readings and targets run on from the start of the pull."
            " Do not lock off at a hold."
        )
        jacks = (
            j
            for t in tendons.values()
            if t.detail.cable.design.has_holds
            for j in t.detail.cable.jacks.values()
        )
        same_stroke = say("After a hold, the jack goes on in the same stroke.")
        yield f"{holding} {same_stroke}" if any(jack.stroke for jack in jacks) else holding
    if any(len(step.ends) > 1 for tendon in tendons.values() for step in tendon.steps):
        together = say(
            "Where one step has a left and a right end, jack both ends at the same time,"
            " and lock both off together."
        )
        are_unequal = any(tendon.has_unequal_ends for tendon in tendons.values())
        yield f"{together} {say(UNEQUAL_ENDS)}" if are_unequal else together
    if by_strand:
        yield say(
            "With a single-strand jack the force is that of one strand."
            " Each strand has its own line, and is held to the limits by itself."
        )
    others = [tendon.detail.cable for name, tendon in tendons.items() if name not in by_strand]
    # Beside the note above, this one would only confuse where a tendon has a single strand.
    others = [cable for cable in others if cable.design.strand_count > 1 or not by_strand]
    if any(jack.single_strand for cable in others for jack in cable.jacks.values()):
        yield say(
            "With a single-strand jack the force is that of one strand; record the mean of the strands."
        )


def _is_read_as_usual(design: Tendon) -> bool:
    has_terms = design.dead_end_slip or design.concrete_shortening
    is_share = isinstance(design.datum, float)
    return design.measured == "at_jack" and is_share and not design.has_holds and not has_terms


def _as_usual(results: Results, tendons: Tendons) -> Iterator[str]:
    # They share a line, to leave room for the rows.
    if opening := " ".join([*_datum_sentences(results, tendons), *_hoops(results)]):
        yield opening
    called = results.project.called
    notes = gathered((called(f"tendons.{name}"), _in_jack(results, t)) for name, t in tendons.items())
    yield from each_once(notes, len(tendons), _MOST_NAMES) if len(notes) > 1 else notes


def _datum_sentences(results: Results, tendons: Tendons) -> Iterator[str]:
    printer = Printer(results.project.units)
    designs = [tendon.detail.cable.design for tendon in tendons.values()]
    datums = {datum_words(printer, design) for design in designs}
    if tendons and not any(design.datum for design in designs):
        yield _from_no_force()
    elif len(datums) == 1:
        yield say(
            "The datum is {share} of the step’s force. The elongation is the reading at full force"
            " less that at the datum, added over all strokes.",
            share=datums.pop(),
        )
    elif datums:
        yield say(
            "The datum is the share of each step’s force that the stressing schedule gives."
            " The elongation is the reading at full force less that at the datum, added over all strokes."
        )


def _from_no_force() -> str:
    return say(
        "Mark the strand before each pull, with no force on the jack. The elongation is the travel of"
        " that mark up to full force, added over all strokes. Measure it again after seating."
    )


def _hoops(results: Results) -> Iterator[str]:
    if results.project.sections.get("walls"):
        yield say("The calculations’ table of rings places each hoop’s ends.")


def _in_jack(results: Results, tendon: TendonResult) -> Iterator[str]:
    cable = tendon.detail.cable
    if not any(jack.strand_length for jack in cable.jacks.values()):
        return
    floors = results[FLOOR_RESULTS]
    holders = [cable.name, *(name for name, floor in floors.items() if cable.name in floor.tendons)]
    if any(results[RECORDS][name].let_down_to == "zero" for name in holders if name in results[RECORDS]):
        yield say(
            "Readings include the strand in the jack. For the reading after seating,"
            " let all force off the jack."
        )
    else:
        yield say(
            "Readings include the strand in the jack. For the reading after seating,"
            " let the jack down to the datum force."
        )


def _by_design(results: Results, tendons: Tendons) -> Iterator[str]:
    project = results.project
    printer = Printer(project.units)
    datums = {
        datum_words(printer, t.detail.cable.design) for t in tendons.values() if t.detail.cable.design.datum
    }
    statements = gathered(
        (project.called(f"tendons.{name}"), _instructions(results, tendon, with_datum=len(datums) == 1))
        for name, tendon in tendons.items()
    )
    # What holds for the same designs shares a line.
    lines: dict[tuple[str, ...], list[str]] = {}
    for statement, names in statements.items():
        lines.setdefault(tuple(names), []).append(statement)
    joined = {" ".join(said): list(names) for names, said in lines.items()}
    yield from each_once(joined, len(tendons), _MOST_NAMES)
    yield from _hoops(results)


def _instructions(results: Results, tendon: TendonResult, *, with_datum: bool) -> Iterator[str]:
    """Where the designs differ in their datums, only the forms give those."""
    printer, design = Printer(results.project.units), tendon.detail.cable.design
    if design.datum and with_datum:
        yield datum_note(printer, design)
    if design.measured in ("at_jack", "from_datum") and design.datum:
        yield say("The elongation is the reading less that at the datum, added over all strokes.")
    elif design.measured != "after_seating" and not design.datum:
        yield _from_no_force()
    yield from _in_jack(results, tendon) if design.measured == "at_jack" else basis_notes(design)
    yield from added_terms(printer, design)
    if design.dead_end_slip:
        yield say(
            "Record the travel as it was read. A slip that is measured takes the place of the assumed one."
        )


def limit_notes(results: Results, tendons: Tendons) -> Iterator[str]:
    """What the printed limits do not say by themselves."""
    if judged := " ".join(_what_is_judged(tendons.values())):
        yield judged
    # They share a line, since each line of notes takes room from every page.
    if outside := " ".join(_if_outside(tendons.values())):
        yield outside
    if results[LATER_PULLS].noticeable:
        yield f"{LATER_PULL} " + say(
            "A later pull may read more than its target, since the concrete has shortened in the"
            " meantime. That pull’s limits allow for it, and the schedule gives the range."
        )


def _if_outside(tendons: Collection[TendonResult]) -> Iterator[str]:
    if any(t.steps[-1].total_reading for t in tendons):
        yield say("Report a tendon outside its limits to the engineer before its tails are cut.")
    if any(len(t.marks) > 1 or not t.detail.lone for t in tendons if "together" in t.detail.tolerances):
        yield say("The mean of all tendons together has a tolerance too, which the stressing schedule gives.")


def pour_notes(results: Results, tendons: Tendons) -> Iterator[str]:
    """For the form of a pour, which takes one reading at each end."""
    printer = Printer(results.project.units)

    def how(design: Tendon) -> str:
        at_jack = say(
            "Mark the strand at the jack before each pull, with no force on it. The elongation is the travel"
            " of that mark up to full force, added over all strokes."
            " The targets include the strand in the jack."
        )
        return " ".join([*(list(basis_notes(design)) or [at_jack]), *added_terms(printer, design)])

    statements = gathered((name, [how(tendon.detail.cable.design)]) for name, tendon in tendons.items())
    yield from each_once(statements, len(tendons), len(tendons))
    if outside := " ".join(_if_outside(tendons.values())):
        yield outside


def _what_is_judged(tendons: Iterable[TendonResult]) -> Iterator[str]:
    """Where a total is a sum of readings that have no tolerance of their own."""
    summed = [
        tendon
        for tendon in tendons
        if has_several_readings(tendon)
        and tendon.steps[-1].total_reading
        and "step" not in tendon.detail.tolerances
    ]
    whole = [t for t in summed if not _is_judged_by_length(t)]
    if any(len(tendon.detail.cable.design.pulls) > 1 for tendon in whole):
        yield say(
            "Where a tendon has several pulls, their limits are a guide and its total is what is judged."
            " Each target is rounded by itself, so they may not add up to the total."
        )
    elif whole:
        yield say("Where both ends are pulled, their limits are a guide and their sum is what is judged.")
    if any(tendon.detail.lone for tendon in summed if _is_judged_by_length(tendon)):
        yield say(
            "With joints or couplers, each newly stressed length is judged by itself, and so is the total."
        )
    elif len(whole) < len(summed):
        yield say(
            "With joints or couplers, each newly stressed length is judged by itself. If all pass, so does"
            " the total."
        )


def _is_judged_by_length(tendon: TendonResult) -> bool:
    return "single" in tendon.detail.tolerances and tendon.detail.cable.has_joints
