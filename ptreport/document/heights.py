"""How high text and tables will stand on the page, in points, by the measures of the built-in stylesheet."""

from markupsafe import Markup

from ptreport.document.tables import PADDING, PAGE_WIDTH, Table
from ptreport.document.typefaces import ems

_TABLE_TYPE, _CAPTION_TYPE, _NOTE_TYPE = 8.3, 8.5, 7.8
_WIDTH = PAGE_WIDTH * _TABLE_TYPE
_LEADING, _TABLE_LEADING = 1.35, 1.22
# Above and below, together.
_AROUND_CAPTION, _AROUND_HEAD, _AROUND_ROW, _AROUND_NOTE = 11.0, 5.0, 3.6, 2.0


def text_height(text: str, size: float, leading: float = _LEADING) -> float:
    """Of a paragraph across the page."""
    return _lines(text, _WIDTH / size) * size * leading if text else 0.0


def table_height(table: Table) -> float:
    """With its caption and its note."""
    if not table:
        return 0.0
    whole = PAGE_WIDTH * table.percent / 100 / table.scale
    widths = [whole * head.percent / 100 - PADDING - 0.75 * (head.style == "t") for head in table.heads]
    line = _TABLE_TYPE * table.scale * _TABLE_LEADING
    heads = (
        _lines(head.title, width, bold=True) + bool(head.unit)
        for head, width in zip(table.heads, widths, strict=True)
    )
    rows = (max(map(_lines, row.cells, widths)) * line + _AROUND_ROW for row in table.rows)
    parts = (
        text_height(f"Table 1.1 {table.caption}", _CAPTION_TYPE) + _AROUND_CAPTION,
        line + _AROUND_HEAD if table.groups else 0.0,
        max(heads) * line + _AROUND_HEAD,
        *rows,
        text_height(table.note, _NOTE_TYPE) + _AROUND_NOTE,
    )
    return sum(parts)


def _lines(text: str, width: float, *, bold: bool = False) -> int:
    """`width` is in ems."""
    plain = text.striptags() if isinstance(text, Markup) else text
    count, used, space = 1, 0.0, ems(" ")
    for word in (ems(word, bold=bold) for word in plain.split(" ")):
        if used and used + word > width + 0.05:
            count, used = count + 1, 0.0
        used += word + space
    return count
