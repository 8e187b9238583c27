"""A tendon's tables: segments, stresses and steps."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.along import AlongTendon, LockedForces, TendonState
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.seating_check import SeatingCheck
from ptreport.elements.tendons.words import END_NAMES
from ptreport.elements.tendons.working import DesignWorking
from ptreport.mechanics.ends import ENDS
from ptreport.mechanics.path import SegmentShape

STATES_PER_TABLE = 8
_SHAPES: Mapping[SegmentShape, Message] = {
    "straight": Message("straight"),
    "arc": Message("arc"),
    "kink": Message("kink"),
    "parabola": Message("parabola"),
    "curve": Message("curve"),
}


def segment_tables(package: Package, tendon: TendonResult, working: DesignWorking) -> Iterator[Table]:
    """The geometry by segment. The stresses stand beside it if they fit, and else apart."""
    if working.along is None:
        return
    if working.along.segments:
        yield _segments(package, tendon, working.along, with_ducts=len(working.ducts) > 1)
    if not working.along.beside:
        yield from _stress_tables(package, working.along)


def _segments(package: Package, tendon: TendonResult, along: AlongTendon, *, with_ducts: bool) -> Table:
    columns = [
        Column(say("No.")),
        Column(say("Shape")),
        Column(say("Duct"), optional=True),
        Column(say("Length"), "length"),
        Column(say("Drape"), "dimension", optional=True),
        Column(say("Angle"), "angle"),
        Column(say("Running length"), "length"),
        Column(say("Exponent g"), "ratio", extra=1),
    ]
    if along.beside:
        caption = say("Segments, and the stress at the right end of each")
        builder = package.builder(caption, columns + _state_columns(along.states))
        builder.add("", say("left end"), "", "", "", "", 0.0, 0.0, *along.stresses[0].stresses)
    else:
        builder = package.builder(say("Segments"), columns)
    for number, row in enumerate(along.segments, 1):
        builder.add(
            str(row.first) if row.first == row.last else f"{row.first}–{row.last}",
            Joined(_SHAPES[shape] for shape in row.shapes),
            ", ".join(row.ducts) if with_ducts else "",
            row.length,
            row.drape,
            row.angle,
            row.running_length,
            row.exponent,
            *(along.stresses[number].stresses if along.beside else ()),
        )
    title, means = (say("Total; mean"), along.means) if along.beside else (say("Total"), ())
    builder.add("", title, "", tendon.length, "", tendon.angle_change, "", "", *means, style="total")
    return builder.done()


def _state_columns(states: Sequence[TendonState]) -> list[Column]:
    steps = [say("Step {step}", step=state.step) for state in states]
    if all(state.phase == "jacked" for state in states):
        return [Column(step, "stress") for step in steps]
    return [
        Column(say("Jacked") if state.phase == "jacked" else say("Seated"), "stress", step)
        for state, step in zip(states, steps, strict=True)
    ]


def _stress_tables(package: Package, along: AlongTendon) -> Iterator[Table]:
    for first in range(0, len(along.states), STATES_PER_TABLE):
        part = slice(first, first + STATES_PER_TABLE)
        columns = [Column(say("Distance"), "length"), Column(say("Angle turned"), "angle")]
        builder = package.builder(
            say("Stress along the tendon"), columns + _state_columns(along.states[part])
        )
        for row in along.stresses:
            builder.add(row.distance, row.angle, *row.stresses[part])
        builder.add(say("Mean"), "", *along.means[part], style="total")
        yield builder.done()


def seated_table(
    package: Package, design: Tendon, tendon: TendonResult, locked: Sequence[LockedForces]
) -> Table:
    sides = say("Left"), say("Right")
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        *(Column(title, "force", say("Force locked in")) for title in (*sides, say("Least"), say("Mean"))),
        *(Column(title, "length", say("Seating length"), optional=True) for title in sides),
        Column(say("Stress"), "stress", say("Peak")),
        Column(say("At"), "length", say("Peak")),
    ]
    builder = package.builder(say("After each step is locked off"), columns)
    for number, (step, forces) in enumerate(zip(tendon.steps, locked, strict=True), 1):
        builder.add(
            number,
            END_NAMES[step.end],
            forces.left,
            forces.right,
            forces.least,
            forces.mean,
            *(
                step.ends[end].seating_length if design.anchor_set and end in step.ends else None
                for end in ENDS
            ),
            step.seated.max,
            step.seated.max_at,
        )
    return builder.done()


def seating_table(package: Package, check: SeatingCheck) -> Table:
    """The hand formulas beside the calculation."""
    if check.end == "left":
        caption = say("Seating of step 1 at the left end")
    else:
        caption = say("Seating of step 1 at the right end")
    columns = [
        Column(say("Method")),
        Column(say("Length affected"), "length"),
        Column(say("Loss at the anchor"), "stress"),
    ]
    rows = [
        (say("Hand formulas"), check.by_hand.length, check.by_hand.loss),
        (say("This calculation"), check.calculated.length, check.calculated.loss),
    ]
    note = say(
        "The hand formulas take the friction loss as a straight line,"
        " so they differ where the curvature changes."
    )
    return package.table(caption, columns, rows, note)


def step_table(package: Package, tendon: TendonResult) -> Table:
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Jack force"), "force"),
        Column(say("Jack stress"), "stress"),
        Column(say("Length that moves"), "length"),
        Column(say("Whole tendon")),
        Column(say("Inversion point"), "length", optional=True),
        Column(say("This step"), "elongation", say("Between anchors")),
        Column(say("Total"), "elongation", say("Between anchors")),
    ]
    builder = package.builder(say("Elongation by step, before seating"), columns)
    for number, step in enumerate(tendon.steps, 1):
        builder.add(
            number,
            END_NAMES[step.end],
            step.jack_force,
            step.jack_stress,
            step.moving_length,
            say("yes") if step.whole_tendon_moves else say("no"),
            step.inversion_point,
            step.elongation,
            step.total_elongation,
        )
    return builder.done()


def reading_table(package: Package, tendon: TendonResult) -> Table:
    """Empty where all four elongations are the same, and the table of steps has them."""
    rows = [
        (
            n,
            END_NAMES[end],
            e.elongation,
            e.elongation_from_datum,
            e.elongation_at_jack,
            e.elongation_after_seating,
        )
        for n, step in enumerate(tendon.steps, 1)
        for end, e in step.ends.items()
    ]
    differ = any(len(set(row[2:])) > 1 for row in rows) or len(rows) > len(tendon.steps)
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Between anchors"), "elongation"),
        Column(say("From the datum"), "elongation"),
        Column(say("With the strand in the jack"), "elongation"),
        Column(say("After seating"), "elongation"),
    ]
    note = say(
        "The third is what the crew measures. The fourth is the second less the anchor set:"
        " the movement of a mark at the anchor head."
    )
    return package.table(say("Elongation by measuring basis"), columns, rows if differ else (), note)
