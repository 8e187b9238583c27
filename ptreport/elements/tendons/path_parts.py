"""What a tendon's chapter shows of its path: inputs, drawings, tables and the sentences between them."""

from collections.abc import Collection, Iterator, Sequence

from ptreport.core.printing import Printer, with_unit
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.package import Package
from ptreport.document.profiles import developed_drawing, level_text, profile_drawing
from ptreport.document.tables import Column, Table, Value, numeric, side_by_side
from ptreport.document.typeset import headed
from ptreport.elements.tendons.drawn_path import DrawnCorner, DrawnPath
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import DEFAULT_JOIN, Join, PointsFile
from ptreport.elements.tendons.plan import curves_drawing, points_drawings
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.mechanics.path import Point

MOST_POINTS, MOST_POINTS_IN_FULL = 60, 600


def path_inputs(package: Package, design: Tendon) -> Iterator[tuple[str, str]]:
    """Those that no table of the path holds."""
    path, printer = design.path, package.printer
    if design.external:
        yield say("Position"), say("external, and so unbonded")
    if isinstance(path.points, PointsFile) and path.points.tendon:
        yield say("Name in the file of points"), path.points.tendon
    if path.thinning:
        yield say("Points thinned to"), printer.given(path.thinning, "dimension")
    if path.deviator_radius is not None:
        yield say("Radius at deviators"), printer.given(path.deviator_radius, "length")
    for number, span in enumerate(path.spans, 1):
        if span.low_radius is not None:
            yield say("Radius within span {number}", number=number), printer.given(span.low_radius, "length")
        if span.end_radius is not None:
            yield say("Radius after span {number}", number=number), printer.given(span.end_radius, "length")
    levels = [with_unit(level_text(printer, level), printer.unit("length")) for level in path.soffit_level]
    if len(levels) == 1:
        yield say("Level of the soffit"), levels[0]
    elif levels:
        graded = say("{left} at the left end; {right} at the right", left=levels[0], right=levels[1])
        yield say("Level of the soffit"), graded


def join_of(design: Tendon, path: DrawnPath) -> Join | None:
    """None unless the tendon runs through given points."""
    return (design.path.join or DEFAULT_JOIN) if path.points and not path.corners else None


def path_notes(design: Tendon, path: DrawnPath) -> Iterator[str]:
    if path.corners:
        yield say(
            "The tendon runs straight from corner to corner. Each corner is rounded by a circle in the plane"
            " of its two legs, so the tendon passes inside it; a radius of zero is a kink. The"
            " coordinates and heights that are given are those of the corners. The placing table has those of"
            " the tendon itself."
        )
    if path.setting_out.stationing == "plan":
        yield say(
            "The points are in site coordinates, and the left end is the first of them. Friction follows the"
            " tendon in space. The profile is developed along the tendon’s line in plan."
        )
    if len(design.path.soffit_level) > 1:
        yield say("The soffit is taken to lie on an even grade between its two levels.")


def path_drawings(
    package: Package, tendon: TendonResult, path: DrawnPath, jacked: Collection[End]
) -> Iterator[Figure]:
    printer = package.printer
    if path.profile:
        yield profile_drawing(path.profile, jacked, printer, has_levels=path.setting_out.has_levels)
    if path.points:
        yield from points_drawings(path, jacked, printer)
    elif any(segment.radius for segment in path.segments):
        yield curves_drawing(path.segments, jacked, printer)
    elif path.segments:
        bays = [(segment.length, segment.angle) for segment in path.segments]
        drawing = developed_drawing(bays, tendon.length, jacked, printer)
        unfixed = say("The input does not say which way each segment turns, so it does not fix the shape.")
        yield Figure(f"{drawing.caption} {unfixed}", drawing.svg) if tendon.angle_change else drawing


def point_table(package: Package, path: DrawnPath) -> Table:
    """The corners of the path, or the points that it runs through. Of very many points, every so many."""
    if path.corners:
        return _corner_table(package, path.corners)
    points, most = path.points, MOST_POINTS_IN_FULL if package.detail == "full" else MOST_POINTS
    stride = 1 + (len(points) - 1) // most
    columns = [numeric(say("No.")), *_axes(package.printer)]
    rows: list[Sequence[Value]] = [
        (index + 1, *_coordinates(package.printer, point))
        for index, point in enumerate(points)
        if index % stride == 0 or index == len(points) - 1
    ]
    if len(rows) > 8:
        columns, rows = side_by_side(columns, rows)
    note = say("One point in {count} is listed. The attached input has them all.", count=stride)
    return package.table(say("Points of the path"), columns, rows, note if stride > 1 else "")


def _corner_table(package: Package, corners: Sequence[DrawnCorner]) -> Table:
    columns = [
        numeric(say("No.")),
        *_axes(package.printer),
        Column(headed(say("Leg"), "l_c"), "length"),
        Column(headed(say("Radius"), "R"), "length"),
        Column(headed(say("Angle"), "theta_c"), "angle"),
        Column(headed(say("Tangent"), "t_c"), "length", optional=True),
        Column(headed(say("Arc"), "L_c"), "length", optional=True),
    ]
    rows = [
        (number, *_coordinates(package.printer, corner.point), *corner[1:])
        for number, corner in enumerate(corners, 1)
    ]
    note = say(
        "A leg runs from the point before, and a tangent from the corner to either end of its arc. A straight"
        " segment is its leg less the tangents at its two ends."
    )
    return package.table(say("Corners of the path"), columns, rows, note)


def _axes(printer: Printer) -> list[Column]:
    return [numeric(axis, printer.unit("length")) for axis in "xyz"]


def _coordinates(printer: Printer, point: Point) -> list[str]:
    return [level_text(printer, value) for value in point]
