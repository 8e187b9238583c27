"""The as-built chapter of each record: verdict, exceptions, table, charts and back-analysis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ptreport.core.printing import plural
from ptreport.core.units import Kind
from ptreport.document.package import Chapter, Package, mark_range, status_text, tolerance_text
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.records.charts import deviation_chart, fitted_chart, histogram
from ptreport.elements.records.far_steps import SHARE_OF_TOTAL
from ptreport.elements.records.model import Reel
from ptreport.elements.records.results import RECORD_RESULTS, MarkResult, RecordResult
from ptreport.elements.tendons.charts import elongation_by_step
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.schedule import pool_text
from ptreport.elements.tendons.sequence import ORDER, marks_in_order
from ptreport.rules.judge import Check
from ptreport.rules.summary import governing, tally
from ptreport.rules.tolerance import OFF_TARGET

_BASES = {
    "at_jack": "the elongation of the stressing schedule",
    "from_datum": "the elongation from the datum force, without the strand in the jack",
    "between_anchors": "the whole elongation between the anchors",
    "after_seating": "the elongation after seating",
}
STEPS_PER_TABLE = 8


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    for index, (name, result) in enumerate(package[RECORD_RESULTS].items()):
        context = _context(package, name, _as_shown(package, name, result))
        yield Chapter(
            "record",
            f"As built: {name}",
            [f"records.{name}"],
            context,
            runs_on=bool(index) and len(result.marks) < 4,
            part="as_built",
        )


def _as_shown(package: Package, name: str, result: RecordResult) -> RecordResult:
    """With the marks in stressing order, and as waived where the project waives all that they fail."""
    order = result.marks if result.detail.is_bed else marks_in_order(package[ORDER], name)
    unmet = _unmet(package, name, result)
    marks = {mark: result.marks[mark] for mark in order}
    for mark, found in marks.items():
        if found.status == "fail" and all(check.status == "waived" for check in unmet[mark]):
            marks[mark] = replace(
                found, status="waived", disposition=found.disposition or unmet[mark][0].reason
            )
    place = {mark: index for index, mark in enumerate(marks)}
    return replace(
        result,
        marks=marks,
        outstanding=tuple(sorted(result.outstanding, key=lambda entry: place[entry.mark])),
        far_steps=tuple(sorted(result.far_steps, key=lambda step: place[step.mark])),
    )


def _unmet(package: Package, name: str, result: RecordResult) -> dict[str, list[Check]]:
    """The failed and waived checks of each mark. A lone tendon has that of its pool too."""
    unmet: dict[str, list[Check]] = {mark: [] for mark in result.marks}
    for check in package.checks_of.get(f"records.{name}", []):
        is_pooled = check.subject == f"records.{name}"
        mark = check.where if is_pooled else check.subject.removeprefix(f"records.{name}.marks.")
        if check.status in ("fail", "waived") and mark in unmet:
            unmet[mark].append(check)
    return unmet


def _context(package: Package, name: str, result: RecordResult) -> dict[str, Any]:
    detail = result.detail
    checks, noun = (package.checks_of.get(f"records.{name}", []), "strand" if detail.is_bed else "tendon")
    failed_marks = sum(mark.status == "fail" for mark in result.marks.values())
    exceptions = {
        mark: found
        for mark, found in result.marks.items()
        if found.status in ("fail", "waived") or found.disposition
    }
    outside = [
        m.deviation
        for m in exceptions.values()
        if m.deviation and detail.tolerance and abs(m.deviation) > detail.tolerance.percent
    ]
    failed = None
    if any(check.status == "fail" for check in checks):
        failed = (
            f"{plural(failed_marks, noun)} of {len(result.marks)} out of tolerance"
            if failed_marks
            else "a check on the whole record failed"
        )
    tendon = None if detail.is_bed else package[TENDON_RESULTS][name]
    single = tendon.detail.tolerances.get("single") if tendon else detail.tolerance
    terms = single and single.rule.tolerance
    theory, frictionless = (
        list(result.theoretical_total_elongation),
        list(result.frictionless_total_elongation),
    )
    return {
        "result": result,
        "noun": noun,
        "is_bed": detail.is_bed,
        "failed": failed,
        "judged": any(check.status != "skipped" for check in checks),
        "waived": any(check.status == "waived" for check in checks),
        "tally": f"Checks: {tally(checks)}",
        "facts": [
            ("Record", detail.record.file.name),
            ("Measured by", detail.record.credit),
            (
                "Compared with",
                "the net elongation, or the gross where no seating was read"
                if detail.is_bed and detail.basis == "after_seating"
                else _BASES[detail.basis],
            ),
            ("Tolerance", terms and f"{tolerance_text(package, terms)} on each {noun}"),
            *(_pool_facts(package, tendon) if tendon else ()),
            (
                "Mean deviation",
                result.group_deviation is not None and _signed(package, result.group_deviation) + " %",
            ),
            *((f"Reel {name}", _reel(package, reel)) for name, reel in detail.record.reels.items()),
        ],
        "exceptions": _exceptions(package, exceptions, _unmet(package, name, result)),
        "far_steps": _far_steps(package, result),
        "remarks": package.table(
            "Remarks in the record",
            [Column("Mark"), Column("Remark")],
            ((mark, found.remarks) for mark, found in result.marks.items() if found.remarks),
        ),
        "short": any(deviation < 0 for deviation in outside),
        "long": any(deviation > 0 for deviation in outside),
        "outstanding": _outstanding(package, result),
        "checks": package.check_table("Checks: the worst case of each rule", governing(checks)),
        "measured": list(_measured(package, result)),
        "deviations": deviation_chart(package, result, noun),
        "charts": [
            histogram(package, result, noun),
            len(theory) > 1
            and elongation_by_step(package, theory, frictionless, list(result.mean_total_elongation)),
        ],
        "design_mu": result.design_mu,
        "split": result.back_analysis.detail if result.back_analysis else (),
        "by_step": _by_step(package, result),
        "fitted_chart": fitted_chart(package, name, result.fitted_mu)
        if result.fitted_mu is not None
        else None,
    }


def _pool_facts(package: Package, tendon: TendonResult) -> Iterator[tuple[str, str]]:
    for pool in tendon.detail.pools:
        if terms := tendon.detail.tolerances["together"].rule.tolerance:
            text = f"{tolerance_text(package, terms)} on the mean of {pool_text(package, pool)}"
            if unrecorded := [name for name in pool.designs if name not in package[RECORD_RESULTS]]:
                text += f". Left out, with no record: {mark_range(unrecorded)}"
            yield "Tolerance together", text


def _far_steps(package: Package, result: RecordResult) -> Table:
    columns = [
        Column("Mark"),
        numeric("Step"),
        Column("End"),
        Column("By gauge", "force", "Force", optional=True),
        Column("Target", "force", "Force", optional=True),
        Column("Measured", "elongation", "Elongation", optional=True),
        Column("Target", "elongation", "Elongation", optional=True),
    ]
    rows = (
        (
            step.mark,
            step.step,
            step.end,
            step.force_by_gauge,
            None if step.force_by_gauge is None else step.target_force,
            step.elongation,
            None if step.elongation is None else step.target_elongation,
        )
        for step in result.far_steps
    )
    force, total = (package.printer.given(share, "percent") for share in (OFF_TARGET, SHARE_OF_TOTAL))
    note = (
        f"Listed are a force more than {force} off its target, and an elongation that is off by more than"
        f" {total} of the tendon’s total. A later pull can make up the total and leave the force low"
        " elsewhere, so these need the engineer’s review whatever the verdict."
    )
    return package.table("Steps far from their target", columns, rows, note)


def _reel(package: Package, reel: Reel) -> str:
    values: tuple[tuple[float | None, Kind], ...] = ((reel.area, "area"), (reel.modulus, "modulus"))
    return ", ".join(package.printer.given(value, kind) for value, kind in values if value)


def _signed(package: Package, deviation: float | None) -> str:
    text = package.printer.number(deviation, "percent")
    return "+" + text if deviation and deviation > 0 and text.strip("0.") else text


def _exceptions(
    package: Package, exceptions: Mapping[str, MarkResult], unmet: Mapping[str, Sequence[Check]]
) -> Table:
    columns = [
        Column("Mark"), Column("Not met"), numeric("Deviation", "%"), Column("Force by elongation", "force"),
        Column("Force by gauge", "force", optional=True), Column("Verdict"), Column("Disposition"),
    ]  # fmt: skip
    rows = (
        (
            mark,
            "; ".join(dict.fromkeys(check.title for check in unmet[mark])),
            _signed(package, found.deviation),
            found.force_by_elongation,
            found.force_by_gauge,
            status_text(found.status),
            found.disposition or "None yet",
        )
        for mark, found in exceptions.items()
    )
    return package.table(
        "Exceptions",
        columns,
        rows,
        "The force by elongation is the last jack force that would give the measured elongation at"
        " the design friction.",
    )


def _outstanding(package: Package, result: RecordResult) -> Table:
    by_steps: dict[tuple[int, ...], list[str]] = {}
    for entry in result.outstanding:
        by_steps.setdefault(entry.steps, []).append(entry.mark)
    rows = ((", ".join(map(str, steps)), len(marks), ", ".join(marks)) for steps, marks in by_steps.items())
    return package.table("Not yet stressed", [Column("Steps left"), numeric("Number"), Column("Marks")], rows)


def _measured(package: Package, result: RecordResult) -> Iterator[Table]:
    marks = {
        name: mark
        for name, mark in result.marks.items()
        if any(value is not None for value in (*mark.steps, *mark.totals))
    }
    count = len(result.mean_total_elongation)
    beside = range(count if 1 < count <= STEPS_PER_TABLE else 0)
    columns = [
        Column("Mark"),
        *(Column(str(n + 1), "elongation", "Measured in step") for n in beside),
        Column("Measured", "elongation", "Total"),
        Column("Theory", "elongation", "Total"),
        numeric("Deviation", "%"),
        Column("Verdict"),
    ]
    rows: list[Sequence[Value]] = [
        (
            name,
            *(m.steps[n] for n in beside),
            m.measured,
            m.theoretical,
            _signed(package, m.deviation),
            status_text(m.status),
        )
        for name, m in marks.items()
    ]
    yield package.table("Elongations", columns, rows * (package.detail != "summary"))
    for first in range(0, count if count > STEPS_PER_TABLE else 0, STEPS_PER_TABLE):
        shown = range(first, min(first + STEPS_PER_TABLE, count))
        yield package.table(
            "Elongations by step",
            [Column("Mark"), *(Column(f"Step {n + 1}", "elongation") for n in shown)],
            ((name, *(m.steps[n] for n in shown)) for name, m in marks.items()),
        )
    columns = [
        Column("Mark"),
        Column("Date", optional=True),
        Column("Reel", optional=True),
        Column("Force by gauge", "force", optional=True),
        Column("Force by elongation", "force", optional=True),
        Column("Anchor set", "elongation", optional=True),
    ]
    noted = any(m.date or m.reel or m.force_by_gauge or m.anchor_set is not None for m in marks.values())
    others = (
        (
            name,
            str(m.date or ""),
            m.reel,
            m.force_by_gauge,
            m.force_by_gauge and m.force_by_elongation,
            m.anchor_set,
        )
        for name, m in marks.items()
        if noted
    )
    yield package.table("Other readings", columns, others)


def _by_step(package: Package, result: RecordResult) -> Table:
    analysis, theory = result.back_analysis, result.theoretical_total_elongation
    fitted = (
        zip(analysis.total_elongation, analysis.residuals, strict=True)
        if analysis
        else [(None, None)] * len(theory)
    )
    columns = [
        numeric("Step"),
        Column("Measured mean", "elongation"),
        Column("With the design μ", "elongation"),
        Column("With no friction", "elongation"),
        Column("With the fitted μ", "elongation", optional=True),
        Column("Residual", "elongation", optional=True),
    ]
    rows = zip(
        result.mean_total_elongation, theory, result.frictionless_total_elongation, fitted, strict=False
    )
    return package.table(
        "Running totals by step",
        columns,
        ((n, measured, design, free, *fit) for n, (measured, design, free, fit) in enumerate(rows, 1)),
    )
