"""Fit the friction coefficient to the measured running totals, holding wobble."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.records.results import BackAnalysis
from ptreport.elements.records.theory import Theory
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.sources import LENZI
from ptreport.materials.model import Strand
from ptreport.mechanics.fitting import fit

HIGHEST_MU = 2.0
# Friction this high leaves less than a millionth of the force at the far end.
HIGHEST_EXPONENT = 15.0
# Below this angle, a change of 0.1 in mu moves the elongation by less than 0.1 %.
LEAST_ANGLE = 0.02
WIDE_INTERVAL = 0.1
# A fit this near to the end of its range was stopped by it.
ON_A_BOUND = 1e-6


class _Mu(Message):
    """The package prints the symbol. Released results spell it out."""

    def said(self) -> str:
        return "μ"


_MU = _Mu("mu")
_NO_READINGS = Message("nothing has been measured yet")
_STRAIGHT = Message("the tendon is straight or nearly so, and its elongation cannot determine {mu}", mu=_MU)
_TOO_LONG = Message(
    "the elongations are longer than with no curvature friction at all, so they cannot determine {mu}", mu=_MU
)
_TOO_SHORT = Message(
    "the elongations are shorter than any friction explains, so they cannot determine {mu}", mu=_MU
)


class Sample(NamedTuple):
    """One tendon: its own strand, its jack forces and its measured running totals."""

    strand: Strand
    forces: Sequence[float]
    totals: Sequence[float | None]
    slip_is_measured: bool = False


class FittedFriction(NamedTuple):
    """`note` says what limits the fit, or why there is none."""

    note: str | None
    mu: float | None = None
    analysis: BackAnalysis | None = None


class WobbleSplit(NamedTuple):
    total_mu: float
    curvature_mu: float | None
    lines: tuple[Line, ...]


def back_analyse(theory: Theory, samples: Sequence[Sample], assumed_wobble: float | None) -> FittedFriction:
    """The one coefficient that best explains all the samples."""
    cable = theory.cable

    def residuals(sample: Sample, mu: float) -> list[float | None]:
        own = theory.given(slip_is_measured=sample.slip_is_measured)
        expected = own.predict(sample.strand, sample.forces, mu=mu).totals
        return [
            None if found is None else found - total
            for found, total in zip(sample.totals, expected, strict=True)
        ]

    if not samples:
        return FittedFriction(_NO_READINGS)
    if cable.path.angle < LEAST_ANGLE:
        return FittedFriction(_STRAIGHT)
    highest = min(HIGHEST_MU, HIGHEST_EXPONENT / cable.path.angle)
    found = fit(
        lambda mu: [[r for r in residuals(sample, mu) if r is not None] for sample in samples],
        start=min(cable.main_duct.mu, highest),
        low=0.0,
        high=highest,
    )
    if found and found.value <= ON_A_BOUND:
        return FittedFriction(_TOO_LONG)
    if found is None or not found.value < highest - ON_A_BOUND:
        return FittedFriction(_TOO_SHORT)
    mu, half = found
    split = _split(cable, mu, assumed_wobble)
    by_step = zip(*(residuals(sample, mu) for sample in samples), strict=True)
    analysis = BackAnalysis(
        interval=None if half is None else (max(mu - half, 0.0), mu + half),
        total_elongation=theory.predict(cable.strand, cable.jack_forces, mu=mu).totals,
        residuals=tuple(map(mean_of, by_step)),
        total_mu=split.total_mu,
        curvature_mu=split.curvature_mu,
        detail=split.lines,
    )
    return FittedFriction(Joined(_notes(cable, half, split), "; ") or None, mu, analysis)


def _split(cable: Cable, mu: float, assumed_wobble: float | None) -> WobbleSplit:
    """The coefficient with the ducts' wobble in it, and then without the assumed wobble."""
    length, angle = cable.path.length, cable.path.angle
    held = cable.slack(mu).friction - mu * angle
    working = Working(
        mu_fit=(mu, "ratio"),
        L=(length, "length"),
        theta=(angle, "angle"),
        K=(held / length if held > 1e-12 else 0.0, "wobble"),
    )
    label = Message("Total coefficient, wobble included")
    total = working.derive("mu_tot", "mu_fit + K * L / theta", "ratio", label, LENZI.equation("20"))
    curvature = None
    if assumed_wobble is not None:
        working.let(kappa=(assumed_wobble, "wobble"))
        label = Message("Its curvature part, with the assumed wobble")
        curvature = working.derive("mu_c", "mu_tot - kappa * L / theta", "ratio", label, LENZI.equation("21"))
    return WobbleSplit(total, curvature, working.take())


def _notes(cable: Cable, half_width: float | None, split: WobbleSplit) -> Iterator[Message]:
    if half_width is None:
        yield Message("one tendon alone gives no confidence interval")
    elif half_width > WIDE_INTERVAL:
        yield Message("the interval is so wide that the data hardly determine {mu}", mu=_MU)
    if len({duct.mu for duct in cable.ducts.values()}) > 1:
        yield Message("one value is fitted for all the ducts along the tendon")
    if split.curvature_mu is not None and split.curvature_mu < 0:
        yield Message("the assumed wobble alone is more than the total friction")


def mean_of(values: Iterable[float | None]) -> float | None:
    """The mean of those that are known."""
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None
