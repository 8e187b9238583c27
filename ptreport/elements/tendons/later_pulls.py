"""What the crew reads in a later pull, which meets a tendon that the others have shortened."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, Protocol

from ptreport.core.keys import Key
from ptreport.core.kinds import Elongation
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.pipeline.graph import Gathered, Outcome, Stage
from ptreport.rules.tolerance import DEFAULT_INCREMENT, Band, Tolerance


class Repull(NamedTuple):
    """One tendon at one end in a later step, with its force `before` the pull.

    Where strands are pulled one by one, `place` is the strand's in their order, from 0 to 1.
    """

    mark: str
    reading: float
    moving_length: float
    before: Diagram
    place: float


class LaterPull(NamedTuple):
    """What the crew reads, over all tendons of a design, at one end in one step (counted from 1).

    The tendon that has lost the most to shortening reads the most, as it wins that back. The totals are
    the running ones after that step. `detail` has the tendons that read the most and the least.
    """

    tendon: str
    step: int
    end: End
    least: Elongation
    most: Elongation
    least_total: Elongation
    most_total: Elongation
    detail: tuple[Repull, Repull]


def extremes(*repulls: Repull) -> tuple[Repull, Repull]:
    """The first to read the most and the least. Readings are rounded, so that every machine agrees."""

    def reading(repull: Repull) -> float:
        return round(repull.reading, 9)

    return max(repulls, key=reading), min(repulls, key=reading)


class Spread(NamedTuple):
    """How much less, and how much more, than its target a sound pull may read."""

    below: float = 0.0
    above: float = 0.0

    def around(self, target: float) -> tuple[float, float]:
        return target - self.below, target + self.above

    def band(self, band: Band | None, tolerance: Tolerance | None, target: float) -> Band | None:
        """The printed limits, widened to hold the tolerance on every tendon."""
        if band is None or tolerance is None or not any(self):
            return band
        least, most = self.around(target)
        return band._replace(low=tolerance.band(least).low, high=tolerance.band(most).high)

    def accepted(self, tolerance: Tolerance, target: float) -> tuple[float, float]:
        least, most = self.around(target)
        return tolerance.accepted(least)[0], tolerance.accepted(most)[1]


class LaterPulls:
    """Those of all members and walls, where a tape can tell them from their targets."""

    def __init__(self, tendons: Mapping[str, TendonResult], pulls: Iterable[LaterPull]) -> None:
        merged: dict[tuple[str, int, End], LaterPull] = {}
        for pull in pulls:
            # A design may lie in several structures.
            other = merged.get((pull.tendon, pull.step, pull.end), pull)
            merged[pull.tendon, pull.step, pull.end] = pull._replace(
                least=min(pull.least, other.least),
                most=max(pull.most, other.most),
                least_total=min(pull.least_total, other.least_total),
                most_total=max(pull.most_total, other.most_total),
                detail=extremes(*other.detail, *pull.detail),
            )
        by_step = sorted(merged.values(), key=lambda pull: pull.step)
        self.most_total = {pull.tendon: pull.most_total for pull in by_step}
        self._spreads: dict[tuple[str, int, End], Spread] = {}
        self.noticeable: list[LaterPull] = []
        for key, pull in merged.items():
            tendon = tendons[pull.tendon]
            target = tendon.steps[pull.step - 1].ends[pull.end].expected
            tolerance = tendon.detail.pull_tolerance(target)
            spread = Spread(max(target - pull.least, 0.0), max(pull.most - target, 0.0))
            if max(spread) >= (tolerance.increment if tolerance else DEFAULT_INCREMENT["SI"]):
                self._spreads[key] = spread
                self.noticeable.append(pull)

    def spread(self, design: str, step: int, end: End) -> Spread:
        return self._spreads.get((design, step, end), Spread())


class Shortened(Protocol):
    """The result of a structure that shortens under its tendons."""

    @property
    def later_pulls(self) -> tuple[LaterPull, ...]: ...


def later_pulls_of(results: Mapping[str, Shortened]) -> Iterator[LaterPull]:
    for result in results.values():
        yield from result.later_pulls


# Each element that shortens under its tendons adds its own.
SHORTENED_PULLS: Gathered[LaterPull] = Gathered("shortened_pulls")
LATER_PULLS = Key("later_pulls", LaterPulls({}, ()))
STAGE = Stage(
    LATER_PULLS,
    (TENDON_RESULTS, SHORTENED_PULLS),
    lambda inputs: Outcome(LaterPulls(inputs[TENDON_RESULTS], inputs[SHORTENED_PULLS])),
)
