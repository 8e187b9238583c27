"""Warn of what a floor's input allows, but probably does not mean."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence

from ptreport.core.printing import Amount
from ptreport.core.words import Message, listed
from ptreport.elements.floors.lines import own_points
from ptreport.elements.floors.mark_model import spread_of
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.placing import extent_of, line_of
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.judge import Judge

# The outer tendons of a group may lie this share of its width beyond it, for positions that are rounded.
SPREAD_SLACK = 0.02


def review_floor(floor: Floor, tendons: Mapping[str, TendonResult], judge: Judge) -> None:
    if bonded := [name for name in floor.designs if tendons[name].detail.cable.bonded]:
        what = Message(
            "has bonded tendons ({names}), and mean forces hold only for unbonded ones",
            names=listed(bonded, 4),
        )
        judge.warn((), what, Message("give their duct 'bonded: false', or check them in a member"))
    used = {part.profile for parts in (floor.marks, floor.groups) for part in parts.values()}
    for name in (name for name in floor.profiles if name not in used):
        judge.warn(("profiles", name), Message("has no tendons"), Message("name it in a mark, or delete it"))
    if len({tendons[name].detail.cable.design.measured for name in floor.designs}) > 1:
        what = Message("has tendons whose elongations are measured in different ways")
        judge.warn(
            (), what, Message("give its tendon designs the 'measured' of the others, such as after_seating")
        )
    for name in floor.marks:
        _review_tails(floor, name, judge)
    for name, group in floor.groups.items():
        marks = [design for design in group.tendons if design in floor.marks]
        _review_spread(floor, name, marks, judge)
        _review_pours(floor, marks, judge)
        _review_jacks(floor, marks, judge)
        _review_heights(floor, name, tendons, judge)


def _review_tails(floor: Floor, name: str, judge: Judge) -> None:
    line, (start, stop) = line_of(floor, name), extent_of(floor.marks[name])
    followed = {point.x for point in own_points(line, line.anchor_height(floor.thickness), start, stop)}
    for bay in (bay for bay in line.bays if start < bay.stop < stop and bay.stop not in followed):
        what = Message(
            "ends too near the support at {place} to reach its high point there",
            place=Amount(bay.stop, "length", judge.rulebook.units),
        )
        judge.warn(("marks", name), what, Message("take it further, or stop it at the support"))


def _review_heights(floor: Floor, group: str, tendons: Mapping[str, TendonResult], judge: Judge) -> None:
    """Of the designs that are no marks. A mark that leaves the slab is refused."""
    paths = {n: tendons[n].detail.cable.path for n in floor.groups[group].tendons if n not in floor.marks}
    above = [
        name
        for name, path in paths.items()
        if path.profile and not path.has_levels
        if max(map(path.profile.height_at, path.profile.key_points)) >= floor.thickness_of(group)
    ]
    if above:
        what = Message("has tendons that rise above its slab: {names}", names=listed(above))
        judge.warn(("groups", group), what, Message("check their heights, and the thickness"))


def _review_jacks(floor: Floor, names: Sequence[str], judge: Judge) -> None:
    """Where other tendons of the line go on and there is no joint, an end lies inside the concrete."""
    reaches: dict[str | None, list[float]] = {}
    for mark in (floor.marks[name] for name in names):
        reaches.setdefault(mark.profile, []).extend(extent_of(mark))
    edges = {profile: (min(places), max(places)) for profile, places in reaches.items()}
    for name in names:
        mark = floor.marks[name]
        for end, place in zip(("left", "right"), extent_of(mark), strict=True):
            if end in mark.stressed_at and place not in (*edges[mark.profile], *line_of(floor, name).joints):
                what = Message(
                    "has a jack inside the slab, at {place}",
                    place=Amount(place, "length", judge.rulebook.units),
                )
                judge.warn(("marks", name, "ends"), what, Message("stress the other end, or detail a pocket"))


def _review_spread(floor: Floor, group: str, names: Sequence[str], judge: Judge) -> None:
    """Tendons that are spread wider than the group's width give less per width than is calculated."""
    places = [
        place
        for mark in (floor.marks[name] for name in names)
        if mark.position is not None
        for place in spread_of(mark.position, mark.quantity, mark.spacing)
    ]
    spread = max(places) - min(places) if places else 0.0
    if spread > max(floor.groups[group].width) * (1 + SPREAD_SLACK):
        over = Amount(spread, "length", judge.rulebook.units)
        what = Message("is less than the {spread} over which the tendons are spread", spread=over)
        judge.warn(
            ("groups", group, "width"), what, Message("check it, and the marks' positions and spacing")
        )
        why = Message("the tendons of {group} are spread wider than its width", group=group)
        judge.leave_unchecked(Message("Force per width of slab"), why, incomplete=True)


def _review_pours(floor: Floor, names: Sequence[str], judge: Judge) -> None:
    """The marks of one group say which pour lies between each two joints of their line."""
    cast: dict[tuple[str | None, int], tuple[str, str]] = {}
    firsts = {
        name: bisect_right(line_of(floor, name).joints, extent_of(floor.marks[name])[0]) for name in names
    }
    for name in (name for name in names if line_of(floor, name).joints):
        mark = floor.marks[name]
        for index, pour in enumerate(mark.pours, firsts[name]):
            known, other = cast.setdefault((mark.profile, index), (pour, name))
            if known != pour:
                what = Message(
                    "is {pour} where mark {other} of the same group has {known}",
                    pour=pour,
                    other=other,
                    known=known,
                )
                judge.warn(("marks", name, "pour"), what, Message("check both, and the profile's joints"))
    for name in names:
        mark, joints = floor.marks[name], line_of(floor, name).joints
        beyond = {"left": firsts[name] - 1, "right": firsts[name] + len(mark.pours)}
        for end, place, pour in zip(beyond, extent_of(mark), (mark.pours[0], mark.pours[-1]), strict=True):
            neighbour, _ = cast.get((mark.profile, beyond[end]), (pour, ""))
            is_blocked = place in joints and floor.pours.index(neighbour) < floor.pours.index(pour)
            if is_blocked and end in mark.stressed_at:
                what = Message(
                    "has a jack at a joint, against pour {pour}, which is cast earlier", pour=neighbour
                )
                judge.warn(("marks", name, "ends"), what, Message("stress the other end, or detail a pocket"))
