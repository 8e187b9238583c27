"""Concrete stresses under the combinations, and their extremes. Tension is positive."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ptreport.core.kinds import Length, Ratio
from ptreport.elements.members.frame import Frame, worst
from ptreport.mechanics.beam import Extreme, Field, Sampler

# Live load that changes a stress by less than this, in Pa, does not change it.
NO_STRESS = 1.0
TENSION, COMPRESSION = 1, -1


class Peak(NamedTuple):
    value: float
    x: float
    fibre: str


@dataclass(frozen=True)
class LoadFactor:
    load_factor: Ratio
    x: Length
    fibre: str


class Departure(NamedTuple):
    """What the lower or the upper prestress adds to the effects of the mean."""

    name: str
    axial: Field
    moment: Field


@dataclass(frozen=True, eq=False)
class Combination:
    """Forces that always act, and moments that act wherever they make matters worse.

    The prestress is the mean. Extremes are sought only where `checked` is 1.
    """

    frame: Frame
    axial: Field
    moment: Field
    optional: Sequence[Field] = ()
    departures: Sequence[Departure] = ()
    checked: Field | None = None

    def bounds(self) -> dict[str, "Combination"]:
        """With the lower and the upper prestress, by name; or with the mean, if the code has no others."""
        return {
            name: replace(self, axial=self.axial + axial, moment=self.moment + moment, departures=())
            for name, axial, moment in self.departures
        } or {"": self}

    def maximum(self, function: Callable[[Sampler], Field], mask: Field | None = None) -> Extreme:
        def masked(read: Sampler) -> Field:
            values = function(read)
            for region in (mask, self.checked):
                if region is not None:
                    values = np.where(read(region) > 0.5, values, -np.inf)
            return values

        return self.frame.beam.maximum(masked)

    def envelope(self, read: Sampler, height: Field, sign: int) -> Field:
        """The largest tension (`sign` 1), or the largest compression as a positive number (-1)."""
        frame = self.frame
        effects = [sign * frame.stress(0.0, moment, height) for moment in self.optional]
        return sign * read(frame.stress(self.axial, self.moment, height)) + worst(read, effects, 0 * height)

    def peak(self, sign: int, mask: Field | None = None, fibres: Mapping[str, Field] | None = None) -> Peak:
        def at(height: Field) -> tuple[float, float]:
            return self.maximum(lambda read: self.envelope(read, height, sign), mask)

        peaks = [Peak(*at(height), name) for name, height in (fibres or self.frame.fibres).items()]
        return max(peaks, key=lambda peak: peak.value)

    def section_at(self, peak: Peak, sign: int) -> tuple[float, float, float, float, float]:
        """Axial force, moment, area, inertia and the fibre's height above the centroid at a peak."""
        frame, sides = self.frame, []
        for before in (True, False):
            read = frame.beam.at(peak.x, before=before)
            lever = read(frame.fibres[peak.fibre] - frame.centroid)
            moment = read(self.moment) + sum(m for m in map(read, self.optional) if -sign * m * lever > 0)
            sides.append((read(self.axial), moment, read(frame.area), read(frame.beam.inertia), lever))
        # The side that gave the peak: the other may be worse, but lie outside what was checked.
        return min(sides, key=lambda s: abs(sign * (-s[0] / s[2] - s[1] * s[4] / s[3]) - peak.value))


def load_factor(service: Combination, limit: float) -> LoadFactor | None:
    """The lowest factor on the optional loads that brings to `limit` a fibre whose tension they raise.

    Zero if such a fibre is beyond the limit already.
    """
    frame, found = service.frame, []
    for name, height in frame.fibres.items():
        margin = limit - frame.stress(service.axial, service.moment, height)
        effects = [frame.stress(0.0, moment, height) for moment in service.optional]

        def negated(read: Sampler, margin: Field = margin, effects: list[Field] = effects) -> Field:
            raised = worst(read, effects, 0 * margin)
            factor = np.maximum(read(margin), 0.0) / np.maximum(raised, NO_STRESS)
            # Among fibres that are beyond the limit, name the one that is furthest.
            return np.where(raised > NO_STRESS, -factor + np.maximum(-read(margin), 0.0), -np.inf)

        value, x = service.maximum(negated)
        if math.isfinite(value):
            found.append((value, LoadFactor(max(-value, 0.0), x, name)))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def relieving_factor(service: Combination, limit: float) -> LoadFactor | None:
    """For a member that is beyond `limit` unloaded: the factor on all live load that brings it back."""
    frame, found = service.frame, []
    live = sum(service.optional, 0 * service.moment)
    for name, height in frame.fibres.items():
        excess = frame.stress(service.axial, service.moment, height) - limit
        relief = -frame.stress(0.0, live, height)

        def needed(read: Sampler, excess: Field = excess, relief: Field = relief) -> Field:
            factor = np.where(
                read(relief) > NO_STRESS, read(excess) / np.maximum(read(relief), NO_STRESS), np.inf
            )
            return np.where(read(excess) > 0, factor, -np.inf)

        found.append(LoadFactor(*service.maximum(needed), name))
    governing = max(found, key=lambda factor: factor.load_factor)
    return governing if math.isfinite(governing.load_factor) else None
