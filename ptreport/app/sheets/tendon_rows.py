"""The tendons in the blank stressing record: a row for each tendon, step and end, in stressing order."""

from collections.abc import Iterator

from ptreport.app.sheets.model import SheetRow, Total, agreement_around
from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import datum_words
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER
from ptreport.elements.tendons.working import TendonsWorking
from ptreport.pipeline.results import Results
from ptreport.rules.tolerance import NO_ELONGATION, TapeBand


def tendon_rows(results: Results) -> Iterator[SheetRow]:
    for operation in results[ORDER]:
        rows = [row for step in operation.steps for row in _step_rows(results, operation.tendon, step)]
        yield from (row._replace(mark=mark) for mark in operation.marks for row in rows)


def _step_rows(results: Results, name: str, number: int) -> Iterator[SheetRow]:
    """A row for each end, which holds for any mark of the design. It prints the schedule's own limits."""
    working: TendonsWorking = results.working[TENDONS.name]
    bands = working.schedule.designs[name].steps[number - 1]
    tendon, later_pulls = results[TENDON_RESULTS][name], results[LATER_PULLS]
    detail, step = tendon.detail, tendon.steps[number - 1]
    per_step, step_limits = detail.tolerances.get("step"), None
    targets = {end: pulled.expected for end, pulled in step.ends.items()}
    if per_step and sum(targets.values()) > NO_ELONGATION:
        step_limits = later_pulls.accepted_sum(per_step, name, number, targets)
    agreement = agreement_around(
        step.total_expected, detail.tolerances.get("single") or per_step, detail.agreement_limit
    )
    for end, pulled in step.ends.items():
        jack, target = detail.cable.jack(end), pulled.expected
        tolerance, spread = detail.pull_tolerance(target), later_pulls.spread(name, number, end)
        ends_step = end == list(step.ends)[-1]
        ends_tendon = ends_step and number == len(tendon.steps)
        force = detail.cable.ram_force(end, pulled.jack_force)
        yield SheetRow(
            design=name,
            mark="",
            step=number,
            end=end,
            force=force,
            printed_force=force,
            datum_force=detail.cable.ram_force(end, detail.cable.datum_force(number - 1, end)),
            pressure=pulled.gauge_pressure,
            printed_pressure=bands.pressures[end].full,
            datum_pressure=bands.pressures[end].datum,
            jack=pulled.jack,
            dial=jack.dial(results.project.units) if jack else None,
            strokes=pulled.strokes,
            printed=bands.ends[end],
            limits=spread.accepted(tolerance, target) if tolerance else None,
            agreement=agreement if ends_tendon else None,
            step_limits=step_limits if ends_step else None,
            is_last=ends_tendon,
            total=_total(tendon, bands.total) if ends_tendon else None,
            is_per_strand=bool(jack and jack.single_strand),
        )


def _total(tendon: TendonResult, printed: TapeBand) -> Total | None:
    target, band = tendon.steps[-1].total_expected, tendon.steps[-1].total_reading
    tolerance = tendon.detail.total_tolerance(target)
    if band is None or tolerance is None:
        return None
    return Total(printed, tolerance.accepted(target))


def _opening_sentences(results: Results) -> Iterator[str]:
    """Where the readings start, and where a hoop's ends are."""
    printer, tendons = Printer(results.project.units), results[TENDON_RESULTS].values()
    cables = [tendon.detail.cable for tendon in tendons]
    datums = {datum_words(printer, cable.design) for cable in cables}
    if tendons and not any(cable.design.datum for cable in cables):
        yield say(
            "Mark the strand before each pull, with no force on the jack. The elongation is the travel of"
            " that mark up to full force, added over all strokes. Measure it again after seating."
        )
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
    if results.project.sections.get("walls"):
        yield say("The calculations’ table of rings places each hoop’s ends.")


def measuring_notes(results: Results) -> Iterator[str]:
    """How the crew takes its readings."""
    tendons = results[TENDON_RESULTS].values()
    jacks = [jack for tendon in tendons for jack in tendon.detail.cable.jacks.values()]
    # They share a line, to leave room for the rows.
    if opening := " ".join(_opening_sentences(results)):
        yield opening
    if any(jack.strand_length for jack in jacks):
        yield say(
            "Readings include the strand in the jack. For the reading after seating,"
            " let the jack down to the datum force."
        )
    if any(len(step.ends) > 1 for tendon in tendons for step in tendon.steps):
        yield say(
            "Where one step has a left and a right end, jack both ends at the same time,"
            " and lock both off together."
        )
    if any(jack.single_strand for jack in jacks):
        yield say(
            "With a single-strand jack the force is that of one strand; record the mean of the strands."
        )


def limit_notes(results: Results) -> Iterator[str]:
    """What the printed limits do not say by themselves."""
    tendons = results[TENDON_RESULTS].values()
    if any(
        t.has_several_pulls and t.steps[-1].total_reading and "step" not in t.detail.tolerances
        for t in tendons
    ):
        yield say(
            "Where a tendon has several pulls, their limits are a guide and its total is what is judged."
            " Each target is rounded by itself, so they may not add up to the total."
        )
    sentences = []
    if any(t.steps[-1].total_reading for t in tendons):
        sentences.append(say("Report a tendon outside its limits to the engineer before its tails are cut."))
    if any(len(t.marks) > 1 or not t.detail.lone for t in tendons if "together" in t.detail.tolerances):
        sentences.append(
            say("The mean of all tendons together has a tolerance too, which the stressing schedule gives.")
        )
    if sentences:
        # They share a line, since each line of notes takes room from every page.
        yield " ".join(sentences)
    if results[LATER_PULLS].noticeable:
        yield say(
            "A later pull may read more than its target, since the concrete has shortened in the"
            " meantime. That pull’s limits allow for it, and the schedule gives the range."
        )
