"""Line, area, point and bar charts. A chapter says here what one shows, and matplotlib draws it later.

Series differ in dash and shape as well as colour, so that they survive a greyscale printer. The colours
and widths of the pens are those of the built-in style; an office's style replaces them in charts.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import Printer
from ptreport.core.units import Kind
from ptreport.core.words import shown
from ptreport.document.chart_boxes import empty_box
from ptreport.document.plot import AxisScale, Form, Plot, Series
from ptreport.document.svg import ACCENT, FULL_WIDTH, GREY, INK, PALE, RED, WARM, XY, Pen, rectangle

SOLID, DASHED, DOTTED, CHAIN = (
    Pen(ACCENT, 1.4),
    Pen(WARM, 1.1, "5 2.5"),
    Pen(GREY, 1.1, "1.2 2"),
    Pen(INK, 0.9, "7 2 1.5 2"),
)
FINE = Pen(INK, 0.7)
PENS = (SOLID, DASHED, CHAIN, DOTTED, FINE, Pen(WARM, 0.7))
LIMIT = Pen(RED, 0.7, "3 2")
SHADES = (PALE, "#c2d3e3")
ROUND = 10
# In points: what a label needs above or below the data, and about what the legend and the axis take.
_LABEL_ROOM, _AROUND_THE_PLOT = 13, 45
# An axis runs on to the next tick if that is at most this share of a step beyond the data.
_TIGHT_REACH, _LOOSE_REACH = 0.05, 0.85


class Axis(NamedTuple):
    """`ticks` fixes the places, in SI, and the labels. `tight` stops the axis at the data."""

    title: str
    kind: Kind
    from_zero: bool = False
    tight: bool = False
    ticks: Sequence[tuple[float, str]] = ()


@dataclass(frozen=True)
class Figure:
    """A chart's `svg` is an empty box, which is filled when the document is written."""

    caption: str
    svg: Markup


class Chart:
    """Takes SI values. `width` and `height` are in points."""

    def __init__(
        self, printer: Printer, x: Axis, y: Axis, width: int = FULL_WIDTH, height: int = 185
    ) -> None:
        self.printer, self.x, self.y, self.width, self.height = printer, x, y, width, height
        self._series: list[Series] = []

    def line(self, points: Iterable[XY], label: str = "", pen: Pen = SOLID) -> None:
        self._add("line", points, label, pen)

    def area(self, outline: Iterable[XY], fill: str = PALE, label: str = "") -> None:
        self._add("area", outline, label, Pen(fill))

    def dots(self, points: Iterable[XY], label: str = "", colour: str = ACCENT, corners: int = ROUND) -> None:
        """Three `corners` make triangles, four diamonds, and more circles."""
        self._add("dots", points, label, Pen(colour), corners)

    def bar(self, left: float, right: float, low: float, high: float, fill: str = SHADES[1]) -> None:
        self._add("bar", rectangle(left, high, right, low), "", Pen(fill))

    def limit(self, y: float, label: str, pen: Pen = LIMIT, *, over: Sequence[XY] | None = None) -> None:
        """A level line with its label: across the chart, or only `over` stretches from one x to another."""
        xs = [0.0] if over is None else [x for stretch in over for x in stretch]
        self._add("limit", [(x, y) for x in xs], label, pen)

    def note(self, x: float, y: float, text: str, *, centred: bool = False) -> None:
        """A text beside a point, or `centred` on it to name the area in which it lies."""
        self._add("tag" if centred else "note", [(x, y)], text, Pen())

    def figure(self, caption: str) -> Figure:
        return Figure(caption, empty_box(self.plot()))

    def plot(self) -> Plot:
        """All that has been added, with the axes fitted to it."""
        xs = [x for series in self._series if series.form != "limit" for x, _ in series.points]
        ys = [y for series in self._series for _, y in series.points]
        if ys and not self.y.tight:
            spread = max(*ys, 0) - min(*ys, 0) if self.y.from_zero else max(ys) - min(ys)
            ys += self._label_heights(
                room=spread * _LABEL_ROOM / (self.height - _AROUND_THE_PLOT - _LABEL_ROOM)
            )
        return Plot(
            self.width,
            self.height,
            self._scale(self.x, xs, steps=9 if self.width > 300 else 5),
            self._scale(self.y, ys, steps=5),
            tuple(self._series),
        )

    def _add(self, form: Form, points: Iterable[XY], label: str, pen: Pen, corners: int = ROUND) -> None:
        convert = self.printer.convert
        printed = [
            (float(convert(x, self.x.kind)), float(convert(y, self.y.kind)))
            for x, y in points
            if math.isfinite(x) and math.isfinite(y)
        ]
        series = Series(form, printed, _one_line(label), pen, corners)
        # Several checks may have one limit.
        if printed and not (form == "limit" and series in self._series):
            self._series.append(series)

    def _label_heights(self, room: float) -> Iterator[float]:
        """How far the labels may reach: above a limit, and to either side of a note's point."""
        for series in self._series:
            y = series.points[0][1]
            if series.label and series.form in ("limit", "note"):
                yield y + room
            if series.form == "note" and not self.y.from_zero:
                yield y - room
            # A limit must not hide in the axis.
            if series.form == "limit" and y < 0:
                yield y - room / 4

    def _scale(self, axis: Axis, values: list[float], *, steps: int) -> AxisScale:
        """About so many round steps over the values."""
        title, unit = _one_line(axis.title), self.printer.unit(axis.kind)
        named = [(float(self.printer.convert(at, axis.kind)), _one_line(label)) for at, label in axis.ticks]
        known = [*values, *(at for at, _ in named)]
        if axis.from_zero or not known:
            known.append(0.0)
        low, high = min(known), max(known)
        least = max(1e-3 * max(abs(low), abs(high)), 10.0 ** -self.printer.decimals(axis.kind))
        if high - low < least:
            low, high = low if axis.from_zero and low == 0 else low - 10 * least, high + 10 * least
        if named:
            return AxisScale(title, unit, low, high, [tick for tick in named if tick[1]], named=True)
        power = 10.0 ** math.floor(math.log10((high - low) / steps))
        step = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= 1.3 * steps)
        if axis.kind == "count":
            step = max(step, 1)
        reach = _TIGHT_REACH if axis.tight else _LOOSE_REACH
        low, high = -_up_to_a_tick(-low, step, reach), _up_to_a_tick(high, step, reach)
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        marks = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
        ticks = [(k * step, self.printer.digits(k * step, decimals)) for k in marks]
        return AxisScale(title, unit, low, high, ticks, named=False)


def _up_to_a_tick(end: float, step: float, reach: float) -> float:
    tick = math.ceil(end / step - 1e-6) * step
    return tick if tick - end <= reach * step else end


def _one_line(text: str) -> str:
    return re.sub(r"[\t\n\r]+", " ", shown(text))
