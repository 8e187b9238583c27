"""A tendon's path as it is typed: by segments, spans or points."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, exactly_one, given, length_unit, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    About,
    DecimalMark,
    Items,
    KeysOf,
    LeftOut,
    Number,
    Quantity,
    Refers,
    SpanShare,
    TableFile,
)

SpanShape = Literal["straight", "parabola", "reversed_parabola", "harped"]
Join = Literal["smooth", "straight"]
Coordinates = Literal["member", "site"]

DEFAULT_JOIN: Join = "smooth"
MAX_POINTS = 5000

Height = Annotated[float, Quantity("dimension", usual=("-5 m", "30 m"))]
OtherDuct = Annotated[str, Refers("ducts"), About("Id of the duct here, if it is not the tendon's.")]
_Coordinate = Annotated[float, Quantity("length")]
GivenPoint = Annotated[
    tuple[_Coordinate, ...],
    Items(least=2, most=4),
    About("x, y and z, and the radius if it is a corner; or x and z alone."),
]
Radius = Annotated[float, Quantity("length", min=0, usual=("0 m", "10000 m"))]


_OF_POINTS = ("join", "thinning", "duct_changes", "coordinates", "soffit_level")
_SEGMENT_FORMS = (["length"], ["radius", "angle"], ["length", "angle"], ["length", "drape"], ["angle"])


class GivenSegment(InputModel):
    """A straight, an arc, an even curve, a half parabola or a kink."""

    length: Annotated[float | None, Quantity("length", above=0, usual=("10 mm", "500 m"))] = None
    """Length along the tendon; in plan for a half parabola."""
    radius: Annotated[float | None, Quantity("length", above=0, usual=("0.3 m", "10000 m"))] = None
    """Radius of an arc."""
    angle: Annotated[float | None, Quantity("angle", min=0, usual=("0 deg", "720 deg"))] = None
    """Angle turned."""
    drape: Annotated[float | None, Quantity("dimension", min=0, usual=("0 m", "15 m"))] = None
    """Height between the ends of a half parabola, which is level at one of them."""
    duct: OtherDuct | None = None

    def faults(self) -> Faults:
        keys = given(self, "length", "radius", "angle", "drape")
        if keys not in _SEGMENT_FORMS:
            forms = ", ".join("{" + ", ".join(form) + "}" for form in _SEGMENT_FORMS)
            yield Problem((), f"{{{', '.join(keys)}}} is not a kind of segment", f"use one of {forms}")
        elif self.length is None and not self.angle:
            yield Problem(("angle",), "is zero, so the segment is nothing", "give its angle, or delete it")


class Span(InputModel):
    """The profile in one span."""

    length: Annotated[float, Quantity("length", above=0, usual=("0.3 m", "300 m"))]
    """Length of the span in plan."""
    shape: SpanShape
    """parabola is one parabola with its vertex at the height low, or two halves if low_at is given."""
    end: Height
    """Height at the right end."""
    low: Height | None = None
    """Height at the low point."""
    low_at: Annotated[tuple[SpanShare, ...], Items(most=2, lone=True)] = ()
    """Place of the low point as a fraction of the span; one or two for harped. Left out, 0.5 for harped and
    reversed_parabola.
    """
    inflection: Annotated[tuple[SpanShare, ...], Items(most=2, lone=True)] = ()
    """[left, right]: fractions of the span from each support to its inflection point, 0 for no reverse
    curve. One value holds for both sides.
    """
    low_radius: Radius | None = None
    """Radius at the low points of a harped span, if it is not the path's deviator_radius."""
    end_radius: Radius | None = None
    """Radius at the right end, if it is not the path's deviator_radius."""
    duct: OtherDuct | None = None

    @property
    def reverse_curves(self) -> tuple[float, float]:
        """The shares of the span that they take, at the left and at the right."""
        return (self.inflection[0], self.inflection[-1]) if self.inflection else (0.0, 0.0)

    def faults(self) -> Faults:
        why = f"a {self.shape} span"
        if self.shape != "harped":
            yield from unused(self, f"on {why}", "low_radius")
        if self.shape == "straight":
            yield from unused(self, f"on {why}", "low", "low_at", "inflection")
            return
        yield from needs(self, why, "low")
        places = self.low_at or (0.5,)
        if self.shape == "harped":
            if not 0 < places[0] <= places[-1] < 1 or len(set(places)) < len(places):
                yield Problem(("low_at",), "is not inside the span", "give rising fractions between 0 and 1")
        elif len(places) > 1:
            yield Problem(("low_at",), "has two fractions", "give one; only a harped span takes two")
        if self.shape != "reversed_parabola":
            yield from unused(self, f"on {why}", "inflection")
            return
        yield from needs(self, why, "inflection")
        rooms = (places[0], 1 - places[0]) if len(self.inflection) > 1 else (min(places[0], 1 - places[0]),)
        for side, (fraction, room) in enumerate(zip(self.inflection, rooms, strict=False)):
            if fraction and fraction >= room - 1e-9:
                key = ("inflection", side) if len(rooms) > 1 else ("inflection",)
                yield Problem(key, "lies at or beyond the low point", f"keep it below {room:g}")


@dataclass(frozen=True)
class PointHeadings:
    """The file's heading for each column that can be read."""

    x: str
    """The distance along the member, or the easting."""
    y: str
    """The distance across it, or the northing."""
    z: str
    """The height, or the level."""
    radius: str
    """The radius at each corner."""
    tendon: str
    """The tendon's name, in a file that holds several."""
    point: str
    """The point's number."""
    duct: str
    """Id of the duct that starts at the point."""


class PointsFile(InputModel):
    """A file that holds a tendon's points."""

    file: Annotated[TableFile, MAIN_KEY]
    """The table of points."""
    sheet: str | None = None
    """Name of the worksheet, if there are several."""
    tendon: str | None = None
    """The tendon's name in a file that holds several. Left out, the design's id."""
    columns: Annotated[Mapping[str, str], KeysOf(PointHeadings)] = field(default_factory=dict)
    """The file's headings, where they are not the usual ones. A unit in brackets may be left out."""
    ignore: Annotated[tuple[str, ...], Items(most=200, lone=True)] = ()
    """Headings of columns that are not to be read, and need no warning."""
    unit: str | None = None
    """Unit of the coordinates, if the headings do not say, as in x (m)."""
    decimal: DecimalMark | None = None

    def faults(self) -> Faults:
        return length_unit(self.unit)


class DuctChange(InputModel):
    """Where another duct starts."""

    point: Annotated[int, Number(min=1)]
    """Number of the point, counted from 1."""
    duct: Annotated[str, Refers("ducts")]
    """Id of the duct from there on."""


class TendonPath(InputModel):
    """The tendon's path from left to right. Give segments, or start and spans, or points."""

    segments: Annotated[tuple[GivenSegment, ...], Items(most=2000)] = ()
    """For friction alone: {length} is straight, {radius, angle} an arc, {length, angle} an even curve,
    {length, drape} a half parabola and {angle} a kink.
    """
    start: Height | None = None
    """Height of the strands' centroid above the soffit at the left end."""
    spans: Annotated[tuple[Span, ...], Items(most=100)] = ()
    """The profile span by span. Heights are those of the strands' centroid above the soffit."""
    points: Annotated[tuple[GivenPoint, ...] | PointsFile, Items(least=2, most=MAX_POINTS)] = ()
    """[x, y, z] or [x, z] for each point, with x along the member and z the height above the soffit; or a CSV
    or XLSX file with the columns x, z and any of y, radius, tendon and duct. With radii, as in [x, y, z, R],
    the points are corners, each rounded by a circle. A radius that is zero or left out makes a kink.
    """
    coordinates: Coordinates | None = None
    """With points. member: distances run along x. site: x and y point any way in plan, distances run along
    the tendon in plan, and z is a level. Left out, site if the points lie over 1 km from the x axis, or run
    one way without x rising.
    """
    soffit_level: Annotated[tuple[_Coordinate, ...], Items(most=2, lone=True)] = ()
    """With points: the z of the soffit, from which heights are then measured. On a grade, give that under
    the first point and that under the last.
    """
    deviator_radius: Radius | None = None
    """Rounds each corner of straight and harped spans, or of points, that has no radius of its own. The
    heights that are given are then those of the corners, where the straight lines would meet.
    """
    join: Annotated[Join | None, LeftOut(DEFAULT_JOIN)] = None
    """How points are joined: by a smooth curve, or by straight lines with a kink at each."""
    thinning: Annotated[float | None, Quantity("dimension", min=0, usual=("0 mm", "10 mm"))] = None
    """Drop points that lie within this of the line through the others, since rounding in close points adds
    false angles. Left out, 2 mm where such false angles are found, and otherwise none.
    """
    duct_changes: tuple[DuctChange, ...] = ()
    """With points: where another duct starts."""

    @property
    def has_rounded_spans(self) -> bool:
        radii = (radius for span in self.spans for radius in (span.low_radius, span.end_radius))
        return bool(self.spans) and any(radius is not None for radius in (self.deviator_radius, *radii))

    def faults(self) -> Faults:
        yield from exactly_one(self, "segments", "spans", "points")
        yield from (
            needs(self, "a span profile", "start") if self.spans else unused(self, "without spans", "start")
        )
        if not self.points:
            yield from unused(self, "without points", *_OF_POINTS)
        if not isinstance(self.points, PointsFile):
            yield from _typed_point_faults(self.points)
        if self.segments:
            yield from unused(self, "on segments, where an arc has its own radius", "deviator_radius")
        if self.has_rounded_spans:
            yield from _rounded_span_faults(self.spans)
        if self.segments and not any(segment.length or segment.radius for segment in self.segments):
            yield Problem(("segments",), "has no length", "add a segment that is not a kink")
        height = self.start
        for index, span in enumerate(self.spans):
            if height is not None and span.low is not None:
                yield from _low_point_faults(span, height - span.low, span.end - span.low, index)
            height = span.end


def _typed_point_faults(points: tuple[GivenPoint, ...]) -> Faults:
    """Beside [x, z], three numbers could be meant as x, z and a radius."""
    short = [index for index, point in enumerate(points) if len(point) == 2]
    if 0 < len(short) < len(points):
        remedy = "write every point as [x, z], or else as [x, y, z], and a corner as [x, y, z, R]"
        yield Problem(("points", short[0]), "has only 2 entries, and other points have more", remedy)


def _rounded_span_faults(spans: tuple[Span, ...]) -> Faults:
    for index, span in enumerate(spans):
        if span.shape not in ("straight", "harped"):
            what = "is curved, and a radius can only round a corner between straight lines"
            yield Problem(("spans", index, "shape"), what, "use harped or straight, or delete the radii")
    if spans[-1].end_radius is not None:
        yield Problem(("spans", len(spans) - 1, "end_radius"), "has no effect at an anchor", "delete it")


def _low_point_faults(span: Span, left_drape: float, right_drape: float, index: int) -> Faults:
    left, right = (0.0 if abs(drape) < 1e-9 else drape for drape in (left_drape, right_drape))
    if span.shape == "parabola" and not span.low_at and left * right < 0:
        what = "lies between the two end heights, so it is no parabola's vertex"
        yield Problem(("spans", index, "low"), what, "lower it, or give low_at for two half parabolas")
    if (span.low_at == (0,) and left) or (span.low_at == (1,) and right):
        what = "puts the low point at an end whose height differs from low"
        yield Problem(("spans", index, "low_at"), what, "make the two heights equal")
