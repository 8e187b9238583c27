"""Every verdict can be followed with a pencil: each check's value is the result of a printed line."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from functools import cache

import pytest

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from ptreport.core.units import KINDS
from ptreport.document import environment
from ptreport.rules.summary import governing
from tests.rules.cases import beds, concrete, floors, frames, members, tendons, walls
from tests.rules.cases.forms import EN, GENERAL, Limit
from tests.support import html_of, results_of

LIMITS = [
    case
    for table in (tendons, concrete, members, walls, beds, frames, floors)
    for case in table.CASES
    if isinstance(case, Limit)
]


@cache
def example(name, detail):
    project = load(EXAMPLES / name)
    return calculate(replace(project, report=replace(project.report, detail=detail)))


def inputs_of(part):
    """Every number of a model."""
    if isinstance(part, float):
        yield part
    elif is_dataclass(part):
        for field in fields(part):
            yield from inputs_of(getattr(part, field.name))
    elif isinstance(part, Mapping | tuple):
        for inner in part.values() if isinstance(part, Mapping) else part:
            yield from inputs_of(inner)


def worked_lines(results, monkeypatch):
    """The printed lines but those of limits. One that only states a value counts if that is an input."""
    printed, typeset = [], environment.typeset
    with monkeypatch.context() as patch:
        patch.setattr(
            environment, "typeset", lambda line, *more: printed.append(line) or typeset(line, *more)
        )
        html_of(results)
    limits = {id(line) for lines in results.limit_working.values() for line in lines}
    inputs = set(inputs_of(results.project.sections))
    return [
        line
        for line in printed
        if id(line) not in limits and (line.formula.text != line.name or line.value in inputs)
    ]


def gives(line, check):
    # Between two nodes of a member, a check interpolates the stress and its line the terms. A kilopascal
    # is below the last digit that is printed.
    near = 1e3 if check.kind == "concrete_stress" else 1e-5 * abs(check.limit or 0) + 1e-12
    is_alike = KINDS[line.kind].dimension == KINDS[check.kind].dimension
    return is_alike and math.isclose(line.value, check.value, rel_tol=1e-5, abs_tol=near)


def untraced(results, checks, monkeypatch):
    lines = worked_lines(results, monkeypatch)
    return [
        f"{check.subject}: {check.rule} ({check.where}) = {check.value:.6g}"
        for check in checks
        if check.status != "skipped" and not any(gives(line, check) for line in lines)
    ]


@pytest.mark.parametrize("name", examples())
def test_the_full_package_works_out_every_checks_value(name, monkeypatch):
    results = example(name, "full")
    assert untraced(results, results.checks, monkeypatch) == []


@pytest.mark.parametrize("name", examples())
def test_the_standard_package_works_out_every_check_on_its_summary(name, monkeypatch):
    results = example(name, "standard")
    assert untraced(results, [row.check for row in governing(results.checks)], monkeypatch) == []


@pytest.mark.parametrize("case", LIMITS, ids=[f"{c.pack}/{c.rule}/{c.edition}" for c in LIMITS])
def test_the_value_that_fails_each_rule_is_worked_out(case, monkeypatch):
    step = (case.step or 1e-3 * case.hand) * (1 if case.sense == "max" else -1)
    given = {"code": EN if case.pack == GENERAL else case.pack, "units": case.edition}
    results = results_of(**given | case.project(case.hand + step) | {"report": {"detail": "full"}})
    assert untraced(results, results.checks, monkeypatch) == []


def test_a_value_without_its_line_is_found(monkeypatch):
    results = example("tendon", "full")
    altered = [replace(check, value=1.001 * check.value) for check in results.checks if check.value]
    assert len(untraced(results, [check for check in altered if check.status != "skipped"], monkeypatch)) > 1
