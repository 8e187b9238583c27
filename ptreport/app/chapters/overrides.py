"""What an office's pack changes in a code, and what the project changes in an office file."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape

from ptreport.core.formula import formula
from ptreport.core.printing import ABSENT, Printer
from ptreport.core.words import Message, say, shown
from ptreport.document.package import Package, raised
from ptreport.document.tables import Column, Table, Value
from ptreport.document.typeset import formula_html, symbol
from ptreport.labels.paths import input_label
from ptreport.labels.project_keys import RULE_KEYS
from ptreport.labels.values import choice_words, input_cell, scalar_words
from ptreport.labels.vocabulary import spelt_out
from ptreport.reading import tree
from ptreport.reading.schema import load_schema, schema_at
from ptreport.rules.model import Override, Rule
from ptreport.rules.unchecked import MEAN_PRESTRESS

_LOGIC = {"and": Message("and"), "or": Message("or"), "not": Message("not")}


def count_overrides(package: Package) -> int:
    return len(_of_packs(package)) + len(package.project.source.overrides) + _takes_mean_prestress(package)


def override_table(package: Package) -> Table:
    project = package.project
    rows: list[Sequence[Value]] = [
        (_named(rule), raised(RULE_KEYS[change.key]), *_sides(package, change), change.note)
        for change, rule in _of_packs(package).items()
    ]
    for path in project.source.overrides:
        value = input_cell(project, package.printer, path, tree.look_up(project.source.tree, path))
        rows.append((input_label(project, path).whole, "", say("As in the office file"), value, None))
    if _takes_mean_prestress(package):
        note = say("The code allows this only with special measures.")
        rows.append(
            (say("Lower and upper prestress"), "", say("The code’s factors"), say("1.0 and 1.0"), note)
        )
    return package.table(
        say("Overrides"),
        [
            Column(say("Rule or input")),
            Column(say("What changes"), optional=True),
            Column(say("Was")),
            Column(say("Is")),
            Column(say("Note"), optional=True),
        ],
        rows,
    )


def _of_packs(package: Package) -> dict[Override, Rule]:
    return {change: pack.rules[change.rule] for pack in package.results.packs for change in pack.overrides}


def _takes_mean_prestress(package: Package) -> bool:
    return any(entry.why == MEAN_PRESTRESS for entry in package.results.unchecked)


def _named(rule: Rule) -> str:
    """With the clause as the code has it: this table is where the office changes it."""
    arguments = rule.clause.arguments if isinstance(rule.clause, Message) else {}
    return f"{shown(rule.title)} ({shown(arguments.get('clause', rule.clause))})"


def _sides(package: Package, change: Override) -> tuple[str, str]:
    """Before and after, without the parts that stay as they were."""
    before = (
        [say("(a new rule)")] if change.before is None else _rule_words(package, change.key, change.before)
    )
    after = _rule_words(package, change.key, change.after)
    was, now = (
        Markup("; ").join(part for part in side if part not in other) or ABSENT
        for side, other in ((before, after), (after, before))
    )
    return was, now


def _rule_words(package: Package, key: str, typed: str) -> list[str]:
    """A key of a rule as an `Override` holds it: one value, or "key: value" parts joined by semicolons."""
    if isinstance(typed, Message) or key in ("title", "clause"):
        return [shown(typed)]
    if key == "applies_to":
        return [package.project.library.targets[typed].about]
    return [_condition(typed)] if key == "when" else list(_parts(package.printer, key, typed))


def _parts(printer: Printer, key: str, typed: str) -> Iterator[str]:
    above: list[str] = []
    for part in re.split(r"; (?=\w+: )", typed):
        *keys, value = part.split(": ")
        # The second edition of an increment follows the first without its key.
        keys = [*above, *keys] if keys in (["SI"], ["US"], ["both"]) else keys
        above = keys[:-1]
        schema = schema_at(load_schema("rules"), ("rules", "any", key, *keys)) or {}
        schema = schema["properties"][schema["x-short"]] if "x-short" in schema else schema
        if schema.get("x-open") == "formula":
            words: str = formula_html(formula(value))
        elif key == "state":
            words = choice_words((), value)
        else:
            words = scalar_words(printer, (key, *keys), value, schema)
        labels = [choice_words((), k) if key == "factors" else shown(RULE_KEYS[k]) for k in keys]
        yield say("{input}: {value}", input=", ".join(labels), value=words) if labels else words


def _condition(typed: str) -> Markup:
    """A name that is compared is a symbol, and one that stands alone is words."""
    pieces: list[str] = []
    for piece in re.split(r"\b(and|or|not)\b", typed):
        if piece in _LOGIC:
            pieces.append(shown(_LOGIC[piece]))
        elif re.search("[<>=]", piece):
            signs = piece.replace("<=", "≤").replace(">=", "≥").replace("kg_m3", "kg/m³")
            names = re.split(r"\b([A-Za-z]+_\w+)", signs)
            pieces += (Markup(symbol(name)) if index % 2 else name for index, name in enumerate(names))
        else:
            pieces.append(spelt_out(piece))
    return Markup('<span translate="no">{}</span>').format(Markup("").join(map(escape, pieces)))
