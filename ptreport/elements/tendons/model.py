"""Post-tensioning tendons: their steel, path and stressing steps."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import field
from datetime import date
from typing import Annotated, Any, Literal

from ptreport.core import limits
from ptreport.core.errors import Problem, quoted
from ptreport.elements.tendons.path_model import TendonPath
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.mechanics.seating import SeatingMethod
from ptreport.reading.faults import Faults, exactly_one, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import OfStrength
from ptreport.reading.sections import section_as_list, section_by_id
from ptreport.reading.vocabulary import (
    DecimalMark,
    Items,
    KeysOf,
    Longest,
    Number,
    Quantity,
    Refers,
    TableFile,
    Title,
)
from ptreport.rules.model import OwnCode

GeometryMethod = Literal["exact", "small_angle"]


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
