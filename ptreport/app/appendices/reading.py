"""Open an appended PDF, and find what the user must know about it."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from io import BytesIO
from typing import NamedTuple

import pikepdf
from pikepdf import Name, Pdf

from ptreport.app.appendices.archival import breach
from ptreport.core import limits
from ptreport.core.errors import InputError, KeyPath, Problem, quoted
from ptreport.core.words import Counted, Message
from ptreport.pipeline.project import Project
from ptreport.reading.files import FileError, InputFile
from ptreport.signing.contents import DAMAGE

_PRINT_AGAIN = "print it to a new PDF, and append that"
# Annotations that put nothing on the page, or that show what another one holds.
_UNPRINTED = (Name.Link, Name.Popup, Name.Widget)
_HIDDEN = 2


class Size(NamedTuple):
    """Of a page as a viewer shows it, in points."""

    width: float
    height: float


class Examined(NamedTuple):
    """`lost_comments` have no picture of their own to print. `breach` is why it would break PDF/A."""

    pages: tuple[Size, ...]
    is_signed: bool
    was_repaired: bool
    lost_comments: int
    breach: Message | None


def examined(project: Project) -> list[Examined]:
    """Of each appendix. One that cannot be printed is refused."""
    found, problems = [], []
    for index, appendix in enumerate(project.report.appendices):
        try:
            found.append(_contents(appendix.file))
        except FileError as error:
            problems.append(Problem(_path(index), f"{quoted(appendix.file.name)} {error.what}", error.remedy))
    if sum(len(contents.pages) for contents in found) > limits.APPENDED_PAGES:
        what = f"have more than {limits.APPENDED_PAGES} pages"
        problems.append(
            Problem(("report", "appendices"), what, "append only the pages that bear on this job")
        )
    if problems:
        raise InputError(problems)
    return found


def appendix_warnings(project: Project) -> Iterator[Problem]:
    for index, contents in enumerate(examined(project)):
        if contents.was_repaired:
            what = Message("the file is damaged, so its pages may be incomplete")
            yield Problem(_path(index), what, Message("look at every page, or get an intact copy"))
        if contents.lost_comments:
            what = Counted(
                "{count} comment is not printed, and stands only in the attached file",
                "{count} comments are not printed, and stand only in the attached file",
                contents.lost_comments,
            )
            yield Problem(_path(index), what, Message("print the file with its comments to a new PDF"))
        if contents.breach:
            what = Message("the package is not PDF/A, because {reason}", reason=contents.breach)
            yield Problem(_path(index), what, Message("save the file as PDF/A if the package must be one"))


@contextmanager
def opened(file: InputFile) -> Iterator[Pdf]:
    """With its stamps and filled-in fields drawn into the pages, since only those are taken over."""
    with Pdf.open(BytesIO(file.data)) as document:
        _flatten(document)
        yield document


def size_of(page: pikepdf.Page) -> Size:
    left, bottom, right, top = visible_box(page)
    unit = float(page.obj.get("/UserUnit", 1))
    width, height = unit * (right - left), unit * (top - bottom)
    return Size(height, width) if int(page.obj.get("/Rotate", 0)) % 180 == 90 else Size(width, height)


def visible_box(page: pikepdf.Page) -> tuple[float, float, float, float]:
    """What the crop box leaves of the paper. A box may name its corners in any order."""
    boxes = [[float(edge) for edge in list(box)] for box in (page.mediabox, page.cropbox)]
    left, bottom = (max(min(box[axis::2]) for box in boxes) for axis in (0, 1))
    right, top = (min(max(box[axis::2]) for box in boxes) for axis in (0, 1))
    return left, bottom, right, top


def _path(index: int) -> KeyPath:
    return "report", "appendices", index, "file"


@lru_cache(maxsize=128)
def _contents(file: InputFile) -> Examined:
    try:
        with Pdf.open(BytesIO(file.data)) as document:
            _refuse_unfit(document)
            is_signed = any(_is_signature(item) for item in document.objects)
            _flatten(document)
            sizes = tuple(size_of(page) for page in document.pages)
            if not all(3 <= side <= limits.PAGE_POINTS for size in sizes for side in size):
                raise FileError("has a page of no size, or one of more than 5 m", _PRINT_AGAIN)
            found = breach(document)
            was_repaired = bool(document.get_warnings())
            if was_repaired and not found:
                found = Message("the appended file is damaged")
            return Examined(sizes, is_signed, was_repaired, _lost_comments(document), found)
    except pikepdf.PasswordError:
        raise FileError("needs a password", "save a copy without one") from None
    except (*DAMAGE, IndexError):
        raise FileError("is not a PDF, or is damaged", "open it in a viewer, and save it again") from None


def _refuse_unfit(document: Pdf) -> None:
    if not 0 < len(document.pages) <= limits.APPENDED_PAGES:
        raise FileError(f"has {len(document.pages)} pages", f"append from 1 to {limits.APPENDED_PAGES} pages")
    # The pages of these two hold only a notice that a special viewer is needed.
    if "/Collection" in document.Root or document.Root.get("/NeedsRendering"):
        raise FileError("is a portfolio or a dynamic form, whose pages are not its content", _PRINT_AGAIN)
    room = limits.APPENDED_DRAWING_BYTES
    for item in document.objects:
        if isinstance(item, pikepdf.Stream) and item.get("/Subtype") != Name.Image:
            room -= _unpacked_size(item.read_raw_bytes(), room + 1)
            if room < 0:
                size = limits.APPENDED_DRAWING_BYTES // limits.MEGABYTE
                raise FileError(f"unpacks to more than {size} MB", "append fewer or simpler sheets")


def _unpacked_size(data: bytes, most: int) -> int:
    try:
        return len(zlib.decompressobj().decompress(data, most))
    except zlib.error:
        return len(data)


def _is_signature(item: object) -> bool:
    return isinstance(item, pikepdf.Dictionary) and item.get("/FT") == Name.Sig and "/V" in item


def _flatten(document: Pdf) -> None:
    document.generate_appearance_streams()
    document.flatten_annotations("all")


def _lost_comments(document: Pdf) -> int:
    left = (note for page in document.pages for note in page.obj.get("/Annots", pikepdf.Array()))
    return sum(
        isinstance(note, pikepdf.Dictionary)
        and note.get("/Subtype") not in _UNPRINTED
        and not int(note.get("/F", 0)) & _HIDDEN
        for note in left
    )
