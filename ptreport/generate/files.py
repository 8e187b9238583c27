"""Write the files that are generated: `make generate`. A test fails if they are stale."""

import json
from pathlib import Path

from ptreport.core.resources import CATALOGUE_TEMPLATE, SCHEMAS
from ptreport.generate.american import american
from ptreport.generate.catalogue import as_text, catalogue_template
from ptreport.generate.input_schemas import as_stored, pack_schema, project_schema
from ptreport.generate.reference_pages import project_reference, rule_reference
from ptreport.generate.results_schema import results_schema

ROOT = SCHEMAS.parent


def write_all() -> None:
    """The schemas come first, since the built-in packs are read against theirs."""
    for files in (_schemas, _pages):
        for path, text in files().items():
            path.write_text(text, encoding="utf-8", newline="\n")


def generated() -> dict[Path, str]:
    return _schemas() | _pages()


def _schemas() -> dict[Path, str]:
    schemas = {
        "project": as_stored(project_schema()),
        "rules": as_stored(pack_schema()),
        "results": results_schema(),
    }
    return {
        SCHEMAS / f"{name}.schema.json": json.dumps(schema, indent=1) + "\n"
        for name, schema in schemas.items()
    }


def _pages() -> dict[Path, str]:
    template = catalogue_template()
    return {
        CATALOGUE_TEMPLATE: as_text(template),
        CATALOGUE_TEMPLATE.with_name("en-US.po"): as_text(american(template)),
        ROOT / "docs" / "project-file.md": project_reference(project_schema()),
        ROOT / "docs" / "rule-reference.md": rule_reference(pack_schema()),
    }
