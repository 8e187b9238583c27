"""A member's elevation, sections and equivalent loads."""

from collections.abc import Callable, Sequence

from ptreport.core.words import Counted, Joined, Message, say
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
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.pictured import DrawnSection
from ptreport.elements.members.view import MemberView

MOST_IN_LEGEND = 5
# By the keys of the shapes in the input.
_SIZES = {
    "width": Message("width"),
    "web_width": Message("web width"),
    "flange_width": Message("flange width"),
    "flange_thickness": Message("flange thickness"),
    "top_width": Message("top width"),
    "top_thickness": Message("top thickness"),
    "bottom_width": Message("bottom width"),
    "bottom_thickness": Message("bottom thickness"),
}


def elevation(view: MemberView) -> Figure:
    printer, working, bays = view.package.printer, view.working, view.working.bays
    canvas = Canvas(FULL_WIDTH, 172)
    lines = {name: profile_points(tendon.profile, tendon.start) for name, tendon in working.tendons.items()}
    tops = [bay.soffit + bay.section.height for bay in bays]
    heights = [0.0, *tops, *(height for line in lines.values() for _, height in line)]
    low, high = min(heights), max(heights)

    def place(x: float, height: float) -> XY:
        return _across(bays, x), 130 - 80 * (height - low) / (high - low)

    boxes = [
        rectangle(*place(bay.start, top), *place(bay.end, bay.soffit))
        for bay, top in zip(bays, tops, strict=True)
    ]
    canvas.shapes(boxes, PALE, Pen(INK, 0.6))
    canvas.lines(
        [[place(x, bay.soffit + bay.section.centroid) for x in (bay.start, bay.end)] for bay in bays],
        CENTRE_LINE,
    )
    for support in view.result.supports:
        x, y = place(support.x, min(bay.soffit for bay in bays if bay.start <= support.x <= bay.end))
        canvas.supports([x], y)
    labels = Labels(canvas)
    for box in boxes:
        labels.keep_clear(box)
    for index, (name, tendon) in enumerate(working.tendons.items()):
        pen = PENS[index % len(PENS)]
        canvas.line([place(*point) for point in lines[name]], pen)
        label_heights(labels, tendon.profile, place, printer, tendon.start)
        if index < MOST_IN_LEGEND:
            canvas.line([(LEFT + 88 * index, 6), (LEFT + 88 * index + 17, 6)], pen)
            canvas.text(LEFT + 88 * index + 20, 8.5, shortened(name, 16), "start", size=7.5)
    _point_loads(view, labels, lambda x: place(x, high))
    depth = printer.number(bays[0].section.height, "dimension")
    canvas.upright_dimension(LEFT - 14, boxes[0][0][1], boxes[0][2][1], depth)
    ends = [_across(bays, x) for x in (0.0, *(bay.end for bay in bays))]
    canvas.dimensions(ends, 162, [printer.quantity(span.length, "length") for span in view.result.spans])
    caption = say(
        "Elevation, with the vertical scale stretched. Tendon heights above the soffit in {unit}.",
        unit=printer.unit_name("dimension"),
    )
    return Figure(caption, canvas.html())


def _point_loads(view: MemberView, labels: Labels, on_top: Callable[[float], XY]) -> None:
    for load in view.working.loads:
        if load.start is not None and load.force is not None:
            x, top = on_top(load.start)
            tail, tip = (top - 22, top - 2) if load.force > 0 else (top - 2, top - 22)
            labels.canvas.arrow((x, tail), (x, tip), Pen(INK, 0.9))
            force = view.package.printer.given(load.force, "force")
            labels.add(x, [top - 25], f"{shortened(load.case, 10)}: {force}")


def section_drawings(view: MemberView) -> list[Figure]:
    return [section_drawing(view, drawn) for drawn in view.working.pictured.sections]


def section_drawing(view: MemberView, drawn: DrawnSection) -> Figure:
    printer, section, width = view.package.printer, drawn.section, drawn.width
    edge = min(x for x, _ in section.outlines[0])
    scale = min(150 / width, 80 / section.height)
    tall = max(section.height * scale, 34.0)
    canvas, left, bottom = Canvas(HALF_WIDTH, tall + 28), 28.0, 4 + (tall + section.height * scale) / 2
    right, centroid = left + width * scale, bottom - section.centroid * scale
    canvas.shapes(
        [[(left + (x - edge) * scale, bottom - y * scale) for x, y in ring] for ring in section.outlines],
        PALE,
        Pen(INK, 0.7),
    )
    canvas.line([(left - 4, centroid), (right + 5, centroid)], CENTRE_LINE)
    canvas.text(
        right + 8,
        centroid + 2.5,
        say("centroid {height}", height=printer.number(section.centroid, "dimension")),
        "start",
        colour=GREY,
        size=7.5,
    )
    canvas.upright_dimension(
        left - 12, bottom - section.height * scale, bottom, printer.number(section.height, "dimension")
    )
    canvas.dimensions([left, right], bottom + 17, [printer.number(width, "dimension")])
    return Figure(_section_caption(view, drawn), canvas.html())


def _section_caption(view: MemberView, drawn: DrawnSection) -> str:
    printer, count = view.package.printer, len(drawn.bays)
    unit, spans = printer.unit_name("dimension"), Joined(view.bay_labels[name] for name in drawn.bays)
    sizes = Joined(
        Message("{part} {size}", part=_SIZES[key], size=printer.number(size, "dimension"))
        for key, size in drawn.sizes.items()
    )
    if not spans and not sizes:
        return say("Section, in {unit}.", unit=unit)
    if not spans:
        return say("Section, in {unit}: {sizes}.", unit=unit, sizes=sizes)
    if not sizes:
        return say(
            Counted(
                "Section of span {spans}, in {unit}.",
                "Section of spans {spans}, in {unit}.",
                count,
                spans=spans,
                unit=unit,
            )
        )
    return say(
        Counted(
            "Section of span {spans}, in {unit}: {sizes}.",
            "Section of spans {spans}, in {unit}: {sizes}.",
            count,
            spans=spans,
            unit=unit,
            sizes=sizes,
        )
    )


def equivalent_load_drawing(view: MemberView) -> Figure | None:
    if view.working.equilibrium is None:
        return None
    printer, bays, loads = view.package.printer, view.working.bays, view.working.equilibrium.loads
    canvas, axis = Canvas(FULL_WIDTH, 128), 64.0
    labels = Labels(canvas)
    # Loads that push down are drawn on top of the member, and uplift beneath it.
    largest = max((abs(load.uplift) for load in loads.distributed), default=0.0)
    total = sum(abs(load.uplift) for load in loads.concentrated) / bays[-1].end
    for load in loads.distributed:
        if abs(load.uplift) > 0.02 * max(largest, total):
            a, b = _across(bays, load.start), _across(bays, load.end)
            depth = 36 * load.uplift / max(largest, total)
            canvas.box(a, axis, b, axis + depth, SHADES[load.uplift > 0], Pen(ACCENT, 0.5))
            labels.add(
                (a + b) / 2,
                [axis + depth + (9 if depth > 0 else -3)],
                printer.number(abs(load.uplift), "line_load", -1),
            )
    canvas.line([(LEFT, axis), (RIGHT, axis)], Pen(INK, 1.6))
    canvas.supports([_across(bays, support.x) for support in view.result.supports], axis + 1)
    peak = max((abs(load.uplift) for load in loads.concentrated), default=0.0)
    for point in loads.concentrated:
        if abs(point.uplift) > max(0.02 * peak, 1.0):
            x, side = _across(bays, point.x), 1 if point.uplift > 0 else -1
            canvas.arrow((x, axis + 48 * side), (x, axis + 2 * side), Pen(WARM, 1.1))
            labels.add(
                x, [axis + (58 if side > 0 else -52)], printer.quantity(abs(point.uplift), "force"), WARM
            )
    caption = say(
        "Vertical loads from the tendons after all losses: uplift is drawn below the member,"
        " and downward load above. Distributed loads in {unit}.",
        unit=printer.unit_name("line_load"),
    )
    return Figure(caption, canvas.html())


def _across(bays: Sequence[Bay], x: float) -> float:
    return LEFT + (RIGHT - LEFT) * x / bays[-1].end
