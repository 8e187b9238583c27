"""Which column of a record holds what."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ptreport.reading.tabular import Heading

# Headings without case, spacing or punctuation.
USUAL = {
    "mark": ("mark", "tendonmark", "strandmark"),
    "tendon": ("tendon", "design", "bed", "tendonno", "tendonid", "strand"),
    "step": ("step", "stepno", "stage"),
    "end": ("end", "jackingend", "stressingend"),
    "elongation": ("elongation", "measuredelongation", "measured", "extension"),
    "found": ("found",),
    "total": ("total", "totalelongation"),
    "target_force": ("targetforce",),
    "datum_reading": ("readingatdatum", "datumreading", "readingatinitialforce"),
    "full_reading": ("readingatfullforce", "fullreading", "finalreading"),
    "seated_reading": ("readingafterseating", "seatedreading"),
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
    "min", "max", "thisstep", "tendontotal", "verdict",
)  # fmt: skip
# What is read only with a row per reading.
_OF_ONE_READING = ("step", "end", "elongation", "found", "datum_reading", "full_reading", "seated_reading")
_REMARKS = re.compile(r"(?:site|field|crew|inspector'?s?)?(?:(?:remark|comment|note|observation)s?[/&]?)+")
_STEP = re.compile(r"(?:elongation)?step([0-9]{1,3})(left|right)?(?:elongation)?")

StepKey = tuple[int, str | None]


@dataclass
class Columns:
    """`steps` has the column of each (step, end) where there is a column per step."""

    roles: dict[str, int] = field(default_factory=dict)
    steps: dict[StepKey, int] = field(default_factory=dict)
    remarks: list[int] = field(default_factory=list)
    repeated: list[int] = field(default_factory=list)
    not_found: list[str] = field(default_factory=list)

    @property
    def per_tendon(self) -> bool:
        """Whether a row is a whole tendon, and not one reading."""
        return bool(self.steps) or not {"elongation", "full_reading"} & set(self.roles)

    @property
    def taken(self) -> set[int]:
        return {*self.roles.values(), *self.steps.values(), *self.remarks}

    @property
    def hold_readings(self) -> bool:
        return "mark" in self.roles and bool(
            self.steps or {"elongation", "full_reading", "total"} & set(self.roles)
        )


def identify(headings: Sequence[Heading], named: Mapping[str, str | tuple[str, ...]]) -> Columns:
    """The project's own names first, then the usual ones for whatever is left."""
    columns = Columns()

    def find(written: str) -> list[int]:
        wanted = Heading.of(written)
        found = [i for i, h in enumerate(headings) if h.name == wanted.name]
        exact = [i for i in found if headings[i].unit == wanted.unit]
        columns.not_found += [written] * (not found)
        columns.repeated += (exact or found)[1:]
        return (exact or found)[:1]

    for role, written in named.items():
        if isinstance(written, str) and role == "remarks":
            columns.remarks = find(written)
        elif isinstance(written, str):
            columns.roles |= dict.fromkeys([role], *found) if (found := find(written)) else {}
        else:
            columns.steps = {(number, None): i for number, name in enumerate(written, 1) for i in find(name)}
    taken = columns.taken
    for index, heading in enumerate(headings):
        if index in taken:
            continue
        if _REMARKS.fullmatch(heading.name):
            columns.remarks.append(index)
        elif "steps" not in named and (match := _STEP.fullmatch(heading.name)):
            if columns.steps.setdefault((int(match[1]), match[2]), index) != index:
                columns.repeated.append(index)
        elif (
            (usual := _role_of(heading))
            and usual not in named
            and columns.roles.setdefault(usual, index) != index
        ):
            columns.repeated.append(index)
    if "mark" not in columns.roles and "tendon" in columns.roles:
        columns.roles["mark"] = columns.roles.pop("tendon")
    return columns


def drop_unused(columns: Columns, *, for_bed: bool) -> None:
    """Forget the columns that mean nothing in this table, so that they are reported as not read."""
    unused = list(_OF_ONE_READING) if columns.per_tendon else ["total"]
    if not for_bed:
        unused.append("temperature")
    for role in unused:
        columns.roles.pop(role, None)


def own_columns(headings: Sequence[Heading], columns: Columns) -> set[int]:
    """Those that the blank workbook writes and that need no reading."""
    # Beside a gauge reading, "Gauge" is the instrument's number. Alone it may be the reading.
    names = (*_OWN, "gauge") if "gauge" in columns.roles else _OWN
    return {index for index, heading in enumerate(headings) if heading.name in names}


def _role_of(heading: Heading) -> str | None:
    if heading.name in ("gauge", "gage") and heading.unit:
        return "gauge"
    return next((role for role, names in USUAL.items() if heading.name in names), None)
