"""A tendon that curves, drawn to scale: from its arcs and straights, or from its points."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.printing import Printer
from ptreport.core.words import Message, say
from ptreport.document.chart import Figure
from ptreport.document.profiles import plan_drawing
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    INK,
    TENDON,
    THIN,
    XY,
    Canvas,
    Labels,
    Pen,
    polar,
    text_width,
)
from ptreport.elements.tendons.drawn_path import DrawnPath, DrawnSegment
from ptreport.mechanics.ends import End

# In points.
WIDE, HIGH, MARGIN, LEAST_DEPTH = 300.0, 140.0, 32.0, 30.0
MOST_LABELLED, MOST_DOTS = 8, 60
_END_LABELS: Mapping[tuple[End, bool], Message] = {
    ("left", False): Message("left end"),
    ("right", False): Message("right end"),
    ("left", True): Message("left end, jacked"),
    ("right", True): Message("right end, jacked"),
}


class LaidSegment(NamedTuple):
    """With y upward. `heading` is the direction at its middle, and `centre` that of an arc."""

    points: list[XY]
    heading: float
    centre: XY | None

    @property
    def middle(self) -> XY:
        return self.points[len(self.points) // 2]


def laid_out(segments: Sequence[DrawnSegment]) -> Iterator[LaidSegment]:
    """Each turns anticlockwise, as a hoop does in plan, and the whole is level halfway through its angle."""
    (x, y), heading = (0.0, 0.0), -sum(segment.angle for segment in segments) / 2
    for length, angle, radius in segments:
        centre = (x - radius * math.sin(heading), y + radius * math.cos(heading)) if radius else None
        points, count = [(x, y)], 2 * min(1 + int(angle / 0.08), 200)
        turn = angle / count
        chord = length / count * (math.sin(turn / 2) / (turn / 2) if turn else 1.0)
        for _ in range(count):
            x, y = x + chord * math.cos(heading + turn / 2), y + chord * math.sin(heading + turn / 2)
            heading += turn
            points.append((x, y))
        yield LaidSegment(points, heading - angle / 2, centre)


class _View:
    """A canvas that holds these points at one scale."""

    def __init__(self, points: Sequence[XY]) -> None:
        xs, ys = [x for x, _ in points], [y for _, y in points]
        self.wide, self.deep = max(xs) - min(xs), max(ys) - min(ys)
        self._scale = min(WIDE / max(self.wide, 1e-9), HIGH / max(self.deep, 1e-9))
        self._middle, self._top = (min(xs) + max(xs)) / 2, max(ys)
        self.width, self.height = self.wide * self._scale, self.deep * self._scale
        self.canvas = Canvas(FULL_WIDTH, self.height + 2 * MARGIN)
        self.labels = Labels(self.canvas)

    def place(self, point: XY) -> XY:
        across, down = point[0] - self._middle, self._top - point[1]
        return FULL_WIDTH / 2 + across * self._scale, MARGIN + down * self._scale

    def tendon(self, points: Sequence[XY], jacked: Collection[End]) -> None:
        """With an anchor at each end, and an arrow along the tangent where it is jacked."""
        line = [self.place(point) for point in points]
        self.canvas.line(line, TENDON)
        self.labels.keep_clear(line)
        ends: dict[End, list[XY]] = {"left": line, "right": line[::-1]}
        for end, (tip, *inward) in ends.items():
            near = next((point for point in inward if math.dist(point, tip) > 1e-6), tip)
            outward = math.atan2(near[1] - tip[1], tip[0] - near[0])
            self.canvas.line([polar(tip, 4.5, outward + side * math.pi / 2) for side in (1, -1)], Pen(INK, 2))
            if end in jacked:
                self.canvas.arrow(tip, polar(tip, 19, outward), Pen(INK, 1))
            self.label(
                polar(tip, 19 if end in jacked else 4, outward), outward, _END_LABELS[end, end in jacked]
            )

    def label(self, at: XY, direction: float, text: str) -> None:
        """Clear of a point on the page, toward that direction if there is room."""
        half, places = text_width(text, 7.5) / 2, []
        for turn in (0.0, 0.8, -0.8, 1.6, -1.6):
            across, up = math.cos(direction + turn), math.sin(direction + turn)
            places.append((at[0] + (half + 5) * min(max(2 * across, -1), 1), at[1] + 2.5 - 9 * up))
        self.labels.add_first(places, text)


def curves_drawing(segments: Sequence[DrawnSegment], jacked: Collection[End], printer: Printer) -> Figure:
    laid = list(laid_out(segments))
    line = [point for segment in laid for point in segment.points]
    is_labelled = len(segments) <= MOST_LABELLED
    # The centre of a flat arc lies far off, and would shrink the tendon to nothing.
    centres = {n: s.centre for n, s in enumerate(laid) if s.centre and is_labelled and segments[n].angle > 1}
    view = _View([*line, *centres.values()])
    for index, centre in centres.items():
        first, last = laid[index].points[0], laid[index].points[-1]
        view.canvas.line([view.place(point) for point in (first, centre, last)], CENTRE_LINE)
        view.canvas.arrow(view.place(centre), view.place(laid[index].middle), THIN)
    view.tendon(line, jacked)
    joints = [view.place(segment.points[0]) for segment in laid[1:MOST_DOTS]]
    view.canvas.dots(joints, "#fff", 1.6, pen=Pen(ACCENT, 0.6))
    for number, (segment, drawn) in enumerate(zip(segments[:MOST_DOTS], laid, strict=False), 1):
        text = _described(segment, printer) if is_labelled else ""
        if len(segments) > 1:
            text = f"{number}: {text}" if text else str(number)
        view.label(view.place(drawn.middle), drawn.heading - math.pi / 2, text)
    if sum(1 for segment in segments if segment.angle) == 1:
        caption = say("The tendon to scale, in the plane of its curve.")
    else:
        caption = say(
            "The tendon’s segments to scale. The input gives their lengths and angles, but not which way"
            " each turns, so all are drawn turning the same way in one plane. Friction does not depend on it."
        )
    return Figure(caption, view.canvas.html())


def _described(segment: DrawnSegment, printer: Printer) -> str:
    length, angle = printer.quantity(segment.length, "length"), printer.quantity(segment.angle, "degrees")
    if segment.radius:
        return f"R = {printer.quantity(segment.radius, 'length')}; θ = {angle}; L = {length}"
    if not segment.angle:
        return f"L = {length}"
    return f"θ = {angle}; L = {length}" if segment.length else f"θ = {angle}"


def points_drawings(path: DrawnPath, jacked: Collection[End], printer: Printer) -> Iterator[Figure]:
    """The plan of a path that curves sideways, and the elevation of one that has no profile."""
    points, has_profile = path.outline or path.points, path.profile is not None
    plan, elevation = [(x, y) for x, y, _ in points], [(x, z) for x, _, z in points]
    is_level = len({round(z, 4) for _, z in elevation}) == 1
    is_site, has_dots = path.setting_out.stationing == "plan", not path.corners
    chords = say("The points are drawn joined by chords.") if has_dots else ""
    if is_site or len({round(y, 4) for _, y in plan}) > 1 or (is_level and not has_profile):
        if has_profile and not is_site and _View(plan).height < LEAST_DEPTH:
            yield plan_drawing(plan, printer, has_dots=has_dots)
        else:
            caption = f"{say('Plan to scale, with x to the right.')} {chords}".strip()
            yield Figure(caption, _through(plan, jacked, printer, has_dots=has_dots).html())
    if not has_profile and not is_level:
        caption = say("Elevation to scale, with x to the right.")
        if _View(plan).deep > _View(plan).wide:
            caption = say("Elevation to scale, with y to the right.")
            elevation = [(y, z) for _, y, z in points]
        yield Figure(
            f"{caption} {chords}".strip(), _through(elevation, jacked, printer, has_dots=has_dots).html()
        )


def _through(points: Sequence[XY], jacked: Collection[End], printer: Printer, *, has_dots: bool) -> Canvas:
    view = _View(points)
    canvas, left = view.canvas, (FULL_WIDTH - view.width) / 2
    view.tendon(points, jacked)
    if has_dots and len(points) <= MOST_DOTS:
        canvas.dots(map(view.place, points[1:-1]), "#fff", 1.4, pen=Pen(ACCENT, 0.6))
    canvas.height += 14
    canvas.dimensions([left, left + view.width], canvas.height - 4, [printer.quantity(view.wide, "length")])
    canvas.upright_dimension(
        max(left - 110, 14), MARGIN, MARGIN + view.height, printer.quantity(view.deep, "length")
    )
    return canvas
