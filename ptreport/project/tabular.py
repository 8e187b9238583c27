"""Tables as people save them, CSV or XLSX, read into rows of text cells that know their place."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, NamedTuple

from ptreport import limits
from ptreport.errors import InputError, Place, Problem, quoted, refuse, suggest
from ptreport.project.files import InputFile
from ptreport.project.text import decode
from ptreport.units import UNITS, QuantityError, parse_quantity, parse_unit, split_quantity, tidy

_UNIT_IN_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_COULD_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,])")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?![0-9.,])")
_DECIMAL_POINT = re.compile(r"[-+]?[0-9]*\.[0-9]+(?![0-9.,])")
_GROUPED = {
    "point": re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(?![0-9,])"),
    "comma": re.compile(r"[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+(?![0-9.])"),
}
_MONTH = "(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DAY_AND_MONTH = re.compile(rf"[0-9]{{1,2}}[-. ]+{_MONTH}|{_MONTH}[- ][0-9]{{1,2}}", re.IGNORECASE)
_SUMMARY = re.compile(r"((grand |sub ?)?totals?|sum|mean|average|avg|notes?|signed)\b.*", re.IGNORECASE)
UNSAVED_FORMULA = "=formula without a saved value"


class Cell(NamedTuple):
    """`typed` is a number or date that a workbook stored as such, free of any locale."""

    text: str
    typed: float | date | None = None
    is_formula: bool = False


EMPTY = Cell("")


class Row(NamedTuple):
    number: int
    cells: list[Cell]

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else EMPTY


@dataclass(frozen=True)
class Sheet:
    """Rows that hold something. `name` is empty for a text file."""

    file: str
    name: str
    rows: list[Row]
    delimiter: str = ""

    def problem(self, row: int, column: int | None, heading: str, what: str, remedy: str) -> Problem:
        where = f"row {row}" + (f", column {quoted(heading)}" if heading else "")
        where = f"sheet {quoted(self.name)}, {where}" if self.name else where
        return Problem((), f"{where}: {what}", remedy, Place(self.file, row, (column or 0) + 1))


class Heading(NamedTuple):
    """A column's name without case, spacing or punctuation, and the unit that follows it."""

    name: str
    unit: str | None
    text: str

    @classmethod
    def of(cls, text: str) -> "Heading":
        name, unit = text, None
        if match := _UNIT_IN_BRACKETS.fullmatch(text):
            name, unit = match[1], match[2].strip() or None
        elif match := re.fullmatch(r"(.+?)[\s,_/]+(mm|cm|m|in|ft|inch|inches)\.?", text, re.IGNORECASE):
            name, unit = match[1], match[2]
        return cls(re.sub(r"[\s_\-#:.]+", "", name).casefold(), unit and known_spelling(unit), text)


def known_spelling(unit: str) -> str:
    """Headings come in any letter case. No unit of a site record differs from another by case alone."""
    usual = ("mm", "cm", "m", "in", "inch", "inches", "ft", "N", "kN", "kip", "kips", "lbf", "lb", "lbs",
             "bar", "psi", "ksi", "MPa", "deg", "rad")  # fmt: skip
    return next((name for name in usual if name.casefold() == unit.casefold().rstrip(".")), unit)


def read_sheets(file: InputFile, only: str | None, found_warnings: list[Problem]) -> list[Sheet]:
    if file.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise _refusal(
            file, "this is an old or password-protected Excel file", "save it as plain .xlsx or .csv"
        )
    if not file.data.startswith(b"PK\x03\x04") and file.suffix != ".xlsx":
        return [_text_sheet(file, found_warnings)]
    sheets = _workbook_sheets(file)
    chosen = [sheet for sheet in sheets if only is None or sheet.name.casefold() == only.casefold()]
    if only is not None and not chosen:
        raise _refusal(file, f"there is no sheet {quoted(only)}", suggest(only, [s.name for s in sheets]))
    return chosen


def find_header(
    sheet: Sheet, fits: Callable[[list[Heading]], bool]
) -> tuple[Row, list[Heading], list[Row]] | None:
    """The first row whose headings fit, below any title, and the rows under it."""
    for index, row in enumerate(sheet.rows[:50]):
        headings = [Heading.of(cell.text[:300]) for cell in row.cells]
        if fits(headings):
            below = sheet.rows[index + 1 :]
            if below and (units := _units_in(below[0])):
                headings = [h._replace(unit=h.unit or units.get(i)) for i, h in enumerate(headings)]
                below = below[1:]
            return row, headings, below
    return None


def _units_in(row: Row) -> dict[int, str]:
    """By column, if the row holds nothing but units."""
    units = {
        i: known_spelling(text) for i, cell in enumerate(row.cells) if (text := cell.text.strip("()[] -"))
    }
    return units if all(unit in UNITS for unit in units.values()) else {}


def is_summary(text: str) -> bool:
    """Whether a row that starts so is a total or a footer, and no entry."""
    return _SUMMARY.fullmatch(text) is not None


def only_table(
    file: InputFile, sheets: list[Sheet], fits: Callable[[list[Heading]], bool], wanted: str
) -> tuple[Sheet, list[Heading], list[Row]]:
    tables = [(sheet, found) for sheet in sheets if (found := find_header(sheet, fits))]
    if not tables:
        raise _refusal(file, "no row of headings was found", f"head the columns {wanted}")
    if len(tables) > 1:
        names = ", ".join(quoted(sheet.name) for sheet, _ in tables)
        raise _refusal(
            file,
            f"the sheets {names} all hold such a table",
            "name one with the key 'sheet', or keep only one",
        )
    sheet, (header, headings, rows) = tables[0]
    if problems := list(overflowing(sheet, header, rows)):
        raise InputError(problems[: limits.PROBLEMS])
    return sheet, headings, rows


def overflowing(sheet: Sheet, header: Row, rows: Iterable[Row]) -> Iterator[Problem]:
    """Rows of a text file that are longer than its header: a comma has probably split a number."""
    for row in rows if sheet.delimiter else ():
        if len(row.cells) > len(header.cells):
            remedy = "give every column a heading, and quote a value that holds the delimiter"
            yield sheet.problem(
                row.number, len(header.cells), "", "there are more values than headings", remedy
            )


class Numbers:
    """Reads a table's numbers with one decimal mark, taken from the user or from the numbers themselves."""

    def __init__(self, sheet: Sheet, cells: Iterable[Cell], decimal: str | None) -> None:
        texts = [tidy(cell.text) for cell in cells if cell.typed is None]
        clear = [text for text in texts if not _COULD_BE_THOUSANDS.match(text)]
        patterns = {"comma": _DECIMAL_COMMA, "point": _DECIMAL_POINT}
        seen = [mark for mark, pattern in patterns.items() if any(map(pattern.match, clear))]
        self.stated = decimal is not None
        self.mark = decimal or (seen[0] if len(seen) == 1 else None)
        self.doubts_points = sheet.delimiter == ";" or "comma" in seen

    def plain(self, cell: Cell) -> str:
        """The cell's text with a decimal point and no thousands separator."""
        if isinstance(cell.typed, date) or _DAY_AND_MONTH.fullmatch(cell.text):
            what = f"holds the date {cell.text}: Excel may have turned a fraction such as 3/8 into it"
            raise QuantityError(what, "format the column as text or numbers, and type the value again")
        if cell.text == UNSAVED_FORMULA:
            raise QuantityError("holds a formula that was never calculated", "open the workbook and save it")
        text = tidy(cell.text)
        if cell.typed is not None:
            return text
        if self.stated and self.mark and _GROUPED[self.mark].match(text):
            return text.replace(",", "") if self.mark == "point" else text.replace(".", "").replace(",", ".")
        if match := _COULD_BE_THOUSANDS.match(text):
            mark = "comma" if "," in match[0] else "point"
            if self.mark != mark and (mark == "comma" or self.doubts_points):
                what = f"the {mark} in {quoted(cell.text)} could mark decimals or thousands"
                raise QuantityError(what, "say 'decimal: comma' or 'decimal: point' in the project file")
        return text.replace(",", ".", 1) if _DECIMAL_COMMA.match(text) else text

    def with_unit(self, cell: Cell, unit: str | None) -> str:
        text = self.plain(cell)
        number, own = split_quantity(text)
        if own:
            return f"{number!r} {known_spelling(own)}"
        if unit is None:
            remedy = "put it in the heading, as in (mm), or give 'unit' in the project file"
            raise QuantityError(f"{quoted(cell.text)} has no unit", remedy)
        parse_unit(unit)
        return f"{text} {unit}"

    def quantity(self, cell: Cell, unit: str | None, kind: str) -> float:
        return parse_quantity(self.with_unit(cell, unit), kind)


def _refusal(file: InputFile, what: str, remedy: str, line: int = 1) -> InputError:
    return refuse((), what, remedy, Place(file.name, line, 1))


def _too_large(file: InputFile) -> InputError:
    what = f"the table has more than {limits.TABLE_ROWS} rows or {limits.TABLE_COLUMNS} columns"
    return _refusal(file, what, "split it, or delete what is not used")


def _row(number: int, cells: list[Cell]) -> Row:
    while cells and not cells[-1].text:
        cells.pop()
    return Row(number, cells)


def _text_sheet(file: InputFile, found_warnings: list[Problem]) -> Sheet:
    text = decode(file.data, file.name, found_warnings)
    if text.count("\n") > 2 * limits.TABLE_ROWS:
        raise _too_large(file)
    declared = re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() - 1 :]
    rows: list[Row] = []
    line = 1
    try:
        delimiter = declared[1] if declared else _delimiter(text)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        for values in reader:
            if len(values) > 100 * limits.TABLE_COLUMNS:
                raise _too_large(file)
            row = _row(line, [Cell(_clean(value)) for value in values])
            if len(row.cells) > limits.TABLE_COLUMNS or len(rows) > limits.TABLE_ROWS:
                raise _too_large(file)
            rows += [row] if row.cells else []
            line = reader.line_num + 1
    except (csv.Error, ValueError, TypeError) as error:
        raise _refusal(
            file, f"this is not a readable table ({error})", "look for a stray quote", line
        ) from None
    return Sheet(file.name, "", rows, delimiter)


def _delimiter(text: str) -> str:
    """The character that splits most rows into the same number of columns, headings included."""
    lines = [line[:20_000] for line in text.split("\n", 200)[:200] if line.strip()]

    def score(delimiter: str) -> int:
        widths = Counter(len(next(csv.reader([line], delimiter=delimiter))) for line in lines)
        return max((count for width, count in widths.items() if width > 1), default=0)

    # Decimal commas split rows too, so any other delimiter on most lines wins.
    others = max("\t;|", key=score)
    return others if 2 * score(others) > score(",") else ","


def _clean(text: str) -> str:
    text = " ".join(re.sub("[\x00-\x1f\x7f-\x9f]", " ", text).split())
    # Spreadsheets protect text as ="007" or '007.
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else text.removeprefix("'")


def _workbook_sheets(file: InputFile) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
                what = f"the workbook unpacks to over {limits.WORKBOOK_BYTES // limits.MEGABYTE} MB"
                raise _refusal(file, what, "keep only the sheet with the table")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(file.data), read_only=True, data_only=only_values, keep_links=False)
                for only_values in (True, False)
            )
            return [
                Sheet(file.name, sheet.title, list(_workbook_rows(file, sheet, formulas[sheet.title])))
                for sheet in values.worksheets
            ]
    except InputError:
        raise
    except Exception:  # openpyxl reports a damaged file with whatever its parsers raise
        raise _refusal(
            file, "this is not a readable .xlsx workbook", "open it and save it again as .xlsx"
        ) from None


def _workbook_rows(file: InputFile, values: Any, formulas: Any) -> Iterator[Row]:
    values.reset_dimensions()
    formulas.reset_dimensions()
    filled = 0
    for number, (stored, written) in enumerate(
        zip(values.iter_rows(), formulas.iter_rows(), strict=False), 1
    ):
        cells = [
            _workbook_cell(cell, source.data_type == "f")
            for cell, source in zip(stored, written, strict=False)
        ]
        row = _row(number, cells)
        filled += bool(row.cells)
        if filled > limits.TABLE_ROWS or len(row.cells) > limits.TABLE_COLUMNS:
            raise _too_large(file)
        if row.cells:
            yield row


def _workbook_cell(cell: Any, is_formula: bool) -> Cell:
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
    return Cell(_clean(str(value).replace("\u200b", "")), None, is_formula)
