"""The tables of steel that broke, and of tendons that were replaced."""

from ptreport.core.words import Joined, say
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.results import RecordResult
from ptreport.elements.records.steel_lines import WorkedSteel


def with_breakage(result: RecordResult) -> list[str]:
    return [name for name, mark in result.marks.items() if mark.broken and mark.broken.area]


def unmeasured_replacements(result: RecordResult) -> list[str]:
    return [name for name, mark in result.marks.items() if mark.awaits_replacement]


def broken(package: Package, result: RecordResult) -> Table:
    group = say("Broken")
    columns = [
        Column(say("Mark")),
        numeric(say("Wires"), group=group),
        numeric(say("Strands"), group=group),
        Column(say("Which strands"), optional=True),
        Column(say("Steel lost"), "area"),
        Column(say("Share of the tendon"), "percent"),
    ]
    rows = (
        (
            name,
            lost.wires,
            lost.strands,
            Joined([str(each.strand) for each in mark.strands if each.is_broken], "; "),
            lost.area,
            lost.share,
        )
        for name, mark in result.marks.items()
        if (lost := mark.broken) and lost.area
    )
    note = say(
        "The calculated elongations and the forces in this package are those of the whole steel. Steel"
        " that is pulled to the same force after a break stretches more, and its stress by gauge is that of"
        " what is left."
    )
    return package.table(say("Broken wires and strands"), columns, rows, note)


def steel_of(package: Package, steel: WorkedSteel) -> Table:
    columns = [
        Column(say("Tendon")),
        numeric(say("Number")),
        Column(say("Each"), "area", say("Steel area")),
        Column(say("All"), "area", say("Steel area")),
        Column(say("Steel lost"), "area"),
    ]
    rows = ((package.project.called(f"tendons.{design}"), *values) for design, *values in steel.designs)
    note = ""
    if any(design.lost is None for design in steel.designs):
        note = say("Tendons with no count of broken steel are taken as whole.")
    return package.table(say("Steel of {owner}", owner=steel.owner or ""), columns, rows, note)


def replaced(package: Package, result: RecordResult) -> Table:
    measured = say("Measured elongation")
    columns = [
        Column(say("Mark")),
        Column(say("New mark in the record")),
        Column(say("Taken out"), "elongation", measured),
        Column(say("Replacement"), "elongation", measured),
        Column(say("Verdict")),
    ]
    rows = (
        (name, new.new_mark, new.first_elongation, mark.measured, status_text(mark.status))
        for name, mark in result.marks.items()
        if (new := mark.replacement)
    )
    note = say("Only the replacement is judged. It stands under the old mark in all other tables.")
    return package.table(say("Replacements"), columns, rows, note)
