"""A frame's force coefficients, in a chart and in tables."""

from collections.abc import Sequence

from ptreport.core.words import Message, listed, say
from ptreport.document.chart import CHAIN, DASHED, DOTTED, FINE, Axis, Figure
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.document.typeset import headed
from ptreport.elements.frames.coefficients import SAME_PLACE, CoefficientWorking, DuctPath
from ptreport.elements.frames.model import BridgeFrame
from ptreport.elements.frames.results import FrameResult
from ptreport.labels.names import NAMED

MOST_PATH_COLUMNS = 5
_CANTILEVERS = {"left": Message("left cantilever"), "right": Message("right cantilever")}


def path_name(package: Package, frame: BridgeFrame, path: DuctPath) -> str:
    if ducts := [name for name, duct in frame.ducts.items() if duct.tendon in path.designs]:
        return say(NAMED["ducts"](len(ducts), listed(ducts, 5)))
    return say(listed([package.project.called(f"tendons.{name}") for name in path.designs], 3))


def chart(package: Package, result: FrameResult, working: CoefficientWorking) -> Figure:
    along = Axis(say("Distance from the left end"), "length", tight=True)
    drawn = package.chart(along, Axis(say("Force coefficient"), "ratio"), height=215)
    curve = working.curve
    first = [(c.x, c.first_seated) for c in curve if c.first_seated is not None]
    jacked, seated = [(c.x, c.jacked) for c in curve], [(c.x, c.seated) for c in curve]
    values = [value for _, value in (*first, *jacked, *seated)]
    for index, x in enumerate(working.supports):
        drawn.line([(x, min(values)), (x, max(values))], "" if index else say("Support"), DOTTED)
    drawn.line(first, say("First end only, seated"), CHAIN)
    drawn.line(jacked, say("Jacked"), DASHED)
    drawn.line(seated, say("Seated"))
    number, point = package.printer.number, result.no_movement
    for x, value in (seated[0], seated[-1]):
        # At a dead end, the point's own label may say the same.
        if not (point and abs(x - point.x) < SAME_PLACE and abs(value - point.coefficient) < 5e-4):
            drawn.dots([(x, value)])
            drawn.note(x, value, number(value, "ratio"))
    if point:
        distance = package.printer.quantity(point.x, "length")
        label = say("{value} at {distance}", value=number(point.coefficient, "ratio"), distance=distance)
        drawn.dots([(point.x, point.coefficient)], say("Point of no movement"), FINE.colour, corners=4)
        drawn.note(point.x, point.coefficient, label)
    return drawn.figure(
        say("Force coefficients of all tendons together: their force over their jacking force.")
    )


def points(package: Package, result: FrameResult, working: CoefficientWorking, names: Sequence[str]) -> Table:
    along, coefficient = say("Along the tendon"), say("Force coefficient")
    builder = package.builder(
        say("Point of no movement"),
        [
            Column(say("Tendons")),
            Column(say("Share of the force"), "percent"),
            Column(say("From the left end"), "length"),
            Column(headed(say("Distance"), "s_0"), "length", along),
            Column(headed(say("Angle"), "theta_0"), "angle", along),
            Column(say("Jacked"), "ratio", coefficient),
            Column(say("Seated"), "ratio", coefficient),
        ],
    )
    for name, path in zip(names, working.paths, strict=True):
        if point := path.point:
            builder.add(name, path.share, point.x, path.distance, path.angle, *point[1:])
    if result.no_movement and len(names) > 1:
        x, *coefficients = result.no_movement
        builder.add(say("Mean, by force"), 1.0, x, "", "", *coefficients, style="total")
    return builder.done()


def stations(package: Package, working: CoefficientWorking, names: Sequence[str]) -> Table:
    """Each path has a column too, if there are a few."""
    shown = names if 1 < len(names) <= MOST_PATH_COLUMNS else ()
    first, final = say("All, first end only"), say("All tendons")
    builder = package.builder(
        say("Force coefficients at the tenth points"),
        [
            Column(say("Span")),
            Column(say("Share of the span"), "ratio", extra=-1),
            Column(say("Distance"), "length"),
            Column(say("Place")),
            Column(say("Jacked"), "ratio", first, optional=True),
            Column(say("Seated"), "ratio", first, optional=True),
            Column(say("Jacked"), "ratio", final),
            Column(say("Seated"), "ratio", final),
            *(Column(name, "ratio", say("Seated")) for name in shown),
        ],
    )
    for station in working.stations:
        x, *together = station.together
        span = _CANTILEVERS.get(station.span, station.span)
        builder.add(span, station.share, x, station.place, *together, *station.by_path[: len(shown)])
    return builder.done(say("Where the force jumps, as at a kink, the lower value is given."))
