"""What the summary says of the end spans."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.elements.end_spans.results import END_SPAN_RESULTS
from ptreport.elements.end_spans.working import EndSpanWorking


def tables(package: Package, workings: Mapping[str, EndSpanWorking]) -> Iterator[Table]:
    """One table, with a row for each end span."""
    yield package.table(
        say("End spans"),
        [
            Column(say("End span")),
            Column(say("Uplift"), "area_load"),
            Column(say("Low point from the interior support"), "length"),
            Column(say("Low point above the soffit"), "dimension"),
        ],
        [
            (
                package.project.called(f"end_spans.{name}"),
                result.uplift,
                result.low_point_from_support,
                result.low_point_height,
            )
            for name, result in package[END_SPAN_RESULTS].items()
        ],
    )
