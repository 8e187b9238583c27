"""Labels on a drawing that touch nothing: each is placed after all the lines, where there is still room."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.plot_labels import Extent, FreeSpace
from ptreport.document.svg import ASCENT, DESCENT, INK, SMALL_TYPE, XY, Canvas, Pen, text_width

# Sides of a point, as steps to the right and up.
Side = tuple[int, int]
ABOVE: Sequence[Side] = ((0, 1), (1, 1), (-1, 1))
BELOW: Sequence[Side] = ((0, -1), (1, -1), (-1, -1))
LEFT_OF: Sequence[Side] = ((-1, 0), (-1, 1), (-1, -1))
RIGHT_OF: Sequence[Side] = ((1, 0), (1, 1), (1, -1))
AROUND: Sequence[Side] = (*ABOVE, *BELOW, (1, 0), (-1, 0))


class Callout(NamedTuple):
    """A text for a point. It stands on the first of the `sides` that is clear."""

    point: XY
    text: str
    sides: Sequence[Side] = AROUND
    colour: str = INK


class Labelled(NamedTuple):
    """A drawing with the number of labels that found no room, and were `left_out`."""

    canvas: Canvas
    left_out: int
    strips: int = 1

    def figure(self, caption: str) -> Figure:
        sentences = [caption]
        if self.strips > 1:
            sentences.append(say("The drawing runs on from each row to the next."))
        if self.left_out:
            sentences.append(say("Where the drawing is crowded, some labels are left out."))
        return Figure(" ".join(sentences), self.canvas.html())


def with_callouts(canvas: Canvas, callouts: Sequence[Callout]) -> Labelled:
    """Write each text right beside its point, or further off with a leader. Draw all else first."""
    space = FreeSpace(Extent(0, -canvas.height, canvas.width - 1, -1))
    space.add_lines([(x, -y) for x, y in stroke] for stroke in canvas.strokes)
    for box in canvas.texts:
        space.add_label(Extent(box.left, -box.bottom, box.right, -box.top))
    space.add_named_points((x, -y) for (x, y), *_ in callouts)
    distinct = {(round(c.point[0]), round(c.point[1]), c.text): c for c in callouts}
    written = [_write(canvas, space, callout) for callout in distinct.values()]
    return Labelled(canvas, written.count(False))


def _write(canvas: Canvas, space: FreeSpace, callout: Callout) -> bool:
    (x, y), text, sides, colour = callout
    size = text_width(text, SMALL_TYPE), (ASCENT + DESCENT) * SMALL_TYPE
    spot = space.clear_of_all((x, -y), size, sides)
    if spot is None:
        return False
    baseline = -spot.extent.bottom - DESCENT * SMALL_TYPE
    canvas.text(spot.extent.centre[0], baseline, text, colour=colour, size=SMALL_TYPE)
    if spot.leader_to:
        end = spot.extent.grown(0.6).nearest_to(spot.leader_to)
        canvas.line([(x, y), (end[0], -end[1])], Pen(colour, 0.3))
    return True
