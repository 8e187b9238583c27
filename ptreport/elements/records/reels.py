"""The steel of a tendon that is cut from one reel, or from several."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ptreport.core.errors import InputError, quoted, refuse, suggest
from ptreport.core.words import Message
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.tendons.model import folded
from ptreport.materials.model import Strand
from ptreport.rules.judge import Judge

_BETWEEN = re.compile(r"[/+&;,]| and ")
_COUNT = r"(?P<count>[1-9][0-9]{0,3})(?: strands?)?"
# As in R1 (7), R1 x 7 and 7 x R1.
_WITH_COUNT = (
    re.compile(rf"(?P<name>.*?)\s*[(\[]\s*{_COUNT}\s*[)\]]"),
    re.compile(rf"(?P<name>.*?)\s*[x×:]\s*{_COUNT}"),
    re.compile(rf"{_COUNT}\s*[x×]\s*(?P<name>.*)"),
)


class FromReel(NamedTuple):
    """So many `strands` of a tendon have that reel's `steel`. An equal part need not be a whole number."""

    name: str
    strands: float
    steel: Strand


def mixed(parts: Sequence[FromReel], nominal: Strand) -> Strand:
    """The one strand of which as many are as large and as stiff as all the parts together."""
    if len(parts) < 2:
        return parts[0].steel if parts else nominal
    area = sum(part.strands * part.steel.area for part in parts)
    stiffness = sum(part.strands * part.steel.area * part.steel.modulus for part in parts)
    return replace(nominal, area=area / sum(part.strands for part in parts), modulus=stiffness / area)


def label(parts: Sequence[FromReel]) -> str | None:
    if all(float(part.strands).is_integer() for part in parts) and len(parts) > 1:
        return " + ".join(f"{part.name} ({part.strands:.0f})" for part in parts)
    return " + ".join(part.name for part in parts) or None


class Reels:
    """Those of one record. With none in the project, its column of reels is only a note."""

    def __init__(self, record: Record, judge: Judge) -> None:
        self.reels, self.judge = record.reels, judge
        self.names = {folded(name): name for name in record.reels}

    def of(self, mark: str, readings: Sequence[Reading], nominal: Strand, count: int) -> list[FromReel]:
        """For the `count` strands that were read: the reels that the rows name, or else the project."""
        stated = {name: reel.strands[mark] for name, reel in self.reels.items() if mark in reel.strands}
        named = [reading for reading in readings if reading.reel]
        if named and not self.reels:
            return [FromReel(named[0].reel or "", count, nominal)]
        listing = [name for name, reel in self.reels.items() if mark in reel.marks and name not in stated]
        counts: dict[str, int | None]
        if named:
            counts, *others = map(self._written, named)
            if any(other.keys() != counts.keys() for other in others):
                self._warn_of_first(mark, next(iter(counts)))
            if len(counts) > 1:
                counts = {name: number or stated.get(name) for name, number in counts.items()}
        else:
            if len(listing) > 1:
                self._warn_of_first(mark, listing[0])
            counts = {**stated, **dict.fromkeys(listing[:1])}
        shares = self._shared_out(mark, counts, count, named[0] if named else None)
        return [FromReel(name, strands, self._steel(name, nominal)) for name, strands in shares.items()]

    def _written(self, reading: Reading) -> dict[str, int | None]:
        """The reels in a cell, each with its strands if the cell tells them."""
        text = reading.reel or ""
        found: dict[str, int | None] = {}
        for part in [text] if folded(text) in self.names else _BETWEEN.split(text):
            written, count = self._name_and_count(part.strip())
            if (name := self.names.get(folded(written))) is None:
                what = f"row {reading.place.line}: there is no reel {quoted(written)}"
                remedy = suggest(written, self.reels)
                if len(self.reels) > 1 and " " in text:
                    remedy += "; write several as in R1 (7) + R2 (5)"
                raise refuse((), what, remedy, reading.place)
            if count and name in found:
                what = f"row {reading.place.line}: reel {quoted(name)} is named twice"
                raise refuse((), what, "name it once, with all its strands", reading.place)
            found[name] = count
        return found

    def _name_and_count(self, text: str) -> tuple[str, int | None]:
        matches = (pattern.fullmatch(text) for pattern in _WITH_COUNT if folded(text) not in self.names)
        match = next(filter(None, matches), None)
        return (match["name"], int(match["count"])) if match else (text, None)

    def _shared_out(
        self, mark: str, counts: dict[str, int | None], count: int, row: Reading | None
    ) -> dict[str, float]:
        unknown = [name for name, number in counts.items() if number is None]
        rest = count - sum(number or 0 for number in counts.values())
        if counts and (rest < len(unknown) or (rest and not unknown)):
            raise self._wrong_count(mark, counts, count, row)
        if len(unknown) > 1:
            what = Message("the strands of {mark} are taken in equal parts from its reels", mark=mark)
            self.judge.warn(("file",), what, Message("give each reel’s strands, as in R1 (7) + R2 (5)"))
        return {name: rest / len(unknown) if number is None else number for name, number in counts.items()}

    def _wrong_count(
        self, mark: str, counts: dict[str, int | None], count: int, row: Reading | None
    ) -> InputError:
        given = sum(number or 1 for number in counts.values())
        what = f"the reels of {quoted(mark)} give {given} strands, and it has {count}"
        if row is None:
            key = ("reels", next(iter(counts)), "strands", mark)
            return self.judge.refuse(key, what, "give the strands from each of its reels")
        if count == 1:
            what = f"one strand of {quoted(mark)} is given {given} reels or strands"
        remedy = "name one reel" if count == 1 else "give each reel's strands, as in R1 (7) + R2 (5)"
        return refuse((), f"row {row.place.line}: {what}", remedy, row.place)

    def _warn_of_first(self, mark: str, first: str) -> None:
        what = Message(
            "{mark} is given different reels, and is calculated with the first, {reel}", mark=mark, reel=first
        )
        remedy = Message(
            "if it has strands from both, write R1 (7) + R2 (5), or give 'strands' under each reel"
        )
        self.judge.warn(("reels",), what, remedy)

    def _steel(self, name: str, nominal: Strand) -> Strand:
        reel = self.reels[name]
        return replace(nominal, area=reel.area or nominal.area, modulus=reel.modulus or nominal.modulus)
