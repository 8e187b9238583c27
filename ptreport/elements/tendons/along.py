"""The numbers along a tendon that its tables show: segments, stresses and the forces locked in."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from ptreport.core.kinds import Angle, Dimension, Force, Length, Ratio, Stress
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.path import Segment, SegmentShape, interpolate

# Rows lie this close in the friction exponent, so that trapezoids give the mean to about 0.1 %.
EXPONENT_STEP, MOST_PARTS = 0.07, 12
PARTS_OF_A_LONE_SEGMENT = 8
# To one side of a place, since rounding may put it on either side of a kink.
_ASIDE = 1e-9


class TendonState(NamedTuple):
    """The tendon in a step, counted from 1, with the jack still on it or locked off."""

    step: int
    phase: Literal["jacked", "seated"]


class SegmentRow(NamedTuple):
    """The segments `first` to `last`, counted from 1. `exponent` is that of friction up to their end.

    `run` is a parabola's length in plan, and `half_turn` the angle in the sharper half of a curve through
    points. Like `drape` and `radius`, only a row of one segment has them.
    """

    first: int
    last: int
    shapes: tuple[SegmentShape, ...]
    ducts: tuple[str, ...]
    length: Length
    angle: Angle
    running_length: Length
    exponent: Ratio
    run: Length | None = None
    drape: Dimension | None = None
    half_turn: Angle | None = None
    radius: Length | None = None


class Landmark(NamedTuple):
    """What lies at a place. `number` is that of the segment that ends there, or else of the step."""

    kind: Literal["left_anchor", "segment", "seating", "inversion", "peak"]
    number: int = 0


class StressRow(NamedTuple):
    """`angle` and `exponent` run from the left end. `stresses` has one for each state."""

    landmarks: tuple[Landmark, ...]
    distance: Length
    angle: Angle
    exponent: Ratio
    stresses: tuple[Stress, ...]


class AlongTendon(NamedTuple):
    states: tuple[TendonState, ...]
    segments: tuple[SegmentRow, ...]
    stresses: tuple[StressRow, ...]
    means: tuple[Stress, ...]


class LockedForces(NamedTuple):
    left: Force
    right: Force
    least: Force
    mean: Force


class StepLosses(NamedTuple):
    """After a step: `jack` less `friction` is `jacked`, and that less `seating` is `seated`.

    `jack` is the highest so far. `recovered` is what a step gains without going above it.
    """

    jack: Stress
    friction: Stress
    jacked: Stress
    seating: Stress
    seated: Stress
    recovered: Stress | None


class _Spot(NamedTuple):
    """At a kink there are two: one `before` it and one after."""

    distance: float
    before: bool
    landmarks: list[Landmark]


def diagrams_of(tendon: TendonResult) -> dict[TendonState, Diagram]:
    """In order. Without anchor set, seating changes nothing and is left out."""
    diagrams = {}
    for number, step in enumerate(tendon.detail.steps, 1):
        diagrams[TendonState(number, "jacked")] = step.jacked
        if tendon.detail.cable.design.anchor_set:
            diagrams[TendonState(number, "seated")] = step.seated
    return diagrams


def from_left(tendon: TendonResult, end: End, distance: float) -> float:
    return distance if end == "left" else tendon.length - distance


def first_highest(values: Sequence[float]) -> int:
    """The index of the highest value; the first one where several are equal but for rounding."""
    return next(index for index, value in enumerate(values) if value >= max(values) * (1 - 1e-12))


def exponents(tendon: TendonResult) -> Callable[[float], float]:
    """The friction exponent from the left end to a distance."""
    slack = tendon.detail.cable.slack()
    summed = [0.0, *accumulate(piece.friction for piece in slack.pieces)]
    return lambda distance: interpolate(distance, slack.stations, summed)


def along_tendon(tendon: TendonResult, most_rows: int, also_at: Sequence[float] = ()) -> AlongTendon:
    """Segments share rows where there are more than `most_rows`. Lines of working need rows `also_at`."""
    path, area, diagrams = tendon.detail.cable.path, tendon.steel_area, diagrams_of(tendon)
    rows, exponent_at = tuple(_segment_rows(tendon, most_rows)), exponents(tendon)

    def stress_row(spot: _Spot) -> StressRow:
        aside = spot.distance + (-_ASIDE if spot.before else _ASIDE)
        stresses = tuple(d.at(spot.distance, before=spot.before) / area for d in diagrams.values())
        landmarks = tuple(dict.fromkeys(spot.landmarks))
        return StressRow(landmarks, spot.distance, path.angle_at(aside), exponent_at(aside), stresses)

    return AlongTendon(
        states=tuple(diagrams),
        segments=rows,
        stresses=tuple(map(stress_row, _spots(tendon, rows, also_at))),
        means=tuple(diagram.mean / area for diagram in diagrams.values()),
    )


def _spots(tendon: TendonResult, rows: Sequence[SegmentRow], also_at: Sequence[float]) -> list[_Spot]:
    """The ends of the segments, the places at which a diagram bends or peaks, and enough between them."""
    spots, near = list(_regular_spots(tendon, rows)), 1e-6 * tendon.length

    def mark(distance: float, *landmarks: Landmark, extreme: tuple[Diagram, float] | None = None) -> None:
        def fits(spot: _Spot) -> bool:
            if abs(spot.distance - distance) > near:
                return False
            return not extreme or math.isclose(extreme[0].at(distance, before=spot.before), extreme[1])

        sides = [_Spot(distance, before, []) for before in (True, False)]
        spot = next(filter(fits, (*spots, *sides)), sides[0])
        if not any(spot is known for known in spots):
            spots.insert(sum(known.distance < distance + near for known in spots), spot)
        spot.landmarks.extend(landmarks)

    for number, step in enumerate(tendon.steps, 1):
        for end, pulled in step.ends.items():
            for reach, landmark in (
                (pulled.moving_length, Landmark("inversion", number)),
                (pulled.seating_length, Landmark("seating", number)),
            ):
                if near < reach < tendon.length - near:
                    mark(from_left(tendon, end, reach), landmark)
    for distance in also_at:
        mark(distance)
    index = first_highest([step.seated.max for step in tendon.steps])
    highest, final = tendon.detail.steps[index].seated, tendon.detail.final
    mark(highest.peak[0], Landmark("peak", index + 1), extreme=(highest, highest.peak[1]))
    for distance, force in (final.peak, final.trough):
        mark(distance, extreme=(final, force))
    return spots


def _regular_spots(tendon: TendonResult, rows: Sequence[SegmentRow]) -> Iterator[_Spot]:
    segments = tendon.detail.cable.path.segments
    yield _Spot(0.0, True, [Landmark("left_anchor")])
    for row, (low, high) in zip(rows, pairwise([0.0, *(row.exponent for row in rows)]), strict=True):
        parts = math.ceil((high - low) / EXPONENT_STEP - 1e-7) if row.length else 1
        parts = min(max(parts, PARTS_OF_A_LONE_SEGMENT if len(rows) == 1 else 1), MOST_PARTS)
        yield from (
            _Spot(row.running_length - row.length * k / parts, True, []) for k in range(parts - 1, 0, -1)
        )
        # A segment that is followed by a kink ends before the jump.
        yield _Spot(row.running_length, segments[row.last - 1].length > 0, [Landmark("segment", row.last)])


def _segment_rows(tendon: TendonResult, most_rows: int) -> Iterator[SegmentRow]:
    segments, ducts = tendon.detail.cable.path.segments, tendon.detail.cable.ducts
    cuts = {*range(0, len(segments), math.ceil(len(segments) / most_rows)), len(segments)}
    # The bend that a duct's radius is checked at has a row of its own.
    for name, duct in ducts.items():
        bends = [(s.radius, i) for i, s in enumerate(segments) if s.duct == name and s.radius is not None]
        if duct.minimum_radius and bends:
            cuts |= {min(bends)[1], min(bends)[1] + 1}
    running_length = exponent = 0.0
    for start, stop in pairwise(sorted(cuts)):
        shared = segments[start:stop]
        length = sum(s.length for s in shared)
        running_length += length
        exponent += sum(ducts[s.duct].mu * s.angle + ducts[s.duct].per_length * s.length for s in shared)
        row = SegmentRow(
            first=start + 1,
            last=stop,
            shapes=tuple(dict.fromkeys(s.shape for s in shared)),
            ducts=tuple(dict.fromkeys(s.duct for s in shared)),
            length=length,
            angle=sum(s.angle for s in shared),
            running_length=running_length,
            exponent=exponent,
        )
        if len(shared) == 1:
            only = shared[0]
            row = row._replace(
                run=run_of(only) if only.drape else None,
                drape=only.drape,
                half_turn=half_turn_of(only) if only.shape == "curve" else None,
                radius=only.radius,
            )
        yield row


def run_of(segment: Segment) -> float:
    return sum(stretch.run for stretch in segment.stretches)


def half_turn_of(segment: Segment) -> float:
    return max(stretch.angle for stretch in segment.stretches)


def locked_forces(tendon: TendonResult) -> Sequence[LockedForces]:
    """After each step."""
    area = tendon.steel_area
    return tuple(
        LockedForces(left=s.left * area, right=s.right * area, least=s.min * area, mean=s.mean * area)
        for s in (step.seated for step in tendon.steps)
    )


def mean_stresses(tendon: TendonResult) -> Iterator[StepLosses]:
    """After each step."""
    highest = before = 0.0
    for step in tendon.steps:
        jacked, seated = step.jacked.mean, step.seated.mean
        recovered = jacked - before if step.jack_stress <= highest * (1 + 1e-9) else None
        highest, before = max(highest, step.jack_stress), seated
        yield StepLosses(highest, highest - jacked, jacked, jacked - seated, seated, recovered)
