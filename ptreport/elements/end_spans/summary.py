"""What the summary says of the end spans."""

from collections.abc import Iterator

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.elements.end_spans.results import END_SPAN_RESULTS


def tables(package: Package, working: None) -> Iterator[Table]:
    yield package.table(
        "End spans",
        [
            Column("End span"),
            Column("Uplift", "area_load"),
            Column("Low point from the interior support", "length"),
            Column("Its height", "dimension"),
        ],
        (
            (name, e.uplift, e.low_point_from_support, e.low_point_height)
            for name, e in package[END_SPAN_RESULTS].items()
        ),
    )
