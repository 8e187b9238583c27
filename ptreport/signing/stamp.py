"""The visible mark of a person's signature."""

import unicodedata
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp import BaseStamp, BaseStampStyle

from ptreport.core.words import Message, say
from ptreport.signing.lettering import SEMIBOLD, TextLine, can_draw, draw

LONG_NAME = 36
_SIGNED_BY = {
    "prepared": Message("Prepared and digitally signed by"),
    "checked": Message("Checked and digitally signed by"),
    "approved": Message("Approved and digitally signed by"),
}


def stamp(name: str, role: str, moment: datetime) -> BaseStampStyle:
    name = unicodedata.normalize("NFC", name)
    if not can_draw(name, SEMIBOLD):
        name = say("(see the certificate for the name)")
    parts = _halves(name) if len(name) > LONG_NAME else [name]
    lines = (
        TextLine(say(_SIGNED_BY[role]), 7.5, grey=0.25),
        *(TextLine(part, 11 if len(parts) == 1 else 9, SEMIBOLD) for part in parts),
        TextLine(f"{moment:%Y-%m-%d %H:%M %Z}", 7.5, grey=0.25),
    )
    return _Style(lines=lines)


def _halves(name: str) -> list[str]:
    spaces = [i for i, character in enumerate(name) if character == " "]
    if not spaces:
        return [name]
    middle = min(spaces, key=lambda i: abs(2 * i - len(name)))
    return [name[:middle], name[middle + 1 :]]


@dataclass(frozen=True)
class _Style(BaseStampStyle):
    lines: tuple[TextLine, ...] = ()

    def create_stamp(
        self, writer: BasePdfFileWriter, box: BoxConstraints, text_params: dict[str, Any]
    ) -> BaseStamp:
        return _Stamp(writer, self, box)


class _Stamp(BaseStamp):
    def render(self) -> bytes:
        return draw(self.style.lines, float(self.box.width), float(self.box.height))
