"""Tables as people save them, CSV or XLSX: their sheets, headings and numbers."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from types import MappingProxyType
from typing import NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError, Place, Problem, quoted
from ptreport.core.units import UNITS, Kind, QuantityError, parse_quantity, parse_unit, split_quantity, tidy
from ptreport.core.words import Message
from ptreport.reading.cells import (
    EMPTY,
    HEADER_ROWS,
    UNSAVED_FORMULA,
    Cell,
    Row,
    Sheet,
    cleaned,
    file_refusal,
    too_large,
)
from ptreport.reading.files import InputFile
from ptreport.reading.text import decode
from ptreport.reading.unit_rows import known_spelling, units_in
from ptreport.reading.vocabulary import DecimalMark

_UNIT_IN_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_COULD_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,])")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?![0-9.,])")
_DECIMAL_POINT = re.compile(r"[-+]?[0-9]*\.[0-9]+(?![0-9.,])")
_GROUPED = {
    "point": re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(?![0-9,])"),
    "comma": re.compile(r"[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+(?![0-9.])"),
}
# Grouped so that it cannot be misread, as a northing is: 5,812,316.1, 5.812.316,1 or 5 812 316,1.
_CLEARLY_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<group>[., '’])[0-9]{3}(?:(?P=group)[0-9]{3})*"
    r"(?!(?P=group))[.,][0-9]+(?![0-9.,/])"
)
_MONTH = "(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene|abr|ago|dic)[a-z]*"
_DAY_AND_MONTH = re.compile(rf"[0-9]{{1,2}}[-. ]+{_MONTH}|{_MONTH}[- ][0-9]{{1,2}}", re.IGNORECASE)
_SUMMARY = re.compile(r"((grand |sub ?)?totals?|sum|mean|average|avg|notes?|signed)\b.*", re.IGNORECASE)


class UnstatedConvention(QuantityError):
    """The project file must say how a column is written. That is one fault, and not one for each row."""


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


class HeadedRows(NamedTuple):
    """A sheet's table: the row of headings, and the rows under it."""

    sheet: Sheet
    header: Row
    headings: list[Heading]
    rows: list[Row]

    def title(self, column: int) -> str:
        """The column's heading as it was typed, or nothing if it has none."""
        return self.headings[column].text if column < len(self.headings) else ""


def read_sheets(file: InputFile, only: str | None, found_warnings: list[Problem]) -> list[Sheet]:
    if file.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_refusal(
            file, "this is an old or password-protected Excel file", "save it as plain .xlsx or .csv"
        )
    if not file.data.startswith(b"PK\x03\x04") and file.suffix != ".xlsx":
        return [_text_sheet(file, found_warnings)]
    from ptreport.reading.xlsx import workbook_sheets

    return workbook_sheets(file, only)


def find_tables(
    sheets: Sequence[Sheet],
    fits: Callable[[list[Heading]], bool],
    *,
    renamed: Mapping[str, Mapping[str, str]] = MappingProxyType({}),
) -> tuple[list[HeadedRows], list[Problem]]:
    """The table of each sheet that has one, and a warning for each sheet that is passed over.

    A file whose only tables are on hidden sheets is refused. `renamed` has new names for headings, by sheet.
    """
    tables, hidden, others = [], [], []
    if_hidden = Message(
        "unhide it if it counts, delete it if it does not, or name the sheet to read with the key 'sheet'"
    )
    if_other = Message(
        "give it the headings if it counts, hide it if it does not,"
        " or name the sheet to read with the key 'sheet'"
    )
    for sheet in sheets:
        table = _find_header(sheet, fits, renamed.get(sheet.name, {}))
        if table and not sheet.is_skipped:
            tables.append(table)
        elif table:
            what = Message("sheet {name} is hidden, so its table is not read", name=quoted(sheet.name))
            hidden.append(Problem((), what, if_hidden, Place(sheet.file, table.header.number, 1)))
        elif sheet.rows and not sheet.is_skipped:
            what = Message(
                "sheet {name} is not read, since it lacks the table's headings", name=quoted(sheet.name)
            )
            others.append(Problem((), what, if_other, Place(sheet.file, sheet.rows[0].number, 1)))
    if hidden and not tables:
        raise InputError(hidden)
    return tables, hidden + others


def _find_header(
    sheet: Sheet, fits: Callable[[list[Heading]], bool], names: Mapping[str, str]
) -> HeadedRows | None:
    """The first row whose headings fit, below any title, and the rows under it."""
    top = {row.number: row for row in sheet.rows[:HEADER_ROWS]}
    tall = [merge for merge in sheet.formatting.merges if merge.top in top and merge.left == merge.right]
    for index, row in enumerate(top.values()):
        cells = list(row.cells)
        # In a header of two tiers, a heading may be merged down from the upper one.
        for merge in tall:
            if merge.top < row.number <= merge.bottom:
                cells += [EMPTY] * (merge.left + 1 - len(cells))
                cells[merge.left] = top[merge.top].cell(merge.left)
        headings = [Heading.of(cell.text[:300]) for cell in cells]
        headings = [h._replace(name=names[h.name]) if h.name in names else h for h in headings]
        if fits(headings):
            below = sheet.rows[index + 1 :]
            if below and (units := units_in(below[0])) is not None:
                _refuse_two_units(sheet, below[0], headings, units)
                headings = [h._replace(unit=h.unit or units.get(i)) for i, h in enumerate(headings)]
                below = below[1:]
            return HeadedRows(sheet, row, headings, below)
    return None


def _refuse_two_units(sheet: Sheet, row: Row, headings: Sequence[Heading], units: Mapping[int, str]) -> None:
    for column, heading in enumerate(headings):
        above, below = UNITS.get(heading.unit or ""), UNITS.get(units.get(column, ""))
        if above and below and above != below:
            what = f"the unit {quoted(units[column])} is not that of the heading"
            raise InputError([sheet.problem(row.number, column, heading.text, what, "delete the wrong one")])


def is_summary(text: str) -> bool:
    """Whether a row that starts so is a total or a footer, and no entry."""
    return _SUMMARY.fullmatch(text) is not None


def only_table(
    file: InputFile, sheets: list[Sheet], fits: Callable[[list[Heading]], bool], wanted: str
) -> tuple[HeadedRows, list[Problem]]:
    """The file's one table, and a warning for each sheet that is passed over."""
    tables, passed_over = find_tables(sheets, fits)
    if not tables:
        raise file_refusal(file, "no row of headings was found", f"head the columns {wanted}")
    if len(tables) > 1:
        names = ", ".join(quoted(table.sheet.name) for table in tables)
        remedy = "name one with the key 'sheet', or keep only one"
        raise file_refusal(file, f"the sheets {names} all hold such a table", remedy)
    (table,) = tables
    if problems := list(overflowing(table.sheet, table.header, table.rows)):
        raise InputError(problems[: limits.PROBLEMS])
    return table, passed_over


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

    def __init__(self, sheet: Sheet, cells: Iterable[Cell], decimal: DecimalMark | None) -> None:
        texts = [_ungrouped(tidy(cell.text)) for cell in cells if cell.typed is None]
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
        if (whole := _ungrouped(text)) != text:
            return whole.replace(",", ".", 1)
        if self.stated and self.mark and _GROUPED[self.mark].match(text):
            return text.replace(",", "") if self.mark == "point" else text.replace(".", "").replace(",", ".")
        if match := _COULD_BE_THOUSANDS.match(text):
            mark = "comma" if "," in match[0] else "point"
            if self.mark != mark and (mark == "comma" or self.doubts_points):
                what = f"the {mark} in {quoted(cell.text)} could mark decimals or thousands"
                raise UnstatedConvention(what, "say 'decimal: comma' or 'decimal: point' in the project file")
        return text.replace(",", ".", 1) if _DECIMAL_COMMA.match(text) else text

    def with_unit(self, cell: Cell, unit: str | None) -> str:
        text = self.plain(cell)
        number, own = split_quantity(text)
        if own:
            return f"{number!r} {known_spelling(own)}"
        if unit is None:
            remedy = "put it in the heading, as in (mm), or give 'unit' in the project file"
            raise UnstatedConvention(f"{quoted(cell.text)} has no unit", remedy)
        parse_unit(unit)
        return f"{text} {unit}"

    def quantity(self, cell: Cell, unit: str | None, kind: Kind) -> float:
        return parse_quantity(self.with_unit(cell, unit), kind)


def _ungrouped(text: str) -> str:
    match = _CLEARLY_GROUPED.match(text)
    return match[0].replace(match["group"], "") + text[match.end() :] if match else text


def _text_sheet(file: InputFile, found_warnings: list[Problem]) -> Sheet:
    text = decode(file.data, file.name, found_warnings)
    if text.count("\n") > 2 * limits.TABLE_ROWS:
        raise too_large(file)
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
                raise too_large(file)
            row = Row.trimmed(line, [Cell(cleaned(value)) for value in values])
            if len(row.cells) > limits.TABLE_COLUMNS or len(rows) > limits.TABLE_ROWS:
                raise too_large(file)
            rows += [row] if row.cells else []
            line = reader.line_num + 1
    except (csv.Error, ValueError, TypeError) as error:
        raise file_refusal(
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
