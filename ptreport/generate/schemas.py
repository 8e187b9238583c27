"""Expand the short form in schemas/source into JSON Schemas.

A node has `about` and one of `type` (text, prose, number, integer, boolean, date), `enum`,
`quantity` (a kind of units.py), `file` (suffixes), `fields` (a `!` marks a required key), `items`,
`one_or_many`, `by_id`, `by_name`, `use` (another named node) or `partial` (one with nothing
required). `least` and `most` bound a count; `min`, `max` and `above` bound a value.

These become `x-` keywords, which the reader acts on and editors ignore: `usual` (warn outside
it), `refers` (must name an entry of that section), `open` (a rule pack or formula), `short` (a
lone value stands for this key), `of_strength` (0.75 fpu is allowed), `or_force`, `hint`.
"""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

import yaml

from ptreport.core.resources import SCHEMAS
from ptreport.core.units import KINDS, typed

Node = dict[str, Any]

DIALECT = "https://json-schema.org/draft/2020-12/schema"
ID = {"pattern": r"^[^.\s]([^.\n]{0,38}[^.\s])?$", "description": "use up to 40 characters, and no dots"}
NAME = {"pattern": r"^\S.{0,199}$", "description": "use up to 200 characters on one line"}
# YAML reads a revision or mark such as 1 as a number, and editors should not flag that.
TYPES: dict[str, Node] = {
    "text": {"type": ["string", "number"], "minLength": 1, "maxLength": 300},
    "prose": {"type": ["string", "number"], "minLength": 1},
    "date": {"type": "string", "format": "date"},
}
PLAIN = {"about": "description", "default": "default", "const": "const", "examples": "examples",
         "longest": "maxLength"}  # fmt: skip
EXTENSIONS = ("usual", "refers", "open", "short", "of_strength", "or_force", "hint")


def input_schema(root: str, title: str) -> Node:
    named: Node = {}
    for source in sorted((SCHEMAS / "source").glob("*.yaml")):
        named |= yaml.safe_load(source.read_text(encoding="utf-8"))
    return {"$schema": DIALECT, "title": title, **_expand(named[root], named)}


def _expand(node: Node, named: Node) -> Node:
    if "use" in node:
        return _expand(named[node["use"]] | {k: v for k, v in node.items() if k != "use"}, named)
    if "partial" in node:
        return _optional(_expand(named[node["partial"]], named)) | {"description": node["about"]}
    schema = _containers(node, named) or _scalar(node)
    schema |= {keyword: node[key] for key, keyword in PLAIN.items() if key in node}
    schema |= {f"x-{key.replace('_', '-')}": node[key] for key in EXTENSIONS if key in node}
    return dict(sorted(schema.items(), key=lambda item: item[0] != "description"))


def _scalar(node: Node) -> Node:
    if "quantity" in node:
        kind = KINDS[node["quantity"]]
        bounds = {f"x-{key}": node[key] for key in ("min", "max", "above") if key in node}
        units = " or ".join(dict.fromkeys((typed(kind.si_unit), typed(kind.us_unit))))
        message = f"Write a number and a unit, such as {units}."
        return {"type": "string", "pattern": r"[^0-9\s.,+-]", "patternErrorMessage": message,
                "x-quantity": node["quantity"], **bounds}  # fmt: skip
    if "enum" in node:
        return {"type": "string", "enum": node["enum"]}
    if "file" in node:
        return {"type": "string", "x-open": "file", "x-suffixes": node["file"]}
    keywords = {"min": "minimum", "max": "maximum", "above": "exclusiveMinimum"}
    bounds = {keyword: node[key] for key, keyword in keywords.items() if key in node}
    return TYPES.get(node["type"], {"type": node["type"]}) | bounds


def _containers(node: Node, named: Node) -> Node:
    schema: Node = {}
    types: list[str] = []
    if item := node.get("items") or node.get("one_or_many"):
        schema |= {"items": _expand(item, named), "minItems": node.get("least", 1),
                   "maxItems": node.get("most", 1000)}  # fmt: skip
        types += [*(_types(schema["items"]) if "one_or_many" in node else ()), "array"]
    if "fields" in node:
        properties = {key.rstrip("!"): _expand(inner, named) for key, inner in node["fields"].items()}
        required = [key.rstrip("!") for key in node["fields"] if key.endswith("!")]
        schema |= {"properties": properties, "required": required, "additionalProperties": False}
        types += [*(_types(properties[node["short"]]) if "short" in node else ()), "object"]
    if entry := node.get("by_id") or node.get("by_name"):
        schema |= {"propertyNames": ID if "by_id" in node else NAME, "maxProperties": node.get("most", 500),
                   "additionalProperties": _expand(entry, named)}  # fmt: skip
        types.append("object")
    return {"type": types[0] if len(types) == 1 else types, **schema} if schema else {}


def _types(schema: Node) -> list[str]:
    return [schema["type"]] if isinstance(schema["type"], str) else list(schema["type"])


def _optional(schema: Node) -> Node:
    partial = {key: value for key, value in schema.items() if key not in ("required", "default")}
    if "properties" in partial:
        partial["properties"] = {key: _optional(inner) for key, inner in schema["properties"].items()}
    if "items" in partial:
        partial["items"] = _optional(schema["items"])
    return partial


def result_schema(hint: Any) -> Node:
    """The schema of a result, from the type hints of its dataclass."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return {"type": "number", "x-quantity": arguments[1]}
    if origin is Literal or (isinstance(hint, type) and issubclass(hint, str)):
        return {"type": "string"}
    if origin in (Union, UnionType):
        options = [result_schema(argument) for argument in arguments if argument is not NoneType]
        types = [option["type"] for option in options] + ["null"] * (NoneType in arguments)
        return options[0] | {"type": types}
    if origin is tuple:
        return {"type": "array", "items": result_schema(arguments[0])}
    if origin is Mapping:
        return {"type": "object", "additionalProperties": result_schema(arguments[1])}
    if is_dataclass(hint):
        hints = get_type_hints(hint, include_extras=True)
        names = [field.name for field in fields(hint) if field.name != "detail"]
        return {"type": "object", "properties": {name: result_schema(hints[name]) for name in names}}
    return {"type": {str: "string", date: "string", int: "integer", float: "number", bool: "boolean"}[hint]}
