"""Steps that are far from their target. A good total can hide one, since a later pull makes it up."""

from collections.abc import Iterator

from ptreport.elements.records.results import FarStep, MarkResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.steps import force_by_gauge, on_basis
from ptreport.elements.records.theory import Theory
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.tolerance import OFF_TARGET, ON_THE_LIMIT, Tolerance

# Of the tendon's total, because a small pull scatters by as much as a large one. The 384 steps
# measured on the silo of the examples stay within 9 %.
SHARE_OF_TOTAL = 0.10
LEAST_INCREMENTS = 2


def far_steps(
    site: Site, tendon: TendonResult, theory: Theory, mark: str, result: MarkResult
) -> Iterator[FarStep]:
    """Each reading against its own target, so that one end cannot make up for the other either."""
    cable, tolerances = theory.cable, tendon.detail.tolerances
    by_step = theory.predict(site.actual(cable.strand, result.reel), cable.jack_forces).by_end
    tolerance = tolerances.get("step") or tolerances.get("single")
    for reading in site.readings.get(mark, ()):
        index = reading.step - 1
        targets, target_force = by_step[index], cable.jack_forces[index]
        force = force_by_gauge(site, tendon, reading)
        if force is not None and not force_is_far(by_gauge=force, target=target_force):
            force = None
        elongation = result.steps[index]
        if reading.end and len(targets) > 1 and not reading.is_total:
            targets, elongation = {reading.end: targets[reading.end]}, on_basis(site, reading)
        elif tolerance and len(by_step) == 1:
            # A tendon's only pull is its total, which has a check of its own.
            elongation = None
        if elongation is not None:
            least, most = site.later_pulls.expected_sum(cable.name, reading.step, targets)
            if not _elongation_is_far(
                elongation, tolerance, least=least, most=most, total=result.theoretical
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
                target_elongation=sum(targets.values()),
            )


def force_is_far(*, by_gauge: float, target: float) -> bool:
    return abs(by_gauge / target - 1) > OFF_TARGET * (1 + ON_THE_LIMIT)


def _elongation_is_far(
    measured: float, tolerance: Tolerance | None, *, least: float, most: float, total: float
) -> bool:
    """A reading inside the step's own limits, or within what a tape can tell, is never far."""
    margin = max(SHARE_OF_TOTAL * total, LEAST_INCREMENTS * tolerance.increment if tolerance else 0.0)
    noise = ON_THE_LIMIT * total
    if measured < least - margin - noise:
        return tolerance is None or measured < tolerance.accepted(least)[0] - noise
    if measured > most + margin + noise:
        return tolerance is None or measured > tolerance.accepted(most)[1] + noise
    return False
