"""The basis of design: rules, materials, methods, assumptions, and every default and override."""

from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from ptreport.app.chapters import caveats
from ptreport.app.chapters.materials import material_tables
from ptreport.codes.long_term import UNCONFIRMED
from ptreport.core.errors import dotted
from ptreport.core.units import System
from ptreport.core.words import listed
from ptreport.document.package import Chapter, Package, raised, tolerance_text
from ptreport.document.tables import Column, Table, Value
from ptreport.document.typeset import formula_html
from ptreport.elements.index import ELEMENTS
from ptreport.elements.tendons.model import TENDONS
from ptreport.reading import tree
from ptreport.rules.model import CONFIRMED_BY, Rule, edition_of
from ptreport.rules.unchecked import MEAN_PRESTRESS

MOST_WARNINGS = 100
SEE_INPUT = "All of it; see the input"


def chapter(package: Package) -> Chapter:
    results, project = package.results, package.project
    edition = project.code_units or project.units
    has_editions = any(
        "SI" in getattr(rule, key) for rule in results.rules for key in ("max", "min", "value")
    )
    more = len(results.warnings) - MOST_WARNINGS
    context = {
        "packs": [
            {"title": p.title, "extends": p.extends, "edition": edition if has_editions else None}
            for p in results.packs
        ],
        "warnings": package.table(
            "Warnings",
            [Column("Input"), Column("Warning")],
            (
                (_breakable(w.key or (w.place.file if w.place else "")), f"{w.what}; {w.remedy}")
                for w in results.warnings[:MOST_WARNINGS]
            ),
            f"{more} more are in results.json." * (more > 0),
        ),
        "unconfirmed": unconfirmed_values(package),
        "confirmed": package.table(
            "Values that were confirmed, and by what",
            [Column("Confirmed by", least=10), Column("Rules")],
            _confirmations(package, edition),
        ),
        "missing": caveats.unchecked_table(
            package, "Checks that are missing, which make this package incomplete", required=True
        ),
        "unchecked": caveats.unchecked_table(package, "Topics that were not checked", required=False),
        "overrides": overrides(package),
        "waivers": package.table(
            "Waivers",
            [Column("Rule"), Column("Subject"), Column("Reason")],
            ((waiver.rule, ", ".join(waiver.subject), waiver.reason) for waiver in project.waivers),
        ),
        "materials": list(material_tables(package)),
        "uses": {section: bool(project.sections.get(section)) for section in ELEMENTS},
        "seating": {tendon.seating for tendon in project[TENDONS].values() if tendon.anchor_set},
        "geometry": {tendon.geometry for tendon in project[TENDONS].values()},
        "assumed": package.table(
            "Assumed inputs",
            [Column("Input"), Column("Value"), Column("Why it is assumed")],
            (
                (
                    _breakable(path),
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
            "Input files",
            [Column("File"), Column("SHA-256, first 24 digits")],
            ((name, file.sha256[:24]) for name, file in sorted(project.source.inputs.items())),
        ),
    }
    return Chapter("basis", "Basis of design", ["basis"], context)


def unconfirmed_values(package: Package) -> Table:
    """Rules, and the constants of the methods for losses."""
    edition = package.project.code_units or package.project.units
    rows: list[Sequence[Value]] = [
        (rule.title, rule.clause, _rule_value(package, rule, edition), rule.note)
        for rule in package.results.rules
        if not edition_of(rule.confirmed, edition)
    ]
    constants: dict[tuple[str, str], dict[str, None]] = {}
    for line in package.results.constants:
        is_stated = line.formula.text == line.name
        value = package.printer.quantity(line.value, line.kind) if is_stated else formula_html(line.formula)
        constants.setdefault((line.label, line.reference.removesuffix(UNCONFIRMED)), {})[value] = None
    rows += [
        (label, source, Markup(", ").join(list(values)[:8]), None)
        for (label, source), values in constants.items()
    ]
    return package.table(
        "Values for the engineer to confirm: they were not verified against the standard",
        [Column("Rule"), Column("Clause"), Column("Value"), Column("Note", optional=True)],
        rows,
    )


def _confirmations(package: Package, edition: System) -> Iterator[Sequence[Value]]:
    for source, words in CONFIRMED_BY.items():
        rules = dict.fromkeys(
            f"{rule.title} ({rule.clause})"
            for rule in package.results.rules
            if edition_of(rule.confirmed, edition) and rule.confirmed_by == source
        )
        if rules:
            yield raised(words), "; ".join(rules)


def _rule_value(package: Package, rule: Rule, edition: System) -> str:
    if rule.tolerance:
        return tolerance_text(package, rule.tolerance)
    sides = (("≥ ", rule.min), ("≤ ", rule.max), ("", rule.value))
    return Markup(", ").join(
        sign + formula_html(parsed) for sign, editions in sides if (parsed := edition_of(editions, edition))
    )


def _breakable(path: str) -> Markup:
    return Markup(".<wbr>").join(path.split("."))


def _as_typed(node: Any) -> str:
    if isinstance(node, str):
        return node
    parts = (
        [f"{key}: {_as_typed(inner)}" for key, inner in node.items()]
        if isinstance(node, dict)
        else map(_as_typed, node)
    )
    text = ", ".join(parts)
    return text if len(text) <= 90 and SEE_INPUT not in text else SEE_INPUT


def overrides(package: Package) -> Table:
    rows: list[Sequence[Value]] = [
        (change.rule, change.key, change.before or "(a new rule)", change.after, change.note)
        for change in dict.fromkeys(change for pack in package.results.packs for change in pack.overrides)
    ]
    root = package.project.source.tree
    rows += [
        (dotted(path), "", "(the office file’s)", _as_typed(tree.look_up(root, path)), None)
        for path in package.project.source.overrides
    ]
    if any(entry.why == MEAN_PRESTRESS for entry in package.results.unchecked):
        note = "The code allows this only with special measures."
        rows.append(("Lower and upper prestress", "", "The code’s factors", "1.0 and 1.0", note))
    return package.table(
        "Overrides",
        [
            Column("Rule or input"),
            Column("Key", optional=True),
            Column("Was"),
            Column("Is"),
            Column("Note", optional=True),
        ],
        rows,
    )


def _defaults(package: Package) -> Table:
    """One row for each key and value, however many elements share it."""
    grouped: dict[tuple[str, str, str], dict[str, None]] = {}
    for default in package.results.defaults:
        section, name, *key = map(str, default.path)
        grouped.setdefault((section, ".".join(key), default.text), {})[name] = None
    rows = []
    for (section, key_path, text), names in grouped.items():
        elements = listed(list(names), 6)
        rows.append((f"{section.replace('_', ' ').capitalize()} {elements}", _breakable(key_path), text))
    return package.table(
        "Defaults that were used", [Column("Of"), Column("Input left out"), Column("Taken as")], rows
    )
