"""The lines that give a recorded tendon's measured and calculated elongations."""

import math
from collections.abc import Mapping

from ptreport.core.formula import Working, formula
from ptreport.core.words import Message
from ptreport.elements.records.mark_lines import derive_deviation, row_of
from ptreport.elements.records.results import MarkResult
from ptreport.elements.records.theory import Theory
from ptreport.elements.sums import derive_sum
from ptreport.elements.tendons.results import TendonResult
from ptreport.materials.model import Strand

# A hand formula stands for the tendon's calculation only if it agrees with it to this share.
AGREES = 3e-7
CALCULATION = Message("The tendon’s calculation")
REPEATED = Message("The tendon’s calculation, repeated")
_MEASURED = Message("Measured elongation")
_CALCULATED = Message("Calculated elongation")
_SLIP = Message("Slip at the dead end")


def agrees(working: Working, text: str, exact: float) -> bool:
    by_hand = formula(text)({name: term.value for name, term in working.terms.items()})
    return math.isclose(by_hand, exact, rel_tol=AGREES)


def signed_terms(terms: Mapping[str, int], sign: int = 1) -> str:
    """Such as " + s - d_a", from each name's sign."""
    return "".join(f" {'+' if own * sign > 0 else '-'} {name}" for name, own in terms.items())


class ElongationLines:
    """Of one tendon or strand. `designed` is the theory with any slip that the design assumes."""

    def __init__(self, working: Working, tendon: TendonResult, designed: Theory, mark: MarkResult) -> None:
        assert mark.detail
        self.working, self.tendon, self.designed, self.mark = working, tendon, designed, mark
        self.found, self.cable = mark.detail, designed.cable
        self.theory = designed.given(slip_is_measured=mark.detail.slip_is_measured)
        self.parts: dict[range, tuple[str, str]] = {}

    def totals(self) -> tuple[str, str]:
        """The names of the measured and calculated totals, which are worked once."""
        if "Delta_m" not in self.working.terms:
            self._totals()
        return "Delta_m", "Delta_c"

    def _totals(self) -> None:
        working, mark = self.working, self.mark
        assert mark.measured is not None
        if self.found.strands:
            self._means()
            return
        slip = mark.dead_end_slip or 0.0
        name, label = ("Delta_r", Message("Elongation as read")) if slip else ("Delta_m", _MEASURED)
        steps = {f"Delta_m_{n}": step for n, step in enumerate(mark.steps, 1) if step is not None}
        if len(steps) > 1 and math.isclose(sum(steps.values()), mark.measured + slip):
            for term, step in steps.items():
                working.know(term, step, "elongation")
            derive_sum(working, name, list(steps), "elongation", label)
        else:
            working.state(name, mark.measured + slip, "elongation", label, row_of(self.found.readings[-1]))
        if slip:
            source = row_of([reading for reading in self.found.readings if reading.slip][-1])
            working.state("d_m", slip, "elongation", _SLIP, source)
            working.derive("Delta_m", "Delta_r - d_m", "elongation", _MEASURED)
        self._calculated("", range(len(mark.steps)))

    def part(self, pull: range) -> tuple[str, str]:
        """The names of the measured and calculated elongations of a pull or a length, with these steps."""
        if pull not in self.parts:
            self.parts[pull] = self._part(pull)
        return self.parts[pull]

    def _part(self, pull: range) -> tuple[str, str]:
        working, number, read = self.working, pull.stop, self.found.parts[pull]
        measured, target = f"Delta_m_{number}", f"Delta_c_{number}"
        source = row_of(next(each for each in self.found.readings if each.step == number))
        label = Message("Measured in step {number}", number=number)
        if len(pull) > 1:
            measured = f"Delta_p_{number}"
            label = Message("Measured in steps {first} to {last}", first=pull[0] + 1, last=number)
        working.state(measured, read.elongation, "elongation", label, source)
        if read.slip:
            working.state("d_m", read.slip, "elongation", _SLIP, source)
            text, measured = f"{measured} - d_m", f"Delta_d_{number}"
            working.derive(measured, text, "elongation", Message("The same, less the slip"))
        self._calculated(f"_{number}", pull)
        label = Message("Deviation in step {number}", number=number)
        if len(pull) > 1:
            label = Message("Deviation in steps {first} to {last}", first=pull[0] + 1, last=number)
        derive_deviation(working, f"r_e_{number}", measured, target, label)
        return measured, target

    def fixed_parts(self, steps: range) -> dict[str, int]:
        """The terms, with their signs, that leave of an elongation only what grows with the force."""
        cable, anchor_set = self.cable, 0.0
        if self.theory.basis == "after_seating":
            seated = ((index, end) for index in steps for end in self.tendon.detail.steps[index].seating)
            anchor_set = sum(cable.anchor_set(index, end) for index, end in seated)
        slip = sum(self.theory.cable.slips[index] for index in steps)
        self.working.let(s=(anchor_set, "elongation"), d_a=(slip, "elongation"))
        return {name: sign for name, sign in (("s", 1), ("d_a", -1)) if self.working[name]}

    def _means(self) -> None:
        done = {number: each for number, each in self.found.strands.items() if each.measured is not None}
        self.working.let(n_r=(len(done), "count"))
        for number, each in done.items():
            self.working.know(f"e_{number}", each.measured or 0.0, "elongation")
            self.working.know(f"c_{number}", each.theoretical, "elongation")
        label = Message("Sum of the strands’ measured elongations")
        derive_sum(self.working, "S_e", [f"e_{number}" for number in done], "elongation", label)
        self.working.derive("Delta_m", "S_e / n_r", "elongation", Message("Their mean"))
        if len({each.theoretical for each in done.values()}) == 1:
            self.working.state(
                "Delta_c", self.mark.theoretical, "elongation", _CALCULATED, Message("Table of strands")
            )
            return
        label = Message("Sum of the strands’ calculated elongations")
        derive_sum(self.working, "S_c", [f"c_{number}" for number in done], "elongation", label)
        self.working.derive("Delta_c", "S_c / n_r", "elongation", Message("Their mean"))

    def _calculated(self, suffix: str, steps: range) -> None:
        """From the elongation of the design to that without its slip, and with the steel of the reels."""
        working, cable, steel = self.working, self.cable, self.found.strand

        def over_steps(theory: Theory, strand: Strand) -> float:
            by_step = theory.predict(strand, cable.jack_forces).by_end
            return sum(sum(by_step[index].values()) for index in steps)

        name = f"Delta_c{suffix}"
        nominal = name if steel == cable.strand else f"Delta_n{suffix}"
        designed = over_steps(self.designed, cable.strand)
        if self.theory is not self.designed and (slip := sum(cable.slips[index] for index in steps)):
            working.state(f"Delta_a{suffix}", designed, "elongation", _CALCULATED, CALCULATION)
            working.let(d_a=(slip, "elongation"))
            label = Message("The same without the assumed slip, since the slip was measured")
            working.derive(nominal, f"Delta_a{suffix} - d_a", "elongation", label)
        else:
            working.state(nominal, designed, "elongation", _CALCULATED, CALCULATION)
        if nominal != name:
            self._with_reels(name, nominal, steps, over_steps(self.theory, steel))

    def _with_reels(self, name: str, nominal: str, steps: range, actual: float) -> None:
        working, parts = self.working, self.fixed_parts(steps)
        if shortening := self._shortening(steps):
            working.let(d_c=(shortening, "elongation"))
            parts["d_c"] = -1
        self._mixed_steel()
        text = f"{nominal} * (A * E / (A_r * E_r))"
        if parts:
            text = f"({nominal}{signed_terms(parts)}) * (A * E / (A_r * E_r)){signed_terms(parts, -1)}"
        label = Message("The same with the steel of reel {name}", name=self.mark.reel)
        if len(self.found.reels) > 1:
            label = Message("The same with the steel of reels {names}", names=self.mark.reel)
        if agrees(working, text, actual):
            working.derive(name, text, "elongation", label)
        else:
            working.derive("Delta_est", text, "elongation", Message("Estimate in proportion"))
            working.state(name, actual, "elongation", label, REPEATED)

    def _shortening(self, steps: range) -> float:
        """The concrete's, which the steel's stiffness does not change."""
        found = (self.cable.elongations(index, self.tendon.detail.steps[index]) for index in steps)
        return sum(at_end.shortening(self.theory.basis) for ends in found for at_end in ends.values())

    def _mixed_steel(self) -> None:
        working, reels = self.working, self.found.reels
        if len(reels) < 2 or "N_1" in working.terms:
            return
        for number, reel in enumerate(reels, 1):
            working.know(
                f"N_{number}", reel.strands, "count" if float(reel.strands).is_integer() else "ratio"
            )
            working.know(f"A_{number}", reel.steel.area, "area")
            working.know(f"E_{number}", reel.steel.modulus, "modulus")
        areas = [f"N_{number} * A_{number}" for number in range(1, len(reels) + 1)]
        stiffness = " + ".join(f"{area} * E_{number}" for number, area in enumerate(areas, 1))
        working.derive("A_r", f"({' + '.join(areas)}) / N", "area", Message("Mean strand area of the reels"))
        working.derive("E_r", f"({stiffness}) / (N * A_r)", "modulus", Message("Their modulus together"))
