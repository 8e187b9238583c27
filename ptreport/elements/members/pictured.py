"""What only a member's drawings show."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.members.frame import Bay
from ptreport.elements.members.model import Member
from ptreport.elements.members.results import MemberResult
from ptreport.mechanics.section import CrossSection


class DrawnSection(NamedTuple):
    """`sizes` are those of its webs and flanges, by their keys in the input."""

    section: CrossSection
    width: float
    sizes: Mapping[str, float]
    bays: tuple[str, ...]


class Pictured(NamedTuple):
    sections: tuple[DrawnSection, ...]


def pictured(result: MemberResult) -> Pictured:
    analysis, _, _ = result.detail
    return Pictured(tuple(_sections(analysis.member, analysis.history["service"].frame.bays)))


def _sections(member: Member, bays: Sequence[Bay]) -> Iterator[DrawnSection]:
    """Each that has an outline. Its `bays` are named only if the member has other sections too."""
    sizes = {shape.section(): shape.inner_sizes for shape in (member.section, *member.sections) if shape}
    for section in dict.fromkeys(bay.section for bay in bays):
        if section.outlines:
            across = [x for x, _ in section.outlines[0]]
            names = tuple(bay.name for bay in bays if bay.section == section) if len(sizes) > 1 else ()
            yield DrawnSection(section, max(across) - min(across), sizes[section], names)
