"""The language in which the package is being written, and its notation.

Notation stands in the catalogue beside the sentences, each kind under a gettext context of its own. So an
office that writes Spanish with a decimal point changes one entry.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from typing import Literal, Protocol


class Translations(Protocol):
    """What `gettext.GNUTranslations` offers."""

    def gettext(self, message: str, /) -> str: ...

    def ngettext(self, one: str, many: str, count: int, /) -> str: ...

    def pgettext(self, context: str, message: str, /) -> str: ...


class _English:
    def gettext(self, message: str, /) -> str:
        return message

    def ngettext(self, one: str, many: str, count: int, /) -> str:
        return one if count == 1 else many

    def pgettext(self, context: str, message: str, /) -> str:
        return message


# The words as the code has them, which are those of results.json and the terminal.
ENGLISH = _English()
_language: ContextVar[Translations] = ContextVar("language", default=ENGLISH)

Context = Literal["decimal mark", "between arguments", "date", "month", "unit", "function", "symbol"]
_DATE = "{day} {month} {year}"
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
NOTATION: Mapping[Context, tuple[str, ...]] = {
    "decimal mark": (".",),
    "between arguments": (";",),
    "date": (_DATE,),
    "month": _MONTHS,
    "unit": ("days", "months", "inches", "feet", "lbm", "lbm/ft", "lbm/ft³"),
    "function": ("min", "max", "sin", "tan", "atan"),
    "symbol": ("f_c", "f_ci"),
}


def language() -> Translations:
    """The catalogue that `say` uses now."""
    return _language.get()


@contextmanager
def speaking(translations: Translations) -> Iterator[None]:
    """Have `say` and the printing of numbers use this catalogue."""
    token = _language.set(translations)
    try:
        yield
    finally:
        _language.reset(token)


def written(context: Context, text: str) -> str:
    """A unit, symbol or sign as the language writes it."""
    return _language.get().pgettext(context, text)


def decimal_mark() -> str:
    return _language.get().pgettext("decimal mark", ".")


def date_text(day: date) -> str:
    """Such as 4 Mar 2026. The month is a word, so that nobody takes it for the day."""
    text = written("date", _DATE).replace(" ", "\u00a0")
    parts = {"day": day.day, "month": written("month", _MONTHS[day.month - 1]), "year": day.year}
    for name, part in parts.items():
        text = text.replace(f"{{{name}}}", str(part))
    return text
