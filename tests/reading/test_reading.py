import json
import re
from dataclasses import replace

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from ptreport import InputError, calculate, load
from ptreport.app.load import interpret
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES, SCHEMAS
from ptreport.elements.index import built_in_library
from ptreport.elements.tendons.model import TENDONS
from ptreport.generate.files import generated
from ptreport.materials.model import STRANDS
from ptreport.reading import tree
from tests.support import BASE, open_text, refusal, run, tendon, text_of, warnings

MESSAGE = re.compile(r".+:\d+:\d+: .+; .+")


def errors(text):
    with pytest.raises(InputError) as caught:
        calculate(open_text(text))
    assert all(MESSAGE.fullmatch(line) for line in str(caught.value).splitlines())
    return str(caught.value)


def line_of(text, word):
    return next(number for number, line in enumerate(text.splitlines(), 1) if word in line)


def test_all_errors_come_at_once_with_their_lines():
    text = text_of(tendons={"T": tendon(anchor_set=6, duct="dd"), "U": tendon(marks=["a"], quantity=2)})
    text = (
        text.replace("strand_count", "strand_cuont", 1)
        .replace("40 m", "40 kN", 1)
        .replace("mu: 0.2", "mu: .nan")
        + "units: US\n"
    )
    found = errors(text)
    for word, message in [
        ("strand_cuont", "did you mean 'strand_count'"),
        ("anchor_set: 6", "has no unit"),
        ("duct: dd", "did you mean 'd'"),
        ("40 kN", "is not a length"),
        (".nan", "is not a number"),
        ("quantity", "cannot stand beside 'marks'"),
        ("units: US", "given twice"),
    ]:
        assert re.search(rf"project.yaml:{line_of(text, word)}:\d+: .*{message}", found)
    assert len(found.splitlines()) == 7


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.001 /m", "0.005 rad/m", "unintended_angle instead of wobble"),
        ("strand_count: 10", "strand_count: 0", "at least 1"),
        ("strand_count: 10", "strand_count: 2.5", "whole number"),
        ("anchor_set: 0 mm", "anchor_set: -1 mm", "not possible"),
        ("    anchor_set: 0 mm\n", "", "anchor_set: is missing"),
        ("anchor_set: 0 mm", "anchor_set:", "no value"),
        ("anchor_set: 0 mm", "anchor_set: 400 mm", "goes slack"),
        ("1640 MPa", "1900 MPa", "above the tensile strength"),
        ("end: left", "end: Lefty", "did you mean 'left'"),
        ("force: 1000 kN", "stress: 75 fpu", "% after a percentage"),
        ("format: 1", "format: 2", "upgrade"),
        ("  T:", "  T.1:", "no dots"),
        ("code: en1992-2004", "code: en1992", "did you mean 'en1992-2004'"),
        ("code: en1992-2004", "code: pci-mnl116", "no rule of pci-mnl116 covers this tendon"),
        ("units: SI", "units: SI\nstatus: draft", "belongs under 'project'"),
        ("- length: 40 m\n        angle: 0.8 rad", "- {length: 40,5 m}", "a comma has split"),
        ("angle: 0.8 rad", "radius: 8 m", "not a kind of segment"),
        ("  title", "\ttitle", "tabs"),
        ("Test", "!!python/object/apply:os.system [x]", "tags are not read"),
        ("Test", '"a\\0b"', "control character"),
    ],
)
def test_a_mistake_gets_its_own_message(old, new, message):
    assert old in text_of()
    assert message in errors(text_of().replace(old, new))


@pytest.mark.parametrize(("old", "new"), [("200 GPa", "200 MPa"), ("mu: 0.2", "mu: 2.8")])
def test_a_value_far_outside_practice_warns(old, new):
    assert "far outside practice" in warnings(calculate(open_text(text_of().replace(old, new))).to_dict())


def test_text_is_taken_as_typed():
    project = open_text(
        text_of(tendons={"T": tendon(marks="MARKS")})
        .replace("MARKS", "[010, no, 1.10]")
        .replace("title: Test", "title: 1:30\n  revision: 1.10")
    )
    assert (project.project.title, project.project.revision, project[TENDONS]["T"].marks) == (
        "1:30",
        "1.10",
        ("010", "no", "1.10"),
    )


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: text.replace("40 m", "“40 m”").replace("é", "e\u0301"),
    ],
)
def test_files_as_people_save_them(saved):
    text = text_of(project={"title": "Pont à Orléans"})
    project = open_text(saved(text))
    assert project.project.title == "Pont à Orléans"
    assert project[TENDONS] == open_text(text)[TENDONS]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: " + "[" * 5000, "nests deeper"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 60)),
            "aliases expanded",
        ),
        ("a: &a [*a]", "no finished anchor"),
        ("#" * 6_000_000, "over 5 MB"),
        ("", "no 'key: value'"),
        ("a: 1\n---\nb: 2", "second document"),
    ],
    ids=range(6),
)
def test_limits(text, message):
    assert message in errors(text)


def test_a_mill_certificate_overrides_the_catalogue():
    strands = {"s": {"catalogue": "a416-270-0.5in", "modulus": "28000 ksi"}}
    project = open_text(
        text_of(strands=strands, tendons={"T": tendon(), "U": tendon(strand="y1860s7-15.7mm")})
    )
    assert (project[STRANDS]["s"].area, project[STRANDS]["s"].modulus) == pytest.approx(
        (98.71e-6, 193.05e9), rel=1e-4
    )
    assert project[STRANDS]["y1860s7-15.7mm"].area == pytest.approx(150e-6)
    assert "modulus: is missing" in refusal(strands={"s": {"area": "100 mm2"}})


def test_si_and_us_input_give_the_same_results():
    us = {
        "strands": {"s": BASE["strands"]["s"] | {"area": f"{100 / 25.4**2!r} in2"}},
        "ducts": {"d": {"mu": 0.2, "wobble": f"{0.001 * 0.3048!r} /ft"}},
        "tendons": {
            "T": tendon(
                anchor_set="1/4 in", stressing=[{"end": "left", "force": f"{1000 / 4.4482216152605!r} kip"}]
            )
        },
    }
    first, second = (
        r["tendons"]["T"]["steps"][0]
        for r in (run(units="US", **us), run(tendons={"T": tendon(anchor_set="6.35 mm")}))
    )
    assert first["seated"] == pytest.approx(second["seated"])
    assert first["ends"]["left"]["limits"] == pytest.approx(second["ends"]["left"]["limits"])


@pytest.mark.parametrize("name", examples())
def test_examples_and_their_results_fit_the_schemas(name):
    def schema(kind):
        return json.loads((SCHEMAS / f"{kind}.schema.json").read_text(encoding="utf-8"))

    typed = yaml.safe_load((EXAMPLES / name / "project.yaml").read_text(encoding="utf-8"))
    jsonschema.validate(json.loads(json.dumps(typed, default=str)), schema("project"))
    results = calculate(load(EXAMPLES / name))
    jsonschema.validate(json.loads(results.to_json()), schema("results"))
    assert results.verdict == "pass"


def test_generated_files_are_fresh():
    assert [path.name for path, text in generated().items() if path.read_text(encoding="utf-8") != text] == []


@settings(max_examples=200)
@given(st.data())
def test_damaged_text_gives_results_or_a_clear_error(data):
    text = text_of()
    start = data.draw(st.integers(0, len(text)))
    damaged = (
        text[:start]
        + data.draw(st.text(":-[]{}&*!|>'\"#,\n\t 0.e%?<", max_size=4))
        + text[start + data.draw(st.integers(0, 12)) :]
    )
    try:
        assert calculate(open_text(damaged)).to_dict()["verdict"] in ("pass", "fail")
    except InputError as error:
        assert all(MESSAGE.fullmatch(line) for line in str(error).splitlines())


def leaves(node, path=()):
    if not isinstance(node, str):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, key))
    if path:
        yield path, node


@settings(max_examples=120)
@given(st.data())
def test_any_one_value_of_an_example_may_be_absurd(data):
    source = load(
        EXAMPLES / data.draw(st.sampled_from(["tendon", "tank", "end-span", "precast-bed", "laboratory"]))
    ).source
    path, old = data.draw(st.sampled_from(list(leaves(source.tree))))
    unit = old.partition(" ")[2] if isinstance(old, str) else ""
    new = data.draw(
        st.sampled_from(
            [
                None,
                "x",
                tree.Mapping(),
                tree.Sequence(),
                *(f"{n} {unit}".strip() for n in ("0", "-1", "1e-9", "1e9")),
            ]
        )
    )
    try:
        results = calculate(
            interpret(
                replace(source, tree=tree.with_value(source.tree, path, new, source.spot(path))),
                built_in_library(),
            )
        )
        assert results.to_dict()["verdict"] in ("pass", "fail")
    except InputError as error:
        assert all(MESSAGE.fullmatch(line) for line in str(error).splitlines())


def test_a_title_that_a_comment_cuts_short_warns():
    assert "'#3 girder' is read as a comment" in warnings(
        calculate(open_text(text_of().replace("Test", "Pier #3 girder"))).to_dict()
    )
