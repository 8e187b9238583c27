"""The sheets of an .xlsx workbook, as a person sees them."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from datetime import date, datetime
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from ptreport.core import limits
from ptreport.core.errors import InputError, quoted, suggest
from ptreport.reading.cells import (
    EMPTY,
    HEADER_ROWS,
    UNSAVED_FORMULA,
    Address,
    Cell,
    Merge,
    Row,
    Sheet,
    cleaned,
    file_refusal,
    too_large,
)
from ptreport.reading.files import InputFile
from ptreport.reading.xlsx_formatting import FormattingReader


def workbook_sheets(file: InputFile, only: str | None) -> list[Sheet]:
    """Every sheet, or the one named `only`, which is read even if it is hidden."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
                what = f"the workbook unpacks to over {limits.WORKBOOK_BYTES // limits.MEGABYTE} MB"
                raise file_refusal(file, what, "keep only the sheet with the table")
            book = load_workbook(io.BytesIO(file.data), read_only=True, data_only=True, keep_links=False)
            chosen = [s for s in book.worksheets if only is None or s.title.casefold() == only.casefold()]
            if only is not None and not chosen:
                titles = [sheet.title for sheet in book.worksheets]
                raise file_refusal(file, f"there is no sheet {quoted(only)}", suggest(only, titles))
            reader = FormattingReader(archive)
            return [
                _sheet(file, sheet, reader)
                if only is not None or sheet.sheet_state not in ("hidden", "veryHidden")
                else _skipped(file, sheet)
                for sheet in chosen
            ]
    except InputError:
        raise
    except Exception:  # openpyxl reports a damaged file with whatever its parsers raise
        raise file_refusal(
            file, "this is not a readable .xlsx workbook", "open it and save it again as .xlsx"
        ) from None


def _skipped(file: InputFile, source: Any) -> Sheet:
    """Its first rows are enough to tell whether it holds a table."""
    rows = list(islice(_rows(source, frozenset()), HEADER_ROWS))
    return Sheet(file.name, source.title, rows, is_skipped=True)


def _sheet(file: InputFile, source: Any, reader: FormattingReader) -> Sheet:
    formatting, formulas = reader.read(source.title)
    rows: list[Row] = []
    for row in _rows(source, formulas):
        rows.append(row)
        if len(rows) > limits.TABLE_ROWS or len(row.cells) > limits.TABLE_COLUMNS:
            raise too_large(file)
    _clear_covered(file, rows, formatting.merges)
    shown = {row.number: row for row in rows if Row.trimmed(*row).cells}
    merges = [m for m in formatting.merges if m.top in shown and shown[m.top].cell(m.left).text]
    return Sheet(file.name, source.title, list(shown.values()), formatting=replace(formatting, merges=merges))


def _clear_covered(file: InputFile, rows: Sequence[Row], merges: Sequence[Merge]) -> None:
    """Some programs keep the old values under a merged cell, where nobody can see them."""
    numbers, covered = [row.number for row in rows], 0
    for merge in merges:
        for row in rows[bisect_left(numbers, merge.top) : bisect_right(numbers, merge.bottom)]:
            columns = range(merge.left, min(merge.right + 1, len(row.cells)))
            covered += max(len(columns), 1)
            for column in columns[1:] if row.number == merge.top else columns:
                row.cells[column] = EMPTY
        if covered > limits.TABLE_ROWS * limits.TABLE_COLUMNS:
            raise too_large(file)


def _rows(source: Any, formulas: Set[Address]) -> Iterator[Row]:
    source.reset_dimensions()
    for number, stored in enumerate(source.iter_rows(), 1):
        row = Row.trimmed(number, [_cell(cell, (number, i) in formulas) for i, cell in enumerate(stored)])
        if row.cells:
            yield row


def _cell(cell: Any, is_formula: bool) -> Cell:
    value = cell.value
    if value is None:
        return Cell(UNSAVED_FORMULA, None, True) if is_formula and cell.data_type == "n" else EMPTY
    if isinstance(value, date):
        day = value.date() if isinstance(value, datetime) else value
        return Cell(day.isoformat(), day, is_formula)
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A cell that shows 20% holds 0.2.
        is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return Cell(f"{100 * value:.15g} %" if is_percent else f"{value:.15g}", float(value), is_formula)
    return Cell(cleaned(str(value).replace("\u200b", "")), None, is_formula)
