"""Merged cells under a table's headings: a label holds for each of its rows, and a number is refused."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Sequence

from ptreport.core.errors import Problem
from ptreport.core.words import Message
from ptreport.reading.cells import EMPTY, Merge, Row
from ptreport.reading.tabular import HeadedRows


def filled_down(table: HeadedRows, labels: Collection[int]) -> HeadedRows:
    """The table with each merged cell of the `labels` columns repeated in the rows that it covers."""
    if not table.sheet.formatting.merges:
        return table
    rows = [Row(row.number, list(row.cells)) for row in table.rows]
    for merge, (first, *others) in _covered(table, rows):
        for row in others if merge.left in labels else ():
            row.cells.extend([EMPTY] * (merge.left + 1 - len(row.cells)))
            row.cells[merge.left] = first.cell(merge.left)._replace(is_inherited=True)
    return table._replace(rows=rows)


def merged_numbers(
    table: HeadedRows, entries: Sequence[Row], *, numbers: Collection[int], keys: Collection[int]
) -> Iterator[Problem]:
    """Numbers that several entries or columns share: each could have that value, or all of them together.

    A row with nothing of its own in the `keys` columns only continues the entry above it.
    """
    wanted = {row.number for row in entries}
    for merge, rows in _covered(table, table.rows):
        if merge.left not in numbers or rows[0].cell(merge.left).is_blank:
            continue
        is_shared = any(merge.left < column <= merge.right for column in numbers) or any(
            row.cell(key).text and not row.cell(key).is_inherited for row in rows[1:] for key in keys
        )
        if is_shared and any(row.number in wanted for row in rows):
            what = f"one value is merged over {merge}, and could be that of each cell or their sum"
            remedy = "unmerge the cells and type each one's own value"
            yield table.sheet.problem(merge.top, merge.left, table.title(merge.left), what, remedy)


def merged_across(table: HeadedRows, entries: Sequence[Row], read: Collection[int]) -> Iterator[Problem]:
    """Warnings for a cell that is merged over several of the columns that are `read`."""
    wanted = {row.number for row in entries}
    for merge, rows in _covered(table, table.rows):
        is_across = merge.left in read and any(merge.left < column <= merge.right for column in read)
        if is_across and merge.top in wanted and not rows[0].cell(merge.left).is_blank:
            what = Message("is merged over {cells}, and is read for its first column only", cells=str(merge))
            remedy = Message("unmerge the cells and fill in each column")
            yield table.sheet.notice(merge.top, merge.left, table.title(merge.left), what, remedy)


def _covered(table: HeadedRows, rows: Sequence[Row]) -> Iterator[tuple[Merge, Sequence[Row]]]:
    """Each merge that starts in one of the rows, with the rows that it covers."""
    numbers = [row.number for row in rows]
    for merge in table.sheet.formatting.merges:
        covered = rows[bisect_left(numbers, merge.top) : bisect_right(numbers, merge.bottom)]
        if covered and covered[0].number == merge.top:
            yield merge, covered
