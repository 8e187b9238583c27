"""Load combinations from a pack: which state of an element to take, and the factor on each action."""

from typing import Generic

from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge
from ptreport.rules.model import Rule
from ptreport.rules.targets import CombinationTarget, StateT


class LoadCombination(Generic[StateT]):
    """One rule on a combination's target, for one element."""

    def __init__(self, rule: Rule, state: StateT, judge: Judge, variables: Variables) -> None:
        self.rule, self.state, self._judge, self._variables = rule, state, judge, variables

    @property
    def is_offices(self) -> bool:
        """Whether an office's pack has added it or changed its factors."""
        changed = (change.rule for change in self._judge.pack.overrides if change.key == "factors")
        return self.rule.id in changed

    def uses(self, name: str) -> bool:
        """Whether any of its factors needs this name."""
        return any(name in factor.names for factor in self.rule.factors.values())

    def factor(self, action: str, of_case: Variables) -> float:
        """The factor on one load case of this action. `of_case` has the names that belong to the action."""
        rule, judge = self.rule, self._judge
        factor = judge.evaluate(rule, rule.factors[action], {**self._variables, **of_case})
        if factor < 0:
            what = f"in rule {rule.id} of {judge.pack.name}, the factor on {action} is {factor:g}"
            raise judge.refuse((), what, "give a factor of zero or more")
        return factor


def load_combinations(
    judge: Judge, target: CombinationTarget[StateT], variables: Variables
) -> list[LoadCombination[StateT]]:
    """All that apply, in the pack's order. Nothing can be checked without one, so that is refused."""
    found = [
        LoadCombination(rule, state, judge, variables)
        for rule in judge.rules(target, variables)
        for state in target.states
        if state == rule.state
    ]
    if not found:
        what = f"{judge.pack.name} leaves no load combination on {target.name}"
        raise judge.refuse(
            (), what, "change the rule's factors, and do not switch it off or narrow its 'when'"
        )
    return found


def last_combination(
    judge: Judge, target: CombinationTarget[StateT], variables: Variables
) -> LoadCombination[StateT]:
    """For a target where the last that applies counts. The others are not listed among the rules in use."""
    in_use = set(judge.findings.rules)
    *replaced, last = load_combinations(judge, target, variables)
    for rule in {combination.rule for combination in replaced} - in_use:
        del judge.findings.rules[rule]
    return last
