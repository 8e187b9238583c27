"""What the summary says of the walls."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.walls.results import WALL_RESULTS
from ptreport.elements.walls.working import WallWorking


def tables(package: Package, workings: Mapping[str, WallWorking]) -> Iterator[Table]:
    """One table, with a row for each wall."""
    yield package.table(
        say("Walls: force per ring after seating"),
        [
            Column(say("Wall")),
            numeric(say("Rings")),
            Column(say("Min force"), "force"),
            Column(say("Max force"), "force"),
            Column(say("Pressure balanced at the base"), "area_load"),
            Column(say("Min residual compression"), "concrete_stress", optional=True),
        ],
        [
            (
                package.project.called(f"walls.{name}"),
                len(result.rings),
                result.hoop_force.min,
                result.hoop_force.max,
                result.zones[0].balanced_pressure,
                result.service.least_residual_compression if result.service else None,
            )
            for name, result in package[WALL_RESULTS].items()
        ],
    )
