"""The JSON Schema of an input file, from its model. The `x-` keywords are listed in reading/schema.py."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import is_dataclass
from datetime import date
from typing import Any, Literal, get_args, get_origin

from ptreport.codes.packs import BUILT_IN
from ptreport.core.formula import Formula
from ptreport.core.printing import Printer
from ptreport.core.units import KINDS, QuantityError, kind_named, parse_quantity, typed, usual_units
from ptreport.elements.index import all_elements
from ptreport.generate.declarations import DeclarationError, Declared, DeclaredKey, declared_keys, described
from ptreport.materials.model import MATERIALS
from ptreport.pipeline.project import Project
from ptreport.reading import vocabulary
from ptreport.reading.choices import choice_pattern, folded_choice
from ptreport.reading.files import InputFile
from ptreport.reading.scalars import OTHER_FORMS, Schema, read_scalar
from ptreport.reading.schema import as_text
from ptreport.reading.sections import Section
from ptreport.reading.vocabulary import About, Entries, Items, KeysOf, LeftOut, Longest, Number, Quantity
from ptreport.rules.model import Pack, PackFile

DIALECT = "https://json-schema.org/draft/2020-12/schema"
# Python would read a bare $ or a dot otherwise than editors and jsonschema-rs do.
ID = {
    "pattern": r"^[^.\s]([^.\n]{0,38}[^.\s])?$(?!\n)",
    "description": "use up to 40 characters, and no dots",
}
NAME = {
    "pattern": r"^\S[^\n\r\u2028\u2029]{0,199}$(?!\n)",
    "description": "use up to 200 characters on one line",
}
# YAML reads a revision or mark such as 1 as a number, and editors should not flag that.
_PROSE: Schema = {"type": ["string", "number"], "minLength": 1}
_OF_SPAN: Schema = {
    "type": ["number", "string"],
    "pattern": "[Ll%/]",
    "patternErrorMessage": "Write a share of the span, such as 0.1 or L/10.",
    "x-of-span": True,
}
_TEXT_LENGTH = 300
_WITHOUT_OPTIONS: dict[Any, Schema] = {
    bool: {"type": "boolean"},
    date: {"type": "string", "format": "date"},
    Formula: _PROSE | {"x-open": "formula"},
    Pack: _PROSE | {"maxLength": _TEXT_LENGTH, "examples": list(BUILT_IN), "x-open": "code"},
}
_ALSO_ALLOWED = {form: keyword for form, (keyword, _) in OTHER_FORMS.items()}
# What a key can refer to besides a section.
_OTHER_NAMES = ("catalogue", "targets")
_CONTAINED = ("items", "additionalProperties")


def project_schema() -> Schema:
    sections = [*MATERIALS, *(section for element in all_elements() for section in element.sections)]
    return input_schema(Project, "ptreport project", sections)


def pack_schema() -> Schema:
    return input_schema(PackFile, "ptreport rule pack")


def input_schema(model: type, title: str, sections: Sequence[Section[Any]] = ()) -> Schema:
    """The `sections` stand where the model has its field for them."""
    schema = _object(model, sections)
    by_id = {section.name for section in sections if section.is_by_id}
    # The package's table of defaults is arranged by element and material.
    for key in schema["properties"].keys() - by_id:
        schema["properties"][key] = _without(schema["properties"][key], "x-listed")
    for node in nodes(schema):
        if "x-refers" in node and node["x-refers"] not in (*by_id, *_OTHER_NAMES):
            raise DeclarationError(f"{model.__name__}: there is no section '{node['x-refers']}' to refer to")
    return {"$schema": DIALECT, "title": title, **schema}


def as_stored(schema: Schema) -> Schema:
    """With each choice in all its spellings, so that an editor flags none that the program reads."""
    stored = deepcopy(schema)
    for node in nodes(stored):
        if choices := node.pop("enum", None):
            spellings = {
                "pattern": choice_pattern(choices),
                "patternErrorMessage": f"Use one of {', '.join(choices)}.",
            }
            node["anyOf"] = [{"enum": choices}, spellings]
    return stored


def nodes(schema: Schema) -> Iterator[Schema]:
    """The schema and all that lie within it."""
    yield schema
    for inner in (*schema.get("properties", {}).values(), *(schema.get(name) for name in _CONTAINED)):
        if inner:
            yield from nodes(inner)


def _object(model: type, sections: Sequence[Section[Any]] = ()) -> Schema:
    properties: Schema = {}
    required: list[str] = []
    short: Schema = {}
    for key in declared_keys(model):
        if key.declared.take_flag(vocabulary.SECTIONS):
            properties |= {section.name: _section(section) for section in sections}
        elif not key.declared.take_flag(vocabulary.NOT_TYPED):
            if not key.has_default and not key.declared.take_flag(vocabulary.FILLED_IN):
                required.append(key.name)
            if not short and key.declared.take_flag(vocabulary.MAIN_KEY):
                short = {"x-short": key.name}
            properties[key.name] = _key(key)
        key.declared.finish()
    lone = _types(properties[short["x-short"]]) if short else []
    return {"description": described(model), "type": _type([*lone, "object"]), "properties": properties,
            "required": required, "additionalProperties": False, **short}  # fmt: skip


def _section(section: Section[Any]) -> Schema:
    entry = _object(section.model)
    if section.is_by_id:
        return {"description": section.about, **_mapping(entry, Entries(most=section.most))}
    return {"description": section.about, **_list(entry, Items(most=section.most))}


def _key(key: DeclaredKey) -> Schema:
    declared = key.declared
    schema = _value(declared, key.about)
    if "description" not in schema:
        raise declared.error("it needs a docstring")
    default, is_listed = key.default, False
    if default not in (None, (), {}) and not is_dataclass(default):
        is_listed = not declared.take_flag(vocabulary.UNLISTED)
    elif key.has_default and (left_out := declared.take(LeftOut)):
        default = left_out.value
    else:
        return schema
    if "Left out" in schema["description"]:
        raise declared.error("its docstring repeats the default")
    schema["default"] = _as_typed(default, schema, declared)
    try:
        read_scalar(as_text(schema["default"]), schema)
    except QuantityError as error:
        raise declared.error(f"its default {error}") from None
    schema["description"] += f" Left out, {as_text(schema['default'])}."
    return schema | {"x-listed": True} if is_listed else schema


def _as_typed(default: object, schema: Schema, declared: Declared) -> object:
    """A default as the user would write it."""
    if not isinstance(default, str | int | float) or default not in schema.get("enum", [default]):
        raise declared.error(f"{default!r} cannot be its default")
    if isinstance(default, str | bool):
        return default
    if kind := kind_named(schema.get("x-quantity")):
        return f"{Printer('SI').convert(default, kind):.12g} {typed(KINDS[kind].si_unit)}"
    return int(default) if default == int(default) else default


def _value(declared: Declared, about: str | None = None) -> Schema:
    if shared := declared.take(About):
        about = about or shared.text
    if keys_of := declared.take(KeysOf):
        if [get_origin(hint) for hint in declared.types] != [Mapping]:
            raise declared.error("KeysOf is for a Mapping")
        schema = _without(_object(keys_of.model), "required", "x-listed")
    elif float in declared.types:
        schema = _float(declared)
    elif len(declared.types) == 1:
        schema = _single(declared.types[0], declared)
    else:
        schema = _list_or_keys(declared)
    if about is None:
        return schema
    return {"description": about} | {name: value for name, value in schema.items() if name != "description"}


def _inner(hint: Any, outer: Declared) -> Schema:
    declared = Declared(hint, outer.where)
    schema = _value(declared)
    declared.finish()
    return schema


def _single(hint: Any, declared: Declared) -> Schema:
    origin, arguments = get_origin(hint), get_args(hint)
    if hint in _WITHOUT_OPTIONS:
        return dict(_WITHOUT_OPTIONS[hint])
    if hint is str:
        return _text(declared)
    if hint is int:
        return _number("integer", declared.take(Number) or Number())
    if hint is InputFile and (file := declared.take(vocabulary.Suffixes)):
        return {"type": "string", "x-open": "file", "x-suffixes": list(file.suffixes)}
    if origin is Literal and all(isinstance(choice, str) for choice in arguments):
        if len(set(map(folded_choice, arguments))) < len(arguments):
            raise declared.error("two of its choices differ only in letter case or punctuation")
        return {"type": "string", "enum": list(arguments)}
    if origin is Literal and len(arguments) == 1 and isinstance(arguments[0], int):
        return {"type": "integer", "const": arguments[0]}
    if origin is tuple and arguments[-1] is ...:
        return _list(_inner(arguments[0], declared), declared.take(Items) or Items())
    if origin is tuple and len(set(arguments)) == 1:
        return _list(_inner(arguments[0], declared), Items(least=len(arguments), most=len(arguments)))
    if origin is Mapping and arguments[0] is str:
        return _mapping(_inner(arguments[1], declared), declared.take(Entries) or Entries())
    if isinstance(hint, type) and is_dataclass(hint) and hint is not InputFile:
        return _object(hint)
    raise declared.error(f"{hint} cannot be read from a file, or lacks an option")


def _list_or_keys(declared: Declared) -> Schema:
    parts = [_single(hint, declared) for hint in declared.types]
    if len(parts) != 2 or "items" not in parts[0] or "properties" not in parts[1]:
        raise declared.error("the only union that can be read is that of a tuple and a dataclass")
    return parts[0] | parts[1] | {"type": [*_types(parts[0]), *_types(parts[1])]}


def _text(declared: Declared) -> Schema:
    longest = (declared.take(Longest) or Longest(_TEXT_LENGTH)).characters
    refers = declared.take(vocabulary.Refers)
    return _PROSE | _given({"maxLength": longest, "x-refers": refers.section if refers else None})


def _float(declared: Declared) -> Schema:
    others = [hint for hint in declared.types if hint is not float]
    if all(hint in _ALSO_ALLOWED for hint in others) and (quantity := declared.take(Quantity)):
        return _quantity(quantity, declared) | {_ALSO_ALLOWED[hint]: True for hint in others}
    if not others and (number := declared.take(Number)):
        return _number("number", number) | (_OF_SPAN if declared.take_flag(vocabulary.OF_SPAN) else {})
    raise declared.error("a float needs a Quantity or a Number, and no other type beside it")


def _quantity(quantity: Quantity, declared: Declared) -> Schema:
    if quantity.kind not in KINDS:
        raise declared.error(f"'{quantity.kind}' is no kind of quantity")
    bounds = _given({"x-min": quantity.min, "x-max": quantity.max, "x-above": quantity.above})
    for bound in (*bounds.values(), *(quantity.usual or ())):
        try:
            if bound != 0:
                parse_quantity(str(bound), quantity.kind)
        except QuantityError as error:
            raise declared.error(str(error)) from None
    if declared.take_flag(vocabulary.OR_CLASS):
        bounds["x-or-class"] = True
    return {
        "type": "string",
        "pattern": r"[^0-9\s.,+-]",
        "patternErrorMessage": f"Write a number and a unit, such as {usual_units(quantity.kind)}.",
        "x-quantity": quantity.kind,
        **bounds,
        **_given({"x-usual": quantity.usual, "x-hint": quantity.hint}),
    }


def _number(name: Literal["integer", "number"], number: Number) -> Schema:
    bounds = {"minimum": number.min, "maximum": number.max, "exclusiveMinimum": number.above}
    return _given({"type": name, **bounds, "x-usual": number.usual})


def _list(item: Schema, items: Items) -> Schema:
    types = [*_types(item), "array"] if items.lone else ["array"]
    return {"type": _type(types), "items": item, "minItems": items.least, "maxItems": items.most}


def _mapping(entry: Schema, entries: Entries) -> Schema:
    return {"type": "object", "propertyNames": NAME if entries.any_name else ID,
            "maxProperties": entries.most, "additionalProperties": entry}  # fmt: skip


def _without(schema: Schema, *keywords: str) -> Schema:
    """At any depth."""
    kept = {name: value for name, value in schema.items() if name not in keywords}
    if "properties" in schema:
        kept["properties"] = {key: _without(inner, *keywords) for key, inner in schema["properties"].items()}
    return kept | {name: _without(schema[name], *keywords) for name in _CONTAINED if schema.get(name)}


def _given(keywords: Schema) -> Schema:
    return {name: value for name, value in keywords.items() if value is not None}


def _types(schema: Schema) -> list[str]:
    return [schema["type"]] if isinstance(schema["type"], str) else list(schema["type"])


def _type(types: list[str]) -> str | list[str]:
    return types[0] if len(types) == 1 else types
