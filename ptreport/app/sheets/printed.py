"""The crew's sheets as a document to print: the tendons' record, and then each bed's cards and record."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from ptreport.app.sheets.by_pull import form_by_pull
from ptreport.app.sheets.forms import Form
from ptreport.app.sheets.layout import ROOM, form_pages
from ptreport.app.sheets.model import Sheets
from ptreport.app.sheets.notices import milestones_as_notes
from ptreport.app.sheets.order import tendon_forms
from ptreport.app.sheets.pages import Page, sheet_pages
from ptreport.document.renderer import Renderer
from ptreport.labels.names import element_name
from ptreport.pipeline.results import Results


def sheets_body(sheets: Sheets, results: Results, renderer: Renderer) -> Markup:
    parts = []
    if sheets.tendons:
        forms = list(tendon_forms(results.project, sheets.tendons, ROOM[results.project.paper][0]))
        parts.append(_record(sheets._replace(beds=(), bed_notes=()), forms, renderer))
    if sheets.beds:
        parts += _beds(sheets, results, renderer)
    return Markup("").join(parts)


def _beds(sheets: Sheets, results: Results, renderer: Renderer) -> Iterator[Markup]:
    # Imported here, so that a project with no bed does not wait for their code.
    from ptreport.app.sheets.bed_cards import bed_cards
    from ptreport.app.sheets.bed_rows import bed_notes

    project = results.project
    for name, strands in groupby(sheets.beds, lambda row: row.design):
        rows, title = tuple(strands), element_name(project, "beds", name)
        yield renderer.render("cards.html", bed=title, cards=bed_cards(results, name))
        own = sheets._replace(tendons=(), tendon_notes=(), beds=rows, bed_notes=bed_notes(results, rows))
        form = form_by_pull(project, [[row] for row in rows], title, {}, ROOM[project.paper][0])
        yield _record(own, [form], renderer)


def _record(sheets: Sheets, forms: Sequence[Form], renderer: Renderer) -> Markup:
    project = renderer.project
    pages: list[Page] = []
    if "sheets.html" in project.office.templates:
        notes = (*sheets.tendon_notes, *milestones_as_notes(renderer.printer, sheets.tendons))
        sheets = sheets._replace(tendon_notes=notes)
        # The built-in template no longer prints these.
        pages = sheet_pages(sheets, renderer.printer)
    return renderer.render(
        "sheets.html", sheets=sheets, forms=form_pages(forms, sheets.notes, project.paper), pages=pages
    )
