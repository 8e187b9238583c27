"""The examples give the results that they gave before. After a meant change, run `make reference`."""

import pytest

from ptreport import calculate, load
from ptreport.app.revisions.differences import differences
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from tests.reference.renew import comparable, reference_file


@pytest.mark.parametrize("name", examples())
def test_an_example_gives_its_reference_results(name):
    reference = comparable(reference_file(name).read_text(encoding="utf-8"))
    found = comparable(calculate(load(EXAMPLES / name)).to_json())
    assert list(differences(reference, found, relative=1e-6, absolute=1e-6)) == []
