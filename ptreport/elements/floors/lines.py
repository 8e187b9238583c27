"""A tendon's own path, cut from the profile of its line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.elements.floors.line_model import CANTILEVERS, LineProfile
from ptreport.elements.tendons.joints import AT_THE_END
from ptreport.elements.tendons.path_model import Span, TendonPath

# A tail runs at least this many times its rise, so that it meets its anchor no steeper than 1 in 6.
TAIL_RUN = 12


class KeyPoint(NamedTuple):
    """An anchor, or a high or low point. A reverse curve reaches so far to its `left` and `right`."""

    x: float
    height: float
    is_low: bool = False
    is_anchor: bool = False
    left: float = 0.0
    right: float = 0.0


def nth(values: Sequence[float], index: int) -> float:
    """Of a list that has one value for all, or one for each."""
    return values[index if len(values) > 1 else 0]


def key_points(line: LineProfile, anchor: float) -> list[KeyPoint]:
    """Those of a tendon that runs the whole line."""
    bays, points = line.bays, [KeyPoint(0.0, anchor, is_anchor=True)]
    reach = [0.0 if bay.name in CANTILEVERS else line.inflection * (bay.stop - bay.start) for bay in bays]
    for index, bay in enumerate(bays):
        if bay.name not in CANTILEVERS:
            span = int(bay.name) - 1
            x = bay.start + nth(line.low_at or (0.5,), span) * (bay.stop - bay.start)
            points.append(KeyPoint(x, nth(line.low, span), is_low=True))
        if bay is not bays[-1]:
            points.append(
                KeyPoint(bay.stop, nth(line.high, index), left=reach[index], right=reach[index + 1])
            )
    return [*points, KeyPoint(line.length, anchor, is_anchor=True)]


def own_points(line: LineProfile, anchor: float, start: float, stop: float) -> list[KeyPoint]:
    """A tendon that ends inside the line leaves it at the last high or low point that is far enough away."""

    def is_reached(point: KeyPoint) -> bool:
        tail = max(TAIL_RUN * abs(point.height - anchor), AT_THE_END)
        return (not start or point.x - start >= tail) and (stop == line.length or stop - point.x >= tail)

    inner = key_points(line, anchor)[1:-1]
    reached = [index for index, point in enumerate(inner) if is_reached(point)]
    followed = inner[reached[0] : reached[-1] + 1] if reached else []
    return [KeyPoint(start, anchor, is_anchor=True), *followed, KeyPoint(stop, anchor, is_anchor=True)]


def path_of(line: LineProfile, anchor: float, start: float, stop: float) -> TendonPath:
    return TendonPath(start=anchor, spans=tuple(_spans(own_points(line, anchor, start, stop))))


def _spans(points: Sequence[KeyPoint]) -> Iterator[Span]:
    """From anchor or high point to the next, with the low point between them if there is one."""
    ends = [index for index, point in enumerate(points) if not point.is_low]
    for first, last in pairwise(ends):
        left, right = points[first], points[last]
        length = right.x - left.x
        if last - first == 2:
            low = points[first + 1]
            yield Span(
                length=length,
                shape="reversed_parabola",
                end=right.height,
                low=low.height,
                low_at=((low.x - left.x) / length,),
                inflection=(left.right / length, right.left / length),
            )
        elif left.is_anchor and right.is_anchor:
            yield Span(length=length, shape="straight", end=right.height)
        else:
            # One parabola, which is level over the support.
            level, place = (right, 1.0) if left.is_anchor else (left, 0.0)
            yield Span(length=length, shape="parabola", end=right.height, low=level.height, low_at=(place,))
