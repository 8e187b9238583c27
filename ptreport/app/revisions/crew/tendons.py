"""What a crew places and pulls in post-tensioning."""

from collections.abc import Collection, Iterator
from typing import Any

from ptreport.app.revisions.crew.reader import CrewNumber, RevisionReader, entries, number, placed
from ptreport.app.revisions.differences import is_number
from ptreport.core.words import Joined, Message, say, shown
from ptreport.elements.tendons.crew_words import ACTIONS, BASES
from ptreport.elements.tendons.milestones import milestones_of
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.sequence_model import SEQUENCE
from ptreport.labels.values import choice_words
from ptreport.reading.scalars import AsForce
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
    if design.measured != "at_jack":
        yield CrewNumber(say("How the elongation is read"), say(BASES[design.measured]))
    # With a jack, each step has its pressure at the datum.
    if isinstance(design.datum, AsForce):
        yield CrewNumber(say("Force at the datum"), reader.printer.given(design.datum.force, "force"))
    steps = [step for _, step in entries(result, "steps")]
    locked = [step for step in steps if look_up(step, ("lock_off",)) is not False]
    has_total = len(locked) > 1 or any(len(entries(step, "ends")) > 1 for step in locked)
    for index, step in enumerate(steps):
        place = Message("Step {number}", number=index + 1)
        scheduled = reader.working("tendons", "schedule", "designs", name, "steps", index)
        yield from _of_step(reader, place, step, scheduled)
        if has_total and look_up(step, ("lock_off",)) is not False:
            total = _band(reader, look_up(scheduled, ("total",)), step, "total_reading", "total_at_jack")
            yield CrewNumber(say("Step {number}: running total", number=index + 1), total)
    cuts = [cut for _, cut in entries(look_up(result, ("quantities",)), "cut_lengths") if is_number(cut)]
    length = " + ".join(reader.length(cut) or "" for cut in cuts if design.tails)
    length = length or reader.length(number(result, "quantities", "cut_length")) or ""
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


def of_order(reader: RevisionReader, by_pour: Collection[str]) -> Iterator[CrewNumber]:
    """The designs that go `by_pour` have their order and their stages from their floor."""
    order = [entry for _, entry in entries(reader.revision.results, "sequence")]
    for index, entry in enumerate((each for each in order if _design(each) not in by_pour), 1):
        text = say("Step {step} of {marks}", step=look_up(entry, ("step",)), marks=_marks(entry))
        yield CrewNumber(say("Operation {number}", number=index), text, _ORDER)
    yield from _of_milestones(reader, order, by_pour)


def _design(operation: Any) -> str:
    return str(look_up(operation, ("tendon",)))


def _of_milestones(
    reader: RevisionReader, order: list[Any], by_pour: Collection[str]
) -> Iterator[CrewNumber]:
    """They are in no series, so that each one that changes is named."""
    stages = 0
    for milestone in milestones_of(reader.project[SEQUENCE], reader.project[TENDONS]):
        if _design(look_up(order, (milestone.after,))) in by_pour:
            continue
        stages += milestone.hold is None
        if milestone.hold is None:
            name = Message("Stage {number}", number=stages)
        else:
            name = Message("Hold point {number}", number=milestone.number)
        where = say("after the last pull")
        if following := order[milestone.after : milestone.after + 1]:
            step = look_up(following[0], ("holds", 0)) or look_up(following[0], ("step",))
            where = say("before step {step} of {mark}", step=step, mark=look_up(following[0], ("marks", 0)))
        yield CrewNumber(say(name), f"{shown(milestone.stage or milestone.hold)} ({where})")
        if strength := milestone.concrete_strength:
            yield placed(
                name, Message("concrete strength"), reader.printer.given(strength, "concrete_stress")
            )


def _marks(node: Any) -> str:
    return ", ".join(str(mark) for _, mark in entries(node, "marks"))


def _of_step(reader: RevisionReader, step: Message, result: Any, scheduled: Any) -> Iterator[CrewNumber]:
    ends = entries(result, "ends")
    yield placed(step, Message("stressing end"), choice_words((), str(look_up(result, ("end",)))))
    is_unequal = len({number(pull, "jack_force") for _, pull in ends}) > 1
    if not is_unequal:
        yield placed(step, Message("jack force"), reader.quantity(result, "jack_force", "force"))
    for end, pull in ends:
        side = Message("left end") if end == "left" else Message("right end")
        place, jack = Joined([step, side if len(ends) > 1 else None]), look_up(pull, ("jack",))
        yield placed(place, Message("jack"), jack and str(jack))
        if is_unequal:
            yield placed(place, Message("jack force"), reader.quantity(pull, "jack_force", "force"))
        yield from _of_the_jack(reader, place, scheduled, end)
        for key, on_dial, words in (
            ("datum_pressure", "datum", Message("gauge pressure at the datum")),
            ("gauge_pressure", "full", Message("gauge pressure")),
        ):
            pressure = number(scheduled, "pressures", end, on_dial) or number(pull, key)
            yield placed(place, words, reader.pressure(jack, pressure))
        yield placed(place, Message("number of strokes"), reader.quantity(pull, "strokes", "count"))
        band = _band(reader, look_up(scheduled, ("ends", end)), pull, "reading", "elongation_at_jack")
        has_holds = look_up(scheduled, ("holds", end)) is not None
        yield placed(place, Message("elongation in the pull") if has_holds else Message("elongation"), band)


def _of_the_jack(reader: RevisionReader, place: Message, scheduled: Any, end: str) -> Iterator[CrewNumber]:
    """What only some pulls have."""
    action = look_up(scheduled, ("holds", end, "action"))
    yield placed(
        place, Message("action"), next((say(ACTIONS[key]) for key in ACTIONS if key == action), None)
    )
    stands_on = look_up(scheduled, ("places", end, "stands_on"))
    at = reader.length(number(scheduled, "places", end, "at"))
    if stands_on == "joint":
        yield placed(place, Message("joint at which the jack stands"), at)
    elif stands_on == "coupler":
        yield placed(place, Message("coupler at which the jack stands"), at)
    below = {
        "target": number(scheduled, "below_datum", end),
        "increment": number(scheduled, "ends", end, "increment"),
    }
    yield placed(place, Message("stretch below the datum"), reader.tape(below))


def _band(reader: RevisionReader, scheduled: Any, result: Any, rounded: str, exact: str) -> str | None:
    """The schedule's own band, which may be wider than the result's."""
    if scheduled:
        return reader.tape(scheduled)
    if isinstance(band := look_up(result, (rounded,)), dict):
        return reader.tape({"increment": DEFAULT_INCREMENT[reader.printer.system]} | band)
    return reader.tape({"target": number(result, exact)})
