"""Pull to a force: the friction curve replaces the diagram as far as the inversion point."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ptreport.mechanics.diagram import (
    Diagram,
    Piece,
    Pieces,
    area,
    flipped,
    length,
    piece_of,
    split,
    split_at,
)
from ptreport.mechanics.ends import End, PulledEnd, ends_of
from ptreport.mechanics.roots import find_root

# Forces this close count as equal, so that rounding cannot start a tendon moving.
SAME_FORCE = 1e-11


class Movement(NamedTuple):
    """What one end did: the area that it added to the diagram, or took away, and how far in."""

    area: float
    length: float
    # Behind a kink at the anchor the wedges can lift with no length moving.
    wedges_lift: bool = True


STILL = Movement(0.0, 0.0, wedges_lift=False)


def pull(diagram: Diagram, end: PulledEnd, force: float) -> tuple[Diagram, dict[End, Movement]]:
    """Pull `left`, `right` or `both`; `force` is what enters the tendon behind the anchorage."""
    return pull_ends(diagram, dict.fromkeys(ends_of(end), force))


def pull_ends(diagram: Diagram, forces: Mapping[End, float]) -> tuple[Diagram, dict[End, Movement]]:
    """As `pull`, with a force for each end that is pulled."""
    pieces = diagram.pieces
    if len(forces) == 2:
        return _pull_both(pieces, forces["left"], forces["right"])
    ((end, force),) = forces.items()
    pulled, movement = _pull_left(pieces if end == "left" else flipped(pieces), force)
    return Diagram(pulled if end == "left" else flipped(pulled)), {end: movement}


def movements(diagram: Diagram, forces: Mapping[End, float]) -> dict[End, Movement]:
    """What a pull would move, for when its diagram is not wanted."""
    locked = {"left": diagram.pieces[0].first, "right": diagram.pieces[-1].last}
    if all(force <= locked[end] for end, force in forces.items()):
        return dict.fromkeys(forces, STILL)
    return pull_ends(diagram, forces)[1]


def movements_on_the_way(
    diagram: Diagram, first: Mapping[End, float], full: Mapping[End, float]
) -> dict[End, Movement]:
    """With two jacks: what the `first` forces move of the length that each end moves under the `full` ones.

    Where the two ends do not rise in proportion, the point at which they meet wanders.
    """
    if math.isclose(first["left"] * full["right"], first["right"] * full["left"]):
        return movements(diagram, first)
    marked, early = pull_ends(diagram, first)
    whole, rest = movements(diagram, full), movements(marked, full)
    for end, movement in whole.items():
        gained = movement.area - rest[end].area
        if not math.isclose(gained, early[end].area, abs_tol=1e-9 * movement.area):
            early[end] = Movement(gained, movement.length)
    return early


def _pull_left(pieces: Pieces, force: float) -> tuple[list[Piece], Movement]:
    slack = SAME_FORCE * force
    if not pieces or force <= pieces[0].first + slack:
        return list(pieces), STILL
    curve: list[Piece] = []
    moved, held = list(pieces), list[Piece]()
    for index, old in enumerate(pieces):
        new = piece_of((old.length, old.friction, 0.0, 0.0, force, -old.friction))
        force = new.last
        # Each is monotonic, so most pieces need no search.
        is_clear = force > max(old.first, old.last) + slack
        meeting = None if is_clear else _first_meeting(new, old, slack)
        if meeting is not None:
            curve.append(new.part(0, meeting))
            moved, held = split(pieces, index, meeting)
            break
        curve.append(new)
    return curve + held, Movement(area(curve) - area(moved), length(curve))


def _first_meeting(new: Piece, old: Piece, slack: float) -> float | None:
    def gap(u: float) -> float:
        return new.at(u) - old.at(u)

    # Over a falling line or a mirrored curve, the gap can close and open again inside the piece.
    nearest = 1.0
    if old.friction and old.amplitude < 0 < old.rate:
        nearest = math.log(new.amplitude / -old.amplitude) / (2 * old.friction)
    elif old.friction and old.length and old.slope < 0:
        nearest = math.log(new.amplitude * old.friction / -old.slope) / old.friction
    for end in (nearest, 1.0) if 0 < nearest < 1 else (1.0,):
        if (left_over := gap(end)) <= slack:
            if left_over >= -slack:
                return end
            # Two pieces join only to within rounding, so the gap may have closed at the joint.
            return 0.0 if gap(0.0) <= 0 else find_root(gap, 0.0, end)
    return None


def _pull_both(pieces: Pieces, left_force: float, right_force: float) -> tuple[Diagram, dict[End, Movement]]:
    total = length(pieces)
    left_reach = _pull_left(pieces, left_force)[1].length
    right_reach = total - _pull_left(flipped(pieces), right_force)[1].length
    # Without force an end reaches nowhere, and that places the cut by itself.
    first, second = _halves(pieces, math.log(left_force / right_force) if left_force and right_force else 0.0)
    middle = length(first)
    low, high = sorted((left_reach, right_reach))
    if not low - 1e-11 * total <= middle <= high + 1e-11 * total:
        first, second = split_at(pieces, min(max(middle, low), high))
    left, left_movement = _pull_left(first, left_force)
    right, right_movement = _pull_left(flipped(second), right_force)
    return Diagram(left + flipped(right)), {"left": left_movement, "right": right_movement}


def _halves(pieces: Pieces, lead: float) -> tuple[list[Piece], list[Piece]]:
    """Cut where the friction from the left is `lead` more than from the right; midway where there is none."""
    whole = sum(piece.friction for piece in pieces)
    first, second = _cut_at_friction(pieces, (whole + lead) / 2)
    from_left, from_right = length(first), length(_cut_at_friction(flipped(pieces), (whole - lead) / 2)[0])
    between = length(pieces) - from_left - from_right
    if between > 1e-9 * length(pieces):
        more, second = split_at(second, between / 2)
        first += more
    return first, second


def _cut_at_friction(pieces: Pieces, friction: float) -> tuple[list[Piece], list[Piece]]:
    for index, piece in enumerate(pieces):
        if friction <= piece.friction + 1e-13:
            return split(pieces, index, friction / piece.friction if piece.friction else 0.0)
        friction -= piece.friction
    return list(pieces), []
