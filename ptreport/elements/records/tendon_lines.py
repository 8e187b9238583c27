"""The lines that give the value of each check on one recorded tendon, or on one strand of it."""

from collections.abc import Iterator, Mapping

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.records.anchor_set import governing_set
from ptreport.elements.records.elongation_lines import (
    CALCULATION,
    REPEATED,
    ElongationLines,
    agrees,
    signed_terms,
)
from ptreport.elements.records.gauges import end_of, pulls_one_strand, target_force
from ptreport.elements.records.lift_off import lifted_anchor
from ptreport.elements.records.mark_lines import (
    derive_deviation,
    derive_gauge_force,
    derive_matching_limit,
    derive_wider_limit,
    state_draw_in,
)
from ptreport.elements.records.model import Disposition, Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import LengthResult, MarkResult
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import ENDS, LENGTH
from ptreport.elements.tendons.results import TendonResult
from ptreport.materials.model import Jack
from ptreport.reading.scalars import AsForce, AsPressure
from ptreport.rules.check import Check


class TendonLines:
    """Each public method adds the lines of one check, and any missing ones that it rests on."""

    def __init__(
        self, tendon: TendonResult, theory: Theory, mark: MarkResult, jacks: Mapping[str, Jack]
    ) -> None:
        assert mark.detail
        self.tendon, self.mark, self.jacks = tendon, mark, jacks
        self.cable, self.found = theory.cable, mark.detail
        self.working = Working(
            A=(self.cable.strand.area, "area"),
            E=(self.cable.strand.modulus, "modulus"),
            A_r=(self.found.strand.area, "area"),
            E_r=(self.found.strand.modulus, "modulus"),
            A_p=(self.cable.area, "area"),
            N=(self.cable.design.strand_count, "count"),
        )
        self.elongations = ElongationLines(self.working, tendon, theory, mark)
        self.theory = self.elongations.theory

    def elongation(self, check: Check) -> None:
        tolerances = self.tendon.detail.tolerances.values()
        percent = next(each.percent for each in tolerances if each.rule.id == check.rule)
        if "step" in check.place:
            measured, target = self.elongations.part(self.cable.pulls[int(check.place["step"]) - 1])
        elif length := self._length(check):
            measured, target = self.elongations.part(length.indices)
        else:
            measured, target = "Delta_m", "Delta_c"
            if "r_e" not in self.working.terms:
                self.elongations.totals()
                derive_deviation(
                    self.working, "r_e", measured, target, Message("Deviation of the elongation")
                )
        derive_wider_limit(self.working, check, percent, measured, target)

    def agreement(self, check: Check) -> None:
        length, detail = self._length(check), self.tendon.detail
        last, suffix = f"P_{length.last_step if length else len(self.found.forces)}", _suffix(length)
        self._force_by_elongation(length)
        label = Message("Force by elongation against gauge")
        derive_deviation(self.working, f"r_f{suffix}", f"P_e{suffix}", last, label)
        tolerance = detail.tolerances.get("single") or detail.tolerances.get("step")
        if tolerance and detail.agreement_limit is not None:
            edges = tolerance.held_to(detail.agreement_limit).accepted((length or self.mark).theoretical)
            target = f"Delta_c{suffix}"
            texts = [f"abs(Delta_lim / {target} - 1)", f"abs(P_j * Delta_lim / ({last} * {target}) - 1)"]
            derive_matching_limit(self.working, check, edges, texts)

    def forces_by_elongation(self) -> None:
        """Those that the tables give for the elongations that have been worked."""
        mark = self.mark
        for length in mark.lengths:
            if length.force_by_elongation is not None and length.indices in self.elongations.parts:
                self._force_by_elongation(length)
        is_worked = "Delta_m" in self.working.terms
        if mark.force_by_elongation is not None and is_worked and not mark.is_read_by_length:
            self._force_by_elongation(None)

    def _length(self, check: Check) -> LengthResult | None:
        return next((each for each in self.mark.lengths if each.last_step == check.place.get(LENGTH)), None)

    def _force_by_elongation(self, length: LengthResult | None) -> None:
        """In proportion where that holds. Seating between the steps can make it hold only nearly."""
        working, exact, name = (
            self.working,
            (length or self.mark).force_by_elongation,
            f"P_e{_suffix(length)}",
        )
        if name in working.terms:
            return
        steps = length.indices if length else range(len(self.found.forces))
        measured, target = self.elongations.part(steps) if length else self.elongations.totals()
        last, label = self._force(steps.stop), Message("Force by elongation")
        working.let(P_j=(self.cable.jack_forces[steps[-1]], "force"))
        if exact is None:
            working.state(name, 0.0, "force", Message("No force gives so little elongation"), REPEATED)
            return
        parts = signed_terms(self.elongations.fixed_parts(steps))
        for text in self._in_proportion("P_j", measured, target, parts):
            if agrees(working, text, exact):
                working.derive(name, text, "force", label)
                return
        for number in range(1, steps.stop):
            self._force(number)
        at_gauge = self.theory.total(self.found.strand, self.found.forces[: steps.stop], steps.start)
        working.state("Delta_g", at_gauge, "elongation", Message("Elongation at these forces"), REPEATED)
        if at_gauge + working["s"] - working["d_a"] > 0:
            *_, text = self._in_proportion(last, measured, "Delta_g", parts)
            if agrees(working, text, exact):
                working.derive(name, text, "force", label)
                return
            working.derive("P_est", text, "force", Message("Estimate in proportion"))
        label = Message("Force by elongation: all steps scaled until they give the measured total")
        if length:
            label = Message("Force by elongation: this length’s steps scaled until they give its reading")
        working.state(name, exact, "force", label, REPEATED)

    def jacking_stress(self) -> None:
        working, reading, broken = self.working, self.found.hardest_pull, self.found.weakened
        assert reading
        if len(self.cable.end_forces[reading.step - 1]) > 1:
            highest = self._on_tendon(reading, "F_m")
        else:
            highest = self._force(reading.step)
        area = "A_p"
        if broken.share_left < 1:
            working.let(
                n_w=(broken.wires, "count"),
                n_s=(broken.strands, "count"),
                k_w=(broken.wires_per_strand, "count"),
            )
            area, text = (
                "A_net",
                "A_p * (1 - n_w / k_w)" if broken.on_ram == 1 else "A_p - (n_s + n_w / k_w) * A",
            )
            label = Message("Steel that is not broken")
            if broken.on_ram < self.cable.design.strand_count:
                label = Message("Steel that is not broken, if all strands were like this one")
            working.derive(area, text, "area", label)
        working.derive("f_pj", f"{highest} / {area}", "stress", Message("Highest jacking stress by gauge"))

    def anchor_set(self, record: Record) -> None:
        working, cable = self.working, self.cable
        found = governing_set(record, self.theory, self.found.readings)
        assert found
        state_draw_in(working, found.reading)
        index, end = found.reading.step - 1, end_of(cable, found.reading)
        text, jack = "w", cable.jack(end)
        if found.recovery and jack and jack.strand_length:
            working.let(
                r_d=(cable.datum_share(index, end), "percent"),
                P_d=(cable.datum_force(index, end), "force"),
                P_s=(target_force(cable, found.reading), "force"),
                L_j=(jack.strand_length, "dimension"),
            )
            released = "(P_s - P_d)" if self._has_fixed_datum else "(1 - r_d) * P_s"
            label = Message("Recovery of the strand in the jack")
            if record.let_down_to == "zero":
                released, label = "P_s", Message("Whole stretch of the strand in the jack")
            working.derive("w_j", f"{released} * L_j / (A_p * E)", "elongation", label)
            text = "w - w_j"
        working.derive("a_m", text, "elongation", Message("Measured anchor set"))

    def lift_off(self, check: Check, test: Disposition) -> None:
        working, anchor = self.working, lifted_anchor(self.tendon, test)
        assert test.force is not None and anchor
        label = Message("Lift-off force, {end}", end=ENDS[anchor.end])
        if anchor.joint is not None:
            label = Message("Lift-off force at the joint")
        working.state("P_L", test.force, "force", label, Message("Disposition"))
        working.state("f_a", anchor.stress, "stress", Message("Stress there after seating"), CALCULATION)
        working.derive("P_a", "f_a * A_p", "force", Message("Calculated force there"))
        derive_deviation(working, "r_L", "P_L", "P_a", Message("Lift-off against calculated force"))

    @property
    def _has_fixed_datum(self) -> bool:
        return isinstance(self.cable.design.datum, AsForce | AsPressure)

    def _in_proportion(self, force: str, measured: str, calculated: str, parts: str) -> Iterator[str]:
        """Formulas for the force by elongation. A datum that is no share stays as the force changes."""
        ratio = f"({measured}{parts}) / ({calculated}{parts})" if parts else f"{measured} / {calculated}"
        yield f"{force} * {ratio}"
        if self._has_fixed_datum and self.theory.basis != "between_anchors":
            self.working.let(P_d=(self.cable.datum_force(0, next(iter(self.cable.end_forces[0]))), "force"))
            yield f"P_d + ({force} - P_d) * {ratio}"

    def _force(self, number: int) -> str:
        """The name of the step's jack force: by gauge, or else as planned."""
        working, cable, name = self.working, self.cable, f"P_{number}"
        if name in working.terms:
            return name
        read = [reading for reading in self.found.readings if number in reading.gauged_steps]
        label = Message("Force by gauge in step {number}", number=number)
        if not read:
            label = Message("Force in step {number} as planned: the gauge was not read", number=number)
            working.state(name, self.found.forces[number - 1], "force", label, CALCULATION)
        elif any(target_force(cable, reading) != cable.jack_forces[number - 1] for reading in read):
            working.let(P_h=(cable.jack_forces[number - 1], "force"))
            for index, reading in enumerate(read, 1):
                working.know(f"T_{index}", target_force(cable, reading), "force")
            terms = [f"{self._on_tendon(r, f'F_{index}')} / T_{index}" for index, r in enumerate(read, 1)]
            label = Message("Force by gauge in step {number}, scaled to the higher target", number=number)
            working.derive(name, f"P_h * {_mean(terms)}", "force", label)
        elif len(read) == 1 and not pulls_one_strand(self._jack(read[0]), read[0]):
            derive_gauge_force(working, name, read[0], self._jack(read[0]), label)
        else:
            terms = [self._on_tendon(reading, f"F_{index}") for index, reading in enumerate(read, 1)]
            working.derive(name, _mean(terms), "force", label)
        return name

    def _on_tendon(self, reading: Reading, name: str) -> str:
        """Work out the force on the ram under that name, and give the term for that on the whole tendon."""
        jack = self._jack(reading)
        label = Message("Force on the jack, {end}", end=ENDS[end_of(self.cable, reading)])
        derive_gauge_force(self.working, name, reading, jack, label)
        return f"N * {name}" if pulls_one_strand(jack, reading) else name

    def _jack(self, reading: Reading) -> Jack | None:
        return self.jacks[reading.jack] if reading.jack else None


def _suffix(length: LengthResult | None) -> str:
    return f"_{length.last_step}" if length else ""


def _mean(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else f"({' + '.join(terms)}) / 2"
