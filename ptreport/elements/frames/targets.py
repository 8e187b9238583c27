"""What rules can say about a frame, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.rules.targets import Target, Variable

_FRAME = {
    "P_req": Variable("force", Message("the jacking force that is required")),
    "P_f": Variable("force", Message("the jacking force that is provided")),
    "P_big": Variable("force", Message("the jacking force of the largest tendon")),
}

FRAME_FORCE = Target("frame.jacking_force", "limit", "force", "Jacking force of all tendons", _FRAME)
FRAME_WEB_RATIO = Target("frame.web_ratio", "limit", "ratio", "Largest web's force over the smallest", _FRAME)
FRAME_WEB_DIFFERENCE = Target(
    "frame.web_difference", "limit", "force", "Largest web's force less the smallest", _FRAME
)
FRAME_LEAD = Target(
    "frame.lead",
    "limit",
    "percent",
    "During stressing: a web's lead over the one beside it, as a share of its final force",
    _FRAME,
)
FRAME_ECCENTRIC_FORCE = Target(
    "frame.eccentric_force",
    "limit",
    "force",
    "During stressing: the force on one side of the centre line less that on the other",
    _FRAME,
)

TARGETS = (FRAME_FORCE, FRAME_WEB_RATIO, FRAME_WEB_DIFFERENCE, FRAME_LEAD, FRAME_ECCENTRIC_FORCE)
