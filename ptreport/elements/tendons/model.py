"""Post-tensioning tendons: their steel, path and stressing steps."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import field, replace
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal

from ptreport.core import limits
from ptreport.core.errors import Problem, quoted
from ptreport.elements.tendons.path_model import TendonPath
from ptreport.mechanics.ends import End, PulledEnd, ends_of
from ptreport.mechanics.seating import SeatingMethod
from ptreport.reading.faults import Faults, exactly_one, given, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import AsForce, AsPressure, OfStrength
from ptreport.reading.sections import section_as_list, section_by_id
from ptreport.reading.vocabulary import (
    FILLED_IN,
    UNLISTED,
    About,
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
MeasuringBasis = Literal["at_jack", "from_datum", "between_anchors", "after_seating"]

Colour = Annotated[str, Longest(30), About("The paint that tells its tendons apart on site, such as red.")]
PourName = Annotated[str, Longest(40)]

_JackForce = Annotated[float | None, Quantity("force", above=0)]
_JackStress = Annotated[float | OfStrength | None, Quantity("stress", above=0)]
_DrawIn = Quantity("elongation", min=0, usual=("0 mm", "25 mm"))


class Pull(InputModel):
    """One step of a pull. Give either force or stress."""

    end: PulledEnd
    """Where the jack is."""
    force: _JackForce = None
    """Jack force on the whole tendon."""
    stress: _JackStress = None
    """Jack stress, or a share of the strength such as 0.75 fpu."""
    right_force: _JackForce = None
    """With both ends: the force at the right end, if it is another one."""
    right_stress: _JackStress = None
    """With both ends: the stress at the right end, if it is another one."""
    lock_off: Annotated[bool, UNLISTED] = True
    """False if the jack holds. The next step, higher or lower, then goes on with the same pull."""
    at: Annotated[tuple[Annotated[float, Quantity("length", min=0)], ...], Items(most=2, lone=True)] = ()
    """The jack stands at a construction joint, where an anchor stays. With end: right it stresses the length
    to its left. Two places give a length with an anchor at each end. Places count from the left end, as the
    path gives its lengths: in plan for spans and points.
    """
    coupler: Annotated[bool, UNLISTED] = False
    """With at: true for a fixed coupler, where a new strand starts. Otherwise one strand runs through."""
    anchor_set: Annotated[float | None, _DrawIn] = None
    """With at: the draw-in at that place, if it is not the tendon's."""
    pour: PourName | None = None
    """In a floor: the pour that is stressed in this step, if it is not the tendon's."""

    @property
    def ends(self) -> tuple[End, ...]:
        return ends_of(self.end)

    def faults(self) -> Faults:
        yield from exactly_one(self, "force", "stress")
        if self.end != "both":
            yield from unused(self, "unless both ends are pulled", "right_force", "right_stress")
        elif given(self, "right_force", "right_stress"):
            yield from exactly_one(self, "right_force", "right_stress")
        if not self.lock_off:
            yield from unused(self, "while the jack holds", "anchor_set")
        if not self.at:
            yield from unused(self, "without at", "anchor_set")
            if self.coupler:
                yield from needs(self, "a coupler", "at")
        elif len(self.at) == 1 and self.end == "both":
            yield Problem(("at",), "gives one place for two jacks", "give both, as in [0 m, 30 m]")
        elif len(self.at) == 2 and self.at[0] >= self.at[1]:
            yield Problem(("at", 1), "is not beyond the first place", "give the left one first")


class ConcreteShortening(InputModel):
    """The concrete that this tendon's own pull shortens, which adds to the elongation that the crew reads."""

    area: Annotated[float, Quantity("area", above=0, usual=("0.01 m2", "100 m2"))]
    """Area of the cross-section."""
    modulus: Annotated[float, Quantity("modulus", above=0, usual=("10 GPa", "60 GPa"))]
    """Modulus when the tendon is stressed."""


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
    strand_count: Annotated[int, Number(min=1, max=1000, usual=(1, 91)), FILLED_IN]
    """Number of strands in one tendon. Required, unless a frame shares its strands out."""
    duct: Annotated[str, Refers("ducts")]
    """Id of the duct."""
    anchor_set: Annotated[float, _DrawIn]
    """Draw-in of the wedges at lock-off. Write 0 mm for none."""
    right_anchor_set: Annotated[float | None, _DrawIn] = None
    """The draw-in at the right end, if it is another one."""
    external: Annotated[bool, UNLISTED] = False
    """True for a tendon outside the concrete, which only its anchors and deviators hold. Its duct must say
    bonded: false.
    """
    marks: Annotated[tuple[Annotated[str, Longest(40)], ...], Items(most=5000)] = ()
    """Marks of the identical tendons, in stressing order unless sequence gives another."""
    quantity: Annotated[int | None, Number(min=1, max=5000)] = None
    """Number of identical tendons, marked ID-1, ID-2 and so on. With neither marks nor quantity there is
    one.
    """
    colour: Colour | None = None
    color: Colour | None = None
    """The same as colour."""
    pour: PourName | None = None
    """In a floor: the pour with which it is stressed. A floor of one pour needs none."""
    seating: SeatingMethod = "mirror"
    """How the anchor set is spread along the tendon."""
    geometry: GeometryMethod = "exact"
    """exact uses true arc lengths and angles. small_angle uses the plan length, and slopes as angles."""
    anchorage_friction: Annotated[float, Quantity("percent", min=0, max="50 %", usual=("0 %", "8 %"))] = 0.0
    """Share of the jack force lost in the anchorage."""
    datum: Annotated[
        float | AsForce | AsPressure,
        Quantity(
            "percent", min=0, max="90 %", usual=("0 %", "35 %"), hint="A force or a pressure will do too"
        ),
    ] = 0.0
    """Where the crew marks the strand and starts to measure, in each pull: a share of the force that is
    locked off, a force on the whole tendon, or a pressure on the gauge.
    """
    measured: Annotated[MeasuringBasis, UNLISTED] = "at_jack"
    """The elongation of the schedule, the sheets, the limits and the records. at_jack runs from the datum and
    includes the strand in the jack. from_datum leaves that strand out. between_anchors runs from no force.
    after_seating is from_datum less the anchor set, as a paint mark shows it.
    """
    dead_end_slip: Annotated[float | None, _DrawIn] = None
    """Draw-in at the dead end while it is first loaded, which adds to the elongation that the crew reads."""
    concrete_shortening: ConcreteShortening | None = None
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
    """The steps in order. Each is locked off, unless it says otherwise. Give either force or stress."""

    @property
    def count(self) -> int:
        return len(self.marks) or self.quantity or 1

    @property
    def paint(self) -> str | None:
        return self.colour or self.color

    @property
    def unlabelled(self) -> "Tendon":
        """Without what changes no force and no elongation, so that like designs are equal."""
        steps = tuple(replace(step, pour=None) for step in self.stressing)
        named = replace(self, title=None, description=None, marks=(), quantity=None)
        return replace(named, colour=None, color=None, pour=None, stressing=steps)

    def all_marks(self, name: str) -> tuple[str, ...]:
        if self.marks or self.count == 1:
            return self.marks or (name,)
        return tuple(f"{name}-{number}" for number in range(1, self.count + 1))

    def jack_at(self, end: End) -> str | None:
        return self.right_jack or self.jack if end == "right" else self.jack

    @property
    def pulls(self) -> list[range]:
        """The indices of the steps of each pull, whose last step locks off."""
        ends = [index + 1 for index, step in enumerate(self.stressing) if step.lock_off]
        return [range(first, after) for first, after in pairwise([0, *ends])]

    @property
    def jacked_ends(self) -> frozenset[End]:
        return frozenset(end for step in self.stressing for end in step.ends)

    @property
    def names_jack_places(self) -> bool:
        """Whether any step has an `at`. Only the path tells if that is a joint or the tendon's end."""
        return any(step.at for step in self.stressing)

    @property
    def has_holds(self) -> bool:
        return not all(step.lock_off for step in self.stressing)

    def faults(self) -> Faults:
        yield from self._step_faults()
        yield from one_colour(self)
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

    def _step_faults(self) -> Faults:
        for index, (held, step) in enumerate(pairwise(self.stressing), 1):
            for key in () if held.lock_off else ("end", "at"):
                if getattr(step, key) != getattr(held, key):
                    what = f"differs from that of step {index}, whose jack still holds"
                    remedy = "go on at the same place, or lock that step off"
                    yield Problem(("stressing", index, key), what, remedy)
        if not self.stressing[-1].lock_off:
            key_path = ("stressing", len(self.stressing) - 1, "lock_off")
            yield Problem(key_path, "leaves the tendon on the jack", "lock the last step off")
        if "right" not in self.jacked_ends:
            yield from unused(self, "unless the right end is pulled", "right_anchor_set")
        if isinstance(self.datum, AsPressure) and not all(map(self.jack_at, self.jacked_ends)):
            yield from needs(self, "a datum pressure", "jack")


def one_colour(part: object) -> Faults:
    if given(part, "colour", "color"):
        yield from exactly_one(part, "colour", "color")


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
