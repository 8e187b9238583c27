"""The lines that give the value of each check on one recorded strand of a bed."""

from typing import TYPE_CHECKING

from ptreport.core.words import Message
from ptreport.elements.records.mark_lines import (
    derive_deviation,
    derive_gauge_force,
    derive_matching_limit,
    derive_wider_limit,
    row_of,
    state_draw_in,
)
from ptreport.elements.records.results import MarkResult
from ptreport.materials.model import Jack
from ptreport.rules.check import Check

if TYPE_CHECKING:
    from ptreport.elements.beds.results import GroupResult

_CALCULATION = Message("The bed’s calculation")


class StrandLines:
    """Each public method adds the lines of one check, and any missing ones that it rests on."""

    def __init__(self, group: "GroupResult", mark: MarkResult, jack: Jack | None) -> None:
        assert mark.detail and mark.detail.pull
        self.group, self.setup, self.mark, self.jack = group, group.detail.setup, mark, jack
        self.reading, self.strand, self.pull = mark.detail.readings[0], mark.detail.strand, mark.detail.pull
        self.working = self.pull.aim.detail.basic.known.branch(
            A_r=(self.strand.area, "area"),
            E_r=(self.strand.modulus, "modulus"),
            N=(self.setup.strands_on_jack, "count"),
            F_f=(self.setup.group.friction or 0.0, "strand_force"),
        )
        self._targets()

    def tolerance(self, check: Check) -> None:
        if check.place["reading"] == "gauge":
            self._gauge()
            derive_deviation(self.working, "r_g", "P_m", "P_gauge", Message("Deviation of the gauge force"))
            return
        assert self.setup.tolerance
        self._elongations()
        derive_deviation(self.working, "r_e", "Delta_r", "Delta_c", Message("Deviation of the elongation"))
        derive_wider_limit(self.working, check, self.setup.tolerance.percent, "Delta_r", "Delta_c")

    def agreement(self, check: Check) -> None:
        self._elongations()
        self._gauge()
        label = Message("Gauge against elongation")
        self.working.derive("r_f", "abs(Delta_r / Delta_c - P_m / P_gauge)", "percent", label)
        if self.setup.tolerance and self.setup.agreement_limit is not None:
            edges = self.setup.tolerance.held_to(self.setup.agreement_limit).accepted(self.mark.theoretical)
            texts = ["abs(Delta_lim / Delta_c - 1)", "abs(Delta_lim / Delta_c - P_m / P_gauge)"]
            derive_matching_limit(self.working, check, edges, texts)

    def force_by_elongation(self) -> None:
        self._elongations()
        steel = "A * E" if self.strand == self.setup.strand else "A_r * E_r"
        text = f"P_gauge + (Delta_r - Delta_c) * ({steel} / L)"
        self.working.derive("P_e", text, "force", Message("Force by elongation"))

    def stress(self) -> None:
        self._gauge()
        text = f"max({'F_h' if self.setup.harped_afterwards else 0}, P - P_gauge)"
        self.working.derive(
            "F_add", text, "strand_force", Message("Gain after the pull, by harping or cooling")
        )
        self.working.derive("f_max", "(P_m + F_add) / A", "stress", Message("Highest strand stress"))

    def anchor_set(self) -> None:
        if "w" not in self.working.terms:
            state_draw_in(self.working, self.reading)
        self.working.derive("a_m", "w", "elongation", Message("Measured anchor set"))

    def _targets(self) -> None:
        """Those of the design case are in the bed's chapter. At another temperature they are worked here."""
        working, aim = self.working, self.pull.aim
        if aim.gauge_force == self.group.gauge_force:
            working.state("P_gauge", aim.gauge_force, "strand_force", Message("Target force"), _CALCULATION)
            return
        for correction in aim.detail.corrections:
            if correction.cause == "temperature":
                for line in correction.lines:
                    working.adopt(line)
        for line in aim.detail.totals:
            working.adopt(line)

    def _elongations(self) -> None:
        working, reading, aim = self.working, self.reading, self.pull.aim
        if "Delta_c" in working.terms:
            return
        label = Message("Measured elongation")
        if self.mark.measured == reading.elongation:
            working.state("Delta_r", reading.elongation, "elongation", label, row_of(reading))
        else:
            at_full = Message("Elongation at full force")
            working.state("Delta_f", reading.elongation, "elongation", at_full, row_of(reading))
            state_draw_in(working, reading)
            working.derive("Delta_r", "Delta_f - w", "elongation", label)
        if self.pull.is_gross:
            target, label = aim.gross_elongation, Message("Calculated gross elongation")
        else:
            target, label = aim.net_elongation, Message("Calculated net elongation")
        source = _CALCULATION if aim.gauge_force == self.group.gauge_force else Message("Worked above")
        if self.strand == self.setup.strand:
            working.state("Delta_c", target, "elongation", label, source)
            return
        working.state("Delta_n", target, "elongation", label, source)
        pulled = "P_gauge - P_0 - F_f" if self.setup.group.friction else "P_gauge - P_0"
        label = Message("The same with the steel of reel {name}", name=self.mark.reel)
        text = f"Delta_n + ({pulled}) * (L / (A_r * E_r) - L / (A * E))"
        working.derive("Delta_c", text, "elongation", label)

    def _gauge(self) -> None:
        working, label = self.working, Message("Force by gauge")
        if "P_m" in working.terms:
            return
        if self.setup.strands_on_jack == 1:
            derive_gauge_force(working, "P_m", self.reading, self.jack, label)
        else:
            derive_gauge_force(working, "F", self.reading, self.jack, Message("Force on the jack"))
            working.derive("P_m", "F / N", "force", label)
