"""What a crew cuts, places and pulls in a floor, mark by mark and pour by pour."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from ptreport.app.revisions.crew.reader import Alike, CrewNumber, RevisionReader, entries, number
from ptreport.app.revisions.differences import is_number
from ptreport.core.printing import with_unit
from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.package import lowered
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.placing import line_of
from ptreport.elements.floors.pours import running_numbers
from ptreport.elements.floors.words import pour_name, span_names
from ptreport.elements.tendons.crew_words import BASES
from ptreport.elements.tendons.model import TENDONS
from ptreport.reading.tree import look_up

_RUNNING = Message("Running numbers on the sheets")


def told_by_floors(reader: RevisionReader) -> dict[str, str]:
    """The designs whose numbers only a floor tells, each with that floor."""
    return {
        str(design): name
        for name in reader.project.sections.get(FLOORS.name, ())
        for _, design in entries(reader.working(FLOORS.name, name), "plain")
    }


def of_floor(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    floor: Floor = reader.project[FLOORS][name]
    plain = told_by_floors(reader)
    if (strength := floor.concrete.strength_at_transfer) is not None:
        yield CrewNumber(
            say("Concrete strength at stressing"), reader.printer.given(strength, "concrete_stress")
        )
    yield CrewNumber(say("Order of the pours"), "; ".join(floor.pours))
    quantities = {mark: reader.project[TENDONS][mark].count for mark in floor.designs}
    for mark, own in running_numbers(quantities).items():
        numbers = [(say("number of tendons"), str(len(own))), *_of_mark(reader, floor, mark)]
        if mark in plain:
            numbers += _of_stressing(reader, name, mark, look_up(result, ("tendons", mark)))
        for what, text in numbers:
            label, of_all = partial(_marks_label, what), say("All marks: {what}", what=what)
            yield CrewNumber(label([mark]), text, alike=Alike(what, mark, label, of_all), mark=mark)
        running = str(own[0]) if len(own) == 1 else f"{own[0]}–{own[-1]}"
        yield CrewNumber(_marks_label(say("running numbers"), [mark]), running, _RUNNING, mark=mark)
    for _, row in entries(result, "chair_rows"):
        yield from _of_chairs(reader, floor, row)


def marks_named(marks: Sequence[str]) -> str:
    return say(Counted("Mark {names}", "Marks {names}", len(marks), names=Joined(marks)))


def _marks_label(what: str, marks: Sequence[str]) -> str:
    return say("{place}: {what}", place=marks_named(marks), what=what)


def _of_mark(reader: RevisionReader, floor: Floor, name: str) -> Iterator[tuple[str, str | None]]:
    """Its paint, and where it lies."""
    yield say("colour"), reader.project[TENDONS][name].paint
    if (mark := floor.marks.get(name)) is None:
        return
    yield say("profile"), mark.profile
    start, stop = reader.length(mark.start), reader.length(mark.stop)
    yield say("place along the line"), say("{low} to {high}", low=start, high=stop)
    line = line_of(floor, name)
    if mark.position is not None:
        origin = reader.length(line.origin or 0.0)
        yield say("start of the line in plan"), f"{line.direction} = {origin}"
        yield say("place across the line"), reader.length(mark.position)
        yield say("spacing"), reader.length(mark.spacing) if mark.spacing else None


def _of_stressing(
    reader: RevisionReader, floor: str, mark: str, result: Any
) -> Iterator[tuple[str, str | None]]:
    design, own = reader.project[TENDONS][mark], look_up(reader.revision.results, (TENDONS.name, mark))
    step = look_up(own, ("steps", 0))
    yield say("strand"), design.strand
    yield say("how the elongation is read"), say(BASES[design.measured])
    yield say("jack force"), reader.quantity(step, "jack_force", "force")
    for end, pull in entries(step, "ends"):
        jack, scheduled = look_up(pull, ("jack",)), reader.working("tendons", "schedule", "designs", mark)
        pressure = number(scheduled, "steps", 0, "pressures", end, "full") or number(pull, "gauge_pressure")
        yield say("jack"), jack and str(jack)
        yield say("gauge pressure"), reader.pressure(jack, pressure)
    cuts = (cut for _, cut in entries(look_up(own, ("quantities",)), "cut_lengths") if is_number(cut))
    yield say("cut length"), " + ".join(reader.length(cut) or "" for cut in cuts)
    for index, length in entries(result, "lengths"):
        pour = pour_name(str(look_up(length, ("pour",))))
        pour = lowered(pour) if isinstance(pour, Message) else pour
        scheduled = reader.working(FLOORS.name, floor, "marks", mark, "lengths", index)
        total = look_up(scheduled, ("total",)) or look_up(length, ("reading",))
        yield say("stressed in {pour} at", pour=pour), say(Joined(_jack_places(length), "; "))
        yield (
            say("elongation in {pour}", pour=pour),
            reader.tape(total or {"target": number(length, "elongation")}),
        )
        if len(pulls := entries(scheduled, "pulls")) > 1:
            ends = (
                reader.tape({"target": pull, "increment": number(total, "increment")}) for _, pull in pulls
            )
            yield say("elongation at each end in {pour}", pour=pour), "; ".join(filter(None, ends))


def _jack_places(length: Any) -> Iterator[str]:
    """In the order of stressing."""
    for _, pull in entries(length, "pulls"):
        end = "left" if look_up(pull, ("end",)) == "left" else "right"
        is_inner = look_up(length, (f"{end}_anchor",)) in ("intermediate", "coupler")
        if is_inner:
            yield Message("left joint") if end == "left" else Message("right joint")
        else:
            yield Message("left end") if end == "left" else Message("right end")


def _of_chairs(reader: RevisionReader, floor: Floor, row: Any) -> Iterator[CrewNumber]:
    stations, printer = [station for _, station in entries(row, "stations")], reader.printer

    def height(station: Any) -> str:
        """An anchor has no chair, and a bolster no bar."""
        strand, chair = number(station, "height") or 0.0, number(station, "chair")
        if floor.chairs is None:
            return printer.number(strand, "dimension")
        if chair is None:
            return say("anchor {height}", height=printer.height(strand))
        is_bolster = floor.chairs.bar and not look_up(station, ("has_bar",))
        return say("bolster {height}", height=printer.height(chair)) if is_bolster else printer.height(chair)

    places = [number(station, "x") or 0.0 for station in stations]
    spaces = (reader.length(after - before) or "" for before, after in pairwise(places))
    heights = with_unit("; ".join(height(station).strip() for station in stations), printer.unit("dimension"))
    numbers = {
        say("chair heights") if floor.chairs else say("heights of the strand"): heights,
        say("spaces between supports"): " + ".join(
            f"{len(list(run))} × {space}" for space, run in groupby(spaces)
        ),
    }
    profile, span = str(look_up(row, ("profile",))), look_up(row, ("span",))
    for what, text in numbers.items():
        if not re.fullmatch("left|right|[0-9]{1,4}", str(span)):
            start, stop = (reader.length(number(row, key)) for key in ("start", "stop"))
            where = say(
                "{profile}, ends of tendons from {low} to {high}", profile=profile, low=start, high=stop
            )
            yield CrewNumber(say("{place}: {what}", place=where, what=what), text)
        else:
            label = partial(_spans_label, profile, what)
            yield CrewNumber(label([str(span)]), text, alike=Alike((profile, what), str(span), label))


def _spans_label(profile: str, what: str, spans: Sequence[str]) -> str:
    return say("{place}: {what}", place=Joined([profile, span_names(spans)]), what=what)
