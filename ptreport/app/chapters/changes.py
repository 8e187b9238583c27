"""The changes since the last revision."""

from collections.abc import Sequence

from ptreport.app.revisions.compare import Change, Changes
from ptreport.core.words import say
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table

MOST_RESULTS = 60


def chapter(package: Package, changes: Changes) -> Chapter:
    def listed(caption: str, subject: str, rows: Sequence[Change], note: str = "") -> Table:
        return package.table(caption, [Column(subject), Column(say("Was")), Column(say("Is"))], rows, note)

    # Short paths are the headline results, so they come first when the list is cut.
    results = (
        sorted(changes.results, key=lambda change: change.what.count("."))
        if len(changes.results) > MOST_RESULTS
        else changes.results
    )
    more = ""
    if len(results) > MOST_RESULTS:
        more = say(
            "{count} more results have changed; ‘ptreport diff’ lists them all.",
            count=len(results) - MOST_RESULTS,
        )
    tables = [
        (listed(say("Inputs that changed"), say("Input"), changes.inputs), say("No input has changed.")),
        (
            listed(say("Checks that changed their verdict"), say("Check"), changes.checks),
            say("No check has changed its verdict."),
        ),
        (
            listed(say("Results that changed"), say("Result"), results[:MOST_RESULTS], more),
            say("No result has changed."),
        ),
    ]
    return Chapter(
        "changes", say("Changes since the last revision"), [], {"changes": changes, "tables": tables}
    )
