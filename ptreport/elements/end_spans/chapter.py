"""A chapter for each end span. It picks, words and lays out numbers, and works none out."""

from collections.abc import Iterator, Mapping

from markupsafe import Markup

from ptreport.core.printing import Printer
from ptreport.core.units import Kind
from ptreport.core.words import Message, say
from ptreport.document.chart import DASHED, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table
from ptreport.document.typeset import symbol
from ptreport.elements.end_spans.drawings import elevation
from ptreport.elements.end_spans.model import END_SPANS, EndSpan, SlabType
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanResult
from ptreport.elements.end_spans.working import EndSpanWorking
from ptreport.elements.tendons.placing import placing_heights
from ptreport.labels.names import element_name

_TYPES: Mapping[SlabType, Message] = {
    "one_way_slab": Message("one-way slab"),
    "two_way_slab": Message("two-way slab"),
}


def chapters(package: Package, workings: Mapping[str, EndSpanWorking]) -> Iterator[Chapter]:
    """Each fills templates/chapters/end_span.html. An office's template may use any name in the context."""
    for name, span in package[END_SPANS].items():
        result, working = package[END_SPAN_RESULTS][name], workings[name]
        subject = f"end_spans.{name}"
        context = {
            "description": span.description,
            "facts": _facts(package.printer, span, working),
            "result": result,
            "too_low": working.is_too_low,
            "design": working.lines.design,
            "heights": working.heights,
            "precompression": working.precompression,
            "drawing": elevation(package.printer, span, result, working),
            "placing": placing_heights(
                package,
                result.placing,
                say("Placing: heights of the strands’ centroid above the soffit, from the anchor"),
            ),
            "both_sides": working.lines.both_sides,
            "midspan": working.lines.midspan,
            "comparison": _comparison(package, result, working),
            "uplift_chart": _uplift_chart(package, span, result, working),
            "limit": working.lines.limit,
            "checks": package.checks(subject),
        }
        title = element_name(package.project, "end_spans", name)
        yield Chapter(template="end_span", title=title, keys=[subject], context=context)


def _facts(printer: Printer, span: EndSpan, working: EndSpanWorking) -> list[tuple[str, str]]:
    """Every input, with the symbol that the working gives it."""

    def given(name: str, value: float, kind: Kind) -> Markup:
        return Markup("{} = {}").format(symbol(name), printer.given(value, kind))

    spacing = printer.given(span.placing_spacing, "length") if span.placing_spacing else say("tenth points")
    return [
        (say("Type"), _TYPES[span.type] if span.type else say("not given")),
        (say("Span"), given("L", span.span, "length")),
        (say("Thickness"), given("h", span.thickness, "dimension")),
        (say("Effective force"), given("P", span.force, "line_load")),
        (say("Dead load"), given("w_d", span.dead_load, "area_load")),
        (say("Share to balance"), given("beta", span.balance, "percent")),
        (say("Top to strands"), given("f", span.top_cgs, "dimension")),
        (say("Min height"), given("j_min", working.least_height, "dimension")),
        (say("Placing spacing"), spacing),
    ]


def _comparison(package: Package, result: EndSpanResult, working: EndSpanWorking) -> Table:
    """Without a low point it has no rows, and an empty table is not printed."""
    cases = (
        (say("At the calculated place"), result.low_point_from_support, result.uplift_check),
        (say("At midspan"), working.half_span, result.with_low_point_at_midspan),
    )
    return package.table(
        say("Uplift on each side of the low point"),
        [
            Column(say("Low point")),
            Column(say("From the support"), "length"),
            Column(say("Anchor side"), "area_load"),
            Column(say("Support side"), "area_load"),
        ],
        [
            (title, distance, sides.anchor_side, sides.support_side)
            for title, distance, sides in cases
            if sides
        ],
    )


def _uplift_chart(
    package: Package, span: EndSpan, result: EndSpanResult, working: EndSpanWorking
) -> Figure | None:
    sides = result.with_low_point_at_midspan
    if sides is None:
        return None
    chart = package.chart(
        Axis(say("Distance from the anchor"), "length", tight=True),
        Axis(say("Uplift"), "area_load", from_zero=True),
        height=115,
    )
    chart.line([(0.0, result.uplift), (span.span, result.uplift)], say("One parabola"))
    steps = [
        (0.0, sides.anchor_side),
        (working.half_span, sides.anchor_side),
        (working.half_span, sides.support_side),
        (span.span, sides.support_side),
    ]
    chart.line(steps, say("Low point at midspan"), DASHED)
    return chart.figure(say("Uplift along the span."))
