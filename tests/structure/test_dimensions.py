"""Every formula that the code derives adds up in its units. conftest.py checks each one as it runs."""

import ast

import pytest

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.core.formula import Working
from ptreport.core.resources import EXAMPLES, PACKAGE
from tests.structure.dimensions import CHECKED_AT
from tests.support import results_of


def derivations():
    """The file and the lines of each call of `derive` in the source."""
    for file in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == "derive":
                yield file, range(node.lineno, node.end_lineno + 1)


def rarer_projects():
    return []


def test_no_formula_escapes_the_check():
    CHECKED_AT.clear()
    for name in examples():
        calculate(load(EXAMPLES / name)).to_dict()
    for sections in rarer_projects():
        results_of(**sections).to_dict()
    unchecked = [
        f"{file.relative_to(PACKAGE)}:{lines[0]}"
        for file, lines in derivations()
        if not any((str(file), line) in CHECKED_AT for line in lines)
    ]
    assert unchecked == []


@pytest.mark.parametrize(("text", "kind"), [("P / L", "stress"), ("P + L", "force"), ("exp(L)", "ratio")])
def test_a_formula_with_the_wrong_dimensions_fails_any_test_that_derives_it(text, kind):
    with pytest.raises(AssertionError, match="x = "):
        Working(P=(1.0, "force"), L=(1.0, "length")).derive("x", text, kind, "Wrong")
