"""Columns whose meaning depends on the design that the record is about."""

from collections.abc import Collection

from ptreport.elements.records.columns import Columns, StepAndEnd, drop_unused, identify
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.shares import NoMatch, Stop, match_in_order
from ptreport.elements.records.table_cells import strand_number
from ptreport.elements.tendons.model import folded
from ptreport.reading.tabular import HeadedRows, is_summary


def fitted_columns(
    record: Record, table: HeadedRows, expected: Expected
) -> tuple[Columns, dict[int, NoMatch]]:
    """The table's columns, and what is wrong with each whose share is no step's."""
    columns = identify(table.headings, record.columns, for_bed=expected.is_bed)
    if "strand" in columns.roles and "strand" not in record.columns:
        _settle_strand(columns, table, expected.designs)
    unmatched = _match_shares(columns, expected)
    last = [key for key in columns.steps if key.step == len(expected.ends)]
    drop_unused(
        columns, for_bed=expected.is_bed, has_one_last_reading=len(last) == len(expected.ends[-1]) == 1
    )
    return columns, unmatched


def _settle_strand(columns: Columns, table: HeadedRows, designs: Collection[str]) -> None:
    """A column headed "strand" may also name each row's design, or the kind of strand."""
    cells = (row.cell(columns.roles["strand"]) for row in table.rows if row.cells != table.header.cells)
    texts = {cell.text for cell in cells if not cell.is_blank and not is_summary(cell.text)}
    known = {folded(design) for design in designs}
    names = {text for text in texts if folded(text) in known}
    numbers = {text for text in texts if strand_number(text) is not None}
    if names and numbers <= names and "tendon" not in columns.roles:
        columns.roles["tendon"] = columns.roles.pop("strand")
    elif texts and not numbers:
        del columns.roles["strand"]


def _match_shares(columns: Columns, expected: Expected) -> dict[int, NoMatch]:
    stops = dict(
        zip(columns.shares, match_in_order(list(columns.shares.values()), expected.steps), strict=True)
    )
    unmatched = {column: stop for column, stop in stops.items() if isinstance(stop, NoMatch)}
    if "total" in columns.roles and (unmatched or len(stops) == 1):
        # They are limits or targets of that total, and are reported as not read.
        columns.shares.clear()
        return {}
    for column, stop in stops.items():
        if isinstance(stop, Stop):
            end = columns.shares[column].end if len(expected.ends[stop.step - 1]) > 1 else None
            by_step = columns.datums if stop.is_datum else columns.steps
            if by_step.setdefault(StepAndEnd(stop.step, end), column) != column:
                columns.repeated.append(column)
    for key, column in columns.datums.items():
        of_pull = [other for other in columns.steps if expected.first_of(other.step) == key.step]
        if any((other.end is None) != (key.end is None) for other in of_pull):
            what = "and the later readings of its pull are not all by end"
            unmatched[column] = NoMatch(
                f"this reading at the datum {what}", "name the end in all, or in none"
            )
    return unmatched
