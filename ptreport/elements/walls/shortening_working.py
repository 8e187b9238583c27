"""A wall's elastic shortening by hand: the pulls that follow a zone's worst tendon, and what it loses."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.tendons.shortening import Strands, follow, separate_pulls, units_stressed
from ptreport.elements.tendons.take_up import CLOSE
from ptreport.elements.walls.layout import ZoneRings
from ptreport.elements.walls.recovery import Recovery, recoveries
from ptreport.elements.walls.results import ServiceDetail
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.shortening import EvenWall, even_wall
from ptreport.materials.model import Losses
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.stressing import as_one

# The force diagram of each group of strands, with that group's share of the tendon.
Shared = Sequence[tuple[float, Diagram]]


class PullsOfStep(NamedTuple):
    """That many tendons go through the `step`. Strands that are pulled singly count as parts of one."""

    step: int
    tendons: float


class Wait(NamedTuple):
    """One pull of a tendon, which `step` locks off, and what happens until its next. Forces are means.

    The pull adds `rise` to a tendon that is stressed alone. This one is `locked_off` at that force. Over
    the shares of its length `moving` at each end, it has `recovered` earlier losses. The pulls that are
    `following` put the force `added` on the wall, and the tendon has `lost` force to them.
    """

    step: int
    rise: float
    moving: Mapping[End, float]
    recovered: float
    locked_off: float
    following: tuple[PullsOfStep, ...]
    added: float
    lost: float

    @property
    def moving_share(self) -> float | None:
        return min(sum(self.moving.values()), 1.0) if self.moving else None


class ZoneShortening(NamedTuple):
    """The `mark` that loses most, and its `waits`, if the sequence counts. The forces are their sums."""

    lines: tuple[Line, ...]
    mark: str | None = None
    waits: tuple[Wait, ...] = ()
    added: float | None = None
    lost: float | None = None
    recovered: float | None = None
    recoveries: tuple[Recovery, ...] = ()

    @property
    def is_by_strand(self) -> bool:
        return any(pulls.tendons % 1 for wait in self.waits for pulls in wait.following)


class LimitSetter(NamedTuple):
    """A tendon that reads the most in a later pull. Its `zone` is counted from 1."""

    zone: int
    shortening: ZoneShortening


class _History(NamedTuple):
    """A tendon's force as it is `locked_off` in each step, and `shortened` before each step but the first."""

    locked_off: Sequence[Shared]
    shortened: Sequence[Shared]


@dataclass
class _Watched:
    """A wall that notes the force of each group of strands before and after it lowers it."""

    wall: EvenWall
    locked_off: dict[str, list[Diagram]] = field(default_factory=lambda: defaultdict(list))
    shortened: dict[str, list[Diagram]] = field(default_factory=lambda: defaultdict(list))

    def added_by(self, design: str, step: int) -> Mapping[str, float]:
        return self.wall.added_by(design, step)

    def lower(self, design: str, mark: str, diagram: Diagram, shortening: float) -> Diagram:
        self.locked_off[mark].append(diagram)
        self.shortened[mark].append(self.wall.lower(design, mark, diagram, shortening))
        return self.shortened[mark][-1]


def zone_shortenings(
    seated: SeatedWall, losses: Losses, detail: ServiceDetail, order: Sequence[Operation]
) -> list[ZoneShortening]:
    """For each zone with rings."""
    if losses.elastic_shortening == "none":
        working = Working()
        working.state("Deltasigma_el", 0.0, "stress", Message("Elastic shortening"), Message("Left out"))
        return [ZoneShortening(working.take())] * len(seated.zones)
    if losses.elastic_shortening == "average":
        return [_on_average(_whole_loss(seated, zone, detail), seated.tendon) for zone in seated.zones]
    operations = [operation for operation in order if operation.tendon == seated.wall.tendon]
    wall = even_wall(seated, detail.concrete)
    histories = _histories(wall, seated.wall.tendon, operations)
    found = []
    for zone in seated.zones:
        # Rounded, so that every machine names the same one of two equal tendons.
        mark = max(zone.marks, key=lambda mark: round(detail.shares[mark], 9))
        waits = tuple(_waits(wall, mark, operations, histories[mark]))
        found.append(_by_sequence(_whole_loss(seated, zone, detail), seated.tendon, mark, waits))
    return found


def limit_setters(
    seated: SeatedWall, detail: ServiceDetail, order: Sequence[Operation], later: LaterPulls
) -> tuple[LimitSetter, ...]:
    """The tendons whose shortfall gives a later pull its Max, where a hand calculation can follow them."""
    name = seated.wall.tendon
    marks = {pull.detail[0].mark for pull in later.noticeable if pull.tendon == name}
    if not marks:
        return ()
    operations = [operation for operation in order if operation.tendon == name]
    wall = even_wall(seated, detail.concrete)
    histories, found = _histories(wall, name, operations), []
    for number, zone in enumerate(seated.zones, 1):
        for mark in filter(marks.__contains__, zone.marks):
            waits = tuple(_waits(wall, mark, operations, histories[mark]))
            shortening = _by_sequence(_whole_loss(seated, zone, detail), seated.tendon, mark, waits)
            if shortening.recoveries and not shortening.is_by_strand:
                found.append(LimitSetter(number, shortening))
    return tuple(found)


def _whole_loss(seated: SeatedWall, zone: ZoneRings, detail: ServiceDetail) -> Working:
    tendon = seated.tendon
    working = Working(
        N_m=(tendon.mean_force, "force"),
        A_p=(tendon.steel_area, "area"),
        b=(seated.wall.thickness, "dimension"),
        s=(zone.spacing, "dimension"),
        E_p=(tendon.detail.cable.strand.modulus, "modulus"),
        E_ci=(detail.concrete.modulus_at_transfer, "modulus"),
    )
    label = Message("Loss under the whole compression")
    working.derive("Deltasigma_0", "(E_p / E_ci) * (N_m / (b * s))", "stress", label)
    return working


def _on_average(working: Working, tendon: TendonResult) -> ZoneShortening:
    working.let(n_p=(units_stressed(tendon.detail.cable), "count"))
    working.derive("j", "(n_p - 1) / (2 * n_p)", "ratio", Message("Share that follows the average pull"))
    working.derive("Deltasigma_el", "j * Deltasigma_0", "stress", Message("Elastic shortening"))
    return ZoneShortening(working.take())


def _by_sequence(
    working: Working, tendon: TendonResult, mark: str, waits: tuple[Wait, ...]
) -> ZoneShortening:
    added, recovered = sum(wait.added for wait in waits), sum(wait.recovered for wait in waits)
    working.let(n=(len(tendon.marks), "count"), F=(added, "force"), N_r=(recovered, "force"))
    label = Message("Share that follows tendon {mark}", mark=mark)
    if len(waits) == 1:
        working.let(n_a=(sum(pulls.tendons for pulls in waits[0].following), "ratio"))
    share, loss = ("n_a / n", "") if len(waits) == 1 else ("F / (n * N_m)", " - N_r / A_p")
    working.derive("j", share, "ratio", label)
    working.derive("Deltasigma_el", f"j * Deltasigma_0{loss}", "stress", Message("Elastic shortening"))
    lost = sum(wait.lost for wait in waits)
    by_hand = recoveries(tendon, [wait.lost for wait in waits], [wait.moving for wait in waits[1:]])
    is_close = all(
        math.isclose(found.force, wait.recovered, rel_tol=CLOSE, abs_tol=1e-3 * lost)
        for found, wait in zip(by_hand, waits[1:], strict=True)
    )
    return ZoneShortening(working.take(), mark, waits, added, lost, recovered, by_hand if is_close else ())


def _histories(wall: EvenWall, name: str, operations: Sequence[Operation]) -> dict[str, _History]:
    watched = _Watched(wall)
    found = {}
    for (_, mark), groups in follow({name: wall.tendon}, operations, watched).strands.items():
        locked_off = [*watched.locked_off[mark], *(group.diagram for group in groups if group.diagram)]
        found[mark] = _History(_by_step(locked_off, groups), _by_step(watched.shortened[mark], groups))
    return found


def _by_step(diagrams: Sequence[Diagram], groups: Sequence[Strands]) -> list[Shared]:
    return [
        [(group.share, diagram) for group, diagram in zip(groups, diagrams[first:], strict=False)]
        for first in range(0, len(diagrams), len(groups))
    ]


def _waits(wall: EvenWall, mark: str, operations: Sequence[Operation], history: _History) -> Iterator[Wait]:
    """What is lost is counted from the sequence, and what is recovered comes from pulling again."""
    tendon = wall.tendon
    whole = {pull.stop: tendon.detail.whole_pull(pull.start) for pull in tendon.detail.cable.design.pulls}
    rises = {step: pull.seated.mean - pull.before.mean for step, pull in whole.items()}
    for index, (step, following) in enumerate(zip(rises, _following(tendon, mark, operations), strict=True)):
        force, recovered = _mean(history.locked_off[index]), 0.0
        moving: Mapping[End, float] = {}
        if index:
            before = history.shortened[index - 1]
            recovered, moving = force - _mean(before) - rises[step], _moving(tendon, step, before)
        added = sum(pulls.tendons * rises[pulls.step] for pulls in following)
        lost = wall.full_loss[mark] * added / (len(tendon.marks) * tendon.mean_force)
        yield Wait(step, rises[step], moving, recovered, force, following, added, lost)


def _mean(forces: Shared) -> float:
    return sum(share * diagram.mean for share, diagram in forces)


def _moving(tendon: TendonResult, step: int, before: Shared) -> Mapping[End, float]:
    """The share of the length that each end moves in the pull which that step locks off."""
    moved = [(share, as_one(tendon.detail.pull_again(step - 1, diagram)).pulled) for share, diagram in before]
    return {
        side: sum(share * ends[side].length for share, ends in moved) / tendon.length
        for side in tendon.steps[step - 1].ends
    }


def _following(
    tendon: TendonResult, mark: str, operations: Sequence[Operation]
) -> list[tuple[PullsOfStep, ...]]:
    """After each pull of the mark, the pulls that come before its next."""
    counts: list[dict[int, float]] = [defaultdict(float)]
    for operation in operations:
        step = operation.step
        for pulled in operation.marks:
            if pulled != mark:
                counts[-1][step] += 1
            elif (strands := separate_pulls(tendon.detail.cable, step)) == 1:
                counts.append(defaultdict(float))
            else:
                # Half of the other strands are pulled before the average one, and half after it.
                others = (strands - 1) / (2 * strands)
                counts[-1][step] += others
                counts.append(defaultdict(float, {step: others}))
    return [tuple(PullsOfStep(*pulls) for pulls in sorted(count.items())) for count in counts[1:]]
