"""A member as the beam analysis sees it: bays, sections and loads on one mesh."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.model import LoadCase, Member
from ptreport.elements.members.targets import MEMBER_FREQUENT_DUCT_TENSION, MEMBER_SUSTAINED_SHARE
from ptreport.mechanics.beam import Beam, Field, Load, Sampler, mesh, points_of
from ptreport.mechanics.section import CrossSection
from ptreport.rules.judge import Judge

DEFAULT_SUSTAINED, DEFAULT_FREQUENT = 0.3, 0.5


class Bay(NamedTuple):
    """A span or cantilever. `soffit` is its height above the member's lowest soffit."""

    name: str
    start: float
    end: float
    section: CrossSection
    soffit: float

    def place(self, fraction: float) -> float:
        return self.start + fraction * (self.end - self.start)


@dataclass(frozen=True, eq=False)
class Frame:
    """Heights are measured from the member's lowest soffit."""

    bays: tuple[Bay, ...]
    beam: Beam
    area: Field
    centroid: Field
    top: Field
    bottom: Field

    @property
    def fibres(self) -> Mapping[str, Field]:
        return {"top": self.top, "bottom": self.bottom}

    def stress(self, axial: Field | float, moment: Field, height: Field) -> Field:
        """Tension is positive; `axial` is a compression."""
        return -axial / self.area - moment * (height - self.centroid) / self.beam.inertia


class LivePart(NamedTuple):
    """A live load that is either there or not: one case on one bay, or a whole unpatterned case."""

    moment: Field
    patterned: bool
    sustained: float
    frequent: float


@dataclass(frozen=True, eq=False)
class Actions:
    """Moments. `at_transfer` is part of `dead`, and `self_weight` part of both."""

    self_weight: Field
    at_transfer: Field
    dead: Field
    live: tuple[LivePart, ...]
    dead_by_bay: tuple[float, ...]

    @property
    def sustained_live(self) -> Field:
        return sum((part.sustained * part.moment for part in self.live), 0 * self.dead)


def worst(read: Sampler, effects: Sequence[Field], zero: Field) -> Field:
    """The sum of those effects that add, place by place: the worst of all patterns."""
    return sum((np.maximum(read(effect), 0.0) for effect in effects), read(zero))


def bays_of(member: Member, judge: Judge) -> tuple[Bay, ...]:
    shapes = member.sections or ((member.section,) * len(member.spans) if member.section else ())
    sections = [shape.section() for shape in shapes]
    deepest = max(section.height for section in sections)
    if member.align is None and any(abs(section.height - deepest) > 1e-9 for section in sections):
        raise judge.refuse(("align",), "is missing", "add top or soffit: the sections differ in height")
    left, right = member.cantilevers.left, member.cantilevers.right
    parts = [
        *[(left, sections[0])] * bool(left),
        *zip(member.spans, sections, strict=True),
        *[(right, sections[-1])] * bool(right),
    ]
    if min(length for length, _ in parts) < 1e-3:
        raise judge.refuse(
            ("spans",), "a span or cantilever is shorter than 1 mm", "check the lengths and their units"
        )
    ends = [0.0, *accumulate(length for length, _ in parts)]
    return tuple(
        Bay(name, ends[i], ends[i + 1], section, deepest - section.height if member.align == "top" else 0.0)
        for i, (name, (_, section)) in enumerate(zip(member.bay_names, parts, strict=True))
    )


def build_frame(member: Member, bays: tuple[Bay, ...], breaks: Sequence[float]) -> Frame:
    loads = [load for case in member.loads.values() for bay in bays for load in loads_on(case, bay)]
    edges = mesh([0.0, *(bay.end for bay in bays)], [*breaks, *(x for load in loads for x in load[:2])])
    index = np.searchsorted([bay.end for bay in bays], points_of(edges)[:, 1])

    def by_bay(values: list[float]) -> Field:
        return np.repeat(np.array(values)[index, None], 3, axis=1)

    spans = [bay for bay in bays if bay.name.isdecimal()]
    supports = (spans[0].start, *(span.end for span in spans))
    return Frame(
        bays,
        Beam(edges, supports, by_bay([bay.section.inertia for bay in bays])),
        by_bay([bay.section.area for bay in bays]),
        by_bay([bay.soffit + bay.section.centroid for bay in bays]),
        by_bay([bay.soffit + bay.section.height for bay in bays]),
        by_bay([bay.soffit for bay in bays]),
    )


def loads_on(case: LoadCase, bay: Bay) -> Iterator[Load]:
    if case.uniform:
        yield Load(bay.start, bay.end, case.factor * case.uniform * (bay.end - bay.start))
    for part in case.partial:
        if part.span == bay.name:
            start, end = bay.place(part.start), bay.place(part.end)
            yield Load(start, end, case.factor * part.load * (end - start))
    for point in case.points:
        if point.span == bay.name:
            yield Load(bay.place(point.at), bay.place(point.at), case.factor * point.force)


def apply_loads(member: Member, frame: Frame, unit_weight: float, judge: Judge) -> Actions:
    beam, bays = frame.beam, frame.bays
    own = [Load(bay.start, bay.end, unit_weight * bay.section.area * (bay.end - bay.start)) for bay in bays]
    self_weight = at_transfer = dead = beam.bending(own).moment
    dead_by_bay = [load.total for load in own]
    live: list[LivePart] = []
    for name, case in member.loads.items():
        by_bay = [list(loads_on(case, bay)) for bay in bays]
        whole = [load for loads in by_bay for load in loads]
        sustained = _sustained_share(case, judge)
        _note_defaults(name, case, sustained, judge)
        if case.kind == "dead":
            moment = beam.bending(whole).moment
            dead, at_transfer = dead + moment, at_transfer + moment * bool(case.at_transfer)
            dead_by_bay = [
                total + sum(load.total for load in loads)
                for total, loads in zip(dead_by_bay, by_bay, strict=True)
            ]
            continue
        patterned = case.pattern is not False
        frequent = max(DEFAULT_FREQUENT, sustained) if case.frequent is None else case.frequent
        live += [
            LivePart(beam.bending(loads).moment, patterned, sustained, frequent)
            for loads in (by_bay if patterned else [whole])
            if loads
        ]
    return Actions(self_weight, at_transfer, dead, tuple(live), tuple(dead_by_bay))


def _sustained_share(case: LoadCase, judge: Judge) -> float:
    if case.kind == "dead":
        return 1.0
    if case.sustained is not None:
        return case.sustained
    line = judge.value(MEMBER_SUSTAINED_SHARE, "psi_2", {})
    return line.value if line else DEFAULT_SUSTAINED


def _note_defaults(name: str, case: LoadCase, sustained: float, judge: Judge) -> None:
    defaults = (
        {"at_transfer": "false"}
        if case.kind == "dead"
        else {"pattern": "true", "sustained": f"{sustained:g}"}
    )
    if case.kind == "live" and judge.pack.rules_on(MEMBER_FREQUENT_DUCT_TENSION):
        defaults["frequent"] = f"{max(DEFAULT_FREQUENT, sustained):g}"
    for key, text in defaults.items():
        if getattr(case, key) is None:
            judge.default(("loads", name, key), text)
