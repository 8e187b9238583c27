"""The band around a target, and its limits as a tape can read them."""

import math
from collections.abc import Collection
from typing import NamedTuple

from ptreport.core.kinds import Elongation
from ptreport.core.units import INCH, System
from ptreport.core.words import Message
from ptreport.rules.model import Rule, ToleranceRule, edition_of

# A value within rounding noise of its limit is on it: +7 % and -7 % then get the same verdict.
ON_THE_LIMIT = 1e-9
# The printed pressure is rounded, so a gauge that reads it may be this far from the target force.
ON_TARGET = 0.005
# A gauge further than this from its target is named.
OFF_TARGET = 0.05
# Below this, in metres, there is no elongation to compare with.
NO_ELONGATION = 1e-6
TOO_NARROW = Message(
    "* This band is narrower than the tape can read, so a sound pull may read just outside it."
    " A printed value passes."
)
DEFAULT_INCREMENT = {"SI": 1e-3, "US": INCH / 16}


class Band(NamedTuple):
    """A target and its limits, each rounded to the reading increment."""

    target: Elongation
    low: Elongation
    high: Elongation


class TapeBand(NamedTuple):
    """A target as the package prints it. Without a tolerance it is exact, and has no limits."""

    target: Elongation
    low: Elongation | None = None
    high: Elongation | None = None
    increment: Elongation | None = None
    too_narrow: bool = False


class Tolerance(NamedTuple):
    """A tolerance rule, applied to one tendon or bed."""

    rule: Rule
    percent: float
    allowance: float
    combine: str
    increment: float
    rounding: str

    @classmethod
    def of(cls, rule: Rule, terms: ToleranceRule, length: float, system: System) -> "Tolerance":
        short = terms.up_to_length is None or length <= terms.up_to_length * (1 + ON_THE_LIMIT)
        increment = edition_of(terms.increment, system) or DEFAULT_INCREMENT[system]
        return cls(rule, terms.percent, terms.allowance * short, terms.combine, increment, terms.rounding)

    def half_width(self, target: float) -> float:
        share = self.percent * abs(target)
        return share + self.allowance if self.combine == "sum" else max(share, self.allowance)

    def limits(self, target: float) -> tuple[float, float]:
        half = self.half_width(target)
        return target - half if target < 0 else max(target - half, 0.0), target + half

    def held_to(self, limit: float) -> "Tolerance":
        """For force agreement. A tighter `limit` keeps its percentage, and gains allowance and rounding."""
        return self._replace(percent=min(self.percent, limit))

    def nearest(self, value: float) -> float:
        return math.floor(value / self.increment + 0.5 + ON_THE_LIMIT) * self.increment

    def band(self, target: float) -> Band:
        """Inward rounding prints only readings that pass. Too narrow a band shrinks to the target."""
        low, high = self.limits(target)
        if self.rounding == "nearest":
            return Band(self.nearest(target), self.nearest(low), self.nearest(high))
        low = math.ceil(low / self.increment - ON_THE_LIMIT) * self.increment
        high = math.floor(high / self.increment + ON_THE_LIMIT) * self.increment
        middle = self.nearest(target)
        return Band(middle, min(low, middle), max(high, middle))

    def too_narrow(self, target: float) -> bool:
        """Whether the band is narrower than the tape reads. Whatever prints such a band must say so."""
        band = self.band(target)
        return band.low == band.high or 2 * self.half_width(target) < self.increment * (1 - ON_THE_LIMIT)

    def accepted(self, target: float) -> tuple[float, float]:
        """The readings that pass: the exact limits, or the printed ones where those lie further out."""
        (low, high), band = self.limits(target), self.band(target)
        return min(low, band.low), max(high, band.high)

    def accepts(self, measured: float, target: float) -> bool:
        low, high = self.accepted(target)
        noise = ON_THE_LIMIT * self.half_width(target)
        return low - noise <= measured <= high + noise

    def accepted_sum(self, targets: Collection[float]) -> tuple[float, float]:
        """For a sum of readings that each have printed limits, such as the two ends of one step."""
        (low, high), bands = self.accepted(sum(targets)), [self.band(target) for target in targets]
        return min(low, sum(band.low for band in bands)), max(high, sum(band.high for band in bands))


def tape_band(band: Band | None, exact: float, tolerance: Tolerance | None) -> TapeBand:
    """What is printed for the `exact` target, whose limits under that tolerance are `band`."""
    if band is None or tolerance is None:
        return TapeBand(exact)
    return TapeBand(band.target, band.low, band.high, tolerance.increment, tolerance.too_narrow(exact))
