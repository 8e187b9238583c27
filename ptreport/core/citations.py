"""Publications, and the places in them that a line of working cites."""

from typing import NamedTuple, Self

from ptreport.core.words import Joined, Message


class Publication(NamedTuple):
    """`short` stands beside a formula, and `entry` in the list of references.

    One that is known `at_second_hand` is listed apart from those that were read.
    """

    short: str
    entry: str
    at_second_hand: bool = False

    def cited(self, place: str | None = None, *, confirmed: bool = True) -> "Citation":
        """The publication as a whole, or a clause of it such as "5.10.6(2)"."""
        return Citation(self, place, confirmed=confirmed)

    def equation(self, number: str, *, confirmed: bool = True) -> "Citation":
        return Citation(self, Message("Eq. {number}", number=number), confirmed=confirmed)

    def table(self, number: str, *, confirmed: bool = True) -> "Citation":
        return Citation(self, Message("Table {number}", number=number), confirmed=confirmed)


class Citation(Message):
    """One that is not `confirmed` says so, and the package lists its value for the engineer to confirm."""

    publication: Publication
    source: Message
    confirmed: bool

    def __new__(cls, publication: Publication, place: str | None, *, confirmed: bool) -> Self:
        source = Joined([publication.short, place])
        text = source if confirmed else Message("{source} (unconfirmed)", source=source)
        citation = super().__new__(cls, "{text}", text=text)
        citation.publication, citation.source, citation.confirmed = publication, source, confirmed
        return citation

    def said(self) -> str:
        text = self.arguments["text"]
        assert isinstance(text, Message)
        return text.said()
