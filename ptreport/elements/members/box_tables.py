"""The tables of a box girder: its dimensions as given, and the parts that add up to its properties."""

from markupsafe import Markup

from ptreport.core.words import Joined, say
from ptreport.document.tables import Column, Table, numeric, side_by_side
from ptreport.document.typeset import symbol
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.properties import SectionWorked


def dimensions(view: MemberView, worked: SectionWorked) -> Table:
    assert worked.box
    printer = view.package.printer
    rows = [
        (
            say(label),
            Markup('<span class="math">{}</span>').format(symbol(name)) if name else "",
            printer.trimmed(value, 4) if is_number else printer.given(value, "dimension"),
        )
        for label, name, value, is_number in worked.box.dimensions
    ]
    columns = [Column(say("Dimension")), Column(say("Symbol")), numeric(say("Value"))]
    caption = say("Dimensions of the box")
    if spans := _spans(view, worked):
        caption = say("Dimensions of a box. Span: {spans}", spans=spans)
    return view.package.table(caption, *side_by_side(columns, rows))


def parts(view: MemberView, worked: SectionWorked) -> Table:
    assert worked.box
    width, inertia, extra = say("Width of each"), say("Inertia"), int(view.package.printer.system == "SI")
    columns = [
        Column(say("Part")),
        numeric(say("Number")),
        Column(say("Base"), "dimension"),
        Column(say("Height"), "dimension"),
        Column(say("Below"), "dimension", width, extra),
        Column(say("Above"), "dimension", width, extra),
        Column(say("Area"), "section_area"),
        Column(say("Centroid"), "dimension", extra=extra),
        Column(say("Own"), "inertia", inertia),
        Column(say("From its offset"), "inertia", inertia),
        Column(say("Total"), "inertia", inertia),
    ]
    caption = say("Properties of the section, by its parts")
    if spans := _spans(view, worked):
        caption = say("Properties of a section, by its parts. Span: {spans}", spans=spans)
    table, whole = view.package.builder(caption, columns), worked.section
    for label, number, base, layer in worked.box.parts:
        table.add(say(label), number, base, *layer, layer.inertia + layer.moved)
    table.add(say("All"), *[""] * 5, whole.area, whole.centroid, "", "", whole.inertia, style="total")
    return table.done(
        say(
            "Each part is a rectangle, a triangle or a trapezoid. Its base and centroid are heights above the"
            " soffit. Area and inertia are for the whole number of like parts. The section’s centroid is the"
            " mean of theirs, weighted by area. A part’s offset from it adds the area times the square of"
            " that offset."
        )
    )


def _spans(view: MemberView, worked: SectionWorked) -> str:
    """Empty if the whole member has this section."""
    if len(worked.bays) == len(view.working.bays):
        return ""
    return Joined(view.bay_labels[name] for name in worked.bays)
