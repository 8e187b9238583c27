"""The basis of design: rules, materials, methods, assumptions, and every default and override."""

from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from ptreport.app.chapters import caveats
from ptreport.app.chapters.materials import material_tables
from ptreport.core.citations import Citation
from ptreport.core.errors import dotted
from ptreport.core.printing import NO_BREAK
from ptreport.core.units import System
from ptreport.core.words import Counted, Joined, Message, listed, say, shown
from ptreport.document.package import Chapter, Package, tolerance_text, verbatim
from ptreport.document.tables import Column, Table, Value
from ptreport.document.typeset import formula_html
from ptreport.elements.index import ELEMENTS, element
from ptreport.elements.tendons.model import TENDONS
from ptreport.materials.model import DUCTS, JACKS, STRANDS
from ptreport.reading import tree
from ptreport.rules.model import Override, Rule, edition_of
from ptreport.rules.unchecked import MEAN_PRESTRESS

MOST_WARNINGS = 100
SEE_INPUT = Message("All of it; see the input")
_CONFIRMED_BY = {
    "standard": Message("The standard’s own text"),
    "secondary": Message("A secondary source"),
    "project": Message("The project’s own limit"),
    None: Message("The office"),
}


def chapter(package: Package) -> Chapter:
    results, project = package.results, package.project
    edition = project.rulebook.edition
    has_editions = any(
        "SI" in getattr(rule, key) for rule in results.rules for key in ("max", "min", "value")
    )
    more = len(results.warnings) - MOST_WARNINGS
    context = {
        "packs": [
            {
                "title": p.title,
                "extends": [shown(title) for title in p.extends],
                "edition": edition if has_editions else None,
            }
            for p in results.packs
        ],
        "warnings": package.table(
            say("Warnings"),
            [Column(say("Input"), may_break=False), Column(say("Warning"))],
            (
                (verbatim(w.key or (w.place.file if w.place else "")), Joined([w.what, w.remedy], "; "))
                for w in results.warnings[:MOST_WARNINGS]
            ),
            say("{count} more are in results.json.", count=more) if more > 0 else "",
        ),
        "unconfirmed": unconfirmed_values(package),
        "confirmed": package.table(
            say("Values that were confirmed, and by what"),
            [Column(say("Confirmed by"), least=10), Column(say("Rules"))],
            _confirmations(package, edition),
        ),
        "missing": caveats.unchecked_table(
            package, say("Checks that are missing, which make this package incomplete"), required=True
        ),
        "unchecked": caveats.unchecked_table(package, say("Topics that were not checked"), required=False),
        "overrides": overrides(package),
        "waivers": package.table(
            say("Waivers"),
            [Column(say("Rule")), Column(say("Subject")), Column(say("Reason"))],
            (
                (verbatim(waiver.rule), verbatim(", ".join(waiver.subject)), waiver.reason)
                for waiver in project.waivers
            ),
        ),
        "materials": list(material_tables(package)),
        "uses": {section: bool(project.sections.get(section)) for section in ELEMENTS},
        "seating": {tendon.seating for tendon in project[TENDONS].values() if tendon.anchor_set},
        "geometry": {tendon.geometry for tendon in project[TENDONS].values()},
        "assumed": package.table(
            say("Assumed inputs"),
            [Column(say("Input"), may_break=False), Column(say("Value")), Column(say("Why it is assumed"))],
            (
                (
                    verbatim(path),
                    _as_typed(
                        tree.look_up(project.source.tree, tree.find_path(project.source.tree, path) or ())
                    ),
                    why,
                )
                for path, why in project.assumed.items()
            ),
        ),
        "defaults": _defaults(package),
        "files": package.table(
            say("Input files"),
            [Column(say("File")), Column(say("SHA-256, first 24 digits"))],
            ((name, file.sha256[:24]) for name, file in sorted(project.source.inputs.items())),
        ),
    }
    return Chapter("basis", say("Basis of design"), ["basis"], context)


def unconfirmed_values(package: Package) -> Table:
    """Rules, and the constants of the methods for losses."""
    edition = package.project.rulebook.edition
    rows: list[Sequence[Value]] = [
        (rule.title, rule.clause, _rule_value(package, rule, edition), rule.note)
        for rule in package.results.rules
        if not edition_of(rule.confirmed, edition)
    ]
    constants: dict[tuple[str, str], dict[str, None]] = {}
    for line in package.results.constants:
        is_stated = line.formula.text == line.name
        value = package.printer.quantity(line.value, line.kind) if is_stated else formula_html(line.formula)
        assert isinstance(line.reference, Citation)
        constants.setdefault((line.label, line.reference.source), {})[value] = None
    rows += [
        (label, source, Markup(", ").join(list(values)[:8]), None)
        for (label, source), values in constants.items()
    ]
    return package.table(
        say("Values for the engineer to confirm: they were not verified against the standard"),
        [
            Column(say("Rule")),
            Column(say("Clause")),
            Column(say("Value")),
            Column(say("Note"), optional=True),
        ],
        rows,
    )


def _confirmations(package: Package, edition: System) -> Iterator[Sequence[Value]]:
    for source, words in _CONFIRMED_BY.items():
        rules = dict.fromkeys(
            f"{shown(rule.title)} ({shown(rule.clause)})"
            for rule in package.results.rules
            if edition_of(rule.confirmed, edition) and rule.confirmed_by == source
        )
        if rules:
            yield words, "; ".join(rules)


def _rule_value(package: Package, rule: Rule, edition: System) -> str:
    if rule.factors:
        factors = (
            verbatim(action) + f"{NO_BREAK}×{NO_BREAK}" + formula_html(parsed)
            for action, parsed in rule.factors.items()
        )
        return Markup(", ").join(factors)
    if rule.tolerance:
        return tolerance_text(package, rule.tolerance)
    sides = (("≥ ", rule.min), ("≤ ", rule.max), ("", rule.value))
    return Markup(", ").join(
        sign + formula_html(parsed) for sign, editions in sides if (parsed := edition_of(editions, edition))
    )


def _as_typed(node: Any) -> str:
    text = _flow(node)
    return verbatim(text) if isinstance(node, str) or len(text) <= 90 else SEE_INPUT


def _flow(node: Any) -> str:
    if isinstance(node, str):
        return node
    parts = (
        [f"{key}: {_flow(inner)}" for key, inner in node.items()]
        if isinstance(node, dict)
        else map(_flow, node)
    )
    return ", ".join(parts)


def overrides(package: Package) -> Table:
    rows: list[Sequence[Value]] = [
        (
            verbatim(change.rule),
            verbatim(change.key),
            _before(change),
            verbatim(change.after),
            change.note,
        )
        for change in dict.fromkeys(change for pack in package.results.packs for change in pack.overrides)
    ]
    root = package.project.source.tree
    rows += [
        (verbatim(dotted(path)), "", say("(the office file’s)"), _as_typed(tree.look_up(root, path)), None)
        for path in package.project.source.overrides
    ]
    if any(entry.why == MEAN_PRESTRESS for entry in package.results.unchecked):
        note = say("The code allows this only with special measures.")
        rows.append(
            (say("Lower and upper prestress"), "", say("The code’s factors"), say("1.0 and 1.0"), note)
        )
    return package.table(
        say("Overrides"),
        [
            Column(say("Rule or input")),
            Column(say("Key"), optional=True),
            Column(say("Was")),
            Column(say("Is")),
            Column(say("Note"), optional=True),
        ],
        rows,
    )


def _before(change: Override) -> str:
    if change.before is None:
        return say("(a new rule)")
    return say(change.before) if isinstance(change.before, Message) else verbatim(change.before)


def _of(section: str, count: int, names: Message) -> Message:
    if section == STRANDS.name:
        return Counted("Strand {names}", "Strands {names}", count, names=names)
    if section == DUCTS.name:
        return Counted("Duct {names}", "Ducts {names}", count, names=names)
    if section == JACKS.name:
        return Counted("Jack {names}", "Jacks {names}", count, names=names)
    return element(section).presentation().named(count, names)


def _defaults(package: Package) -> Table:
    """One row for each key and value, however many elements share it."""
    grouped: dict[tuple[str, str, str], dict[str, None]] = {}
    for default in package.results.defaults:
        section, name, *key = map(str, default.path)
        grouped.setdefault((section, ".".join(key), default.text), {})[name] = None
    rows = []
    for (section, key_path, text), names in grouped.items():
        elements = listed(list(names), 6)
        rows.append(
            (
                _of(section, len(names), elements),
                verbatim(key_path),
                text if isinstance(text, Message) else verbatim(text),
            )
        )
    return package.table(
        say("Defaults that were used"),
        [Column(say("Of")), Column(say("Input left out"), may_break=False), Column(say("Taken as"))],
        rows,
    )
