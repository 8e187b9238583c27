"""A member under its pack's load combinations."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.words import Joined, Message
from ptreport.elements.members.combined import Combined, combine
from ptreport.elements.members.effects import CaseKind, Effect
from ptreport.elements.members.history import History
from ptreport.elements.members.prestress import StateName
from ptreport.elements.members.targets import (
    MEMBER_SERVICE_COMBINATION,
    MEMBER_TENSION_COMBINATION,
    MEMBER_TENSION_LIVE_FACTOR,
    Action,
    Loading,
)
from ptreport.mechanics.beam import Field
from ptreport.rules.check import Variables
from ptreport.rules.combinations import LoadCombination, last_combination
from ptreport.rules.judge import Judge

_ACTIONS: Mapping[CaseKind, Action] = {
    "primary": "primary",
    "secondary": "secondary",
    "self_weight": "dead",
    "dead": "dead",
    "live": "live",
}


class LoadFactors(NamedTuple):
    """A combination as it works out for one member. `live` has the factor on each live case that acts."""

    title: str
    clause: str
    state: StateName
    permanent: Mapping[Action, float]
    live: Mapping[str, float]
    is_offices: bool

    def on(self, effect: Effect) -> float:
        if effect.kind == "live" and effect.case is not None:
            return self.live[effect.case]
        return self.permanent[_ACTIONS[effect.kind]]

    def is_like(self, other: "LoadFactors") -> bool:
        """Whether the two differ in name only."""
        return (self.state, self.permanent, self.live) == (other.state, other.permanent, other.live)

    def is_plain(self, state: StateName) -> bool:
        """Whether it is that state as it stands."""
        return self.state == state and {*self.permanent.values(), *self.live.values()} == {1}

    def applied(self, history: History, checked: Field) -> Combined:
        return combine(history[self.state], self.on, checked)


def load_factors(loading: Loading, history: History, judge: Judge, variables: Variables) -> LoadFactors:
    """Of several combinations that apply to one target, the last one counts."""
    if loading is MEMBER_TENSION_COMBINATION and not judge.has_rule(loading, variables):
        return _service_for_tension(history, judge, variables)
    combination = last_combination(judge, loading, variables)
    for_tension = None
    if combination.uses("gamma_LL"):
        for_tension = judge.value(MEMBER_TENSION_LIVE_FACTOR, "gamma_LL", variables)
    return _worked_out(combination, history, for_tension.value if for_tension else 1.0)


def _service_for_tension(history: History, judge: Judge, variables: Variables) -> LoadFactors:
    """Without a combination for tension, a pack may still have a factor on the live load for it."""
    service = load_factors(MEMBER_SERVICE_COMBINATION, history, judge, variables)
    line = judge.value(MEMBER_TENSION_LIVE_FACTOR, "gamma_LL", variables)
    if line is None:
        return service
    if line.value < 0:
        what = f"in {judge.pack.name}, the factor on live load for tension is {line.value:g}"
        raise judge.refuse((), what, "give a factor of zero or more")
    return service._replace(
        title=Message("{combination}, for tension", combination=service.title),
        clause=Joined([service.clause, line.reference], "; "),
        live={case: line.value * factor for case, factor in service.live.items()},
    )


def _worked_out(combination: LoadCombination[StateName], history: History, for_tension: float) -> LoadFactors:
    permanent: dict[Action, float] = {}
    live: dict[str, float] = {}
    for effect in history[combination.state].effects:
        action = _ACTIONS[effect.kind]
        if effect.shares and effect.case is not None:
            names = {
                "psi_1": effect.shares.frequent,
                "psi_2": effect.shares.sustained,
                "gamma_LL": for_tension,
            }
            live[effect.case] = combination.factor(action, names)
        else:
            permanent[action] = combination.factor(action, {})
    return LoadFactors(
        combination.rule.title,
        combination.rule.clause,
        combination.state,
        permanent,
        live,
        combination.is_offices,
    )
