"""One tendon's verdict: from its own readings or those of its strands, with its disposition."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from ptreport.elements.records.back_analysis import mean_of
from ptreport.elements.records.lift_off import check_lift_off
from ptreport.elements.records.lost_steel import broken_steel, broken_strands
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import (
    FarStep,
    LengthResult,
    MarkDetail,
    MarkResult,
    Replacement,
    StrandResult,
)
from ptreport.elements.records.site import Site, worst_status
from ptreport.elements.records.steps import MeasuredSteps
from ptreport.elements.records.tendon_marks import MarkJudge, readings_of
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import LENGTH, at_mark, strand_of
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.bands import check_reading
from ptreport.rules.check import Check


class JudgedMark(NamedTuple):
    result: MarkResult
    far_steps: list[FarStep]


def judge_mark(site: Site, tendon: TendonResult, theory: Theory, mark: str) -> JudgedMark:
    """A tendon fails if any of its strands does."""
    checks, rows = site.judge.findings.checks, site.broken.get(mark, [])
    first_check, broken = len(checks), broken_steel(site.record, theory.cable, mark, rows)
    by_strand = any(reading.strand for reading in site.readings.get(mark, ()))
    numbers = range(1, theory.cable.design.strand_count + 1) if by_strand else [None]
    judges = [MarkJudge(site, tendon, theory, mark, number) for number in numbers]
    results = {number: one.result() for number, one in enumerate(judges, 1)}
    result, gone = results[1], broken_strands(rows)
    if by_strand:
        # A strand that broke before it was finished has no reading to wait for.
        counted = [
            each for number, each in results.items() if each.measured is not None or number not in gone
        ]
        result = _mean(counted or [result], results, site.readings[mark])
        if result.measured is not None and (lone := tendon.detail.lone):
            check_reading(
                site.judge, lone, measured=result.measured, target=result.theoretical, where=[at_mark(mark)]
            )
    status, disposition = site.dispose(mark, first_check, covers=check_lift_off(site, tendon, mark))
    own = checks[first_check:]
    result = result._replace(
        disposition=disposition,
        remarks=site.remarks.get(mark),
        strands=tuple(_strand(n, each, own, is_broken=n in gone) for n, each in results.items() if by_strand),
        lengths=_lengths(result, own, None),
        broken=broken,
        replacement=_replacement(site, theory, mark),
    )
    is_settled = result.measured is not None or status == "fail"
    result = result._replace(status=status if is_settled else "skipped" if result.is_lost else "outstanding")
    return JudgedMark(result, [step for one in judges for step in one.far_steps()])


def _mean(
    counted: Sequence[MarkResult], strands: Mapping[int, MarkResult], readings: Sequence[Reading]
) -> MarkResult:
    """The tendon that has the mean of the `counted` strands. A step counts once all of them have it."""
    details = [each.detail for each in counted if each.detail]
    totals = tuple(map(_mean_of_all, zip(*(each.totals for each in counted), strict=True)))
    theoretical = fmean(each.theoretical for each in counted)
    area = fmean(detail.strand.area for detail in details)
    modulus = fmean(detail.strand.area * detail.strand.modulus for detail in details) / area
    has_slip = any(each.dead_end_slip is not None for each in counted)
    return MarkResult(
        status="skipped",
        measured=totals[-1],
        theoretical=theoretical,
        deviation=None if totals[-1] is None else totals[-1] / theoretical - 1,
        steps=tuple(map(_mean_of_all, zip(*(each.steps for each in counted), strict=True))),
        totals=totals,
        force_by_gauge=mean_of(each.force_by_gauge for each in counted),
        anchor_set=max((each.anchor_set for each in counted if each.anchor_set is not None), default=None),
        reel=" + ".join(dict.fromkeys(each.reel for each in counted if each.reel)) or None,
        date=max((reading.date for reading in readings if reading.date), default=None),
        dead_end_slip=fmean(each.dead_end_slip or 0.0 for each in counted) if has_slip else None,
        detail=MarkDetail(
            readings,
            replace(details[0].strand, area=area, modulus=modulus),
            tuple(map(fmean, zip(*(detail.forces for detail in details), strict=True))),
            slip_is_measured=details[0].slip_is_measured,
            strands=strands,
        ),
    )


def _mean_of_all(values: Iterable[float | None]) -> float | None:
    given = list(values)
    return None if None in given else mean_of(given)


def _strand(number: int, result: MarkResult, checks: Sequence[Check], *, is_broken: bool) -> StrandResult:
    status = worst_status([check for check in checks if strand_of(check) == number])
    is_awaited = result.measured is None and status != "fail"
    return StrandResult(
        strand=number,
        status=("skipped" if is_broken else "outstanding") if is_awaited else status,
        measured=result.measured,
        theoretical=result.theoretical,
        deviation=result.deviation,
        steps=result.steps,
        dead_end_slip=result.dead_end_slip,
        force_by_elongation=result.force_by_elongation,
        force_by_gauge=result.force_by_gauge,
        anchor_set=result.anchor_set,
        reel=result.reel,
        is_broken=is_broken,
        lengths=_lengths(result, checks, number),
    )


def _lengths(result: MarkResult, checks: Sequence[Check], strand: int | None) -> tuple[LengthResult, ...]:
    """With their verdicts after the disposition."""
    own = [check for check in checks if strand_of(check) == strand]
    return tuple(
        length._replace(status=worst_status([c for c in own if c.place.get(LENGTH) == length.last_step]))
        for length in result.lengths
    )


def _replacement(site: Site, theory: Theory, mark: str) -> Replacement | None:
    if mark not in site.record.dispositions or (new_mark := site.record.new_marks.get(mark)) is None:
        return None
    readings = site.taken_out.get(mark, [])
    numbers: set[int | None] = {reading.strand for reading in readings if reading.strand} or {None}
    totals = (
        MeasuredSteps(site.record, theory, readings_of(readings, n)).totals for n in sorted(numbers, key=str)
    )
    last = (next((total for total in reversed(each) if total is not None), None) for each in totals)
    return Replacement(new_mark, mean_of(last))
