"""A lift-off test, beside the force that its anchor should hold."""

from typing import NamedTuple

from ptreport.elements.records.model import Disposition
from ptreport.elements.records.site import Site, part_of
from ptreport.elements.records.targets import RECORD_LIFT_OFF
from ptreport.elements.records.words import at_end, at_mark
from ptreport.elements.tendons.joints import AT_THE_END, typed_place
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Anchor
from ptreport.rules.places import at_distance


class Lifted(NamedTuple):
    """The anchor at that `end` of the tendon, or of the length that ends at a `joint`, and its stress."""

    end: End
    joint: float | None
    stress: float


def lifted_anchor(tendon: TendonResult, test: Disposition) -> Lifted | None:
    """A joint is tested before the next pour covers it, so its force is that of its own last pull."""
    cable = tendon.detail.cable
    joints = [
        Lifted(
            end,
            typed_place(cable.path, bounds[end]),
            Anchor(bounds[end], end).inner_force(step.seated) / cable.area,
        )
        if end in bounds
        else None
        for step, bounds in zip(tendon.detail.steps, cable.bounds, strict=True)
        for end in step.pulled
        if test.end in (None, end)
    ]
    if (place := test.at) is not None:
        return next((j for j in reversed(joints) if j and abs((j.joint or 0.0) - place) <= AT_THE_END), None)
    last = tendon.steps[-1]
    end = test.end or list(last.ends)[-1]
    if end in last.ends and end in cable.bounds[-1]:
        return joints[-1]
    return Lifted(end, None, last.seated.left if end == "left" else last.seated.right)


def check_lift_off(site: Site, tendon: TendonResult, mark: str) -> bool:
    """Whether the disposition holds. A lift-off test clears a tendon only if its own check passes."""
    test, judge, cable = site.record.dispositions.get(mark), site.judge, tendon.detail.cable
    if test is None or test.force is None:
        return True
    if (anchor := lifted_anchor(tendon, test)) is None:
        remedy = "give the place of a joint as the tendon's steps do, or leave it out for the tendon's end"
        raise judge.refuse(("dispositions", mark, "at"), "is no joint at which the jack stood", remedy)
    deviation = abs(test.force / (anchor.stress * tendon.steel_area) - 1)
    joint = None if anchor.joint is None else at_distance(anchor.joint, judge.rulebook.units)
    where = [at_mark(mark), joint or at_end(anchor.end)]
    checks = judge.check(RECORD_LIFT_OFF, deviation, cable.variables, where, part=part_of(mark))
    return all(check.status != "fail" for check in checks)
