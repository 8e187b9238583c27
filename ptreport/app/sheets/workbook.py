"""The blank stressing record as a workbook that shows pass or fail as the crew types.

Its headings and verdicts stay English in every language, because a filled workbook is read back by them.
"""

import io
import re
import zipfile
from collections.abc import Sequence
from copy import copy
from typing import Any, Literal

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from ptreport.app.sheets.model import PassRange, SheetRow, Sheets
from ptreport.app.sheets.untouched import stamped_archive
from ptreport.core.printing import Printer, on_dial
from ptreport.core.units import Kind, from_si, typed
from ptreport.core.words import say
from ptreport.rules.tolerance import OFF_TARGET, ON_TARGET, ON_THE_LIMIT

Field = Literal[
    "number", "design", "mark", "step", "end", "force", "datum_pressure", "pressure", "strokes", "target",
    "low", "high", "date", "jack", "gauge_id", "reel", "temperature", "gauge", "gauge_unit", "datum", "full",
    "seated", "found", "this", "total", "verdict",
]  # fmt: skip

_EDGE = Side(style="thin", color="C4CAD2")
_TEXT_ENTRIES: tuple[Field, ...] = ("jack", "gauge_id", "reel")
_READINGS: tuple[Field, ...] = ("datum", "full", "seated")
_LENGTHS: tuple[Field, ...] = (*_READINGS, "target", "low", "high", "found", "total")
_TEXTS: tuple[Field, ...] = (*_TEXT_ENTRIES, "design", "mark")
_ENTRIES: tuple[Field, ...] = ("date", *_TEXT_ENTRIES, "temperature", "gauge", *_READINGS)
_TENDONS_ONLY: tuple[Field, ...] = ("step", "end", "this", "total")
_BEDS_ONLY: tuple[Field, ...] = ("temperature",)
_WIDTHS: dict[Field, int] = {"number": 6, "step": 6, "end": 6, "design": 14}


def workbook_bytes(sheets: Sheets) -> bytes:
    """An .xlsx file, with one sheet for the tendons and one for the beds."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    if sheets.tendons:
        _Page(workbook.create_sheet("Tendons"), sheets, for_bed=False).write(sheets.tendons)
    if sheets.beds:
        _Page(workbook.create_sheet("Beds"), sheets, for_bed=True).write(sheets.beds)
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
        self.unit = self.printer.unit("elongation")
        self.force_kind: Kind = "strand_force" if for_bed else "force"
        self.titles = self._titles()
        self.letters = {key: get_column_letter(index) for index, key in enumerate(self.titles, 1)}
        self.header_row = len(sheets.notes) + 6

    def _titles(self) -> dict[Field, str]:
        unit, for_bed = self.unit, self.for_bed
        titles: dict[Field, str] = {
            "number": "No.",
            "design": "Bed" if for_bed else "Tendon",
            "mark": "Mark",
            "step": "Step",
            "end": "End",
            "force": f"Target force ({self.printer.unit(self.force_kind)})",
            "datum_pressure": "Datum pressure",
            "pressure": "Target pressure",
            "strokes": "Strokes",
            "target": f"Target net elongation ({unit})" if for_bed else f"Target elongation ({unit})",
            "low": f"Min ({unit})",
            "high": f"Max ({unit})",
            "date": "Date",
            "jack": "Jack",
            "gauge_id": "Gauge",
            "reel": "Reel",
            "temperature": f"Strand temperature ({typed(self.printer.unit('temperature'))})",
            "gauge": "Gauge reading",
            "gauge_unit": "Gauge unit",
            "datum": f"Reading at initial force ({unit})" if for_bed else f"Reading at datum ({unit})",
            "full": f"Reading at full force ({unit})",
            "seated": f"Reading after seating ({unit})",
            "found": f"Found ({unit})",
            "this": "This step",
            "total": f"Tendon total ({unit})",
            "verdict": "Verdict",
        }
        left_out = _TENDONS_ONLY if for_bed else _BEDS_ONLY
        return {key: title for key, title in titles.items() if key not in left_out}

    def write(self, rows: Sequence[SheetRow]) -> None:
        self._heading()
        styles = self._styles()
        earlier: dict[tuple[str, str], list[tuple[SheetRow, int]]] = {}
        for number, row in enumerate(rows, 1):
            line = self.header_row + number
            lines = earlier.setdefault((row.design, row.mark), [])
            lines.append((row, line))
            values, formulas = self._values(number, row), self._formulas(row, lines)
            for column, key in enumerate(self.titles, 1):
                cell = self.sheet.cell(line, column)
                cell._style = copy(styles[key])
                if key in formulas:
                    cell.value = formulas[key]
                else:
                    _put(cell, values.get(key))
            if row.printed.too_narrow:
                self.sheet[f"{self.letters['high']}{line}"].number_format += '"*"'
        last = f"{self.letters['verdict']}{self.header_row + len(rows)}"
        first = f"{self.letters['found']}{self.header_row + 1}"
        for words, colour, fill in (
            (("PASS", "within"), "1B5E20", "DDEFDD"),
            (("FAIL", "outside", "check entry", "check gauge"), "B3261E", "FBE0DD"),
        ):
            condition = "OR(" + ",".join(f'{first}="{word}"' for word in words) + ")"
            rule = FormulaRule(
                formula=[condition], font=Font(bold=True, color=colour), fill=PatternFill(bgColor=fill)
            )  # type: ignore[no-untyped-call]
            self.sheet.conditional_formatting.add(f"{first}:{last}", rule)

    def _heading(self) -> None:
        sheet, sheets = self.sheet, self.sheets
        lines = [sheets.title, *_instructions(sheets), *sheets.notes, sheets.warning]
        for line, text in enumerate(lines, 1):
            _put(sheet.cell(line, 1), text)
        sheet["A1"].font = Font(bold=True, size=14)
        sheet.cell(len(lines), 1).font = Font(bold=True, color="B3261E")
        for column, (key, title) in enumerate(self.titles.items(), 1):
            cell = sheet.cell(self.header_row, column, title)
            cell.font, cell.fill = (Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="17507E"))
            cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
            sheet.column_dimensions[self.letters[key]].width = _WIDTHS.get(key, 12)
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
                cell.fill = PatternFill("solid", fgColor="FFF9E0")
            styles[key] = copy(cell._style)
        return styles

    def _values(self, number: int, row: SheetRow) -> dict[Field, float | str | None]:
        printer, band = self.printer, row.printed

        def reading(pressure: float | None) -> float | None:
            if pressure is None or row.dial is None:
                return None
            return on_dial(pressure, row.dial)

        def on_tape(length: float | None) -> float | None:
            if length is None:
                return None
            return round(printer.convert(length, "elongation"), 6 if band.increment else 2)

        return {
            "number": number,
            "design": row.design,
            "mark": row.mark,
            "step": row.step,
            "end": row.end,
            "force": round(printer.convert(row.force, self.force_kind), printer.decimals(self.force_kind)),
            "datum_pressure": reading(row.datum_pressure),
            "pressure": reading(row.pressure),
            "strokes": row.strokes,
            "target": on_tape(band.target),
            "low": on_tape(band.low),
            "high": on_tape(band.high),
            "gauge_unit": self._gauge_unit(row),
        }

    def _gauge_unit(self, row: SheetRow) -> str:
        return row.dial.unit if row.dial else self.printer.unit(self.force_kind)

    def _formulas(self, row: SheetRow, lines: Sequence[tuple[SheetRow, int]]) -> dict[Field, str]:
        """`lines` are the rows of this tendon so far, with their line numbers. The last is `row`."""
        at = {key: f"{letter}{lines[-1][1]}" for key, letter in self.letters.items()}
        start, end, found = at["datum"], at["seated" if self.for_bed else "full"], at["found"]
        pair = f"{start},{end}"
        formulas: dict[Field, str] = {
            "found": f'=IF(COUNT({pair})=2,{end}-{start},IF(COUNTA({pair})>COUNT({pair}),"check entry",""))'
        }
        if row.limits is None:
            return formulas
        within = _between(found, row.limits, self.unit)
        if self.for_bed:
            if row.gauge_limits:
                on_gauge = _between(at["gauge"], row.gauge_limits, self._gauge_unit(row))
                within = f"AND({within},IF(ISNUMBER({at['gauge']}),{on_gauge},TRUE))"
            passed = self._passed(row, found, lines)
            formulas["verdict"] = f'=IF(ISNUMBER({found}),IF({within},{passed},"FAIL"),"")'
            return formulas
        formulas["this"] = f'=IF(ISNUMBER({found}),IF({within},"within","outside"),"")'
        if row.step_limits:
            cells = [f"{self.letters['found']}{line}" for other, line in lines if other.step == row.step]
            within = _between(f"SUM({','.join(cells)})", row.step_limits, self.unit)
            formulas["this"] = f'=IF(COUNT({",".join(cells)})={len(cells)},IF({within},"PASS","FAIL"),"")'
        if row.is_last:
            cells = [f"{self.letters['found']}{line}" for _, line in lines]
            formulas["total"] = f'=IF(COUNT({",".join(cells)})={len(cells)},SUM({",".join(cells)}),"")'
            formulas["verdict"] = "=" + self._verdict(row, at["total"], lines)
        return formulas

    def _verdict(self, row: SheetRow, total: str, lines: Sequence[tuple[SheetRow, int]]) -> str:
        verdict = self._passed(row, total, lines)
        if row.total:
            verdict = f'IF({_between(total, row.total.limits, self.unit)},{verdict},"FAIL")'
        verdict = f'IF(ISNUMBER({total}),{verdict},"")'
        if failed := [f'{self.letters["this"]}{line}="FAIL"' for other, line in lines if other.step_limits]:
            return f'IF(OR({",".join(failed)}),"FAIL",{verdict})'
        return verdict

    def _passed(self, row: SheetRow, found: str, lines: Sequence[tuple[SheetRow, int]]) -> str:
        """The verdict on a good elongation. The gauge can only raise a doubt, which the package settles."""
        doubts = [] if self.for_bed else [f"ABS({self._gauge_share(*line)}-1)>{OFF_TARGET}" for line in lines]
        if row.agreement:
            gauge, share = f"{self.letters['gauge']}{lines[-1][1]}", self._gauge_share(*lines[-1])
            target = from_si(row.agreement.target, self.unit, "ratio")
            scaled = f"{found}-({share}-1)*{target:.10f}" if self.for_bed else f"{found}/MAX({share},0.01)"
            at_target_force = f"IF(ABS({share}-1)>{ON_TARGET},{scaled},{found})"
            agrees = _between(at_target_force, row.agreement.limits, self.unit)
            doubts.append(f"AND(ISNUMBER({gauge}),NOT({agrees}))")
        return f'IF(OR({",".join(doubts)}),"check gauge","PASS")' if doubts else '"PASS"'

    def _gauge_share(self, row: SheetRow, line: int) -> str:
        """The gauge reading over its target, and 1 where none is typed."""
        target = row.pressure if row.dial else row.force
        if not target:
            return "1"
        cell = f"{self.letters['gauge']}{line}"
        return f"IF(ISNUMBER({cell}),{cell}/{from_si(target, self._gauge_unit(row), 'ratio'):.8g},1)"


def _instructions(sheets: Sheets) -> tuple[str, str]:
    digest = sheets.digest[:12]
    if sheets.revision:
        issue = say(
            "Stressing record, revision {revision}, input {digest}.", revision=sheets.revision, digest=digest
        )
    else:
        issue = say("Stressing record, input {digest}.", digest=digest)
    filling = say(
        "Fill in the shaded cells. After several strokes, type their sum under Found instead of the readings."
    )
    scope = say(
        "The verdicts here are for nominal strand and this tendon or strand alone."
        " The package also judges reels, temperature, the gauge, the anchor set and means."
    )
    return f"{issue} {filling}", scope


def _between(cell: str, limits: PassRange, unit: str) -> str:
    low, high = (from_si(limit, unit, "ratio") for limit in limits)
    return f"AND({cell}>={low * (1 - ON_THE_LIMIT):.10f},{cell}<={high * (1 + ON_THE_LIMIT):.10f})"


def _put(cell: Any, value: float | str | None) -> None:
    cell.value = value
    if isinstance(value, str):
        # Users' text stays text, even if it starts like a formula.
        cell.data_type = "s"
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
