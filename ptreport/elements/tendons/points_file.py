"""A tendon's 3D points from a CSV or XLSX export."""

from ptreport.core import limits
from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.core.units import QuantityError
from ptreport.core.words import Message
from ptreport.elements.tendons.path_model import MAX_POINTS, PointsFile
from ptreport.mechanics.path import Point
from ptreport.reading.merged import merged_numbers
from ptreport.reading.table_warnings import formatting_warnings, unread_columns
from ptreport.reading.tabular import Heading, Numbers, only_table, read_sheets


def read_points(
    source: PointsFile, ducts: list[str], warnings: list[Problem]
) -> tuple[list[Point], dict[int, str]]:
    """The points, and the duct that starts at each point that names one."""

    def axis(headings: list[Heading], letter: str) -> list[int]:
        names = (letter, f"position{letter}", f"{letter}coordinate", f"{letter}coord")
        return [index for index, heading in enumerate(headings) if heading.name in names]

    table, passed_over = only_table(
        source.file,
        read_sheets(source.file, None, warnings),
        lambda row: all(len(axis(row, letter)) == 1 for letter in "xyz"),
        "x, y and z, once each, with their unit as in x (m)",
        can_name_sheet=False,
    )
    sheet, _, headings, rows = table
    if not 2 <= len(rows) <= MAX_POINTS:
        raise InputError(
            [sheet.problem(1, 0, "", f"there are {len(rows)} points", f"give 2 to {MAX_POINTS}")]
        )
    columns = [axis(headings, letter)[0] for letter in "xyz"]
    duct_column = next((i for i, heading in enumerate(headings) if heading.name == "duct"), None)
    if merged := list(merged_numbers(table, rows, numbers=columns, keys=columns)):
        raise InputError(merged[: limits.PROBLEMS // 10])
    # A duct holds until the next one, so a merged one needs no filling down.
    labels = [] if duct_column is None else [duct_column]
    numbers = Numbers(sheet, (row.cell(column) for row in rows for column in columns), source.decimal)
    points, changes, problems = [], {}, []
    for index, row in enumerate(rows):
        point = [0.0, 0.0, 0.0]
        for position, column in enumerate(columns):
            try:
                point[position] = numbers.quantity(
                    row.cell(column), headings[column].unit or source.unit, "length"
                )
            except QuantityError as error:
                problems.append(
                    sheet.problem(row.number, column, headings[column].text, error.what, error.remedy)
                )
        points.append((point[0], point[1], point[2]))
        if duct := row.cell(duct_column).text:
            changes[index] = duct
            if duct not in ducts:
                what = f"there is no duct {quoted(duct)}"
                problems.append(sheet.problem(row.number, duct_column, "duct", what, suggest(duct, ducts)))
    if problems:
        raise InputError(problems[: limits.PROBLEMS // 10])
    read = [*columns, *labels]
    remedy = Message("only x, y, z and duct are read: check its heading, or delete it")
    warnings += passed_over
    warnings += unread_columns(table, rows, read, remedy)
    warnings += formatting_warnings(table, rows, read)
    return points, changes
