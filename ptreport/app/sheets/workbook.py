"""The blank stressing record as a workbook that shows pass or fail as the crew types."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from ptreport.app.sheets.live_verdicts import BAD, GOOD, LiveVerdicts
from ptreport.app.sheets.model import LATER_PULL, SheetRow, Sheets
from ptreport.app.sheets.notices import notices
from ptreport.app.sheets.untouched import stamped_archive
from ptreport.app.sheets.workbook_columns import entry_notes, fields_left_out, unused_fields
from ptreport.core.language import ENGLISH, speaking
from ptreport.core.printing import Printer, on_dial, read_back
from ptreport.core.units import Kind, typed
from ptreport.core.words import Message, say, shown
from ptreport.elements.records.wording import Field, end_names, spoken_wording, workbook_headings
from ptreport.elements.tendons.crew_words import ACTIONS, stand_text
from ptreport.elements.tendons.milestones import Milestone
from ptreport.reading.cells import cleaned

_EDGE = Side(style="thin", color="C4CAD2")
_TEXT_ENTRIES: tuple[Field, ...] = ("jack", "gauge_id", "reel")
_READINGS: tuple[Field, ...] = ("datum", "full", "seated")
_LENGTHS: tuple[Field, ...] = (*_READINGS, "slip", "target", "low", "high", "found", "total")
_TEXTS: tuple[Field, ...] = (*_TEXT_ENTRIES, "design", "mark")
_ENTRIES: tuple[Field, ...] = (
    "date",
    *_TEXT_ENTRIES,
    "temperature",
    "gauge",
    *_READINGS,
    "slip",
    "broken_wires",
    "broken_strands",
)
_WIDTHS: dict[Field, int] = {"number": 6, "step": 6, "end": 6, "strand": 6, "design": 14}
_WIDEST, _MOST_NOTES = 40, 12
_TO_FILL, _UNUSED, _NOTICE = (
    PatternFill("solid", fgColor=colour) for colour in ("FFF9E0", "D9D9D9", "DDE3EA")
)
# The first cell of a row that holds no readings.
_NO_READINGS = "#"


def workbook_bytes(sheets: Sheets) -> bytes:
    """An .xlsx file, with one sheet for the tendons and one for the beds."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for for_bed, rows in ((False, sheets.tendons), (True, sheets.beds)):
        if rows:
            _Page(workbook.create_sheet(_sheet_names()[for_bed]), sheets, for_bed=for_bed).write(rows)
    workbook.properties.creator = "ptreport"
    buffer = io.BytesIO()
    workbook.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    # Without its two clock readings the same input gives the same bytes.
    members["docProps/core.xml"] = re.sub(
        rb"<dcterms:(created|modified).*?</dcterms:\1>", b"", members["docProps/core.xml"]
    )
    return stamped_archive(members)


class _Page:
    def __init__(self, sheet: Any, sheets: Sheets, *, for_bed: bool) -> None:
        self.sheet, self.sheets, self.for_bed = sheet, sheets, for_bed
        self.printer = Printer(sheets.units)
        self.force_kind: Kind = "strand_force" if for_bed else "force"
        self.unit, self.force_unit = _unit(self.printer, "elongation"), _unit(self.printer, self.force_kind)
        rows = sheets.beds if for_bed else sheets.tendons
        left_out = set() if for_bed else fields_left_out(rows)
        titles, self.ends = workbook_headings(self._units(), for_bed=for_bed), end_names()
        self.titles = {key: title for key, title in titles.items() if key not in left_out}
        self.letters = {key: get_column_letter(index) for index, key in enumerate(self.titles, 1)}
        self.verdicts = LiveVerdicts(self.letters, self.unit, self.force_unit, for_bed=for_bed)
        notes = _lines(sheets.bed_notes if for_bed else [*sheets.tendon_notes, *entry_notes(rows, titles)])
        self.preamble = [sheets.title, *_instructions(sheets, self.titles["found"]), *notes, sheets.warning]
        self.header_row = len(self.preamble) + 2

    def _units(self) -> dict[Field, str]:
        return dict.fromkeys(_LENGTHS, self.unit) | {
            "force": self.force_unit,
            "share": "%",
            "temperature": typed(_unit(self.printer, "temperature")),
        }

    def write(self, rows: Sequence[SheetRow]) -> None:
        self._heading(rows)
        styles = self._styles()
        earlier: dict[tuple[str, str, int | None], list[tuple[SheetRow, int]]] = {}
        line = self.header_row
        for number, row in enumerate(rows, 1):
            line = self._notices(row.before, line) + 1
            lines = earlier.setdefault((row.design, row.mark, row.strand), [])
            lines.append((row, line))
            values, formulas = self._values(number, row), self.verdicts.formulas(row, lines)
            unused = set() if self.for_bed else unused_fields(row).intersection(_ENTRIES)
            for column, key in enumerate(self.titles, 1):
                cell = self.sheet.cell(line, column)
                cell._style = copy(styles[key])
                if key in unused:
                    cell.fill = _UNUSED
                if key in formulas:
                    cell.value = formulas[key]
                else:
                    _put(cell, values.get(key))
            if row.printed.too_narrow:
                self.sheet[f"{self.letters['high']}{line}"].number_format += '"*"'
            if row.reads_more:
                self.sheet[f"{self.letters['target']}{line}"].number_format += f'"{LATER_PULL}"'
            line = self._notices(row.after, line)
        self._colour_verdicts(line)

    def _notices(self, milestones: Sequence[Milestone], line: int) -> int:
        """Write them below that line, and return the last line that is taken."""
        first = list(self.titles).index("force") + 1
        for notice in notices(self.printer, milestones):
            # Each title has the room of two columns, and its entry stands in the third.
            entries = {first + 3 * n: title for n, title in enumerate(notice.blanks)}
            for texts in ({2: notice.text}, entries) if entries else ({2: notice.text},):
                line += 1
                for column in range(1, len(self.titles) + 1):
                    cell = self.sheet.cell(line, column)
                    _put(cell, texts.get(column) if column > 1 else _NO_READINGS)
                    cell.font, cell.number_format = Font(bold=texts is not entries), "General"
                    cell.alignment, cell.border = Alignment(horizontal="left"), Border()
                    cell.fill = _TO_FILL if texts is entries and column - 2 in entries else _NOTICE
        return line

    def _colour_verdicts(self, last_line: int) -> None:
        last = f"{self.letters['verdict']}{last_line}"
        first = f"{self.letters['found']}{self.header_row + 1}"
        for words, colour, fill in (
            (GOOD, "1B5E20", "DDEFDD"),
            (BAD, "B3261E", "FBE0DD"),
        ):
            condition = "OR(" + ",".join(f"{first}={self.verdicts.words[word]}" for word in words) + ")"
            rule = FormulaRule(
                formula=[condition], font=Font(bold=True, color=colour), fill=PatternFill(bgColor=fill)
            )  # type: ignore[no-untyped-call]
            self.sheet.conditional_formatting.add(f"{first}:{last}", rule)

    def _heading(self, rows: Sequence[SheetRow]) -> None:
        entries: dict[Field, Iterable[str]] = {
            "design": {row.design for row in rows},
            "mark": {row.mark for row in rows},
            "end": self.ends.values(),
            "action": {self._action(row) for row in rows},
            **dict.fromkeys(("found", "this", "verdict"), self.verdicts.words.values()),
        }
        sheet, lines = self.sheet, self.preamble
        for line, text in enumerate(lines, 1):
            _put(sheet.cell(line, 1), text)
        sheet["A1"].font = Font(bold=True, size=14)
        sheet.cell(len(lines), 1).font = Font(bold=True, color="B3261E")
        if words := spoken_wording().key():
            _put(sheet.cell(self.header_row - 1, 1), words)
            sheet.row_dimensions[self.header_row - 1].hidden = True
        for column, (key, title) in enumerate(self.titles.items(), 1):
            cell = sheet.cell(self.header_row, column)
            _put(cell, title)
            cell.font, cell.fill = (Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="17507E"))
            cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
            texts = [*title.split(), *entries.get(key, ())]
            width = max(_WIDTHS.get(key, 12), *(len(text) + 2 for text in texts))
            sheet.column_dimensions[self.letters[key]].width = min(width, _WIDEST)
        sheet.row_dimensions[self.header_row].height = 48
        sheet.freeze_panes = sheet.cell(self.header_row + 1, 4)
        sheet.print_title_rows = f"{self.header_row}:{self.header_row}"
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True

    def _styles(self) -> dict[Field, Any]:
        """One style for each column, made once: setting them cell by cell takes most of the time."""
        # In a cell formatted as a fraction, Excel reads 3/8 as a number and not as a date.
        length = "# ??/??" if self.sheets.units == "US" else "General"
        formats = dict.fromkeys(_LENGTHS, length) | dict.fromkeys(_TEXTS, "@")
        formats["date"] = "yyyy-mm-dd"
        styles = {}
        for column, key in enumerate(self.titles, 1):
            cell = self.sheet.cell(self.header_row + 1, column)
            cell.number_format, cell.border = (
                formats.get(key, "General"),
                Border(_EDGE, _EDGE, _EDGE, _EDGE),
            )
            cell.alignment = Alignment(horizontal="center")
            if key in _ENTRIES:
                cell.fill = _TO_FILL
            styles[key] = copy(cell._style)
        return styles

    def _action(self, row: SheetRow) -> str:
        action = say(ACTIONS[row.hold.action if row.hold else "lock_off"])
        if row.place is None or row.place.stands_on == "end":
            return action
        return say("{action} ({place})", action=action, place=stand_text(self.sheets.project, row.place))

    def _values(self, number: int, row: SheetRow) -> dict[Field, float | str | None]:
        printer, band = self.printer, row.printed

        def reading(pressure: float | None) -> float | None:
            return None if pressure is None or row.dial is None else on_dial(pressure, row.dial)

        def on_tape(length: float | None) -> float | None:
            if length is None:
                return None
            return round(printer.convert(length, "elongation"), 6 if band.increment else 2)

        return {
            "number": number,
            "design": row.design,
            "mark": row.mark,
            "strand": row.strand,
            "step": row.step,
            "share": round(100 * row.hold.share, 1) if row.hold else None,
            "action": self._action(row),
            "end": self.ends[row.end] if row.end else None,
            "force": read_back(printer.number(row.printed_force, self.force_kind)),
            "datum_pressure": reading(row.datum_pressure),
            "pressure": reading(row.printed_pressure),
            "strokes": row.strokes,
            "target": on_tape(band.target),
            "low": on_tape(band.low),
            "high": on_tape(band.high),
            "gauge_unit": self.verdicts.gauge_unit(row),
        }


def _instructions(sheets: Sheets, found: str) -> tuple[str, str]:
    digest = sheets.digest[:12]
    if sheets.revision:
        issue = say(
            "Stressing record, revision {revision}, input {digest}.", revision=sheets.revision, digest=digest
        )
    else:
        issue = say("Stressing record, input {digest}.", digest=digest)
    filling = say(
        "Fill in the shaded cells. After several strokes,"
        " type their sum under ‘{column}’ instead of the readings.",
        column=found,
    )
    scope = say(
        "The verdicts here are for nominal strand and this tendon or strand alone."
        " The package also judges reels, temperature, the gauge, the anchor set and means."
    )
    return f"{issue} {filling}", scope


def _unit(printer: Printer, kind: Kind) -> str:
    """As the reader knows it, in any language."""
    with speaking(ENGLISH):
        return printer.unit(kind)


def _sheet_names() -> dict[bool, str]:
    """By whether the sheet is for beds. Excel refuses some signs, and more than 31 characters."""
    names = {False: Message("Tendons"), True: Message("Beds")}
    said = {
        for_bed: re.sub(r"[\[\]:*?/\\']", " ", cleaned(shown(name)))[:31].strip() or str(name)
        for for_bed, name in names.items()
    }
    return (
        said if said[False].casefold() != said[True].casefold() else {key: str(names[key]) for key in names}
    )


def _lines(notes: Sequence[str]) -> list[str]:
    """So few that the headings stay where the reader looks for them."""
    return [*notes[:_MOST_NOTES], " ".join(notes[_MOST_NOTES:])] if len(notes) > _MOST_NOTES else list(notes)


def _put(cell: Any, value: float | str | None) -> None:
    cell.value = value
    if isinstance(value, str):
        # Users' text stays text, even if it starts like a formula.
        cell.data_type = "s"
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
