"""The curves of a tendon's charts: the content of Figs. 8 to 12 and 14 of Lenzi and Campana."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ptreport.core.kinds import Elongation
from ptreport.elements.tendons.along import TendonState, diagrams_of
from ptreport.elements.tendons.parts import from_jack, moved_parts
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import fullest, has_let_down, strides_of
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import PulledEnd
from ptreport.mechanics.pulling import pull as pull_to

# With more strides than this the stresses would crowd one chart, so it shows only the last.
FEW_STEPS = 2
SAMPLES = 24

ChartPoints = Sequence[tuple[float, float]]


class StateCurve(NamedTuple):
    state: TendonState
    points: ChartPoints


class StressCurves(NamedTuple):
    """Stress against distance. `extremes` are the highest and the lowest point of the final curve.

    A chart that `is_final_only` has no curves of the earlier steps.
    """

    curves: tuple[StateCurve, ...]
    extremes: ChartPoints
    is_final_only: bool = False


class StepForces(NamedTuple):
    """Force against distance, in the pull that rises from step `first` to `last`.

    `label_at` has a point inside the area that each moving end adds.
    """

    first: int
    last: int
    before: ChartPoints
    jacked: ChartPoints
    seated: ChartPoints | None
    label_at: ChartPoints


class PullCurves(NamedTuple):
    """Against the jack force in the pull that `step` locks off: the total elongation and inversion points."""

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
    area, final, cable = tendon.steel_area, tendon.detail.final, tendon.detail.cable
    extremes = [(distance, force / area) for distance, force in dict.fromkeys((final.peak, final.trough))]
    if cable.has_joints:
        return StressCurves(tuple(_curves_by_part(tendon)), extremes)
    is_final_only = len(strides_of(cable)) > FEW_STEPS
    curves = tuple(
        StateCurve(state, _stress_outline(diagram, area))
        for state, diagram in diagrams_of(tendon).items()
        if not is_final_only or state.step == len(tendon.steps)
    )
    return StressCurves(curves, extremes, is_final_only)


def _curves_by_part(tendon: TendonResult) -> Iterator[StateCurve]:
    """Each pull at its fullest, over the parts that it moves, and then the whole tendon as it is left."""
    area = tendon.steel_area
    for pull in tendon.detail.cable.design.pulls:
        top = fullest(tendon, pull[-1])
        points = [
            (part.start + distance, stress)
            for part in moved_parts(tendon, pull)
            for distance, stress in _stress_outline(part.of(tendon.detail.steps[top].jacked), area)
        ]
        yield StateCurve(TendonState(top + 1, "jacked"), points)
    yield StateCurve(TendonState(len(tendon.steps), "seated"), _stress_outline(tendon.detail.final, area))


def step_curves(tendon: TendonResult) -> StepCurves:
    cable = tendon.detail.cable
    count = len(cable.design.pulls)
    if count == 1 or cable.has_joints:
        return StepCurves()
    # A curve against the jack force needs one force, which only rises.
    pulls = () if tendon.has_unequal_ends or has_let_down(cable) else tuple(_pull_curves(tendon))
    if count <= FEW_STEPS:
        return StepCurves(pulls=pulls)
    return StepCurves(tuple(_step_forces(tendon)), pulls, _frictionless(tendon))


def _step_forces(tendon: TendonResult) -> Iterator[StepForces]:
    cable, steps = tendon.detail.cable, tendon.detail.steps
    for pull in cable.design.pulls:
        top = fullest(tendon, pull[-1])
        before, jacked = steps[pull[0]].before, steps[top].jacked
        moved = steps[top].pulled.items()
        inside = [from_jack(tendon, top, end, 0.2 * m.length) for end, m in moved if m.length]
        runs_back = cable.has_anchor_set or has_let_down(cable)
        yield StepForces(
            first=pull[0] + 1,
            last=top + 1,
            before=before.outline(),
            jacked=jacked.outline(),
            seated=steps[pull[-1]].seated.outline() if runs_back else None,
            label_at=[(s, (jacked.at(s) + before.at(s)) / 2) for s in inside],
        )


def _pull_curves(tendon: TendonResult) -> Iterator[PullCurves]:
    """Each pull is made again to a row of forces, from that at which its wedges lift."""
    cable = tendon.detail.cable
    for steps in cable.design.pulls:
        step, first, result = tendon.detail.steps[steps[0]], tendon.steps[steps[0]], tendon.steps[steps[-1]]
        locked_in = min(step.before.at_end(end) for end in step.pulled)
        # Two jacks without any force have no place where they meet.
        lift_off = max(locked_in / cable.entering(1.0), 1e-9 * result.jack_force)
        if lift_off >= result.jack_force:
            continue
        forces = [lift_off + (result.jack_force - lift_off) * k / SAMPLES for k in range(SAMPLES + 1)]
        trials = [(force, pull_to(step.before, result.end, cable.entering(force))[1]) for force in forces]
        earlier = first.total_elongation - first.elongation
        elongation = [
            (force, earlier + sum(movement.area for movement in moved.values()) / cable.stiffness)
            for force, moved in trials
        ]
        inversion = tuple(
            [(force, from_jack(tendon, steps[0], end, moved[end].length)) for force, moved in trials]
            for end in step.pulled
        )
        if steps[0] == 0:
            # The least force moves all that the first pull will ever move.
            for travel in inversion:
                travel[0] = 0.0, travel[1][1]
        yield PullCurves(steps[-1] + 1, result.end, elongation, inversion)


def _frictionless(tendon: TendonResult) -> tuple[float, ...]:
    cable = tendon.detail.cable
    steps = cable.stress(cable.slack(mu=0.0, per_length=0.0))
    return tuple(accumulate(sum(m.area for m in step.pulled.values()) / cable.stiffness for step in steps))
