"""Strand runs back in, as the wedges seat or the jack lets down: force is lost from the anchor inward."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Literal

from ptreport.mechanics.diagram import (
    Diagram,
    Piece,
    Pieces,
    area,
    flipped,
    length,
    mean_exp,
    split,
    split_at,
)
from ptreport.mechanics.ends import ENDS, End
from ptreport.mechanics.pulling import SAME_FORCE, STILL, Movement
from ptreport.mechanics.roots import find_root

SeatingMethod = Literal["mirror", "reverse_friction", "levelled"]
# The seated zone next to the left anchor, and the untouched rest.
Zones = tuple[list[Piece], list[Piece]]
ZoneFinder = Callable[[Pieces], Zones]


def seat(
    diagram: Diagram, lost_areas: Mapping[End, float], method: SeatingMethod
) -> tuple[Diagram, dict[End, Movement]]:
    """Seat the ends together, until each has lost its area: the set times EA."""
    zones_of = _reverse_friction if method == "reverse_friction" else _mirror
    finders = {end: partial(zones_of, lost_area=lost) for end, lost in lost_areas.items() if lost > 0}
    movements = dict.fromkeys(lost_areas, STILL)
    if not finders:
        return diagram, movements
    seated: list[Piece] = []
    for end, pieces in _sides(diagram.pieces, finders, _crossing).items():
        zone, rest = finders[end](pieces)
        if method == "levelled":
            zone = _levelled(zone)
        movements[end] = Movement(lost_areas[end], length(zone))
        seated += zone + rest if end == "left" else flipped(zone + rest)
    return Diagram(seated), movements


def let_down(
    diagram: Diagram, forces: Mapping[End, float], method: SeatingMethod
) -> tuple[Diagram, dict[End, Movement]]:
    """Lower the force at each of the ends to the one given. The areas that they move are negative."""
    zones_of = _reverse_friction_from if method == "reverse_friction" else _mirror_from
    finders = {end: partial(zones_of, force=force) for end, force in forces.items()}
    eased: list[Piece] = []
    movements = {}
    for end, pieces in _sides(diagram.pieces, finders, _middle_of_crossing).items():
        zone, rest = finders[end](pieces)
        movements[end] = Movement(area(zone + rest) - area(pieces), length(zone))
        eased += zone + rest if end == "left" else flipped(zone + rest)
    return Diagram(eased), movements


def _mirror_from(pieces: Pieces, force: float) -> Zones:
    """As `_mirror`, for a given force at the anchor."""
    if not pieces:
        return [], []
    loss, fallen = pieces[0].first - force, 0.0

    def excess(piece: Piece, u: float) -> float:
        return 2 * (fallen + piece.first - piece.at(u)) - loss

    for index, piece in enumerate(pieces):
        if (fall := piece.first - piece.last) > 0:
            if excess(piece, 1.0) >= 0:
                zone, rest = split(pieces, index, _zero_of(partial(excess, piece)))
                return _mirrored(zone, loss), rest
            fallen += fall
    return _mirrored(pieces, loss), []


def _reverse_friction_from(pieces: Pieces, force: float) -> Zones:
    """As `_reverse_friction`, for a given force at the anchor."""
    exponent = 0.0

    def excess(piece: Piece, u: float) -> float:
        return force * math.exp(exponent + piece.friction * u) - piece.at(u)

    for index, piece in enumerate(pieces):
        if excess(piece, 1.0) >= 0:
            zone, rest = split(pieces, index, _zero_of(partial(excess, piece)))
            return _growing(zone, force), rest
        exponent += piece.friction
    return _growing(pieces, force), []


def _zero_of(excess: Callable[[float], float]) -> float:
    """Within one piece. Two pieces join only to within rounding, so it may be reached at the start."""
    return 0.0 if excess(0.0) >= 0 else find_root(excess, 0.0, 1.0)


def _mirror(pieces: Pieces, lost_area: float) -> Zones:
    """The loss shrinks by twice each fall of the diagram and holds where it rises."""
    removed = covered = fallen = 0.0

    def excess(piece: Piece, u: float) -> float:
        force = piece.at(u)
        within = piece.area(u) - force * piece.length * u
        return removed + 2 * (piece.first - force) * covered + 2 * within - lost_area

    for index, piece in enumerate(pieces):
        if (fall := piece.first - piece.last) > 0:
            if (short := excess(piece, 1.0)) >= 0:
                u = find_root(partial(excess, piece), 0.0, 1.0)
                zone, rest = split(pieces, index, u)
                return _mirrored(zone, 2 * (fallen + piece.first - piece.at(u))), rest
            removed, fallen = lost_area + short, fallen + fall
        covered += piece.length
    return _mirrored(pieces, 2 * fallen + (lost_area - removed) / covered), []


def _mirrored(pieces: Pieces, loss: float) -> list[Piece]:
    seated = []
    for piece in pieces:
        span, friction, base, slope, amplitude, rate = piece
        if (fall := piece.first - piece.last) > 0:
            seated.append(Piece(span, friction, 2 * piece.first - loss - base, -slope, -amplitude, rate))
            loss -= 2 * fall
        else:
            seated.append(Piece(span, friction, base - loss, slope, amplitude, rate))
    return seated


def _reverse_friction(pieces: Pieces, lost_area: float) -> Zones:
    """The force grows from the anchor by the friction law until it meets the old diagram."""
    old_area = unit_area = exponent = 0.0

    def anchor_force(piece: Piece, u: float) -> float:
        return piece.at(u) * math.exp(-exponent - piece.friction * u)

    def unit_area_at(piece: Piece, u: float) -> float:
        return unit_area + math.exp(exponent) * piece.length * u * mean_exp(piece.friction * u)

    def excess(piece: Piece, u: float) -> float:
        return old_area + piece.area(u) - anchor_force(piece, u) * unit_area_at(piece, u) - lost_area

    for index, piece in enumerate(pieces):
        if excess(piece, 1.0) >= 0:
            u = _zero_of(partial(excess, piece))
            zone, rest = split(pieces, index, u)
            return _growing(zone, anchor_force(piece, u)), rest
        old_area, unit_area = old_area + piece.area(), unit_area_at(piece, 1.0)
        exponent += piece.friction
    return _growing(pieces, (old_area - lost_area) / unit_area), []


def _growing(pieces: Pieces, force: float) -> list[Piece]:
    seated = []
    for piece in pieces:
        seated.append(Piece(piece.length, piece.friction, 0.0, 0.0, force, piece.friction))
        force = seated[-1].last
    return seated


def _levelled(zone: Pieces) -> list[Piece]:
    """A straight line from the mirror's anchor force to its force where the zone ends."""
    long = [index for index, piece in enumerate(zone) if piece.length]
    if not long:
        return list(zone)
    # A zone that ends in a kink keeps its jump there.
    sloped, kink = zone[: long[-1] + 1], zone[long[-1] + 1 :]
    force = zone[0].first
    gradient = (sloped[-1].last - force) / length(sloped)
    line = []
    for piece in sloped:
        line.append(Piece(piece.length, piece.friction, force, gradient * piece.length))
        force += gradient * piece.length
    return [*line, *kink]


Finders = Mapping[End, ZoneFinder]


def _sides(
    pieces: Pieces, finders: Finders, share: Callable[[Pieces, Finders], Zones]
) -> dict[End, list[Piece]]:
    """Each end's part of the tendon, seen from that end. Zones that would overlap `share` it."""
    if len(finders) == 1:
        return {end: list(pieces) if end == "left" else flipped(pieces) for end in finders}
    from_left = length(finders["left"](pieces)[0])
    from_right = length(finders["right"](flipped(pieces))[0])
    untouched = length(pieces) - from_left - from_right
    if untouched > 1e-9 * length(pieces):
        left, right = split_at(pieces, from_left + untouched / 2)
    else:
        left, right = share(pieces, finders)
    return dict(zip(ENDS, (left, flipped(right)), strict=True))


def _crossing(pieces: Pieces, finders: Finders, gap: float = 0.0) -> Zones:
    """Cut where the left end's curve lies `gap` above the right end's."""

    def parts(position: float) -> Zones:
        index = min(int(position), len(pieces) - 1)
        return split(pieces, index, position - index)

    def far_force(end: End, part: Pieces) -> float:
        zone, rest = finders[end](part)
        return (rest or zone)[-1].last

    def mismatch(position: float) -> float:
        left, right = parts(position)
        if not length(left) or not length(right):
            return math.copysign(pieces[0].first, length(left) - length(right))
        return far_force("left", left) - far_force("right", flipped(right)) - gap

    return parts(find_root(mismatch, 0.0, float(len(pieces))))


def _middle_of_crossing(pieces: Pieces, finders: Finders) -> Zones:
    """Two curves that start from given forces run together along a stretch without friction."""
    gap = 100 * SAME_FORCE * pieces[0].first
    first, last = (length(_crossing(pieces, finders, sign * gap)[0]) for sign in (-1, 1))
    return split_at(pieces, (first + last) / 2)
