"""What an element is. Leaving out a part is a type error."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from ptreport.core.citations import Publication
from ptreport.core.errors import KeyPath, Problem
from ptreport.core.words import Message
from ptreport.pipeline.graph import Published, Stage
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.reading import tree
from ptreport.reading.files import Files
from ptreport.reading.sections import Section
from ptreport.rules.targets import Target
from ptreport.rules.unchecked import Unchecked

if TYPE_CHECKING:
    from ptreport.document.package import Caveat, Chapter, Package
    from ptreport.document.tables import Table

Model = TypeVar("Model")
Result = TypeVar("Result")
Shown = TypeVar("Shown")

# A `design` or a `record` without a check makes the package incomplete; `information` needs none.
# A failed record is about work that is done, so it is no reason to stop the crew.
Role = Literal["design", "record", "information"]
# Adds entries to the project's tree from other files, and notes its problems and its warnings.
Expansion = Callable[[tree.Mapping, Files, list[Problem], list[Problem]], None]
# Adds to the model what follows from it, before any stage runs. It is sound only without new problems.
Completion = Callable[[Project, list[Problem]], Project]


def nothing(*_: object) -> tuple[()]:
    """For a part that an element does not have."""
    return ()


@dataclass(frozen=True, kw_only=True)
class Presentation(Generic[Shown]):
    """An element in the package.

    `working` may call the engine. It returns, as plain data, every number that the package shows beside
    the results and the input, and results.json holds that under `working`. The other parts only read.

    `materials` gives the paths of the strands, ducts and jacks in use. `plans` gives DXF files by the id
    of what each shows, and prints on them the warning of the stressing sheets.
    """

    working: Callable[[Results], Shown]
    chapters: "Callable[[Package, Shown], Iterable[Chapter]]"
    summary: "Callable[[Package, Shown], Iterable[Table]]"
    caveats: "Callable[[Package, Shown], Iterable[Caveat]]"
    sources: "Callable[[Package, Shown], Iterable[Publication]]"
    materials: "Callable[[Package, Shown], Iterable[KeyPath]]"
    plans: Callable[[Results, str | None], Mapping[str, bytes]] | None = None


@dataclass(frozen=True, kw_only=True)
class Element(Generic[Model, Result]):
    """One kind of thing that a project describes.

    `not_covered` are the topics that bear on every one of its kind and that nothing checks. `unchecked`
    gives those that depend on the input. `presentation` imports the chapter, which `check` does not need.
    `warnings` are those that need the text as it was typed, which no stage sees.
    """

    section: Section[Mapping[str, Model]]
    results: Published[Mapping[str, Result]]
    role: Role
    stages: Sequence[Stage[Any]]
    targets: Sequence[Target]
    not_covered: Sequence[Message]
    unchecked: Callable[[Results], Iterable[Unchecked]]
    presentation: Callable[[], Presentation[Any]]
    other_sections: Sequence[Section[Any]] = ()
    expand: Expansion | None = None
    complete: Completion | None = None
    warnings: Callable[[Results], Iterable[Problem]] = nothing

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def sections(self) -> tuple[Section[Any], ...]:
        return (self.section, *self.other_sections)
