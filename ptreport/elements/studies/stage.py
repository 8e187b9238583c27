"""Vary one input, tabulate results, and solve for a target. Trials never touch the project's verdict."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ptreport.core.errors import InputError, KeyPath, dotted, quoted, suggest
from ptreport.core.units import (
    KINDS,
    Kind,
    QuantityError,
    from_si,
    kind_named,
    parse_number,
    parse_quantity,
    typed,
)
from ptreport.elements.studies.model import STUDIES, Goal, Study
from ptreport.elements.studies.results import STUDY_RESULTS, StudyResult, StudyRow
from ptreport.mechanics.roots import find_root
from ptreport.pipeline.graph import Inputs, Outcome, Published, Run, Stage, for_each
from ptreport.pipeline.plain import plain
from ptreport.pipeline.results import kind_of_result
from ptreport.pipeline.trials import TRIALS, Trials
from ptreport.reading import tree
from ptreport.reading.scalars import AsForce, OfStrength, Schema, read_scalar
from ptreport.reading.schema import load_schema, schema_at
from ptreport.rules.judge import Check, Judge
from ptreport.rules.waivers import is_waived

_NOT_CALCULATED = (
    "format",
    "include",
    "project",
    "office",
    "report",
    "units",
    "studies",
    "waivers",
    "assumed",
    "references",
    "tendon_tables",
)


class Scale(NamedTuple):
    """How a number of the varied input is written."""

    kind: Kind | None
    suffix: str = ""

    def text(self, value: float) -> str:
        if self.kind == "count":
            return str(round(value))
        unit = KINDS[self.kind or "ratio"].si_unit
        number = from_si(value, unit, self.kind or "ratio")
        return f"{number if abs(number) > 1e-12 else 0:.15g} {self.suffix or typed(unit)}".strip()


def _run(inputs: Inputs) -> Outcome[Mapping[str, StudyResult]]:
    trials = inputs[TRIALS]
    assert trials is not None

    def calculate(name: str, study: Study, judge: Judge) -> StudyResult:
        inputs.progress(f"Running the study {name}")
        return _Search(trials, study, judge).result()

    return for_each(inputs, STUDIES, calculate)


def _published(run: Run) -> dict[str, Any]:
    return {key.name: product for key, product in run.products.items() if isinstance(key, Published)}


class _Search:
    def __init__(self, trials: Trials, study: Study, judge: Judge) -> None:
        self.base, self.rerun = trials
        self.project, self.study, self.judge = self.base.project, study, judge
        self.path, self.schema = self._input()
        self.runs: dict[str, Run | InputError] = {}

    def result(self) -> StudyResult:
        study = self.study
        paths = [
            self._result_path(written, ("report", i) if study.report else ("solve", "result"))
            for i, written in enumerate(study.reported)
        ]
        values, scale = self._values()
        rows = tuple(self._row(value, text, paths) for value, text in values)
        if rows and all(row.problem for row in rows):
            raise self.judge.refuse(
                ("vary",), f"no trial value can be calculated: {rows[0].problem}", "try other values"
            )
        solution, target = (
            self._solve(study.solve, [value for value, _ in values], scale) if study.solve else (None, None)
        )
        kinds = tuple(map(self._kind, paths))
        return StudyResult(study.vary, scale.kind, study.reported, kinds, rows, solution, target, study)

    def _input(self) -> tuple[KeyPath, Schema]:
        root, written = self.project.source.tree, self.study.vary
        parent, _, last = written.rpartition(".")
        path = tree.find_path(root, written)
        # A key that the file leaves out may be varied too.
        if (
            path is None
            and (above := tree.find_path(root, parent))
            and isinstance(tree.look_up(root, above), dict)
        ):
            path = (*above, last)
        schema = path and schema_at(load_schema("project"), path)
        if not path or not schema:
            raise self.judge.refuse(
                ("vary",), f"{quoted(written)} names no input", tree.path_remedy(root, written)
            )
        if not schema["is-scalar"] or path[0] in _NOT_CALCULATED or schema.get("x-open") == "file":
            raise self.judge.refuse(
                ("vary",),
                f"{quoted(written)} is not a single value that is calculated with",
                "name one such value",
            )
        return path, schema.get("items") or schema.get("properties", {}).get(schema.get("x-short"), schema)

    def _result_path(self, written: str, key: KeyPath) -> KeyPath:
        section = written.partition(".")[0]
        results = {section: self._section(self.base, section)}
        if results[section] is None:
            known = _published(self.base)
            raise self.judge.refuse(
                key, f"{quoted(written)} names no result", suggest(section, [*known, "checks", "verdict"])
            )
        path = tree.find_path(results, written)
        # A result that is null in the project itself may still exist in a trial.
        parent = tree.find_path(results, written.rpartition(".")[0])
        if path is None and parent and tree.look_up(results, parent) is None:
            path = (*parent, written.rpartition(".")[2])
        if path is None or isinstance(tree.look_up(results, path), dict | list):
            remedy = tree.path_remedy(results, written) if path is None else "name one value"
            raise self.judge.refuse(key, f"{quoted(written)} names no single result", remedy)
        return path

    def _checks(self, run: Run) -> list[Check]:
        checks = (check for outcome in run.outcomes.values() for check in outcome.findings.checks)
        return [
            replace(c, status="waived") if c.status == "fail" and is_waived(c, self.project.waivers) else c
            for c in checks
        ]

    def _section(self, run: Run, key: str) -> Any:
        if key == "checks":
            return plain(self._checks(run))
        if key == "verdict":
            return "fail" if any(check.status == "fail" for check in self._checks(run)) else "pass"
        return plain(_published(run).get(key))

    def _found(self, run: Run, path: KeyPath) -> float | str | None:
        found = tree.look_up(self._section(run, str(path[0])), path[1:])
        return str(found).lower() if isinstance(found, bool) else found

    def _kind(self, path: KeyPath) -> Kind | None:
        if path[0] == "checks" and path[-1] in ("value", "limit"):
            return kind_named(self._found(self.base, (*path[:-1], "kind")))
        return kind_of_result(path)

    def _read(self, text: str, key: KeyPath) -> tuple[Any, Scale]:
        try:
            value = read_scalar(text, self.schema)[1]
        except QuantityError as error:
            raise self.judge.refuse(key, error.what, error.remedy) from None
        if isinstance(value, OfStrength):
            return value.share, Scale("ratio", "fpu")
        if isinstance(value, AsForce):
            return value.force, Scale("force")
        if isinstance(value, bool) or not isinstance(value, int | float):
            return text, Scale(None)
        return value, Scale(self.schema.get("x-quantity") or ("count" if isinstance(value, int) else "ratio"))

    def _values(self) -> tuple[list[tuple[Any, str]], Scale]:
        study = self.study
        written: list[tuple[str, KeyPath]] = [(text, ("values", i)) for i, text in enumerate(study.values)]
        if study.range:
            written = [(study.range.start, ("range", "start")), (study.range.end, ("range", "end"))]
        elif not written:
            own = tree.look_up(self.project.source.tree, self.path) or (
                "1" if self.schema["type"] == "number" else None
            )
            if not isinstance(own, str):
                raise self.judge.refuse(
                    ("values",), "is missing", "add values or range: the project gives no value to start from"
                )
            written = [(own, ("vary",))]
        read = [self._read(text, key) for text, key in written]
        scale = read[0][1]
        if any(other != scale for _, other in read):
            raise self.judge.refuse(
                written[-1][1], "the values are not written alike", "give all in fpu, or all with a unit"
            )
        if scale.kind is None and (study.range or study.solve):
            raise self.judge.refuse(
                ("vary",), "is not a number, so it has no range or solution", "list its values instead"
            )
        if not study.range:
            return [(value, text) for (value, _), (text, _) in zip(read, written, strict=True)], scale
        (start, _), (end, _) = read
        spread = [start + (end - start) * k / (study.range.count - 1) for k in range(study.range.count)]
        return [
            (value, scale.text(value))
            for value in dict.fromkeys(map(round, spread) if scale.kind == "count" else spread)
        ], scale

    def _trial(self, text: str) -> Run | InputError:
        if text not in self.runs:
            source = self.project.source
            changed = tree.with_value(source.tree, self.path, text, source.spot(self.path))
            try:
                self.runs[text] = self.rerun(changed)
            except InputError as error:
                self.runs[text] = error
        return self.runs[text]

    def _row(self, value: Any, text: str, paths: Sequence[KeyPath]) -> StudyRow:
        run = self._trial(text)
        if isinstance(run, InputError):
            problem = run.problems[0]
            return StudyRow(value, (None,) * len(paths), (), (), f"{problem.key}: {problem.what}")
        checks = self._checks(run)
        failed, waived = (
            tuple(dict.fromkeys(c.rule for c in checks if c.status == status))
            for status in ("fail", "waived")
        )
        return StudyRow(value, tuple(self._found(run, path) for path in paths), failed, waived, None)

    def _solve(self, goal: Goal, values: list[float], scale: Scale) -> tuple[float | None, float]:
        path = self._result_path(goal.result, ("solve", "result"))
        if (kind := self._kind(path)) is None:
            raise self.judge.refuse(("solve", "result"), "is not a number", "name a result that is one")
        try:
            target = _target(goal.equals, kind)
        except QuantityError as error:
            raise self.judge.refuse(("solve", "equals"), error.what, error.remedy) from None

        def miss(value: float) -> float:
            run = self._trial(scale.text(value))
            found = None if isinstance(run, InputError) else self._found(run, path)
            if found is None or isinstance(found, str):
                raise LookupError
            return found - target

        solution = _search(miss, values, whole=scale.kind == "count")
        if solution is None:
            self.judge.warn(
                ("solve",),
                f"no value was found at which {dotted(path)} is {goal.equals}",
                "try values on both sides of it",
            )
        return solution, target


def _target(text: str, kind: Kind) -> float:
    if kind in ("ratio", "count") or (kind == "percent" and "%" not in text and parse_number(text) <= 1):
        return parse_number(text)
    return parse_quantity(text, kind)


def _search(miss: Callable[[float], float], values: list[float], *, whole: bool) -> float | None:
    """The first crossing among the trial values, or else beyond them. For a count, the first one past it."""
    known: dict[float, float] = {}

    def sample(value: float) -> None:
        with suppress(LookupError):
            known[value] = miss(value)

    for value in values:
        sample(value)
    low, high = min(values), max(values)
    step = (high - low) / 2 or abs(high) / 10 or 0.1
    for _ in range(12):
        size = max(map(abs, known.values()), default=0.0)
        if met := [value for value in sorted(known) if abs(known[value]) <= 1e-9 * size]:
            return met[0]
        for a, b in pairwise(sorted(known)):
            if (known[a] > 0) != (known[b] > 0):
                with suppress(LookupError):
                    root = find_root(miss, a, b, 1e-9)
                    if whole:
                        return next(
                            n
                            for n in range(round(root) - 1, round(b) + 1)
                            if n >= a and miss(n) * known[a] <= 0
                        )
                    # A result that jumps across the target never meets it.
                    if abs(miss(root)) <= 1e-5 * size:
                        return root
                return None
        low, high, step = low - step, high + step, 2 * step
        for value in (low, high):
            sample(round(value) if whole else value)
    return None


STAGE = Stage(STUDY_RESULTS, (STUDIES, TRIALS), _run)
