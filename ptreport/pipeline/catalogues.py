"""A project's catalogue: that of its language, with the office's own entries over it."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from ptreport.core.errors import Place, Problem
from ptreport.core.language import ENGLISH, Translations
from ptreport.core.resources import CATALOGUE_TEMPLATE
from ptreport.core.words import Counted, Message
from ptreport.pipeline.project import LANGUAGES, Project
from ptreport.reading.text import decode

if TYPE_CHECKING:
    from ptreport.reading.catalogue import Key, Translated

# The code's own words are British, so that language needs no file.
_AS_WRITTEN = "en-GB"


def catalogue_of(project: Project) -> Translations:
    shipped = _shipped_language(project.tongue) or _AS_WRITTEN
    if not (own := project.office.catalogue):
        return shipped_catalogue(shipped)
    from ptreport.reading.catalogue import Catalogue

    return Catalogue(_shipped(shipped) | _own(own.data, own.name))


def shipped_catalogue(language: str) -> Translations:
    """English, for a language that is not shipped."""
    shipped = _shipped_language(language) or _AS_WRITTEN
    if shipped == _AS_WRITTEN:
        return ENGLISH
    from ptreport.reading.catalogue import Catalogue

    return Catalogue(_shipped(shipped))


def catalogue_warnings(project: Project) -> Iterator[Problem]:
    """What an office's catalogue lacks or has in vain. One that cannot be used is refused."""
    if not (own := project.office.catalogue):
        return
    encoding: list[Problem] = []
    decode(own.data, own.name, encoding)
    yield from encoding
    entries, sentences, path = _own(own.data, own.name), _sentences(), ("office", "catalogue")
    if not entries:
        what = Message("the office’s catalogue holds no translation")
        yield Problem(path, what, Message("fill in its entries, and clear their fuzzy marks"))
    if unused := [found.line for key, found in entries.items() if key not in sentences]:
        what = Counted(
            "{count} entry of the office’s catalogue is no sentence of this version, and has no effect",
            "{count} entries of the office’s catalogue are no sentences of this version, and have no effect",
            len(unused),
        )
        remedy = Message("update the catalogue from this version’s template")
        yield Problem(path, what, remedy, Place(own.name, unused[0], 1))
    if not _shipped_language(project.tongue) and (lacking := len(sentences - entries.keys())):
        what = Counted(
            "{count} sentence is not translated, and prints in English",
            "{count} sentences are not translated, and print in English",
            lacking,
        )
        yield Problem(path, what, Message("update the catalogue from this version’s template"))


def _shipped_language(language: str) -> str | None:
    """The one that a language builds on: es for es-MX, and en-GB for en-AU."""
    if language in LANGUAGES:
        return language
    return next((name for name in LANGUAGES if name.split("-")[0] == language.split("-")[0]), None)


@cache
def _shipped(language: str) -> "dict[Key, Translated]":
    if language == _AS_WRITTEN:
        return {}
    file = CATALOGUE_TEMPLATE.with_name(f"{language}.po")
    return _own(file.read_bytes(), file.name)


@lru_cache(maxsize=8)
def _own(data: bytes, name: str) -> "dict[Key, Translated]":
    from ptreport.reading.catalogue import read_catalogue

    return read_catalogue(decode(data, name, [], keep_spaces=True), name)


@cache
def _sentences() -> "frozenset[Key]":
    from babel.messages.pofile import read_po

    with CATALOGUE_TEMPLATE.open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id]
    return frozenset((e.context, e.id if isinstance(e.id, str) else e.id[0]) for e in entries)
