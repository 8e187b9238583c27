"""Hold a tendon's stresses, length, bends and jacks to the rules."""

from collections.abc import Sequence

from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import StepResult
from ptreport.elements.tendons.targets import (
    TENDON_ANCHORAGE_STRESS,
    TENDON_EFFICIENCY,
    TENDON_JACKING_STRESS,
    TENDON_LEAST_STRESS,
    TENDON_LENGTH,
    TENDON_RADIUS,
    TENDON_SEATED_STRESS,
)
from ptreport.elements.tendons.words import at_segment
from ptreport.materials.equipment import check_jack
from ptreport.rules.judge import Judge
from ptreport.rules.places import at_step


def check_tendon(cable: Cable, steps: Sequence[StepResult], judge: Judge) -> None:
    _check_stresses(cable, steps, judge)
    judge.check(TENDON_LENGTH, cable.path.length, cable.variables)
    _check_bends(cable, judge)
    for name, jack in cable.jacks.items():
        forces = [
            cable.ram_force(end, pulled.jack_force)
            for step in steps
            for end, pulled in step.ends.items()
            if pulled.jack == name
        ]
        if forces:
            check_jack(judge, name, jack, forces, cable.design.stressing_date)


def _check_stresses(cable: Cable, steps: Sequence[StepResult], judge: Judge) -> None:
    variables, last = cable.variables, steps[-1]
    numbered = dict(enumerate(steps, 1))
    # The limits after seating hold at each lock-off, not only at the last.
    locked = {number: step for number, step in numbered.items() if step.lock_off}
    by_step = {
        TENDON_JACKING_STRESS: {number: step.jack_stress for number, step in numbered.items()},
        TENDON_ANCHORAGE_STRESS: {number: step.anchorage_stress for number, step in locked.items()},
        TENDON_SEATED_STRESS: {number: step.seated.max for number, step in locked.items()},
    }
    for target, values in by_step.items():
        highest = max(values.values())
        first = next(number for number, value in values.items() if value >= highest * (1 - 1e-12))
        judge.check(target, highest, variables, [at_step(first)])
    judge.check(TENDON_LEAST_STRESS, last.seated.min, variables)
    judge.check(TENDON_EFFICIENCY, last.seated.mean / (cable.final_force / cable.area), variables)


def _check_bends(cable: Cable, judge: Judge) -> None:
    for name, duct in cable.ducts.items():
        bends = [
            (segment.radius, number)
            for number, segment in enumerate(cable.path.segments, 1)
            if segment.duct == name and segment.radius is not None
        ]
        if duct.minimum_radius and bends:
            radius, number = min(bends)
            where = [at_segment(number, is_kink=not radius)]
            judge.check(TENDON_RADIUS, radius, {"R_min": duct.minimum_radius}, where)
