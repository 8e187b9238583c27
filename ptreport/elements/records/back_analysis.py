"""Fit the friction coefficient to the measured running totals, holding wobble."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.formula import Working
from ptreport.elements.records.results import BackAnalysis
from ptreport.elements.records.theory import Theory
from ptreport.materials.model import Strand
from ptreport.mechanics.fitting import fit

HIGHEST_MU = 2.0
# Below this angle, a change of 0.1 in mu moves the elongation by less than 0.1 %.
LEAST_ANGLE = 0.02
WIDE_INTERVAL = 0.1


class Sample(NamedTuple):
    strand: Strand
    forces: Sequence[float]
    totals: Sequence[float | None]


def back_analyse(
    theory: Theory, samples: Sequence[Sample], assumed_wobble: float | None
) -> tuple[float | None, str | None, BackAnalysis | None]:
    """The fitted mu, a note on what limits it, and the rest."""
    cable = theory.cable

    def by_step(mu: float) -> list[list[float | None]]:
        return [
            [
                None if measured is None else measured - expected
                for measured, expected in zip(s.totals, theory.totals(s.strand, s.forces, mu), strict=True)
            ]
            for s in samples
        ]

    if not samples:
        return None, "nothing has been measured yet", None
    if cable.path.angle < LEAST_ANGLE:
        return (None, "the tendon is straight or nearly so, and its elongation cannot determine mu", None)
    highest = min(HIGHEST_MU, 15 / cable.path.angle)
    found = fit(
        lambda mu: [[r for r in row if r is not None] for row in by_step(mu)],
        min(cable.main_duct.mu, highest),
        0.0,
        highest,
    )
    if found is None or not 1e-6 < found.value < highest - 1e-6:
        side = (
            "longer than with no curvature friction at all"
            if found and found.value <= 1e-6
            else "shorter than any friction explains"
        )
        return None, f"the elongations are {side}, so they cannot determine mu", None
    mu, half = found
    notes = []
    if half is None:
        notes.append("one tendon alone gives no confidence interval")
    elif half > WIDE_INTERVAL:
        notes.append("the interval is so wide that the data hardly determine mu")
    if len({duct.mu for duct in cable.ducts.values()}) > 1:
        notes.append("one value is fitted for all the ducts along the tendon")
    working = Working(
        mu_fit=(mu, "ratio"), L=(cable.path.length, "length"), theta=(cable.path.angle, "angle")
    )
    held = sum(piece.friction for piece in cable.slack(mu).pieces) - mu * cable.path.angle
    working.let(
        K=(held / cable.path.length if held > 1e-12 else 0.0, "wobble"),
        kappa=(assumed_wobble or 0.0, "wobble"),
    )
    total = working.derive(
        "mu_tot",
        "mu_fit + K * L / theta",
        "ratio",
        "Total coefficient, wobble included",
        "Lenzi and Campana, Eq. 20",
    )
    curvature = None
    if assumed_wobble is not None:
        label = "Its curvature part, with the assumed wobble"
        curvature = working.derive(
            "mu", "mu_tot - kappa * L / theta", "ratio", label, "Lenzi and Campana, Eq. 21"
        )
        notes += ["the assumed wobble alone is more than the total friction"] * (curvature < 0)
    analysis = BackAnalysis(
        None if half is None else (max(mu - half, 0.0), mu + half),
        tuple(theory.totals(cable.strand, cable.jack_forces, mu)),
        tuple(mean_of(column) for column in zip(*by_step(mu), strict=True)),
        total,
        curvature,
        working.take(),
    )
    return mu, "; ".join(notes) or None, analysis


def mean_of(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None
