"""Checks and warnings as the terminal shows them."""

from ptreport.core.errors import printable
from ptreport.core.printing import Printer, plain_text, told_apart
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import governing, tally
from ptreport.rules.unchecked import gap_lines

MOST_FAILURES = 20
MOST_WARNINGS = 30


def verdict_table(results: Results) -> str:
    """Each failure, and for every other rule its worst case."""
    failed = [check for check in results.checks if check.status == "fail"]
    rows = [_row(results, check, 1) for check in failed] if len(failed) <= MOST_FAILURES else []
    others = (check for check in results.checks if check.status != "fail" or not rows)
    rows += [_row(results, *worst) for worst in governing(others)]
    table = [("", "Rule", "Subject", "Value", "Limit", "Used", ""), *rows]
    widths = [max(len(row[column]) for row in table) for column in range(7)]
    lines = [
        "  ".join(
            f"{text:{align}{width}}" for text, align, width in zip(row, "<<<>>><", widths, strict=True)
        ).rstrip()
        for row in table
    ]
    return "\n".join([*(lines if rows else ()), *shortfalls(results), verdict_line(results), ""])


def failures(results: Results) -> list[str]:
    rows = [_row(results, *worst) for worst in governing(c for c in results.checks if c.status == "fail")]
    return [
        f"FAIL {rule} on {subject}: {value}, limit {limit} ({note})".removesuffix(" ()")
        for _, rule, subject, value, limit, _, note in rows
    ]


def shortfalls(results: Results) -> list[str]:
    return [printable(line) for line in gap_lines(results.unchecked)]


def verdict_line(results: Results) -> str:
    outstanding = results.outstanding
    interim = f"; interim, {outstanding} not yet fully stressed" if outstanding else ""
    line = f"Verdict: {results.verdict} ({tally(results.checks)}{interim})"
    return line if results.complete else f"{line}; INCOMPLETE"


def warnings(results: Results) -> list[str]:
    shown = results.project.source.shown(results.warnings)
    lines = [warning.as_warning() for warning in shown[:MOST_WARNINGS]]
    if len(shown) > MOST_WARNINGS:
        lines.append(f"and {len(shown) - MOST_WARNINGS} more warnings; --json lists them all")
    return lines


def _row(results: Results, check: Check, among: int) -> tuple[str, ...]:
    exceeded = check.status in ("fail", "waived")
    value, limit = told_apart(
        Printer(results.project.units), check.value, check.limit, check.kind, differ=exceeded
    )
    limit = "" if check.limit is None else f"{'<=' if check.sense == 'max' else '>='} {limit}"
    used = "" if check.utilisation is None else f"{100 * check.utilisation:.0f} %"
    notes = [
        None if check.status == "skipped" else check.where,
        None if check.status == "waived" else check.reason,
        f"worst of {among}" if among > 1 else None,
    ]
    status = "FAIL" if check.status == "fail" else check.status
    cells = (status, check.rule, check.subject, value, limit, used, "; ".join(filter(None, notes)))
    return tuple(printable(plain_text(cell)) for cell in cells)
