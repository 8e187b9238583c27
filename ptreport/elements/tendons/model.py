"""Post-tensioning tendons: path, stressing steps and order."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from ptreport.core import limits
from ptreport.core.errors import Problem, quoted
from ptreport.reading.faults import Faults, exactly_one, given, needs, unused
from ptreport.reading.files import InputFile
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import section_as_list, section_by_id
from ptreport.rules.model import Pack

_SEGMENT_FORMS = (["length"], ["radius", "angle"], ["length", "angle"], ["length", "drape"], ["angle"])


@dataclass(frozen=True)
class GivenSegment:
    length: float | None = None
    radius: float | None = None
    angle: float | None = None
    drape: float | None = None
    duct: str | None = None

    def faults(self) -> Faults:
        keys = given(self, "length", "radius", "angle", "drape")
        if keys not in _SEGMENT_FORMS:
            forms = ", ".join("{" + ", ".join(form) + "}" for form in _SEGMENT_FORMS)
            yield Problem((), f"{{{', '.join(keys)}}} is not a kind of segment", f"use one of {forms}")
        elif self.length is None and not self.angle:
            yield Problem(("angle",), "is zero, so the segment is nothing", "give its angle, or delete it")


@dataclass(frozen=True)
class Span:
    length: float
    shape: str
    end: float
    low: float | None = None
    low_at: tuple[float, ...] = ()
    inflection: tuple[float, ...] = ()
    duct: str | None = None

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


@dataclass(frozen=True)
class PointsFile:
    file: InputFile
    unit: str | None = None
    decimal: str | None = None


@dataclass(frozen=True)
class DuctChange:
    point: int
    duct: str


@dataclass(frozen=True)
class TendonPath:
    segments: tuple[GivenSegment, ...] = ()
    start: float | None = None
    spans: tuple[Span, ...] = ()
    points: tuple[tuple[float, float, float], ...] | PointsFile = ()
    join: str | None = None
    thinning: float | None = None
    duct_changes: tuple[DuctChange, ...] = ()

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


@dataclass(frozen=True)
class Pull:
    end: str
    force: float | None = None
    stress: float | OfStrength | None = None

    @property
    def ends(self) -> tuple[str, ...]:
        return ("left", "right") if self.end == "both" else (self.end,)

    def faults(self) -> Faults:
        return exactly_one(self, "force", "stress")


@dataclass(frozen=True)
class Tails:
    stressing_end: float
    dead_end: float


@dataclass(frozen=True)
class Tendon:
    strand: str
    strand_count: int
    duct: str
    anchor_set: float
    path: TendonPath
    stressing: tuple[Pull, ...]
    seating: str
    geometry: str
    anchorage_friction: float
    datum: float
    description: str | None = None
    code: Pack | None = None
    marks: tuple[str, ...] = ()
    quantity: int | None = None
    jack: str | None = None
    right_jack: str | None = None
    stressing_date: date | None = None
    time_to_grouting: float | None = None
    tails: Tails | None = None
    placing_spacing: float | None = None

    @property
    def count(self) -> int:
        return len(self.marks) or self.quantity or 1

    def all_marks(self, name: str) -> tuple[str, ...]:
        if self.marks or self.count == 1:
            return self.marks or (name,)
        return tuple(f"{name}-{number}" for number in range(1, self.count + 1))

    def jack_at(self, end: str) -> str | None:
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


@dataclass(frozen=True)
class SequenceEntry:
    tendon: str
    marks: tuple[str, ...] = ()
    steps: tuple[int, ...] = ()


def folded(name: str) -> str:
    return "".join(name.split()).casefold()


@dataclass(frozen=True)
class TendonTable:
    file: InputFile
    sheet: str | None = None
    decimal: str | None = None
    defaults: object = None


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
