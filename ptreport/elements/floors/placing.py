"""Settle what each mark leaves open: its group, its profile, and where it starts and stops."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType

from ptreport.core.errors import InputError, KeyPath, Problem, quoted, refuse, suggest
from ptreport.core.units import FOOT
from ptreport.elements.floors.line_model import LineProfile
from ptreport.elements.floors.lines import own_points
from ptreport.elements.floors.mark_model import FloorMark
from ptreport.elements.floors.model import Floor
from ptreport.elements.tendons.joints import AT_THE_END


def in_both_units(length: float) -> str:
    return f"{length:g} m ({length / FOOT:g} ft)"


def settled(floor: Floor, path: KeyPath, problems: list[Problem]) -> Floor:
    """Each mark has its group, profile, start and stop, and each group lists all of its marks.

    It is sound only if no problem is added.
    """
    before = len(problems)
    homes = _homes(floor, path, problems)
    problems += _unknown_profiles(floor, path)
    if len(problems) > before:
        return floor
    marks = {}
    for name, mark in floor.marks.items():
        try:
            marks[name] = _placed(floor, replace(mark, group=homes[name]), (*path, "marks", name))
        except InputError as error:
            problems += error.problems
    members: dict[str, list[str]] = {name: [] for name in floor.groups}
    for design, home in homes.items():
        members[home].append(design)
    groups = {name: replace(group, tendons=tuple(members[name])) for name, group in floor.groups.items()}
    for name in (name for name, group in groups.items() if not group.tendons):
        remedy = "list its tendons, or name it as the group of its marks"
        problems.append(Problem((*path, "groups", name), "has no tendons", remedy))
    return replace(floor, marks=MappingProxyType(marks), groups=MappingProxyType(groups))


def _homes(floor: Floor, path: KeyPath, problems: list[Problem]) -> dict[str, str]:
    """The group of each tendon. One in two groups would have its force counted twice."""
    homes: dict[str, str] = {}
    for name, group in floor.groups.items():
        for index, design in enumerate(group.tendons):
            if design in homes:
                what = f"{quoted(design)} is in group {quoted(homes[design])} already"
                remedy = "list it once; share its tendons between two marks if they serve two groups"
                problems.append(Problem((*path, "groups", name, "tendons", index), what, remedy))
            homes.setdefault(design, name)
    for name, mark in floor.marks.items():
        key = (*path, "marks", name, "group")
        if mark.group is None:
            if name not in homes:
                problems.append(
                    Problem(key, "is missing", "add it, or list the mark under a group's tendons")
                )
        elif mark.group not in floor.groups:
            what = f"there is no group {quoted(mark.group)}"
            problems.append(Problem(key, what, suggest(mark.group, floor.groups)))
        elif homes.setdefault(name, mark.group) != mark.group:
            problems.append(
                Problem(key, f"is not {quoted(homes[name])}, which lists the mark", "correct one")
            )
    return homes


def _unknown_profiles(floor: Floor, path: KeyPath) -> Iterator[Problem]:
    named: Mapping[KeyPath, str | None] = {
        **{("groups", name): group.profile for name, group in floor.groups.items()},
        **{("marks", name): mark.profile for name, mark in floor.marks.items()},
    }
    for key, profile in named.items():
        if profile is not None and profile not in floor.profiles:
            remedy = suggest(profile, floor.profiles) if floor.profiles else "add it under 'profiles'"
            yield Problem((*path, *key, "profile"), f"there is no profile {quoted(profile)}", remedy)


def _placed(floor: Floor, mark: FloorMark, path: KeyPath) -> FloorMark:
    group = mark.group or ""
    if (profile := mark.profile or floor.groups[group].profile) is None:
        raise refuse((*path, "profile"), "is missing", f"add it, or give group {quoted(group)} a profile")
    line = floor.profiles[profile]
    start, stop = _ends(mark, line, path)
    if mark.position is not None and line.direction is None:
        what = f"has no effect, since profile {quoted(profile)} has no direction"
        raise refuse((*path, "position"), what, "give the profile 'direction: x' or 'direction: y'")
    radius = floor.chairs.strand_diameter / 2 if floor.chairs else 0.0
    heights = [point.height for point in own_points(line, line.anchor_height(floor.thickness), start, stop)]
    if min(heights) <= radius or max(heights) >= floor.thickness_of(group) - radius:
        remedy = "give heights up from the soffit, or give a thicker group its own thickness"
        raise refuse((*path[:2], "profiles", profile), "takes the strand out of the slab", remedy)
    return replace(mark, profile=profile, start=start, stop=stop)


def _ends(mark: FloorMark, line: LineProfile, path: KeyPath) -> tuple[float, float]:
    start, stop, length = mark.start, mark.stop, mark.length
    if length is not None:
        if start is None and stop is None:
            start = _start_from_jack(mark, length, line, path)
        if start is not None and stop is not None and abs(stop - start - length) > AT_THE_END:
            raise refuse(
                (*path, "length"), "is not the distance from start to stop", "correct it, or delete it"
            )
        start = start if start is not None else (stop or 0.0) - length
        stop = start + length
    start, stop = start or 0.0, line.length if stop is None else stop
    if start < -AT_THE_END or stop > line.length + AT_THE_END:
        what = f"takes the tendon beyond its line, which is {in_both_units(line.length)} long"
        remedy = "check it and the profile; lengths are in plan between the anchors, without tails"
        raise refuse((*path, "stop" if length is None else "length"), what, remedy)
    if stop - start < 2 * AT_THE_END:
        key = "start" if mark.stop is None else "stop"
        raise refuse((*path, key), "leaves the tendon no length", "give the left anchor's place as start")
    return _snapped(start, line), _snapped(stop, line)


def _start_from_jack(mark: FloorMark, length: float, line: LineProfile, path: KeyPath) -> float:
    """A tendon that is stressed at one end reaches the slab's edge there."""
    ends = set(mark.stressed_at) - {"joint"}
    if ends == {"left"} or length > line.length - AT_THE_END:
        return 0.0
    if ends == {"right"}:
        return line.length - length
    what = f"is less than the line's {in_both_units(line.length)}, and does not say where the tendon lies"
    raise refuse((*path, "length"), what, "give its start too")


def _snapped(x: float, line: LineProfile) -> float:
    """A place that is typed in other units than the line may miss a support or a joint by rounding."""
    places = (0.0, *(bay.stop for bay in line.bays), *line.joints)
    return next((place for place in places if abs(place - x) <= AT_THE_END), x)


def extent_of(mark: FloorMark) -> tuple[float, float]:
    """Of a mark that is settled."""
    assert mark.start is not None and mark.stop is not None
    return mark.start, mark.stop


def line_of(floor: Floor, mark: str) -> LineProfile:
    """Of a mark that is settled."""
    return floor.profiles[floor.marks[mark].profile or ""]


def anchors_of(floor: Floor, mark: str) -> list[float]:
    """The places on its line of a settled mark's two ends and its joints, from the left."""
    start, stop = extent_of(floor.marks[mark])
    return [start, *(joint for joint in line_of(floor, mark).joints if start < joint < stop), stop]
