"""A pretensioning bed in elevation. Strand without a height is drawn apart from it."""

from collections.abc import Iterator, Sequence

from ptreport.core.printing import with_unit
from ptreport.core.words import Joined, listed, say
from ptreport.document.chart import Figure
from ptreport.document.package import Package
from ptreport.document.readings import length_cell
from ptreport.document.svg import (
    ACCENT,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    RULE,
    THIN,
    XY,
    Canvas,
    Labels,
    Pen,
    rectangle,
    shortened,
    text_width,
)
from ptreport.elements.beds.layout import BedLayout, StrandLine
from ptreport.elements.beds.model import Bed

LEFT, RIGHT, NAMES = 14.0, FULL_WIDTH - 108.0, FULL_WIDTH - 86.0
# In points: the highest strand above the soffit, the deepest harp in a strip, and a line of text.
HIGHEST, DEEPEST, LINE = 56.0, 24.0, 9.0
MOST_STRIPS = 5
STRAND = Pen(ACCENT, 1.1)


def elevation(package: Package, bed: Bed, layout: BedLayout) -> Figure:
    """The members and the strands of each group, over chains of dimensions."""
    placed = [line for line in layout.strands if line.height is not None]
    apart = [line for line in layout.strands if line.height is None]
    sheet = _Sheet(package, bed, layout)
    if apart:
        sheet.draw_strips(apart[:MOST_STRIPS])
    sheet.draw_bed(placed)
    sheet.draw_dimensions()
    caption = Joined(_caption(package, layout, placed, apart), " ")
    return Figure(caption, sheet.canvas.html())


def _caption(
    package: Package, layout: BedLayout, placed: Sequence[StrandLine], apart: Sequence[StrandLine]
) -> Iterator[str]:
    yield say("Elevation, with the vertical scale stretched.")
    if not package.project.report.feet_and_inches:
        yield say("Lengths in {unit}.", unit=package.printer.unit_name("length"))
    if placed:
        yield say("Heights are above the soffit.")
    if layout.members:
        yield say("Shading shows the members’ lengths, centred in the bed, and not their depth.")
    if layout.to_harp_points:
        yield say("Dots are hold-downs.")
    if left_out := [name for line in apart[MOST_STRIPS:] for name in line.groups]:
        yield say("Not drawn: {names}.", names=listed(left_out))


class _Sheet:
    """It is filled from the top down, and the canvas grows with it."""

    def __init__(self, package: Package, bed: Bed, layout: BedLayout) -> None:
        self.package, self.bed, self.layout = package, bed, layout
        self.canvas = Canvas(FULL_WIDTH, 0)
        self.labels = Labels(self.canvas)

    def draw_strips(self, lines: Sequence[StrandLine]) -> None:
        """Each line has its own strip, so that none seems to lie above another."""
        canvas = self.canvas
        heading = say("No height is given for these groups, so only their shape is drawn:")
        canvas.text(LEFT, 8, heading, "start", colour=GREY, size=7.5)
        deepest = max((harp.depth for line in lines for harp in line.harps), default=1.0)
        canvas.height = 12
        for line in lines:
            level = canvas.height + 7
            self._draw_strand(line, level, DEEPEST / deepest)
            canvas.text(RIGHT + 6, level + 2.5, _names(line, FULL_WIDTH - RIGHT - 6), "start", size=7.5)
            for harp in line.harps:
                depth = say("{depth} deep", depth=self._height(harp.depth))
                if text_width(depth, 7.5) < self._across(harp.stations[3]) - self._across(harp.stations[0]):
                    self.labels.add(
                        self._middle(harp.stations), [level + DEEPEST * harp.depth / deepest + 10], depth
                    )
            canvas.height = level + (DEEPEST + 12 if line.harps else 6)
        canvas.line([(0, canvas.height + 1), (FULL_WIDTH, canvas.height + 1)], Pen(RULE, 0.5))
        canvas.height += 4

    def draw_bed(self, lines: Sequence[StrandLine]) -> None:
        canvas, rise = self.canvas, max(HIGHEST, LINE * len(lines)) if lines else 6.0
        top = canvas.height + 24
        floor = canvas.height = top + 8 + rise
        self._draw_members(top, floor)
        canvas.line([(LEFT - 12, floor), (RIGHT + 12, floor)], Pen(INK, 1.1))
        for x, side, name in ((LEFT, -1, say("live end")), (RIGHT, 1, say("dead end"))):
            canvas.box(x, top, x + 9 * side, floor, RULE, Pen(INK, 0.7))
            canvas.text(x + 9 * side, top - 14, name, "start" if side < 0 else "end", colour=GREY, size=7.5)
        scale = rise / max((line.height or 0.0 for line in lines), default=1.0)
        rising = sorted(lines, key=lambda line: line.height or 0.0)
        levels = [floor - scale * (line.height or 0.0) for line in rising]
        for line, level, beside in zip(rising, levels, _spread(levels, top), strict=True):
            self._draw_strand(line, level, scale)
            height = self._height(line.height)
            canvas.line([(RIGHT + 9, level), (RIGHT + 12, level), (NAMES - 2, beside)], THIN)
            room = FULL_WIDTH - NAMES - text_width(f"{height}: ", 7.5)
            canvas.text(NAMES, beside + 2.5, f"{_names(line, room)}: {height}", "start", size=7.5)
        # The heights of several harped lines could be taken for each other's; a table holds them all.
        if len(harped := [line for line in lines if line.harps]) == 1:
            for harp in harped[0].harps:
                self.labels.add(self._middle(harp.stations), [floor + 9], self._height(harp.height))
            canvas.height += 8

    def draw_dimensions(self) -> None:
        layout, package = self.layout, self.package
        for chain in (layout.to_harp_points, layout.to_member_ends, layout.overall):
            if chain:
                self.canvas.height += 18
                lengths = [
                    length_cell(package, length)
                    if package.project.report.feet_and_inches
                    else package.printer.number(length, "length", -1 if package.printer.system == "SI" else 0)
                    for length in chain.lengths
                ]
                self.canvas.dimensions([self._across(x) for x in chain.stations], self.canvas.height, lengths)
        self.canvas.height += 6

    def _draw_members(self, top: float, floor: float) -> None:
        """They are open at the top, since the project does not give their depth."""
        spans = [
            (mark, self._across(start), self._across(start + self.bed.members[mark].length))
            for mark, start in self.layout.members
        ]
        self.canvas.shapes([rectangle(left, top, right, floor) for _, left, right in spans], PALE)
        self.canvas.lines([[(x, top), (x, floor)] for _, *ends in spans for x in ends], Pen(GREY, 0.5))
        for mark, left, right in spans:
            self.labels.add((left + right) / 2, [top - 3], shortened(mark, 14))

    def _draw_strand(self, line: StrandLine, level: float, scale: float) -> None:
        points: list[XY] = [(LEFT, level)]
        hold_downs: list[XY] = []
        for harp in line.harps:
            start, first, second, end = map(self._across, harp.stations)
            low = [(x, level + scale * harp.depth) for x in (first, second)]
            points += [(start, level), *low, (end, level)]
            hold_downs += low
        self.canvas.line([*points, (RIGHT, level)], STRAND)
        self.canvas.dots(hold_downs, INK, 1.7)

    def _across(self, x: float) -> float:
        return LEFT + (RIGHT - LEFT) * x / self.bed.length

    def _middle(self, stations: Sequence[float]) -> float:
        return self._across((stations[0] + stations[-1]) / 2)

    def _height(self, height: float | None) -> str:
        printer = self.package.printer
        return with_unit(printer.height(height), printer.unit("dimension"))


def _names(line: StrandLine, room: float) -> str:
    """Those of its groups, cut to a width in points."""
    text = ", ".join(line.groups)
    fitting = (shortened(text, most) for most in range(min(len(text), 60), 1, -1))
    return next((cut for cut in fitting if text_width(cut, 7.5) <= room), text[:1])


def _spread(levels: Sequence[float], top: float) -> list[float]:
    """The levels of the labels of rising lines: each as near to its line as the others allow."""
    spread: list[float] = []
    for index, level in enumerate(levels):
        below = spread[-1] - LINE if spread else level
        spread.append(max(min(level, below), top + LINE * (len(levels) - 1 - index)))
    return spread
