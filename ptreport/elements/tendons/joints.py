"""Joints and couplers of a design: where they lie, whether its steps fit them, and the strand to cut."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ptreport.core.units import FOOT
from ptreport.elements.tendons.model import Pull, Tendon
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Bounds
from ptreport.mechanics.path import Path
from ptreport.rules.judge import Judge

# A place that is typed in other units than the path may miss the tendon's end by rounding.
AT_THE_END = 5e-3


def typed_length(path: Path) -> float:
    """The tendon's length as its places count: in plan, unless it has none to speak of."""
    return path.plan_at(path.length) if _counts_in_plan(path) else path.length


def typed_place(path: Path, distance: float) -> float:
    """From a distance along the tendon."""
    return round(path.plan_at(distance) if _counts_in_plan(path) else distance, 5)


def _counts_in_plan(path: Path) -> bool:
    return path.profile is not None or not path.points


def bounds_of(step: Pull, path: Path) -> Bounds:
    """Along the tendon. Its own ends are no bounds."""
    sides: Sequence[End] = ("left", "right") if len(step.at) == 2 else step.ends
    length = typed_length(path)
    bounds = {}
    for side, typed in zip(sides, step.at, strict=False):
        # One place typed in two units must come out as one.
        place = round(typed, 6)
        if abs(place - (0.0 if side == "left" else length)) > AT_THE_END:
            bounds[side] = path.distance_at(place) if _counts_in_plan(path) else place
    return bounds


def refuse_unfit_steps(design: Tendon, path: Path, judge: Judge) -> None:
    """A jack needs a free tail to grip, and no length may stay slack."""
    if not design.names_jack_places:
        return
    length = typed_length(path)
    stressed: list[tuple[float, float]] = []
    anchors: set[float] = set()
    for index, step in enumerate(design.stressing):
        key, bounds = ("stressing", index, "at"), bounds_of(step, path)
        first, last = bounds.get("left", 0.0), bounds.get("right", path.length)
        if max(step.at, default=0.0) > length + AT_THE_END or last - first < AT_THE_END:
            remedy = f"give a place between 0 and {length:g} m ({length / FOOT:g} ft)"
            raise judge.refuse(key, "leaves no length of the tendon to stress", remedy)
        for side, place in bounds.items():
            outside = place + (AT_THE_END if side == "right" else -AT_THE_END)
            if any(start < outside < end for start, end in stressed):
                what = f"has strand to its {side} that is stressed already, so no anchor can be set there"
                raise judge.refuse(key, what, "list the steps in the order of the pours, and check end")
        if step.end == "both" and any(first < anchor < last for anchor in anchors):
            what = "has an earlier anchor between its two jacks"
            raise judge.refuse(("stressing", index, "end"), what, "give each end a step of its own")
        stressed.append(_newly_stressed(step, first, last, stressed))
        anchors |= set(bounds.values())
    if (slack := _first_slack_place(stressed, path.length)) is not None:
        place = typed_place(path, slack)
        what = f"leaves the tendon slack beyond {place:g} m ({place / FOOT:g} ft)"
        raise judge.refuse(("stressing",), what, "add a step that stresses that length")


def _newly_stressed(
    step: Pull, first: float, last: float, stressed: Sequence[tuple[float, float]]
) -> tuple[float, float]:
    """A pull never gets past a length that is stressed, since an anchor holds its far end."""
    if step.end == "left":
        return first, min([last, *(end for _, end in stressed if end > first)])
    if step.end == "right":
        return max([first, *(start for start, _ in stressed if start < last)]), last
    return first, last


def _first_slack_place(stressed: Sequence[tuple[float, float]], length: float) -> float | None:
    reached = 0.0
    for start, end in sorted(stressed):
        if start > reached:
            break
        reached = max(reached, end)
    return reached if reached < length else None


def couplers(design: Tendon, path: Path) -> list[float]:
    """Along the tendon, from left to right."""
    return sorted({at for step in design.stressing if step.coupler for at in bounds_of(step, path).values()})


def cut_lengths(design: Tendon, path: Path) -> Iterator[float]:
    """Of each strand from left to right, with its tails. A coupler starts a new one, and a joint does not."""
    jacked = {
        (end, bounds_of(step, path).get(end, 0.0 if end == "left" else path.length))
        for step in design.stressing
        for end in step.ends
    }
    for first, last in pairwise([0.0, *couplers(design, path), path.length]):
        pulled = (("left", first) in jacked) + (("right", last) in jacked)
        tails = design.tails
        yield last - first + (pulled * tails.stressing_end + (2 - pulled) * tails.dead_end if tails else 0.0)
