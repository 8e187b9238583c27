"""Share the forms out over pages, each of which has the notes and a place to sign."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ptreport.app.sheets.across import joined_columns, line_across
from ptreport.app.sheets.forms import FOOT_ROW, Form, KeptLines, Notice, wrapped

# Across and down, in points, inside the margins that sheets.css gives a sheet.
ROOM = {"A4": (773.0, 504.0), "Letter": (723.0, 521.0)}
UPRIGHT_ROOM = {"A4": (527.0, 751.0), "Letter": (544.0, 701.0)}
_TITLE, _SIGN_OFF, _SPARE = 22.0, 26.0, 6.0
_NOTE_TYPE, _NOTE_LINE = 7.5, 9.5
# A hand needs 6 mm.
LOWEST_ROW, _HIGHEST_ROW = 17.0, 28.0
# An upright page lists the many tendons of a floor, whose entries are short.
_LOWEST_UPRIGHT_ROW = 16.0
_LEAST_LINES, _LEAST_REMARKS = 4, 30.0


class FormPiece(NamedTuple):
    """What one page holds of a form: the text of each column, and its `light` and `heavy` rules as paths.

    The first columns may have no `texts`, and stand together in the lines of `across`.
    """

    form: Form
    texts: Sequence[str]
    height: float
    light: str
    heavy: str
    before: Sequence[Notice]
    after: Sequence[Notice]
    across: str

    @property
    def percents(self) -> list[float]:
        width = self.form.width
        return [round(100 * column.width / width, 3) for column in self.form.columns]

    @property
    def above_foot(self) -> float:
        """From the table's lower edge, across its border, up to its lines."""
        return FOOT_ROW * len(self.form.foot) + 0.9


class FormPage(NamedTuple):
    """Its lines are `row` high. Room that is left over is for `remarks`."""

    pieces: Sequence[FormPiece]
    row: float
    remarks: float
    notes: Sequence[str]
    is_upright: bool

    @property
    def half_row(self) -> float:
        return self.row / 2


class _Stretch(NamedTuple):
    """Some blocks of a form, from its line number `start`."""

    form: Form
    start: int
    blocks: Sequence[KeptLines]

    @property
    def lines(self) -> int:
        return sum(block.lines for block in self.blocks)

    @property
    def before(self) -> Sequence[Notice]:
        return () if self.start else self.form.before

    @property
    def after(self) -> Sequence[Notice]:
        is_last = self.start + self.lines == sum(block.lines for block in self.form.blocks)
        return self.form.after if is_last else ()

    @property
    def frame_height(self) -> float:
        return _frame_height(self.form, [*self.before, *self.after])


def _frame_height(form: Form, notices: Sequence[Notice]) -> float:
    return form.frame_height + sum(notice.height(form.width) for notice in notices)


def form_pages(
    forms: Sequence[Form], notes: Sequence[str], paper: str, *, is_upright: bool = False
) -> list[FormPage]:
    width, height = (UPRIGHT_ROOM if is_upright else ROOM)[paper]
    lowest = _LOWEST_UPRIGHT_ROW if is_upright else LOWEST_ROW
    note_lines = sum(wrapped(note, 0.98 * width / _NOTE_TYPE, bold=False) for note in notes)
    room = height - _TITLE - _SIGN_OFF - _SPARE - _NOTE_LINE * note_lines
    pages: list[list[_Stretch]] = []
    left = 0.0
    for form in forms:
        frame = _frame_height(form, [*form.before, *form.after])
        most = max(int((room - frame) / lowest), _LEAST_LINES)
        blocks, start = list(_no_longer_than(most, form.blocks)), 0
        here = int((left - frame) / lowest)
        # A form starts under another only if all of it fits there.
        if sum(block.lines for block in blocks) <= here:
            pages[-1].append(_Stretch(form, 0, blocks))
            left -= frame + lowest * pages[-1][-1].lines
            continue
        for share in _evenly(blocks, most):
            pages.append([_Stretch(form, start, share)])
            start += pages[-1][0].lines
        left = room - pages[-1][0].frame_height - lowest * pages[-1][0].lines
    return [FormPage(*_page(stretches, room, lowest), notes, is_upright) for stretches in pages]


def _no_longer_than(most: int, blocks: Sequence[KeptLines]) -> Iterator[KeptLines]:
    """Only a pull with more strokes than a page has lines is split."""
    for block in blocks:
        each = math.ceil(block.lines / math.ceil(block.lines / most))
        whole, rest = divmod(block.lines - 1, each)
        yield from [KeptLines(each)] * whole
        yield block._replace(lines=rest + 1)


def _evenly(blocks: Sequence[KeptLines], most: int) -> list[list[KeptLines]]:
    """On the fewest pages, and so that the last is not nearly empty."""
    pages = _filled(blocks, most)
    for fewer in range(most - 1, max(block.lines for block in blocks) - 1, -1):
        if len(tried := _filled(blocks, fewer)) > len(pages):
            break
        pages = tried
    return pages


def _filled(blocks: Sequence[KeptLines], most: int) -> list[list[KeptLines]]:
    pages: list[list[KeptLines]] = [[]]
    used = 0
    for block in blocks:
        if used + block.lines > most:
            pages.append([])
            used = 0
        pages[-1].append(block)
        used += block.lines
    return pages


def _page(stretches: Sequence[_Stretch], room: float, lowest: float) -> tuple[list[FormPiece], float, float]:
    """Its pieces, the height of a line, and the room for remarks."""
    room -= sum(stretch.frame_height for stretch in stretches)
    lines = sum(stretch.lines for stretch in stretches)
    row = min(max(int(2 * room / lines) / 2, lowest), _HIGHEST_ROW)
    spare = int(room - row * lines) - 6
    return [_piece(s, row) for s in stretches], row, spare if spare >= _LEAST_REMARKS else 0


def _piece(stretch: _Stretch, row: float) -> FormPiece:
    form, start, blocks = stretch
    lines = stretch.lines
    ends = accumulate(block.lines for block in blocks)
    heavy = [end for end, block in zip(ends, blocks, strict=True) if block.closes and end < lines]
    joined = joined_columns(form.columns) if form.is_long else []
    texts = ["\n".join((c.lines or c.dashes)[start : start + lines]).rstrip("\n") for c in form.columns]
    return FormPiece(
        form,
        texts=[""] * len(joined) + texts[len(joined) :],
        height=row * lines,
        light="".join(f"M0 {row * line:g}H900" for line in range(1, lines)),
        heavy="".join(f"M0 {row * line:g}H900" for line in heavy),
        before=stretch.before,
        after=stretch.after,
        across="\n".join(line_across(joined, start + line) for line in range(lines)) if joined else "",
    )
