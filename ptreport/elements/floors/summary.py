"""What the summary says of the floors."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import say
from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.floors.results import FLOOR_RESULTS
from ptreport.elements.floors.working import FloorWorking


def tables(package: Package, workings: Mapping[str, FloorWorking]) -> Iterator[Table]:
    floors, force, tendons = package[FLOOR_RESULTS], say("Effective force"), say("Tendons")
    yield package.table(
        say("Floors"),
        [
            Column(say("Floor")),
            numeric(say("Marks")),
            numeric(tendons),
            numeric(say("Pours")),
            Column(say("Strand"), "length", extra=-3),
            Column(say("Mass"), "mass"),
        ],
        (
            (
                package.project.called(f"floors.{name}"),
                len(floor.tendons),
                totals.tendons,
                len(floor.pours),
                *totals[1:3],
            )
            for name, floor in floors.items()
            for totals in [workings[name].totals]
        ),
    )
    yield package.table(
        say("Groups of tendons, each in the span that governs its force"),
        [
            Column(say("Floor"), optional=True),
            Column(say("Group")),
            Column(say("Required"), "force", force),
            Column(say("Provided"), "force", force),
            numeric(say("Needed"), "", tendons),
            numeric(say("Provided"), "", tendons),
            Column(say("Min precompression of any span"), "concrete_stress"),
        ],
        (
            (
                package.project.called(f"floors.{name}") if len(floors) > 1 else "",
                group,
                found.required,
                found.provided,
                found.needed,
                found.quantity,
                found.precompression,
            )
            for name, floor in floors.items()
            for group, found in floor.groups.items()
        ),
    )


def caveats(*_: object) -> Iterator[Caveat]:
    yield Caveat(
        say("A supplier’s check."),
        say(
            "The floor’s tendons are checked against the forces on the structural drawings. The slab itself"
            " is designed elsewhere."
        ),
    )
