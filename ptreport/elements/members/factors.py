"""The load combinations in the package."""

from collections.abc import Mapping

from ptreport.core.printing import Printer
from ptreport.core.words import Joined, Message, say
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.members.combinations import LoadFactors
from ptreport.elements.members.prestress import StateName
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION, MEMBER_TRANSFER_COMBINATION, Loading
from ptreport.elements.members.view import MemberView

_STATES: Mapping[StateName, Message] = {"transfer": Message("transfer"), "service": Message("service")}
# What the tables and charts of stress show, and the state that a reader takes each for.
_SHOWN: Mapping[Loading, StateName] = {
    MEMBER_TRANSFER_COMBINATION: "transfer",
    MEMBER_SERVICE_COMBINATION: "service",
}


def combination_table(view: MemberView) -> Table:
    printer, factor_on = view.package.printer, say("Factor on")
    # A list of cases is text, which may wrap.
    by_case = any(len(set(factors.live.values())) > 1 for factors in view.working.combinations.values())
    columns = [
        Column(say("Combination")),
        Column(say("Clause")),
        Column(say("State")),
        numeric(say("Primary"), group=factor_on),
        numeric(say("Secondary"), group=factor_on),
        numeric(say("Dead load"), group=factor_on),
        Column(say("Live load"), None if by_case else "count", factor_on, optional=True),
    ]
    table, listed = view.package.builder(say("Load combinations"), columns), []
    for factors in view.working.combinations.values():
        # Tension may be checked under the service combination itself.
        if factors not in listed:
            listed.append(factors)
            permanent = _permanent(printer, factors)
            table.add(
                factors.title, factors.clause, _STATES[factors.state], *permanent, _live(printer, factors)
            )
    return table.done(
        say("Primary and secondary are the effects of prestress. Dead load includes self weight.")
    )


def factor_notes(view: MemberView) -> list[str]:
    """For whatever shows stresses at transfer and in service: a sentence for each that has other factors."""
    used = {state: view.working.combinations[loading.name] for loading, state in _SHOWN.items()}
    printer = view.package.printer
    return [_sentence(printer, factors) for state, factors in used.items() if not factors.is_plain(state)]


def _sentence(printer: Printer, factors: LoadFactors) -> str:
    primary, secondary, dead = _permanent(printer, factors)
    named = {"combination": factors.title, "primary": primary, "secondary": secondary, "dead": dead}
    if factors.state == "transfer":
        return say(
            "{combination}: the state at transfer, with factors of {primary} on the primary prestress,"
            " {secondary} on the secondary and {dead} on dead load.",
            **named,
        )
    if not factors.live:
        return say(
            "{combination}: the state in service, with factors of {primary} on the primary prestress,"
            " {secondary} on the secondary and {dead} on dead load.",
            **named,
        )
    return say(
        "{combination}: the state in service, with factors of {primary} on the primary prestress,"
        " {secondary} on the secondary, {dead} on dead load and {live} on live load.",
        **named,
        live=_live(printer, factors),
    )


def _permanent(printer: Printer, factors: LoadFactors) -> tuple[str, ...]:
    own = factors.permanent
    return tuple(printer.given(factor, "ratio") for factor in (own["primary"], own["secondary"], own["dead"]))


def _live(printer: Printer, factors: LoadFactors) -> str:
    """One number, or one for each case if they differ."""
    by_case = {case: printer.given(factor, "ratio") for case, factor in factors.live.items()}
    if len(distinct := set(by_case.values())) == 1:
        return distinct.pop()
    return Joined(f"{factor} ({case})" for case, factor in by_case.items())
