"""A wall unrolled. Places on the canvas are in points, with y downward."""

import math
from collections.abc import Callable, Sequence

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.svg import (
    ACCENT,
    FULL_WIDTH,
    INK,
    RULE,
    XY,
    Canvas,
    Pen,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import WallResult
from ptreport.elements.walls.working import WallWorking

LEFT, RIGHT, TOP = 22.0, FULL_WIDTH - 6.0, 14.0
FACE = "#f5f7f9"
OUTLINE, RING = Pen(INK, 0.6), Pen(ACCENT, 0.7)
LOWEST, TALLEST, RING_PITCH = 90.0, 250.0, 7.6
# A mark needs this much room to the next ring's line.
LEAST_PITCH = 5.0
MOST_MARKS_IN_A_RING = 8
MOST_ANCHORS = 1500


def elevation(printer: Printer, wall: Wall, result: WallResult, working: WallWorking) -> Figure:
    """The wall unrolled, with its buttresses, every ring and its anchors."""
    tall = min(max(wall.height / min(zone.spacing for zone in result.zones) * RING_PITCH, LOWEST), TALLEST)
    base = TOP + tall

    def level(height: float) -> float:
        return TOP + tall * (1 - height / wall.height)

    canvas = Canvas(FULL_WIDTH, tall + 38)
    canvas.box(LEFT, TOP, RIGHT, base, FACE)
    faces = [[face[2].angle for face in buttress] for buttress in working.plan.buttresses]
    # The first buttress stands at both edges.
    faces.append([angle + math.tau for angle in faces[0]])
    for first, last in faces:
        canvas.box(max(_across(first), LEFT), TOP, min(_across(last), RIGHT), base, RULE)
    canvas.line([*rectangle(LEFT, TOP, RIGHT, base), (LEFT, TOP)], OUTLINE)
    xs = [_across(math.tau * index / wall.buttresses) for index in range(wall.buttresses + 1)]
    for index, x in enumerate(xs):
        canvas.text(x, TOP - 4, str(index % wall.buttresses + 1))
    canvas.lines([[(LEFT, level(ring.height)), (RIGHT, level(ring.height))] for ring in result.rings], RING)
    canvas.dots(_anchors(result, working, level)[:MOST_ANCHORS], INK, radius=2, corners=4)
    if wall.tendons_per_ring <= MOST_MARKS_IN_A_RING:
        _draw_marks(canvas, result, working, xs, level)
    canvas.upright_dimension(12, TOP, base, printer.quantity(wall.height, "length"))
    canvas.dimensions(xs, base + 18, [printer.quantity(working.bay, "length")] * wall.buttresses)
    caption = say(
        "The wall unrolled at the tendons’ radius, from outside."
        " Buttresses are shaded, and diamonds are anchors."
    )
    return Figure(caption, canvas.html())


def _across(angle: float) -> float:
    return LEFT + (RIGHT - LEFT) * angle / math.tau


def _anchors(result: WallResult, working: WallWorking, level: Callable[[float], float]) -> list[XY]:
    return [
        (_across(end.anchor.angle % math.tau), level(ring.height))
        for index, ring in enumerate(result.rings)
        for ends in working.plan.rings[index % working.period]
        for end in ends
    ]


def _draw_marks(
    canvas: Canvas,
    result: WallResult,
    working: WallWorking,
    xs: Sequence[float],
    level: Callable[[float], float],
) -> None:
    """`xs` are the places of the buttresses. Marks are left out where they would touch."""
    pitches = [level(0) - level(zone.spacing) for zone in result.zones for _ in range(zone.rings)]
    marks: list[tuple[float, float, str]] = []
    last_marked: dict[int, float] = {}
    for index, (ring, pitch) in enumerate(zip(result.rings, pitches, strict=True)):
        y = level(ring.height)
        for position, tendon in enumerate(ring.tendons):
            bay = working.layout.first_buttress(index, position)
            if pitch >= LEAST_PITCH and last_marked.get(bay, math.inf) - y >= 7.5:
                last_marked[bay] = y
                marks.append(((xs[bay] + xs[bay + 1]) / 2, y, shortened(tendon.mark, 12)))
    # A ring's line is broken behind its mark.
    gaps = [
        rectangle(x - text_width(mark) / 2 - 2, y - 1, x + text_width(mark) / 2 + 2, y + 1)
        for x, y, mark in marks
    ]
    canvas.shapes(gaps, FACE)
    for x, y, mark in marks:
        canvas.text(x, y + 2.3, mark, size=7)
