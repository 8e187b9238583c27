"""Where a project came from: its files, and the place of each value in them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from ptreport.core.errors import InputError, KeyPath, Place, Problem
from ptreport.reading import tree as yaml_tree
from ptreport.reading.files import Files, InputFile, digest
from ptreport.reading.schema import Default


@dataclass(frozen=True, eq=False)
class Source:
    """`origins` has, for each entry that the loader made or moved, the one that was typed."""

    name: str
    main: str
    files: Files
    tree: yaml_tree.Mapping
    warnings: tuple[Problem, ...] = ()
    defaults: tuple[Default, ...] = ()
    overrides: tuple[KeyPath, ...] = ()
    origins: Mapping[KeyPath, KeyPath] = field(default_factory=dict)

    @property
    def inputs(self) -> Mapping[str, InputFile]:
        return self.files.used

    @property
    def digest(self) -> str:
        return digest(self.inputs)

    def with_origins(self, origins: Mapping[KeyPath, KeyPath]) -> "Source":
        return replace(self, origins={**self.origins, **origins})

    def spot(self, path: KeyPath) -> yaml_tree.Spot:
        return yaml_tree.spot_of(self.tree, self._as_typed(path, by_position=False), (self.main, 1, 1))

    def _as_typed(self, path: KeyPath, *, by_position: bool) -> KeyPath:
        for depth in range(len(path), 0, -1):
            if isinstance(path[depth - 1], int) == by_position and (typed := self.origins.get(path[:depth])):
                return (*typed, *path[depth:])
        return path

    def placed(self, problems: Iterable[Problem]) -> list[Problem]:
        """With places, in the order of the files. A shared value's problem is told once.

        An entry that the loader made is told under its own id, but one of a list under its typed position.
        """
        unique: dict[object, Problem] = {}
        for problem in problems:
            if not problem.place:
                problem = replace(problem, path=self._as_typed(problem.path, by_position=True))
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
