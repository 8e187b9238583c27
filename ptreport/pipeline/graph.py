"""Order the stages, and run those that the project calls for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from importlib import import_module
from typing import Any, TypeVar

from ptreport.core.errors import InputError, Problem
from ptreport.core.formula import FormulaError
from ptreport.rules.judge import Findings, Judge, Rulebook

Element = TypeVar("Element")
Result = TypeVar("Result")
Progress = Callable[[str], None]


@dataclass(frozen=True)
class Stage:
    """`run` is "module:function", imported only if the project has the section `called_for_by`.

    The function gets each of `needs` as a keyword argument: a section of the project, or what
    another stage gives. It gets nothing else, so it cannot depend on what it does not declare.
    Its product stands in results.json under `result_key`, or else under the name of its section.
    """

    gives: str
    needs: tuple[str, ...]
    called_for_by: str
    run: str
    result_key: str | None = None


@dataclass(frozen=True)
class Outcome:
    product: Any
    findings: Findings


@dataclass(frozen=True)
class Run:
    stages: Sequence[Stage]
    inputs: Mapping[str, Any]
    outcomes: Mapping[str, Outcome]
    calculated: tuple[str, ...]

    @property
    def by_result_key(self) -> dict[str, Outcome]:
        """Every outcome, in the order in which the stages are listed."""
        found: dict[str, Outcome] = {}
        for stage in self.stages:
            if stage.gives not in self.outcomes:
                continue
            key = stage.result_key or stage.called_for_by
            if key in found:
                raise ValueError(f"two stages give the result '{key}', so one would lose its checks")
            found[key] = self.outcomes[stage.gives]
        return found


def in_order(stages: Sequence[Stage]) -> list[Stage]:
    by_product = {stage.gives: stage for stage in stages}
    graph = {stage.gives: [need for need in stage.needs if need in by_product] for stage in stages}
    return [by_product[product] for product in TopologicalSorter(graph).static_order()]


def run_stages(
    stages: Sequence[Stage],
    inputs: Mapping[str, Any],
    earlier: Run | None = None,
    progress: Progress | None = None,
) -> Run:
    """With an `earlier` run, only the stages downstream of a changed input are run again."""
    stale = {name for name, value in inputs.items() if earlier is None or value != earlier.inputs[name]}
    values: dict[str, Any] = dict(inputs) | {stage.gives: {} for stage in stages}
    outcomes: dict[str, Outcome] = {}
    failed: set[str] = set()
    problems: list[Problem] = []
    for stage in in_order(stages):
        if not inputs[stage.called_for_by]:
            continue
        if failed.intersection(stage.needs):
            failed.add(stage.gives)
            continue
        if earlier and not stale.intersection(stage.needs):
            outcomes[stage.gives] = earlier.outcomes[stage.gives]
        else:
            if progress:
                progress(f"Calculating {stage.called_for_by.replace('_', ' ')}")
            module, _, function = stage.run.partition(":")
            try:
                outcomes[stage.gives] = getattr(import_module(module), function)(
                    **{need: values[need] for need in stage.needs}
                )
            except InputError as error:
                problems += error.problems
                failed.add(stage.gives)
                continue
            stale.add(stage.gives)
        values[stage.gives] = outcomes[stage.gives].product
    if problems:
        raise InputError(problems)
    return Run(stages, inputs, outcomes, tuple(name for name in outcomes if name in stale))


def for_each(
    section: str,
    elements: Mapping[str, Element],
    rulebook: Rulebook,
    calculate: Callable[[str, Element, Judge], Result],
) -> Outcome:
    """Calculate every element of a section, and report the problems of all of them together."""
    findings = Findings()
    results: dict[str, Result] = {}
    problems: list[Problem] = []
    for name, element in elements.items():
        try:
            judge = Judge(rulebook, (section, name), findings, getattr(element, "code", None))
            results[name] = calculate(name, element, judge)
        except InputError as error:
            problems += error.problems
        except (ArithmeticError, FormulaError):
            problems.append(no_finite_result((section, name)))
    if problems:
        raise InputError(problems)
    return Outcome(results, findings)


def no_finite_result(path: tuple[str | int, ...]) -> Problem:
    return Problem(
        path, "these values give no finite result", "look for one that is out by orders of magnitude"
    )
