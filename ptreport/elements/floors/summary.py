"""What the summary says of the floors."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import say
from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.floors.results import FLOOR_RESULTS
from ptreport.elements.floors.working import FloorWorking
from ptreport.rules.summary import severity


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
    groups = [(name, *pair) for name, floor in floors.items() for pair in floor.groups.items()]
    used: dict[str, float] = {}
    for check in (check for name in floors for check in package.checks_of.get(f"floors.{name}", [])):
        used[check.subject] = max(used.get(check.subject, 0.0), round(severity(check), 9))
    yield package.table(
        say("Groups of tendons, the most used first, each in the span that governs its force"),
        [
            Column(say("Floor"), optional=True),
            Column(say("Group")),
            Column(say("Required"), "force", force),
            Column(say("Provided"), "force", force),
            numeric(say("Needed"), "", tendons),
            numeric(say("Placed"), "", tendons),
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
            for name, group, found in sorted(
                groups, key=lambda row: -used.get(f"floors.{row[0]}.groups.{row[1]}", 0.0)
            )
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
