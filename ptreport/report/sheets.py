"""The blank stressing record as tables to print."""

from ptreport.field.sheet_model import SheetRow, Sheets
from ptreport.printing import Printer
from ptreport.report.tables import SHEET_WIDTH, Column, Table, TableBuilder, numeric

# Figure spaces hold a blank column open for handwriting.
_ROOM = "\u2007"


def sheet_tables(sheets: Sheets, printer: Printer) -> list[Table]:
    return [
        _table(rows, printer, for_bed=for_bed)
        for rows, for_bed in ((sheets.tendons, False), (sheets.beds, True))
        if rows
    ]


def _table(rows: tuple[SheetRow, ...], printer: Printer, *, for_bed: bool) -> Table:
    force, length = "strand_force" if for_bed else "force", printer.unit("elongation")
    elongation = "Net elongation" if for_bed else "Elongation"
    blanks = ["Date", "Jack and gauge", "Reel", *["Strand temp."] * for_bed, "Gauge reading"]
    readings = ["At initial force" if for_bed else "At datum", "At full force", "After seating"]
    columns = [
        numeric("No."),
        Column("Bed" if for_bed else "Tendon"),
        Column("Mark"),
        Column("Step, end", optional=True),
        Column("Force", force, "Target"),
        numeric("Pressure", "", "Target", optional=True),
        *(numeric(title, length, elongation) for title in ("Target", "Min", "Max")),
        *(Column(title, unit=_ROOM * 9) for title in blanks),
        *(Column(title, group=f"Reading ({length})", unit=_ROOM * 9) for title in readings),
    ]
    builder = TableBuilder(
        printer, "Pretensioning beds" if for_bed else "Tendons", columns, SHEET_WIDTH
    )
    for number, row in enumerate(rows, 1):
        pressure = (
            ""
            if row.pressure is None
            else f"{printer.gauge(row.pressure, row.gauge_unit)}\u00a0{row.gauge_unit}"
        )
        elongations = (printer.reading(value, row.increment) for value in row.printed)
        step = "" if for_bed else f"{row.step}\u00a0{row.end}"
        builder.add(
            number,
            row.design,
            row.mark,
            step,
            row.force,
            pressure,
            *elongations,
            *[""] * (len(blanks) + len(readings)),
        )
    return builder.done()
