"""The elongation that the site should have read, for a given strand, forces and friction."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.materials.model import Strand
from ptreport.mechanics.ends import End
from ptreport.mechanics.roots import NoRootError, find_root


class Predicted(NamedTuple):
    """By step: the elongation at each end that is pulled, and the running total."""

    by_end: Sequence[Mapping[End, float]]
    totals: tuple[float, ...]


class Theory:
    """One design, measured on one `basis`. Its tendons are mostly alike, so each case is stressed once."""

    def __init__(self, cable: Cable, basis: MeasuringBasis) -> None:
        self.cable = cable
        self.basis: MeasuringBasis = basis
        self._known: dict[object, Predicted] = {}

    def predict(
        self, strand: Strand, forces: Sequence[float], *, mu: float | None = None, wobble: float | None = None
    ) -> Predicted:
        """For these jack forces. Without `mu` or `wobble`, the ducts keep their own."""
        key = (strand.area, strand.modulus, tuple(forces), mu, wobble)
        if (known := self._known.get(key)) is None:
            cable = replace(self.cable, strand=strand)
            steps = cable.stress(cable.slack(mu, wobble), forces)
            by_end = [
                {
                    end: found.expected(self.basis)
                    for end, found in cable.elongations(index, step, forces).items()
                }
                for index, step in enumerate(steps)
            ]
            known = self._known[key] = Predicted(
                by_end, tuple(accumulate(sum(ends.values()) for ends in by_end))
            )
        return known

    def total(self, strand: Strand, forces: Sequence[float]) -> float:
        """After the last step, with the design's friction."""
        return self.predict(strand, forces).totals[-1]

    def implied_force(self, strand: Strand, forces: Sequence[float], measured: float) -> float | None:
        """The last jack force that would give `measured`, with all steps scaled alike."""

        def excess(scale: float) -> float:
            return self.total(strand, [scale * force for force in forces]) - measured

        expected = self.total(strand, forces)
        if measured <= 0 or expected <= 0:
            return None
        guess = measured / expected
        if abs(excess(guess)) > 1e-7 * measured:
            low, high = guess / 3, max(3 * guess, 1.0)
            try:
                guess = find_root(excess, low, high, 1e-7)
            except NoRootError:
                # No force in this range explains the reading, so the nearer bound stands for it.
                guess = min(low, high, key=lambda scale: abs(excess(scale)))
        return guess * forces[-1]

    def force_mismatch(self, strand: Strand, forces: Sequence[float], measured: float) -> float:
        """How far the implied force is from the last of `forces`, as a share of it."""
        implied = self.implied_force(strand, forces, measured)
        # Where nothing stretched, the whole force is unaccounted for.
        return 1.0 if implied is None else abs(implied / forces[-1] - 1)
