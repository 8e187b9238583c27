"""What the summary says of the beds."""

from collections.abc import Iterator

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, starred_cells, tape_cells
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.beds.working import BedsWorking
from ptreport.rules.tolerance import TOO_NARROW


def tables(package: Package, workings: BedsWorking) -> Iterator[Table]:
    """One table, with a row for each group of each bed."""
    printer, length = package.printer, package.printer.unit("elongation")
    columns = [
        Column(say("Bed")),
        Column(say("Group")),
        numeric(say("Strands")),
        Column(say("Initial force"), "strand_force"),
        Column(say("Gauge force"), "strand_force"),
        numeric(say("Gross target"), length),
        *band_columns(printer, say("Net elongation")),
    ]
    builder = package.builder(say("Beds: per strand, at the design temperature"), columns)
    for bed_name, bed in package[BEDS].items():
        for name, group in bed.groups.items():
            target = workings[bed_name].groups[name].target
            builder.add(
                package.project.called(f"beds.{bed_name}"),
                name,
                group.strand_count,
                group.initial_force,
                package[BED_RESULTS][bed_name].groups[name].gauge_force,
                tape_cells(printer, target.gross)[0],
                *starred_cells(printer, target.net),
            )
    is_narrow = any(group.target.net.too_narrow for bed in workings.values() for group in bed.groups.values())
    yield builder.done(TOO_NARROW if is_narrow else "")
