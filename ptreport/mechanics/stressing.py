"""A tendon's steps in order: the jack pulls, holds, lets down and locks off."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ptreport.mechanics.diagram import Diagram, Piece
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Anchor, Bounds, portion, up_to_nearest
from ptreport.mechanics.pulling import SAME_FORCE, Movement, pull_ends
from ptreport.mechanics.seating import SeatingMethod, let_down, seat


class Jacking(NamedTuple):
    """What the jacks do in one step. `forces` are those that enter behind each anchorage.

    `set_areas` are the anchor sets times EA. Anchors stay at the `places`, which bound the length that is
    stressed. With two jacks, no earlier anchor may lie between them. The anchorage's friction turns round
    when the jack lets down, which raises the force behind it by the factor `on_release`.
    """

    forces: Mapping[End, float]
    set_areas: Mapping[End, float]
    locks_off: bool = True
    places: Bounds = MappingProxyType({})
    on_release: float = 1.0


class Step(NamedTuple):
    """`pulled` has every end that is jacked, with a negative area where the jack lets down.

    `seating` has the ends that are locked off, if their wedges lifted in this pull. While the jack holds,
    `seated` is `jacked`. `reach` is the length that the jacks could move, and `anchors` are all that stand
    inside the tendon after the step.
    """

    before: Diagram
    jacked: Diagram
    seated: Diagram
    pulled: Mapping[End, Movement]
    seating: Mapping[End, Movement]
    reach: Bounds
    anchors: tuple[Anchor, ...]


def unstressed(stretches: Iterable[tuple[float, float]]) -> Diagram:
    """A tendon without force, from the length and friction exponent of each stretch."""
    return Diagram(Piece(length, friction) for length, friction in stretches if length or friction)


def stress(
    diagram: Diagram, jackings: Iterable[Jacking], method: SeatingMethod, anchors: tuple[Anchor, ...] = ()
) -> list[Step]:
    """Take the tendon through the steps. `anchors` stand inside it already."""
    steps = []
    # The ends whose strand hangs on the jack, and not on its wedges.
    lifted: set[End] = set()
    for jacking in jackings:
        reach = free = jacking.places
        if anchors and len(jacking.forces) == 1:
            (end,) = jacking.forces
            # A pull can lift the anchors that face it. Strand that runs back in stops at any.
            reach = up_to_nearest([anchor for anchor in anchors if anchor.end != end], jacking.places, end)
            free = up_to_nearest(anchors, jacking.places, end)
        part = portion(diagram, reach)
        raised, pulled = pull_ends(part.diagram, jacking.forces)
        jacked = part.put_back(raised)
        if lower := _lower_forces(part.diagram, jacking, lifted):
            part = portion(jacked, free)
            eased, released = let_down(part.diagram, lower, method)
            jacked, pulled = part.put_back(eased), pulled | released
        lifted |= {end for end, movement in pulled.items() if movement.wedges_lift}
        seated, seating = jacked, dict[End, Movement]()
        if jacking.locks_off:
            part = portion(jacked, free)
            sets = {end: jacking.set_areas[end] for end in pulled if end in lifted}
            locked, seating = seat(part.diagram, sets, method)
            seated, lifted = part.put_back(locked), set()
        if jacking.places:
            anchors = tuple(sorted({*anchors, *(Anchor(at, end) for end, at in jacking.places.items())}))
        steps.append(Step(diagram, jacked, seated, pulled, seating, reach, anchors))
        diagram = seated
    return steps


def _lower_forces(diagram: Diagram, jacking: Jacking, lifted: set[End]) -> dict[End, float]:
    """For the ends that let down, what they leave behind the anchorage."""
    lower = {}
    for end, force in jacking.forces.items():
        if end in lifted:
            held = diagram.pieces[0].first if end == "left" else diagram.pieces[-1].last
            if force * jacking.on_release < held * (1 - SAME_FORCE):
                lower[end] = force * jacking.on_release
    return lower


def as_one(steps: Sequence[Step]) -> Step:
    """The steps of one pull, from its first force to its lock-off. Each end has its furthest movement."""
    if len(steps) == 1:
        return steps[0]
    pulled = {
        end: Movement(
            area=sum(step.pulled[end].area for step in steps),
            length=max(step.pulled[end].length for step in steps),
            wedges_lift=any(step.pulled[end].wedges_lift for step in steps),
        )
        for end in steps[0].pulled
    }
    return steps[-1]._replace(before=steps[0].before, pulled=pulled)
