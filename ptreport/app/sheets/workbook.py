"""The blank stressing record as a workbook that shows pass or fail as the crew types."""

import io
import re
import zipfile
from collections.abc import Sequence
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from ptreport.app.sheets.model import Limits, SheetRow, Sheets
from ptreport.app.sheets.untouched import stamped_archive
from ptreport.core.printing import Printer
from ptreport.core.units import Kind, from_si, typed
from ptreport.rules.tolerance import OFF_TARGET, ON_TARGET, ON_THE_LIMIT

_EDGE = Side(style="thin", color="C4CAD2")
_TEXT_ENTRIES = ("Jack", "Gauge", "Reel")
_READINGS = ("datum", "full", "seated")


def workbook_bytes(sheets: Sheets) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, rows in (("Tendons", sheets.tendons), ("Beds", sheets.beds)):
        if rows:
            _Page(workbook.create_sheet(title), sheets, for_bed=title == "Beds").write(rows)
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

    def _titles(self) -> dict[str, str]:
        unit, net = self.printer.unit("elongation"), " net" * self.for_bed
        titles = {"number": "No.", "design": "Bed" if self.for_bed else "Tendon", "mark": "Mark"}
        titles |= {} if self.for_bed else {"step": "Step", "end": "End"}
        titles |= {
            "force": f"Target force ({self.printer.unit(self.force_kind)})",
            "datum_pressure": "Datum pressure",
            "pressure": "Target pressure",
            "strokes": "Strokes",
        }
        titles |= {
            "target": f"Target{net} elongation ({unit})",
            "low": f"Min ({unit})",
            "high": f"Max ({unit})",
        }
        titles |= {"Date": "Date", **{key: key for key in _TEXT_ENTRIES}}
        titles |= (
            {"temperature": f"Strand temperature ({typed(self.printer.unit('temperature'))})"}
            if self.for_bed
            else {}
        )
        titles |= {"gauge": "Gauge reading", "gauge_unit": "Gauge unit"}
        titles |= {"datum": f"Reading at {'initial force' if self.for_bed else 'datum'} ({unit})"}
        titles |= {"full": f"Reading at full force ({unit})", "seated": f"Reading after seating ({unit})"}
        titles |= {"found": f"Found ({unit})"}
        titles |= {} if self.for_bed else {"this": "This step", "total": f"Tendon total ({unit})"}
        return titles | {"verdict": "Verdict"}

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
            if row.too_narrow:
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
        revision = f"revision {sheets.revision}, " if sheets.revision else ""
        lines = [
            sheets.title,
            f"Stressing record, {revision}input {sheets.digest[:12]}. Fill in the shaded cells."
            " After several strokes, type their sum under Found instead of the readings.",
            "The verdicts here are for nominal strand and this tendon or strand alone."
            " The package also judges reels, temperature, the gauge, the anchor set and means.",
            *sheets.notes,
            sheets.warning,
        ]
        for line, text in enumerate(lines, 1):
            _put(sheet.cell(line, 1), text)
        sheet["A1"].font = Font(bold=True, size=14)
        sheet.cell(len(lines), 1).font = Font(bold=True, color="B3261E")
        for column, (key, title) in enumerate(self.titles.items(), 1):
            cell = sheet.cell(self.header_row, column, title)
            cell.font, cell.fill = (Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="17507E"))
            cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
            sheet.column_dimensions[self.letters[key]].width = (
                6 if key in ("number", "step", "end") else 14 if key == "design" else 12
            )
        sheet.row_dimensions[self.header_row].height = 48
        sheet.freeze_panes = sheet.cell(self.header_row + 1, 4)
        sheet.print_title_rows = f"{self.header_row}:{self.header_row}"
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True

    def _styles(self) -> dict[str, Any]:
        """One style for each column, made once: setting them cell by cell takes most of the time."""
        # In a cell formatted as a fraction, Excel reads 3/8 as a number and not as a date.
        length = "# ??/??" if self.sheets.units == "US" else "General"
        formats = dict.fromkeys((*_READINGS, "target", "low", "high", "found", "total"), length)
        formats |= dict.fromkeys((*_TEXT_ENTRIES, "design", "mark"), "@") | {"Date": "yyyy-mm-dd"}
        styles = {}
        for column, key in enumerate(self.titles, 1):
            cell = self.sheet.cell(self.header_row + 1, column)
            cell.number_format, cell.border = (
                formats.get(key, "General"),
                Border(_EDGE, _EDGE, _EDGE, _EDGE),
            )
            cell.alignment = Alignment(horizontal="center")
            if key in ("Date", *_TEXT_ENTRIES, "temperature", "gauge", *_READINGS):
                cell.fill = PatternFill("solid", fgColor="FFF9E0")
            styles[key] = copy(cell._style)
        return styles

    def _values(self, number: int, row: SheetRow) -> dict[str, float | str | None]:
        printer = self.printer
        values: dict[str, float | str | None] = {
            "number": number,
            "design": row.design,
            "mark": row.mark,
            "step": row.step,
            "end": row.end,
        }
        values["force"] = round(
            printer.convert(row.force, self.force_kind), printer.decimals(self.force_kind)
        )
        values["gauge_unit"] = self._gauge_unit(row)
        values["strokes"] = row.strokes
        for key, pressure in (("datum_pressure", row.datum_pressure), ("pressure", row.pressure)):
            if pressure is not None:
                values[key] = round(
                    from_si(pressure, row.gauge_unit, "pressure"), 1 if row.gauge_unit == "MPa" else 0
                )
        for key, value in zip(("target", "low", "high"), row.printed, strict=True):
            values[key] = value and round(printer.convert(value, "elongation"), 6 if row.increment else 2)
        return values

    def _gauge_unit(self, row: SheetRow) -> str:
        return row.gauge_unit or self.printer.unit(self.force_kind)

    def _formulas(self, row: SheetRow, lines: Sequence[tuple[SheetRow, int]]) -> dict[str, str]:
        """`lines` are the rows of this tendon so far, with their line numbers. The last is `row`."""
        at = {key: f"{letter}{lines[-1][1]}" for key, letter in self.letters.items()}
        start, end, found = at["datum"], at["seated" if self.for_bed else "full"], at["found"]
        pair = f"{start},{end}"
        formulas = {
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
            return formulas | {"verdict": f'=IF(ISNUMBER({found}),IF({within},{passed},"FAIL"),"")'}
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
        target = row.pressure if row.gauge_unit else row.force
        if not target:
            return "1"
        cell = f"{self.letters['gauge']}{line}"
        return f"IF(ISNUMBER({cell}),{cell}/{from_si(target, self._gauge_unit(row), 'ratio'):.8g},1)"


def _between(cell: str, limits: Limits, unit: str) -> str:
    low, high = (from_si(limit, unit, "ratio") for limit in limits)
    return f"AND({cell}>={low * (1 - ON_THE_LIMIT):.10f},{cell}<={high * (1 + ON_THE_LIMIT):.10f})"


def _put(cell: Any, value: float | str | None) -> None:
    cell.value = value
    if isinstance(value, str):
        # Users' text stays text, even if it starts like a formula.
        cell.data_type = "s"
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
