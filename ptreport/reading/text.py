"""Bytes to text, for files as editors and spreadsheets save them."""

import codecs
import unicodedata

from ptreport.core.errors import Place, Problem, refuse
from ptreport.core.words import Message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Invisible characters that come with pasted text, and the old end-of-file mark.
_INVISIBLE = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ") | dict.fromkeys("\ufeff\u200b\u00ad\x1a", "")
)


def decode(data: bytes, file: str, warnings: list[Problem], *, keep_spaces: bool = False) -> str:
    """With `keep_spaces`, no-break spaces are taken as meant."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        place = Place(file, data.count(b"\n", 0, error.start) + 1, 1)
        text = data.decode("cp1252", errors="replace")
        if encoding or "\ufffd" in text:
            raise refuse((), "the file's text encoding cannot be read", "save it as UTF-8", place) from None
        what = Message("the file is not UTF-8, so it was read as Windows-1252 (Western European)")
        warnings.append(Problem((), what, Message("check accented letters, or save it as UTF-8"), place))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text if keep_spaces else text.translate(_INVISIBLE))
