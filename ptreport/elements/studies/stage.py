"""Vary one input, tabulate results, and solve for a target. Trials never touch the project's verdict."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from ptreport.core.errors import InputError, KeyPath, Problem, dotted
from ptreport.core.units import Kind, QuantityError, parse_number, parse_quantity
from ptreport.core.words import Message
from ptreport.elements.studies.model import STUDIES, Goal, Study
from ptreport.elements.studies.results import STUDY_RESULTS, StudyResult, StudyRow
from ptreport.elements.studies.search import NoResultError, find_solution
from ptreport.elements.studies.trial import Trial
from ptreport.elements.studies.varied import VariedInput, find_input, trial_values
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.pipeline.trials import TRIALS, Trials
from ptreport.reading import tree
from ptreport.rules.judge import Judge

# From a value of the input as it is written, to its trial or to why it cannot be calculated.
Attempt = Callable[[str], Trial | Problem]


class Solved(NamedTuple):
    """`solution` is None if no value of the input meets the `target`."""

    target: float
    solution: float | None


def _run(inputs: Inputs) -> Outcome[Mapping[str, StudyResult]]:
    trials = inputs[TRIALS]
    assert trials is not None

    def calculate(name: str, study: Study, judge: Judge) -> StudyResult:
        inputs.progress(f"Running the study {name}")
        return _calculate(study, trials, judge)

    return for_each(inputs, STUDIES, calculate)


def _calculate(study: Study, trials: Trials, judge: Judge) -> StudyResult:
    base, root = Trial(trials.base), trials.base.project.source.tree
    path, schema = find_input(study, root, judge)
    reported = [
        base.find_result(written, ("report", index) if study.report else ("solve", "result"), judge)
        for index, written in enumerate(study.reported)
    ]
    varied = trial_values(study, root, path, schema, judge)
    attempt = cache(partial(_attempt, trials, path))
    rows = tuple(_row(trial.value, attempt(trial.text), reported) for trial in varied.values)
    if all(row.problem for row in rows):
        raise judge.refuse(
            ("vary",), f"no trial value can be calculated: {rows[0].problem}", "try other values"
        )
    solved = _solve(study.solve, base, varied, attempt, judge) if study.solve else None
    return StudyResult(
        vary=study.vary,
        kind=varied.form.kind if varied.form else None,
        report=study.reported,
        result_kinds=tuple(map(base.kind_of, reported)),
        rows=rows,
        solution=solved.solution if solved else None,
        target=solved.target if solved else None,
    )


def _attempt(trials: Trials, path: KeyPath, text: str) -> Trial | Problem:
    source = trials.base.project.source
    changed = tree.with_value(source.tree, path, text, source.spot(path))
    try:
        return Trial(trials.rerun(changed))
    except InputError as error:
        return error.problems[0]


def _row(value: float | str, trial: Trial | Problem, reported: Sequence[KeyPath]) -> StudyRow:
    if isinstance(trial, Problem):
        problem = f"{trial.key}: {trial.what}"
        return StudyRow(value=value, results=(None,) * len(reported), failed=(), waived=(), problem=problem)
    return StudyRow(
        value=value,
        results=tuple(map(trial.result, reported)),
        failed=trial.rules_with("fail"),
        waived=trial.rules_with("waived"),
        problem=None,
    )


def _solve(goal: Goal, base: Trial, varied: VariedInput, attempt: Attempt, judge: Judge) -> Solved:
    path = base.find_result(goal.result, ("solve", "result"), judge)
    kind = base.kind_of(path)
    if kind is None:
        raise judge.refuse(("solve", "result"), "is not a number", "name a result that is one")
    try:
        target = _target(goal.equals, kind)
    except QuantityError as error:
        raise judge.refuse(("solve", "equals"), error.what, error.remedy) from None
    form = varied.form
    assert form is not None, "a study that solves for what is not a number has been refused"

    def miss(value: float) -> float:
        trial = attempt(form.text(value))
        found = trial.result(path) if isinstance(trial, Trial) else None
        if found is None or isinstance(found, str):
            raise NoResultError
        return found - target

    solution = find_solution(miss, varied.numbers, whole=form.kind == "count")
    if solution is None:
        what = Message(
            "no value was found at which {result} is {target}", result=dotted(path), target=goal.equals
        )
        judge.warn(("solve",), what, Message("try values on both sides of it"))
    return Solved(target=target, solution=solution)


def _target(text: str, kind: Kind) -> float:
    """A percentage may also be given as a share, such as 0.9."""
    if kind in ("ratio", "count") or (kind == "percent" and "%" not in text and parse_number(text) <= 1):
        return parse_number(text)
    return parse_quantity(text, kind)


STAGE = Stage(gives=STUDY_RESULTS, needs=(STUDIES, TRIALS), run=_run)
