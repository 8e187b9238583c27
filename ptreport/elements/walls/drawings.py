"""A wall in plan and unrolled."""

import math
from itertools import pairwise

from ptreport.core.printing import Printer
from ptreport.document.chart import DASHED, SOLID, Figure
from ptreport.document.svg import (
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    RULE,
    THIN,
    Canvas,
    Pen,
    arc,
    polar,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.walls.results import WallResult

FACE = "#f5f7f9"
RADIUS = 84.0
LEAST_MARK_SPACING = 7.5


def plan(result: WallResult, printer: Printer) -> Figure:
    wall, layout = result.detail.wall, result.detail.layout
    canvas = Canvas(FULL_WIDTH, 2 * RADIUS + 56)
    centre = (165.0, RADIUS + 28)
    canvas.shapes(
        [arc(centre, RADIUS + 8, 0, math.tau), arc(centre, RADIUS - 8, 0, math.tau)], PALE, Pen(INK, 0.6)
    )
    for index in range(layout.buttresses):
        angle, half = math.tau * index / layout.buttresses, min(0.1, 1 / layout.buttresses)
        canvas.shapes(
            [
                [
                    *arc(centre, RADIUS + 8, angle - half, angle + half),
                    *arc(centre, RADIUS + 15, angle + half, angle - half),
                ]
            ],
            RULE,
            Pen(INK, 0.6),
        )
        x, y = polar(centre, RADIUS + 22, angle)
        canvas.text(x, y + 3, str(index + 1), size=8.5)
    for ring, pen in zip(range(min(layout.period, len(result.rings))), (SOLID, DASHED), strict=False):
        for position in range(layout.tendons_per_ring):
            start = (
                math.tau * layout.first_buttress(ring, position) / layout.buttresses - result.lap_angle / 2
            )
            stroke = arc(
                centre,
                RADIUS + (5, -2)[ring] - 2.6 * (position % 2),
                start,
                start + layout.sector + result.lap_angle,
            )
            canvas.line(stroke, pen._replace(width=1.0))
            canvas.dots([stroke[0], stroke[-1]], pen.colour, 2.2, 4)
        y = 60 + 14 * ring
        canvas.line([(305, y - 3), (327, y - 3)], pen)
        marks = shortened(", ".join(tendon.mark for tendon in result.rings[ring].tendons), 28)
        canvas.text(333, y, f"Ring {ring + 1}: {marks}", "start")
    canvas.arrow(centre, polar(centre, RADIUS - 8, 0.6), THIN)
    canvas.text(centre[0], centre[1] + 12, f"inner radius {printer.quantity(wall.inner_radius, 'length')}")
    facts = (
        f"Wall thickness {printer.quantity(wall.thickness, 'dimension')}",
        f"Tendon radius {printer.quantity(layout.radius, 'length')}",
        f"Each tendon serves {printer.quantity(layout.sector, 'degrees')}",
        f"Lap at each buttress {printer.quantity(result.lap_angle, 'degrees')}",
    )
    for line, text in enumerate(facts):
        canvas.text(305, 104 + 13 * line, text, "start")
    return Figure(
        "Plan from above, with the buttresses numbered. The thickness is not to scale.", canvas.html()
    )


def elevation(result: WallResult, printer: Printer) -> Figure:
    wall, layout = result.detail.wall, result.detail.layout
    tall = min(max(wall.height / min(zone.spacing for zone in result.zones) * 9.0, 120), 400)
    canvas = Canvas(FULL_WIDTH, tall + 42)
    left, right, top = 50.0, FULL_WIDTH - 12.0, 16.0

    def level(height: float) -> float:
        return top + tall * (1 - height / wall.height)

    xs = [left + (right - left) * k / layout.buttresses for k in range(layout.buttresses + 1)]
    canvas.box(left, top, right, top + tall, FACE, Pen(INK, 0.6))
    canvas.lines([[(x, top - 3), (x, top + tall)] for x in xs], CENTRE_LINE)
    for index, x in enumerate(xs):
        canvas.text(x, top - 6, str(index % layout.buttresses + 1), size=8.5)
    canvas.lines(
        [[(left, level(ring.height)), (right, level(ring.height))] for ring in result.rings],
        SOLID._replace(width=0.7),
    )
    anchors, marks, marked = [], [], math.inf
    for index, ring in enumerate(result.rings):
        y = level(ring.height)
        starts = [layout.first_buttress(index, position) for position in range(layout.tendons_per_ring)]
        anchors += [(xs[start], y) for start in (*starts, *([layout.buttresses] * (starts[0] == 0)))]
        if marked - y >= LEAST_MARK_SPACING and layout.tendons_per_ring <= 8:
            marked = y
            for start, tendon in zip(starts, ring.tendons, strict=True):
                marks.append(((xs[start] + xs[start + 1]) / 2, y, shortened(tendon.mark, 12)))
    gaps = [
        rectangle(x - text_width(mark) / 2 - 2, y - 1, x + text_width(mark) / 2 + 2, y + 1)
        for x, y, mark in marks
    ]
    canvas.shapes(gaps, FACE)
    for x, y, mark in marks:
        canvas.text(x, y + 2.3, mark, size=7)
    canvas.dots(anchors[:1500], INK, 2.2, 4)
    canvas.upright_dimension(16, top, top + tall, printer.quantity(wall.height, "length"))
    for zone in result.zones:
        label = f"{zone.rings} × {printer.quantity(zone.spacing, 'dimension')}"
        canvas.upright_dimension(
            36,
            level(zone.top),
            level(zone.bottom),
            label if level(zone.bottom) - level(zone.top) > 3.7 * len(label) else "",
        )
    bay = printer.quantity(math.tau * layout.radius / layout.buttresses, "length")
    canvas.dimensions(xs, top + tall + 18, [bay for _ in pairwise(xs)])
    canvas.text(left - 4, top - 6, "buttress", "end", colour=GREY, size=7.5)
    return Figure(
        "The wall unrolled at the tendons’ radius, seen from outside. Diamonds are anchorages.", canvas.html()
    )
