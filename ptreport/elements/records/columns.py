"""Which column of a record holds what."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from typing import Literal, NamedTuple, get_args

from ptreport.elements.records.shares import END_WORDS, NamedShare, NoMatch, with_own_unit
from ptreport.mechanics.ends import End
from ptreport.reading.tabular import Heading

ColumnRole = Literal[
    "mark", "tendon", "step", "end", "elongation", "found", "total", "target_force", "datum_reading",
    "full_reading", "seated_reading", "gauge", "gauge_unit", "date", "jack", "reel", "temperature",
    "strand", "dead_end_slip", "broken_wires", "broken_strands", "number", "pour", "calculated",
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
    "dead_end_slip": (
        "deadendslip", "slipatdeadend", "slipatthedeadend", "deadendslippage", "deadenddrawin",
        "deadendseating", "deadendwedgeslip", "fixedendslip",
    ),
    "broken_wires": ("brokenwires", "brokenwire", "wiresbroken", "wirebreaks", "noofbrokenwires"),
    "broken_strands": ("brokenstrands", "brokenstrand", "strandsbroken", "strandbreaks", "noofbrokenstrands"),
    "gauge": ("gaugereading", "gagereading", "gaugepressure", "gaugeforce", "pressure"),
    "gauge_unit": ("gaugeunit",),
    "date": ("date", "stressingdate", "datestressed"),
    "jack": ("jack", "jackno", "jackid"),
    "reel": ("reel", "reelno", "coil", "coilno"),
    "temperature": ("strandtemperature", "temperature"),
}  # fmt: skip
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
_STRAND = re.compile(r"(?:elongation)?strand(?:no)?([0-9]{1,3})(?:elongation)?")
# The heading of a column whose cells are shares, such as "Load (%)" or "% of Pj".
_OF_SHARES = re.compile(
    r"(?:share|load|(?:jack(?:ing)?)?force)?%(?:(?:of)?(?:pj|pjack|load|(?:jack(?:ing)?)?force))?"
)
# A share above this may be a limit on the elongation.
_NEAR_FULL = 0.84
_OF_TAPES = (None, "mm", "cm", "m", "in", "inch", "inches", "ft", '"')


class StepAndEnd(NamedTuple):
    """Steps count from 1. `end` is None for a whole step."""

    step: int
    end: End | None


class Columns:
    """Each column by its index. `steps` is empty unless the table has a column per step.

    Those that are headed by `shares` join the `steps`, or the `datums` of a pull, once they are matched.
    Their readings `run_on` from the start of the pull. With a row for each end they are matched `by_end`.
    `strands` has a column for each strand's elongation. A value in one that is `unmatched` is a fault.
    """

    def __init__(self) -> None:
        self.roles: dict[ColumnRole, int] = {}
        self.steps: dict[StepAndEnd, int] = {}
        self.shares: dict[int, NamedShare] = {}
        self.datums: dict[StepAndEnd, int] = {}
        self.run_on = False
        self.by_end: dict[End, Columns] = {}
        self.strands: dict[int, int] = {}
        self.unmatched: dict[int, NoMatch] = {}
        self.remarks: list[int] = []
        self.repeated: list[int] = []
        self.not_found: list[str] = []

    def of(self, roles: Iterable[ColumnRole]) -> list[int]:
        """The columns of those roles that the table has."""
        return [self.roles[role] for role in roles if role in self.roles]

    def of_strand(self, number: int) -> "Columns":
        """With that strand's column as the elongation."""
        columns = copy(self)
        columns.roles = {**self.roles, "elongation": self.strands[number]}
        return columns

    @property
    def per_tendon(self) -> bool:
        """Whether a row is a whole tendon, and not one reading."""
        if self.steps or self.shares:
            return True
        if self.strands:
            return False
        return not self.of(("elongation", "full_reading")) and (
            "total" in self.roles or "seated_reading" not in self.roles
        )

    @property
    def by_step(self) -> list[int]:
        """Those of elongations that have no role."""
        return [*self.steps.values(), *self.shares, *self.strands.values()]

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
    columns = named_columns(headings, named)
    taken, twins = columns.taken, []
    for index, heading in enumerate(headings):
        if index in taken:
            continue
        if _REMARKS.fullmatch(heading.name):
            columns.remarks.append(index)
        elif "steps" not in named and (share := _share_of(heading)):
            columns.shares[index] = share
        elif "steps" not in named and (match := _STEP.fullmatch(heading.name)):
            if columns.steps.setdefault(StepAndEnd(int(match[1]), END_WORDS.get(match[2])), index) != index:
                columns.repeated.append(index)
        elif match := _STRAND.fullmatch(heading.name):
            if columns.strands.setdefault(int(match[1]), index) != index:
                twins.append(index)
        elif (role := _role_of(heading)) and role not in named:
            first = columns.roles.setdefault(role, index)
            if first != index:
                columns.repeated.append(index)
    _settle_elongations(columns)
    columns.repeated += twins if columns.strands else []
    stand_ins: tuple[ColumnRole, ...] = ("strand", "tendon") if for_bed else ("tendon", "strand")
    for stand_in in stand_ins:
        if "mark" not in columns.roles and stand_in in columns.roles:
            columns.roles["mark"] = columns.roles.pop(stand_in)
    return columns


def _settle_elongations(columns: Columns) -> None:
    """Where columns of several kinds could hold them."""
    on_the_way = [share.value < _NEAR_FULL for share in columns.shares.values()]
    has_others = columns.steps or columns.of(("step", "elongation", "datum_reading"))
    if on_the_way and all(on_the_way) and "full_reading" in columns.roles and not has_others:
        columns.shares[columns.roles.pop("full_reading")] = NamedShare(1.0)
    if columns.steps or columns.of(("elongation", "full_reading")):
        # Beside other readings they are more likely limits, such as 95 % and 105 %.
        columns.shares.clear()
    if columns.steps or columns.shares or columns.of((*LENGTHS, "total")):
        columns.strands.clear()


def named_columns(headings: Sequence[Heading], named: Mapping[str, str | tuple[str, ...]]) -> Columns:
    columns = Columns()
    roles: Mapping[str, ColumnRole] = {role: role for role in get_args(ColumnRole)}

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
            columns.run_on = all(NamedShare.of(heading) for heading in written)
        elif (index := find(written)) is None:
            continue
        elif key == "remarks":
            columns.remarks = [index]
        else:
            columns.roles[roles[key]] = index
    return columns


def drop_unused(columns: Columns, *, for_bed: bool, kept: Collection[ColumnRole]) -> None:
    """Forget the columns that mean nothing in this table, so that they are reported as not read."""
    unused: list[ColumnRole] = list(_OF_ONE_READING) if columns.per_tendon else ["total"]
    unused += ["strand", "dead_end_slip", *BROKEN] if for_bed else ["temperature"]
    for role in set(unused).difference(kept):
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
    return usual or bool(_REMARKS.fullmatch(name) or _STEP.fullmatch(name) or _STRAND.fullmatch(name))


def column_of_shares(headings: Sequence[Heading]) -> int | None:
    """The one whose cells are shares of the force."""
    names = (heading.name + (heading.unit or "").replace(" ", "").lower() for heading in headings)
    return next((index for index, name in enumerate(names) if _OF_SHARES.fullmatch(name)), None)


def _share_of(heading: Heading) -> NamedShare | None:
    share = NamedShare.of(heading.text)
    return share if share and with_own_unit(heading).unit in _OF_TAPES else None


def _role_of(heading: Heading) -> ColumnRole | None:
    if heading.name in ("gauge", "gage") and heading.unit:
        return "gauge"
    return next((role for role, names in USUAL.items() if heading.name in names), None)
