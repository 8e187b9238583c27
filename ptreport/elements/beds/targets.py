"""What rules can say about a bed, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.materials.targets import STEEL
from ptreport.rules.targets import Target, Variable

_BED = {
    "F_bed": Variable("force", Message("the bed's capacity")),
    "V_down": Variable("force", Message("the capacity of a hold-down")),
    "V_up": Variable("force", Message("the capacity of a hold-up")),
    "V_strand": Variable("force", Message("the capacity of a hold-down per strand")),
}
_WARMING = {"DeltaT": Variable("temperature_change", Message("concrete less strand temperature"))}

BED_STRAND_STRESS = Target(
    "bed.strand_stress", "limit", "stress", "Highest strand stress, with all corrections", STEEL
)
BED_INITIAL_FORCE = Target("bed.initial_force", "limit", "percent", "Initial force over design force", STEEL)
BED_TOLERANCE = Target(
    "bed.tolerance", "tolerance", "elongation", "Gauge force and elongation against target", STEEL
)
BED_FORCE_AGREEMENT = Target(
    "bed.force_agreement",
    "limit",
    "percent",
    "Difference between the deviations of force and elongation",
    STEEL,
)
BED_TEMPERATURE_THRESHOLD = Target(
    "bed.temperature_threshold", "value", "temperature_change", "Least difference that is corrected", {}
)
BED_TEMPERATURE_ALLOWANCE = Target(
    "bed.temperature_allowance", "value", "percent", "Share of the force that is added", _WARMING
)
BED_TOTAL_FORCE = Target("bed.total_force", "limit", "force", "Force of all strands", _BED)
BED_HOLD_DOWN_LOAD = Target(
    "bed.hold_down_load", "limit", "force", "Load of all strands on a hold-down", _BED
)
BED_HOLD_DOWN_STRAND_LOAD = Target(
    "bed.hold_down_strand_load", "limit", "force", "Load of one strand on a hold-down", _BED
)
BED_HOLD_UP_LOAD = Target("bed.hold_up_load", "limit", "force", "Load of all strands on a hold-up", _BED)

TARGETS = (
    BED_STRAND_STRESS,
    BED_INITIAL_FORCE,
    BED_TOLERANCE,
    BED_FORCE_AGREEMENT,
    BED_TEMPERATURE_THRESHOLD,
    BED_TEMPERATURE_ALLOWANCE,
    BED_TOTAL_FORCE,
    BED_HOLD_DOWN_LOAD,
    BED_HOLD_DOWN_STRAND_LOAD,
    BED_HOLD_UP_LOAD,
)
