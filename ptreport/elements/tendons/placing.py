"""The table of heights for the placing crew."""

from collections.abc import Sequence

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.tendons.results import PlacingPoint


def placing_heights(package: Package, points: Sequence[PlacingPoint], caption: str, note: str = "") -> Table:
    """In two halves side by side, once it is long."""
    columns = [
        Column("Distance", "length"),
        Column("Strands", "dimension"),
        Column("Duct centre", "dimension", optional=True),
        Column("Place", optional=True),
    ]
    rows: list[tuple[Value, ...]] = [(p.x, p.height, p.duct_height, p.note) for p in points]
    if len(rows) > 8:
        half = (len(rows) + 1) // 2
        rows = [(*a, *b) for a, b in zip(rows[:half], [*rows[half:], ("",) * 4], strict=False)]
        columns *= 2
    return package.table(caption, columns, rows, note)
