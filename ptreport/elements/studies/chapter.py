"""One chapter for all studies."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from ptreport.core.units import Kind
from ptreport.core.words import say
from ptreport.document.chart import DOTTED, Axis, Figure
from ptreport.document.package import Chapter, Package, status_text, verbatim
from ptreport.document.svg import RED, WARM
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.studies.model import STUDIES, Study
from ptreport.elements.studies.results import STUDY_RESULTS, StudyResult, StudyRow

LONGEST_TICK = 14


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    """It fills templates/chapters/studies.html."""
    results = package[STUDY_RESULTS]
    studies = [_study(package, name, study, results[name]) for name, study in package[STUDIES].items()]
    yield Chapter(
        template="studies",
        title=say("Studies"),
        keys=[f"studies.{name}" for name in results],
        context={"studies": studies},
    )


def _study(package: Package, name: str, study: Study, result: StudyResult) -> dict[str, object]:
    labels = study.labels or [_label(path) for path in (result.vary, *result.report)]
    goal = solution = None
    if study.solve:
        goal = say("{result} is {target}", result=study.solve.result, target=study.solve.equals)
    if result.kind and result.solution is not None:
        solution = package.printer.quantity(result.solution, result.kind, _extra_decimals(result.kind))
    return {
        "title": study.title or name,
        "vary": result.vary,
        "solve": study.solve,
        # Templates of version 1.0.0 print this in place of `solve`.
        "goal": goal,
        "solution": solution,
        "table": _table(package, result, labels),
        "charts": list(_charts(package, study, result, labels)) if len(result.rows) > 1 else [],
    }


def _label(path: str) -> str:
    """The keys below the element's name, as a heading."""
    keys = path.split(".")
    return " ".join(keys[2:] or keys).replace("_", " ").capitalize()


def _extra_decimals(kind: Kind | None) -> int:
    """Trial values may lie less than a millimetre apart."""
    return 1 if kind in ("dimension", "elongation") else 0


def _table(package: Package, result: StudyResult, labels: Sequence[str]) -> Table:
    columns = [
        Column(labels[0], result.kind, extra=_extra_decimals(result.kind)),
        *(Column(label, kind) for label, kind in zip(labels[1:], result.result_kinds, strict=True)),
        Column(say("Checks")),
    ]
    rows = [(*map(_cell, (row.value, *row.results)), _verdict(row)) for row in result.rows]
    return package.table(say("Trials"), columns, rows, say("Results: {paths}.", paths=_keys(result.report)))


def _cell(value: Value) -> Value:
    """Text stands as it does in the project file or in results.json."""
    return verbatim(value) if isinstance(value, str) else value


def _verdict(row: StudyRow) -> str:
    if row.problem:
        # It is the refusal that the terminal would show.
        return say("Not possible: {problem}", problem=verbatim(row.problem))
    parts: list[str] = []
    if row.failed:
        parts.append(Markup("{} {}").format(status_text("fail"), _keys(row.failed)))
    if row.waived:
        parts.append(say("waived: {rules}", rules=_keys(row.waived)))
    return Markup("; ").join(parts) if parts else status_text("pass")


def _keys(keys: Sequence[str]) -> Markup:
    return Markup(", ").join(map(verbatim, keys))


def _charts(package: Package, study: Study, result: StudyResult, labels: Sequence[str]) -> Iterator[Figure]:
    """One for each result that is a number."""
    kinds = {index: kind for index, kind in enumerate(result.result_kinds) if kind}
    for index, kind in kinds.items():
        label = labels[index + 1]
        chart = package.chart(
            _input_axis(result, labels[0]), Axis(label, kind), half=len(kinds) > 1, height=140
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


def _input_axis(result: StudyResult, label: str) -> Axis:
    if result.kind:
        return Axis(label, result.kind)
    named = [(float(position), str(row.value)[:LONGEST_TICK]) for position, row in enumerate(result.rows)]
    # A blank tick at each end leaves room beside the outer dots.
    return Axis(label, "count", ticks=[(-0.5, ""), *named, (len(named) - 0.5, "")])
