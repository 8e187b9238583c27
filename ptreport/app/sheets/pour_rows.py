"""A floor in the blank stressing record: for each pour, a line for each tendon that is stressed in it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from ptreport.app.sheets.model import PourEnd, PourLine, PourSheet, SheetRow
from ptreport.app.sheets.tendon_notes import pour_notes
from ptreport.app.sheets.tendon_rows import agreement_of
from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import mark_range
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.placing import line_of
from ptreport.elements.floors.pours import running_numbers
from ptreport.elements.floors.results import FLOOR_RESULTS, LengthPull, PourLength
from ptreport.elements.floors.words import pour_name
from ptreport.elements.floors.working import FloorWorking, ScheduledLength
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.words import END_NAMES
from ptreport.pipeline.results import Results
from ptreport.rules.tolerance import TOO_NARROW, TapeBand

_JOINT = Message("joint")
_JOINTS = {"left": Message("left joint"), "right": Message("right joint")}


def pour_sheets(results: Results, rows: Sequence[SheetRow]) -> Iterator[PourSheet]:
    """For each floor whose `rows` such lines tell in full."""
    floors: Mapping[str, Floor] = results[FLOORS]
    by_mark: dict[tuple[str, str], list[SheetRow]] = {}
    for row in rows:
        by_mark.setdefault((row.design, row.mark), []).append(row)
    homes = Counter(design for floor in floors.values() for design in floor.designs)
    for name, floor in floors.items():
        designs = set(floor.designs)
        is_plain = designs == set(results[FLOOR_RESULTS][name].detail.plain)
        # One column holds all gauge readings.
        gauge_units = {row.dial and row.dial.unit for row in rows if row.design in designs}
        if floor.in_pour_order and is_plain and len(gauge_units) == 1 and all(homes[d] == 1 for d in designs):
            yield from _of_floor(results, name, by_mark)


def _of_floor(
    results: Results, name: str, by_mark: Mapping[tuple[str, str], Sequence[SheetRow]]
) -> Iterator[PourSheet]:
    floor, tendons = results[FLOORS][name], results[TENDON_RESULTS]
    working: FloorWorking = results.working[FLOORS.name][name]
    lines: dict[str, list[PourLine]] = {pour: [] for pour in floor.pours}
    marks = results[FLOOR_RESULTS][name].tendons
    numbers = running_numbers({design: mark.quantity for design, mark in marks.items()})
    for design, found in marks.items():
        tendon = tendons[design]
        rows, pairs = (
            by_mark[design, tendon.marks[0]],
            zip(found.lengths, working.marks[design].lengths, strict=True),
        )
        alike = [_line(tendon, length, scheduled, rows) for length, scheduled in pairs]
        gauged = [[pull.step - 1 for pull in length.pulls] for length in found.lengths]
        for index, line in enumerate(alike):
            alike[index] = line._replace(agreement=agreement_of(results, tendon, gauged[: index + 1]))
        for number in numbers[design]:
            for length, line in zip(found.lengths, alike, strict=True):
                lines[length.pour].append(line._replace(number=number))
    for pour, own in lines.items():
        notes = list(pour_notes(results, {line.mark: tendons[line.mark] for line in own}))
        if any(len(line.ends) > 1 for line in own):
            notes.append(
                say("Stress End 1 first. The target of each end is a guide, and the total is judged.")
            )
        notes += side_notes(results, (line.mark for line in own))
        if any(line.total.too_narrow for line in own):
            notes.append(shown(TOO_NARROW))
        yield PourSheet(
            floor=name,
            pour=pour,
            title=shown(pour_name(pour, results.project.called(f"floors.{name}"))),
            strength=floor.concrete.strength_at_transfer,
            notes=tuple(notes),
            lines=tuple(own),
        )


def side_notes(results: Results, designs: Iterable[str]) -> Iterator[str]:
    """On the plan, a tendon that runs in y has its left end at the bottom."""
    in_y = {
        name
        for floor in results[FLOORS].values()
        for name in floor.marks
        if line_of(floor, name).direction == "y"
    }
    runs = groupby(dict.fromkeys(designs), in_y.__contains__)
    if marks := [mark_range(list(run)) for is_in_y, run in runs if is_in_y]:
        yield say(
            "On tendons that run in y on the plan, left is the end with the lower y: {marks}.",
            marks=Joined(marks, "; "),
        )


def _line(
    tendon: TendonResult, length: PourLength, scheduled: ScheduledLength, rows: Sequence[SheetRow]
) -> PourLine:
    """`rows` are those of one tendon of the mark."""
    steps = {pull.step for pull in length.pulls}
    own = tuple(row for row in rows if row.step in steps)
    judged = own[-1].total if len(own) == len(rows) else own[-1].length
    targets = (TapeBand(pull, increment=scheduled.total.increment) for pull in scheduled.pulls)
    places = (_place(tendon, length, pull) for pull in length.pulls)
    return PourLine(
        number=0,
        mark=tendon.detail.cable.name,
        ends=tuple(map(PourEnd, places, targets)),
        total=scheduled.total,
        limits=judged.limits if judged else None,
        rows=own,
    )


def _place(tendon: TendonResult, length: PourLength, pull: LengthPull) -> Message:
    """Where the jack stands. A length between two joints needs the side too."""
    is_inner = {"left": length.start > 0, "right": length.stop < tendon.length}
    if not is_inner[pull.end]:
        return END_NAMES[pull.end]
    return _JOINTS[pull.end] if all(is_inner.values()) else _JOINT
