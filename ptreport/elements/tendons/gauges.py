"""The pressures that the crew is given: steps of the jack's dial that pass no limit."""

from collections.abc import Mapping, Sequence

from ptreport.core.printing import Amount
from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import DialPressures, StepResult
from ptreport.elements.tendons.targets import TENDON_JACKING_STRESS
from ptreport.materials.equipment import dial_pressure, force_at_pressure
from ptreport.materials.targets import JACK_FORCE
from ptreport.mechanics.ends import End
from ptreport.rules.judge import Judge

# A dial whose step moves the force by more than this share is too coarse.
MOST_OFF_BY_ROUNDING = 0.01


def crew_pressures(
    cable: Cable, steps: Sequence[StepResult], judge: Judge
) -> tuple[Mapping[End, DialPressures], ...]:
    """For each step and each end that has a jack. Whatever the crew reads prints these."""
    found: list[dict[End, DialPressures]] = [{} for _ in steps]
    most_stress = judge.upper_limit(TENDON_JACKING_STRESS, cable.variables) if cable.jacks else None
    for name, jack in cable.jacks.items():
        pulls = [(n, end) for n, step in enumerate(steps) for end in step.ends if step.ends[end].jack == name]
        if not pulls:
            continue
        dial = jack.dial(judge.rulebook.units)
        on_ram = None if most_stress is None else cable.ram_force(pulls[0][1], most_stress * cable.area)
        limits = (on_ram, judge.upper_limit(JACK_FORCE, {"F_cap": jack.capacity}))
        most = min((limit for limit in limits if limit is not None), default=None)
        errors: dict[int, float | None] = {}
        for index, end in pulls:
            force = cable.ram_force(end, steps[index].ends[end].jack_force)
            full = dial_pressure(jack, force, dial, most)
            at_datum = None
            if cable.design.datum and index == cable.pulls[index][0]:
                at_datum = dial_pressure(
                    jack, cable.ram_force(end, cable.datum_force(index, end)), dial, most
                )
            found[index][end] = DialPressures(full, at_datum)
            if full is not None:
                reached = force_at_pressure(jack, full)
                errors[index] = None if reached is None else abs(reached / force - 1)
        _warn_if_coarse(judge, name, errors)
    return tuple(found)


def _warn_if_coarse(judge: Judge, jack: str, errors: Mapping[int, float | None]) -> None:
    """`errors` are by the index of the step. None stands for a pressure outside the calibration."""
    remedy = Message("use a finer gauge or a smaller jack, or check gauge_increment")
    for index, error in errors.items():
        if error is None:
            what = Message("has no step on the dial of jack {jack} within its calibration", jack=jack)
            judge.warn(("stressing", index), what, remedy)
        elif error > MOST_OFF_BY_ROUNDING:
            what = Message(
                "is missed by {share} once the pressure is rounded to the dial of jack {jack}",
                share=Amount(error, "percent", judge.rulebook.units),
                jack=jack,
            )
            judge.warn(("stressing", index), what, remedy)
