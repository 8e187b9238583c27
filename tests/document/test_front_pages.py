"""The contents and the summary each keep to one page, and the basis gives inputs as they were meant."""

import re
import shutil
import subprocess

import pytest

from ptreport import calculate, load
from ptreport.app.package import package_document
from ptreport.core.printing import Printer
from ptreport.core.resources import EXAMPLES
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.renderer import Renderer
from ptreport.labels.values import quantity_words
from tests.support import html_of, in_its_language, results_of, tendon


def front_pages(results, folder):
    """The text of each page up to the basis of design, after the cover."""
    document = in_its_language(results, lambda r: package_document(r, Renderer(r.project), None, sealed=True))
    html = document.html[: [*re.finditer("<h1", document.html)][2].start()]
    (folder / "p.pdf").write_bytes(render_pdf(PdfJob(html, document.fonts, None)).pdf)
    subprocess.run(["pdftotext", "-layout", folder / "p.pdf"], check=True)
    return [page for page in (folder / "p.txt").read_text().split("\f")[1:] if page.count("\n") > 0]


needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")


@needs_poppler
def test_the_box_girder_has_one_page_of_contents_and_every_design_on_one_of_summary(tmp_path):
    contents, summary, *_ = front_pages(calculate(load(EXAMPLES / "box-girder")), tmp_path)
    assert "Secondary moments" in contents and "References" in contents
    assert "Largest secondary" in summary
    assert "more are in the chapters" not in summary


@needs_poppler
@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_long_list_of_tendons_is_cut_to_the_page(units, tmp_path):
    tendons = {f"T{number}": tendon() for number in range(60)}
    results = results_of(tendons=tendons, units=units, report={"detail": "summary"})
    summary = next(page for page in front_pages(results, tmp_path) if "Governing checks" in page)
    assert "T15 " in summary
    assert "more are in the chapters" in summary


def test_a_crowded_summary_keeps_every_failure_and_calls_none_of_them_passed():
    codes = ("en1992-2004", "aci318-19", "aashto-lrfd")
    over = [{"end": "left", "force": "1800 kN"}]
    tendons = {code: tendon(code=code, stressing=over) for code in codes[1:]} | {
        "sound": tendon(code=codes[0])
    }
    notes = [{"chapter": "summary", "heading": "Note", "text": "\n".join(["A line."] * 40)}]
    results = results_of(tendons=tendons, report={"notes": notes})
    table = html_of(results).partition("Governing checks")[2].partition("<h1")[0]
    failed = [check for check in results.checks if check.status == "fail"]
    assert len(failed) > 4
    assert table.count("FAIL") == len(failed)
    assert "stress at the jack" not in table


@pytest.mark.parametrize("typed", ["12 months", "1 month", "1.5 years", "1 year", "90 days"])
def test_a_time_is_printed_in_the_unit_that_it_was_typed_in(typed):
    assert quantity_words(Printer("US"), typed, "days").split() == typed.split()
