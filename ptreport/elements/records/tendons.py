"""Judge the record of a post-tensioning tendon design as a whole."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ptreport.core.printing import Digits
from ptreport.core.words import Message
from ptreport.elements.records.back_analysis import Sample, back_analyse, mean_of
from ptreport.elements.records.expected import basis_of
from ptreport.elements.records.far_steps import LEAST_INCREMENTS
from ptreport.elements.records.gauges import end_of, jack_for, target_force
from ptreport.elements.records.model import DEFAULT_READINGS, DEFAULT_WIRES
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import FarStep, MarkResult, Outstanding, RecordDetail, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.suspect import of_holds, off_target, other_issue, slip_left_blank, suspect_data
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.whole_mark import judge_mark
from ptreport.elements.records.words import NEEDS_EVERY_TENDON, over_tendons
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.measured_mu import fit_differs, mean_design_mu
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.targets import TENDON_ELONGATION
from ptreport.rules.bands import check_deviation
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator
from ptreport.rules.tolerance import NO_ELONGATION, Tolerance

DEFAULT_BASIS: MeasuringBasis = "at_jack"


def judge_tendons(site: Site, tendon: TendonResult) -> RecordResult:
    """Check each tendon and their mean, and fit the friction to what they read."""
    cable = tendon.detail.cable
    marks, far, theory = judge_each(site, tendon, Theory(cable, basis_of(site.record, cable)))
    site.check_calibrations(partial(jack_for, cable))
    result = without_fit(site, tendon, marks, far, theory)
    samples = [
        Sample(found.strand, found.forces, mark.totals, found.slip_is_measured)
        for mark in marks.values()
        if (found := mark.detail) and any(total is not None for total in mark.totals)
    ]
    note, mu, analysis = back_analyse(theory, samples, site.record.assumed_wobble)
    theoretical, design_mu = result.theoretical_total_elongation, mean_design_mu(cable)
    return replace(
        result,
        frictionless_total_elongation=theory.predict(
            cable.strand, cable.jack_forces, mu=0.0, wobble=0.0
        ).totals,
        fitted_mu=mu,
        design_mu=design_mu,
        mu_differs=analysis is not None
        and _tape_tells(analysis.total_elongation[-1] - theoretical[-1], result.detail.tolerance, marks)
        and fit_differs(mu, design_mu, analysis.interval, analysis.total_elongation[-1] / theoretical[-1]),
        fit_note=note,
        back_analysis=analysis,
        suspect=(*suspect_data(marks, site.readings, theoretical, theory.expected_steps), *result.suspect),
    )


def judge_each(
    site: Site, tendon: TendonResult, assumed: Theory
) -> tuple[dict[str, MarkResult], list[FarStep], Theory]:
    """Each tendon's result, the steps that are far from their target, and the theory of them all."""
    cable = tendon.detail.cable
    _note_defaults(site, tendon)
    _check_let_down(site, assumed)
    slips = [any(reading.slip is not None for reading in found) for found in site.readings.values()]
    theory = assumed.given(slip_is_measured=bool(slips) and all(slips))
    if theory.total(cable.strand, cable.jack_forces) < NO_ELONGATION:
        raise site.judge.refuse(
            ("measured",), "leaves no elongation to compare with", "record the reading at full force instead"
        )
    # Asking lists the rules among those that were used.
    site.judge.rules(TENDON_ELONGATION, cable.variables)
    _warn_of_recovery(site, tendon)
    marks: dict[str, MarkResult] = {}
    far: list[FarStep] = []
    for mark in tendon.marks:
        marks[mark], far_steps = judge_mark(site, tendon, assumed, mark)
        far += far_steps
    return marks, far, theory


def without_fit(
    site: Site,
    tendon: TendonResult,
    marks: Mapping[str, MarkResult],
    far: Sequence[FarStep],
    theory: Theory,
    *,
    place: Locator | None = None,
) -> RecordResult:
    """Check the mean of the judged `marks`. A record of several designs tells them apart by the `place`."""
    cable = tendon.detail.cable
    theoretical = theory.predict(cable.strand, cable.jack_forces).totals
    on_total = tendon.detail.total_tolerance(theoretical[-1])
    outstanding = tuple(_outstanding(marks, cable))
    return RecordResult(
        count=len(site.readings),
        complete=not outstanding,
        outstanding=outstanding,
        mean_total_elongation=tuple(map(mean_of, zip(*(m.totals for m in marks.values()), strict=True))),
        theoretical_total_elongation=theoretical,
        frictionless_total_elongation=(),
        group_deviation=_judge_mean(site.judge, tendon.detail.tolerances.get("group"), marks, place),
        fitted_mu=None,
        design_mu=None,
        mu_differs=False,
        fit_note=None,
        back_analysis=None,
        suspect=(
            *of_holds(marks, site.readings, tendon),
            *slip_left_blank(site.readings, cable),
            *off_target(marks, theoretical, on_total, cable.jack_forces[-1]),
            *other_issue(site.readings, partial(_target_force, tendon)),
        ),
        far_steps=tuple(far),
        overloaded=(),
        marks=marks,
        detail=RecordDetail(on_total, theory.basis),
    )


def _tape_tells(difference: float, tolerance: Tolerance | None, marks: Mapping[str, MarkResult]) -> bool:
    """On a short tendon one increment of the tape is worth much friction, so good readings prove none."""
    if tolerance is None or any(mark.status in ("fail", "waived") for mark in marks.values()):
        return True
    return abs(difference) > LEAST_INCREMENTS * tolerance.increment


def _note_defaults(site: Site, tendon: TendonResult) -> None:
    """Only where another choice would change the result."""
    is_default = site.record.measured is None and tendon.detail.cable.design.measured == DEFAULT_BASIS
    if is_default and any(
        step.elongation != sum(end.elongation_at_jack for end in step.ends.values()) for step in tendon.steps
    ):
        site.judge.default(("measured",), DEFAULT_BASIS)
    runs_on = any(reading.since == "pull" for found in site.readings.values() for reading in found)
    if (
        site.record.readings is None
        and len(tendon.steps) > 1
        and not (runs_on and tendon.detail.cable.design.has_holds)
    ):
        site.judge.default(("readings",), DEFAULT_READINGS)
    if site.record.wires_per_strand is None and any(
        row.wires for rows in site.broken.values() for row in rows
    ):
        site.judge.default(("wires_per_strand",), str(DEFAULT_WIRES))


def _check_let_down(site: Site, theory: Theory) -> None:
    """The key tells how much of the stretch in the jack comes off a reading, so there must be some."""
    if site.record.let_down_to != "zero":
        return
    cable, key = theory.cable, ("let_down_to",)
    if theory.basis != "at_jack":
        what = f"has no use with readings that are measured {theory.basis}, without the strand in the jack"
        raise site.judge.refuse(key, what, "leave it out, or measure at_jack")
    if not any(cable.stretch_in_jack(end, 1.0) for forces in cable.end_forces for end in forces):
        what = "needs the length of strand in the jack"
        raise site.judge.refuse(key, what, "give the tendon a jack with its 'strand_length'")


def _warn_of_recovery(site: Site, tendon: TendonResult) -> None:
    """Totals are judged against the design's elongation, which leaves out the concrete's shortening."""
    target = tendon.steps[-1].total_expected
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


def _judge_mean(
    judge: Judge, tolerance: Tolerance | None, marks: Mapping[str, MarkResult], place: Locator | None
) -> float | None:
    """The deviation of the finished tendons' mean. It is checked once all of them are finished."""
    marks = {name: mark for name, mark in marks.items() if not mark.is_lost}
    done = [mark for mark in marks.values() if mark.measured is not None]
    measured, expected = mean_of(mark.measured for mark in done), mean_of(mark.theoretical for mark in done)
    if tolerance and len(done) < len(marks) and len(marks) > 1:
        judge.skip(tolerance.rule, "percent", NEEDS_EVERY_TENDON)
    if measured is None or expected is None:
        return None
    if tolerance and len(done) == len(marks) > 1:
        check_deviation(
            judge, tolerance, measured=measured, target=expected, where=[place, over_tendons(len(done))]
        )
    return measured / expected - 1


def _outstanding(marks: Mapping[str, MarkResult], cable: Cable) -> Iterator[Outstanding]:
    """A hold is not waited for once a later step of its pull has been read."""
    for name, mark in marks.items():
        if mark.measured is None and not mark.is_lost:
            read = [pair != (None, None) for pair in zip(mark.steps, mark.totals, strict=True)]
            steps = (index + 1 for index, pull in enumerate(cable.pulls) if not any(read[index : pull.stop]))
            yield Outstanding(name, tuple(steps))


def _target_force(tendon: TendonResult, reading: Reading) -> float:
    cable = tendon.detail.cable
    return cable.ram_force(end_of(cable, reading), target_force(cable, reading))
