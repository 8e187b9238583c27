"""The symbols and words that the plan's figure and its CAD file share."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.words import Message, listed, say
from ptreport.document.svg import XY
from ptreport.elements.floors.plan import FloorPlan, PlanMark, PlanPour
from ptreport.elements.floors.results import AnchorKind


class AnchorSymbol(NamedTuple):
    """Its `outline` is in points on paper, with the anchor at the origin and facing along x."""

    words: Message
    outline: Sequence[XY]
    is_filled: bool


SYMBOLS: Mapping[AnchorKind, AnchorSymbol] = {
    "stressing": AnchorSymbol(Message("Stressing end"), ((0, -1.9), (6, 0), (0, 1.9)), True),
    "fixed": AnchorSymbol(Message("Fixed end"), ((-0.6, -2.4), (0.6, -2.4), (0.6, 2.4), (-0.6, 2.4)), True),
    "intermediate": AnchorSymbol(
        Message("Intermediate anchor"), ((-3.4, 0), (0, -2.4), (3.4, 0), (0, 2.4)), False
    ),
}
SPREAD = Message("Spread of a mark’s tendons")
SUPPORT_LINE = Message("Support line")
JOINT = Message("Construction joint")


def kinds_in(plan: FloorPlan) -> list[AnchorKind]:
    used = {anchor.kind for mark in plan.marks for anchor in mark.anchors}
    return [kind for kind in SYMBOLS if kind in used]


def mark_label(name: str, quantity: int, colour: str | None = None) -> str:
    return " ".join(filter(None, (name, f"({quantity})", colour)))


def labelled_ends(mark: PlanMark) -> list[tuple[float, int]]:
    """The place of each end and the way that it faces. The crew looks at a stressing end first."""
    ends = sorted((mark.anchors[0], mark.anchors[-1]), key=lambda anchor: anchor.kind != "stressing")
    return [(anchor.at, anchor.faces) for anchor in ends]


def pour_centres(plan: FloorPlan) -> Iterator[tuple[PlanPour, XY]]:
    """Only those that lie among no other pour's tendons, where a name would mislead."""
    for pour in plan.pours if plan.pours[1:] else ():
        x, y = (pour.bounds.min_x + pour.bounds.max_x) / 2, (pour.bounds.min_y + pour.bounds.max_y) / 2
        others = (other.bounds for other in plan.pours if other is not pour)
        if not any(box.min_x <= x <= box.max_x and box.min_y <= y <= box.max_y for box in others):
            yield pour, (x, y)


def unplaced_note(plan: FloorPlan) -> str:
    if not plan.unplaced:
        return ""
    return say("Not shown, for lack of a position: {names}.", names=listed(plan.unplaced))
