"""From the seated force to the effective one, and what each does to the member."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ptreport.codes.choose import long_term_method, note_unconfirmed, refuse_total_loss
from ptreport.codes.long_term import NON_LINEAR, LossPoint, Method
from ptreport.core.formula import Line
from ptreport.elements.members.effects import Effect, Tendons, effect_of
from ptreport.elements.members.frame import Actions, Frame
from ptreport.elements.members.model import Member
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.shortening import by_average, by_sequence
from ptreport.elements.members.stresses import Departure
from ptreport.elements.members.targets import MEMBER_SHORTENING_SELF_WEIGHT
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.sequence import Operation
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.scatter import scatter_of
from ptreport.mechanics.beam import Field
from ptreport.rules.judge import Judge


class WorkedPlace(NamedTuple):
    """`x` is None for the mean over the length."""

    x: float | None
    lines: tuple[Line, ...]


@dataclass(frozen=True, eq=False)
class TendonStages:
    """Stresses in one design, averaged over its marks. `shown_at` is None if the working is for a mean.

    `non_linear` is the working where creep is furthest from linear, if it is linear at `shown_at`.
    """

    seated: Field
    shortening: Field
    long_term: Field
    shown_at: float | None
    working: tuple[Line, ...]
    non_linear: WorkedPlace | None

    @property
    def lines(self) -> tuple[Line, ...]:
        return (*self.working, *(self.non_linear.lines if self.non_linear else ()))

    @property
    def at_transfer(self) -> Field:
        return self.seated - self.shortening

    @property
    def effective(self) -> Field:
        return self.at_transfer - self.long_term


@dataclass(frozen=True, eq=False)
class Prestress:
    stages: Mapping[str, TendonStages]
    shortening: Mapping[tuple[str, str], float]
    at_transfer: Effect
    effective: Effect
    scatter: tuple[Line, ...]
    later_pulls: tuple[LaterPull, ...]


def prestress(
    frame: Frame,
    tendons: Tendons,
    operations: Sequence[Operation],
    actions: Actions,
    member: Member,
    concrete: ConcreteProperties,
    judge: Judge,
) -> Prestress:
    def effect(stresses: Mapping[str, Field]) -> Effect:
        return effect_of(
            frame, tendons, {name: stress * tendons[name].steel_area for name, stress in stresses.items()}
        )

    scatter = {name: scatter_of(judge, bonded=t.cable.bonded) for name, t in tendons.items()}

    def with_departures(stresses: Mapping[str, Field]) -> Effect:
        if all(found.lower == found.upper == 1 for found in scatter.values()):
            return effect(stresses)
        lower = effect({name: (scatter[name].lower - 1) * stress for name, stress in stresses.items()})
        upper = effect({name: (scatter[name].upper - 1) * stress for name, stress in stresses.items()})
        return effect(stresses)._replace(
            departures=(
                Departure("lower prestress", lower.axial, lower.total),
                Departure("upper prestress", upper.axial, upper.total),
            )
        )

    seated = {name: t.force(t.placement.result.detail.final) / t.cable.area for name, t in tendons.items()}
    after_seating, losses = effect(seated), member.losses
    lines: dict[str, tuple[Line, ...]] = dict.fromkeys(tendons, ())
    by_mark = {(op.tendon, mark): 0 * frame.area for op in operations for mark in op.marks}
    later_pulls: tuple[LaterPull, ...] = ()
    modulus = concrete.modulus_at_transfer
    if losses.elastic_shortening == "sequential":
        by_mark, later_pulls = by_sequence(frame, tendons, operations, modulus)
    elif losses.elastic_shortening == "average":
        if any(operation.step > 1 for operation in operations):
            # The average says nothing of single tendons, but the crew still reads them one by one.
            later_pulls = by_sequence(frame, tendons, operations, modulus).later_pulls
        share = judge.value(MEMBER_SHORTENING_SELF_WEIGHT, "share", {})
        moment = after_seating.total + (share.value if share else 0.0) * actions.self_weight
        averages = {
            name: by_average(t, tendons, -frame.stress(after_seating.axial, moment, t.height), modulus)
            for name, t in tendons.items()
        }
        by_mark = {tendon: averages[tendon[0]][0] for tendon in by_mark}
        lines = {name: working for name, (_, working) in averages.items()}
    shortening = {
        name: np.mean([by_mark[name, mark] for mark in t.placement.result.marks], axis=0) * t.present
        for name, t in tendons.items()
    }
    at_transfer = with_departures({name: seated[name] - shortening[name] for name in tendons})
    steel_area = sum(t.steel_area * t.present for t in tendons.values())
    volume_to_surface = _volume_to_surface(frame, is_strip=member.type != "beam")
    stages = {}
    for name, tendon in tendons.items():
        eccentricity = tendon.height - frame.centroid
        fields = [
            seated[name],
            shortening[name],
            *(
                -frame.stress(e.axial, e.total + actions.at_transfer, tendon.height)
                for e in (after_seating, at_transfer)
            ),
            frame.stress(0.0, actions.dead - actions.at_transfer + actions.sustained_live, tendon.height),
            steel_area * (1 / frame.area + eccentricity**2 / frame.beam.inertia),
        ]
        method = long_term_method(losses.long_term, tendon.cable, concrete, volume_to_surface, judge)
        loss, shown, non_linear = _long_term(
            tendon, method, fields, uniform=losses.long_term.method in ("none", "lump_sum")
        )
        working = (*lines[name], *method.coefficients, *shown.lines)
        stages[name] = TendonStages(seated[name], shortening[name], loss, shown.x, working, non_linear)
        note_unconfirmed(stages[name].lines, judge)
        if (stages[name].effective[tendon.present > 0] <= 0).any():
            raise refuse_total_loss(judge, name)
    means = {tendon: tendons[tendon[0]].mean(loss) for tendon, loss in by_mark.items()}
    effective = with_departures({name: stage.effective for name, stage in stages.items()})
    factors = {line.label: line for found in scatter.values() for line in found.working}
    return Prestress(stages, means, at_transfer, effective, tuple(factors.values()), later_pulls)


def _long_term(
    tendon: Placed, method: Method, fields: list[Field], *, uniform: bool
) -> tuple[Field, WorkedPlace, WorkedPlace | None]:
    """The loss along the tendon, the working where it is largest, and that of non-linear creep elsewhere."""
    if uniform or not tendon.cable.bonded:
        working = method.at(LossPoint(*map(tendon.mean, fields)))
        return working["Deltasigma_lt"] * tendon.present, WorkedPlace(None, working.take()), None
    inside = tendon.present > 0
    places = [LossPoint(*values) for values in np.column_stack([field[inside] for field in fields]).tolist()]
    workings = [method.at(place) for place in places]
    loss = np.zeros_like(tendon.present)
    loss[inside] = [working["Deltasigma_lt"] for working in workings]

    def worked(index: int) -> WorkedPlace:
        return WorkedPlace(float(tendon.frame.beam.x[inside][index]), tuple(workings[index].lines))

    largest = int(loss[inside].argmax())
    creep = {
        index: working[NON_LINEAR] for index, working in enumerate(workings) if NON_LINEAR in working.terms
    }
    elsewhere = worked(max(creep, key=creep.__getitem__)) if creep and largest not in creep else None
    return loss, worked(largest), elsewhere


def _volume_to_surface(frame: Frame, *, is_strip: bool) -> float | None:
    """A strip is cut from a wider slab, so it does not dry through its sides."""
    volume = surface = 0.0
    for bay in frame.bays:
        if bay.section.perimeter is None:
            return None
        drying = bay.section.perimeter - bay.section.sides if is_strip else bay.section.perimeter
        volume += bay.section.area * (bay.end - bay.start)
        surface += drying * (bay.end - bay.start)
    return volume / surface
