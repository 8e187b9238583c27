"""The tables of a bed's chapter."""

from collections.abc import Iterator

from ptreport.core.printing import Printer
from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.readings import tape_cells
from ptreport.document.tables import Column, Table, TableBuilder, numeric
from ptreport.elements.beds.cards import force_text
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.results import BedResult, GroupResult
from ptreport.elements.beds.words import capacities_named, narrow_note
from ptreport.elements.beds.working import BedWorking, ForceBand, GroupWorking


def members_table(package: Package, bed: Bed, working: BedWorking) -> Table:
    harped = {name: group for name, group in bed.groups.items() if group.harping}
    columns = [
        Column(say("Member")),
        numeric(say("Number")),
        Column(say("Length"), "length"),
        Column(say("Harp run"), "length", optional=True),
        numeric(say("Hold-downs"), optional=True),
        *(Column(name, "dimension", say("Harp depth")) for name in harped),
    ]
    rows = (
        (
            mark,
            member.quantity,
            member.length,
            member.harp_run,
            working.hold_downs.get(mark),
            *(group.harp_depth.get(mark) for group in harped.values()),
        )
        for mark, member in bed.members.items()
    )
    return package.table(say("Members"), columns, rows)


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
    builder.add(label, low, *least)
    if target.capped_by:
        cut = force_text(printer, high, "strand_force", toward=-1)
        builder.add(say("Upper limit, +{percent}, force cut", percent=percent), cut, *most)
    else:
        builder.add(say("Upper limit, +{percent}", percent=percent), high, *most)


def _limit_notes(printer: Printer, working: GroupWorking, band: ForceBand) -> Iterator[Message]:
    target, uncut = working.target, printer.quantity(band.uncut, "strand_force")
    if band.rounded_inward:
        yield Message("Their limits are rounded inward.")
    if band.strand_limit:
        limit = printer.quantity(band.strand_limit.force, "strand_force")
        share = f"{band.strand_limit.share:.2f}"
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
