"""The parts of a floor in words."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Counted, Joined, Message
from ptreport.elements.floors.results import AnchorKind

ANCHORS: Mapping[AnchorKind, Message] = {
    "stressing": Message("Stressing"),
    "intermediate": Message("Intermediate"),
    "coupler": Message("Coupler"),
    "fixed": Message("Fixed"),
}
_CANTILEVERS = {"left": Message("left cantilever"), "right": Message("right cantilever")}


def span_names(bays: Sequence[str], *, is_whole: bool = False) -> Message:
    """Spans and cantilevers, such as "left cantilever, spans 1–3"."""
    if is_whole:
        return Message("all spans")
    spans = [name for name in bays if name not in _CANTILEVERS]
    numbers = Counted("span {numbers}", "spans {numbers}", len(spans), numbers=span_numbers(spans))
    left, right = (words if name in bays else None for name, words in _CANTILEVERS.items())
    return Joined([left, numbers if spans else None, right])


def reach(start: float | None, stop: float | None, units: System) -> Message | None:
    """Where a group ends inside a span."""
    first, last = (None if x is None else Amount(x, "length", units, extra=-1) for x in (start, stop))
    if first and last:
        return Message("from {start} to {stop}", start=first, stop=last)
    if first:
        return Message("from {start}", start=first)
    return Message("up to {stop}", stop=last) if last else None


def span_numbers(spans: Sequence[str]) -> str:
    """Such as "1, 3–5"."""
    runs = [
        [name for _, name in run] for _, run in groupby(enumerate(spans), lambda pair: int(pair[1]) - pair[0])
    ]
    return ", ".join(run[0] if len(run) == 1 else f"{run[0]}–{run[-1]}" for run in runs)


def pour_name(pour: str, floor: str | None = None) -> str:
    """A name that is a number or a letter needs the word before it."""
    name = pour if re.match(r"[^\W\d]{3}", pour) else Message("Pour {name}", name=pour)
    return Message("{floor}: {pour}", floor=floor, pour=name) if floor else name
