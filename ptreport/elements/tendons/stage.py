"""Stress each tendon design, work out what the crew reads, and judge it."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import HOUR
from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable, jack_names
from ptreport.elements.tendons.checks import check_tendon
from ptreport.elements.tendons.gauges import crew_pressures
from ptreport.elements.tendons.geometry import build_path, placing_table
from ptreport.elements.tendons.joints import cut_lengths, refuse_unfit_steps
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.pools import POOLS, Pool, pools_by_design
from ptreport.elements.tendons.results import (
    TENDON_RESULTS,
    EndResult,
    PlacingPoint,
    Quantities,
    Relaxation,
    Stresses,
    TendonDetail,
    TendonResult,
)
from ptreport.elements.tendons.review import review_inputs, review_steps
from ptreport.elements.tendons.sources import BURNS
from ptreport.elements.tendons.steps import step_results
from ptreport.elements.tendons.targets import OF_TENDONS, RECORD_FORCE_AGREEMENT, TENDON_ELONGATION
from ptreport.materials.model import DUCTS, JACKS, STRANDS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.reading.schema import Default
from ptreport.rules.bands import agreement_limit
from ptreport.rules.judge import Judge

STEEL_DENSITY = 7850.0
# Beyond this friction exponent, e^-20 of the force would arrive: the input cannot be meant.
MAX_FRICTION = 20.0
_LOW_RELAXATION = Message("low")


def _run(inputs: Inputs) -> Outcome[Mapping[str, TendonResult]]:
    strands, ducts, jacks = inputs[STRANDS], inputs[DUCTS], inputs[JACKS]

    def calculate(name: str, tendon: Tendon, judge: Judge) -> TendonResult:
        judge.require_cover("tendon", OF_TENDONS)
        path = build_path(tendon, ducts, judge)
        own_ducts = {segment.duct: ducts[segment.duct] for segment in path.segments}
        own_jacks = {jack: jacks[jack] for jack in jack_names(tendon)}
        return _calculate(Cable(name, tendon, strands[tendon.strand], path, own_ducts, own_jacks), judge)

    outcome = for_each(inputs, TENDONS, calculate)
    return Outcome({**outcome.product, **dict(_pooled(outcome.product, inputs[POOLS]))}, outcome.findings)


def _pooled(results: Mapping[str, TendonResult], owned: Sequence[Pool]) -> Iterator[tuple[str, TendonResult]]:
    """The designs that have a tolerance on all tendons together, each with its pools."""
    rule_of = {
        name: (together.rule.id, together.percent)
        for name, result in results.items()
        if (together := result.detail.tolerances.get("together"))
    }
    for name, pools in pools_by_design(owned, rule_of).items():
        result = results[name]._replace(detail=results[name].detail._replace(pools=tuple(pools)))
        is_lone = len(result.marks) == 1 and any(len(pool.designs) == 1 for pool in pools)
        yield name, _as_lone(result) if is_lone else result


def _as_lone(result: TendonResult) -> TendonResult:
    """The mean of its pool is its own total, so the crew must be given those limits."""
    lone = result.detail.tolerances["together"]
    if single := result.detail.tolerances.get("single"):
        lone = lone._replace(increment=single.increment, rounding=single.rounding)
    detail = result.detail._replace(lone=lone)

    def reading(end: EndResult) -> EndResult:
        tolerance = detail.pull_tolerance(end.expected) or lone
        return end._replace(reading=tolerance.band(end.expected))

    steps = tuple(
        step._replace(
            total_reading=(detail.total_tolerance(step.total_expected) or lone).band(step.total_expected),
            ends={name: reading(end) for name, end in step.ends.items()},
        )
        for step in result.steps
    )
    return result._replace(steps=steps, detail=detail)


def _calculate(cable: Cable, judge: Judge) -> TendonResult:
    design, path = cable.design, cable.path
    slack = cable.slack()
    if slack.friction > MAX_FRICTION:
        raise judge.refuse(
            ("path",), "friction leaves no force at the far end", "check mu, wobble, angles and their units"
        )
    refuse_unfit_steps(design, path, judge)
    review_inputs(cable, judge)
    steps = cable.stress(slack)
    remarks = review_steps(cable, steps, judge)
    tolerances = judge.tolerances(TENDON_ELONGATION, cable.variables, path.length)
    results = tuple(step_results(cable, steps, tolerances, judge))
    check_tendon(cable, results, judge)
    if cable.strand.relaxation is None:
        judge.findings.defaults.append(Default(("strands", design.strand, "relaxation"), _LOW_RELAXATION))
    final = steps[-1].seated
    relaxation, relaxation_lines = _relaxation(cable, results[-1].seated)
    placing: tuple[PlacingPoint, ...] = ()
    if path.profile:
        placing = placing_table(path.profile, design.placing_spacing, cable.main_duct.strand_offset, judge)
    return TendonResult(
        marks=design.all_marks(cable.name),
        steel_area=cable.area,
        length=path.length,
        angle_change=path.angle,
        least_radius=min((s.radius for s in path.segments if s.radius is not None), default=None),
        mean_force=final.mean,
        efficiency=final.mean / cable.final_force,
        steps=results,
        relaxation=relaxation,
        placing=placing,
        quantities=_quantities(cable, judge),
        detail=TendonDetail(
            cable=cable,
            steps=tuple(steps),
            tolerances=tolerances,
            relaxation=relaxation_lines,
            remarks=remarks,
            pressures=crew_pressures(cable, results, judge),
            agreement_limit=agreement_limit(judge, RECORD_FORCE_AGREEMENT, cable.variables),
        ),
    )


def _relaxation(cable: Cable, seated: Stresses) -> tuple[Relaxation | None, tuple[Line, ...]]:
    """The loss until grouting, and its working."""
    time = cable.design.time_to_grouting
    if time is None:
        return None, ()
    divisor = 45 if cable.strand.relaxation in (None, "low") else 10
    working = Working(t=(max(time, HOUR), "hours"), f_py=(cable.strand.yield_strength, "stress"))

    def loss(name: str, stress: float, label: Message) -> float:
        working.know(f"sigma_{name}", stress, "stress")
        text = f"sigma_{name} * (log10(t / hour) / {divisor}) * max(sigma_{name} / f_py - 0.55, 0)"
        return working.derive(f"Deltasigma_r_{name}", text, "stress", label, BURNS.equation("2.7"))

    relaxation = Relaxation(
        at_mean=loss("mean", seated.mean, Message("Relaxation until grouting, at the mean stress")),
        at_peak=loss("high", seated.max, Message("Relaxation until grouting, at the peak stress")),
    )
    return relaxation, working.take()


def _quantities(cable: Cable, judge: Judge) -> Quantities:
    design = cable.design
    if cable.strand.mass is None:
        units = judge.rulebook.units
        # The density is a round number only in SI.
        density = Amount(STEEL_DENSITY, "density", units, extra=0 if units == "SI" else 2)
        by_area = Message("area × {density}", density=density)
        judge.findings.defaults.append(Default(("strands", design.strand, "mass"), by_area))
    lengths = tuple(cut_lengths(design, cable.path))
    strand_length = sum(lengths) * design.strand_count * design.count
    mass = strand_length * (cable.strand.mass or STEEL_DENSITY * cable.strand.area)
    return Quantities(sum(lengths), strand_length, mass, lengths)


STAGE = Stage(TENDON_RESULTS, (TENDONS, STRANDS, DUCTS, JACKS, POOLS), _run)
