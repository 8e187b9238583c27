"""Everything that a project gives, and its plain form in JSON."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from ptreport.core.errors import KeyPath, Problem
from ptreport.core.formula import FormulaError, Line
from ptreport.core.keys import Key
from ptreport.core.language import ENGLISH, speaking
from ptreport.core.units import Kind, kind_named
from ptreport.pipeline.graph import Published, no_finite_result
from ptreport.pipeline.plain import as_json, plain
from ptreport.pipeline.project import Project
from ptreport.reading.schema import Default, load_schema, schema_at
from ptreport.reading.sections import Section
from ptreport.rules.check import Check
from ptreport.rules.model import Pack, Rule
from ptreport.rules.summary import limit_lines
from ptreport.rules.unchecked import Unchecked
from ptreport.version import __version__

T = TypeVar("T")

FORMAT = 1
# The key in results.json of every number that the package shows beside the results.
WORKING = "working"


@dataclass(frozen=True, eq=False)
class Results:
    """`verdict`, `complete` and `to_dict` are public; the other fields are internal."""

    project: Project = field(repr=False)
    products: Mapping[Key[Any], Any] = field(repr=False)
    workings: Mapping[str, Callable[["Results"], Any]] = field(repr=False)
    as_built: frozenset[str] = field(repr=False)
    outstanding: int = field(repr=False)
    checks: tuple[Check, ...] = field(repr=False)
    unchecked: tuple[Unchecked, ...] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    defaults: tuple[Default, ...] = field(repr=False)
    rules: tuple[Rule, ...] = field(repr=False)
    constants: tuple[Line, ...] = field(repr=False)
    packs: tuple[Pack, ...] = field(repr=False)

    @property
    def verdict(self) -> str:
        return "fail" if any(check.status == "fail" for check in self.checks) else "pass"

    @property
    def complete(self) -> bool:
        """False if a check that bears on safety was skipped or switched off, or an element had none."""
        return not any(entry.required for entry in self.unchecked)

    def __getitem__(self, key: Key[T]) -> T:
        """A section of the project, or what a stage gave."""
        value: T = self.project[key] if isinstance(key, Section) else self.products.get(key, key.absent)
        return value

    @property
    def design_has_failed(self) -> bool:
        """A failed record is about work that is done, so it does not count."""
        return any(check.status == "fail" and check.section not in self.as_built for check in self.checks)

    @cached_property
    def working(self) -> Mapping[str, Any]:
        """What each element shows beside its results. It is worked out on demand: `check` needs none."""
        try:
            with speaking(ENGLISH):
                return {name: work_out(self) for name, work_out in self.workings.items()}
        except (ArithmeticError, FormulaError):
            raise self.project.source.refusal([no_finite_result(())]) from None

    @cached_property
    def limit_working(self) -> Mapping[str, tuple[Line, ...]]:
        """By element: how each limit with a formula was worked out."""
        return limit_lines(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json: plain SI, nothing rounded."""
        source = self.project.source
        content = {
            "format": FORMAT,
            "verdict": self.verdict,
            "complete": self.complete,
            "program": f"ptreport {__version__}",
            "input": {
                "main": source.main,
                "digest": source.digest,
                "files": {name: file.sha256 for name, file in sorted(source.inputs.items())},
            },
            "warnings": [{"key": w.key, "message": f"{w.what}; {w.remedy}"} for w in self.warnings],
        }
        parts = {
            "unchecked": self.unchecked,
            "checks": self.checks,
            **{key.name: product for key, product in self.products.items() if isinstance(key, Published)},
            WORKING: {"limits": self.limit_working, **self.working},
        }
        try:
            return content | {key: plain(part) for key, part in parts.items()}
        except ArithmeticError:
            raise source.refusal([no_finite_result(())]) from None

    def to_json(self, *, ascii_only: bool = False) -> str:
        """The text of results.json."""
        return as_json(self.to_dict(), ascii_only=ascii_only)


def kind_of_result(path: KeyPath) -> Kind | None:
    """The kind of the number at a path in results.json, if it is a number."""
    schema = schema_at(load_schema("results"), path) or {"type": ""}
    if "x-quantity" in schema:
        return kind_named(schema["x-quantity"])
    return "count" if "integer" in schema["type"] else "ratio" if "number" in schema["type"] else None
