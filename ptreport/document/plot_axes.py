"""A chart's axes and legend, fitted into its box by the size of their texts.

matplotlib's own layout engines draw each chart twice, and let ticks run into each other.
"""

import io
from collections.abc import Sequence
from itertools import pairwise

from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import IdentityTransform

from ptreport.document.plot import AxisScale, Plot, with_unit_behind
from ptreport.document.plot_labels import Extent
from ptreport.document.svg import ASCENT, DESCENT

# A figure is drawn at 72 dots to the inch, so that its pixels are points.
DPI = 72
EDGE, LEAST_RIGHT, LEAST_PLOT = 1.0, 9.0, 25.0


class NoRoomError(Exception):
    """The texts around the plot leave too little of the box for it."""


class Lettering:
    """Measures texts in one size of the style's font."""

    def __init__(self, size: float | str, weight: int | str | None = None) -> None:
        self.font = FontProperties(size=size, weight=weight)
        self.size = self.font.get_size_in_points()
        self.height = (ASCENT + DESCENT) * self.size
        self.renderer: RendererBase = RendererSVG(1, 1, io.StringIO())  # type: ignore[no-untyped-call]
        self._widths = {"": 0.0}

    def width(self, text: str) -> float:
        if text not in self._widths:
            self._widths[text] = self.renderer.get_text_width_height_descent(text, self.font, False)[0]
        return self._widths[text]

    def fitted(self, text: str, room: float, unit: str = "") -> str:
        """Cut short if it is wider than `room`. A unit always stays."""
        shown = text
        while text and self.width(with_unit_behind(shown, unit)) > room:
            text = text[: min(len(text) - 1, int(4 * room / self.size))].rstrip()
            shown = f"{text}…"
        return with_unit_behind(shown, unit)


def fit_axes(figure: Figure, axes: Axes, plot: Plot, entries: Sequence[tuple[Artist, str]]) -> Extent:
    """Add the legend, ticks and titles, and give the plot what is left of the box."""
    across, up = Lettering(rcParams["xtick.labelsize"]), Lettering(rcParams["ytick.labelsize"])
    titles = Lettering(rcParams["axes.labelsize"], rcParams["axes.labelweight"])
    title_room = EDGE + titles.height + rcParams["axes.labelpad"]
    x_gap = _tick_room(rcParams["xtick.direction"], rcParams["xtick.major.size"], rcParams["xtick.major.pad"])
    y_gap = _tick_room(rcParams["ytick.direction"], rcParams["ytick.major.size"], rcParams["ytick.major.pad"])

    left = title_room + max((up.width(label) for _, label in plot.y.ticks), default=0) + y_gap
    right = plot.width - LEAST_RIGHT
    if plot.x.ticks:
        last, label = plot.x.ticks[-1]
        beyond = (right - left) * (plot.x.high - last) / (plot.x.high - plot.x.low)
        right = min(right, plot.width - EDGE - across.width(label) / 2 + beyond / 2)
    x_ticks = _spaced(
        plot.x, right - left, [across.width(label) + across.size / 3 for _, label in plot.x.ticks]
    )
    upright = plot.x.named and len(x_ticks) < len(plot.x.ticks)
    # matplotlib hangs a label from the font's full ascent, which is a whole em.
    tick_height = (1 + DESCENT) * across.size
    if upright:
        spaced = _spaced(plot.x, right - left, [across.size * 1.1 for _ in plot.x.ticks])
        x_ticks = [(at, across.fitted(label, plot.height / 3)) for at, label in spaced]
        tick_height = max(across.width(label) for _, label in x_ticks)
    bottom = title_room + tick_height + x_gap
    top = plot.height - _legend(figure, plot, entries, left) - EDGE - 0.6 * up.size
    if min(right - left, top - bottom) < LEAST_PLOT:
        raise NoRoomError

    y_ticks = _spaced(plot.y, top - bottom, [up.size * 1.2 for _ in plot.y.ticks])
    axes.set_position(
        (left / plot.width, bottom / plot.height, (right - left) / plot.width, (top - bottom) / plot.height)
    )
    axes.set_xticks([at for at, _ in x_ticks], [label for _, label in x_ticks], rotation=90 if upright else 0)
    axes.set_yticks([at for at, _ in y_ticks], [label for _, label in y_ticks], va="center")
    axes.set_xlim(plot.x.low, plot.x.high)
    axes.set_ylim(plot.y.low, plot.y.high)

    title, middle = _title(plot.x, titles, (left + right) / 2, plot.width)
    axes.set_xlabel(title, va="baseline")
    axes.xaxis.set_label_coords(middle, EDGE + DESCENT * titles.size, IdentityTransform())
    title, middle = _title(plot.y, titles, (bottom + top) / 2, plot.height)
    axes.set_ylabel(title, va="baseline")
    axes.yaxis.set_label_coords(EDGE + ASCENT * titles.size, middle, IdentityTransform())
    return Extent(left, bottom, right, top)


def _tick_room(direction: str, size: float, pad: float) -> float:
    return pad + size * {"out": 1.0, "inout": 0.5, "in": 0.0}[direction]


def _spaced(scale: AxisScale, length: float, needs: Sequence[float]) -> list[tuple[float, str]]:
    """Every tick, or every second or third, so that each label has the points that it `needs`."""
    points = length / (scale.high - scale.low)
    ticks = list(zip(scale.ticks, needs, strict=True))
    for every in range(1, len(ticks)):
        pairs = pairwise(ticks[::every])
        if all(abs(b[0] - a[0]) * points >= (need_a + need_b) / 2 for (a, need_a), (b, need_b) in pairs):
            return list(scale.ticks[::every])
    return list(scale.ticks[:1])


def _title(scale: AxisScale, lettering: Lettering, middle: float, length: float) -> tuple[str, float]:
    """The title and its middle: that of the axis, unless it would then leave the box."""
    title = lettering.fitted(scale.title, length - 2 * EDGE, scale.unit)
    half = lettering.width(title) / 2 + EDGE
    return title, min(max(middle, half), length - half)


def _legend(figure: Figure, plot: Plot, entries: Sequence[tuple[Artist, str]], left: float) -> float:
    """Set the entries in rows above the plot. Returns the height that they take."""
    if not entries:
        return 0.0
    lettering = Lettering(rcParams["legend.fontsize"])
    border = 0.4 if rcParams["legend.frameon"] else 0.0
    handle = (rcParams["legend.handlelength"] + rcParams["legend.handletextpad"]) * lettering.size
    spacing = rcParams["legend.columnspacing"] * lettering.size
    room = plot.width - left - 2 * EDGE - 2 * border * lettering.size
    labels = [lettering.fitted(label, room - handle) for _, label in entries]

    def width(columns: int) -> float:
        widest = (max(map(lettering.width, labels[column::columns])) for column in range(columns))
        return float(sum(widest) + columns * handle + (columns - 1) * spacing)

    columns = next((count for count in range(len(labels), 1, -1) if width(count) <= room), 1)
    # matplotlib fills a legend column by column, and it is read row by row.
    order = sorted(range(len(labels)), key=lambda index: index % columns)
    legend = figure.legend(
        [entries[index][0] for index in order],
        [labels[index] for index in order],
        ncols=columns,
        loc="upper left",
        bbox_to_anchor=(left / plot.width, 1 - EDGE / plot.height),
        borderaxespad=0,
        borderpad=border,
        framealpha=1,
    )
    return float(legend.get_window_extent(lettering.renderer).height) + EDGE
