"""The changes since the last revision, as a revision note."""

from typing import NamedTuple

from ptreport.app.chapters.revision_note.changed_inputs import changed_inputs
from ptreport.app.chapters.revision_note.changed_numbers import changed_crew_numbers, changed_other_results
from ptreport.app.chapters.revision_note.changed_verdicts import verdict_table
from ptreport.app.chapters.revision_note.rows import change_table
from ptreport.app.revisions.compare import Changes
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.words import say
from ptreport.document.package import Chapter, Package
from ptreport.pipeline.front_matter import Info

MOST_CREW_NUMBERS = 200


class Earlier(NamedTuple):
    """The revision that is compared with. Its label never says where it was read from."""

    old_label: str
    old_revision: str | None
    old_digest: str


def chapter(package: Package, changes: Changes) -> Chapter:
    old, new, printer = changes.old, changes.new, package.printer
    crew = changed_crew_numbers(old, new)
    inputs = changed_inputs(old, new, printer)
    others = changed_other_results(old, new, printer)
    tables = [
        (
            change_table(package, say("Inputs that changed"), say("Input"), inputs, each=40, most=200),
            say("No input has changed."),
        ),
        (
            change_table(
                package,
                say("The crew’s numbers that changed, with their limits in brackets"),
                say("Number to work to"),
                crew,
                each=MOST_CREW_NUMBERS,
                most=MOST_CREW_NUMBERS,
            ),
            "",
        ),
        (verdict_table(package, old, new), say("No check has changed its verdict.")),
        (
            change_table(
                package, say("Other main results that changed"), say("Result"), others, each=6, most=30
            ),
            say("No other main result has changed."),
        ),
    ]
    was, digest = old.project.project, old.project.source.digest
    context = {
        "changes": Earlier(say("the earlier package"), was.current_revision, digest),
        "compared": _compared(was, new.project.project, digest[:12]),
        "purpose": _purpose(was, new.project.project),
        "stays_valid": not crew and not package.results.design_has_failed,
        "for_the_crew": _for_the_crew(package, old, changed=sum(map(len, crew.values()))),
        "tables": tables,
    }
    return Chapter("changes", say("Changes since the last revision"), [], context)


def _compared(old: Info, new: Info, digest: str) -> str:
    terms = {"revision": old.current_revision, "date": old.current_date, "digest": digest}
    if not old.current_revision:
        return say("Compared with the earlier package (input digest {digest}).", **terms)
    if old.current_revision == new.current_revision:
        return say("Compared with an earlier state of revision {revision} (input digest {digest}).", **terms)
    if old.current_date:
        return say("Compared with revision {revision} of {date} (input digest {digest}).", **terms)
    return say("Compared with revision {revision} (input digest {digest}).", **terms)


def _purpose(old: Info, new: Info) -> list[tuple[str, str]]:
    """What the project says of each revision since then."""
    known = {old.current_revision, *(entry.revision for entry in old.revisions)}
    return [
        (say("Revision {revision}", revision=entry.revision), entry.description)
        for entry in new.revisions
        if entry.revision not in known
    ]


def _for_the_crew(package: Package, old: Snapshot, *, changed: int) -> tuple[str, str]:
    """A lead, and what follows from it."""
    lead = (
        say("The crew’s numbers have changed.") if changed else say("None of the crew’s numbers has changed.")
    )
    if package.results.design_has_failed:
        return lead, say("A check fails in this revision: do not work to its sheets or to the earlier ones.")
    if changed > MOST_CREW_NUMBERS:
        return lead, say(
            "Replace all earlier sheets, cards and placing tables: too much has changed to list."
        )
    if changed:
        return lead, say("Replace the earlier sheets, cards and placing tables of the elements listed below.")
    if not _was_for_construction(old) or package.project.project.status == "draft":
        return lead, say(
            "Forces, gauge pressures, elongations, limits, cut lengths and heights are as before."
        )
    return lead, say(
        "Forces, gauge pressures, elongations, limits, cut lengths and heights are as before,"
        " so the sheets that are on site stay valid."
    )


def _was_for_construction(old: Snapshot) -> bool:
    """Otherwise its sheets say that they are not to be worked to."""
    failed = (str(check["subject"]) for check in old.results["checks"] if check["status"] == "fail")
    return old.project.project.status != "draft" and all(name.startswith("records.") for name in failed)
