"""A floor's inputs, in words and tables."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

from ptreport.core.words import Message, say, shown
from ptreport.document.package import Package, raised
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, Value, side_by_side
from ptreport.elements.floors.model import Floor, FloorType
from ptreport.elements.floors.words import span_names
from ptreport.elements.floors.working import FloorWorking
from ptreport.elements.loss_inputs import Fact, concrete_facts, loss_facts
from ptreport.elements.tendons.inputs import design_inputs, pull_amount
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.overview import input_tables
from ptreport.materials.model import STRANDS

FEW_MARKS = 8
_TYPES: Mapping[FloorType, Message] = {
    "two_way_slab": Message("Two-way slab"),
    "one_way_slab": Message("One-way slab"),
}


def facts(package: Package, floor: Floor, working: FloorWorking) -> Iterator[Fact]:
    printer, designs = package.printer, package[TENDONS]
    yield say("Slab"), f"{say(_TYPES[floor.type])}; {printer.given(floor.thickness, 'dimension')}"
    yield say("Pours, in order"), ", ".join(floor.pours)
    yield from concrete_facts(printer, floor.concrete)
    for title, modulus in (
        (say("Final modulus"), floor.concrete.modulus),
        (say("Modulus at transfer"), floor.concrete.modulus_at_transfer),
    ):
        if modulus:
            yield title, printer.given(modulus, "modulus")
    if floor.minimum_precompression is not None:
        yield say("Min precompression"), printer.given(floor.minimum_precompression, "concrete_stress")
    strands = {designs[name].strand: package[STRANDS][designs[name].strand] for name in floor.designs}
    yield from loss_facts(printer, floor.losses, strands.values(), None)
    long_term = floor.losses.long_term
    if long_term.method in ("zia", "en1992") and long_term.volume_to_surface is None:
        yield say("Volume over surface"), say("Half the thickness")
    if floor.marks:
        first = next(iter(floor.marks))
        design, own = designs[first], (say("Stressing"), say("Colour"), say("Pour"), say("Design code"))
        yield say("Jacked to"), pull_amount(package, design.stressing[0].stress, design.stressing[0].force)
        yield from (f for f in design_inputs(package, design, working.marks[first].ducts) if f[0] not in own)
    if floor.code:
        yield say("Design code"), shown(floor.code.title)


def profile_table(package: Package, floor: Floor, working: FloorWorking) -> Table:
    heights, shares = say("Height above the soffit"), say("Share of the span")
    columns = [
        Column(say("Profile")),
        Column(say("Span")),
        length_column(package, say("Length")),
        Column(say("Left"), "dimension", heights),
        Column(say("Low point"), "dimension", heights),
        Column(say("Right"), "dimension", heights),
        Column(say("To the low point"), "ratio", shares, extra=-1),
        Column(say("Reverse curves"), "ratio", shares, extra=-1),
        Column(say("Angle"), "angle"),
    ]
    builder = package.builder(say("Profiles: the strand’s centre along each line"), columns)
    notes = [
        say(
            "A span is two parabolas that are level at the low point, with a reverse curve at each high"
            " point. A cantilever is one parabola that is level over its support. A tendon that ends inside"
            " its line runs to its anchor in the same way, from the last high or low point that leaves a"
            " slope of at most 1 in 6."
        )
    ]
    for name, rows in working.profiles.items():
        line = floor.profiles[name]
        for row in rows:
            builder.add(
                name,
                raised(span_names(row.spans)),
                length_cell(package, row.length),
                row.left,
                row.low,
                row.right,
                row.low_at,
                None if row.low is None else line.inflection,
                row.angle,
            )
        if line.joints:
            places = "; ".join(package.printer.given(joint, "length") for joint in line.joints)
            notes.append(say("Joints on {profile}: {places}.", profile=name, places=places))
        if line.direction:
            origin = package.printer.given(line.origin or 0.0, "length")
            notes.append(
                say("{profile} starts at {axis} = {place}.", profile=name, axis=line.direction, place=origin)
            )
    return builder.done(" ".join(notes))


def mark_table(package: Package, floor: Floor) -> Table:
    along, across = say("Along the line"), say("Across the line")
    has_places = any(mark.position is not None for mark in floor.marks.values())
    has_descriptions = any(mark.description for mark in floor.marks.values())
    columns = [
        Column(say("Mark")),
        Column(say("Description")),
        Column(say("Profile")),
        length_column(package, say("From"), along),
        length_column(package, say("To"), along),
        length_column(package, say("Position"), across),
        length_column(package, say("Spacing"), across),
    ]
    wanted = [True, has_descriptions, True, True, True, has_places, has_places]
    rows: list[Sequence[Value]] = []
    for name, mark in floor.marks.items():
        places = (
            length_cell(package, x) for x in (mark.start, mark.stop, mark.position, mark.spacing or None)
        )
        rows.append(list(compress([name, mark.description, mark.profile, *places], wanted)))
    columns = list(compress(columns, wanted))
    if len(rows) > FEW_MARKS and not (has_descriptions and has_places):
        columns, rows = side_by_side(columns, rows)
    return package.table(say("Where the marks lie"), columns, rows)


def design_tables(package: Package, floor: Floor, working: FloorWorking) -> list[Table]:
    """For the tendon designs that are no marks, and have no chapter."""
    listed = {name: working.marks[name].ducts for name in working.plain if name not in floor.marks}
    return list(input_tables(package, listed)) if listed else []
