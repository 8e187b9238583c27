"""The results of each step: what moved, what the crew reads, and what the anchors inside the tendon do."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.elongations import Elongations
from ptreport.elements.tendons.joints import couplers, typed_place
from ptreport.elements.tendons.results import AnchorResult, EndResult, StepResult, Stresses
from ptreport.materials.equipment import gauge_pressure
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import SAME_PLACE, Anchor, between
from ptreport.mechanics.stressing import Step
from ptreport.rules.judge import Judge
from ptreport.rules.tolerance import Tolerance


def step_results(
    cable: Cable, steps: Sequence[Step], tolerances: Mapping[str, Tolerance], judge: Judge
) -> Iterator[StepResult]:
    single = tolerances.get("single")
    per_step = tolerances.get("step", single)
    total = total_at_jack = total_expected = 0.0
    for index, (step, force) in enumerate(zip(steps, cable.jack_forces, strict=True)):
        ends = {
            end: _end_result(cable, steps, index, end, elongations, per_step)
            for end, elongations in cable.elongations(index, step).items()
        }
        if cable.design.datum and index == cable.pulls[index][0]:
            _warn_of_missing_datum(ends, judge)
        elongation = sum(end.elongation for end in ends.values())
        moving = sum(end.moving_length for end in ends.values())
        total += elongation
        total_at_jack += sum(end.elongation_at_jack for end in ends.values())
        total_expected += sum(end.expected for end in ends.values())
        yield StepResult(
            end=cable.design.stressing[index].end,
            jack_force=force,
            jack_stress=force / cable.area,
            elongation=elongation,
            total_elongation=total,
            moving_length=moving,
            seating_length=sum(end.seating_length for end in ends.values()),
            whole_tendon_moves=moving >= cable.path.length * (1 - SAME_PLACE),
            inversion_point=_inversion_point(cable, step),
            total_at_jack=total_at_jack,
            total_limits=single.limits(total_expected) if single else None,
            total_reading=single.band(total_expected) if single else None,
            ends=ends,
            jacked=Stresses.of(step.jacked, cable.area),
            seated=Stresses.of(step.seated, cable.area),
            lock_off=cable.design.stressing[index].lock_off,
            total_expected=total_expected,
            anchors=tuple(_anchor_result(cable, step, anchor) for anchor in step.anchors),
        )


def _warn_of_missing_datum(ends: Mapping[End, EndResult], judge: Judge) -> None:
    for end in ends.values():
        if end.gauge_pressure is not None and end.datum_pressure is None:
            what = Message(
                "lies below the calibration of jack {jack}, so no datum pressure is given", jack=end.jack
            )
            judge.warn(("datum",), what, Message("add a lower calibration point"))


def _stop(cable: Cable, step: Step, end: End) -> float:
    """How far the movement from that end gets, measured from the tendon's left end."""
    moved = step.pulled[end].length
    if end == "left":
        return step.reach.get("left", 0.0) + moved
    return step.reach.get("right", cable.path.length) - moved


def _inversion_point(cable: Cable, step: Step) -> float | None:
    """With both ends pulled there is one only if the two movements meet. At an anchor there is none."""
    slack = SAME_PLACE * cable.path.length
    stops = [_stop(cable, step, end) for end in step.pulled]
    if len(stops) == 2:
        return stops[0] if stops[0] >= stops[1] - slack else None
    anchors = (0.0, cable.path.length, *(anchor.distance for anchor in step.anchors))
    return stops[0] if all(abs(stops[0] - anchor) > slack for anchor in anchors) else None


def _end_result(
    cable: Cable,
    steps: Sequence[Step],
    index: int,
    end: End,
    elongations: Elongations,
    tolerance: Tolerance | None,
) -> EndResult:
    step, force, basis = steps[index], cable.end_forces[index][end], cable.design.measured
    pressure = datum_pressure = strokes = None
    if jack := cable.jack(end):
        pressure = gauge_pressure(jack, cable.ram_force(end, force))
        if cable.design.datum and index == cable.pulls[index][0]:
            datum_pressure = gauge_pressure(jack, cable.ram_force(end, cable.datum_force(index, end)))
        if jack.stroke:
            strokes = max(1, math.ceil(_ram_travel(cable, steps, index, end) / jack.stroke - 1e-9))
    expected = elongations.expected(basis)
    return EndResult(
        elongation=elongations.between_anchors,
        moving_length=step.pulled[end].length,
        seating_length=step.seating[end].length if end in step.seating else 0.0,
        elongation_from_datum=elongations.from_datum,
        elongation_at_jack=elongations.at_jack,
        elongation_after_seating=elongations.after_seating,
        limits=tolerance.limits(expected) if tolerance else None,
        reading=tolerance.band(expected) if tolerance else None,
        jack=cable.design.jack_at(end),
        gauge_pressure=pressure,
        datum_pressure=datum_pressure,
        strokes=strokes,
        jack_force=force,
        expected=expected,
        dead_end_slip=elongations.slip,
        concrete_shortening=elongations.shortening(basis),
    )


def _ram_travel(cable: Cable, steps: Sequence[Step], index: int, end: End) -> float:
    """From no force, over the steps of the pull so far."""
    so_far = range(cable.pulls[index][0], index + 1)
    stretch = sum(steps[other].pulled[end].area for other in so_far) / cable.stiffness
    in_jack = cable.stretch_in_jack(end, cable.end_forces[index][end])
    return stretch * (1 + cable.shortening_ratio(end)) + in_jack + sum(cable.slips[other] for other in so_far)


def _anchor_result(cable: Cable, step: Step, anchor: Anchor) -> AnchorResult:
    held = arriving = None
    lifts = False
    if anchor.end in step.pulled and step.pulled[anchor.end].area > 0 and between([anchor], step.reach):
        slack = SAME_PLACE * cable.path.length
        stop = _stop(cable, step, anchor.end)
        beyond = anchor.distance - stop if anchor.end == "right" else stop - anchor.distance
        if beyond >= -slack:
            held, arriving = anchor.inner_force(step.before), anchor.arriving_force(step.jacked)
            lifts = beyond > slack
    return AnchorResult(
        at=typed_place(cable.path, anchor.distance),
        end=anchor.end,
        is_coupler=anchor.distance in couplers(cable.design, cable.path),
        held=held,
        arriving=arriving,
        lifts=lifts,
        seated_stress=max(anchor.inner_force(step.seated), anchor.outer_force(step.seated)) / cable.area,
    )
