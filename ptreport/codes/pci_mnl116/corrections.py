"""The corrections to one strand's force and elongation, and their totals: Appendix F, examples 5M and 6M."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ptreport.codes.pci_mnl116.elongation import BasicElongation
from ptreport.codes.pci_mnl116.sources import DERIVED, EXAMPLE_5M, EXAMPLE_6M, EXAMPLE_6M_CORRECTED, GIVEN
from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.rules.tolerance import ON_THE_LIMIT

Cause = Literal["abutments", "bed", "dead_end", "live_end", "splice", "temperature", "friction"]

_TITLES: dict[Cause, Message] = {
    "abutments": Message("Abutment rotation"),
    "bed": Message("Bed shortening"),
    "dead_end": Message("Dead-end seating"),
    "live_end": Message("Live-end seating"),
    "splice": Message("Splice seating"),
    "temperature": Message("Temperature"),
    "friction": Message("Friction at hold-downs"),
}
_ELONGATION_ONLY = Message("Adds to the elongation; the force needs no correction")


class Correction(NamedTuple):
    """`force` and `elongation` are those of its `lines` that add to the totals."""

    cause: Cause
    lines: tuple[Line, ...]
    force: Line | None = None
    elongation: Line | None = None

    @property
    def title(self) -> Message:
        return _TITLES[self.cause]

    @property
    def lost_in_seating(self) -> bool:
        """Whether its elongation is part of the gross one only."""
        return self.cause == "live_end"


class Warming(NamedTuple):
    """Strand that is pulled at one temperature, and then takes that of the concrete over a `heated` share.

    The `allowance` r_T is a share of the force. It is not made for a difference below the `threshold`.
    """

    strand: float
    concrete: float
    heated: float
    allowance: Line | None
    threshold: float
    on_design_force: bool


class Tensioning(NamedTuple):
    """One strand's pull. `final_force` is the gauge force with what harping adds afterwards."""

    basic: BasicElongation
    corrections: tuple[Correction, ...]
    totals: tuple[Line, ...]
    gauge_force: float
    final_force: float
    gross_elongation: float
    net_elongation: float

    @property
    def highest_force(self) -> float:
        """A strand that is pulled warm rises to its design force as it cools to the concrete."""
        return max(self.final_force, self.basic.design_force)

    @property
    def thermal(self) -> Correction | None:
        """The correction for temperature, if one is made."""
        return next((each for each in self.corrections if each.cause == "temperature" and each.force), None)

    @property
    def corrected_for_temperature(self) -> bool:
        return self.thermal is not None


def abutment_rotation(basic: BasicElongation, movement: float, *, multi_strand: bool) -> Correction:
    """`movement` is that of both abutments under all strands."""
    working = basic.known.branch(m=(movement, "elongation"))
    if multi_strand:
        return _during_the_pull("abutments", working)
    label = Message("The average strand loses half of the movement")
    working.derive("Delta_AB", "m / 2", "elongation", label, EXAMPLE_5M)
    working.derive("F_AB", "k * m / 2", "strand_force", Message("Force to make up that loss"), EXAMPLE_5M)
    return _correction("abutments", working, force="F_AB", elongation="Delta_AB")


def bed_shortening(
    basic: BasicElongation, movement: float, *, strand_count: int, multi_strand: bool
) -> Correction:
    """`movement` is that of a self-stressing form under all its strands."""
    working = basic.known.branch(m=(movement, "elongation"), N=(strand_count, "count"))
    if multi_strand:
        return _during_the_pull("bed", working)
    label = Message("Half of the shortening, and this strand's own part")
    working.derive("Delta_AB", "m / 2 + m / N", "elongation", label, DERIVED)
    working.derive("F_AB", "k * m / 2", "strand_force", Message("Force to make up that loss"), DERIVED)
    return _correction("bed", working, force="F_AB", elongation="Delta_AB")


def _during_the_pull(cause: Cause, working: Working) -> Correction:
    label = Message("All of it happens during the pull, so no force is lost")
    working.derive("Delta_AB", "m", "elongation", label, DERIVED)
    return _correction(cause, working, elongation="Delta_AB")


def dead_end_seating(seating: float) -> Correction:
    working = Working()
    working.state("s_DE", seating, "elongation", _ELONGATION_ONLY, EXAMPLE_5M)
    return _correction("dead_end", working, elongation="s_DE")


def live_end_seating(basic: BasicElongation, seating: float, *, multi_strand: bool) -> Correction:
    """A single strand is over-pulled by what it will lose as its chuck seats."""
    working = basic.known.branch()
    if multi_strand:
        label = Message("The chucks seat during the pull, so no force is lost")
        working.state("s_LE", seating, "elongation", label, DERIVED)
        return _correction("live_end", working, elongation="s_LE")
    working.state("s_LE", seating, "elongation", Message("Over-pull by the seating"), EXAMPLE_5M)
    working.derive("F_LE", "k * s_LE", "strand_force", Message("Force for the over-pull"), EXAMPLE_5M)
    return _correction("live_end", working, force="F_LE", elongation="s_LE")


def splice_seating(seating: float) -> Correction:
    working = Working()
    working.state("s_SP", seating, "elongation", _ELONGATION_ONLY, EXAMPLE_5M)
    return _correction("splice", working, elongation="s_SP")


def thermal_correction(basic: BasicElongation, warming: Warming) -> Correction:
    """Strand that is colder than the concrete is over-pulled, and warmer strand is pulled less."""
    working = basic.known.branch(
        T_c=(warming.concrete, "temperature"),
        T_s=(warming.strand, "temperature"),
        h=(warming.heated, "percent"),
    )
    label = Message("Warming of the strand by the concrete")
    difference = working.derive("DeltaT", "T_c - T_s", "temperature_change", label)
    if warming.allowance is None or abs(difference) < warming.threshold * (1 - ON_THE_LIMIT):
        if warming.allowance is None:
            label = Message("The design rules give no allowance")
        else:
            label = Message("Below this threshold no correction is made")
        working.state("DeltaT_min", warming.threshold, "temperature_change", label, EXAMPLE_5M)
        return _correction("temperature", working)
    working.adopt(warming.allowance)
    if warming.on_design_force:
        text, example = "r_T * h * P", EXAMPLE_5M
    elif basic.harped_afterwards:
        text, example = "r_T * h * F_m", EXAMPLE_6M
    else:
        text, example = "r_T * h * (P - P_0)", EXAMPLE_6M
    label = Message("Thermal force, over the heated share of the bed")
    working.derive("F_th", text, "strand_force", label, example)
    working.derive("Delta_th", "F_th / k", "elongation", Message("Thermal elongation"), EXAMPLE_5M)
    return _correction("temperature", working, force="F_th", elongation="Delta_th")


def hold_down_friction(force: float) -> Correction:
    working = Working()
    working.state("F_f", force, "strand_force", Message("Mean force lost at the hold-downs"), GIVEN)
    return _correction("friction", working, force="F_f")


def with_corrections(basic: BasicElongation, corrections: Sequence[Correction]) -> Tensioning:
    """The gauge force and the elongations. The live end's seating must be among the corrections."""
    working = basic.known.branch()
    forces = [each.force for each in corrections if each.force]
    elongations = [each.elongation for each in corrections if each.elongation]
    for line in (*forces, *elongations):
        working.know(line.name, line.value, line.kind)
    if basic.harped_afterwards:
        force, elongation, example, gauge_example = "P_0 + F_m", "Delta_m", EXAMPLE_6M, EXAMPLE_6M_CORRECTED
    else:
        force, elongation, example, gauge_example = "P", "Delta_b", EXAMPLE_5M, EXAMPLE_5M
    label = Message("Gauge force")
    final = gauge = working.derive("P_gauge", _sum(force, forces), "strand_force", label, gauge_example)
    if basic.harped_afterwards:
        label = Message("Force after harping")
        final = working.derive("P_final", "P_gauge + F_h", "strand_force", label, example)
    label = Message("Gross elongation: ram travel")
    gross = working.derive("Delta_gross", _sum(elongation, elongations), "elongation", label, example)
    label = Message("Net elongation: the mark after seating")
    net = working.derive("Delta_net", "Delta_gross - s_LE", "elongation", label, example)
    return Tensioning(
        basic,
        tuple(corrections),
        working.take(),
        gauge_force=gauge,
        final_force=final,
        gross_elongation=gross,
        net_elongation=net,
    )


def _correction(
    cause: Cause, working: Working, *, force: str | None = None, elongation: str | None = None
) -> Correction:
    lines = working.take()
    named = {line.name: line for line in lines}
    return Correction(
        cause, lines, named[force] if force else None, named[elongation] if elongation else None
    )


def _sum(first: str, lines: Sequence[Line]) -> str:
    return " + ".join([first, *(line.name for line in lines)])
