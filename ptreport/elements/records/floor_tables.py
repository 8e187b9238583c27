"""The tables of a floor's as-built chapter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from markupsafe import Markup

from ptreport.core.printing import ABSENT, NO_BREAK, Printer
from ptreport.core.units import INCH
from ptreport.core.words import Joined, say
from ptreport.document.package import Package, status_text
from ptreport.document.readings import band_columns, starred_cells
from ptreport.document.tables import Column, PrintedRow, Table, Value, numeric
from ptreport.document.typefaces import ems
from ptreport.elements.records.floor_working import FloorAsBuilt, ReadLine
from ptreport.elements.records.results import RecordResult
from ptreport.elements.records.tables import signed
from ptreport.elements.records.words import numbered
from ptreport.rules.tolerance import DEFAULT_INCREMENT, TOO_NARROW

# A row cannot break over pages.
MOST_LINES = 8
SMALL_TYPE = 0.92


def readings(package: Package, result: RecordResult, floor: FloorAsBuilt) -> Table:
    """All that was read, with two tendons side by side.

    The lines of one mark share a row, since the layout takes its time by the cell.
    """
    printer, unit = package.printer, package.printer.unit("elongation")
    ends = max((len(line.ends) for block in floor.blocks for line in block.lines), default=0)
    has_numbers = any(mark.numbers for mark in result.marks.values())
    titles = [say("End {number}", number=number + 1) for number in range(ends)]
    # A verdict that wrapped would put the lines below it out of step.
    verdicts = map(status_text, {line.status for block in floor.blocks for line in block.lines})
    half = [
        numeric(say("No.") if has_numbers else say("Tendon")),
        *(numeric(title.replace(" ", NO_BREAK), unit, optional=True) for title in titles),
        numeric(say("Total"), unit),
        numeric(say("Dev."), "%"),
        Column(say("Verdict"), least=max((ems(text.striptags(), bold=True) for text in verdicts), default=0)),
    ]
    has_pairs = any(block.lines[1:] for block in floor.blocks) and ends <= 3
    columns = [
        Column(say("Mark"), may_break=False),
        Column(say("Pour"), may_break=False),
        Column(say("Reel"), optional=True),
        Column(say("Calc."), "elongation"),
        *band_columns(printer, "", optional=True),
        *(half * (1 + has_pairs)),
    ]
    builder, heights = package.builder(say("Elongations"), columns), []
    for block in floor.blocks:
        lead: list[Value] = [block.mark, block.pour, block.reel, block.calculated]
        lead += starred_cells(printer, block.band)
        lines = [_cells(package, line, ends, block.band.increment) for line in block.lines]
        for start in range(0, len(lines), MOST_LINES * (1 + has_pairs)):
            own = lines[start : start + MOST_LINES * (1 + has_pairs)]
            height = math.ceil(len(own) / (1 + has_pairs))
            for index, (left, right) in enumerate(zip_longest(own[:height], own[height:])):
                beside = (right or [""] * len(half)) if has_pairs else []
                builder.add(*([""] * len(lead) if index else lead), *left, *beside)
            heights.append(height)
    table = builder.done(Joined(_notes(floor, has_numbers=has_numbers), " "))
    return replace(table, rows=list(_stacked(table.rows, heights)), scale=min(table.scale, SMALL_TYPE))


def _cells(package: Package, line: ReadLine, ends: int, increment: float | None) -> list[str]:
    printer = package.printer
    read = [_as_read(printer, value, increment) for value in line.ends]
    return [
        line.label,
        *read,
        *[""] * (ends - len(read)),
        _as_read(printer, line.total, increment),
        signed(package, line.deviation),
        status_text(line.status),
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


def _notes(floor: FloorAsBuilt, *, has_numbers: bool) -> Iterator[str]:
    yield say(
        "Values are per tendon, for the length that is stressed with that pour. The ends are its pulls in"
        " order. Dev. is the deviation of the total from Calc., the calculated elongation, which the target"
        " gives to the step of the tape."
    )
    if has_numbers:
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
    """One row for all tendons that have the same."""
    by_text: dict[str, list[str]] = {}
    for name, mark in result.marks.items():
        if mark.remarks:
            by_text.setdefault(mark.remarks, []).append(name)
    rows = ((_names(own, result, floor), text) for text, own in by_text.items())
    return package.table(say("Remarks in the record"), [Column(say("Mark")), Column(say("Remark"))], rows)


def _names(tendons: Sequence[str], result: RecordResult, floor: FloorAsBuilt) -> str:
    """A mark stands for all its tendons."""
    if len(tendons) == 1:
        return numbered(tendons[0], result.marks[tendons[0]])
    named, names = set(tendons), []
    for design, own in floor.tendons.items():
        some = [name for name in own if name in named]
        names += [design] if len(some) == len(own) else [numbered(name, result.marks[name]) for name in some]
    return Joined(names)
