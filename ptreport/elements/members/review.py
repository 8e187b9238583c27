"""What a design topic is, and what it is given."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from ptreport.core.words import Message
from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.combinations import LoadFactors, load_factors
from ptreport.elements.members.combined import Combined
from ptreport.elements.members.prestress import SteelGroup
from ptreport.elements.members.regions import bare_ends
from ptreport.elements.members.targets import Loading
from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator, at_distance
from ptreport.rules.targets import Target
from ptreport.rules.unchecked import NO_RULE

T = TypeVar("T")


class Topic(Generic[T]):
    """`run` makes the topic's checks and gives what it found.

    `expected` is what a reader would take to be checked, and the targets that would check it.
    """

    def __init__(
        self, run: Callable[["Review"], T], expected: Mapping[Message, Sequence[Target]] | None = None
    ) -> None:
        self.run, self.expected = run, expected or {}


class Review:
    """One member while it is judged. `review[topic]` is what a topic has found.

    `checked` is 1 on all of the member but short ends that have no prestress. `factors` has each load
    combination that was asked for.
    """

    def __init__(self, analysis: Analysis, judge: Judge) -> None:
        member, concrete = analysis.member, analysis.concrete
        self.member, self.concrete, self.history, self.judge = member, concrete, analysis.history, judge
        self.steel: Mapping[str, SteelGroup] = analysis.prestressing.steel
        self.checked = 1 - bare_ends(self.steel.values(), self.history["service"], concrete.tensile_strength)
        self.variables: Variables = {
            **concrete.variables,
            "bonded": all(group.bonded for group in self.steel.values()),
            "any_bonded": any(group.bonded for group in self.steel.values()),
            "two_way": member.type == "two_way_slab",
            "class_t": member.aci_class == "T",
            "mild": member.exposure == "mild",
            "severe": member.exposure == "severe",
            "simple_end": False,
            "sigma_min": member.minimum_precompression,
            "stated_minimum": member.minimum_precompression is not None,
        }
        self.factors: dict[Loading, LoadFactors] = {}
        self._found: dict[object, Any] = {}
        self._combined: dict[Loading, Combined] = {}

    def run(self, topic: Topic[T]) -> None:
        """Make a topic's checks, and note what the pack has no rule for."""
        self._found[topic] = topic.run(self)
        for title, targets in topic.expected.items():
            if not any(self.judge.has_rule(target, self.variables) for target in targets):
                self.judge.leave_unchecked(title, NO_RULE)

    def __getitem__(self, topic: Topic[T]) -> T:
        found: T = self._found[topic]
        return found

    def under(self, loading: Loading) -> Combined:
        """The member under one of the load combinations."""
        if loading not in self._combined:
            self.factors[loading] = load_factors(loading, self.history, self.judge, self.variables)
            self._combined[loading] = self.factors[loading].applied(self.history, self.checked)
        return self._combined[loading]

    def asks_about(self, name: str) -> bool:
        """Whether the condition of any rule in the pack uses this name."""
        return any(name in rule.when.names for rule in self.judge.pack.rules.values() if rule.when)

    def at(self, x: float) -> Locator:
        return at_distance(x, self.judge.rulebook.units)
