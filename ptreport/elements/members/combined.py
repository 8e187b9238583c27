"""A state's effects with their factors, and the extremes of the stresses that they give."""

from collections.abc import Callable, Mapping
from typing import Final, Literal, NamedTuple

import numpy as np

from ptreport.elements.members.effects import Effect, stress_from, worst
from ptreport.elements.members.frame import Fibre, Frame
from ptreport.elements.members.history import State
from ptreport.mechanics.beam import Extreme, Field, Sampler
from ptreport.rules.places import Bound

Sign = Literal[1, -1]
TENSION: Final = 1
COMPRESSION: Final = -1
# Live load that changes a stress by less than this, in Pa, does not change it.
NO_STRESS = 1.0


class Peak(NamedTuple):
    value: float
    x: float
    fibre: Fibre


class Combined(NamedTuple):
    """Effects that are `fixed`, and `optional` ones that act wherever they make matters worse.

    The prestress is the mean. Extremes are sought only where `checked` is 1.
    """

    frame: Frame
    fixed: tuple[Effect, ...]
    optional: tuple[Effect, ...]
    departures: Mapping[Bound, tuple[Effect, ...]]
    checked: Field | None = None

    def bounds(self) -> dict[Bound | None, "Combined"]:
        """With the lower and the upper prestress; or with the mean, if the code has no others."""
        if not self.departures:
            return {None: self}
        return {
            bound: self._replace(fixed=self.fixed + added, departures={})
            for bound, added in self.departures.items()
        }

    def envelope(self, height: Field, sign: Sign) -> Callable[[Sampler], Field]:
        """The stress at a height, under the pattern that gives the most tension or the most compression."""
        always = stress_from(self.fixed, height)
        optional = [effect.forces.stress(height) for effect in self.optional]
        return lambda read: worst(read, always, optional, sign)

    def maximum(self, function: Callable[[Sampler], Field], mask: Field | None = None) -> Extreme:
        """The peak of a function of fields, where the member is checked and `mask` is above one half."""

        def masked(read: Sampler) -> Field:
            values = function(read)
            for region in (mask, self.checked):
                if region is not None:
                    values = np.where(read(region) > 0.5, values, -np.inf)
            return values

        return self.frame.beam.maximum(masked)

    def peak_at(self, height: Field, sign: Sign, mask: Field | None = None) -> Extreme:
        """The largest tension at a height, or the largest compression as a positive number."""
        stress = self.envelope(height, sign)
        return self.maximum(lambda read: sign * stress(read), mask)

    def peak(self, sign: Sign, mask: Field | None = None) -> Peak:
        """As `peak_at`, in the fibre where it is larger."""
        peaks = [Peak(*self.peak_at(height, sign, mask), name) for name, height in self.frame.fibres.items()]
        return max(peaks, key=lambda peak: peak.value)


def combine(state: State, factor: Callable[[Effect], float], checked: Field | None = None) -> Combined:
    """Every effect of the state with its factor. The live loads are the optional ones."""

    def factored(effects: tuple[Effect, ...]) -> tuple[Effect, ...]:
        return tuple(effect.times(factor(effect)) for effect in effects)

    return Combined(
        frame=state.frame,
        fixed=factored(tuple(effect for effect in state.effects if effect.kind != "live")),
        optional=factored(state.of("live")),
        departures={bound: factored(added) for bound, added in state.departures.items()},
        checked=checked,
    )


def unfactored(state: State, checked: Field | None = None) -> Combined:
    return combine(state, lambda _: 1.0, checked)
