"""A tendon's choices and places as the package words them."""

from collections.abc import Mapping

from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.mechanics.ends import PulledEnd
from ptreport.rules.places import Locator

# For a cell of a table. A sentence that names an end is written out for each.
END_NAMES: Mapping[PulledEnd, Message] = {
    "left": Message("left"),
    "right": Message("right"),
    "both": Message("both"),
}

# What the crew reads, to follow the word "measured".
MEASURED: Mapping[MeasuringBasis, Message] = {
    "at_jack": Message("from the datum, with the strand in the jack"),
    "from_datum": Message("from the datum, without the strand in the jack"),
    "between_anchors": Message("between the anchors, from no force"),
    "after_seating": Message("at a mark on the strand, after seating"),
}


def at_segment(number: int, *, is_kink: bool) -> Locator:
    words = Message("segment {number}", number=number)
    return Locator("segment", number, Joined([words, Message("a kink")]) if is_kink else words)
