"""One piece of text to the value that its schema asks for."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from ptreport.core import limits
from ptreport.core.errors import quoted
from ptreport.core.units import (
    KINDS,
    Kind,
    QuantityError,
    parse_number,
    parse_quantity,
    parse_unit,
    split_quantity,
)
from ptreport.reading.shares import span_share

Schema = dict[str, Any]

_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_SHARES = {"fpu": 1.0, "fpk": 1.0, "%fpu": 0.01, "%fpk": 0.01}


@dataclass(frozen=True)
class OfStrength:
    """A stress given as a share of the strand's tensile strength."""

    share: float


@dataclass(frozen=True)
class AsForce:
    """A force, given where a stress or a share would also do."""

    force: float


@dataclass(frozen=True)
class AsPressure:
    """A pressure on the gauge, given where a share would also do."""

    pressure: float


def read_scalar(text: str, schema: Schema) -> tuple[Any, Any]:
    """The value as the JSON Schema judges it, and as the model holds it."""
    if "x-quantity" in schema:
        return text, _quantity(unquoted(text), schema)
    if "x-of-span" in schema:
        share = span_share(unquoted(text))
        return share, share
    types = schema["type"]
    if "string" in types:
        if len(text) > limits.TEXT_LENGTH:
            raise QuantityError(f"the text is over {limits.TEXT_LENGTH} characters", "shorten it")
        if _CONTROL.search(text):
            raise QuantityError("the text holds a control character", "delete it")
        if schema.get("format") == "date":
            return text, _date(unquoted(text))
        text = unquoted(text) if "enum" in schema or "x-refers" in schema else text.strip()
        return text, text
    if "boolean" in types:
        if (truth := _TRUTH.get(unquoted(text).lower())) is None:
            raise QuantityError(f"{quoted(text)} is neither true nor false", "write true or false")
        return truth, truth
    if "integer" in types and not any(character.isdigit() for character in text):
        raise QuantityError(f"{quoted(text)} is not a whole number", "write one such as 12")
    number = parse_number(unquoted(text))
    if "integer" in types:
        if not number.is_integer():
            raise QuantityError(f"{quoted(text)} is not a whole number", "write one such as 12")
        return int(number), int(number)
    return number, number


def unquoted(text: str) -> str:
    """Without the typographic quotes that a word processor puts where straight ones were typed."""
    text = text.strip()
    return text[1:-1] if len(text) > 2 and text[0] in "“‘„" and text[-1] in "”’“" else text


def is_unusual(value: Any, schema: Schema) -> bool:
    if not isinstance(value, float | int):
        return False
    low, high = (_bound(bound, schema) for bound in schema["x-usual"])
    return not low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high)


def _quantity(text: str, schema: Schema) -> float | OfStrength | AsForce | AsPressure:
    if schema.get("x-of-strength") and text[-3:].lower() in ("fpu", "fpk"):
        number, unit = split_quantity(text)
        share = number * _SHARES.get(unit.replace(" ", "").lower(), 0.0)
        if not 0 < share <= 1:
            what = f"{quoted(text)} is not a share of the strength between 0 and 1"
            raise QuantityError(what, "write it like 0.75 fpu or 75 % fpu")
        return OfStrength(share)
    if schema.get("x-or-force") and _is_of_kind(text, "force"):
        return AsForce(_positive(text, "force"))
    if schema.get("x-or-pressure") and _is_of_kind(text, "pressure"):
        return AsPressure(_positive(text, "pressure"))
    try:
        value = parse_quantity(text, schema["x-quantity"])
    except QuantityError as error:
        hint = schema.get("x-hint")
        if hint is None and "x-of-strength" in schema:
            hint = "For a share of the strength write 0.75 fpu"
        if hint:
            raise QuantityError(error.what, f"{error.remedy}. {hint}") from None
        raise
    if "x-above" in schema and value <= _bound(schema["x-above"], schema):
        raise _impossible(text, "above", schema["x-above"])
    if "x-min" in schema and value < _bound(schema["x-min"], schema):
        raise _impossible(text, "of at least", schema["x-min"])
    if "x-max" in schema and value > _bound(schema["x-max"], schema) * (1 + 1e-12):
        raise _impossible(text, "of at most", schema["x-max"])
    return value


def _is_of_kind(text: str, kind: Kind) -> bool:
    unit = split_quantity(text)[1]
    return bool(unit) and parse_unit(unit).dimension == KINDS[kind].dimension


def _positive(text: str, kind: Kind) -> float:
    if (value := parse_quantity(text, kind)) <= 0:
        raise _impossible(text, "above", 0)
    return value


def _impossible(text: str, relation: str, bound: object) -> QuantityError:
    return QuantityError(f"{quoted(text)} is not possible", f"give a value {relation} {bound}")


def _bound(bound: str | float, schema: Schema) -> float:
    return parse_quantity(bound, schema["x-quantity"]) if isinstance(bound, str) else bound


def _date(text: str) -> date:
    try:
        if re.fullmatch(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}", text):
            return date.fromisoformat(text)
    except ValueError:
        pass
    raise QuantityError(f"{quoted(text)} is not a date", "write year-month-day, as in 2026-03-31")
