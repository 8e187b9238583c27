"""A site's record, read into one reading for each tendon, step and end."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from ptreport.core import limits
from ptreport.core.errors import InputError, Place, Problem, quoted, refuse
from ptreport.elements.records.columns import identify
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Breakage, Expected, Reading
from ptreport.elements.records.record_table import RecordTable, remedy_for_repeat
from ptreport.elements.records.site_table import SiteTable
from ptreport.elements.records.wording import AS_IN_ENGLISH, Wording, shipped_wordings
from ptreport.reading.cells import Row, Sheet
from ptreport.reading.tabular import HeadedRows, Heading, find_tables

_HEADINGS = "'mark' and 'elongation (mm)', or 'step 1 (mm)' or '50 % (mm)' and so on"


class RecordContents(NamedTuple):
    """`remarks` are by mark, as typed. `others` are the other designs that have readings in the same file.

    `broken` has the marks for which anything was counted, even none.
    """

    readings: list[Reading]
    remarks: dict[str, str]
    others: set[str]
    broken: dict[str, list[Breakage]]


def read_record(
    record: Record, sheets: Sequence[Sheet], expected: Expected, warnings: list[Problem]
) -> RecordContents:
    """From every table on the sheets. Faults raise `InputError`; what is passed over adds to `warnings`."""
    found, passed_over = headed_tables(
        sheets, lambda headings: identify(headings, record.columns).hold_readings
    )
    if not found:
        raise no_table(record, sheets, _HEADINGS)
    tables = [RecordTable(record, table, expected, ends) for table, ends in found]
    readings = [reading for table in tables for reading in table.readings()]
    return contents_of(tables, readings, repeats(record, expected, readings), passed_over, warnings)


def contents_of(
    tables: Sequence[SiteTable],
    readings: list[Reading],
    faults: Iterable[Problem],
    passed_over: Sequence[Problem],
    warnings: list[Problem],
) -> RecordContents:
    """Once the tables are read. Their faults and the further `faults` are raised together."""
    if problems := [*(problem for table in tables for problem in table.problems), *faults]:
        raise InputError(problems[: limits.PROBLEMS])
    warnings += [*passed_over, *(warning for table in tables for warning in table.warnings())]
    broken: dict[str, list[Breakage]] = {}
    for table in tables:
        for mark, rows in table.broken.items():
            broken.setdefault(mark, []).extend(rows)
    others = {design for table in tables for design in table.others}
    return RecordContents(readings, _remarks(tables), others, broken)


def headed_tables(
    sheets: Sequence[Sheet], fits: Callable[[list[Heading]], bool]
) -> tuple[list[tuple[HeadedRows, Mapping[str, str]]], list[Problem]]:
    """Each table with the English for its ends, and a warning for each sheet that is passed over.

    A sheet is read by its own key, or else in English. Other languages are tried only if that fails.
    """
    keys = {sheet.name: Wording.of(sheet) for sheet in sheets}
    for otherwise in chain([AS_IN_ENGLISH], shipped_wordings()):
        wordings = {name: key or otherwise for name, key in keys.items()}
        renamed = {name: wording.headings for name, wording in wordings.items()}
        found, passed_over = find_tables(sheets, fits, renamed=renamed)
        if found:
            return [(table, wordings[table.sheet.name].ends) for table in found], passed_over
    return [], []


def _remarks(tables: Sequence[SiteTable]) -> dict[str, str]:
    found: dict[str, dict[str, None]] = {}
    for table in tables:
        for mark, texts in table.remarks.items():
            found.setdefault(mark, {}).update(dict.fromkeys(texts))
    return {mark: "; ".join(texts) for mark, texts in found.items()}


def no_table(record: Record, sheets: Sequence[Sheet], headings: str) -> InputError:
    rows = [row for sheet in sheets if not sheet.is_skipped for row in sheet.rows[:10]]
    widest = max(rows, key=lambda row: len(row.cells), default=Row(1, []))
    seen = ", ".join(quoted(cell.text) for cell in widest.cells[:10])
    what = f"no row names a mark and an elongation (found {seen or 'nothing'})"
    remedy = f"head the columns {headings}, or name your own under 'columns' in the project file"
    return refuse((), what, remedy, Place(record.file.name, widest.number, 1))


def repeats(record: Record, expected: Expected, readings: Sequence[Reading]) -> Iterator[Problem]:
    seen: dict[tuple[str, int], list[Reading]] = {}
    for reading in readings:
        earlier = seen.setdefault((reading.mark, reading.step), [])
        if twin := next((other for other in earlier if _overlap(other, reading)), None):
            of_strand = "" if reading.strand is None else f" of strand {reading.strand}"
            what = (
                f"row {reading.place.line}: step {reading.step}{of_strand} of mark {quoted(reading.mark)}"
                f" is given twice, first in row {twin.place.line}"
            )
            remedy = "keep one"
            if expected.strands > 1 and reading.strand is None:
                remedy += "; if the rows are its strands, number them from 1 in a column 'strand'"
            yield Problem((), what, remedy_for_repeat(record, reading.mark, remedy), reading.place)
        earlier.append(reading)


def _overlap(one: Reading, other: Reading) -> bool:
    """Whether two readings of a step are of the same end and strand. None stands for all."""
    return all(
        None in pair or pair[0] == pair[1] for pair in ((one.end, other.end), (one.strand, other.strand))
    )


def by_mark(readings: Sequence[Reading]) -> Mapping[str, list[Reading]]:
    """The readings of each mark, in the order of their steps."""
    grouped: dict[str, list[Reading]] = {}
    for reading in sorted(readings, key=lambda reading: reading.step):
        grouped.setdefault(reading.mark, []).append(reading)
    return grouped
