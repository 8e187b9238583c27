"""One value held against one limit."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ptreport.core.formula import Formula, Line, Term
from ptreport.core.units import STRESSES, Kind
from ptreport.core.words import Joined
from ptreport.rules.model import Rule
from ptreport.rules.places import Where
from ptreport.rules.targets import Target
from ptreport.rules.tolerance import ON_THE_LIMIT

# None stands for an input that the project does not give.
Variables = Mapping[str, float | None]
Status = Literal["pass", "fail", "waived", "skipped"]
Sense = Literal["max", "min"]


class Basis(NamedTuple):
    """What a limit was worked out from. It is `bounded` if it holds whatever a missing input is."""

    target: Target
    formula: Formula
    variables: Variables
    bounded: bool = False

    def line(self, name: str, label: str, reference: str) -> Line:
        target = self.target
        terms = {
            used: Term(self.variables[used] or 0.0, target.variables[used].kind)
            for used in self.formula.names
        }
        value = self.formula({used: term.value for used, term in terms.items()})
        return Line(label, name, self.formula, terms, value, target.kind, reference)


@dataclass(frozen=True)
class Check:
    """`sense` is `max` or `min`: the side on which `limit` lies. `kind` gives their unit.

    `place` says where the check was made, and `where` says that in words.
    """

    rule: str
    subject: str
    clause: str
    title: str
    status: Status
    kind: Kind
    sense: Sense
    value: float | None
    limit: float | None
    where: str | None = None
    utilisation: float | None = None
    reason: str | None = None
    place: Mapping[str, str | float] = field(default_factory=dict)
    detail: Basis | None = None

    @property
    def section(self) -> str:
        """That of the project in which its subject stands."""
        return self.subject.partition(".")[0]


def room(check: Check) -> float:
    """How far the value is inside its limit."""
    assert check.value is not None and check.limit is not None
    return _margin(check.sense, check.value, check.limit)


def compare(
    rule: Rule,
    subject: str,
    kind: Kind,
    sense: Sense,
    value: float,
    limit: float,
    basis: Basis | None = None,
) -> Check:
    """Judge a value against one limit of a rule."""
    # Against a limit of zero, the floor is a nanometre, or a millipascal for stresses.
    floor = 1e-3 if kind in STRESSES else 0.0 if limit else 1e-9
    passes = _margin(sense, value, limit) >= -max(ON_THE_LIMIT * abs(limit), floor)
    demand, capacity = (value, limit) if sense == "max" else (limit, value)
    utilisation = max(demand, 0.0) / capacity if capacity > 0 and limit > 0 else None
    return Check(
        rule=rule.id,
        subject=subject,
        clause=rule.clause,
        title=rule.title,
        status="pass" if passes else "fail",
        kind=kind,
        sense=sense,
        value=value,
        limit=limit,
        utilisation=utilisation,
        detail=basis,
    )


def placed(check: Check, subject: str, where: Where) -> Check:
    """The check with its subject and its place."""
    parts = [part for part in where if part]
    words = Joined(part.words for part in parts) if parts else None
    return replace(check, subject=subject, where=words, place={part.key: part.value for part in parts})


def _margin(sense: Sense, value: float, limit: float) -> float:
    return limit - value if sense == "max" else value - limit
