"""Which column of an office's schedule holds which key of a mark."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.core.units import UNITS
from ptreport.reading.tabular import HeadedRows, Heading

MARK = "mark"
_REQUIRED = ("req", "reqd", "req'd", "req’d", "required")
# The headings of each column. Those of a later group count only where the file has none of an earlier one.
_USUAL: Mapping[str, Sequence[Sequence[str]]] = {
    MARK: (("mark", "marks", "markno", "tendonmark", "mk"), ("tendonid", "id"), ("tendon", "cable")),
    "description": (("description", "desc"), ("type", "tendontype")),
    "profile": (("profile",),),
    "group": (("group",), ("band", "strip", "band/strip")),
    "quantity": (("quantity", "qty", "count", "pcs", "nooftendons", "numberoftendons", "oftendons"),),
    "colour": (("colour", "color", "colourcode", "colorcode", "paint"),),
    "pour": (("pour", "pours", "pourno"),),
    "ends": (("ends", "stressends", "stressend", "stressingends", "stressingend", "liveends", "liveend"),),
    "start": (("start",),),
    "stop": (("stop",),),
    "length": (("planlength", "lengthinplan", "lengthbetweenanchors"), ("length", "tendonlength")),
    "required": (
        [word + what for word in _REQUIRED for what in ("", "force", "effectiveforce", "effforce")],
    ),
    "position": (("position",),),
    "spacing": (("spacing",),),
}
_OWN_RESULT = re.compile(
    r"\b(cut|elong|extension|fab|order)|(?<!without )(?<!excl\. )\btails?\b", re.IGNORECASE
)
_FEET_AND_INCHES = re.compile(r"(ft|feet|')[\s.,/&+-]*(and )?(in|inch|inches|\")\.?", re.IGNORECASE)


class Mapped(NamedTuple):
    """What the project file says of the columns."""

    columns: Mapping[str, str]
    ignore: Sequence[str]

    def fits(self, headings: Sequence[Heading]) -> bool:
        """A title may hold the word for a mark, but no second heading beside it."""
        found = self._candidates(headings)
        return bool(found[MARK]) and sum(map(bool, found.values())) > 1

    def ignored(self, headings: Sequence[Heading]) -> list[int]:
        return [index for text in self.ignore for index in _headed(headings, text)]

    def columns_of(self, table: HeadedRows) -> dict[str, int]:
        """By key, the index of each column that is read."""
        found = self._candidates(table.headings)
        if "length" not in self.columns:
            found["length"] = [index for index in found["length"] if not is_own_result(table, index)]
        if problems := list(self._faults(table, found)):
            raise InputError(problems)
        return {key: indices[0] for key, indices in found.items() if indices}

    def _candidates(self, headings: Sequence[Heading]) -> dict[str, list[int]]:
        named = {key: _headed(headings, text) for key, text in self.columns.items()}
        taken = {*self.ignored(headings), *(index for indices in named.values() for index in indices)}
        free = [(index, heading.name) for index, heading in enumerate(headings) if index not in taken]
        usual = {
            key: next(filter(None, ([i for i, name in free if name in group] for group in groups)), [])
            for key, groups in _USUAL.items()
        }
        return usual | ({"colour": []} if "color" in named else {}) | named

    def _faults(self, table: HeadedRows, found: Mapping[str, Sequence[int]]) -> Iterator[Problem]:
        def fault(column: int | None, what: str, remedy: str) -> Problem:
            title = "" if column is None else table.title(column)
            return table.sheet.problem(table.header.number, column, title, what, remedy)

        for text in (*self.columns.values(), *self.ignore):
            if not _headed(table.headings, text):
                known = [heading.text for heading in table.headings if heading.text]
                yield fault(None, f"no column is headed {quoted(text)}", suggest(text, known))
        keys: dict[int, str] = {}
        for key, indices in found.items():
            for index in indices[1:]:
                remedy = "name one under 'columns' and list the other under 'ignore', or delete one"
                yield fault(index, f"is a second column for '{key}'", remedy)
            if indices and keys.setdefault(indices[0], key) != key:
                yield fault(
                    indices[0], f"is named for both {keys[indices[0]]} and {key}", "correct 'columns'"
                )
        for index in (index for index in found["length"] if is_own_result(table, index)):
            remedy = "name the distance in plan between the anchors; the program adds drape and tails"
            yield fault(index, "is a result of the office's own, and cannot be the length", remedy)


def is_own_result(table: HeadedRows, column: int) -> bool:
    """Such as a cut length or an elongation. Its heading may start in the row above."""
    above = (row.cell(column).text for row in table.sheet.rows if row.number == table.header.number - 1)
    return any(_OWN_RESULT.search(text) for text in (table.title(column), *(t for t in above if len(t) < 16)))


def unit_of(heading: Heading) -> str | None:
    """Under Length (ft-in), each cell has its own units."""
    is_mixed = heading.unit not in UNITS and _FEET_AND_INCHES.fullmatch(heading.unit or "")
    return None if is_mixed else heading.unit


def _headed(headings: Sequence[Heading], text: str) -> list[int]:
    """The unit counts only where the name leaves a doubt."""
    wanted = Heading.of(text[:300])
    found = [index for index, heading in enumerate(headings) if heading.text and heading.name == wanted.name]
    return [index for index in found if headings[index].unit == wanted.unit] or found
