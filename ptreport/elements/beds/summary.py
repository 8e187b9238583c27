"""What the summary says of the beds."""

from collections.abc import Iterator, Sequence

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.tendons.schedule import band_cells, marked_cells


def tables(package: Package, working: None) -> Iterator[Table]:
    length, band = package.printer.unit("elongation"), ("Target", "Min", "Max")
    yield package.table(
        "Beds: per strand, at the design temperature",
        [
            Column("Bed"),
            Column("Group"),
            numeric("Strands"),
            Column("Initial force", "strand_force"),
            Column("Gauge force", "strand_force"),
            numeric("Gross target", length),
            *(numeric(title, length, "Net elongation") for title in band),
        ],
        _bed_rows(package),
    )


def _bed_rows(package: Package) -> Iterator[Sequence[Value]]:
    for bed_name, bed in package[BED_RESULTS].items():
        for name, group in bed.groups.items():
            setup, aim = group.detail.setup, group.detail.target
            gross = band_cells(package, aim.gross_reading, aim.gross_elongation, setup.tolerance)[0]
            net = marked_cells(package, aim.net_reading, aim.net_elongation, setup.tolerance)
            yield (
                bed_name,
                name,
                setup.group.strand_count,
                setup.group.initial_force,
                group.gauge_force,
                gross,
                *net,
            )
