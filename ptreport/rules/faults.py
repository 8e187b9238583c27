"""Whether a rule fits its target."""

from collections.abc import Iterator, Mapping

from ptreport.core.errors import KeyPath, Problem, quoted, suggest
from ptreport.core.formula import Formula, FormulaError
from ptreport.core.units import Kind
from ptreport.rules.model import Rule, edition_of
from ptreport.rules.targets import CombinationTarget, Form, Target, Variable

# The keys that say what a rule on each form of target requires.
FORM_KEYS: Mapping[Form, tuple[str, ...]] = {
    "limit": ("max", "min"),
    "value": ("value",),
    "tolerance": ("tolerance",),
    "combination": ("state", "factors"),
}
JUDGING_KEYS = tuple(key for keys in FORM_KEYS.values() for key in keys)


def rule_faults(rule: Rule, targets: Mapping[str, Target]) -> Iterator[Problem]:
    """Their paths start inside the rule."""
    target = targets[rule.applies_to]
    wanted = FORM_KEYS[target.form]
    present = tuple(key for key in JUDGING_KEYS if getattr(rule, key))
    misfit = f"does not fit the target {rule.applies_to}"
    if isinstance(target, CombinationTarget):
        if present == wanted:
            yield from _combination_faults(rule, target)
        else:
            yield Problem((), misfit, "give state and factors and no other")
        return
    if not present or any(key not in wanted for key in present):
        yield Problem((), misfit, f"give {' or '.join(wanted)} and no other")
        return
    sides = {
        key: given for key, given in (("max", rule.max), ("min", rule.min), ("value", rule.value)) if given
    }
    for key, editions in sides.items():
        if any(edition_of(editions, system) is None for system in ("SI", "US")):
            yield Problem((key,), "has only one edition", "give both SI and US, or one formula")
    if rule.when:
        yield from _formula_faults(("when",), rule.when, target.variables, None)
    for key, editions in sides.items():
        for edition, parsed in editions.items():
            path = (key,) if edition == "both" else (key, edition)
            yield from _formula_faults(path, parsed, target.variables, target.kind)


def _combination_faults(rule: Rule, target: CombinationTarget[str]) -> Iterator[Problem]:
    if rule.when:
        yield from _formula_faults(("when",), rule.when, target.conditions, None)
    if rule.state is None or rule.state not in target.states:
        yield Problem(
            ("state",),
            f"{target.name} cannot take the state {quoted(str(rule.state))}",
            f"use {' or '.join(target.states)}",
        )
        return
    acting = target.states[rule.state]
    if lacking := [action for action in acting if action not in rule.factors]:
        yield Problem(
            ("factors",), f"lacks {', '.join(lacking)}", "give each action a factor, even if that is 0"
        )
    for action, parsed in rule.factors.items():
        path = ("factors", action)
        if action not in acting:
            what = f"there is no action {quoted(action)} in the state {rule.state}"
            yield Problem(path, what, suggest(action, acting))
        else:
            names = {**target.conditions, **target.of_action.get(action, {})}
            yield from _formula_faults(path, parsed, names, target.kind)


def _formula_faults(
    path: KeyPath, parsed: Formula, names: Mapping[str, Variable], kind: Kind | None
) -> Iterator[Problem]:
    """A `kind` of None is for a condition."""
    try:
        parsed.check_dimensions({name: variable.kind for name, variable in names.items()}, kind or "count")
    except FormulaError as error:
        yield Problem(path, error.what, error.remedy)
        return
    if kind and parsed.has_condition:
        yield Problem(path, "a limit or value cannot hold a comparison", "put the condition under 'when'")
