"""What a crew places and pulls in a bed."""

from collections.abc import Iterator
from typing import Any

from ptreport.app.revisions.crew.reader import (
    CrewNumber,
    RevisionReader,
    entries,
    number,
    placed,
    with_limits,
)
from ptreport.core.words import Joined, Message, say
from ptreport.elements.beds.cards import card_gauge
from ptreport.elements.beds.model import BEDS, Bed, StrandGroup
from ptreport.elements.beds.working import GaugeBand
from ptreport.labels.values import choice_words
from ptreport.materials.model import JACKS
from ptreport.reading.tree import look_up

_CARD = Message("Targets by strand temperature")


def of_bed(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    bed = reader.project[BEDS][name]
    yield CrewNumber(say("Jack"), bed.jack)
    for key, given in bed.groups.items():
        place, group = Message("Group {name}", name=key), look_up(result, ("groups", key))
        worked = reader.working("beds", name, "groups", key) if reader.has_cards else None
        on_jack = given.strand_count if bed.jacking == "multi_strand" else 1
        found = [
            *_as_given(reader, given),
            (
                Message("gauge pressure at the initial force"),
                reader.pressure(bed.jack, number(group, "initial_pressure")),
            ),
            *_aim(reader, bed, on_jack, group, look_up(worked, ("target",))),
            (Message("number of strokes"), reader.quantity(group, "strokes", "count")),
        ]
        yield from (placed(place, words, text) for words, text in found)
        yield from _of_card(reader, bed, on_jack, place, worked or group, is_rounded=bool(worked))


def _as_given(reader: RevisionReader, group: StrandGroup) -> Iterator[tuple[Message, str | None]]:
    yield Message("strand"), group.strand
    yield Message("number of strands"), str(group.strand_count)
    yield Message("height above the soffit"), reader.height(group.height)
    yield Message("harping"), group.harping and choice_words((), group.harping)
    for mark, depth in group.harp_depth.items():
        yield Message("harp depth in member {name}", name=mark), reader.height(depth)
    yield Message("initial force per strand"), reader.printer.quantity(group.initial_force, "strand_force")


def _of_card(
    reader: RevisionReader, bed: Bed, on_jack: int, place: Message, holder: Any, *, is_rounded: bool
) -> Iterator[CrewNumber]:
    """The temperatures at which the card says STOP have a line of their own."""
    stopped = []
    for _, row in entries(holder, "card"):
        temperature = reader.quantity(row, "temperature", "temperature")
        if look_up(row, ("stopped_by",)) or look_up(row, ("allowed",)) is False:
            stopped.append(temperature)
            continue
        aim = _aim(reader, bed, on_jack, row, row if is_rounded else None)
        text = Joined((say("{input}: {value}", input=words, value=text) for words, text in aim if text), "; ")
        at = Message("strand at {temperature}", temperature=temperature)
        yield placed(place, at, say(text))._replace(series=_CARD)
    yield placed(place, Message("strand temperatures at which to stop"), say(Joined(stopped, "; ")))


def _aim(
    reader: RevisionReader, bed: Bed, on_jack: int, result: Any, rounded: Any
) -> Iterator[tuple[Message, str | None]]:
    """The targets at one temperature: those of the card if they are `rounded`, and else the `result`."""
    gauge = card_gauge(reader.printer, reader.project[JACKS][bed.jack] if bed.jack else None, on_jack)
    band = GaugeBand(*(number(rounded, "gauge", key) for key in GaugeBand._fields))
    if not rounded or gauge.dial or on_jack > 1:
        yield Message("gauge force per strand"), reader.quantity(result, "gauge_force", "strand_force")
    if rounded:
        words = Message("gauge pressure") if gauge.dial else Message("force on the ram")
        yield words, with_limits(gauge.cells(band), gauge.unit, has_limits=band.low is not None)
    else:
        yield Message("gauge pressure"), reader.pressure(bed.jack, number(result, "gauge_pressure"))
    for key, words in (("gross", Message("gross elongation")), ("net", Message("net elongation"))):
        low, high = (number(result, "limits", f"{key}_elongation", side) for side in (0, 1))
        exact = {"target": number(result, f"{key}_elongation"), "low": low, "high": high}
        yield words, reader.tape(look_up(rounded, (key,)) or exact)
