"""The table of a back-analysis."""

from ptreport.core.printing import Digits
from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.fit_lines import RISE
from ptreport.elements.records.results import RecordResult
from ptreport.elements.records.working import RecordWorking


def running_totals(package: Package, result: RecordResult, working: RecordWorking) -> Table:
    """By step: the measured mean beside the theory with each friction, and the sums of the fit."""
    printer, analysis, proof = package.printer, result.back_analysis, working.proof
    calculated, sums = say("Calculated with"), say("Sum over the tendons")
    columns = [
        numeric(say("Step")),
        Column(say("Measured mean"), "elongation"),
        Column(say("Design μ"), "elongation", calculated),
        Column(say("No friction"), "elongation", calculated),
    ]
    if analysis and proof:
        columns += [
            Column(say("Fitted μ"), "elongation", calculated),
            numeric(say("Tendons")),
            numeric(say("Residual r"), printer.unit("elongation"), say("Mean")),
            numeric(say("Slope s"), printer.unit("elongation"), say("Mean")),
            numeric("r · s", printer.unit("area"), sums),
            numeric("s²", printer.unit("area"), sums),
        ]
    builder = package.builder(say("Running totals by step"), columns)

    def finely(*lengths: float | None) -> list[str]:
        return [printer.number(length, "elongation", 2) for length in lengths]

    def squared(*areas: float) -> list[str]:
        return [printer.number(area, "area", 1) for area in areas]

    for index, theory in enumerate(result.theoretical_total_elongation):
        row = [index + 1, result.mean_total_elongation[index], theory]
        row.append(result.frictionless_total_elongation[index])
        if not (analysis and proof):
            builder.add(*row)
            continue
        step = proof.steps[index]
        builder.add(
            *row,
            analysis.total_elongation[index],
            step.tendons,
            *finely(analysis.residuals[index], step.slope),
            *squared(step.products, step.squares),
        )
    notes = [Message("Totals are calculated as in the tendon’s chapter, with only the friction changed.")]
    if any(mark.dead_end_slip is not None for mark in result.marks.values()):
        notes.append(
            Message("A measured slip is taken off in step with the force, and then replaces any assumed one.")
        )
    if analysis and proof:
        builder.add(say("Sum"), *[""] * 7, *squared(proof.total.products, proof.total.squares), style="total")
        notes.append(
            Message(
                "A residual is a tendon’s measured running total less that calculated with the fitted μ, for"
                " its own strand and forces. A slope is the change in the calculated total per {rise} of μ."
                " The squared residuals are least where the products of the two sum to zero.",
                rise=Digits(RISE, 2),
            )
        )
    return builder.done(Joined(notes, " "))
