"""A gettext catalogue, read from its PO file and held to the sentences that it translates."""

import gettext
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from io import StringIO
from typing import NamedTuple

from babel.messages.catalog import Message as Entry
from babel.messages.pofile import PoFileError, read_po

from ptreport.core.errors import InputError, Place, Problem, quoted, refuse

# The context of a piece of notation, and the sentence or its singular.
Key = tuple[str | None, str]

_ARGUMENT = re.compile(r"\{\w+\}|%\(\w+\)s")
_COUNT = {"{count}", "%(count)s", "%(num)s"}
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_LINE = re.compile(r'|#.*|(?:(?:msgctxt|msgid|msgid_plural|msgstr|msgstr\[\d\])\s+)?"(?:[^"\\]|\\.)*"')
_PLURAL_RULE = re.compile(r"Plural-Forms:[^\n]*")
_AS_IN_ENGLISH = "nplurals=2; plural=(n != 1);"


class Translated(NamedTuple):
    """One text, or one for each plural form. `form` picks among those by the count."""

    texts: tuple[str, ...]
    form: Callable[[int], int]
    line: int


def read_catalogue(text: str, file: str) -> dict[Key, Translated]:
    """Entries that are empty or marked fuzzy are left out, as gettext leaves them out."""
    # Babel would cut the ends off a text whose quotes are curly or missing.
    for number, line in enumerate(text.split("\n"), 1):
        if not _LINE.fullmatch(line.strip()):
            raise _unreadable(Place(file, number, 1))
    try:
        catalog = read_po(StringIO(text), ignore_obsolete=True, abort_invalid=True)
    except PoFileError as error:
        raise _unreadable(Place(file, error.lineno + 1, 1)) from None
    except Exception:  # Babel lets the errors of a damaged header through as they come
        raise _unreadable(Place(file, 1, 1)) from None
    entries = [entry for entry in catalog if entry.id and not entry.fuzzy and any(_forms(entry.string))]
    form = _plural_rule(catalog.plural_expr, catalog.num_plurals, _place_of(_PLURAL_RULE, text, file))
    problems = [
        Problem((), what, remedy, Place(file, entry.lineno or 1, 1))
        for entry in entries
        for what, remedy in _faults(entry)
    ]
    problems += _repeated(text, file)
    if problems:
        raise InputError(problems)
    return {
        (entry.context, _forms(entry.id)[0]): Translated(_forms(entry.string), form, entry.lineno or 1)
        for entry in entries
    }


class Catalogue:
    """Translations by key. What it lacks stays as the code has it."""

    def __init__(self, entries: Mapping[Key, Translated]) -> None:
        self.entries = entries

    def gettext(self, message: str, /) -> str:
        return self._text((None, message))

    def pgettext(self, context: str, message: str, /) -> str:
        return self._text((context, message))

    def ngettext(self, one: str, many: str, count: int, /) -> str:
        if (found := self.entries.get((None, one))) and len(found.texts) > (form := found.form(count)):
            return found.texts[form]
        return one if count == 1 else many

    def _text(self, key: Key) -> str:
        found = self.entries.get(key)
        return found.texts[0] if found else key[1]


def _forms(texts: str | Sequence[str] | None) -> tuple[str, ...]:
    return (texts or "",) if texts is None or isinstance(texts, str) else tuple(texts)


def _unreadable(place: Place) -> InputError:
    remedy = 'write each entry as msgid "…" and msgstr "…" with straight quotes, or use a PO editor'
    return refuse((), "this line of the catalogue cannot be read", remedy, place)


def _place_of(pattern: re.Pattern[str], text: str, file: str) -> Place:
    found = pattern.search(text)
    return Place(file, text.count("\n", 0, found.start()) + 1 if found else 1, 1)


def _plural_rule(expression: str, forms: int, place: Place) -> Callable[[int], int]:
    try:
        rule: Callable[[int], int] = gettext.c2py(expression)
        if all(0 <= rule(count) < forms for count in range(1000)):
            return rule
    except (ValueError, ArithmeticError):
        pass
    raise refuse((), "the rule for plurals cannot be used", f"write it like {_AS_IN_ENGLISH}", place)


def _faults(entry: Entry) -> Iterator[tuple[str, str]]:
    """A translation that dropped an argument would drop a number from the package."""
    english, texts = _forms(entry.id), _forms(entry.string)
    about = f"the translation of {quoted(english[0])}"
    if not all(texts):
        yield f"{about} lacks a plural form", "fill in every msgstr"
        return
    in_each = [set(_ARGUMENT.findall(form)) for form in english]
    known = set().union(*in_each, _COUNT if entry.pluralizable else ())
    for index, text in enumerate(texts):
        found = set(_ARGUMENT.findall(text))
        needed = in_each[-1] if index == len(texts) - 1 else in_each[0] & in_each[-1] - _COUNT
        if missing := sorted(needed - found):
            yield f"{about} leaves out {missing[0]}", "keep every name in braces or after % as it is"
        elif strange := sorted(found - known):
            yield f"{about} has {strange[0]}, which the sentence lacks", "delete it, or mend its spelling"
        elif Counter(_TAG.findall(text)) not in [Counter(_TAG.findall(form)) for form in english]:
            yield (
                f"{about} has other tags than the sentence",
                "keep tags such as <b> as they are, and add none",
            )
    if entry.context == "decimal mark" and texts[0] not in (".", ","):
        yield f"{quoted(texts[0])} is no decimal mark", 'write "." or ","'


def _repeated(text: str, file: str) -> Iterator[Problem]:
    """Babel keeps the first of two entries for one sentence without a word."""
    seen: dict[Key, int] = {}
    for found in re.finditer(r'^(?:msgctxt\s+(".*")\s*)?^msgid((?:\s*".*")+)', text, re.MULTILINE):
        key = found[1], "".join(part.strip()[1:-1] for part in found[2].split("\n"))
        line = text.count("\n", 0, found.start()) + 1
        if seen.setdefault(key, line) != line:
            what = f"the sentence stands in line {seen[key]} already"
            yield Problem((), what, "keep one of the two entries", Place(file, line, 1))
