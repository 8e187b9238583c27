"""A form for one pour of a floor: a line for each tendon, with both of its ends."""

from collections.abc import Iterator, Sequence

from ptreport.app.sheets.forms import (
    Form,
    FormColumn,
    KeptLines,
    Notice,
    blank,
    fitted,
    found_column,
    printed,
    reading_columns,
    struck_out,
)
from ptreport.app.sheets.model import PourLine, PourSheet
from ptreport.app.sheets.targets import BETWEEN_FACTS, Target, gauge_unit, target_texts, target_titles
from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.words import say, shown
from ptreport.document.readings import starred_cells, tape_cells
from ptreport.pipeline.project import Project

_OF_THE_JACK: tuple[Target, ...] = ("jack", "force", "pressure")
_REMARKS = 56.0


def form_by_pour(project: Project, sheet: PourSheet, width: float) -> Form:
    printer, lines = Printer(project.units), sheet.lines
    jacking, titles = jacking_by_mark(project, sheet), target_titles(lines[0].rows[0])
    facts, own = [], {}
    for key in _OF_THE_JACK:
        texts = [jacking[line.mark][key] for line in lines]
        if len(set(texts)) > 1:
            own[key] = printed(titles[key], texts)
        elif texts[0]:
            facts.append(say("{name}: {value}", name=titles[key], value=texts[0]).replace(" ", NO_BREAK))
    if "pressure" in own:
        # The page has room for what the crew pulls to, and the schedule has the force.
        own.pop("force", None)
    colours = [line.rows[0].colour or "" for line in lines]
    columns = [
        printed(say("No."), [str(line.number) for line in lines]),
        printed(say("Mark"), [line.mark for line in lines]),
        *([printed(say("Colour"), colours)] if any(colours) else []),
        *own.values(),
        *_targets(printer, lines),
        *_entries(printer, lines),
    ]
    following = [*(line.mark for line in lines[1:]), None]
    blocks = [KeptLines(1, closes=line.mark != mark) for line, mark in zip(lines, following, strict=True)]
    before = [strength_notice(printer, sheet)]
    return Form(
        sheet.title, BETWEEN_FACTS.join(facts), fitted(columns, width), blocks, before=before, is_long=True
    )


def jacking_by_mark(project: Project, sheet: PourSheet) -> dict[str, dict[Target, str]]:
    """The jack, its force and its pressure. A tendon is one strand, so no force is said to be per strand."""
    firsts = {line.mark: line.rows[0] for line in sheet.lines}
    texts = {mark: target_texts(project, row._replace(is_per_strand=False)) for mark, row in firsts.items()}
    return {mark: {key: each[key] for key in _OF_THE_JACK} for mark, each in texts.items()}


def strength_notice(printer: Printer, sheet: PourSheet) -> Notice:
    text = say("Do not stress before the concrete has the strength that the drawings require.")
    if sheet.strength is not None:
        text = say(
            "Do not stress before the concrete has reached {strength}.",
            strength=printer.given(sheet.strength, "concrete_stress"),
        )
    tested = say("Strength tested ({unit})", unit=printer.unit("concrete_stress"))
    return Notice(text, [tested, say("Checked by"), say("Date")])


def _end_titles(lines: Sequence[PourLine]) -> list[str]:
    return [say("End 1"), say("End 2")][: max(len(line.ends) for line in lines)]


def _targets(printer: Printer, lines: Sequence[PourLine]) -> Iterator[FormColumn]:
    def on_tape(title: str, texts: Sequence[str]) -> FormColumn:
        return printed(title, texts)._replace(unit=printer.unit("elongation"), is_number=True)

    titles = _end_titles(lines)
    for index, title in enumerate(titles):
        ends = [line.ends[index] if index < len(line.ends) else None for line in lines]
        yield printed(title, [shown(end.place) if end else "" for end in ends])._replace(opens=True)
        if len(titles) > 1:
            yield on_tape(say("Target"), [tape_cells(printer, end.target)[0] if end else "" for end in ends])
    totals, lows, highs = zip(*(starred_cells(printer, line.total) for line in lines), strict=True)
    yield on_tape(say("Total"), totals)._replace(opens=True)
    if any(line.total.low is not None for line in lines):
        yield from (on_tape(say("Min"), lows), on_tape(say("Max"), highs))


def _entries(printer: Printer, lines: Sequence[PourLine]) -> Iterator[FormColumn]:
    first, *second = reading_columns(printer, _end_titles(lines))
    yield first._replace(opens=True)
    for column in second:
        yield from struck_out(column, [len(line.ends) > 1 for line in lines])
    yield found_column(printer, say("Total found"))
    yield blank(printer, say("Gauge reading"), gauge_unit(printer, lines[0].rows[0]))
    yield blank(printer, say("Remarks"), least=_REMARKS)
