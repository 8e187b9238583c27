"""Charts as matplotlib draws them, and their geometry as it measures it."""

import io
from contextlib import contextmanager
from itertools import combinations

import numpy as np
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, Bbox

from ptreport.core.printing import Printer
from ptreport.document.chart import Axis, Chart
from ptreport.document.chart_style import chart_style
from ptreport.document.plot_figure import draw_plot
from ptreport.document.plotter import styled
from ptreport.document.typefaces import REGULAR, SEMIBOLD, WIDE, shipped_face
from ptreport.reading.files import InputFile

FACES = [
    shipped_face(REGULAR, "ptreport Sans"),
    shipped_face(SEMIBOLD, "ptreport Sans", weight=600),
    shipped_face(WIDE, "ptreport Wide"),
]


def chart(width=490, height=175):
    """Both axes are in metres, so a point is printed as it is given."""
    return Chart(Printer("SI"), Axis("Along", "length", tight=True), Axis("Up", "length"), width, height)


def style_file(text):
    return InputFile("house.mplstyle", text if isinstance(text, bytes) else text.encode())


class _Recorder(RendererSVG):
    """Notes the outline of the letters of each text that is really drawn."""

    def __init__(self, figure):
        super().__init__(figure.bbox.width, figure.bbox.height, io.StringIO())
        self.texts = []

    def draw_text(self, gc, x, y, s, prop, angle, ismath=False, mtext=None):
        assert not ismath
        corners = TextPath((0, 0), s.replace("$", "S"), prop=prop).vertices
        placed = Affine2D().rotate_deg(angle).translate(x, self.height - y).transform(corners)
        self.texts.append((mtext, Bbox([placed.min(axis=0), placed.max(axis=0)])))


@contextmanager
def drawn(plot, style=None):
    """The figure, and each text with the box around its letters."""
    with styled(chart_style(style and style_file(style)).settings, FACES):
        figure = draw_plot(plot)
        recorder = _Recorder(figure)
        figure.draw(recorder)
        yield figure, recorder.texts


def _strokes(path):
    """A line is broken at each point that is not a number."""
    parts = np.split(path.vertices, np.flatnonzero(np.isnan(path.vertices[:, 0])))
    return [Path(part[~np.isnan(part[:, 0])]) for part in parts]


def faults(plot, style=None):
    """Texts that are clipped, or that touch each other, a line, a dot or the edge of a bar."""
    with drawn(plot, style) as (figure, texts):
        (axes,) = figure.axes
        found = [
            f"{a.get_text()} on {b.get_text()}"
            for (a, one), (b, two) in combinations(texts, 2)
            if one.overlaps(two)
        ]
        for text, box in texts:
            if not (figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)):
                found.append(f"{text.get_text()} is clipped")
            if (text in axes.texts) != axes.bbox.overlaps(box):
                found.append(f"{text.get_text()} is on the wrong side of the axes")
            for line in axes.lines:
                path = line.get_transform().transform_path(line.get_path())
                if line.get_linestyle() == "None":
                    hit = box.padded(line.get_markersize() / 2).count_contains(path.vertices)
                elif line.get_zorder() == text.get_zorder():
                    hit = path.intersects_bbox(box.padded(-0.5), filled=False)
                else:
                    padded = box.padded(line.get_linewidth() / 2)
                    hit = any(part.intersects_bbox(padded, filled=False) for part in _strokes(path))
                if hit:
                    found.append(f"{text.get_text()} on a line")
            for bar in (patch for patch in axes.patches if patch.get_linewidth()):
                if bar.get_transform().transform_path(bar.get_path()).intersects_bbox(box, filled=False):
                    found.append(f"{text.get_text()} on a bar")
        printed = [text.get_text() for text, _ in texts if isinstance(text, Text)]
        labels = [series.label for series in plot.series if series.label]
        return found + [
            f"{label} is missing"
            for label in labels
            if not any(
                text == label or (text.endswith("…") and label.startswith(text[:-1])) for text in printed
            )
        ]
