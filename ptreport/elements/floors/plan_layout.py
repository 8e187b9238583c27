"""The plan on the page: its scale, and a place for each label. In points, with y downward."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.words import shown
from ptreport.document.plot_labels import Extent
from ptreport.document.svg import FULL_WIDTH, SMALL_TYPE, XY, shortened, text_width
from ptreport.elements.floors.line_model import Direction
from ptreport.elements.floors.plan import FloorPlan, PlanAnchor, PlanBounds, PlanLine, PlanMark, in_plan
from ptreport.elements.floors.plan_space import TakenSpace, extent_around
from ptreport.elements.floors.plan_symbols import SYMBOLS, labelled_ends, mark_label, pour_centres
from ptreport.elements.floors.words import pour_name

# The left of the figure is kept for an axis. The full height leaves a Letter page room for a heading,
# the other axis, the legend and the caption.
AXIS_ROOM, USUAL_HEIGHT, FULL_HEIGHT = 26.0, 340.0, 510.0
POUR_TYPE = 10.0
_MARGIN, _OVERSHOOT, _LEAST_SPREAD, _CELL = 14.0, 9.0, 7.0, 16.0
# Half of a label's height, and its distance from the end of its tendon.
_HALF, _BEYOND = 3.9, 7.5
_LONGEST_NAME, _LONGEST_COLOUR = 16, 14
# With more labels than this left out of the small drawing, a full page has room for names at most.
_HOPELESS = 50
_SHARES = sorted((k / 16 for k in range(1, 16)), key=lambda share: abs(share - 0.49))


class PlanView(NamedTuple):
    """A plan that is `turned` has x up the page and y to the left, so that it is no mirror image."""

    bounds: PlanBounds
    turned: bool
    scale: float
    margin: float

    @property
    def frame(self) -> Extent:
        """The plan with its margins, in the middle of the figure."""
        width, height = (self.scale * size + 2 * self.margin for size in _sizes(self.bounds, self.turned))
        left = (FULL_WIDTH + AXIS_ROOM - width) / 2
        return Extent(left, 0.0, left + width, height)

    def point(self, x: float, y: float) -> XY:
        min_x, min_y, max_x, max_y = self.bounds
        middle = (min_x + max_x) / 2, (min_y + max_y) / 2
        right, down = (middle[1] - y, max_x - x) if self.turned else (x - middle[0], max_y - y)
        return (FULL_WIDTH + AXIS_ROOM) / 2 + self.scale * right, self.margin + self.scale * down

    def place(self, direction: Direction, along: float, across: float, move: XY = (0.0, 0.0)) -> XY:
        """`move` is along and across too, but in points."""
        return self.point(*in_plan(direction, along + move[0] / self.scale, across + move[1] / self.scale))

    def is_upright(self, direction: Direction) -> bool:
        return (direction == "y") != self.turned

    def symbol(self, mark: PlanMark, anchor: PlanAnchor) -> list[XY]:
        moves = ((anchor.faces * along, across) for along, across in SYMBOLS[anchor.kind].outline)
        return [self.place(mark.direction, anchor.at, mark.position, move) for move in moves]

    def crossing(self, line: PlanLine) -> list[XY]:
        ends = ((line.first, -_OVERSHOOT), (line.last, _OVERSHOOT))
        return [self.place(line.direction, line.at, across, (0, beyond)) for across, beyond in ends]


class PlanLabel(NamedTuple):
    text: str
    extent: Extent
    upright: bool
    size: float = SMALL_TYPE


class PlanLayout(NamedTuple):
    """`spreads` has where each is drawn along its mark. `shortened` counts the labels that lack a part."""

    view: PlanView
    labels: Sequence[PlanLabel]
    spreads: Sequence[tuple[PlanMark, float]]
    left_out: int
    shortened: int


def plan_layout(plan: FloorPlan) -> PlanLayout:
    """The smallest drawing that has room for its labels, or else the one that names the most marks."""
    width, height = _sizes(plan.bounds, turned=False)
    usual = _Placer(plan, _view(plan, height > 3 * width, USUAL_HEIGHT, _MARGIN)).layout()
    if not usual.left_out and not usual.shortened:
        return usual
    tried = [usual]
    names = max(text_width(_texts(mark)[-1], SMALL_TYPE) for mark in plan.marks) + _BEYOND + 3
    trials = [(_MARGIN, False), (names + 16, False), (names, True)]
    for margin, names_only in trials[-1:] if usual.left_out > _HOPELESS else trials:
        level, turned = (_view(plan, turned, FULL_HEIGHT, max(margin, _MARGIN)) for turned in (False, True))
        view = turned if turned.scale > 1.05 * level.scale else level
        tried.append(_Placer(plan, view).layout(names_only=names_only))
        if not tried[-1].left_out:
            break
    return min(tried, key=lambda layout: (layout.left_out, layout.shortened))


def _sizes(bounds: PlanBounds, turned: bool) -> XY:
    """Across the page and down it."""
    width, height = bounds.max_x - bounds.min_x, bounds.max_y - bounds.min_y
    return (height, width) if turned else (width, height)


def _view(plan: FloorPlan, turned: bool, height: float, margin: float) -> PlanView:
    rooms = (FULL_WIDTH - AXIS_ROOM - 2 * margin - 2, height - 2 * margin)
    scale = min(room / size for room, size in zip(rooms, _sizes(plan.bounds, turned), strict=True) if size)
    return PlanView(plan.bounds, turned, scale, margin)


def _texts(mark: PlanMark) -> list[str]:
    """From the fullest to the shortest."""
    name, colour = shortened(mark.name, _LONGEST_NAME), shortened(mark.colour or "", _LONGEST_COLOUR)
    return [*dict.fromkeys(mark_label(name, mark.quantity, words) for words in (colour, None)), name]


class _Placer:
    """A label may interrupt lines that cross it, but hides no symbol and no tendon that runs beside it."""

    def __init__(self, plan: FloorPlan, view: PlanView) -> None:
        self.plan, self.view, self.frame = plan, view, view.frame
        self.symbols, self.lines = TakenSpace(_CELL), TakenSpace(_CELL)
        self.tendons = {"x": TakenSpace(_CELL), "y": TakenSpace(_CELL)}
        for mark in plan.marks:
            line = extent_around(view.place(mark.direction, end, mark.position) for end in mark.ends)
            self.tendons[mark.direction].add(line.grown(0.4), mark.name)
            self.lines.add(line.grown(0.4))
            for anchor in mark.anchors:
                self.symbols.add(extent_around(view.symbol(mark, anchor)))
        for support in plan.supports:
            self.lines.add(extent_around(view.crossing(support)).grown(0.2))
        for joint in plan.joints:
            self.symbols.add(extent_around(view.crossing(joint)).grown(0.8))

    def layout(self, *, names_only: bool = False) -> PlanLayout:
        labels, cut = [], 0
        # A short tendon has the fewest places to choose from.
        for mark in sorted(self.plan.marks, key=lambda mark: round(mark.ends[1] - mark.ends[0], 3)):
            texts = _texts(mark)
            # Where the name alone has no room, a longer text need not be tried.
            if name := self._label(mark, texts[-1]):
                fuller = (self._label(mark, text) for text in ([] if names_only else texts[:-1]))
                label = next(filter(None, fuller), name)
                self.symbols.add(label.extent)
                labels.append(label)
                cut += label.text != texts[0]
        left_out = len(self.plan.marks) - len(labels)
        spreads = list(self._spreads())
        return PlanLayout(self.view, [*labels, *self._pour_names()], spreads, left_out, cut)

    def _label(self, mark: PlanMark, text: str) -> PlanLabel | None:
        """In a gap of its own line, or beside it, or else beyond an end that it alone has."""
        half = text_width(text, SMALL_TYPE) / 2 + 1.5
        start, stop = mark.ends
        reach = half / self.view.scale
        places = [start + share * (stop - start) for share in _SHARES]
        places = [place for place in places if start < place - reach and place + reach < stop]
        inline = (self._box(mark, place, (-half, half), (-_HALF, _HALF)) for place in places)
        beyond = (
            self._box(mark, end, (faces * _BEYOND, faces * (_BEYOND + 2 * half)), (-_HALF, _HALF))
            for end, faces in labelled_ends(mark)
            if self._has_no_neighbour(mark, self._box(mark, end, (-2, 2), (-2, 2)))
        )
        # No other tendon may lie on its far side, or the label would seem to be that one's.
        beside = (
            self._box(mark, place, (-half, half), (side, side * (1 + 2 * _HALF)))
            for place in places
            for side in (1, -1)
            if self._has_no_neighbour(mark, self._box(mark, place, (-half, half), (side, side * 4 * _HALF)))
        )
        for boxes in (inline, beside, beyond):
            free = [box for box in boxes if self._is_free(box) and self._has_no_neighbour(mark, box)]
            if free:
                box = min(free, key=self.lines.count)
                return PlanLabel(text, box, self.view.is_upright(mark.direction))
        return None

    def _spreads(self) -> Iterator[tuple[PlanMark, float]]:
        for mark in self.plan.marks:
            (start, stop), half = mark.ends, (mark.spread[1] - mark.position) * self.view.scale
            if 2 * half < _LEAST_SPREAD:
                continue
            places = (start + share * (stop - start) for share in _SHARES)
            boxes = {self._box(mark, place, (-4, 4), (-half, half)): place for place in places}
            if free := [box for box in boxes if self.symbols.is_free(box)]:
                box = min(
                    free, key=lambda box: self.lines.count(self._box(mark, boxes[box], (-12, 12), (0, 0)))
                )
                self.symbols.add(box)
                yield mark, boxes[box]

    def _pour_names(self) -> Iterator[PlanLabel]:
        """Near the middle of each pour. The legend names them too."""
        for pour, centre in pour_centres(self.plan):
            text = shortened(shown(pour_name(pour.name)), 24)
            (x, y), half = self.view.point(*centre), text_width(text, POUR_TYPE) / 2 + 3
            within = extent_around([self.view.point(*pour.bounds[:2]), self.view.point(*pour.bounds[2:])])
            moves = sorted(
                ((right, down) for right in range(-40, 41, 5) for down in range(-60, 61, 10)),
                key=lambda move: abs(move[0]) + abs(move[1]),
            )
            boxes = (Extent(x + dx - half, y + dy - 7, x + dx + half, y + dy + 7) for dx, dy in moves)
            free = [
                box
                for box in boxes
                if _holds(within, box) and self.symbols.is_free(box.grown(2)) and self._hides_no_tendon(box)
            ]
            if free:
                box = min(free, key=self.lines.count)
                self.symbols.add(box)
                yield PlanLabel(text, box, upright=False, size=POUR_TYPE)

    def _box(self, mark: PlanMark, place: float, along: XY, across: XY) -> Extent:
        """Around a place on the mark's line, from so many points to so many in each direction."""
        x, y = self.view.place(mark.direction, place, mark.position)
        rights, ups = (across, along) if self.view.is_upright(mark.direction) else (along, across)
        left, right = (
            (x - max(rights), x - min(rights)) if self.view.turned else (x + min(rights), x + max(rights))
        )
        return Extent(left, y - max(ups), right, y - min(ups))

    def _is_free(self, box: Extent) -> bool:
        return _holds(self.frame, box) and self.symbols.is_free(box)

    def _has_no_neighbour(self, mark: PlanMark, box: Extent) -> bool:
        return self.tendons[mark.direction].is_free(box, but_for=mark.name)

    def _hides_no_tendon(self, box: Extent) -> bool:
        return self.tendons["y" if self.view.turned else "x"].is_free(box)


def _holds(outer: Extent, inner: Extent) -> bool:
    across = outer.left <= inner.left and inner.right <= outer.right
    return across and outer.bottom <= inner.bottom and inner.top <= outer.top
