"""Imports flow one way, as the data does."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from ptreport.core.resources import PACKAGE
from ptreport.elements.index import ELEMENTS, all_elements

# Each may import only those before it.
ORDER = (
    "version", "core", "mechanics", "reading", "rules", "materials", "codes", "pipeline", "labels", "signing",
    "document", "elements", "app", "verification", "generate", "cli",
)  # fmt: skip
TREES = {
    path.relative_to(PACKAGE).with_suffix("").parts: ast.parse(path.read_text(encoding="utf-8"))
    for path in PACKAGE.rglob("*.py")
    if path.relative_to(PACKAGE).parts[0] not in ("__init__.py", "__main__.py")
}


def imported(module):
    """Those inside functions and for type checking too."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (tuple(name.split(".")[1:]) for name in names if name.startswith("ptreport."))


@pytest.mark.parametrize("package", sorted({module[0] for module in TREES}))
def test_a_package_imports_only_those_before_it(package):
    allowed = ORDER[: ORDER.index(package) + 1]
    upward = [(m, name) for m in TREES if m[0] == package for name in imported(m) if name[0] not in allowed]
    assert upward == []


def test_mechanics_knows_no_words_and_no_files():
    used = {name[:2] for module in TREES if module[0] == "mechanics" for name in imported(module)}
    assert {name for name in used if name[0] != "mechanics"} <= {("core", "kinds")}


@pytest.mark.parametrize("package", ["elements", "codes"])
def test_no_two_folders_import_each_other(package):
    folders = {module[1] for module in TREES if module[0] == package and len(module) > 2}
    needs = {folder: set() for folder in folders}
    for module in (module for module in TREES if module[0] == package and module[1] in folders):
        needs[module[1]] |= {
            n[1] for n in imported(module) if n[0] == package and n[1] in folders - {module[1]}
        }
    assert any(needs.values()) or package == "codes"
    TopologicalSorter(needs).prepare()


def test_every_folder_of_elements_is_in_the_list_under_its_sections_name():
    folders = {module[1] for module in TREES if module[0] == "elements" and len(module) > 2}
    assert folders == set(ELEMENTS)
    assert [(e.name, e.results.name) for e in all_elements()] == [(name, name) for name in ELEMENTS]
    assert all(any(stage.gives is e.results for stage in e.stages) for e in all_elements())


def test_a_class_name_has_one_meaning():
    names = Counter(
        node.name for tree in TREES.values() for node in tree.body if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []
