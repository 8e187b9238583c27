"""A form for unlike tendons, and for a bed: a line for each end that is pulled, and for each stroke."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby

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
    struck_out,
)
from ptreport.app.sheets.model import SheetRow
from ptreport.app.sheets.targets import BETWEEN_FACTS, gauge_unit, limits_text, target_texts, target_titles
from ptreport.core.printing import FIGURE_SPACE, NO_BREAK, Printer
from ptreport.core.words import say, shown
from ptreport.document.readings import starred_cells
from ptreport.elements.tendons.crew_words import ACTIONS
from ptreport.elements.tendons.words import END_NAMES
from ptreport.pipeline.project import Project

# The lines of a pull that any page holds.
_SURE_OF_ONE_PAGE = 12
# Print that is set this much tighter is still easy to read.
_SQUEEZE = 1.06
# What stands one above the other where the page is too narrow.
_PAIRS = (
    ("design", "mark"),
    ("colour", "strand"),
    ("step", "jack"),
    ("stand", "length"),
    ("lifts",),
    ("action", "basis"),
    ("datum", "below_datum"),
    ("force", "pressure"),
    ("gauge_limits",),
    ("elongation", "limits"),
)


def form_by_pull(
    project: Project, pulls: Sequence[Pull], caption: str, names: Mapping[str, str], width: float
) -> Form:
    """What is the same for all lines is stated once. `names` are those of the designs, if it has several."""
    printer, rows = Printer(project.units), [row for pull in pulls for row in pull]
    for_bed = rows[0].end is None
    blocks = [block for pull in pulls for block in _blocks(pull)]
    longest = max(block.lines for block in blocks)
    facts, targets = _targets(project, rows, names, on_every_line=longest > _SURE_OF_ONE_PAGE)
    first, *others = _entries(printer, rows, for_bed=for_bed)
    entries, reel = [first._replace(opens=True), *others], blank(printer, say("Reel"))._replace(opens=True)
    date = [] if for_bed else [blank(printer, say("Date"), least=40)]
    columns = [*targets.values(), *entries, *_totals(printer, rows, is_stacked=False), reel, *date]
    if sum(column.width for column in columns) > _SQUEEZE * width:
        # The date then stands only beside the signatures.
        columns = [*_stacked(targets), *entries, *_totals(printer, rows, is_stacked=True), reel]
    if len(rows) == len(pulls) and longest == 1:
        blocks = [block._replace(closes=False) for block in blocks]
    return Form(caption, facts, fitted(columns, width), blocks)


def _blocks(pull: Pull) -> list[KeptLines]:
    """A tendon's pull stays on one page, or if that is long, each strand's."""
    sizes = [sum(map(_strokes, rows)) for _, rows in groupby(pull, lambda row: row.strand)]
    if sum(sizes) <= _SURE_OF_ONE_PAGE:
        sizes = [sum(sizes)]
    return [KeptLines(size, closes=size > 1 or number == len(sizes)) for number, size in enumerate(sizes, 1)]


def _targets(
    project: Project, rows: Sequence[SheetRow], names: Mapping[str, str], *, on_every_line: bool
) -> tuple[str, dict[str, FormColumn]]:
    """What all rows share, and a column for each thing in which they differ."""
    texts = [target_texts(project, row) for row in rows]
    if any(row.hold for row in rows):
        texts = [each | {"action": each["action"] or say(ACTIONS["lock_off"])} for each in texts]
    steps = [f"{row.step} {shown(END_NAMES[row.end])}" if row.end else "" for row in rows]
    cells: dict[str, tuple[str, list[str]]] = {
        "design": (say("Tendon"), [names.get(row.design, "") for row in rows]),
        "mark": (say("Mark"), [row.mark for row in rows]),
        "strand": (say("Strand"), [str(row.strand or "") for row in rows]),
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
    return BETWEEN_FACTS.join(facts), columns


def _stacked(targets: Mapping[str, FormColumn]) -> Iterator[FormColumn]:
    for pair in _PAIRS:
        found = [targets[key] for key in pair if key in targets]
        yield from [stacked(*found)] if len(found) > 1 else found


def _strokes(row: SheetRow) -> int:
    """The lines that the row takes."""
    return len(row.read_strokes)


def _column(
    title: str, rows: Sequence[SheetRow], cells: Sequence[str], *, repeated: bool = False
) -> FormColumn:
    """Each text stands on the line of the first stroke, unless it is `repeated` for all."""
    pairs = zip(rows, cells, strict=True)
    return printed(
        title, [cell if repeated or not n else "" for row, cell in pairs for n in range(_strokes(row))]
    )


def _entries(printer: Printer, rows: Sequence[SheetRow], *, for_bed: bool) -> Iterator[FormColumn]:
    has_holds = any(row.hold for row in rows)
    if for_bed:
        yield blank(printer, say("Strand temperature"), printer.unit("temperature"))
    units = {gauge_unit(printer, row) for row in rows}
    yield blank(printer, say("Gauge reading"), units.pop() if len(units) == 1 else "", least=40)
    lines = [(row, stroke) for row in rows for stroke in row.read_strokes]

    def entry(title: str, is_used: Callable[[SheetRow, int], bool]) -> list[FormColumn]:
        (column,) = reading_columns(printer, [title])
        return struck_out(column, [is_used(row, stroke) for row, stroke in lines])

    def on_tape(row: SheetRow, _: int) -> bool:
        return row.basis != "after_seating"

    def starts(row: SheetRow, stroke: int) -> bool:
        """After a hold the jack goes on in the same stroke."""
        return on_tape(row, stroke) and not (row.holds and stroke == row.first_stroke)

    if any(stroke > 1 for _, stroke in lines):
        yield printed(
            say("Stroke no."), [str(stroke) if on_tape(row, stroke) else "" for row, stroke in lines]
        )
        yield from entry(say("Start of stroke"), starts)
        yield from entry(
            say("End of stroke, or at this force") if has_holds else say("End of stroke"), on_tape
        )
    elif any(row.datum_force for row in rows):
        yield from entry(say("At initial force") if for_bed else say("At datum"), starts)
        yield from entry(say("At this force") if has_holds else say("At full force"), on_tape)
    seated = entry(say("After seating"), lambda row, n: on_tape(row, n) and row.locks_off)
    if for_bed:
        yield from (*seated, found_column(printer, say("Net elongation found")))
    else:
        is_mark = all(row.basis == "after_seating" and row.locks_off for row in rows)
        yield found_column(printer, say("Elongation after seating") if is_mark else "")
        yield from seated
        yield from entry(say("Dead-end slip"), lambda row, _: row.slip > 0)


def _totals(printer: Printer, rows: Sequence[SheetRow], *, is_stacked: bool) -> Iterator[FormColumn]:
    """On the last line of a tendon that has several pulls, or other limits on its total."""
    several = {
        (row.design, row.mark)
        for row in rows
        if row.end and row.locks_off and (row.first_step > 1 or not row.is_last)
    }
    ending = [row.is_last and ((row.design, row.mark) in several or row.has_other_total) for row in rows]
    if not any(ending):
        return
    bands = [
        row.total.printed if ends and row.total else None for row, ends in zip(rows, ending, strict=True)
    ]
    found = found_column(printer, say("Total found"))._replace(opens=True)
    yield from struck_out(found, [row.locks_off for row in rows for _ in row.read_strokes])
    if not any(bands):
        return
    title = say("Limits on the total")
    texts = [limits_text(printer, band) if band else "" for band in bands]
    if is_stacked:
        lower = [
            starred_cells(printer, band)[2].replace(FIGURE_SPACE, NO_BREAK) if band else "" for band in bands
        ]
        upper = [text.removesuffix(high).rstrip() for text, high in zip(texts, lower, strict=True)]
        column = stacked(_column(title, rows, upper), _column("", rows, lower))
    else:
        column = _column(title, rows, texts)
    yield column._replace(unit=printer.unit("elongation"))
