"""The tables of a floor's as-built chapter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markupsafe import Markup

from ptreport.core.printing import ABSENT, NO_BREAK, Printer
from ptreport.core.units import INCH
from ptreport.core.words import Joined, say
from ptreport.document.package import Package, status_text
from ptreport.document.readings import band_columns, starred_cells
from ptreport.document.tables import Column, PrintedRow, Table, TableBuilder, Value, numeric
from ptreport.document.typefaces import ems
from ptreport.elements.records.floor_working import FloorAsBuilt, ReadBlock, ReadLine
from ptreport.elements.records.results import MarkStatus, RecordResult
from ptreport.elements.records.tables import signed
from ptreport.elements.records.words import numbered
from ptreport.rules.tolerance import DEFAULT_INCREMENT, TOO_NARROW

# A row cannot break over pages.
MOST_LINES = 8
MOST_ABREAST = 5
SMALL_TYPE, SMALLEST_TYPE = 0.92, 0.85
_WAIVED = "‡"
# Up to so many remarks are a paragraph, and more are a table.
FEW_REMARKS = 4


def readings(package: Package, result: RecordResult, floor: FloorAsBuilt) -> Iterator[Table]:
    """All that was read, in one table."""
    statuses = {line.status for block in floor.blocks for line in block.lines}
    form = _Form(package, any(mark.numbers for mark in result.marks.values()), statuses)
    if floor.blocks:
        yield form.table(say("Elongations"), floor.blocks, Joined(_notes(floor, form), " "))


class _Form:
    """The tendons of one mark share a row, since the layout takes its time by the cell."""

    def __init__(self, package: Package, has_numbers: bool, statuses: set[MarkStatus]) -> None:
        self.package, self.has_numbers, self.statuses = package, has_numbers, statuses
        self.has_verdicts = not statuses <= {"pass", "waived"}

    def table(self, caption: str, blocks: Sequence[ReadBlock], note: str) -> Table:
        """With as many tendons side by side as fit."""
        most = max(len(block.lines[0].ends) for block in blocks)
        ends = most if most > 1 else 0
        cells = [[self._cells(line, ends, block.band.increment) for line in block.lines] for block in blocks]
        for abreast in range(min(MOST_ABREAST, max(map(len, cells))), 0, -1):
            builder = self.package.builder(caption, self._columns(ends, abreast))
            heights = [
                height
                for block, lines in zip(blocks, cells, strict=True)
                for height in self._add(builder, block, lines, abreast)
            ]
            if (table := builder.done(note)).scale >= SMALLEST_TYPE:
                break
        return replace(table, rows=list(_stacked(table.rows, heights)), scale=min(table.scale, SMALL_TYPE))

    def _columns(self, ends: int, abreast: int) -> list[Column]:
        printer, unit = self.package.printer, self.package.printer.unit("elongation")
        titles = [say("End {number}", number=number + 1) for number in range(ends)]
        each = [
            numeric(say("No.") if self.has_numbers else say("Tendon")),
            *(numeric(title.replace(" ", NO_BREAK), unit, optional=True) for title in titles),
            numeric(say("Total"), unit),
            numeric(say("Dev."), "%"),
        ]
        if self.has_verdicts:
            # A verdict that wrapped would put the lines below it out of step.
            widest = max(ems(status_text(status).striptags(), bold=True) for status in self.statuses)
            each.append(Column(say("Verdict"), least=widest))
        return [
            Column(say("Mark"), may_break=False),
            Column(say("Pour"), may_break=False),
            Column(say("Reel"), optional=True),
            Column(say("Calc."), "elongation"),
            *band_columns(printer, "", optional=True)[1:],
            *(each * abreast),
        ]

    def _add(
        self, builder: TableBuilder, block: ReadBlock, lines: list[list[str]], abreast: int
    ) -> Iterator[int]:
        """Gives the number of lines in each row that they are to share."""
        lead: list[Value] = [block.mark, block.pour, block.reel, block.calculated]
        lead += starred_cells(self.package.printer, block.band)[1:]
        for start in range(0, len(lines), MOST_LINES * abreast):
            own = lines[start : start + MOST_LINES * abreast]
            for index in range(0, len(own), abreast):
                cells = [cell for line in own[index : index + abreast] for cell in line]
                blanks = [""] * (abreast * len(own[0]) - len(cells))
                builder.add(*([""] * len(lead) if index else lead), *cells, *blanks)
            yield math.ceil(len(own) / abreast)

    def _cells(self, line: ReadLine, ends: int, increment: float | None) -> list[str]:
        printer = self.package.printer
        read = [_as_read(printer, value, increment) for value in line.ends[:ends]]
        deviation = signed(self.package, line.deviation)
        is_marked = line.status == "waived" and not self.has_verdicts
        return [
            # It shows where the next tendon starts.
            Markup("<b>{}</b>").format(line.label),
            *read,
            *[""] * (ends - len(read)),
            _as_read(printer, line.total, increment),
            Markup("<b>{}{}</b>").format(deviation, _WAIVED) if is_marked else deviation,
            *([status_text(line.status)] if self.has_verdicts else []),
        ]


def _as_read(printer: Printer, value: float | None, increment: float | None) -> str:
    """As a tape shows it, but never rounded to one."""
    if value is None:
        return ABSENT
    steps = [increment or DEFAULT_INCREMENT[printer.system], *([INCH / 32] if printer.system == "US" else [])]
    step = next((step for step in steps if abs(value / step - round(value / step)) < 1e-6), None)
    return printer.reading(value, step)


def _stacked(rows: Sequence[PrintedRow], heights: Sequence[int]) -> Iterator[PrintedRow]:
    start = 0
    for height in heights:
        columns = zip(*(row.cells for row in rows[start : start + height]), strict=True)
        yield PrintedRow([_stack(list(cells)) for cells in columns], "stacked")
        start += height


def _stack(cells: list[str]) -> Markup:
    while cells and not cells[-1]:
        cells.pop()
    return Markup("\n").join(cells)


def _notes(floor: FloorAsBuilt, form: _Form) -> Iterator[str]:
    if not form.has_verdicts and "waived" in form.statuses:
        yield say("All pass but those marked {sign}, which are waived under Exceptions.", sign=_WAIVED)
    elif not form.has_verdicts:
        yield say("All pass.")
    yield say(
        "Values are per tendon, for the length that is stressed with that pour. The ends are its pulls in"
        " order. Dev. is the deviation of the total from Calc., the calculated elongation."
    )
    if form.has_numbers:
        yield say("No. is the record’s running number.")
    if any(block.band.too_narrow for block in floor.blocks):
        yield TOO_NARROW


def differing(package: Package, result: RecordResult) -> Table:
    calculated = say("Calculated elongation")
    columns = [
        Column(say("Mark")),
        Column(say("Pour")),
        numeric(say("In the record"), package.printer.unit("elongation"), calculated),
        Column(say("In this package"), "elongation", calculated),
        Column(say("Remark"), optional=True),
    ]
    hint = say("Differs by about the anchor set, which suggests another measuring basis")
    rows = (
        (
            each.mark,
            "+".join(each.pours),
            _as_read(package.printer, each.in_record, None),
            each.theoretical,
            hint if each.is_anchor_set else "",
        )
        for each in result.calculated_differs
    )
    note = say("They differ by more than a step of the tape. Every verdict rests on this package’s value.")
    return package.table(say("Elongations that the record calculates otherwise"), columns, rows, note)


def outstanding(package: Package, result: RecordResult, floor: FloorAsBuilt) -> Table:
    columns = [Column(say("Pour")), numeric(say("Tendons")), Column(say("Marks"))]
    rows = ((pour, len(own), _names(own, result, floor)) for pour, own in floor.awaited.items())
    return package.table(say("Not yet stressed"), columns, rows)


def remarks(package: Package, result: RecordResult, floor: FloorAsBuilt) -> Table:
    """Empty if they are few."""
    rows = _remarks(result, floor)
    columns = [Column(say("Mark")), Column(say("Remark"))]
    return package.table(say("Remarks in the record"), columns, rows if len(rows) > FEW_REMARKS else [])


def few_remarks(result: RecordResult, floor: FloorAsBuilt) -> str | None:
    rows = _remarks(result, floor)
    if not 0 < len(rows) <= FEW_REMARKS:
        return None
    return Joined((say("{marks}: “{remark}”", marks=marks, remark=text) for marks, text in rows), "; ")


def _remarks(result: RecordResult, floor: FloorAsBuilt) -> list[tuple[str, str]]:
    """One for all tendons that have the same."""
    by_text: dict[str, list[str]] = {}
    for name, mark in result.marks.items():
        if mark.remarks:
            by_text.setdefault(mark.remarks, []).append(name)
    return [(_names(own, result, floor), text) for text, own in by_text.items()]


def _names(tendons: Sequence[str], result: RecordResult, floor: FloorAsBuilt) -> str:
    """A mark stands for all its tendons."""
    if len(tendons) == 1:
        return numbered(tendons[0], result.marks[tendons[0]])
    named, names = set(tendons), []
    for design, own in floor.tendons.items():
        some = [name for name in own if name in named]
        names += [design] if len(some) == len(own) else [numbered(name, result.marks[name]) for name in some]
    return Joined(names)
