"""A sequence of pulls on one tendon, each locked off."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ptreport.mechanics.diagram import Diagram, Piece
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.mechanics.pulling import Movement, pull
from ptreport.mechanics.seating import SeatingMethod, seat


class Step(NamedTuple):
    """One pull. `pulled` has every end that is jacked; `seating` only those that moved."""

    force: float
    before: Diagram
    jacked: Diagram
    seated: Diagram
    pulled: Mapping[End, Movement]
    seating: Mapping[End, Movement]


def unstressed(stretches: Iterable[tuple[float, float]]) -> Diagram:
    """A tendon without force, from the length and friction exponent of each stretch."""
    return Diagram(Piece(length, friction) for length, friction in stretches if length or friction)


def stress(
    diagram: Diagram, pulls: Iterable[tuple[PulledEnd, float]], set_area: float, method: SeatingMethod
) -> list[Step]:
    """Apply each (end, force behind the anchorage). `set_area` is the anchor set times EA."""
    steps = []
    for end, force in pulls:
        jacked, pulled = pull(diagram, end, force)
        moved = [side for side, movement in pulled.items() if movement.wedges_lift]
        seated, seating = seat(jacked, moved, set_area, method)
        steps.append(Step(force, diagram, jacked, seated, pulled, seating))
        diagram = seated
    return steps
