"""Faults that several parts of the model share."""

from collections.abc import Iterator

from ptreport.core.errors import Problem, quoted
from ptreport.core.units import QuantityError, parse_quantity

Faults = Iterator[Problem]


def given(part: object, *keys: str) -> list[str]:
    return [key for key in keys if getattr(part, key) not in (None, ())]


def exactly_one(part: object, *keys: str) -> Faults:
    found = given(part, *keys)
    if not found:
        yield Problem((), f"has none of {', '.join(keys)}", "give one of them")
    elif len(found) > 1:
        yield Problem((found[1],), f"cannot stand beside '{found[0]}'", "keep one of them")


def length_unit(unit: str | None) -> Faults:
    """Of a table's key `unit`."""
    try:
        if unit:
            parse_quantity(f"1 {unit}", "length")
    except QuantityError as error:
        yield Problem(("unit",), f"{quoted(unit)} is not a known unit of length", error.remedy)


def needs(part: object, why: str, *keys: str) -> Faults:
    for key in keys:
        if not given(part, key):
            yield Problem((key,), "is missing", f"add it: {why} needs it")


def unused(part: object, why: str, *keys: str) -> Faults:
    """An input that would be ignored is refused, so that nobody believes that it counted."""
    for key in given(part, *keys):
        yield Problem((key,), f"has no effect {why}", "delete it")
