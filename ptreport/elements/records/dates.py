"""Dates as sites write them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from ptreport.core.errors import quoted
from ptreport.core.units import QuantityError
from ptreport.elements.records.model import DateOrder
from ptreport.reading.cells import Cell
from ptreport.reading.tabular import UnstatedConvention

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_IN_SPANISH = {"ene": "jan", "abr": "apr", "ago": "aug", "set": "sep", "dic": "dec"}
_TIME = re.compile(r"[ t,]+[0-9]{1,2}:[0-9]{2}.*")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]?([0-9]{2}|(?<=[-/.])[0-9](?=[-/.]))[-/.]?([0-9]{1,2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})[-/.] ?([0-9]{4}|[0-9]{2})")
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]{3})[a-z]*\.?"
_NAMED = [
    re.compile(rf"{a}[- /]{b},?[- /](?P<year>[0-9]{{4}}|[0-9]{{2}})")
    for a, b in ((_DAY, _MONTH), (_MONTH, _DAY))
]
_EXCEL_EPOCH = date(1899, 12, 30)


class Dates:
    """Reads one column. A date such as 25/03/2026 anywhere in it settles the order for all."""

    def __init__(self, cells: Iterable[Cell], order: DateOrder | None) -> None:
        matches = [match for cell in cells if (match := _YEAR_LAST.fullmatch(_bare(cell)))]
        day_first, month_first = any(int(m[1]) > 12 for m in matches), any(int(m[3]) > 12 for m in matches)
        if order is None and day_first != month_first:
            order = "day_first" if day_first else "month_first"
        self.order = order

    def read(self, cell: Cell) -> date:
        """Raises `QuantityError` for what is no date, or could be either of two."""
        if isinstance(cell.typed, date):
            return cell.typed
        text = _bare(cell)
        try:
            if re.fullmatch(r"[3-6][0-9]{4}(\.[0-9]*)?", text):
                return _EXCEL_EPOCH + timedelta(int(text[:5]))
            if match := _YEAR_FIRST.fullmatch(text):
                return date(*map(int, match.groups()))
            if match := _YEAR_LAST.fullmatch(text):
                return self._in_order(
                    cell, int(match[1]), int(match[3]), _year(match[4]), dotted=match[2] == "."
                )
            for pattern in _NAMED:
                if match := pattern.fullmatch(text):
                    month = _MONTHS.index(_IN_SPANISH.get(match["month"], match["month"])) + 1
                    return date(_year(match["year"]), month, int(match["day"]))
        except QuantityError:
            raise
        except ValueError:
            pass
        raise QuantityError(f"{quoted(cell.text)} is not a date", "write year-month-day, as in 2026-03-31")

    def _in_order(self, cell: Cell, first: int, second: int, year: int, *, dotted: bool) -> date:
        # Where dates are written with dots, the day comes first.
        order = self.order or ("day_first" if dotted or first == second else None)
        if order is None:
            remedy = "say 'date_order: day_first' or 'date_order: month_first' in the project file"
            raise UnstatedConvention(f"{quoted(cell.text)} could start with the day or the month", remedy)
        return date(year, second, first) if order == "day_first" else date(year, first, second)


def _bare(cell: Cell) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", cell.text[:60].lower())).replace(" de ", " ")


def _year(text: str) -> int:
    return int(text) if len(text) == 4 else int(text) + (2000 if int(text) < 70 else 1900)
