"""Whether a file's pages can stand in a PDF/A-3b package. In doubt they cannot: a false claim is worse."""

from collections.abc import Iterator

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream

from ptreport.core.words import Message

_NO_FONT = Message("the appended file does not embed all its fonts")
_CMYK = Message("the appended file has CMYK colours")
_FEATURE = Message("the appended file uses a feature that PDF/A forbids")
_NOT_SHOWN = Message("the appended file has text and is not PDF/A itself, so its fonts may not comply")
_UNSURE = Message("the appended file has special colours or pictures and is not PDF/A itself")

_FONT_FILES = ("/FontFile", "/FontFile2", "/FontFile3")
_WITH_FONT_FILE = ("/Type1", "/MMType1", "/TrueType", "/CIDFontType0", "/CIDFontType2")
# Transfer functions, halftones, prepress links, other pictures for print, and content in other files.
_FORBIDDEN_KEYS = {"/TR", "/HT", "/HTP", "/OPI", "/Alternates", "/Ref", "/Subtype2", "/FFilter"}
_FORBIDDEN_NAMES = {"/LZWDecode", "/LZW", "/PS", "/Crypt"}
# PDF/A has rules for the inside of these, which only a validator can hold them to.
_UNSURE_NAMES = {"/JPXDecode", "/Separation", "/DeviceN"}


def breach(document: Pdf) -> Message | None:
    """The reason why the pages would break PDF/A, or might."""
    parts = list(_parts(document))
    names = {str(part) for part in parts if isinstance(part, Name)}
    entries = [part for part in parts if isinstance(part, Dictionary | Stream)]
    fonts = [entry for entry in entries if entry.get("/Type") == Name.Font or "/BaseFont" in entry]
    if not all(map(_is_embedded, fonts)):
        return _NO_FONT
    # The package's output intent is sRGB, whatever that of the file is.
    if names & {"/DeviceCMYK", "/CMYK"}:
        return _CMYK
    if names & _FORBIDDEN_NAMES or any(map(_is_forbidden, entries)):
        return _FEATURE
    if _declares_pdfa(document):
        return None
    return _NOT_SHOWN if fonts else _UNSURE if names & _UNSURE_NAMES else None


def _declares_pdfa(document: Pdf) -> bool:
    """Part 4 builds on PDF 2.0, and allows more than the package's part 3."""
    return document.open_metadata().pdfa_status[:1] in ("1", "2", "3")


def _is_embedded(font: Object) -> bool:
    if font.get("/Subtype") not in _WITH_FONT_FILE:
        return True
    return any(key in font.get("/FontDescriptor", Dictionary()) for key in _FONT_FILES)


def _is_forbidden(entry: Object) -> bool:
    return (
        # A soft mask's /TR is another thing, and allowed.
        (entry.get("/Type") != Name.Mask and any(key in entry for key in _FORBIDDEN_KEYS))
        or entry.get("/TR2", Name.Default) != Name.Default
        or bool(entry.get("/Interpolate", False))
        or (isinstance(entry, Stream) and "/F" in entry)
    )


def _parts(document: Pdf) -> Iterator[object]:
    """Every object that the pages draw with, and what their drawing commands name."""
    waiting: list[object] = []
    for page in document.pages:
        waiting += [page.obj.get("/Resources"), page.obj.get("/Group"), *_in_commands(page.obj)]
    seen = set()
    while waiting:
        part = waiting.pop()
        if isinstance(part, Object) and part.is_indirect:
            if part.objgen in seen:
                continue
            seen.add(part.objgen)
        yield part
        if isinstance(part, Array):
            waiting += list(part)
        elif isinstance(part, Dictionary | Stream):
            waiting += [inner for _, inner in part.items()]
            if isinstance(part, Stream) and "/BBox" in part and "/ShadingType" not in part:
                waiting += _in_commands(part)


def _in_commands(drawing: Object) -> Iterator[object]:
    for command in pikepdf.parse_content_stream(drawing, "k K cs CS BI ID EI"):
        if isinstance(command, pikepdf.ContentStreamInlineImage):
            yield command.iimage.obj
        elif str(command.operator) in ("k", "K"):
            yield Name.DeviceCMYK
        else:
            yield from command.operands
