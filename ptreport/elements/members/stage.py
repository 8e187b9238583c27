"""Two stages: one works out each member's history, and the other runs the design topics on it."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from ptreport.core.keys import Key
from ptreport.core.words import Message
from ptreport.elements.members.analysis import Analysis, analyse
from ptreport.elements.members.model import MEMBERS, Member
from ptreport.elements.members.publish import publish
from ptreport.elements.members.results import MEMBER_RESULTS, MemberResult
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import LIMITS_AND_VALUES
from ptreport.elements.members.topics.index import TOPICS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.sequence import ORDER
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge


class Analysed(NamedTuple):
    """The design stage hands on the `findings`, so that all that is said of one member stands together."""

    analysis: Analysis
    findings: Findings


ANALYSES: Key[Mapping[str, Analysed]] = Key("member_analyses", MappingProxyType({}))


def _refusing_overflow() -> np.errstate:
    return np.errstate(over="raise", divide="raise", invalid="ignore")


def _analyse_all(inputs: Inputs) -> Outcome[Mapping[str, Analysed]]:
    def calculate(name: str, member: Member, judge: Judge) -> Analysed:
        judge.require_cover("member", LIMITS_AND_VALUES)
        own = Judge(judge.rulebook, judge.path, Findings(), judge.pack)
        with _refusing_overflow():
            return Analysed(analyse(member, inputs[TENDON_RESULTS], inputs[ORDER], own), own.findings)

    return Outcome(for_each(inputs, MEMBERS, calculate).product)


def _design_all(inputs: Inputs) -> Outcome[Mapping[str, MemberResult]]:
    def calculate(name: str, member: Member, judge: Judge) -> MemberResult:
        analysis, findings = inputs[ANALYSES][name]
        judge.findings.add(findings)
        with _refusing_overflow():
            review = Review(analysis, judge)
            for topic in TOPICS:
                review.run(topic)
            if not review.checked.all():
                judge.leave_unchecked(
                    Message("The ends beyond the outermost anchors"),
                    Message("they are shorter than the depth, and part of the anchorage zones"),
                )
            if any(tendon.cable.has_joints for tendon in analysis.prestressing.steel.values()):
                judge.leave_unchecked(
                    Message("Transfer at each stage of construction"),
                    Message(
                        "tendons are stressed at joints or couplers, but transfer is checked only once, on"
                        " the whole member with all of them stressed"
                    ),
                )
            return publish(analysis, review)

    return for_each(inputs, MEMBERS, calculate)


ANALYSIS_STAGE = Stage(ANALYSES, (MEMBERS, TENDON_RESULTS, ORDER), _analyse_all)
DESIGN_STAGE = Stage(MEMBER_RESULTS, (MEMBERS, ANALYSES), _design_all)
