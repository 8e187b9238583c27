"""Boxes that keep a place in the pages for what is drawn elsewhere.

Each box holds a picture one pixel high whose pixels spell the box's name. In the PDF the drawing then takes
that picture's place, and so it is scaled, hidden, repeated and stacked just as the stylesheet and the
templates have it.
"""

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote

from markupsafe import Markup

if TYPE_CHECKING:
    import pikepdf


class Drawing(NamedTuple):
    """PDF commands that fill a rectangle from the origin. The `resources` lie in another file."""

    commands: bytes
    resources: "pikepdf.Object"
    width: float
    height: float


def box_picture(kind: str, number: int) -> Markup:
    """An SVG element that fills its parent."""
    pixels = _pixels(kind, number)
    return Markup(
        '<image width="100%" height="100%" preserveAspectRatio="none"'
        ' href="data:image/x-portable-graymap,{}"/>'
    ).format(quote(b"P5 %d 1 255 %s" % (len(pixels), pixels)))


def fill_boxes(document: "pikepdf.Pdf", kind: str, drawings: Sequence[Drawing]) -> None:
    """Put each drawing wherever the box of its number is printed."""
    import pikepdf

    by_pixels = {_pixels(kind, number): drawing for number, drawing in enumerate(drawings)}
    for item in list(document.objects):
        if not isinstance(item, pikepdf.Stream) or item.get("/Height") != 1:
            continue
        if item.get("/Filter") == "/FlateDecode" and (drawing := by_pixels.get(item.read_bytes())):
            _replace_picture(document, item, drawing)


def saved(document: "pikepdf.Pdf") -> bytes:
    """The file is saved once more before it is sealed, so nothing is compressed here."""
    import pikepdf

    output = io.BytesIO()
    document.save(
        output,
        compress_streams=False,
        stream_decode_level=pikepdf.StreamDecodeLevel.none,
        object_stream_mode=pikepdf.ObjectStreamMode.disable,
        deterministic_id=True,
        fix_metadata_version=False,
    )
    return output.getvalue()


def _pixels(kind: str, number: int) -> bytes:
    return f"ptreport {kind} {number}".encode()


def _replace_picture(document: "pikepdf.Pdf", picture: "pikepdf.Stream", drawing: Drawing) -> None:
    import pikepdf

    for key in set(picture.keys()) - {"/Type", "/Length"}:
        del picture[key]
    # A picture fills the unit square. A matrix of 1 / width would lose digits in the file.
    picture.write(b"%.9f 0 0 %.9f 0 0 cm\n%s" % (1 / drawing.width, 1 / drawing.height, drawing.commands))
    picture.Subtype = pikepdf.Name.Form
    picture.BBox = pikepdf.Array([0, 0, 1, 1])
    picture.Resources = document.copy_foreign(drawing.resources)
