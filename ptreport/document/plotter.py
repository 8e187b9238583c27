"""Draws a document's charts with matplotlib, in a process of its own wherever one can be started.

There matplotlib reads no matplotlibrc and none of the system's fonts, and a calling script's own use of
it is not touched.
"""

import io
import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ptreport.core.errors import Problem, refuse
from ptreport.core.resources import TEMPLATES
from ptreport.document.plot import Plot, plot_from_json
from ptreport.document.typefaces import Face
from ptreport.reading.files import InputFile

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Latin, Greek and Cyrillic letters, punctuation and signs: each is one glyph, whatever stands beside it.
_PLAIN_TEXT = re.compile(
    "[ -\u00ac\u00ae-\u02ff\u0370-\u0482\u1e00-\u200a\u2010-\u2027\u202f-\u205f\u2070-\u20cf\u2100-\u27ff]*"
)


class ChartJob(NamedTuple):
    """`plots` are as JSON, and `style` is the office's."""

    plots: Sequence[str]
    faces: Sequence[Face]
    style: InputFile | None
    form: Literal["pdf", "svg"]


class DrawnCharts(NamedTuple):
    """One PDF with a page for each chart, or an SVG file for each. The warnings are about the style."""

    files: Sequence[bytes]
    warnings: Sequence[Problem]


def load_matplotlib() -> None:
    """Import it apart from the user's settings. This changes the environment, so it is for a worker only."""
    from platformdirs import user_cache_path

    for name in ("MATPLOTLIBRC", "MPLBACKEND"):
        os.environ.pop(name, None)
    # If this folder cannot be written, matplotlib takes a temporary one.
    os.environ["MPLCONFIGDIR"] = str(user_cache_path("ptreport", appauthor=False) / "matplotlib")
    # NumPy would start a thread for each core, which only takes time here.
    os.environ |= {"MPL_IGNORE_SYSTEM_FONTS": "1", "OPENBLAS_NUM_THREADS": "1"}
    # A matplotlibrc in the working folder would be read first.
    with chdir(TEMPLATES):
        import_module("ptreport.document.plot_figure")
    # It would hide the package's fonts as well.
    del os.environ["MPL_IGNORE_SYSTEM_FONTS"]


def draw_charts(job: ChartJob) -> DrawnCharts:
    from ptreport.document.chart_style import chart_style
    from ptreport.document.plot_axes import NoRoomError
    from ptreport.document.plot_figure import draw_plot

    style, plots = chart_style(job.style), [plot_from_json(plot) for plot in job.plots]
    # The PDF writer reads both keys.
    embedding = dict.fromkeys(("pdf.fonttype", "ps.fonttype"), _font_type(plots, job.faces))
    with styled(style.settings | embedding, job.faces):
        try:
            figures = [draw_plot(plot) for plot in plots]
        except NoRoomError:
            if job.style is None:
                raise
            what = "the type and the gaps around a chart leave no room for its curves"
            raise refuse(("office", "chart_style"), what, "make them smaller") from None
        files = [_svg(figure) for figure in figures] if job.form == "svg" else _pdf(figures)
    return DrawnCharts(files, style.warnings)


@contextmanager
def styled(settings: dict[str, Any], faces: Sequence[Face]) -> Iterator[None]:
    """Have matplotlib use these settings and know these fonts alone, and put its own back afterwards."""
    from matplotlib import rc_context
    from matplotlib.font_manager import fontManager

    own: dict[Any, Any] = settings | {"font.family": list(dict.fromkeys(face.family for face in faces))}
    known, log = fontManager.ttflist, logging.getLogger("matplotlib.font_manager")
    level = log.level
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, rc_context(own):
        try:
            # It warns that the fallback fonts have no bold.
            log.setLevel(logging.ERROR)
            entries = []
            for number, face in enumerate(faces):
                path = face.path or Path(folder, f"{number}.ttf")
                if not face.path:
                    path.write_bytes(face.data)
                fontManager.ttflist = []
                fontManager.addfont(path)
                entry = fontManager.ttflist[0]
                entries.append(replace(entry, name=face.family, weight=face.weight, style=face.style))
            fontManager.ttflist = entries
            yield
        finally:
            fontManager.ttflist = known
            log.setLevel(level)


def _font_type(plots: Sequence[Plot], faces: Sequence[Face]) -> int:
    """TrueType (42), which viewers show best, or else glyphs as small drawings (3). Both can be searched.

    matplotlib's TrueType would break PDF/A for a font with PostScript outlines, or for joined letters.
    """
    is_plain = all(_PLAIN_TEXT.fullmatch(text) for plot in plots for text in plot.texts())
    return 42 if is_plain and not any(face.data.startswith(b"OTTO") for face in faces) else 3


def _svg(figure: "Figure") -> bytes:
    output = io.BytesIO()
    figure.savefig(output, format="svg", metadata={"Date": None})
    return output.getvalue()


def _pdf(figures: Sequence["Figure"]) -> list[bytes]:
    """As pages of one file they share their fonts."""
    from matplotlib.backends.backend_pdf import PdfPages

    output = io.BytesIO()
    with PdfPages(output, metadata={"CreationDate": None}) as pages:
        for figure in figures:
            pages.savefig(figure)
    return [output.getvalue()] if figures else []
