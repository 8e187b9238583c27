"""What holds for the package of every example: where its numbers and its words come from."""

import json
import re
from functools import cache
from io import BytesIO, StringIO

import pikepdf
import pytest
from babel.messages.pofile import read_po

from ptreport import calculate, load
from ptreport.app.package import package_document
from ptreport.app.revisions.attachments import attachments_of
from ptreport.app.revisions.compare import compare
from ptreport.app.revisions.recompute import recompute
from ptreport.app.revisions.snapshot import snapshot_of
from ptreport.app.scaffold import examples
from ptreport.app.sheets.printed import sheets_body
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.core.resources import CATALOGUE_TEMPLATE, EXAMPLES
from ptreport.document.renderer import Renderer
from tests.structure.probes import as_published, english_left, with_released_templates
from tests.support import html_of, results_of, tendon

JINJAS_OWN = [
    "range",
    "dict",
    "lipsum",
    "cycler",
    "joiner",
    "namespace",
    "_",
    "gettext",
    "ngettext",
    "pgettext",
    "npgettext",
]
each_example = pytest.mark.parametrize("name", examples())


@cache
def example(name):
    return calculate(load(EXAMPLES / name))


def with_sheets(results):
    sheets, renderer = stressing_sheets(results), Renderer(results.project)
    blank = sheets and sheets_body(sheets, results, renderer)
    return html_of(results) + str(blank or "")


@each_example
def test_chapters_read_only_the_input_and_what_results_json_holds(name):
    assert html_of(as_published(example(name))) == html_of(example(name))


def numbers_in(node):
    """The container and key of each number that is not zero."""
    for key, inner in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(inner, dict | list):
            yield from numbers_in(inner)
        elif isinstance(inner, float) and abs(inner) > 1e-3:
            yield node, key


@each_example
def test_recomputing_sees_an_altered_number_of_the_working(name):
    results = example(name)
    issued = json.loads(results.to_json())
    shown = [next(numbers_in(part), None) for part in issued["working"].values() if part]
    for holder, key in filter(None, shown):
        holder[key] *= 1.01
    altered = recompute(attachments_of(results.project.source, json.dumps(issued).encode())).altered
    assert len(altered) == len(list(filter(None, shown))) > 0
    assert all(line.startswith("working.") for line in altered)


@each_example
def test_every_word_of_the_package_comes_from_the_catalogue(name):
    left, asked = english_left(example(name), with_sheets)
    assert left == {}
    catalogue = read_po(StringIO(CATALOGUE_TEMPLATE.read_text(encoding="utf-8")))
    assert [sentence for sentence in asked if sentence not in catalogue] == []


@each_example
def test_the_templates_and_stylesheet_of_1_0_0_work_as_an_offices_own(name):
    html = with_sheets(with_released_templates(example(name)))
    assert html != with_sheets(example(name))
    assert all(check.title in html for check in example(name).checks if "'" not in check.title)


def test_the_manual_lists_the_names_that_each_template_gets(monkeypatch):
    page = (EXAMPLES.parent / "docs" / "templates.md").read_text(encoding="utf-8")
    listed = {
        template: set(re.findall(r"`(\w+)(?:\[\])?`", names))
        for template, names in re.findall(r"^\| `(\w+)\.html` \|(.*)", page, re.MULTILINE)
    }
    given, render = {}, Renderer.render

    def noting(renderer, template, **context):
        if template == "chapter.html":
            given[context["chapter"].template] = set(context["chapter"].context)
        own = {"chapter", "notes"} if template == "chapter.html" else set(context)
        given[template.removesuffix(".html")] = own
        assert [name for name in renderer.environment.globals if f"`{name}`" not in page] == JINJAS_OWN
        return render(renderer, template, **context)

    monkeypatch.setattr(Renderer, "render", noting)
    for name in examples():
        with_sheets(example(name))
    certificate, written = pikepdf.new(), BytesIO()
    certificate.add_blank_page()
    certificate.save(written)
    many = results_of(
        {"a.pdf": written.getvalue()},
        tendons={f"T{number}": tendon() for number in range(13)},
        report={"appendices": [{"title": "A", "file": "a.pdf"}]},
    )
    changes = compare(snapshot_of(results_of(), "old"), snapshot_of(many, "new"))
    package_document(many, Renderer(many.project), changes, sealed=False)
    assert given == listed
