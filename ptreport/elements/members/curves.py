"""The curves of a member's charts, as plain data."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.combined import COMPRESSION, TENSION, Combined
from ptreport.elements.members.effects import DEAD_LOAD, PRESTRESS, worst
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.history import State
from ptreport.elements.members.post_tensioning import PostTensioning
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import (
    MEMBER_SERVICE_COMBINATION,
    MEMBER_TENSION_COMBINATION,
    MEMBER_TRANSFER_COMBINATION,
)
from ptreport.elements.members.topics.deflection import Deflected
from ptreport.mechanics.beam import Field, as_is

# One value for each of the places that go with it.
Trace = tuple[float, ...]


class LiveRange(NamedTuple):
    """The range that the patterns of live load give."""

    most: Trace
    least: Trace


class LossCurves(NamedTuple):
    """The stress along one design, at its own places `x`."""

    x: Trace
    after_friction: Trace
    seated: Trace
    at_transfer: Trace
    effective: Trace


class MomentCurves(NamedTuple):
    """`permanent` is dead load and prestress. `with_live` is dead and live load, if there is any."""

    primary: Trace
    secondary: Trace
    prestress: Trace
    dead: Trace
    permanent: Trace
    with_live: LiveRange | None


class FibreCurves(NamedTuple):
    """In one fibre. `bounded` is the most tension with the lower or upper prestress, if there are any.

    `for_tension` is the most under the combination for tension, if that has factors of its own.
    """

    at_transfer: Trace
    in_service: LiveRange
    bounded: Trace | None
    for_tension: Trace | None


class DeflectionCurves(NamedTuple):
    at_transfer: Trace
    permanent: Trace
    with_live: LiveRange | None


def trace(field: Field) -> Trace:
    return tuple(field.ravel().tolist())


def _live_range(always: Field, live: Sequence[Field]) -> LiveRange | None:
    if not live:
        return None
    return LiveRange(trace(worst(as_is, always, live, 1)), trace(worst(as_is, always, live, -1)))


def loss_curves(prestressing: PostTensioning, name: str) -> LossCurves:
    tendon, losses = prestressing.steel[name], prestressing.losses[name]
    inside = tendon.present > 0
    return LossCurves(
        x=trace(tendon.beam.x[inside]),
        after_friction=trace(tendon.stress(tendon.cable.without_seating())[inside]),
        seated=trace(losses.seated[inside]),
        at_transfer=trace(losses.stresses["transfer"][inside]),
        effective=trace(losses.stresses["service"][inside]),
    )


def moment_curves(service: State) -> MomentCurves:
    dead = service.forces(*DEAD_LOAD).moment
    return MomentCurves(
        primary=trace(service.forces("primary").moment),
        secondary=trace(service.forces("secondary").moment),
        prestress=trace(service.forces(*PRESTRESS).moment),
        dead=trace(dead),
        permanent=trace(service.forces(*PRESTRESS, *DEAD_LOAD).moment),
        with_live=_live_range(dead, [effect.forces.moment for effect in service.of("live")]),
    )


def stress_curves(review: Review) -> Mapping[Fibre, FibreCurves]:
    transfer, service = review.under(MEMBER_TRANSFER_COMBINATION), review.under(MEMBER_SERVICE_COMBINATION)
    own, for_tension = review.factors.get(MEMBER_TENSION_COMBINATION), None
    if own and not own.is_like(review.factors[MEMBER_SERVICE_COMBINATION]):
        for_tension = review.under(MEMBER_TENSION_COMBINATION)
    curves = {}
    for fibre, height in service.frame.fibres.items():
        curves[fibre] = FibreCurves(
            at_transfer=trace(transfer.envelope(transfer.frame.fibres[fibre], TENSION)(as_is)),
            in_service=LiveRange(
                most=trace(service.envelope(height, TENSION)(as_is)),
                least=trace(service.envelope(height, COMPRESSION)(as_is)),
            ),
            bounded=_most_tension(service, fibre) if service.departures else None,
            for_tension=_most_tension(for_tension, fibre) if for_tension else None,
        )
    return curves


def _most_tension(combined: Combined, fibre: Fibre) -> Trace:
    height = combined.frame.fibres[fibre]
    return trace(
        np.max([bounded.envelope(height, TENSION)(as_is) for bounded in combined.bounds().values()], axis=0)
    )


def deflection_curves(shapes: Deflected) -> DeflectionCurves:
    return DeflectionCurves(
        at_transfer=trace(shapes.at_transfer),
        permanent=trace(shapes.permanent),
        with_live=_live_range(shapes.permanent, shapes.live),
    )
