"""Hold a YAML tree against its JSON Schema, and convert it to SI values on the way.

The schema's own keywords are judged by jsonschema-rs. Its `x-` keywords, which editors ignore, are read
here and in scalars.py:

    x-quantity                   the kind of a value with a unit, with x-min, x-max, x-above and x-hint
    x-of-strength, x-or-force    0.75 fpu, or a force, may stand for the stress
    x-or-pressure                a pressure may stand for the share
    x-or-per-force               a pressure per force may stand for the force per pressure
    x-or-class                   a class such as C50/60 may stand for the strength
    x-of-span                    L/10 may stand for the number
    x-usual                      a value outside this range gets a warning
    x-refers                     the text must name an entry of this section
    x-open                       the text is a formula, or names a rule pack or a file with x-suffixes
    x-short                      a lone value stands for this key
    x-listed                     the package lists the default where the key is left out

A stored choice is `anyOf` its `enum`, which editors complete from, and a pattern for its other spellings.
"""

import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import jsonschema_rs

from ptreport.core import limits
from ptreport.core.errors import KeyPath, Problem, closest, quoted, suggest, suggest_same_size
from ptreport.core.formula import FormulaError
from ptreport.core.resources import SCHEMAS
from ptreport.core.units import QuantityError, usual_units
from ptreport.core.words import Message
from ptreport.reading.choices import choice_remedy
from ptreport.reading.files import FileError
from ptreport.reading.scalars import Schema, is_unusual, read_scalar
from ptreport.reading.tree import look_up

# Turns the text of a value that has `x-open` into what it names: a file, a rule pack, a formula.
Opener = Callable[[str, KeyPath, Schema], Any]

# Its arguments are values as they are typed.
UNUSUAL = Message("{value} is far outside practice ({low} to {high})")
_SCALAR_TYPES = ("string", "number", "integer", "boolean")
_NAMED_BY_SIZE = ("strands", "catalogue")
_WHOLE_NUMBER = re.compile(r"\+?[0-9]{1,300}")


class Default(NamedTuple):
    """A value that the user did not give."""

    path: KeyPath
    text: str


@dataclass
class Conformer:
    """One pass over one tree. `known` has the names that each section offers; None allows any."""

    openers: Mapping[str, Opener]
    known: Mapping[str, Collection[str] | None] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    referred: dict[tuple[str, str], None] = field(default_factory=dict)

    def conform(self, tree: Any, schema_name: str, *, trusted: bool = False) -> Any:
        """The tree's values in SI, in dicts and tuples. They are sound only where no problem was noted.

        A `trusted` file ships with the program, and only tests validate it.
        """
        schema = load_schema(schema_name)
        typed, value = self._walk(tree, schema, ())
        if trusted:
            return value
        reported = {problem.path for problem in self.problems}
        for error in _validator(schema_name).iter_errors(typed):
            if len(self.problems) >= limits.PROBLEMS:
                break
            path = _instance_path(typed, error)
            # A lone value is validated as a list or mapping of one, a level further down.
            written = path[:-1] if isinstance(look_up(tree, path[:-1]), str) else path
            if written not in reported:
                self.problems += _explain(error, path, schema_at(schema, path) or {})
        return value

    def _walk(self, node: Any, schema: Schema, path: KeyPath) -> tuple[Any, Any]:
        types = schema["type"]
        if len(self.problems) >= limits.PROBLEMS:
            return None, None
        if isinstance(node, str) and schema["is-scalar"]:
            return self._scalar(node, schema, path)
        if isinstance(node, dict) and "object" in types:
            return self._object(node, schema, path)
        if isinstance(node, list) and "array" in types:
            if len(node) > schema["maxItems"]:
                what = f"the list has {len(node)} entries"
                self.problems.append(Problem(path, what, f"give at most {schema['maxItems']}"))
                return None, None
            pairs = [self._walk(item, schema["items"], (*path, i)) for i, item in enumerate(node)]
            return [typed for typed, _ in pairs], tuple(value for _, value in pairs)
        found = {type(None): "no value", str: quoted(node)}.get(type(node))
        found = found or ("a list" if isinstance(node, list) else "a mapping")
        self.problems.append(Problem(path, f"found {found}", f"give {_wanted(schema)}"))
        return None, None

    def _scalar(self, text: str, schema: Schema, path: KeyPath) -> tuple[Any, Any]:
        # A lone value may stand for a list of one, or for a mapping with only its main key.
        if "x-short" in schema:
            key = schema["x-short"]
            typed, value = self._object({key: text}, schema, path)
            self.problems[:] = [
                Problem(path, p.what, p.remedy) if p.path == (*path, key) else p for p in self.problems
            ]
            return typed, value
        if "items" in schema:
            typed, value = self._walk(text, schema["items"], path)
            return [typed], (value,)
        try:
            typed, value = read_scalar(text, schema)
            if "x-open" in schema:
                value = self.openers[schema["x-open"]](value, path, schema)
        except (QuantityError, FileError, FormulaError) as error:
            self.problems.append(Problem(path, error.what, error.remedy))
            return text, None
        if "x-usual" in schema and is_unusual(value, schema):
            low, high = schema["x-usual"]
            unusual = Message(UNUSUAL.sentence, value=text, low=low, high=high)
            self.warnings.append(Problem(path, unusual, Message("check the value and its unit")))
        if section := schema.get("x-refers"):
            self.referred[section, value] = None
            if (names := self.known.get(section, ())) is not None and value not in names:
                what = f"there is no {quoted(value)} in '{section}'"
                remedy = suggest_same_size if section in _NAMED_BY_SIZE else suggest
                self.problems.append(Problem(path, what, remedy(value, names)))
        return typed, value

    def _object(self, node: dict[str, Any], schema: Schema, path: KeyPath) -> tuple[Any, Any]:
        properties, others = schema.get("properties", {}), schema["additionalProperties"]
        if len(node) > schema.get("maxProperties", len(node)):
            what = f"there are {len(node)} entries"
            self.problems.append(Problem(path, what, f"give at most {schema['maxProperties']}"))
            return None, None
        typed, values = {}, {}
        for key, child in node.items():
            if inner := properties.get(key, others):
                typed[key], values[key] = self._walk(child, inner, (*path, key))
            else:
                typed[key] = None if child is None else ""
        for key, text in schema["listed"].items():
            if key not in node:
                self.defaults.append(Default((*path, key), text))
        return typed, values


def as_text(value: object) -> str:
    """A default as it would be typed."""
    return json.dumps(value) if isinstance(value, bool) else str(value)


def listed_defaults(schema: Schema) -> dict[str, str]:
    """By key, those that the package lists."""
    properties = schema.get("properties", {})
    return {key: as_text(inner["default"]) for key, inner in properties.items() if "x-listed" in inner}


@cache
def load_schema(name: str) -> Schema:
    """A stored schema. Each node also says whether it `is-scalar`, and has its `listed` defaults."""

    def annotate(node: Schema) -> Schema:
        # Worked out once here, rather than for each value of a large project.
        if isinstance(node.get("type"), str | list):
            node["is-scalar"] = any(scalar in node["type"] for scalar in _SCALAR_TYPES)
            node["listed"] = listed_defaults(node)
            # The other spellings are stored for editors. To the program these are a number and a choice.
            if "x-of-span" in node:
                node["type"] = "number"
            if "anyOf" in node:
                node["enum"] = node["anyOf"][0]["enum"]
        return node

    schema: Schema = json.loads(_schema_text(name), object_hook=annotate)
    return schema


def schema_at(schema: Schema, path: KeyPath) -> Schema | None:
    """The part of the schema that describes the value at `path`, if there can be one."""
    for key in path:
        if "items" in schema and str(key).isdecimal():
            schema = schema["items"]
        elif not (schema := schema.get("properties", {}).get(key, schema.get("additionalProperties"))):
            return None
    return schema


def scalars_of(node: Any, schema: Schema, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str, Schema]]:
    """Each text in a tree that stands under a known key, with its path and its schema."""
    if isinstance(node, str):
        yield path, node, schema
    elif isinstance(node, dict | list):
        for key, inner in node.items() if isinstance(node, dict) else enumerate(node):
            if below := schema_at(schema, (key,)):
                yield from scalars_of(inner, below, (*path, key))


def _schema_text(name: str) -> str:
    return (SCHEMAS / f"{name}.schema.json").read_text(encoding="utf-8")


@cache
def _validator(name: str) -> jsonschema_rs.Draft202012Validator:
    return jsonschema_rs.Draft202012Validator(_schema_text(name))


def _instance_path(typed: Any, error: jsonschema_rs.ValidationError) -> KeyPath:
    """The library reports the keys '1' and '01' both as the number 1, and leaves out an empty key."""
    found = list(_reached(typed, error.instance_path, ()))
    return next((path for path, value in found if value == error.instance), found[0][0])


def _reached(node: Any, steps: list[str | int], path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    """Each path that the library would report as these steps, and its value."""
    if not steps:
        yield path, node
    elif isinstance(node, list) and isinstance(steps[0], int) and steps[0] < len(node):
        yield from _reached(node[steps[0]], steps[1:], (*path, steps[0]))
    elif isinstance(node, dict):
        for key in node:
            if key == steps[0] or (_WHOLE_NUMBER.fullmatch(key) and int(key) == steps[0]):
                yield from _reached(node[key], steps[1:], (*path, key))
    if isinstance(node, dict) and "" in node:
        yield from _reached(node[""], steps, (*path, ""))


def _wanted(schema: Schema) -> str:
    if "x-quantity" in schema:
        return f"a number and its unit, such as {usual_units(schema['x-quantity'])}"
    if "x-of-span" in schema:
        return "a share of the span"
    if "enum" in schema:
        return f"one of {', '.join(schema['enum'])}"
    if "properties" in schema:
        return f"'key: value' lines, indented below it ({', '.join(list(schema['properties'])[:5])})"
    names = {"object": "entries by id, indented below it", "array": "a list", "string": "text",
             "boolean": "true or false"}  # fmt: skip
    return next((name for key, name in names.items() if key in schema["type"]), "a number")


def _explain(error: Any, path: KeyPath, schema: Schema) -> Iterator[Problem]:
    keyword, details, value = error.schema_path[-1], error.kind.as_dict(), error.instance
    properties = schema.get("properties", {})
    bounds = {"minimum": "of at least", "maximum": "of at most", "exclusiveMinimum": "above",
              "exclusiveMaximum": "below"}  # fmt: skip
    if "propertyNames" in error.schema_path:
        names = schema["propertyNames"]
        for key in value if isinstance(value, dict) else [value]:
            if not jsonschema_rs.is_valid(names, key):
                yield Problem((*path, key), f"{quoted(key)} cannot be a name", names["description"])
    elif keyword == "additionalProperties":
        for key in details["unexpected"][: limits.PROBLEMS]:
            yield Problem((*path, key), "unknown key", _unknown_key_remedy(key, value, properties))
    elif keyword == "required":
        key = details["property"]
        misspelt = (closest(typed, properties) for typed in list(value)[:50] if typed not in properties)
        if key not in misspelt:
            about = properties[key]["description"].split(". ")[0].rstrip(".")
            yield Problem((*path, key), "is missing", f"add it ({about})")
    elif keyword == "anyOf":
        yield Problem(path, f"{quoted(value)} is not a choice here", choice_remedy(value, schema["enum"]))
    elif keyword == "const":
        what = f"this version reads format {schema['const']}, not {value}"
        yield Problem(path, what, "correct the number, or upgrade ptreport")
    elif keyword in bounds:
        yield Problem(path, f"{value:g} is not possible", f"give a value {bounds[keyword]} {schema[keyword]}")
    elif keyword in ("minItems", "minProperties", "minLength"):
        yield Problem(path, f"has only {len(value)} entries" if value else "is empty",
                      f"give at least {schema.get(keyword, 1)}, or leave the key out")  # fmt: skip
    elif keyword == "maxLength":
        yield Problem(path, "the text is too long", f"keep it to {schema.get(keyword)} characters")
    else:
        yield Problem(path, f"{quoted(value)} is not allowed", schema.get("description", "correct it"))


def _unknown_key_remedy(key: str, entries: dict[str, Any], properties: Schema) -> str:
    if entries[key] is None and key[:1].isdigit():
        return "a comma has split the number before it: use a decimal point and no thousands separator"
    if entries[key] is None and ":" in key:
        return "put a space after the colon"
    if entries[key] is None and " " in key:
        return "put quotes around text that holds a comma"
    homes = [name for name, inner in properties.items() if key in inner.get("properties", ())]
    return f"it belongs under '{homes[0]}'" if homes else suggest(key, properties)
