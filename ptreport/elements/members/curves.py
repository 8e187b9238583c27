"""The curves of a member's charts, as plain data."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.combined import COMPRESSION, TENSION, Combined, Sign
from ptreport.elements.members.effects import DEAD_LOAD, PRESTRESS, worst
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.history import State
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.post_tensioning import PostTensioning
from ptreport.elements.members.regions import precompressed_tension_zone, simple_ends
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import (
    MEMBER_SERVICE_COMBINATION,
    MEMBER_SUSTAINED_COMBINATION,
    MEMBER_TENSION_COMBINATION,
    MEMBER_TRANSFER_COMBINATION,
)
from ptreport.elements.members.topics.deflection import Deflected
from ptreport.elements.tendons.parts import moved_parts
from ptreport.elements.tendons.strides import fullest
from ptreport.mechanics.beam import Field, as_is

# One value for each of the places that go with it.
Trace = tuple[float, ...]
# Parts of the member, each from one place to another.
Stretches = tuple[tuple[float, float], ...]


class LiveRange(NamedTuple):
    """The range that the patterns of live load give."""

    most: Trace
    least: Trace


class LossCurves(NamedTuple):
    """The stress along one design, at its own places `x`. It is `jacked` before the last pull is seated."""

    x: Trace
    jacked: Trace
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


class StressRange(NamedTuple):
    """The most tension and the most compression, each as its checks see it.

    The last two say whether that side takes the worse of the lower and the upper prestress.
    """

    most: Trace
    least: Trace
    most_is_bounded: bool
    least_is_bounded: bool


class FibreCurves(NamedTuple):
    """In one fibre. `sustained` is None if no check asks for that combination.

    Limits hold where the member is `checked`: at its `simple_ends` or `between_ends` if the code tells these
    apart, and some only in the precompressed `tension_zone`.
    """

    at_transfer: StressRange
    sustained: StressRange | None
    in_service: StressRange
    checked: Stretches
    simple_ends: Stretches
    between_ends: Stretches
    tension_zone: Stretches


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


def _before_seating(tendon: Placed) -> Field:
    """Each part at the height of the last pull that moves it, as in the table of losses."""
    result, path, stress = tendon.result, tendon.cable.path, np.zeros_like(tendon.present)
    for pull in tendon.cable.design.pulls:
        jacked = tendon.stress(result.detail.steps[fullest(result, pull[-1])].jacked)
        for part in moved_parts(result, pull):
            ends = (tendon.start + path.plan_at(at) for at in (part.start, part.stop))
            stress = np.where(tendon.beam.within(*ends), jacked, stress)
    return stress


def loss_curves(prestressing: PostTensioning, name: str) -> LossCurves:
    tendon, losses = prestressing.steel[name], prestressing.losses[name]
    inside = tendon.present > 0
    return LossCurves(
        x=trace(tendon.beam.x[inside]),
        jacked=trace(_before_seating(tendon)[inside]),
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
    # Asking for a combination that no check used would add it to the package.
    for_tension, sustained = (
        review.under(loading) if loading in review.factors else None
        for loading in (MEMBER_TENSION_COMBINATION, MEMBER_SUSTAINED_COMBINATION)
    )
    ends = simple_ends(transfer.frame) if review.asks_about("simple_end") else None
    if ends is None:
        ends = np.zeros_like(review.checked)

    def where_checked(region: Field) -> Stretches:
        return _stretches(service.frame.beam.x, np.where(review.checked > 0.5, region, 0.0))

    return {
        fibre: FibreCurves(
            # Compression at transfer is checked with the mean prestress.
            at_transfer=_stress_range(fibre, transfer, transfer._replace(departures={})),
            sustained=_stress_range(fibre, sustained, sustained) if sustained else None,
            in_service=_stress_range(fibre, for_tension or service, service),
            checked=where_checked(review.checked),
            simple_ends=where_checked(ends),
            between_ends=where_checked(1 - ends),
            tension_zone=where_checked(precompressed_tension_zone(review.history["service"], face)),
        )
        for fibre, face in service.frame.fibres.items()
    }


def _stress_range(fibre: Fibre, for_tension: Combined, for_compression: Combined) -> StressRange:
    def extreme(combined: Combined, sign: Sign) -> Trace:
        height = combined.frame.fibres[fibre]
        sizes = [sign * bounded.envelope(height, sign)(as_is) for bounded in combined.bounds().values()]
        return trace(sign * np.max(sizes, axis=0))

    return StressRange(
        most=extreme(for_tension, TENSION),
        least=extreme(for_compression, COMPRESSION),
        most_is_bounded=bool(for_tension.departures),
        least_is_bounded=bool(for_compression.departures),
    )


def _stretches(x: Field, region: Field) -> Stretches:
    """Where the field is above one half."""
    places, above = trace(x), trace(region - 0.5)
    edges = [places[0]] if above[0] > 0 else []
    for (x0, y0), (x1, y1) in pairwise(zip(places, above, strict=True)):
        if (y0 > 0) != (y1 > 0):
            edges.append(x0 + (x1 - x0) * y0 / (y0 - y1))
    if above[-1] > 0:
        edges.append(places[-1])
    return tuple(zip(edges[::2], edges[1::2], strict=True))


def deflection_curves(shapes: Deflected) -> DeflectionCurves:
    return DeflectionCurves(
        at_transfer=trace(shapes.at_transfer),
        permanent=trace(shapes.permanent),
        with_live=_live_range(shapes.permanent, shapes.live),
    )
