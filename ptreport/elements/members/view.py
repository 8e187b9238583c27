"""What a member's tables, charts and drawings read."""

from collections.abc import Iterable
from string import ascii_uppercase
from typing import NamedTuple

from ptreport.core.words import Joined
from ptreport.document.package import Package
from ptreport.elements.members.model import Member
from ptreport.elements.members.results import MemberResult
from ptreport.elements.members.words import bay_label
from ptreport.elements.members.worked.forces import Cut
from ptreport.elements.members.working import MemberWorking


class MemberView(NamedTuple):
    """`subject` is what its checks call it."""

    package: Package
    subject: str
    member: Member
    result: MemberResult
    working: MemberWorking

    @property
    def bay_labels(self) -> dict[str, str]:
        """By the bay's name, from left to right."""
        return {bay.name: bay_label(bay) for bay in self.working.bays}

    def spans(self, names: Iterable[str]) -> str:
        """Bays that are loaded together."""
        labels = self.bay_labels
        return Joined((labels[name] for name in names), " + ")

    def tendon(self, name: str) -> str:
        """A design's title, or else its name. One that is placed again keeps its numbered name."""
        return self.package.project.title_of(f"tendons.{name}") or name

    def one_of_tendons(self, name: str) -> str:
        """As `tendon`, for a column that a member with one design can do without."""
        return self.tendon(name) if len(self.working.tendons) > 1 else ""

    def letter(self, cut: Cut) -> str:
        """That of a worked section: A to Z from the left, and then A2. Empty for any other."""
        for index, section in enumerate(self.working.worked.sections):
            if section.cut == cut:
                rounds, letter = divmod(index, len(ascii_uppercase))
                return f"{ascii_uppercase[letter]}{rounds + 1 if rounds else ''}"
        return ""
