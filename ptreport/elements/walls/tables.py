"""The tables of a wall's chapter."""

from collections.abc import Sequence

from ptreport.core.formula import Line
from ptreport.core.printing import NO_BREAK
from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, Value, numeric, side_by_side
from ptreport.document.typeset import headed
from ptreport.elements.walls.model import Contents
from ptreport.elements.walls.results import Ring, Zone, ZoneService
from ptreport.elements.walls.zone_working import ZoneWorking


def ring_table(package: Package, rings: Sequence[Ring]) -> Table:
    """In two halves side by side, if it is long and narrow. A summary leaves it out."""
    caption = say("Rings from the bottom up, with the buttress at each tendon’s left and right end")
    columns = [
        numeric(say("Ring")),
        length_column(package, say("Level")),
        Column(say("Marks (left–right buttress)")),
    ]
    if package.detail == "summary":
        return package.table(caption, columns, [])
    rows: list[Sequence[Value]] = [
        (number, length_cell(package, ring.height), _marks(ring)) for number, ring in enumerate(rings, 1)
    ]
    if len(rows) > 8 and len(rings[0].tendons) <= 3:
        columns, rows = side_by_side(columns, rows)
    return package.table(caption, columns, rows)


def _marks(ring: Ring) -> str:
    return ", ".join(
        f"{tendon.mark}{NO_BREAK}({tendon.left_buttress}–{tendon.right_buttress})" for tendon in ring.tendons
    )


def pressure_table(package: Package, contents: Contents | None) -> Table:
    """Empty unless the project gives its pressures as a table."""
    columns = [Column(say("Level"), "length"), Column(say("Pressure"), "area_load")]
    rows: list[Sequence[Value]] = [
        (point.height, point.pressure) for point in (contents.pressures if contents else ())
    ]
    if len(rows) > 8:
        columns, rows = side_by_side(columns, rows)
    note = say("The pressure is linear between these levels, and zero above the last.")
    return package.table(say("Pressure of the contents, as given"), columns, rows, note)


def zone_table(package: Package, zones: Sequence[Zone], at_transfer: Sequence[Line]) -> Table:
    """The levels and rings of each zone, and what they give before further losses."""
    columns = [
        numeric(say("Zone")),
        Column(say("From"), "length", group=say("Level")),
        Column(say("To"), "length", group=say("Level")),
        numeric(say("Rings")),
        Column(headed(say("Spacing"), "s"), "dimension"),
        Column(headed(say("Balanced pressure"), "p_b"), "area_load"),
        Column(headed(say("Max compression"), "sigma_ci"), "concrete_stress"),
    ]
    rows = [
        (number, zone.bottom, zone.top, zone.rings, zone.spacing, zone.balanced_pressure, line.value)
        for number, (zone, line) in enumerate(zip(zones, at_transfer, strict=True), 1)
    ]
    return package.table(say("Zones after seating, before further losses"), columns, rows)


def service_table(package: Package, zones: Sequence[ZoneService], workings: Sequence[ZoneWorking]) -> Table:
    """Each zone's losses and compression, and its residual compression if the wall has contents."""
    full = say("Wall full")
    columns = [
        numeric(say("Zone")),
        Column(say("Elastic"), "stress", group=say("Loss")),
        Column(say("Long-term"), "stress", group=say("Loss")),
        Column(say("Effective force"), "force", group=say("Wall empty")),
        Column(say("Mean prestress"), "concrete_stress", group=say("Wall empty")),
        Column(say("Max compression"), "concrete_stress", group=say("Wall empty")),
        Column(say("Level"), "length", group=full, optional=True),
        Column(say("Pressure"), "area_load", group=full, optional=True),
        Column(say("Hoop tension"), "concrete_stress", group=full, optional=True),
        Column(say("Residual"), "concrete_stress", group=full, optional=True),
    ]
    rows = [
        (
            number,
            zone.elastic_shortening,
            zone.long_term_loss,
            zone.effective_force,
            zone.prestress,
            working.empty.value if working.empty else None,
            zone.at,
            zone.pressure,
            working.value_of("sigma_t"),
            zone.residual_compression,
        )
        for number, (zone, working) in enumerate(zip(zones, workings, strict=True), 1)
    ]
    caption = say("Zones after losses. Forces are per ring, and compression is positive")
    bare = say("Zone {number} is the wall above its last ring.", number=len(zones))
    return package.table(caption, columns, rows, "" if workings[-1].empty else bare)
