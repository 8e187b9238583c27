"""A form for unlike tendons, and for a bed: a line for each end that is pulled, and for each stroke."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.app.sheets.by_step import Pull, step_title
from ptreport.app.sheets.forms import (
    Form,
    FormColumn,
    KeptLines,
    blank,
    fitted,
    found_column,
    printed,
    reading_columns,
    stacked,
)
from ptreport.app.sheets.model import SheetRow
from ptreport.app.sheets.targets import gauge_unit, limits_text, target_texts, target_titles
from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.words import say, shown
from ptreport.document.readings import starred_cells
from ptreport.elements.tendons.words import END_NAMES

_BETWEEN_FACTS = "\u2007· "
# The lines of a pull that any page holds.
_SURE_OF_ONE_PAGE = 12
# Print that is set this much tighter is still easy to read.
_SQUEEZE = 1.06
# What stands one above the other where the page is too narrow.
_PAIRS = (
    ("design", "mark"),
    ("step", "jack"),
    ("datum",),
    ("force", "pressure"),
    ("gauge_limits",),
    ("elongation", "limits"),
)


def form_by_pull(
    printer: Printer, pulls: Sequence[Pull], caption: str, names: Mapping[str, str], width: float
) -> Form:
    """What is the same for all lines is stated once. `names` are those of the designs, if it has several."""
    rows = [row for pull in pulls for row in pull]
    for_bed = rows[0].end is None
    sizes = [sum(map(_strokes, pull)) for pull in pulls]
    longest = max(sizes)
    facts, targets = _targets(printer, rows, names, on_every_line=longest > _SURE_OF_ONE_PAGE)
    first, *others = _entries(printer, rows, for_bed=for_bed)
    entries, reel = [first._replace(opens=True), *others], blank(printer, say("Reel"))._replace(opens=True)
    date = [] if for_bed else [blank(printer, say("Date"), least=40)]
    columns = [*targets.values(), *entries, *_totals(printer, rows, is_stacked=False), reel, *date]
    if sum(column.width for column in columns) > _SQUEEZE * width:
        # The date then stands only beside the signatures.
        columns = [*_stacked(targets), *entries, *_totals(printer, rows, is_stacked=True), reel]
    return Form(
        caption, facts, fitted(columns, width), [KeptLines(size, closes=longest > 1) for size in sizes]
    )


def _targets(
    printer: Printer, rows: Sequence[SheetRow], names: Mapping[str, str], *, on_every_line: bool
) -> tuple[str, dict[str, FormColumn]]:
    """What all rows share, and a column for each thing in which they differ."""
    texts = [target_texts(printer, row) for row in rows]
    steps = [f"{row.step} {shown(END_NAMES[row.end])}" if row.end else "" for row in rows]
    cells: dict[str, tuple[str, list[str]]] = {
        "design": (say("Tendon"), [names.get(row.design, "") for row in rows]),
        "mark": (say("Mark"), [row.mark for row in rows]),
        "step": (say("Step, end"), steps),
    }
    naming = set(cells)
    for target, title in target_titles(rows[0]).items():
        cells[target] = (title, [each[target] for each in texts])
    facts, columns = [], {}
    for key, (title, own) in cells.items():
        if key == "mark" or len(set(own)) > 1:
            columns[key] = _column(title, rows, own, repeated=on_every_line and key in naming)
        elif own[0] and key == "step":
            facts.append(step_title(rows[:1]).replace(" ", NO_BREAK))
        elif own[0]:
            facts.append(say("{name}: {value}", name=title, value=own[0]).replace(" ", NO_BREAK))
    return _BETWEEN_FACTS.join(facts), columns


def _stacked(targets: Mapping[str, FormColumn]) -> Iterator[FormColumn]:
    for pair in _PAIRS:
        found = [targets[key] for key in pair if key in targets]
        yield from [stacked(*found)] if len(found) > 1 else found


def _strokes(row: SheetRow) -> int:
    return row.strokes or 1


def _column(
    title: str, rows: Sequence[SheetRow], cells: Sequence[str], *, repeated: bool = False
) -> FormColumn:
    """Each text stands on the line of the first stroke, unless it is `repeated` for all."""
    pairs = zip(rows, cells, strict=True)
    return printed(
        title, [cell if repeated or not n else "" for row, cell in pairs for n in range(_strokes(row))]
    )


def _entries(printer: Printer, rows: Sequence[SheetRow], *, for_bed: bool) -> Iterator[FormColumn]:
    if for_bed:
        yield blank(printer, say("Strand temperature"), printer.unit("temperature"))
    units = {gauge_unit(printer, row) for row in rows}
    yield blank(printer, say("Gauge reading"), units.pop() if len(units) == 1 else "", least=40)
    if any(_strokes(row) > 1 for row in rows):
        yield printed(say("Stroke no."), [str(n + 1) for row in rows for n in range(_strokes(row))])
        yield from reading_columns(printer, [say("Start of stroke"), say("End of stroke")])
    elif any(row.datum_force for row in rows):
        start = say("At initial force") if for_bed else say("At datum")
        yield from reading_columns(printer, [start, say("At full force")])
    seated = reading_columns(printer, [say("After seating")])
    if for_bed:
        yield from (*seated, found_column(printer, say("Net elongation found")))
    else:
        yield from (found_column(printer), *seated)


def _totals(printer: Printer, rows: Sequence[SheetRow], *, is_stacked: bool) -> Iterator[FormColumn]:
    """On the last line of a tendon that has several pulls, or other limits on its total."""
    several = {(row.design, row.mark) for row in rows if row.end and (row.step > 1 or not row.is_last)}
    ending = [row.is_last and ((row.design, row.mark) in several or row.has_other_total) for row in rows]
    if not any(ending):
        return
    bands = [
        row.total.printed if ends and row.total else None for row, ends in zip(rows, ending, strict=True)
    ]
    yield found_column(printer, say("Total found"))._replace(opens=True)
    if not any(bands):
        return
    title = say("Limits on the total")
    if is_stacked:
        cells = [starred_cells(printer, band) if band else ("", "", "") for band in bands]
        column = stacked(
            _column(title, rows, [c[1] for c in cells]), _column("", rows, [c[2] for c in cells])
        )
    else:
        column = _column(title, rows, [limits_text(printer, band) if band else "" for band in bands])
    yield column._replace(unit=printer.unit("elongation"))
