"""Seat the wedges: force is lost from the anchor inward until the lost area is the set times EA."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from ptreport.mechanics.diagram import Diagram, Piece, Pieces, flipped, length, mean_exp, split, split_at
from ptreport.mechanics.ends import ENDS, End
from ptreport.mechanics.pulling import STILL, Movement
from ptreport.mechanics.roots import find_root

SeatingMethod = Literal["mirror", "reverse_friction", "levelled"]
# The seated zone next to the left anchor, and the untouched rest.
Zones = tuple[list[Piece], list[Piece]]
ZoneFinder = Callable[[Pieces, float], Zones]


def seat(
    diagram: Diagram, ends: Sequence[End], lost_area: float, method: SeatingMethod
) -> tuple[Diagram, dict[End, Movement]]:
    """Seat the named ends together, each by `lost_area`."""
    if not ends or lost_area <= 0:
        return diagram, dict.fromkeys(ends, STILL)
    zones_of = _reverse_friction if method == "reverse_friction" else _mirror
    if len(ends) == 2:
        sides = dict(zip(ENDS, _share(diagram.pieces, lost_area, zones_of), strict=True))
    else:
        sides = {ends[0]: list(diagram.pieces) if ends[0] == "left" else flipped(diagram.pieces)}
    seated: list[Piece] = []
    movements = {}
    for end, pieces in sides.items():
        zone, rest = zones_of(pieces, lost_area)
        if method == "levelled":
            zone = _levelled(zone)
        movements[end] = Movement(lost_area, length(zone))
        seated += zone + rest if end == "left" else flipped(zone + rest)
    return Diagram(seated), movements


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
            # Two pieces join only to within rounding, so the set may be used up at the joint.
            u = 0.0 if excess(piece, 0.0) >= 0 else find_root(partial(excess, piece), 0.0, 1.0)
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


def _share(pieces: Pieces, lost_area: float, zones_of: ZoneFinder) -> Zones:
    """Each end's part of the tendon, seen from that end: they meet where the seated curves cross."""

    def parts(position: float) -> Zones:
        index = min(int(position), len(pieces) - 1)
        left, right = split(pieces, index, position - index)
        return left, flipped(right)

    def far_force(part: Pieces) -> float:
        zone, rest = zones_of(part, lost_area)
        return (rest or zone)[-1].last

    def mismatch(position: float) -> float:
        left, right = parts(position)
        if not length(left) or not length(right):
            return math.copysign(pieces[0].first, length(left) - length(right))
        return far_force(left) - far_force(right)

    from_left = length(zones_of(pieces, lost_area)[0])
    from_right = length(zones_of(flipped(pieces), lost_area)[0])
    untouched = length(pieces) - from_left - from_right
    if untouched > 1e-9 * length(pieces):
        left, right = split_at(pieces, from_left + untouched / 2)
        return left, flipped(right)
    return parts(find_root(mismatch, 0.0, float(len(pieces))))
