"""The shipped fonts, and how wide a text is in them."""

import io
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ptreport.core.resources import TEMPLATES

REGULAR, ITALIC, SEMIBOLD, WIDE = (
    "SourceSans3-Regular",
    "SourceSans3-It",
    "SourceSans3-Semibold",
    "DejaVuSans",
)


class Face(NamedTuple):
    """An office's font has no `path`."""

    family: str
    weight: int
    style: str
    data: bytes
    path: Path | None = None


def shipped_face(name: str, family: str, weight: int = 400, style: str = "normal") -> Face:
    return Face(family, weight, style, shipped(name), _path(name))


@cache
def shipped(name: str) -> bytes:
    return _path(name).read_bytes()


@lru_cache(maxsize=8192)
def ems(text: str, *, bold: bool = False) -> float:
    """The sum of the characters' advances, before kerning.

    A character that only an office's font has counts as a full square, as Chinese and Japanese ones are.
    """
    main = _advances(SEMIBOLD if bold else REGULAR)
    return sum(main[c] if c in main else _advances(WIDE).get(c, 1.0) for c in text)


def _path(name: str) -> Path:
    return TEMPLATES / "fonts" / f"{name}.ttf"


@cache
def _advances(name: str) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(shipped(name)), lazy=True)
    # Reading the glyphs' real names would take longer than all the rest.
    font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
    metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
    advances = {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
    return advances | dict.fromkeys("\t\n", advances[" "])
