"""A tendon's choices as the package words them."""

from collections.abc import Mapping

from ptreport.core.words import Message
from ptreport.mechanics.ends import PulledEnd

# For a cell of a table. A sentence that names an end is written out for each.
END_NAMES: Mapping[PulledEnd, Message] = {
    "left": Message("left"),
    "right": Message("right"),
    "both": Message("both"),
}
