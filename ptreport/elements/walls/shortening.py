"""Elastic shortening in a wall. Each pull is taken to compress the whole wall evenly."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.tendons.shortening import Strands, follow, units_stressed
from ptreport.elements.walls.seated import SeatedWall
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import Losses
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.shortening import lowered_evenly


class WallShortening(NamedTuple):
    """For each mark, in stressing order: its mean loss, in `stresses` and in `shares`.

    A share is that loss over the loss from the wall's whole compression.
    """

    stresses: tuple[float, ...]
    shares: Mapping[str, float]
    later_pulls: tuple[LaterPull, ...]


class EvenWall(NamedTuple):
    """Shortening is a share of the whole, which takes the force `full_loss` from each mark."""

    tendon: TendonResult
    full_loss: Mapping[str, float]

    def added_by(self, design: str, step: int) -> Mapping[str, float]:
        pulled = self.tendon.detail.whole_pull(step - 1)
        whole = len(self.tendon.marks) * self.tendon.mean_force
        return {design: (pulled.seated.mean - pulled.before.mean) / whole}

    def lower(self, design: str, mark: str, diagram: Diagram, shortening: float) -> Diagram:
        return lowered_evenly(diagram, shortening * self.full_loss[mark])


def even_wall(seated: SeatedWall, concrete: ConcreteProperties) -> EvenWall:
    """The wall as the structure that its tendons shorten."""
    tendon = seated.tendon
    modular_ratio = tendon.detail.cable.strand.modulus / concrete.modulus_at_transfer
    full_loss = {
        mark: modular_ratio * tendon.mean_force / seated.area_per_ring(zone) * tendon.steel_area
        for zone in seated.zones
        for mark in zone.marks
    }
    return EvenWall(tendon, full_loss)


def wall_shortening(
    seated: SeatedWall, losses: Losses, concrete: ConcreteProperties, order: Sequence[Operation]
) -> WallShortening:
    """What each mark loses, by the method that `losses` names."""
    tendon, name = seated.tendon, seated.wall.tendon
    operations = [operation for operation in order if operation.tendon == name]
    marks = dict.fromkeys(mark for operation in operations for mark in operation.marks)
    if losses.elastic_shortening == "none":
        return WallShortening(stresses=(0.0,) * len(marks), shares=dict.fromkeys(marks, 0.0), later_pulls=())
    wall = even_wall(seated, concrete)
    full_loss, followed = wall.full_loss, follow({name: tendon}, operations, wall)

    def lost(mark: str, strands: Strands) -> float:
        assert strands.diagram is not None
        before_last_pull = (tendon.mean_force - strands.diagram.mean) / full_loss[mark]
        return float(before_last_pull + followed.total[name] - strands.not_felt)

    if losses.elastic_shortening == "average":
        count = units_stressed(tendon.detail.cable)
        shares = dict.fromkeys(marks, (count - 1) / (2 * count))
    else:
        shares = {
            mark: sum(strands.share * lost(mark, strands) for strands in groups)
            for (_, mark), groups in followed.strands.items()
        }
    return WallShortening(
        stresses=tuple(share * full_loss[mark] / tendon.steel_area for mark, share in shares.items()),
        shares=shares,
        later_pulls=followed.later_pulls,
    )
