"""The loads that the tendons put on a member. Places on the canvas are in points, with y downward."""

import math
from collections.abc import Iterator

from ptreport.core.printing import Printer, read_back
from ptreport.core.units import Kind
from ptreport.core.words import say
from ptreport.document.callouts import (
    ABOVE,
    AROUND,
    BELOW,
    LEFT_OF,
    RIGHT_OF,
    Callout,
    Labelled,
    with_callouts,
)
from ptreport.document.chart import SHADES, Figure
from ptreport.document.strips import Strip, in_strips
from ptreport.document.svg import ACCENT, FULL_WIDTH, INK, WARM, Canvas, Pen, arc
from ptreport.elements.members.view import MemberView
from ptreport.mechanics.equivalent_loads import ConcentratedLoad, DistributedLoad

HEIGHT, AXIS, HALF_DEPTH, MARGIN = 200, 100.0, 3.0, 62.0
# A distributed load is drawn between these depths, so that the smallest still has room for arrows.
SHALLOWEST, DEEPEST = 7.0, 30.0
ARROW_PITCH, FORCE_LENGTH, THRUST_LENGTH, COUPLE_RADIUS = 11.0, 44.0, 28.0, 15.0
_POINT = Pen(WARM, 1.2)


def equivalent_load_drawing(view: MemberView) -> Figure | None:
    if view.working.equilibrium is None:
        return None
    printer = view.package.printer
    caption = [
        say(
            "Loads from the tendons on the concrete after all losses: vertical forces V and horizontal"
            " forces H at the centroid in {force}, and any couples M in {moment}.",
            force=printer.unit_name("force"),
            moment=printer.unit_name("moment"),
        )
    ]
    if view.working.equilibrium.loads.distributed:
        unit = printer.unit_name("line_load")
        caption.append(say("Distributed loads are in {unit}; their couples are not drawn.", unit=unit))
    return load_canvas(view).figure(" ".join(caption))


def load_canvas(view: MemberView) -> Labelled:
    assert view.working.equilibrium is not None
    printer, bays, loads = view.package.printer, view.working.bays, view.working.equilibrium.loads
    spread = [load for load in loads.distributed if _size(printer, load.uplift, "line_load")]
    # Beside large kinks, what friction adds along a straight tendon must look as small as it is.
    of_kinks = sum(abs(load.uplift) for load in loads.concentrated) / bays[-1].end
    largest = max([of_kinks, *(abs(load.uplift) for load in spread)])

    def draw(strip: Strip) -> Labelled:
        canvas = Canvas(FULL_WIDTH, HEIGHT)
        labels = [
            _distributed(canvas, strip, printer, load, largest)
            for load in spread
            if strip.holds((load.start + load.end) / 2)
        ]
        left, right = strip.across(strip.start), strip.across(strip.end)
        canvas.box(left, AXIS - HALF_DEPTH, right, AXIS + HALF_DEPTH, "#fff", Pen(INK, 0.8))
        supports = [strip.across(support.x) for support in view.result.supports if strip.holds(support.x)]
        canvas.supports(supports, AXIS + HALF_DEPTH)
        points = [
            label
            for load in loads.concentrated
            if strip.owns(load.x)
            for label in _concentrated(canvas, strip.across(load.x), printer, load)
        ]
        labelled = with_callouts(canvas, [*points, *labels])
        own = [bay for bay in bays if strip.holds(bay.place(0.5))]
        names = ["" if bay.cantilever else say("span {number}", number=bay.name) for bay in own]
        canvas.dimensions([left, *(strip.across(bay.end) for bay in own)], canvas.ink()[1] + 12, names)
        return labelled

    return in_strips([0.0, *(bay.end for bay in bays)], MARGIN, draw)


def _size(printer: Printer, value: float, kind: Kind) -> str | None:
    """As the tables print it, but for the sign. None if they print zero."""
    text = printer.number(abs(value), kind)
    return text if read_back(text) else None


def _distributed(
    canvas: Canvas, strip: Strip, printer: Printer, load: DistributedLoad, largest: float
) -> Callout:
    """Uplift pushes from below, and downward load from above."""
    side = 1 if load.uplift > 0 else -1
    left, right, face = strip.across(load.start), strip.across(load.end), AXIS + side * HALF_DEPTH
    back = face + side * max(DEEPEST * abs(load.uplift) / largest, SHALLOWEST)
    canvas.box(left, face, right, back, SHADES[0], Pen(ACCENT, 0.5))
    count = max(1, round((right - left) / ARROW_PITCH))
    xs = (left + (right - left) * (k + 0.5) / count for k in range(count))
    canvas.arrows([[(x, back), (x, face)] for x in xs], Pen(ACCENT, 0.5), head=3.8)
    text = printer.number(abs(load.uplift), "line_load")
    return Callout(((left + right) / 2, back), text, BELOW if side > 0 else ABOVE, ACCENT)


def _concentrated(canvas: Canvas, x: float, printer: Printer, load: ConcentratedLoad) -> Iterator[Callout]:
    if size := _size(printer, load.uplift, "force"):
        side = 1 if load.uplift > 0 else -1
        tail = x, AXIS + side * FORCE_LENGTH
        canvas.arrow(tail, (x, AXIS + side * HALF_DEPTH), _POINT)
        yield Callout(tail, f"V = {size}", (*(BELOW if side > 0 else ABOVE), (1, 0), (-1, 0)), WARM)
    behind = -1 if load.axial > 0 else 1
    if size := _size(printer, load.axial, "force"):
        tail = x + behind * THRUST_LENGTH, AXIS
        canvas.arrow(tail, (x, AXIS), _POINT)
        yield Callout(tail, f"H = {size}", (*ABOVE, *BELOW), WARM)
    if size := _size(printer, load.couple, "moment"):
        # An arc over the member, which ends on the right if the couple is clockwise.
        start, end = (0.9 * math.pi, 0.1 * math.pi) if load.couple > 0 else (0.1 * math.pi, 0.9 * math.pi)
        path = arc((x, AXIS), COUPLE_RADIUS, start, end)
        canvas.arrows([[*path[:-6], path[-1]]], _POINT)
        shoulder = x + behind * COUPLE_RADIUS * 0.7, AXIS - COUPLE_RADIUS * 0.7
        yield Callout(shoulder, f"M = {size}", (*(LEFT_OF if behind < 0 else RIGHT_OF), *AROUND), WARM)
