"""What rules can say about a record, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.elements.tendons.targets import TENDON
from ptreport.rules.targets import Target, Variable

_SET = {"a": Variable("elongation", Message("the assumed anchor set"))}

RECORD_ANCHOR_SET = Target("record.anchor_set", "limit", "elongation", "Measured anchor set", _SET)
RECORD_LIFT_OFF = Target(
    "record.lift_off", "limit", "percent", "Difference between lift-off and calculated force", TENDON
)
RECORD_LOST_STEEL = Target(
    "record.lost_steel", "limit", "percent", "Share of a member's or wall's steel that is broken", {}
)

TARGETS = (RECORD_ANCHOR_SET, RECORD_LIFT_OFF, RECORD_LOST_STEEL)
