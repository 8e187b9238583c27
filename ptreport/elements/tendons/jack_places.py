"""Where the jacks stand on a tendon with joints or couplers, and what each pull does to the anchors there."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ptreport.core.kinds import Elongation, Force, Length
from ptreport.elements.tendons.joints import couplers, typed_place
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import up_to_nearest


class MetAnchor(NamedTuple):
    """An earlier anchor that a pull gets to. It lifts from a `jack_force`, if the pull goes so high."""

    at: Length
    held: Force
    arriving: Force
    jack_force: Force | None


class JackPlace(NamedTuple):
    """One jack in one pull, which stresses the length from `start` to `stop`. Places are as typed."""

    stands_on: Literal["joint", "coupler", "end"]
    at: Length
    start: Length
    stop: Length
    anchor_set: Elongation
    anchors: tuple[MetAnchor, ...]


def jack_place(tendon: TendonResult, pull: range, end: End) -> JackPlace:
    cable = tendon.detail.cable
    bounds = cable.bounds[pull[0]]
    earlier = tendon.detail.steps[pull[0] - 1].anchors if pull[0] else ()
    free = up_to_nearest(earlier, bounds, end)
    start, stop = free.get("left", 0.0), free.get("right", cable.path.length)
    at = start if end == "left" else stop
    is_coupler = at in couplers(cable.design, cable.path)
    return JackPlace(
        stands_on="end" if end not in bounds else "coupler" if is_coupler else "joint",
        at=typed_place(cable.path, at),
        start=typed_place(cable.path, start),
        stop=typed_place(cable.path, stop),
        anchor_set=cable.anchor_set(pull[-1], end),
        anchors=tuple(_met_anchors(tendon, pull, end)),
    )


def _met_anchors(tendon: TendonResult, pull: range, end: End) -> Iterator[MetAnchor]:
    """What arrives is in proportion to the jack's force, so any step tells at what force an anchor lifts."""
    met: dict[float, tuple[float, float, float, bool]] = {}
    for index in pull:
        step = tendon.steps[index]
        for anchor in step.anchors:
            if anchor.end != end or anchor.held is None or not anchor.arriving:
                continue
            lifting = step.ends[end].jack_force * anchor.held / anchor.arriving
            held, arriving, lifting, lifts = met.get(anchor.at, (anchor.held, 0.0, lifting, False))
            met[anchor.at] = held, max(arriving, anchor.arriving), lifting, lifts or anchor.lifts
    for at, (held, arriving, lifting, lifts) in sorted(met.items(), reverse=end == "right"):
        yield MetAnchor(at, held, arriving, lifting if lifts else None)
