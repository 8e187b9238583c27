"""The table in a file of points: its columns, and the rows of each tendon."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.core.words import Message
from ptreport.elements.tendons.path_model import PointsFile
from ptreport.reading.cells import HEADER_ROWS, Row, Sheet, file_refusal
from ptreport.reading.files import InputFile
from ptreport.reading.merged import merged_numbers
from ptreport.reading.table_warnings import abridged, formatting_warnings, unread_columns, unread_row
from ptreport.reading.tabular import HeadedRows, Heading, Numbers, only_table, read_sheets
from ptreport.reading.vocabulary import DecimalMark

NUMERIC = ("x", "y", "z", "radius")
_WANTED = (
    "x and z, and y if the tendon has one, once each and with their unit as in x (m);"
    " or give the file's own headings under 'columns'"
)


def _axis(letter: str) -> tuple[str, ...]:
    return letter, f"position{letter}", f"{letter}coordinate", f"{letter}coord"


def _named(*nouns: str) -> tuple[str, ...]:
    return tuple(
        noun + suffix for noun in nouns for suffix in ("", "name", "id", "no", "nr", "number", "mark")
    )


# The headings of each column. Those of a later group count only where the file has none of an earlier one.
_HEADINGS: Mapping[str, Sequence[Sequence[str]]] = {
    "x": (_axis("x"), ("xglobal", "globalx"), ("easting", "east"), ("station", "chainage")),
    "y": (_axis("y"), ("yglobal", "globaly"), ("northing", "north")),
    "z": (_axis("z"), ("zglobal", "globalz"), ("level", "elevation", "height")),
    "radius": (("r", "radius"), ("cornerradius", "filletradius", "bendradius")),
    "tendon": (_named("tendon"), _named("cable")),
    "point": (_named("point"), ("no", "nr", "number")),
    "duct": (("duct",),),
}
# These name a tendon in some files, and a point in others.
_PERHAPS_TENDON = ("name", "id", "mark")


class PointsTable(NamedTuple):
    """`columns` has the index of each that is read. `tendons` has their rows by name, or all under ''."""

    table: HeadedRows
    columns: Mapping[str, int]
    tendons: Mapping[str, Sequence[Row]]
    numbers: Numbers
    warnings: Sequence[Problem]


def points_table(source: PointsFile) -> PointsTable:
    """The designs that share a file share one reading of it."""
    return _read(source.file, source.sheet, tuple(source.columns.items()), source.ignore, source.decimal)


def point_number(row: Row, column: int) -> int | None:
    """Such as 12 of 12 or P12."""
    match = re.fullmatch(r"(?:p|pt)?[ .-]?([0-9]{1,9})(?:[.,]0+)?", row.cell(column).text, re.IGNORECASE)
    return int(match[1]) if match else None


@lru_cache(maxsize=4)
def _read(
    file: InputFile,
    sheet_name: str | None,
    mapped: tuple[tuple[str, str], ...],
    ignored: tuple[str, ...],
    decimal: DecimalMark | None,
) -> PointsTable:
    warnings: list[Problem] = []
    sheets = read_sheets(file, sheet_name, warnings)
    _refuse_unknown_headings(file, sheets, [*(text for _, text in mapped), *ignored])

    def fits(headings: list[Heading]) -> bool:
        found = _candidates(headings, dict(mapped), ignored)
        return len(found["x"]) == len(found["z"]) == 1 and len(found["y"]) <= 1

    table, passed_over = only_table(file, sheets, fits, _WANTED)
    columns = _columns(table, dict(mapped), ignored)
    numeric = [columns[key] for key in NUMERIC if key in columns]
    if merged := list(merged_numbers(table, table.rows, numbers=numeric, keys=numeric)):
        raise InputError(merged[: limits.PROBLEMS // 10])
    tendons = _by_tendon(table, columns.get("tendon"), numeric)
    entries = sorted((row for rows in tendons.values() for row in rows), key=lambda row: row.number)
    if "point" in columns and any(point_number(row, columns["point"]) is None for row in entries):
        del columns["point"]
    known = [*columns.values(), *(i for text in ignored for i in _headed(table.headings, text))]
    remedy = Message("say what it holds under 'columns', or list its heading under 'ignore'")
    warnings += passed_over
    warnings += unread_columns(table, entries, known, remedy)
    warnings += abridged(_rows_without_points(table, entries, columns.get("tendon"), tendons))
    warnings += abridged(_lone_points(table, columns.get("tendon"), tendons))
    warnings += formatting_warnings(table, entries, list(columns.values()))
    numbers = Numbers(table.sheet, (row.cell(column) for row in entries for column in numeric), decimal)
    return PointsTable(table, columns, tendons, numbers, warnings)


def _headed(headings: Sequence[Heading], text: str) -> list[int]:
    """The columns that have this heading. Unit and letter case count only where the name leaves a doubt."""
    wanted = Heading.of(text)
    found = [index for index, heading in enumerate(headings) if heading.text and heading.name == wanted.name]
    found = [index for index in found if headings[index].unit == wanted.unit] or found
    return [index for index in found if headings[index].text[0] == text[0]] or found


def _refuse_unknown_headings(file: InputFile, sheets: Sequence[Sheet], texts: Sequence[str]) -> None:
    top = [cell.text for sheet in sheets for row in sheet.rows[:HEADER_ROWS] for cell in row.cells]
    words = [Heading.of(text[:300]) for text in top if text[:1].isalpha()] if texts else []
    for text in texts:
        if not _headed(words, text) and text not in top:
            remedy = suggest(text, [word.text for word in words], "give it as the file has it")
            raise file_refusal(file, f"no column is headed {quoted(text)}", remedy)


def _candidates(
    headings: Sequence[Heading], mapped: Mapping[str, str], ignored: Sequence[str]
) -> dict[str, list[int]]:
    taken = {index for text in (*mapped.values(), *ignored) for index in _headed(headings, text)}
    free = [(index, heading.name) for index, heading in enumerate(headings) if index not in taken]
    found = {}
    for key, groups in _HEADINGS.items():
        by_group = ([index for index, name in free if name in group] for group in groups)
        found[key] = _headed(headings, mapped[key]) if key in mapped else next(filter(None, by_group), [])
    if not found["tendon"] and "tendon" not in mapped:
        found["name"] = [index for index, name in free if name in _PERHAPS_TENDON]
    return found


def _columns(table: HeadedRows, mapped: Mapping[str, str], ignored: Sequence[str]) -> dict[str, int]:
    found = _candidates(table.headings, mapped, ignored)
    for index in found.pop("name", ()):
        # A tendon has several points, so its name repeats.
        names = [row.cell(index).text for row in table.rows]
        if all(names) and 2 * len(set(names)) <= len(names):
            found["tendon"].append(index)

    def refusal(column: int | None, what: str, remedy: str) -> InputError:
        title = "" if column is None else table.title(column)
        return InputError([table.sheet.problem(table.header.number, column, title, what, remedy)])

    for key in mapped:
        if not found[key]:
            raise refusal(None, f"no column is headed {quoted(mapped[key])}", "give it as this row has it")
    for key in ("radius", "tendon"):
        if len(found[key]) > 1:
            raise refusal(found[key][1], f"is a second column for the {key}", "name one under 'columns'")
    columns = {key: indices[0] for key, indices in found.items() if indices}
    for column in columns.values():
        if len(keys := [key for key in columns if columns[key] == column]) > 1:
            raise refusal(column, f"is named for both {keys[0]} and {keys[1]}", "correct 'columns'")
    return columns


def _by_tendon(table: HeadedRows, column: int | None, numeric: Sequence[int]) -> dict[str, list[Row]]:
    """A name holds until the next one, so it may be merged, or stand on a row of its own."""
    if column is None or not any(row.cell(column).text for row in table.rows):
        return {"": table.rows}
    tendons: dict[str, list[Row]] = {}
    name = ""
    for row in table.rows:
        name = row.cell(column).text or name
        if not any(row.cell(index).text for index in numeric):
            continue
        if not name:
            remedy = "give the name of the tendon that this point belongs to"
            raise InputError(
                [table.sheet.problem(row.number, column, table.title(column), "is empty", remedy)]
            )
        tendons.setdefault(name, []).append(row)
    return tendons


def _rows_without_points(
    table: HeadedRows, entries: Sequence[Row], column: int | None, tendons: Mapping[str, object]
) -> Iterator[Problem]:
    read = {row.number for row in entries}
    for row in table.rows:
        is_title = row.cell(column).text in tendons and sum(bool(cell.text) for cell in row.cells) == 1
        if row.number not in read and not is_title:
            yield unread_row(table.sheet, row, Message("give its coordinates if it is a point, or delete it"))


def _lone_points(
    table: HeadedRows, column: int | None, tendons: Mapping[str, Sequence[Row]]
) -> Iterator[Problem]:
    """A name that is mistyped in a tendon's first or last row would shorten that tendon."""
    for name, rows in tendons.items():
        if len(rows) == 1 and column is not None:
            what = Message("{name} has only this point, which is not read", name=quoted(name))
            yield table.sheet.notice(
                rows[0].number, column, table.title(column), what, Message("check the name")
            )
