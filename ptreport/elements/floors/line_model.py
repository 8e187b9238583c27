"""The profile of a line of tendons, as a drawing gives it."""

from dataclasses import field
from itertools import accumulate, pairwise
from typing import Annotated, Literal, NamedTuple

from ptreport.core.errors import Problem
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.elements.tendons.path_model import Height
from ptreport.reading.faults import Faults, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import UNLISTED, Items, Quantity, SpanShare

Direction = Literal["x", "y"]

MOST_SPANS = 40
CANTILEVERS = ("left", "right")

_Place = Annotated[float, Quantity("length", above=0)]


class LineBay(NamedTuple):
    """A span by its number, or a cantilever as left or right. Places count from the line's left end."""

    name: str
    start: float
    stop: float


class Overhangs(InputModel):
    """Cantilevers beyond the end supports, to the anchors."""

    left: Annotated[float, Quantity("length", min=0, usual=("0 m", "10 m")), UNLISTED] = 0.0
    """Length at the left."""
    right: Annotated[float, Quantity("length", min=0, usual=("0 m", "10 m")), UNLISTED] = 0.0
    """Length at the right."""


class LineProfile(InputModel):
    """One line of tendons from slab edge to slab edge. Heights are those of the strand's centre above the
    soffit, and places count from the left end, a cantilever included.
    """

    spans: Annotated[
        tuple[Annotated[float, Quantity("length", above=0, usual=("1 m", "30 m"))], ...],
        Items(most=MOST_SPANS, lone=True),
    ]
    """Lengths between supports from the left."""
    cantilevers: Overhangs = field(default_factory=Overhangs)
    high: Annotated[tuple[Height, ...], Items(most=MOST_SPANS + 1, lone=True)] = ()
    """Height over the supports: one for all, or one for each support that the line passes over."""
    low: Annotated[tuple[Height, ...], Items(most=MOST_SPANS, lone=True)]
    """Height at the low points: one for all, or one for each span."""
    anchor: Height | None = None
    """Height of the anchors. Left out, half the floor's thickness."""
    low_at: Annotated[tuple[SpanShare, ...], Items(most=MOST_SPANS, lone=True)] = ()
    """Place of the low point as a fraction of the span: one for all, or one for each. Left out, midspan."""
    inflection: Annotated[SpanShare, UNLISTED] = 0.1
    """Fraction of the span from each high point to its inflection point."""
    joints: Annotated[tuple[_Place, ...], Items(most=20, lone=True)] = ()
    """Where construction joints cross the line."""
    direction: Direction | None = None
    """For the plan: the axis along which the line runs from its left end."""
    origin: Annotated[float | None, Quantity("length")] = None
    """For the plan: the coordinate of the left end on that axis. Left out, zero."""

    @property
    def bays(self) -> list[LineBay]:
        lengths = {str(number): span for number, span in enumerate(self.spans, 1)}
        lengths = {"left": self.cantilevers.left, **lengths, "right": self.cantilevers.right}
        lengths = {name: length for name, length in lengths.items() if length}
        ends = pairwise([0.0, *accumulate(lengths.values())])
        return [LineBay(name, *places) for name, places in zip(lengths, ends, strict=True)]

    @property
    def length(self) -> float:
        return self.bays[-1].stop

    def anchor_height(self, thickness: float) -> float:
        return thickness / 2 if self.anchor is None else self.anchor

    def faults(self) -> Faults:
        passed_over = len(self.bays) - 1
        yield from (
            needs(self, "a line over a support", "high")
            if passed_over
            else unused(self, "on one span without a cantilever", "high")
        )
        counts = {"high": passed_over, "low": len(self.spans), "low_at": len(self.spans)}
        wrong = [
            key for key, count in counts.items() if count and len(getattr(self, key)) not in (0, 1, count)
        ]
        for key in wrong:
            of_what = "supports that the line passes over" if key == "high" else "spans"
            what = f"has {len(getattr(self, key))} entries for {counts[key]} {of_what}"
            of_ends = "; the height at the ends goes under 'anchor'" if key == "high" else ""
            yield Problem((key,), what, f"give one for each, or one for all{of_ends}")
        if any(not self.inflection < place < 1 - self.inflection for place in self.low_at or (0.5,)):
            key = "low_at" if self.low_at else "inflection"
            what = "leaves no room between an inflection point and the low point"
            yield Problem((key,), what, "keep the low point between the inflection points")
        for index, (before, joint) in enumerate(pairwise([0.0, *self.joints])):
            if not before + AT_THE_END < joint < self.length - AT_THE_END:
                remedy = "give rising places between the two ends of the line"
                yield Problem(("joints", index), "is out of order, or not on the line", remedy)
        if self.direction is None:
            yield from unused(self, "without a direction", "origin")
