"""The cases of the verification manual."""

import pytest

from ptreport.verification.cases import case_files, run_publication


@pytest.mark.parametrize("path", case_files(), ids=lambda path: path.stem)
def test_every_printed_value_is_reproduced(path):
    comparisons = run_publication(path).comparisons
    assert len(comparisons) >= 5
    assert [(c.case, c.what, c.expected, c.ours) for c in comparisons if not c.agrees] == []
