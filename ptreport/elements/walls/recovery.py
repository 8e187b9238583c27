"""By hand, what a hoop's later pulls win back of the force that it has lost evenly along its length."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End

# A smaller share of the length prints as nothing.
_NEGLIGIBLE = 5e-4


class Recovery(NamedTuple):
    """Shares of the length: the one that moves as `designed`, and the `mean` of that and the shortened one's.

    `regained` pairs each earlier loss with the share over which it is won back. Their products sum to
    `force`, which over the steel area and the mean share is the `shortfall` of stress before the pull.
    """

    designed: float
    mean: float
    regained: tuple[tuple[float, float], ...]
    force: float
    shortfall: float


def recoveries(
    tendon: TendonResult, losses: Sequence[float], moving: Sequence[Mapping[End, float]]
) -> tuple[Recovery, ...]:
    """`losses` follow each pull. `moving` has the shares that the shortened tendon moves, from pull 2 on.

    Between the two inversion points the gain falls to nothing, so half of that stretch counts.
    """
    found = []
    # Each loss so far, and where along the tendon it is still felt.
    felt: list[tuple[float, float, float]] = []
    later = (tendon.detail.whole_pull(pull.start) for pull in tendon.detail.cable.design.pulls[1:])
    for pull, lost, shortened in zip(later, losses, moving, strict=False):
        designed = {end: moved.length / tendon.length for end, moved in pull.pulled.items()}
        mean = {end: (designed[end] + shortened[end]) / 2 for end in designed}
        before = [*felt, (lost, 0.0, 1.0)]
        low, high = mean.get("left", 0.0), 1 - mean.get("right", 0.0)
        felt = [(loss, max(start, low), min(stop, high)) for loss, start, stop in before]
        shares = (_width(old) - _width(new) for old, new in zip(before, felt, strict=True))
        regained = tuple(
            (old[0], share) for old, share in zip(before, shares, strict=True) if share > _NEGLIGIBLE
        )
        force = sum(loss * share for loss, share in regained)
        moved = sum(mean.values())
        shortfall = force / (moved * tendon.steel_area) if moved else 0.0
        found.append(Recovery(sum(designed.values()), moved, regained, force, shortfall))
    return tuple(found)


def _width(stretch: tuple[float, float, float]) -> float:
    _, start, stop = stretch
    return max(stop - start, 0.0)
