"""A rule pack as read."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from ptreport.core.formula import Formula
from ptreport.rules.targets import Target

T = TypeVar("T")

GENERAL = "general"
CONFIRMED_BY = {
    "standard": "the standard’s own text",
    "secondary": "a secondary source",
    "project": "the project’s own limit",
    None: "the office",
}


def edition_of(options: Mapping[str, T], system: str) -> T | None:
    """A value that a pack gives for `both` systems, or for `SI` and `US` apart."""
    return options.get(system, options.get("both"))


@dataclass(frozen=True)
class ToleranceRule:
    percent: float
    allowance: float = 0.0
    up_to_length: float | None = None
    combine: str = "max"
    scope: str = "single"
    increment: Mapping[str, float] = field(default_factory=dict)
    rounding: str = "inward"


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    origin: str
    title: str
    clause: str
    applies_to: str
    confirmed: Mapping[str, bool]
    when: Formula | None = None
    max: Mapping[str, Formula] = field(default_factory=dict)
    min: Mapping[str, Formula] = field(default_factory=dict)
    value: Mapping[str, Formula] = field(default_factory=dict)
    tolerance: ToleranceRule | None = None
    enabled: bool = True
    note: str | None = None
    confirmed_by: str | None = None


@dataclass(frozen=True)
class Override:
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
