"""An SVG canvas for dimensioned drawings, in points with y downward. All text is escaped and stays text."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup, escape

from ptreport.core.words import shown
from ptreport.document.typefaces import ems

XY = tuple[float, float]

INK, ACCENT, GREY, RULE, PALE, WARM, RED = (
    "#1c2430",
    "#17507e",
    "#5d6672",
    "#c4cad2",
    "#e9edf2",
    "#b4590f",
    "#b3261e",
)
FULL_WIDTH, HALF_WIDTH = 490, 240
TYPE_SIZE, SMALL_TYPE = 8.0, 7.5
# How far letters reach above and below the baseline, in ems.
ASCENT, DESCENT = 0.74, 0.22
FONTS = ", ".join(["ptreport Sans", "ptreport Wide", *(f"ptreport Office {n}" for n in range(1, 6))])


class Pen(NamedTuple):
    colour: str = INK
    width: float = 0.7
    dashes: str = ""


THIN = Pen(GREY, 0.4)
CENTRE_LINE = Pen(GREY, 0.4, "8 2 1.5 2")
TENDON = Pen(ACCENT, 1.5)


def text_width(text: str, size: float = TYPE_SIZE) -> float:
    return size * ems(shown(text))


def shortened(text: str, most: int) -> str:
    text = shown(text)
    return text if len(text) <= most else text[: most - 1] + "…"


class TextBox(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


class Canvas:
    """`strokes` and `texts` say where there is ink, so that labels can keep off it."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.strokes: list[Sequence[XY]] = []
        self.texts: list[TextBox] = []
        self._parts: list[str] = []

    def ink(self) -> tuple[float, float]:
        """The top and the bottom of all that is drawn."""
        ys = [y for stroke in self.strokes for _, y in stroke]
        ys += (y for box in self.texts for y in (box.top, box.bottom))
        return min(ys), max(ys)

    def append(self, other: "Canvas") -> None:
        """Grow downward by another drawing, without its empty margins."""
        top, bottom = other.ink()
        down = self.height + (8 if self.height else 2) - top
        self._parts.append(f'<g transform="translate(0 {down:.1f})">{"".join(other._parts)}</g>')
        self.strokes += ([(x, y + down) for x, y in stroke] for stroke in other.strokes)
        self.texts += (box._replace(top=box.top + down, bottom=box.bottom + down) for box in other.texts)
        self.height = bottom + down + 2

    def lines(self, strokes: Iterable[Sequence[XY]], pen: Pen) -> None:
        drawn = [stroke for stroke in strokes if stroke]
        self.strokes += drawn
        if path := "".join(map(_path, drawn)):
            self._parts.append(f'<path d="{path}" fill="none"{_stroke(pen)}/>')

    def line(self, points: Sequence[XY], pen: Pen) -> None:
        self.lines([points], pen)

    def shapes(self, outlines: Iterable[Sequence[XY]], fill: str, pen: Pen | None = None) -> None:
        drawn = [outline for outline in outlines if outline]
        if pen:
            self.strokes += ([*outline, outline[0]] for outline in drawn)
        if path := "".join(_path(outline) + "Z" for outline in drawn):
            self._parts.append(
                f'<path d="{path}" fill="{fill}" fill-rule="evenodd"{_stroke(pen) if pen else ""}/>'
            )

    def box(
        self, left: float, top: float, right: float, bottom: float, fill: str, pen: Pen | None = None
    ) -> None:
        self.shapes([rectangle(left, top, right, bottom)], fill, pen)

    def dots(
        self, points: Iterable[XY], fill: str, radius: float = 1.8, corners: int = 10, pen: Pen | None = None
    ) -> None:
        ring = [
            (radius * math.sin(math.tau * k / corners), -radius * math.cos(math.tau * k / corners))
            for k in range(corners)
        ]
        drawn = [[(x + dx, y + dy) for dx, dy in ring] for x, y in points]
        self.strokes += ([*outline, outline[0]] for outline in drawn)
        if path := "".join(_path(outline) + "Z" for outline in drawn):
            self._parts.append(f'<path d="{path}" fill="{fill}"{_stroke(pen) if pen else ""}/>')

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "middle",
        *,
        colour: str = INK,
        size: float = TYPE_SIZE,
        upright: bool = False,
    ) -> None:
        """`y` is the baseline; `upright` turns the text to read from below."""
        place = (
            f'transform="translate({x:.1f} {y:.1f}) rotate(-90)"' if upright else f'x="{x:.1f}" y="{y:.1f}"'
        )
        width = text_width(text, size)
        before, above, below = (
            width * {"start": 0, "middle": 0.5, "end": 1}[anchor],
            ASCENT * size,
            DESCENT * size,
        )
        if upright:
            self.texts.append(TextBox(shown(text), x - above, y + before - width, x + below, y + before))
        else:
            self.texts.append(TextBox(shown(text), x - before, y - above, x - before + width, y + below))
        text = escape(shown(text))
        self._parts.append(
            f'<text {place} text-anchor="{anchor}" font-size="{size:g}" fill="{colour}">{text}</text>'
        )

    def arrow(self, tail: XY, tip: XY, pen: Pen) -> None:
        self.arrows([[tail, tip]], pen)

    def arrows(self, shafts: Iterable[Sequence[XY]], pen: Pen, head: float = 5.0) -> None:
        """Each shaft is a line, straight or not, that ends at the tip."""
        lines, heads = [], []
        for *shaft, (x, y) in shafts:
            angle = math.atan2(y - shaft[-1][1], x - shaft[-1][0])
            lines.append([*shaft, (x - 0.6 * head * math.cos(angle), y - 0.6 * head * math.sin(angle))])
            barbs = (angle - 0.36, angle + 0.36)
            heads.append([(x, y), *((x - head * math.cos(a), y - head * math.sin(a)) for a in barbs)])
        self.lines(lines, pen)
        self.shapes(heads, pen.colour)
        self.strokes += ([*outline, outline[0]] for outline in heads)

    def dimensions(self, xs: Sequence[float], y: float, labels: Sequence[str]) -> None:
        """A chain of horizontal dimensions. A label with no room is left out; tables hold them all."""
        ticks = [
            stroke for x in xs for stroke in ([(x, y - 4), (x, y + 3)], [(x - 2, y + 2), (x + 2, y - 2)])
        ]
        self.lines([[(xs[0], y), (xs[-1], y)], *ticks], THIN)
        for left, right, label in zip(xs, xs[1:], labels, strict=False):
            if label and text_width(label, 7.5) + 4 <= right - left:
                self.text((left + right) / 2, y - 3, label, size=7.5)

    def upright_dimension(self, x: float, top: float, bottom: float, label: str) -> None:
        ticks = [
            stroke
            for y in (top, bottom)
            for stroke in ([(x - 3, y), (x + 4, y)], [(x - 2, y + 2), (x + 2, y - 2)])
        ]
        self.lines([[(x, top), (x, bottom)], *ticks], THIN)
        self.text(x - 4, (top + bottom) / 2, label, size=7.5, upright=True)

    def break_line(self, x: float, top: float, bottom: float) -> None:
        """Where the drawing stops, but the thing goes on."""
        y = (top + bottom) / 2
        self.line(
            [(x, top - 4), (x, y - 4), (x + 3, y - 2), (x - 3, y + 2), (x, y + 4), (x, bottom + 4)], THIN
        )

    def supports(self, xs: Iterable[float], y: float) -> None:
        self.shapes([[(x, y), (x - 5, y + 8), (x + 5, y + 8)] for x in xs], "#fff", Pen())

    def html(self) -> Markup:
        size = (
            f'width="{self.width}pt" height="{self.height:.0f}pt" viewBox="0 0 {self.width}'
            f' {self.height:.0f}"'
        )
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}'
            f' font-family="{FONTS}">{"".join(self._parts)}</svg>'
        )


class Labels:
    """Places texts so that none overlaps an earlier one or leaves the canvas, and off the lines if it can."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._taken: list[tuple[float, float, float]] = []
        self._lines: list[tuple[XY, XY]] = []

    def keep_clear(self, line: Sequence[XY]) -> None:
        self._lines += pairwise(line)

    def add(self, x: float, baselines: Sequence[float], text: str, colour: str = INK) -> None:
        self.add_first([(x, y) for y in baselines], text, colour)

    def add_first(self, places: Sequence[XY], text: str, colour: str = INK) -> None:
        half = text_width(text, 7.5) / 2
        inside = [(min(max(x, half + 1), self.canvas.width - half - 1), y) for x, y in places]
        free = [
            (x, y)
            for x, y in inside
            if all(abs(x - x0) > half + half0 + 1 or abs(y - y0) > 8 for x0, y0, half0 in self._taken)
        ]
        if text and free:
            x, y = next((place for place in free if not self._crossed(*place, half)), free[0])
            self._taken.append((x, y, half))
            self.canvas.text(x, y, text, colour=colour, size=7.5)

    def _crossed(self, x: float, y: float, half: float) -> bool:
        for (x0, y0), (x1, y1) in self._lines:
            left, right = max(min(x0, x1), x - half), min(max(x0, x1), x + half)
            if left <= right:
                ys = (
                    (y0, y1) if x0 == x1 else [y0 + (y1 - y0) * (at - x0) / (x1 - x0) for at in (left, right)]
                )
                if _strikes(y, min(ys), max(ys)):
                    return True
        return False


def _strikes(baseline: float, top: float, bottom: float) -> bool:
    """Whether a stroke between these heights runs through a label on that baseline."""
    return top < baseline + 2.4 and bottom > baseline - 6.5


def rectangle(left: float, top: float, right: float, bottom: float) -> list[XY]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def arc(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    """Angles run anticlockwise as seen on the page."""
    count = min(max(2, int(abs(end - start) / 0.05)), 400)
    return [polar(centre, radius, start + (end - start) * k / count) for k in range(count + 1)]


def polar(centre: XY, radius: float, angle: float) -> XY:
    return centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)


def _stroke(pen: Pen) -> str:
    dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return f' stroke="{pen.colour}" stroke-width="{pen.width}" stroke-linejoin="round"{dashes}'


def _path(points: Sequence[XY]) -> str:
    """Points that lie on the line through their neighbours are dropped: each one costs rendering time."""
    kept = [points[0]]
    for (x, y), (x1, y1) in pairwise(points[1:]):
        x0, y0 = kept[-1]
        turns_back = (x - x0) * (x1 - x) + (y - y0) * (y1 - y) < 0
        if turns_back or abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > 0.03 * math.hypot(
            x1 - x0, y1 - y0
        ):
            kept.append((x, y))
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in (*kept, points[-1]))
