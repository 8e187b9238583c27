"""What lets a pencil verify a fitted friction coefficient and its confidence interval."""

import statistics
from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.records.results import MarkResult, RecordResult
from ptreport.elements.records.theory import Theory
from ptreport.elements.sums import derive_sum
from ptreport.mechanics.fitting import student_t95

# Slopes are given for this rise in the coefficient, and found over a much smaller one.
RISE, _TRIAL = 0.01, 1e-5


class Miss(NamedTuple):
    """One running total: measured less calculated, and how the calculated one changes over `RISE`."""

    residual: float
    slope: float


class StepSums(NamedTuple):
    """Over the tendons that have this running total. `slope` is their mean."""

    tendons: int
    slope: float | None
    products: float
    squares: float


class FitProof(NamedTuple):
    """The products of all steps sum to zero. `own` is the coefficient that each tendon points to."""

    steps: tuple[StepSums, ...]
    total: StepSums
    own: Mapping[str, float]
    lines: tuple[Line, ...]


def prove_fit(record: RecordResult, theory: Theory, mu: float) -> FitProof:
    misses = {name: found for name, mark in record.marks.items() if (found := _misses(mark, theory, mu))}
    steps = tuple(
        _sums([own[step] for own in misses.values() if step in own])
        for step in range(len(record.theoretical_total_elongation))
    )
    total = _sums([miss for own in misses.values() for miss in own.values()])
    if len(misses) < 2:
        return FitProof(steps, total, {}, ())
    scale = RISE * len(misses) / total.squares
    own = {name: mu + scale * _sums(list(each.values())).products for name, each in misses.items()}
    furthest = max(own, key=lambda name: abs(own[name] - mu))
    working = Working(mu_fit=(mu, "ratio"), n=(len(own), "count"), S_ss=(total.squares, "area"))
    _own_coefficient(working, furthest, misses[furthest])
    _interval(working, list(own.values()))
    return FitProof(steps, total, own, working.take())


def _misses(mark: MarkResult, theory: Theory, mu: float) -> dict[int, Miss]:
    """By the index of the step."""
    if mark.detail is None:
        return {}
    theory = theory.given(slip_is_measured=mark.detail.slip_is_measured)
    here, ahead = (
        theory.predict(mark.detail.strand, mark.detail.forces, mu=trial).totals for trial in (mu, mu + _TRIAL)
    )
    return {
        step: Miss(found - here[step], (ahead[step] - here[step]) * RISE / _TRIAL)
        for step, found in enumerate(mark.totals)
        if found is not None
    }


def _sums(misses: list[Miss]) -> StepSums:
    return StepSums(
        tendons=len(misses),
        slope=statistics.fmean(miss.slope for miss in misses) if misses else None,
        products=sum(miss.residual * miss.slope for miss in misses),
        squares=sum(miss.slope**2 for miss in misses),
    )


def _own_coefficient(working: Working, mark: str, misses: Mapping[int, Miss]) -> None:
    for step, miss in misses.items():
        working.know(f"r_{step + 1}", miss.residual, "elongation")
        working.know(f"s_{step + 1}", miss.slope, "elongation")
    terms = [f"r_{step + 1} * s_{step + 1}" for step in misses]
    label = Message("Products of tendon {mark}, the furthest from the fit", mark=mark)
    derive_sum(working, "S_rs", terms, "area", label)
    working.derive(
        "mu_i", f"mu_fit + {RISE} * n * S_rs / S_ss", "ratio", Message("Its own μ, to first order")
    )


def _interval(working: Working, own: list[float]) -> None:
    label = Message("Standard deviation of the tendons’ own coefficients")
    working.state("s_n", statistics.stdev(own), "ratio", label, Message("Table of elongations"))
    label = Message("Student’s t for 95 %, two-sided, for n tendons")
    working.state("t", student_t95(len(own) - 1), "ratio", label, "")
    working.derive("w", "t * s_n / sqrt(n)", "ratio", Message("Confidence interval, either side of the fit"))
