"""Warnings for what a table holds but is not read, and for what is read but looks withdrawn."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ptreport.core.errors import Problem, quoted
from ptreport.core.words import Message
from ptreport.reading.cells import Row, Sheet, column_letters
from ptreport.reading.merged import merged_across
from ptreport.reading.tabular import HeadedRows

MOST_OF_A_KIND = 10


def abridged(found: Iterable[Problem]) -> list[Problem]:
    """The first few warnings of one kind. The last of them counts the rest."""
    warnings = list(found)
    if len(warnings) <= MOST_OF_A_KIND:
        return warnings
    *first, last = warnings[:MOST_OF_A_KIND]
    more = len(warnings) - MOST_OF_A_KIND
    what = Message("{warning} (and {count} more like it)", warning=last.what, count=more)
    return [*first, replace(last, what=what)]


def unread_columns(
    table: HeadedRows, entries: Sequence[Row], known: Collection[int], remedy: str
) -> Iterator[Problem]:
    """Each column outside `known` that holds something in one of the entries."""
    for column in range(max((len(row.cells) for row in entries), default=0)):
        if column in known:
            continue
        texts = [row.cell(column).text for row in entries if not row.cell(column).is_blank]
        if texts:
            what = _unread(texts, None if table.title(column) else column_letters(column))
            yield table.sheet.notice(table.header.number, column, table.title(column), what, remedy)


def _unread(texts: Sequence[str], letters: str | None) -> Message:
    """A column without a heading is named by its `letters`."""
    has_numbers = any(text.lstrip("+-−.,")[:1].isdigit() for text in texts)
    example = quoted(texts[0])
    if letters is None and has_numbers:
        return Message("holds numbers that are not read, such as {example}", example=example)
    if letters is None:
        return Message("holds text that is not read, such as {example}", example=example)
    if has_numbers:
        return Message(
            "column {letters} has no heading and holds numbers that are not read, such as {example}",
            letters=letters,
            example=example,
        )
    return Message(
        "column {letters} has no heading and holds text that is not read, such as {example}",
        letters=letters,
        example=example,
    )


def unread_row(sheet: Sheet, row: Row, remedy: str) -> Problem:
    text = ", ".join(cell.text for cell in row.cells if cell.text and not cell.is_inherited)
    return sheet.notice(row.number, None, "", Message("{text} is not read", text=quoted(text)), remedy)


def formatting_warnings(
    table: HeadedRows, entries: Sequence[Row], read: Collection[int]
) -> Iterator[Problem]:
    """For the cells in the `entries` and the columns that are `read`, and for any comment on the sheet."""
    yield from _hidden(table, entries, read)
    yield from abridged(_struck(table, entries, read))
    yield from abridged(merged_across(table, entries, read))
    yield from abridged(_comments(table))


def _hidden(table: HeadedRows, entries: Sequence[Row], read: Collection[int]) -> Iterator[Problem]:
    sheet, what = table.sheet, Message("is hidden, and is read all the same")
    remedy = Message("unhide it if it counts, and delete it if it does not")
    rows = [row.number for row in entries if row.number in sheet.formatting.hidden_rows]
    yield from abridged(sheet.notice(row, None, "", what, remedy) for row in rows)
    for column in sorted(read):
        if column in sheet.formatting.hidden_columns and any(row.cell(column).text for row in entries):
            yield sheet.notice(table.header.number, column, table.title(column), what, remedy)


def _struck(table: HeadedRows, entries: Sequence[Row], read: Collection[int]) -> Iterator[Problem]:
    """One warning for a row, however many of its cells are struck."""
    struck, columns = table.sheet.formatting.struck, sorted(read)
    for row in (table.header, *entries) if struck else ():
        if found := [c for c in columns if (row.number, c) in struck and row.cell(c).text]:
            texts = ", ".join(row.cell(column).text for column in found)
            what = Message(
                "{text} is struck through, wholly or in part, and is read all the same", text=quoted(texts)
            )
            remedy = Message("delete what is withdrawn, or take the line off what counts")
            yield table.sheet.notice(row.number, found[0], table.title(found[0]), what, remedy)


def _comments(table: HeadedRows) -> Iterator[Problem]:
    for (row, column), text in sorted(table.sheet.formatting.comments.items()):
        cell = f"{column_letters(column)}{row}"
        what = Message("the comment {text} on cell {cell} is not read", text=quoted(text), cell=cell)
        remedy = Message("put what matters into a column of the table, and delete the comment")
        yield table.sheet.notice(row, column, table.title(column), what, remedy)
