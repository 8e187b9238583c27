"""The tables of a wall's chapter."""

from collections.abc import Sequence

from ptreport.core.printing import NO_BREAK
from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value, numeric, side_by_side
from ptreport.elements.walls.results import Ring, Zone, ZoneService


def ring_table(package: Package, rings: Sequence[Ring]) -> Table:
    """In two halves side by side, if it is long and narrow. A summary leaves it out."""
    caption = say("Rings from the bottom up, with the buttress at each tendon’s left and right end")
    columns = [
        numeric(say("Ring")),
        Column(say("Height"), "length"),
        Column(say("Marks (left–right buttress)")),
    ]
    if package.detail == "summary":
        return package.table(caption, columns, [])
    rows: list[Sequence[Value]] = [
        (number, ring.height, _marks(ring)) for number, ring in enumerate(rings, 1)
    ]
    if len(rows) > 8 and len(rings[0].tendons) <= 3:
        columns, rows = side_by_side(columns, rows)
    return package.table(caption, columns, rows)


def _marks(ring: Ring) -> str:
    return ", ".join(
        f"{tendon.mark}{NO_BREAK}({tendon.left_buttress}–{tendon.right_buttress})" for tendon in ring.tendons
    )


def zone_table(package: Package, zones: Sequence[Zone]) -> Table:
    """It is empty for one zone alone, whose working says the same."""
    columns = [
        *_zone_columns(),
        numeric(say("Rings")),
        Column(say("Spacing"), "dimension"),
        Column(say("Pressure"), "area_load"),
    ]
    rows = [
        (number, zone.bottom, zone.top, zone.rings, zone.spacing, zone.balanced_pressure)
        for number, zone in enumerate(zones, 1)
    ]
    caption = say("Zones, and the inner pressure that the least force balances before further losses")
    return package.table(caption, columns, rows if len(rows) > 1 else [])


def service_table(package: Package, zones: Sequence[ZoneService]) -> Table:
    """Each zone's losses, and its residual compression if the wall has contents."""
    columns = [
        *_zone_columns(),
        Column(say("Elastic"), "stress", group=say("Loss")),
        Column(say("Long-term"), "stress", group=say("Loss")),
        Column(say("Effective force"), "force"),
        Column(say("Mean prestress"), "concrete_stress"),
        Column(say("Pressure"), "area_load", optional=True),
        Column(say("Residual"), "concrete_stress", optional=True),
    ]
    rows = [
        (
            number,
            zone.bottom,
            zone.top,
            zone.elastic_shortening,
            zone.long_term_loss,
            zone.effective_force,
            zone.prestress,
            zone.pressure,
            zone.residual_compression,
        )
        for number, zone in enumerate(zones, 1)
    ]
    caption = say("Zones after losses. Forces are per ring, and compression is positive")
    return package.table(caption, columns, rows)


def _zone_columns() -> list[Column]:
    return [numeric(say("Zone")), Column(say("From"), "length"), Column(say("To"), "length")]
