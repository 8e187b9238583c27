"""What a crew places and pulls in post-tensioning."""

from collections.abc import Iterator
from typing import Any

from ptreport.app.revisions.crew.reader import CrewNumber, RevisionReader, entries, number, placed
from ptreport.core.words import Joined, Message, say
from ptreport.labels.values import choice_words
from ptreport.reading.tree import look_up
from ptreport.rules.tolerance import DEFAULT_INCREMENT

PLACING = Message("Placing heights")
_RINGS = Message("Places of the rings")
_ORDER = Message("Stressing order")


def of_tendon(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    project = reader.project
    design = project.sections["tendons"][name]
    yield CrewNumber(say("Marks"), _marks(result))
    yield CrewNumber(say("Number of strands"), str(design.strand_count))
    yield CrewNumber(say("Strand"), design.strand)
    steps = [step for _, step in entries(result, "steps")]
    for index, step in enumerate(steps):
        place = Message("Step {number}", number=index + 1)
        scheduled = reader.working("tendons", "schedule", "designs", name, "steps", index)
        yield from _of_step(reader, place, step, scheduled)
        if len(steps) > 1 or len(entries(step, "ends")) > 1:
            total = _band(reader, look_up(scheduled, ("total",)), step, "total_reading", "total_at_jack")
            yield CrewNumber(say("Step {number}: running total", number=index + 1), total)
    length = reader.length(number(result, "quantities", "cut_length"))
    yield CrewNumber(say("Cut length") if design.tails else say("Length between the anchors"), length)
    yield from of_placing(reader, name, result)
    for key, member in project.sections.get("members", {}).items():
        if starts := [reader.length(given.start) for given in member.tendons if given.id == name]:
            label = say("Distance from the left end of {member}", member=project.called(f"members.{key}"))
            yield CrewNumber(label, "; ".join(filter(None, starts)))


def of_placing(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    for _, point in entries(result, "placing"):
        x, strands, duct = (number(point, key) for key in ("x", "height", "duct_height"))
        text = reader.height(strands)
        if duct is not None:
            text = say("{strands}; duct {duct}", strands=text, duct=reader.height(duct))
        yield CrewNumber(
            say("Height at {distance}", distance=reader.length(x)), text, PLACING, strands or 0.0
        )


def of_wall(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    for index, (_, ring) in enumerate(entries(result, "rings"), 1):
        tendons = (
            say(
                "{mark} from buttress {left} to {right}",
                mark=look_up(tendon, ("mark",)),
                left=look_up(tendon, ("left_buttress",)),
                right=look_up(tendon, ("right_buttress",)),
            )
            for _, tendon in entries(ring, "tendons")
        )
        text = say(Joined([reader.length(number(ring, "height")), *tendons], "; "))
        yield CrewNumber(say("Ring {number}", number=index), text, _RINGS)


def of_order(reader: RevisionReader) -> Iterator[CrewNumber]:
    for index, (_, entry) in enumerate(entries(reader.revision.results, "sequence"), 1):
        text = say("Step {step} of {marks}", step=look_up(entry, ("step",)), marks=_marks(entry))
        yield CrewNumber(say("Operation {number}", number=index), text, _ORDER)


def _marks(node: Any) -> str:
    return ", ".join(str(mark) for _, mark in entries(node, "marks"))


def _of_step(reader: RevisionReader, step: Message, result: Any, scheduled: Any) -> Iterator[CrewNumber]:
    ends = entries(result, "ends")
    yield placed(step, Message("stressing end"), choice_words((), str(look_up(result, ("end",)))))
    yield placed(step, Message("jack force"), reader.quantity(result, "jack_force", "force"))
    for end, pull in ends:
        side = Message("left end") if end == "left" else Message("right end")
        place, jack = Joined([step, side if len(ends) > 1 else None]), look_up(pull, ("jack",))
        yield placed(place, Message("jack"), jack and str(jack))
        for key, on_dial, words in (
            ("datum_pressure", "datum", Message("gauge pressure at the datum")),
            ("gauge_pressure", "full", Message("gauge pressure")),
        ):
            pressure = number(scheduled, "pressures", end, on_dial) or number(pull, key)
            yield placed(place, words, reader.pressure(jack, pressure))
        yield placed(place, Message("number of strokes"), reader.quantity(pull, "strokes", "count"))
        band = _band(reader, look_up(scheduled, ("ends", end)), pull, "reading", "elongation_at_jack")
        yield placed(place, Message("elongation"), band)


def _band(reader: RevisionReader, scheduled: Any, result: Any, rounded: str, exact: str) -> str | None:
    """The schedule's own band, which may be wider than the result's."""
    if scheduled:
        return reader.tape(scheduled)
    if isinstance(band := look_up(result, (rounded,)), dict):
        return reader.tape({"increment": DEFAULT_INCREMENT[reader.printer.system]} | band)
    return reader.tape({"target": number(result, exact)})
