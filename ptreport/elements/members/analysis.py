"""Work out a member's history from its input. Nothing is judged yet."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.members.effects import Effect
from ptreport.elements.members.frame import Frame, bays_of, mesh_of
from ptreport.elements.members.history import History, Phase, history_of
from ptreport.elements.members.loads import case_effects, load_breaks, self_weight
from ptreport.elements.members.model import Member
from ptreport.elements.members.placed import Placed, place_tendons
from ptreport.elements.members.post_tensioning import PostTensioning, post_tension
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.materials.concrete import ConcreteProperties, complete_concrete
from ptreport.materials.scatter import Scatter, scatter_of
from ptreport.rules.judge import Judge


class Analysis(NamedTuple):
    """`scatter` has the factors for the lower and the upper prestress of each design."""

    member: Member
    concrete: ConcreteProperties
    prestressing: PostTensioning
    scatter: Mapping[str, Scatter]
    history: History


def analyse(
    member: Member, designs: Mapping[str, TendonResult], order: Sequence[Operation], judge: Judge
) -> Analysis:
    """`designs` and `order` are the project's tendons and their stressing sequence."""
    bays = bays_of(member, judge)
    placements = place_tendons(member, designs, bays[-1].end, judge)
    breaks = [x for placement in placements.values() for x in placement.breaks]
    frame = Frame(bays, mesh_of(bays, [*breaks, *load_breaks(member, bays)]))
    concrete = complete_concrete(member.concrete, judge)
    transfer, service = _phases(member, frame, concrete, judge)
    tendons = {name: Placed(placement, frame.beam) for name, placement in placements.items()}
    scatter = {name: scatter_of(judge, bonded=tendon.bonded) for name, tendon in tendons.items()}
    operations = [
        operation._replace(tendon=name)
        for operation in order
        for name, tendon in tendons.items()
        if tendon.cable.name == operation.tendon
    ]
    prestressing = post_tension(
        member, tendons, operations, transfer=transfer, service=service, concrete=concrete, judge=judge
    )
    return Analysis(
        member=member,
        concrete=concrete,
        prestressing=prestressing,
        scatter=scatter,
        history=history_of((transfer, service), prestressing, scatter),
    )


def _phases(member: Member, frame: Frame, concrete: ConcreteProperties, judge: Judge) -> tuple[Phase, Phase]:
    early = [self_weight(frame, concrete.unit_weight)]
    late: list[Effect] = []
    for name, case in member.loads.items():
        (early if case.at_transfer else late).extend(case_effects(name, case, frame, judge))
    transfer = Phase(
        name="transfer",
        age=member.losses.long_term.age_at_stressing,
        strength=concrete.strength_at_transfer,
        modulus=concrete.modulus_at_transfer,
        frame=frame,
        loads=tuple(early),
    )
    service = Phase(
        name="service",
        age=member.losses.long_term.service_life,
        strength=concrete.strength,
        modulus=concrete.modulus,
        frame=frame,
        loads=tuple(late),
    )
    return transfer, service
