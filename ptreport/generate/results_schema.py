"""The JSON Schema of results.json, from the result classes. It mirrors pipeline/plain.py."""

from collections.abc import Mapping, Sequence
from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from ptreport.elements.index import all_elements
from ptreport.generate.input_schemas import DIALECT
from ptreport.pipeline.graph import Published
from ptreport.pipeline.plain import published_fields
from ptreport.pipeline.results import WORKING
from ptreport.reading.scalars import Schema
from ptreport.rules.check import Check
from ptreport.rules.unchecked import Unchecked

_TYPES = {str: "string", date: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null"}


def results_schema() -> Schema:
    texts = result_schema(Mapping[str, str])
    given = (stage.gives for element in all_elements() for stage in element.stages)
    properties = {
        "format": {"type": "integer", "const": 1},
        "verdict": result_schema(Literal["pass", "fail"]),
        "complete": result_schema(bool),
        "program": result_schema(str),
        "input": {
            "type": "object",
            "properties": {"main": result_schema(str), "digest": result_schema(str), "files": texts},
        },
        "warnings": {"type": "array", "items": texts},
        "unchecked": result_schema(tuple[Unchecked, ...]),
        "checks": result_schema(tuple[Check, ...]),
        **{key.name: _published(key) for key in given if isinstance(key, Published)},
        WORKING: {
            "description": "Every other number that the package shows. Its layout may change.",
            "type": "object",
        },
    }
    about = (
        "results.json, in plain SI (m, N, Pa, rad, kg, s, degrees Celsius). x-quantity says what a number is."
    )
    return {"$schema": DIALECT, "title": "ptreport results", "description": about, "type": "object",
            "properties": properties, "required": ["format", "verdict", "checks"]}  # fmt: skip


def _published(key: Published[Any]) -> Schema:
    entry = result_schema(key.result)
    if isinstance(key.absent, Mapping):
        return {"type": "object", "additionalProperties": entry}
    return {"type": "array", "items": entry}


def result_schema(hint: Any) -> Schema:
    """The schema of what `plain` makes of a value of this type."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return {"type": "number", "x-quantity": arguments[1]}
    if origin is Literal:
        return _any_of([{"type": _TYPES[type(choice)], "enum": [choice]} for choice in arguments])
    if origin in (Union, UnionType):
        return _any_of([result_schema(argument) for argument in arguments])
    if origin in (tuple, Sequence):
        return {"type": "array", "items": _any_of([result_schema(a) for a in arguments if a is not ...])}
    if origin is Mapping:
        return {"type": "object", "additionalProperties": result_schema(arguments[1])}
    if (names := published_fields(hint)) is not None:
        hints = get_type_hints(hint, include_extras=True)
        return {"type": "object", "properties": {name: result_schema(hints[name]) for name in names}}
    return {"type": "string" if issubclass(hint, str) else _TYPES[hint]}


def _any_of(options: list[Schema]) -> Schema:
    """The first option's keywords with the types of all, so that a path still leads to one schema."""
    named = [option["type"] if isinstance(option["type"], list) else [option["type"]] for option in options]
    types = list(dict.fromkeys(name for names in named for name in names))
    merged = options[0] | {"type": types[0] if len(types) == 1 else types}
    if "enum" in merged and all("enum" in option or option["type"] == "null" for option in options):
        choices = (choice for option in options for choice in option.get("enum", [None]))
        return merged | {"enum": list(dict.fromkeys(choices))}
    return {name: value for name, value in merged.items() if name != "enum"}
