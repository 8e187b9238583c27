"""The hand formulas behind a tendon's numbers. A test holds each to what the engine gives."""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Printer
from ptreport.elements.tendons.results import TendonResult

LENZI, BURNS = "Lenzi and Campana", "Burns and Quade"


class HandCheck(NamedTuple):
    lines: tuple[Line, ...]
    obstacle: str = ""


class TendonWorking:
    def __init__(self, tendon: TendonResult, printer: Printer) -> None:
        self.tendon, self.cable, self.printer = tendon, tendon.detail.cable, printer
        cable, design = self.cable, self.cable.design
        self.working = Working(
            n=(design.strand_count, "count"),
            A_1=(cable.strand.area, "area"),
            E_p=(cable.strand.modulus, "modulus"),
            L=(tendon.length, "length"),
            theta=(tendon.angle_change, "angle"),
            a=(design.anchor_set, "elongation"),
            eta=(design.anchorage_friction, "percent"),
            r=(design.datum, "percent"),
        )
        self.friction = self._friction()

    @property
    def is_circle(self) -> bool:
        """Whether the closed forms for one even curve without seating apply."""
        return (
            len(self.cable.path.stretches) == 1
            and not self.cable.design.anchor_set
            and bool(self.tendon.angle_change * self.working["g"])
        )

    @property
    def notation(self) -> list[tuple[str, str]]:
        design, jacks = self.cable.design, self.cable.jacks.values()
        meanings = [
            ("n", "number of strands", True),
            ("A_1", "area of one", True),
            ("E_p", "modulus", True),
            ("P", "jack force", True),
            ("L", "length", True),
            ("theta", "angle turned", True),
            ("a", "anchor set", design.anchor_set),
            ("N_L", "force at the left anchor", self.is_circle),
            ("N_R", "at the right", self.is_circle),
            ("sigma_m", "mean stress along the tendon", not self.is_circle),
            ("eta", "anchorage friction", design.anchorage_friction),
            ("r", "datum share", design.datum),
            ("F", "force on the ram", jacks),
            ("l_jack", "strand inside the jack", any(jack.strand_length for jack in jacks)),
        ]
        return [(name, meaning) for name, meaning, used in meanings if used]

    def _friction(self) -> tuple[Line, ...]:
        working, cable, first = self.working, self.cable, self.tendon.steps[0]
        working.derive("A_p", "n * A_1", "area", "Steel area")
        working.let(P_1=(first.jack_force, "force"))
        working.derive("sigma_1", "P_1 / A_p", "stress", "Jack stress in step 1")
        if len(cable.ducts) == 1:
            duct = cable.main_duct
            working.let(
                mu=(duct.mu, "ratio"),
                K=(duct.wobble or 0.0, "wobble"),
                k=(duct.unintended_angle or 0.0, "curvature"),
            )
            text = "mu * theta + K * L" if duct.wobble is not None else "mu * (theta + k * L)"
            working.derive("g", text, "ratio", "Friction exponent from end to end", f"{BURNS}, Eq. 1.1")
        else:
            total = sum(piece.friction for piece in cable.slack().pieces)
            working.state("g", total, "ratio", "Friction exponent from end to end", "Sum over the segments")
        entering = "(1 - eta) * sigma_1" if cable.design.anchorage_friction else "sigma_1"
        if first.end == "both":
            working.derive(
                "sigma_mid",
                f"{entering} * exp(-g / 2)",
                "stress",
                "Where the two pulls meet",
                f"{BURNS}, Eq. 1.1",
            )
        else:
            working.derive(
                "sigma_far",
                f"{entering} * exp(-g)",
                "stress",
                "At the far end in step 1",
                f"{BURNS}, Eq. 1.1",
            )
        return working.take()

    def by_step(self) -> Iterator[tuple[str, tuple[Line, ...]]]:
        working = self.working
        if self.is_circle:
            working.derive("R", "L / theta", "length", "Radius")
            working.derive(
                "mu_t",
                "g / theta",
                "ratio",
                "Total friction coefficient, wobble included",
                f"{LENZI}, Eq. 20",
            )
            working.derive("EA", "E_p * A_p", "force", "Axial stiffness")
            yield "For all steps", working.take()
        for index, step in enumerate(self.tendon.steps):
            if self.is_circle:
                self._circle_step(index)
            else:
                self._general_step(index)
            self._crew(index)
            ends = "both ends" if step.end == "both" else f"the {step.end}"
            yield (
                f"Step {index + 1}: {self.printer.quantity(step.jack_force, 'force')} from {ends}",
                working.take(),
            )

    def _circle_step(self, index: int) -> None:
        working, forces, number = (self.working, self.tendon.detail.steps[index].jacked.forces, index + 1)
        working.let(N_L=(forces[0], "force"), N_R=(forces[-1], "force"))
        if math.isclose(forces[0], forces[-1]):
            total = "(2 * R * N_L / (mu_t * EA)) * (1 - exp(-mu_t * theta / 2))"
            working.derive(
                f"DeltaL_tot_{number}",
                total,
                "elongation",
                "Total elongation, both ends at one force",
                f"{LENZI}, Eq. 17",
            )
            return
        turned = working.derive(
            "theta_i",
            "0.5 * (theta + (1 / mu_t) * ln(N_L / N_R))",
            "angle",
            "Lowest force, as an angle from the left",
            f"{LENZI}, Eq. 15",
        )
        total = (
            "(R / (mu_t * EA)) * (N_L * (1 - exp(-mu_t * theta_i)) + N_R * (1 - exp(-mu_t *"
            " (theta - theta_i))))"
        )
        if not 1e-7 < turned < working["theta"] - 1e-7:
            working.lines.pop()
            total = (
                f"(R / (mu_t * EA)) * N_{'L' if forces[0] > forces[-1] else 'R'} * (1 - exp(-mu_t * theta))"
            )
        working.derive(
            f"DeltaL_tot_{number}", total, "elongation", "Total elongation so far", f"{LENZI}, Eq. 16"
        )

    def _general_step(self, index: int) -> None:
        working, step, number = self.working, self.tendon.steps[index], index + 1
        before = self.tendon.steps[index - 1].seated.mean if index else 0.0
        working.let(
            sigma_m_jacked=(step.jacked.mean, "stress"),
            sigma_m_before=(before, "stress"),
            sigma_m_seated=(step.seated.mean, "stress"),
        )
        gain = "(sigma_m_jacked - sigma_m_before)" if index else "sigma_m_jacked"
        label = "Elongation between the anchors" + ", both ends together" * (step.end == "both")
        working.derive(f"DeltaL_{number}", f"{gain} * L / E_p", "elongation", label, f"{LENZI}, Eq. 8")
        if (
            (seated := len(self.tendon.detail.steps[index].seating))
            and self.cable.design.anchor_set
            and self.cable.design.seating != "levelled"
        ):
            label = "Check: the lost area gives back the anchor set" + " of both ends" * (seated > 1)
            working.derive("a_check", "(sigma_m_jacked - sigma_m_seated) * L / E_p", "elongation", label)

    def _crew(self, index: int) -> None:
        working, cable, step = self.working, self.cable, self.tendon.steps[index]
        alike = len({(round(e.elongation, 7), e.jack) for e in step.ends.values()}) == 1
        for end, pulled in list(step.ends.items())[: 1 if alike else 2]:
            at = f", {'each end' if alike else end}" * (len(step.ends) > 1)
            jack, datum = cable.jack(end), cable.design.datum
            working.let(
                P=(step.jack_force, "force"),
                DeltaL=(pulled.elongation, "elongation"),
                DeltaL_d=(pulled.elongation_from_datum, "elongation"),
            )
            if datum and not index:
                working.derive("DeltaL_d", "(1 - r) * DeltaL", "elongation", f"From the datum{at}")
            if jack and jack.strand_length:
                working.let(l_jack=(jack.strand_length, "dimension"))
                text = (
                    "DeltaL_d + (1 - r) * P * l_jack / (E_p * A_p)"
                    if datum
                    else "DeltaL + P * l_jack / (E_p * A_p)"
                )
                working.derive("DeltaL_jack", text, "elongation", f"With the strand in the jack{at}")
            if (
                jack
                and pulled.gauge_pressure is not None
                and (index == 0 or step.jack_force != self.tendon.steps[index - 1].jack_force)
            ):
                self._pressure(end, step.jack_force, f"Gauge pressure{at}")

    def _pressure(self, end: str, jack_force: float, label: str) -> None:
        working, jack = self.working, self.cable.jack(end)
        assert jack is not None
        force = self.cable.ram_force(end, jack_force)
        working.let(F=(force, "force"))
        if jack.ram_area:
            working.let(A_ram=(jack.ram_area, "area"), eta_jack=(jack.internal_friction or 0.0, "percent"))
            working.derive(
                "p",
                "F / (A_ram * (1 - eta_jack))" if jack.internal_friction else "F / A_ram",
                "pressure",
                label,
                "Ram area",
            )
            return
        upper = next(
            (i for i, point in enumerate(jack.calibration) if i and point.force >= force),
            len(jack.calibration) - 1,
        )
        low, high = jack.calibration[upper - 1 : upper + 1]
        working.let(
            p_1=(low.pressure, "pressure"),
            p_2=(high.pressure, "pressure"),
            F_1=(low.force, "force"),
            F_2=(high.force, "force"),
        )
        working.derive("p", "p_1 + (p_2 - p_1) * ((F - F_1) / (F_2 - F_1))", "pressure", label, "Calibration")

    def final(self) -> tuple[Line, ...]:
        working, last = self.working, self.tendon.steps[-1]
        working.let(P=(last.jack_force, "force"), sigma_m=(last.seated.mean, "stress"))
        if self.is_circle:
            working.let(DeltaL_tot=(last.total_elongation, "elongation"))
            working.derive("N_m", "DeltaL_tot * E_p * A_p / L", "force", "Mean force", f"{LENZI}, Eq. 22")
        else:
            working.derive("N_m", "sigma_m * A_p", "force", "Mean force after seating")
        working.derive("e", "N_m / P", "percent", "Efficiency", LENZI)
        return (*working.take(), *self.tendon.detail.relaxation)

    def hand_check(self) -> HandCheck | None:
        """The friction loss is taken as straight, to a segment end or tenth point near the seating length."""
        step, result = self.tendon.detail.steps[0], self.tendon.steps[0]
        if not self.cable.design.anchor_set:
            return None
        end, length = next(iter(result.ends)), self.tendon.length
        reach = result.ends[end].seating_length
        if result.seating_length >= length * (1 - 1e-9):
            return HandCheck(
                (),
                "the seating reaches the far end" if len(result.ends) == 1 else "the two seating zones meet",
            )
        segments = self.cable.path.segments[:: 1 if end == "left" else -1]
        ends = [
            s for s in accumulate(segment.length for segment in segments) if abs(s - reach) < 0.25 * reach
        ]
        tenth_point = math.ceil(10 * reach / length) * length / 10
        known = min(
            min(ends, key=lambda s: abs(s - reach), default=tenth_point), result.ends[end].moving_length
        )
        at_jack, there = (
            (step.jacked.forces[0], step.jacked.at(known))
            if end == "left"
            else (step.jacked.forces[-1], step.jacked.at(length - known, before=True))
        )
        if known <= 0 or at_jack <= there:
            return HandCheck((), "there is no friction loss along the seating length")
        working = self.working.branch(
            L_d=(known, "length"), d=((at_jack - there) / self.cable.area, "stress")
        )
        working.state(
            "d",
            working["d"],
            "stress",
            f"Friction loss over {self.printer.quantity(known, 'length')} from the jack",
            "",
        )
        working.derive("x", "sqrt(E_p * a * L_d / d)", "length", "Length affected", f"{BURNS}, Eq. 1.4")
        working.derive(
            "Deltaf", "2 * sqrt(E_p * a * d / L_d)", "stress", "Loss at the anchor", f"{BURNS}, Eq. 1.3"
        )
        return HandCheck(working.take())
