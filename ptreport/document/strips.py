"""A long drawing, cut into strips that stand one under another until every label has room."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.document.callouts import Labelled
from ptreport.document.svg import FULL_WIDTH, XY, Canvas

# More would not fit on a page.
MOST_STRIPS, TALLEST = 5, 580
MOST_IN_A_STRIP = 14
_SAME_PLACE = 1e-6


class Strip(NamedTuple):
    """The part from `start` to `end`. It begins at `left` on the canvas, with `scale` points to the metre."""

    start: float
    end: float
    left: float
    scale: float

    def across(self, x: float) -> float:
        return self.left + (x - self.start) * self.scale

    def holds(self, x: float) -> bool:
        return self.start - _SAME_PLACE <= x <= self.end + _SAME_PLACE

    def owns(self, x: float) -> bool:
        """As `holds`, but a place where two strips meet belongs to the first alone."""
        return self.holds(x) and (not self.start or x > self.start + _SAME_PLACE)

    def cut(self, line: Sequence[XY]) -> list[XY]:
        """What it holds of a line that runs from left to right."""
        kept = [point for point in line[:1] if self.holds(point[0])]
        for (x0, y0), (x1, y1) in pairwise(line):
            edges = (x for x in (self.start, self.end) if x0 < x < x1)
            kept += [(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in edges]
            if self.holds(x1):
                kept.append((x1, y1))
        return kept


def in_strips(joints: Sequence[float], margin: float, draw: Callable[[Strip], Labelled]) -> Labelled:
    """The drawing in as few strips as will do, all to one scale.

    It may be cut at the `joints`, of which the first and the last are its ends.
    """
    trials, parts = [], len(joints) - 1
    for count in range(min(math.ceil(parts / MOST_IN_A_STRIP), MOST_STRIPS), min(parts, MOST_STRIPS) + 1):
        even = (joints[0] + (joints[-1] - joints[0]) * k / count for k in range(count + 1))
        cuts = list(pairwise(sorted({_nearest(joints, x) for x in even})))
        scale = (FULL_WIDTH - 2 * margin) / max(end - start for start, end in cuts)
        whole, left_out = Canvas(FULL_WIDTH, 0), 0
        for start, end in cuts:
            strip = draw(Strip(start, end, margin, scale))
            whole.append(strip.canvas)
            left_out += strip.left_out
        trials.append(Labelled(whole, left_out, len(cuts)))
        if not left_out:
            break
    return min(
        (trial for trial in trials if trial.canvas.height <= TALLEST), key=_left_out, default=trials[0]
    )


def _left_out(drawing: Labelled) -> int:
    return drawing.left_out


def _nearest(joints: Sequence[float], x: float) -> float:
    return min(joints, key=lambda joint: abs(joint - x))
