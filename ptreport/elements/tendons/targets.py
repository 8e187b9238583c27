"""What rules can say about a tendon, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.materials.targets import BONDED, STEEL
from ptreport.rules.targets import Target, Variable

TENDON = STEEL | BONDED | {"L": Variable("length", Message("length of the tendon"))}
_RADIUS = {"R_min": Variable("length", Message("the duct's minimum radius"))}

TENDON_JACKING_STRESS = Target(
    "tendon.jacking_stress", "limit", "stress", "Highest stress at the jack", TENDON
)
TENDON_ANCHORAGE_STRESS = Target(
    "tendon.anchorage_stress", "limit", "stress", "Highest stress at an anchorage after seating", TENDON
)
TENDON_SEATED_STRESS = Target(
    "tendon.seated_stress", "limit", "stress", "Highest stress anywhere after seating", TENDON
)
TENDON_LEAST_STRESS = Target(
    "tendon.least_stress", "limit", "stress", "Lowest stress after the last step", TENDON
)
TENDON_EFFICIENCY = Target(
    "tendon.efficiency", "limit", "percent", "Mean seated force over the last jack force", TENDON
)
TENDON_LENGTH = Target("tendon.length", "limit", "length", "Length between the anchors", TENDON)
TENDON_RADIUS = Target(
    "tendon.radius", "limit", "length", "Tightest radius in a duct that states a minimum", _RADIUS
)
TENDON_ELONGATION = Target(
    "tendon.elongation", "tolerance", "elongation", "Measured against calculated elongation", TENDON
)
# A record is judged on it, and the tendon's schedule announces the limit.
RECORD_FORCE_AGREEMENT = Target(
    "record.force_agreement",
    "limit",
    "percent",
    "Difference between force by elongation and by gauge",
    TENDON,
)

OF_TENDONS = (
    TENDON_JACKING_STRESS,
    TENDON_ANCHORAGE_STRESS,
    TENDON_SEATED_STRESS,
    TENDON_LEAST_STRESS,
    TENDON_EFFICIENCY,
    TENDON_LENGTH,
    TENDON_RADIUS,
    TENDON_ELONGATION,
)
TARGETS = (*OF_TENDONS, RECORD_FORCE_AGREEMENT)
