"""The top-level keys of a project file that elements and materials bring with them."""

from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType
from typing import Any, TypeVar

from ptreport.core.errors import Problem
from ptreport.core.keys import Key

T = TypeVar("T")
Model = TypeVar("Model")


class Section(Key[T]):
    """A key of the project file, whose entries are each a `model`. `faults` judges them together."""

    def __init__(
        self,
        name: str,
        absent: T,
        model: type[Any],
        *,
        about: str,
        most: int,
        faults: Callable[[T], Iterable[Problem]] | None = None,
    ) -> None:
        super().__init__(name, absent)
        self.model, self.about, self.most = model, about, most
        self.faults = faults

    @property
    def is_by_id(self) -> bool:
        return isinstance(self.absent, Mapping)


def section_by_id(
    name: str,
    model: type[Model],
    about: str,
    *,
    most: int = 500,
    faults: Callable[[Mapping[str, Model]], Iterable[Problem]] | None = None,
) -> Section[Mapping[str, Model]]:
    """Entries under ids of the user's choice, as under `tendons`."""
    return Section(name, MappingProxyType({}), model, about=about, most=most, faults=faults)


def section_as_list(name: str, model: type[Model], about: str, *, most: int) -> Section[tuple[Model, ...]]:
    """Entries in order, as under `sequence`."""
    return Section(name, (), model, about=about, most=most)
