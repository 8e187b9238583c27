"""Steps that are far from their target. A good total can hide one, since a later pull makes it up."""

from collections.abc import Iterator, Sequence

from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.units import Kind
from ptreport.core.words import listed
from ptreport.elements.records.results import FarStep
from ptreport.rules.judge import Judge
from ptreport.rules.tolerance import OFF_TARGET, ON_THE_LIMIT, Tolerance

# Of the tendon's total, because a small pull scatters by as much as a large one. The 384 steps
# measured on the silo of the examples stay within 9 %.
SHARE_OF_TOTAL = 0.10
LEAST_INCREMENTS = 2
MOST_WARNINGS = 10


def elongation_is_far(
    measured: float, expected: tuple[float, float], total: float, tolerance: Tolerance | None
) -> bool:
    """A reading inside the step's own limits, or within what a tape can tell, is never far."""
    least, most = expected
    margin = max(SHARE_OF_TOTAL * total, LEAST_INCREMENTS * tolerance.increment if tolerance else 0.0)
    low, high = least - margin, most + margin
    if tolerance:
        low, high = min(low, tolerance.accepted(least)[0]), max(high, tolerance.accepted(most)[1])
    noise = ON_THE_LIMIT * total
    return not low - noise <= measured <= high + noise


def force_is_far(by_gauge: float, target: float) -> bool:
    return abs(by_gauge / target - 1) > OFF_TARGET * (1 + ON_THE_LIMIT)


def warn_of_far_steps(judge: Judge, steps: Sequence[FarStep]) -> None:
    """One warning for each of the first tendons, and one for the rest. The package lists them all."""
    printer, remedy = Printer(judge.rulebook.units), "check the site's sheets, and consider a lift-off test"
    by_mark: dict[str, list[str]] = {}
    for step in steps:
        end = "both ends" if step.end == "both" else f"{step.end} end"
        text = f"step {step.step}, {end}, has {' and '.join(_readings(printer, step))}"
        by_mark.setdefault(step.mark, []).append(text.replace(NO_BREAK, " "))
    marks = list(by_mark)
    for mark in marks[:MOST_WARNINGS]:
        judge.warn(("file",), f"tendon {mark} is far from its target: {'; '.join(by_mark[mark])}", remedy)
    if rest := marks[MOST_WARNINGS:]:
        judge.warn(("file",), f"a step is also far from its target on {listed(rest)}", remedy)


def _readings(printer: Printer, step: FarStep) -> Iterator[str]:
    compared: tuple[tuple[str, float | None, float, Kind], ...] = (
        ("a force by gauge", step.force_by_gauge, step.target_force, "force"),
        ("an elongation", step.elongation, step.target_elongation, "elongation"),
    )
    for words, found, target, kind in compared:
        if found is not None:
            yield f"{words} of {printer.quantity(found, kind)} against {printer.quantity(target, kind)}"
