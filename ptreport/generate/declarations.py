"""The keys that a model declares, in the terms of reading/vocabulary.py."""

import ast
import inspect
import textwrap
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from itertools import pairwise
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, TypeVar, Union, get_args, get_origin

from ptreport.reading.vocabulary import Flag

Option = TypeVar("Option")


class DeclarationError(Exception):
    """A model declares a key in a way that cannot be read. It is a bug in the model."""


class Declared:
    """A type taken apart. Options are taken as they are used, so that none can be passed over."""

    def __init__(self, hint: Any, where: str) -> None:
        self.where = where
        self.types: list[Any] = []
        self._options: list[object] = []
        self._add(hint)

    def _add(self, hint: Any) -> None:
        origin, arguments = get_origin(hint), get_args(hint)
        if origin is Annotated:
            self._add(arguments[0])
            self._options += arguments[1:]
        elif origin in (Union, UnionType):
            for argument in arguments:
                self._add(argument)
        elif hint is not NoneType:
            self.types.append(hint)

    def take(self, kind: type[Option]) -> Option | None:
        found = next((option for option in self._options if isinstance(option, kind)), None)
        if found is not None:
            self._options.remove(found)
        return found

    def take_flag(self, flag: Flag) -> bool:
        if flag not in self._options:
            return False
        self._options.remove(flag)
        return True

    def finish(self) -> None:
        if self._options:
            raise self.error(f"its {type(self._options[0]).__name__} has no effect here")

    def error(self, what: str) -> DeclarationError:
        return DeclarationError(f"{self.where}: {what}")


class DeclaredKey(NamedTuple):
    name: str
    declared: Declared
    about: str | None
    has_default: bool
    default: object


def declared_keys(model: type) -> list[DeclaredKey]:
    """In the order of the fields. A class that only `KeysOf` names may be a plain one."""
    docstrings = _field_docstrings(model)

    def key(name: str, hint: Any, *, has_default: bool, default: object = None) -> DeclaredKey:
        declared = Declared(hint, f"{model.__name__}.{name}")
        return DeclaredKey(name, declared, docstrings.get(name), has_default, default)

    if not is_dataclass(model):
        if valued := [name for name in inspect.get_annotations(model) if hasattr(model, name)]:
            raise DeclarationError(f"{model.__name__}.{valued[0]}: only an InputModel can have defaults")
        return [key(name, hint, has_default=True) for name, hint in inspect.get_annotations(model).items()]
    keys = []
    for field in fields(model):
        default = field.default if field.default_factory is MISSING else field.default_factory()
        if default is MISSING:
            keys.append(key(field.name, field.type, has_default=False))
        else:
            keys.append(key(field.name, field.type, has_default=True, default=default))
    return keys


def described(model: type) -> str:
    """The first paragraph of the class's docstring. Any others are for those who read the code."""
    if not (docstring := ast.get_docstring(_definition(model))):
        raise DeclarationError(f"{model.__name__}: it needs a docstring")
    return " ".join(docstring.split("\n\n")[0].split())


@cache
def _definition(model: type) -> ast.ClassDef:
    definition = ast.parse(textwrap.dedent(inspect.getsource(model))).body[0]
    assert isinstance(definition, ast.ClassDef)
    return definition


def _field_docstrings(model: type) -> dict[str, str]:
    # Python keeps no docstring of a field, so they are read from the source.
    docstrings = {}
    for pair in pairwise(_definition(model).body):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                docstrings[name] = " ".join(text.split())
    return docstrings
