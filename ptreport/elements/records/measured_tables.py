"""The tables of all that was read on site."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Joined, say, shown
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.records import floor_tables
from ptreport.elements.records.results import LengthResult, MarkResult, RecordResult, StrandResult
from ptreport.elements.records.tables import signed
from ptreport.elements.records.words import mark_and_strand
from ptreport.elements.records.working import OtherValues, RecordWorking

STEPS_PER_TABLE = 8


def measured(package: Package, result: RecordResult, working: RecordWorking) -> Iterator[Table]:
    """All that was read. Steps that do not fit beside the totals get tables of their own."""
    marks = {
        name: mark
        for name, mark in result.marks.items()
        if any(value is not None for value in (*mark.steps, *mark.totals)) or mark.strands
    }
    steps = range(len(result.mean_total_elongation))
    if working.floor:
        # Its own tables have the lengths too.
        if package.detail != "summary":
            yield from floor_tables.readings(package, result, working.floor)
    elif package.detail != "summary":
        yield _totals(package, marks, steps if 1 < len(steps) <= STEPS_PER_TABLE else (), working)
    if len(steps) > STEPS_PER_TABLE:
        for first in steps[::STEPS_PER_TABLE]:
            yield _steps(package, marks, steps[first : first + STEPS_PER_TABLE])
    strands = {
        mark_and_strand(name, each.strand): each for name, mark in marks.items() for each in mark.strands
    }
    if strands and package.detail != "summary":
        yield _strands(package, strands, steps if 1 < len(steps) <= STEPS_PER_TABLE else ())
    for first in steps[::STEPS_PER_TABLE] if strands and len(steps) > STEPS_PER_TABLE else ():
        yield _steps(package, strands, steps[first : first + STEPS_PER_TABLE])
    # A floor's own tables have the lengths, but not their forces.
    gauged = {n: m for n, m in marks.items() if any(each.force_by_gauge for each in m.lengths)}
    by_length = marks if not working.floor else gauged if package.detail == "full" else {}
    yield _lengths(package, {**by_length, **strands})
    if working.floor and package.detail != "full":
        return
    if others := dict(_with_other_readings(marks, working)):
        yield _other_readings(package, others, working)


def _with_other_readings(
    marks: Mapping[str, MarkResult], working: RecordWorking
) -> Iterator[tuple[str, MarkResult | StrandResult]]:
    for name, mark in marks.items():
        if (
            mark.date
            or mark.reel
            or (mark.force_by_gauge and not mark.is_read_by_length)
            or mark.anchor_set is not None
            or name in working.others
        ):
            yield name, mark
        for each in mark.strands:
            has_gauge = each.force_by_gauge and not each.is_read_by_length
            if has_gauge or each.anchor_set is not None or each.reel not in (None, mark.reel):
                yield mark_and_strand(name, each.strand), each


def _lengths(package: Package, parts: Mapping[str, MarkResult | StrandResult]) -> Table:
    """Empty for a tendon without joints."""
    columns = [
        Column(say("Mark")),
        numeric(say("From step")),
        numeric(say("To step")),
        Column(say("Measured"), "elongation"),
        Column(say("Calculated"), "elongation"),
        numeric(say("Deviation"), "%"),
        Column(say("Force by gauge"), "force", optional=True),
        Column(say("Force by elongation"), "force", optional=True),
        Column(say("Gauge against elongation"), "percent", optional=True),
        Column(say("Verdict")),
    ]
    rows = (
        (
            name,
            length.first_step,
            length.last_step,
            length.measured,
            length.theoretical,
            signed(package, length.deviation),
            *_forces(length),
            status_text("waived" if length.status == "fail" and part.status == "waived" else length.status),
        )
        for name, part in parts.items()
        for length in part.lengths
    )
    note = say("Each length between joints is held to the tolerance on a tendon, as soon as it is stressed.")
    return package.table(say("Elongations by length"), columns, rows, note)


def _forces(length: LengthResult) -> tuple[float | None, ...]:
    gauge, implied = length.force_by_gauge, length.force_by_elongation
    return (gauge, implied, abs((implied or 0.0) / gauge - 1)) if gauge else (None, None, None)


def _strands(package: Package, strands: Mapping[str, StrandResult], steps: Sequence[int]) -> Table:
    columns = [*_elongation_columns(steps), Column(say("Verdict"))]
    rows = (
        (
            name,
            *_elongations(package, each, steps),
            say("Broken") if each.is_broken and each.status == "skipped" else status_text(each.status),
        )
        for name, each in strands.items()
    )
    note = say(
        "A tendon fails if any of its strands does. Elsewhere it stands with the mean of its strands, and a"
        " strand’s force is given as that of a whole tendon of such strands."
    )
    return package.table(say("Elongations by strand"), columns, rows, note)


def _elongation_columns(steps: Sequence[int]) -> list[Column]:
    return [
        Column(say("Mark")),
        *(Column(str(index + 1), "elongation", say("Measured in step")) for index in steps),
        Column(say("Dead-end slip"), "elongation", optional=True),
        Column(say("Measured"), "elongation", say("Total")),
        Column(say("Calculated"), "elongation", say("Total")),
        numeric(say("Deviation"), "%"),
    ]


def _elongations(package: Package, part: MarkResult | StrandResult, steps: Sequence[int]) -> list[Value]:
    by_step = (part.steps[index] for index in steps)
    return [*by_step, part.dead_end_slip, part.measured, part.theoretical, signed(package, part.deviation)]


def _totals(
    package: Package, marks: Mapping[str, MarkResult], steps: Sequence[int], working: RecordWorking
) -> Table:
    columns = [
        *_elongation_columns(steps),
        Column(say("Own μ"), "ratio", optional=True),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("Elongations"), columns)
    own = working.proof.own if working.proof else {}
    for name, mark in marks.items():
        builder.add(name, *_elongations(package, mark, steps), own.get(name), status_text(mark.status))
    totals, note = working.totals, ""
    if totals.tendons > 1 and not working.is_bed:
        builder.add(
            say("Sum"),
            *("" for _ in steps),
            "",
            totals.measured,
            totals.theoretical,
            "",
            "",
            "",
            style="total",
        )
        if totals.tendons < len(marks):
            note = say("The sums are over the fully stressed tendons.")
    about_own = say("A tendon’s own μ is worked in the back-analysis. It is not judged.") if own else ""
    about_slip = about_holds = ""
    if any(mark.dead_end_slip is not None for mark in marks.values()):
        about_slip = say(
            "A slip that is given is taken off the measured total, and none is then in the calculated one."
        )
    if (
        steps
        and any(None in mark.steps and mark.steps[-1] is not None for mark in marks.values())
        and working.has_holds
    ):
        about_holds = say("Where a hold was not read, the next step includes it.")
    return builder.done(Joined([note, about_slip, about_holds, about_own], " "))


def _steps(package: Package, marks: Mapping[str, MarkResult | StrandResult], steps: Sequence[int]) -> Table:
    columns = [
        Column(say("Mark")),
        *(Column(say("Step {number}", number=index + 1), "elongation") for index in steps),
    ]
    rows = ((name, *(mark.steps[index] for index in steps)) for name, mark in marks.items())
    return package.table(say("Elongations by step"), columns, rows)


def _other_readings(
    package: Package, marks: Mapping[str, MarkResult | StrandResult], working: RecordWorking
) -> Table:
    columns = [
        Column(say("Mark")),
        Column(say("Date"), optional=True),
        Column(say("Reel"), optional=True),
        Column(say("Strand temperature"), "temperature", optional=True),
        Column(say("Target force"), "force", optional=True),
        Column(say("Force by gauge"), "force", optional=True),
        Column(say("Force by elongation"), "force", optional=True),
        Column(say("Gauge against elongation"), "percent", optional=True),
        Column(say("Stress by gauge"), "stress", optional=True),
        Column(say("Anchor set"), "elongation", optional=True),
        Column(say("Lift-off against calculated force"), "percent", optional=True),
    ]
    builder = package.builder(say("Other readings"), columns)
    for name, mark in marks.items():
        other = working.others.get(name, OtherValues(None, None, None, None, None))
        implied = (
            None if mark.force_by_gauge is None and other.agreement is None else mark.force_by_elongation
        )
        builder.add(
            name,
            shown(mark.date) if isinstance(mark, MarkResult) and mark.date else None,
            mark.reel,
            other.temperature,
            other.target_force,
            *((None, None) if mark.is_read_by_length else (mark.force_by_gauge, implied)),
            other.agreement,
            other.stress,
            mark.anchor_set,
            other.lift_off,
        )
    return builder.done()
