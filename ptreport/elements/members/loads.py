"""The effects of self weight and of the project's load cases."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members.effects import Effect, Forces, LiveShares
from ptreport.elements.members.frame import Bay, Frame
from ptreport.elements.members.model import LoadCase, Member
from ptreport.elements.members.targets import (
    COMBINATIONS,
    MEMBER_FREQUENT_COMBINATION,
    MEMBER_FREQUENT_DUCT_TENSION,
    MEMBER_FREQUENT_SHARE,
    MEMBER_SUSTAINED_SHARE,
)
from ptreport.mechanics.beam import Load
from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge
from ptreport.rules.targets import Target


def loads_on(case: LoadCase, bay: Bay) -> Iterator[Load]:
    """All that the case puts on this bay, with its factor."""
    if case.uniform:
        yield Load(bay.start, bay.end, case.factor * case.uniform * bay.length)
    yield from local_loads(case, bay)


def local_loads(case: LoadCase, bay: Bay) -> Iterator[Load]:
    """Its partial loads and point loads alone."""
    for part in case.partial:
        if part.span == bay.name:
            start, end = bay.place(part.start), bay.place(part.end)
            yield Load(start, end, case.factor * part.load * (end - start))
    for point in case.points:
        if point.span == bay.name:
            yield Load(bay.place(point.at), bay.place(point.at), case.factor * point.force)


def load_breaks(member: Member, bays: Sequence[Bay]) -> list[float]:
    """Where a load starts or ends."""
    loads = (load for case in member.loads.values() for bay in bays for load in loads_on(case, bay))
    return [x for load in loads for x in (load.start, load.end)]


def dead_load_on(member: Member, bay: Bay, unit_weight: float) -> float:
    """The total, with self weight."""
    cases = (case for case in member.loads.values() if case.kind == "dead")
    return weight_of(bay, unit_weight).total + sum(
        load.total for case in cases for load in loads_on(case, bay)
    )


def self_weight(frame: Frame, unit_weight: float) -> Effect:
    return Effect("self_weight", _forces(frame, (weight_of(bay, unit_weight) for bay in frame.bays)))


def case_effects(name: str, case: LoadCase, frame: Frame, judge: Judge) -> list[Effect]:
    """One effect, or one for each bay that a patterned case loads."""
    by_bay = {bay.name: list(loads_on(case, bay)) for bay in frame.bays}
    whole = [load for loads in by_bay.values() for load in loads]
    if case.kind == "dead":
        if case.at_transfer is None:
            judge.default(("loads", name, "at_transfer"), Message("false"))
        return [Effect("dead", _forces(frame, whole), name)]
    if case.pattern is None:
        judge.default(("loads", name, "pattern"), Message("true"))
    shares = _live_shares(name, case, judge)
    parts = [(None, whole)] if case.pattern is False else list(by_bay.items())
    return [Effect("live", _forces(frame, loads), name, span, shares) for span, loads in parts if loads]


def weight_of(bay: Bay, unit_weight: float) -> Load:
    return Load(bay.start, bay.end, unit_weight * bay.section.area * bay.length)


def _forces(frame: Frame, loads: Iterable[Load]) -> Forces:
    shear, moment = frame.beam.bending(loads)
    return Forces(frame, np.zeros_like(moment), shear, moment)


def _live_shares(name: str, case: LoadCase, judge: Judge) -> LiveShares:
    def from_pack(key: str, target: Target, variables: Variables) -> float:
        line = judge.value(target, "psi", variables)
        if line is None:
            what = f"is missing, and {judge.pack.name} gives no value"
            raise judge.refuse(("loads", name, key), what, "add it")
        if not 0 <= line.value <= 1:
            what = f"is left out, and {judge.pack.name} gives {line.value:g}, which is no share"
            raise judge.refuse(("loads", name, key), what, "correct the pack's rule to a value from 0 to 1")
        judge.default(("loads", name, key), f"{line.value:g}")
        return line.value

    sustained, frequent = case.sustained, case.frequent
    if sustained is None:
        sustained = from_pack("sustained", MEMBER_SUSTAINED_SHARE, {})
    if frequent is None and _needs_frequent_share(judge):
        frequent = from_pack("frequent", MEMBER_FREQUENT_SHARE, {"psi_2": sustained})
    if frequent is not None and frequent < sustained:
        what = Message(
            "is below the sustained share, so the frequent combination has less load than the sustained one"
        )
        judge.warn(("loads", name, "frequent"), what, Message("check both shares"))
    return LiveShares(sustained, frequent)


def _needs_frequent_share(judge: Judge) -> bool:
    """Every pack has a frequent combination, but only a limit under it brings it into use."""
    in_use = [loading for loading in COMBINATIONS if loading is not MEMBER_FREQUENT_COMBINATION]
    rules = (rule for loading in in_use for rule in judge.pack.rules_on(loading))
    is_named = any("psi_1" in factor.names for rule in rules for factor in rule.factors.values())
    return is_named or bool(judge.pack.rules_on(MEMBER_FREQUENT_DUCT_TENSION))
