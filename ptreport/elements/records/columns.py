"""Which column of a record holds what."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from ptreport.elements.records.shares import NamedShare
from ptreport.mechanics.ends import End
from ptreport.reading.tabular import Heading

ColumnRole = Literal[
    "mark", "tendon", "step", "end", "elongation", "found", "total", "target_force", "datum_reading",
    "full_reading", "seated_reading", "gauge", "gauge_unit", "date", "jack", "reel", "temperature",
    "strand", "dead_end_slip", "broken_wires", "broken_strands",
]  # fmt: skip

# Headings without case, spacing or punctuation.
USUAL: Mapping[ColumnRole, tuple[str, ...]] = {
    "mark": ("mark", "tendonmark", "strandmark"),
    "tendon": ("tendon", "design", "bed", "tendonno", "tendonid"),
    "strand": ("strand", "strandno", "strandnumber", "strandnr"),
    "step": ("step", "stepno", "stage"),
    "end": ("end", "jackingend", "stressingend"),
    "elongation": ("elongation", "measuredelongation", "measured", "extension"),
    "found": ("found",),
    "total": ("total", "totalelongation"),
    "target_force": ("targetforce",),
    "datum_reading": ("readingatdatum", "datumreading", "readingatinitialforce"),
    "full_reading": ("readingatfullforce", "fullreading", "finalreading"),
    "seated_reading": ("readingafterseating", "seatedreading"),
    "dead_end_slip": ("deadendslip", "slipatdeadend", "deadendslippage", "deadenddrawin", "fixedendslip"),
    "broken_wires": ("brokenwires", "brokenwire", "wiresbroken", "wirebreaks", "noofbrokenwires"),
    "broken_strands": ("brokenstrands", "brokenstrand", "strandsbroken", "strandbreaks", "noofbrokenstrands"),
    "gauge": ("gaugereading", "gagereading", "gaugepressure", "gaugeforce", "pressure"),
    "gauge_unit": ("gaugeunit",),
    "date": ("date", "stressingdate", "datestressed"),
    "jack": ("jack", "jackno", "jackid"),
    "reel": ("reel", "reelno", "coil", "coilno"),
    "temperature": ("strandtemperature", "temperature"),
}
# The blank workbook's own columns, which hold nothing that was measured.
_OWN = (
    "no", "datumpressure", "targetpressure", "strokes", "targetelongation", "targetnetelongation",
    "min", "max", "thisstep", "tendontotal", "verdict", "shareoflockoffforce",
)  # fmt: skip
LENGTHS: tuple[ColumnRole, ...] = ("elongation", "datum_reading", "full_reading", "seated_reading")
BROKEN: tuple[ColumnRole, ...] = ("broken_wires", "broken_strands")
# What is read only with a row per reading.
_OF_ONE_READING: tuple[ColumnRole, ...] = ("step", "end", "found", *LENGTHS)
_REMARKS = re.compile(r"(?:site|field|crew|inspector'?s?)?(?:(?:remark|comment|note|observation)s?[/&]?)+")
_STEP = re.compile(r"(?:elongation)?step([0-9]{1,3})(left|right)?(?:elongation)?")
_ENDS: Mapping[str, End] = {"left": "left", "right": "right"}
_OF_TAPES = (None, "mm", "cm", "m", "in", "inch", "inches", "ft", '"', "left", "right")


class StepAndEnd(NamedTuple):
    """Steps count from 1. `end` is None for a whole step."""

    step: int
    end: End | None


class Columns:
    """Each column by its index. `steps` is empty unless the table has a column per step.

    Those that are headed by `shares` join the `steps`, or the `datums` of a pull, once they are matched.
    """

    def __init__(self) -> None:
        self.roles: dict[ColumnRole, int] = {}
        self.steps: dict[StepAndEnd, int] = {}
        self.shares: dict[int, NamedShare] = {}
        self.datums: dict[StepAndEnd, int] = {}
        self.remarks: list[int] = []
        self.repeated: list[int] = []
        self.not_found: list[str] = []

    def of(self, roles: Iterable[ColumnRole]) -> list[int]:
        """The columns of those roles that the table has."""
        return [self.roles[role] for role in roles if role in self.roles]

    @property
    def per_tendon(self) -> bool:
        """Whether a row is a whole tendon, and not one reading."""
        if self.steps or self.shares:
            return True
        return not self.of(("elongation", "full_reading")) and (
            "total" in self.roles or "seated_reading" not in self.roles
        )

    @property
    def by_step(self) -> list[int]:
        return [*self.steps.values(), *self.shares]

    @property
    def taken(self) -> set[int]:
        return {*self.roles.values(), *self.by_step, *self.remarks}

    @property
    def measured(self) -> set[int]:
        """Those that hold what a tape or a gauge showed, or what was counted."""
        return {*self.by_step, *self.of((*LENGTHS, *BROKEN, "found", "total", "gauge", "dead_end_slip"))}

    @property
    def hold_readings(self) -> bool:
        lengths = self.of(("elongation", "full_reading", "seated_reading", "total"))
        return "mark" in self.roles and bool(self.by_step or lengths)


def identify(
    headings: Sequence[Heading], named: Mapping[str, str | tuple[str, ...]], *, for_bed: bool = False
) -> Columns:
    """The project's own names first, then the usual ones for whatever is left."""
    columns = _named(headings, named)
    taken = columns.taken
    for index, heading in enumerate(headings):
        if index in taken:
            continue
        if _REMARKS.fullmatch(heading.name):
            columns.remarks.append(index)
        elif "steps" not in named and (match := _STEP.fullmatch(heading.name)):
            if columns.steps.setdefault(StepAndEnd(int(match[1]), _ENDS.get(match[2])), index) != index:
                columns.repeated.append(index)
        elif heading.unit in _OF_TAPES and (share := NamedShare.of(heading.text)):
            columns.shares[index] = share
        elif (role := _role_of(heading)) and role not in named:
            first = columns.roles.setdefault(role, index)
            if first != index:
                columns.repeated.append(index)
    if columns.steps or columns.of(("elongation", "full_reading")):
        # Beside other readings they are more likely limits, such as 95 % and 105 %.
        columns.shares.clear()
    stand_ins: tuple[ColumnRole, ...] = ("strand", "tendon") if for_bed else ("tendon", "strand")
    for stand_in in stand_ins:
        if "mark" not in columns.roles and stand_in in columns.roles:
            columns.roles["mark"] = columns.roles.pop(stand_in)
    return columns


def _named(headings: Sequence[Heading], named: Mapping[str, str | tuple[str, ...]]) -> Columns:
    columns = Columns()
    roles: Mapping[str, ColumnRole] = {role: role for role in USUAL}

    def find(written: str) -> int | None:
        wanted = Heading.of(written)
        # A translated heading goes by its English name, and by what is written.
        names = [(heading.name, Heading.of(heading.text[:300]).name) for heading in headings]
        alike = [index for index, both in enumerate(names) if wanted.name in both]
        if not alike:
            columns.not_found.append(written)
            return None
        first, *others = [index for index in alike if headings[index].unit == wanted.unit] or alike
        columns.repeated += others
        return first

    for key, written in named.items():
        if not isinstance(written, str):
            found = enumerate(map(find, written), 1)
            columns.steps = {StepAndEnd(number, None): index for number, index in found if index is not None}
        elif (index := find(written)) is None:
            continue
        elif key == "remarks":
            columns.remarks = [index]
        else:
            columns.roles[roles[key]] = index
    return columns


def drop_unused(columns: Columns, *, for_bed: bool, has_one_last_reading: bool) -> None:
    """Forget the columns that mean nothing in this table, so that they are reported as not read."""
    unused: list[ColumnRole] = list(_OF_ONE_READING) if columns.per_tendon else ["total"]
    if columns.shares and has_one_last_reading:
        unused.remove("seated_reading")
    unused += ["strand", "dead_end_slip", *BROKEN] if for_bed else ["temperature"]
    for role in unused:
        columns.roles.pop(role, None)


def own_columns(headings: Sequence[Heading], columns: Columns) -> set[int]:
    """Those that the blank workbook writes and that need no reading."""
    # Beside a gauge reading, "Gauge" is the instrument's number. Alone it may be the reading.
    names: tuple[str, ...] = (*_OWN, "gauge") if "gauge" in columns.roles else _OWN
    # On a site's own form, "Action" may be what was done about a tendon.
    if any(heading.name == "tendontotal" for heading in headings):
        names = (*names, "action")
    return {index for index, heading in enumerate(headings) if heading.name in names}


def is_known(name: str) -> bool:
    """Whether a heading of this name means anything to the reader."""
    usual = name in (*_OWN, "gauge", "gage", "action") or any(name in names for names in USUAL.values())
    return usual or bool(_REMARKS.fullmatch(name) or _STEP.fullmatch(name))


def _role_of(heading: Heading) -> ColumnRole | None:
    if heading.name in ("gauge", "gage") and heading.unit:
        return "gauge"
    return next((role for role, names in USUAL.items() if heading.name in names), None)
