"""A member as the beam analysis sees it: its bays, sections and supports on one mesh."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np

from ptreport.elements.members.model import Member
from ptreport.mechanics.beam import Beam, Field, mesh, points_of
from ptreport.mechanics.section import CrossSection
from ptreport.rules.judge import Judge

Fibre = Literal["top", "bottom"]
Cantilever = Literal["left", "right"]


class Bay(NamedTuple):
    """A span, or else a `cantilever`. `soffit` is its height above the member's lowest soffit."""

    name: str
    cantilever: Cantilever | None
    start: float
    end: float
    section: CrossSection
    soffit: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def place(self, fraction: float) -> float:
        """The distance from the member's left end."""
        return self.start + fraction * self.length


class Frame:
    """The sections and supports of one state. Heights are measured from the member's lowest soffit.

    All frames of a member have the same `edges`, so that their fields can be added.
    """

    def __init__(self, bays: Sequence[Bay], edges: Field) -> None:
        index = np.searchsorted([bay.end for bay in bays], points_of(edges)[:, 1])

        def by_bay(values: list[float]) -> Field:
            return np.repeat(np.array(values)[index, None], 3, axis=1)

        spans = [bay for bay in bays if not bay.cantilever]
        supports = (spans[0].start, *(span.end for span in spans))
        self.bays, self.length = tuple(bays), bays[-1].end
        self.beam = Beam(edges, supports, by_bay([bay.section.inertia for bay in bays]))
        self.area = by_bay([bay.section.area for bay in bays])
        self.centroid = by_bay([bay.soffit + bay.section.centroid for bay in bays])
        self.top = by_bay([bay.soffit + bay.section.height for bay in bays])
        self.bottom = by_bay([bay.soffit for bay in bays])
        self.fibres: Mapping[Fibre, Field] = {"top": self.top, "bottom": self.bottom}


def bays_of(member: Member, judge: Judge) -> tuple[Bay, ...]:
    """From left to right. A cantilever has the section of the span beside it."""
    shapes = (member.section,) * len(member.spans) if member.section else member.sections
    sections = [shape.section() for shape in shapes]
    deepest = max(section.height for section in sections)
    if member.align is None and any(abs(section.height - deepest) > 1e-9 for section in sections):
        raise judge.refuse(("align",), "is missing", "add top or soffit: the sections differ in height")
    lengths = list(member.spans)
    sides: list[Cantilever | None] = [None] * len(lengths)
    if left := member.cantilevers.left:
        lengths, sections, sides = [left, *lengths], [sections[0], *sections], ["left", *sides]
    if right := member.cantilevers.right:
        lengths, sections, sides = [*lengths, right], [*sections, sections[-1]], [*sides, "right"]
    if min(lengths) < 1e-3:
        what = "a span or cantilever is shorter than 1 mm"
        raise judge.refuse(("spans",), what, "check the lengths and their units")
    ends = [0.0, *accumulate(lengths)]
    return tuple(
        Bay(
            name=name,
            cantilever=side,
            start=ends[index],
            end=ends[index + 1],
            section=section,
            soffit=deepest - section.height if member.align == "top" else 0.0,
        )
        for index, (name, side, section) in enumerate(zip(member.bay_names, sides, sections, strict=True))
    )


def mesh_of(bays: Sequence[Bay], breaks: Iterable[float]) -> Field:
    """The element ends. There is one at a depth from each end, where a code may change its limits."""
    depth = bays[0].section.height
    return mesh([0.0, *(bay.end for bay in bays)], [depth, bays[-1].end - depth, *breaks])
