"""The tables of an as-built chapter. Each lists the marks in the order in which it gets them."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Joined, say, shown
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.check_lines import WorkedMean
from ptreport.elements.records.far_steps import SHARE_OF_TOTAL
from ptreport.elements.records.results import MarkResult, RecordResult
from ptreport.elements.records.working import OtherValues, RecordWorking
from ptreport.elements.tendons.words import END_NAMES
from ptreport.rules.tolerance import OFF_TARGET

STEPS_PER_TABLE = 8


def record_name(package: Package, name: str) -> str:
    """Its own title, or that of its tendon or bed, or else the id."""
    titles = (package.project.title_of(f"{section}.{name}") for section in ("records", "tendons", "beds"))
    return next(filter(None, titles), name)


def signed(package: Package, deviation: float | None) -> str:
    """A deviation in percent, with its sign unless it prints as zero."""
    text = package.printer.number(deviation, "percent")
    is_positive = deviation is not None and deviation > 0 and text != package.printer.number(0.0, "percent")
    return f"+{text}" if is_positive else text


def exceptions(package: Package, result: RecordResult, working: RecordWorking) -> Table:
    """The marks that failed or have a disposition."""
    columns = [
        Column(say("Mark")),
        Column(say("Not met")),
        numeric(say("Deviation"), "%"),
        Column(say("Force by elongation"), "force"),
        Column(say("Force by gauge"), "force", optional=True),
        Column(say("Verdict")),
        Column(say("Disposition")),
    ]
    rows = (
        (
            name,
            Joined(excepted.unmet, "; "),
            signed(package, mark.deviation),
            mark.force_by_elongation,
            mark.force_by_gauge,
            status_text(excepted.status),
            excepted.disposition or say("None yet"),
        )
        for name, mark in result.marks.items()
        if (excepted := working.exceptions.get(name))
    )
    note = say(
        "The force by elongation is the last jack force that would give the measured elongation at"
        " the design friction."
    )
    if working.is_bed:
        note = say("The force by elongation is the gauge force that would give the measured elongation.")
    return package.table(say("Exceptions"), columns, rows, note)


def far_steps(package: Package, result: RecordResult) -> Table:
    """A target is shown only beside the reading that is far from it."""
    columns = [
        Column(say("Mark")),
        numeric(say("Step")),
        Column(say("End")),
        Column(say("By gauge"), "force", say("Force"), optional=True),
        Column(say("Target"), "force", say("Force"), optional=True),
        Column(say("Measured"), "elongation", say("Elongation"), optional=True),
        Column(say("Target"), "elongation", say("Elongation"), optional=True),
    ]
    rows = (
        (
            step.mark,
            step.step,
            END_NAMES[step.end],
            step.force_by_gauge,
            None if step.force_by_gauge is None else step.target_force,
            step.elongation,
            None if step.elongation is None else step.target_elongation,
        )
        for step in result.far_steps
    )
    note = say(
        "Listed are a force more than {force} off its target, and an elongation that is off by more than"
        " {elongation} of the tendon’s total. A later pull can make up the total and leave the force low"
        " elsewhere, so these need the engineer’s review whatever the verdict.",
        force=package.printer.given(OFF_TARGET, "percent"),
        elongation=package.printer.given(SHARE_OF_TOTAL, "percent"),
    )
    return package.table(say("Steps far from their target"), columns, rows, note)


def remarks(package: Package, result: RecordResult) -> Table:
    rows = ((name, mark.remarks) for name, mark in result.marks.items() if mark.remarks)
    return package.table(say("Remarks in the record"), [Column(say("Mark")), Column(say("Remark"))], rows)


def outstanding(package: Package, result: RecordResult) -> Table:
    """One row for all marks that have the same steps left."""
    by_steps: dict[tuple[int, ...], list[str]] = {}
    for entry in result.outstanding:
        by_steps.setdefault(entry.steps, []).append(entry.mark)
    columns = [Column(say("Steps left"), optional=True), numeric(say("Number")), Column(say("Marks"))]
    # A bed has no steps.
    has_steps = bool(result.theoretical_total_elongation)
    rows = (
        (", ".join(map(str, steps)) if has_steps else "", len(marks), ", ".join(marks))
        for steps, marks in by_steps.items()
    )
    return package.table(say("Not yet stressed"), columns, rows)


def measured(package: Package, result: RecordResult, working: RecordWorking) -> Iterator[Table]:
    """All that was read. Steps that do not fit beside the totals get tables of their own."""
    marks = {
        name: mark
        for name, mark in result.marks.items()
        if any(value is not None for value in (*mark.steps, *mark.totals))
    }
    steps = range(len(result.mean_total_elongation))
    if package.detail != "summary":
        yield _totals(package, marks, steps if 1 < len(steps) <= STEPS_PER_TABLE else (), working)
    if len(steps) > STEPS_PER_TABLE:
        for first in steps[::STEPS_PER_TABLE]:
            yield _steps(package, marks, steps[first : first + STEPS_PER_TABLE])
    others = {
        name: mark
        for name, mark in marks.items()
        if mark.date
        or mark.reel
        or mark.force_by_gauge
        or mark.anchor_set is not None
        or name in working.others
    }
    if others:
        yield _other_readings(package, others, working)


def _totals(
    package: Package, marks: Mapping[str, MarkResult], steps: Sequence[int], working: RecordWorking
) -> Table:
    columns = [
        Column(say("Mark")),
        *(Column(str(index + 1), "elongation", say("Measured in step")) for index in steps),
        Column(say("Measured"), "elongation", say("Total")),
        Column(say("Calculated"), "elongation", say("Total")),
        numeric(say("Deviation"), "%"),
        Column(say("Own μ"), "ratio", optional=True),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("Elongations"), columns)
    own = working.proof.own if working.proof else {}
    for name, mark in marks.items():
        builder.add(
            name,
            *(mark.steps[index] for index in steps),
            mark.measured,
            mark.theoretical,
            signed(package, mark.deviation),
            own.get(name),
            status_text(mark.status),
        )
    totals, note = working.totals, ""
    if totals.tendons > 1 and not working.is_bed:
        builder.add(
            say("Sum"), *("" for _ in steps), totals.measured, totals.theoretical, "", "", "", style="total"
        )
        if totals.tendons < len(marks):
            note = say("The sums are over the fully stressed tendons.")
    about_own = say("A tendon’s own μ is worked in the back-analysis. It is not judged.") if own else ""
    return builder.done(Joined([note, about_own], " "))


def pooled(package: Package, mean: WorkedMean) -> Table:
    """The sums of the records that are judged together."""
    columns = [
        Column(say("Record")),
        numeric(say("Fully stressed")),
        Column(say("Measured"), "elongation", say("Sum")),
        Column(say("Calculated"), "elongation", say("Sum")),
    ]
    rows = ((record_name(package, name), *totals) for name, totals in mean.by_record.items())
    return package.table(say("Tendons that are judged together"), columns, rows)


def _steps(package: Package, marks: Mapping[str, MarkResult], steps: Sequence[int]) -> Table:
    columns = [
        Column(say("Mark")),
        *(Column(say("Step {number}", number=index + 1), "elongation") for index in steps),
    ]
    rows = ((name, *(mark.steps[index] for index in steps)) for name, mark in marks.items())
    return package.table(say("Elongations by step"), columns, rows)


def _other_readings(package: Package, marks: Mapping[str, MarkResult], working: RecordWorking) -> Table:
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
        builder.add(
            name,
            shown(mark.date) if mark.date else None,
            mark.reel,
            other.temperature,
            other.target_force,
            mark.force_by_gauge,
            None if mark.force_by_gauge is None and other.agreement is None else mark.force_by_elongation,
            other.agreement,
            other.stress,
            mark.anchor_set,
            other.lift_off,
        )
    return builder.done()
