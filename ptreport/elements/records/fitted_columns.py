"""Columns whose meaning depends on the design that the record is about."""

from collections.abc import Collection
from copy import copy

from ptreport.core.errors import quoted
from ptreport.elements.records.columns import (
    ColumnRole,
    Columns,
    StepAndEnd,
    column_of_shares,
    drop_unused,
    identify,
)
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.shares import NoMatch, Stop, match_in_order
from ptreport.elements.records.table_cells import strand_number
from ptreport.elements.records.wording import ENDS
from ptreport.elements.tendons.model import folded
from ptreport.mechanics.ends import End
from ptreport.reading.tabular import HeadedRows, is_summary


def fitted_columns(record: Record, table: HeadedRows, expected: Expected) -> Columns:
    columns = identify(table.headings, record.columns, for_bed=expected.is_bed)
    if "strand" in columns.roles and "strand" not in record.columns:
        _settle_strand(columns, table, expected.designs)
    for number, column in columns.strands.items():
        if not 1 <= number <= expected.strands:
            columns.unmatched[column] = no_strand(str(number), expected)
    if expected.has_holds and (of_shares := column_of_shares(table.headings)) is not None:
        columns.roles.setdefault("step", of_shares)
    kept: set[ColumnRole] = set()
    if _has_a_row_for_each_end(columns, table, expected):
        columns.roles.pop("total", None)
        columns.by_end = {end: _at_end(columns, end) for end in ("left", "right")}
        kept = {"end", *set.intersection(*(_match_shares(c, expected) for c in columns.by_end.values()))}
    elif columns.shares:
        kept = _match_shares(columns, expected)
    drop_unused(columns, for_bed=expected.is_bed, kept=kept)
    return columns


def no_strand(written: str, expected: Expected) -> NoMatch:
    remedy = f"number the strands of {expected.name} from 1 to {expected.strands}"
    return NoMatch(f"there is no strand {quoted(written)}", remedy)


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


def _has_a_row_for_each_end(columns: Columns, table: HeadedRows, expected: Expected) -> bool:
    return (
        len(columns.shares) > ("total" in columns.roles)
        and not any(share.end for share in columns.shares.values())
        and len({end for ends in expected.ends for end in ends}) > 1
        and any(row.cell(columns.roles.get("end")).text.lower() in ENDS for row in table.rows)
    )


def _at_end(columns: Columns, end: End) -> Columns:
    """It shares the roles."""
    own = copy(columns)
    own.shares = {column: share._replace(end=end) for column, share in columns.shares.items()}
    own.steps, own.datums, own.unmatched = {}, {}, {}
    return own


def _match_shares(columns: Columns, expected: Expected) -> set[ColumnRole]:
    """Give each share its step. Returns the roles of the other readings that can belong to only one pull."""
    stops = dict(
        zip(columns.shares, match_in_order(list(columns.shares.values()), expected.steps), strict=True)
    )
    unmatched = {column: stop for column, stop in stops.items() if isinstance(stop, NoMatch)}
    if "total" in columns.roles and (unmatched or len(stops) == 1):
        # They are limits or targets of that total, and are reported as not read.
        columns.shares.clear()
        return set()
    columns.unmatched, columns.run_on = unmatched, True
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
    pulls = {StepAndEnd(expected.first_of(key.step), key.end) for key in columns.steps}
    if len(pulls) != 1 or any(key.end is None and len(expected.ends[key.step - 1]) > 1 for key in pulls):
        return set()
    if columns.datums or "datum_reading" not in columns.roles:
        return {"seated_reading"}
    columns.datums[pulls.pop()] = columns.roles["datum_reading"]
    return {"seated_reading", "datum_reading"}
