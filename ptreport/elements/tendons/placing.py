"""The table of heights for the placing crew."""

from collections.abc import Mapping, Sequence

from ptreport.core.words import Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value, side_by_side
from ptreport.elements.tendons.results import PlacingNote, PlacingPoint

_NOTES: Mapping[PlacingNote, Message] = {
    "anchor": Message("anchor"),
    "span end": Message("span end"),
    "interior support": Message("interior support"),
    "high point": Message("high point"),
    "low point": Message("low point"),
}


def placing_heights(package: Package, points: Sequence[PlacingPoint], caption: str, note: str = "") -> Table:
    """In two halves side by side, once it is long."""
    columns = [
        Column(say("Distance"), "length"),
        Column(say("Strands"), "dimension"),
        Column(say("Duct centre"), "dimension", optional=True),
        Column(say("Place"), optional=True),
    ]
    rows: list[Sequence[Value]] = [
        (point.x, point.height, point.duct_height, _NOTES[point.note] if point.note else None)
        for point in points
    ]
    if len(rows) > 8:
        columns, rows = side_by_side(columns, rows)
    return package.table(caption, columns, rows, note)
