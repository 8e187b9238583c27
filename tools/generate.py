"""Write the files that are generated: `python -m tools.generate`. A test fails if they are stale."""

import json
from collections.abc import Mapping
from pathlib import Path

from ptreport.core.resources import SCHEMAS
from ptreport.elements.beds.results import BedResult
from ptreport.elements.end_spans.stage import EndSpanResult
from ptreport.elements.friction_tests.stage import FrictionTestResult
from ptreport.elements.members.results import MemberResult
from ptreport.elements.records.results import RecordResult
from ptreport.elements.studies.stage import StudyResult
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.walls.stage import WallResult
from ptreport.rules.judge import Check
from ptreport.rules.unchecked import Unchecked
from tools.reference import project_reference, rule_reference
from tools.schemas import DIALECT, Node, input_schema, result_schema

ROOT = SCHEMAS.parent


def results_schema() -> Node:
    texts = result_schema(Mapping[str, str])
    properties = {
        "format": {"type": "integer", "const": 1},
        "verdict": {"type": "string", "enum": ["pass", "fail"]},
        "complete": result_schema(bool),
        "program": result_schema(str),
        "input": {
            "type": "object",
            "properties": {"main": result_schema(str), "digest": result_schema(str), "files": texts},
        },
        "warnings": {"type": "array", "items": texts},
        "unchecked": result_schema(tuple[Unchecked, ...]),
        "checks": result_schema(tuple[Check, ...]),
        "tendons": result_schema(Mapping[str, TendonResult]),
        "sequence": result_schema(tuple[Operation, ...]),
        "walls": result_schema(Mapping[str, WallResult]),
        "beds": result_schema(Mapping[str, BedResult]),
        "members": result_schema(Mapping[str, MemberResult]),
        "end_spans": result_schema(Mapping[str, EndSpanResult]),
        "records": result_schema(Mapping[str, RecordResult]),
        "friction_tests": result_schema(Mapping[str, FrictionTestResult]),
        "studies": result_schema(Mapping[str, StudyResult]),
    }
    about = (
        "results.json, in plain SI (m, N, Pa, rad, kg, s, degrees Celsius). x-quantity says what a number is."
    )
    return {"$schema": DIALECT, "title": "ptreport results", "description": about, "type": "object",
            "properties": properties, "required": ["format", "verdict", "checks"]}  # fmt: skip


def generated() -> dict[Path, str]:
    schemas = {
        "project": input_schema("project_file", "ptreport project"),
        "rules": input_schema("rule_pack", "ptreport rule pack"),
        "results": results_schema(),
    }
    files = {
        SCHEMAS / f"{name}.schema.json": json.dumps(schema, indent=1) + "\n"
        for name, schema in schemas.items()
    }
    return files | {
        ROOT / "docs" / "project-file.md": project_reference(schemas["project"]),
        ROOT / "docs" / "rule-reference.md": rule_reference(schemas["rules"]),
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
