"""A tendon's choices and places as the package words them."""

from collections.abc import Mapping

from ptreport.core.words import Joined, Message
from ptreport.mechanics.ends import PulledEnd
from ptreport.rules.places import Locator

# For a cell of a table. A sentence that names an end is written out for each.
END_NAMES: Mapping[PulledEnd, Message] = {
    "left": Message("left"),
    "right": Message("right"),
    "both": Message("both"),
}


def at_segment(number: int, *, is_kink: bool) -> Locator:
    words = Message("segment {number}", number=number)
    return Locator("segment", number, Joined([words, Message("a kink")]) if is_kink else words)
