"""The stressing schedule: per step the end, force, gauge pressure, elongation and limits."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import say
from ptreport.document.package import Chapter, Package, mark_range
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.bands import LaterReadings, ScheduleWorking
from ptreport.elements.tendons.limit_lines import LimitWorking
from ptreport.elements.tendons.limit_tables import limit_notation, noted_lines, take_up_table, unrounded_table
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.schedule_joints import places_table
from ptreport.elements.tendons.schedule_notes import explanations
from ptreport.elements.tendons.schedule_steps import steps_table
from ptreport.elements.tendons.sequence import ORDER
from ptreport.elements.tendons.words import END_NAMES

MARKS_IN_A_ROW = 4


def chapter(package: Package, working: ScheduleWorking, limits: LimitWorking) -> Chapter:
    listed_apart = _listed_apart(package)
    steps, has_headings = steps_table(package, working, listed_apart)
    context = {
        "failed": package.results.design_has_failed,
        "both_ends": any(step.end == "both" for t in package[TENDON_RESULTS].values() for step in t.steps),
        "has_holds": working.has_holds,
        "has_hold_points": any(milestone.hold for milestone in working.milestones),
        "has_headings": has_headings,
        "steps": steps,
        "places": places_table(package, working),
        "explanations": list(explanations(package, working)),
        "later_pulls": _later_pulls(package, working.later_pulls),
        "marks": _marks(package, listed_apart),
        "quantities": _quantities(package, working),
        "unrounded": unrounded_table(package, limits),
        "take_ups": take_up_table(package, limits),
        "take_up_working": [*limits.later.meeting, *limits.later.lines],
        "notation": limit_notation(limits),
        "limit_working": [
            (called(package, worked.tendon), list(noted_lines(package.printer, worked)))
            for worked in limits.worked
        ],
    }
    return Chapter("schedule", say("Stressing schedule"), ["schedule"], context, part="site")


def _later_pulls(package: Package, pulls: Sequence[LaterReadings]) -> Table:
    unit, span = package.printer.unit("elongation"), (say("From"), say("To"))
    columns = [
        Column(say("Tendon")),
        numeric(say("Step")),
        Column(say("End")),
        numeric(say("Target"), unit),
        *(numeric(title, unit, say("Expected reading")) for title in span),
        *(numeric(title, unit, say("Expected running total")) for title in span),
    ]
    builder = package.builder(say("† Later pulls that read more than their target"), columns)
    for pull in pulls:
        values = (pull.target, pull.least, pull.most, pull.least_total, pull.most_total)
        readings = (package.printer.reading(value, pull.increment) for value in values)
        builder.add(called(package, pull.tendon), pull.step, END_NAMES[pull.end], *readings)
    note = say(
        "The concrete shortens as the other tendons are stressed, and a later pull takes that up too. How"
        " much depends on a tendon’s place in the order. The limits of the step cover this range. The limits"
        " on the total are not moved."
    )
    return builder.done(note)


def _listed_apart(package: Package) -> dict[str, tuple[str, ...]]:
    """The designs whose marks all go through every step in one order, with that order.

    Any other design has its marks in the rows of the steps, so that only one order is ever printed.
    """
    orders: dict[str, set[tuple[str, ...]]] = {}
    for operation in package[ORDER]:
        orders.setdefault(operation.tendon, set()).add(operation.marks)
    only = {name: found.pop() for name, found in orders.items() if len(found) == 1}
    return {name: marks for name, marks in only.items() if len(marks) > MARKS_IN_A_ROW}


def _marks(package: Package, listed_apart: Mapping[str, Sequence[str]]) -> Table:
    return package.table(
        say("Marks in stressing order, for the rows that say ‘all’"),
        [Column(say("Tendon")), Column(say("Marks"))],
        ((called(package, name), _in_order(package, name, marks)) for name, marks in listed_apart.items()),
    )


def _in_order(package: Package, name: str, marks: Sequence[str]) -> str:
    """Marks that are only numbered from a quantity need no list."""
    if not package[TENDONS][name].marks and marks == package[TENDON_RESULTS][name].marks:
        return mark_range(marks)
    return ", ".join(marks)


def _quantities(package: Package, working: ScheduleWorking) -> Table:
    designs, steel, printer = package[TENDONS], working.steel, package.printer
    columns = [
        Column(say("Tendon")),
        numeric(say("Number")),
        numeric(say("Strands each")),
        length_column(package, say("Between anchors")),
        length_column(package, say("Cut length"))._replace(optional=True),
        Column(say("Strand in all"), "length", extra=-3),
        numeric(say("Mass per length"), printer.unit("mass_per_length")),
        Column(say("Mass"), "mass"),
    ]
    builder = package.builder(say("Cut lengths and steel quantities"), columns)
    for name, tendon in package[TENDON_RESULTS].items():
        builder.add(
            called(package, name),
            len(tendon.marks),
            designs[name].strand_count,
            length_cell(package, tendon.length),
            _cut_lengths(package, tendon.quantities.cut_lengths if designs[name].tails else ()),
            tendon.quantities.strand_length,
            printer.trimmed(printer.convert(working.designs[name].strand_mass, "mass_per_length"), 6),
            tendon.quantities.mass,
        )
    if len(designs) > 1:
        builder.add(
            say("Total"), steel.tendons, "", "", "", steel.strand_length, "", steel.mass, style="total"
        )
    return builder.done(" ".join(_quantity_notes(list(designs.values()))))


def _cut_lengths(package: Package, lengths: Sequence[float]) -> str:
    return " + ".join(length_cell(package, length) for length in lengths) or length_cell(package, None)


def _quantity_notes(designs: Sequence[Tendon]) -> Iterator[str]:
    have_tails = [bool(design.tails) for design in designs]
    inner = {step.coupler for design in designs if design.tails for step in design.stressing if step.at}
    if any(have_tails):
        yield say("The cut length is that between the anchors plus a tail at each end.")
    if True in inner:
        yield say("A coupler starts a new strand: each is cut by itself, and they are listed from the left.")
    if False in inner:
        yield say("At a joint the strand runs through, and is not cut.")
    if not all(have_tails):
        yield say(
            "Where no tails are given there is no cut length, and the quantities are net between the anchors."
        )
    yield say("The mass is the strand in all times its mass per length.")


def pool_text(package: Package, pool: Pool) -> str:
    """The pool's name, such as "all tendons of member B1"."""
    if pool.owner is None and len(pool.designs) == len(package[TENDON_RESULTS]):
        return say("all tendons of the project")
    return say(
        "all tendons of {names}",
        names=pool.owner or mark_range([called(package, name) for name in pool.designs]),
    )
