"""Steps that a record names by their share of the force that is locked off, such as 50 % or 0.2 Pj."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ptreport.elements.records.reading import ExpectedStep
from ptreport.mechanics.ends import End
from ptreport.reading.tabular import Heading

# A third may be written as 33 %.
SAME_SHARE = 0.006
_FORCE = r"(?:of)?(?:[pf]_?(?:j|jack|max|0)?|jack(?:ing)?(?:force|load)|force|load|σ(?:con|k))"
_WHAT = r"(?:measured|actual)?(?:elongation|elong\.?|extension|ext\.?|reading)?"
_SHARE = re.compile(
    rf"(?P<before>left|right)?(?:end)?,?(?:stage|step)?{_WHAT}(?:at|@)?"
    r"(?P<number>[0-9]{1,3}(?:[.,][0-9]{1,4})?|\.[0-9]{1,4}|[1-9]/[1-9]0?)"
    rf"(?:(?P<percent>%|percent)(?:{_FORCE})?|[x×*]?{_FORCE}){_WHAT},?(?P<after>left|right)?(?:end)?"
)
_STEP_NUMBER = re.compile(r"^(?:step|stage) ?[0-9]{1,2}(?:[\s:(\[-]|, )+(?=[0-9])")
_LENGTH = r"mm|cm|m|in|ft|inch|inches"
_UNIT = re.compile(rf"[(\[]\s*({_LENGTH}|\")\.?\s*[)\]]|[\s,_/]+({_LENGTH})\.?$", re.IGNORECASE)
END_WORDS: Mapping[str, End] = {"left": "left", "right": "right"}


class NamedShare(NamedTuple):
    """`end` is None for all ends that the step pulls."""

    value: float
    end: End | None = None

    @classmethod
    def of(cls, text: str) -> "NamedShare | None":
        """From a heading, which may have a unit of length, or from a cell."""
        bare = _STEP_NUMBER.sub("", _UNIT.sub(" ", text[:300]).casefold())
        if not (match := _SHARE.fullmatch(re.sub(r"[\s_:()\[\]]+", "", bare))):
            return None
        number = float(Fraction(match["number"].replace(",", ".")))
        return cls(
            number / 100 if match["percent"] else number, END_WORDS.get(match["before"] or match["after"])
        )

    def __str__(self) -> str:
        return f"{round(100 * self.value, 1):g} %"


def with_own_unit(heading: Heading) -> Heading:
    """A share's unit may stand anywhere, and its last brackets may hold the share or the end instead."""
    if NamedShare.of(heading.text) is None:
        return heading
    if match := _UNIT.search(heading.text[:300]):
        return heading._replace(unit=(match[1] or match[2]).lower())
    return heading._replace(unit=None) if heading.text.endswith((")", "]")) else heading


class Stop(NamedTuple):
    """Where the tape is read: at the force of a step, or at the datum with which that step begins."""

    step: int
    is_datum: bool = False


class NoMatch(NamedTuple):
    what: str
    remedy: str


def starts_at_datum(step: ExpectedStep) -> bool:
    """Whether the step only takes the jack to the datum, so that its reading is the tape's zero."""
    return (
        step.holds
        and bool(step.datum_shares)
        and all(step.shares[end] - datum <= SAME_SHARE for end, datum in step.datum_shares.items())
    )


def match_in_order(shares: Sequence[NamedShare], steps: Sequence[ExpectedStep]) -> list[Stop | NoMatch]:
    """A share that several steps have must be given once for each of them, in their order."""
    stops = [_stops_at(share, steps) for share in shares]
    alike = [(share.end, found) for share, found in zip(shares, stops, strict=True)]
    matched: list[Stop | NoMatch] = []
    for index, (share, found) in enumerate(zip(shares, stops, strict=True)):
        given, numbers = alike.count(alike[index]), " or ".join(str(stop.step) for stop in found)
        if not found:
            matched.append(_no_step(share, steps))
        elif given > len(found):
            what = f"{share} is given {given} times, and only step {numbers} has that share"
            matched.append(NoMatch(what, "keep one for each step, or add the end, as in '100 % left'"))
        elif given < len(found):
            remedy = f"name the step by its number, as in 'step {found[-1].step}'"
            matched.append(NoMatch(f"{share} could be step {numbers}", remedy))
        else:
            matched.append(found[alike[:index].count(alike[index])])
    return matched


def _stops(steps: Sequence[ExpectedStep]) -> list[tuple[Stop, Mapping[End, float]]]:
    stops = []
    for number, step in enumerate(steps, 1):
        if step.datum_shares and not starts_at_datum(step):
            stops.append((Stop(number, is_datum=True), step.datum_shares))
        elif not step.datum_shares and step.first == number:
            stops.append((Stop(number, is_datum=True), dict.fromkeys(step.shares, 0.0)))
        stops.append((Stop(number), step.shares))
    return stops


def _stops_at(share: NamedShare, steps: Sequence[ExpectedStep]) -> list[Stop]:
    def fits(by_end: Mapping[End, float]) -> bool:
        values = [value for end, value in by_end.items() if share.end in (None, end)]
        return bool(values) and all(abs(value - share.value) <= SAME_SHARE for value in values)

    return [stop for stop, by_end in _stops(steps) if fits(by_end)]


def _no_step(share: NamedShare, steps: Sequence[ExpectedStep]) -> NoMatch:
    def written(by_end: Mapping[End, float], *, with_end: bool) -> list[str]:
        texts = {end: str(NamedShare(value)) for end, value in by_end.items()}
        if with_end or len(set(texts.values())) > 1:
            return [f"{text} {end}" for end, text in texts.items()]
        return list(texts.values())

    if not steps:
        return NoMatch("a bed has no steps to match a share", "head the column 'elongation'")
    known = dict.fromkeys(
        text
        for _, by_end in _stops(steps)
        if any(by_end.values())
        for text in written(by_end, with_end=share.end is not None)
    )
    where = f" at the {share.end} end" if share.end else ""
    remedy = f"use {', '.join(known)}, or give the tendon such a step with 'lock_off: false'"
    if 0 < share.value < min(steps[0].shares.values()) and not steps[0].datum_shares:
        remedy += f"; if the tape starts there, give it 'datum: {share}' and measure from that"
    return NoMatch(f"no step stops at {share} of the force that is locked off{where}", remedy)
