"""Apply a pack's rules to one element, and keep everything that the package must say about it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ptreport.core.errors import InputError, KeyPath, Problem, dotted, refuse
from ptreport.core.formula import Formula, FormulaError, Line
from ptreport.core.units import Kind, System
from ptreport.core.words import Message, together
from ptreport.reading.schema import Default
from ptreport.rules.check import Basis, Check, Sense, Variables, compare, placed, room
from ptreport.rules.findings import Findings
from ptreport.rules.library import Library
from ptreport.rules.model import GENERAL, Pack, Rule, edition_of
from ptreport.rules.places import Where
from ptreport.rules.targets import Target
from ptreport.rules.tolerance import Tolerance
from ptreport.rules.unchecked import RULE_OFF, Unchecked


class Range(NamedTuple):
    """The values that an input, which the project leaves out, could have."""

    name: str
    low: float
    high: float


class Rulebook(NamedTuple):
    """The project's pack, the edition of its formulas, and the units in which the site reads."""

    pack: Pack
    edition: System
    units: System
    library: Library
    mean_prestress: bool = False


class Judge:
    """Judges one element, which stands at `path` in the project, and adds what it finds to `findings`."""

    def __init__(
        self, rulebook: Rulebook, path: KeyPath, findings: Findings, pack: Pack | None = None
    ) -> None:
        self.rulebook, self.path, self.findings = rulebook, path, findings
        self.pack = pack or rulebook.pack
        self.subject = dotted(path)
        findings.packs[self.pack] = None

    def under(self, pack: Pack | None) -> "Judge":
        """The same element, judged by the pack of the element that it is about."""
        return Judge(self.rulebook, self.path, self.findings, pack)

    def require_cover(self, noun: str, targets: Iterable[Target]) -> None:
        """Refuse a pack that has no rule of its own on any of these targets."""
        names = {target.name for target in targets}
        if not self.pack.covers(names):
            packs = " or ".join(pack.name for pack in self.rulebook.library.codes() if pack.covers(names))
            what = f"no rule of {self.pack.name} covers this {noun}"
            raise self.refuse(
                ("code",), what, f"give it its own code: {packs}" if packs else "add its rules to a pack"
            )

    def refuse(self, key: KeyPath, what: str, remedy: str) -> InputError:
        return refuse((*self.path, *key), what, remedy)

    def warn(self, key: KeyPath, what: Message, remedy: Message) -> None:
        self.findings.warnings.append(Problem((*self.path, *key), what, remedy))

    def default(self, key: KeyPath, text: str) -> None:
        """Note what was taken for an input that is left out: a message, or a value as it would be typed."""
        self.findings.defaults.append(Default((*self.path, *key), text))

    def leave_unchecked(self, topic: str, why: Message, *, incomplete: bool = False) -> None:
        self.findings.unchecked[Unchecked(self.subject, topic, why, incomplete)] = None

    def check(
        self,
        target: Target,
        value: float | None,
        variables: Variables,
        where: Where = (),
        *,
        lacks: Message | None = None,
        part: str = "",
        unknown: Range | None = None,
    ) -> list[Check]:
        """One check for each rule on `target`.

        It is skipped if it needs a missing input, or has no `value` for what it `lacks`, unless the
        input could not change the verdict. `unknown` bounds one such input.
        """
        checks = []
        for rule in self.rules(target, variables):
            missing = _missing(rule, self.rulebook.edition, variables)
            check = None
            if value is not None and not missing:
                check = self._judged(target, rule, value, variables)
            elif value is not None:
                check = self._bounded(target, rule, value, variables, unknown)
            if check is None:
                needed: list[str] = [target.variables[name].about for name in missing]
                if value is None and lacks:
                    needed.append(lacks)
                check = self._skipped(target, rule, value, Message("needs {inputs}", inputs=together(needed)))
            checks.append(placed(check, self.subject + part, where))
        self.findings.checks += checks
        return checks

    def would_fail(self, target: Target, value: float, variables: Variables) -> list[Rule]:
        """The rules that this value would break. No check is made."""
        trials = (
            (rule, self._judged(target, rule, value, variables)) for rule in self.rules(target, variables)
        )
        return [rule for rule, check in trials if check and check.status == "fail"]

    def _judged(self, target: Target, rule: Rule, value: float, variables: Variables) -> Check | None:
        """The worse side of the rule, of those whose limit can be worked out."""
        by_side = []
        for sense, parsed in _sides(rule, self.rulebook.edition):
            if _known(parsed, variables):
                limit = self.evaluate(rule, parsed, variables)
                basis = Basis(target, parsed, variables)
                by_side.append(compare(rule, self.subject, target.kind, sense, value, limit, basis))
        return max(by_side, key=lambda c: (c.status == "fail", c.utilisation or 0.0), default=None)

    def _bounded(
        self, target: Target, rule: Rule, value: float, variables: Variables, unknown: Range | None
    ) -> Check | None:
        """The verdict, if it is the same whatever the missing inputs are."""
        trials = [variables]
        if unknown and variables.get(unknown.name) is None:
            low, high = unknown.low, unknown.high
            trials = [{**variables, unknown.name: low + (high - low) * k / 4} for k in range(5)]
        try:
            found = [check for trial in trials if (check := self._judged(target, rule, value, trial))]
        except InputError:
            # An office's formula need not have a value over the whole range.
            return None
        statuses = {check.status for check in found}
        surely_applies = rule.when is None or _known(rule.when, variables)
        all_sides = all(_known(parsed, trials[0]) for _, parsed in _sides(rule, self.rulebook.edition))
        if statuses == {"fail"} and surely_applies:
            decisive = max(found, key=room)
        elif statuses == {"pass"} and all_sides:
            decisive = min(found, key=room)
        else:
            return None
        names = _missing(rule, self.rulebook.edition, variables)
        left_out = together(target.variables[name].about for name in names)
        reason = Message("decided without {inputs}: no value changes it", inputs=left_out)
        return replace(
            decisive, reason=reason, detail=decisive.detail and decisive.detail._replace(bounded=True)
        )

    def _skipped(
        self, target: Target, rule: Rule, value: float | None, reason: Message, kind: Kind | None = None
    ) -> Check:
        self.leave_unchecked(rule.title, reason, incomplete=target.required)
        return Check(
            rule=rule.id,
            subject=self.subject,
            clause=rule.clause,
            title=rule.title,
            status="skipped",
            kind=kind or target.kind,
            sense="min" if rule.min and not rule.max else "max",
            value=value,
            limit=None,
            reason=reason,
        )

    def upper_limit(self, target: Target, variables: Variables) -> float | None:
        """The lowest `max` on a target, for a chart or a cap."""
        limits = [
            self.evaluate(rule, parsed, variables)
            for rule in self.rules(target, variables)
            if (parsed := edition_of(rule.max, self.rulebook.edition)) and _known(parsed, variables)
        ]
        return min(limits, default=None)

    def value(self, target: Target, name: str, variables: Variables) -> Line | None:
        """The code's value, as a line of working. Of several rules that apply, the last one counts."""
        for rule in reversed(self.rules(target, variables)):
            parsed = edition_of(rule.value, self.rulebook.edition)
            if parsed and _known(parsed, variables):
                self.evaluate(rule, parsed, variables)
                return Basis(target, parsed, variables).line(name, rule.title, rule.clause)
        return None

    def tolerances(self, target: Target, variables: Variables, length: float) -> dict[str, Tolerance]:
        """By scope. Of several rules that apply to one scope, the last one counts."""
        return {
            rule.tolerance.scope: Tolerance.of(rule, rule.tolerance, length, self.rulebook.units)
            for rule in self.rules(target, variables)
            if rule.tolerance
        }

    def skip(self, rule: Rule, kind: Kind, reason: Message) -> None:
        target = self.rulebook.library.targets[rule.applies_to]
        self.findings.checks.append(self._skipped(target, rule, None, reason, kind))

    def rules(self, target: Target, variables: Variables) -> list[Rule]:
        """Those that apply, or may. Any that is switched off is noted as unchecked."""
        applying = []
        for rule in self.pack.rules_on(target):
            if self._may_apply(rule, variables):
                applying.append(rule)
            else:
                self.findings.not_applying.add((rule.id, self.subject))
        enabled = [rule for rule in applying if rule.enabled]
        if target.form == "value" and (own := [rule for rule in enabled if rule.origin != GENERAL]):
            # The code's or the office's value replaces the general one, and any that is switched off.
            applying = enabled = own
        for rule in applying:
            if not rule.enabled:
                self.leave_unchecked(rule.title, RULE_OFF, incomplete=target.required)
        self.findings.rules.update(dict.fromkeys(enabled))
        return enabled

    def has_rule(self, target: Target, variables: Variables) -> bool:
        """Whether a rule applies, even one that is switched off."""
        return any(self._may_apply(rule, variables) for rule in self.pack.rules_on(target))

    def _may_apply(self, rule: Rule, variables: Variables) -> bool:
        """A condition that needs a missing input does not rule it out."""
        if rule.when is None or not _known(rule.when, variables):
            return True
        return bool(self.evaluate(rule, rule.when, variables))

    def evaluate(self, rule: Rule, parsed: Formula, variables: Variables) -> float:
        """One of the rule's formulas. It is refused if it has no value."""
        try:
            return parsed({name: variables[name] or 0.0 for name in parsed.names})
        except FormulaError as error:
            raise self.refuse(
                (), f"in rule {rule.id} of {self.pack.name}, {error.what}", error.remedy
            ) from None


def _known(parsed: Formula, variables: Variables) -> bool:
    return all(variables.get(name) is not None for name in parsed.names)


def _sides(rule: Rule, edition: System) -> list[tuple[Sense, Formula]]:
    limits: tuple[tuple[Sense, Mapping[str, Formula]], ...] = (("max", rule.max), ("min", rule.min))
    return [(sense, parsed) for sense, editions in limits if (parsed := edition_of(editions, edition))]


def _missing(rule: Rule, edition: System, variables: Variables) -> list[str]:
    formulas = (rule.when, *(parsed for _, parsed in _sides(rule, edition)))
    return [name for parsed in formulas if parsed for name in parsed.names if variables.get(name) is None]
