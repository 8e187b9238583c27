"""The columns of an inspector's report on a floor: a running number, the plain mark, the ends, the total."""

import re
from collections.abc import Mapping, Sequence

from ptreport.elements.records.columns import ColumnRole, Columns, StepAndEnd, identify, named_columns
from ptreport.elements.records.model import FLOOR_COLUMNS
from ptreport.reading.tabular import Heading

_ELONGATION = r"(?:elongation|elong|elon|extension|ext)"
_MEASURED = r"(?:measured|meas|actual|field)"
_CALCULATED = r"(?:calculated|calc'?d?|theoretical|theor?|required|req'?d|expected|target|design)"
_NUMBER = r"(?:no|nr|num|number|n[°º])"
_ROLES: Mapping[ColumnRole, re.Pattern[str]] = {
    "mark": re.compile(rf"(?:tendon|cable|bundle|piece)?(?:mark|mk)(?:{_NUMBER}|id)?"),
    "number": re.compile(rf"(?:tendon|cable|item|running|seq)(?:{_NUMBER}|id)?|{_NUMBER}|id"),
    "pour": re.compile(rf"(?:pour|placement){_NUMBER}?"),
    "calculated": re.compile(rf"(?!design$){_CALCULATED}(?:total)?{_ELONGATION}?|{_ELONGATION}{_CALCULATED}"),
    "total": re.compile(
        rf"{_MEASURED}?(?:total|sum){_MEASURED}?{_ELONGATION}?|{_MEASURED}{_ELONGATION}?"
        rf"|{_ELONGATION}(?:{_MEASURED}|total)"
    ),
}
_ORDINALS = {"1st": 1, "first": 1, "a": 1, "2nd": 2, "second": 2, "b": 2, "3rd": 3, "third": 3, "c": 3}
_OF_TAPE = rf"{_MEASURED}?{_ELONGATION}?"
_END = re.compile(
    rf"{_OF_TAPE}(?:(?:end|pull|side){_NUMBER}?([1-9abc])|(1st|2nd|3rd|first|second|third)(?:end|pull)){_OF_TAPE}"
)
# They hold nothing that was measured, or follow from what was.
_NEEDLESS = re.compile(
    rf"colou?r(?:code)?|(?:min|max)(?:imum)?{_ELONGATION}?|[-+]?[0-9]{{1,2}}%"
    r"|%?(?:dev|deviation|diff|difference|variance)%?"
)
_OF_READINGS: tuple[ColumnRole, ...] = ("step", "strand", "datum_reading", "full_reading", "seated_reading")


def general_columns(named: Mapping[str, str | tuple[str, ...]]) -> dict[str, str | tuple[str, ...]]:
    """Those of the project's headings that any record may have."""
    return {key: written for key, written in named.items() if key not in FLOOR_COLUMNS}


def report_columns(headings: Sequence[Heading], named: Mapping[str, str | tuple[str, ...]]) -> Columns | None:
    """The ends stand under `steps`, counted along the row. None for a table of another form."""
    own = {key: named[key] for key in ("mark", "number", "pour", "calculated", "total") if key in named}
    found = named_columns(headings, own | ({"steps": named["ends"]} if "ends" in named else {}))
    spoken_for = named_columns(headings, general_columns(named)).taken | found.taken
    # Of several headings for the number or the mark, one can stand in for the other.
    numbers = []
    for index, heading in enumerate(headings):
        role, end = _role_of(heading), _end_of(heading)
        if index in spoken_for or role in named or (end and "ends" in named):
            continue
        if role == "number":
            numbers.append(index)
        elif (role and found.roles.setdefault(role, index) != index) or (
            end and found.steps.setdefault(StepAndEnd(end, None), index) != index
        ):
            found.repeated.append(index)
    if "mark" not in found.roles and numbers:
        found.roles["mark"] = numbers.pop()
    if numbers:
        found.roles["number"] = numbers[-1]
    claimed = {*found.taken, *found.repeated, *numbers}
    rest = [Heading("", None, "") if index in claimed else heading for index, heading in enumerate(headings)]
    usual = identify(rest, {key: each for key, each in general_columns(named).items() if key not in own})
    by_reading = usual.of(_OF_READINGS) or ("end" in usual.roles and "total" not in found.roles)
    if not found.steps and (usual.by_step or by_reading):
        return None
    return _joined(found, usual)


def needless_columns(headings: Sequence[Heading]) -> set[int]:
    return {index for index, heading in enumerate(headings) if _NEEDLESS.fullmatch(heading.name)}


def _joined(found: Columns, usual: Columns) -> Columns | None:
    if "elongation" in usual.roles:
        found.roles.setdefault("total", usual.roles["elongation"])
    unused = (*_OF_READINGS, "mark", "tendon", "end", "elongation", "found", "temperature")
    found.roles |= {role: index for role, index in usual.roles.items() if role not in unused}
    found.remarks = usual.remarks
    found.repeated += usual.repeated
    found.not_found += usual.not_found
    return found if found.hold_readings else None


def _role_of(heading: Heading) -> ColumnRole | None:
    if heading.text == "#":
        return "number"
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(heading.name)), None)


def _end_of(heading: Heading) -> int | None:
    if (match := _END.fullmatch(heading.name)) is None:
        return None
    written = match[1] or match[2]
    return _ORDINALS.get(written) or int(written)
