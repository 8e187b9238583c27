"""The parts of a tendon between its anchors, and where each jack stands. Without joints there is one."""

from itertools import pairwise
from typing import NamedTuple

from ptreport.core.kinds import Length
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import SAME_PLACE, portion


class TendonPart(NamedTuple):
    """Counted from 1, from the left. It runs from `start` to `stop` along the tendon."""

    number: int
    start: Length
    stop: Length

    @property
    def length(self) -> float:
        return self.stop - self.start

    def of(self, diagram: Diagram) -> Diagram:
        """Its share of the whole tendon's diagram."""
        slack, bounds = SAME_PLACE * diagram.length, dict[End, float]()
        if self.start > slack:
            bounds["left"] = self.start
        if self.stop < diagram.length - slack:
            bounds["right"] = self.stop
        return portion(diagram, bounds).diagram


def parts_of(tendon: TendonResult) -> list[TendonPart]:
    inner = sorted({anchor.distance for anchor in tendon.detail.steps[-1].anchors})
    return [
        TendonPart(number, *ends) for number, ends in enumerate(pairwise([0.0, *inner, tendon.length]), 1)
    ]


def jack_distance(tendon: TendonResult, index: int, end: End) -> float:
    return tendon.detail.cable.bounds[index].get(end, 0.0 if end == "left" else tendon.length)


def from_jack(tendon: TendonResult, index: int, end: End, distance: float) -> float:
    """The place that lies this far inward of that jack."""
    return jack_distance(tendon, index, end) + (distance if end == "left" else -distance)


def own_part(tendon: TendonResult, index: int) -> TendonPart:
    """The one next to the step's jack. Seating and a let-down stay within it."""
    end = next(iter(tendon.steps[index].ends))
    place = jack_distance(tendon, index, end)
    return next(part for part in parts_of(tendon) if place == (part.start if end == "left" else part.stop))


def moved_parts(tendon: TendonResult, steps: range) -> list[TendonPart]:
    """The jack's own, and those behind each anchor that these steps of one pull lift."""
    own = own_part(tendon, steps[0])
    lifted = {
        anchor.distance
        for index in steps
        for anchor, result in zip(
            tendon.detail.steps[index].anchors, tendon.steps[index].anchors, strict=True
        )
        if result.lifts
    }
    return [
        part
        for part in parts_of(tendon)
        if part == own or (part.stop if part.number < own.number else part.start) in lifted
    ]


def mean_stress(tendon: TendonResult, part: TendonPart, diagram: Diagram) -> float:
    return part.of(diagram).mean / tendon.steel_area
