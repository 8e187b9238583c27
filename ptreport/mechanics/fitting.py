"""Least squares for one coefficient, with an interval that respects clusters of readings."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

# Student's t for 95 %, two-sided, with 1 to 10 degrees of freedom.
_T95 = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228)
_STEP = 1e-5

# For a trial value: measured less calculated, in one list for each cluster.
Residuals = Callable[[float], Sequence[Sequence[float]]]


class Fit(NamedTuple):
    """`half_width` is that of the 95 % interval; one cluster alone gives none."""

    value: float
    half_width: float | None


def fit(residuals: Residuals, start: float, low: float, high: float) -> Fit | None:
    """Gauss-Newton within bounds. None if the residuals do not depend on the value.

    The variance is the cluster-robust sandwich: readings within a cluster may be correlated in any
    way, and only the clusters count as independent samples.
    """
    value = start
    now = residuals(value)
    for _ in range(40):
        slopes = [
            [(a - b) / _STEP for a, b in zip(here, ahead, strict=True)]
            for here, ahead in zip(now, residuals(value + _STEP), strict=True)
        ]
        information = _squares(slopes)
        if not information:
            return None
        scores = [sum(j * r for j, r in zip(*pair, strict=True)) for pair in zip(slopes, now, strict=True)]
        step = min(max(value + sum(scores) / information, low), high) - value
        while abs(step) > 1e-7 and _squares(trial := residuals(value + step)) > _squares(now):
            step /= 2
        if abs(step) <= 1e-7:
            break
        value, now = value + step, trial
    count = len(scores)
    if count < 2:
        return Fit(value, None)
    variance = count / (count - 1) * sum(score * score for score in scores) / information**2
    return Fit(value, student_t95(count - 1) * math.sqrt(variance))


def student_t95(degrees: int) -> float:
    if degrees <= len(_T95):
        return _T95[degrees - 1]
    z = 1.959964
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
    )
    return z + sum(term / degrees**power for power, term in enumerate(terms, 1))


def _squares(clusters: Sequence[Sequence[float]]) -> float:
    return sum(value * value for cluster in clusters for value in cluster)
