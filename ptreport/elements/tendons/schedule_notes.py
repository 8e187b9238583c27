"""The notes under the stressing schedule: how to measure, and what is accepted."""

from collections.abc import Iterator, Sequence

from ptreport.core.words import say
from ptreport.document.package import Package, mark_range, tolerance_text
from ptreport.elements.tendons.bands import ScheduledDesign, ScheduleWorking, StatedTolerance
from ptreport.elements.tendons.cable import jack_names
from ptreport.elements.tendons.measuring import (
    UNEQUAL_ENDS,
    added_terms,
    basis_notes,
    datum_note,
    each_once,
    gathered,
)
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.naming import called, datum_words
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.running import has_several_readings
from ptreport.materials.model import JACKS, Jack


def explanations(package: Package, working: ScheduleWorking, *, of_sums: bool = True) -> Iterator[str]:
    """Each statement once, with the tendons that it holds for unless that is all of them."""
    said = ((called(package, name), _statements(package, working, name, of_sums)) for name in working.designs)
    return each_once(gathered(said), len(working.designs))


def _statements(package: Package, working: ScheduleWorking, name: str, of_sums: bool) -> Iterator[str]:
    design, tendon, scheduled = package[TENDONS][name], package[TENDON_RESULTS][name], working.designs[name]
    jacks = [package[JACKS][jack] for jack in jack_names(design)]
    yield from _measuring(package, design, in_jack=any(jack.strand_length for jack in jacks))
    yield from basis_notes(design)
    yield from added_terms(package.printer, design)
    yield from _ends(package, design, tendon)
    yield from _jacks(design, jacks)
    yield from (_tolerance(package, design, stated, working) for stated in scheduled.tolerances)
    yield from _limits(package, scheduled)
    if of_sums:
        yield from _judged(design, tendon, scheduled)


def _measuring(package: Package, design: Tendon, *, in_jack: bool) -> Iterator[str]:
    datum, is_share = datum_words(package.printer, design), isinstance(design.datum, float)
    if design.datum and (design.has_holds or not is_share or design.measured != "at_jack"):
        yield datum_note(package.printer, design)
        if design.measured == "at_jack" and in_jack:
            yield say(
                "Elongation is measured from the datum, before seating, and includes the strand in the jack."
            )
        elif design.measured == "at_jack":
            yield say("Elongation is measured from the datum, before seating, and between the anchors.")
    elif design.measured != "at_jack":
        yield say("Elongation is measured from zero force, with no allowance for slack.")
    elif design.datum and in_jack:
        yield say(
            "Elongation is measured from a datum of {datum} of each step’s force, before seating,"
            " and includes the strand in the jack.",
            datum=datum,
        )
    elif design.datum:
        yield say(
            "Elongation is measured from a datum of {datum} of each step’s force, before seating,"
            " and between the anchors.",
            datum=datum,
        )
    elif in_jack:
        yield say(
            "Elongation is measured from zero force, with no allowance for slack, before seating,"
            " and includes the strand in the jack."
        )
    else:
        yield say(
            "Elongation is measured from zero force, with no allowance for slack, before seating,"
            " and between the anchors."
        )


def _ends(package: Package, design: Tendon, tendon: TendonResult) -> Iterator[str]:
    if tendon.has_unequal_ends:
        yield say(UNEQUAL_ENDS)
    sets_differ = design.right_anchor_set not in (None, design.anchor_set) and len(design.jacked_ends) > 1
    # With joints, the table of the jack's places has each anchor set.
    if sets_differ and not design.names_jack_places:
        yield say(
            "The anchor set is taken as {left} at the left end and {right} at the right end.",
            left=package.printer.given(design.anchor_set, "elongation"),
            right=package.printer.given(design.right_anchor_set, "elongation"),
        )


def _jacks(design: Tendon, jacks: Sequence[Jack]) -> Iterator[str]:
    if design.has_holds and any(jack.stroke for jack in jacks):
        yield say("Strokes are counted from the start of the pull.")
    if not jacks:
        yield say("No jack is named, so gauge pressures must be taken from the supplier’s calibration.")
    else:
        yield say(
            "Pressures are rounded to the nearest step of the dial, but down where that would pass the limit"
            " on the jacking stress, the jack’s capacity or its calibration."
        )
    if any(jack.single_strand for jack in jacks):
        yield say("The jack pulls one strand at a time: the gauge pressure is that for one strand.")


def _tolerance(package: Package, design: Tendon, stated: StatedTolerance, working: ScheduleWorking) -> str:
    rule = (design.code or package.project.rulebook.pack).rules[stated.rule]
    assert rule.tolerance is not None
    band = tolerance_text(package, rule.tolerance)
    if stated.mean_limits:
        low, high = (package.printer.quantity(limit, "elongation") for limit in stated.mean_limits)
        band = say("{band}, from {low} to {high}", band=band, low=low, high=high)
    terms = {"band": band, "clause": rule.clause}
    if stated.scope == "single":
        return say("The tolerance on each tendon’s total is {band} ({clause}).", **terms)
    if stated.scope == "step" and design.has_holds:
        return say("The tolerance on each pull, at its lock-off, is {band} ({clause}).", **terms)
    if stated.scope == "step":
        return say("The tolerance on each step is {band} ({clause}).", **terms)
    if stated.scope == "group":
        return say(
            "The tolerance on the mean total of all tendons of a design is {band} ({clause}).", **terms
        )
    assert stated.pool is not None
    pool = working.pools[stated.pool]
    if pool.owner is None and len(pool.designs) == len(working.designs):
        return say(
            "The tolerance on the mean total of all tendons of the project is {band} ({clause}).", **terms
        )
    return say(
        "The tolerance on the mean total of all tendons of {names} is {band} ({clause}).",
        names=pool.owner or mark_range([called(package, name) for name in pool.designs]),
        **terms,
    )


def _limits(package: Package, scheduled: ScheduledDesign) -> Iterator[str]:
    if scheduled.lone_decides:
        yield say("With only one tendon in that mean, its tolerance decides and gives the printed limits.")
    if scheduled.tighter_agreement is not None:
        yield say(
            "Where the gauge is recorded, the force by elongation must agree with it within {limit}."
            " That is tighter than the printed limits.",
            limit=package.printer.given(scheduled.tighter_agreement, "percent"),
        )
    if scheduled.total.increment is None:
        return
    increment = package.printer.increment(scheduled.total.increment)
    if scheduled.rounds_inward:
        yield say(
            "Read to {increment}. Targets are rounded to the nearest and limits inward."
            " A reading on a printed limit passes.",
            increment=increment,
        )
    else:
        yield say(
            "Read to {increment}. Targets are rounded to the nearest and limits to the nearest."
            " A reading on a printed limit passes.",
            increment=increment,
        )


def _judged(design: Tendon, tendon: TendonResult, scheduled: ScheduledDesign) -> Iterator[str]:
    """For a total that is a sum: which of the printed limits the record holds the crew to."""
    if scheduled.total.increment is None or not has_several_readings(tendon):
        return
    yield say("Each total is rounded by itself, so it may differ from the sum of the rounded targets.")
    if design.names_jack_places and any(stated.scope == "single" for stated in scheduled.tolerances):
        yield say(
            "Each newly stressed length is judged by itself, with the tolerance on one tendon, and so is the"
            " last running total."
        )
    elif scheduled.judges_steps:
        return
    elif len(design.pulls) > 1:
        yield say("The limits on single pulls are a guide; the last running total is what is judged.")
    else:
        yield say("The limits on each end are a guide; the total of both ends is what is judged.")
