"""Everything that a project gives, and its plain form in JSON."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from datetime import date
from functools import cache, cached_property
from typing import Any

from ptreport.core.errors import KeyPath, Problem
from ptreport.core.formula import Line
from ptreport.core.units import Kind, kind_named
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.pipeline.graph import no_finite_result
from ptreport.pipeline.project import Project
from ptreport.reading.schema import Default, load_schema, schema_at
from ptreport.rules.judge import Check
from ptreport.rules.model import Pack, Rule
from ptreport.rules.unchecked import Unchecked
from ptreport.version import __version__

FORMAT = 1


@dataclass(frozen=True, eq=False)
class Results:
    """`verdict`, `complete` and `to_dict` are public; the other fields are internal."""

    project: Project = field(repr=False)
    sections: Mapping[str, Any] = field(repr=False)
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

    def section(self, key: str) -> Any:
        return self.sections.get(key, {})

    @cached_property
    def later_pulls(self) -> LaterPulls:
        structures = (*self.section("walls").values(), *self.section("members").values())
        return LaterPulls(self.section("tendons"), structures)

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
        parts = {"unchecked": self.unchecked, "checks": self.checks, **self.sections}
        try:
            return content | {key: plain(part) for key, part in parts.items()}
        except ArithmeticError:
            raise source.refusal([no_finite_result(())]) from None

    def to_json(self, *, ascii_only: bool = False) -> str:
        """One line for each element and check: short enough to diff, and written by the C encoder."""
        dump = json.JSONEncoder(ensure_ascii=ascii_only).encode

        def block(value: Any) -> str:
            if isinstance(value, list) and value:
                return "[\n" + ",\n".join(f"  {dump(item)}" for item in value) + "\n ]"
            if isinstance(value, dict) and value:
                return "{\n" + ",\n".join(f"  {dump(k)}: {dump(v)}" for k, v in value.items()) + "\n }"
            return dump(value)

        return "{\n" + ",\n".join(f" {dump(k)}: {block(v)}" for k, v in self.to_dict().items()) + "\n}\n"


def plain(value: Any) -> Any:
    """A result as JSON types. A field named `detail` serves the package alone and is left out."""
    kind: Any = type(value)
    if kind is float:
        if not math.isfinite(value):
            raise ArithmeticError
        return value + 0.0  # no negative zero
    if value is None or kind is str or kind is int or kind is bool:
        return value
    if (names := _field_names(kind)) is not None:
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {key: plain(inner) for key, inner in value.items()}
    if isinstance(value, float):
        return plain(float(value))
    return value.isoformat() if isinstance(value, date) else [plain(item) for item in value]


@cache
def _field_names(kind: type) -> tuple[str, ...] | None:
    return tuple(f.name for f in fields(kind) if f.name != "detail") if is_dataclass(kind) else None


def kind_of_result(path: KeyPath) -> Kind | None:
    """The kind of the number at a path in results.json, if it is a number."""
    schema = schema_at(load_schema("results"), path) or {"type": ""}
    if "x-quantity" in schema:
        return kind_named(schema["x-quantity"])
    return "count" if "integer" in schema["type"] else "ratio" if "number" in schema["type"] else None
