"""Choose the forms, so that a crew works through them from first to last."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ptreport.app.sheets.by_pull import form_by_pull
from ptreport.app.sheets.by_step import LikeTendons, Pull, forms_by_step
from ptreport.app.sheets.forms import Form, text_width
from ptreport.app.sheets.model import SheetRow
from ptreport.app.sheets.notices import notices
from ptreport.core.printing import Printer
from ptreport.core.words import Message, say, shown
from ptreport.labels.names import element_name
from ptreport.pipeline.project import Project

# With fewer pulls, a head of their own would take more room than it saves.
_PULLS_FOR_OWN_FORM = 8
_LONGEST_TITLE_IN_A_COLUMN = 24
# A caption's type over that of the lines.
_CAPTION_SCALE = 1.2
_OF_SEVERAL = Message("Tendons, in the order of stressing")


def tendon_forms(project: Project, rows: Sequence[SheetRow], width: float) -> Iterator[Form]:
    """`rows` are in stressing order."""
    printer, stage = Printer(project.units), None
    starts = [index for index, row in enumerate(rows) if row.before or not index]
    for start, stop in pairwise([*starts, len(rows)]):
        before, after = rows[start].before, rows[stop - 1].after
        stage = next((milestone.stage for milestone in reversed(before) if milestone.stage), stage)
        forms = [_in_stage(form, stage) for form in _forms(project, rows[start:stop], width)]
        forms[0] = forms[0]._replace(before=notices(printer, before))
        forms[-1] = forms[-1]._replace(after=notices(printer, after))
        yield from forms


def _in_stage(form: Form, stage: str | None) -> Form:
    """A crew may carry any page alone, so each form names its stage, if its caption has the room."""
    if stage is None:
        return form
    stage = " ".join(shown(stage).split())
    caption = f"{stage} · {form.caption}"
    if form.caption == say(_OF_SEVERAL):
        caption = say("{stage}, in the order of stressing", stage=stage)
    return form._replace(caption=caption) if _CAPTION_SCALE * text_width([caption]) < form.width else form


def _forms(project: Project, rows: Sequence[SheetRow], width: float) -> Iterator[Form]:
    """For pulls with no stage or hold point between them."""
    found, listed = _series(rows), list[Pull]()
    for series, pulls in found:
        forms = None
        if len(pulls) >= _PULLS_FOR_OWN_FORM or len(found) == 1:
            forms = forms_by_step(project, series, _caption(project, pulls[0][0].design), width)
        if forms is None:
            listed += pulls
            continue
        if listed:
            yield _listing(project, listed, width)
        yield from forms
        listed = []
    if listed:
        yield _listing(project, listed, width)


def _series(rows: Sequence[SheetRow]) -> list[tuple[LikeTendons, list[Pull]]]:
    """Each with all its pulls, in their order."""
    found: list[tuple[LikeTendons, list[Pull]]] = []
    for batch in _batches(rows):
        steps, marks = [step[0] for step in batch], [pull[0].mark for pull in batch[0]]
        if not found or _names(found[-1][0].steps) != _names(steps):
            found.append((LikeTendons(steps, []), []))
        series, pulls = found[-1]
        series.batches.append(marks)
        pulls += (pull for step in batch for pull in step)
    return found


def _batches(rows: Sequence[SheetRow]) -> Iterator[list[list[Pull]]]:
    """The same tendons through one step after another. A batch has the pulls of each step."""
    pulls: list[Pull] = [list(ends) for _, ends in groupby(rows, lambda r: (r.design, r.mark, r.first_step))]
    steps = [list(alike) for _, alike in groupby(pulls, lambda pull: (pull[0].design, pull[0].step))]
    for _, batch in groupby(steps, lambda step: [(pull[0].design, pull[0].mark) for pull in step]):
        yield list(batch)


def _names(steps: Sequence[Pull]) -> list[tuple[str, int]]:
    return [(pull[0].design, pull[0].step) for pull in steps]


def _listing(project: Project, pulls: Sequence[Pull], width: float) -> Form:
    designs = list(dict.fromkeys(pull[0].design for pull in pulls))
    if len(designs) == 1:
        return form_by_pull(project, pulls, _caption(project, designs[0]), {}, width)
    names = {design: _shortened(project.called(f"tendons.{design}"), design) for design in designs}
    if len(set(names.values())) < len(designs):
        names = {design: design for design in designs}
    return form_by_pull(project, pulls, say(_OF_SEVERAL), names, width)


def _shortened(title: str, design: str) -> str:
    """An id is never cut."""
    if len(title) <= _LONGEST_TITLE_IN_A_COLUMN or title == design:
        return title
    return title[: _LONGEST_TITLE_IN_A_COLUMN - 1].rsplit(" ", 1)[0].rstrip(" ,;:") + "…"


def _caption(project: Project, design: str) -> str:
    return element_name(project, "tendons", design)
