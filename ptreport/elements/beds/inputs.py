"""Every input of a bed, in words and in tables."""

from collections.abc import Iterator, Mapping

from ptreport.core.printing import with_unit
from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import Package
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.beds.model import Bed, Harping
from ptreport.elements.beds.working import BedWorking
from ptreport.reading.scalars import OfStrength

_HARPING: Mapping[Harping | None, Message] = {
    None: Message("straight"),
    "before_tensioning": Message("harped before tensioning"),
    "after_tensioning": Message("harped after tensioning"),
}


def facts(package: Package, bed: Bed) -> Iterator[tuple[str, str]]:
    """Pairs of label and text, for the inputs that are given."""
    given = package.printer.given
    if bed.anchorage == "self_stressing":
        anchorage, moving, movement = say("self-stressing form"), say("Shortening"), bed.bed_shortening
    else:
        anchorage, moving, movement = say("fixed abutments"), say("Abutment rotation"), bed.abutment_rotation
    jacking = say("all strands together") if bed.jacking == "multi_strand" else say("strand by strand")
    yield say("Length"), _length(package, bed.length)
    yield say("Anchorage"), anchorage
    yield say("Jacking"), Joined([jacking, say("jack {name}", name=bed.jack) if bed.jack else None])
    yield moving, say("{movement} in all", movement=given(movement, "elongation"))
    yield say("Dead-end seating"), given(bed.dead_end_seating, "elongation")
    yield say("Live-end seating"), given(bed.live_end_seating, "elongation")
    yield say("Splice seating"), given(bed.splice_seating, "elongation")
    if bed.members:
        yield say("Gap between members"), _length(package, bed.gap)
    if temperature := bed.temperature:
        yield say("Strand temperature"), given(temperature.strand, "temperature")
        yield say("Concrete temperature"), given(temperature.concrete, "temperature")
    if temperature and bed.anchorage == "abutments":
        yield say("Heated share"), given(temperature.heated, "percent")
        on_design = temperature.basis == "design_force"
        yield (
            say("Thermal allowance"),
            say("on the design force") if on_design else say("on the pull above the initial force"),
        )
    for label, capacity in (
        (say("Capacity of the bed"), bed.capacity),
        (say("Hold-up capacity"), bed.hold_up_capacity),
        (say("Hold-down capacity"), bed.hold_down_capacity),
        (say("Hold-down capacity per strand"), bed.hold_down_capacity_per_strand),
    ):
        if capacity is not None:
            yield label, given(capacity, "force")
    if bed.stressing_date:
        yield say("Date of tensioning"), shown(bed.stressing_date)


def _length(package: Package, length: float) -> str:
    if package.project.report.feet_and_inches:
        return length_cell(package, length)
    return package.printer.given(length, "length")


def members_table(package: Package, bed: Bed, working: BedWorking) -> Table:
    harped = {name: group for name, group in bed.groups.items() if group.harping}
    columns = [
        Column(say("Member")),
        numeric(say("Number")),
        length_column(package, say("Length")),
        length_column(package, say("Harp run"))._replace(optional=True),
        numeric(say("Hold-downs"), optional=True),
        *(Column(say("Harp depth, {group}", group=name), "dimension") for name in harped),
    ]
    rows = (
        (
            mark,
            member.quantity,
            length_cell(package, member.length),
            length_cell(package, member.harp_run),
            working.hold_downs.get(mark),
            *(group.harp_depth.get(mark) for group in harped.values()),
        )
        for mark, member in bed.members.items()
    )
    return package.table(say("Members"), columns, rows)


def groups_table(package: Package, bed: Bed, working: BedWorking) -> Table:
    printer = package.printer
    columns = [
        numeric(say("No.")),
        Column(say("Group")),
        numeric(say("Strands")),
        Column(say("Strand")),
        Column(say("Profile")),
        numeric(say("Height"), printer.unit("dimension"), optional=True),
        Column(say("Initial force"), "strand_force"),
        numeric(say("Design stress"), optional=True),
        Column(say("Design force"), "strand_force", optional=True),
        Column(say("Friction at hold-downs"), "strand_force", optional=True),
    ]
    builder = package.builder(say("Strand groups, with forces per strand"), columns)
    for number, (name, group) in enumerate(bed.groups.items(), 1):
        stress = printer.given(working.groups[name].design_stress, "stress")
        if isinstance(group.design_stress, OfStrength):
            share = with_unit(printer.trimmed(group.design_stress.share, 4), say("fpu"))
            stress = f"{share} = {stress}"
        builder.add(
            number,
            name,
            group.strand_count,
            group.strand,
            _HARPING[group.harping],
            printer.height(group.height),
            group.initial_force,
            stress,
            group.design_force,
            group.friction,
        )
    is_raised = bool(working.layout.low_points)
    return builder.done(say("The height of a harped group is that at the hold-ups.") if is_raised else "")
