"""The tables of an as-built chapter. Each lists the marks in the order in which it gets them."""

from ptreport.core.words import Counted, Joined, say, together
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.check_lines import WorkedMean
from ptreport.elements.records.far_steps import SHARE_OF_TOTAL
from ptreport.elements.records.results import MarkResult, RecordResult
from ptreport.elements.records.words import mark_and_strand
from ptreport.elements.records.working import RecordWorking
from ptreport.elements.tendons.words import END_NAMES
from ptreport.labels.names import untitled_name
from ptreport.rules.tolerance import OFF_TARGET

# In ems: a mark with its running number, and with its pour too.
_WITH_NUMBER, _WITH_POUR = 7.0, 10.5


def record_name(package: Package, name: str) -> str:
    """Its own title, or that of its tendon, bed or floor, or else the id."""
    return package.project.title_of(f"records.{name}") or untitled_name(package.project, "records", name)


def signed(package: Package, deviation: float | None) -> str:
    """A deviation in percent, with its sign unless it prints as zero."""
    text = package.printer.number(deviation, "percent")
    is_positive = deviation is not None and deviation > 0 and text != package.printer.number(0.0, "percent")
    return f"+{text}" if is_positive else text


def exceptions(package: Package, result: RecordResult, working: RecordWorking) -> Table:
    """The marks that failed or have a disposition."""
    has_lengths = any(result.marks[name].lengths for name in working.exceptions)
    columns = [
        Column(say("Mark"), least=(_WITH_POUR if has_lengths else _WITH_NUMBER) if working.floor else 0.0),
        Column(say("Not met")),
        numeric(say("Deviation"), "%"),
        Column(say("Force by elongation"), "force"),
        Column(say("Force by gauge"), "force", optional=True),
        Column(say("Verdict")),
        Column(say("Disposition")),
    ]
    rows = (
        (
            part.label,
            Joined(part.unmet, "; "),
            signed(package, part.deviation),
            part.force_by_elongation,
            part.force_by_gauge,
            status_text(part.status),
            (say("As above") if index else excepted.disposition) if excepted.disposition else say("None yet"),
        )
        for name in result.marks
        if (excepted := working.exceptions.get(name))
        for index, part in enumerate(excepted.parts)
    )
    note = say(
        "The force by elongation is the last jack force that would give the measured elongation at"
        " the design friction."
    )
    if any(result.marks[name].strands for name in working.exceptions):
        note = Joined([note, say("A strand’s forces are those of a whole tendon of such strands.")], " ")
    if working.is_bed:
        note = say("The force by elongation is the gauge force that would give the measured elongation.")
    return package.table(say("Exceptions"), columns, rows, note)


def far_steps(package: Package, result: RecordResult, working: RecordWorking) -> Table:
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
            mark_and_strand(step.mark, step.strand),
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
    if working.has_holds:
        note = Joined([note, say("Elongations run from the start of the pull.")], " ")
    return package.table(say("Steps far from their target"), columns, rows, note)


def remarks(package: Package, result: RecordResult) -> Table:
    rows = ((name, mark.remarks) for name, mark in result.marks.items() if mark.remarks)
    return package.table(say("Remarks in the record"), [Column(say("Mark")), Column(say("Remark"))], rows)


def outstanding(package: Package, result: RecordResult) -> Table:
    """One row for all marks that have the same steps left."""
    by_steps: dict[tuple[int, ...], list[str]] = {}
    for entry in result.outstanding:
        by_steps.setdefault(entry.steps, []).append(_awaited(entry.mark, result.marks[entry.mark]))
    columns = [Column(say("Steps left"), optional=True), numeric(say("Number")), Column(say("Marks"))]
    # A bed has no steps.
    has_steps = bool(result.theoretical_total_elongation)
    rows = (
        (", ".join(map(str, steps)) if has_steps else "", len(marks), ", ".join(marks))
        for steps, marks in by_steps.items()
    )
    return package.table(say("Not yet stressed"), columns, rows)


def _awaited(name: str, mark: MarkResult) -> str:
    """The mark, with the strands that it still lacks if others are finished."""
    left = [str(each.strand) for each in mark.strands if each.measured is None and not each.is_broken]
    if not left or len(left) == len(mark.strands):
        return name
    return say(
        Counted(
            "{mark} (strand {numbers})",
            "{mark} (strands {numbers})",
            len(left),
            mark=name,
            numbers=together(left),
        )
    )


def pooled(package: Package, mean: WorkedMean) -> Table:
    """The sums of the records that are judged together."""
    columns = [
        Column(say("Mark") if mean.owner else say("Record")),
        numeric(say("Fully stressed")),
        Column(say("Measured"), "elongation", say("Sum")),
        Column(say("Calculated"), "elongation", say("Sum")),
    ]
    rows = ((record_name(package, name), *totals) for name, totals in mean.by_record.items())
    caption = (
        say("Tendons of {owner}", owner=mean.owner) if mean.owner else say("Tendons that are judged together")
    )
    return package.table(caption, columns, rows)
