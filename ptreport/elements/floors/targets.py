"""What rules can say about a floor, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.rules.targets import Target, Variable

_FORCE = {"P_req": Variable("force", Message("the effective force that the drawings require"))}
_SLAB = {
    "two_way": Variable("count", Message("true for a two-way slab")),
    "temperature": Variable("count", Message("true for shrinkage and temperature tendons")),
    "stated_minimum": Variable("count", Message("true if the floor gives a minimum precompression")),
    "sigma_min": Variable("concrete_stress", Message("the floor's minimum precompression")),
    "f_c": Variable("concrete_stress", Message("the concrete's specified strength")),
}

FLOOR_FORCE = Target(
    "floor.effective_force", "limit", "force", "Effective force of a group in one span, or of a mark", _FORCE
)
FLOOR_PRECOMPRESSION = Target(
    "floor.precompression",
    "limit",
    "concrete_stress",
    "A group's effective force in one span, over the slab that it serves",
    _SLAB,
)

TARGETS = (FLOOR_FORCE, FLOOR_PRECOMPRESSION)
