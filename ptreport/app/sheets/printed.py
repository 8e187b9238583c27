"""The crew's sheets as a document to print: the tendons' record, and then each bed's cards and record."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from ptreport.app.sheets.by_pour import form_by_pour
from ptreport.app.sheets.by_pull import form_by_pull
from ptreport.app.sheets.layout import ROOM, UPRIGHT_ROOM, FormPage, form_pages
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
        forms = list(_tendon_pages(sheets))
        parts.append(_record(sheets._replace(beds=(), bed_notes=()), forms, renderer))
    if sheets.beds:
        parts += _beds(sheets, results, renderer)
    return Markup("").join(parts)


def _tendon_pages(sheets: Sheets) -> Iterator[FormPage]:
    project, paper = sheets.project, sheets.project.paper
    if sheets.others:
        forms = list(tendon_forms(project, sheets.others, ROOM[paper][0]))
        yield from form_pages(forms, list(dict.fromkeys(sheets.other_notes)), paper)
    for pour in sheets.pours:
        form = form_by_pour(project, pour, UPRIGHT_ROOM[paper][0])
        # One paragraph leaves more room for the lines.
        yield from form_pages([form], [" ".join(pour.notes)], paper, is_upright=True)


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
        yield _record(own, form_pages([form], own.notes, project.paper), renderer)


def _record(sheets: Sheets, forms: Sequence[FormPage], renderer: Renderer) -> Markup:
    project = renderer.project
    pages: list[Page] = []
    if "sheets.html" in project.office.templates:
        notes = (*sheets.tendon_notes, *milestones_as_notes(renderer.printer, sheets.tendons))
        sheets = sheets._replace(tendon_notes=notes)
        # The built-in template no longer prints these.
        pages = sheet_pages(sheets, renderer.printer)
    return renderer.render("sheets.html", sheets=sheets, forms=forms, pages=pages)
