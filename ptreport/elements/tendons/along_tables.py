"""The tables along a tendon: its segments, and its stresses."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.document.typeset import headed
from ptreport.elements.tendons.along import AlongTendon, Landmark, TendonState
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.working import DesignWorking
from ptreport.mechanics.path import SegmentShape

STATES_PER_TABLE = 6
_SHAPES: Mapping[SegmentShape, Message] = {
    "straight": Message("straight"),
    "arc": Message("arc"),
    "kink": Message("kink"),
    "parabola": Message("parabola"),
    "curve": Message("curve"),
}


def stress_tables(package: Package, design: Tendon, working: DesignWorking) -> Iterator[Table]:
    if working.along is None:
        return
    for first in range(0, len(working.along.states), STATES_PER_TABLE):
        part = slice(first, first + STATES_PER_TABLE)
        is_explained = first == 0 and not working.is_brief
        yield _stresses(package, working.along, part, _notes(design, working.along) if is_explained else ())


def segment_table(package: Package, tendon: TendonResult, working: DesignWorking) -> Table | None:
    along, with_ducts = working.along, len(working.ducts) > 1
    # The chapter's facts say all that there is to say of a lone arc or straight.
    if along is None or along.is_by_span or (len(along.segments) == 1 and not along.segments[0].drape):
        return None
    columns = [
        Column(say("No.")),
        Column(say("Shape")),
        Column(say("Duct"), optional=True),
        Column(say("In plan"), "length", optional=True),
        Column(say("Drape"), "dimension", extra=1 if package.printer.system == "SI" else 0, optional=True),
        Column(say("Length"), "length"),
        Column(say("Angle"), "angle"),
        Column(say("In the sharper half"), "angle", extra=1, optional=True),
        Column(say("Min radius"), "length", optional=True),
    ]
    builder = package.builder(say("Segments"), columns)
    for row in along.segments:
        builder.add(
            str(row.first) if row.first == row.last else f"{row.first}–{row.last}",
            Joined(_SHAPES[shape] for shape in row.shapes),
            ", ".join(row.ducts) if with_ducts else "",
            row.run,
            row.drape,
            row.length,
            row.angle,
            row.half_turn,
            row.radius,
        )
    if len(along.segments) > 1:
        builder.add("", say("Total"), "", "", "", tendon.length, tendon.angle_change, "", "", style="total")
    return builder.done()


def _stresses(package: Package, along: AlongTendon, part: slice, notes: Iterable[str]) -> Table:
    columns = [
        Column(say("Place")),
        Column(headed(say("Distance"), "x"), "length"),
        Column(headed(say("Angle"), "theta"), "angle"),
        Column(headed(say("Exponent"), "g"), "ratio", extra=1),
        *_state_columns(along.states[part]),
    ]
    builder = package.builder(say("Stress along the tendon"), columns)
    for row in along.stresses:
        if not any(row.stresses[part]):
            continue
        place = "; ".join(
            _place(row.landmarks, is_last=row is along.stresses[-1], is_by_span=along.is_by_span)
        )
        style = "marked" if any(landmark.kind == "peak" for landmark in row.landmarks) else ""
        builder.add(place, row.distance, row.angle, row.exponent, *row.stresses[part], style=style)
    for number, means in enumerate(along.part_means, 1):
        if any(means[part]):
            builder.add(say("Mean of part {number}", number=number), "", "", "", *means[part], style="total")
    if any(along.means[part]):
        builder.add(say("Mean"), "", "", "", *along.means[part], style="total")
    return builder.done(" ".join(notes))


def _notes(design: Tendon, along: AlongTendon) -> Iterator[str]:
    yield say("Distance, angle and exponent run from the left end.")
    if design.geometry == "exact" and (along.is_by_span or any(row.drape for row in along.segments)):
        yield say("Along a parabola the slope changes evenly in plan, and the angle follows from it.")
    elif any(row.angle for row in along.segments):
        yield say("Within an arc or a parabola the angle grows evenly.")
    if along.part_means:
        yield say("A pull takes the difference between the exponents of the row and of its own jack.")
        yield say("A dash marks strand that is still slack.")
    elif any("right" in step.ends for step in design.stressing):
        yield say("A pull from the right takes the exponent at the right anchor less that of the row.")
    if len({state.step for state in along.states}) < len(design.stressing):
        yield say(
            "A hold without a column has the stresses of the next column, in proportion to the jack force."
        )
    yield say(
        "The mean is the area under the stresses over the length. It is integrated exactly, and trapezoids"
        " between these rows come close to it."
    )


def _place(landmarks: Sequence[Landmark], *, is_last: bool, is_by_span: bool) -> Iterator[str]:
    def numbers(kind: str) -> list[str]:
        return [str(landmark.number) for landmark in landmarks if landmark.kind == kind]

    if numbers("left_anchor"):
        yield say("left anchor")
    if is_last:
        yield say("right anchor")
    elif is_by_span:
        yield from (say("support") for _ in numbers("segment"))
    else:
        yield from (say("end of segment {number}", number=number) for number in numbers("segment"))
    yield from (say("right end of part {number}", number=number) for number in numbers("part_end"))
    yield from (say("left end of part {number}", number=number) for number in numbers("part_start"))
    if steps := numbers("let_down"):
        yield say("let-down ends, step {step}", step=" / ".join(steps))
    if steps := numbers("inversion"):
        yield say("inversion point, step {step}", step=" / ".join(steps))
    if steps := numbers("seating"):
        yield say("seating ends, step {step}", step=" / ".join(steps))
    if numbers("peak"):
        yield say("peak")
    if numbers("by_hand") and len(landmarks) == 1 and not is_last:
        yield say("for the hand formulas")


def _state_columns(states: Sequence[TendonState]) -> list[Column]:
    steps = [say("Step {step}", step=state.step) for state in states]
    if all(state.phase == "jacked" for state in states):
        return [Column(step, "stress") for step in steps]
    phases = {"jacked": say("Jacked"), "let_down": say("Let down"), "seated": say("Seated")}
    return [Column(phases[state.phase], "stress", step) for state, step in zip(states, steps, strict=True)]
