"""A floor in the workbook: a sheet for each pour, with a row for each tendon."""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from itertools import count
from typing import Any

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ptreport.app.sheets import workbook_style as style
from ptreport.app.sheets.by_pour import jacking_by_mark, strength_notice
from ptreport.app.sheets.model import PourLine, PourSheet, Sheets
from ptreport.app.sheets.pour_verdicts import PlacedLine, PourVerdicts
from ptreport.app.sheets.targets import BETWEEN_FACTS, target_titles
from ptreport.core.printing import Printer
from ptreport.core.words import Joined, Message, say, shown
from ptreport.elements.floors.words import pour_name
from ptreport.elements.records.columns import is_known
from ptreport.elements.records.wording import Wording, told_apart
from ptreport.elements.tendons.measuring import each_once, gathered
from ptreport.reading.tabular import Heading

_TITLES: Mapping[str, Message] = {
    "number": Message("Tendon no."),
    "mark": Message("Mark"),
    "colour": Message("Colour"),
    "pour": Message("Pour"),
    "target": Message("Calculated"),
    "low": Message("Min"),
    "high": Message("Max"),
    "pressure": Message("Target pressure"),
    "first": Message("End 1"),
    "second": Message("End 2"),
    "total": Message("Total"),
    "gauge": Message("Gauge reading"),
    "date": Message("Date"),
    "verdict": Message("Verdict"),
    "remarks": Message("Remarks"),
}
_LETTERS = {key: get_column_letter(index) for index, key in enumerate(_TITLES, 1)}
_LENGTHS = ("target", "low", "high", "first", "second", "total")
_ENTRIES = ("first", "second", "gauge", "date", "remarks")
_TEXTS = ("mark", "colour", "pour", "remarks")
_WIDTHS = {"number": 8, "pour": 7, "remarks": 30}


def add_pours(workbook: Any, sheets: Sheets) -> None:
    # By floor and running number, each tendon's lines so far.
    earlier: dict[tuple[str, int], list[PlacedLine]] = {}
    has_one_floor = len({pour.floor for pour in sheets.pours}) == 1
    for pour in sheets.pours:
        name = style.sheet_name(Joined([None if has_one_floor else pour.floor, pour_name(pour.pour)], " "))
        _PourPage(workbook.create_sheet(_unused(name, workbook.sheetnames)), sheets, pour).write(earlier)


def _unused(name: str, taken: list[str]) -> str:
    numbered = (f"{name[: style.LONGEST_NAME - 6]} ({n})" if n > 1 else name for n in count(1))
    return next(each for each in numbered if each and each.casefold() not in map(str.casefold, taken))


def _titles() -> tuple[dict[str, str], str | None]:
    """The headings in the package's language, and the key by which they are read back."""

    def name(title: str) -> str:
        return Heading.of(f"{title}:").name

    said = told_apart(_TITLES, name, is_known)
    # A colon keeps a title's own last word, or its brackets, from being read as a unit.
    titles = {key: text if Heading.of(text).name == name(text) else f"{text}:" for key, text in said.items()}
    pairs = ((name(titles[key]), name(english)) for key, english in _TITLES.items())
    return titles, Wording({word: english for word, english in pairs if word != english}, {}).key()


class _PourPage:
    def __init__(self, sheet: Any, sheets: Sheets, pour: PourSheet) -> None:
        self.sheet, self.sheets, self.pour, self.printer = sheet, sheets, pour, Printer(sheets.units)
        dial = pour.lines[0].rows[0].dial
        self.verdicts = PourVerdicts(
            style.plain_unit(self.printer, "elongation"),
            dial.unit if dial else style.plain_unit(self.printer, "force"),
        )

    def write(self, earlier: dict[tuple[str, int], list[PlacedLine]]) -> None:
        sheet, first = self.sheet, self._heading() + 1
        formats = dict.fromkeys(_LENGTHS, style.length_format(self.sheets.units)) | {"date": style.DATE}
        formats |= dict.fromkeys(_TEXTS, style.TEXT)
        styles = {
            key: style.column_style(
                sheet[f"{letter}{first}"], formats.get(key, "General"), is_entry=key in _ENTRIES
            )
            for key, letter in _LETTERS.items()
        }
        for row, line in enumerate(self.pour.lines, first):
            values, at = self._values(line), {key: f"{letter}{row}" for key, letter in _LETTERS.items()}
            cells = {key: sheet.cell(row, column) for column, key in enumerate(_TITLES, 1)}
            for key, cell in cells.items():
                cell._style = copy(styles[key])
                style.put(cell, values.get(key))
            before = earlier.setdefault((self.pour.floor, line.number), [])
            cells["total"].value = self.verdicts.total(line, [at["first"], at["second"]])
            cells["verdict"].value = self.verdicts.verdict(PlacedLine(line, at["total"], at["gauge"]), before)
            before.append(PlacedLine(line, *(f"'{sheet.title}'!{at[key]}" for key in ("total", "gauge"))))
            if len(line.ends) == 1:
                cells["second"].fill = style.UNUSED
            if line.total.too_narrow:
                cells["high"].number_format += '"*"'
        last = f"{_LETTERS['verdict']}{first + len(self.pour.lines) - 1}"
        style.colour_verdicts(sheet, f"{_LETTERS['total']}{first}", last, self.verdicts.words)

    def _values(self, line: PourLine) -> dict[str, float | str | None]:
        row, band = line.rows[0], line.total
        lengths = {"target": band.target, "low": band.low, "high": band.high}
        return {
            "number": line.number,
            "mark": line.mark,
            "colour": row.colour,
            "pour": self.pour.pour,
            "pressure": style.dial_reading(row, row.printed_pressure),
            **{key: style.on_tape(self.printer, length, band.increment) for key, length in lengths.items()},
        }

    def _heading(self) -> int:
        """Write all that stands above the tendons, and return the row of the headings."""
        sheet, pour, (titles, key) = self.sheet, self.pour, _titles()
        notice = strength_notice(self.printer, pour)
        lines = [
            say(Joined([self.sheets.title, pour.title], " · ")),
            f"{style.issue_text(self.sheets)} {say('Fill in the shaded cells.')}",
            say(
                "The verdicts here are for nominal strand, and each is for its own pour."
                " The package also judges reels, the gauge and means."
            ),
            *style.few_lines([*self._jacking(), *pour.notes, *self._places()]),
            notice.text,
            notice.blanks[0],
            self.sheets.warning,
        ]
        style.write_preamble(sheet, lines, key)
        sheet.cell(len(lines) - 2, 1).font = Font(bold=True)
        style.column_style(sheet[f"{_LETTERS['pour']}{len(lines) - 1}"], "General", is_entry=True)
        units = dict.fromkeys(_LENGTHS, self.verdicts.unit) | {"gauge": self.verdicts.gauge_unit}
        texts: dict[str, Iterable[str]] = {
            "mark": {line.mark for line in pour.lines},
            "colour": {line.rows[0].colour or "" for line in pour.lines},
            "pour": {pour.pour},
            **dict.fromkeys(("total", "verdict"), self.verdicts.words.values()),
        }
        columns = (
            (f"{title} ({units[key]})" if key in units else title, _WIDTHS.get(key, 12), texts.get(key, ()))
            for key, title in titles.items()
        )
        style.write_headings(sheet, len(lines) + 2, columns)
        return len(lines) + 2

    def _jacking(self) -> Iterator[str]:
        titles, by_mark = (
            target_titles(self.pour.lines[0].rows[0]),
            jacking_by_mark(self.sheets.project, self.pour),
        )
        facts = {
            mark: [
                say("{name}: {value}", name=titles[key], value=text) for key, text in texts.items() if text
            ]
            for mark, texts in by_mark.items()
        }
        statements = gathered((mark, [BETWEEN_FACTS.join(own)]) for mark, own in facts.items())
        yield from each_once(statements, len(by_mark), len(by_mark))

    def _places(self) -> Iterator[str]:
        """The table has no column for where the ends are. A tendon with one pull has only one to stress."""
        marks: dict[tuple[str, ...], dict[str, None]] = {}
        for line in (line for line in self.pour.lines if len(line.ends) > 1):
            marks.setdefault(tuple(shown(end.place) for end in line.ends), {})[line.mark] = None
        for (first, second), names in marks.items():
            yield say(
                "End 1: {first}; End 2: {second} ({marks})",
                first=first,
                second=second,
                marks=Joined(names),
            )
