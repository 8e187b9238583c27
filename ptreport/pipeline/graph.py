"""Order the stages, and run them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from ptreport.core.errors import InputError, Problem
from ptreport.core.formula import FormulaError
from ptreport.core.keys import Key
from ptreport.pipeline.project import Project
from ptreport.reading.sections import Section
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge, Rulebook

T = TypeVar("T")
Model = TypeVar("Model")
Result = TypeVar("Result")
Progress = Callable[[str], None]


class Published(Key[T]):
    """A product that stands in results.json under its name. Its entries are each a `result`."""

    def __init__(self, name: str, absent: T, result: type[Any]) -> None:
        super().__init__(name, absent)
        self.result = result


def results_by_id(name: str, result: type[Result]) -> Published[Mapping[str, Result]]:
    """One result for each entry of the section of that name."""
    return Published(name, MappingProxyType({}), result)


class Gathered(Key[tuple[T, ...]]):
    """A product that any number of stages add to, so that its reader need not know them."""

    def __init__(self, name: str) -> None:
        super().__init__(name, ())


class Inputs:
    """What a stage declares, and nothing else: a study relies on that to skip the stages it cannot move."""

    def __init__(self, values: Mapping[Key[Any], Any], rulebook: Rulebook, progress: Progress) -> None:
        self._values, self.rulebook, self.progress = values, rulebook, progress

    def __getitem__(self, key: Key[T]) -> T:
        if key not in self._values:
            raise LookupError(f"the stage reads {key}, which is not among its needs")
        value: T = self._values[key]
        return value


class Outcome(Generic[T]):
    """A stage's product, with its checks and warnings."""

    def __init__(self, product: T, findings: Findings | None = None) -> None:
        self.product, self.findings = product, findings or Findings()


class Stage(Generic[T]):
    """`needs` are sections of the project, and what other stages give."""

    def __init__(self, gives: Key[T], needs: Sequence[Key[Any]], run: Callable[[Inputs], Outcome[T]]) -> None:
        self.gives, self.needs, self.run = gives, needs, run


class Run(NamedTuple):
    """`outcomes` are in the order in which the stages are listed. `calculated` were not reused."""

    project: Project
    outcomes: Mapping[Stage[Any], Outcome[Any]]
    calculated: tuple[Stage[Any], ...]

    @property
    def products(self) -> dict[Key[Any], Any]:
        return _products(self.outcomes)


def in_order(stages: Sequence[Stage[Any]]) -> list[Stage[Any]]:
    """Each after those that it needs."""
    givers: dict[Key[Any], list[Stage[Any]]] = {}
    for stage in stages:
        givers.setdefault(stage.gives, []).append(stage)
    published = [stage.gives.name for stage in stages if isinstance(stage.gives, Published)]
    for key, giving in givers.items():
        is_repeated = isinstance(key, Published) and published.count(key.name) > 1
        if is_repeated or (len(giving) > 1 and not isinstance(key, Gathered)):
            raise ValueError(f"two stages give '{key.name}', so one would be lost")
    graph = {stage: [giver for need in stage.needs for giver in givers.get(need, ())] for stage in stages}
    return list(TopologicalSorter(graph).static_order())


def run_stages(
    stages: Sequence[Stage[Any]],
    project: Project,
    *,
    earlier: Run | None = None,
    given: Mapping[Key[Any], Any] = MappingProxyType({}),
    progress: Progress | None = None,
) -> Run:
    """With an `earlier` run, only the stages downstream of a changed section are run again."""
    progress = progress or (lambda _: None)
    reusable = earlier.outcomes if earlier and earlier.project.rulebook == project.rulebook else {}
    sections = {need for stage in stages for need in stage.needs if isinstance(need, Section)}
    stale: set[Key[Any]] = {key for key in sections if earlier and project[key] != earlier.project[key]}
    outcomes: dict[Stage[Any], Outcome[Any]] = {}
    calculated: list[Stage[Any]] = []
    failed: set[Key[Any]] = set()
    problems: list[Problem] = []
    for stage in in_order(stages):
        if failed.intersection(stage.needs):
            failed.add(stage.gives)
            continue
        if stage in reusable and not stale.intersection(stage.needs):
            outcomes[stage] = reusable[stage]
            continue
        if isinstance(stage.gives, Published):
            progress(f"Calculating {stage.gives.name.replace('_', ' ')}")
        known = {**given, **_products({other: outcomes[other] for other in stages if other in outcomes})}
        values = {
            need: project[need] if isinstance(need, Section) else known.get(need, need.absent)
            for need in stage.needs
        }
        try:
            outcomes[stage] = stage.run(Inputs(values, project.rulebook, progress))
        except InputError as error:
            problems += error.problems
            failed.add(stage.gives)
            continue
        calculated.append(stage)
        # What is gathered is small and plain, so it can be compared. Results hold arrays, and cannot.
        is_comparable = isinstance(stage.gives, Gathered) and stage in reusable
        if not is_comparable or outcomes[stage].product != reusable[stage].product:
            stale.add(stage.gives)
    if problems:
        raise InputError(problems)
    return Run(project, {stage: outcomes[stage] for stage in stages}, tuple(calculated))


def _products(outcomes: Mapping[Stage[Any], Outcome[Any]]) -> dict[Key[Any], Any]:
    products: dict[Key[Any], Any] = {}
    for stage, outcome in outcomes.items():
        adds = stage.gives in products
        products[stage.gives] = products[stage.gives] + outcome.product if adds else outcome.product
    return products


def gathering(key: Gathered[T], source: Key[Model], parts: Callable[[Model], Iterable[T]]) -> Stage[Any]:
    """A stage that adds to `key` the `parts` of one section or product."""
    return Stage(key, (source,), lambda inputs: Outcome(tuple(parts(inputs[source]))))


def for_each(
    inputs: Inputs, section: Section[Mapping[str, Model]], calculate: Callable[[str, Model, Judge], Result]
) -> Outcome[Mapping[str, Result]]:
    """Calculate every entry of a section, and report the problems of all of them together."""
    findings = Findings()
    results: dict[str, Result] = {}
    problems: list[Problem] = []
    for name, entry in inputs[section].items():
        try:
            judge = Judge(inputs.rulebook, (section.name, name), findings, getattr(entry, "code", None))
            results[name] = calculate(name, entry, judge)
        except InputError as error:
            problems += error.problems
        except (ArithmeticError, FormulaError):
            problems.append(no_finite_result((section.name, name)))
    if problems:
        raise InputError(problems)
    return Outcome(results, findings)


def no_finite_result(path: tuple[str | int, ...]) -> Problem:
    return Problem(
        path, "these values give no finite result", "look for one that is out by orders of magnitude"
    )
