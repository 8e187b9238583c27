"""The blank stressing record as tables to print."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ptreport.app.sheets.model import SheetRow, Sheets
from ptreport.core.printing import NO_BREAK, Printer, with_unit
from ptreport.core.units import Kind
from ptreport.document.tables import SHEET_WIDTH, Column, Table, TableBuilder, numeric
from ptreport.rules.tolerance import TOO_NARROW

ROWS_PER_PAGE, ROW_HEIGHT = 21, 20
HANDWRITING = 4.6
STARRED = re.compile(r" to .*\*")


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
    tables = [
        _table(rows, printer, for_bed=for_bed)
        for rows, for_bed in ((sheets.tendons, False), (sheets.beds, True))
        if rows
    ]
    pages: list[Page] = []
    for table in tables:
        rows = table.rows
        while rows:
            # The first page also holds the title and the notes.
            room = (
                ROWS_PER_PAGE
                if pages
                else max(ROWS_PER_PAGE - 2 - sum(1 + len(note) // 170 for note in sheets.notes), 1)
            )
            shown, rows = rows[:room], rows[room:]
            columns = [
                "\n".join(cells).rstrip("\n") for cells in zip(*(row.cells for row in shown), strict=True)
            ]
            rules = "".join(f"M0 {ROW_HEIGHT * line}H900" for line in range(len(shown)))
            # The first page has this among its notes, but a crew may carry any page alone.
            note = TOO_NARROW if pages and any(STARRED.search(column) for column in columns) else ""
            pages.append(Page(table, columns, ROW_HEIGHT * len(shown), rules, note))
    return pages


def _table(rows: Sequence[SheetRow], printer: Printer, *, for_bed: bool) -> Table:
    force: Kind = "strand_force" if for_bed else "force"
    length = printer.unit("elongation")
    noun, designs = "Bed" if for_bed else "Tendon", list(dict.fromkeys(row.design for row in rows))
    blanks = ["Date", "Jack and gauge", "Reel", *["Strand temperature"] * for_bed, "Gauge reading"]
    readings = ["at initial force" if for_bed else "at datum", "at full force", "after seating"]
    columns = [
        Column(noun, optional=True, may_break=False),
        Column("Mark", may_break=False),
        Column("Step, end", optional=True),
        Column("Target force", force),
        numeric("Initial pressure" if for_bed else "Datum pressure", optional=True),
        numeric("Target pressure", optional=True),
        numeric("Strokes", optional=True),
        numeric("Net elongation" if for_bed else "Elongation", length),
        numeric("Limits", length, optional=True),
        numeric("Limits on the total", length, optional=True),
        *(Column(title, least=HANDWRITING) for title in blanks),
        *(Column(f"Reading {title}", unit=length, least=HANDWRITING) for title in readings),
    ]
    builder = TableBuilder(
        printer, f"{noun} {designs[0]}" if len(designs) == 1 else f"{noun}s", columns, SHEET_WIDTH
    )
    rows_of = Counter((row.design, row.mark) for row in rows)
    for row in rows:
        design, mark = (NO_BREAK.join(name.split()) for name in (row.design, row.mark))
        total = row.total
        # A tendon's only row already has the limits on its total.
        if total and rows_of[row.design, row.mark] == 1 and total.printed == row.printed[1:]:
            total = None
        builder.add(
            design * (len(designs) > 1),
            mark,
            "" if for_bed else f"{row.step}{NO_BREAK}{row.end}",
            row.force,
            *(
                "" if p is None else with_unit(printer.gauge(p, row.gauge_unit), row.gauge_unit)
                for p in (row.datum_pressure, row.pressure)
            ),
            row.strokes,
            printer.reading(row.printed[0], row.increment),
            _limits(printer, row.printed[1:], row.increment, row.too_narrow) if row.limits else "",
            _limits(printer, total.printed, total.increment, total.too_narrow) if total else "",
            *[""] * (len(blanks) + len(readings)),
        )
    return builder.done()


def _limits(
    printer: Printer, limits: Sequence[float | None], increment: float | None, too_narrow: bool
) -> str:
    text = " to ".join(printer.reading(limit, increment) for limit in limits)
    return f"{text}*" if too_narrow else text
