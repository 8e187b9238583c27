"""A lift-off test, beside the force that its anchor should hold."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ptreport.elements.records.model import Disposition
from ptreport.elements.records.site import Site, part_of
from ptreport.elements.records.targets import RECORD_LIFT_OFF
from ptreport.elements.records.words import LENGTH, at_end, at_mark
from ptreport.elements.tendons.joints import AT_THE_END, typed_place
from ptreport.elements.tendons.lengths import steps_by_length
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Anchor
from ptreport.rules.check import Check
from ptreport.rules.places import at_distance


class Lifted(NamedTuple):
    """The anchor at that `end` of the tendon, or of the length that ends at a `joint`, and its stress.

    `step` is the index of one which stresses the length beside it.
    """

    end: End
    joint: float | None
    stress: float
    step: int


def lifted_anchor(tendon: TendonResult, test: Disposition) -> Lifted | None:
    """A joint is tested before the next pour covers it, so its force is that of its own last pull."""
    cable, last = tendon.detail.cable, tendon.steps[-1]
    joints = [joint for joint in _joints(tendon) if test.end in (None, joint.end)]
    if (place := test.at) is not None:
        return next((j for j in reversed(joints) if abs((j.joint or 0.0) - place) <= AT_THE_END), None)
    end = test.end or list(last.ends)[-1]
    if end in last.ends and end in cable.bounds[-1]:
        return joints[-1]
    first_there = next(index for index, bounds in enumerate(cable.bounds) if end not in bounds)
    return Lifted(end, None, last.seated.left if end == "left" else last.seated.right, first_there)


def _joints(tendon: TendonResult) -> Iterator[Lifted]:
    """After each step that is pulled at one."""
    cable = tendon.detail.cable
    for index, (step, bounds) in enumerate(zip(tendon.detail.steps, cable.bounds, strict=True)):
        for end in cable.end_forces[index]:
            if end in bounds:
                force = Anchor(bounds[end], end).inner_force(step.seated)
                yield Lifted(end, typed_place(cable.path, bounds[end]), force / cable.area, index)


def check_lift_off(site: Site, tendon: TendonResult, mark: str) -> Callable[[Check], bool]:
    """Which checks the disposition covers. A lift-off test covers none unless its own check passes."""
    test, judge, cable = site.record.dispositions.get(mark), site.judge, tendon.detail.cable
    if test is None or test.force is None:
        return lambda _: True
    if (anchor := lifted_anchor(tendon, test)) is None:
        remedy = "give the place of a joint as the tendon's steps do, or leave it out for the tendon's end"
        raise judge.refuse(("dispositions", mark, "at"), "is no joint at which the jack stood", remedy)
    deviation = abs(test.force / (anchor.stress * tendon.steel_area) - 1)
    joint = None if anchor.joint is None else at_distance(anchor.joint, judge.rulebook.units)
    where = [at_mark(mark), joint or at_end(anchor.end)]
    checks = judge.check(RECORD_LIFT_OFF, deviation, cable.variables, where, part=part_of(mark))
    passes, count = all(check.status != "fail" for check in checks), len(tendon.steps)
    tested = next((steps for steps in steps_by_length(cable) if anchor.step in steps), range(count))

    def covers(check: Check) -> bool:
        # It tells nothing of another length. What is judged on the whole tendon goes with the last.
        number = check.place.get(LENGTH, check.place.get("step", count))
        return passes and int(number) - 1 in tested

    return covers
