"""Write the files that are generated: `make generate`. A test fails if they are stale."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ptreport.core.resources import SCHEMAS
from ptreport.elements.index import all_elements
from ptreport.generate.reference_pages import project_reference, rule_reference
from ptreport.generate.schemas import DIALECT, Node, input_schema, result_schema
from ptreport.pipeline.graph import Published
from ptreport.pipeline.results import WORKING
from ptreport.rules.judge import Check
from ptreport.rules.unchecked import Unchecked

ROOT = SCHEMAS.parent


def _published_keys() -> list[Published[Any]]:
    given = (stage.gives for element in all_elements() for stage in element.stages)
    return [key for key in given if isinstance(key, Published)]


def _published(key: Published[Any]) -> Node:
    entry = result_schema(key.result)
    if isinstance(key.absent, Mapping):
        return {"type": "object", "additionalProperties": entry}
    return {"type": "array", "items": entry}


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
        **{key.name: _published(key) for key in _published_keys()},
        WORKING: {
            "description": "Every other number that the package shows. Its layout may change.",
            "type": "object",
        },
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
