"""Force and elongation of one strand, in the order of PCI MNL-116, Appendix F, examples 5M and 6M."""

from dataclasses import dataclass
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.elements.beds.model import Bed, StrandGroup
from ptreport.elements.beds.targets import (
    BED_STRAND_STRESS,
    BED_TEMPERATURE_ALLOWANCE,
    BED_TEMPERATURE_THRESHOLD,
    BED_TOLERANCE,
)
from ptreport.materials.equipment import steel_variables
from ptreport.materials.model import Jack, Strand
from ptreport.rules.judge import Judge
from ptreport.rules.tolerance import ON_THE_LIMIT, Tolerance

PCI = "PCI MNL-116, 5M"
PCI_AFTER = "PCI MNL-116, 6M"
DERIVED = "Derived from mechanics"


@dataclass(frozen=True, eq=False)
class Setup:
    name: str
    bed: Bed
    group: StrandGroup
    strand: Strand
    jack: Jack | None
    judge: Judge

    @property
    def harped_afterwards(self) -> bool:
        return self.group.harping == "after_tensioning"

    @property
    def strands_on_jack(self) -> int:
        return self.group.strand_count if self.bed.jacking == "multi_strand" else 1

    @property
    def cap(self) -> float | None:
        stress = self.judge.upper_limit(BED_STRAND_STRESS, steel_variables(self.strand))
        return stress and stress * self.strand.area

    @property
    def tolerance(self) -> Tolerance | None:
        return self.judge.tolerances(BED_TOLERANCE, steel_variables(self.strand), self.bed.length).get(
            "single"
        )

    @property
    def threshold(self) -> float:
        line = self.judge.value(BED_TEMPERATURE_THRESHOLD, "DeltaT_min", {})
        return line.value if line else 0.0

    @property
    def follows_temperature(self) -> bool:
        # A self-stressing form warms with its strand, so the force stays as it is.
        return self.bed.temperature is not None and self.bed.anchorage == "abutments"


class Correction(NamedTuple):
    """The names in the working of what it adds to force and elongation; None where it adds nothing."""

    title: str
    force: str | None
    elongation: str | None
    lines: tuple[Line, ...]
    lost_in_seating: bool = False


@dataclass(frozen=True, eq=False)
class Tensioning:
    values: Working
    basic: tuple[Line, ...]
    corrections: tuple[Correction, ...]
    totals: tuple[Line, ...]

    @property
    def highest_force(self) -> float:
        """A strand that is pulled warm rises to its design force as it cools to the concrete."""
        return max(self.values["P_final"], self.values["P"])


def tension(setup: Setup, strand_temperature: float | None) -> Tensioning:
    working = _basic(setup)
    basic = working.take()
    corrections = [_movement(setup, working), *_seating(setup, working)]
    if setup.follows_temperature and strand_temperature is not None:
        corrections.append(_temperature(setup, working, strand_temperature))
    if setup.group.friction:
        working.state(
            "F_f",
            setup.group.friction,
            "strand_force",
            "Mean force lost at the hold-downs",
            "Given in the project",
        )
        corrections.append(Correction("Friction at hold-downs", "F_f", None, working.take()))
    after = setup.harped_afterwards
    reference = PCI_AFTER if after else PCI
    added = "".join(f" + {c.force}" for c in corrections if c.force)
    gauge_reference = "PCI MNL-116, 6M, corrected" if after else PCI
    working.derive(
        "P_gauge", ("P_0 + F_m" if after else "P") + added, "strand_force", "Gauge force", gauge_reference
    )
    if after:
        working.derive("P_final", "P_gauge + F_h", "strand_force", "Force after harping", reference)
    else:
        working.let(P_final=(working["P_gauge"], "strand_force"))
    stretched = "".join(f" + {c.elongation}" for c in corrections if c.elongation)
    working.derive(
        "Delta_gross",
        ("Delta_m" if after else "Delta_b") + stretched,
        "elongation",
        "Gross elongation: ram travel",
        reference,
    )
    working.derive(
        "Delta_net", "Delta_gross - s_LE", "elongation", "Net elongation: the mark after seating", reference
    )
    return Tensioning(working, basic, tuple(corrections), working.take())


def _basic(setup: Setup) -> Working:
    bed, group, strand, judge = setup.bed, setup.group, setup.strand, setup.judge
    working = Working(
        A=(strand.area, "area"),
        E=(strand.modulus, "modulus"),
        L_bed=(bed.length, "length"),
        P_0=(group.initial_force, "strand_force"),
    )
    if group.design_stress is None:
        working.state("P", group.design_force or 0.0, "strand_force", "Design force", "Given in the project")
    else:
        working.let(f_pj=(strand.stress(group.design_stress), "stress"))
        working.derive("P", "f_pj * A", "strand_force", "Design force", PCI)
    if group.initial_force >= working["P"]:
        raise judge.refuse(
            ("groups", setup.name, "initial_force"), "is not below the design force", "give it per strand"
        )
    working.let(DeltaL=(_added_length(setup, working), "elongation"))
    if group.harping == "before_tensioning":
        working.derive("L", "L_bed + DeltaL", "length", "Strand length in the harped position", PCI)
    else:
        working.state("L", bed.length, "length", "Strand length between the anchorages", "")
    working.derive("Delta_b", "(P - P_0) * L / (A * E)", "elongation", "Basic elongation", PCI)
    working.derive("k", "A * E / L", "stiffness", "Force per unit of elongation")
    if setup.harped_afterwards:
        if working["DeltaL"] >= working["Delta_b"]:
            what = (
                "harping alone would stretch the strand by"
                f" {100 * working['DeltaL'] / working['Delta_b']:.0f} % of its"
                " design elongation, which leaves nothing to pull"
            )
            raise judge.refuse(
                ("groups", setup.name, "harp_depth"),
                what,
                "harp before tensioning, harp less deeply, or use a longer bed",
            )
        working.derive(
            "Delta_m", "Delta_b - DeltaL", "elongation", "Elongation to pull before harping", PCI_AFTER
        )
        working.derive(
            "F_m", "k * Delta_m", "strand_force", "Force for it, above the initial force", PCI_AFTER
        )
        working.derive("F_h", "k * DeltaL", "strand_force", "Force that harping adds", PCI_AFTER)
    return working


def _added_length(setup: Setup, working: Working) -> float:
    names: list[str] = []
    for mark, member in setup.bed.members.items():
        if depth := setup.group.harp_depth.get(mark):
            working.let(
                n=(member.quantity, "count"), a=(member.harp_run or 0.0, "length"), d=(depth, "dimension")
            )
            names.append(f"DeltaL_{len(names) + 1}")
            working.derive(
                names[-1],
                "2 * n * (sqrt(a^2 + d^2) - a)",
                "elongation",
                f"Length added by the slopes of {mark}",
                PCI,
            )
    total = sum(working[name] for name in names)
    if 0 < len(names) <= 12:
        working.derive("DeltaL", " + ".join(names), "elongation", "Added length")
    elif names:
        working.state("DeltaL", total, "elongation", "Added length", "Sum of the lines above")
    return total


def _movement(setup: Setup, working: Working) -> Correction:
    bed = setup.bed
    on_abutments = bed.anchorage == "abutments"
    title = "Abutment rotation" if on_abutments else "Bed shortening"
    working.let(m=(bed.abutment_rotation or bed.bed_shortening or 0.0, "elongation"))
    if bed.jacking == "multi_strand":
        working.derive(
            "Delta_A", "m", "elongation", "All of it happens during the pull, so no force is lost", DERIVED
        )
        return Correction(title, None, "Delta_A", working.take())
    if on_abutments:
        working.derive("Delta_A", "m / 2", "elongation", "The average strand loses half of the movement", PCI)
    else:
        working.let(N=(sum(group.strand_count for group in bed.groups.values()), "count"))
        working.derive(
            "Delta_A",
            "m / 2 + m / N",
            "elongation",
            "Half of the shortening, and this strand's own part",
            DERIVED,
        )
    working.derive(
        "F_A", "k * m / 2", "strand_force", "Force for what is lost", PCI if on_abutments else DERIVED
    )
    return Correction(title, "F_A", "Delta_A", working.take())


def _seating(setup: Setup, working: Working) -> list[Correction]:
    bed = setup.bed
    working.state(
        "s_DE",
        bed.dead_end_seating,
        "elongation",
        "Adds to the elongation; the force needs no correction",
        PCI,
    )
    dead_end = Correction("Dead-end seating", None, "s_DE", working.take())
    if single := bed.jacking == "single_strand":
        working.state("s_LE", bed.live_end_seating, "elongation", "Over-pull by the seating", PCI)
        working.derive("F_LE", "k * s_LE", "strand_force", "Force for the over-pull", PCI)
    else:
        working.state(
            "s_LE",
            bed.live_end_seating,
            "elongation",
            "The chucks seat during the pull, so no force is lost",
            DERIVED,
        )
    live_end = Correction(
        "Live-end seating", "F_LE" if single else None, "s_LE", working.take(), lost_in_seating=True
    )
    working.state(
        "s_SP", bed.splice_seating, "elongation", "Adds to the elongation; the force needs no correction", PCI
    )
    return [dead_end, live_end, Correction("Splice seating", None, "s_SP", working.take())]


def _temperature(setup: Setup, working: Working, strand_temperature: float) -> Correction:
    given = setup.bed.temperature
    assert given is not None
    working.let(
        T_c=(given.concrete, "temperature"),
        T_s=(strand_temperature, "temperature"),
        h=(given.heated, "percent"),
    )
    warming = working.derive(
        "DeltaT", "T_c - T_s", "temperature_change", "Warming of the strand by the concrete"
    )
    allowance = setup.judge.value(BED_TEMPERATURE_ALLOWANCE, "r_T", {"DeltaT": warming})
    if allowance is None or abs(warming) < setup.threshold * (1 - ON_THE_LIMIT):
        label = (
            "The rule pack has no allowance"
            if allowance is None
            else "Below this threshold no correction is made"
        )
        working.state("DeltaT_min", setup.threshold, "temperature_change", label, PCI)
        return Correction("Temperature", None, None, working.take())
    working.adopt(allowance)
    measured = "F_m" if setup.harped_afterwards else "(P - P_0)"
    force, reference = ("P", PCI) if given.basis == "design_force" else (measured, PCI_AFTER)
    working.derive(
        "F_T",
        f"r_T * h * {force}",
        "strand_force",
        "Force for it, over the heated share of the bed",
        reference,
    )
    working.derive("Delta_T", "F_T / k", "elongation", "Elongation for that force", PCI)
    return Correction("Temperature", "F_T", "Delta_T", working.take())
