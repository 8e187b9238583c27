"""What rules can say about a wall, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.materials.targets import CONCRETE
from ptreport.rules.targets import Target, Variable

_WALL = CONCRETE | {
    "liquid": Variable("count", Message("true if the wall holds a liquid")),
    "f_res": Variable("concrete_stress", Message("required residual compression")),
}

WALL_REQUIRED_COMPRESSION = Target(
    "wall.required_compression", "value", "concrete_stress", "Residual compression, if it is left out", _WALL
)
WALL_RESIDUAL_COMPRESSION = Target(
    "wall.residual_compression", "limit", "concrete_stress", "Least hoop compression when full", _WALL
)
WALL_INITIAL_COMPRESSION = Target(
    "wall.initial_compression", "limit", "concrete_stress", "Hoop compression when empty, at transfer", _WALL
)
WALL_FINAL_COMPRESSION = Target(
    "wall.final_compression", "limit", "concrete_stress", "Hoop compression when empty, after losses", _WALL
)

TARGETS = (
    WALL_REQUIRED_COMPRESSION,
    WALL_RESIDUAL_COMPRESSION,
    WALL_INITIAL_COMPRESSION,
    WALL_FINAL_COMPRESSION,
)
