"""The elongation that the site should have read, for a given strand, forces and friction."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate

from ptreport.elements.tendons.cable import Cable
from ptreport.materials.model import Strand
from ptreport.mechanics.roots import NoRootError, find_root


@dataclass(frozen=True)
class Theory:
    """`basis` names the field of `Elongations` that the site measured."""

    cable: Cable
    basis: str
    _known: dict[object, list[dict[str, float]]] = field(default_factory=dict)

    def by_end(
        self,
        strand: Strand,
        forces: Sequence[float],
        mu: float | None = None,
        per_length: float | None = None,
    ) -> list[dict[str, float]]:
        key = (strand, tuple(forces), mu, per_length)
        if key not in self._known:
            cable = replace(self.cable, strand=strand)
            steps = cable.stress(cable.slack(mu, per_length), forces)
            self._known[key] = [
                {
                    end: getattr(found, self.basis)
                    for end, found in cable.elongations(index, step, force).items()
                }
                for index, (step, force) in enumerate(zip(steps, forces, strict=True))
            ]
        return self._known[key]

    def totals(
        self,
        strand: Strand,
        forces: Sequence[float],
        mu: float | None = None,
        per_length: float | None = None,
    ) -> list[float]:
        return list(accumulate(sum(ends.values()) for ends in self.by_end(strand, forces, mu, per_length)))

    def implied_force(self, strand: Strand, forces: Sequence[float], measured: float) -> float | None:
        """The last jack force that would give `measured`, with all steps scaled alike."""

        def excess(scale: float) -> float:
            return self.totals(strand, [scale * force for force in forces])[-1] - measured

        expected = self.totals(strand, forces)[-1]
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
