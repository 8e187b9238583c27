"""The equivalent loads from the tendons' force and slope, with the largest of each kind worked out."""

from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.effects import Forces
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.mechanics.equivalent_loads import ConcentratedLoad, DistributedLoad, EquivalentLoads

# Below full detail, only so many distributed loads are listed.
MOST_LOADS = 60
# A slope below this is rounding.
_LEVEL = 1e-7


class TendonsAt(NamedTuple):
    """All tendons together: horizontal force, slope as a mean by force, and primary moment."""

    force: float = 0.0
    slope: float = 0.0
    moment: float = 0.0


class EquivalentWorked(NamedTuple):
    """`ends` are those of each distributed load that is listed, from inside it."""

    ends: tuple[tuple[TendonsAt, TendonsAt], ...]
    lines: tuple[Line, ...]


def equivalent_working(
    primary: Forces, loads: EquivalentLoads, units: System, *, is_full: bool
) -> EquivalentWorked:
    listed = loads.distributed[: None if is_full else MOST_LOADS]
    ends = {
        own: (_at(primary, own.start, before=False), _at(primary, own.end, before=True)) for own in listed
    }
    lines: list[Line] = []
    if listed:
        largest = first_largest(listed, lambda load: abs(load.uplift))
        lines += _distributed(largest, *ends[largest], units)
    if loads.concentrated:
        lines += _concentrated(primary, first_largest(loads.concentrated, lambda own: abs(own.uplift)), units)
    return EquivalentWorked(tuple(ends.values()), tuple(lines))


def _at(primary: Forces, x: float, *, before: bool) -> TendonsAt:
    read = primary.frame.beam.at(x, before=before)
    is_outside = x < SAME_PLACE if before else x > primary.frame.length - SAME_PLACE
    force = -read(primary.axial)
    if is_outside or force < 1:
        return TendonsAt()
    slope = read(primary.shear) / force
    return TendonsAt(force, slope if abs(slope) > _LEVEL else 0.0, read(primary.moment))


def _terms(first: TendonsAt, last: TendonsAt) -> Working:
    working = Working()
    for point, own in (("i", first), ("j", last)):
        working.know(f"P_{point}", own.force, "force")
        working.know(f"t_{point}", own.slope, "ratio")
        working.know(f"M_{point}", own.moment, "moment")
    return working


def _distributed(load: DistributedLoad, first: TendonsAt, last: TendonsAt, units: System) -> tuple[Line, ...]:
    working = _terms(first, last)
    working.let(l=(load.end - load.start, "length"))
    label = Message("Mean uplift on the stretch from {start}", start=Amount(load.start, "length", units))
    working.derive("q_p", "(P_j * t_j - P_i * t_i) / l", "line_load", label)
    if abs(load.couple) > 1:
        label = Message("Couple on that stretch")
        working.derive("C_p", "M_j - M_i - (P_i * t_i + P_j * t_j) * l / 2", "moment", label)
    return working.take()


def _concentrated(primary: Forces, load: ConcentratedLoad, units: System) -> tuple[Line, ...]:
    left, right = (_at(primary, load.x, before=before) for before in (True, False))
    working = _terms(left, right)
    text = ("P_j * t_j" if right.force else "") + (" - P_i * t_i" if left.force else "")
    label = Message("Upward force at x = {x}", x=Amount(load.x, "length", units))
    working.derive("F_p", text.strip() or "0", "force", label)
    return working.take()
