"""The as-built chapter of each record: verdict, exceptions, tables, charts and back-analysis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ptreport.core.words import Counted, listed, say
from ptreport.document.chart import Figure
from ptreport.document.package import Chapter, Package
from ptreport.elements.far_friction import far_means
from ptreport.elements.records import damage_tables, floor_tables, measured_tables, tables
from ptreport.elements.records.charts import deviation_chart, fitted_chart, histogram
from ptreport.elements.records.facts import facts
from ptreport.elements.records.fit_table import running_totals
from ptreport.elements.records.notation import notation
from ptreport.elements.records.results import RECORD_RESULTS, RecordResult
from ptreport.elements.records.words import mark_and_strand, numbered
from ptreport.elements.records.working import RecordWorking
from ptreport.elements.tendons.charts import elongation_by_step
from ptreport.elements.tendons.sequence import ORDER, marks_in_order
from ptreport.rules.check import Check
from ptreport.rules.summary import governing, tally

# A record of fewer marks follows the one before it without a new page.
FEWEST_FOR_A_PAGE = 4


def chapters(package: Package, working: Mapping[str, RecordWorking]) -> Iterator[Chapter]:
    """One for each record."""
    for index, (name, result) in enumerate(package[RECORD_RESULTS].items()):
        yield Chapter(
            "record",
            say("As built: {name}", name=tables.record_name(package, name)),
            [f"records.{name}"],
            _context(package, name, working[name]),
            runs_on=index > 0 and len(result.marks) < FEWEST_FOR_A_PAGE,
            part="as_built",
        )


def _context(package: Package, name: str, working: RecordWorking) -> dict[str, Any]:
    result, checks = _as_shown(package, name, working), package.checks_of.get(f"records.{name}", [])
    floor = working.floor
    return {
        "result": result,
        "noun": say("strand") if working.is_bed else say("tendon"),
        "is_bed": working.is_bed,
        "failed": _failure(result, working, checks),
        "judged": any(check.status != "skipped" for check in checks),
        "waived": any(check.status == "waived" for check in checks),
        "tally": say("Checks: {tally}", tally=tally(checks)),
        "facts": list(facts(package, name, working)),
        "exceptions": tables.exceptions(package, result, working),
        "far_steps": tables.far_steps(package, result, working),
        "broken": damage_tables.broken(package, result),
        "with_breakage": listed(marks) if (marks := damage_tables.with_breakage(result)) else None,
        "breakage_is_judged": working.has_limit,
        "replaced": damage_tables.replaced(package, result),
        "awaited": listed(marks) if (marks := damage_tables.unmeasured_replacements(result)) else None,
        "remarks": floor_tables.remarks(package, result, floor) if floor else tables.remarks(package, result),
        "few_remarks": floor_tables.few_remarks(result, floor) if floor else None,
        "differing": floor_tables.differing(package, result),
        "is_floor": floor is not None,
        "short": working.too_short,
        "long": working.too_long,
        "outstanding": floor_tables.outstanding(package, result, floor)
        if floor
        else tables.outstanding(package, result),
        "checks": package.check_table(say("Checks: the worst case of each rule"), governing(checks)),
        "measured": list(measured_tables.measured(package, result, working)),
        "deviations": None if floor else deviation_chart(package, result, working),
        "charts": [histogram(package, working), _steps_chart(package, result)],
        "design_mu": result.design_mu,
        "far_means": far_means(package.printer),
        "split": working.split,
        "by_step": None if floor else running_totals(package, result, working),
        "interval": working.proof.lines if working.proof else (),
        "shortens": working.shortens,
        "fitted_chart": fitted_chart(package, result, working),
    } | _worked(package, name, result, working)


def _worked(package: Package, name: str, result: RecordResult, working: RecordWorking) -> dict[str, Any]:
    """The lines that give the checks' values and limits."""
    lines, limits = working.lines, package.results.limit_working.get(f"records.{name}", ())
    labels = (
        (mark_and_strand(name, strand), mark_and_strand(numbered(name, mark), strand))
        for name, mark in result.marks.items()
        for strand in (*(each.strand for each in mark.strands), None)
    )
    by_mark = [(label, lines.marks[key]) for key, label in labels if key in lines.marks]
    steel = working.lost_steel if package.detail != "summary" else None
    pools = steel.pools if steel else ()
    of_checks = [*(line for _, own in by_mark for line in own), *lines.calibrations, *limits]
    of_checks += [*(steel.lines if steel else ()), *(line for pool in pools for line in pool.lines)]
    return {
        "notation": notation(of_checks, is_bed=working.is_bed),
        "worked": by_mark,
        "judged_apart": result.count + sum(len(mark.strands) for mark in result.marks.values()),
        "every_mark": package.detail == "full",
        "means": [(tables.pooled(package, mean), mean.lines) for mean in lines.means if mean.first == name],
        "means_under": list(
            dict.fromkeys(
                tables.record_name(package, mean.first) for mean in lines.means if mean.first != name
            )
        ),
        "lost_steel": [
            *(steel.lines if steel else ()),
            *(line for pool in pools if not pool.designs for line in pool.lines),
        ],
        "steel_shares": [
            (damage_tables.steel_of(package, pool), pool.lines) for pool in pools if pool.designs
        ],
        "steel_under": [
            (pool.owner, tables.record_name(package, pool.first)) for pool in pools if pool.first != name
        ],
        "calibrations": lines.calibrations,
        "limits": limits,
        "split_notation": notation(
            [*(working.proof.lines if working.proof else ()), *working.split], is_bed=False
        ),
    }


def _as_shown(package: Package, name: str, working: RecordWorking) -> RecordResult:
    """With the marks in stressing order, and as waived where the project waives all that they fail."""
    result = package[RECORD_RESULTS][name]
    order = result.marks if working.is_bed or working.floor else marks_in_order(package[ORDER], name)
    marks = {mark: result.marks[mark] for mark in order}
    for mark, excepted in working.exceptions.items():
        strands = tuple(
            each._replace(status=excepted.status) if each.status == "fail" else each
            for each in marks[mark].strands
        )
        marks[mark] = marks[mark]._replace(
            status=excepted.status, disposition=excepted.disposition, strands=strands
        )
    place = {mark: index for index, mark in enumerate(marks)}
    return replace(
        result,
        marks=marks,
        outstanding=tuple(sorted(result.outstanding, key=lambda entry: place[entry.mark])),
        far_steps=tuple(sorted(result.far_steps, key=lambda step: place[step.mark])),
    )


def _failure(result: RecordResult, working: RecordWorking, checks: Sequence[Check]) -> str | None:
    if all(check.status != "fail" for check in checks):
        return None
    count, marks = working.open_failures, len(result.marks)
    if not count:
        return say("a check on the whole record failed")
    if working.is_bed:
        return say(
            Counted(
                "{count} strand of {all} out of tolerance",
                "{count} strands of {all} out of tolerance",
                count,
                all=marks,
            )
        )
    return say(
        Counted(
            "{count} tendon of {all} out of tolerance",
            "{count} tendons of {all} out of tolerance",
            count,
            all=marks,
        )
    )


def _steps_chart(package: Package, result: RecordResult) -> Figure | None:
    if len(result.theoretical_total_elongation) < 2:
        return None
    return elongation_by_step(
        package,
        list(result.theoretical_total_elongation),
        list(result.frictionless_total_elongation),
        list(result.mean_total_elongation),
    )
