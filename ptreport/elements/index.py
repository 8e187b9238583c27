"""The list of elements. Each is imported only for a project that has it, so that `check` starts quickly."""

from collections.abc import Collection, Iterator, Mapping
from importlib import import_module
from typing import Any

from ptreport.codes.packs import pack_files
from ptreport.elements.element import Element
from ptreport.materials import targets as material_targets
from ptreport.pipeline.project import Project
from ptreport.reading.files import Files, Memory
from ptreport.rules.library import Library
from ptreport.rules.targets import Target

# Each is the name of a section and of a folder here, whose element.py holds its ELEMENT.
# They stand in the order of their chapters.
ELEMENTS = (
    "floors",
    "frames",
    "tendons",
    "walls",
    "beds",
    "members",
    "end_spans",
    "records",
    "friction_tests",
    "studies",
)

AnyElement = Element[Any, Any]


def element(name: str) -> AnyElement:
    found: AnyElement = import_module(f"ptreport.elements.{name}.element").ELEMENT
    return found


def all_elements() -> list[AnyElement]:
    return [element(name) for name in ELEMENTS]


def elements_of(project: Project) -> list[AnyElement]:
    """Those of which the project has any."""
    return [element(name) for name in ELEMENTS if project.sections.get(name)]


def elements_with(keys: Collection[str]) -> list[AnyElement]:
    """Those that own any of these top-level keys."""
    named = [element(name) for name in ELEMENTS if name in keys]
    if set(keys) <= {section.name for found in named for section in found.sections}:
        return named
    return [found for found in all_elements() if any(section.name in keys for section in found.sections)]


class AllTargets(Mapping[str, Target]):
    """Every target by name. The elements that are `likely` to have one are searched before the others."""

    def __init__(self, likely: Collection[str] = ()) -> None:
        self._order = sorted(ELEMENTS, key=lambda name: name not in likely)

    def _targets(self) -> Iterator[Target]:
        yield from material_targets.TARGETS
        for name in self._order:
            yield from element(name).targets

    def __getitem__(self, name: str) -> Target:
        if found := next((target for target in self._targets() if target.name == name), None):
            return found
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return (target.name for target in self._targets())

    def __len__(self) -> int:
        return sum(1 for _ in self._targets())


def built_in_library() -> Library:
    """The built-in packs alone."""
    return Library(Files(Memory({})), pack_files(), AllTargets())
