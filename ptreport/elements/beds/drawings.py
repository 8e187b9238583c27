"""A pretensioning bed in elevation."""

from ptreport.core.printing import Printer
from ptreport.core.words import Joined, say
from ptreport.document.chart import PENS, Figure
from ptreport.document.svg import (
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    RULE,
    Canvas,
    Labels,
    Pen,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.working import BedLayout

LEFT, RIGHT, TOP, FLOOR = 30.0, FULL_WIDTH - 30.0, 40.0, 92.0
# The deepest harp is drawn this deep.
HARP = 36


def elevation(printer: Printer, bed: Bed, layout: BedLayout) -> Figure:
    """The members and the strands of each group, over chains of dimensions."""
    canvas = Canvas(FULL_WIDTH, 158)
    labels = Labels(canvas)
    _draw_members(canvas, labels, bed, layout)
    _draw_strands(canvas, labels, printer, bed, layout)
    for y, chain in ((112, layout.to_harp_points), (132, layout.to_member_ends), (152, layout.overall)):
        if chain:
            lengths = [printer.number(length, "length", -1) for length in chain.lengths]
            canvas.dimensions([_across(bed, x) for x in chain.stations], y, lengths)
    unit = printer.unit_name("length")
    caption = [say("Elevation, with the vertical scale stretched. Lengths in {unit}.", unit=unit)]
    if layout.to_harp_points:
        caption.append(say("Dots are hold-downs, with the harp depth above."))
    return Figure(Joined(caption, " "), canvas.html())


def _across(bed: Bed, x: float) -> float:
    return LEFT + (RIGHT - LEFT) * x / bed.length


def _draw_members(canvas: Canvas, labels: Labels, bed: Bed, layout: BedLayout) -> None:
    outlines = [
        rectangle(_across(bed, start), TOP - 6, _across(bed, start + bed.members[mark].length), FLOOR)
        for mark, start in layout.members
    ]
    canvas.shapes(outlines, PALE, Pen(GREY, 0.5))
    canvas.line([(LEFT - 12, FLOOR), (RIGHT + 12, FLOOR)], Pen(INK, 1.1))
    for x, side, name in ((LEFT, -1, say("live end")), (RIGHT, 1, say("dead end"))):
        canvas.box(x, TOP - 10, x + 9 * side, FLOOR, RULE, Pen(INK, 0.7))
        canvas.text(x + 4 * side, TOP - 14, name, colour=GREY, size=7.5)
    for mark, start in layout.members:
        labels.add(_across(bed, start + bed.members[mark].length / 2), [TOP - 10], shortened(mark, 14))


def _draw_strands(canvas: Canvas, labels: Labels, printer: Printer, bed: Bed, layout: BedLayout) -> None:
    depths = [depth for group in bed.groups.values() for depth in group.harp_depth.values()]
    legend = LEFT
    for index, (name, group) in enumerate(bed.groups.items()):
        pen = PENS[index % len(PENS)]._replace(width=1.1)
        level = TOP + 1.5 * (index % 4) if group.harping else FLOOR - 4 - 2.5 * (index % 4)
        line, hold_downs = [(LEFT, level)], []
        for mark, start in layout.members:
            member = bed.members[mark]
            if (depth := group.harp_depth.get(mark)) and member.harp_run:
                end, low = start + member.length, level + HARP * depth / max(depths)
                points = [(_across(bed, x), low) for x in (start + member.harp_run, end - member.harp_run)]
                line += [(_across(bed, start), level), *points, (_across(bed, end), level)]
                hold_downs += points
                text = printer.quantity(depth, "dimension")
                labels.add(_across(bed, start + member.length / 2), [low - 12], text, pen.colour)
        canvas.line([*line, (RIGHT, level)], pen)
        canvas.dots(hold_downs, INK, 1.7)
        if legend < RIGHT - 70:
            canvas.line([(legend, 6), (legend + 17, 6)], pen)
            canvas.text(legend + 20, 8.5, shortened(name, 20), "start", size=7.5)
            legend += 34 + text_width(shortened(name, 20), 7.5)
