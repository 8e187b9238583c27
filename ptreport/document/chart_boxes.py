"""The boxes that keep the charts' places in the pages, and how they are filled.

The pages are laid out while another process draws the charts. Each box holds a picture one pixel high
whose pixels spell the chart's number. In the PDF the chart then takes that picture's place, and so
it is scaled, hidden, repeated and stacked just as the stylesheet and the templates have it.
"""

import io
import re
from collections.abc import Sequence
from html import unescape
from itertools import count
from typing import TYPE_CHECKING
from urllib.parse import quote

from markupsafe import Markup

from ptreport.document.plot import Plot

if TYPE_CHECKING:
    import pikepdf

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
        pixels = _pixels(number)
        picture = quote(b"P5 %d 1 255 %s" % (len(pixels), pixels))
        return (
            f'<g data-chart="{number}"><image width="100%" height="100%" preserveAspectRatio="none"'
            f' href="data:image/x-portable-graymap,{picture}"/>'
        )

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

    output = io.BytesIO()
    with pikepdf.open(io.BytesIO(pdf)) as document, pikepdf.open(io.BytesIO(charts)) as drawn:
        _name_fonts(drawn)
        pages = {_pixels(number): page for number, page in enumerate(drawn.pages)}
        for item in list(document.objects):
            if not isinstance(item, pikepdf.Stream) or item.get("/Height") != 1:
                continue
            if item.get("/Filter") == "/FlateDecode" and (page := pages.get(item.read_bytes())) is not None:
                _replace_picture(document, item, page)
        # The file is saved once more before it is sealed, so nothing is compressed here.
        document.save(
            output,
            compress_streams=False,
            stream_decode_level=pikepdf.StreamDecodeLevel.none,
            object_stream_mode=pikepdf.ObjectStreamMode.disable,
            deterministic_id=True,
            fix_metadata_version=False,
        )
    return output.getvalue()


def _pixels(number: int) -> bytes:
    return b"ptreport chart %d" % number


def _name_fonts(charts: "pikepdf.Pdf") -> None:
    """Like the pages' fonts, so that one from the system would stand out in the PDF's list."""
    import pikepdf

    for item in charts.objects:
        for key in ("/BaseFont", "/FontName"):
            if isinstance(item, pikepdf.Dictionary) and key in item:
                item[key] = pikepdf.Name(str(item[key]).replace("+", "+ptreport-", 1))


def _replace_picture(document: "pikepdf.Pdf", picture: "pikepdf.Stream", page: "pikepdf.Page") -> None:
    import pikepdf

    width, height = (float(size) for size in list(page.mediabox)[2:])
    for key in set(picture.keys()) - {"/Type", "/Length"}:
        del picture[key]
    # A picture fills the unit square. A matrix of 1 / width would lose digits in the file.
    picture.write(b"%.9f 0 0 %.9f 0 0 cm\n%s" % (1 / width, 1 / height, page.obj.Contents.read_bytes()))
    picture.Subtype = pikepdf.Name.Form
    picture.BBox = pikepdf.Array([0, 0, 1, 1])
    picture.Resources = document.copy_foreign(page.obj.Resources)
