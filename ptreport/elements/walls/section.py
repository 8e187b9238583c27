"""A vertical cut through a wall. Places on the canvas are in points, with y downward."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.svg import ACCENT, CENTRE_LINE, FULL_WIDTH, GREY, INK, PALE, THIN, Canvas, Pen
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import WallResult
from ptreport.elements.walls.working import PressureAt, WallWorking

AXIS, INNER_FACE, LEVELS, OVERALL = 22.0, 215.0, 300.0, 278.0
TOP, TALL, THICK, PRESSURE_WIDTH = 26.0, 175.0, 36.0, 70.0
BASE = TOP + TALL
LINE_HEIGHT = 8.5
MOST_RINGS = 400


class _Frame(NamedTuple):
    """Points for each metre `upward`, and `outward` from the inner face."""

    upward: float
    outward: float
    inner_radius: float

    def x(self, radius: float) -> float:
        return INNER_FACE + self.outward * (radius - self.inner_radius)

    def y(self, height: float) -> float:
        return BASE - self.upward * height


def section(printer: Printer, wall: Wall, result: WallResult, working: WallWorking) -> Figure:
    """The wall with each ring, its zones and its contents. Heights and widths have a scale each."""
    stored = wall.contents and (wall.contents.liquid or wall.contents.solid)
    frame = _Frame(
        upward=TALL / max(wall.height, stored.level if stored else 0.0),
        outward=THICK / max(wall.thickness, result.tendon_radius - wall.inner_radius),
        inner_radius=wall.inner_radius,
    )
    canvas = Canvas(FULL_WIDTH, BASE + 38)
    if any(point.pressure for point in working.pressures):
        _draw_pressure(canvas, printer, frame, working.pressures)
    if stored:
        _draw_surface(canvas, printer, frame.y(stored.level), stored.level)
    canvas.line([(AXIS, TOP - 10), (AXIS, BASE + 34)], CENTRE_LINE)
    canvas.text(AXIS - 5, (TOP + BASE) / 2, say("Axis"), colour=GREY, size=7.5, upright=True)
    canvas.box(INNER_FACE, frame.y(wall.height), frame.x(wall.outer_radius), BASE, PALE, Pen(INK, 0.7))
    canvas.line([(AXIS, BASE), (OVERALL - 6, BASE)], Pen(INK, 0.9))
    _draw_rings(canvas, frame, result)
    _dimension_across(canvas, printer, frame, wall, result.tendon_radius)
    _dimension_zones(canvas, printer, frame, wall, result)
    caption = say(
        "Section through the wall, with a dot for each ring. Levels are above the base."
        " Heights are to scale, the thickness has a scale of its own, and the radius is shortened."
    )
    return Figure(caption, canvas.html())


def _draw_rings(canvas: Canvas, frame: _Frame, result: WallResult) -> None:
    x = frame.x(result.tendon_radius)
    if len(result.rings) > MOST_RINGS:
        canvas.line(
            [(x, frame.y(ring.height)) for ring in (result.rings[0], result.rings[-1])], Pen(ACCENT, 1)
        )
        return
    size = min(max(0.35 * frame.upward * min(zone.spacing for zone in result.zones), 0.5), 2.0)
    canvas.dots([(x, frame.y(ring.height)) for ring in result.rings], ACCENT, radius=size)


def _draw_pressure(canvas: Canvas, printer: Printer, frame: _Frame, points: Sequence[PressureAt]) -> None:
    peak = max(points, key=lambda point: point.pressure)
    edge = [
        (INNER_FACE - PRESSURE_WIDTH * pressure / peak.pressure, frame.y(height))
        for height, pressure in points
    ]
    canvas.shapes([[(INNER_FACE, BASE), *edge, (INNER_FACE, edge[-1][1])]], "#f5f7f9", THIN)
    for x, y in edge[3::7]:
        if INNER_FACE - x > 8:
            canvas.arrow((x, y), (INNER_FACE, y), Pen(GREY, 0.5))
    label = say("Pressure {pressure}", pressure=printer.quantity(peak.pressure, "area_load"))
    canvas.text(
        INNER_FACE - PRESSURE_WIDTH - 4, min(frame.y(peak.height) + 10, BASE - 4), label, "end", size=7.5
    )


def _draw_surface(canvas: Canvas, printer: Printer, y: float, level: float) -> None:
    canvas.line([(AXIS, y), (INNER_FACE, y)], Pen(ACCENT, 0.7))
    canvas.shapes([[(AXIS + 12, y), (AXIS + 8, y - 6), (AXIS + 16, y - 6)]], "#fff", Pen(ACCENT, 0.7))
    label = say("Level of the contents {level}", level=printer.quantity(level, "length"))
    # A low surface has the pressure's label just above it.
    canvas.text(AXIS + 20, min(y - 3, BASE - 14), label, "start", size=7.5)


def _dimension_across(
    canvas: Canvas, printer: Printer, frame: _Frame, wall: Wall, ring_radius: float
) -> None:
    outer, ring, top = frame.x(wall.outer_radius), frame.x(ring_radius), frame.y(wall.height)
    canvas.dimensions([INNER_FACE, outer], top - 8, [""])
    canvas.text((INNER_FACE + outer) / 2, top - 14, printer.quantity(wall.thickness, "dimension"), size=7.5)
    for x, y, label in (
        (
            INNER_FACE,
            BASE + 15,
            say("Inner radius {radius}", radius=printer.quantity(wall.inner_radius, "length")),
        ),
        (ring, BASE + 30, say("Tendon radius {radius}", radius=printer.quantity(ring_radius, "length"))),
    ):
        canvas.line([(x, BASE + 2), (x, y)], THIN)
        canvas.dimensions([AXIS, x], y, [label])
    offset = printer.quantity(abs(wall.outer_radius - ring_radius), "dimension")
    if ring_radius <= wall.outer_radius:
        label = say("Tendon centre {distance} inside the outer face", distance=offset)
    else:
        label = say("Tendon centre {distance} beyond the outer face", distance=offset)
    canvas.lines([[(outer, BASE + 2), (outer, BASE + 30)]], THIN)
    canvas.dimensions(sorted([ring, outer]), BASE + 30, [""])
    canvas.text(max(ring, outer) + 7, BASE + 32.5, label, "start", size=7.5)


def _dimension_zones(canvas: Canvas, printer: Printer, frame: _Frame, wall: Wall, result: WallResult) -> None:
    """A level or a zone with no room goes without its label: the table of zones has them all."""
    last_labelled = BASE + LINE_HEIGHT + 1
    for height in (0.0, *(zone.top for zone in result.zones)):
        y = frame.y(height)
        canvas.line([(OVERALL + 6, y), (LEVELS + 4, y)], THIN)
        if last_labelled - y > LINE_HEIGHT:
            last_labelled = y
            canvas.text(LEVELS + 8, y + 2.6, f"+{printer.quantity(height, 'length')}", "start", size=7.5)
    for number, zone in enumerate(result.zones, 1):
        top, bottom = frame.y(zone.top), frame.y(zone.bottom)
        canvas.upright_dimension(LEVELS, top, bottom, "")
        if bottom - top > LINE_HEIGHT:
            spacing = printer.quantity(zone.spacing, "dimension")
            label = say(
                "Zone {number}: {count} × {spacing}", number=number, count=zone.rings, spacing=spacing
            )
            canvas.text(LEVELS + 56, (top + bottom) / 2 + 2.6, label, "start", size=7.5)
    top = frame.y(wall.height)
    canvas.line([(INNER_FACE + THICK + 4, top), (OVERALL + 4, top)], THIN)
    canvas.upright_dimension(OVERALL, top, BASE, printer.quantity(wall.height, "length"))
