"""The package's fonts, and the characters that they cannot print."""

import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from html import unescape
from typing import Any

from ptreport.core.errors import InputError, KeyPath, Place, Problem, refuse
from ptreport.document.typefaces import ITALIC, REGULAR, SEMIBOLD, WIDE, Face, shipped_face
from ptreport.pipeline.project import Project

# Printed by the program itself and known to be in the main font, so most builds read no font table.
_OWN = frozenset("\n\t\u00a0\u202f\u2007−–—×·°²³⁴⁻¹µ±≤≥√…’‘“”′″Δαβγεηθκμρσφωπ") | frozenset(
    map(chr, range(32, 127))
)
_NOT_TEXT = re.compile(r"<style.*?</style>|<[^>]*>", re.DOTALL)


def faces_for(html: str, project: Project) -> list[Face]:
    """The fonts that this text needs. A character that none of them has is an input error."""
    faces = [
        shipped_face(REGULAR, "ptreport Sans"),
        shipped_face(ITALIC, "ptreport Sans", style="italic"),
        shipped_face(SEMIBOLD, "ptreport Sans", weight=600),
    ]
    lacking = {c for c in set(unescape(_NOT_TEXT.sub("", html))) - _OWN if unicodedata.category(c) != "Cf"}
    if lacking:
        faces.append(shipped_face(WIDE, "ptreport Wide"))
        lacking = _not_in(faces[0].data, lacking)
        lacking = lacking and _not_in(faces[-1].data, lacking)
    for index, font in enumerate(project.office.fonts):
        try:
            lacking = _not_in(font.data, lacking)
        except Exception:  # fontTools reports a damaged file with whatever its parsers raise
            raise refuse(
                ("office", "fonts", index), "is not a readable font", "give a .ttf or .otf file"
            ) from None
        faces.append(Face(f"ptreport Office {index + 1}", 400, "normal", font.data))
    if lacking:
        raise InputError(project.source.placed(_unprintable(project, sorted(lacking))))
    return faces


def _not_in(font: bytes, characters: set[str]) -> set[str]:
    from fontTools.ttLib import TTFont

    covered = TTFont(io.BytesIO(font), lazy=True).getBestCmap()
    return {character for character in characters if ord(character) not in covered}


def _unprintable(project: Project, characters: Sequence[str]) -> Iterator[Problem]:
    remedy = "replace it, or name a font that has it under office.fonts"
    left = set(characters)
    for path, text in _texts(project.source.tree, ()):
        if found := [character for character in characters if character in text]:
            left -= set(found)
            yield Problem(path, f"no font has {_named(found)}", remedy)
    for name, file in project.source.inputs.items():
        lines = file.data.decode("utf-8", "ignore").split("\n") if left else []
        for number, line in enumerate(lines, 1):
            if found := sorted(left.intersection(line)):
                left -= set(found)
                yield Problem(
                    (), f"no font has {_named(found)}", remedy, Place(name, number, line.index(found[0]) + 1)
                )
    if left:
        yield Problem((), f"no font has {_named(sorted(left))}, which one of the input files holds", remedy)


def _named(characters: Sequence[str]) -> str:
    named = ", ".join(f"'{character}' (U+{ord(character):04X})" for character in characters[:4])
    return f"{named}, ..." if len(characters) > 4 else named


def _texts(node: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(node, str):
        yield path, node
    elif node is not None:
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield (*path, key), str(key)
            yield from _texts(child, (*path, key))
