"""The length of tendon between a test's two load cells."""

from collections.abc import Iterator
from typing import NamedTuple

from ptreport.elements.tendons.cable import Cable
from ptreport.mechanics.joints import SAME_PLACE


class TestedLength(NamedTuple):
    """It begins `start` from the tendon's left end. `ducts` has each segment's duct and length within it."""

    start: float
    length: float
    angle: float
    ducts: tuple[tuple[str, float], ...]


def tested_length(cable: Cable) -> TestedLength:
    """The whole tendon, or the part that is stressed first: a later part has no free far end."""
    path, bounds = cable.path, cable.bounds[0]
    start, stop = bounds.get("left", 0.0), bounds.get("right", path.length)
    # A kink at a joint lies outside the part.
    aside = SAME_PLACE * path.length
    before = path.angle_at(start + aside) if "left" in bounds else 0.0
    after = path.angle_at(stop - aside) if "right" in bounds else path.angle
    return TestedLength(start, stop - start, after - before, tuple(_within(cable, start, stop)))


def _within(cable: Cable, start: float, stop: float) -> Iterator[tuple[str, float]]:
    reached = 0.0
    for segment in cable.path.segments:
        outside = max(start - reached, 0.0) + max(reached + segment.length - stop, 0.0)
        yield segment.duct, max(segment.length - outside, 0.0)
        reached += segment.length
