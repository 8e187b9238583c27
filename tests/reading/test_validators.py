"""jsonschema-rs judges the input at run time. Here it is held to jsonschema, on refusals too."""

import copy
import json
import random
from functools import cache

import jsonschema
import pytest
import yaml

from ptreport.app.scaffold import examples
from ptreport.codes.packs import pack_files
from ptreport.core.resources import EXAMPLES, SCHEMAS
from ptreport.generate.input_schemas import nodes
from ptreport.reading.schema import _instance_path, _validator
from tests.support import BASE, refusal, straight, tendon, walled

# These refuse nothing. The reader checks a date's `format` itself.
ANNOTATIONS = {"$schema", "title", "description", "default", "examples", "patternErrorMessage", "format"}
# These only lead to other keywords.
APPLICATORS = {"properties", "items"}
ODD_NAMES = [
    "a.b",
    "",
    " a",
    "a ",
    "a\nb",
    "a\n",
    "\ta",
    "a\u00a0",
    "é" * 41,
    "x" * 201,
    "𝛼" * 40,
    "007",
    "+1",
    "-1",
    "٣",
    "9" * 30,
    "a/b",
    "a~1",
    "a\rb",
    "a\u2028b",
]
ODD_VALUES = [
    None,
    True,
    0,
    -1,
    1.0,
    1.5,
    1e300,
    "",
    "x",
    "12",
    " ",
    "٣",
    "𝛼" * 300,
    [],
    [[]],
    {},
    {"1": None},
]
SOLID = {
    "unit_weight": "9 kN/m3",
    "level": "9 m",
    "lateral_ratio": 0.5,
    "wall_friction": 0.4,
    "discharge_factor": 1.2,
}
TRIALS_PER_KEYWORD = 12


@cache
def stored(name):
    return json.loads((SCHEMAS / f"{name}.schema.json").read_text(encoding="utf-8"))


@cache
def documents(name):
    projects = [EXAMPLES / example / "project.yaml" for example in examples()]
    files = projects if name == "project" else pack_files().values()
    loaded = [yaml.safe_load(file.read_text(encoding="utf-8")) for file in files]
    if name == "project":
        loaded.append(BASE | walled(contents={"solid": SOLID}))
    return json.loads(json.dumps(loaded, default=str))


def refusals(name, document):
    """Where each library refuses, and by which keyword of the schema."""
    ours = {
        (_instance_path(document, error), tuple(error.schema_path))
        for error in _validator(name).iter_errors(document)
    }
    reference = {
        (tuple(error.absolute_path), tuple(error.absolute_schema_path))
        for error in jsonschema.Draft202012Validator(stored(name)).iter_errors(document)
    }
    return ours, reference


def places(value, schema, path=()):
    yield path, value, schema
    if isinstance(value, dict):
        for key, inner in value.items():
            inner_schema = schema.get("properties", {}).get(key) or schema["additionalProperties"]
            yield from places(inner, inner_schema, (*path, key))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            yield from places(inner, schema["items"], (*path, index))


def near_the_limit(keyword, value, limit):
    """Values on both sides of what a keyword allows, to stand for a valid `value`."""
    match keyword, value:
        case "type" | "anyOf" | "const" | "pattern", _:
            return ODD_VALUES
        case "minimum" | "maximum" | "exclusiveMinimum", _:
            return [limit - 1, limit - 1e-9, limit, float(limit), limit + 1e-9, limit + 1]
        case "minLength" | "maxLength", _:
            return [letter * (limit + step) for letter in "x𝛼" for step in (-1, 0, 1)]
        case "minItems" | "maxItems", list() if limit <= 100:
            return [value[:1] * (limit + step) for step in (-1, 0, 1)]
        case "maxProperties", dict() if limit <= 500:
            return [dict.fromkeys(map(str, range(limit + step)), None) for step in (0, 1)]
        case "required", dict():
            return [{key: value[key] for key in value if key != gone} for gone in limit]
        case "additionalProperties", dict() if limit is False:
            return [value | {"stranger": 1}, value | {"1": None, "Title": "x"}]
        case "propertyNames", dict():
            return [{name: next(iter(value.values()))} for name in ODD_NAMES]
    return []


def changed(document, path, value):
    if not path:
        return value
    twin = copy.copy(document)
    twin[path[0]] = changed(document[path[0]], path[1:], value)
    return twin


def keywords_of(name):
    used = {keyword for node in nodes(stored(name)) for keyword in node if not keyword.startswith("x-")}
    return sorted(used - ANNOTATIONS - APPLICATORS)


def mutations(name, keyword):
    """Each valid document with one value replaced, as the document, the path and the new value."""
    return [
        (document, path, new)
        for document in documents(name)
        for path, value, schema in places(document, stored(name))
        if keyword in schema
        for new in near_the_limit(keyword, value, schema[keyword])
    ]


@pytest.mark.parametrize("name", ["project", "rules"])
def test_both_accept_the_examples_and_the_built_in_packs(name):
    for document in documents(name):
        assert refusals(name, document) == (set(), set())


@pytest.mark.parametrize(
    ("name", "keyword"), [(name, keyword) for name in ("project", "rules") for keyword in keywords_of(name)]
)
def test_both_refuse_at_the_same_paths_by_the_same_keywords(name, keyword):
    possible = mutations(name, keyword)
    random.Random(keyword).shuffle(possible)
    violated = set()
    for trial, (document, path, new) in enumerate(possible):
        ours, reference = refusals(name, changed(document, path, new))
        assert ours == reference, (path, new)
        violated |= {step for _, schema_path in reference for step in schema_path[-2:]}
        if trial >= TRIALS_PER_KEYWORD and keyword in violated:
            break
    assert keyword in violated


@pytest.mark.parametrize("section", ["tendons", "assumed"])
@pytest.mark.parametrize("odd", ODD_NAMES, ids=range(len(ODD_NAMES)))
def test_both_read_the_patterns_for_names_alike(section, odd):
    ours, reference = refusals("project", {section: {odd: None}})
    assert ours == reference


@pytest.mark.parametrize("name", ["project", "rules"])
def test_both_find_every_one_of_several_faults(name):
    chance = random.Random(name)
    for document in documents(name):
        leaves = [
            path for path, value, _ in places(document, stored(name)) if not isinstance(value, dict | list)
        ]
        damaged = document
        for path in chance.sample(leaves, len(leaves) // 3):
            damaged = changed(damaged, path, chance.choice(ODD_VALUES))
        ours, reference = refusals(name, damaged)
        assert ours == reference
        assert len(reference) > 1


@pytest.mark.parametrize("name", ["", "01"])
def test_a_fault_is_placed_under_a_name_that_the_library_drops_or_takes_for_a_number(name):
    faulty = straight(10, 0.5)
    del faulty["path"]["spans"][0]["shape"]
    found = refusal(tendons={"1": tendon(), name: faulty})
    assert f"tendons.{name}.path.spans.0.shape: is missing" in found
