"""Refuse stressing that cannot be done, and warn of steps that are probably not meant."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.joints import typed_place
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import portion
from ptreport.mechanics.stressing import Step, as_one
from ptreport.rules.judge import Judge

# As a share of the strand's strength. A highest force below this suggests a wrong unit.
LEAST_USUAL_STRESS = 0.2
# A first reading that is typed as a rounded force may lie this share below the datum that it stands for.
ROUNDED_FORCE = 0.01


class _Doubt(NamedTuple):
    """`what` follows the key of the step in a warning. `remark` says the same in the tendon's chapter."""

    what: Message
    remedy: Message
    remark: Message


def review_inputs(cable: Cable, judge: Judge) -> None:
    """Refuse a datum that a pull never passes, and keys that would have no effect."""
    design = cable.design
    for pull in design.pulls if design.datum else ():
        for end, force in cable.end_forces[pull[0]].items():
            datum = cable.datum_force(pull[0], end)
            if not datum:
                what = f"lies outside the calibration of jack {design.jack_at(end)}"
                raise judge.refuse(("datum",), what, "add a calibration point, or give a force")
            if datum > force * (1 + ROUNDED_FORCE) or datum >= cable.end_forces[pull[-1]][end]:
                what = f"is not below the force of step {pull[0] + 1}"
                raise judge.refuse(
                    ("datum",), what, "lower it: the strand is marked before the first reading"
                )
    if design.dead_end_slip and not cable.pulls_with_dead_end():
        raise judge.refuse(
            ("dead_end_slip",), "has no effect, since both ends are pulled at once", "delete it"
        )
    for index, step in enumerate(design.stressing):
        if step.at and not cable.bounds[index] and (step.coupler or step.anchor_set is not None):
            what = "is the tendon's own end, and no joint or coupler"
            raise judge.refuse(("stressing", index, "at"), what, "give a place inside the tendon")


def review_steps(cable: Cable, steps: Sequence[Step], judge: Judge) -> tuple[Message, ...]:
    """Refuse a step that leaves the tendon slack, warn of the doubtful ones, and return the remarks."""
    remarks = []
    for index, step in enumerate(steps):
        pull = cable.pulls[index]
        doubts = list(_doubts_on_force(cable, index))
        if index == pull[-1]:
            if min(portion(step.seated, step.reach).diagram.forces) <= 0:
                what = f"takes back all the force of step {index + 1}, so the tendon goes slack"
                raise judge.refuse(("anchor_set",), what, "check the set, the force and the length")
            doubts = [*_doubts_on_jacks(cable, index), *doubts]
            doubts += _doubts_on_movement(cable, as_one([steps[other] for other in pull]), index)
            doubts += _doubts_on_anchors(cable, step, index + 1, judge.rulebook.units)
        for doubt in doubts:
            judge.warn(("stressing", index), doubt.what, doubt.remedy)
            remarks.append(doubt.remark)
    return tuple(remarks)


def _doubts_on_jacks(cable: Cable, index: int) -> Iterator[_Doubt]:
    jack = cable.jack("left")
    if len(cable.end_forces[index]) > 1 and jack and jack.calibration and not cable.design.right_jack:
        yield _Doubt(
            Message("takes two jacks, but both get the calibration of one"),
            Message("name the second under right_jack"),
            Message("Step {step} takes two jacks, but both get the calibration of one.", step=index + 1),
        )


def _doubts_on_force(cable: Cable, index: int) -> Iterator[_Doubt]:
    forces = cable.jack_forces
    share = forces[index] / cable.area / cable.strand.tensile_strength
    is_last_and_highest = index == max(cable.pulls[-1], key=forces.__getitem__) and forces[index] == max(
        forces
    )
    if share > 1 or (is_last_and_highest and share < LEAST_USUAL_STRESS):
        percent = f"{100 * share:.0f}"
        yield _Doubt(
            Message("stresses the strand to {percent} % of its strength", percent=percent),
            Message("check the force, its unit and strand_count"),
            Message(
                "Step {step} stresses the strand to {percent} % of its strength.",
                step=index + 1,
                percent=percent,
            ),
        )


def _doubts_on_movement(cable: Cable, pull: Step, index: int) -> Iterator[_Doubt]:
    """Of a whole pull, which the step of that index locks off."""
    for end, movement in pull.pulled.items():
        set_area = cable.anchor_set(index, end) * cable.stiffness
        if not movement.wedges_lift:
            yield _nothing_moves(end, index + 1)
        elif cable.pulls[index][0] and movement.area < set_area * (1 - 1e-9):
            yield _loses_force(end, index + 1)


def _doubts_on_anchors(cable: Cable, step: Step, number: int, units: System) -> Iterator[_Doubt]:
    """Seating at its own length's other end can leave an anchor with less than the force outside it."""
    for anchor in step.anchors:
        if anchor.arriving_force(step.seated) > anchor.inner_force(step.seated) * (1 + 1e-9):
            place = Amount(typed_place(cable.path, anchor.distance), "length", units)
            yield _Doubt(
                Message(
                    "leaves the anchor at {place} with less force than the length beyond it has."
                    " The strand would draw through there, which is not calculated",
                    place=place,
                ),
                Message("stress this end before the length beyond the anchor"),
                Message(
                    "Step {step} leaves the anchor at {place} with less force than the length beyond it has."
                    " The strand would draw through there, which is not calculated.",
                    step=number,
                    place=place,
                ),
            )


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
