"""The rules in the basis of design: what confirms them, and which of their checks are waived."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from ptreport.core.citations import Citation
from ptreport.core.formula import Line
from ptreport.core.printing import NO_BREAK
from ptreport.core.words import Joined, Message, listed, say, shown
from ptreport.document.package import Package, tolerance_text
from ptreport.document.tables import Column, Table, Value
from ptreport.document.typeset import formula_html, symbol
from ptreport.labels.names import rule_named, rule_title
from ptreport.labels.paths import subject_label
from ptreport.labels.values import choice_words
from ptreport.rules.model import Rule, edition_of
from ptreport.rules.waivers import is_waived

MOST_VALUES, MOST_SUBJECTS = 8, 40
_CONFIRMED_BY = {
    "standard": Message("The standard’s own text"),
    "secondary": Message("A secondary source"),
    "project": Message("The project’s own limit"),
    None: Message("The office"),
}


def count_unconfirmed(package: Package) -> int:
    return len(_unconfirmed_rules(package)) + len(_constants(package))


def unconfirmed_table(package: Package) -> Table:
    """Rules, and the constants of the methods for losses."""
    rows: list[Sequence[Value]] = [
        (rule.title, rule.clause, _rule_value(package, rule), rule.note)
        for rule in _unconfirmed_rules(package)
    ]
    for (label, source), lines in _constants(package).items():
        values = dict.fromkeys(_constant_value(package, line) for line in lines)
        rows.append((label, source, Markup("; ").join(list(values)[:MOST_VALUES]), None))
    return package.table(
        say("Not verified against the standard: values for the engineer to confirm"),
        [
            Column(say("Rule")),
            Column(say("Clause")),
            Column(say("Value")),
            Column(say("Note"), optional=True),
        ],
        rows,
        _notation(package),
    )


def _notation(package: Package) -> str:
    """What the names in the formulas of the unconfirmed rules stand for."""
    edition, meanings = package.project.rulebook.edition, dict[str, str]()
    for rule in _unconfirmed_rules(package):
        variables = package.project.library.targets[rule.applies_to].variables
        sides = (edition_of(side, edition) for side in (rule.min, rule.max, rule.value))
        for parsed in filter(None, (*sides, *rule.factors.values())):
            meanings |= {name: shown(variables[name].about) for name in parsed.names}
    listed = Markup("; ").join(
        Markup("{}&nbsp;{}").format(symbol(name), about) for name, about in meanings.items()
    )
    return Markup("{} {}.").format(say("Notation:"), listed) if meanings else ""


def confirmed_table(package: Package) -> Table:
    return package.table(
        say("Values that were confirmed, and by what"),
        [Column(say("Confirmed by"), least=10), Column(say("Rules"))],
        _confirmations(package),
    )


def waiver_table(package: Package) -> Table:
    """With the subjects on which each waiver took effect, whatever it names."""
    project, rows = package.project, []
    reasons = {waiver.reason for waiver in project.waivers}
    # A record's disposition waives a check too, with a reason of its own.
    waived = [
        check for check in package.results.checks if check.status == "waived" and check.reason in reasons
    ]
    for waiver in project.waivers:
        checks = [check for check in waived if is_waived(check, [waiver])]
        labels = [subject_label(project, subject) for subject in dict.fromkeys(c.subject for c in checks)]
        subjects = Joined(labels, "; ") if len(labels) <= MOST_SUBJECTS else listed(labels, MOST_SUBJECTS)
        rule = rule_named(project, waiver.rule, checks[0].subject if checks else "")
        rows.append(
            (
                rule.title if rule else rule_title(project, waiver.rule),
                rule.clause if rule else None,
                subjects or say("Nothing: no such check fails"),
                waiver.reason,
            )
        )
    columns = [Column(say("Rule")), Column(say("Clause")), Column(say("Waived for")), Column(say("Reason"))]
    return package.table(say("Waivers"), columns, rows)


def _unconfirmed_rules(package: Package) -> list[Rule]:
    edition = package.project.rulebook.edition
    return [rule for rule in package.results.rules if not edition_of(rule.confirmed, edition)]


def _constants(package: Package) -> dict[tuple[str, str], list[Line]]:
    """By label and source."""
    found: dict[tuple[str, str], list[Line]] = {}
    for line in package.results.constants:
        assert isinstance(line.reference, Citation)
        found.setdefault((line.label, line.reference.source), []).append(line)
    return found


def _constant_value(package: Package, line: Line) -> str:
    is_stated = line.formula.text == line.name
    return package.printer.quantity(line.value, line.kind) if is_stated else formula_html(line.formula)


def _confirmations(package: Package) -> Iterator[Sequence[Value]]:
    edition = package.project.rulebook.edition
    for source, words in _CONFIRMED_BY.items():
        rules = dict.fromkeys(
            f"{shown(rule.title)} ({shown(rule.clause)})"
            for rule in package.results.rules
            if edition_of(rule.confirmed, edition) and rule.confirmed_by == source
        )
        if rules:
            yield words, "; ".join(rules)


def _rule_value(package: Package, rule: Rule) -> str:
    edition = package.project.rulebook.edition
    if rule.factors:
        return Markup(" + ").join(
            formula_html(parsed) + f"{NO_BREAK}×{NO_BREAK}" + choice_words((), action)
            for action, parsed in rule.factors.items()
        )
    if rule.tolerance:
        return tolerance_text(package, rule.tolerance)
    sides = (("≥ ", rule.min), ("≤ ", rule.max), ("", rule.value))
    return Markup("; ").join(
        sign + formula_html(parsed) for sign, editions in sides if (parsed := edition_of(editions, edition))
    )
