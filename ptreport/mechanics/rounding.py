"""What the rounding of their coordinates leaves in doubt about a curve through points."""

import math
from collections.abc import Collection, Sequence

from ptreport.mechanics.path import Point, chord_of, turn_between

# In metres, from the coarsest: 10 mm, 1/8 in, 0.01 ft, 0.1 in, 1/16 in, 1 mm, 0.001 ft, 0.01 in and 0.1 mm.
_USUAL_STEPS = (1e-2, 3.175e-3, 3.048e-3, 2.54e-3, 1.5875e-3, 1e-3, 3.048e-4, 2.54e-4, 1e-4)


def rounding_step(points: Sequence[Point]) -> float:
    """The coarsest usual step of which every coordinate is a multiple, or else zero."""
    values = [value for point in points for value in point]
    fitting = (step for step in _USUAL_STEPS if all(abs(math.remainder(v, step)) < 1e-8 for v in values))
    return next(fitting, 0.0)


def certain_curvature(points: Sequence[Point], step: float, at: Collection[int]) -> float:
    """The curve bends at least this sharply near one of the points `at`, however they were rounded.

    Longer chords are less disturbed by the rounding, and shorter ones see a short bend, so all are tried.
    """
    certain, reach = 0.0, 1
    while 2 * reach < len(points):
        for index in (index for index in at if reach <= index < len(points) - reach):
            before, point, after = (points[index + way * reach] for way in (-1, 0, 1))
            if (first := math.dist(before, point)) and (second := math.dist(point, after)):
                turn = turn_between(chord_of(before, point), chord_of(point, after), exact=True)
                # Each point may be off by half a step in all three coordinates.
                doubt = 2 * math.sqrt(3) * step / (first * second)
                certain = max(certain, 4 * math.sin(turn / 2) / (first + second) - doubt)
        reach *= 2
    return certain
