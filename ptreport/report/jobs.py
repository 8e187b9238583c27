"""What the worker process does for a build."""

from collections.abc import Mapping
from importlib import import_module

from ptreport.field.sheet_model import Sheets
from ptreport.report.pdf import PdfJob, render_pdf
from ptreport.signing.quiet import quiet_pyhanko


def make_site_files(sheets: Sheets | None, job: PdfJob | None) -> tuple[bytes, bytes] | None:
    """The blank record as a PDF and as a workbook."""
    made = None
    if sheets and job:
        from ptreport.field.workbook import workbook_bytes

        made = render_pdf(job).pdf, workbook_bytes(sheets)
    # The seal comes next, and its imports can overlap the package's layout.
    quiet_pyhanko()
    for module in ("fields", "seal", "pades"):
        import_module(f"ptreport.signing.{module}")
    return made


def seal_package(
    pdf: bytes, boxes: Mapping[str, tuple[float, float, float, float]], timestamp_url: str | None
) -> bytes:
    from ptreport.signing.fields import prepare
    from ptreport.signing.seal import seal

    return seal(prepare(pdf, boxes), timestamp_url)
