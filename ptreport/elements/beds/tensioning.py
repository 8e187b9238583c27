"""Apply the method of PCI MNL-116 to one strand of a group."""

import re
from functools import lru_cache

from ptreport.codes.pci_mnl116.corrections import (
    Correction,
    Tensioning,
    Warming,
    abutment_rotation,
    bed_shortening,
    dead_end_seating,
    hold_down_friction,
    live_end_seating,
    splice_seating,
    thermal_correction,
    with_corrections,
)
from ptreport.codes.pci_mnl116.elongation import BasicElongation, Slopes, basic_elongation, before_harping
from ptreport.core.formula import Formula, formula
from ptreport.core.units import UNITS, System
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.setups import Setup
from ptreport.elements.beds.targets import BED_TEMPERATURE_ALLOWANCE, BED_TEMPERATURE_THRESHOLD
from ptreport.rules.judge import Judge

_DEGREES = re.compile(r"(?<![\w.])([0-9]+(?:\.[0-9]+)?) (deg[CF])\b")


def warming_at(bed: Bed, strand_temperature: float | None, judge: Judge) -> Warming | None:
    """What the rules say of strand that is pulled at this temperature. None if it has no bearing."""
    given = bed.temperature
    # A self-stressing form warms with its strand, so the force stays as it is.
    if given is None or strand_temperature is None or bed.anchorage == "self_stressing":
        return None
    allowance = judge.value(BED_TEMPERATURE_ALLOWANCE, "r_T", {"DeltaT": given.concrete - strand_temperature})
    if allowance:
        allowance = allowance._replace(formula=_in_degrees_of(judge.rulebook.units, allowance.formula.text))
    threshold = judge.value(BED_TEMPERATURE_THRESHOLD, "DeltaT_min", {})
    return Warming(
        strand=strand_temperature,
        concrete=given.concrete,
        heated=given.heated,
        allowance=allowance,
        threshold=threshold.value if threshold else 0.0,
        on_design_force=given.basis == "design_force",
    )


@lru_cache
def _in_degrees_of(units: System, text: str) -> Formula:
    """The same formula with its constants in the degrees in which its terms are printed."""
    unit = "degF" if units == "US" else "degC"

    def converted(found: re.Match[str]) -> str:
        degrees = float(found[1]) * UNITS[found[2]].factor / UNITS[unit].factor
        return found[0] if found[2] == unit else f"{degrees:.6f} {unit}"

    return formula(_DEGREES.sub(converted, text))


def tension(setup: Setup, warming: Warming | None) -> Tensioning:
    """The force and elongation of one strand, with the corrections in the order of the examples."""
    bed, basic = setup.bed, _basic(setup)
    corrections = [
        _movement(bed, basic),
        dead_end_seating(bed.dead_end_seating),
        live_end_seating(basic, bed.live_end_seating, multi_strand=bed.jacking == "multi_strand"),
        splice_seating(bed.splice_seating),
    ]
    if warming:
        corrections.append(thermal_correction(basic, warming))
    if setup.group.friction:
        corrections.append(hold_down_friction(setup.group.friction))
    return with_corrections(basic, corrections)


def slopes_of(setup: Setup) -> list[Slopes]:
    """For each member in which the group is harped."""
    return [
        Slopes(mark, member.quantity, run=member.harp_run, depth=depth)
        for mark, member in setup.bed.members.items()
        if (depth := setup.group.harp_depth.get(mark)) and member.harp_run
    ]


def _basic(setup: Setup) -> BasicElongation:
    group, strand = setup.group, setup.strand
    basic = basic_elongation(
        area=strand.area,
        modulus=strand.modulus,
        bed_length=setup.bed.length,
        initial_force=group.initial_force,
        design_stress=None if group.design_stress is None else strand.stress(group.design_stress),
        design_force=group.design_force,
        slopes=slopes_of(setup),
        in_harped_position=group.harping == "before_tensioning",
    )
    return before_harping(basic) if setup.harped_afterwards else basic


def _movement(bed: Bed, basic: BasicElongation) -> Correction:
    multi_strand = bed.jacking == "multi_strand"
    if bed.abutment_rotation is not None:
        return abutment_rotation(basic, bed.abutment_rotation, multi_strand=multi_strand)
    # The model requires the one that goes with the anchorage, and refuses the other.
    assert bed.bed_shortening is not None
    count = sum(group.strand_count for group in bed.groups.values())
    return bed_shortening(basic, bed.bed_shortening, strand_count=count, multi_strand=multi_strand)
