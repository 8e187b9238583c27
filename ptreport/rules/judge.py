"""Apply a pack's rules to one element, and keep everything that the package must say about it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ptreport.errors import InputError, KeyPath, Problem, dotted, refuse
from ptreport.formula import Formula, FormulaError, Line, Term
from ptreport.project.schema import Default
from ptreport.rules.library import BUILT_IN, built_in
from ptreport.rules.model import Pack, Rule, edition_of
from ptreport.rules.targets import TARGETS
from ptreport.rules.tolerance import ON_THE_LIMIT, Tolerance

# None stands for an input that the project does not give.
Variables = Mapping[str, float | None]


class Basis(NamedTuple):
    """What a limit was worked out from, so that the package can show it."""

    target: str
    formula: Formula
    variables: Variables

    def line(self, name: str, label: str, reference: str) -> Line:
        target = TARGETS[self.target]
        terms = {
            used: Term(self.variables[used] or 0.0, target.variables[used].kind)
            for used in self.formula.names
        }
        value = self.formula({used: term.value for used, term in terms.items()})
        return Line(label, name, self.formula, terms, value, target.kind, reference)


@dataclass(frozen=True)
class Check:
    """`sense` is `max` or `min`: the side on which `limit` lies. `kind` gives their unit."""

    rule: str
    subject: str
    clause: str
    title: str
    status: str
    kind: str
    sense: str
    value: float | None
    limit: float | None
    where: str | None = None
    utilisation: float | None = None
    reason: str | None = None
    detail: Basis | None = None


@dataclass
class Findings:
    checks: list[Check] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)
    rules: dict[Rule, None] = field(default_factory=dict)
    packs: dict[Pack, None] = field(default_factory=dict)


class Rulebook(NamedTuple):
    """The project's pack, the edition of its formulas, and the units in which the site reads."""

    pack: Pack
    edition: str
    units: str


class Judge:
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

    def require_cover(self, element: str) -> None:
        if element not in self.pack.covers:
            packs = " or ".join(name for name in BUILT_IN if element in built_in(name).covers)
            what = f"no rule of {self.pack.name} covers this {element.replace('_', ' ')}"
            raise self.refuse(("code",), what, f"give it its own code: {packs}")

    def refuse(self, key: KeyPath, what: str, remedy: str) -> InputError:
        return refuse((*self.path, *key), what, remedy)

    def warn(self, key: KeyPath, what: str, remedy: str) -> None:
        self.findings.warnings.append(Problem((*self.path, *key), what, remedy))

    def default(self, key: KeyPath, text: str) -> None:
        self.findings.defaults.append(Default((*self.path, *key), text))

    def check(
        self,
        target: str,
        value: float | None,
        variables: Variables,
        where: str | None = None,
        *,
        lacks: str = "",
        part: str = "",
    ) -> list[Check]:
        """One check for each rule on `target`. Without a `value` they are skipped for what it `lacks`."""
        checks = []
        subject, kind = self.subject + part, TARGETS[target].kind
        for rule in self.rules(target, variables):
            sides = [
                (sense, parsed)
                for sense, editions in (("max", rule.max), ("min", rule.min))
                if (parsed := edition_of(editions, self.rulebook.edition))
            ]
            needed = [
                name for parsed in (rule.when, *(p for _, p in sides)) if parsed for name in parsed.names
            ]
            missing = [TARGETS[target].variables[n].about for n in needed if variables.get(n) is None]
            if missing or value is None:
                reason = (
                    f"needs {' and '.join(dict.fromkeys(filter(None, [*missing, lacks * (value is None)])))}"
                )
                checks.append(
                    Check(
                        rule.id,
                        subject,
                        rule.clause,
                        rule.title,
                        "skipped",
                        kind,
                        sides[0][0],
                        value,
                        None,
                        where,
                        None,
                        reason,
                    )
                )
                continue
            by_side = [
                compare(
                    rule,
                    subject,
                    kind,
                    sense,
                    value,
                    self._evaluate(rule, parsed, variables),
                    where,
                    Basis(target, parsed, variables),
                )
                for sense, parsed in sides
            ]
            checks.append(max(by_side, key=lambda check: (check.status == "fail", check.utilisation or 0.0)))
        self.findings.checks += checks
        return checks

    def upper_limit(self, target: str, variables: Variables) -> float | None:
        """The lowest `max` on a target, for a chart or a cap."""
        limits = [
            self._evaluate(rule, parsed, variables)
            for rule in self.rules(target, variables)
            if (parsed := edition_of(rule.max, self.rulebook.edition))
            and all(variables.get(name) is not None for name in parsed.names)
        ]
        return min(limits, default=None)

    def value(self, target: str, name: str, variables: Variables) -> Line | None:
        """The code's value, as a line of working. Of several rules that apply, the last one counts."""
        for rule in reversed(self.rules(target, variables)):
            parsed = edition_of(rule.value, self.rulebook.edition)
            if parsed and all(variables.get(used) is not None for used in parsed.names):
                self._evaluate(rule, parsed, variables)
                return Basis(target, parsed, variables).line(name, rule.title, rule.clause)
        return None

    def tolerances(self, target: str, variables: Variables, length: float) -> dict[str, Tolerance]:
        """By scope. Of several rules that apply to one scope, the last one counts."""
        return {
            rule.tolerance.scope: Tolerance.of(rule, rule.tolerance, length, self.rulebook.units)
            for rule in self.rules(target, variables)
            if rule.tolerance
        }

    def check_band(
        self, tolerance: Tolerance, measured: float, target: float, where: str | None, part: str = ""
    ) -> Check:
        """Judge the size of the deviation, so that both signs are treated alike."""
        deviation, limit = abs(measured / target - 1), tolerance.half_width(target) / abs(target)
        check = compare(tolerance.rule, self.subject + part, "percent", "max", deviation, limit, where)
        self.findings.checks.append(check)
        return check

    def skip(self, rule: Rule, kind: str, reason: str) -> None:
        self.findings.checks.append(
            Check(
                rule.id,
                self.subject,
                rule.clause,
                rule.title,
                "skipped",
                kind,
                "max",
                None,
                None,
                reason=reason,
            )
        )

    def rules(self, target: str, variables: Variables) -> list[Rule]:
        rules = list(self._applying(target, variables))
        self.findings.rules.update(dict.fromkeys(rules))
        return rules

    def _applying(self, target: str, variables: Variables) -> Iterator[Rule]:
        for rule in self.pack.by_target.get(target, ()):
            when = rule.when
            undecided = when is None or any(variables.get(name) is None for name in when.names)
            if undecided or (when and self._evaluate(rule, when, variables)):
                yield rule

    def _evaluate(self, rule: Rule, parsed: Formula, variables: Variables) -> float:
        try:
            return parsed({name: variables[name] or 0.0 for name in parsed.names})
        except FormulaError as error:
            raise self.refuse(
                (), f"in rule {rule.id} of {self.pack.name}, {error.what}", error.remedy
            ) from None


def compare(
    rule: Rule,
    subject: str,
    kind: str,
    sense: str,
    value: float,
    limit: float,
    where: str | None,
    basis: Basis | None = None,
) -> Check:
    # Against a limit of zero, the floor is a nanometre, or a millipascal for stresses.
    floor = 1e-3 if kind.endswith("stress") else 1e-9 * (not limit)
    passes = _margin(sense, value, limit) >= -max(ON_THE_LIMIT * abs(limit), floor)
    demand, capacity = (value, limit) if sense == "max" else (limit, value)
    utilisation = max(demand, 0.0) / capacity if capacity > 0 and limit > 0 else None
    status = "pass" if passes else "fail"
    return Check(
        rule.id,
        subject,
        rule.clause,
        rule.title,
        status,
        kind,
        sense,
        value,
        limit,
        where,
        utilisation,
        None,
        basis,
    )


def _margin(sense: str, value: float, limit: float) -> float:
    return limit - value if sense == "max" else value - limit
