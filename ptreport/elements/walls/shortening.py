"""Elastic shortening in a wall. Each pull is taken to compress the whole wall evenly."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.tendons.shortening import Strands, follow, units_stressed
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.shortening import lowered_evenly


class WallShortening(NamedTuple):
    """For each mark, in stressing order: its mean loss, over the loss from the whole compression."""

    shares: Mapping[str, float]
    later_pulls: tuple[LaterPull, ...]


@dataclass(frozen=True)
class _Wall:
    """Shortening is a share of the whole, which takes the force `full_loss` from each mark."""

    tendon: TendonResult
    full_loss: Mapping[str, float]

    def added_by(self, design: str, step: int) -> Mapping[str, float]:
        pulled = self.tendon.detail.steps[step - 1]
        whole = len(self.tendon.marks) * self.tendon.mean_force
        return {design: (pulled.seated.mean - pulled.before.mean) / whole}

    def lower(self, design: str, mark: str, diagram: Diagram, shortening: float) -> Diagram:
        return lowered_evenly(diagram, shortening * self.full_loss[mark])


def wall_shortening(
    method: str, tendon: TendonResult, order: Sequence[Operation], full_loss: Mapping[str, float]
) -> WallShortening:
    name = tendon.detail.cable.name
    operations = [operation for operation in order if operation.tendon == name]
    marks = dict.fromkeys(mark for operation in operations for mark in operation.marks)
    if method == "none":
        return WallShortening(dict.fromkeys(marks, 0.0), ())
    followed = follow({name: tendon}, operations, _Wall(tendon, full_loss))
    if method == "average":
        count = units_stressed(tendon.detail.cable)
        return WallShortening(dict.fromkeys(marks, (count - 1) / (2 * count)), followed.later_pulls)

    def lost(mark: str, strands: Strands) -> float:
        assert strands.diagram is not None
        before_last_pull = (tendon.mean_force - strands.diagram.mean) / full_loss[mark]
        return float(before_last_pull + followed.total[name] - strands.not_felt)

    shares = {
        mark: sum(strands.share * lost(mark, strands) for strands in groups)
        for (_, mark), groups in followed.strands.items()
    }
    return WallShortening(shares, followed.later_pulls)
