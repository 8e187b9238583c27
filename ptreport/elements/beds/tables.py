"""The tables of a bed's chapter."""

from collections.abc import Iterator

from ptreport.core.printing import Digits, Printer
from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.readings import tape_cells
from ptreport.document.tables import Column, Table, TableBuilder, numeric
from ptreport.elements.beds.cards import force_text
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.results import BedResult, GroupResult
from ptreport.elements.beds.words import capacities_named, narrow_note
from ptreport.elements.beds.working import BedWorking, ForceBand, GroupWorking


def harping_table(package: Package, bed: Bed, working: BedWorking) -> Table:
    """A row for each group in each member in which it is harped."""
    printer = package.printer
    columns = [
        Column(say("Member")),
        Column(say("Group")),
        numeric(say("Strands")),
        numeric(say("Height at the hold-downs"), printer.unit("dimension"), optional=True),
        Column(say("Highest force"), "strand_force"),
        Column(say("At each end"), "strand_force", say("Vertical load")),
        Column(say("On a hold-down"), "strand_force", say("Vertical load")),
    ]
    rows = (
        (
            mark,
            name,
            bed.groups[name].strand_count,
            printer.height(working.layout.low_points.get(name, {}).get(mark)),
            working.groups[name].highest_force,
            *loads,
        )
        for mark, by_group in working.strand_loads.items()
        for name, loads in by_group.items()
    )
    return package.table(say("Harped strand, with loads per strand"), columns, rows)


def group_tables(package: Package, bed: BedResult, working: BedWorking) -> list[Table]:
    """The forces and the elongations of all groups, unless each has its own working."""
    if len(working.worked) == len(bed.groups):
        return []
    titles = list(dict.fromkeys(each.name for group in bed.groups.values() for each in group.corrections))
    forces = package.builder(
        say("Force per strand of each group"),
        [
            Column(say("Group")),
            Column(say("Force per unit of elongation"), "stiffness"),
            Column(say("Design force"), "strand_force"),
            Column(say("Added later by harping"), "strand_force", optional=True),
            *(Column(title, "strand_force", optional=True) for title in titles),
            Column(say("Gauge force"), "strand_force"),
            Column(say("Highest force"), "strand_force"),
        ],
    )
    elongations = package.builder(
        say("Elongation of each group"),
        [
            Column(say("Group")),
            Column(say("Strand length"), "length"),
            Column(say("Basic elongation"), "elongation"),
            Column(say("Added later by harping"), "elongation", optional=True),
            *(Column(title, "elongation", optional=True) for title in titles),
            Column(say("Gross elongation"), "elongation"),
            Column(say("Net elongation"), "elongation"),
        ],
    )
    for name, group in bed.groups.items():
        own, by_title = working.groups[name], {each.name: each for each in group.corrections}
        left, corrections = own.left_to_harping, [by_title.get(title) for title in titles]
        forces.add(
            name,
            own.stiffness,
            group.design_force,
            left.force if left else None,
            *(each.force if each and each.force else None for each in corrections),
            group.gauge_force,
            own.highest_force,
        )
        elongations.add(
            name,
            group.strand_length,
            group.basic_elongation,
            left.elongation if left else None,
            *(each.gross_elongation if each and each.gross_elongation else None for each in corrections),
            group.gross_elongation,
            group.net_elongation,
        )
    return [forces.done(), elongations.done(say("The net elongation leaves out the live-end seating."))]


def hardware_table(package: Package, bed: Bed, result: BedResult) -> Table:
    columns = [
        Column(say("Member")),
        Column(say("At each end"), "force"),
        Column(say("On a hold-up"), "force"),
        Column(say("On a hold-down"), "force"),
    ]
    rows = (
        (mark, loads.end_load, loads.hold_up_load, loads.hold_down_load)
        for mark, loads in result.members.items()
    )
    note = "" if bed.gap else say("With no gap between members, one hold-up is taken to serve two ends.")
    return package.table(say("Vertical loads from all strands"), columns, rows, note)


def totals_table(package: Package, group: GroupResult, working: GroupWorking) -> Table:
    """One strand's force and elongations, from the design force to the limits."""
    columns = [
        Column(""),
        Column(say("Force"), "strand_force"),
        Column(say("Gross elongation"), "elongation"),
        Column(say("Net elongation"), "elongation"),
    ]
    builder = package.builder(say("Force and elongation, per strand"), columns)
    basic = group.basic_elongation
    builder.add(say("Design force; basic elongation"), group.design_force, basic, basic)
    if left := working.left_to_harping:
        builder.add(say("Added later by harping"), left.force, left.elongation, left.elongation)
    for correction in group.corrections:
        builder.add(correction.name, correction.force, correction.gross_elongation, correction.net_elongation)
    builder.add(say("Total"), group.gauge_force, group.gross_elongation, group.net_elongation, style="total")
    notes = [
        Message(
            "Gross elongation is the ram’s travel from the initial force."
            " Net is the movement of the strand’s mark after seating."
        )
    ]
    if working.band and group.limits:
        low, high = group.limits.gauge_force
        _add_limits(builder, working, working.band, low=low, high=high)
        notes += _limit_notes(package.printer, working, working.band)
    return builder.done(Joined(notes, " "))


def _add_limits(
    builder: TableBuilder, working: GroupWorking, band: ForceBand, *, low: float, high: float
) -> None:
    printer, target = builder.printer, working.target
    rounded, least, most = zip(
        tape_cells(printer, target.gross), tape_cells(printer, target.net), strict=True
    )
    percent = printer.given(band.percent, "percent")
    builder.add(say("Rounded"), "", *rounded)
    if band.raised_to_calibration:
        label = say("Lower limit, −{percent}, force raised to the calibration", percent=percent)
    else:
        label = say("Lower limit, −{percent}", percent=percent)
    builder.add(label, force_text(printer, low, "strand_force", toward=1), *least)
    if target.capped_by:
        label = say("Upper limit, +{percent}, force cut", percent=percent)
    else:
        label = say("Upper limit, +{percent}", percent=percent)
    builder.add(label, force_text(printer, high, "strand_force", toward=-1), *most)


def _limit_notes(printer: Printer, working: GroupWorking, band: ForceBand) -> Iterator[Message]:
    target, uncut = working.target, printer.quantity(band.uncut, "strand_force")
    if band.rounded_inward:
        yield Message("All limits are rounded inward.")
    if band.strand_limit:
        limit = printer.quantity(band.strand_limit.force, "strand_force")
        share = Digits(band.strand_limit.share, 2)
        if working.left_to_harping:
            yield Message(
                "The upper force limit is cut from {uncut}, so that the strand stays within {limit}"
                " ({share} fpu) after harping.",
                uncut=uncut,
                limit=limit,
                share=share,
            )
        else:
            yield Message(
                "The upper force limit is cut from {uncut}, so that the strand stays within {limit}"
                " ({share} fpu).",
                uncut=uncut,
                limit=limit,
                share=share,
            )
    elif target.capped_by:
        yield Message(
            "The upper force limit is cut from {uncut}, to stay within {capacity}.",
            uncut=uncut,
            capacity=capacities_named([target.capped_by]),
        )
    if narrow := narrow_note(printer, [target.gross, target.net]):
        yield narrow
