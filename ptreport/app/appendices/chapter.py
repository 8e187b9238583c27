"""A chapter for each appendix, with an empty box for each of its pages."""

import posixpath
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from markupsafe import Markup

from ptreport.app.appendices.reading import Size, examined
from ptreport.core.words import say
from ptreport.document.boxes import box_picture
from ptreport.document.package import Chapter
from ptreport.pipeline.project import Project

BOX = "appended page"
_PAPERS = {"A4": Size(595.28, 841.89), "Letter": Size(612, 792)}
# In points: the page's margins with the caption, and what the first page needs for its heading and its note.
_AROUND = Size(104, 142)
_HEADING_ON_NARROW, _HEADING_ON_WIDE = 116, 96
# Letter and Legal go on A4, and the other way round. A larger sheet keeps its own paper.
_LIKE_PAPER = 1.25


class AppendedPage(NamedTuple):
    """`paper` is that of the package's page, and `size` that of the `picture` on it."""

    paper: Size
    size: Size
    caption: str
    picture: Markup


def chapters(project: Project, *, with_pages: bool) -> Iterator[Chapter]:
    boxes = count()
    for appendix, contents, letter in zip(
        project.report.appendices, examined(project), _letters(), strict=False
    ):
        total, paper = len(contents.pages), _PAPERS[project.paper]
        pages = [_page(size, paper, n, total, next(boxes)) for n, size in enumerate(contents.pages, 1)]
        context = {
            "file": posixpath.basename(appendix.file.name),
            "page_count": total,
            "is_signed": contents.is_signed,
            "pages": pages if with_pages else [],
        }
        title = say("Appendix: {title}", title=appendix.title)
        yield Chapter("appendix", title, [], context, letter=letter)


def _letters() -> Iterator[str]:
    return ("".join(letters) for length in (1, 2) for letters in product(ascii_uppercase, repeat=length))


def _page(original: Size, usual: Size, number: int, total: int, box: int) -> AppendedPage:
    if max(original) > _LIKE_PAPER * usual.height and min(original) > _LIKE_PAPER * usual.width:
        paper = original
    else:
        paper = Size(usual.height, usual.width) if original.width > original.height else usual
    width, height = paper.width - _AROUND.width, paper.height - _AROUND.height
    if number == 1:
        height -= _HEADING_ON_WIDE if paper.width > paper.height else _HEADING_ON_NARROW
    percent = max(int(100 * min(1, width / original.width, height / original.height)), 1)
    caption = say(
        "Page {number} of {total}, at {percent} % of its size", number=number, total=total, percent=percent
    )
    size = Size(*(round(side * percent / 100, 2) for side in original))
    picture = Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" width="{0}pt" height="{1}pt" viewBox="0 0 {0} {1}">{2}</svg>'
    ).format(*size, box_picture(BOX, box))
    return AppendedPage(Size(*(round(side, 2) for side in paper)), size, caption, picture)
