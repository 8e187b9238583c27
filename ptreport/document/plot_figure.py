"""One plot as a matplotlib figure, in the style that is in force."""

import math
from collections.abc import Sequence
from typing import get_args

from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from ptreport.document.chart import SHADES, SOLID
from ptreport.document.plot import Form, Plot, Series
from ptreport.document.plot_axes import DPI, Lettering, fit_axes
from ptreport.document.plot_labels import CLEARANCE, Extent, FreeSpace, LabelSpot
from ptreport.document.svg import ACCENT, DESCENT, GREY, INK, RED, WARM, XY, Pen, rectangle

# The place of each pen's colour in the style's cycle, and how much of patch.facecolor each shade has.
_CYCLE = {ACCENT: "C0", WARM: "C1", INK: "C2", GREY: "C3"}
_TINTS = {SHADES[0]: 0.10, SHADES[1]: 0.26}
# By the number of corners. Pointed shapes are made larger, to look as heavy as a circle.
_MARKERS = {3: ("^", 1.35), 4: ("D", 1.05)}
_IN_LEGEND = ("area", "line", "dots")
_ABOVE_GRID, _ZERO_LINE, _LABELS = 1, 2.4, 20


def draw_plot(plot: Plot) -> Figure:
    figure = Figure(figsize=(plot.width / DPI, plot.height / DPI), dpi=DPI)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axisbelow(True)
    entries = []
    for series in plot.series:
        if series.form in ("note", "tag"):
            continue
        artist = _artist(series, plot)
        artist.set(zorder=_ABOVE_GRID + get_args(Form).index(series.form), clip_on=False)
        axes.add_artist(artist)
        if series.label and series.form in _IN_LEGEND:
            entries.append((artist, series.label))
    if plot.y.low < 0 < plot.y.high:
        colour, width = rcParams["axes.edgecolor"], rcParams["axes.linewidth"]
        axes.axhline(0, color=colour, linewidth=width, zorder=_ZERO_LINE)
    _add_labels(axes, plot, fit_axes(figure, axes, plot, entries))
    # Not every reader finds a word that has a ligature in it.
    for text in figure.findobj(Text):
        text.set_fontfeatures(["-liga"])
    return figure


def _artist(series: Series, plot: Plot) -> Artist:
    pen = series.pen
    if series.form == "area":
        return Polygon(series.points, facecolor=_colour(pen.colour), edgecolor="none", linewidth=0)
    if series.form == "bar":
        return Polygon(series.points, facecolor=_colour(pen.colour), edgecolor=rcParams["patch.facecolor"])
    # matplotlib lifts the pen at a point that is not a number.
    points = [point for stroke in _strokes(series, plot) for point in ((math.nan, math.nan), *stroke)]
    xs, ys = zip(*points[1:], strict=True)
    if series.form == "dots":
        marker, size = _marker(series)
        return Line2D(
            xs,
            ys,
            linestyle="none",
            color=_colour(pen.colour),
            marker=marker,
            markersize=size,
            markeredgewidth=0,
        )
    # Dashes are given in line widths, so they grow with the line.
    dashes = tuple(float(length) / pen.width for length in pen.dashes.split())
    return Line2D(
        xs, ys, color=_colour(pen.colour), linewidth=_width(pen), linestyle=(0, dashes) if dashes else "-"
    )


def _strokes(series: Series, plot: Plot) -> Sequence[Sequence[XY]]:
    points = series.points
    if series.form != "limit":
        return [[*points, points[0]] if series.form == "bar" else points]
    if len(points) == 1:
        return [[(plot.x.low, points[0][1]), (plot.x.high, points[0][1])]]
    return list(zip(points[::2], points[1::2], strict=True))


def _width(pen: Pen) -> float:
    return float(pen.width * rcParams["lines.linewidth"] / SOLID.width)


def _marker(series: Series) -> tuple[str, float]:
    marker, factor = _MARKERS.get(series.corners, ("o", 1.0))
    return marker, factor * rcParams["lines.markersize"]


def _colour(built_in: str) -> str:
    """What the style has in place of a built-in colour."""
    if built_in in _TINTS:
        ground = _painted_over((1.0, 1.0, 1.0), to_rgba(rcParams["figure.facecolor"]), 1.0)
        ground = _painted_over(ground, to_rgba(rcParams["axes.facecolor"]), 1.0)
        return to_hex(_painted_over(ground, to_rgba(rcParams["patch.facecolor"]), _TINTS[built_in]))
    return to_hex(rcParams["lines.color"] if built_in == RED else _CYCLE.get(built_in, built_in))


def _painted_over(
    below: tuple[float, float, float], paint: tuple[float, float, float, float], share: float
) -> tuple[float, float, float]:
    """An opaque mixture, since printers treat transparency unevenly."""
    red, green, blue = (
        old + share * paint[3] * (new - old) for old, new in zip(below, paint[:3], strict=True)
    )
    return red, green, blue


def _add_labels(axes: Axes, plot: Plot, extent: Extent) -> None:
    labelled = [series for series in plot.series if series.label and series.form in ("limit", "note", "tag")]
    if not labelled:
        return
    space, lettering, taken = _free_space(axes, plot, extent), Lettering(rcParams["font.size"]), []
    areas = [Path(_on_paper(axes, series.points)) for series in plot.series if series.form == "area"]
    levels = [_on_paper(axes, series.points)[0][1] for series in plot.series if series.form == "limit"]
    # A limit's label can stand anywhere along its line, so it chooses last.
    for series in sorted(labelled, key=lambda series: series.form == "limit"):
        text = lettering.fitted(series.label, extent.right - extent.left - 8)
        point, size = _on_paper(axes, series.points)[0], (lettering.width(text), lettering.height)
        area = next((area for area in areas if area.contains_point(point)), None)
        if series.form == "limit":
            strokes = [_on_paper(axes, stroke) for stroke in _strokes(series, plot)]
            stretches = [(start[0], end[0]) for start, end in strokes]
            spot = space.beside_level(point[1], size, others=levels, stretches=stretches)
        elif series.form == "tag" and area:
            spot = space.within(area.contains_point, point, size)
        else:
            spot = space.beside_point(point, size)
        if spot:
            colour = _colour(series.pen.colour) if series.form == "limit" else rcParams["text.color"]
            _write(axes, text, spot, lettering, colour)
            taken.append(spot.extent.grown(CLEARANCE / 2))
    _break_grid(axes, extent, taken)


def _on_paper(axes: Axes, points: Sequence[XY]) -> list[XY]:
    return [(x, y) for x, y in axes.transData.transform(points).tolist()]


def _free_space(axes: Axes, plot: Plot, extent: Extent) -> FreeSpace:
    space = FreeSpace(extent)
    for series in plot.series:
        if series.form == "dots":
            space.add_dots(_on_paper(axes, series.points), 0.6 * _marker(series)[1])
        elif series.form == "note":
            space.add_named_points(_on_paper(axes, series.points))
        elif series.form in ("line", "limit", "bar"):
            space.add_lines(_on_paper(axes, stroke) for stroke in _strokes(series, plot))
    if plot.y.low < 0 < plot.y.high:
        space.add_line(_on_paper(axes, [(plot.x.low, 0), (plot.x.high, 0)]))
    return space


def _write(axes: Axes, text: str, spot: LabelSpot, lettering: Lettering, colour: str) -> None:
    x, baseline = spot.extent.centre[0], spot.extent.bottom + DESCENT * lettering.size
    artists: list[Artist] = [Text(x, baseline, text, color=colour, horizontalalignment="center")]
    if spot.leader_to:
        xs, ys = zip(spot.leader_to, spot.extent.nearest_to(spot.leader_to), strict=True)
        artists.append(Line2D(xs, ys, color=colour, linewidth=0.4))
    for artist in artists:
        artist.set(transform=IdentityTransform(), zorder=_LABELS, clip_on=False)
        axes.add_artist(artist)


def _break_grid(axes: Axes, plot: Extent, labels: Sequence[Extent]) -> None:
    """The grid is clipped around the labels. A white patch behind them would cut the watermark too."""
    around = plot.grown(2)
    outlines = [rectangle(around.left, around.top, around.right, around.bottom)]
    outlines += (rectangle(label.left, label.bottom, label.right, label.top) for label in labels)
    visible = Path.make_compound_path(*(Path([*outline, outline[0]], closed=True) for outline in outlines))
    for line in (*axes.get_xgridlines(), *axes.get_ygridlines()):
        line.set_clip_path(visible, IdentityTransform())
