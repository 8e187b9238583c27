"""The example floor stays as short as a supplier's submittal should be."""

import pikepdf

from ptreport import build, calculate, load
from ptreport.core.resources import EXAMPLES


def test_it_takes_at_most_80_lines_and_20_pages(tmp_path):
    assert len((EXAMPLES / "floor/project.yaml").read_text(encoding="utf-8").splitlines()) <= 80
    results = calculate(load(EXAMPLES / "floor"))
    assert (results.verdict, results.complete, results.warnings) == ("pass", True, ())
    with pikepdf.open(build(results, tmp_path)) as package:
        assert len(package.pages) <= 20
