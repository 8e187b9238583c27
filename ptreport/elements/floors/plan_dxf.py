"""The plan as a DXF file for the drafter: every tendon at full size, in the project's own coordinates."""

from collections.abc import Iterator, Sequence

from ptreport.core.units import System
from ptreport.core.words import say, shown
from ptreport.document.cad import UNIT_LENGTH, distinct_names, drawing_bytes, literal, new_drawing
from ptreport.document.plot_labels import Extent
from ptreport.document.svg import XY, text_width
from ptreport.elements.floors.model import FLOORS
from ptreport.elements.floors.plan import FloorPlan, PlanLine, PlanMark, floor_plan, in_plan
from ptreport.elements.floors.plan_space import TakenSpace, extent_around
from ptreport.elements.floors.plan_symbols import (
    JOINT,
    SPREAD,
    SUPPORT_LINE,
    SYMBOLS,
    kinds_in,
    labelled_ends,
    mark_label,
    pour_centres,
    unplaced_note,
)
from ptreport.elements.floors.results import AnchorKind
from ptreport.elements.floors.words import pour_name
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results

# Symbols and text suit a plot at 1:100. This is a point of that plot, and the height of its capitals.
_POINT, _TEXT = 100 * 0.0254 / 72, 0.25
_GAP, _OVERSHOOT = 10 * _POINT, 8 * _POINT
# The width of Arial per height of its capitals, over that of the package's font per its size.
_WIDER = 1.6
# AutoCAD's colour numbers.
_POUR_COLOURS, _RED, _PLAIN, _GREY = (5, 30, 3, 6, 4), 1, 7, 8
_SUPPORTS, _JOINTS, _NOTES, _WARNING = "PT-SUPPORT", "PT-JOINT", "PT-NOTES", "PT-WARNING"
_SHARES = (0.5, 0.3, 0.7, 0.15, 0.85)


def floor_plans(results: Results, warning: str | None) -> dict[str, bytes]:
    """By the id of each floor that has a plan."""
    plans = {name: floor_plan(results, name) for name in results[FLOORS]}
    return {name: plan_dxf(results.project, name, plan, warning) for name, plan in plans.items() if plan}


def plan_dxf(project: Project, floor_id: str, plan: FloorPlan, warning: str | None) -> bytes:
    sheet = _CadPlan(plan, project.units)
    for line in plan.supports:
        sheet.crossing(line, _SUPPORTS)
    for line in plan.joints:
        sheet.crossing(line, _JOINTS)
    for mark in plan.marks:
        sheet.tendons(mark)
    for mark in plan.marks:
        sheet.label(mark)
    for pour, centre in pour_centres(plan):
        sheet.pour_name(pour.name, centre)
    sheet.notes(warning, list(filter(None, _title_lines(project, floor_id, plan))))
    return sheet.finished()


def _title_lines(project: Project, floor_id: str, plan: FloorPlan) -> Iterator[str]:
    info, digest = project.project, project.source.digest[:12]
    yield info.title
    yield say("{floor}: plan of the tendons", floor=project.called(f"floors.{floor_id}"))
    if info.current_revision:
        yield say("Revision {revision}, input {digest}.", revision=info.current_revision, digest=digest)
    else:
        yield say("Input {digest}.", digest=digest)
    yield say("Full size, in millimetres.") if project.units == "SI" else say("Full size, in inches.")
    yield say("A label gives the mark, the number of its tendons and their colour.")
    yield unplaced_note(plan)


class _CadPlan:
    """Takes places in metres."""

    def __init__(self, plan: FloorPlan, system: System) -> None:
        self.plan, self.unit, self.drawing = plan, UNIT_LENGTH[system], new_drawing(system)
        self.model = self.drawing.modelspace()
        pours = [pour.name for pour in plan.pours]
        self.pours = dict(zip(pours, distinct_names(pours), strict=True))
        self.inked = Extent(*plan.bounds).grown(_OVERSHOOT)
        self.labels, self.strips = TakenSpace(4.0), {"x": TakenSpace(4.0), "y": TakenSpace(4.0)}
        dash, gap, dot = (length / self.unit for length in (0.8, 0.15, 0.1))
        self.drawing.linetypes.add("PT-CENTER", [dash + dot + 2 * gap, dash, -gap, dot, -gap])
        self.drawing.layers.add(_SUPPORTS, color=_GREY, linetype="PT-CENTER")
        self.drawing.layers.add(_JOINTS, color=_GREY, lineweight=70)
        self.drawing.layers.add(_NOTES, color=_PLAIN)
        for kind in kinds_in(plan):
            self._define_block(kind)

    def crossing(self, line: PlanLine, layer: str) -> None:
        ends = (line.first - _OVERSHOOT, line.last + _OVERSHOOT)
        self._line([in_plan(line.direction, line.at, across) for across in ends], layer)

    def tendons(self, mark: PlanMark) -> None:
        for across in mark.positions:
            for pour, *ends in mark.lengths:
                self._line(
                    [in_plan(mark.direction, end, across) for end in ends], self._layer("TENDON", pour)
                )
            for kind, pour, at, faces in mark.anchors:
                angle = (0 if mark.direction == "x" else 90) + (0 if faces > 0 else 180)
                self._anchor(
                    kind, in_plan(mark.direction, at, across), angle, self._layer(kind.upper(), pour)
                )
        self.strips[mark.direction].add(_rectangle(mark, mark.ends, mark.spread).grown(_POINT), mark.name)

    def label(self, mark: PlanMark) -> None:
        """Beyond an end where no other tendons go on, or else among its own. A line shows their spread."""
        text = mark_label(mark.name, mark.quantity, mark.colour)
        spots = list(_label_spots(mark, _width(text, _TEXT)))
        free = (
            (box, at)
            for box, at in spots
            if self.labels.is_free(box) and self.strips[mark.direction].is_free(box, but_for=mark.name)
        )
        box, at = next(free, None) or next((spot for spot in spots if self.labels.is_free(spot[0])), spots[0])
        self.labels.add(box)
        pour = next((length for length in mark.lengths if at <= length.stop), mark.lengths[-1]).pour
        self._text(text, box, _TEXT, self._layer("MARK", pour), upright=mark.direction == "y")
        if mark.spread[0] < mark.spread[1]:
            self._spread([in_plan(mark.direction, at, end) for end in mark.spread], self._layer("MARK", pour))

    def pour_name(self, pour: str, centre: XY) -> None:
        text, (x, y) = shown(pour_name(pour)), centre
        half = _width(text, 2 * _TEXT) / 2
        boxes = [Extent(x - half, y + up - _TEXT, x + half, y + up + _TEXT) for up in (0, 1, -1, 2, -2)]
        self._text(text, next(filter(self.labels.is_free, boxes), boxes[0]), 2 * _TEXT, _NOTES)

    def notes(self, warning: str | None, lines: Sequence[str]) -> None:
        """The title and the legend, below the plan."""
        left, sample = self.plan.bounds.min_x, 1.2
        self.inked = self.inked._replace(bottom=self.inked.bottom - 1.0)
        if warning:
            self.drawing.layers.add(_WARNING, color=_RED)
            self._note(warning, left, 3 * _TEXT, _WARNING)
        for index, line in enumerate(lines):
            self._note(line, left, _TEXT if index > 1 else 2 * _TEXT)

        def entry(words: str) -> list[XY]:
            y = self._note(shown(words), left + sample + 2 * _GAP, _TEXT)
            return [(left, y), (left + sample, y)]

        for kind in kinds_in(self.plan):
            ends = entry(SYMBOLS[kind].words)
            self._line(ends, _NOTES)
            self._anchor(kind, ends[1], 0, _NOTES)
        if any(mark.spread[0] < mark.spread[1] for mark in self.plan.marks):
            self._spread(entry(SPREAD), _NOTES)
        if self.plan.supports:
            self._line(entry(SUPPORT_LINE), _NOTES, color=_GREY, linetype="PT-CENTER")
        if self.plan.joints:
            self._line(entry(JOINT), _NOTES, color=_GREY, lineweight=70)

    def finished(self) -> bytes:
        """It opens with all of it in view."""
        box = self.inked.grown(_TEXT)
        low, high = self._scaled(box[:2]), self._scaled(box[2:])
        self.model.dxf.extmin = self.drawing.header["$EXTMIN"] = (*low, 0.0)
        self.model.dxf.extmax = self.drawing.header["$EXTMAX"] = (*high, 0.0)
        self.model.dxf.limmin, self.model.dxf.limmax = low, high
        height = 1.05 * max(high[1] - low[1], (high[0] - low[0]) / 1.3)
        self.drawing.set_modelspace_vport(round(height), self._scaled(box.centre))
        return drawing_bytes(self.drawing)

    def _scaled(self, point: XY) -> XY:
        return round(point[0] / self.unit, 3) + 0.0, round(point[1] / self.unit, 3) + 0.0

    def _layer(self, kind: str, pour: str) -> str:
        name = f"PT-{kind}-{self.pours[pour]}"
        if name not in self.drawing.layers:
            colour = _POUR_COLOURS[list(self.pours).index(pour) % len(_POUR_COLOURS)]
            self.drawing.layers.add(name, color=_PLAIN if kind == "MARK" else colour)
        return name

    def _define_block(self, kind: AnchorKind) -> None:
        """On layer 0, so that it takes the layer on which it is inserted."""
        block = self.drawing.blocks.new(_block_name(kind))
        outline = [self._scaled((x * _POINT, y * _POINT)) for x, y in SYMBOLS[kind].outline]
        if SYMBOLS[kind].is_filled:
            # A solid's corners go in a zigzag.
            block.add_solid([*outline[:2], *reversed(outline[2:])])
        else:
            block.add_lwpolyline(outline, close=True)

    def _anchor(self, kind: AnchorKind, point: XY, angle: int, layer: str) -> None:
        self.model.add_blockref(_block_name(kind), self._scaled(point), {"layer": layer, "rotation": angle})

    def _line(self, ends: Sequence[XY], layer: str, **style: int | str) -> None:
        self.model.add_line(self._scaled(ends[0]), self._scaled(ends[1]), {"layer": layer, **style})

    def _spread(self, ends: Sequence[XY], layer: str) -> None:
        """With a slash at each end, as a dimension has."""
        self._line(ends, layer)
        for x, y in ends:
            self._line([(x + step, y + step) for step in (-2 * _POINT, 2 * _POINT)], layer)

    def _note(self, text: str, left: float, height: float, layer: str = _NOTES) -> float:
        """Below all else. Returns the level of its middle."""
        top = self.inked.bottom - 0.8 * height
        box = Extent(left, top - height, left + _width(text, height), top)
        self._text(text, box, height, layer)
        return box.centre[1]

    def _text(self, text: str, box: Extent, height: float, layer: str, *, upright: bool = False) -> None:
        x, y = box.centre
        start = (x + height / 2, box.bottom) if upright else (box.left, y - height / 2)
        self.model.add_text(
            literal(text),
            height=round(height / self.unit, 3),
            rotation=90 if upright else 0,
            dxfattribs={"layer": layer, "insert": self._scaled(start)},
        )
        self.inked = extent_around([self.inked[:2], self.inked[2:], box[:2], box[2:]])


def _block_name(kind: AnchorKind) -> str:
    return f"PT-ANCHOR-{kind.upper()}"


def _width(text: str, height: float) -> float:
    return _WIDER * text_width(literal(text), height)


def _rectangle(mark: PlanMark, along: XY, across: XY) -> Extent:
    return extent_around(in_plan(mark.direction, *corner) for corner in zip(along, across, strict=True))


def _label_spots(mark: PlanMark, width: float) -> Iterator[tuple[Extent, float]]:
    """From the best to the worst, each with the place for the line that shows the spread."""
    (start, stop), half = mark.ends, 0.6 * _TEXT
    inset = min(_GAP, (stop - start) / 4)
    across = (mark.position - half, mark.position + half)
    for end, faces in labelled_ends(mark):
        yield (
            _rectangle(mark, (end + faces * _GAP, end + faces * (_GAP + width)), across),
            end - faces * inset,
        )
    # Between two tendons if they are far enough apart, and otherwise beside them all.
    middle = mark.positions[(mark.quantity - 1) // 2]
    between = [middle + mark.spacing / 2] if mark.quantity > 1 and mark.spacing > 3 * half else []
    for share in _SHARES:
        left = start + share * (stop - start) - width / 2
        at = min(max(left - _GAP / 2, start + inset), stop - inset)
        for level in (*between, mark.spread[1] + 1.5 * half, mark.spread[0] - 1.5 * half):
            yield _rectangle(mark, (left, left + width), (level - half, level + half)), at
