"""One piece of text to the value that its schema asks for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from ptreport.core import limits
from ptreport.core.errors import quoted
from ptreport.core.units import (
    KINDS,
    Kind,
    QuantityError,
    could_be,
    parse_number,
    parse_quantity,
)
from ptreport.reading.choices import as_declared
from ptreport.reading.shares import span_share, strength_share
from ptreport.reading.strength_classes import class_strength

Schema = dict[str, Any]

_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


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


@dataclass(frozen=True)
class PerForce:
    """A pressure per force, given where a force per pressure would also do."""

    slope: float


# What a key may take besides its own kind: the schema's keyword for it, and the kind of its number.
OTHER_FORMS: dict[type, tuple[str, Kind]] = {
    OfStrength: ("x-of-strength", "ratio"),
    AsForce: ("x-or-force", "force"),
    AsPressure: ("x-or-pressure", "pressure"),
    PerForce: ("x-or-per-force", "pressure_per_force"),
}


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
        if "enum" in schema:
            text = as_declared(unquoted(text), schema["enum"])
        elif schema.get("x-open") == "code":
            text = as_declared(text.strip(), schema["examples"])
        else:
            text = unquoted(text) if "x-refers" in schema else text.strip()
        return text, text
    if "boolean" in types:
        if (truth := _TRUTH.get(unquoted(text).lower())) is None:
            raise QuantityError(f"{quoted(text)} is neither true nor false", "write true or false")
        return truth, truth
    if "integer" in types and not any(character.isdigit() for character in text):
        raise QuantityError(f"{quoted(text)} is not a whole number", "write it in digits")
    number = parse_number(unquoted(text))
    if "integer" in types:
        if not number.is_integer():
            raise QuantityError(f"{quoted(text)} is not a whole number", "check it")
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


def other_form(value: object) -> tuple[float, Kind] | None:
    """The number and the kind of a value that is not of its key's own kind."""
    for form, (_, kind) in OTHER_FORMS.items():
        if isinstance(value, form):
            return next(iter(vars(value).values())), kind
    return None


def _quantity(text: str, schema: Schema) -> object:
    if "x-or-class" in schema and (strength := class_strength(text)):
        return strength
    if "x-of-strength" in schema and (share := strength_share(text)):
        return OfStrength(share)
    others = {
        kind: form
        for form, (keyword, kind) in OTHER_FORMS.items()
        if keyword in schema and form is not OfStrength
    }
    kind = _kind_meant(text, schema["x-quantity"], others) if others else schema["x-quantity"]
    try:
        value = parse_quantity(text, kind)
    except QuantityError as error:
        raise QuantityError(
            error.what, ". ".join([error.remedy, *_hints(text, kind, schema, others)])
        ) from None
    if kind in others:
        # Of the key's bounds only the sign can hold for another kind. A share of nothing is written 0 %.
        may_be_zero = "x-min" in schema and schema["x-quantity"] != "percent"
        if ("x-min" in schema or "x-above" in schema) and (value < 0 or (value == 0 and not may_be_zero)):
            raise _impossible(text, "of at least" if may_be_zero else "above", 0)
        return others[kind](value)
    if "x-above" in schema and value <= _bound(schema["x-above"], schema):
        raise _impossible(text, "above", schema["x-above"])
    if "x-min" in schema and value < _bound(schema["x-min"], schema):
        raise _impossible(text, "of at least", schema["x-min"])
    if "x-max" in schema and value > _bound(schema["x-max"], schema) * (1 + 1e-12):
        raise _impossible(text, "of at most", schema["x-max"])
    return value


def _kind_meant(text: str, own: Kind, others: Iterable[Kind]) -> Kind:
    """That which the unit has, or would have if it were mended."""
    return next((kind for kind in (own, *others) if could_be(text, kind)), own)


def _hints(text: str, kind: Kind, schema: Schema, others: Iterable[Kind]) -> Iterator[str]:
    """What else the key takes. A value that is nearly right needs none of it."""
    if could_be(text, kind):
        return
    if "x-hint" in schema:
        yield schema["x-hint"]
    elif "x-of-strength" in schema:
        yield "For a share of the tensile strength, write fpu or % after the number"
    if nouns := [KINDS[other].noun for other in others]:
        yield f"It may also be {' or '.join(nouns)}"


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
    raise QuantityError(f"{quoted(text)} is not a date", "write year-month-day, as YYYY-MM-DD")
