"""The numbers that the as-built chapters and the summary show beside a record's results."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Percent
from ptreport.elements.records.check_lines import CheckLines, CheckWorker, Totals, totals_of
from ptreport.elements.records.exceptions import ExceptedMark, excepted_marks
from ptreport.elements.records.fit_lines import FitProof, prove_fit
from ptreport.elements.records.floor_working import FloorAsBuilt, floor_working
from ptreport.elements.records.results import RECORD_RESULTS, MarkResult, designs_of
from ptreport.elements.records.steel_lines import LostSteel, lost_steel
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import LENGTH, MARK, mark_and_strand, strand_of
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.model import ToleranceRule
from ptreport.rules.summary import element_of
from ptreport.rules.tolerance import Tolerance

FEWEST_FOR_HISTOGRAM = 3
BAR_WIDTHS = (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5)


class PoolTolerance(NamedTuple):
    pool: Pool
    terms: ToleranceRule


class DeviationLimits(NamedTuple):
    low: Percent
    high: Percent


class HistogramBar(NamedTuple):
    low: Percent
    high: Percent
    marks: int


class FittedForce(NamedTuple):
    """The final force along the tendon, as points of distance and force."""

    design: Sequence[tuple[float, float]]
    fitted: Sequence[tuple[float, float]]


class OtherValues(NamedTuple):
    """What a mark is judged on beside its elongation. The first two are those of a bed's strand."""

    temperature: float | None
    target_force: float | None
    agreement: Percent | None
    stress: float | None
    lift_off: Percent | None


class RecordWorking(NamedTuple):
    """`open_failures` counts the failed marks that no waiver or disposition covers, and `waived` the others.

    `too_short` and `too_long` say on which sides of the tolerance the exceptions lie. `split` is the
    working that parts the fitted coefficient into curvature and wobble. The concrete `shortens` if that
    shows in the tendon's later pulls. `others` has a tendon's strand under `mark_and_strand`. `runs_on` is
    true if any reading runs from the start of its pull. Broken steel `has_limit` if a rule judges it.
    A `floor` has tables of its own, and no chart.
    """

    is_bed: bool
    basis: MeasuringBasis
    tolerance: ToleranceRule | None
    pools: tuple[PoolTolerance, ...]
    finished: int
    open_failures: int
    waived: int
    exceptions: Mapping[str, ExceptedMark]
    too_short: bool
    too_long: bool
    limits: Mapping[str, DeviationLimits]
    histogram: tuple[HistogramBar, ...]
    split: tuple[Line, ...]
    proof: FitProof | None
    shortens: bool
    force: FittedForce | None
    totals: Totals
    others: Mapping[str, OtherValues]
    lines: CheckLines
    has_holds: bool
    runs_on: bool
    lost_steel: LostSteel | None
    has_limit: bool
    floor: FloorAsBuilt | None


def work_out(results: Results) -> Mapping[str, RecordWorking]:
    """By record."""
    checks: dict[str, list[Check]] = {}
    for check in results.checks:
        checks.setdefault(element_of(check), []).append(check)
    worker = CheckWorker(results)
    return {
        name: _record(results, name, checks.get(f"records.{name}", ()), worker)
        for name in results[RECORD_RESULTS]
    }


def _record(results: Results, name: str, checks: Sequence[Check], worker: CheckWorker) -> RecordWorking:
    record, tendon = results[RECORD_RESULTS][name], results[TENDON_RESULTS].get(name)
    marks, tolerance, floor = record.marks, record.detail.tolerance, record.detail.floor
    on_each = tendon.detail.tolerances.get("single") if tendon else tolerance
    exceptions = excepted_marks(marks, [check for check in checks if check.status in ("fail", "waived")])
    deviations = {
        name: mark.deviation for name, mark in marks.items() if mark.deviation is not None and not floor
    }
    # A floor's chapter tells the usual causes only while they are still to be found.
    explained = [mark for mark in exceptions.values() if mark.status == "fail" or not floor]
    excepted = [part.deviation for mark in explained for part in mark.parts if part.deviation]
    tolerances = (own.detail.tolerance for own in designs_of(name, record).values())
    share = min((each.percent for each in tolerances if each), default=math.inf)
    proof = None
    if tendon and record.fitted_mu is not None:
        proof = prove_fit(record, Theory(tendon.detail.cable, record.detail.basis), record.fitted_mu)
    return RecordWorking(
        is_bed=tendon is None and floor is None,
        basis=record.detail.basis,
        tolerance=on_each.rule.tolerance if on_each else None,
        pools=_pools(tendon) if tendon else (),
        finished=len(marks) - len(record.outstanding),
        open_failures=sum(mark.status == "fail" for mark in exceptions.values()),
        waived=sum(mark.status == "waived" for mark in exceptions.values()),
        exceptions=exceptions,
        too_short=any(deviation < -share for deviation in excepted),
        too_long=any(deviation > share for deviation in excepted),
        limits=_limits(marks, tolerance) if tolerance and deviations else {},
        histogram=_histogram(list(deviations.values())),
        split=record.back_analysis.detail if record.back_analysis else (),
        proof=proof,
        shortens=any(pull.tendon == name for pull in results[LATER_PULLS].noticeable),
        force=_force(tendon, record.fitted_mu) if tendon and record.fitted_mu is not None else None,
        totals=totals_of(record),
        others=_others(marks, checks, worker),
        lines=worker.lines(name, checks),
        has_holds=tendon is not None and tendon.detail.cable.design.has_holds,
        runs_on=any(
            r.since == "pull" for mark in marks.values() if mark.detail for r in mark.detail.readings
        ),
        lost_steel=lost_steel(results, name),
        has_limit=any(worker.target_of(check) == "record.lost_steel" for check in checks),
        floor=floor_working(results, name, floor, checks) if floor else None,
    )


def _others(
    marks: Mapping[str, MarkResult], checks: Sequence[Check], worker: CheckWorker
) -> dict[str, OtherValues]:
    """For the marks that have any."""
    values = {
        (mark_and_strand(str(check.place[MARK]), strand_of(check)), worker.target_of(check)): check.value
        for check in checks
        if MARK in check.place and LENGTH not in check.place
    }
    strands = {
        mark_and_strand(name, number): each
        for name, mark in marks.items()
        if mark.detail
        for number, each in mark.detail.strands.items()
    }
    others = {}
    for name, mark in {**marks, **strands}.items():
        pull = mark.detail.pull if mark.detail else None
        found = OtherValues(
            temperature=mark.detail.readings[0].temperature if mark.detail and pull else None,
            target_force=pull.aim.gauge_force if pull and mark.force_by_gauge is not None else None,
            agreement=values.get((name, "bed.force_agreement" if pull else "record.force_agreement")),
            stress=values.get((name, "bed.strand_stress" if pull else "tendon.jacking_stress")),
            lift_off=values.get((name, "record.lift_off")),
        )
        if any(value is not None for value in found):
            others[name] = found
    return others


def _pools(tendon: TendonResult) -> tuple[PoolTolerance, ...]:
    together = tendon.detail.tolerances.get("together")
    if together is None or together.rule.tolerance is None:
        return ()
    return tuple(PoolTolerance(pool, together.rule.tolerance) for pool in tendon.detail.pools)


def _limits(marks: Mapping[str, MarkResult], tolerance: Tolerance) -> dict[str, DeviationLimits]:
    """Each mark has its own: the allowance and the rounding follow its reel, group and temperature."""
    limits = {}
    for name, mark in marks.items():
        low, high = tolerance.accepted(mark.theoretical)
        limits[name] = DeviationLimits(low / mark.theoretical - 1, high / mark.theoretical - 1)
    return limits


def _histogram(deviations: Sequence[float]) -> tuple[HistogramBar, ...]:
    if len(deviations) < FEWEST_FOR_HISTOGRAM:
        return ()
    spread, most_bars = max(deviations) - min(deviations), 2 + math.sqrt(len(deviations))
    width = next((width for width in BAR_WIDTHS if spread / width <= most_bars), spread / 8)
    counts = Counter(math.floor(deviation / width) for deviation in deviations)
    return tuple(HistogramBar(index * width, (index + 1) * width, count) for index, count in counts.items())


def _force(tendon: TendonResult, mu: float) -> FittedForce:
    cable = tendon.detail.cable
    return FittedForce(tendon.detail.final.outline(), cable.stress(cable.slack(mu))[-1].seated.outline())
