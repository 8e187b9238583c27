"""Lines of text as glyph outlines, which look the same in every viewer and suit PDF/A."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from ptreport.core.resources import TEMPLATES

REGULAR = "SourceSans3-Regular.ttf"
SEMIBOLD = "SourceSans3-Semibold.ttf"
FALLBACK = "DejaVuSans.ttf"
MARGIN = 4.0
LEADING = 1.25

Point = tuple[float, float]


@dataclass(frozen=True)
class TextLine:
    text: str
    size: float
    font: str = REGULAR
    grey: float = 0.0


class _Pen(BasePen):  # type: ignore[misc]
    """Writes PDF path operators; the base class turns quadratic curves into cubic ones."""

    def __init__(self, glyphs: Any) -> None:
        super().__init__(glyphs)
        self.operators: list[str] = []

    def _add(self, operator: str, *points: Point) -> None:
        self.operators.append("".join(f"{x:.0f} {y:.0f} " for x, y in points) + operator)

    def _moveTo(self, point: Point) -> None:
        self._add("m", point)

    def _lineTo(self, point: Point) -> None:
        self._add("l", point)

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self._add("c", first, second, end)

    def _closePath(self) -> None:
        self._add("h")


@dataclass(frozen=True)
class _Glyph:
    """Path operators that fill the glyph at a size of 1, and its advance."""

    drawing: str
    advance: float


@cache
def _font(name: str) -> Any:
    return TTFont(BytesIO((TEMPLATES / "fonts" / name).read_bytes()), lazy=True)


@cache
def _glyph(character: str, preferred: str) -> _Glyph | None:
    for font in map(_font, (preferred, FALLBACK)):
        if name := font.getBestCmap().get(ord(character)):
            glyphs = font.getGlyphSet()
            pen = _Pen(glyphs)
            glyphs[name].draw(pen)
            scale = 1 / font["head"].unitsPerEm
            drawing = f"q {scale:.8f} 0 0 {scale:.8f} 0 0 cm {' '.join(pen.operators)} f Q"
            return _Glyph(drawing if pen.operators else "", glyphs[name].width * scale)
    return None


def can_draw(text: str, font: str) -> bool:
    """Glyphs are set one by one from the left, which would garble right-to-left scripts."""
    return all(
        _glyph(character, font) and unicodedata.bidirectional(character) not in ("R", "AL")
        for character in text
    )


def draw(lines: Sequence[TextLine], width: float, height: float) -> bytes:
    """A content stream with the lines centred in a box, each shrunk if it would not fit."""
    natural = LEADING * sum(line.size for line in lines)
    shrink = min(1.0, max(height - MARGIN, height / 2) / natural)
    room = max(width - 2 * MARGIN, width / 2)
    top = (height + natural * shrink) / 2
    operators = []
    for line in lines:
        glyphs = [glyph for character in line.text if (glyph := _glyph(character, line.font))]
        length = sum(glyph.advance for glyph in glyphs)
        size = min(line.size * shrink, room / max(length, 1))
        pitch = LEADING * line.size * shrink
        x, y = (width - length * size) / 2, top - pitch / 2 - 0.3 * size
        operators.append(f"q {line.grey:.2f} g {size:.3f} 0 0 {size:.3f} {x:.2f} {y:.2f} cm")
        operators += (f"{glyph.drawing} 1 0 0 1 {glyph.advance:.4f} 0 cm" for glyph in glyphs)
        operators.append("Q")
        top -= pitch
    return "\n".join(operators).encode("ascii")
