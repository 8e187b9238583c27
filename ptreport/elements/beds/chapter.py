"""A chapter for each bed, ending in a card for the crew for each group."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.printing import Printer
from ptreport.core.words import Joined, say
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Table
from ptreport.elements.beds.cards import CrewCard, crew_card
from ptreport.elements.beds.drawings import elevation
from ptreport.elements.beds.model import BEDS, Bed
from ptreport.elements.beds.results import BED_RESULTS, BedResult
from ptreport.elements.beds.tables import hardware_table, members_table, totals_table
from ptreport.elements.beds.words import about_group
from ptreport.elements.beds.working import BedsWorking, BedWorking, CorrectionLines


class GroupSection(NamedTuple):
    """What the template knows of a group. `on_design_force` is about its temperature allowance."""

    name: str
    about: str
    basic: Sequence[Line]
    corrections: Sequence[CorrectionLines]
    totals: Sequence[Line]
    summary: Table
    harped_afterwards: bool
    on_design_force: bool
    harp_working: Sequence[Line]
    card: CrewCard


def chapters(package: Package, workings: BedsWorking) -> Iterator[Chapter]:
    for name, bed in package[BEDS].items():
        result, working, key = package[BED_RESULTS][name], workings[name], f"beds.{name}"
        sound = all(check.status != "fail" for check in package.checks_of.get(key, ()))
        context = {
            "name": name,
            "description": bed.description,
            "facts": _facts(package.printer, bed),
            "elevation": elevation(package.printer, bed, working.layout),
            "members": members_table(package, bed, working),
            "self_stressing": bed.anchorage == "self_stressing",
            "multi_strand": bed.jacking == "multi_strand",
            "derived": list(_derived(bed)),
            "groups": list(_groups(package, bed, result, working, sound=sound)),
            "strand_count": result.strand_count,
            "total_force": result.total_force,
            "hardware": hardware_table(package, bed, result),
            "checks": package.checks(key),
        }
        yield Chapter("bed", package.project.title_of(key) or say("Bed: {name}", name=name), [key], context)


def _facts(printer: Printer, bed: Bed) -> list[tuple[str, str]]:
    if bed.anchorage == "self_stressing":
        anchorage, moving, movement = say("self-stressing form"), say("Shortening"), bed.bed_shortening
    else:
        anchorage, moving, movement = say("fixed abutments"), say("Abutment rotation"), bed.abutment_rotation
    jacking = say("all strands together") if bed.jacking == "multi_strand" else say("strand by strand")
    facts = [
        (say("Length"), printer.quantity(bed.length, "length")),
        (say("Anchorage"), anchorage),
        (say("Jacking"), Joined([jacking, say("jack {name}", name=bed.jack) if bed.jack else None])),
        (moving, say("{movement} in all", movement=printer.given(movement, "elongation"))),
    ]
    if temperature := bed.temperature:
        facts += [
            (say("Strand temperature"), printer.quantity(temperature.strand, "temperature")),
            (say("Concrete temperature"), printer.quantity(temperature.concrete, "temperature")),
        ]
    return facts


def _derived(bed: Bed) -> Iterator[str]:
    """What the addendum does not cover. Offices' templates from version 1.0.0 print these names."""
    if bed.anchorage == "self_stressing":
        yield say("a self-stressing bed")
    if bed.jacking == "multi_strand":
        yield say("a multi-strand jack")


def _groups(
    package: Package, bed: Bed, bed_result: BedResult, bed_working: BedWorking, *, sound: bool
) -> Iterator[GroupSection]:
    on_design_force = bed.temperature is not None and bed.temperature.basis == "design_force"
    for name, group in bed.groups.items():
        result, working = bed_result.groups[name], bed_working.groups[name]
        yield GroupSection(
            name=name,
            about=about_group(group),
            basic=working.lines.basic,
            corrections=working.lines.corrections,
            totals=working.lines.totals,
            summary=totals_table(package, result, working),
            harped_afterwards=group.harping == "after_tensioning",
            on_design_force=on_design_force and working.target.corrected,
            harp_working=working.lines.harping,
            card=crew_card(package, bed, group, result, working, sound=sound),
        )
