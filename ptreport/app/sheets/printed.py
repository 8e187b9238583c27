"""The crew's sheets as a document to print."""

from markupsafe import Markup

from ptreport.app.sheets.model import Sheets
from ptreport.app.sheets.pages import sheet_pages
from ptreport.document.renderer import Renderer
from ptreport.pipeline.results import Results


def sheets_body(sheets: Sheets, results: Results, renderer: Renderer) -> Markup:
    return renderer.render("sheets.html", sheets=sheets, pages=sheet_pages(sheets, renderer.printer))
