"""A chapter for each bed. The sheets print the crew's cards, but offices' templates get them too."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.words import say
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Table
from ptreport.elements.beds.cards import CrewCard, crew_card
from ptreport.elements.beds.drawings import elevation
from ptreport.elements.beds.inputs import facts, groups_table, members_table
from ptreport.elements.beds.model import BEDS, Bed
from ptreport.elements.beds.notation import notation
from ptreport.elements.beds.results import BED_RESULTS, BedResult
from ptreport.elements.beds.tables import group_tables, hardware_table, harping_table, totals_table
from ptreport.elements.beds.target_tables import targets_table, temperatures_table
from ptreport.elements.beds.words import about_group
from ptreport.elements.beds.working import BedsWorking, BedWorking, CorrectionLines
from ptreport.labels.names import element_name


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
    worked: bool


def chapters(package: Package, workings: BedsWorking) -> Iterator[Chapter]:
    for name, bed in package[BEDS].items():
        result, working, key = package[BED_RESULTS][name], workings[name], f"beds.{name}"
        sound = all(check.status != "fail" for check in package.checks_of.get(key, ()))
        checks = package.checks(key)
        context = {
            "name": name,
            "description": bed.description,
            "facts": list(facts(package, bed)),
            "elevation": elevation(package, bed, working.layout),
            "members": members_table(package, bed, working),
            "self_stressing": bed.anchorage == "self_stressing",
            "multi_strand": bed.jacking == "multi_strand",
            "derived": list(_derived(bed)),
            "groups": list(_groups(package, bed, result, working, sound=sound)),
            "strand_count": result.strand_count,
            "total_force": result.total_force,
            "hardware": hardware_table(package, bed, result),
            "checks": checks,
            "group_inputs": groups_table(package, bed, working),
            "notation": notation([*_printed_lines(working), *checks.limits]),
            "by_group": group_tables(package, result, working),
            "lines": working.lines,
            "harping": harping_table(package, bed, working),
            "sound": sound,
            "targets": targets_table(package, bed, result, working),
            "temperatures": temperatures_table(package, bed, working),
        }
        title = element_name(package.project, "beds", name)
        yield Chapter("bed", title, [key], context)


def _printed_lines(working: BedWorking) -> Iterator[Line]:
    for name in working.worked:
        own = working.groups[name].lines
        yield from (*own.basic, *(line for each in own.corrections for line in each.lines))
    lines = working.lines
    blocks = (*lines.strands, *lines.hardware, *filter(None, [lines.temperature]))
    yield from (line for limits in lines.limits for line in limits.lines)
    yield from (*lines.calibration, *lines.total, *(line for block in blocks for line in block.lines))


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
            worked=name in bed_working.worked,
        )
