"""A rule pack as read."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

from ptreport.core.formula import Formula
from ptreport.core.units import System
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    NOT_TYPED,
    About,
    Entries,
    FileFormat,
    KeysOf,
    Prose,
    Quantity,
    Refers,
)
from ptreport.rules.targets import Target

T = TypeVar("T")

GENERAL = "general"

Combine = Literal["max", "sum"]
Scope = Literal["single", "group", "step", "together"]
Rounding = Literal["inward", "nearest"]
ConfirmedBy = Literal["standard", "secondary", "project"]
_Increment = Annotated[float, Quantity("elongation", above=0)]


class FormulaByEdition:
    """One formula, or one for each edition of the code."""

    both: Annotated[Formula, MAIN_KEY]
    """The formula for both editions."""
    SI: Formula
    """The formula in the code's SI edition."""
    US: Formula
    """The formula in the code's US edition."""


class ConfirmedByEdition:
    """True or false, or one of them for each edition of the code."""

    both: Annotated[bool, MAIN_KEY]
    """In both editions."""
    SI: bool
    """In the SI edition."""
    US: bool
    """In the US edition."""


class IncrementByUnits:
    """One length, or one for each system of units."""

    both: Annotated[_Increment, MAIN_KEY]
    """In either system."""
    SI: _Increment
    """Where the package prints SI."""
    US: _Increment
    """Where the package prints US units."""


Formulas = Annotated[Mapping[str, Formula], KeysOf(FormulaByEdition)]


def edition_of(options: Mapping[str, T], system: System) -> T | None:
    """A value that a pack gives for `both` systems, or for `SI` and `US` apart."""
    return options.get(system, options.get("both"))


class ToleranceRule(InputModel):
    """A band around a target."""

    percent: Annotated[float, Quantity("percent", min=0, max="100 %")]
    """Half the width of the band."""
    allowance: Annotated[float, Quantity("elongation", min=0)] = 0.0
    """Absolute allowance on an elongation."""
    up_to_length: Annotated[float | None, Quantity("length", above=0)] = None
    """The allowance applies only to tendons up to this length. Left out, to all."""
    combine: Combine = "max"
    """Whether the greater of percentage and allowance counts, or their sum."""
    scope: Scope = "single"
    """What is judged: each tendon's total, the mean of a design's tendons, each step, or the mean of all
    tendons of a member or wall, else of the project.
    """
    increment: Annotated[Mapping[str, float], KeysOf(IncrementByUnits)] = field(default_factory=dict)
    """What the tape is read to, such as 1 mm or 1/16 in. Left out, 1 mm for SI and 1/16 in for US."""
    rounding: Rounding = "inward"
    """How printed limits are rounded to the increment."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Rule:
    """A limit, a value, a tolerance or a load combination for one target."""

    id: Annotated[str, NOT_TYPED]
    origin: Annotated[str, NOT_TYPED]
    title: str
    """What the check is called."""
    clause: str
    """Where the rule comes from."""
    applies_to: Annotated[str, Refers("targets")]
    """The target, such as tendon.jacking_stress."""
    when: Formula | None = None
    """A condition, such as 'bonded and not severe'. The rule applies only where it holds."""
    max: Formulas = field(default_factory=dict)
    """Upper limit."""
    min: Formulas = field(default_factory=dict)
    """Lower limit."""
    value: Formulas = field(default_factory=dict)
    """The value, for a target that asks the code for one."""
    tolerance: ToleranceRule | None = None
    state: str | None = None
    """For a load combination: the state of the element that it takes, such as transfer or service."""
    factors: Annotated[Mapping[str, Formula], Entries(most=20)] = field(default_factory=dict)
    """For a load combination: the factor on each action, such as dead or live. An override changes only
    those that it gives.
    """
    confirmed: Annotated[Mapping[str, bool], KeysOf(ConfirmedByEdition)]
    """Whether the value has been checked against a source: true or false. Unconfirmed values are listed for
    the engineer to confirm.
    """
    confirmed_by: ConfirmedBy | None = None
    """What confirms the value: the standard's own text, a secondary source, or the project, whose own limit
    it is. Left out, the office.
    """
    enabled: bool = True
    """False switches off a rule of the extended pack. Where it would have applied, the package is
    incomplete.
    """
    note: Prose | None = None
    """A remark, or the reason for an override. It is printed."""


class PackFile(InputModel):
    """A ptreport rule pack. Formulas use the names that the rule's target offers, and constants with
    units.
    """

    format: FileFormat
    title: str
    """How the package names the pack."""
    extends: str | None = None
    """The pack that this one changes: a built-in name, or the path of another pack."""
    rules: Mapping[str, Annotated[Mapping[str, Any], KeysOf(Rule)]] = field(default_factory=dict)
    """Rules by id. An id that the extended pack has already changes only the keys given here; a new one
    needs title, clause, applies_to and confirmed.
    """


class Override(NamedTuple):
    """One key of one rule that an office's pack changes. `before` is None for a new rule."""

    rule: str
    key: str
    before: str | None
    after: str
    note: str | None


@dataclass(frozen=True, eq=False)
class Pack:
    """`as_typed` holds its rules as they were written, for printing what an override replaces."""

    name: str
    title: str
    rules: Mapping[str, Rule]
    extends: tuple[str, ...] = ()
    overrides: tuple[Override, ...] = ()
    as_typed: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def _by_target(self) -> Mapping[str, list[Rule]]:
        found: dict[str, list[Rule]] = {}
        for rule in self.rules.values():
            found.setdefault(rule.applies_to, []).append(rule)
        return found

    def rules_on(self, target: Target) -> Sequence[Rule]:
        """Those that are switched off included."""
        return self._by_target.get(target.name, ())

    def covers(self, targets: Collection[str]) -> bool:
        """Whether the pack has a rule of its own on any of these."""
        own = (rule for rule in self.rules.values() if rule.enabled and rule.origin != GENERAL)
        return any(rule.applies_to in targets for rule in own)


OwnCode = Annotated[Pack, About("Rule pack for this element, if it is not the project's.")]
