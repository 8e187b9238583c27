"""Judge the record of a pretensioning bed, strand by strand."""

from functools import partial
from typing import NamedTuple

from ptreport.core.words import Message, listed
from ptreport.elements.beds.aims import targets_at
from ptreport.elements.beds.results import Aim, BedResult, GroupResult
from ptreport.elements.beds.targets import BED_FORCE_AGREEMENT, BED_STRAND_STRESS
from ptreport.elements.records import reels
from ptreport.elements.records.agreement import bed_limit
from ptreport.elements.records.back_analysis import mean_of
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import (
    AimedAt,
    MarkDetail,
    MarkResult,
    Outstanding,
    RecordDetail,
    RecordResult,
    Replacement,
)
from ptreport.elements.records.site import Site, part_of
from ptreport.elements.records.suspect import other_issue, suspect_data
from ptreport.elements.records.targets import RECORD_ANCHOR_SET
from ptreport.elements.records.words import OF_ELONGATION, OF_GAUGE_FORCE, at_mark
from ptreport.materials.equipment import steel_variables
from ptreport.rules.bands import check_agreement, check_deviation, check_reading
from ptreport.rules.tolerance import ON_THE_LIMIT


class StrandPull(NamedTuple):
    """One strand's elongation beside that expected of it, and its force by gauge."""

    measured: float
    expected: float
    gauge: float | None


def judge_bed(site: Site, bed: BedResult) -> RecordResult:
    """Check each strand against the row of the crew's card for its temperature."""
    record, judge = site.record, site.judge
    _refuse_what_suits_only_tendons(site)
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
        what = Message(
            "{marks}: pulled on a STOP row, or beyond a limit that a capacity sets", marks=listed(overloaded)
        )
        judge.warn(("file",), what, Message("check the strands, the bed and the equipment for overload"))
    site.check_calibrations(lambda _: bed.detail.jack)
    tolerance = next(iter(bed.groups.values())).detail.setup.tolerance
    return RecordResult(
        count=len(site.readings),
        complete=len(site.readings) == len(marks),
        outstanding=tuple(Outstanding(mark, (1,)) for mark in marks if mark not in site.readings),
        mean_total_elongation=(mean_of(mark.measured for mark in marks.values()),),
        theoretical_total_elongation=(),
        frictionless_total_elongation=(),
        group_deviation=mean_of(mark.deviation for mark in marks.values()),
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
        detail=RecordDetail(tolerance, record.measured or "after_seating"),
    )


def _refuse_what_suits_only_tendons(site: Site) -> None:
    record, judge = site.record, site.judge
    if record.measured not in (None, "at_jack", "after_seating"):
        raise judge.refuse(
            ("measured",),
            "does not apply to a bed",
            "use at_jack for gross or after_seating for net elongation",
        )
    for key in ("let_down_to", "wires_per_strand"):
        if getattr(record, key) is not None:
            raise judge.refuse((key,), "does not apply to a bed", "leave it out")
    for mark, disposition in record.dispositions.items():
        if disposition.action == "lift_off":
            raise judge.refuse(
                ("dispositions", mark, "action"),
                "is not judged for a bed",
                "use accepted, and give the result as the reason",
            )


def _judge_strand(site: Site, group: GroupResult, mark: str, aim: Aim | None) -> MarkResult:
    """There is no `aim` for a strand without a reading."""
    setup = group.detail.setup
    from_reels = site.reels.of(mark, site.readings.get(mark, []), setup.strand, 1)
    reel, replacement = reels.label(from_reels), None
    if mark in site.record.dispositions and (new_mark := site.record.new_marks.get(mark)):
        first = site.taken_out.get(mark)
        replacement = Replacement(new_mark, _compared(site, first[0])[0] if first else None)
    if aim is None:
        return MarkResult(
            status="outstanding",
            measured=None,
            theoretical=group.net_elongation,
            deviation=None,
            steps=(None,),
            totals=(None,),
            reel=reel,
            disposition=site.dispose(mark, len(site.judge.findings.checks)).disposition
            if replacement
            else None,
            remarks=site.remarks.get(mark),
            replacement=replacement,
        )
    reading, first_check = site.readings[mark][0], len(site.judge.findings.checks)
    measured, is_gross = _compared(site, reading)
    expected = aim.gross_elongation if is_gross else aim.net_elongation
    # Only the elastic part of the elongation follows the reel's stiffness; slips do not.
    actual = reels.mixed(from_reels, setup.strand)
    stiffness = actual.area * actual.modulus / group.strand_length
    pulled = aim.gauge_force - setup.group.initial_force
    if setup.group.friction is not None:
        pulled -= setup.group.friction
    expected += pulled / stiffness - pulled / group.detail.tensioning.basic.stiffness
    ram_force = site.ram_force(reading, setup.bed.jack)
    gauge = None if ram_force is None else ram_force / setup.strands_on_jack
    _check_strand(site, group, aim, reading, StrandPull(measured=measured, expected=expected, gauge=gauge))
    status, disposition = site.dispose(mark, first_check)
    return MarkResult(
        status=status,
        measured=measured,
        theoretical=expected,
        deviation=measured / expected - 1,
        steps=(measured,),
        totals=(measured,),
        force_by_elongation=aim.gauge_force + stiffness * (measured - expected),
        force_by_gauge=gauge,
        anchor_set=reading.draw_in,
        reel=reel,
        date=reading.date,
        disposition=disposition,
        remarks=site.remarks.get(mark),
        replacement=replacement,
        detail=MarkDetail([site.with_jack(reading, setup.bed.jack)], actual, pull=AimedAt(aim, is_gross)),
    )


def _check_strand(site: Site, group: GroupResult, aim: Aim, reading: Reading, pull: StrandPull) -> None:
    judge, setup, (measured, expected, gauge) = site.judge, group.detail.setup, pull
    here, part = at_mark(reading.mark), part_of(reading.mark)
    if tolerance := setup.tolerance:
        check_reading(
            judge, tolerance, measured=measured, target=expected, where=[here, OF_ELONGATION], part=part
        )
        if gauge is not None:
            on_force, where = tolerance._replace(allowance=0.0), [here, OF_GAUGE_FORCE]
            check_deviation(judge, on_force, measured=gauge, target=aim.gauge_force, where=where, part=part)
    if gauge is not None:
        share, variables = gauge / aim.gauge_force, steel_variables(setup.strand)
        check_agreement(
            judge,
            BED_FORCE_AGREEMENT,
            abs(measured / expected - share),
            variables,
            where=[here],
            part=part,
            widened=partial(bed_limit, tolerance, measured=measured, expected=expected, gauge_share=share),
        )
        # After the pull the strand is harped, and one that was pulled warm gains as it cools.
        gain = max(group.harping_force, group.design_force - aim.gauge_force)
        judge.check(BED_STRAND_STRESS, (gauge + gain) / setup.strand.area, variables, [here], part=part)
    if reading.draw_in is not None:
        judge.check(RECORD_ANCHOR_SET, reading.draw_in, {"a": setup.bed.live_end_seating}, [here], part=part)


def _is_overloaded(aim: Aim, gauge: float | None) -> bool:
    if not aim.allowed:
        return True
    return bool(
        gauge and aim.capped and aim.limits and gauge > aim.limits.gauge_force[1] * (1 + ON_THE_LIMIT)
    )


def _compared(site: Site, reading: Reading) -> tuple[float, bool]:
    """The measured elongation, and whether it is gross. It is net where the record allows that."""
    if site.record.measured == "at_jack":
        return reading.elongation, True
    if not reading.is_difference:
        return reading.elongation, False
    if reading.draw_in is None:
        return reading.elongation, True
    return reading.elongation - reading.draw_in, False
