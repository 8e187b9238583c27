"""A tendon's 3D points from a CSV or XLSX export."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from ptreport.core import limits
from ptreport.core.errors import InputError, Place, Problem, quoted, suggest
from ptreport.core.units import UNITS, QuantityError, to_si
from ptreport.core.words import Message
from ptreport.elements.tendons.given_points import KEY, GivenPoints
from ptreport.elements.tendons.model import folded
from ptreport.elements.tendons.path_model import MAX_POINTS, PointsFile
from ptreport.elements.tendons.points_table import NUMERIC, PointsTable, point_number, points_table
from ptreport.reading.cells import Cell, Row
from ptreport.reading.tabular import UnstatedConvention
from ptreport.rules.judge import Judge

_MOST_NAMES = 12
# Stations of 100 ft and of 1000 m, told apart by their digits. Others, such as those of 20 m, are refused.
_STATION = re.compile(r"([0-9]{1,6})\+([0-9]{2,3})(?:[.,]([0-9]{1,9}))?")
_STATION_UNITS = {2: "ft", 3: "m"}


def read_points(source: PointsFile, ducts: Sequence[str], judge: Judge) -> GivenPoints:
    """Those of the design that is being judged."""
    found = points_table(source)
    sheet, rows = found.table.sheet, _own_rows(found, source, judge)
    if not 2 <= len(rows) <= MAX_POINTS:
        what, line = f"there are {len(rows)} points", rows[0].number if rows else 1
        raise InputError([sheet.problem(line, 0, "", what, f"give 2 to {MAX_POINTS}")])
    judge.findings.warnings += [each for each in found.warnings if each not in judge.findings.warnings]
    _check_order(found, rows, judge)
    _warn_if_overruled(found, source.unit, judge)
    problems: list[Problem] = []
    xs, ys, zs, radii = (
        _lengths(found, rows, key, source.unit, problems) for key in ("x", "y", "z", "radius")
    )
    # A duct holds until the next one, so a merged one needs no filling down.
    column = found.columns.get("duct")
    changes = {index: duct for index, row in enumerate(rows) if (duct := row.cell(column).text)}
    problems += (
        sheet.problem(
            rows[i].number, column, "duct", f"there is no duct {quoted(duct)}", suggest(duct, ducts)
        )
        for i, duct in changes.items()
        if duct not in ducts
    )
    if problems:
        raise InputError(problems[: limits.PROBLEMS // 10])
    return GivenPoints(
        points=[(x or 0.0, y or 0.0, z or 0.0) for x, y, z in zip(xs, ys, zs, strict=True)],
        radii=radii if any(radius is not None for radius in radii) else (),
        ducts=changes,
        places=[Place(sheet.file, row.number, 1) for row in rows],
    )


def _own_rows(found: PointsTable, source: PointsFile, judge: Judge) -> Sequence[Row]:
    names, wanted = list(found.tendons), source.tendon or str(judge.path[-1])
    key, file = (*KEY, "tendon") if source.tendon else KEY, quoted(source.file.name)
    if source.tendon and names == [""]:
        remedy = "delete it, or give that column's heading under 'columns'"
        raise judge.refuse(key, f"no column of {file} names a tendon", remedy)
    matches = [name for name in names if folded(name) == folded(wanted)]
    if len(matches) > 1:
        what = f"{file} has both {quoted(matches[0])} and {quoted(matches[1])}"
        raise judge.refuse(key, what, "spell them alike if they are one tendon, and else rename one")
    if matches or not names:
        return found.tendons[matches[0]] if matches else ()
    if len(names) == 1 and not source.tendon:
        if names[0]:
            judge.default((*KEY, "tendon"), Message("{name}, the only one in the file", name=names[0]))
        return found.tendons[names[0]]
    listed = ", ".join(map(quoted, names[:_MOST_NAMES])) + (" and others" if len(names) > _MOST_NAMES else "")
    remedy = "give one of those" if source.tendon else "name one with the key 'tendon', beside 'file'"
    raise judge.refuse(key, f"{file} has no tendon {quoted(wanted)}, only {listed}", remedy)


def _check_order(found: PointsTable, rows: Sequence[Row], judge: Judge) -> None:
    """Two tendons of one name, or of none, must not become one path."""
    table, column = found.table, found.columns.get("point")
    apart = "give each tendon its own name, in a column headed tendon"
    if column is None:
        for before, row in pairwise(rows if len(found.tendons) > 1 else ()):
            if _is_parted(found, before, row):
                what = f"this tendon's points start again, after they ended in row {before.number}"
                raise InputError(
                    [table.sheet.problem(row.number, None, "", what, f"join its rows, or {apart}")]
                )
        return
    numbers = [point_number(row, column) or 0 for row in rows]
    seen: dict[int, int] = {}
    for number, row in zip(numbers, rows, strict=True):
        if seen.setdefault(number, row.number) != row.number:
            what = f"point {number} is in row {seen[number]} too"
            remedy = f"number the points anew, or {apart}"
            raise InputError([table.sheet.problem(row.number, column, table.title(column), what, remedy)])
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        unsorted = Message("the numbers are not in order, and the points are taken as the rows stand")
        warning = table.sheet.notice(
            rows[0].number, column, table.title(column), unsorted, Message("sort the rows along the tendon")
        )
        judge.findings.warnings.append(warning)


def _is_parted(found: PointsTable, before: Row, row: Row) -> bool:
    """Whether another tendon's name stands between two rows."""
    rows, column = found.table.rows, found.columns["tendon"]
    first, last = (bisect_left(rows, each.number, key=lambda other: other.number) for each in (before, row))
    return any(between.cell(column).text in found.tendons for between in rows[first + 1 : last])


def _warn_if_overruled(found: PointsTable, unit: str | None, judge: Judge) -> None:
    own = [found.table.headings[column].unit for key, column in found.columns.items() if key in NUMERIC]
    if unit and all(own) and UNITS.get(unit) not in [UNITS.get(each or "") for each in own]:
        what = Message("is not used, since the file gives every column another unit")
        judge.warn((*KEY, "unit"), what, Message("delete it, or correct the file’s headings"))


def _lengths(
    found: PointsTable, rows: Sequence[Row], key: str, unit: str | None, problems: list[Problem]
) -> list[float | None]:
    """One column's. They are None where the file has no such column, and for a blank radius."""
    lengths: list[float | None] = [None] * len(rows)
    if (column := found.columns.get(key)) is None:
        return lengths
    heading = found.table.headings[column]
    for index, row in enumerate(rows):
        if key == "radius" and row.cell(column).is_blank:
            continue
        try:
            lengths[index] = _length(found, row.cell(column), key, heading.unit or unit)
        except QuantityError as error:
            problems.append(
                found.table.sheet.problem(row.number, column, heading.text, error.what, error.remedy)
            )
            if isinstance(error, UnstatedConvention):
                break
    return lengths


def _length(found: PointsTable, cell: Cell, key: str, unit: str | None) -> float:
    if not cell.text:
        raise QuantityError("is empty", f"give the point's {key}, with 0 for zero")
    if key == "x" and (station := _STATION.fullmatch(cell.text)):
        if unit is None or unit != _STATION_UNITS[len(station[2])]:
            what = f"the station {quoted(cell.text)} is neither 12+34 in ft nor 1+234 in m"
            raise QuantityError(what, "check the unit, or write the distance as a plain number")
        return to_si(float(f"{station[1]}{station[2]}.{station[3] or 0}"), unit, "length")
    return found.numbers.quantity(cell, unit, "length")
