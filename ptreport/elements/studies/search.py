"""Find the value of an input at which a result meets its target. It knows numbers only."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise

from ptreport.mechanics.roots import find_root

MOST_WIDENINGS = 12

# For a value of the input: the result less its target. It may raise `NoResultError`.
Miss = Callable[[float], float]


class NoResultError(Exception):
    """At this value the project cannot be calculated, or the result is not a number."""


def find_solution(miss: Miss, values: Sequence[float], *, whole: bool) -> float | None:
    """The first crossing among the `values`, or else beyond them. None if there is none.

    For an input that is a `whole` number, it is the first one at or past the crossing.
    """
    misses: dict[float, float] = {}

    def sample(value: float) -> None:
        with suppress(NoResultError):
            misses[value] = miss(value)

    for value in values:
        sample(value)
    low, high = min(values), max(values)
    step = (high - low) / 2 or abs(high) / 10 or 0.1
    for _ in range(MOST_WIDENINGS):
        size = max(map(abs, misses.values()), default=0.0)
        if met := [value for value in sorted(misses) if abs(misses[value]) <= 1e-9 * size]:
            return met[0]
        for below, above in pairwise(sorted(misses)):
            if (misses[below] > 0) != (misses[above] > 0):
                try:
                    return _crossing(miss, below, above, size=size, whole=whole)
                except NoResultError:
                    return None
        low, high, step = low - step, high + step, 2 * step
        for value in (low, high):
            sample(round(value) if whole else value)
    return None


def _crossing(miss: Miss, below: float, above: float, *, size: float, whole: bool) -> float | None:
    """Between two values that miss on opposite sides. `size` is the largest miss so far."""
    root = find_root(miss, below, above, 1e-9)
    if whole:
        near = range(max(round(root) - 1, round(below)), round(above) + 1)
        return next(number for number in near if miss(number) * miss(below) <= 0)
    # A result that jumps across the target never meets it.
    return root if abs(miss(root)) <= 1e-5 * size else None
