"""A member's sections to scale, with their dimensions and ducts. Places on the canvas are in points."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ptreport.core.words import say
from ptreport.document.callouts import (
    ABOVE,
    AROUND,
    BELOW,
    Callout,
    Labelled,
    Side,
    with_callouts,
)
from ptreport.document.chart import Figure
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    HALF_WIDTH,
    INK,
    PALE,
    SMALL_TYPE,
    THIN,
    XY,
    Canvas,
    Pen,
    shortened,
    text_width,
)
from ptreport.elements.members.box_drawing import box_canvas
from ptreport.elements.members.outline import Run
from ptreport.elements.members.pictured import DrawnDucts, DrawnSection
from ptreport.elements.members.section_captions import box_caption, captions
from ptreport.elements.members.section_extent import (
    MOST_WEBS,
    drawn_width,
    is_cut,
    is_slab,
    is_wide,
    needs_overall,
)
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.box_parts import girder_of
from ptreport.mechanics.section import Outline

TALLEST = 110.0
# Room for the dimensions above and below, and the least step between two names of levels.
_MARGIN, _LINE = 60.0, 8.5
# More designs at one height are counted together.
_MOST_NAMED = 2
# The letters of a design's title, at half the width of the page and at the whole.
_LONGEST_NAME = 16, 28
_OUTLINE = Pen(INK, 0.7)


class DrawingRow(NamedTuple):
    """One drawing across the page, or up to two side by side."""

    wide: Figure | None = None
    pair: tuple[Figure, ...] = ()


class _Window(NamedTuple):
    """The width that is `drawn`, and where its left end and the soffit lie on the canvas."""

    drawn: Run
    left: float
    soffit: float
    scale: float

    def place(self, x: float, height: float) -> XY:
        return self.left + (x - self.drawn[0]) * self.scale, self.soffit - height * self.scale

    @property
    def right(self) -> float:
        return self.place(self.drawn[1], 0)[0]


def section_drawings(view: MemberView) -> list[Figure]:
    """All at half the width of the page, for a template that sets them in pairs."""
    sections = view.working.pictured.sections
    return [
        section_canvas(view, drawn).figure(text) for drawn, text in zip(sections, captions(view), strict=True)
    ]


def section_rows(view: MemberView) -> list[DrawingRow]:
    """A box girder's typical section goes before those that show its ducts."""
    sections, rows = view.working.pictured.sections, list[DrawingRow]()
    girders = {drawn.section: box for drawn in sections if (box := girder_of(view.member, drawn.section))}
    bare = set(girders)
    for drawn, text in zip(sections, captions(view, bare), strict=True):
        if box := girders.pop(drawn.section, None):
            typical = box_canvas(view.package.printer, box)
            rows.append(DrawingRow(wide=typical.figure(box_caption(view, drawn, box))))
        width = FULL_WIDTH if is_wide(drawn) else HALF_WIDTH
        figure = section_canvas(view, drawn, width, is_bare=drawn.section in bare).figure(text)
        if is_wide(drawn):
            rows.append(DrawingRow(wide=figure))
        elif rows and len(rows[-1].pair) == 1:
            rows[-1] = DrawingRow(pair=(*rows[-1].pair, figure))
        else:
            rows.append(DrawingRow(pair=(figure,)))
    return rows


def section_canvas(
    view: MemberView, drawn: DrawnSection, width: float = HALF_WIDTH, *, is_bare: bool = False
) -> Labelled:
    """If it `is_bare`, another drawing has the concrete's dimensions."""
    printer, section, sizes = view.package.printer, drawn.section, drawn.sizes
    levels = list(_levels(view, drawn, _LONGEST_NAME[width > HALF_WIDTH]))
    has_steps = sizes is not None and len(sizes.levels) > 2 and not is_bare
    left = 59.0 if has_steps else 26.0
    room = width - left - 21 - max(text_width(text, SMALL_TYPE) for _, text, _ in levels)
    start, end = drawn_width(drawn)
    # A duct that lies outside the concrete is drawn there.
    low = min([0.0, *(ducts.height - ducts.radius for ducts in drawn.ducts)])
    high = max([section.height, *(ducts.height + ducts.radius for ducts in drawn.ducts)])
    scale = min(room / (end - start), TALLEST / (high - low))
    window = _Window((start, end), left, _MARGIN + high * scale, scale)
    canvas = Canvas(width - 4, (high - low) * scale + 2 * _MARGIN)
    _draw_concrete(canvas, window, drawn)
    top = window.place(0, section.height)[1]
    canvas.upright_dimension(14, top, window.soffit, printer.number(section.height, "dimension"))
    labels = [] if is_bare else [*_widths(canvas, window, view, drawn)]
    if sizes and has_steps:
        _steps(canvas, window, view, sizes.levels)
    canvas.line([(left - 3, y := window.place(0, section.centroid)[1]), (window.right + 7, y)], CENTRE_LINE)
    _draw_ducts(canvas, window, drawn)
    beside = [(window.place(0, height)[1], text, colour) for height, text, colour in levels]
    _column(canvas, window.right + 7, 1, beside)
    left_out, trimmed = with_callouts(canvas, labels).left_out, Canvas(canvas.width, 0)
    trimmed.append(canvas)
    return Labelled(trimmed, left_out)


def _column(canvas: Canvas, x: float, side: int, texts: Sequence[tuple[float, str, str]]) -> None:
    """Texts to one side of `x`, each with its colour and as near to its y as the others allow."""
    from_top = sorted(texts, key=lambda text: text[0])
    wanted = [y for y, _, _ in from_top]
    down = list(accumulate(wanted, lambda above, y: max(y, above + _LINE)))
    up = list(accumulate(reversed(wanted), lambda below, y: min(y, below - _LINE)))[::-1]
    gap = 2 if down == wanted else 8
    for (y, text, colour), lower, upper in zip(from_top, down, up, strict=True):
        at = (lower + upper) / 2
        canvas.line([(x, y), (x + (gap - 2) * side, at)], Pen(colour, 0.3))
        canvas.text(
            x + gap * side, at + 2.4, text, "start" if side > 0 else "end", colour=colour, size=SMALL_TYPE
        )


def _levels(view: MemberView, drawn: DrawnSection, longest: int) -> Iterator[tuple[float, str, str]]:
    """The heights that are named beside the section, each with its text and colour."""
    number, centroid = view.package.printer.number, drawn.section.centroid
    by_height: dict[str, list[DrawnDucts]] = {}
    for ducts in drawn.ducts:
        by_height.setdefault(number(ducts.height, "dimension"), []).append(ducts)
    for height, designs in by_height.items():
        if len(designs) > _MOST_NAMED:
            count = sum(ducts.number for ducts in designs)
            yield designs[0].height, say("{number} tendons: {height}", number=count, height=height), ACCENT
        else:
            for ducts in designs:
                name = shortened(view.tendon(ducts.tendon), longest)
                yield ducts.height, f"{ducts.number} × {name}: {height}", ACCENT
    yield centroid, say("centroid {height}", height=number(centroid, "dimension")), GREY


def _draw_concrete(canvas: Canvas, window: _Window, drawn: DrawnSection) -> None:
    section, (start, end) = drawn.section, window.drawn
    top = window.place(0, section.height)[1]
    if not section.outlines:
        canvas.box(window.left, top, window.right, window.soffit, PALE)
        canvas.lines([[window.place(x, y) for x in (start, end)] for y in (0, section.height)], _OUTLINE)
        return
    rings = [_left_of(ring, end) for ring in section.outlines]
    canvas.shapes([[window.place(*corner) for corner in ring] for ring in rings], PALE)
    edges = [edge for ring in rings for edge in pairwise([*ring, *ring[:1]])]
    if is_cut(drawn):
        edges = [(a, b) for a, b in edges if min(a[0], b[0]) < end - 1e-9]
        x = window.right
        if is_slab(drawn):
            canvas.break_line(x, top, window.soffit)
        else:
            canvas.line([(x, top - 6), (x, window.soffit + 6)], CENTRE_LINE)
    canvas.lines([[window.place(*a), window.place(*b)] for a, b in edges], _OUTLINE)


def _draw_ducts(canvas: Canvas, window: _Window, drawn: DrawnSection) -> None:
    """A leader runs from the last duct at each height, so that none crosses a cell without need."""
    shown = [(ducts, [x for x in ducts.across if x <= window.drawn[1] + 1e-9]) for ducts in drawn.ducts]
    for height in dict.fromkeys(round(ducts.height, 6) for ducts in drawn.ducts):
        level = (x for ducts, across in shown if round(ducts.height, 6) == height for x in across)
        x, y = window.place(max(level, default=window.drawn[1]), height)
        canvas.line([(x, y), (window.right + 7, y)], Pen(ACCENT, 0.3))
    for ducts, across in shown:
        centres, fill = [window.place(x, ducts.height) for x in across], "#fff" if ducts.has_duct else ACCENT
        canvas.dots(centres, fill, ducts.radius * window.scale, 20, Pen(ACCENT, 0.6))


def _left_of(ring: Outline, cut: float) -> list[XY]:
    kept = []
    for (x0, y0), (x1, y1) in pairwise((*ring, ring[0])):
        if x0 <= cut:
            kept.append((x0, y0))
        if (x0 <= cut) != (x1 <= cut):
            kept.append((cut, y0 + (y1 - y0) * (cut - x0) / (x1 - x0)))
    return kept


def _widths(canvas: Canvas, window: _Window, view: MemberView, drawn: DrawnSection) -> Iterator[Callout]:
    """The top's widths stand over it, the soffit's under it, and those of webs and voids across them."""
    sizes = drawn.sizes
    if sizes is None:
        return
    top = window.place(0, drawn.section.height)[1]

    def chain(
        runs: Sequence[Run], y: float, sides: Sequence[Side], face: float | None = None
    ) -> Iterator[Callout]:
        edges = [x for run in runs for x in run]
        xs = [window.place(x, 0)[0] for x in edges if x <= window.drawn[1] + 1e-9]
        if not xs:
            return
        # A dimension that goes on beyond the part drawn ends in an arrow.
        if len(xs) < len(edges):
            canvas.arrows([[(xs[-1], y), (window.right + 5, y)]], THIN, head=3.5)
        canvas.line([(xs[0], y), (xs[-1], y)], THIN)
        canvas.lines([[(x - 2, y + 2), (x + 2, y - 2)] for x in xs], Pen(GREY, 0.6))
        if face is not None:
            away = 2 if y > face else -2
            canvas.lines([[(x, face + away), (x, y + away)] for x in xs], THIN)
        for (a, b), (left, right) in zip(pairwise(edges), pairwise([*xs, window.right]), strict=False):
            yield Callout(((left + right) / 2, y), view.package.printer.number(b - a, "dimension"), sides)

    if needs_overall(drawn):
        yield from chain([sizes.overall], top - 24, ABOVE, top - 16)
    if not is_slab(drawn):
        yield from chain(sizes.top, top - 9, ABOVE, top)
    under = window.place(0, min([0.0, *(ducts.height - ducts.radius for ducts in drawn.ducts)]))[1] + 9
    if len(sizes.webs) > 1:
        # Several webs have a chain of their own, for which there is no room between the flanges.
        webs = list(chain(sizes.webs, under, BELOW, window.place(0, sizes.web_level)[1]))
        first_of_each = {label.text: label for label in reversed(webs)}.values()
        yield from first_of_each if len(sizes.webs) > MOST_WEBS else webs
        yield from chain(sizes.soffit, under + 24, BELOW, under + 17)
    else:
        yield from chain(sizes.soffit, under, BELOW, window.soffit)
        yield from chain(sizes.webs, window.place(0, _web_level(drawn, sizes.web_band))[1], AROUND)


def _web_level(drawn: DrawnSection, band: Run) -> float:
    """The height in the band that is furthest from its ends, the centroid and the ducts."""
    taken = [(drawn.section.centroid, 0.0), *((ducts.height, ducts.radius) for ducts in drawn.ducts)]
    taken += [(end, 0.0) for end in band]
    heights = (band[0] + (band[1] - band[0]) * k / 20 for k in range(21))
    return max(heights, key=lambda height: min(abs(height - other) - reach for other, reach in taken))


def _steps(canvas: Canvas, window: _Window, view: MemberView, levels: Sequence[float]) -> None:
    """The thicknesses of flanges and the heights of webs and voids."""
    x, ys = window.left - 8, [window.place(0, level)[1] for level in levels]
    canvas.lines([[(x, ys[0]), (x, ys[-1])], *([(x - 2, y), (x + 6, y)] for y in ys)], THIN)
    canvas.lines([[(x - 2, y + 2), (x + 2, y - 2)] for y in ys], Pen(GREY, 0.6))
    texts = [
        (window.place(0, (low + high) / 2)[1], view.package.printer.number(high - low, "dimension"), INK)
        for low, high in pairwise(levels)
    ]
    _column(canvas, x - 1.5, -1, texts)
