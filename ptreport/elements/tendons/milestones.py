"""The stages and hold points between the pulls, and the concrete strength that they require."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Annotated, NamedTuple

from ptreport.core.errors import Problem
from ptreport.core.keys import Key
from ptreport.core.printing import Amount
from ptreport.core.words import Message, listed
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.sequence import ORDER, operations_of
from ptreport.elements.tendons.sequence_model import SEQUENCE, SequenceEntry
from ptreport.materials.model import Concrete
from ptreport.pipeline.graph import Inputs, Outcome, Stage
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results

# One strength that is typed in psi and in MPa differs by rounding.
_SAME_STRENGTH = 0.005


class Milestone(NamedTuple):
    """A `stage` or a `hold` point, which comes `after` so many operations of the order.

    `entry` is its index in the project's sequence. Hold points have a `number`, from 1.
    """

    after: int
    entry: int
    stage: str | None
    hold: str | None
    number: int | None
    concrete_strength: Annotated[float, "concrete_stress"] | None


MILESTONES: Key[tuple[Milestone, ...]] = Key("milestones", ())


def milestones_of(sequence: Sequence[SequenceEntry], tendons: Mapping[str, Tendon]) -> Iterator[Milestone]:
    done = holds = 0
    for index, entry in enumerate(sequence):
        if entry.is_milestone:
            holds += entry.hold is not None
            number = holds if entry.hold else None
            yield Milestone(done, index, entry.stage, entry.hold, number, entry.concrete_strength)
        done += len(operations_of(entry, tendons))


def _run(inputs: Inputs) -> Outcome[tuple[Milestone, ...]]:
    return Outcome(tuple(milestones_of(inputs[SEQUENCE], inputs[TENDONS])))


def by_place(milestones: Sequence[Milestone]) -> dict[int, tuple[Milestone, ...]]:
    """By the index of the operation that they stand before. The last may be that after the last one."""
    return {after: tuple(found) for after, found in groupby(milestones, lambda milestone: milestone.after)}


class _Structure(NamedTuple):
    name: str
    concrete: Concrete
    designs: set[str]


def strength_warnings(results: Results) -> Iterator[Problem]:
    """Each required strength holds up to the next. Of those that stand together, the highest counts."""
    required = by_place([milestone for milestone in results[MILESTONES] if milestone.concrete_strength])
    if not required:
        return
    order, structures = results[ORDER], list(_structures(results.project))
    for (first, together), last in zip(required.items(), [*list(required)[1:], len(order)], strict=True):
        milestone = max(together, key=lambda each: each.concrete_strength or 0.0)
        # A hold point after the last pull is about the concrete that was stressed last.
        stressed = dict.fromkeys(operation.tendon for operation in order[first:last] or order[-1:])
        for structure in structures:
            if designs := [design for design in stressed if design in structure.designs]:
                yield from _against(results.project, milestone, structure, designs if first < last else [])


def _against(
    project: Project, milestone: Milestone, structure: _Structure, designs: Sequence[str]
) -> Iterator[Problem]:
    def amount(strength: float) -> Amount:
        return Amount(strength, "concrete_stress", project.units)

    path, required = ("sequence", milestone.entry, "concrete_strength"), milestone.concrete_strength or 0.0
    specified, assumed = structure.concrete.strength, structure.concrete.strength_at_transfer
    if required > specified * (1 + _SAME_STRENGTH):
        what = Message(
            "is {required}, which is more than the {specified} that is specified for {structure}",
            required=amount(required),
            specified=amount(specified),
            structure=structure.name,
        )
        yield Problem(path, what, Message("check both values"))
    if designs and assumed and required < assumed * (1 - _SAME_STRENGTH):
        what = Message(
            "lets {tendons} be stressed at {required}, but the checks of {structure} assume {assumed}"
            " at transfer",
            tendons=listed([project.called(f"tendons.{design}") for design in designs]),
            required=amount(required),
            structure=structure.name,
            assumed=amount(assumed),
        )
        yield Problem(path, what, Message("require that strength, or lower strength_at_transfer"))


def _structures(project: Project) -> Iterator[_Structure]:
    for name, member in project.sections.get("members", {}).items():
        title = member.title or Message("member {name}", name=name)
        yield _Structure(title, member.concrete, {tendon.id for tendon in member.tendons})
    for name, wall in project.sections.get("walls", {}).items():
        if wall.concrete:
            yield _Structure(wall.title or Message("wall {name}", name=name), wall.concrete, {wall.tendon})


# It needs the order, so that a faulty sequence is refused there first.
STAGE = Stage(MILESTONES, (TENDONS, SEQUENCE, ORDER), _run)
