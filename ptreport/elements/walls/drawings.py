"""A wall in plan and unrolled. Places on the canvas are in points, with y downward."""

import math
from collections.abc import Callable, Sequence

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    RULE,
    THIN,
    WARM,
    XY,
    Canvas,
    Pen,
    arc,
    polar,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import WallResult
from ptreport.elements.walls.working import WallWorking

OUTLINE = Pen(INK, 0.6)

# The plan. It shows two rings at most, each with its pen and at its radius.
RADIUS = 84.0
CENTRE = (165.0, RADIUS + 28)
LEGEND = 305
PLAN_RINGS = ((Pen(ACCENT, 1.0), RADIUS + 5), (Pen(WARM, 1.0, "5 2.5"), RADIUS - 2))

# The elevation.
LEFT, RIGHT, TOP = 50.0, FULL_WIDTH - 12.0, 16.0
FACE = "#f5f7f9"
RING = Pen(ACCENT, 0.7)
LEAST_MARK_SPACING = 7.5
MOST_MARKS_IN_A_RING = 8
MOST_ANCHORS = 1500


def plan(printer: Printer, wall: Wall, result: WallResult, working: WallWorking) -> Figure:
    """The wall from above, with its buttresses and its lowest rings."""
    canvas = Canvas(FULL_WIDTH, 2 * RADIUS + 56)
    canvas.shapes([arc(CENTRE, RADIUS + 8, 0, math.tau), arc(CENTRE, RADIUS - 8, 0, math.tau)], PALE, OUTLINE)
    _draw_buttresses(canvas, wall.buttresses)
    for ring in range(min(working.period, len(result.rings), len(PLAN_RINGS))):
        _draw_ring_in_plan(canvas, result, working, ring)
    canvas.arrow(CENTRE, polar(CENTRE, RADIUS - 8, 0.6), THIN)
    radius = say("inner radius {radius}", radius=printer.quantity(wall.inner_radius, "length"))
    canvas.text(CENTRE[0], CENTRE[1] + 12, radius)
    facts = (
        say("Wall thickness {thickness}", thickness=printer.quantity(wall.thickness, "dimension")),
        say("Tendon radius {radius}", radius=printer.quantity(result.tendon_radius, "length")),
        say("Each tendon serves {angle}", angle=printer.quantity(working.sector, "degrees")),
        say("Lap at each buttress {angle}", angle=printer.quantity(result.lap_angle, "degrees")),
    )
    for line, text in enumerate(facts):
        canvas.text(LEGEND, 104 + 13 * line, text, "start")
    caption = say("Plan from above, with the buttresses numbered. The thickness is not to scale.")
    return Figure(caption, canvas.html())


def _draw_buttresses(canvas: Canvas, count: int) -> None:
    half_width = min(0.1, 1 / count)
    for index in range(count):
        angle = math.tau * index / count
        start, end = angle - half_width, angle + half_width
        outline = [*arc(CENTRE, RADIUS + 8, start, end), *arc(CENTRE, RADIUS + 15, end, start)]
        canvas.shapes([outline], RULE, OUTLINE)
        x, y = polar(CENTRE, RADIUS + 22, angle)
        canvas.text(x, y + 3, str(index + 1), size=8.5)


def _draw_ring_in_plan(canvas: Canvas, result: WallResult, working: WallWorking, ring: int) -> None:
    layout, tendons = working.layout, result.rings[ring].tendons
    pen, radius = PLAN_RINGS[ring]
    for position in range(len(tendons)):
        start = math.tau * layout.first_buttress(ring, position) / layout.buttresses - result.lap_angle / 2
        # Every other tendon is drawn further in, so that the laps show.
        stroke = arc(CENTRE, radius - 2.6 * (position % 2), start, start + working.sector + result.lap_angle)
        canvas.line(stroke, pen)
        canvas.dots([stroke[0], stroke[-1]], pen.colour, radius=2.2, corners=4)
    y = 60 + 14 * ring
    canvas.line([(LEGEND, y - 3), (LEGEND + 22, y - 3)], pen)
    marks = shortened(", ".join(tendon.mark for tendon in tendons), 28)
    canvas.text(LEGEND + 28, y, say("Ring {number}: {marks}", number=ring + 1, marks=marks), "start")


def elevation(printer: Printer, wall: Wall, result: WallResult, working: WallWorking) -> Figure:
    """The wall unrolled, with every ring, its anchorages and the zones' spacing."""
    tall = min(max(wall.height / min(zone.spacing for zone in result.zones) * 9.0, 120), 400)
    base = TOP + tall

    def level(height: float) -> float:
        return TOP + tall * (1 - height / wall.height)

    canvas = Canvas(FULL_WIDTH, tall + 42)
    # The first buttress stands at both edges.
    xs = [LEFT + (RIGHT - LEFT) * k / wall.buttresses for k in range(wall.buttresses + 1)]
    canvas.box(LEFT, TOP, RIGHT, base, FACE, OUTLINE)
    canvas.lines([[(x, TOP - 3), (x, base)] for x in xs], CENTRE_LINE)
    for index, x in enumerate(xs):
        canvas.text(x, TOP - 6, str(index % wall.buttresses + 1), size=8.5)
    _draw_rings_unrolled(canvas, result, working, xs, level)
    canvas.upright_dimension(16, TOP, base, printer.quantity(wall.height, "length"))
    for zone in result.zones:
        top, bottom = level(zone.top), level(zone.bottom)
        label = f"{zone.rings} × {printer.quantity(zone.spacing, 'dimension')}"
        canvas.upright_dimension(36, top, bottom, label if bottom - top > text_width(label) else "")
    canvas.dimensions(xs, base + 18, [printer.quantity(working.bay, "length")] * wall.buttresses)
    canvas.text(LEFT - 4, TOP - 6, say("buttress"), "end", colour=GREY, size=7.5)
    caption = say("The wall unrolled at the tendons’ radius, seen from outside. Diamonds are anchorages.")
    return Figure(caption, canvas.html())


def _draw_rings_unrolled(
    canvas: Canvas,
    result: WallResult,
    working: WallWorking,
    xs: Sequence[float],
    level: Callable[[float], float],
) -> None:
    """`xs` are the places of the buttresses. Marks are left out where they would touch."""
    canvas.lines([[(LEFT, level(ring.height)), (RIGHT, level(ring.height))] for ring in result.rings], RING)
    anchors: list[XY] = []
    marks: list[tuple[float, float, str]] = []
    last_marked = math.inf
    for index, ring in enumerate(result.rings):
        y = level(ring.height)
        starts = [working.layout.first_buttress(index, position) for position in range(len(ring.tendons))]
        anchors += [(xs[start], y) for start in starts]
        if starts[0] == 0:
            anchors.append((xs[-1], y))
        if last_marked - y >= LEAST_MARK_SPACING and len(ring.tendons) <= MOST_MARKS_IN_A_RING:
            last_marked = y
            for start, tendon in zip(starts, ring.tendons, strict=True):
                marks.append(((xs[start] + xs[start + 1]) / 2, y, shortened(tendon.mark, 12)))
    # A ring's line is broken behind its mark.
    gaps = [
        rectangle(x - text_width(mark) / 2 - 2, y - 1, x + text_width(mark) / 2 + 2, y + 1)
        for x, y, mark in marks
    ]
    canvas.shapes(gaps, FACE)
    for x, y, mark in marks:
        canvas.text(x, y + 2.3, mark, size=7)
    canvas.dots(anchors[:MOST_ANCHORS], INK, radius=2.2, corners=4)
