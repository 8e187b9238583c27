"""A box girder's typical section across the page, with the dimensions by which it was given."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.callouts import ABOVE, BELOW, LEFT_OF, RIGHT_OF, Callout, Labelled, Side, with_callouts
from ptreport.document.svg import CENTRE_LINE, FULL_WIDTH, GREY, INK, PALE, THIN, XY, Canvas, Pen
from ptreport.elements.members.box import Box, legs

TALLEST = 130.0
# Room for the dimensions over and under the section, and beside it.
_MARGIN, _BESIDE = 60.0, 36.0
# The least height of a cell in which the thicknesses of both slabs can be written.
_CELL_FOR_TWO = 24.0
_TICK = Pen(GREY, 0.6)
_UNDER_RIGHT: Sequence[Side] = ((1, -1), (1, 0), (0, -1))


class _BoxView(NamedTuple):
    """Places on the `canvas` are in points, and `scale` is in points to the metre."""

    canvas: Canvas
    printer: Printer
    box: Box
    scale: float

    def place(self, x: float, height: float) -> XY:
        return FULL_WIDTH / 2 + x * self.scale, _MARGIN + (self.box.height - height) * self.scale

    def size(self, length: float) -> str:
        return self.printer.number(length, "dimension")

    def measure(self, start: XY, end: XY) -> XY:
        """Draw a dimension line between two places of the section, and return its middle."""
        ends = self.place(*start), self.place(*end)
        self.canvas.line(ends, THIN)
        self.canvas.lines([[(x - 1.5, y + 1.5), (x + 1.5, y - 1.5)] for x, y in ends], _TICK)
        return (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2

    def chain(self, places: Sequence[XY], y: float, sides: Sequence[Side]) -> list[Callout]:
        """Widths between places of the section, along the level `y`. In a crowd, equal ones are counted."""
        points = [self.place(*place) for place in places]
        away = 2 if y > points[0][1] else -2
        self.canvas.lines([[(x, start + away), (x, y + away)] for x, start in points], THIN)
        self.canvas.line([(points[0][0], y), (points[-1][0], y)], THIN)
        self.canvas.lines([[(x - 2, y + 2), (x + 2, y - 2)] for x, _ in points], _TICK)
        runs: list[tuple[float, float, str, int]] = []
        for (a, _), (b, _) in pairwise(places):
            text = self.size(b - a)
            if runs and runs[-1][2] == text and (b - a) * self.scale < 32:
                runs[-1] = runs[-1][0], b, text, runs[-1][3] + 1
            elif b - a > 1e-6:
                runs.append((a, b, text, 1))
        return [
            Callout((self.place((a + b) / 2, 0)[0], y), text if count == 1 else f"{count} × {text}", sides)
            for a, b, text, count in runs
        ]


def box_canvas(printer: Printer, box: Box) -> Labelled:
    section, edge = box.section(), box.deck_width / 2
    scale = min((FULL_WIDTH / 2 - _BESIDE) / edge, TALLEST / box.height)
    canvas = Canvas(FULL_WIDTH, box.height * scale + 2 * _MARGIN)
    sheet = _BoxView(canvas, printer, box, scale)
    canvas.shapes(
        [[sheet.place(*corner) for corner in ring] for ring in section.outlines], PALE, Pen(INK, 0.7)
    )
    (left, top), (_, soffit) = sheet.place(-edge, box.height), sheet.place(0, 0)
    canvas.upright_dimension(left - 20, top, soffit, sheet.size(box.height))
    for below, above in zip(box.web_centres(0), box.web_centres(box.ceiling), strict=True):
        canvas.line([sheet.place(below, 0), sheet.place(above, box.ceiling)], CENTRE_LINE)
    labels = [*_widths(sheet), *_thicknesses(sheet), *_overhang(sheet), *_slope(sheet), *_fillets(sheet)]
    left_out, trimmed = with_callouts(canvas, labels).left_out, Canvas(canvas.width, 0)
    trimmed.append(canvas)
    return Labelled(trimmed, left_out)


def _widths(sheet: _BoxView) -> Iterator[Callout]:
    """Over the deck stand its width and the webs' spacing, and under the soffit the outline's widths."""
    box, top, soffit = sheet.box, _MARGIN, sheet.place(0, 0)[1]
    edge, tip = box.deck_width / 2, box.height - (box.overhang.tip_thickness if box.overhang else 0)
    webs = [(x, box.ceiling) for x in box.web_centres(box.ceiling)]
    yield from sheet.chain([(-edge, box.height), (edge, box.height)], top - 28, ABOVE)
    yield from sheet.chain([(-edge, box.height), *webs, (edge, box.height)], top - 11, ABOVE)
    right = (
        (box.width / 2, 0.0),
        (box.outer_face(box.root_level), box.root_level),
        (edge, min(tip, box.ceiling)),
    )
    yield from sheet.chain([*((-x, y) for x, y in reversed(right)), *right], soffit + 14, BELOW)


def _thicknesses(sheet: _BoxView) -> Iterator[Callout]:
    """Those of the slabs in the last cell, and of the webs from the left, square to their faces."""
    box = sheet.box
    level = 0.6 * box.bottom_thickness + 0.4 * box.ceiling
    centres, outer = box.web_centres(level), box.outer_web_width or box.web_width
    x = sum(box.web_centres(box.bottom_thickness)[-2:]) / 2
    sheet.measure((x, box.ceiling), (x, box.height))
    sheet.measure((x, 0), (x, box.bottom_thickness))
    top, bottom = sheet.size(box.top_thickness), sheet.size(box.bottom_thickness)
    if (box.ceiling - box.bottom_thickness) * sheet.scale >= _CELL_FOR_TWO:
        yield Callout(sheet.place(x, box.ceiling), top, _UNDER_RIGHT)
        yield Callout(sheet.place(x, box.bottom_thickness), bottom, ABOVE[::-1])
    else:
        # Outside the cell, a bare number could be taken for the other slab's.
        yield Callout(sheet.place(x, box.height), say("top slab {size}", size=top), ABOVE[::-1])
        yield Callout(sheet.place(x, 0), say("bottom slab {size}", size=bottom), BELOW[::-1])
    # Half of the way across the web, square to its faces.
    across = outer**2 / box.outer_web_run / 2
    inner_face = centres[0] + across, level + across * box.lean
    sheet.measure((centres[0] - across, level - across * box.lean), inner_face)
    yield Callout(sheet.place(*inner_face), sheet.size(outer), RIGHT_OF)
    if box.cells > 1:
        face = centres[1] + box.web_width / 2
        sheet.measure((face - box.web_width, level), (face, level))
        yield Callout(sheet.place(face, level), sheet.size(box.web_width), RIGHT_OF)


def _overhang(sheet: _BoxView) -> Iterator[Callout]:
    box = sheet.box
    if box.overhang:
        beyond, root = box.deck_width / 2 + 5 / sheet.scale, box.outer_face(box.root_level)
        tip = sheet.measure((beyond, box.height - box.overhang.tip_thickness), (beyond, box.height))
        yield Callout(tip, sheet.size(box.overhang.tip_thickness), RIGHT_OF)
        sheet.measure((root, box.root_level), (root, box.height))
        yield Callout(
            sheet.place(root, box.root_level), sheet.size(box.overhang.root_thickness), _UNDER_RIGHT
        )


def _slope(sheet: _BoxView) -> Iterator[Callout]:
    """A slope that was given by widths has them in the chain under the soffit."""
    box, trimmed = sheet.box, sheet.printer.trimmed
    if box.web_slope and box.lean:
        level = box.root_level * 0.7
        sides = {"across": trimmed(box.web_slope.horizontal, 4), "up": trimmed(box.web_slope.vertical, 4)}
        text = say("{across} H : {up} V", **sides)
        yield Callout(sheet.place(-box.outer_face(level), level), text, ((-1, -1), *LEFT_OF))


def _fillets(sheet: _BoxView) -> Iterator[Callout]:
    """Each kind once, on the last inner web, or else on the right web."""
    box = sheet.box
    for fillet, slab, up in (box.top_fillet, box.ceiling, -1), (box.bottom_fillet, box.bottom_thickness, 1):
        if fillet:
            run, rise = legs(fillet)
            level = slab + up * rise / 2
            x = box.cell_sides(level)[max(box.cells - 2, 0)][1] - run / 2
            text = f"{sheet.size(run)} × {sheet.size(rise)}"
            yield Callout(sheet.place(x, level), text, ((-1, up), (-1, 0), (0, up), (1, -up), (-1, -up)))
