"""The end span of a slab in elevation. Places on the canvas are in points, with y downward."""

from collections.abc import Callable

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.profiles import LEFT, RIGHT, label_heights, profile_points
from ptreport.document.svg import (
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    TENDON,
    WARM,
    XY,
    Canvas,
    Labels,
    Pen,
)
from ptreport.elements.end_spans.model import EndSpan
from ptreport.elements.end_spans.results import EndSpanResult
from ptreport.elements.end_spans.working import EndSpanWorking

HEIGHT = 156
# The slab, and any of the tendon that hangs below it, are drawn between these levels.
TOP, BOTTOM = 16, 96
# The levels of the two chains of dimensions.
PARTS_LEVEL, SPAN_LEVEL = 131, 150
# A stub of the next span shows that the slab goes on.
NEXT_SPAN = 20
SUPPORT = RIGHT - NEXT_SPAN
SMALL_TYPE = 7.5
COVER = Pen(WARM, 0.6, "5 2.5")

# From a distance along the span and a height above the soffit, to the canvas.
ToCanvas = Callable[[float, float], XY]


def elevation(printer: Printer, span: EndSpan, result: EndSpanResult, working: EndSpanWorking) -> Figure:
    """The slab with its tendon, the least height, and the dimensions that place the low point."""
    lowest = 0.0 if result.low_point_height is None else min(0.0, result.low_point_height)

    def place(x: float, height: float) -> XY:
        across, up = x / span.span, (height - lowest) / (span.thickness - lowest)
        return LEFT + (SUPPORT - LEFT) * across, BOTTOM - (BOTTOM - TOP) * up

    canvas = Canvas(FULL_WIDTH, HEIGHT)
    soffit = place(0, 0)[1]
    _draw_slab(canvas, soffit)
    _draw_tendon(canvas, printer, working, place)
    canvas.text(LEFT, soffit + 17, say("anchor"), colour=GREY, size=SMALL_TYPE)
    canvas.text(SUPPORT, soffit + 17, say("interior support"), colour=GREY, size=SMALL_TYPE)
    canvas.upright_dimension(LEFT - 16, TOP, soffit, printer.number(span.thickness, "dimension"))
    canvas.dimensions([LEFT, SUPPORT], SPAN_LEVEL, [printer.quantity(span.span, "length")])
    if working.low_point_from_anchor is not None:
        low_point = place(working.low_point_from_anchor, 0)[0]
        parts = (working.low_point_from_anchor, result.low_point_from_support)
        canvas.dimensions(
            [LEFT, low_point, SUPPORT], PARTS_LEVEL, [printer.quantity(part, "length") for part in parts]
        )
    caption = say(
        "Elevation, with the vertical scale stretched. Heights of the strands’ centroid in {unit}.",
        unit=printer.unit_name("dimension"),
    )
    return Figure(caption, canvas.html())


def _draw_slab(canvas: Canvas, soffit: float) -> None:
    mid_depth = (TOP + soffit) / 2
    canvas.box(LEFT, TOP, RIGHT, soffit, PALE, Pen(INK, 0.6))
    canvas.lines(
        [[(LEFT, mid_depth), (RIGHT, mid_depth)], [(SUPPORT, TOP - 4), (SUPPORT, soffit)]], CENTRE_LINE
    )
    canvas.supports([LEFT, SUPPORT], soffit)


def _draw_tendon(canvas: Canvas, printer: Printer, working: EndSpanWorking, place: ToCanvas) -> None:
    cover = place(0, working.least_height)[1]
    canvas.line([(LEFT, cover), (SUPPORT, cover)], COVER)
    words = say("least height {height}", height=printer.number(working.least_height, "dimension"))
    canvas.text(SUPPORT - 4, cover - 3, words, "end", colour=COVER.colour, size=SMALL_TYPE)
    canvas.line([place(x, height) for x, height in profile_points(working.profile)], TENDON)
    labels = Labels(canvas)
    labels.keep_clear([(LEFT, TOP), (SUPPORT, TOP)])
    label_heights(labels, working.profile, place, printer)
