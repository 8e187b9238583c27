"""A tendon design in its place in a member."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ptreport.elements.members.frame import Frame
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.beam import SAME_PLACE, Field
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.profile import Profile, through_points


@dataclass(frozen=True, eq=False)
class Placement:
    result: TendonResult
    profile: Profile
    start: float

    @property
    def cable(self) -> Cable:
        return self.result.detail.cable

    @property
    def end(self) -> float:
        return self.start + self.profile.length

    @property
    def corners(self) -> list[float]:
        """Where the profile changes from one curve to the next."""
        return [self.start, *(self.start + curve.end for curve in self.profile.curves)]

    @property
    def breaks(self) -> list[float]:
        """Every place where height or force is not smooth, after any step."""
        distances = {s for step in self.result.detail.steps for s in step.seated.stations}
        return [*self.corners, *(self.start + self.cable.path.plan_at(s) for s in distances)]


@dataclass(frozen=True, eq=False)
class Placed:
    """Its fields are zero outside the tendon."""

    placement: Placement
    frame: Frame

    @property
    def cable(self) -> Cable:
        return self.placement.cable

    @property
    def steel_area(self) -> float:
        """Of all its marks."""
        return self.cable.area * self.cable.design.count

    @cached_property
    def present(self) -> Field:
        return self.frame.beam.within(self.placement.start, self.placement.end)

    @cached_property
    def height(self) -> Field:
        return self._field(self.placement.profile.height_at, self.frame.beam.x)

    @cached_property
    def duct_centre(self) -> Field:
        offset = self.cable.main_duct.strand_offset or 0.0
        return self.height + self._field(
            lambda x: self.placement.profile.duct_offset_at(x, offset), self.frame.beam.x
        )

    @property
    def duct_radius(self) -> float:
        return max(duct.diameter or 0.0 for duct in self.cable.ducts.values()) / 2

    @property
    def widest_radius(self) -> float:
        """The duct's, or else a bound: no usual duct is 2.5 times as wide as its steel in one bar."""
        return self.duct_radius or 2.5 * math.sqrt(self.cable.area / math.pi)

    @cached_property
    def slope(self) -> Field:
        return self._slope_of(self.placement.profile)

    @cached_property
    def cosine(self) -> Field:
        """The horizontal share of the force."""
        if self.cable.design.geometry != "exact":
            return self.present
        sideways = 0 * self.slope
        if points := self.cable.path.points:
            xs, ys = [x - points[0][0] for x, _, _ in points], [y for _, y, _ in points]
            plan = through_points(xs, ys, smooth=self.cable.design.path.join != "straight")
            sideways = self._slope_of(Profile(tuple(plan), ()))
        return self.present / np.sqrt(1 + self.slope**2 + sideways**2)

    @cached_property
    def distances(self) -> list[float]:
        """Along the tendon, of each point where it is present."""
        own = np.clip(
            self._inside[self.present > 0] - self.placement.start, 0.0, self.placement.profile.length
        )
        return [self.cable.path.distance_at(x) for x in own.tolist()]

    @cached_property
    def element_ends(self) -> list[float]:
        return [self.cable.path.distance_at(x - self.placement.start) for x in self.frame.beam.edges.tolist()]

    def force(self, diagram: Diagram) -> Field:
        force = np.zeros_like(self.present)
        force[self.present > 0] = [diagram.at(distance) for distance in self.distances]
        return force

    def mean(self, field: Field) -> float:
        """Over the tendon's own length."""
        weight = self.present / np.where(self.present > 0, self.cosine, 1.0)
        return self.frame.beam.integral(field * weight) / self.frame.beam.integral(weight)

    @cached_property
    def _inside(self) -> Field:
        # A step into each element, so that a kink at its end is seen from the right side.
        nudge = np.minimum(2 * SAME_PLACE, self.frame.beam.lengths / 4)[:, None]
        return np.asarray(self.frame.beam.x + nudge * np.array([1.0, 0.0, -1.0]))

    def _slope_of(self, profile: Profile) -> Field:
        start = self.placement.start
        rows = [
            [profile.curve_at(row[1] - start).slope_at(x - start) for x in row]
            for row in self.frame.beam.x.tolist()
        ]
        return np.where(self.present > 0, rows, 0.0)

    def _field(self, function: Callable[[float], float], xs: Field) -> Field:
        own = np.clip(xs - self.placement.start, 0.0, self.placement.profile.length)
        return np.where(self.present > 0, [[function(x) for x in row] for row in own.tolist()], 0.0)
