"""A tendon's points as they were given, in the project or in a file."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.errors import InputError, Place, refuse
from ptreport.mechanics.path import Point
from ptreport.rules.judge import Judge

KEY = ("path", "points")


class GivenPoints(NamedTuple):
    """`radii` is empty unless the points are corners, and has None for a blank.

    `ducts` has the one that starts at a point, by the point's index. Points from a file have `places` in it.
    """

    points: Sequence[Point]
    radii: Sequence[float | None]
    ducts: dict[int, str]
    places: Sequence[Place] = ()

    def refusal(self, judge: Judge, index: int, what: str, remedy: str) -> InputError:
        """At the line that holds the point."""
        if self.places:
            return refuse((*judge.path, *KEY), what, remedy, self.places[index])
        return judge.refuse((*KEY, index), what, remedy)


def typed_points(typed: Sequence[Sequence[float]]) -> GivenPoints:
    radii = [point[3] if len(point) > 3 else None for point in typed]
    has_radii = any(radius is not None for radius in radii)
    points = [(x, rest[0], rest[1]) if len(rest) > 1 else (x, 0.0, rest[0]) for x, *rest in typed]
    return GivenPoints(points, radii if has_radii else (), {})
