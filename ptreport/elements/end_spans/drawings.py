"""The end span of a slab in elevation. Places on the canvas are in points, with y downward."""

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.callouts import (
    ABOVE,
    AROUND,
    BELOW,
    LEFT_OF,
    Callout,
    Labelled,
    with_callouts,
)
from ptreport.document.chart import Figure
from ptreport.document.profiles import LEFT, RIGHT, marked_heights, profile_points
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    SMALL_TYPE,
    TENDON,
    THIN,
    WARM,
    XY,
    Canvas,
    Pen,
)
from ptreport.elements.end_spans.model import EndSpan
from ptreport.elements.end_spans.results import EndSpanResult
from ptreport.elements.end_spans.working import EndSpanWorking

HEIGHT = 146
# The slab, and any of the tendon that hangs below it, are drawn between these levels.
TOP, BOTTOM = 14, 92
# The levels of the two chains of dimensions.
PARTS_LEVEL, SPAN_LEVEL = 126, 142
# A stub of the next span shows that the slab goes on.
NEXT_SPAN = 20
ANCHOR, SUPPORT = LEFT + 26, RIGHT - NEXT_SPAN
COVER = Pen(WARM, 0.6, "5 2.5")


def elevation(printer: Printer, span: EndSpan, result: EndSpanResult, working: EndSpanWorking) -> Figure:
    caption = say(
        "Elevation, with the vertical scale stretched. Heights of the strands’ centroid above the soffit"
        " in {unit}.",
        unit=printer.unit_name("dimension"),
    )
    return elevation_canvas(printer, span, result, working).figure(caption)


def elevation_canvas(
    printer: Printer, span: EndSpan, result: EndSpanResult, working: EndSpanWorking
) -> Labelled:
    """The slab with its tendon, the least height, and the dimensions that place the low point."""
    lowest = 0.0 if result.low_point_height is None else min(0.0, result.low_point_height)

    def place(x: float, height: float) -> XY:
        across, up = x / span.span, (height - lowest) / (span.thickness - lowest)
        return ANCHOR + (SUPPORT - ANCHOR) * across, BOTTOM - (BOTTOM - TOP) * up

    canvas = Canvas(FULL_WIDTH, HEIGHT)
    soffit, cover = place(0, 0)[1], place(0, working.least_height)[1]
    _draw_slab(canvas, soffit)
    canvas.line([(ANCHOR, cover), (SUPPORT, cover)], COVER)
    canvas.line([place(*point) for point in profile_points(working.profile)], TENDON)
    marks = marked_heights(working.profile)
    canvas.dots([place(*mark) for mark in marks], ACCENT, 1.7)
    canvas.upright_dimension(14, TOP, soffit, f"h = {printer.number(span.thickness, 'dimension')}")
    canvas.dimensions([ANCHOR, SUPPORT], SPAN_LEVEL, [f"L = {printer.quantity(span.span, 'length')}"])
    if working.low_point_from_anchor is not None and result.low_point_height is not None:
        x, y = place(working.low_point_from_anchor, result.low_point_height)
        canvas.line([(x, y + 3), (x, PARTS_LEVEL)], THIN)
        parts = [
            printer.quantity(working.low_point_from_anchor, "length"),
            f"d = {printer.quantity(result.low_point_from_support, 'length')}",
        ]
        canvas.dimensions([ANCHOR, x, SUPPORT], PARTS_LEVEL, parts)
    least = say("min height {height}", height=printer.number(working.least_height, "dimension"))
    callouts = [
        *(Callout(place(*mark), printer.number(mark[1], "dimension"), AROUND, ACCENT) for mark in marks),
        Callout((SUPPORT - 45, cover), least, (*ABOVE, *BELOW), COVER.colour),
        Callout((ANCHOR, soffit + 8), say("end support"), (*BELOW, *LEFT_OF), GREY),
        Callout((SUPPORT, soffit + 8), say("interior support"), BELOW, GREY),
    ]
    return with_callouts(canvas, callouts)


def _draw_slab(canvas: Canvas, soffit: float) -> None:
    """It has an anchor in its edge, and is broken off in the next span."""
    middle = (TOP + soffit) / 2
    canvas.box(ANCHOR, TOP, RIGHT, soffit, PALE)
    canvas.line([(RIGHT, TOP), (ANCHOR, TOP), (ANCHOR, soffit), (RIGHT, soffit)], Pen(INK, 0.6))
    canvas.break_line(RIGHT, TOP, soffit)
    canvas.lines([[(ANCHOR, middle), (RIGHT, middle)], [(SUPPORT, TOP - 4), (SUPPORT, soffit)]], CENTRE_LINE)
    canvas.supports([ANCHOR, SUPPORT], soffit)
    canvas.line([(ANCHOR, middle - 5), (ANCHOR, middle + 5)], Pen(INK, 2))
    canvas.text(ANCHOR - 4, middle + 2.5, say("anchor"), "end", colour=GREY, size=SMALL_TYPE)
