"""The blank stressing record as the `pages` that an office's sheets.html from version 1.0.0 prints."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ptreport.app.sheets.model import SheetRow, Sheets
from ptreport.app.sheets.targets import action_text, limits_text, marked
from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.words import say, shown
from ptreport.document.readings import dial_text
from ptreport.document.tables import SHEET_WIDTH, Column, Table, TableBuilder, numeric
from ptreport.elements.tendons.words import END_NAMES
from ptreport.rules.tolerance import TOO_NARROW

ROWS_PER_PAGE, ROW_HEIGHT = 21, 20
# The characters in a line of a note.
NOTE_LINE = 170
# The least width of a column that the crew fills in, in ems.
HANDWRITING = 4.6


class Page(NamedTuple):
    """Each column is one block of lines under a grid of rules.

    With a cell for each entry, a blank record takes longer to lay out than its whole package.
    """

    table: Table
    columns: Sequence[str]
    height: int
    rules: str
    note: str


def sheet_pages(sheets: Sheets, printer: Printer) -> list[Page]:
    """The tendons' pages, and then those of the beds."""
    # The first page also holds the title and the notes.
    room = max(ROWS_PER_PAGE - 2 - sum(1 + len(note) // NOTE_LINE for note in sheets.notes), 1)
    pages: list[Page] = []
    for rows, for_bed in ((sheets.tendons, False), (sheets.beds, True)):
        if not rows:
            continue
        rows = _without_repeated_totals(rows)
        table, start = _table(rows, printer, for_bed=for_bed), 0
        while start < len(rows):
            lines = slice(start, start + room)
            # The first page has this among its notes, but a crew may carry any page alone.
            needs_note = bool(pages) and any(row.has_narrow_band for row in rows[lines])
            pages.append(_page(table, lines, shown(TOO_NARROW) if needs_note else ""))
            start, room = lines.stop, ROWS_PER_PAGE
    return pages


def _page(table: Table, lines: slice, note: str) -> Page:
    rows = table.rows[lines]
    columns = ["\n".join(cells).rstrip("\n") for cells in zip(*(row.cells for row in rows), strict=True)]
    rules = "".join(f"M0 {ROW_HEIGHT * line}H900" for line in range(len(rows)))
    return Page(table, columns, ROW_HEIGHT * len(rows), rules, note)


def _without_repeated_totals(rows: Sequence[SheetRow]) -> tuple[SheetRow, ...]:
    """A tendon's only row already has the limits on its total."""
    rows_of = Counter((row.design, row.mark, row.strand) for row in rows if row.locks_off)
    return tuple(
        row
        if row.has_other_total or rows_of[row.design, row.mark, row.strand] > 1
        else row._replace(total=None)
        for row in rows
    )


def _table(rows: Sequence[SheetRow], printer: Printer, *, for_bed: bool) -> Table:
    designs = list(dict.fromkeys(row.design for row in rows))
    if len(designs) > 1:
        caption = say("Beds") if for_bed else say("Tendons")
    else:
        caption = say("Bed {name}", name=designs[0]) if for_bed else say("Tendon {name}", name=designs[0])
    blanks = _blank_columns(printer, for_bed=for_bed)
    builder = TableBuilder(
        printer, caption, [*_target_columns(printer, for_bed=for_bed), *blanks], SHEET_WIDTH
    )
    for row in rows:
        builder.add(
            _unbroken(row.design) if len(designs) > 1 else "",
            _unbroken(row.mark),
            _unbroken(row.colour or ""),
            row.strand,
            f"{row.step}{NO_BREAK}{shown(END_NAMES[row.end])}" if row.end else "",
            _unbroken(action_text(printer, row)),
            row.printed_force,
            *(
                "" if pressure is None else dial_text(printer, pressure, row.dial)
                for pressure in (row.datum_pressure, row.printed_pressure)
            ),
            row.strokes,
            marked(row, printer.reading(row.printed.target, row.printed.increment)),
            limits_text(printer, row.printed) if row.limits else "",
            limits_text(printer, row.total.printed) if row.total else "",
            *("" for _ in blanks),
        )
    return builder.done()


def _target_columns(printer: Printer, *, for_bed: bool) -> list[Column]:
    length = printer.unit("elongation")
    return [
        Column(say("Bed") if for_bed else say("Tendon"), optional=True, may_break=False),
        Column(say("Mark"), may_break=False),
        Column(say("Colour"), optional=True, may_break=False),
        Column(say("Strand"), optional=True),
        Column(say("Step, end"), optional=True),
        Column(say("Share, action"), optional=True, may_break=False),
        Column(say("Target force"), "strand_force" if for_bed else "force"),
        numeric(say("Initial pressure") if for_bed else say("Datum pressure"), optional=True),
        numeric(say("Target pressure"), optional=True),
        numeric(say("Strokes"), optional=True),
        numeric(say("Net elongation") if for_bed else say("Elongation"), length),
        numeric(say("Limits"), length, optional=True),
        numeric(say("Limits on the total"), length, optional=True),
    ]


def _blank_columns(printer: Printer, *, for_bed: bool) -> list[Column]:
    entries = [say("Date"), say("Jack and gauge"), say("Reel")]
    if for_bed:
        entries.append(say("Strand temperature"))
    entries.append(say("Gauge reading"))
    readings = [
        say("Reading at initial force") if for_bed else say("Reading at datum"),
        say("Reading at full force"),
        say("Reading after seating"),
    ]
    return [
        *(Column(title, least=HANDWRITING) for title in entries),
        *(Column(title, unit=printer.unit("elongation"), least=HANDWRITING) for title in readings),
    ]


def _unbroken(name: str) -> str:
    return NO_BREAK.join(name.split())
