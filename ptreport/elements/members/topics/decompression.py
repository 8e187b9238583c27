"""Tension in the concrete beside the ducts."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.elements.members.combined import TENSION, Combined
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import (
    MEMBER_DECOMPRESSION_MARGIN,
    MEMBER_FREQUENT_COMBINATION,
    MEMBER_FREQUENT_DUCT_TENSION,
    MEMBER_SUSTAINED_COMBINATION,
    MEMBER_SUSTAINED_DUCT_TENSION,
    Loading,
)
from ptreport.elements.members.topics.steel import doubt_duct_size
from ptreport.rules.places import Bound, Locator, Where, with_prestress
from ptreport.rules.targets import Target

DUCT_LOADINGS: Mapping[Target, Loading] = {
    MEMBER_SUSTAINED_DUCT_TENSION: MEMBER_SUSTAINED_COMBINATION,
    MEMBER_FREQUENT_DUCT_TENSION: MEMBER_FREQUENT_COMBINATION,
}


class _Beside(NamedTuple):
    """A tension and its place. Of equal ones, the last in the order of these fields governs."""

    value: float
    x: float
    side: Literal["above", "below"]
    tendon: str
    bound: Bound | None


def _run(review: Review) -> Line | None:
    """The margin beyond the duct, if one was used."""
    judge, variables = review.judge, review.variables
    steel = {name: group for name, group in review.steel.items() if not group.external}
    line = None
    for target, loading in DUCT_LOADINGS.items():
        if not judge.rules(target, variables) or not steel:
            continue
        line = judge.value(MEMBER_DECOMPRESSION_MARGIN, "c", variables)
        margin, combined = line.value if line else 0.0, review.under(loading)
        reach = {name: margin + (group.radius or 0.0) for name, group in steel.items()}
        found = _highest(review, combined, reach)
        made = judge.check(target, found.value, variables, _where(review, found))
        if any(group.radius is None for group in steel.values()):
            widest = _highest(review, combined, {name: margin + g.widest_radius for name, g in steel.items()})
            doubt_duct_size(judge, made, judge.would_fail(target, widest.value, variables))
    return line


def _highest(review: Review, combined: Combined, reach: Mapping[str, float]) -> _Beside:
    """The highest tension at that distance from each duct's centre."""
    frame, found = combined.frame, []
    for name, distance in reach.items():
        group = review.steel[name]
        above, below = (np.clip(group.centre + way * distance, frame.bottom, frame.top) for way in (1, -1))
        for bound, bounded in combined.bounds().items():
            sides = (
                _Beside(*bounded.peak_at(above, TENSION, group.present), "above", name, bound),
                _Beside(*bounded.peak_at(below, TENSION, group.present), "below", name, bound),
            )
            found.append(max(sides, key=lambda side: side.value))
    return max(found)


def _where(review: Review, found: _Beside) -> Where:
    called = review.steel[found.tendon].title or found.tendon
    if found.side == "above":
        words = Message("above {tendon}", tendon=called)
    else:
        words = Message("below {tendon}", tendon=called)
    beside = Locator("tendon", found.tendon, words), Locator("side", found.side, "")
    return [*beside, review.at(found.x), with_prestress(found.bound)]


DECOMPRESSION = Topic(_run)
