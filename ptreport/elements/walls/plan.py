"""A wall in plan: its rings, and one buttress to scale. Places on the canvas are in points."""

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
    polar,
    shortened,
    text_width,
)
from ptreport.elements.walls.geometry import Buttress, PlanGeometry
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import Ring, WallResult
from ptreport.mechanics.rings import Polar, RunOut

Placing = Callable[[Polar], XY]

OUTLINE = Pen(INK, 0.5)
# Neighbours in a ring differ in their dashes too, for a greyscale print.
PENS = (Pen(ACCENT, 1.1), Pen(WARM, 1.1, "4 2"), Pen(INK, 1.1, "1.2 1.4"))

MOST_PLANS, MOST_MARKS, MOST_NUMBERS = 3, 4, 24
LARGEST_RADIUS, WALL_WIDTH, DEEPEST = 80.0, 9.0, 20.0
DETAIL_WIDTH, DETAIL_HEIGHT = FULL_WIDTH - 110.0, 100.0


def plan(wall: Wall, result: WallResult, geometry: PlanGeometry) -> Figure:
    """Each ring of the repeating pattern from above, up to three. Angles are true, and widths enlarged."""
    rings = result.rings[: min(len(geometry.rings), MOST_PLANS)]
    radius = min(LARGEST_RADIUS, FULL_WIDTH / len(rings) / 2 - 14)
    canvas = Canvas(FULL_WIDTH, 2 * radius + 42)
    for index, ring in enumerate(rings):
        centre = (FULL_WIDTH * (index + 0.5) / len(rings), radius + 15)
        place = _enlarged(wall, geometry, centre, radius)
        circles = [_arc(size, 0, math.tau) for size in (wall.outer_radius, wall.inner_radius)]
        canvas.shapes([[place(point) for point in circle] for circle in circles], PALE, OUTLINE)
        _draw_buttresses(canvas, place, geometry.buttresses)
        for number in range(0, wall.buttresses, math.ceil(wall.buttresses / MOST_NUMBERS)):
            x, y = polar(centre, radius + 7, math.tau * number / wall.buttresses)
            canvas.text(x, y + 3, str(number + 1))
        _draw_ring(canvas, place, ring, geometry.rings[index], centre, wall.inner_radius)
        numbers = range(index + 1, len(result.rings) + 1, len(geometry.rings))
        canvas.text(centre[0], canvas.height - 3, _ring_numbers(numbers), size=8.5)
    caption = say(
        "Plan from above, with the buttresses numbered and the marks of the lowest rings."
        " Diamonds are anchors. Angles are true, and distances across the wall are not to scale."
    )
    return Figure(caption, canvas.html())


def buttress_detail(printer: Printer, wall: Wall, result: WallResult, geometry: PlanGeometry) -> Figure:
    """The two tendons of the lowest ring at the first buttress, to scale, with the outside at the top."""
    tendons, buttress = geometry.rings[0], geometry.buttresses[0]
    arriving = tendons[-1][1]
    ends = (tendons[0][0], arriving._replace(leaves=arriving.leaves - math.tau))
    corners = [*buttress.clockwise, *buttress.anticlockwise]
    widest = max(abs(angle) for angle in (*(end.leaves for end in ends), *(point.angle for point in corners)))
    reach = min(max(1.25 * widest, 5 * wall.thickness / wall.inner_radius), math.pi)
    band = [*_arc(wall.outer_radius, -reach, reach), *_arc(wall.inner_radius, reach, -reach)]
    place, top, bottom = _to_scale([*band, *_outline(buttress)], top=32.0)
    canvas = Canvas(FULL_WIDTH, bottom + 10)
    canvas.shapes([[place(point) for point in band]], PALE, OUTLINE)
    _draw_buttresses(canvas, place, [buttress])
    x, y = place(Polar(wall.inner_radius, 0.0))
    canvas.line([(x, top - 5), (x, y + 5)], CENTRE_LINE)
    for end, position in zip(ends, (0, len(tendons) - 1), strict=True):
        pen, mark = _pen(position, len(tendons)), result.rings[0].tendons[position].mark
        stroke = [*_arc(end.ring_radius, -end.sense * reach, end.leaves), end.anchor]
        canvas.line([place(point) for point in stroke], pen)
        canvas.dots([place(end.anchor)], pen.colour, radius=3, corners=4)
        x, y = place(stroke[0])
        canvas.text(x + 4 * end.sense, y + 3, shortened(mark, 11), "start" if end.sense > 0 else "end")
        if end.length:
            canvas.dots([place(end.point(0))], "#fff", radius=2, pen=Pen(pen.colour, 0.8))

    anchors = sorted(place(end.anchor) for end in ends)
    if anchors[1][0] - anchors[0][0] > 1:
        canvas.lines([[(x, y - 5), (x, top - 14)] for x, y in anchors], THIN)
        canvas.dimensions([x for x, _ in anchors], top - 14, [""])
        width = say("{length} between anchors", length=printer.quantity(geometry.width, "length"))
        canvas.text(FULL_WIDTH / 2, top - 19, width, size=7.5)
    if (longer := max(ends, key=lambda end: end.length)).length:
        _dimension_run_out(canvas, printer, place, longer, wall.inner_radius)
    caption = say(
        "Buttress 1 at ring 1, in plan and to scale, with the outside at the top. Its outline is indicative."
    )
    if longer.length:
        caption += " " + say("Circles are tangent points.")
    return Figure(caption, canvas.html())


def _enlarged(wall: Wall, geometry: PlanGeometry, centre: XY, radius: float) -> Placing:
    """The outermost corner lies at that radius."""
    outermost = max(point.radius for buttress in geometry.buttresses for point in _outline(buttress))
    across = min(WALL_WIDTH / wall.thickness, DEEPEST / (outermost - wall.inner_radius))
    scale = max(across, radius / outermost)
    return lambda point: polar(centre, radius - scale * (outermost - point.radius), point.angle)


def _to_scale(points: Sequence[Polar], *, top: float) -> tuple[Placing, float, float]:
    """A placing that fits the points in, with the angle zero upward; and their top and bottom."""
    xs, ys = zip(*(polar((0, 0), radius, angle + math.pi / 2) for radius, angle in points), strict=True)
    scale = min(DETAIL_WIDTH / (2 * max(map(abs, xs))), DETAIL_HEIGHT / (max(ys) - min(ys)))
    centre = (FULL_WIDTH / 2, top - scale * min(ys))

    def place(point: Polar) -> XY:
        return polar(centre, scale * point.radius, point.angle + math.pi / 2)

    return place, top, centre[1] + scale * max(ys)


def _dimension_run_out(canvas: Canvas, printer: Printer, place: Placing, end: RunOut, inner: float) -> None:
    """Parallel to the straight end, just inside the wall."""
    scale = math.dist(place(end.point(0)), place(end.anchor)) / end.length
    clear = math.sqrt(max(inner**2 - end.length**2, inner**2 / 4)) - end.ring_radius - 10 / scale
    start, stop = (place(end.point(along, clear)) for along in (0, end.length))
    canvas.lines(
        [
            [place(end.point(along, -4 / scale)), place(end.point(along, clear - 3 / scale))]
            for along in (0, end.length)
        ],
        THIN,
    )
    canvas.lines([[start, stop], *([(x - 2, y + 2), (x + 2, y - 2)] for x, y in (start, stop))], THIN)
    label = say("{length} on the tangent", length=printer.quantity(end.length, "length"))
    middle = (start[0] + stop[0]) / 2, (start[1] + stop[1]) / 2
    drop = abs(stop[1] - start[1]) * min(text_width(label, 7.5) / max(abs(stop[0] - start[0]), 1), 1) / 2
    canvas.text(middle[0], middle[1] + drop + 10, label, size=7.5)
    canvas.height = max(canvas.height, max(start[1], stop[1], middle[1] + drop + 10) + 5)


def _draw_buttresses(canvas: Canvas, place: Placing, buttresses: Sequence[Buttress]) -> None:
    for buttress in buttresses:
        canvas.shapes([[place(point) for point in _outline(buttress)]], RULE, OUTLINE)


def _outline(buttress: Buttress) -> list[Polar]:
    first, second = buttress
    return [*first, *_curve(first[-1], second[-1]), *reversed(second), *_curve(second[0], first[0])]


def _draw_ring(
    canvas: Canvas,
    place: Placing,
    ring: Ring,
    tendons: Sequence[tuple[RunOut, RunOut]],
    centre: XY,
    inner_radius: float,
) -> None:
    for position, (first, last) in enumerate(tendons):
        pen = _pen(position, len(tendons))
        stroke = [
            *reversed(_run_out(first)),
            *_arc(first.ring_radius, first.leaves, last.leaves),
            *_run_out(last),
        ]
        canvas.line([place(point) for point in stroke], pen)
        canvas.dots([place(first.anchor), place(last.anchor)], pen.colour, radius=2.6, corners=4)
        if len(tendons) <= MOST_MARKS:
            # Clear of the numbers of the buttresses that it passes.
            angle = (first.leaves + last.leaves) / 2 + (0.6 if len(tendons) < 3 else 0.0)
            mark = shortened(ring.tendons[position].mark, 8)
            room = math.dist(centre, place(Polar(inner_radius, angle)))
            x, y = polar(centre, room - 8 - abs(math.cos(angle)) * text_width(mark, 7.5) / 2, angle)
            canvas.text(x, y + 2.6, mark, colour=GREY, size=7.5)


def _ring_numbers(numbers: range) -> str:
    if len(numbers) == 1:
        return say("Ring {number}", number=numbers[0])
    shown = ", ".join(map(str, numbers[:2])) + (" …" if len(numbers) > 2 else "")
    return say("Rings {numbers}", numbers=shown)


def _pen(position: int, count: int) -> Pen:
    """The last of an odd number lies beside the first."""
    return PENS[2 if position and position == count - 1 and count % 2 else position % 2]


def _run_out(end: RunOut) -> list[Polar]:
    """In steps, since an enlarged plan bends it."""
    return [end.point(end.length * step / 12) for step in range(13)]


def _arc(radius: float, start: float, end: float) -> list[Polar]:
    return _curve(Polar(radius, start), Polar(radius, end))


def _curve(start: Polar, end: Polar) -> list[Polar]:
    steps = max(16, int(abs(end.angle - start.angle) / 0.04))
    return [
        Polar(*(first + (last - first) * step / steps for first, last in zip(start, end, strict=True)))
        for step in range(steps + 1)
    ]
