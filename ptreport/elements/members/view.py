"""What a member's tables, charts and drawings read."""

from typing import NamedTuple

from ptreport.document.package import Package
from ptreport.elements.members.model import Member
from ptreport.elements.members.results import MemberResult
from ptreport.elements.members.words import bay_label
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
