"""What only a member's drawings show."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ptreport.elements.members.frame import Bay
from ptreport.elements.members.outline import Sizes, across_the_webs, beside_the_webs, sizes_of
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.results import MemberResult
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.mechanics.section import CrossSection

# A member with more sections has each drawn only where its tendons lie lowest.
MOST_DRAWN_TWICE = 3

Extremity = Literal["lowest", "highest"]
# Gives the places across a section of a row of ducts, from their heights, radius and number.
_Spread = Callable[[CrossSection, Sequence[float], float, int], list[float]]


class DrawnDucts(NamedTuple):
    """The `number` ducts of a design, with their centres at `height` above the section's soffit.

    Unless it `has_duct`, the radius is that of the steel as one bar. `across` places those that fit.
    """

    tendon: str
    number: int
    height: float
    radius: float
    has_duct: bool
    across: tuple[float, ...] = ()
    is_external: bool = False


class DrawnSection(NamedTuple):
    """The section at `x`, where the tendons lie at their `extremity` unless they are level.

    Its `bays` are named only if the member has other sections too. `sizes` is None without an outline.
    """

    section: CrossSection
    bays: tuple[str, ...]
    x: float
    extremity: Extremity | None
    sizes: Sizes | None
    ducts: tuple[DrawnDucts, ...]


class Pictured(NamedTuple):
    sections: tuple[DrawnSection, ...]


def pictured(result: MemberResult) -> Pictured:
    analysis = result.detail.analysis
    return Pictured(tuple(_sections(analysis.history["service"].frame.bays, analysis.prestressing.steel)))


def _sections(bays: Sequence[Bay], steel: Mapping[str, Placed]) -> Iterator[DrawnSection]:
    sections = dict.fromkeys(bay.section for bay in bays)
    for section in sections:
        own = [bay for bay in bays if bay.section == section]
        names = tuple(bay.name for bay in own if not bay.cantilever) if len(sections) > 1 else ()
        sizes = sizes_of(section) if section.outlines else None
        for extremity, x in _places(own, steel)[: 2 if len(sections) <= MOST_DRAWN_TWICE else 1]:
            ducts = [
                _ducts(name, tendon, _centre(tendon, x) - own[0].soffit)
                for name, tendon in steel.items()
                if tendon.start - SAME_PLACE <= x <= tendon.end + SAME_PLACE
            ]
            inside = _side_by_side(section, [d for d in ducts if not d.is_external], across_the_webs)
            outside = _side_by_side(section, [d for d in ducts if d.is_external], beside_the_webs)
            yield DrawnSection(section, names, x, extremity, sizes, (*inside, *outside))


def _places(bays: Sequence[Bay], steel: Mapping[str, Placed]) -> list[tuple[Extremity | None, float]]:
    """Where a duct is lowest and highest in these bays, or one place if all are level."""
    heights = []
    is_level = True
    for tendon in steel.values():
        own = []
        for bay in bays:
            start, end = max(bay.start, tendon.start), min(bay.end, tendon.end)
            if end - start > SAME_PLACE:
                turns = (
                    x for point in tendon.profile.key_points if start < (x := tendon.start + point) < end
                )
                own += [(round(_centre(tendon, x), 6), x) for x in ((start + end) / 2, *turns, start, end)]
        is_level = is_level and len({height for height, _ in own}) <= 1
        heights += own
    if is_level:
        return [(None, heights[0][1] if heights else bays[0].place(0.5))]
    lowest, highest = (pick(heights, key=lambda found: found[0])[1] for pick in (min, max))
    return [("lowest", lowest), ("highest", highest)]


def _centre(tendon: Placed, x: float) -> float:
    profile, own = tendon.profile, min(max(x - tendon.start, 0.0), tendon.profile.length)
    return profile.height_at(own) + profile.duct_offset_at(own, tendon.cable.main_duct.strand_offset or 0.0)


def _ducts(name: str, tendon: Placed, height: float) -> DrawnDucts:
    radius = tendon.radius or math.sqrt(tendon.cable.area / math.pi)
    return DrawnDucts(
        name,
        tendon.cable.design.count,
        height,
        radius,
        has_duct=tendon.radius is not None,
        is_external=tendon.external,
    )


def _side_by_side(
    section: CrossSection, designs: Sequence[DrawnDucts], spread: _Spread
) -> Iterator[DrawnDucts]:
    """Designs that would touch each other share a row, in which they take turns."""
    rows: list[list[DrawnDucts]] = []
    for design in sorted(designs, key=lambda design: design.height - design.radius):
        if not rows or design.height - design.radius >= max(
            other.height + other.radius for other in rows[-1]
        ):
            rows.append([])
        rows[-1].append(design)
    for row in rows:
        turns = sorted(
            ((k + 0.5) / design.number, index)
            for index, design in enumerate(row)
            for k in range(design.number)
        )
        radius = max(design.radius for design in row)
        if section.outlines:
            places = spread(section, [design.height for design in row], radius, len(turns))
        else:
            turns = [(0.0, index) for index in range(len(row))]
            places = [3 * radius * (index - (len(row) - 1) / 2) for index in range(len(row))]
        for index, design in enumerate(row):
            own = (x for x, (_, turn) in zip(places, turns, strict=False) if turn == index)
            yield design._replace(across=tuple(own))
