"""The one-page summary: verdict, governing checks, and the numbers that the site needs."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from ptreport.app.chapters import caveats
from ptreport.app.chapters.overrides import count_overrides
from ptreport.app.chapters.presented import presented
from ptreport.app.chapters.rules_used import count_unconfirmed
from ptreport.core.words import Counted, Joined, say, shown
from ptreport.document.heights import table_height, text_height
from ptreport.document.package import Caveat, Chapter, Package, lowered
from ptreport.document.tables import Table
from ptreport.rules.check import Check
from ptreport.rules.summary import Governing, governing, severity, tally

# In points: what the heading and the verdict leave of the page, with a line to spare.
ROOM = {"A4": 628.0, "Letter": 585.0}
_HEADING = 26.0
MOST_MISSING, MOST_CAVEATS = 6, 4
FEWEST_CHECKS, MOST_CHECKS = 4, 10
# Of an element's table. Checks that pass give way before it has fewer than the usual rows.
FEWEST_ROWS, USUAL_ROWS, MOST_ROWS = 2, 5, 40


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
    attention = [say(listed) for listed in _attention(package) if listed.number]
    room = ROOM[package.project.paper] - table_height(missing) - _prose_height(package, said, attention)
    checks, *tables = _fitted(package, rows, tables, room)
    context = {
        "failed": counts["fail"],
        "waived": counts["waived"],
        "outstanding": results.outstanding,
        "complete": results.complete,
        "missing": missing,
        "caveats": said,
        "tally": say("Checks: {tally}", tally=tally(results.checks)),
        "attention": attention,
        "checks": checks,
        "tables": tables,
    }
    return Chapter("summary", say("Summary"), ["summary"], context)


def _prose_height(package: Package, said: Sequence[Caveat], attention: Sequence[str]) -> float:
    """Of the caveats and the engineer's own notes."""
    texts = [f"{shown(lead)} {shown(text)}" for lead, text in said]
    if attention:
        texts.append(f"The basis of design lists {', '.join(attention)}.")
    notes = [note.text for note in package.project.report.notes if note.chapter == "summary" and note.text]
    paragraphs = [line for note in notes for line in note.splitlines() if line.strip()]
    of_notes = _HEADING * len(notes) + sum(text_height(text, 9.5) + 5 for text in paragraphs)
    return sum(text_height(text, 8.8, 1.25) + 3 for text in texts) + of_notes


def _fitted(package: Package, rows: Sequence[Governing], tables: Sequence[Table], room: float) -> list[Table]:
    """The table of checks and then the elements' tables, cut no more than it takes to fit."""
    caption = say("Governing checks: the worst case of each rule")

    @cache
    def checks(most: int) -> Table:
        more = _left_out([row.check for row in rows[most:]], [row.check for row in rows[:most]])
        return package.check_table(caption, rows[:most], more, with_element=True)

    longest = min(max((len(table.rows) for table in tables), default=0), MOST_ROWS)
    for most_checks, most_rows in _cuts(longest, sum(row.check.status != "pass" for row in rows)):
        found = [checks(most_checks), *(_cut(table, most_rows, _rest_in_chapters) for table in tables)]
        if sum(map(table_height, found)) <= room:
            break
    return found


def _cuts(longest: int, not_passed: int) -> Iterator[tuple[int, int]]:
    """Ever fewer checks, and rows of each other table. One that did not pass stays, whatever it costs."""
    kept = max(not_passed, FEWEST_CHECKS)
    yield from ((max(kept, MOST_CHECKS), rows) for rows in range(longest, USUAL_ROWS, -1))
    yield from ((checks, USUAL_ROWS) for checks in range(MOST_CHECKS, kept, -1))
    yield from ((kept, rows) for rows in range(USUAL_ROWS, FEWEST_ROWS - 1, -1))


def _left_out(passed: Sequence[Check], listed: Sequence[Check]) -> str:
    """The rules for which the page has no room. A title of another pack's rule may stand in the table."""
    taken = {check.title for check in listed}
    titles = list(dict.fromkeys(lowered(check.title) for check in passed if check.title not in taken))
    return (
        say("These pass too, and stand in the chapters: {rules}.", rules=Joined(titles, "; "))
        if titles
        else ""
    )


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
