"""The end span of a slab in elevation."""

from itertools import pairwise

from ptreport.core.printing import Printer
from ptreport.document.chart import DASHED, Figure
from ptreport.document.profiles import LEFT, RIGHT, label_heights, profile_points
from ptreport.document.svg import CENTRE_LINE, FULL_WIDTH, GREY, INK, PALE, TENDON, XY, Canvas, Labels, Pen
from ptreport.elements.end_spans.results import EndSpanResult


def elevation(result: EndSpanResult, printer: Printer) -> Figure:
    span, profile = result.detail.span, result.detail.profile
    canvas = Canvas(FULL_WIDTH, 156)
    lowest = min(0.0, result.low_point_height or 0.0)

    def place(x: float, height: float) -> XY:
        return LEFT + (RIGHT - 20 - LEFT) * x / span.span, 96 - 80 * (height - lowest) / (
            span.thickness - lowest
        )

    (left, top), (right, soffit) = place(0, span.thickness), place(span.span, 0)
    canvas.box(left, top, right + 20, soffit, PALE, Pen(INK, 0.6))
    canvas.lines(
        [[(left, (top + soffit) / 2), (right + 20, (top + soffit) / 2)], [(right, top - 4), (right, soffit)]],
        CENTRE_LINE,
    )
    canvas.supports([left, right], soffit)
    cover = place(0, result.detail.least_height)[1]
    canvas.line([(left, cover), (right, cover)], DASHED._replace(width=0.6))
    canvas.text(
        right - 4,
        cover - 3,
        f"least height {printer.number(result.detail.least_height, 'dimension')}",
        "end",
        colour=DASHED.colour,
        size=7.5,
    )
    canvas.line([place(*point) for point in profile_points(profile)], TENDON)
    labels = Labels(canvas)
    labels.keep_clear([(left, top), (right, top)])
    label_heights(labels, profile, place, printer)
    canvas.text(left, soffit + 17, "anchor", colour=GREY, size=7.5)
    canvas.text(right, soffit + 17, "interior support", colour=GREY, size=7.5)
    canvas.upright_dimension(left - 16, top, soffit, printer.number(span.thickness, "dimension"))
    low = (
        []
        if result.low_point_from_support is None
        else [[0.0, span.span - result.low_point_from_support, span.span]]
    )
    for y, chain in zip((150, 131), [[0.0, span.span], *low], strict=False):
        canvas.dimensions(
            [place(x, 0)[0] for x in chain],
            y,
            [printer.quantity(b - a, "length") for a, b in pairwise(chain)],
        )
    return Figure(
        "Elevation, with the vertical scale stretched."
        f" Heights of the strands’ centroid in {printer.unit_name('dimension')}.",
        canvas.html(),
    )
