"""The blank stressing record as a workbook that shows pass or fail as the crew types."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font
from openpyxl.utils import get_column_letter

from ptreport.app.sheets import workbook_style as style
from ptreport.app.sheets.live_verdicts import LiveVerdicts
from ptreport.app.sheets.model import LATER_PULL, SheetRow, Sheets
from ptreport.app.sheets.notices import notices
from ptreport.app.sheets.untouched import stamped_archive
from ptreport.app.sheets.workbook_columns import entry_notes, fields_left_out, unused_fields
from ptreport.core.printing import Printer, read_back
from ptreport.core.units import Kind, typed
from ptreport.core.words import Message, say
from ptreport.elements.records.wording import Field, end_names, spoken_wording, workbook_headings
from ptreport.elements.tendons.crew_words import ACTIONS, stand_text
from ptreport.elements.tendons.milestones import Milestone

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
# The first cell of a row that holds no readings.
_NO_READINGS = "#"


def workbook_bytes(sheets: Sheets) -> bytes:
    """An .xlsx file, with one sheet for the tendons, one for the beds, and one for each pour of a floor."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for for_bed, rows in ((False, sheets.others), (True, sheets.beds)):
        if rows:
            _Page(workbook.create_sheet(_sheet_names()[for_bed]), sheets, for_bed=for_bed).write(rows)
    if sheets.pours:
        from ptreport.app.sheets.pour_workbook import add_pours

        add_pours(workbook, sheets)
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
        self.unit, self.force_unit = (
            style.plain_unit(self.printer, "elongation"),
            style.plain_unit(self.printer, self.force_kind),
        )
        rows = sheets.beds if for_bed else sheets.others
        left_out = set() if for_bed else fields_left_out(rows)
        titles, self.ends = workbook_headings(self._units(), for_bed=for_bed), end_names()
        self.titles = {key: title for key, title in titles.items() if key not in left_out}
        self.letters = {key: get_column_letter(index) for index, key in enumerate(self.titles, 1)}
        self.verdicts = LiveVerdicts(self.letters, self.unit, self.force_unit, for_bed=for_bed)
        notes = style.few_lines(
            sheets.bed_notes if for_bed else [*sheets.other_notes, *entry_notes(rows, titles)]
        )
        self.preamble = [sheets.title, *_instructions(sheets, self.titles["found"]), *notes, sheets.warning]
        self.header_row = len(self.preamble) + 2

    def _units(self) -> dict[Field, str]:
        return dict.fromkeys(_LENGTHS, self.unit) | {
            "force": self.force_unit,
            "share": "%",
            "temperature": typed(style.plain_unit(self.printer, "temperature")),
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
                    cell.fill = style.UNUSED
                if key in formulas:
                    cell.value = formulas[key]
                else:
                    style.put(cell, values.get(key))
            if row.printed.too_narrow:
                self.sheet[f"{self.letters['high']}{line}"].number_format += '"*"'
            if row.reads_more:
                self.sheet[f"{self.letters['target']}{line}"].number_format += f'"{LATER_PULL}"'
            line = self._notices(row.after, line)
        first, last = f"{self.letters['found']}{self.header_row + 1}", f"{self.letters['verdict']}{line}"
        style.colour_verdicts(self.sheet, first, last, self.verdicts.words)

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
                    style.put(cell, texts.get(column) if column > 1 else _NO_READINGS)
                    cell.font, cell.number_format = Font(bold=texts is not entries), "General"
                    cell.alignment, cell.border = Alignment(horizontal="left"), Border()
                    cell.fill = style.TO_FILL if texts is entries and column - 2 in entries else style.NOTICE
        return line

    def _heading(self, rows: Sequence[SheetRow]) -> None:
        entries: dict[Field, Iterable[str]] = {
            "design": {row.design for row in rows},
            "mark": {row.mark for row in rows},
            "end": self.ends.values(),
            "action": {self._action(row) for row in rows},
            **dict.fromkeys(("found", "this", "verdict"), self.verdicts.words.values()),
        }
        style.write_preamble(self.sheet, self.preamble, spoken_wording().key())
        columns = ((title, _WIDTHS.get(key, 12), entries.get(key, ())) for key, title in self.titles.items())
        style.write_headings(self.sheet, self.header_row, columns)

    def _styles(self) -> dict[Field, Any]:
        formats = dict.fromkeys(_LENGTHS, style.length_format(self.sheets.units))
        formats |= dict.fromkeys(_TEXTS, style.TEXT)
        formats["date"] = style.DATE
        return {
            key: style.column_style(
                self.sheet.cell(self.header_row + 1, column),
                formats.get(key, "General"),
                is_entry=key in _ENTRIES,
            )
            for column, key in enumerate(self.titles, 1)
        }

    def _action(self, row: SheetRow) -> str:
        action = say(ACTIONS[row.hold.action if row.hold else "lock_off"])
        if row.place is None or row.place.stands_on == "end":
            return action
        return say("{action} ({place})", action=action, place=stand_text(self.sheets.project, row.place))

    def _values(self, number: int, row: SheetRow) -> dict[Field, float | str | None]:
        printer, band = self.printer, row.printed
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
            "datum_pressure": style.dial_reading(row, row.datum_pressure),
            "pressure": style.dial_reading(row, row.printed_pressure),
            "strokes": row.strokes,
            "target": style.on_tape(printer, band.target, band.increment),
            "low": style.on_tape(printer, band.low, band.increment),
            "high": style.on_tape(printer, band.high, band.increment),
            "gauge_unit": self.verdicts.gauge_unit(row),
        }


def _instructions(sheets: Sheets, found: str) -> tuple[str, str]:
    filling = say(
        "Fill in the shaded cells. After several strokes,"
        " type their sum under ‘{column}’ instead of the readings.",
        column=found,
    )
    scope = say(
        "The verdicts here are for nominal strand and this tendon or strand alone."
        " The package also judges reels, temperature, the gauge, the anchor set and means."
    )
    return f"{style.issue_text(sheets)} {filling}", scope


def _sheet_names() -> dict[bool, str]:
    """By whether the sheet is for beds."""
    names = {False: Message("Tendons"), True: Message("Beds")}
    said = {for_bed: style.sheet_name(name) or str(name) for for_bed, name in names.items()}
    return (
        said if said[False].casefold() != said[True].casefold() else {key: str(names[key]) for key in names}
    )
