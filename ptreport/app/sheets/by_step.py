"""A form for like tendons: a line for each, and their steps side by side under the targets."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ptreport.app.sheets.forms import (
    PADDING,
    Form,
    FormColumn,
    KeptLines,
    Spanning,
    blank,
    fitted,
    found_column,
    printed,
    reading_columns,
    text_width,
)
from ptreport.app.sheets.model import SheetRow
from ptreport.app.sheets.targets import Target, gauge_unit, limits_text, target_texts, target_titles
from ptreport.core.printing import ABSENT, Printer, with_unit
from ptreport.core.words import say, shown
from ptreport.elements.tendons.words import END_NAMES
from ptreport.pipeline.project import Project

# One pull of one tendon: a row for each strand, step and end.
Pull = Sequence[SheetRow]
_BOLD: tuple[Target, ...] = ("pressure", "elongation")


class LikeTendons(NamedTuple):
    """Tendons of one design that go through the same `steps`, of which it holds one tendon's pulls.

    The marks of a batch all take one step before any takes the next. Then comes the next batch.
    """

    steps: Sequence[Pull]
    batches: list[Sequence[str]]

    @property
    def marks(self) -> list[str]:
        return [mark for batch in self.batches for mark in batch]


class _Part(NamedTuple):
    """The columns of a step or of the total, with their title and the targets of each end."""

    title: str
    targets: Sequence[Spanning]
    columns: Sequence[FormColumn]

    @property
    def width(self) -> float:
        return sum(column.width for column in self.columns)


def forms_by_step(project: Project, series: LikeTendons, caption: str, width: float) -> list[Form] | None:
    """As many forms as the steps need. None if a single step, with its strokes, is wider than the page.

    There are none for a pull with holds either, which a crew reads best from top to bottom.
    """
    printer, strands = Printer(project.units), series.steps[0][-1].strand or 1
    series = series._replace(steps=[[row for row in pull if (row.strand or 1) == 1] for pull in series.steps])
    rows = [row for pull in series.steps for row in pull]
    if any(row.hold for row in rows):
        return None
    titles = target_titles(rows[0])
    stated = [key for key in titles if any(target_texts(project, row)[key] for row in rows)]
    with_ends = len(rows) > len(series.steps)
    labels = [*([say("End")] if with_ends else []), *(titles[key] for key in stated)]
    columns = [printed(say("Mark"), [mark for mark in series.marks for _ in range(strands)])]
    if strands > 1:
        columns.append(printed(say("Strand"), [str(n + 1) for _ in series.marks for n in range(strands)]))
    columns.append(blank(printer, say("Reel")))
    lead = _part("", [[(label, False) for label in labels]], [columns])
    steps = [_step(project, pull, stated, with_ends=with_ends) for pull in series.steps]

    def with_total(first: int, last: int) -> list[_Part]:
        return [lead, *steps[first:last], *_total(printer, series.steps[:last][-1], len(labels))]

    for count in range(1, len(steps) + 1):
        each = math.ceil(len(steps) / count)
        bands = [with_total(first, first + each) for first in range(0, len(steps), each)]
        if all(sum(part.width for part in band) <= width for band in bands):
            return [_form(series, band, caption, width, strands) for band in bands]
    return None


def _form(series: LikeTendons, parts: Sequence[_Part], caption: str, width: float, strands: int) -> Form:
    in_batches = len(series.steps) > 1 and 1 < len(series.batches) < len(series.marks)
    return Form(
        caption,
        facts=_order(series),
        columns=fitted([column for part in parts for column in part.columns], width),
        blocks=[
            KeptLines(strands, closes=mark == batch[-1] if in_batches else strands > 1)
            for batch in series.batches
            for mark in batch
        ],
        steps=[Spanning(len(part.columns), [(part.title, True)]) for part in parts],
        targets=[cell for part in parts for cell in part.targets],
        foot=[say("Date"), say("Jack and gauge")],
    )


def _order(series: LikeTendons) -> str:
    if len(series.marks) == 1:
        return ""
    if len(series.steps) == 1:
        return say("Stress the tendons in the order of the lines.")
    if len(series.batches) == 1:
        return say("Take all tendons through one step, in the order of the lines, before any takes the next.")
    if len(series.batches) == len(series.marks):
        return say("Take each tendon through these steps before the tendon on the next line.")
    return say(
        "Take the tendons between two heavy lines through one step before any of them takes the next."
        " Finish them before those below."
    )


def step_title(pull: Pull) -> str:
    number = pull[0].step
    if len(pull) > 1:
        return say("Step {number}: both ends at once", number=number)
    if pull[0].end == "left":
        return say("Step {number}: left end", number=number)
    return say("Step {number}: right end", number=number)


def _step(project: Project, pull: Pull, stated: Sequence[Target], *, with_ends: bool) -> _Part:
    printer, targets = Printer(project.units), []
    for row in pull:
        texts, bold = target_texts(project, row), _BOLD if row.dial else ("force", *_BOLD)
        end = [(shown(END_NAMES[row.end]), True)] if with_ends and row.end else []
        targets.append([*end, *((texts[key] or ABSENT, key in bold) for key in stated)])
    return _part(step_title(pull), targets, [_readings(printer, row) for row in pull])


def _readings(printer: Printer, row: SheetRow) -> list[FormColumn]:
    """With no datum and one stroke, the one reading at full force is the elongation."""
    gauge = blank(printer, say("Gauge reading"), gauge_unit(printer, row))
    slip = reading_columns(printer, [say("Dead-end slip")] if row.slip else [])
    if row.basis == "after_seating":
        return [gauge, found_column(printer, say("Elongation after seating")), *slip]
    titles = [say("At datum"), say("At full force")] if row.datum_force else []
    if row.strokes and row.strokes > 1:
        titles = [
            title
            for number in range(1, row.strokes + 1)
            for title in (
                say("Stroke {number} start", number=number),
                say("Stroke {number} end", number=number),
            )
        ]
    return [
        gauge,
        *reading_columns(printer, titles),
        found_column(printer),
        *reading_columns(printer, [say("After seating")]),
        *slip,
    ]


def _total(printer: Printer, last: Pull, lines: int) -> list[_Part]:
    """Of all pulls up to the `last`. A tendon's only pull is its total, unless that has other limits."""
    row = last[-1]
    if row.step == 1 and len(last) == 1 and not row.has_other_total:
        return []
    texts = []
    if row.total:
        band, unit = row.total.printed, printer.unit("elongation")
        texts = [
            (with_unit(printer.reading(band.target, band.increment), unit), True),
            (with_unit(limits_text(printer, band), unit), False),
        ]
    # They stand level with the elongation and the limits of the steps.
    target = [*[("", False)] * (lines - len(texts)), *texts]
    return [_part(say("Total") if row.is_last else say("Total so far"), [target], [[found_column(printer)]])]


def _part(
    title: str, targets: Sequence[Sequence[tuple[str, bool]]], ends: Sequence[Sequence[FormColumn]]
) -> _Part:
    """Each end's blank columns are widened to hold the texts above them."""
    cells, columns = [], []
    for lines, own in zip(targets, ends, strict=True):
        needed = max(text_width([title]) / len(ends), text_width(text for text, _ in lines)) + PADDING
        first, *others = fitted(own, max(needed, sum(column.width for column in own)) + 1e-6)
        cells.append(Spanning(len(own), lines))
        columns += [first._replace(opens=True), *others]
    return _Part(title, cells, columns)
