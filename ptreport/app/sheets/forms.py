"""The tables that a crew fills in by hand. Lengths on paper are in points.

Each column is one block of lines under a grid of rules. With a cell for each entry, a blank record would take
longer to lay out than its whole package. So the sizes are worked out here, and sheets.css must keep to them.
"""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.words import say
from ptreport.document.typefaces import ems

TYPE, LINE = 8.5, 10.5
HEAD_TYPE, SMALLEST_HEAD_TYPE, HEAD_LINE = 7.0, 5.8, 8.0
PADDING, HEAD_PADDING = 7.0, 3.5
CAPTION, STEP_TITLE, FOOT_ROW = 19.0, 14.0, 15.0
# Room for a hand to write 1234, or 17 3/16.
HANDWRITING = {"SI": 32.0, "US": 40.0}
WIDEST_TEXT = 170.0
NOTICE_FRAME, NOTICE_BLANKS = 10.0, 20.0
STACKED_TYPE, WIDEST_STACKED = 7.5, 110.0


class FormColumn(NamedTuple):
    """It has `lines` of print, or is blank for the crew. A heavier rule stands before one that `opens`.

    One that `is_stacked` has two texts in each line, one above the other. A blank one may have `dashes`,
    a text for each line, which strike out those that have nothing to fill in.
    """

    title: str
    unit: str
    width: float
    lines: Sequence[str] = ()
    size: float = TYPE
    opens: bool = False
    is_result: bool = False
    is_stacked: bool = False
    dashes: Sequence[str] = ()
    is_number: bool = False


class Spanning(NamedTuple):
    """A cell of the head or the foot. Each of its `lines` says whether it is bold."""

    span: int
    lines: Sequence[tuple[str, bool]] = ()


class KeptLines(NamedTuple):
    """Lines that stay on one page, such as both ends of a pull. A heavier rule follows one that `closes`."""

    lines: int
    closes: bool = False


class Notice(NamedTuple):
    """A stage or a hold point, in a box across the page, with the titles of its `blanks`."""

    text: str
    blanks: Sequence[str]

    def height(self, width: float) -> float:
        lines = wrapped(self.text, 0.98 * (width - 2 * PADDING) / TYPE)
        return NOTICE_FRAME + LINE * lines + NOTICE_BLANKS * bool(self.blanks)


class Form(NamedTuple):
    """`facts` hold for all its lines. `steps` and `targets` stand above the columns' own heads.

    Under each step it has a row to fill in for each of the `foot`. Notices stand `before` its first page
    and `after` its last. One that `is_long` is set in the way that is fastest.
    """

    caption: str
    facts: str
    columns: Sequence[FormColumn]
    blocks: Sequence[KeptLines]
    steps: Sequence[Spanning] = ()
    targets: Sequence[Spanning] = ()
    foot: Sequence[str] = ()
    before: Sequence[Notice] = ()
    after: Sequence[Notice] = ()
    is_long: bool = False

    @property
    def width(self) -> float:
        return sum(column.width for column in self.columns)

    @property
    def head_type(self) -> float:
        """The size at which no word of the heads is broken."""
        fitting = ((c.width - HEAD_PADDING) / max(_longest_word(c.title), 0.1) for c in self.columns)
        return math.floor(10 * min(HEAD_TYPE, *fitting)) / 10

    @property
    def head_height(self) -> float:
        size = self.head_type
        lines = (wrapped(c.title, (c.width - HEAD_PADDING) / size) + bool(c.unit) for c in self.columns)
        return HEAD_LINE * max(lines) + 4

    @property
    def frame_height(self) -> float:
        """That of all but its lines."""
        height = CAPTION + LINE * wrapped(self.facts, self.width / TYPE) + self.head_height + 3
        if self.steps:
            height += STEP_TITLE + LINE * max(len(cell.lines) for cell in self.targets) + 4
        return height + FOOT_ROW * len(self.foot)


def blank(printer: Printer, title: str, unit: str = "", *, least: float = 0.0) -> FormColumn:
    return FormColumn(title, unit, max(HANDWRITING[printer.system], least, _head_width(title)))


def struck_out(column: FormColumn, is_used: Sequence[bool]) -> list[FormColumn]:
    """With a dash on each line that does not use the column, and none at all if no line does."""
    dashes = () if all(is_used) else ["" if used else "—" for used in is_used]
    return [column._replace(dashes=dashes)] if any(is_used) else []


def printed(title: str, lines: Sequence[str]) -> FormColumn:
    """A long text is set smaller, and never cut."""
    lines = [re.sub(r"[ \t\r\n\x85\u2028\u2029]+", " ", line) for line in lines]
    needed = text_width(set(lines))
    width = min(needed, WIDEST_TEXT)
    return FormColumn(
        title, "", max(width + PADDING, _head_width(title, HEAD_TYPE)), lines, TYPE * width / needed
    )


def stacked(upper: FormColumn, lower: FormColumn) -> FormColumn:
    """Two printed columns in the room of one."""
    title = f"{NO_BREAK}/\n".join(filter(None, (upper.title, lower.title)))
    needed = text_width({*upper.lines, *lower.lines})
    size = min(STACKED_TYPE, TYPE * WIDEST_STACKED / needed)
    width = max(needed * size / TYPE + PADDING, _head_width(title, HEAD_TYPE))
    lines = [f"{above}\n{below}" for above, below in zip(upper.lines, lower.lines, strict=True)]
    return FormColumn(title, upper.unit, width, lines, size, is_stacked=True)


def reading_columns(printer: Printer, titles: Iterable[str]) -> list[FormColumn]:
    return [blank(printer, title, printer.unit("elongation")) for title in titles]


def found_column(printer: Printer, title: str = "") -> FormColumn:
    """For an elongation that is held against printed limits."""
    return blank(printer, title or say("Elongation found"), printer.unit("elongation"))._replace(
        is_result=True
    )


def fitted(columns: Sequence[FormColumn], width: float) -> list[FormColumn]:
    """Spare room goes to the blank columns. Where room is short the print shrinks, and they do not."""
    in_print = sum(column.width for column in columns if column.lines)
    by_hand = sum(column.width for column in columns if not column.lines)
    if in_print + by_hand <= width:
        wider = (width - in_print) / by_hand
        return [c if c.lines else c._replace(width=c.width * wider) for c in columns]
    padding = PADDING * sum(bool(column.lines) for column in columns)
    scale = (width - by_hand - padding) / (in_print - padding)
    return [
        c._replace(width=(c.width - PADDING) * scale + PADDING, size=c.size * scale) if c.lines else c
        for c in columns
    ]


def text_width(texts: Iterable[str]) -> float:
    return max(1.0, *(1.02 * TYPE * ems(text, bold=True) for text in ("", *texts)))


def wrapped(text: str, width: float, *, bold: bool = True) -> int:
    """The number of lines that a text takes in a `width` of so many ems."""
    if "\n" in text:
        return sum(wrapped(line, width, bold=bold) for line in text.split("\n"))
    lines, used = 0, math.inf
    for word in text.split(" ") if text else ():
        length = ems(word, bold=bold)
        used += ems(" ") + length
        if used > width:
            more = max(1, math.ceil(length / width - 1e-6))
            lines, used = lines + more, length - (more - 1) * width
    return lines


def _longest_word(title: str) -> float:
    return 1.02 * max(ems(word, bold=True) for word in re.split("[ \n]", title))


def _head_width(title: str, size: float = SMALLEST_HEAD_TYPE) -> float:
    return min(size * _longest_word(title), 70.0) + HEAD_PADDING
