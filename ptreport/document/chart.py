"""Line, area, point and bar charts, drawn straight to SVG.

Matplotlib's import and first figures alone would cost a third of a build. Series differ in dash and
shape as well as colour, so that they survive a greyscale printer.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import Printer
from ptreport.core.units import Kind
from ptreport.document.svg import (
    ACCENT,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    RED,
    RULE,
    WARM,
    XY,
    Canvas,
    Labels,
    Pen,
    rectangle,
    shortened,
    text_width,
)

SOLID, DASHED, DOTTED, CHAIN = (
    Pen(ACCENT, 1.4),
    Pen(WARM, 1.1, "5 2.5"),
    Pen(GREY, 1.1, "1.2 2"),
    Pen(INK, 0.9, "7 2 1.5 2"),
)
FINE = Pen(INK, 0.7)
PENS = (SOLID, DASHED, CHAIN, DOTTED, FINE, Pen(WARM, 0.7))
LIMIT = Pen(RED, 0.7, "3 2")
SHADES = ("#e9edf2", "#c2d3e3")


class Axis(NamedTuple):
    """`ticks` fixes the places, in SI, and the labels. `tight` stops the axis at the data."""

    title: str
    kind: Kind
    from_zero: bool = False
    tight: bool = False
    ticks: Sequence[tuple[float, str]] = ()


@dataclass(frozen=True)
class Figure:
    caption: str
    svg: Markup


class _Series(NamedTuple):
    form: str
    points: Sequence[XY]
    label: str
    pen: Pen
    corners: int = 10


class _Scale(NamedTuple):
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]


class Chart:
    """Takes SI values."""

    def __init__(
        self, printer: Printer, x: Axis, y: Axis, width: int = FULL_WIDTH, height: int = 185
    ) -> None:
        self.printer, self.x, self.y, self.width, self.height = printer, x, y, width, height
        self._series: list[_Series] = []

    def line(self, points: Iterable[XY], label: str = "", pen: Pen = SOLID) -> None:
        self._add("line", points, label, pen)

    def area(self, outline: Iterable[XY], fill: str = PALE, label: str = "") -> None:
        self._add("area", outline, label, Pen(fill))

    def dots(self, points: Iterable[XY], label: str = "", colour: str = ACCENT, corners: int = 10) -> None:
        self._add("dots", points, label, Pen(colour), corners)

    def bar(self, left: float, right: float, low: float, high: float, fill: str = SHADES[1]) -> None:
        self._add("bar", rectangle(left, high, right, low), "", Pen(fill))

    def limit(self, y: float, label: str, pen: Pen = LIMIT) -> None:
        self._add("limit", [(math.nan, y)], label, pen)

    def note(self, x: float, y: float, text: str, *, centred: bool = False) -> None:
        self._add("tag" if centred else "note", [(x, y)], text, Pen())

    def figure(self, caption: str) -> Figure:
        canvas = Canvas(self.width, self.height)
        across = self._scale(
            self.x, [x for s in self._series for x, _ in s.points], 9 if self.width > 300 else 5
        )
        up = self._scale(self.y, [y for s in self._series for _, y in s.points], 5)
        left = 19 + max(text_width(label, 7.5) for _, label in up.ticks)
        right, bottom = self.width - 10.0, self.height - 25.0
        top = self._legend(canvas, left)

        def place(point: XY) -> XY:
            return (
                left + (right - left) * (point[0] - across.low) / (across.high - across.low),
                bottom - (bottom - top) * (point[1] - up.low) / (up.high - up.low),
            )

        xs = [(place((x, 0))[0], label) for x, label in across.ticks]
        ys = [(place((0, y))[1], label) for y, label in up.ticks]
        labels = Labels(canvas)
        labels.keep_clear([(left, bottom), (right, bottom)])
        self._draw(labels, place, left, right)
        grid = [stroke for y, _ in ys for stroke in labels.rule_with_gaps(y, left, right)]
        canvas.lines(grid, Pen(RULE, 0.3), behind=True)
        zero = [[(left, place((0, 0))[1]), (right, place((0, 0))[1])]] * (up.low < 0 < up.high)
        canvas.lines(
            [
                [(left, top), (left, bottom), (right, bottom)],
                *zero,
                *([(x, bottom), (x, bottom + 2.5)] for x, _ in xs),
            ],
            Pen(GREY, 0.5),
        )
        for x, label in xs:
            canvas.text(x, bottom + 10.5, label, colour=GREY, size=7.5)
        for y, label in ys:
            canvas.text(left - 4, y + 2.5, label, "end", colour=GREY, size=7.5)
        canvas.text((left + right) / 2, self.height - 3, self._title(self.x))
        canvas.text(8, (top + bottom) / 2, self._title(self.y), upright=True)
        return Figure(caption, canvas.html())

    def _add(self, form: str, points: Iterable[XY], label: str, pen: Pen, corners: int = 10) -> None:
        convert = self.printer.convert
        if shown := [(convert(x, self.x.kind), convert(y, self.y.kind)) for x, y in points]:
            self._series.append(_Series(form, shown, label, pen, corners))

    def _title(self, axis: Axis) -> str:
        unit = self.printer.unit(axis.kind)
        title = shortened(axis.title, int((self.width if axis is self.x else self.height) / 4.2) - 8)
        return f"{title} ({unit})" if unit else title

    def _scale(self, axis: Axis, values: list[float], wanted: int) -> _Scale:
        fixed = [(self.printer.convert(at, axis.kind), label) for at, label in axis.ticks]
        known = [v for v in values if math.isfinite(v)] + [0.0] * axis.from_zero + [
            at for at, _ in fixed
        ] or [0.0]
        low, high = min(known), max(known)
        least = max(1e-3 * max(abs(low), abs(high)), 10.0 ** -self.printer.decimals(axis.kind))
        if high - low < least:
            low, high = low - 10 * least * (not axis.from_zero or low < 0), high + 10 * least
        if fixed:
            return _Scale(low, high, fixed)
        if axis is self.y and any(series.form in ("limit", "note") for series in self._series):
            room = 0.07 * (high - low) * (not axis.tight)
            low, high = low - room * (not axis.from_zero), high + room
        power = 10.0 ** math.floor(math.log10((high - low) / wanted))
        step = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= 1.3 * wanted)
        step = max(step, 1) if axis.kind == "count" else step
        if not axis.tight:
            low, high = math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        marks = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
        return _Scale(low, high, [(k * step, self.printer.digits(k * step, decimals)) for k in marks])

    def _legend(self, canvas: Canvas, left: float) -> float:
        """Returns where the plot starts."""
        x, y = left, 0.0
        for series in self._series:
            if not series.label or series.form in ("limit", "note", "tag"):
                continue
            label = shortened(series.label, 48)
            if not y or x + 22 + text_width(label, 7.5) > self.width:
                x, y = left, y + 10
            if series.form == "line":
                canvas.line([(x, y - 4.5), (x + 17, y - 4.5)], series.pen)
            elif series.form == "dots":
                canvas.dots([(x + 11, y - 4.5)], series.pen.colour, 2.2, series.corners)
            else:
                canvas.box(x + 5, y - 7.5, x + 17, y - 1.5, series.pen.colour)
            canvas.text(x + 20, y - 2, label, "start", size=7.5)
            x += 28 + text_width(label, 7.2)
        return y + 6

    def _draw(self, labels: Labels, place: Callable[[XY], XY], left: float, right: float) -> None:
        canvas = labels.canvas
        for series in self._series:
            if series.form == "line":
                labels.keep_clear([place(point) for point in series.points])
            elif series.form == "limit":
                level = place(series.points[0])[1]
                labels.keep_clear([(left, level), (right, level)])
        order = ("area", "bar", "limit", "line", "dots", "note", "tag")
        for form, shown, label, pen, corners in sorted(
            self._series, key=lambda series: order.index(series.form)
        ):
            points = [place(point) for point in shown]
            x, y = points[0]
            if form in ("area", "bar"):
                canvas.shapes([points], pen.colour, Pen(ACCENT, 0.5) if form == "bar" else None)
            elif form == "limit":
                canvas.line([(left, y), (right, y)], pen)
                shares = (0.5, 0.35, 0.65, 0.15, 0.85)
                labels.add_first(
                    [(left + share * (right - left), y + rise) for rise in (-2.6, 8) for share in shares],
                    label,
                    pen.colour,
                )
            elif form == "line":
                canvas.line(points, pen)
            elif form == "dots":
                canvas.dots(points, pen.colour, 2.0 if corners > 4 else 3.0, corners)
            else:
                half = text_width(label, 7.5) / 2
                beside = (
                    [(0, 2.5)]
                    if form == "tag"
                    else [(0, -4.5), (0, 10), (half + 4, 2.5), (-half - 4, 2.5), (0, -9)]
                )
                labels.add_first(
                    [(min(max(x + dx, left + half + 3), right - half + 8), y + dy) for dx, dy in beside],
                    label,
                )
