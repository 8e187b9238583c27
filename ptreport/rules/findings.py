"""Everything that a stage has to say beside its results."""

from dataclasses import dataclass, field

from ptreport.core.errors import Problem
from ptreport.core.formula import Line
from ptreport.reading.schema import Default
from ptreport.rules.check import Check
from ptreport.rules.model import Pack, Rule
from ptreport.rules.unchecked import Unchecked


@dataclass
class Findings:
    """`constants` are the lines of working that rest on an unconfirmed constant of a method.

    `not_applying` holds the rule and subject of each rule whose condition was not met. `outstanding`
    counts the tendons and strands whose record is not yet complete.
    """

    checks: list[Check] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    rules: dict[Rule, None] = field(default_factory=dict)
    packs: dict[Pack, None] = field(default_factory=dict)
    unchecked: dict[Unchecked, None] = field(default_factory=dict)
    constants: list[Line] = field(default_factory=list)
    not_applying: set[tuple[str, str]] = field(default_factory=set)
    outstanding: int = 0

    def add(self, other: "Findings") -> None:
        """Take over all of the other's, after these."""
        self.checks += other.checks
        self.warnings += other.warnings
        self.defaults += other.defaults
        self.rules |= other.rules
        self.packs |= other.packs
        self.unchecked |= other.unchecked
        self.constants += other.constants
        self.not_applying |= other.not_applying
        self.outstanding += other.outstanding
