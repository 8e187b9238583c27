"""A floor's marks, tendons and pours, and how a record may name them."""

import re
from collections.abc import Collection, Mapping, Sequence

from ptreport.core.errors import quoted, refuse
from ptreport.core.words import shown
from ptreport.elements.floors.pours import running_numbers
from ptreport.elements.floors.results import FloorResult, PourLength
from ptreport.elements.floors.words import pour_name
from ptreport.elements.records.expected import of_tendon
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.tendons.model import folded
from ptreport.elements.tendons.results import TendonResult

_POUR_IN_TEXT = re.compile(r"\b(?:pour|placement)(?![a-z]{2})[\s#:._-]*(?:no\b\.?\s*)?(\w+)", re.IGNORECASE)
_BETWEEN_POURS = re.compile(r"[+&,/;]|\band\b")


class FloorMarks:
    """Each mark of the floor is one of its `tendons`, a design, whose own marks are such as 101-1.

    `known` has those of every design and bed of the project, and `in_file` those of the file's records.
    """

    def __init__(
        self,
        floor: FloorResult,
        tendons: Mapping[str, TendonResult],
        known: Mapping[str, Sequence[str]],
        in_file: Collection[str],
    ) -> None:
        self.tendons = {design: tendons[design] for design in floor.tendons}
        self.lengths = {design: mark.lengths for design, mark in floor.tendons.items()}
        self.pours, self.in_file = tuple(floor.pours), in_file
        self.numbers = running_numbers({design: mark.quantity for design, mark in floor.tendons.items()})
        self.design_of: dict[str, str] = {}
        # By their folded spelling: the floor's designs, its tendons, and the designs of all else.
        self.designs = {folded(design): design for design in self.tendons}
        self.marks: dict[str, str] = {}
        self.others = {
            folded(name): design
            for design, marks in known.items()
            if design not in self.tendons
            for name in (design, *marks)
        }
        for design, tendon in self.tendons.items():
            for mark in tendon.marks:
                self._add(design, mark)
        for design, tendon in self.tendons.items():
            if tendon.marks == (design,):
                self.marks.setdefault(folded(f"{design}-1"), design)
        self._pours = {
            folded(name): pour for pour in self.pours for name in (shown(pour_name(pour)), f"pour {pour}")
        } | {folded(pour): pour for pour in self.pours}

    def expected(self, design: str, record: Record, further: Sequence[str] = ()) -> Expected:
        """`further` are the marks of its replacements."""
        tendon = self.tendons[design]
        bare = Expected(design, (*tendon.marks, *further), [()], [design], self.in_file)
        return of_tendon(bare, record, tendon.detail.cable)

    def pours_of(self, design: str) -> tuple[str, ...]:
        """In the order of stressing."""
        return tuple(dict.fromkeys(length.pour for length in self.lengths[design]))

    def lengths_in(self, design: str, pours: Collection[str]) -> list[PourLength]:
        return [length for length in self.lengths[design] if length.pour in pours]

    def pour_in(self, title: str) -> str | None:
        """The pour that a title such as "2" or "Level 3, pour 2" is named after."""
        if folded(title) in self._pours:
            return self._pours[folded(title)]
        named = _POUR_IN_TEXT.findall(title)
        is_one = len(named) == 1 and not re.search(rf"{named[0]}\s*(?:[+&]|and\b)", title)
        return self._pours.get(folded(named[0])) if is_one else None

    def pours_in(self, text: str) -> list[str | None]:
        """Those of a cell such as "2" or "1+2". None stands for one that the floor does not have."""
        parts = [text] if folded(text) in self._pours else _BETWEEN_POURS.split(without_zeros(text))
        return [self.pour_in(part) for part in parts]

    def _add(self, design: str, mark: str) -> None:
        twin = self.marks.get(folded(mark))
        other = self.designs.get(folded(mark), design) if twin is None else self.design_of[twin]
        if other != design:
            what = f"shares the mark {quoted(mark)} with {quoted(other)} in the record of their floor"
            raise refuse(("tendons", design), what, "give each tendon of the floor its own mark")
        self.marks[folded(mark)], self.design_of[mark] = mark, design


def without_zeros(text: str) -> str:
    """Some programs write the mark 101 as 101.0."""
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", text)


def steps_of(lengths: Sequence[PourLength], design: Sequence[PourLength]) -> range:
    """The indices of the steps that stress these neighbouring `lengths`, of all those of a `design`."""
    before = design[: design.index(lengths[0])]
    return range(before[-1].pulls[-1].step if before else 0, lengths[-1].pulls[-1].step)
