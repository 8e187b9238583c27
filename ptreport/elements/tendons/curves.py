"""The curves of a tendon's charts: the content of Figs. 8 to 12 and 14 of Lenzi and Campana."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ptreport.core.kinds import Elongation
from ptreport.elements.tendons.along import TendonState, diagrams_of, from_left
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import PulledEnd
from ptreport.mechanics.pulling import pull

# With more steps than this the stresses would crowd one chart, so it shows only the last.
FEW_STEPS = 2
SAMPLES = 24

ChartPoints = Sequence[tuple[float, float]]


class StateCurve(NamedTuple):
    state: TendonState
    points: ChartPoints


class StressCurves(NamedTuple):
    """Stress against distance. `extremes` are the highest and the lowest point of the final curve."""

    curves: tuple[StateCurve, ...]
    extremes: ChartPoints


class StepForces(NamedTuple):
    """Force against distance. `label_at` has a point inside the area that each moving end adds."""

    before: ChartPoints
    jacked: ChartPoints
    seated: ChartPoints | None
    label_at: ChartPoints


class PullCurves(NamedTuple):
    """Against the jack force in one step: the total elongation, and each end's inversion point."""

    step: int
    end: PulledEnd
    elongation: ChartPoints
    inversion: tuple[ChartPoints, ...]


class StepCurves(NamedTuple):
    """`frictionless` is the total elongation after each step. Each is empty where no chart shows it."""

    forces: tuple[StepForces, ...] = ()
    pulls: tuple[PullCurves, ...] = ()
    frictionless: tuple[Elongation, ...] = ()


def _stress_outline(diagram: Diagram, area: float) -> list[tuple[float, float]]:
    """Stress against distance, in points close enough to draw with straight lines."""
    return [(distance, force / area) for distance, force in diagram.outline()]


def stress_curves(tendon: TendonResult) -> StressCurves:
    area, final, steps = tendon.steel_area, tendon.detail.final, len(tendon.steps)
    curves = tuple(
        StateCurve(state, _stress_outline(diagram, area))
        for state, diagram in diagrams_of(tendon).items()
        if steps <= FEW_STEPS or state.step == steps
    )
    extremes = dict.fromkeys((final.peak, final.trough))
    return StressCurves(curves, [(distance, force / area) for distance, force in extremes])


def step_curves(tendon: TendonResult) -> StepCurves:
    if len(tendon.steps) == 1:
        return StepCurves()
    pulls = tuple(_pull_curves(tendon))
    if len(tendon.steps) <= FEW_STEPS:
        return StepCurves(pulls=pulls)
    return StepCurves(tuple(_step_forces(tendon)), pulls, _frictionless(tendon))


def _step_forces(tendon: TendonResult) -> Iterator[StepForces]:
    for step in tendon.detail.steps:
        inside = [from_left(tendon, end, 0.2 * m.length) for end, m in step.pulled.items() if m.length]
        yield StepForces(
            before=step.before.outline(),
            jacked=step.jacked.outline(),
            seated=step.seated.outline() if tendon.detail.cable.design.anchor_set else None,
            label_at=[(s, (step.jacked.at(s) + step.before.at(s)) / 2) for s in inside],
        )


def _pull_curves(tendon: TendonResult) -> Iterator[PullCurves]:
    """Each step is pulled again to a row of forces, from that at which its wedges lift."""
    cable = tendon.detail.cable
    for number, (step, result) in enumerate(zip(tendon.detail.steps, tendon.steps, strict=True), 1):
        locked_in = min(step.before.forces[0 if end == "left" else -1] for end in step.pulled)
        lift_off = locked_in / cable.entering(1.0)
        if lift_off >= result.jack_force:
            continue
        forces = [lift_off + (result.jack_force - lift_off) * k / SAMPLES for k in range(SAMPLES + 1)]
        trials = [(force, pull(step.before, result.end, cable.entering(force))[1]) for force in forces]
        earlier = result.total_elongation - result.elongation
        elongation = [
            (force, earlier + sum(movement.area for movement in moved.values()) / cable.stiffness)
            for force, moved in trials
        ]
        inversion = tuple(
            [(force, from_left(tendon, end, moved[end].length)) for force, moved in trials]
            for end in step.pulled
        )
        if number == 1:
            # The least force moves all that the first pull will ever move.
            for travel in inversion:
                travel[0] = 0.0, travel[1][1]
        yield PullCurves(number, result.end, elongation, inversion)


def _frictionless(tendon: TendonResult) -> tuple[float, ...]:
    cable = tendon.detail.cable
    steps = cable.stress(cable.slack(mu=0.0, per_length=0.0))
    return tuple(accumulate(sum(m.area for m in step.pulled.values()) / cable.stiffness for step in steps))
