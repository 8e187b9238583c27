"""Deflections by virtual work: the moment times that of a unit load, over EI, summed in stretches."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.effects import DEAD_LOAD, PRESTRESS, Effect, resultant
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.loads import load_breaks
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import MEMBER_SPAN_OVER_DEFLECTION
from ptreport.elements.members.topics.deflection import DEFLECTION, largest_in
from ptreport.elements.members.worked.stresses import on_target
from ptreport.elements.members.worked.stretches import Interval, Three, first_largest, stretches
from ptreport.mechanics.beam import Field, Sampler
from ptreport.rules.check import Check

Cause = Literal["transfer", "prestress", "dead", "live"]
# A deflection below this, in m, is rounding.
NO_DEFLECTION = 1e-9
_VIRTUAL_WORK = Message("Virtual work")


class Share(NamedTuple):
    """What a stretch adds to a deflection. `unit` is the moment from a unit load, and so a length."""

    stretch: Interval
    inertia: float
    unit: Three
    moment: Three
    deflection: float


class Summed(NamedTuple):
    """The deflection at `x` from one cause. A patterned live load lies on the spans that are `loaded`."""

    cause: Cause
    x: float
    modulus: float
    shares: tuple[Share, ...]
    total: float
    loaded: tuple[str, ...] = ()


class SpanDeflections(NamedTuple):
    bay: Bay
    sums: tuple[Summed, ...]
    lines: tuple[Line, ...]


def deflection_working(review: Review, checks: list[Check], *, is_full: bool) -> Iterator[SpanDeflections]:
    """For the span that deflects most for its length, and for those of these checks."""
    pairs = list(zip(review.history["service"].frame.bays, review[DEFLECTION].bays, strict=True))
    has_live = any(abs(found.live) > NO_DEFLECTION for _, found in pairs)
    governing, _ = first_largest(
        pairs, lambda p: 1e3 * abs(p[1].live if has_live else p[1].permanent) / p[0].length
    )
    checked = {check.place["span"] for check, _, _ in on_target(checks, MEMBER_SPAN_OVER_DEFLECTION)}
    for bay, _ in pairs:
        if is_full or bay is governing or bay.name in checked:
            yield _span(review, bay)


def _span(review: Review, bay: Bay) -> SpanDeflections:
    transfer, service, shapes = review.history["transfer"], review.history["service"], review[DEFLECTION]
    beam, working = service.frame.beam, Working(L=(bay.length, "length"))
    lasting, live = largest_in(beam, bay, shapes.permanent), largest_in(beam, bay, 0 * beam.x, shapes.live)
    sums = [
        _summed(review, bay, "transfer", largest_in(beam, bay, shapes.at_transfer).x, transfer.effects),
        _summed(review, bay, "prestress", lasting.x, service.of(*PRESTRESS)),
        _summed(review, bay, "dead", lasting.x, service.of(*DEAD_LOAD)),
    ]
    working.let(u_p=(sums[1].total, "elongation"), u_g=(sums[2].total, "elongation"))
    if abs(live.value) > NO_DEFLECTION:
        read, way = beam.at(live.x), np.sign(live.value)
        each = zip(service.of("live"), shapes.live, strict=True)
        adding = [effect for effect, shape in each if way * read(shape) > NO_DEFLECTION]
        loaded = tuple(dict.fromkeys(effect.span for effect in adding if effect.span))
        sums.append(_summed(review, bay, "live", live.x, adding)._replace(loaded=loaded))
    if sums[-1].shares:
        _check_last_share(working, sums[-1])
    working.derive("u", "u_p + u_g", "elongation", Message("Prestress and dead load"))
    if live.value:
        working.know("u_q", live.value, "elongation")
        if abs(live.value) > NO_DEFLECTION:
            working.derive("n", "L / abs(u_q)", "count", Message("Span over live-load deflection"))
    return SpanDeflections(bay, tuple(sums), working.take())


def _check_last_share(working: Working, summed: Summed) -> None:
    share = summed.shares[-1]
    working.let(
        l=(share.stretch.end - share.stretch.start, "length"),
        E_c=(summed.modulus, "modulus"),
        I=(share.inertia, "inertia"),
    )
    for point, unit, moment in zip("imj", share.unit, share.moment, strict=True):
        working.know(f"m_{point}", unit, "length")
        working.know(f"M_{point}", moment, "moment")
    simpson = "(l / (6 * E_c * I)) * (m_i * M_i + 4 * m_m * M_m + m_j * M_j)"
    working.derive(
        "Deltau", simpson, "elongation", Message("Share of the table’s last stretch"), _VIRTUAL_WORK
    )


def _summed(review: Review, bay: Bay, cause: Cause, x: float, effects: Sequence[Effect]) -> Summed:
    state = review.history["transfer" if cause == "transfer" else "service"]
    frame, modulus = state.frame, state.phase.modulus
    beam, moment = frame.beam, resultant(effects, frame).moment
    corners = [] if cause == "prestress" else load_breaks(review.member, frame.bays)
    if cause in ("transfer", "prestress"):
        corners += [corner for tendon in review.steel.values() for corner in tendon.corners]
    places, unit = _unit_moment(bay, beam.supports, x)

    def share(stretch: Interval) -> Share:
        inertia = stretch.three(beam, beam.inertia).middle

        def product(read: Sampler) -> Field:
            return np.asarray(np.interp(read(beam.x), places, unit) * read(moment))

        at_three = Three(*np.interp(stretch.places, places, unit).tolist())
        deflection = stretch.integral(beam, product) / (modulus * inertia)
        return Share(stretch, inertia, at_three, stretch.three(beam, moment), deflection)

    shares = tuple(share(own) for ends in pairwise(places) for own in stretches(*ends, corners))
    return Summed(cause, x, modulus, shares, sum((own.deflection for own in shares), 0.0))


def _unit_moment(bay: Bay, supports: Sequence[float], x: float) -> tuple[list[float], list[float]]:
    """From an upward unit load at `x`, with hinges over the inner supports: its corners, and their values."""
    if bay.cantilever == "left":
        return [x, supports[0], supports[1]], [0.0, supports[0] - x, 0.0]
    if bay.cantilever == "right":
        return [supports[-2], supports[-1], x], [0.0, x - supports[-1], 0.0]
    return [bay.start, x, bay.end], [0.0, -(x - bay.start) * (bay.end - x) / bay.length, 0.0]
