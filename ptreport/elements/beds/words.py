"""What the chapter and the crew's cards both say."""

from collections.abc import Iterable
from typing import NamedTuple

from ptreport.core.printing import Printer
from ptreport.core.words import Counted, Joined, Message
from ptreport.elements.beds.model import StrandGroup
from ptreport.elements.beds.setups import CapacityName
from ptreport.rules.tolerance import TapeBand


class CapacityWords(NamedTuple):
    """A capacity's name in a card's narrow column, and in a sentence."""

    short: Message
    full: Message


CAPACITIES: dict[CapacityName, CapacityWords] = {
    "strand_stress": CapacityWords(Message("Stress"), Message("the strand’s stress limit")),
    "jack_capacity": CapacityWords(Message("Jack"), Message("the jack’s capacity")),
    "jack_calibration": CapacityWords(Message("Calibration"), Message("the jack’s calibrated range")),
    "bed_capacity": CapacityWords(Message("Bed"), Message("the bed’s capacity")),
    "hold_down_capacity": CapacityWords(Message("Hold-down"), Message("a hold-down’s capacity")),
    "hold_down_capacity_per_strand": CapacityWords(
        Message("Hold-down"), Message("a hold-down’s capacity per strand")
    ),
    "hold_up_capacity": CapacityWords(Message("Hold-up"), Message("a hold-up’s capacity")),
}


def capacities_named(capacities: Iterable[CapacityName]) -> Message:
    """Such as "A, B and C". Each is named once."""
    *first, last = (CAPACITIES[name].full for name in dict.fromkeys(capacities))
    return Message("{first} and {last}", first=Joined(first), last=last) if first else last


def about_group(group: StrandGroup) -> Message:
    """Its strands, and how they are harped."""
    count, strand = group.strand_count, group.strand
    if group.harping == "before_tensioning":
        return Counted(
            "{count} strand of {strand}, tensioned in the harped position.",
            "{count} strands of {strand}, tensioned in the harped position.",
            count,
            strand=strand,
        )
    if group.harping == "after_tensioning":
        return Counted(
            "{count} strand of {strand}, tensioned straight, then harped.",
            "{count} strands of {strand}, tensioned straight, then harped.",
            count,
            strand=strand,
        )
    return Counted(
        "{count} strand of {strand}, straight.",
        "{count} strands of {strand}, straight.",
        count,
        strand=strand,
    )


def narrow_note(printer: Printer, bands: Iterable[TapeBand]) -> Message | None:
    """A warning if any of these bands is narrower than the tape can read."""
    for band in bands:
        if band.too_narrow and band.increment:
            return Message(
                "The tolerance on the elongation is narrower than the tape can read in steps of {step}."
                " Report a reading outside the printed limits to the engineer.",
                step=printer.increment(band.increment),
            )
    return None
