"""The lines that give the value of each check on one recorded tendon."""

import math
from collections.abc import Mapping

from ptreport.core.formula import Working, formula
from ptreport.core.words import Message
from ptreport.elements.records.mark_lines import (
    derive_deviation,
    derive_gauge_force,
    derive_matching_limit,
    derive_wider_limit,
    row_of,
    state_draw_in,
)
from ptreport.elements.records.model import Disposition
from ptreport.elements.records.results import MarkResult
from ptreport.elements.records.steps import end_of
from ptreport.elements.records.tendon_marks import recovery
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import ENDS
from ptreport.elements.sums import derive_sum
from ptreport.elements.tendons.results import TendonResult
from ptreport.materials.model import Jack
from ptreport.rules.check import Check

# A hand formula stands for the tendon's calculation only if it agrees with it to this share.
AGREES = 3e-7
_CALCULATION = Message("The tendon’s calculation")
_REPEATED = Message("The tendon’s calculation, repeated")


class TendonLines:
    """Each public method adds the lines of one check, and any missing ones that it rests on."""

    def __init__(
        self, tendon: TendonResult, theory: Theory, mark: MarkResult, jacks: Mapping[str, Jack]
    ) -> None:
        assert mark.detail
        self.tendon, self.theory, self.mark, self.jacks = tendon, theory, mark, jacks
        self.cable, self.found = theory.cable, mark.detail
        self.working = Working(
            A=(self.cable.strand.area, "area"),
            E=(self.cable.strand.modulus, "modulus"),
            A_r=(self.found.strand.area, "area"),
            E_r=(self.found.strand.modulus, "modulus"),
            A_p=(self.cable.area, "area"),
            N=(self.cable.design.strand_count, "count"),
        )

    def elongation(self, check: Check) -> None:
        tolerances = self.tendon.detail.tolerances.values()
        percent = next(each.percent for each in tolerances if each.rule.id == check.rule)
        if "step" in check.place:
            measured, target = self._step(int(check.place["step"]))
        else:
            measured, target = "Delta_m", "Delta_c"
            if "r_e" not in self.working.terms:
                self._totals()
                derive_deviation(
                    self.working, "r_e", measured, target, Message("Deviation of the elongation")
                )
        derive_wider_limit(self.working, check, percent, measured, target)

    def agreement(self, check: Check) -> None:
        self.force_by_elongation()
        last = f"P_{len(self.found.forces)}"
        derive_deviation(self.working, "r_f", "P_e", last, Message("Force by elongation against gauge"))
        detail = self.tendon.detail
        tolerance = detail.tolerances.get("single") or detail.tolerances.get("step")
        if tolerance and detail.agreement_limit is not None:
            edges = tolerance.held_to(detail.agreement_limit).accepted(self.mark.theoretical)
            texts = ["abs(Delta_lim / Delta_c - 1)", f"abs(P_j * Delta_lim / ({last} * Delta_c) - 1)"]
            derive_matching_limit(self.working, check, edges, texts)

    def force_by_elongation(self) -> None:
        """In proportion where that holds. Seating between the steps can make it hold only nearly."""
        working, (_, strand, forces, _) = self.working, self.found
        if "P_e" in working.terms:
            return
        self._totals()
        last, label = self._force(len(forces)), Message("Force by elongation")
        exact = self.mark.force_by_elongation or 0.0
        working.let(P_j=(self.cable.jack_forces[-1], "force"), s=(self._seating(len(forces)), "elongation"))
        text = "P_j * (Delta_m + s) / (Delta_c + s)" if working["s"] else "P_j * Delta_m / Delta_c"
        if self._agrees(text, exact):
            working.derive("P_e", text, "force", label)
            return
        for number in range(1, len(forces)):
            self._force(number)
        at_gauge = self.theory.total(strand, forces)
        working.state("Delta_g", at_gauge, "elongation", Message("Elongation at these forces"), _REPEATED)
        text = f"{last} * (Delta_m + s) / (Delta_g + s)" if working["s"] else f"{last} * Delta_m / Delta_g"
        if at_gauge + working["s"] > 0:
            if self._agrees(text, exact):
                working.derive("P_e", text, "force", label)
                return
            working.derive("P_est", text, "force", Message("Estimate in proportion"))
        label = Message("Force by elongation: all steps scaled until they give the measured total")
        working.state("P_e", exact, "force", label, _REPEATED)

    def jacking_stress(self) -> None:
        read = {reading.step for reading in self.found.readings if reading.gauge}
        highest = self._force(max(read, key=lambda number: self.found.forces[number - 1]))
        self.working.derive("f_pj", f"{highest} / A_p", "stress", Message("Highest jacking stress by gauge"))

    def anchor_set(self) -> None:
        working, basis = self.working, self.theory.basis
        reading = max(
            (each for each in self.found.readings if each.draw_in is not None),
            key=lambda each: (each.draw_in or 0.0) - recovery(self.tendon, basis, each),
        )
        state_draw_in(working, reading)
        text, jack = "w", self.cable.jack(end_of(self.tendon, reading))
        if recovery(self.tendon, basis, reading) and jack and jack.strand_length:
            working.let(
                r_d=(self.cable.datum_share(reading.step - 1, end_of(self.tendon, reading)), "percent"),
                P_s=(self.cable.jack_forces[reading.step - 1], "force"),
                L_j=(jack.strand_length, "dimension"),
            )
            label = Message("Recovery of the strand in the jack")
            working.derive("w_j", "(1 - r_d) * P_s * L_j / (A_p * E)", "elongation", label)
            text = "w - w_j"
        working.derive("a_m", text, "elongation", Message("Measured anchor set"))

    def lift_off(self, check: Check, test: Disposition) -> None:
        assert test.force is not None
        working, seated = self.working, self.tendon.steps[-1].seated
        end, stress = (
            (ENDS["left"], seated.left) if check.place["end"] == "left" else (ENDS["right"], seated.right)
        )
        working.state(
            "P_L", test.force, "force", Message("Lift-off force, {end}", end=end), Message("Disposition")
        )
        working.state("f_a", stress, "stress", Message("Stress there after seating"), _CALCULATION)
        working.derive("P_a", "f_a * A_p", "force", Message("Calculated force there"))
        derive_deviation(working, "r_L", "P_L", "P_a", Message("Lift-off against calculated force"))

    def _totals(self) -> None:
        working, steps, last = self.working, self.mark.steps, self.found.readings[-1]
        if "Delta_m" in working.terms:
            return
        assert self.mark.measured is not None
        label = Message("Measured elongation")
        if len(steps) > 1 and None not in steps:
            names = [f"Delta_m_{number}" for number in range(1, len(steps) + 1)]
            for name, step in zip(names, steps, strict=True):
                working.know(name, step or 0.0, "elongation")
            derive_sum(working, "Delta_m", names, "elongation", label)
        else:
            working.state("Delta_m", self.mark.measured, "elongation", label, row_of(last))
        nominal = self.theory.total(self.cable.strand, self.cable.jack_forces)
        self._calculated("", nominal, self.mark.theoretical, self._seating(len(steps)))

    def _step(self, number: int) -> tuple[str, str]:
        """The names of the step's measured and calculated elongations."""
        measured, target = f"Delta_m_{number}", f"Delta_c_{number}"
        reading = next(each for each in self.found.readings if each.step == number)
        label = Message("Measured in step {number}", number=number)
        self.working.state(measured, self.mark.steps[number - 1] or 0.0, "elongation", label, row_of(reading))
        nominal, actual = (
            sum(self.theory.predict(strand, self.cable.jack_forces).by_end[number - 1].values())
            for strand in (self.cable.strand, self.found.strand)
        )
        self._calculated(f"_{number}", nominal, actual, self._seating(number) - self._seating(number - 1))
        label = Message("Deviation in step {number}", number=number)
        derive_deviation(self.working, f"r_e_{number}", measured, target, label)
        return measured, target

    def _calculated(self, suffix: str, nominal: float, actual: float, seating: float) -> None:
        """From the elongation with the nominal strand to that with the reel's."""
        working, name, label = self.working, f"Delta_c{suffix}", Message("Calculated elongation")
        if self.found.strand == self.cable.strand:
            working.state(name, actual, "elongation", label, _CALCULATION)
            return
        working.state(f"Delta_n{suffix}", nominal, "elongation", label, _CALCULATION)
        working.let(s=(seating, "elongation"))
        text = f"Delta_n{suffix} * (A * E / (A_r * E_r))"
        if seating:
            text = f"(Delta_n{suffix} + s) * (A * E / (A_r * E_r)) - s"
        label = Message("The same with the steel of reel {name}", name=self.mark.reel)
        if self._agrees(text, actual):
            working.derive(name, text, "elongation", label)
        else:
            working.derive("Delta_est", text, "elongation", Message("Estimate in proportion"))
            working.state(name, actual, "elongation", label, _REPEATED)

    def _seating(self, steps: int) -> float:
        """What a record that is read after seating has lost in the first so many steps."""
        if self.theory.basis != "after_seating":
            return 0.0
        return self.cable.design.anchor_set * sum(
            len(step.seating) for step in self.tendon.detail.steps[:steps]
        )

    def _force(self, number: int) -> str:
        """The name of the step's jack force: by gauge, or else as planned."""
        working, name = self.working, f"P_{number}"
        if name in working.terms:
            return name
        read = [reading for reading in self.found.readings if reading.step == number and reading.gauge]
        label = Message("Force by gauge in step {number}", number=number)
        terms = []
        for index, reading in enumerate(read, 1):
            jack = self.jacks[reading.jack] if reading.jack else None
            is_one_strand = bool(jack and jack.single_strand)
            if len(read) == 1 and not is_one_strand:
                derive_gauge_force(working, name, reading, jack, label)
                return name
            on_ram = Message("Force on the jack, {end}", end=ENDS[end_of(self.tendon, reading)])
            derive_gauge_force(working, f"F_{index}", reading, jack, on_ram)
            terms.append(f"N * F_{index}" if is_one_strand else f"F_{index}")
        if terms:
            working.derive(
                name, terms[0] if len(terms) == 1 else f"({' + '.join(terms)}) / 2", "force", label
            )
        else:
            label = Message("Force in step {number} as planned: the gauge was not read", number=number)
            working.state(name, self.found.forces[number - 1], "force", label, _CALCULATION)
        return name

    def _agrees(self, text: str, exact: float) -> bool:
        by_hand = formula(text)({name: term.value for name, term in self.working.terms.items()})
        return math.isclose(by_hand, exact, rel_tol=AGREES)
