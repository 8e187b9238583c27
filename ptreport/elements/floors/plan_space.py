"""What is taken on a plan. All of its lines and labels follow the axes, so rectangles tell all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from ptreport.document.plot_labels import Extent
from ptreport.document.svg import XY


def extent_around(points: Iterable[XY]) -> Extent:
    xs, ys = zip(*points, strict=True)
    return Extent(min(xs), min(ys), max(xs), max(ys))


class TakenSpace:
    """Rectangles are filed by square cells, so that a search costs no more on a larger floor."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._filed: defaultdict[tuple[int, int], list[tuple[Extent, str | None]]] = defaultdict(list)

    def add(self, extent: Extent, owner: str | None = None) -> None:
        for cell in self._cells(extent):
            self._filed[cell].append((extent, owner))

    def is_free(self, extent: Extent, but_for: str | None = None) -> bool:
        return next(self._met(extent, but_for), None) is None

    def count(self, extent: Extent) -> int:
        return len(set(self._met(extent, None)))

    def _met(self, extent: Extent, but_for: str | None) -> Iterator[Extent]:
        for cell in self._cells(extent):
            for other, owner in self._filed.get(cell, ()):
                if extent.overlaps(other) and (owner is None or owner != but_for):
                    yield other

    def _cells(self, extent: Extent) -> Iterator[tuple[int, int]]:
        left, bottom, right, top = (int(side // self._cell) for side in extent)
        return product(range(left, right + 1), range(bottom, top + 1))
