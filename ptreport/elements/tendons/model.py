"""Post-tensioning tendons: path, stressing steps and order."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import field
from datetime import date
from typing import Annotated, Any, Literal

from ptreport.core import limits
from ptreport.core.errors import Problem, quoted
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.mechanics.seating import SeatingMethod
from ptreport.reading.faults import Faults, exactly_one, given, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import section_as_list, section_by_id
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    About,
    DecimalMark,
    Items,
    KeysOf,
    LeftOut,
    Longest,
    Number,
    Quantity,
    Refers,
    Share,
    TableFile,
    Title,
)
from ptreport.rules.model import OwnCode

SpanShape = Literal["straight", "parabola", "reversed_parabola", "harped"]
Join = Literal["smooth", "straight"]
GeometryMethod = Literal["exact", "small_angle"]

DEFAULT_JOIN: Join = "smooth"
MAX_POINTS = 5000

Height = Annotated[float, Quantity("dimension", usual=("-5 m", "30 m"))]
OtherDuct = Annotated[str, Refers("ducts"), About("Id of the duct here, if it is not the tendon's.")]
_Coordinate = Annotated[float, Quantity("length")]
GivenPoint = Annotated[tuple[_Coordinate, _Coordinate, _Coordinate], About("x, y and z.")]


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
    low_at: Annotated[tuple[Share, ...], Items(most=2, lone=True)] = ()
    """Place of the low point as a fraction of the span; one or two for harped. Left out, 0.5 for harped and
    reversed_parabola.
    """
    inflection: Annotated[tuple[Share, ...], Items(least=2, most=2)] = ()
    """[left, right]: fractions of the span from each support to its inflection point, 0 for no reverse
    curve.
    """
    duct: OtherDuct | None = None

    def faults(self) -> Faults:
        why = f"a {self.shape} span"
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
        for side, (fraction, room) in enumerate(
            zip(self.inflection, (places[0], 1 - places[0]), strict=False)
        ):
            if fraction and fraction >= room - 1e-9:
                what = "lies at or beyond the low point"
                yield Problem(("inflection", side), what, f"keep it below {room:g}")


class PointsFile(InputModel):
    """A file that holds a tendon's points."""

    file: Annotated[TableFile, MAIN_KEY]
    """The table of points."""
    unit: str | None = None
    """Unit of the coordinates, if the headings do not say, as in x (m)."""
    decimal: DecimalMark | None = None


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
    """[x, y, z] for each point, with x along the member and z the height above the soffit; or a CSV or XLSX
    file with the columns x, y, z and, if it changes, duct.
    """
    join: Annotated[Join | None, LeftOut(DEFAULT_JOIN)] = None
    """How points are joined: by a smooth curve, or by straight lines with a kink at each."""
    thinning: Annotated[float | None, Quantity("dimension", min=0, usual=("0 mm", "10 mm"))] = None
    """Drop points that lie within this of the line through the others, since rounding in close points adds
    false angles. Left out, 2 mm where such false angles are found, and otherwise none.
    """
    duct_changes: tuple[DuctChange, ...] = ()
    """With points: where another duct starts."""

    def faults(self) -> Faults:
        yield from exactly_one(self, "segments", "spans", "points")
        yield from (
            needs(self, "a span profile", "start") if self.spans else unused(self, "without spans", "start")
        )
        if not self.points:
            yield from unused(self, "without points", "join", "thinning", "duct_changes")
        if self.segments and not any(segment.length or segment.radius for segment in self.segments):
            yield Problem(("segments",), "has no length", "add a segment that is not a kink")
        height = self.start
        for index, span in enumerate(self.spans):
            if height is not None and span.low is not None:
                yield from _low_point_faults(span, height - span.low, span.end - span.low, index)
            height = span.end


def _low_point_faults(span: Span, left_drape: float, right_drape: float, index: int) -> Faults:
    left, right = (0.0 if abs(drape) < 1e-9 else drape for drape in (left_drape, right_drape))
    if span.shape == "parabola" and not span.low_at and left * right < 0:
        what = "lies between the two end heights, so it is no parabola's vertex"
        yield Problem(("spans", index, "low"), what, "lower it, or give low_at for two half parabolas")
    if (span.low_at == (0,) and left) or (span.low_at == (1,) and right):
        what = "puts the low point at an end whose height differs from low"
        yield Problem(("spans", index, "low_at"), what, "make the two heights equal")


class Pull(InputModel):
    """One pull. Give either force or stress."""

    end: PulledEnd
    """Where the jack is."""
    force: Annotated[float | None, Quantity("force", above=0)] = None
    """Jack force on the whole tendon."""
    stress: Annotated[float | OfStrength | None, Quantity("stress", above=0)] = None
    """Jack stress, or a share of the strength such as 0.75 fpu."""

    @property
    def ends(self) -> tuple[End, ...]:
        return ("left", "right") if self.end == "both" else (self.end,)

    def faults(self) -> Faults:
        return exactly_one(self, "force", "stress")


class Tails(InputModel):
    """Strand beyond each anchorage, for cut lengths."""

    stressing_end: Annotated[float, Quantity("dimension", min=0, usual=("0 m", "3 m"))]
    """At an end that is jacked."""
    dead_end: Annotated[float, Quantity("dimension", min=0, usual=("0 m", "3 m"))] = 0.0
    """At an end that is never jacked."""


class Tendon(InputModel):
    """One tendon design, shared by any number of identical tendons."""

    title: Title | None = None
    description: str | None = None
    """What the tendon is for."""
    code: OwnCode | None = None
    strand: Annotated[str, Refers("strands")]
    """Id of the strand, or a catalogue name."""
    strand_count: Annotated[int, Number(min=1, max=1000, usual=(1, 91))]
    """Number of strands in one tendon."""
    duct: Annotated[str, Refers("ducts")]
    """Id of the duct."""
    anchor_set: Annotated[float, Quantity("elongation", min=0, usual=("0 mm", "25 mm"))]
    """Draw-in of the wedges at lock-off. Write 0 mm for none."""
    marks: Annotated[tuple[Annotated[str, Longest(40)], ...], Items(most=5000)] = ()
    """Marks of the identical tendons, in stressing order unless sequence gives another."""
    quantity: Annotated[int | None, Number(min=1, max=5000)] = None
    """Number of identical tendons, marked ID-1, ID-2 and so on. With neither marks nor quantity there is
    one.
    """
    seating: SeatingMethod = "mirror"
    """How the anchor set is spread along the tendon."""
    geometry: GeometryMethod = "exact"
    """exact uses true arc lengths and angles. small_angle uses the plan length, and slopes as angles."""
    anchorage_friction: Annotated[float, Quantity("percent", min=0, max="50 %", usual=("0 %", "8 %"))] = 0.0
    """Share of the jack force lost in the anchorage."""
    datum: Annotated[float, Quantity("percent", min=0, max="90 %", usual=("0 %", "35 %"))] = 0.0
    """Share of each step's force at which the crew marks the strand and starts to measure."""
    jack: Annotated[str | None, Refers("jacks")] = None
    """Id of the jack."""
    right_jack: Annotated[str | None, Refers("jacks")] = None
    """Id of the jack at the right end, if it is another one."""
    stressing_date: date | None = None
    """Planned date of stressing, to check the jack's calibration."""
    time_to_grouting: Annotated[float | None, Quantity("hours", min=0, usual=("0 h", "180 days"))] = None
    """Time from seating to grouting, for the relaxation until then."""
    tails: Tails | None = None
    placing_spacing: Annotated[float | None, Quantity("length", above=0, usual=("0.2 m", "10 m"))] = None
    """Spacing of the placing table's heights, from the start of each span. Left out, tenth points."""
    path: TendonPath
    stressing: Annotated[tuple[Pull, ...], Items(most=50)]
    """The pulls in order. Each is locked off. Give either force or stress."""

    @property
    def count(self) -> int:
        return len(self.marks) or self.quantity or 1

    def all_marks(self, name: str) -> tuple[str, ...]:
        if self.marks or self.count == 1:
            return self.marks or (name,)
        return tuple(f"{name}-{number}" for number in range(1, self.count + 1))

    def jack_at(self, end: End) -> str | None:
        return self.right_jack or self.jack if end == "right" else self.jack

    def faults(self) -> Faults:
        if self.marks and self.quantity:
            yield from exactly_one(self, "marks", "quantity")
        # Records match marks without regard to case and spacing.
        seen: Counter[str] = Counter()
        for index, mark in enumerate(self.marks):
            seen[folded(mark)] += 1
            if seen[folded(mark)] == 2:
                yield Problem(
                    ("marks", index), f"{quoted(mark)} is given twice", "give each tendon its own mark"
                )
        if self.path.segments:
            yield from unused(self, "on segments, which have no heights", "placing_spacing")


class SequenceEntry(InputModel):
    """Each entry names a design, and may pick some of its tendons and steps."""

    tendon: Annotated[str, Refers("tendons"), MAIN_KEY]
    """Id of the tendon design."""
    marks: Annotated[tuple[str, ...], Items(most=5000, lone=True)] = ()
    """Which of its tendons. Left out, all."""
    steps: Annotated[tuple[Annotated[int, Number(min=1)], ...], Items(lone=True)] = ()
    """Which steps, counted from 1. Left out, all."""


def folded(name: str) -> str:
    return "".join(name.split()).casefold()


class TendonTable(InputModel):
    """One tendon design per row. The column id names it. Every other heading is a dotted key of a tendon,
    with its unit in brackets, such as path.segments.0.length (m).
    """

    file: TableFile
    """The table."""
    sheet: str | None = None
    """Name of the worksheet, if there are several."""
    decimal: DecimalMark | None = None
    defaults: Annotated[Mapping[str, Any], KeysOf(Tendon)] = field(default_factory=dict)
    """Keys that all rows share. A filled cell overrides them."""


def _too_many(tendons: Mapping[str, Tendon]) -> Faults:
    if sum(tendon.count for tendon in tendons.values()) > limits.TENDON_MARKS:
        yield Problem(("tendons",), f"there are over {limits.TENDON_MARKS} tendons", "split the project")


TENDON_TABLES = section_as_list(
    "tendon_tables", TendonTable, "Tendon designs read from spreadsheets.", most=20
)
TENDONS = section_by_id(
    "tendons", Tendon, "Post-tensioning tendon designs by id.", most=5000, faults=_too_many
)
SEQUENCE = section_as_list(
    "sequence",
    SequenceEntry,
    "Stressing order across tendon designs. Every step of every tendon must come once. Left out, all tendons"
    " go through one step, in file order, before any takes the next.",
    most=20_000,
)
