"""Judge the record of a post-tensioning tendon design as a whole."""

from collections.abc import Iterator, Mapping
from functools import partial

from ptreport.core.printing import Digits
from ptreport.core.words import Message
from ptreport.elements.records.back_analysis import Sample, back_analyse, mean_of
from ptreport.elements.records.far_steps import far_steps
from ptreport.elements.records.model import DEFAULT_READINGS
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import FarStep, MarkResult, Outstanding, RecordDetail, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.steps import end_of, jack_for
from ptreport.elements.records.suspect import off_target, other_issue, suspect_data
from ptreport.elements.records.tendon_marks import MarkJudge
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import NEEDS_EVERY_TENDON, over_tendons
from ptreport.elements.tendons.measured_mu import fit_differs, mean_design_mu
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.targets import TENDON_ELONGATION
from ptreport.rules.bands import check_deviation
from ptreport.rules.judge import Judge
from ptreport.rules.tolerance import NO_ELONGATION, Tolerance

DEFAULT_BASIS: MeasuringBasis = "at_jack"


def judge_tendons(site: Site, tendon: TendonResult) -> RecordResult:
    """Check each tendon and their mean, and fit the friction to what they read."""
    cable, judge = tendon.detail.cable, site.judge
    _note_defaults(site, tendon)
    theory = Theory(cable, site.record.measured or cable.design.measured)
    tolerances = judge.tolerances(TENDON_ELONGATION, cable.variables, tendon.length)
    theoretical = theory.predict(cable.strand, cable.jack_forces).totals
    if theoretical[-1] < NO_ELONGATION:
        raise judge.refuse(
            ("measured",), "leaves no elongation to compare with", "record the reading at full force instead"
        )
    _warn_of_recovery(site, tendon)
    marks: dict[str, MarkResult] = {}
    samples: list[Sample] = []
    far: list[FarStep] = []
    for mark in tendon.marks:
        one = MarkJudge(site, tendon, theory, mark)
        marks[mark] = one.result()
        if any(total is not None for total in one.totals):
            samples.append(Sample(one.strand, one.forces, one.totals))
        far += far_steps(site, tendon, theory, mark, marks[mark])
    site.check_calibrations(partial(jack_for, tendon))
    group_deviation = _judge_mean(judge, tolerances.get("group"), marks)
    on_total = tendon.detail.total_tolerance(theoretical[-1])
    note, mu, analysis = back_analyse(theory, samples, site.record.assumed_wobble)
    design_mu = mean_design_mu(cable)
    outstanding = tuple(_outstanding(marks))
    return RecordResult(
        count=len(site.readings),
        complete=not outstanding,
        outstanding=outstanding,
        mean_total_elongation=tuple(map(mean_of, zip(*(m.totals for m in marks.values()), strict=True))),
        theoretical_total_elongation=theoretical,
        frictionless_total_elongation=theory.predict(
            cable.strand, cable.jack_forces, mu=0.0, wobble=0.0
        ).totals,
        group_deviation=group_deviation,
        fitted_mu=mu,
        design_mu=design_mu,
        mu_differs=analysis is not None
        and fit_differs(mu, design_mu, analysis.interval, analysis.total_elongation[-1] / theoretical[-1]),
        fit_note=note,
        back_analysis=analysis,
        suspect=(
            *suspect_data(marks, site.readings, theoretical),
            *off_target(marks, theoretical, on_total, cable.jack_forces[-1]),
            *other_issue(site.readings, partial(_target_force, tendon)),
        ),
        far_steps=tuple(far),
        overloaded=(),
        marks=marks,
        detail=RecordDetail(on_total, theory.basis),
    )


def _note_defaults(site: Site, tendon: TendonResult) -> None:
    """Only where another choice would change the result."""
    if site.record.measured is None and any(
        step.elongation != sum(end.elongation_at_jack for end in step.ends.values()) for step in tendon.steps
    ):
        site.judge.default(("measured",), DEFAULT_BASIS)
    if site.record.readings is None and len(tendon.steps) > 1:
        site.judge.default(("readings",), DEFAULT_READINGS)


def _warn_of_recovery(site: Site, tendon: TendonResult) -> None:
    """Totals are judged against the design's elongation, which leaves out the concrete's shortening."""
    target = tendon.steps[-1].total_at_jack
    gain = site.later_pulls.most_total.get(tendon.detail.cable.name, target) - target
    widths = [tolerance.half_width(target) for tolerance in tendon.detail.tolerances.values()]
    if widths and gain > min(widths) / 2:
        what = Message(
            "sound tendons read up to {percent} % more than the calculated total,"
            " since later pulls take up the concrete's shortening, and the limits do not allow for that",
            percent=Digits(100 * gain / target, 1),
        )
        remedy = Message("review the tendons near either limit against the schedule's expected totals")
        site.judge.warn((), what, remedy)


def _judge_mean(judge: Judge, tolerance: Tolerance | None, marks: Mapping[str, MarkResult]) -> float | None:
    """The deviation of the finished tendons' mean. It is checked once all of them are finished."""
    done = [mark for mark in marks.values() if mark.measured is not None]
    measured, expected = mean_of(mark.measured for mark in done), mean_of(mark.theoretical for mark in done)
    if tolerance and len(done) < len(marks) and len(marks) > 1:
        judge.skip(tolerance.rule, "percent", NEEDS_EVERY_TENDON)
    if measured is None or expected is None:
        return None
    if tolerance and len(done) == len(marks) > 1:
        check_deviation(judge, tolerance, measured=measured, target=expected, where=[over_tendons(len(done))])
    return measured / expected - 1


def _outstanding(marks: Mapping[str, MarkResult]) -> Iterator[Outstanding]:
    for name, mark in marks.items():
        if mark.measured is None:
            by_step = enumerate(zip(mark.steps, mark.totals, strict=True), 1)
            yield Outstanding(
                name, tuple(n for n, (step, total) in by_step if step is None and total is None)
            )


def _target_force(tendon: TendonResult, reading: Reading) -> float:
    cable = tendon.detail.cable
    return cable.ram_force(end_of(tendon, reading), cable.jack_forces[reading.step - 1])
