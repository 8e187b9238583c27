"""What a chart shows, as plain data in the printed units."""

import json
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ptreport.document.svg import XY, Pen

# In the order in which they are drawn.
Form = Literal["area", "bar", "limit", "line", "dots", "note", "tag"]


class Series(NamedTuple):
    """A tag is a note centred on its point.

    A limit has the two ends of each stretch over which it holds, or else one point, for its height alone.
    """

    form: Form
    points: Sequence[XY]
    label: str
    pen: Pen
    corners: int


class AxisScale(NamedTuple):
    """`named` ticks are the chapter's own, so a reader cannot guess one that is left out."""

    title: str
    unit: str
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    named: bool


class Plot(NamedTuple):
    """`width` and `height` are in points."""

    width: int
    height: int
    x: AxisScale
    y: AxisScale
    series: Sequence[Series]

    def texts(self) -> list[str]:
        """Every text that the chart prints."""
        titles = [with_unit_behind(scale.title, scale.unit) for scale in (self.x, self.y)]
        ticks = [label for scale in (self.x, self.y) for _, label in scale.ticks]
        return [text for text in (*(series.label for series in self.series), *ticks, *titles) if text]

    def to_json(self) -> str:
        return json.dumps(self, separators=(",", ":"))


def plot_from_json(text: str) -> Plot:
    width, height, x, y, series = json.loads(text)
    return Plot(
        width,
        height,
        AxisScale(*x),
        AxisScale(*y),
        [Series(form, points, label, Pen(*pen), corners) for form, points, label, pen, corners in series],
    )


def with_unit_behind(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title
