"""One chapter for all studies."""

from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from ptreport.document.chart import FINE, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.svg import RED, WARM
from ptreport.document.tables import Column
from ptreport.elements.studies.results import STUDY_RESULTS, StudyResult, StudyRow


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    studies = package[STUDY_RESULTS]
    context = {"studies": [_study(package, name, result) for name, result in studies.items()]}
    yield Chapter("studies", "Studies", [f"studies.{name}" for name in studies], context)


def _study(package: Package, name: str, result: StudyResult) -> dict[str, Any]:
    study = result.detail
    labels = study.labels or [_label(path) for path in (result.vary, *result.report)]
    extra = int(result.kind in ("dimension", "elongation"))
    columns = [
        Column(labels[0], result.kind, extra=extra),
        *(Column(label, kind) for label, kind in zip(labels[1:], result.result_kinds, strict=True)),
    ]
    rows = ((row.value, *row.results, _verdict(row)) for row in result.rows)
    return {
        "title": study.title or name,
        "vary": result.vary,
        "goal": study.solve and f"{study.solve.result} is {study.solve.equals}",
        "solution": None
        if result.solution is None
        else package.printer.quantity(result.solution, result.kind or "ratio", extra),
        "table": package.table(
            "Trials", [*columns, Column("Checks")], rows, f"Results: {', '.join(result.report)}."
        ),
        "charts": [
            _chart(package, result, index, labels) for index, kind in enumerate(result.result_kinds) if kind
        ]
        if len(result.rows) > 1
        else [],
    }


def _label(path: str) -> str:
    return " ".join(path.split(".")[2:] or path.split(".")).replace("_", " ").capitalize()


def _verdict(row: StudyRow) -> str:
    if row.problem:
        return f"Not possible: {row.problem}"
    parts = [Markup('<span class="fail">FAIL</span> {}').format(", ".join(row.failed))] * bool(row.failed)
    return Markup("; ").join([*parts, *[f"waived: {', '.join(row.waived)}"] * bool(row.waived)]) or "Pass"


def _chart(package: Package, result: StudyResult, index: int, labels: Sequence[str]) -> Figure:
    places = [
        row.value if isinstance(row.value, int | float) else position
        for position, row in enumerate(result.rows)
    ]
    ticks = (
        []
        if result.kind
        else [
            (-0.5, ""),
            *((float(n), str(row.value)[:14]) for n, row in enumerate(result.rows)),
            (len(places) - 0.5, ""),
        ]
    )
    chart = package.chart(
        Axis(labels[0], result.kind or "count", ticks=ticks),
        Axis(labels[index + 1], result.result_kinds[index] or "ratio"),
        half=len(list(filter(None, result.result_kinds))) > 1,
        height=140,
    )
    points = sorted(
        (x, y, bool(row.failed))
        for x, row in zip(places, result.rows, strict=True)
        if isinstance(y := row.results[index], int | float)
    )
    if result.kind:
        chart.line([(x, y) for x, y, _ in points])
    chart.dots([(x, y) for x, y, failed in points if not failed])
    chart.dots([(x, y) for x, y, failed in points if failed], "Fails a check", RED, 3)
    goal = result.detail.solve
    if goal and goal.result == result.report[index] and result.target is not None:
        chart.limit(result.target, "", FINE._replace(dashes="3 2"))
        chart.dots(
            [(result.solution, result.target)] if result.solution is not None else [], "Solution", WARM, 4
        )
    return chart.figure(f"{labels[index + 1]} for each trial value.")
