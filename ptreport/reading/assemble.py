"""Validated values to frozen dataclasses, guided by their type hints."""

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from types import MappingProxyType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from ptreport.core.errors import KeyPath, Problem

T = TypeVar("T")
Maker = Callable[[Any, KeyPath, list[Problem]], Any]


def assemble(model: type[T], values: Mapping[str, Any], path: KeyPath, problems: list[Problem]) -> T:
    """Build `model`. Each part's `faults()` adds what the schema cannot say to `problems`."""
    makers = _makers(model)  # type: ignore[arg-type]
    built = model(**{
        key: make(value, (*path, key), problems) if (make := makers[key]) else value
        for key, value in values.items()
    })  # fmt: skip
    if faults := getattr(built, "faults", None):
        problems += (Problem(path + fault.path, fault.what, fault.remedy) for fault in faults())
    return built


@cache
def _makers(model: Any) -> dict[str, Maker | None]:
    return {field.name: _maker(field.type) for field in fields(model)}


def _maker(hint: Any) -> Maker | None:
    """None for a type whose values need no building."""
    if isinstance(hint, type) and is_dataclass(hint):
        return lambda value, path, problems: (
            assemble(hint, value, path, problems) if isinstance(value, dict) else value
        )
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _maker(arguments[0])
    if origin in (Union, UnionType):
        makers = [make for argument in arguments if (make := _maker(argument))]
        if len(makers) > 1:
            return lambda value, path, problems: _first_fit(makers, value, path, problems)
        return makers[0] if makers else None
    if origin is tuple and (item := _maker(arguments[0])):
        return lambda value, path, problems: (
            tuple(item(entry, (*path, i), problems) for i, entry in enumerate(value))
            if isinstance(value, tuple)
            else value
        )
    if origin is Mapping:
        entry = _maker(arguments[1]) or (lambda value, *_: value)
        return lambda value, path, problems: MappingProxyType(
            {key: entry(inner, (*path, key), problems) for key, inner in value.items()}
        )
    return None


def _first_fit(makers: list[Maker], value: Any, path: KeyPath, problems: list[Problem]) -> Any:
    # A maker hands back, untouched, a value that is not of its shape.
    for make in makers:
        if (made := make(value, path, problems)) is not value:
            return made
    return value
