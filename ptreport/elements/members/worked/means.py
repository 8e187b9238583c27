"""The mean of a quantity along a tendon, in stretches that a pencil can follow."""

from typing import NamedTuple

from ptreport.core.units import Kind
from ptreport.elements.members.worked.forces import Sections
from ptreport.elements.members.worked.stretches import Interval, Three, stretches
from ptreport.mechanics.beam import Field


class MeanRow(NamedTuple):
    stretch: Interval
    values: Three
    mean: float


class MeanAlong(NamedTuple):
    """The mean of the quantity of that `symbol` along a tendon, in stretches."""

    symbol: str
    kind: Kind
    rows: tuple[MeanRow, ...]
    mean: float


def stretches_of(sections: Sections, name: str, part: Interval | None = None) -> list[Interval]:
    """Along that `part` of a design, or along all of it."""
    tendon = sections.steel[name]
    first, last = part or (tendon.start, tendon.end)
    corners = [x for other in sections.steel.values() for x in (*other.corners, *other.joints)]
    ends = ((max(bay.start, first), min(bay.end, last)) for bay in sections.frame.bays)
    return [stretch for start, end in ends for stretch in stretches(start, end, corners)]


def mean_along(
    sections: Sections, name: str, symbol: str, kind: Kind, field: Field, part: Interval | None = None
) -> MeanAlong:
    tendon, beam = sections.steel[name], sections.beam
    weighted = field * tendon.weight

    def mean(over: Interval) -> float:
        length = over.integral(beam, lambda read: read(tendon.weight))
        return over.integral(beam, lambda read: read(weighted)) / length

    rows = (MeanRow(own, own.three(beam, field), mean(own)) for own in stretches_of(sections, name, part))
    return MeanAlong(symbol, kind, tuple(rows), mean(part) if part else tendon.mean(field))
