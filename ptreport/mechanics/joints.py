"""Anchors that stay inside a tendon, at joints and couplers, and the lengths that they bound."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ptreport.mechanics.diagram import Diagram, Piece, Pieces, flipped, length, split
from ptreport.mechanics.ends import End

# Two places that are closer than this share of the tendon's length are one.
SAME_PLACE = 1e-9

# Where a length of the tendon stops on each side. A side that is left out runs to the tendon's own end.
Bounds = Mapping[End, float]


class Anchor(NamedTuple):
    """It is that `end` of the length that it holds: a right one holds the length to its left.

    Its wedges let the strand move out towards that end, and never back.
    """

    distance: float
    end: End

    def inner_force(self, diagram: Diagram) -> float:
        """On the side that it holds."""
        return diagram.at(self.distance, before=self.end == "right")

    def outer_force(self, diagram: Diagram) -> float:
        return diagram.at(self.distance, before=self.end == "left")

    def arriving_force(self, diagram: Diagram) -> float:
        """The outer force, less the friction of a kink at the anchor."""
        slack = SAME_PLACE * diagram.length
        pieces = zip(diagram.stations, diagram.pieces, strict=False)
        kinks = (piece for at, piece in pieces if not piece.length and abs(at - self.distance) <= slack)
        return self.outer_force(diagram) * math.exp(-sum(kink.friction for kink in kinks))


class Portion(NamedTuple):
    """A length of a tendon, with what lies to its left and right."""

    head: Pieces
    diagram: Diagram
    tail: Pieces

    def put_back(self, changed: Diagram) -> Diagram:
        return Diagram((*self.head, *changed.pieces, *self.tail)) if self.head or self.tail else changed


def portion(diagram: Diagram, bounds: Bounds) -> Portion:
    """A kink at a bound lies outside it: a jack there stands in line with the strand that it pulls."""
    if not bounds:
        return Portion((), diagram, ())
    inner, head, tail = list(diagram.pieces), list[Piece](), list[Piece]()
    slack = SAME_PLACE * diagram.length
    if "right" in bounds:
        inner, tail = _cut(inner, bounds["right"], slack)
    if "left" in bounds:
        backwards, head = _cut(flipped(inner), length(inner) - bounds["left"], slack)
        inner, head = flipped(backwards), flipped(head)
    return Portion(head, Diagram(inner), tail)


def _cut(pieces: Pieces, distance: float, slack: float) -> tuple[list[Piece], list[Piece]]:
    """The second part starts with a piece without length, which takes the jump in force."""
    for index, piece in enumerate(pieces):
        if piece.length and distance <= piece.length + slack:
            share = 1.0 if distance >= piece.length - slack else distance / piece.length
            first, second = split(pieces, index, share)
            return first, [Piece(0.0, 0.0), *second]
        distance -= piece.length
    return list(pieces), []


def between(anchors: Iterable[Anchor], bounds: Bounds) -> list[Anchor]:
    """Those that lie inside the bounds, from left to right."""
    first, last = bounds.get("left", 0.0), bounds.get("right", math.inf)
    return sorted(anchor for anchor in anchors if first < anchor.distance < last)


def lengths_between(anchors: Iterable[Anchor]) -> list[Bounds]:
    """The whole tendon, in lengths from one anchor to the next."""
    lengths: list[dict[End, float]] = [{}]
    for anchor in sorted(anchors):
        lengths[-1]["right"] = anchor.distance
        lengths.append({"left": anchor.distance})
    return [*lengths]


def up_to_nearest(anchors: Iterable[Anchor], bounds: Bounds, end: End) -> Bounds:
    """From a jack at that end of the bounds, as far as the first of the anchors."""
    inside = between(anchors, bounds)
    if not inside:
        return bounds
    if end == "left":
        return {**bounds, "right": inside[0].distance}
    return {**bounds, "left": inside[-1].distance}
