"""The numbers along a tendon that its tables show: its segments and its stresses."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from ptreport.core.kinds import Angle, Dimension, Length, Ratio, Stress
from ptreport.elements.tendons.parts import TendonPart, from_jack, jack_distance, mean_stress, parts_of
from ptreport.elements.tendons.results import StepResult, TendonResult
from ptreport.elements.tendons.strides import is_to_scale, lets_down, strides_of
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.path import Segment, SegmentShape, interpolate

# Rows lie this close in the friction exponent, so that trapezoids give the mean to about 0.1 %.
EXPONENT_STEP, MOST_PARTS = 0.07, 12
PARTS_OF_A_LONE_SEGMENT = 8
# To one side of a place, since rounding may put it on either side of a kink.
_ASIDE = 1e-9
# Below this stress, in pascals, there is only the rounding of the jump at an anchor.
_SLACK = 1.0


class TendonState(NamedTuple):
    """The tendon in a step, counted from 1, with the jack still on it, let down, or locked off."""

    step: int
    phase: Literal["jacked", "let_down", "seated"]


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
    """What lies at a place. `number` is that of the segment or part that it bounds, or else of the step."""

    kind: Literal[
        "left_anchor",
        "segment",
        "part_start",
        "part_end",
        "seating",
        "inversion",
        "let_down",
        "peak",
        "by_hand",
    ]
    number: int = 0


class StressRow(NamedTuple):
    """`angle` and `exponent` run from the left end. `stresses` has one for each state: None if slack."""

    landmarks: tuple[Landmark, ...]
    distance: Length
    angle: Angle
    exponent: Ratio
    stresses: tuple[Stress | None, ...]


class AlongTendon(NamedTuple):
    """`means` are those of each state, and a tendon with joints has `part_means` for each of its parts.

    There is no mean over strand that is still slack.
    """

    states: tuple[TendonState, ...]
    segments: tuple[SegmentRow, ...]
    stresses: tuple[StressRow, ...]
    means: tuple[Stress | None, ...]
    part_means: tuple[tuple[Stress | None, ...], ...]
    is_by_span: bool


class _Spot(NamedTuple):
    """At a kink there are two: one `before` it and one after."""

    distance: float
    before: bool
    landmarks: list[Landmark]


def diagrams_of(tendon: TendonResult, *, with_holds: bool = False) -> dict[TendonState, Diagram]:
    """In order, at the end of each stride. Without anchor set, seating changes nothing and is left out.

    `with_holds` adds the steps within a stride, but for those that its last step gives by proportion.
    """
    cable, diagrams = tendon.detail.cable, {}
    for stride in strides_of(cable):
        holds = [index for index in stride[:-1] if with_holds and not is_to_scale(tendon, index, stride)]
        for index in (*holds, stride[-1]):
            state = TendonState(index + 1, "let_down" if lets_down(cable, index) else "jacked")
            diagrams[state] = tendon.detail.steps[index].jacked
        if cable.has_anchor_set and tendon.steps[stride[-1]].lock_off:
            diagrams[TendonState(stride[-1] + 1, "seated")] = tendon.detail.steps[stride[-1]].seated
    return diagrams


def first_highest(values: Sequence[float]) -> int:
    """The index of the highest value; the first one where several are equal but for rounding."""
    return next(index for index, value in enumerate(values) if value >= max(values) * (1 - 1e-12))


def highest_lock_off(tendon: TendonResult, value: Callable[[StepResult], float]) -> int:
    """The index of the step, of those that lock off, with the highest value."""
    return first_highest([value(step) if step.lock_off else 0.0 for step in tendon.steps])


def exponents(tendon: TendonResult) -> Callable[[float], float]:
    """The friction exponent from the left end to a distance."""
    slack = tendon.detail.cable.slack()
    summed = [0.0, *accumulate(piece.friction for piece in slack.pieces)]
    return lambda distance: interpolate(distance, slack.stations, summed)


def exponent_at_jack(tendon: TendonResult, index: int, end: End) -> float:
    """From the tendon's left end. A kink at a joint lies outside the part that is pulled."""
    if end not in tendon.detail.cable.bounds[index]:
        return 0.0 if end == "left" else exponents(tendon)(math.inf)
    return exponents(tendon)(jack_distance(tendon, index, end) + (_ASIDE if end == "left" else -_ASIDE))


def along_tendon(tendon: TendonResult, most_rows: int | None, also_at: Sequence[float] = ()) -> AlongTendon:
    """Segments share rows where there are more than `most_rows`, or without that number span by span.

    Lines of working need rows `also_at`.
    """
    path, area, diagrams = tendon.detail.cable.path, tendon.steel_area, diagrams_of(tendon, with_holds=True)
    rows, exponent_at = tuple(_segment_rows(tendon, most_rows)), exponents(tendon)

    def stress_row(spot: _Spot) -> StressRow:
        aside = spot.distance + (-_ASIDE if spot.before else _ASIDE)
        found = tuple(d.at(spot.distance, before=spot.before) / area for d in diagrams.values())
        stresses = tuple(stress if stress > _SLACK else None for stress in found)
        landmarks = tuple(dict.fromkeys(spot.landmarks))
        return StressRow(landmarks, spot.distance, path.angle_at(aside), exponent_at(aside), stresses)

    parts = parts_of(tendon)
    by_part = [[mean_stress(tendon, part, d) or None for d in diagrams.values()] for part in parts]
    return AlongTendon(
        states=tuple(diagrams),
        segments=rows,
        stresses=tuple(map(stress_row, _spots(tendon, rows, also_at))),
        means=tuple(
            diagram.mean / area if all(means) else None
            for diagram, *means in zip(diagrams.values(), *by_part, strict=True)
        ),
        part_means=tuple(map(tuple, by_part)) if len(parts) > 1 else (),
        is_by_span=most_rows is None,
    )


def _spots(tendon: TendonResult, rows: Sequence[SegmentRow], also_at: Sequence[float]) -> list[_Spot]:
    """The ends of the segments, the places at which a diagram bends or peaks, and enough between them."""
    spots, near = list(_regular_spots(tendon, rows)), 1e-6 * tendon.length
    parts = parts_of(tendon)
    for part in parts[:-1]:
        spots = _with_anchor(spots, part, near)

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

    anchors = [0.0, *(part.stop for part in parts)]
    for place, landmark in _ends_of_movements(tendon):
        if all(abs(place - anchor) > near for anchor in anchors):
            mark(place, landmark)
    for distance in also_at:
        mark(distance, Landmark("by_hand"))
    index = highest_lock_off(tendon, lambda step: step.seated.max)
    highest, final = tendon.detail.steps[index].seated, tendon.detail.final
    mark(highest.peak[0], Landmark("peak", index + 1), extreme=(highest, highest.peak[1]))
    for distance, force in (final.peak, final.trough):
        mark(distance, extreme=(final, force))
    return spots


def _with_anchor(spots: Sequence[_Spot], part: TendonPart, near: float) -> list[_Spot]:
    """The stress jumps at the anchor that ends this part, so each of its sides has a row."""
    there = [mark for spot in spots if abs(spot.distance - part.stop) <= near for mark in spot.landmarks]
    return [
        *(spot for spot in spots if spot.distance < part.stop - near),
        _Spot(part.stop, True, [*there, Landmark("part_end", part.number)]),
        _Spot(part.stop, False, [Landmark("part_start", part.number + 1)]),
        *(spot for spot in spots if spot.distance > part.stop + near),
    ]


def _ends_of_movements(tendon: TendonResult) -> Iterator[tuple[float, Landmark]]:
    """In the steps that have a column."""
    for index in dict.fromkeys(state.step - 1 for state in diagrams_of(tendon, with_holds=True)):
        for end, pulled in tendon.steps[index].ends.items():
            moved = Landmark("let_down" if pulled.elongation < 0 else "inversion", index + 1)
            yield from_jack(tendon, index, end, pulled.moving_length), moved
            yield from_jack(tendon, index, end, pulled.seating_length), Landmark("seating", index + 1)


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


def _cuts(tendon: TendonResult, most_rows: int | None) -> set[int]:
    """The index of the first segment of each row, and the number of segments."""
    path, ducts = tendon.detail.cable.path, tendon.detail.cable.ducts
    segments = path.segments
    if most_rows is None:
        runs = [0.0, *accumulate(map(run_of, segments))]
        starts = path.profile.span_ends[:-1] if path.profile else [0.0]
        return {*(bisect_left(runs, start - 1e-6) for start in starts), len(segments)}
    cuts = {*range(0, len(segments), math.ceil(len(segments) / most_rows)), len(segments)}
    # The bend that a duct's radius is checked at has a row of its own.
    for name, duct in ducts.items():
        bends = [(s.radius, i) for i, s in enumerate(segments) if s.duct == name and s.radius is not None]
        if duct.minimum_radius and bends:
            cuts |= {min(bends)[1], min(bends)[1] + 1}
    return cuts


def _segment_rows(tendon: TendonResult, most_rows: int | None) -> Iterator[SegmentRow]:
    segments, ducts = tendon.detail.cable.path.segments, tendon.detail.cable.ducts
    running_length = exponent = 0.0
    for start, stop in pairwise(sorted(_cuts(tendon, most_rows))):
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
