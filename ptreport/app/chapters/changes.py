"""The changes since the last revision."""

from collections.abc import Sequence

from ptreport.app.revisions.compare import Change, Changes
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table

MOST_RESULTS = 60


def chapter(package: Package, changes: Changes) -> Chapter:
    def listed(caption: str, subject: str, rows: Sequence[Change], note: str = "") -> Table:
        return package.table(caption, [Column(subject), Column("Was"), Column("Is")], rows, note)

    # Short paths are the headline results, so they come first when the list is cut.
    results = (
        sorted(changes.results, key=lambda change: change.what.count("."))
        if len(changes.results) > MOST_RESULTS
        else changes.results
    )
    more = f"{len(results) - MOST_RESULTS} more results have changed; ‘ptreport diff’ lists them all." * (
        len(results) > MOST_RESULTS
    )
    tables = [
        (listed("Inputs that changed", "Input", changes.inputs), "No input has changed."),
        (
            listed("Checks that changed their verdict", "Check", changes.checks),
            "No check has changed its verdict.",
        ),
        (listed("Results that changed", "Result", results[:MOST_RESULTS], more), "No result has changed."),
    ]
    return Chapter("changes", "Changes since the last revision", [], {"changes": changes, "tables": tables})
