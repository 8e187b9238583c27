"""Which tendon a crew threads in which web."""

from collections.abc import Iterator
from typing import Any

from ptreport.app.revisions.crew.reader import CrewNumber, RevisionReader, entries
from ptreport.core.words import say
from ptreport.reading.tree import look_up


def of_frame(reader: RevisionReader, name: str, result: Any) -> Iterator[CrewNumber]:
    for _, web in entries(result, "webs"):
        tendons = (
            f"{look_up(tendon, ('mark',))} ({look_up(tendon, ('strand_count',))})"
            for _, tendon in entries(web, "tendons")
        )
        yield CrewNumber(
            say("Web {name}: marks and strands", name=look_up(web, ("name",))), ", ".join(tendons)
        )
