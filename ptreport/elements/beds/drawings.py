"""A pretensioning bed in elevation."""

from itertools import pairwise

from ptreport.core.printing import Printer
from ptreport.document.chart import PENS, Figure
from ptreport.document.svg import FULL_WIDTH, GREY, INK, PALE, RULE, Canvas, Labels, Pen, shortened
from ptreport.elements.beds.model import Bed

LEFT, RIGHT, TOP, FLOOR = 30.0, FULL_WIDTH - 30.0, 40.0, 92.0


def elevation(bed: Bed, printer: Printer) -> Figure:
    canvas = Canvas(FULL_WIDTH, 158)
    labels = Labels(canvas)

    def across(x: float) -> float:
        return LEFT + (RIGHT - LEFT) * x / bed.length

    # The order is the project's; the place along the bed changes no result, so the run is centred.
    placed, start = [], (bed.length - bed.used_length) / 2
    for mark, member in bed.members.items():
        for _ in range(member.quantity):
            placed.append((mark, member, start))
            start += member.length + bed.gap
    canvas.shapes(
        [
            [
                (across(x), TOP - 6),
                (across(x + m.length), TOP - 6),
                (across(x + m.length), FLOOR),
                (across(x), FLOOR),
            ]
            for _, m, x in placed
        ],
        PALE,
        Pen(GREY, 0.5),
    )
    canvas.line([(LEFT - 12, FLOOR), (RIGHT + 12, FLOOR)], Pen(INK, 1.1))
    for x, side, name in ((LEFT, -1, "live end"), (RIGHT, 1, "dead end")):
        canvas.box(x, TOP - 10, x + 9 * side, FLOOR, RULE, Pen(INK, 0.7))
        canvas.text(x + 4 * side, TOP - 14, name, colour=GREY, size=7.5)
    for mark, member, x in placed:
        labels.add(across(x + member.length / 2), [TOP - 10], shortened(mark, 14))
    deepest = (
        max((depth for group in bed.groups.values() for depth in group.harp_depth.values()), default=0.0)
        or 1.0
    )
    legend = LEFT
    for index, (name, group) in enumerate(bed.groups.items()):
        pen = PENS[index % len(PENS)]._replace(width=1.1)
        level = TOP + 1.5 * (index % 4) if group.harping else FLOOR - 4 - 2.5 * (index % 4)
        line, hold_downs = [(LEFT, level)], []
        for mark, member, x in placed:
            if (depth := group.harp_depth.get(mark)) and member.harp_run:
                low = level + 36 * depth / deepest
                points = [
                    (across(x + member.harp_run), low),
                    (across(x + member.length - member.harp_run), low),
                ]
                line += [(across(x), level), *points, (across(x + member.length), level)]
                hold_downs += points
                labels.add(
                    across(x + member.length / 2),
                    [low - 12],
                    printer.quantity(depth, "dimension"),
                    pen.colour,
                )
        canvas.line([*line, (RIGHT, level)], pen)
        canvas.dots(hold_downs, INK, 1.7)
        if legend < RIGHT - 70:
            canvas.line([(legend, 6), (legend + 17, 6)], pen)
            canvas.text(legend + 20, 8.5, shortened(name, 20), "start", size=7.5)
            legend += 34 + 3.8 * len(shortened(name, 20))
    ends = {x + part for _, member, x in placed for part in (0.0, member.length)}
    runs = {x + part for _, m, x in placed if m.harp_run for part in (m.harp_run, m.length - m.harp_run)}
    for y, chain in ((112, ends | runs if runs else set()), (132, ends), (152, {0.0, bed.length})):
        if stations := sorted({round(x, 6) for x in chain}):
            canvas.dimensions(
                [across(x) for x in stations],
                y,
                [printer.number(b - a, "length", -1) for a, b in pairwise(stations)],
            )
    caption = f"Elevation, with the vertical scale stretched. Lengths in {printer.unit_name('length')}."
    return Figure(caption + " Dots are hold-downs, with the harp depth above." * bool(runs), canvas.html())
