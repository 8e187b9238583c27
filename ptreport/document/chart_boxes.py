"""The boxes that keep the charts' places while another process draws them, and how they are filled."""

import io
import re
from collections.abc import Sequence
from html import unescape
from itertools import count
from typing import TYPE_CHECKING

from markupsafe import Markup

from ptreport.document.boxes import Drawing, box_picture, fill_boxes, saved
from ptreport.document.plot import Plot

if TYPE_CHECKING:
    import pikepdf

_BOX = "chart"
_DESCRIBED = re.compile(r'<g data-plot="([^"]*)">')
_NUMBERED = re.compile(r'<g data-chart="(\d+)">.*?</g>')
_TAG = re.compile(r"<[^>]*>")
_ID = re.compile(r'(?<= id=")|(?<=href="#)|(?<=url\(#)')


def empty_box(plot: Plot) -> Markup:
    """An SVG that carries the plot. Its texts stand in it too, so that fonts are found for them."""
    texts = Markup("").join(Markup("<desc>{}</desc>").format(text) for text in plot.texts())
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt"'
        ' viewBox="0 0 {width} {height}"><g data-plot="{plot}">{texts}</g></svg>'
    ).format(width=plot.width, height=plot.height, plot=plot.to_json(), texts=texts)


def take_plots(html: str) -> tuple[str, list[str]]:
    """The HTML with a number in each box, and the plots that these stand for, as JSON."""
    numbers: dict[str, int] = {}

    def numbered(box: re.Match[str]) -> str:
        number = numbers.setdefault(box[1], len(numbers))
        return f'<g data-chart="{number}">{box_picture(_BOX, number)}'

    return _DESCRIBED.sub(numbered, html), [unescape(plot) for plot in numbers]


def fill_html(html: str, drawings: Sequence[bytes]) -> str:
    """Put matplotlib's SVG files into their boxes, each with ids that no other has."""
    places = count(1)

    def filled(box: re.Match[str]) -> str:
        svg, prefix = drawings[int(box[1])].decode(), f"chart{next(places)}-"
        # What comes before has a style rule, which would reach every drawing on the page.
        inside = svg[svg.index('<g id="figure_1"') : svg.rindex("</svg>")]
        inside = _TAG.sub(lambda tag: _ID.sub(prefix, tag[0]), inside)
        return f'<g stroke-linejoin="round">{inside}</g>'

    return _NUMBERED.sub(filled, html)


def fill_pdf(pdf: bytes, charts: bytes) -> bytes:
    """Put each page of `charts` wherever its box is printed."""
    import pikepdf

    with pikepdf.open(io.BytesIO(pdf)) as document, pikepdf.open(io.BytesIO(charts)) as drawn:
        _name_fonts(drawn)
        fill_boxes(document, _BOX, [_drawing(page) for page in drawn.pages])
        return saved(document)


def _drawing(page: "pikepdf.Page") -> Drawing:
    width, height = (float(size) for size in list(page.mediabox)[2:])
    return Drawing(page.obj.Contents.read_bytes(), page.obj.Resources, width, height)


def _name_fonts(charts: "pikepdf.Pdf") -> None:
    """Like the pages' fonts, so that one from the system would stand out in the PDF's list."""
    import pikepdf

    for item in charts.objects:
        for key in ("/BaseFont", "/FontName"):
            if isinstance(item, pikepdf.Dictionary) and key in item:
                item[key] = pikepdf.Name(str(item[key]).replace("+", "+ptreport-", 1))
