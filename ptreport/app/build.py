"""Write a project's package, results, stressing sheets and plans: all of them, or none."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ptreport.app.package import package_document
from ptreport.app.plans import clear_earlier_plans, plan_files
from ptreport.app.revisions.attachments import RESULTS, attachments_of
from ptreport.app.sheets.printed import sheets_body
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.untouched import is_untouched
from ptreport.core.atomic import write_files
from ptreport.core.collector import paused_collector
from ptreport.core.errors import InputError, UserError, quoted, refuse
from ptreport.core.language import speaking
from ptreport.core.words import say
from ptreport.document.chart_boxes import fill_pdf
from ptreport.document.pdf import PdfJob, Rendered, load_weasyprint, render_pdf
from ptreport.document.plotter import ChartJob, DrawnCharts, draw_charts
from ptreport.document.renderer import Document, Renderer
from ptreport.document.worker import Workers, workers
from ptreport.pipeline.catalogues import catalogue_of
from ptreport.pipeline.results import Results
from ptreport.reading.git import commit_of
from ptreport.signing.names import ROLES
from ptreport.signing.quiet import quiet_pyhanko

if TYPE_CHECKING:
    from ptreport.app.revisions.compare import Changes


@dataclass(frozen=True)
class Request:
    folder: Path | None = None
    html: bool = False
    since: str | None = None
    timestamp_url: str | None = None


def build(
    results: Results,
    folder: str | PathLike[str] | None = None,
    *,
    html: bool = False,
    since: str | None = None,
    timestamp_url: str | None = None,
) -> Path:
    """Write what `ptreport build` writes, by default into build/NAME. Returns the package's path."""
    request = Request(None if folder is None else Path(folder), html, since, timestamp_url)
    with paused_collector(), workers(html=html) as started:
        return write_package(results, request, started, lambda _: None)[0][0]


def write_package(
    results: Results, request: Request, started: Workers, progress: Callable[[str], None]
) -> tuple[list[Path], list[str]]:
    """The files written, the package first, and remarks for the user."""
    with speaking(catalogue_of(results.project)):
        return _write(results, request, started, progress)


def _write(
    results: Results, request: Request, started: Workers, progress: Callable[[str], None]
) -> tuple[list[Path], list[str]]:
    source = results.project.source
    folder = request.folder or Path("build", source.name)
    results_json = results.to_json().encode()
    try:
        renderer = Renderer(results.project, commit_of(source))
        changes = _changes(results, request.since)
        if request.html:
            document = package_document(results, renderer, changes, sealed=False)
            charts = _start_charts(results, document, "svg", started)()
            files = {folder / f"{source.name}.html": document.self_contained(charts.files).encode()}
            remarks = _style_warnings(results, charts)
        else:
            files, remarks = _pdf_files(
                results, renderer, changes, results_json, folder, request, started, progress
            )
    except InputError as error:
        raise source.refusal(error.problems) from None
    except OSError as error:
        what = f"Temporary files cannot be written ({error.strerror})"
        raise UserError(f"{what}; free some space on the disk that holds them, and build again") from None
    if request.html and _is_signed(folder / f"{source.name}.pdf"):
        remarks.append(f"Kept {folder / RESULTS}, which belongs to the signed package beside it")
    else:
        files[folder / RESULTS] = results_json
    write_files(files)
    if not request.html:
        remarks += clear_earlier_plans(source.name, folder, files)
    return list(files), remarks


def _pdf_files(
    results: Results, renderer: Renderer, changes: "Changes | None", results_json: bytes, folder: Path,
    request: Request, started: Workers, progress: Callable[[str], None],
) -> tuple[dict[Path, bytes], list[str]]:  # fmt: skip
    project = results.project
    name, day = project.source.name, project.project.current_date
    target = folder / f"{name}.pdf"
    refuse_signed(target)
    progress("Writing the chapters")
    document = package_document(results, renderer, changes, sealed=True)
    attachments = attachments_of(project.source, results_json)
    package = started.pages.submit(render_pdf, PdfJob(document.html, document.fonts, day, attachments))
    drawing = _start_charts(results, document, "pdf", started)
    progress("Laying out the pages")
    load_weasyprint()
    site_files, remarks = _site_files(results, renderer, folder / f"{name}-stressing-record.pdf")
    load_sealing()
    charts, rendered = drawing(), package()
    _refuse_incomplete(rendered)
    if charts.files:
        rendered = rendered._replace(pdf=fill_pdf(rendered.pdf, charts.files[0]))
    if project.report.appendices:
        from ptreport.app.appendices.placing import with_appendices

        rendered = rendered._replace(pdf=with_appendices(rendered.pdf, project))
    progress("Sealing")
    sealed = seal_package(rendered, request.timestamp_url)
    # Someone may have signed while the pages were being laid out.
    refuse_signed(target)
    return {target: sealed} | site_files, [*_style_warnings(results, charts), *remarks]


def _start_charts(
    results: Results, document: Document, form: Literal["pdf", "svg"], started: Workers
) -> Callable[[], DrawnCharts]:
    """Returns a function that waits for them. An office's style is checked even where there is no chart."""
    style = results.project.office.chart_style
    if not document.plots and not style:
        return lambda: DrawnCharts([], [])
    return started.charts.submit(draw_charts, ChartJob(document.plots, document.faces, style, form))


def _style_warnings(results: Results, charts: DrawnCharts) -> list[str]:
    shown = results.project.source.shown(charts.warnings)
    return [warning.as_warning() for warning in shown]


def _site_files(results: Results, renderer: Renderer, pdf: Path) -> tuple[dict[Path, bytes], list[str]]:
    """The blank record, to print and as a workbook, and the plans of the tendons."""
    if (sheets := stressing_sheets(results)) is None:
        return {}, []
    from ptreport.app.sheets.workbook import workbook_bytes

    info = results.project.project
    body = sheets_body(sheets, results, renderer)
    blank = renderer.document(
        body, say("{title}: stressing record", title=info.title), "sheets", sheets.warning
    )
    printed = render_pdf(PdfJob(blank.html, blank.fonts, info.current_date)).pdf
    workbook, remarks = _workbook_path(pdf.with_suffix(".xlsx"))
    plans = plan_files(results, pdf.parent, sheets.warning)
    return {pdf: printed, workbook: workbook_bytes(sheets), **plans}, remarks


def load_sealing() -> None:
    """Its imports take half a second, which can pass while the worker lays out the pages."""
    quiet_pyhanko()
    for module in ("fields", "seal", "pades"):
        import_module(f"ptreport.signing.{module}")


def seal_package(rendered: Rendered, timestamp_url: str | None) -> bytes:
    from ptreport.signing.fields import prepare
    from ptreport.signing.seal import seal

    return seal(prepare(rendered.pdf, rendered.boxes), timestamp_url)


def _changes(results: Results, since: str | None) -> "Changes | None":
    if not since and not results.project.report.changes_since:
        return None
    from ptreport.app.revisions.compare import compare
    from ptreport.app.revisions.snapshot import earlier_revision, snapshot_of

    return compare(earlier_revision(results.project, since), snapshot_of(results, "this revision"))


def _existing(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise UserError(
            f"{path}: cannot be read ({error.strerror}); close it in other programs, and build again"
        ) from None


def _is_signed(target: Path) -> bool:
    if not (existing := _existing(target)):
        return False
    from ptreport.signing.contents import signed_by_person

    return signed_by_person(existing)


def refuse_signed(target: Path) -> None:
    if _is_signed(target):
        what = "a person has signed this package, so it is not overwritten"
        raise UserError(f"{target}: {what}; move it, or build elsewhere with -o")


def _refuse_incomplete(rendered: Rendered) -> None:
    if rendered.refused:
        what = (
            f"a stylesheet, template or picture links to {quoted(rendered.refused[0])}, which is not fetched"
        )
        raise refuse(
            ("office",), what, "embed it as a data: URL, or use office.logo, office.fonts or report.notes"
        )
    if missing := [role for role in ROLES if role not in rendered.boxes]:
        what = f"the first page has no place for the signature '{missing[0]}'"
        raise refuse(("office",), what, f"keep an element with the id signature-{missing[0]} on the cover")


def _workbook_path(usual: Path) -> tuple[Path, list[str]]:
    """A workbook that anyone has saved since it was written is kept, and the new one goes beside it."""
    path, number = usual, 1
    while (existing := _existing(path)) is not None and not is_untouched(existing):
        number += 1
        path = usual.with_stem(f"{usual.stem}-{number}")
    if path == usual:
        return path, []
    return path, [f"Kept {usual}, which has been edited; the new blank workbook is {path.name}"]
