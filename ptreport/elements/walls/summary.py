"""What the summary says of the walls."""

from collections.abc import Iterator

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.walls.results import WALL_RESULTS


def tables(package: Package, working: None) -> Iterator[Table]:
    yield package.table(
        "Walls: force per ring after seating",
        [
            Column("Wall"),
            numeric("Rings"),
            Column("Least force", "force"),
            Column("Greatest force", "force"),
            Column("Pressure balanced at the base", "area_load"),
            Column("Least residual compression", "concrete_stress", optional=True),
        ],
        (
            (
                name,
                len(w.rings),
                w.hoop_force.min,
                w.hoop_force.max,
                w.zones[0].balanced_pressure,
                w.service.least_residual_compression if w.service else None,
            )
            for name, w in package[WALL_RESULTS].items()
        ),
    )
