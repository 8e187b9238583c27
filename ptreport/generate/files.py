"""Write the files that are generated: `make generate`. A test fails if they are stale."""

import json
from pathlib import Path

from ptreport.core.resources import SCHEMAS
from ptreport.generate.input_schemas import pack_schema, project_schema
from ptreport.generate.reference_pages import project_reference, rule_reference
from ptreport.generate.results_schema import results_schema

ROOT = SCHEMAS.parent


def generated() -> dict[Path, str]:
    schemas = {
        "project": project_schema(),
        "rules": pack_schema(),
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
