"""The base of the classes that declare the keys of an input file."""

from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class InputModel:
    """A subclass is a frozen dataclass that takes keywords only.

    `@dataclass(frozen=True)` would compile six methods for each of some fifty classes, whenever a
    command starts. These are written once instead.
    """

    _declared: ClassVar[dict[str, Field[Any]]]

    def __init_subclass__(cls) -> None:
        model: Any = dataclass(init=False, repr=False, eq=False, kw_only=True)(cls)
        cls._declared = {declared.name: declared for declared in fields(model)}

    def __init__(self, **given: Any) -> None:
        values = vars(self)
        for name, declared in self._declared.items():
            if name in given:
                values[name] = given.pop(name)
            elif declared.default is not MISSING:
                values[name] = declared.default
            elif declared.default_factory is not MISSING:
                values[name] = declared.default_factory()
            else:
                raise TypeError(f"{type(self).__name__} needs '{name}'")
        if given:
            raise TypeError(f"{type(self).__name__} has no field '{next(iter(given))}'")

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field '{name}'")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field '{name}'")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and _values(other) == _values(self)

    def __hash__(self) -> int:
        return hash(_values(self))

    def __repr__(self) -> str:
        shown = (f"{name}={getattr(self, name)!r}" for name, key in self._declared.items() if key.repr)
        return f"{type(self).__name__}({', '.join(shown)})"


def _values(model: InputModel) -> tuple[object, ...]:
    return tuple(getattr(model, name) for name in model._declared)
