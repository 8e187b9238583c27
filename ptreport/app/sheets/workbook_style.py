"""What all sheets of the workbook share: their head, their cells and their colours."""

import re
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from ptreport.app.sheets.live_verdicts import BAD, GOOD
from ptreport.app.sheets.model import SheetRow, Sheets
from ptreport.core.language import ENGLISH, speaking
from ptreport.core.printing import Printer, on_dial
from ptreport.core.units import Kind, System
from ptreport.core.words import say, shown
from ptreport.reading.cells import cleaned

TO_FILL, UNUSED, NOTICE = (PatternFill("solid", fgColor=colour) for colour in ("FFF9E0", "D9D9D9", "DDE3EA"))
TEXT, DATE = "@", "yyyy-mm-dd"
LONGEST_NAME = 31
_EDGE = Side(style="thin", color="C4CAD2")
_WIDEST, _MOST_NOTES = 40, 12


def length_format(units: System) -> str:
    """In a cell formatted as a fraction, Excel reads 3/8 as a number and not as a date."""
    return "# ??/??" if units == "US" else "General"


def on_tape(printer: Printer, length: float | None, increment: float | None) -> float | None:
    return None if length is None else round(printer.convert(length, "elongation"), 6 if increment else 2)


def dial_reading(row: SheetRow, pressure: float | None) -> float | None:
    return None if pressure is None or row.dial is None else on_dial(pressure, row.dial)


def plain_unit(printer: Printer, kind: Kind) -> str:
    """As the reader knows it, in any language."""
    with speaking(ENGLISH):
        return printer.unit(kind)


def sheet_name(name: str) -> str:
    """Excel refuses some signs, and long names."""
    return re.sub(r"[\[\]:*?/\\']", " ", cleaned(shown(name)))[:LONGEST_NAME].strip()


def issue_text(sheets: Sheets) -> str:
    digest = sheets.digest[:12]
    if sheets.revision:
        return say(
            "Stressing record, revision {revision}, input {digest}.", revision=sheets.revision, digest=digest
        )
    return say("Stressing record, input {digest}.", digest=digest)


def few_lines(notes: Sequence[str]) -> list[str]:
    """So few that the headings stay where the reader looks for them."""
    return [*notes[:_MOST_NOTES], " ".join(notes[_MOST_NOTES:])] if len(notes) > _MOST_NOTES else list(notes)


def write_preamble(sheet: Any, lines: Sequence[str | None], key: str | None) -> None:
    """From the title down to the warning. A hidden row below them holds the `key` to the headings."""
    for line, text in enumerate(lines, 1):
        put(sheet.cell(line, 1), text)
    sheet["A1"].font = Font(bold=True, size=14)
    sheet.cell(len(lines), 1).font = Font(bold=True, color="B3261E")
    if key:
        put(sheet.cell(len(lines) + 1, 1), key)
        sheet.row_dimensions[len(lines) + 1].hidden = True


def write_headings(sheet: Any, line: int, columns: Iterable[tuple[str, int, Iterable[str]]]) -> None:
    """Each column has its title, its least width, and the texts that must fit in it."""
    for column, (title, least, texts) in enumerate(columns, 1):
        cell = sheet.cell(line, column)
        put(cell, title)
        cell.font, cell.fill = (Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="17507E"))
        cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
        width = max(least, *(len(text) + 2 for text in (*title.split(), *texts)))
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST)
    sheet.row_dimensions[line].height = 48
    sheet.freeze_panes = sheet.cell(line + 1, 4)
    sheet.print_title_rows = f"{line}:{line}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def column_style(cell: Any, number_format: str, *, is_entry: bool) -> Any:
    """One style for a column, made once on this cell: setting it cell by cell takes most of the time."""
    cell.number_format, cell.border = number_format, Border(_EDGE, _EDGE, _EDGE, _EDGE)
    cell.alignment = Alignment(horizontal="center")
    if is_entry:
        cell.fill = TO_FILL
    return copy(cell._style)


def colour_verdicts(sheet: Any, first: str, last: str, words: Mapping[str, str]) -> None:
    """In the range from the `first` cell to the `last`."""
    for verdicts, colour, fill in ((GOOD, "1B5E20", "DDEFDD"), (BAD, "B3261E", "FBE0DD")):
        condition = "OR(" + ",".join(f"{first}={words[verdict]}" for verdict in verdicts) + ")"
        rule = FormulaRule(
            formula=[condition], font=Font(bold=True, color=colour), fill=PatternFill(bgColor=fill)
        )  # type: ignore[no-untyped-call]
        sheet.conditional_formatting.add(f"{first}:{last}", rule)


def put(cell: Any, value: float | str | None) -> None:
    cell.value = value
    if isinstance(value, str):
        # Users' text stays text, even if it starts like a formula.
        cell.data_type = "s"
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
