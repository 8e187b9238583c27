"""Post-tensioning: from the seated stress in each tendon to the effective one."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from ptreport.codes.choose import long_term_method, note_unconfirmed, refuse_total_loss
from ptreport.codes.long_term import LossPoint, Method
from ptreport.core.formula import Line
from ptreport.elements.members.effects import of_kind, stress_from
from ptreport.elements.members.frame import Frame
from ptreport.elements.members.history import Phase
from ptreport.elements.members.model import Member
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.prestress import StateName, SteelStresses, prestress_effects
from ptreport.elements.members.shortening import Tendons, by_average, by_sequence
from ptreport.elements.members.targets import MEMBER_SHORTENING_SELF_WEIGHT
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.sequence import Operation
from ptreport.materials.concrete import ConcreteProperties
from ptreport.mechanics.beam import Field
from ptreport.mechanics.section import CrossSection
from ptreport.rules.judge import Judge


class WorkedPlace(NamedTuple):
    """`x` is None for the mean over the length."""

    x: float | None
    lines: tuple[Line, ...]


class TendonLosses(NamedTuple):
    """Those of one design, averaged over its marks: its stress once `seated`, and in each state.

    `non_linear` is the working where creep is furthest from linear, if it is linear at the `worked` place.
    `along` has each value of a `LossPoint` as a field, for the `method` of the long-term losses.
    """

    seated: Field
    stresses: Mapping[StateName, Field]
    worked: WorkedPlace
    non_linear: WorkedPlace | None
    has_non_linear_creep: bool
    method: Method
    along: Mapping[str, Field]

    @property
    def is_lightweight(self) -> bool:
        return self.method.is_lightweight

    @property
    def elastic(self) -> Field:
        return self.seated - self.stresses["transfer"]

    @property
    def long_term(self) -> Field:
        return self.stresses["transfer"] - self.stresses["service"]

    @property
    def lines(self) -> tuple[Line, ...]:
        return (*self.worked.lines, *(self.non_linear.lines if self.non_linear else ()))


class ElasticLosses(NamedTuple):
    """The loss of each (design, mark) in stressing order, and what its working needs.

    By sequence, that is the `unrecovered` part. By the average, it is each design's `working`, and the
    `weight_share` of the self weight that counts.
    """

    by_mark: Mapping[tuple[str, str], Field]
    later_pulls: tuple[LaterPull, ...] = ()
    unrecovered: Mapping[tuple[str, str], Field] = MappingProxyType({})
    working: Mapping[str, tuple[Line, ...]] = MappingProxyType({})
    weight_share: float = 0.0


class PostTensioning(NamedTuple):
    """A `Prestressing` by tendons. `shortening` is each tendon's mean loss to it, in stressing order."""

    steel: Tendons
    losses: Mapping[str, TendonLosses]
    shortening: tuple[float, ...]
    operations: Sequence[Operation]
    shortened: ElasticLosses

    def stresses(self, state: StateName) -> SteelStresses:
        return {name: losses.stresses[state] for name, losses in self.losses.items()}


def post_tension(
    member: Member,
    tendons: Tendons,
    operations: Sequence[Operation],
    *,
    transfer: Phase,
    service: Phase,
    concrete: ConcreteProperties,
    judge: Judge,
) -> PostTensioning:
    """The tendons are stressed in the first phase, and have all their losses after the second."""
    frame, long_term = transfer.frame, member.losses.long_term
    seated = {name: tendon.stress(tendon.result.detail.final) for name, tendon in tendons.items()}
    shortened = _shorten(member, tendons, seated, operations, transfer, judge)
    shortening = {
        name: np.mean([shortened.by_mark[name, mark] for mark in t.result.marks], axis=0) * t.present
        for name, t in tendons.items()
    }
    initial = {name: seated[name] - shortening[name] for name in tendons}
    once_seated = (*prestress_effects(frame, tendons, seated), *transfer.loads)
    once_shortened = (*prestress_effects(frame, tendons, initial), *transfer.loads)
    sustained = [load.times(load.shares.sustained) if load.shares else load for load in service.loads]
    steel_area = sum(tendon.steel_area * tendon.present for tendon in tendons.values())
    size = volume_to_surface(member, frame)
    losses = {}
    for name, tendon in tendons.items():
        eccentricity = tendon.height - frame.centroid
        along = {
            "seated_stress": seated[name],
            "shortening": shortening[name],
            "from_seated": -stress_from(once_seated, tendon.height),
            "at_transfer": -stress_from(once_shortened, tendon.height),
            "relief": stress_from(sustained, tendon.height),
            "restraint": steel_area * (1 / frame.area + eccentricity**2 / frame.beam.inertia),
        }
        method = long_term_method(long_term, tendon.cable, concrete, size, judge)
        is_even = method.is_uniform or not tendon.bonded
        later = (_mean_loss if is_even else _local_loss)(tendon, method, along)
        lines = (*shortened.working.get(name, ()), *method.coefficients, *later.worked.lines)
        effective = initial[name] - later.loss
        losses[name] = TendonLosses(
            seated=seated[name],
            stresses={transfer.name: initial[name], service.name: effective},
            worked=WorkedPlace(later.worked.x, lines),
            non_linear=later.non_linear,
            has_non_linear_creep=later.has_non_linear_creep,
            method=method,
            along=along,
        )
        note_unconfirmed(losses[name].lines, judge)
        if (effective[tendon.present > 0] <= 0).any():
            raise refuse_total_loss(judge, name)
    means = tuple(tendons[name].mean(loss) for (name, _), loss in shortened.by_mark.items())
    return PostTensioning(tendons, losses, means, operations, shortened)


def _shorten(
    member: Member,
    tendons: Tendons,
    seated: SteelStresses,
    operations: Sequence[Operation],
    transfer: Phase,
    judge: Judge,
) -> ElasticLosses:
    frame, modulus = transfer.frame, transfer.modulus
    marks = [(operation.tendon, mark) for operation in operations for mark in operation.marks]
    if member.losses.elastic_shortening == "none":
        return ElasticLosses(dict.fromkeys(marks, np.zeros_like(frame.area)))
    if member.losses.elastic_shortening == "sequential":
        followed = by_sequence(frame, tendons, operations, modulus)
        return ElasticLosses(followed.losses, followed.later_pulls, followed.unrecovered)
    later_pulls: tuple[LaterPull, ...] = ()
    if not all(operation.is_first for operation in operations):
        # The average says nothing of single tendons, but the crew still reads them one by one.
        later_pulls = by_sequence(frame, tendons, operations, modulus).later_pulls
    acting = list(prestress_effects(frame, tendons, seated))
    if share := judge.value(MEMBER_SHORTENING_SELF_WEIGHT, "share", {}):
        acting += [weight.times(share.value) for weight in of_kind(transfer.loads, "self_weight")]
    averages = {
        name: by_average(tendon, tendons, -stress_from(acting, tendon.height), modulus)
        for name, tendon in tendons.items()
    }
    return ElasticLosses(
        by_mark={(name, mark): averages[name].loss for name, mark in marks},
        working={name: average.working for name, average in averages.items()},
        later_pulls=later_pulls,
        weight_share=share.value if share else 0.0,
    )


class _LongTerm(NamedTuple):
    loss: Field
    worked: WorkedPlace
    has_non_linear_creep: bool
    non_linear: WorkedPlace | None = None


def _mean_loss(tendon: Placed, method: Method, along: Mapping[str, Field]) -> _LongTerm:
    """`along` holds each value of a `LossPoint` as a field."""
    found = method.loss_at(LossPoint(**{key: tendon.mean(field) for key, field in along.items()}))
    is_non_linear = found.non_linear_creep is not None
    return _LongTerm(
        found.loss * tendon.present, WorkedPlace(None, found.lines), has_non_linear_creep=is_non_linear
    )


def _local_loss(tendon: Placed, method: Method, along: Mapping[str, Field]) -> _LongTerm:
    """Place by place, with the working where the loss is largest."""
    inside = tendon.present > 0
    points = np.column_stack([along[key][inside] for key in LossPoint._fields]).tolist()
    found = [method.loss_at(LossPoint._make(point)) for point in points]
    loss = np.zeros_like(tendon.present)
    loss[inside] = [place.loss for place in found]

    def worked(index: int) -> WorkedPlace:
        return WorkedPlace(float(tendon.beam.x[inside][index]), found[index].lines)

    largest = int(loss[inside].argmax())
    creep = {
        index: place.non_linear_creep
        for index, place in enumerate(found)
        if place.non_linear_creep is not None
    }
    elsewhere = worked(max(creep, key=creep.__getitem__)) if creep and largest not in creep else None
    return _LongTerm(loss, worked(largest), has_non_linear_creep=bool(creep), non_linear=elsewhere)


def drying_perimeter(member: Member, section: CrossSection) -> float | None:
    """A strip is cut from a wider slab, so it does not dry through its sides."""
    if section.perimeter is None or member.type == "beam":
        return section.perimeter
    return section.perimeter - section.sides


def volume_to_surface(member: Member, frame: Frame) -> float | None:
    volume, surface = 0.0, 0.0
    for bay in frame.bays:
        if (drying := drying_perimeter(member, bay.section)) is None:
            return None
        volume += bay.section.area * bay.length
        surface += drying * bay.length
    return volume / surface
