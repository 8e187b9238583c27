"""A member's elevation, sections and equivalent loads."""

from collections.abc import Mapping, Sequence

from ptreport.core.printing import Printer
from ptreport.document.chart import PENS, SHADES, Figure
from ptreport.document.profiles import LEFT, RIGHT, label_heights, profile_points
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    HALF_WIDTH,
    INK,
    PALE,
    WARM,
    XY,
    Canvas,
    Labels,
    Pen,
    rectangle,
    shortened,
)
from ptreport.elements.members.checks import Analysis
from ptreport.elements.members.frame import Frame, loads_on
from ptreport.mechanics.equivalent_loads import EquivalentLoads
from ptreport.mechanics.section import CrossSection


def elevation(analysis: Analysis, printer: Printer) -> Figure:
    frame, canvas = analysis.frame, Canvas(FULL_WIDTH, 172)
    lines = {
        name: profile_points(t.placement.profile, t.placement.start) for name, t in analysis.tendons.items()
    }
    heights = [0.0, float(frame.top.max()), *(height for line in lines.values() for _, height in line)]
    low, high = min(heights), max(heights)

    def place(x: float, height: float) -> XY:
        return _across(frame, x), 130 - 80 * (height - low) / (high - low)

    boxes = [
        rectangle(*place(bay.start, bay.soffit + bay.section.height), *place(bay.end, bay.soffit))
        for bay in frame.bays
    ]
    canvas.shapes(boxes, PALE, Pen(INK, 0.6))
    canvas.lines(
        [[place(x, bay.soffit + bay.section.centroid) for x in (bay.start, bay.end)] for bay in frame.bays],
        CENTRE_LINE,
    )
    for x in frame.beam.supports:
        canvas.supports(
            [_across(frame, x)],
            place(x, min(bay.soffit for bay in frame.bays if bay.start <= x <= bay.end))[1],
        )
    labels = Labels(canvas)
    for box in boxes:
        labels.keep_clear(box)
    for index, (name, tendon) in enumerate(analysis.tendons.items()):
        pen = PENS[index % len(PENS)]
        canvas.line([place(*point) for point in lines[name]], pen)
        label_heights(labels, tendon.placement.profile, place, printer, tendon.placement.start)
        if index < 5:
            canvas.line([(LEFT + 88 * index, 6), (LEFT + 88 * index + 17, 6)], pen)
            canvas.text(LEFT + 88 * index + 20, 8.5, shortened(name, 16), "start", size=7.5)
    for name, case in analysis.member.loads.items():
        for load in (load for bay in frame.bays for load in loads_on(case, bay) if load.start == load.end):
            x, top = place(load.start, high)
            tail, tip = (top - 22, top - 2) if load.total > 0 else (top - 2, top - 22)
            canvas.arrow((x, tail), (x, tip), Pen(INK, 0.9))
            labels.add(x, [top - 25], f"{shortened(name, 10)}: {printer.given(load.total, 'force')}")
    first = frame.bays[0]
    canvas.upright_dimension(
        LEFT - 14, boxes[0][0][1], boxes[0][2][1], printer.number(first.section.height, "dimension")
    )
    ends = [_across(frame, x) for x in (0.0, *(bay.end for bay in frame.bays))]
    canvas.dimensions(ends, 162, [printer.quantity(bay.end - bay.start, "length") for bay in frame.bays])
    return Figure(
        "Elevation, with the vertical scale stretched."
        f" Tendon heights above the soffit in {printer.unit_name('dimension')}.",
        canvas.html(),
    )


def section_drawing(
    section: CrossSection, spans: Sequence[str], sizes: Mapping[str, float], printer: Printer
) -> Figure | None:
    if not section.outlines:
        return None
    xs = [x for x, _ in section.outlines[0]]
    width = max(xs) - min(xs)
    scale = min(150 / width, 80 / section.height)
    tall = max(section.height * scale, 34.0)
    canvas, left, bottom = (Canvas(HALF_WIDTH, tall + 28), 28.0, 4 + (tall + section.height * scale) / 2)
    right, centroid = left + width * scale, bottom - section.centroid * scale
    canvas.shapes(
        [[(left + (x - min(xs)) * scale, bottom - y * scale) for x, y in ring] for ring in section.outlines],
        PALE,
        Pen(INK, 0.7),
    )
    canvas.line([(left - 4, centroid), (right + 5, centroid)], CENTRE_LINE)
    canvas.text(
        right + 8,
        centroid + 2.5,
        f"centroid {printer.number(section.centroid, 'dimension')}",
        "start",
        colour=GREY,
        size=7.5,
    )
    canvas.upright_dimension(
        left - 12, bottom - section.height * scale, bottom, printer.number(section.height, "dimension")
    )
    canvas.dimensions([left, right], bottom + 17, [printer.number(width, "dimension")])
    where = f" of span{'s' * (len(spans) > 1)} {', '.join(spans)}" if spans else ""
    listed = ", ".join(
        f"{name.replace('_', ' ')} {printer.number(size, 'dimension')}" for name, size in sizes.items()
    )
    return Figure(
        f"Section{where}, in {printer.unit_name('dimension')}{': ' * bool(listed)}{listed}.", canvas.html()
    )


def equivalent_load_drawing(frame: Frame, loads: EquivalentLoads, printer: Printer) -> Figure:
    canvas, axis = Canvas(FULL_WIDTH, 128), 64.0
    labels = Labels(canvas)
    # Loads that push down are drawn on top of the member, and uplift beneath it.
    largest = max((abs(load.uplift) for load in loads.distributed), default=0.0)
    total = sum(abs(load.uplift) for load in loads.concentrated) / frame.bays[-1].end
    for load in loads.distributed:
        if abs(load.uplift) > 0.02 * max(largest, total):
            a, b, depth = (
                _across(frame, load.start),
                _across(frame, load.end),
                36 * load.uplift / max(largest, total),
            )
            canvas.box(a, axis, b, axis + depth, SHADES[load.uplift > 0], Pen(ACCENT, 0.5))
            labels.add(
                (a + b) / 2,
                [axis + depth + (9 if depth > 0 else -3)],
                printer.number(abs(load.uplift), "line_load", -1),
            )
    canvas.line([(LEFT, axis), (RIGHT, axis)], Pen(INK, 1.6))
    canvas.supports([_across(frame, x) for x in frame.beam.supports], axis + 1)
    peak = max((abs(load.uplift) for load in loads.concentrated), default=0.0)
    for point in loads.concentrated:
        if abs(point.uplift) > max(0.02 * peak, 1.0):
            x, side = _across(frame, point.x), 1 if point.uplift > 0 else -1
            canvas.arrow((x, axis + 48 * side), (x, axis + 2 * side), Pen(WARM, 1.1))
            labels.add(
                x, [axis + (58 if side > 0 else -52)], printer.quantity(abs(point.uplift), "force"), WARM
            )
    caption = (
        "Vertical loads from the tendons after all losses: uplift is drawn below the member,"
        f" and downward load above. Distributed loads in {printer.unit_name('line_load')}."
    )
    return Figure(caption, canvas.html())


def _across(frame: Frame, x: float) -> float:
    return LEFT + (RIGHT - LEFT) * x / frame.bays[-1].end
