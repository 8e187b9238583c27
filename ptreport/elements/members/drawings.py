"""A member's elevation. Its sections and its equivalent loads have modules of their own."""

from collections.abc import Iterator, Sequence

from ptreport.core.words import Joined, say, shown
from ptreport.document.callouts import (
    ABOVE,
    AROUND,
    BELOW,
    Callout,
    Labelled,
    with_callouts,
)
from ptreport.document.chart import CHAIN, PENS, Figure
from ptreport.document.profiles import LEFT, RIGHT, marked_heights, profile_points
from ptreport.document.strips import Strip, in_strips
from ptreport.document.svg import (
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    SMALL_TYPE,
    XY,
    Canvas,
    Pen,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.load_drawing import equivalent_load_drawing
from ptreport.elements.members.section_drawing import section_drawings
from ptreport.elements.members.view import MemberView
from ptreport.mechanics.beam import SAME_PLACE

__all__ = ["elevation", "equivalent_load_drawing", "section_drawings"]

DEPTH = 80.0
# For the designs that are left when each of the other pens has one.
_OTHERS = Pen(GREY, 0.5)
# A chain line is the centroid's.
_PENS = [Pen(INK, 1.0, "2.5 1.5") if pen is CHAIN else pen for pen in PENS]
_JOINT = Pen(INK, 1.3)


def elevation(view: MemberView) -> Figure:
    caption = say(
        "Elevation, with the vertical scale stretched. Heights of the strands’ centroid above the lowest"
        " soffit in {unit}.",
        unit=view.package.printer.unit_name("dimension"),
    )
    if any(tendon.joints for tendon in view.working.tendons.values()):
        joints = say("At a joint, a tendon is stressed and anchored or coupled before it runs on.")
        caption = f"{caption} {joints}"
    return elevation_canvas(view).figure(caption)


def elevation_canvas(view: MemberView) -> Labelled:
    printer, working = view.package.printer, view.working
    lines = {name: profile_points(tendon.profile, tendon.start) for name, tendon in working.tendons.items()}
    # Designs on one path share a line, since one would hide the other.
    paths = list(dict.fromkeys(map(tuple, lines.values())))
    pen_of = dict(zip(paths, _PENS, strict=False))
    pens = {name: pen_of.get(tuple(line), _OTHERS) for name, line in lines.items()}
    drawn = {tuple(line): name for name, line in lines.items()}.values()
    joints = {round(x, 6) for tendon in working.tendons.values() for x in tendon.joints}
    tops = (bay.soffit + bay.section.height for bay in working.bays)
    heights = [0.0, *tops, *(height for line in lines.values() for _, height in line)]
    low, high = min(heights), max(heights)
    loads = [
        (load.start, load.force, load.case) for load in working.loads if load.start is not None and load.force
    ]
    # Room for the labels, which is cut off where they do not need it.
    top = 70.0

    def draw(strip: Strip) -> Labelled:
        def place(x: float, height: float) -> XY:
            return strip.across(x), top + DEPTH * (high - height) / (high - low)

        canvas = Canvas(FULL_WIDTH, top + DEPTH + 50)
        bays = [bay for bay in working.bays if strip.holds(bay.place(0.5))]
        boxes = [
            rectangle(*place(bay.start, bay.soffit + bay.section.height), *place(bay.end, bay.soffit))
            for bay in bays
        ]
        canvas.shapes(boxes, PALE, Pen(INK, 0.6))
        centroids = [
            [place(x, bay.soffit + bay.section.centroid) for x in (bay.start, bay.end)] for bay in bays
        ]
        canvas.lines(centroids, CENTRE_LINE)
        for x in filter(strip.holds, (support.x for support in view.result.supports)):
            soffit = min(bay.soffit for bay in _touching(bays, x))
            canvas.supports([strip.across(x)], place(x, soffit)[1])
        depth = printer.number(bays[0].section.height, "dimension")
        canvas.upright_dimension(LEFT - 20, boxes[0][0][1], boxes[0][2][1], depth)
        ends = [strip.across(x) for x in (strip.start, *(bay.end for bay in bays))]
        canvas.dimensions(ends, y := top + DEPTH + 30, [])
        callouts = [
            Callout(
                (strip.across(bay.place(0.5)), y), printer.quantity(bay.length, "length"), (*ABOVE, *BELOW)
            )
            for bay in bays
        ]
        marks: list[Callout] = []
        for x in sorted(filter(strip.owns, joints)):
            canvas.line([head := (strip.across(x), top - 7), (strip.across(x), top + DEPTH + 3)], _JOINT)
            callouts.append(Callout(head, say("joint at {x}", x=printer.quantity(x, "length")), ABOVE))
        for name in drawn:
            tendon = working.tendons[name]
            canvas.line([place(*point) for point in strip.cut(lines[name])], pen := pens[name])
            own = [mark for mark in marked_heights(tendon.profile, tendon.start) if strip.holds(mark[0])]
            canvas.dots([place(*mark) for mark in own], pen.colour, 1.7)
            marks += (
                Callout(place(*mark), printer.number(mark[1], "dimension"), AROUND, pen.colour)
                for mark in own
            )
        callouts += _in_order(marks)
        for x, force, case in loads:
            if strip.owns(x):
                face = max(bay.soffit + bay.section.height for bay in _touching(bays, x))
                far, near = (strip.across(x), top - 22), (strip.across(x), place(x, face)[1] - 1)
                canvas.arrow(*((far, near) if force > 0 else (near, far)), Pen(INK, 0.9))
                text = f"{shortened(case, 10)}: {printer.given(abs(force), 'force')}"
                callouts.append(Callout(far, text, ABOVE))
        return with_callouts(canvas, callouts)

    labelled, whole = in_strips([0.0, *(bay.end for bay in working.bays)], LEFT, draw), _legend(view, pens)
    whole.append(labelled.canvas)
    return labelled._replace(canvas=whole)


def _in_order(heights: Sequence[Callout]) -> Iterator[Callout]:
    """Of two points that lie close together, the lower has its label below."""
    for callout in heights:
        x, y = callout.point
        is_lower = any(abs(x - other.point[0]) < 10 and 0.01 < y - other.point[1] < 12 for other in heights)
        yield callout._replace(sides=(*BELOW, *AROUND)) if is_lower else callout


def _touching(bays: Sequence[Bay], x: float) -> list[Bay]:
    return [bay for bay in bays if bay.start - SAME_PLACE <= x <= bay.end + SAME_PLACE]


def _legend(view: MemberView, pens: dict[str, Pen]) -> Canvas:
    entries = {}
    for pen in dict.fromkeys(pens.values()):
        names = [view.tendon(name) for name in pens if pens[name] == pen]
        if len(names) > 3:
            names[2:] = [say("{count} more", count=len(names) - 2)]
        titles = Joined((shortened(name, 36) for name in names), "; ")
        entries[pen] = say("other tendons") if pen is _OTHERS else shown(titles)
    entries[CENTRE_LINE] = say("centroid of the concrete")
    canvas, x = Canvas(FULL_WIDTH, 11), LEFT
    for pen, text in entries.items():
        width = 20 + text_width(text, SMALL_TYPE)
        if x > LEFT and x + width > RIGHT:
            x, canvas.height = LEFT, canvas.height + 11
        canvas.line([(x, canvas.height - 5), (x + 17, canvas.height - 5)], pen)
        canvas.text(x + 20, canvas.height - 2.5, text, "start", size=SMALL_TYPE)
        x += width + 14
    return canvas
