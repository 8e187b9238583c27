"""Rings of tendons on a cylinder. Angles run anticlockwise from buttress 1, seen from above."""

import math
from typing import NamedTuple

from ptreport.mechanics.diagram import Diagram

SAMPLES = 720


class Polar(NamedTuple):
    radius: float
    angle: float


class RunOut(NamedTuple):
    """A tendon's straight end. It `leaves` the ring at that angle, on the tangent, for this `length`.

    `sense` is 1 if it points anticlockwise, and else -1.
    """

    ring_radius: float
    leaves: float
    sense: int
    length: float

    def point(self, along: float, outward: float = 0.0) -> Polar:
        """That far along the tangent, and that far square to it."""
        across = self.ring_radius + outward
        return Polar(math.hypot(across, along), self.leaves + self.sense * math.atan2(along, across))

    @property
    def anchor(self) -> Polar:
        return self.point(self.length)


class RingLayout(NamedTuple):
    radius: float
    buttresses: int
    tendons_per_ring: int
    stagger: int
    opposed: bool

    @property
    def sector(self) -> float:
        """The angle that one tendon serves, without its laps."""
        return math.tau / self.tendons_per_ring

    @property
    def reach(self) -> int:
        """How many buttresses on a tendon ends."""
        return self.buttresses // self.tendons_per_ring

    @property
    def period(self) -> int:
        """How many consecutive rings it takes for the pattern to repeat."""
        return self.reach // math.gcd(self.reach, self.stagger)

    def first_buttress(self, ring: int, position: int) -> int:
        """Where a tendon's sector starts. All three are counted from 0."""
        return (ring * self.stagger) % self.reach + position * self.reach

    def runs_backward(self, position: int) -> bool:
        return self.opposed and position % 2 == 1

    def end_buttresses(self, ring: int, position: int) -> tuple[int, int]:
        """The numbers, from 1, of the buttresses at the left and the right end."""
        first = self.first_buttress(ring, position)
        ends = first % self.buttresses + 1, (first + self.reach) % self.buttresses + 1
        return (ends[1], ends[0]) if self.runs_backward(position) else ends

    def run_outs(
        self, ring: int, position: int, length: float, *, left: float, right: float
    ) -> tuple[RunOut, RunOut]:
        """The clockwise and the anticlockwise end of a tendon whose straight ends have these lengths.

        The middle of its whole `length` lies in the middle of its sector.
        """
        middle = math.tau * self.first_buttress(ring, position) / self.buttresses + self.sector / 2
        first, last = (right, left) if self.runs_backward(position) else (left, right)
        return (
            RunOut(self.radius, middle - (length / 2 - first) / self.radius, -1, first),
            RunOut(self.radius, middle + (length / 2 - last) / self.radius, 1, last),
        )

    def distance_at(self, length: float, ring: int, angle: float) -> float:
        """From the left end of the ring's tendon that serves this angle."""
        turned = (angle - math.tau * self.first_buttress(ring, 0) / self.buttresses) % math.tau
        position, along = divmod(turned, self.sector)
        from_middle = (along - self.sector / 2) * self.radius
        return length / 2 + (-from_middle if self.runs_backward(int(position)) else from_middle)

    def ring_force(self, diagram: Diagram, ring: int, angle: float) -> float:
        """One tendon's force at each angle: the laps beside the buttresses are left out."""
        return diagram.at(self.distance_at(diagram.length, ring, angle))

    def mean_force(self, diagram: Diagram, angle: float) -> float:
        return sum(self.ring_force(diagram, ring, angle) for ring in range(self.period)) / self.period

    def angles(self, diagram: Diagram, samples: int = SAMPLES) -> list[float]:
        """Even samples, and both sides of every place where a ring's force has a corner or a jump."""
        half = self.sector / 2
        offsets = [(s - diagram.length / 2) / self.radius for s in diagram.stations[:40]]
        offsets = [half, *(offset for offset in offsets if abs(offset) < half)]
        corners = {
            (math.tau * buttress / self.buttresses + half + sign * offset + side) % math.tau
            for buttress in range(self.buttresses)
            for offset in offsets
            for sign in (1, -1)
            for side in (1e-9, -1e-9)
        }
        return sorted({math.tau * (k + 0.5) / samples for k in range(samples)} | corners)
