"""Steps that are far from their target. A good total can hide one, since a later pull makes it up."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.elements.records.gauges import force_by_gauge, target_force
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import FarStep
from ptreport.elements.records.site import Site
from ptreport.elements.records.steps import MeasuredSteps
from ptreport.elements.records.theory import Predicted
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.rules.tolerance import OFF_TARGET, ON_THE_LIMIT, Tolerance

# Of the tendon's total, because a small pull scatters by as much as a large one. The 384 steps
# measured on the silo of the examples stay within 9 %.
SHARE_OF_TOTAL = 0.10
LEAST_INCREMENTS = 2


def far_steps(
    site: Site, tendon: TendonResult, planned: Predicted, readings: Sequence[Reading], read: MeasuredSteps
) -> Iterator[FarStep]:
    """Each reading against its own target, so that one end cannot make up for the other either."""
    cable, tolerances = tendon.detail.cable, tendon.detail.tolerances
    tolerance = tolerances.get("step") or tolerances.get("single")
    for reading in readings:
        so_far = range(cable.pulls[reading.step - 1][0], reading.step)
        targets, planned_force = planned.over(so_far), target_force(cable, reading)
        force = force_by_gauge(site, cable, reading)
        if force is not None and not force_is_far(by_gauge=force, target=planned_force):
            force = None
        found = read.in_pull.get((reading.step, reading.end))
        elongation = found.net if found else None
        if reading.end:
            targets = {reading.end: targets[reading.end]}
        elif tolerance and len(so_far) == len(tendon.steps):
            # A tendon's only pull is its total, which has a check of its own.
            elongation = None
        if elongation is not None:
            least, most = map(sum, expected_range(site, cable, so_far, targets))
            if not _elongation_is_far(
                elongation, tolerance, least=least, most=most, total=planned.totals[-1]
            ):
                elongation = None
        if force is not None or elongation is not None:
            yield FarStep(
                mark=reading.mark,
                step=reading.step,
                end=reading.end or tendon.steps[reading.step - 1].end,
                force_by_gauge=force,
                target_force=planned_force,
                elongation=elongation,
                target_elongation=sum(targets.values()),
            )


def expected_range(
    site: Site, cable: Cable, steps: range, targets: Mapping[End, float]
) -> tuple[list[float], list[float]]:
    """The least and the most that a sound tendon reads at each end, over these steps of one pull."""
    least, most = [], []
    for end, target in targets.items():
        spreads = [site.later_pulls.spread(cable.name, index + 1, end) for index in steps]
        least.append(target - sum(spread.below for spread in spreads))
        most.append(target + sum(spread.above for spread in spreads))
    return least, most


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
