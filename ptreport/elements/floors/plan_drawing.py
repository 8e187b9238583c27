"""The figure of a floor's tendons in plan, as a shop drawing shows them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ptreport.core.printing import Printer
from ptreport.core.words import listed, say, shown
from ptreport.document.callouts import Labelled
from ptreport.document.chart import Figure
from ptreport.document.package import Package
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    RULE,
    SMALL_TYPE,
    THIN,
    WARM,
    XY,
    Canvas,
    Pen,
    shortened,
    text_width,
)
from ptreport.elements.floors.line_model import Direction
from ptreport.elements.floors.plan import FloorPlan, PlanMark, in_plan
from ptreport.elements.floors.plan_layout import POUR_TYPE, PlanLabel, PlanLayout, PlanView, plan_layout
from ptreport.elements.floors.plan_symbols import (
    JOINT,
    SPREAD,
    SUPPORT_LINE,
    SYMBOLS,
    kinds_in,
    unplaced_note,
)
from ptreport.elements.floors.results import AnchorKind
from ptreport.elements.floors.words import pour_name

# Pours differ in their dashes too, for a greyscale print. After the last, the pens repeat.
_POUR_PENS = (
    Pen(ACCENT, 0.9),
    Pen(WARM, 0.9, "5 1.6"),
    Pen(INK, 0.9, "1.2 1.2"),
    Pen(ACCENT, 0.9, "9 1.6 3 1.6"),
)
_JOINT_PEN, _SYMBOL_PEN, _SPREAD_PEN = Pen(RULE, 3.0), Pen(INK, 0.5), Pen(INK, 0.4)
_LEAST_TICK_GAP, _LEAST_GRADUATION, _SAMPLE, _ROW = 2.5, 36.0, 22.0, 11.0

# Draws a sample of a symbol from one point to another.
_Sample = Callable[[Sequence[XY]], None]


def plan_figure(package: Package, floor_id: str, plan: FloorPlan | None) -> Figure | None:
    if plan is None:
        return None
    sentences = (
        say(
            "{floor}: plan of the tendons, to the scale of its axes. Each line is the middle of one mark."
            " Its label gives the mark and, where there is room, the number of tendons and their colour.",
            floor=package.project.called(f"floors.{floor_id}"),
        ),
        unplaced_note(plan),
    )
    return plan_canvas(package.printer, plan).figure(" ".join(filter(None, sentences)))


def plan_canvas(printer: Printer, plan: FloorPlan) -> Labelled:
    layout = plan_layout(plan)
    view = layout.view
    canvas = Canvas(FULL_WIDTH, view.frame.top + 28)
    canvas.lines(map(view.crossing, plan.joints), _JOINT_PEN)
    canvas.lines(map(view.crossing, plan.supports), CENTRE_LINE)
    strokes: dict[str, list[list[XY]]] = {pour.name: [] for pour in plan.pours}
    for mark in plan.marks:
        for pour, *ends in mark.lengths:
            strokes[pour].append([view.place(mark.direction, end, mark.position) for end in ends])
    # A support line under a tendon would fill its dashes.
    canvas.lines((stroke for of_pour in strokes.values() for stroke in of_pour), Pen("#fff", 0.9))
    for index, of_pour in enumerate(strokes.values()):
        canvas.lines(of_pour, _POUR_PENS[index % len(_POUR_PENS)])
    canvas.lines((stroke for spread in layout.spreads for stroke in _spread(view, *spread)), _SPREAD_PEN)
    canvas.dots((view.place(mark.direction, at, mark.position) for mark, at in layout.spreads), INK, 1.4, 8)
    _draw_labels(canvas, layout.labels)
    for kind in kinds_in(plan):
        anchors = ((mark, anchor) for mark in plan.marks for anchor in mark.anchors if anchor.kind == kind)
        _draw_symbols(canvas, kind, [view.symbol(*anchor) for anchor in anchors])
    _draw_axis(canvas, printer, view, "x")
    _draw_axis(canvas, printer, view, "y")
    _draw_legend(canvas, list(_legend(canvas, plan, layout)))
    return Labelled(canvas, layout.left_out)


def _spread(view: PlanView, mark: PlanMark, at: float) -> Iterator[list[XY]]:
    """A line across the mark, with a tick for each tendon if they can be told apart."""
    yield [view.place(mark.direction, at, across) for across in mark.spread]
    for across in mark.positions if mark.spacing * view.scale >= _LEAST_TICK_GAP else mark.spread:
        yield [view.place(mark.direction, at, across, (along, 0)) for along in (-2, 2)]


def _draw_symbols(canvas: Canvas, kind: AnchorKind, outlines: Sequence[Sequence[XY]]) -> None:
    # One by one, since outlines that overlap in one path would cancel.
    for outline in outlines:
        if SYMBOLS[kind].is_filled:
            canvas.shapes([outline], INK)
        else:
            canvas.shapes([outline], "#fff", _SYMBOL_PEN)


def _draw_labels(canvas: Canvas, labels: Sequence[PlanLabel]) -> None:
    for text, extent, upright, size in labels:
        canvas.box(*extent, "#fff", THIN if size == POUR_TYPE else None)
        (x, y), drop = extent.centre, 0.3 * size
        canvas.text(*((x + drop, y) if upright else (x, y + drop)), text, size=size, upright=upright)


def _draw_axis(canvas: Canvas, printer: Printer, view: PlanView, axis: Direction) -> None:
    """Along the left of the frame or below it, with an arrow where the coordinate rises."""
    upright, frame = view.is_upright(axis), view.frame

    def point(value: float, out: float = 0.0) -> XY:
        x, y = view.point(*in_plan(axis, value, 0.0))
        return (frame.left - 1 - out, y) if upright else (x, frame.top + 1 + out)

    low, high = view.bounds[0::2] if axis == "x" else view.bounds[1::2]
    beyond = view.margin / view.scale
    canvas.arrow(point(low - beyond), point(high + beyond), Pen(GREY, 0.5))
    marked = _graduations(printer, low - beyond / 2, high + beyond / 2, view.scale)
    canvas.lines(([point(value), point(value, 3)] for value in marked), THIN)
    for value, text in marked.items():
        canvas.text(
            *point(value, 5 if upright else 10.5), text, colour=GREY, size=SMALL_TYPE, upright=upright
        )
    title = f"{axis} ({printer.unit('length')})"
    canvas.text(*point((low + high) / 2, 16 if upright else 20), title, size=SMALL_TYPE, upright=upright)


def _graduations(printer: Printer, low: float, high: float, scale: float) -> dict[float, str]:
    """Round values with their numbers. An axis that is too short for any has its middle."""
    first, last = (printer.convert(value, "length") for value in (low, high))
    widest = max(text_width(printer.digits(number, 1), SMALL_TYPE) for number in (first, last))
    least = printer.convert(max(_LEAST_GRADUATION, widest + 10) / scale, "length")
    power = math.floor(math.log10(least))
    step = next(size for factor in (1, 2, 5, 10) if (size := factor * 10.0**power) >= least)
    numbers = [count * step for count in range(math.ceil(first / step), math.floor(last / step) + 1)]
    return {
        printer.to_si(number, "length"): printer.trimmed(number, max(2, -power))
        for number in numbers or [(first + last) / 2]
    }


def _legend(canvas: Canvas, plan: FloorPlan, layout: PlanLayout) -> Iterator[tuple[str, _Sample]]:
    """Only what the drawing shows."""

    def anchor(kind: AnchorKind, ends: Sequence[XY]) -> None:
        (left, y), (right, _) = ends
        reach = max(along for along, _ in SYMBOLS[kind].outline)
        x = (left + right) / 2 if kind == "intermediate" else right - reach
        canvas.line([(left, y), (right if kind == "intermediate" else x, y)], _SYMBOL_PEN)
        _draw_symbols(canvas, kind, [[(x + along, y + across) for along, across in SYMBOLS[kind].outline]])

    def spread(ends: Sequence[XY]) -> None:
        (left, y), (right, _) = ends
        xs = [left + (right - left) * k / 4 for k in range(5)]
        canvas.lines([ends, *([(x, y - 2), (x, y + 2)] for x in xs)], _SPREAD_PEN)
        canvas.dots([(xs[2], y)], INK, 1.4, 8)

    for kind in kinds_in(plan):
        yield shown(SYMBOLS[kind].words), partial(anchor, kind)
    if layout.spreads:
        yield shown(SPREAD), spread
    if plan.supports:
        yield shown(SUPPORT_LINE), partial(canvas.line, pen=CENTRE_LINE)
    if plan.joints:
        yield shown(JOINT), partial(canvas.line, pen=_JOINT_PEN)
    for index, pen in enumerate(_POUR_PENS[: len(plan.pours)]):
        names = [pour_name(pour.name) for pour in plan.pours[index :: len(_POUR_PENS)]]
        yield shortened(listed(names, 3), 56), partial(canvas.line, pen=pen)


def _draw_legend(canvas: Canvas, entries: Sequence[tuple[str, _Sample]]) -> None:
    x = 1.0
    canvas.height += _ROW
    for text, sample in entries:
        width = _SAMPLE + 4 + text_width(text, SMALL_TYPE)
        if x > 1 and x + width > FULL_WIDTH:
            x, canvas.height = 1.0, canvas.height + _ROW
        y = canvas.height - 5
        sample([(x, y), (x + _SAMPLE, y)])
        canvas.text(x + _SAMPLE + 4, y + 2.4, text, "start", size=SMALL_TYPE)
        x += width + 12
