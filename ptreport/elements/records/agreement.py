"""The limit on force agreement that matches the limit on the elongation."""

from collections.abc import Callable, Sequence

from ptreport.elements.records.theory import Theory
from ptreport.materials.model import Strand
from ptreport.rules.tolerance import ON_TARGET, ON_THE_LIMIT, Tolerance

# The force by elongation is found by iteration, to about this share of itself.
ITERATION = 1e-6


def tendon_limit(
    tolerance: Tolerance | None,
    limit: float,
    *,
    theory: Theory,
    strand: Strand,
    forces: Sequence[float],
    measured: float,
    first: int,
    accepted: Callable[[Tolerance], tuple[float, float]],
) -> float:
    """`forces` are those by gauge. With several steps, elongation is not in proportion to them.

    `measured` runs from the step of index `first`, and `accepted` gives its limits under a tolerance.
    """
    if tolerance is None:
        return limit
    expected = theory.total(strand, theory.cable.jack_forces[: len(forces)], first)
    if (at_gauge := theory.total(strand, forces, first)) <= 0:
        return limit
    low, high = accepted(tolerance.held_to(limit))
    edge = high if measured >= at_gauge else low
    if abs(at_gauge / expected - 1) > ON_TARGET:
        edge *= at_gauge / expected
    widened = theory.force_mismatch(strand, forces, edge, first)
    return widened + ITERATION if widened > limit * (1 + ON_THE_LIMIT) else limit


def bed_limit(
    tolerance: Tolerance | None, limit: float, *, measured: float, expected: float, gauge_share: float
) -> float:
    """`gauge_share` is the force by gauge over its target."""
    if tolerance is None:
        return limit
    low, high = tolerance.held_to(limit).accepted(expected)
    edge = high if measured / expected >= gauge_share else low
    return abs(edge / expected - (gauge_share if abs(gauge_share - 1) <= ON_TARGET else 1.0))
