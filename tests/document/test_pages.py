"""No page of an example's package is nearly empty."""

import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image

from ptreport import calculate, load
from ptreport.app.package import package_document
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.renderer import Renderer
from tests.support import in_its_language

# Of the height between the running heads.
LEAST, LEAST_ON_THE_LAST = 0.33, 0.15


def share_used(picture):
    grey = np.asarray(Image.open(picture).convert("L"))
    body = grey[int(0.075 * len(grey)) : int(0.92 * len(grey))]
    return np.flatnonzero((body < 225).any(axis=1)).max(initial=0) / len(body)


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler")
@pytest.mark.parametrize("name", examples())
def test_no_page_is_nearly_empty(name, tmp_path):
    document = in_its_language(
        calculate(load(EXAMPLES / name)),
        lambda results: package_document(results, Renderer(results.project), None, sealed=True),
    )
    (tmp_path / "p.pdf").write_bytes(render_pdf(PdfJob(document.html, document.fonts, None)).pdf)
    subprocess.run(["pdftoppm", "-r", "30", "-gray", tmp_path / "p.pdf", tmp_path / "page"], check=True)
    *pages, last = map(share_used, sorted(tmp_path.glob("page*")))
    assert {number: share for number, share in enumerate(pages, 1) if share < LEAST} == {}
    assert last > LEAST_ON_THE_LAST
