"""A mark as an ordinary tendon design, with its steps in the order of the pours."""

from collections.abc import Iterator, Sequence

from ptreport.core.errors import KeyPath, quoted, refuse
from ptreport.elements.floors.lines import path_of
from ptreport.elements.floors.mark_model import FloorMark, FloorSteel, StressingPoint
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.placing import anchors_of, extent_of, line_of
from ptreport.elements.tendons.model import Pull, Tendon
from ptreport.mechanics.ends import End
from ptreport.reading.scalars import AsForce


def design_of(floor: Floor, name: str, pours: Sequence[str], path: KeyPath) -> Tendon:
    """`pours` are those of the floor in order, and `path` is the mark's."""
    mark, line, steel = floor.marks[name], line_of(floor, name), floor.tendon
    assert steel is not None
    start, stop = extent_of(mark)
    anchors = [place - start for place in anchors_of(floor, name)]
    if len(anchors) - 1 != len(mark.pours):
        what = f"must name a pour for each length between joints, and the tendon has {len(anchors) - 1}"
        remedy = f"give its pours from the left, as in 1+2, and check the joints of {quoted(mark.profile)}"
        raise refuse((*path, "pour"), what, remedy)
    return Tendon(
        description=mark.description,
        code=floor.code,
        strand=steel.strand,
        strand_count=1,
        duct=steel.duct,
        anchor_set=steel.anchor_set,
        quantity=mark.quantity,
        colour=mark.paint,
        seating=steel.seating,
        anchorage_friction=steel.anchorage_friction,
        measured=steel.measured,
        jack=steel.jack,
        stressing_date=steel.stressing_date,
        tails=steel.tails,
        # The floor has the heights in between.
        placing_spacing=line.length,
        path=path_of(line, line.anchor_height(floor.thickness), start, stop),
        stressing=tuple(_steps(mark, steel, anchors, pours, path)),
    )


def _steps(
    mark: FloorMark, steel: FloorSteel, anchors: Sequence[float], pours: Sequence[str], path: KeyPath
) -> Iterator[Pull]:
    """`anchors` are the places of its two ends and its joints."""
    ranks = [pours.index(pour) for pour in mark.pours]
    jacking = steel.jacking
    force, stress = (jacking.force, None) if isinstance(jacking, AsForce) else (None, jacking)
    for count, index in enumerate(sorted(range(len(ranks)), key=ranks.__getitem__)):
        stressed = [other for other, rank in enumerate(ranks) if rank <= ranks[index]]
        if stressed[-1] - stressed[0] != count:
            what = "has a pour between two earlier ones, where no jack can reach the strand"
            raise refuse((*path, "pour"), what, "give each side of that pour its own mark")
        if not (ends := _jacked_ends(mark, index, stressed)):
            side = "L" if index == 0 else "R"
            what = f"leaves no end to stress in pour {quoted(mark.pours[index])}"
            raise refuse((*path, "ends"), what, f"add {side}, or check the order of the pours")
        for end in ends:
            at = _at(end, anchors[index : index + 2], anchors[-1], is_first=not count)
            yield Pull(end=end, force=force, stress=stress, at=at, pour=mark.pours[index])


def _jacked_ends(mark: FloorMark, index: int, stressed: Sequence[int]) -> list[End]:
    """Of the length of that index, in the order in which the mark names them."""
    named = mark.stressed_at
    sides: dict[End, StressingPoint] = {}
    if index == stressed[0]:
        sides["left"] = "joint" if index else "left"
    if index == stressed[-1]:
        sides["right"] = "joint" if index < len(mark.pours) - 1 else "right"
    jacked = [end for end, point in sides.items() if point == "joint" or point in named]
    return sorted(jacked, key=lambda end: named.index(sides[end]) if sides[end] in named else -1)


def _at(end: End, places: Sequence[float], length: float, *, is_first: bool) -> tuple[float, ...]:
    """A pull names its own place if that is a joint, and both if its far anchor is a new joint."""
    own, far = places if end == "left" else reversed(places)
    if is_first and 0 < far < length:
        return tuple(places)
    return (own,) if 0 < own < length else ()
