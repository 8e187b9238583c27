"""A chapter for each end span."""

from collections.abc import Iterator

from ptreport.document.chart import DASHED, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column
from ptreport.elements.end_spans.drawings import elevation
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanResult
from ptreport.elements.tendons.placing import placing_heights


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    given = package.printer.given
    for name, result in package[END_SPAN_RESULTS].items():
        detail, span = result.detail, result.detail.span
        cases = (
            ("At the calculated place", result.low_point_from_support, result.uplift_check),
            ("At midspan", span.span / 2, result.with_low_point_at_midspan),
        )
        context = {
            "description": span.description,
            "facts": [
                ("Span L", given(span.span, "length")),
                ("Thickness h", given(span.thickness, "dimension")),
                ("Force P", given(span.force, "line_load") + " of width"),
                ("Dead load", given(span.dead_load, "area_load")),
                ("Share to balance", given(span.balance, "percent")),
                ("Top to centroid f", given(span.top_cgs, "dimension")),
            ],
            "result": result,
            "too_low": result.low_point_height is not None
            and result.largest_balance < span.balance * (1 - 1e-9),
            "design": detail.design,
            "drawing": elevation(result, package.printer),
            "placing": placing_heights(
                package,
                result.placing,
                "Placing: heights of the strands’ centroid above the soffit, from the anchor",
            ),
            "both_sides": detail.both_sides,
            "midspan": detail.midspan,
            "comparison": package.table(
                "Uplift on each side of the low point",
                [
                    Column("Low point"),
                    Column("From the support", "length"),
                    Column("Anchor side", "area_load"),
                    Column("Support side", "area_load"),
                ],
                (
                    (title, distance, sides.anchor_side, sides.support_side)
                    for title, distance, sides in cases
                    if sides
                ),
            ),
            "uplift_chart": _uplift_chart(package, result),
            "limit": detail.limit,
            "checks": package.checks(f"end_spans.{name}"),
        }
        yield Chapter("end_span", f"End span {name}", [f"end_spans.{name}"], context)


def _uplift_chart(package: Package, result: EndSpanResult) -> Figure | None:
    span, sides = result.detail.span, result.with_low_point_at_midspan
    if sides is None:
        return None
    chart = package.chart(
        Axis("Distance from the anchor", "length", tight=True),
        Axis("Uplift", "area_load", from_zero=True),
        height=140,
    )
    chart.line([(0.0, result.uplift), (span.span, result.uplift)], "One parabola")
    steps = [
        (0.0, sides.anchor_side),
        (span.span / 2, sides.anchor_side),
        (span.span / 2, sides.support_side),
        (span.span, sides.support_side),
    ]
    chart.line(steps, "Low point at midspan", DASHED)
    return chart.figure("Uplift along the span.")
