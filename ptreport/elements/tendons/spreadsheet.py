"""Tendon designs from a spreadsheet: each row becomes an entry of `tendons`, placed at its cells."""

import re
from collections.abc import Iterator

from ptreport.core import limits
from ptreport.core.errors import InputError, KeyPath, Problem, quoted, suggest
from ptreport.core.units import QuantityError
from ptreport.core.words import Message
from ptreport.reading import tree
from ptreport.reading.cell_values import PLAIN_FOOTER, cell_value, is_numeric, key_schema
from ptreport.reading.cells import Row, Sheet
from ptreport.reading.files import FileError, Files
from ptreport.reading.merged import filled_down, merged_numbers
from ptreport.reading.scalars import Schema
from ptreport.reading.table_warnings import abridged, formatting_warnings, unread_columns, unread_row
from ptreport.reading.tabular import HeadedRows, Heading, Numbers, is_summary, only_table, read_sheets

_REMARKS = ("remark", "note", "comment")
# A cell that gives one of these replaces a default that gives the other.
_ALTERNATIVES = {
    "force": "stress",
    "stress": "force",
    "marks": "quantity",
    "quantity": "marks",
    "right_force": "right_stress",
    "right_stress": "right_force",
}


def expand_tendon_tables(
    root: tree.Mapping, files: Files, problems: list[Problem], warnings: list[Problem]
) -> None:
    """Tables that are described wrongly are passed over here; the schema reports them."""
    tables = root["tendon_tables"]
    if "tendons" not in root:
        root.put("tendons", tree.Mapping(), root.spots["tendon_tables"])
    if not isinstance(tables, list) or not isinstance(root["tendons"], tree.Mapping):
        return
    suffixes = tuple(key_schema(("tendon_tables", 0, "file"))["x-suffixes"])
    for table in tables[:20]:
        if not isinstance(table, tree.Mapping) or not isinstance(table.get("file"), str):
            continue
        try:
            file = files.open(table["file"].strip(), table.spots["file"][0], suffixes)
            name = table.get("sheet")
            sheets = read_sheets(file, name if isinstance(name, str) else None, warnings)
            found, passed_over = only_table(
                file, sheets, lambda row: any(h.name == "id" for h in row), "id and the keys of a tendon"
            )
            warnings += passed_over
            _add_rows(root["tendons"], table, found, problems, warnings)
        except FileError:
            continue
        except InputError as error:
            problems += error.problems


def _add_rows(
    tendons: tree.Mapping,
    table: tree.Mapping,
    found: HeadedRows,
    problems: list[Problem],
    warnings: list[Problem],
) -> None:
    sheet, header, headings, _ = found
    id_column = next(index for index, heading in enumerate(headings) if heading.name == "id")
    columns = _columns(sheet, headings, id_column, header.number)
    numeric = [index for index, (_, schema) in columns.items() if is_numeric(schema)]
    filled = filled_down(found, set(columns) - set(numeric))
    rows = [row for row in filled.rows if not _is_footer(row.cell(id_column).text)]
    if merged := list(merged_numbers(found, rows, numbers=numeric, keys=[id_column])):
        raise InputError(merged[: limits.PROBLEMS])
    warnings += _warnings(found, rows, id_column, [id_column, *columns])
    decimal = table.get("decimal") if table.get("decimal") in ("point", "comma") else None
    numbers = Numbers(sheet, (row.cell(index) for row in rows for index in numeric), decimal)
    defaults = table["defaults"] if isinstance(table.get("defaults"), tree.Mapping) else tree.Mapping()
    for row in rows:
        name, tendon = row.cell(id_column).text, defaults
        if not name or name in tendons:
            what = f"{quoted(name)} is given twice" if name else "the id is missing"
            problems.append(sheet.problem(row.number, id_column, "id", what, "give each design its own id"))
            continue
        for index, (path, schema) in columns.items():
            if not (cell := row.cell(index)).text:
                continue
            spot, heading = (sheet.file, row.number, index + 1), headings[index]
            try:
                tendon = tree.with_value(tendon, path, cell_value(cell, heading, schema, numbers, spot), spot)
                parent, other = tree.look_up(tendon, path[:-1]), _ALTERNATIVES.get(str(path[-1]), "")
                if other in parent and parent.spots[other][0] != sheet.file:
                    del parent[other]
            except QuantityError as error:
                problems.append(sheet.problem(row.number, index, heading.text, error.what, error.remedy))
            except IndexError:
                what, remedy = ("a position before this one is empty", "fill the positions in order from 0")
                problems.append(sheet.problem(row.number, index, heading.text, what, remedy))
        tendons.put(name, tendon, (sheet.file, row.number, id_column + 1))


def _is_footer(name: str) -> bool:
    return is_summary(name) and not any(c.isdigit() for c in name)


def _warnings(table: HeadedRows, entries: list[Row], id_column: int, read: list[int]) -> Iterator[Problem]:
    remedy = Message("head it with a key of a tendon, such as 'description' for text to print, or delete it")
    yield from unread_columns(table, entries, read, remedy)
    yield from formatting_warnings(table, entries, read)
    # A bare "Total" is plainly no design, but "total-left" may be one.
    yield from abridged(
        unread_row(table.sheet, row, Message("if it is a design, give it an id unlike a total or a note"))
        for row in table.rows
        if _is_footer(name := row.cell(id_column).text) and not PLAIN_FOOTER.fullmatch(name)
    )


def _columns(
    sheet: Sheet, headings: list[Heading], id_column: int, row: int
) -> dict[int, tuple[KeyPath, Schema]]:
    """Each column's key path and schema, ordered so that list positions rise."""
    columns: dict[int, tuple[KeyPath, Schema]] = {}
    problems = []
    for index, heading in enumerate(headings):
        if index == id_column or not heading.text or heading.name.rstrip("s") in _REMARKS:
            continue
        key = re.sub(r"\s*[(\[].*", "", heading.text).lower().replace(" ", "_")
        path: KeyPath = tuple(
            int(step) if step.isdecimal() and len(step) < 9 else step for step in key.split(".")
        )
        schema = key_schema(("tendons", "id", *path))
        if not schema or not (schema["is-scalar"] or schema.get("items", {}).get("is-scalar")):
            parent = key_schema(("tendons", "id", *path[:-1]))
            remedy = suggest(
                str(path[-1]), parent.get("properties", ()), "use a key such as path.segments.0.length"
            )
            problems.append(sheet.problem(row, index, heading.text, "is not a key of a tendon", remedy))
        elif path in [earlier for earlier, _ in columns.values()]:
            problems.append(sheet.problem(row, index, heading.text, "is given twice", "keep one"))
        columns[index] = path, schema
    if problems:
        raise InputError(problems)
    return dict(sorted(columns.items(), key=lambda column: [f"{step:>9}" for step in column[1][0]]))
