"""Tables for the templates: units in the heads, numbers with equal decimals, widths worked out."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from html import unescape
from itertools import groupby, zip_longest
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import ABSENT, NO_BREAK, Printer
from ptreport.core.units import Kind
from ptreport.core.words import shown
from ptreport.document.typefaces import ems

# In ems of the table's type.
PAGE_WIDTH, SHEET_WIDTH, CARD_WIDTH = 59.0, 84.0, 36.0
PADDING, LONGEST_WORD, LONGEST_LINE = 1.05, 12.0, 36.0
# A few pairs of letters are kerned apart, and the widths are rounded to percentages.
SLACK = 1.01
_BOLD_ROWS, _BOLD_CELL = ("total", "marked"), re.compile('<b>|class="fail"')
_STAYS_TOGETHER = re.compile(r"\bx = |\bE[qc]\. ")

Value = float | str | None


class Column(NamedTuple):
    """With a `kind`, floats are converted and the unit is added to the head. Text passes as it is."""

    title: str
    kind: Kind | None = None
    group: str = ""
    extra: int = 0
    unit: str | None = None
    optional: bool = False
    may_break: bool = True
    least: float = 0.0


def numeric(title: str, unit: str = "", group: str = "", *, optional: bool = False) -> Column:
    """A right-aligned column whose cells come as text."""
    return Column(title, "count", group, unit=unit, optional=optional)


class Head(NamedTuple):
    """`style` is `n` for numbers, and `t` for text that needs air after a column of numbers."""

    title: str
    unit: str
    style: str
    percent: float


class PrintedRow(NamedTuple):
    cells: Sequence[str]
    style: str


@dataclass(frozen=True)
class Table:
    """`scale` shrinks the type of a table that would otherwise break its words."""

    caption: str
    heads: Sequence[Head]
    groups: Sequence[tuple[str, int]]
    rows: Sequence[PrintedRow]
    percent: float
    scale: float
    note: str

    def __bool__(self) -> bool:
        return bool(self.rows)


@dataclass
class TableBuilder:
    printer: Printer
    caption: str
    columns: Sequence[Column]
    width: float = PAGE_WIDTH
    rows: list[PrintedRow] = field(default_factory=list)

    def add(self, *values: Value, style: str = "") -> None:
        cells = [self._text(value, column) for value, column in zip(values, self.columns, strict=True)]
        self.rows.append(PrintedRow(cells, style))

    def done(self, note: str = "") -> Table:
        """An `optional` column with nothing in it is dropped."""
        keep = [
            i
            for i, column in enumerate(self.columns)
            if not column.optional or any(row.cells[i] not in ("", ABSENT) for row in self.rows)
        ]
        columns = [_said(self.columns[i]) for i in keep]
        rows = [PrintedRow([row.cells[i] for i in keep], row.style) for row in self.rows]
        units = [self.printer.unit(c.kind) if c.unit is None and c.kind else c.unit or "" for c in columns]
        styles = ["n" if c.kind else "t" if i and columns[i - 1].kind else "" for i, c in enumerate(columns)]
        groups = [(group, len(list(run))) for group, run in groupby(column.group for column in columns)]
        spans = [span for _, span in groups for _ in range(span)]
        needs = [
            _need(c, unit, style, {(row.cells[i], row.style) for row in rows}, spans[i])
            for i, (c, unit, style) in enumerate(zip(columns, units, styles, strict=True))
        ]
        widths = _shared_out(needs, self.width)
        heads = [
            Head(c.title, unit, style, round(100 * w / sum(widths), 2))
            for c, unit, style, w in zip(columns, units, styles, widths, strict=True)
        ]
        percent = 100 if sum(widths) > 0.5 * self.width else 65
        scale = min(1.0, math.floor(100 * self.width / sum(widths)) / 100)
        return Table(
            shown(self.caption),
            heads,
            groups if any(group for group, _ in groups) else [],
            rows,
            percent,
            scale,
            shown(note),
        )

    def _text(self, value: Value, column: Column) -> str:
        if isinstance(value, str):
            return unbroken(shown(value))
        if column.kind is None:
            return "" if value is None else str(value)
        return self.printer.number(value, column.kind, column.extra)


def table(
    printer: Printer, caption: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]], note: str = ""
) -> Table:
    builder = TableBuilder(printer, caption, columns)
    for row in rows:
        builder.add(*row)
    return builder.done(note)


def unbroken(text: str) -> str:
    """With no break inside such as "x = 5 m" and "Eq. 3.4"."""
    if isinstance(text, Markup):
        return text
    return _STAYS_TOGETHER.sub(lambda found: found[0].replace(" ", NO_BREAK), text)


def side_by_side(
    columns: Sequence[Column], rows: Sequence[Sequence[Value]]
) -> tuple[list[Column], list[Sequence[Value]]]:
    """A long and narrow table in two halves."""
    half, blank = (len(rows) + 1) // 2, ("",) * len(columns)
    pairs = zip_longest(rows[:half], rows[half:], fillvalue=blank)
    return [*columns, *columns], [(*left, *right) for left, right in pairs]


def _said(column: Column) -> Column:
    return column._replace(title=shown(column.title), group=shown(column.group))


def _need(
    column: Column, unit: str, style: str, cells: Collection[tuple[str, str]], span: int
) -> tuple[float, float]:
    """The width of a column's longest word, and the width at which nothing would wrap.

    Each cell comes with the style of its row. The title of its group lies over `span` columns.
    """
    texts = [_text_and_weight(cell, row) for cell, row in cells]
    words = texts if style == "n" else [(word, bold) for text, bold in texts for word in text.split(" ")]
    title, group = (_text_and_weight(head, "")[0] for head in (column.title, column.group))
    heads = [(word, True) for word in title.split(" ")]
    under_group = _widest((word, True) for word in group.split(" ")) / span
    least = max(column.least, under_group, _widest([*heads, (unit, False), *words]))
    least = min(least, LONGEST_WORD) if column.may_break else least
    wanted = max(least, min(_widest(texts), LONGEST_LINE), min(_widest([(title, True)]), 5))
    padding = PADDING + 0.75 * (style == "t")
    return least + padding, wanted + padding


def _text_and_weight(cell: str, row_style: str) -> tuple[str, bool]:
    if isinstance(cell, Markup):
        return unescape(re.sub("<[^>]*>", "", cell)), row_style in _BOLD_ROWS or bool(_BOLD_CELL.search(cell))
    return cell, row_style in _BOLD_ROWS


def _widest(texts: Iterable[tuple[str, bool]]) -> float:
    return SLACK * max((ems(text, bold=bold) for text, bold in texts), default=0.0)


def _shared_out(needs: Sequence[tuple[float, float]], width: float) -> list[float]:
    """Every column gets its longest word; what is left goes to those that would otherwise wrap.

    The renderer's own automatic layout measures each cell three times, which takes far longer.
    """
    least, wanted = (sum(column) for column in zip(*needs, strict=True))
    share = min(max((width - least) / (wanted - least), 0.0), 1.0) if wanted > least else 0.0
    return [(low + (high - low) * share) * (1 - 1e-9) for low, high in needs]
