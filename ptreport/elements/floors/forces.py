"""Required against provided: for each group span by span, and for a mark that has a force of its own."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ptreport.core.words import Joined, Message, listed
from ptreport.elements.floors.layout import GroupBay, GroupLayout
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.results import FloorTendon, ForceStatus, SpanForce
from ptreport.elements.floors.targets import FLOOR_FORCE, FLOOR_PRECOMPRESSION
from ptreport.elements.floors.words import reach, span_names
from ptreport.rules.check import Check
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator, by_name
from ptreport.rules.tolerance import ON_THE_LIMIT
from ptreport.rules.unchecked import NO_RULE

# A design without a place that is shorter than this share of the longest may miss a whole span.
RUNS_THROUGH = 0.9
FAR_MORE = 3


class _Alike(NamedTuple):
    """`forces` has that of one tendon, by design."""

    forces: Mapping[str, float]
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
            cuts = (
                {name: self._force(name, part) for name, part in cut.items()}
                for cut in layout.cuts(given.bay)
            )
            return _Alike(min(cuts, key=self._total), given.width, given.required)

        if not self.judge.has_rule(FLOOR_PRECOMPRESSION, self.slab):
            self.judge.leave_unchecked(Message("Least precompression"), NO_RULE)
        for alike, run in groupby(layout.bays, weakest):
            bays = list(run)
            yield self._judged(alike, bays, is_whole=layout.runs_through and len(bays) == len(layout.bays))

    def doubt_unplaced_designs(self, spans: Sequence[SpanForce], lengths: Mapping[str, float]) -> None:
        """A pass must not rest on a design that may miss a span, or on the mean over its joints."""
        longest, doubtful = max(lengths.values()), {}
        for name, tendon in self.tendons.items():
            surely = tendon.provided if lengths[name] >= RUNS_THROUGH * longest else 0.0
            if name not in self.floor.marks and (len(tendon.lengths) > 1 or not surely):
                doubtful[name] = tendon.quantity * tendon.effective_force - surely
        for span in spans if doubtful else ():
            needed = self._needed_force(span.required, span.least_precompression, span.width) or 0.0
            if span.provided - sum(doubtful.values()) < needed <= span.provided:
                why = Message(
                    "it passes only if {names} give their mean force in every span",
                    names=listed(list(doubtful)),
                )
                topic = Message("Force of {group} span by span", group=self.name)
                self.judge.leave_unchecked(topic, why, incomplete=True)

    def doubt_small_forces(self, spans: Sequence[SpanForce]) -> None:
        """A force per width that has lost its "/m" reads as a small force, and would pass."""
        if any(span.required for span in spans) and all(
            FAR_MORE * (span.required or 0.0) < span.provided for span in spans
        ):
            what = Message("is less than a third of the force provided")
            self.judge.warn(
                ("groups", self.name, "required"), what, Message("check whether it is meant per width")
            )

    def _force(self, name: str, part: int) -> float:
        """An intermediate anchor keeps the forces of two pours apart."""
        tendon = self.tendons[name]
        if name not in self.floor.marks:
            return tendon.effective_force
        return sorted(tendon.lengths, key=lambda length: length.start)[part].effective_force

    def _total(self, forces: Mapping[str, float]) -> float:
        return sum(self.tendons[name].quantity * force for name, force in forces.items())

    def _needed_force(self, required: float | None, least: float | None, width: float) -> float | None:
        of_slab = None if least is None else least * width * self.floor.thickness_of(self.name)
        return max((force for force in (required, of_slab) if force is not None), default=None)

    def _judged(self, alike: _Alike, bays: Sequence[GroupBay], *, is_whole: bool) -> SpanForce:
        judge, provided, part = self.judge, self._total(alike.forces), f".groups.{self.name}"
        spans = tuple(given.bay.name for given in bays if given.bay.name)
        start, stop = bays[0].cut[0], bays[-1].cut[1]
        words = Joined([span_names(spans, is_whole=is_whole), reach(start, stop, judge.rulebook.units)])
        where = [by_name("group", self.name), Locator("span", spans[0], words) if spans else None]
        # Marks with forces of their own need none for their group, and temperature tendons only the code's.
        needs_force = not self.slab["temperature"] and any(t.required is None for t in self.tendons.values())
        checks = []
        if needs_force or alike.required is not None:
            checks = judge.check(FLOOR_FORCE, provided, {"P_req": alike.required}, where, part=part)
        stress = provided / (alike.width * self.floor.thickness_of(self.name))
        limits = judge.check(FLOOR_PRECOMPRESSION, stress, self.slab, where, part=part)
        least = max((c.limit for c in limits if c.sense == "min" and c.limit is not None), default=None)
        counted = alike.forces or {name: tendon.effective_force for name, tendon in self.tendons.items()}
        each = self._total(counted) / sum(self.tendons[name].quantity for name in counted)
        force = self._needed_force(alike.required, least, alike.width)
        return SpanForce(
            spans=spans,
            start=start,
            stop=stop,
            tendons=tuple(alike.forces),
            forces=tuple(alike.forces.values()),
            quantity=sum(self.tendons[name].quantity for name in alike.forces),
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
