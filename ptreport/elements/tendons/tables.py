"""A tendon's tables by step, and the table that sets the designs side by side."""

from collections.abc import Mapping, Sequence

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.along import LockedForces, StepLosses
from ptreport.elements.tendons.cable import jack_names
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.seating_check import SeatingCheck
from ptreport.elements.tendons.words import END_NAMES
from ptreport.elements.tendons.working import DesignWorking
from ptreport.materials.model import JACKS
from ptreport.mechanics.ends import ENDS


def seated_table(
    package: Package, design: Tendon, tendon: TendonResult, locked: Sequence[LockedForces]
) -> Table:
    sides = say("Left"), say("Right")
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        *(Column(title, "force", say("Force locked in")) for title in (*sides, say("Min"), say("Mean"))),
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
        " so they differ where the curvature changes. The line runs to the end of a segment near the seating"
        " length, or else to the next tenth point."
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


def reading_table(package: Package, design: Tendon, tendon: TendonResult, working: DesignWorking) -> Table:
    """Empty where all four elongations are the same, and the table of steps has them."""
    datum, anchor_set = design.datum, design.anchor_set
    in_jack = any(package[JACKS][name].strand_length for name in jack_names(design))
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Length that moves"), "length", optional=True),
        Column(say("Mean gain there"), "stress", optional=True),
        Column(say("Between anchors"), "elongation"),
        Column(say("From the datum"), "elongation", optional=True),
        Column(say("With the strand in the jack"), "elongation", optional=True),
        Column(say("After seating"), "elongation", optional=True),
    ]
    rows = [
        (
            number,
            END_NAMES[end],
            pulled.moving_length if gains else None,
            gains.get(end),
            pulled.elongation,
            pulled.elongation_from_datum if datum else None,
            pulled.elongation_at_jack if in_jack else None,
            pulled.elongation_after_seating if anchor_set else None,
        )
        for number, (step, gains) in enumerate(zip(tendon.steps, working.gains, strict=True), 1)
        for end, pulled in step.ends.items()
    ]
    # A brief chapter gives no table to a mere subtraction of the anchor set.
    differ = datum or in_jack or (anchor_set and not working.is_brief) or len(rows) > len(tendon.steps)
    notes = (
        (datum, say("From the datum leaves out what moves below the datum force.")),
        (in_jack, say("The crew measures with the strand in the jack.")),
        (
            anchor_set,
            say(
                "After seating is the movement of a mark at the anchor head: it leaves out the strand in any"
                " jack, and is less by the anchor set."
            ),
        ),
    )
    note = " ".join(text for applies, text in notes if applies)
    caption = say("Elongation by measuring basis")
    return package.table(caption, columns, rows if differ else (), "" if working.is_brief else note)


def loss_table(package: Package, tendon: TendonResult, means: Sequence[StepLosses]) -> Table:
    columns = [
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Jack stress"), "stress"),
        Column(say("Friction loss"), "stress"),
        Column(say("Mean, jacked"), "stress"),
        Column(say("Seating loss"), "stress"),
        Column(say("Mean, seated"), "stress"),
        Column(say("Recovered by second-end stressing"), "stress", optional=True),
    ]
    rows = [
        (number, END_NAMES[step.end], *stresses)
        for number, (step, stresses) in enumerate(zip(tendon.steps, means, strict=True), 1)
    ]
    note = say(
        "Each row runs from the highest jack stress so far, so the last one gives the tendon’s losses."
        " A later step’s friction loss includes what is left of earlier seating. What it recovers is its"
        " jacked mean less the seated mean before it."
    )
    caption = say("Losses by friction and seating, as means along the tendon")
    return package.table(caption, columns, rows, note if len(rows) > 1 else "")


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
    return builder.done(say("The elongation is the total between the anchors."))
