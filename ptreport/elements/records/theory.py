"""The elongation that the site should have read, for a given strand, forces and friction."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ptreport.elements.records.expected import expected_step
from ptreport.elements.records.reading import ExpectedStep
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.model import MeasuringBasis, Pull
from ptreport.materials.model import Strand
from ptreport.mechanics.ends import End
from ptreport.mechanics.roots import NoRootError, find_root


class Predicted(NamedTuple):
    """By step: the elongation at each end that is pulled, and the running total."""

    by_end: Sequence[Mapping[End, float]]
    totals: tuple[float, ...]

    def over(self, steps: range) -> dict[End, float]:
        """At each end, over these steps of one pull."""
        return {end: sum(self.by_end[index][end] for index in steps) for end in self.by_end[steps[0]]}


def _with_forces(cable: Cable) -> Iterator[Pull]:
    for step, forces in zip(cable.design.stressing, cable.end_forces, strict=True):
        right = forces["right"] if step.end == "both" else None
        yield replace(step, force=forces[step.ends[0]], stress=None, right_force=right, right_stress=None)


class Theory:
    """One design, measured on one `basis`. Its tendons are mostly alike, so each case is stressed once."""

    def __init__(self, cable: Cable, basis: MeasuringBasis) -> None:
        self.cable = cable
        # With another reel's area, a step that gives a stress would otherwise move against one with a force.
        self._design = replace(cable.design, stressing=tuple(_with_forces(cable)))
        self.basis: MeasuringBasis = basis
        self._known: dict[object, Predicted] = {}

    def share_with(self, alike: "Theory") -> None:
        """With that of a design which is stressed in the same way, so that each case serves both."""
        self._known = alike._known

    @cached_property
    def expected_steps(self) -> list[ExpectedStep]:
        return [expected_step(self.cable, self.basis, index) for index in range(len(self.cable.jack_forces))]

    @cached_property
    def _without_slip(self) -> "Theory":
        return Theory(replace(self.cable, design=replace(self.cable.design, dead_end_slip=None)), self.basis)

    def given(self, *, slip_is_measured: bool) -> "Theory":
        """A slip that was measured is taken off the reading, so the assumed one leaves the theory."""
        return self._without_slip if slip_is_measured and self.cable.design.dead_end_slip else self

    def predict(
        self, strand: Strand, forces: Sequence[float], *, mu: float | None = None, wobble: float | None = None
    ) -> Predicted:
        """For these jack forces. Without `mu` or `wobble`, the ducts keep their own."""
        key = (strand.area, strand.modulus, tuple(forces), mu, wobble)
        if (known := self._known.get(key)) is None:
            cable = replace(self.cable, strand=strand, design=self._design)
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

    def total(self, strand: Strand, forces: Sequence[float], first: int = 0) -> float:
        """From the step of index `first` to that of the last force, with the design's friction."""
        totals = self.predict(strand, forces).totals
        return totals[-1] - (totals[first - 1] if first else 0.0)

    def implied_force(
        self, strand: Strand, forces: Sequence[float], measured: float, first: int = 0
    ) -> float | None:
        """The last jack force that would give `measured`, with its steps scaled alike. None if none does.

        The steps before `first` keep their forces, since a later pull may lift their anchor.
        """

        def excess(scale: float) -> float:
            scaled = [*forces[:first], *(scale * force for force in forces[first:])]
            return self.total(strand, scaled, first) - measured

        expected = self.total(strand, forces, first)
        if measured <= 0 or expected <= 0:
            return None
        guess = measured / expected
        if abs(excess(guess)) > 1e-7 * measured:
            try:
                guess = find_root(excess, guess / 3, max(3 * guess, 1.0), 1e-7)
            except NoRootError:
                return None
        return guess * forces[-1]

    def force_mismatch(
        self, strand: Strand, forces: Sequence[float], measured: float, first: int = 0
    ) -> float:
        """How far the implied force is from the last of `forces`, as a share of it."""
        implied = self.implied_force(strand, forces, measured, first)
        # Where no force explains the reading, the whole force is unaccounted for.
        return 1.0 if implied is None else abs(implied / forces[-1] - 1)
