"""Read the published cases in `projects/verification` and calculate them.

A case names an example project, `changes` to its inputs, and printed `values`. A value names a
`result` by dotted path, or has a `formula` over the results that `of` names. An erratum is a
printed value that the program must not reproduce: `should_be` is what it must give instead.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from ptreport.app.calculate import calculate
from ptreport.app.load import interpret, load
from ptreport.core.formula import formula
from ptreport.core.resources import EXAMPLES, VERIFICATION
from ptreport.core.units import parse_unit, split_quantity
from ptreport.pipeline.project import Project
from ptreport.reading import tree


@dataclass(frozen=True)
class Comparison:
    """Numbers are in `unit`, the one that the source prints."""

    case: str
    what: str
    unit: str
    printed: str
    expected: float
    decimals: int
    ours: float
    within: float
    because: str
    finding: str | None

    @property
    def agrees(self) -> bool:
        return abs(self.ours - self.expected) <= self.within


@dataclass(frozen=True)
class PublishedCases:
    title: str
    source: str
    comparisons: tuple[Comparison, ...]
    remarks: tuple[Mapping[str, str], ...]
    examples: tuple[str, ...]


def case_files() -> list[Path]:
    return sorted(VERIFICATION.glob("*.yaml"))


def run_publication(path: Path) -> PublishedCases:
    content = yaml.safe_load(path.read_text(encoding="utf-8"))
    comparisons = (found for case in content["cases"] for found in _run_case(case, content["reasons"]))
    examples = dict.fromkeys(case["example"] for case in content["cases"])
    return PublishedCases(
        content["title"],
        content["source"],
        tuple(comparisons),
        tuple(content.get("remarks", ())),
        tuple(examples),
    )


@cache
def example(name: str) -> Project:
    return load(EXAMPLES / name)


def _run_case(case: Mapping[str, Any], reasons: Mapping[str, str]) -> Iterator[Comparison]:
    source = example(case["example"]).source
    root = source.tree.clone()
    for key in ("waivers", "assumed", "report", *case.get("without", ())):
        root.pop(key, None)
    for path, value in case.get("changes", {}).items():
        root = tree.with_value(root, tuple(path.split(".")), str(value), source.spot(()))
    results = calculate(interpret(replace(source, tree=root), example(case["example"]).library)).to_dict()

    def result(path: str) -> float:
        return float(tree.look_up(results, tuple(f"{case['under']}.{path}".split("."))))

    for value in case["values"]:
        expected = str(value.get("should_be", value["printed"]))
        number, unit = split_quantity(expected)
        names = {name: result(path) for name, path in value.get("of", {}).items()}
        ours = (formula(value["formula"])(names) if names else result(value["result"])) / parse_unit(
            unit
        ).factor
        decimals = len(expected.split()[0].partition(".")[2])
        within = value.get("within", 0.5 * 10**-decimals)
        because = reasons[value["because"]] if "within" in value else "Half a unit of the last digit."
        yield Comparison(
            case["title"],
            value["what"],
            unit,
            str(value["printed"]),
            number,
            decimals,
            ours,
            within,
            because,
            value.get("finding"),
        )
