"""The one-page summary: verdict, governing checks, and the numbers that the site needs."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ptreport.app.chapters import caveats
from ptreport.app.chapters.basis import overrides, unconfirmed_values
from ptreport.app.chapters.presented import presented
from ptreport.core.printing import plural
from ptreport.document.package import Caveat, Chapter, Package
from ptreport.document.tables import Table
from ptreport.rules.summary import governing, severity, tally
from ptreport.rules.tolerance import TOO_NARROW

# What fits on one page, in table rows; each table also costs its caption and head.
PAGE_ROWS, TABLE_OVERHEAD = 44, 5
MOST_CHECKS, MOST_MISSING, MOST_CAVEATS = 10, 6, 4
LINE_LENGTH = 115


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
    rows_of = (table for shown, working in elements for table in shown.summary(package, working))
    tables = [_with_tape_note(table) for table in rows_of if table]
    missing = caveats.unchecked_table(package, "Checks that are missing", required=True)
    missing = _cut(missing, MOST_MISSING, "the basis of design")
    by_lead: dict[str, list[Caveat]] = {}
    for caveat in (caveat for shown, working in elements for caveat in shown.caveats(package, working)):
        by_lead.setdefault(caveat.lead, []).append(caveat)
    said = [
        *_first(caveats.waived(package)),
        *(caveat for alike in by_lead.values() for caveat in _first(alike)),
        *caveats.not_checked(package),
    ]
    page_rows = PAGE_ROWS - sum(1 + len(lead + text) // LINE_LENGTH for lead, text in said)
    for note in package.project.report.notes:
        if note.chapter == "summary" and note.text:
            page_rows -= 2 + note.text.count("\n") + len(note.text) // LINE_LENGTH
    if missing:
        page_rows -= TABLE_OVERHEAD + len(missing.rows)
    most = max(
        4, min(MOST_CHECKS, (page_rows - sum(TABLE_OVERHEAD + min(len(t.rows), 3) for t in tables)) // 2)
    )
    more = f"The chapters have {plural(len(rows) - most, 'more rule')}." if len(rows) > most else ""
    room = page_rows - 2 * min(len(rows), most) - TABLE_OVERHEAD * len(tables)
    attention = [
        (len(results.warnings), "{}", "warning"),
        (len(unconfirmed_values(package).rows), "{} for the engineer to confirm", "value"),
        (len(overrides(package).rows), "{}", "override"),
        (len(package.project.waivers), "{}", "waiver"),
        (len(package.project.assumed), "{}", "assumed input"),
    ]
    context = {
        "failed": counts["fail"],
        "waived": counts["waived"],
        "outstanding": results.outstanding,
        "complete": results.complete,
        "missing": missing,
        "caveats": said,
        "tally": f"Checks: {tally(results.checks)}",
        "attention": [text.format(plural(count, noun)) for count, text, noun in attention if count],
        "checks": package.check_table(
            "Governing checks: the worst case of each rule", rows[:most], more, with_element=True
        ),
        "tables": [_cut(table, max(2, room // len(tables))) for table in tables],
    }
    return Chapter("summary", "Summary", ["summary"], context)


def _first(found: Iterable[Caveat]) -> list[Caveat]:
    listed = list(found)
    if len(listed) <= MOST_CAVEATS + 1:
        return listed
    more = Caveat("", f"{len(listed) - MOST_CAVEATS} more of this kind are in the chapters.")
    return [*listed[:MOST_CAVEATS], more]


def _with_tape_note(table: Table) -> Table:
    numbers = (
        cell
        for row in table.rows
        for cell, head in zip(row.cells, table.heads, strict=True)
        if head.style == "n"
    )
    return replace(table, note=TOO_NARROW) if any(cell.endswith("*") for cell in numbers) else table


def _cut(table: Table, most: int, rest_in: str = "the chapters") -> Table:
    if len(table.rows) <= most + 1:
        return table
    return replace(
        table, rows=table.rows[:most], note=f"{len(table.rows) - most} more are in {rest_in}. {table.note}"
    )
