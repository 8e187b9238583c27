"""Judge the record of a pretensioning bed, strand by strand."""

from dataclasses import replace

from ptreport.core.words import listed
from ptreport.elements.beds.aims import targets_at
from ptreport.elements.beds.results import Aim, BedResult, GroupResult
from ptreport.elements.beds.targets import BED_FORCE_AGREEMENT, BED_STRAND_STRESS
from ptreport.elements.records.agreement import bed_limit
from ptreport.elements.records.back_analysis import mean_of
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import MarkResult, Outstanding, RecordDetail, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.suspect import other_issue, suspect_data
from ptreport.elements.records.targets import RECORD_ANCHOR_SET
from ptreport.materials.equipment import steel_variables
from ptreport.rules.bands import check_agreement, check_deviation, check_reading
from ptreport.rules.tolerance import ON_THE_LIMIT


def judge_bed(site: Site, bed: BedResult) -> RecordResult:
    record, judge = site.record, site.judge
    if record.measured not in (None, "at_jack", "after_seating"):
        raise judge.refuse(
            ("measured",),
            "does not apply to a bed",
            "use at_jack for gross or after_seating for net elongation",
        )
    for mark, disposition in record.dispositions.items():
        if disposition.action == "lift_off":
            raise judge.refuse(
                ("dispositions", mark, "action"),
                "is not judged for a bed",
                "use accepted, and give the result as the reason",
            )
    if record.measured is None:
        judge.default(("measured",), "after_seating")
    groups = bed.detail.strand_marks
    temperatures = {found[0].temperature for found in site.readings.values()} - {None}
    rows = {temperature: targets_at(bed, temperature, judge) for temperature in temperatures}
    rows[None] = {name: group.detail.target for name, group in bed.groups.items()}
    aims = {mark: rows[found[0].temperature][groups[mark]] for mark, found in site.readings.items()}
    marks = {
        mark: _judge_strand(site, bed.groups[group], mark, aims.get(mark)) for mark, group in groups.items()
    }
    overloaded = tuple(mark for mark, aim in aims.items() if _is_overloaded(aim, marks[mark].force_by_gauge))
    if overloaded:
        what = f"{listed(overloaded)}: pulled on a STOP row, or beyond a limit that a capacity sets"
        judge.warn(("file",), what, "check the strands, the bed and the equipment for overload")
    site.check_calibrations(
        {reading: bed.detail.jack for found in site.readings.values() for reading in found}
    )
    tolerance = next(iter(bed.groups.values())).detail.setup.tolerance
    return RecordResult(
        count=len(site.readings),
        complete=len(site.readings) == len(marks),
        outstanding=tuple(Outstanding(mark, (1,)) for mark in marks if mark not in site.readings),
        mean_total_elongation=(mean_of([mark.measured for mark in marks.values()]),),
        theoretical_total_elongation=(),
        frictionless_total_elongation=(),
        group_deviation=mean_of([mark.deviation for mark in marks.values()]),
        fitted_mu=None,
        design_mu=None,
        mu_differs=False,
        fit_note=None,
        back_analysis=None,
        suspect=(
            *suspect_data(marks, site.readings, ()),
            *other_issue(site.readings, lambda r: bed.groups[groups[r.mark]].jack_force),
        ),
        far_steps=(),
        overloaded=overloaded,
        marks=marks,
        detail=RecordDetail(record, True, tolerance, record.measured or "after_seating"),
    )


def _judge_strand(site: Site, group: GroupResult, mark: str, aim: Aim | None) -> MarkResult:
    setup, judge, reel = group.detail.setup, site.judge, site.reel(mark)
    if aim is None:
        return MarkResult(
            "outstanding",
            None,
            group.net_elongation,
            None,
            (None,),
            (None,),
            reel=reel,
            remarks=site.remarks.get(mark),
        )
    reading, part, first_check = (site.readings[mark][0], f".marks.{mark}", len(judge.findings.checks))
    measured, expected = _compared(site, reading, aim)
    # Only the elastic part of the elongation follows the reel's stiffness; slips do not.
    actual = site.actual(setup.strand, reel)
    stiffness = actual.area * actual.modulus / group.strand_length
    pulled = aim.gauge_force - setup.group.initial_force - (setup.group.friction or 0.0)
    expected += pulled / stiffness - pulled / group.detail.tensioning.basic.stiffness
    ram_force = site.ram_force(reading, setup.bed.jack)
    gauge = ram_force and ram_force / setup.strands_on_jack
    variables = steel_variables(setup.strand)
    if tolerance := setup.tolerance:
        check_reading(judge, tolerance, measured, expected, f"{mark}, elongation", part)
        if gauge:
            on_force = replace(tolerance, allowance=0.0)
            check_deviation(judge, on_force, gauge, aim.gauge_force, f"{mark}, gauge force", part)
    if gauge:
        share = gauge / aim.gauge_force
        check_agreement(
            judge,
            BED_FORCE_AGREEMENT,
            abs(measured / expected - share),
            variables,
            where=mark,
            part=part,
            widened=lambda limit: bed_limit(
                tolerance, limit, measured=measured, expected=expected, gauge_share=share
            ),
        )
        # After the pull the strand is harped, and one that was pulled warm gains as it cools.
        gain = max(group.harping_force, group.design_force - aim.gauge_force)
        judge.check(BED_STRAND_STRESS, (gauge + gain) / setup.strand.area, variables, mark, part=part)
    if reading.draw_in is not None:
        judge.check(RECORD_ANCHOR_SET, reading.draw_in, {"a": setup.bed.live_end_seating}, mark, part=part)
    status, disposition = site.dispose(mark, first_check)
    implied = aim.gauge_force + stiffness * (measured - expected)
    return MarkResult(
        status,
        measured,
        expected,
        measured / expected - 1,
        (measured,),
        (measured,),
        implied,
        gauge,
        reading.draw_in,
        reel,
        reading.date,
        disposition,
        site.remarks.get(mark),
    )


def _is_overloaded(aim: Aim, gauge: float | None) -> bool:
    if not aim.allowed:
        return True
    return bool(
        gauge and aim.capped and aim.limits and gauge > aim.limits.gauge_force[1] * (1 + ON_THE_LIMIT)
    )


def _compared(site: Site, reading: Reading, aim: Aim) -> tuple[float, float]:
    """Net against net where the record allows it, and otherwise gross against gross."""
    if site.record.measured == "at_jack" or (reading.is_difference and reading.draw_in is None):
        return reading.elongation, aim.gross_elongation
    return reading.elongation - (
        (reading.draw_in or 0.0) if reading.is_difference else 0.0
    ), aim.net_elongation
