"""A tendon design in its place in a member."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ptreport.core.errors import KeyPath
from ptreport.core.printing import Amount
from ptreport.core.words import Message
from ptreport.elements.members.model import OVERSHOOT, Member, PlacedTendon
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.beam import SAME_PLACE, Beam, Field
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.path import Path
from ptreport.mechanics.plan import bow_in_plan
from ptreport.mechanics.profile import Profile
from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge

# The rise of an arc of 12° over its length. Up to that angle, bridges are commonly analysed as straight.
MOST_BOW = math.radians(12) / 8


class Placement(NamedTuple):
    """A design whose left end lies at `start` along the member."""

    result: TendonResult
    profile: Profile
    start: float

    @property
    def cable(self) -> Cable:
        return self.result.detail.cable

    @property
    def corners(self) -> list[float]:
        """Where the profile changes from one curve to the next."""
        return [self.start + x for x in self.profile.joints]

    @property
    def breaks(self) -> list[float]:
        """Every place where height or force is not smooth, after any step."""
        distances = {s for step in self.result.detail.steps for s in step.seated.stations}
        joints = (self.start + curve.end for curve in self.profile.curves)
        return [self.start, *joints, *(self.start + self.cable.path.plan_at(s) for s in distances)]


def place_tendons(
    member: Member, results: Mapping[str, TendonResult], length: float, judge: Judge
) -> dict[str, Placement]:
    """By the design's id, with a number after it if the design is placed again."""
    placements = {}
    for index, given in enumerate(member.tendons):
        name = given.id
        if earlier := sum(other.id == given.id for other in member.tendons[:index]):
            name = f"{given.id} ({earlier + 1})"
            judge.warn(
                ("tendons", index),
                Message(
                    "places all tendons of the design again, but the schedule and quantities count them once"
                ),
                Message("copy the design under another id"),
            )
        placements[name] = _place(given, results[given.id], length, ("tendons", index), judge)
    return placements


def _place(given: PlacedTendon, tendon: TendonResult, length: float, key: KeyPath, judge: Judge) -> Placement:
    path, start = tendon.detail.cable.path, given.start
    if path.profile is None or path.profile.length < 2 * OVERSHOOT:
        remedy = "give its path as spans, or as points with rising x"
        raise judge.refuse(key, f"{given.id} has no heights", remedy)
    if path.has_levels:
        remedy = "give its path a 'soffit_level', or say 'coordinates: member' if z is that height already"
        raise judge.refuse(key, f"{given.id} has levels, and no heights above the soffit", remedy)
    if tendon.detail.cable.design.external and any(s.shape in ("parabola", "curve") for s in path.segments):
        curved = Message(
            "is external and has a curved profile, but such a tendon is straight between deviators"
        )
        judge.warn(key, curved, Message("describe it by harped spans, or by corner points"))
    if path.stationing == "plan":
        _develop(given, path, key, judge)
        start = start or 0.0
    if start is None:
        start = path.points[0][0] if path.points else 0.0
        if start:
            judge.default((*key, "start"), Message("the x of its first point"))
    if (beyond := max(start + path.profile.length - length, -start)) > OVERSHOOT:
        what = f"{given.id} runs {beyond:.3f} m past the member's {'left' if start < 0 else 'right'} end"
        raise judge.refuse(key, what, "check its path, and give its start")
    return Placement(tendon, path.profile, start)


def _develop(given: PlacedTendon, path: Path, key: KeyPath, judge: Judge) -> None:
    """A tendon in site coordinates lies along the member as it does along its own line in plan."""
    bow, units = bow_in_plan(path.points), judge.rulebook.units
    if bow > MOST_BOW * path.plan_at(path.length):
        what = Message(
            "{name} bows {bow} in plan, more than an arc of 12°, and a member is analysed as straight",
            name=given.id,
            bow=Amount(bow, "length", units),
        )
        remedy = "take it out of the member, or give its points along the member's axis"
        raise judge.refuse(key, what, remedy)
    if given.start is None:
        judge.default((*key, "start"), Message("its first point lies at the left end"))
    why = Message("a tendon in site coordinates is taken to run along the member’s axis")
    judge.leave_unchecked(Message("Effects of curvature or skew in plan"), why)


class Placed:
    """All tendons of a design on the member's mesh, as a `SteelGroup`."""

    def __init__(self, placement: Placement, beam: Beam) -> None:
        cable, profile = placement.cable, placement.profile
        self.result, self.cable, self.profile, self.beam = placement.result, cable, profile, beam
        self.title, self.strand, self.bonded = cable.design.title, cable.strand, cable.bonded
        self.external = cable.design.external
        self.steel_area = cable.area * cable.design.count
        self.variables: Variables = cable.variables
        self.start, self.end = placement.start, placement.start + profile.length
        self.corners: Sequence[float] = placement.corners
        # Where it has an anchor or a coupler between its ends.
        inner = sorted({anchor.distance for anchor in placement.result.detail.steps[-1].anchors})
        self.joints = tuple(placement.start + placement.cable.path.plan_at(distance) for distance in inner)
        self.present = beam.within(self.start, self.end)
        self.height = self._field(profile.height_at)
        self.slope = self._slope_of(profile)
        self.cosine = self._cosine()
        self.centre = self.height
        if offset := cable.main_duct.strand_offset:
            self.centre = self.height + self._field(lambda x: profile.duct_offset_at(x, offset))
        self.radius = max((duct.diameter / 2 for duct in cable.ducts.values() if duct.diameter), default=None)
        self.radius_input: KeyPath = ("ducts", cable.design.duct, "diameter")
        # No usual duct is 2.5 times as wide as its steel in one bar.
        self.widest_radius = self.radius or 2.5 * math.sqrt(cable.area / math.pi)

    @cached_property
    def distances(self) -> Field:
        """Along the tendon, of each point where it is present."""
        # A step into each element, so that a kink at its end is seen from the right side.
        nudge = np.minimum(2 * SAME_PLACE, self.beam.lengths / 4)[:, None]
        inside = self.beam.x + nudge * np.array([1.0, 0.0, -1.0])
        own = np.clip(inside[self.present > 0] - self.start, 0.0, self.profile.length)
        return np.array([self.cable.path.distance_at(x) for x in own.tolist()])

    @cached_property
    def element_ends(self) -> list[float]:
        """Along the tendon."""
        return [self.cable.path.distance_at(x - self.start) for x in self.beam.edges.tolist()]

    def stress(self, diagram: Diagram) -> Field:
        """From the force diagram of one tendon."""
        stress = np.zeros_like(self.present)
        stress[self.present > 0] = forces_at(diagram, self.distances) / self.cable.area
        return stress

    def mean(self, field: Field) -> float:
        """Over the tendon's own length."""
        return self.beam.integral(field * self.weight) / self.beam.integral(self.weight)

    @cached_property
    def weight(self) -> Field:
        """Its length for each unit of the member's."""
        return self.present / np.where(self.present > 0, self.cosine, 1.0)

    def _cosine(self) -> Field:
        if self.cable.design.geometry != "exact":
            return self.present
        sideways = np.zeros_like(self.slope)
        if plan := self.cable.path.sideways:
            sideways = self._slope_of(plan)
        return self.present / np.sqrt(1 + self.slope**2 + sideways**2)

    def _slope_of(self, profile: Profile) -> Field:
        rows = (self.beam.x - self.start).tolist()
        slopes = [list(map(profile.curve_at(row[1]).slope_at, row)) for row in rows]
        return np.where(self.present > 0, slopes, 0.0)

    def _field(self, function: Callable[[float], float]) -> Field:
        own = np.clip(self.beam.x - self.start, 0.0, self.profile.length)
        return np.where(self.present > 0, [[function(x) for x in row] for row in own.tolist()], 0.0)


def forces_at(diagram: Diagram, distances: Field) -> Field:
    """`Diagram.at` for many distances at once, which shortening by sequence needs for every tendon."""
    stations = np.array(diagram.stations)
    index = np.searchsorted(stations, distances + 1e-11 * diagram.length, side="right") - 1
    inside = index < len(diagram.pieces)
    rows = index[inside]
    length, _, base, slope, amplitude, rate = np.array(list(zip(*diagram.pieces, strict=True)))[:, rows]
    u = ((distances[inside] - stations[rows]) / length).clip(0, 1)
    forces = np.full_like(distances, diagram.pieces[-1].last)
    forces[inside] = base + slope * u + amplitude * np.exp(rate * u)
    return forces
