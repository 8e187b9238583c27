"""Judge a measured value against the band around its target."""

from collections.abc import Callable
from dataclasses import replace

from ptreport.core.words import Message
from ptreport.rules.check import Check, Variables, compare, placed
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge
from ptreport.rules.places import Where
from ptreport.rules.targets import Target
from ptreport.rules.tolerance import ON_THE_LIMIT, Tolerance

PRINTS_ALIKE = 0.0005
AS_PRINTED = Message("the limit is the one that the schedule prints")
AS_ELONGATION = Message("the limit is the one that matches the limit on the elongation")


def check_deviation(
    judge: Judge, tolerance: Tolerance, *, measured: float, target: float, where: Where, part: str = ""
) -> Check:
    """Against the exact limits, for what no tape reads: a force, or a mean."""
    reach = tolerance.half_width(target)
    return check_size(judge, tolerance, measured=measured, target=target, reach=reach, where=where, part=part)


def check_reading(
    judge: Judge,
    tolerance: Tolerance,
    *,
    measured: float,
    target: float,
    where: Where,
    part: str = "",
    accepted: tuple[float, float] | None = None,
) -> Check:
    """Against the exact limit on the reading's side, or the printed one if that lies further out."""
    low, high = accepted or tolerance.accepted(target)
    reach = high - target if measured >= target else target - low
    if reach <= tolerance.half_width(target) * (1 + ON_THE_LIMIT):
        return check_deviation(judge, tolerance, measured=measured, target=target, where=where, part=part)
    return check_size(
        judge,
        tolerance,
        measured=measured,
        target=target,
        reach=reach,
        where=where,
        part=part,
        reason=AS_PRINTED,
    )


def check_size(
    judge: Judge,
    tolerance: Tolerance,
    *,
    measured: float,
    target: float,
    reach: float,
    where: Where,
    part: str = "",
    reason: Message | None = None,
) -> Check:
    """Judge the size of the deviation, so that both signs are treated alike. `reach` is the largest."""
    deviation, limit = abs(measured / target - 1), reach / abs(target)
    check = compare(tolerance.rule, judge.subject + part, "percent", "max", deviation, limit)
    if reason:
        check = replace(check, reason=reason)
    judge.findings.checks.append(placed(check, check.subject, where))
    return judge.findings.checks[-1]


def check_agreement(
    judge: Judge,
    target: Target,
    value: float,
    variables: Variables,
    *,
    where: Where,
    part: str,
    widened: Callable[[float], float],
) -> None:
    """Force by elongation against force by gauge.

    A value over a rule's limit is held to `widened(limit)`: that limit with the allowance and the
    rounding that the elongation has. Otherwise one deviation would pass one check and fail the other.
    """
    checks = judge.findings.checks
    first = len(checks)
    judge.check(target, value, variables, where, part=part)
    for index, check in enumerate(checks[first:], first):
        if check.status != "fail" or check.sense != "max" or check.limit is None:
            continue
        limit = max(widened(check.limit), check.limit)
        again = compare(judge.pack.rules[check.rule], check.subject, check.kind, "max", value, limit)
        # A plain failure keeps the rule's own limit, if the other would print alike.
        if again.status == "pass" or limit > check.limit + PRINTS_ALIKE:
            checks[index] = placed(replace(again, reason=AS_ELONGATION), check.subject, where)


def agreement_limit(judge: Judge, target: Target, variables: Variables) -> float | None:
    """The limit that a record will be held to. Asking does not list the rule among those used."""
    return Judge(judge.rulebook, judge.path, Findings(), judge.pack).upper_limit(target, variables)
