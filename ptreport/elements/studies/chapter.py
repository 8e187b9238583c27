"""One chapter for all studies."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from ptreport.core.errors import KeyPath
from ptreport.core.units import Kind
from ptreport.core.words import Counted, Joined, say
from ptreport.document.chart import DOTTED, Axis, Figure
from ptreport.document.package import Chapter, Package, lowered, status_text
from ptreport.document.svg import RED, WARM, shortened
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.studies.model import STUDIES, Study
from ptreport.elements.studies.results import STUDY_RESULTS, StudyResult, StudyRow
from ptreport.labels.names import rule_title
from ptreport.labels.paths import INPUTS, RESULTS, Label, input_label, result_label, subject_label
from ptreport.labels.values import input_words, result_words
from ptreport.pipeline.results import kind_of_result
from ptreport.rules.check import Check

LONGEST_TICK = 18


class Solve(NamedTuple):
    """A study's goal in words."""

    result: str
    equals: str


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    """It fills templates/chapters/studies.html."""
    results = package[STUDY_RESULTS]
    studies = [_study(package, study, results[name]) for name, study in package[STUDIES].items()]
    yield Chapter(
        template="studies",
        title=say("Studies"),
        keys=[f"studies.{name}" for name in results],
        context={"studies": studies},
    )


def _study(package: Package, study: Study, result: StudyResult) -> dict[str, object]:
    varied = input_label(package.project, INPUTS.path(result.vary))
    reported = [_result_label(package, written) for written in result.report]
    in_fpu = result.kind == "ratio" and "x-of-strength" in INPUTS.steps(varied.path)[-1].schema
    head = say("{input}, as a share of the tensile strength", input=varied.own) if in_fpu else varied.own
    labels = study.labels or [head, *_told_apart(reported)]
    solve = goal = solution = None
    if study.solve:
        path = RESULTS.path(study.solve.result)
        target = package.printer.given(result.target, _kind(package, path))
        solve = Solve(_result_label(package, study.solve.result).whole, target)
        goal = say("{result} is {target}", result=solve.result, target=target)
    if result.kind and result.solution is not None:
        solution = package.printer.quantity(result.solution, result.kind, _extra_decimals(result.kind))
        solution = say("{share} of the tensile strength", share=solution) if in_fpu else solution
    return {
        "title": study.title or say("Varying ‘{input}’", input=labels[0]),
        "vary": varied.whole,
        "solve": solve,
        # Templates of version 1.0.0 print this in place of `solve`.
        "goal": goal,
        "solution": solution,
        "table": _table(package, result, labels, reported),
        "charts": list(_charts(package, study, result, labels)) if len(result.rows) > 1 else [],
    }


def _check_at(package: Package, path: KeyPath) -> Check | None:
    return package.results.checks[int(path[1])] if path[0] == "checks" and len(path) > 2 else None


def _result_label(package: Package, written: str) -> Label:
    """A check goes by its title and subject, and not by its position."""
    path = RESULTS.path(written)
    label = result_label(package.project, path)
    if check := _check_at(package, path):
        parts = [label.parts[0]._replace(words=check.title), *label.parts[1:]]
        return Label(path, subject_label(package.project, check.subject), parts)
    return label


def _kind(package: Package, path: KeyPath) -> Kind:
    check = _check_at(package, path)
    return check.kind if check and path[-1] in ("value", "limit") else kind_of_result(path) or "ratio"


def _told_apart(labels: Sequence[Label]) -> list[str]:
    """Without their elements, where that leaves no two alike."""
    own = [label.own for label in labels]
    return own if len(set(own)) == len(own) else [label.whole for label in labels]


def _extra_decimals(kind: Kind | None) -> int:
    """Trial values may lie less than a millimetre apart."""
    return 1 if kind in ("dimension", "elongation") else 0


def _table(package: Package, result: StudyResult, labels: Sequence[str], reported: Sequence[Label]) -> Table:
    columns = [
        Column(labels[0], result.kind, extra=_extra_decimals(result.kind)),
        *(Column(label, kind) for label, kind in zip(labels[1:], result.result_kinds, strict=True)),
        Column(say("Checks")),
    ]
    builder = package.builder(say("Trials"), columns)
    calculated = [row for row in result.rows if not row.problem]
    always_waived = [rule for rule in calculated[0].waived if all(rule in row.waived for row in calculated)]
    for row in result.rows:
        found = (
            result_words(package.project, label.path, value) if isinstance(value, str) else value
            for label, value in zip(reported, row.results, strict=True)
        )
        builder.add(_trial_value(package, result, row), *found, _verdict(package, row, always_waived))
    results = Joined((say("‘{name}’", name=label.whole) for label in reported), "; ")
    notes: list[str] = [
        Counted("The result is {results}.", "The results are {results}.", len(reported), results=results)
    ]
    if always_waived:
        notes.append(say("Failed and waived in every trial: {rules}.", rules=_titles(package, always_waived)))
    return builder.done(Joined(notes, " "))


def _trial_value(package: Package, result: StudyResult, row: StudyRow) -> Value:
    if isinstance(row.value, str):
        return input_words(package.project, package.printer, INPUTS.path(result.vary), row.value)
    return row.value


def _verdict(package: Package, row: StudyRow, always_waived: Sequence[str]) -> str:
    project = package.project
    if row.problem:
        # The refusal is the terminal's, and names keys. It starts with the input at fault.
        key = row.problem.partition(": ")[0]
        if not key:
            return say("Cannot be calculated")
        at_fault = input_label(project, INPUTS.path(key)).whole
        return say("Cannot be calculated: ‘{input}’ is refused", input=at_fault)
    parts = [Markup("{}: {}").format(status_text("fail"), _titles(package, row.failed))] if row.failed else []
    if waived := [rule for rule in row.waived if rule not in always_waived]:
        parts.append(escape(say("Waived: {rules}", rules=_titles(package, waived))))
    if parts:
        return Markup(". ").join(parts)
    return say("Fails only as waived") if row.waived else status_text("pass")


def _titles(package: Package, rules: Sequence[str]) -> str:
    return "; ".join(dict.fromkeys(lowered(rule_title(package.project, rule)) for rule in rules))


def _charts(package: Package, study: Study, result: StudyResult, labels: Sequence[str]) -> Iterator[Figure]:
    """One for each result that is a number."""
    kinds = {index: kind for index, kind in enumerate(result.result_kinds) if kind}
    for index, kind in kinds.items():
        label = labels[index + 1]
        chart = package.chart(
            _input_axis(package, result, labels[0]), Axis(label, kind), half=len(kinds) > 1, height=140
        )
        # Values that are not numbers stand side by side.
        points = sorted(
            (position if isinstance(row.value, str) else row.value, found, bool(row.failed))
            for position, row in enumerate(result.rows)
            if isinstance(found := row.results[index], int | float)
        )
        if result.kind:
            chart.line([(x, y) for x, y, _ in points])
        chart.dots([(x, y) for x, y, failed in points if not failed])
        chart.dots([(x, y) for x, y, failed in points if failed], say("Fails a check"), RED, 3)
        if study.solve and study.solve.result == result.report[index] and result.target is not None:
            chart.limit(result.target, "", DOTTED)
            if result.solution is not None:
                chart.dots([(result.solution, result.target)], say("Solution"), WARM, 4)
        yield chart.figure(say("{result} for each trial value.", result=label))


def _input_axis(package: Package, result: StudyResult, label: str) -> Axis:
    if result.kind:
        return Axis(label, result.kind)
    values = (str(_trial_value(package, result, row)) for row in result.rows)
    named = [(float(position), shortened(value, LONGEST_TICK)) for position, value in enumerate(values)]
    # A blank tick at each end leaves room beside the outer dots.
    return Axis(label, "count", ticks=[(-0.5, ""), *named, (len(named) - 0.5, "")])
