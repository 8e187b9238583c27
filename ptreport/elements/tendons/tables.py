"""A tendon's tables by step, and the table that sets the designs side by side."""

from collections.abc import Mapping, Sequence

from ptreport.core.units import Kind
from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS, StepResult, TendonResult
from ptreport.elements.tendons.seating_check import SeatingCheck
from ptreport.elements.tendons.words import END_NAMES
from ptreport.elements.tendons.working import DesignWorking
from ptreport.mechanics.ends import ENDS


def seated_table(package: Package, tendon: TendonResult, working: DesignWorking) -> Table:
    sides = say("Left"), say("Right")
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        numeric(say("Part"), optional=True),
        *(Column(title, "force", say("Force locked in")) for title in (*sides, say("Min"), say("Mean"))),
        *(Column(title, "length", say("Seating length"), optional=True) for title in sides),
        Column(say("Stress"), "stress", say("Peak")),
        Column(say("At"), "length", say("Peak")),
    ]
    builder = package.builder(say("After each step is locked off"), columns)
    has_set = any(step.seating_length for step in tendon.steps)
    for row in working.locked:
        step = tendon.steps[row.step - 1]
        seats = has_set and _is_at_jack(working, row.step, row.part)
        builder.add(
            row.step,
            END_NAMES[step.end],
            row.part if working.joints.parts else None,
            row.left,
            row.right,
            row.least,
            row.mean,
            *(step.ends[end].seating_length if seats and end in step.ends else None for end in ENDS),
            row.peak,
            row.peak_at,
        )
    note = say("A step has a row for each part that it moves. Left and right are the ends of that part.")
    return builder.done(note if working.joints.parts else "")


def _is_at_jack(working: DesignWorking, step: int, part: int) -> bool:
    parts = working.joints.parts
    return not parts or any(first <= step <= last for first, last, _ in parts[part - 1].pulls)


def seating_table(package: Package, check: SeatingCheck) -> Table:
    """The hand formulas beside the calculation."""
    if check.end == "left":
        caption = say("Seating of step {step} at the left end", step=check.step)
    else:
        caption = say("Seating of step {step} at the right end", step=check.step)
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
        " so they differ where the curvature changes. The line runs to the end of a segment near the seating"
        " length, or else to the next tenth point."
    )
    return package.table(caption, columns, rows, note)


def step_table(package: Package, tendon: TendonResult, working: DesignWorking) -> Table:
    parts, holds = working.joints.parts, working.holds
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        numeric(say("Part"), optional=True),
        Column(say("The jack"), optional=True),
        Column(say("Jack force"), "force"),
        Column(say("Share"), "percent", optional=True),
        Column(say("Jack stress"), "stress"),
        Column(say("Mean, jacked"), "stress", optional=True),
        Column(say("Length that moves"), "length"),
        Column(say("Whole tendon"), optional=True),
        Column(say("Inversion point"), "length", optional=True),
        Column(say("This step"), "elongation", say("Between anchors")),
        Column(say("Total"), "elongation", say("Between anchors")),
    ]
    builder = package.builder(say("Elongation by step, before seating"), columns)
    for number, step in enumerate(tendon.steps, 1):
        hold = holds[number - 1] if holds else None
        builder.add(
            number,
            END_NAMES[step.end],
            next((row.part.number for row in parts if _is_at_jack(working, number, row.part.number)), None),
            _action(lets_down=hold.lets_down, locks_off=step.lock_off) if hold else None,
            by_end(package, step, "force"),
            _either(package, hold.shares, "percent") if hold else None,
            by_end(package, step, "stress", per=tendon.steel_area),
            hold.mean if hold else None,
            step.moving_length,
            "" if holds or parts else say("yes") if step.whole_tendon_moves else say("no"),
            None if step.elongation < 0 else step.inversion_point,
            step.elongation,
            step.total_elongation,
        )
    notes = []
    if tendon.has_unequal_ends:
        notes.append(say("Of two values, the first is that of the left end."))
    if holds:
        notes.append(say("The share is that of the force which is locked off."))
        if parts:
            notes.append(say("The mean is that of the jack’s own part."))
        notes.append(say("A step adds the change in the mean stress, times the length over the modulus."))
    return builder.done(" ".join(notes))


def _action(*, lets_down: bool, locks_off: bool) -> str:
    if lets_down:
        return say("lets down and locks off") if locks_off else say("lets down and holds")
    return say("locks off") if locks_off else say("holds")


def by_end(package: Package, step: StepResult, kind: Kind, per: float = 1.0) -> str:
    """The jack force over `per`: one number, or that of each end where they differ."""
    return _either(package, [pulled.jack_force / per for pulled in step.ends.values()], kind)


def _either(package: Package, values: Sequence[float], kind: Kind) -> str:
    return " / ".join(dict.fromkeys(package.printer.number(value, kind) for value in values))


def loss_table(package: Package, tendon: TendonResult, working: DesignWorking) -> Table:
    has_parts, lets_down = bool(working.joints.parts), any(hold.lets_down for hold in working.holds)
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        numeric(say("Part"), optional=True),
        Column(say("Jack stress"), "stress"),
        Column(say("Friction loss"), "stress"),
        Column(say("Mean, jacked"), "stress"),
        Column(say("Let-down and seating loss") if lets_down else say("Seating loss"), "stress"),
        Column(say("Mean, seated"), "stress"),
        Column(
            say("Recovered") if has_parts else say("Recovered by second-end stressing"),
            "stress",
            optional=True,
        ),
    ]
    builder = package.builder(say("Losses by friction and seating, as means along the tendon"), columns)
    for step, part, losses in working.losses:
        builder.add(step, END_NAMES[tendon.steps[step - 1].end], part if has_parts else None, *losses)
    notes = []
    if has_parts:
        builder.add("", say("Whole tendon"), "", *working.means[-1][:-1], "", style="total")
        notes.append(
            say(
                "Each row runs from the highest jack stress that has moved its part. The whole tendon takes"
                " each part’s last row, weighted by length, and runs from the highest jack stress of all."
            )
        )
        if len({row.losses.jack for row in working.losses}) > 1:
            notes.append(say("So its friction loss includes what the other jacks lack of that stress."))
    elif len(working.losses) > 1:
        notes.append(
            say(
                "Each row runs from the highest jack stress so far, so the last one gives the tendon’s"
                " losses."
            )
        )
    if len(working.losses) > max(len(working.joints.parts), 1):
        notes.append(
            say(
                "A later step’s friction loss includes what is left of earlier seating. What it recovers is"
                " its jacked mean less the seated mean before it."
            )
        )
    if lets_down:
        notes.append(say("The jack stress and the jacked mean are those before the let-down."))
    if tendon.has_unequal_ends:
        notes.append(say("Where the two ends differ, the friction loss runs from the higher jack stress."))
    return builder.done(" ".join(notes))


def comparison_table(package: Package, designs: Mapping[str, DesignWorking]) -> Table:
    """The quantities that the governing design works out, for every design that has a chapter."""
    means = say("Means along the tendon")
    columns = [
        Column(say("Tendon")),
        Column(say("Steel area"), "area"),
        Column(say("Jack force"), "force"),
        Column(say("Jack stress"), "stress"),
        Column(say("Exponent g"), "ratio", extra=1),
        Column(say("Friction loss"), "stress", means),
        Column(say("Seating loss"), "stress", means),
        Column(say("Seated"), "stress", means),
        Column(say("Force"), "force", means),
        Column(say("Elongation"), "elongation"),
    ]
    builder = package.builder(say("The same quantities for each design, per tendon"), columns)
    for name, working in designs.items():
        tendon, last = package[TENDON_RESULTS][name], working.means[-1]
        builder.add(
            called(package, name),
            tendon.steel_area,
            max(step.jack_force for step in tendon.steps),
            last.jack,
            working.exponent,
            last.friction,
            last.seating,
            last.seated,
            tendon.mean_force,
            tendon.steps[-1].total_elongation,
        )
    notes = [say("The elongation is the total between the anchors.")]
    if any(hold.lets_down for working in designs.values() for hold in working.holds):
        notes.append(say("A let-down counts as seating."))
    return builder.done(" ".join(notes))
