"""Tables for the templates: units in the heads, numbers with equal decimals, widths worked out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ptreport.printing import ABSENT, Printer

# In characters of the table's type.
PAGE_WIDTH = 118
PADDING = 2.4
LONGEST_WORD = 26

Value = float | str | None


class Column(NamedTuple):
    """With a `kind`, floats are converted and the unit is added to the head. Text passes as it is."""

    title: str
    kind: str | None = None
    group: str = ""
    extra: int = 0
    unit: str | None = None
    optional: bool = False


def numeric(title: str, unit: str = "", group: str = "", *, optional: bool = False) -> Column:
    """A right-aligned column whose cells come as text."""
    return Column(title, "count", group, unit=unit, optional=optional)


class Head(NamedTuple):
    title: str
    unit: str
    is_number: bool
    percent: float


class Row(NamedTuple):
    cells: Sequence[str]
    style: str


@dataclass(frozen=True)
class Table:
    caption: str
    heads: Sequence[Head]
    groups: Sequence[tuple[str, int]]
    rows: Sequence[Row]
    percent: float
    note: str

    def __bool__(self) -> bool:
        return bool(self.rows)


@dataclass
class TableBuilder:
    printer: Printer
    caption: str
    columns: Sequence[Column]
    rows: list[Row] = field(default_factory=list)

    def add(self, *values: Value, style: str = "") -> None:
        cells = [
            self._text(value, column) for value, column in zip(values, self.columns, strict=True)
        ]
        self.rows.append(Row(cells, style))

    def done(self, note: str = "") -> Table:
        """An `optional` column with nothing in it is dropped."""
        keep = [
            i
            for i, column in enumerate(self.columns)
            if not column.optional or any(row.cells[i] not in ("", ABSENT) for row in self.rows)
        ]
        columns = [self.columns[i] for i in keep]
        rows = [Row([row.cells[i] for i in keep], row.style) for row in self.rows]
        units = [
            self.printer.unit(c.kind) if c.unit is None and c.kind else c.unit or ""
            for c in columns
        ]
        widths = _widths(
            [(column.title, unit) for column, unit in zip(columns, units, strict=True)],
            rows,
            [bool(c.kind) for c in columns],
        )
        heads = [
            Head(c.title, unit, bool(c.kind), round(100 * w / sum(widths), 2))
            for c, unit, w in zip(columns, units, widths, strict=True)
        ]
        groups = [
            (group, len(list(run))) for group, run in groupby(column.group for column in columns)
        ]
        percent = 100 if sum(widths) > 0.5 * PAGE_WIDTH else 65
        return Table(
            self.caption,
            heads,
            groups if any(group for group, _ in groups) else [],
            rows,
            percent,
            note,
        )

    def _text(self, value: Value, column: Column) -> str:
        if isinstance(value, str):
            return value
        if column.kind is None:
            return "" if value is None else str(value)
        return self.printer.number(value, column.kind, column.extra)


def table(
    printer: Printer,
    caption: str,
    columns: Sequence[Column],
    rows: Iterable[Sequence[Value]],
    note: str = "",
) -> Table:
    builder = TableBuilder(printer, caption, columns)
    for row in rows:
        builder.add(*row)
    return builder.done(note)


def _widths(
    heads: Sequence[tuple[str, str]], rows: Sequence[Row], is_number: Sequence[bool]
) -> list[float]:
    """Every column gets its longest word; what is left goes to those that would otherwise wrap.

    The renderer's own automatic layout measures each cell three times, which takes far longer.
    """
    least, wanted = [], []
    for index, head in enumerate(heads):
        cells = {_bare(row.cells[index]) for row in rows}
        words = cells if is_number[index] else {word for cell in cells for word in cell.split(" ")}
        longest = max(1.05 * len(word) for word in (*words, *_bare(head[0]).split(" "), head[1]))
        least.append(min(longest, LONGEST_WORD) + PADDING)
        wanted.append(
            max(
                least[-1],
                min(max(map(len, cells), default=0), 75) + PADDING,
                min(len(head[0]), 10) + PADDING,
            )
        )
    spare, lacking = PAGE_WIDTH - sum(least), sum(wanted) - sum(least)
    if spare <= 0 or lacking <= spare:
        return least if spare <= 0 else wanted
    return [low + (high - low) * spare / lacking for low, high in zip(least, wanted, strict=True)]


def _bare(cell: str) -> str:
    return re.sub("<[^>]*>", "", cell) if isinstance(cell, Markup) else cell
