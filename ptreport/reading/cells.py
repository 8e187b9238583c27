"""A sheet as rows of text cells that know their place, whatever file it came from."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError, Place, Problem, quoted, refuse
from ptreport.core.words import Joined, Message
from ptreport.reading.files import InputFile

UNSAVED_FORMULA = "=formula without a saved value"
HEADER_ROWS = 50  # the headings stand within this many rows of the top
_BLANKS = frozenset(("", "-", "–", "—", "--", "n/a", "na"))
_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], " ")

# The row's number, counted from 1, and the column's index, counted from 0.
Address = tuple[int, int]


class Cell(NamedTuple):
    """`typed` is a number or date that a workbook stored as such, free of any locale.

    An `is_inherited` cell repeats the merged cell that it lies under.
    """

    text: str
    typed: float | date | None = None
    is_formula: bool = False
    is_inherited: bool = False

    @property
    def is_blank(self) -> bool:
        return self.text.lower() in _BLANKS


EMPTY = Cell("")


class Row(NamedTuple):
    number: int
    cells: list[Cell]

    @classmethod
    def trimmed(cls, number: int, cells: list[Cell]) -> "Row":
        while cells and not cells[-1].text:
            cells.pop()
        return cls(number, cells)

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else EMPTY


class Merge(NamedTuple):
    """A merged range, with its last row and column included. Its value is that of the first cell."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top}:{column_letters(self.right)}{self.bottom}"


@dataclass(frozen=True)
class Formatting:
    """What a workbook says about its cells besides their values."""

    merges: Sequence[Merge] = ()
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()
    struck: Set[Address] = frozenset()
    comments: Mapping[Address, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Sheet:
    """Rows that hold something. `name` is empty for a text file.

    A sheet that `is_skipped` is hidden and was not named. It has only its first rows.
    """

    file: str
    name: str
    rows: list[Row]
    delimiter: str = ""
    formatting: Formatting = field(default_factory=Formatting)
    is_skipped: bool = False

    def problem(self, row: int, column: int | None, heading: str, what: str, remedy: str) -> Problem:
        """A fault. It says if the cell is hidden or struck through, since that is often the cause."""
        if row in self.formatting.hidden_rows or column in self.formatting.hidden_columns:
            what += " (the cell is hidden, and is read all the same)"
        elif (row, column) in self.formatting.struck:
            what += " (text that is struck through is read all the same)"
        return self.notice(row, column, heading, what, remedy)

    def notice(self, row: int, column: int | None, heading: str, what: str, remedy: str) -> Problem:
        """A problem whose text starts with its sheet, row and column."""
        where = (
            Message("sheet {name}", name=quoted(self.name)) if self.name else None,
            Message("row {number}", number=row),
            Message("column {heading}", heading=quoted(heading)) if heading else None,
        )
        place = Place(self.file, row, 1 if column is None else column + 1)
        return Problem((), Joined([Joined(where), what], ": "), remedy, place)


def column_letters(column: int) -> str:
    """The name that a spreadsheet gives to a column: A for 0, AA for 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def cleaned(text: str) -> str:
    text = " ".join(text.translate(_CONTROLS).split())
    # Spreadsheets protect text as ="007" or '007.
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]
    return text.removeprefix("'")


def file_refusal(file: InputFile, what: str, remedy: str, line: int = 1) -> InputError:
    return refuse((), what, remedy, Place(file.name, line, 1))


def too_large(file: InputFile) -> InputError:
    what = f"the table has more than {limits.TABLE_ROWS} rows or {limits.TABLE_COLUMNS} columns"
    return file_refusal(file, what, "split it, or delete what is not used")
