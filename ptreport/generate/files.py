"""Write the files that are generated: `make generate`. A test fails if they are stale."""

import json
from pathlib import Path

from ptreport.core.resources import SCHEMAS
from ptreport.elements.index import all_elements
from ptreport.generate.input_schemas import input_schema
from ptreport.generate.reference_pages import project_reference, rule_reference
from ptreport.generate.results_schema import results_schema
from ptreport.materials.model import MATERIALS
from ptreport.pipeline.project import Project
from ptreport.rules.model import PackFile

ROOT = SCHEMAS.parent


def generated() -> dict[Path, str]:
    sections = [*MATERIALS, *(section for element in all_elements() for section in element.sections)]
    schemas = {
        "project": input_schema(Project, "ptreport project", sections),
        "rules": input_schema(PackFile, "ptreport rule pack"),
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
