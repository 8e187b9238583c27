"""Errors that the user can mend, kept apart from bugs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

KeyPath = tuple[str | int, ...]
# The package's quantities hold spaces at which no line breaks.
_PLAIN_SPACES = str.maketrans("\u00a0\u202f", "  ")


class Place(NamedTuple):
    """A position in a file, counted from 1."""

    file: str
    line: int
    column: int


@dataclass(frozen=True)
class Problem:
    """What is wrong with an input and how to mend it.

    Code that knows only the key path leaves `place` out; it is looked up before the user sees it.
    """

    path: KeyPath
    what: str
    remedy: str
    place: Place | None = None

    @property
    def key(self) -> str:
        return dotted(self.path)

    def as_warning(self) -> str:
        return str(replace(self, what=f"warning: {self.what}"))

    def __str__(self) -> str:
        place = self.place
        where = f"{place.file}:{place.line}:{place.column}: " if place else ""
        key = f"{self.key}: " if self.path else ""
        return printable(f"{where}{key}{self.what}; {self.remedy}".translate(_PLAIN_SPACES))


class UserError(Exception):
    """Bad input or usage: the command prints the message and exits with status 2."""


class QuantityError(ValueError):
    """A value that cannot be read. Whoever knows its place makes a `Problem` of it."""

    def __init__(self, what: str, remedy: str) -> None:
        super().__init__(f"{what}; {remedy}")
        self.what, self.remedy = what, remedy


class InputError(UserError):
    """One or more problems in the input files."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__("\n".join(map(str, self.problems)))


def refuse(path: KeyPath, what: str, remedy: str, place: Place | None = None) -> InputError:
    return InputError([Problem(path, what, remedy, place)])


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def printable(text: str) -> str:
    """Spell out control characters, so that a file cannot drive the terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def quoted(value: object) -> str:
    text = str(value)
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def closest(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_folded = {choice.casefold(): choice for choice in choices}
    matches = get_close_matches(word[:80].casefold(), by_folded, n=1)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """A remedy for an unknown name: the nearest known one, or else the list."""
    known = list(choices)
    if match := closest(word, known[:5000]):
        return f"did you mean '{match}'?"
    return one_of(known) if known else otherwise or "define it first"


def suggest_same_size(word: str, choices: Iterable[str]) -> str:
    """For names that hold a size, as a strand's does: one with other digits is never offered as meant."""

    def digits(name: str) -> list[str]:
        return re.findall("[0-9]", name)

    known = list(choices)
    alike = [name for name in known if digits(name) == digits(word)]
    return suggest(word, alike) if closest(word, alike[:5000]) or not known else one_of(known)


def one_of(known: Sequence[str]) -> str:
    return f"use one of {', '.join(known[:25])}{', ...' if len(known) > 25 else ''}"
