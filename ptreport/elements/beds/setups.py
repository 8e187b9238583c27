"""A group as it stands on its bed, with what the rules allow it."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from ptreport.elements.beds.model import Bed, StrandGroup
from ptreport.elements.beds.targets import (
    BED_FORCE_AGREEMENT,
    BED_HOLD_DOWN_LOAD,
    BED_HOLD_DOWN_STRAND_LOAD,
    BED_HOLD_UP_LOAD,
    BED_STRAND_STRESS,
    BED_TOLERANCE,
    BED_TOTAL_FORCE,
)
from ptreport.materials.equipment import steel_variables
from ptreport.materials.model import Jack, Strand
from ptreport.materials.targets import JACK_CALIBRATED_FORCE, JACK_FORCE
from ptreport.rules.bands import agreement_limit
from ptreport.rules.judge import Judge
from ptreport.rules.tolerance import Tolerance

CapacityName = Literal[
    "strand_stress",
    "jack_capacity",
    "jack_calibration",
    "bed_capacity",
    "hold_down_capacity",
    "hold_down_capacity_per_strand",
    "hold_up_capacity",
]


class Setup(NamedTuple):
    """`allowed` is the largest force that the rules let each thing carry, where they set a limit."""

    name: str
    bed: Bed
    group: StrandGroup
    strand: Strand
    jack: Jack | None
    allowed: Mapping[CapacityName, float]
    tolerance: Tolerance | None
    agreement_limit: float | None

    @property
    def harped_afterwards(self) -> bool:
        return self.group.harping == "after_tensioning"

    @property
    def strands_on_jack(self) -> int:
        return self.group.strand_count if self.bed.jacking == "multi_strand" else 1


def set_up(name: str, bed: Bed, strand: Strand, jack: Jack | None, judge: Judge) -> Setup:
    """The group of that name, with every limit that does not depend on its temperature."""
    group, steel = bed.groups[name], steel_variables(strand)
    limits = _limits(bed, group, strand, jack, judge)
    return Setup(
        name,
        bed,
        group,
        strand,
        jack,
        allowed={capacity: limit for capacity, limit in limits if limit is not None},
        tolerance=judge.tolerances(BED_TOLERANCE, steel, bed.length).get("single"),
        agreement_limit=agreement_limit(judge, BED_FORCE_AGREEMENT, steel),
    )


def bed_variables(bed: Bed) -> dict[str, float | None]:
    """The capacities of the bed and its hardware, by their names in the rules."""
    return {
        "F_bed": bed.capacity,
        "V_down": bed.hold_down_capacity,
        "V_up": bed.hold_up_capacity,
        "V_strand": bed.hold_down_capacity_per_strand,
    }


def _limits(
    bed: Bed, group: StrandGroup, strand: Strand, jack: Jack | None, judge: Judge
) -> Iterator[tuple[CapacityName, float | None]]:
    if stress := judge.upper_limit(BED_STRAND_STRESS, steel_variables(strand)):
        yield "strand_stress", stress * strand.area
    if jack:
        yield "jack_capacity", judge.upper_limit(JACK_FORCE, {"F_cap": jack.capacity})
    if jack and jack.calibration:
        low, high = jack.calibration[0].force, jack.calibration[-1].force
        limit = judge.upper_limit(JACK_CALIBRATED_FORCE, {"F_low": low, "F_high": high})
        # Whatever the rules say, there is no gauge reading outside the calibration.
        yield "jack_calibration", min(high, limit) if limit else high
    capacities = bed_variables(bed)
    yield "bed_capacity", judge.upper_limit(BED_TOTAL_FORCE, capacities)
    if any(group.harp_depth.values()):
        yield "hold_down_capacity", judge.upper_limit(BED_HOLD_DOWN_LOAD, capacities)
        yield "hold_down_capacity_per_strand", judge.upper_limit(BED_HOLD_DOWN_STRAND_LOAD, capacities)
        yield "hold_up_capacity", judge.upper_limit(BED_HOLD_UP_LOAD, capacities)
