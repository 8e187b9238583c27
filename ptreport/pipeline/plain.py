"""Results as JSON types."""

import json
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cache
from typing import Any

from ptreport.core.formula import Line

# A field of this name holds the engine's own objects, for later stages. It stays out of results.json.
DETAIL = "detail"


def plain(value: Any) -> Any:
    """Dataclasses and named tuples become objects. A number that is not finite is an `ArithmeticError`."""
    kind: Any = type(value)
    if kind is float:
        if not math.isfinite(value):
            raise ArithmeticError
        return value + 0.0  # no negative zero
    if value is None or kind is str or kind is int or kind is bool:
        return value
    if isinstance(value, str):
        return str(value)
    if kind is Line:
        return _line(value)
    if (names := published_fields(kind)) is not None:
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {str(key): plain(inner) for key, inner in value.items()}
    if isinstance(value, float):
        return plain(float(value))
    return value.isoformat() if isinstance(value, date) else [plain(item) for item in value]


@cache
def published_fields(kind: type) -> tuple[str, ...] | None:
    """None for a type that has no fields."""
    names = [field.name for field in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", None)
    return None if names is None else tuple(name for name in names if name != DETAIL)


def _line(line: Line) -> dict[str, Any]:
    return {
        "label": str(line.label),
        "symbol": line.name,
        "formula": line.formula.text,
        "terms": {name: plain(term.value) for name, term in line.terms.items()},
        "value": plain(line.value),
        "kind": line.kind,
        "reference": str(line.reference),
    }


def as_json(content: Mapping[str, Any], *, ascii_only: bool = False) -> str:
    """One line for each element and check: short enough to diff, and written by the C encoder."""
    dump = json.JSONEncoder(ensure_ascii=ascii_only).encode

    def block(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {dump(item)}" for item in value) + "\n ]"
        if isinstance(value, dict) and value:
            return "{\n" + ",\n".join(f"  {dump(k)}: {dump(v)}" for k, v in value.items()) + "\n }"
        return dump(value)

    return "{\n" + ",\n".join(f" {dump(k)}: {block(v)}" for k, v in content.items()) + "\n}\n"
