"""Warn of stressing steps that can be calculated but are probably not meant."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable
from ptreport.mechanics.ends import End
from ptreport.mechanics.stressing import Step
from ptreport.rules.judge import Judge

# As a share of the strand's strength. A highest force below this suggests a wrong unit.
LEAST_USUAL_STRESS = 0.2


class _Doubt(NamedTuple):
    """`what` follows the key of the step in a warning. `remark` says the same in the tendon's chapter."""

    what: Message
    remedy: Message
    remark: Message


def review_steps(cable: Cable, steps: Sequence[Step], judge: Judge) -> tuple[Message, ...]:
    """Refuse a step that leaves the tendon slack, warn of the doubtful ones, and return the remarks."""
    remarks = []
    for index, step in enumerate(steps):
        if min(step.seated.forces) <= 0:
            what = f"takes back all the force of step {index + 1}, so the tendon goes slack"
            raise judge.refuse(("anchor_set",), what, "check the set, the force and the length")
        for doubt in _doubts(cable, step, index + 1):
            judge.warn(("stressing", index), doubt.what, doubt.remedy)
            remarks.append(doubt.remark)
    return tuple(remarks)


def _doubts(cable: Cable, step: Step, number: int) -> Iterator[_Doubt]:
    jack, force = cable.jack("left"), cable.jack_forces[number - 1]
    if len(step.pulled) > 1 and jack and jack.calibration and not cable.design.right_jack:
        yield _Doubt(
            Message("takes two jacks, but both get the calibration of one"),
            Message("name the second under right_jack"),
            Message("Step {step} takes two jacks, but both get the calibration of one.", step=number),
        )
    share = force / cable.area / cable.strand.tensile_strength
    is_last_and_highest = number == len(cable.jack_forces) and force == max(cable.jack_forces)
    if share > 1 or (is_last_and_highest and share < LEAST_USUAL_STRESS):
        percent = f"{100 * share:.0f}"
        yield _Doubt(
            Message("stresses the strand to {percent} % of its strength", percent=percent),
            Message("check the force, its unit and strand_count"),
            Message(
                "Step {step} stresses the strand to {percent} % of its strength.",
                step=number,
                percent=percent,
            ),
        )
    for end, movement in step.pulled.items():
        if not movement.wedges_lift:
            yield _nothing_moves(end, number)
        elif number > 1 and movement.area < cable.design.anchor_set * cable.stiffness * (1 - 1e-9):
            yield _loses_force(end, number)


def _nothing_moves(end: End, number: int) -> _Doubt:
    if end == "left":
        what = Message(
            "is not above the force locked in at the left anchor,"
            " so nothing moves there and nothing is seated"
        )
        remark = Message(
            "Step {step} is not above the force locked in at the left anchor,"
            " so nothing moves there and nothing is seated.",
            step=number,
        )
    else:
        what = Message(
            "is not above the force locked in at the right anchor,"
            " so nothing moves there and nothing is seated"
        )
        remark = Message(
            "Step {step} is not above the force locked in at the right anchor,"
            " so nothing moves there and nothing is seated.",
            step=number,
        )
    return _Doubt(what, Message("raise the force, or delete the step"), remark)


def _loses_force(end: End, number: int) -> _Doubt:
    if end == "left":
        what = Message(
            "gains less elongation at the left end than its own anchor set loses, so the mean force falls"
        )
        remark = Message(
            "Step {step} gains less elongation at the left end than its own anchor set loses,"
            " so the mean force falls.",
            step=number,
        )
    else:
        what = Message(
            "gains less elongation at the right end than its own anchor set loses, so the mean force falls"
        )
        remark = Message(
            "Step {step} gains less elongation at the right end than its own anchor set loses,"
            " so the mean force falls.",
            step=number,
        )
    return _Doubt(what, Message("consider leaving this pull out"), remark)
