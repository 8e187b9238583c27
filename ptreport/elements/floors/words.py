"""The parts of a floor in words."""

import re
from collections.abc import Mapping, Sequence

from ptreport.core.words import Joined, Message
from ptreport.elements.floors.results import AnchorKind

ANCHORS: Mapping[AnchorKind, Message] = {
    "stressing": Message("Stressing"),
    "intermediate": Message("Intermediate"),
    "coupler": Message("Coupler"),
    "fixed": Message("Fixed"),
}
_CANTILEVERS = {"left": Message("left cantilever"), "right": Message("right cantilever")}


def span_names(bays: Sequence[str], *, is_whole: bool = False) -> Message:
    """Neighbouring spans and cantilevers, such as "left cantilever, spans 1–3"."""
    if is_whole:
        return Message("all spans")
    spans = [name for name in bays if name not in _CANTILEVERS]
    parts = [_CANTILEVERS["left"]] if "left" in bays else []
    if len(spans) == 1:
        parts.append(Message("span {number}", number=spans[0]))
    elif spans:
        parts.append(Message("spans {first}–{last}", first=spans[0], last=spans[-1]))
    return Joined([*parts, _CANTILEVERS["right"] if "right" in bays else None])


def pour_name(pour: str, floor: str | None = None) -> str:
    """A name that is a number or a letter needs the word before it."""
    name = pour if re.match(r"[^\W\d]{3}", pour) else Message("Pour {name}", name=pour)
    return Message("{floor}: {pour}", floor=floor, pour=name) if floor else name
