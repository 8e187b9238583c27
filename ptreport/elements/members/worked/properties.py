"""The properties of a cross-section from its outline, in layers that a pencil can add up."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.post_tensioning import drying_perimeter
from ptreport.elements.members.worked.box_parts import BoxWorked, box_perimeter, box_worked, girder_of
from ptreport.elements.members.worked.trapezoids import Layer, trapezoid
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.mechanics.section import CrossSection


class SectionWorked(NamedTuple):
    """The section of the bays that are named. A rectangle has lines for `layers`, and a `box` parts."""

    bays: tuple[str, ...]
    section: CrossSection
    layers: tuple[Layer, ...]
    lines: tuple[Line, ...]
    box: BoxWorked | None = None


def section_properties(analysis: Analysis) -> Iterator[SectionWorked]:
    """Each section once. A formula is shown only for the first section that needs it."""
    bays: dict[CrossSection, list[str]] = {}
    for bay in analysis.history["service"].frame.bays:
        bays.setdefault(bay.section, []).append(bay.name)
    shown: set[str] = set()
    for section, names in bays.items():
        layers = tuple(_layers(section))
        is_rectangle = len(layers) == 1 and abs(layers[0].lower_width - layers[0].upper_width) < SAME_PLACE
        is_written = is_rectangle and len(bays) == 1
        working = Working(
            A=(section.area, "section_area"), w_c=(analysis.concrete.unit_weight, "unit_weight")
        )
        if is_written:
            working.let(b=(layers[0].lower_width, "dimension"), h=(section.height, "dimension"))
            working.derive("A", "b * h", "section_area", Message("Area"))
            working.derive("I", "b * h^3 / 12", "inertia", Message("Second moment of area"))
        working.derive("w", "w_c * A", "line_load", Message("Self weight"))
        lines = tuple(line for line in working.take() if line.name not in shown)
        shown |= {line.name for line in lines}
        girder = girder_of(analysis.member, section)
        box = box_worked(girder) if girder else None
        yield SectionWorked(tuple(names), section, () if is_written else layers, lines, box)


def drying_size(analysis: Analysis) -> tuple[Line, ...]:
    """The volume over surface, if a method takes it from the outline."""
    member, bays = analysis.member, analysis.history["service"].frame.bays
    lines = (line for losses in analysis.prestressing.losses.values() for line in losses.lines)
    if member.losses.long_term.volume_to_surface is not None or all("VS" not in own.terms for own in lines):
        return ()
    length = sum(bay.length for bay in bays)
    area = sum(bay.section.area * bay.length for bay in bays) / length
    perimeter = sum((drying_perimeter(member, bay.section) or 0.0) * bay.length for bay in bays) / length
    working = Working(A=(area, "section_area"))
    label = Message("Perimeter that dries")
    if any(len(bay.section.outlines) > 1 for bay in bays):
        label = Message("Perimeter that dries, with the voids in full")
    if member.type != "beam":
        label = Message("Perimeter that dries, without the sides")
    is_prismatic = len({bay.section for bay in bays}) == 1
    source = (
        Message("The section’s outline") if is_prismatic else Message("Mean of the spans, as is the area")
    )
    if is_prismatic and member.type == "beam" and (girder := girder_of(member, bays[0].section)):
        for line in box_perimeter(girder):
            working.adopt(line)
    else:
        working.state("p_d", perimeter, "dimension", label, source)
    working.derive("VS", "A / p_d", "dimension", Message("Volume over surface"))
    return working.take()


def _layers(section: CrossSection) -> Iterator[Layer]:
    """From the soffit up. A section that is given by its properties has none."""
    for low, high in pairwise(sorted({y for ring in section.outlines for _, y in ring})):
        if (thickness := high - low) < SAME_PLACE:
            continue
        lower, upper = (_width(section, (low + high) / 2, level) for level in (low, high))
        yield trapezoid(low, thickness, (lower, upper), section.centroid)


def _width(section: CrossSection, middle: float, level: float) -> float:
    """At a `level`, between the edges that pass the height `middle`."""
    crossings = sorted(
        x0 + (x1 - x0) * (level - y0) / (y1 - y0)
        for ring in section.outlines
        for (x0, y0), (x1, y1) in pairwise((*ring, ring[0]))
        if (y0 < middle) != (y1 < middle)
    )
    return sum(crossings[1::2]) - sum(crossings[::2])
