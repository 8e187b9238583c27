"""The words of the blank workbook, and how a translated one is read back.

A translated sheet carries a key: one hidden cell that says what each heading and each end's name stands for.
So it reads back whatever has become of the project's language or of its catalogue, and `check` loads none.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Literal, NamedTuple, TypeVar

from ptreport.core.language import speaking
from ptreport.core.words import Message, shown
from ptreport.elements.records.columns import is_known
from ptreport.elements.tendons.model import folded
from ptreport.elements.tendons.words import END_NAMES
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.pipeline.catalogues import shipped_catalogue
from ptreport.pipeline.project import LANGUAGES
from ptreport.reading.cells import HEADER_ROWS, Sheet, cleaned
from ptreport.reading.tabular import Heading

K = TypeVar("K")
Field = Literal[
    "number", "design", "mark", "step", "end", "force", "datum_pressure", "pressure", "strokes", "target",
    "low", "high", "date", "jack", "gauge_id", "reel", "temperature", "gauge", "gauge_unit", "datum", "full",
    "seated", "found", "this", "total", "verdict", "strand", "share", "action", "slip", "broken_wires",
    "broken_strands",
]  # fmt: skip

_TENDONS: Mapping[Field, Message] = {
    "number": Message("No."),
    "design": Message("Tendon"),
    "mark": Message("Mark"),
    "strand": Message("Strand"),
    "step": Message("Step"),
    "end": Message("End"),
    "share": Message("Share of lock-off force"),
    "action": Message("Action"),
    "force": Message("Target force"),
    "datum_pressure": Message("Datum pressure"),
    "pressure": Message("Target pressure"),
    "strokes": Message("Strokes"),
    "target": Message("Target elongation"),
    "low": Message("Min"),
    "high": Message("Max"),
    "date": Message("Date"),
    "jack": Message("Jack"),
    "gauge_id": Message("Gauge"),
    "reel": Message("Reel"),
    "temperature": Message("Strand temperature"),
    "gauge": Message("Gauge reading"),
    "gauge_unit": Message("Gauge unit"),
    "datum": Message("Reading at datum"),
    "full": Message("Reading at full force"),
    "seated": Message("Reading after seating"),
    "slip": Message("Dead-end slip"),
    "found": Message("Found"),
    "this": Message("This step"),
    "total": Message("Tendon total"),
    "verdict": Message("Verdict"),
    "broken_wires": Message("Broken wires"),
    "broken_strands": Message("Broken strands"),
}
_BEDS: Mapping[Field, Message] = {
    **_TENDONS,
    "design": Message("Bed"),
    "target": Message("Target net elongation"),
    "datum": Message("Reading at initial force"),
}
_TENDONS_ONLY: tuple[Field, ...] = (
    "strand", "step", "end", "share", "action", "slip", "this", "total", "broken_wires", "broken_strands",
)  # fmt: skip
_BEDS_ONLY: tuple[Field, ...] = ("temperature",)
# The workbook has no such column, but a crew may add one.
_REMARKS = Message("Remarks")
# What a floor's sheets have besides.
_FLOORS = (
    Message("Tendon no."), Message("Colour"), Message("Pour"), Message("Calculated"), Message("End 1"),
    Message("End 2"), Message("Total"),
)  # fmt: skip
# None stands for both ends together.
ENDS: Mapping[str, End | None] = {"left": "left", "l": "left", "right": "right", "r": "right", "both": None}
_KEY = "ptreport-words:"


class Wording(NamedTuple):
    """The English for each translated heading, by `Heading.name`, and for each translated name of an end."""

    headings: Mapping[str, str]
    ends: Mapping[str, str]

    def key(self) -> str | None:
        """As the text of one cell. English needs none."""
        pairs = [f"{english}={word}" for words in self for word, english in words.items()]
        return " ".join([_KEY, *pairs]) if pairs else None

    @classmethod
    def of(cls, sheet: Sheet) -> "Wording | None":
        """From the sheet's key, if it has one."""
        texts = (cell.text for row in sheet.rows[:HEADER_ROWS] for cell in row.cells)
        if (key := next((text for text in texts if text.startswith(_KEY)), None)) is None:
            return None
        pairs = [pair.partition("=") for pair in key.split()[1:]]

        def meanings(*, of_ends: bool) -> dict[str, str]:
            found = [(word, english) for english, _, word in pairs if word and (english in ENDS) == of_ends]
            # A code page that lacks the language's letters makes words alike. Those have no meaning.
            uses = Counter(word for word, _ in found)
            return {word: english for word, english in found if uses[word] == 1}

        return cls(meanings(of_ends=False), meanings(of_ends=True))


AS_IN_ENGLISH = Wording({}, {})


def workbook_headings(units: Mapping[Field, str], *, for_bed: bool) -> dict[Field, str]:
    """A sheet's headings in the package's language, in the order of its columns."""
    english, left_out = (_BEDS, _TENDONS_ONLY) if for_bed else (_TENDONS, _BEDS_ONLY)
    titles = _titles()
    return {
        field: f"{titles[title]} ({units[field]})" if field in units else titles[title]
        for field, title in english.items()
        if field not in left_out
    }


def end_names() -> dict[PulledEnd, str]:
    """In the package's language."""
    return told_apart(END_NAMES, folded, lambda name: name in ENDS)


def spoken_wording() -> Wording:
    """That of a workbook in the package's language."""
    headings = {_name(title): _name(english) for english, title in _titles().items()}
    ends: dict[str, str] = {folded(name): end for end, name in end_names().items()}
    return Wording(*({a: b for a, b in words.items() if a != b} for words in (headings, ends)))


def shipped_wordings() -> Iterator[Wording]:
    """For a table that has lost its key. Each catalogue is loaded only when its turn comes."""
    for language in LANGUAGES:
        if not language.startswith("en-"):
            with speaking(shipped_catalogue(language)):
                wording = spoken_wording()
                of_floors = {_name(_without_unit(shown(title))): _name(title) for title in _FLOORS}
            yield wording._replace(headings={**of_floors, **wording.headings})


def told_apart(
    words: Mapping[K, Message], name: Callable[[str], str], is_taken: Callable[[str], bool]
) -> dict[K, str]:
    """The words translated. One that could be taken for another keeps its English beside it.

    Two words are alike if they have the same `name`. A name that `is_taken` has a meaning in English.
    """
    said = {key: cleaned(shown(word)) for key, word in words.items()}
    uses = Counter(map(name, said.values()))

    def is_clear(text: str, english: str) -> bool:
        found = name(text)
        return found == name(english) or (bool(found) and uses[found] == 1 and not is_taken(found))

    return {
        key: text if is_clear(text, words[key]) else f"{text} / {words[key]}" for key, text in said.items()
    }


def _titles() -> dict[Message, str]:
    """Each heading before its unit is added."""
    english = {title: title for title in (*_TENDONS.values(), *_BEDS.values(), _REMARKS)}
    titles = told_apart(english, lambda text: _name(_without_unit(text)), is_known)
    return {title: _without_unit(text) for title, text in titles.items()}


def _without_unit(title: str) -> str:
    """A colon keeps a title's own last word, or its brackets, from being read as a unit."""
    return title if _name(title) == _name(f"{title}:") else f"{title}:"


def _name(title: str) -> str:
    return Heading.of(title).name
