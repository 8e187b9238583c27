"""Where a project came from: its files, and the place of each value in them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ptreport.core.errors import InputError, KeyPath, Place, Problem
from ptreport.reading import tree as yaml_tree
from ptreport.reading.files import Files, InputFile, digest
from ptreport.reading.schema import Default


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    main: str
    files: Files
    tree: yaml_tree.Mapping
    warnings: tuple[Problem, ...] = ()
    defaults: tuple[Default, ...] = ()
    overrides: tuple[KeyPath, ...] = ()

    @property
    def inputs(self) -> Mapping[str, InputFile]:
        return self.files.used

    @property
    def digest(self) -> str:
        return digest(self.inputs)

    def spot(self, path: KeyPath) -> yaml_tree.Spot:
        return yaml_tree.spot_of(self.tree, path, (self.main, 1, 1))

    def placed(self, problems: Iterable[Problem]) -> list[Problem]:
        """With places, in the order of the files. A shared value's problem is told once."""
        unique: dict[object, Problem] = {}
        for problem in problems:
            place = problem.place or Place(*self.spot(problem.path))
            unique.setdefault((place, problem.path[-1:], problem.what), replace(problem, place=place))
        return sorted(unique.values(), key=lambda p: (p.place.file, p.place.line) if p.place else ())

    def shown(self, problems: Iterable[Problem]) -> list[Problem]:
        """As `placed`, with file names as the user can open them."""
        return [with_shown_file(problem, self.files) for problem in self.placed(problems)]

    def refusal(self, problems: Iterable[Problem]) -> InputError:
        return InputError(self.shown(problems))


def with_shown_file(problem: Problem, files: Files) -> Problem:
    if problem.place is None:
        return problem
    return replace(problem, place=problem.place._replace(file=files.store.shown(problem.place.file)))
