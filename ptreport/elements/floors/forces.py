"""Required against provided: for each group span by span, and for a mark that has a force of its own."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ptreport.core.words import Message, listed
from ptreport.elements.floors.layout import GroupBay, GroupLayout
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.results import FloorTendon, ForceStatus, SpanForce
from ptreport.elements.floors.targets import FLOOR_FORCE, FLOOR_PRECOMPRESSION
from ptreport.elements.floors.words import span_names
from ptreport.rules.check import Check
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator, by_name
from ptreport.rules.tolerance import ON_THE_LIMIT
from ptreport.rules.unchecked import NO_RULE

# A design without a place that is shorter than this share of the longest may miss a whole span.
RUNS_THROUGH = 0.9


class _Alike(NamedTuple):
    tendons: tuple[str, ...]
    width: float
    required: float | None


def status_of(checks: Sequence[Check]) -> ForceStatus:
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "pass" if "pass" in statuses else "skipped"


def tendons_needed(force: float, each: float) -> int:
    return math.ceil(force / each * (1 - ON_THE_LIMIT))


def check_mark(name: str, required: float, provided: float, judge: Judge) -> ForceStatus:
    where = [Locator("mark", name, Message("mark {name}", name=name))]
    return status_of(judge.check(FLOOR_FORCE, provided, {"P_req": required}, where, part=f".tendons.{name}"))


class GroupJudge:
    """`tendons` are the group's own."""

    def __init__(self, floor: Floor, name: str, tendons: Mapping[str, FloorTendon], judge: Judge) -> None:
        self.floor, self.name, self.tendons, self.judge = floor, name, tendons, judge
        self.slab = {
            "two_way": floor.type == "two_way_slab",
            "temperature": floor.groups[name].temperature,
            "stated_minimum": floor.minimum_precompression is not None,
            "sigma_min": floor.minimum_precompression,
            "f_c": floor.concrete.strength,
        }

    def spans(self, layout: GroupLayout) -> Iterator[SpanForce]:
        def weakest(given: GroupBay) -> _Alike:
            return _Alike(min(layout.cuts(given.bay), key=self._force), given.width, given.required)

        if not self.judge.has_rule(FLOOR_PRECOMPRESSION, self.slab):
            self.judge.leave_unchecked(Message("Least precompression"), NO_RULE)
        for alike, bays in groupby(layout.bays, weakest):
            names = tuple(given.bay.name for given in bays if given.bay.name)
            yield self._judged(alike, names, is_whole=layout.runs_through and len(names) == len(layout.bays))

    def doubt_short_designs(self, spans: Sequence[SpanForce], lengths: Mapping[str, float]) -> None:
        """A pass must not rest on tendons that may not reach every span."""
        longest = max(lengths.values())
        short = [n for n in self.tendons if n not in self.floor.marks and lengths[n] < RUNS_THROUGH * longest]
        for span in spans if short else ():
            needed = self._needed_force(span.required, span.least_precompression, span.width) or 0.0
            if span.provided - self._force(short) < needed <= span.provided:
                why = Message("it passes only with {names}, whose places are not given", names=listed(short))
                topic = Message("Force beyond the shorter tendons of {group}", group=self.name)
                self.judge.leave_unchecked(topic, why, incomplete=True)

    def _force(self, designs: Sequence[str]) -> float:
        return sum(self.tendons[name].provided for name in designs)

    def _needed_force(self, required: float | None, least: float | None, width: float) -> float | None:
        of_slab = None if least is None else least * width * self.floor.thickness_of(self.name)
        return max((force for force in (required, of_slab) if force is not None), default=None)

    def _judged(self, alike: _Alike, spans: tuple[str, ...], *, is_whole: bool) -> SpanForce:
        judge, provided, part = self.judge, self._force(alike.tendons), f".groups.{self.name}"
        where = [
            by_name("group", self.name),
            Locator("span", spans[0], span_names(spans, is_whole=is_whole)) if spans else None,
        ]
        # Where each mark has a force of its own, the group needs none.
        is_wanted = alike.required is not None or any(t.required is None for t in self.tendons.values())
        checks = (
            judge.check(FLOOR_FORCE, provided, {"P_req": alike.required}, where, part=part)
            if is_wanted
            else []
        )
        stress = provided / (alike.width * self.floor.thickness_of(self.name))
        limits = judge.check(FLOOR_PRECOMPRESSION, stress, self.slab, where, part=part)
        least = max((c.limit for c in limits if c.sense == "min" and c.limit is not None), default=None)
        counted = alike.tendons or tuple(self.tendons)
        each = self._force(counted) / sum(self.tendons[name].quantity for name in counted)
        force = self._needed_force(alike.required, least, alike.width)
        return SpanForce(
            spans=spans,
            tendons=alike.tendons,
            quantity=sum(self.tendons[name].quantity for name in alike.tendons),
            width=alike.width,
            required=alike.required,
            provided=provided,
            status=status_of(checks),
            precompression=stress,
            least_precompression=least,
            needed=None if force is None else tendons_needed(force, each),
        )


def governing_span(spans: Sequence[SpanForce]) -> SpanForce:
    """The one with the least of its required force. Without any, the one with the least force."""

    def margin(span: SpanForce) -> tuple[bool, float, float]:
        share = span.provided / span.required if span.required else math.inf
        return span.status != "fail", share, span.provided

    return min(spans, key=margin)
