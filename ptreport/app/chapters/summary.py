"""The one-page summary: verdict, governing checks, and the numbers that the site needs."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ptreport.app.chapters import caveats
from ptreport.app.chapters.overrides import count_overrides
from ptreport.app.chapters.presented import presented
from ptreport.app.chapters.rules_used import count_unconfirmed
from ptreport.core.words import Counted, Joined, say, shown
from ptreport.document.package import Caveat, Chapter, Package, lowered
from ptreport.document.tables import Table
from ptreport.document.typefaces import ems
from ptreport.rules.check import Check
from ptreport.rules.summary import governing, severity, tally

# What fits on one page, in table rows; each table also costs its caption and head.
PAGE_ROWS, TABLE_OVERHEAD = 44, 5
MOST_CHECKS, MOST_MISSING, MOST_CAVEATS = 10, 6, 4
# The width of a line of text, in ems.
LINE_WIDTH = 49


def chapter(package: Package) -> Chapter:
    results = package.results
    counts = Counter(check.status for check in results.checks)
    rows = [row for row in governing(results.checks) if row.check.status != "skipped"]
    rows.sort(
        key=lambda row: (
            row.check.status == "pass",
            row.check.status == "waived",
            -severity(row.check) if row.check.utilisation else 0,
        )
    )
    elements = presented(package)
    rows_of = (table for element, working in elements for table in element.summary(package, working))
    tables = [table for table in rows_of if table]
    missing = caveats.unchecked_table(package, say("Checks that are missing"), required=True)
    missing = _cut(missing, MOST_MISSING, _rest_in_basis)
    by_lead: dict[str, list[Caveat]] = {}
    for caveat in (caveat for element, working in elements for caveat in element.caveats(package, working)):
        by_lead.setdefault(caveat.lead, []).append(caveat)
    said = [
        *_first(caveats.waived(package)),
        *(caveat for alike in by_lead.values() for caveat in _first(alike)),
        *caveats.not_checked(package),
    ]
    page_rows = PAGE_ROWS - sum(1 + int(ems(shown(lead) + shown(text)) / LINE_WIDTH) for lead, text in said)
    for note in package.project.report.notes:
        if note.chapter == "summary" and note.text:
            page_rows -= 2 + note.text.count("\n") + int(ems(note.text) / LINE_WIDTH)
    if missing:
        page_rows -= TABLE_OVERHEAD + len(missing.rows)
    most = max(
        4, min(MOST_CHECKS, (page_rows - sum(TABLE_OVERHEAD + min(len(t.rows), 3) for t in tables)) // 2)
    )
    more = _left_out([row.check for row in rows[most:]])
    room = page_rows - 2 * min(len(rows), most) - TABLE_OVERHEAD * len(tables)
    context = {
        "failed": counts["fail"],
        "waived": counts["waived"],
        "outstanding": results.outstanding,
        "complete": results.complete,
        "missing": missing,
        "caveats": said,
        "tally": say("Checks: {tally}", tally=tally(results.checks)),
        "attention": [say(listed) for listed in _attention(package) if listed.number],
        "checks": package.check_table(
            say("Governing checks: the worst case of each rule"), rows[:most], more, with_element=True
        ),
        "tables": [_cut(table, max(2, room // len(tables)), _rest_in_chapters) for table in tables],
    }
    return Chapter("summary", say("Summary"), ["summary"], context)


def _left_out(checks: Sequence[Check]) -> str:
    """The rules for which the page has no room."""
    if not checks:
        return ""
    if any(check.status != "pass" for check in checks):
        return Counted(
            "The chapters have {count} more rule.", "The chapters have {count} more rules.", len(checks)
        )
    titles = list(dict.fromkeys(lowered(check.title) for check in checks))
    return say("These pass too, and stand in the chapters: {rules}.", rules=Joined(titles, "; "))


def _first(found: Iterable[Caveat]) -> list[Caveat]:
    listed = list(found)
    if len(listed) <= MOST_CAVEATS + 1:
        return listed
    more = Caveat("", say("{count} more of this kind are in the chapters.", count=len(listed) - MOST_CAVEATS))
    return [*listed[:MOST_CAVEATS], more]


def _attention(package: Package) -> list[Counted]:
    """What the basis of design lists."""
    project = package.project
    return [
        Counted("{count} warning", "{count} warnings", len(package.results.warnings)),
        Counted(
            "{count} value for the engineer to confirm",
            "{count} values for the engineer to confirm",
            count_unconfirmed(package),
        ),
        Counted("{count} override", "{count} overrides", count_overrides(package)),
        Counted("{count} waiver", "{count} waivers", len(project.waivers)),
        Counted("{count} assumed input", "{count} assumed inputs", len(project.assumed)),
    ]


def _rest_in_basis(count: int) -> str:
    return say("{count} more are in the basis of design.", count=count)


def _rest_in_chapters(count: int) -> str:
    return say("{count} more are in the chapters.", count=count)


def _cut(table: Table, most: int, rest: Callable[[int], str]) -> Table:
    if len(table.rows) <= most + 1:
        return table
    return replace(table, rows=table.rows[:most], note=f"{rest(len(table.rows) - most)} {shown(table.note)}")
