"""Judge the record of a post-tensioning tendon design."""

from collections.abc import Iterator, Mapping
from functools import partial

from ptreport.elements.records.agreement import tendon_limit
from ptreport.elements.records.back_analysis import Sample, back_analyse, mean_of
from ptreport.elements.records.far_steps import elongation_is_far, force_is_far
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import FarStep, MarkResult, Outstanding, RecordDetail, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.steps import end_of, gauge_forces, jack_for, on_basis, steps_and_totals
from ptreport.elements.records.suspect import off_target, other_issue, suspect_data
from ptreport.elements.records.targets import RECORD_ANCHOR_SET, RECORD_LIFT_OFF
from ptreport.elements.records.theory import Theory
from ptreport.elements.tendons.measured_mu import fit_differs, mean_design_mu
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.targets import RECORD_FORCE_AGREEMENT, TENDON_ELONGATION, TENDON_JACKING_STRESS
from ptreport.rules.bands import check_agreement, check_deviation, check_reading
from ptreport.rules.tolerance import NO_ELONGATION, Tolerance

# A pull to the very limit reads a little either side of it; beyond this it was another force.
GAUGE_SCATTER = 1.02


def judge_tendons(site: Site, tendon: TendonResult) -> RecordResult:
    cable, record, judge = tendon.detail.cable, site.record, site.judge
    if record.measured is None and any(
        step.elongation != sum(e.elongation_at_jack for e in step.ends.values()) for step in tendon.steps
    ):
        judge.default(("measured",), "at_jack")
    if record.readings is None and len(tendon.steps) > 1:
        judge.default(("readings",), "increments")
    theory = Theory(cable, record.measured or "at_jack")
    tolerances = judge.tolerances(TENDON_ELONGATION, cable.variables, tendon.length)
    theoretical = theory.totals(cable.strand, cable.jack_forces)
    if theoretical[-1] < NO_ELONGATION:
        raise judge.refuse(
            ("measured",), "leaves no elongation to compare with", "record the reading at full force instead"
        )
    _warn_of_recovery(site, tendon)
    marks, samples = {}, []
    far_steps: list[FarStep] = []
    for mark in tendon.marks:
        marks[mark], sample = _judge_mark(site, tendon, theory, tolerances, mark)
        samples += [sample] if any(total is not None for total in sample.totals) else []
        far_steps += _far_steps(site, tendon, theory, mark, marks[mark])
    site.check_calibrations({r: jack_for(tendon, r) for found in site.readings.values() for r in found})
    done = [mark for mark in marks.values() if mark.measured is not None]
    group_deviation = None
    if done:
        measured, expected = (
            sum(values) / len(done)
            for values in zip(*((m.measured or 0.0, m.theoretical) for m in done), strict=True)
        )
        group_deviation = measured / expected - 1
        if "group" in tolerances and len(done) == len(marks) > 1:
            check_deviation(judge, tolerances["group"], measured, expected, f"{len(done)} tendons")
    if "group" in tolerances and len(done) < len(marks) > 1:
        judge.skip(tolerances["group"].rule, "percent", "needs every tendon of the group to be stressed")
    on_total = tendon.detail.total_tolerance(theoretical[-1])
    suspect = [
        *suspect_data(marks, site.readings, theoretical),
        *off_target(marks, theoretical, on_total, cable.jack_forces[-1]),
        *other_issue(
            site.readings, lambda r: cable.ram_force(end_of(tendon, r), cable.jack_forces[r.step - 1])
        ),
    ]
    mu, note, analysis = back_analyse(theory, samples, record.assumed_wobble)
    design_mu = mean_design_mu(cable)
    return RecordResult(
        count=len(site.readings),
        complete=len(done) == len(marks),
        outstanding=tuple(
            Outstanding(
                name,
                tuple(
                    n
                    for n, (step, total) in enumerate(zip(mark.steps, mark.totals, strict=True), 1)
                    if step is None and total is None
                ),
            )
            for name, mark in marks.items()
            if mark.measured is None
        ),
        mean_total_elongation=tuple(
            mean_of(column) for column in zip(*(mark.totals for mark in marks.values()), strict=True)
        ),
        theoretical_total_elongation=tuple(theoretical),
        frictionless_total_elongation=tuple(theory.totals(cable.strand, cable.jack_forces, 0.0, 0.0)),
        group_deviation=group_deviation,
        fitted_mu=mu,
        design_mu=design_mu,
        mu_differs=fit_differs(
            mu, design_mu, analysis.interval, analysis.total_elongation[-1] / theoretical[-1]
        )
        if analysis
        else False,
        fit_note=note,
        back_analysis=analysis,
        suspect=tuple(suspect),
        far_steps=tuple(far_steps),
        overloaded=(),
        marks=marks,
        detail=RecordDetail(record, False, on_total, theory.basis),
    )


def _warn_of_recovery(site: Site, tendon: TendonResult) -> None:
    """Totals are judged against the design's elongation, which leaves out the concrete's shortening."""
    target = tendon.steps[-1].total_at_jack
    gain = site.later_pulls.most_total.get(tendon.detail.cable.name, target) - target
    widths = [tolerance.half_width(target) for tolerance in tendon.detail.tolerances.values()]
    if widths and gain > min(widths) / 2:
        what = (
            f"sound tendons read up to {100 * gain / target:.1f} % more than the calculated total,"
            " since later pulls take up the concrete's shortening, and the limits do not allow for that"
        )
        site.judge.warn(
            (), what, "review the tendons near either limit against the schedule's expected totals"
        )


def _judge_mark(
    site: Site, tendon: TendonResult, theory: Theory, tolerances: Mapping[str, Tolerance], mark: str
) -> tuple[MarkResult, Sample]:
    cable, judge, readings = theory.cable, site.judge, site.readings.get(mark, [])
    part, first_check, reel = f".marks.{mark}", len(judge.findings.checks), site.reel(mark)
    strand = site.actual(cable.strand, reel)
    steps, totals = steps_and_totals(site, tendon, readings)
    by_gauge = gauge_forces(site, tendon, readings)
    forces = [by_gauge.get(index, force) for index, force in enumerate(cable.jack_forces)]
    expected, measured = theory.totals(strand, cable.jack_forces)[-1], totals[-1]
    if per_step := tolerances.get("step"):
        for number, (value, ends) in enumerate(
            zip(steps, theory.by_end(strand, cable.jack_forces), strict=True), 1
        ):
            if value is not None and sum(ends.values()) > NO_ELONGATION:
                where = f"{mark}, step {number}"
                accepted = site.later_pulls.accepted_sum(per_step, cable.name, number, ends)
                check_reading(judge, per_step, value, sum(ends.values()), where, part, accepted=accepted)
    implied = None
    if measured is not None:
        # The check on a lone tendon is that of its pool, and so has the whole record as its subject.
        on_total = [
            check_reading(judge, tolerance, measured, expected, mark, subject)
            for tolerance, subject in ((tolerances.get("single"), part), (tendon.detail.lone, ""))
            if tolerance
        ]
        outside = any(check.status == "fail" for check in on_total)
        implied = theory.implied_force(strand, forces, measured) if outside or by_gauge else None
        if by_gauge:
            tolerance = tolerances.get("single") or per_step
            check_agreement(
                judge,
                RECORD_FORCE_AGREEMENT,
                abs((implied or 0.0) / forces[-1] - 1),
                cable.variables,
                where=mark,
                part=part,
                widened=partial(
                    tendon_limit, tolerance, theory=theory, strand=strand, forces=forces, measured=measured
                ),
            )
    if any(force > GAUGE_SCATTER * cable.jack_forces[index] for index, force in by_gauge.items()):
        judge.check(
            TENDON_JACKING_STRESS,
            max(by_gauge.values()) / cable.area,
            cable.variables,
            f"{mark}, by gauge",
            part=part,
        )
    draw_in = max(
        (reading.draw_in - _recovery(theory, reading) for reading in readings if reading.draw_in is not None),
        default=None,
    )
    if draw_in is not None:
        judge.check(RECORD_ANCHOR_SET, draw_in, {"a": cable.design.anchor_set}, mark, part=part)
    status, disposition = site.dispose(mark, first_check, upheld=_lift_off_holds(site, tendon, mark, part))
    result = MarkResult(
        status=status if measured is not None or status == "fail" else "outstanding",
        measured=measured,
        theoretical=expected,
        deviation=None if measured is None else measured / expected - 1,
        steps=tuple(steps),
        totals=tuple(totals),
        force_by_elongation=implied,
        force_by_gauge=by_gauge.get(len(forces) - 1),
        anchor_set=draw_in,
        reel=reel,
        date=max((reading.date for reading in readings if reading.date), default=None),
        disposition=disposition,
        remarks=site.remarks.get(mark),
    )
    return result, Sample(strand, forces, totals)


def _far_steps(
    site: Site, tendon: TendonResult, theory: Theory, mark: str, result: MarkResult
) -> Iterator[FarStep]:
    """Each reading against its own target, so that one end cannot make up for the other either."""
    cable, tolerances = theory.cable, tendon.detail.tolerances
    by_step = theory.by_end(site.actual(cable.strand, result.reel), cable.jack_forces)
    tolerance = tolerances.get("step") or tolerances.get("single")
    for reading in site.readings.get(mark, ()):
        index = reading.step - 1
        ends, target_force = by_step[index], cable.jack_forces[index]
        force = gauge_forces(site, tendon, [reading]).get(index)
        if force is not None and not force_is_far(force, target_force):
            force = None
        is_one_of_two = reading.end is not None and len(ends) > 1 and not reading.is_total
        end = reading.end if is_one_of_two else None
        elongation = on_basis(site, reading) if is_one_of_two else result.steps[index]
        # A tendon's only pull is its total, which has a check of its own.
        is_judged = tolerance is not None and len(by_step) == 1 and not is_one_of_two
        expected = site.later_pulls.expected_sum(cable.name, reading.step, {end: ends[end]} if end else ends)
        if elongation is not None and (
            is_judged or not elongation_is_far(elongation, expected, result.theoretical, tolerance)
        ):
            elongation = None
        if force is not None or elongation is not None:
            yield FarStep(
                mark=mark,
                step=reading.step,
                end=reading.end or tendon.steps[index].end,
                force_by_gauge=force,
                target_force=target_force,
                elongation=elongation,
                target_elongation=ends[end] if end else sum(ends.values()),
            )


def _recovery(theory: Theory, reading: Reading) -> float:
    """What the strand in the jack gives back, besides the set, as the jack is let down to the datum force."""
    cable = theory.cable
    jack = cable.jack(reading.end or cable.design.stressing[reading.step - 1].ends[0])
    if theory.basis != "at_jack" or not jack or not jack.strand_length:
        return 0.0
    return (
        (1 - cable.design.datum) * cable.jack_forces[reading.step - 1] * jack.strand_length / cable.stiffness
    )


def _lift_off_holds(site: Site, tendon: TendonResult, mark: str, part: str) -> bool:
    """A lift-off test clears a tendon only if its own check passes."""
    disposition = site.record.dispositions.get(mark)
    if disposition is None or disposition.force is None:
        return True
    end = disposition.end or list(tendon.steps[-1].ends)[-1]
    calculated = getattr(tendon.steps[-1].seated, end) * tendon.steel_area
    deviation = abs(disposition.force / calculated - 1)
    checks = site.judge.check(
        RECORD_LIFT_OFF, deviation, tendon.detail.cable.variables, f"{mark}, {end} end", part=part
    )
    return all(check.status != "fail" for check in checks)
