"""Every built-in rule against its hand value. A new rule needs rows in one of the tables in `cases`."""

from typing import get_args

import pytest

from ptreport.codes.packs import BUILT_IN
from ptreport.rules.targets import Form
from tests.rules.cases import beds, combinations, concrete, floors, frames, members, tendons, walls
from tests.rules.cases.forms import EN, GENERAL, Exempt, Factors, Limit, Value
from tests.support import TARGETS, built_in, checks, results_of

CASES = [
    case
    for table in (tendons, concrete, combinations, members, walls, beds, frames, floors)
    for case in table.CASES
]
RULES = {
    (pack, rule.id): rule
    for pack in (GENERAL, *BUILT_IN)
    for rule in built_in(pack).rules.values()
    if rule.origin == pack
}


def each(form):
    cases = [case for case in CASES if isinstance(case, form)]
    return pytest.mark.parametrize("case", cases, ids=[f"{c.pack}/{c.rule}/{c.edition}" for c in cases])


def calculated(case, sections):
    return results_of(**{"code": EN if case.pack == GENERAL else case.pack, "units": case.edition} | sections)


def worst_check(case, value):
    results = calculated(case, case.project(value)).to_dict()
    worse = max if case.sense == "max" else min
    return results, worse(checks(results, case.rule), key=lambda check: check["value"])


@each(Limit)
def test_just_beyond_the_limit_fails_and_just_inside_passes(case):
    step = (case.step or 1e-3 * case.hand) * (1 if case.sense == "max" else -1)
    results, beyond = worst_check(case, case.hand + step)
    assert (results["verdict"], beyond["status"], beyond["sense"]) == ("fail", "fail", case.sense)
    assert beyond["limit"] == pytest.approx(case.hand, rel=5e-5)
    assert beyond["value"] == pytest.approx(case.hand + step, abs=abs(step) / 20)
    if case.hand:
        used = beyond["value"] / case.hand if case.sense == "max" else case.hand / beyond["value"]
        assert beyond["utilisation"] == pytest.approx(used, rel=5e-5)
    assert worst_check(case, case.hand - step)[1]["status"] == "pass"


@each(Value)
def test_the_value_shows_in_the_results(case):
    results = calculated(case, case.project)
    assert RULES[case.pack, case.rule] in results.rules
    assert case.read(results.to_dict()) == pytest.approx(case.hand, rel=5e-5, abs=1e-6)


@each(Factors)
def test_a_load_just_beyond_the_limit_under_the_combination_fails_and_just_inside_passes(case):
    for share, status in ((1.001, "fail"), (0.999, "pass")):
        results = results_of(**combinations.probed(case, share * combinations.LIMIT))
        (check,) = checks(results.to_dict(), "probe")
        assert (check["value"], check["status"]) == (pytest.approx(share * combinations.LIMIT), status)
        assert RULES[case.pack, case.rule] in results.rules


@each(Exempt)
def test_a_rule_does_not_apply_outside_its_condition(case):
    results, rule = calculated(case, case.project), RULES[case.pack, case.rule]
    own = [check for check in results.checks if check.rule == case.rule]
    if case.rest_by:
        (inside,), (rest,) = own, [check for check in results.checks if check.rule == case.rest_by]
        assert (inside.status, rest.status) == ("pass", "pass") and rest.value > inside.limit
    else:
        assert not own and rule not in results.rules


def needs(rule):
    """The form, edition and side of each case that a rule must have. None stands for any."""
    if rule.when:
        yield Exempt, None, None
    for sense in ("max", "min"):
        for edition in getattr(rule, sense):
            yield Limit, None if edition == "both" else edition, sense
    for edition in rule.value:
        yield Value, None if edition == "both" else edition, None
    if rule.factors:
        yield Factors, None, None
    if rule.tolerance:
        yield Limit, None, "max"
        for edition in rule.tolerance.increment:
            yield Value, None if edition == "both" else edition, None


def lacking(cases):
    held = {
        (case.pack, case.rule, type(case), edition, getattr(case, "sense", None))
        for case in cases
        for edition in (case.edition, None)
    }
    return [(*key, *need) for key, rule in RULES.items() for need in needs(rule) if (*key, *need) not in held]


def test_every_rule_has_a_case_for_each_edition_side_and_condition():
    assert lacking(CASES) == []
    assert {(case.pack, case.rule) for case in CASES} == set(RULES)
    assert {TARGETS[rule.applies_to].form for rule in RULES.values()} == set(get_args(Form))


def test_a_missing_edition_is_noticed():
    rest = [case for case in CASES if (case.rule, case.edition) != ("class-t-tension", "US")]
    assert lacking(rest) == [("aci318-19", "class-t-tension", Limit, "US", "max")]
