"""Members as an element."""

from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.codes.choose import losses_left_out
from ptreport.core.words import Message
from ptreport.elements.element import Element, Presentation
from ptreport.elements.members.model import MEMBERS, Member
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.stage import ANALYSIS_STAGE, DESIGN_STAGE
from ptreport.elements.members.targets import TARGETS
from ptreport.elements.tendons.later_pulls import SHORTENED_PULLS, later_pulls_of
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.pools import POOLS, Pool
from ptreport.pipeline.graph import gathering
from ptreport.pipeline.results import Results
from ptreport.rules.unchecked import NOT_COVERED, Unchecked


def _pools(members: Mapping[str, Member]) -> Iterator[Pool]:
    for name, member in members.items():
        designs = tuple(dict.fromkeys(tendon.id for tendon in member.tendons))
        yield Pool(member.title or Message("member {name}", name=name), designs)


def _unchecked(results: Results) -> Iterator[Unchecked]:
    for name, member in results[MEMBERS].items():
        subject = f"members.{name}"
        yield from losses_left_out(subject, member.losses)
        if member.type == "two_way_slab":
            yield Unchecked(subject, Message("Punching"), NOT_COVERED)
        is_external = all(results[TENDONS][tendon.id].external for tendon in member.tendons)
        if member.cover is None and not is_external:
            yield Unchecked(subject, Message("Required cover"), Message("the project states none"))


def _presentation() -> Presentation[Any]:
    from ptreport.elements.members.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=MEMBERS,
    results=MEMBER_RESULTS,
    role="design",
    stages=(
        gathering(POOLS, MEMBERS, _pools),
        ANALYSIS_STAGE,
        DESIGN_STAGE,
        gathering(SHORTENED_PULLS, MEMBER_RESULTS, later_pulls_of),
    ),
    targets=TARGETS,
    not_covered=(
        Message("Ultimate strength"),
        Message("Shear"),
        Message("Crack widths"),
        Message("Long-term deflection"),
        Message("Column stiffness"),
        Message("Stages of construction"),
    ),
    unchecked=_unchecked,
    presentation=_presentation,
)
