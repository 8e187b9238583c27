"""Open rule packs: the built-in ones, and an office's own that extend them."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields, replace
from pathlib import Path
from typing import Any, Self

from ptreport.core.errors import InputError, Place, Problem, quoted, suggest
from ptreport.core.formula import formula
from ptreport.core.words import Message
from ptreport.reading import tree
from ptreport.reading.assemble import assemble
from ptreport.reading.choices import as_declared
from ptreport.reading.files import FileError, Files
from ptreport.reading.includes import YAML
from ptreport.reading.schema import Conformer
from ptreport.reading.text import decode
from ptreport.rules.faults import JUDGING_KEYS, rule_faults
from ptreport.rules.model import GENERAL, Override, Pack, PackFile, Rule, ToleranceRule
from ptreport.rules.targets import Target

MAX_EXTENDS = 8
WORDED_KEYS = ("title", "clause", "note")

# It lies beside the general pack, and beneath that of every release.
COMBINATIONS_FILE = "combinations.yaml"

# An override of one of these changes only the parts that it gives.
_MERGED_KEYS = ("tolerance", "factors")
_OF_A_NEW_RULE = [
    key.name
    for key in fields(Rule)
    if key.default is MISSING and key.default_factory is MISSING and key.name not in ("id", "origin")
]
_EMPTY = Pack("", "", {})
_SHIPPED: dict[Path, Pack] = {}


class _Changed(Message):
    """The clause of a rule whose value the office has replaced."""

    def __new__(cls, clause: str) -> Self:
        changed = Message("{clause}, as the office changes it", clause=clause)
        return super().__new__(cls, changed.sentence, **changed.arguments)


class Library:
    def __init__(self, files: Files, built_in: Mapping[str, Path], targets: Mapping[str, Target]) -> None:
        """`built_in` has the file of each built-in pack, the general one included."""
        self.files, self.built_in, self.targets = files, built_in, targets
        self.warnings: list[Problem] = []
        self._packs: dict[str, Pack] = {}
        self._code_names = [name for name in built_in if name != GENERAL]

    def codes(self) -> list[Pack]:
        """The built-in packs that a project can name."""
        return [self.shipped(name) for name in self._code_names]

    def shipped(self, name: str) -> Pack:
        """A built-in pack. Only tests hold it against the targets, which would import every element."""
        path = self.built_in[name]
        if path not in _SHIPPED:
            base = _EMPTY
            if name == GENERAL:
                combinations = path.with_name(COMBINATIONS_FILE).read_text(encoding="utf-8")
                base = self.read(combinations, name, (), trusted=True)
            _SHIPPED[path] = self.read(path.read_text(encoding="utf-8"), name, (), trusted=True, base=base)
        return _SHIPPED[path]

    def open(self, written: str, named_in: str, chain: tuple[str, ...] = ()) -> Pack:
        """A built-in pack by its name, or an office's by its path from the file that names it."""
        if (name := as_declared(written, self._code_names)) in self._code_names:
            return self.shipped(name)
        if not written.lower().endswith(YAML):
            remedy = suggest(written, self._code_names) + " (or give the path of a .yaml pack)"
            raise FileError(f"there is no rule pack {quoted(written)}", remedy)
        file = self.files.open(written, named_in, YAML)
        if file.name in chain or len(chain) >= MAX_EXTENDS:
            what = f"the packs extend each other in a circle, or more than {MAX_EXTENDS} deep"
            raise FileError(what, "end the chain at a built-in pack")
        if file.name not in self._packs:
            text = decode(file.data, file.name, self.warnings)
            self._packs[file.name] = self.read(text, file.name, (*chain, file.name))
        return self._packs[file.name]

    def read(
        self, text: str, name: str, chain: tuple[str, ...], *, trusted: bool = False, base: Pack = _EMPTY
    ) -> Pack:
        """`chain` lists the office's packs that are being read, and is empty for a built-in one.

        `base` is for the general pack alone. Every other names what it extends, or starts from that one.
        """
        reading = Conformer(
            {"formula": lambda written, *_: formula(written)}, {"targets": None if trusted else self.targets}
        )
        root = tree.parse(text, name, reading.problems)
        values = reading.conform(root, "rules", trusted=trusted)
        problems = reading.problems
        if problems:
            raise _refusal(problems, root, name)
        pack = assemble(PackFile, values, (), problems)
        try:
            if not problems and name != GENERAL:
                base = self.open(pack.extends, name, chain) if pack.extends else self.shipped(GENERAL)
        except FileError as error:
            problems.append(Problem(("extends",), error.what, error.remedy))
        rules, typed_base = dict(base.rules), dict(base.as_typed)
        for rule_id, given in {} if problems else pack.rules.items():
            old, faults = base.rules.get(rule_id), list(_missing(rule_id, given, base))
            if chain and old and self._only_shares_its_id(given, old):
                rules[f"{rule_id} of {old.origin}"], old = old, None
                typed_base.pop(rule_id, None)
            if not faults:
                rules[rule_id] = _merged(rule_id, name, given, old, is_built_in=not chain)
                faults = [] if trusted else list(rule_faults(rules[rule_id], self.targets))
            problems += [replace(fault, path=("rules", rule_id, *fault.path)) for fault in faults]
        if problems:
            raise _refusal(problems, root, name)
        typed = root.get("rules", {})
        overrides = (*base.overrides, *_overrides(typed, typed_base)) if chain else ()
        lineage = (base.title, *base.extends) if pack.extends else ()
        merged = typed_base | {key: _over(typed_base.get(key, {}), rule) for key, rule in typed.items()}
        return Pack(name, pack.title if chain else Message(pack.title), rules, lineage, overrides, merged)

    def _only_shares_its_id(self, given: Mapping[str, Any], old: Rule) -> bool:
        """A whole rule of another form is no override. Its pack may be older than the built-in rule's id."""
        is_whole = all(key in given for key in _OF_A_NEW_RULE)
        return is_whole and self.targets[given["applies_to"]].form != self.targets[old.applies_to].form


def _refusal(problems: list[Problem], root: tree.Mapping, name: str) -> InputError:
    return InputError(
        replace(p, place=p.place or Place(*tree.spot_of(root, p.path, (name, 1, 1)))) for p in problems
    )


def _missing(rule_id: str, given: Mapping[str, Any], base: Pack) -> Iterator[Problem]:
    old = base.rules.get(rule_id)
    lacking = [key for key in _OF_A_NEW_RULE if key not in given]
    if old is None and lacking:
        remedy = f"add them; or, to change a rule, {suggest(rule_id, base.rules)}"
        yield Problem((), f"is a new rule and lacks {', '.join(lacking)}", remedy)
    if "tolerance" in given and "percent" not in given["tolerance"] and not (old and old.tolerance):
        yield Problem(("tolerance", "percent"), "is missing", "add it")


def _merged(
    rule_id: str, pack: str, given: Mapping[str, Any], old: Rule | None, *, is_built_in: bool
) -> Rule:
    changes = dict(given)
    if is_built_in:
        # An office's own words are not looked up in the catalogue.
        changes |= {key: Message(given[key]) for key in WORDED_KEYS if key in given}
    if "tolerance" in given:
        before = old.tolerance if old else None
        changes["tolerance"] = (
            replace(before, **given["tolerance"]) if before else ToleranceRule(**given["tolerance"])
        )
    if old and "factors" in given:
        changes["factors"] = {**old.factors, **given["factors"]}
    if old is None:
        return Rule(id=rule_id, origin=pack, **changes)
    # A confirmation belongs to the value that was confirmed, not to its replacement.
    if any(key in given for key in JUDGING_KEYS):
        clause = old.clause if isinstance(old.clause, _Changed) else _Changed(old.clause)
        changes = {"confirmed": {"both": False}, "note": None, "clause": clause} | changes
    if any(key in given for key in (*JUDGING_KEYS, "confirmed")):
        changes = {"confirmed_by": None} | changes
    # A code that restates a general rule makes it its own.
    return replace(old, origin=pack if is_built_in else old.origin, **changes)


def _over(before: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[str, Any]:
    """A rule as it was typed, with an override laid over it."""
    both = [key for key in _MERGED_KEYS if key in before and key in typed]
    return {**before, **typed, **{key: before[key] | typed[key] for key in both}}


def _overrides(typed: dict[str, Any], typed_base: Mapping[str, Any]) -> Iterator[Override]:
    for rule_id, rule in typed.items():
        for key in rule:
            if rule_id not in typed_base and key in JUDGING_KEYS:
                yield Override(rule_id, key, None, _as_typed(rule[key]), rule.get("note"))
            elif rule_id in typed_base and key != "note":
                before = typed_base[rule_id].get(key, "true" if key == "enabled" else Message("not set"))
                after = _over(typed_base[rule_id], rule)[key]
                if after != before:
                    yield Override(rule_id, key, _as_typed(before), _as_typed(after), rule.get("note"))


def _as_typed(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key}: {_as_typed(inner)}" for key, inner in value.items())
    return value if isinstance(value, str) else str(value)
