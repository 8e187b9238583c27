"""What the reference says of a key that is left out is what the calculation does."""

from dataclasses import replace

import pytest

from ptreport import InputError, calculate, load
from ptreport.app.load import interpret
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from ptreport.elements.index import ELEMENTS
from ptreport.reading import tree
from ptreport.reading.schema import as_text, load_schema


def left_out(node, schema, path=()):
    """The path and the documented default of each key that the tree does not give."""
    if isinstance(node, list):
        for index, item in enumerate(node):
            yield from left_out(item, schema["items"], (*path, index))
    elif isinstance(node, dict):
        keys = schema.get("properties", {})
        for key, inner in node.items():
            yield from left_out(inner, keys.get(key) or schema["additionalProperties"], (*path, key))
        for key, inner in keys.items():
            if key not in node and "default" in inner:
                yield (*path, key), as_text(inner["default"])


def with_values(project, values):
    root = project.source.tree
    for line, (path, text) in enumerate(values.items(), 1):
        root = tree.with_value(root, path, text, ("defaults", line, 1))
    return interpret(replace(project.source, tree=root), project.library)


@pytest.mark.parametrize("name", examples())
def test_typing_every_documented_default_changes_no_result(name):
    project = load(EXAMPLES / name)
    defaults = dict(left_out(project.source.tree, load_schema("project")))
    try:
        spelt_out = with_values(project, defaults)
    except InputError as error:
        # Such as a pattern on dead load, or a cement class beside a lump sum.
        assert all("has no effect" in problem.what for problem in error.problems)
        refused = {problem.path for problem in error.problems}
        spelt_out = with_values(
            project, {path: text for path, text in defaults.items() if path not in refused}
        )
    before, after = (calculate(given).to_dict() for given in (project, spelt_out))
    assert defaults
    for key in ("checks", *ELEMENTS):
        assert after.get(key) == before.get(key)
