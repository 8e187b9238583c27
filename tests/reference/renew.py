"""Renew the examples' reference results: `make reference`. They guard against change, and prove nothing."""

import json
from pathlib import Path
from typing import Any

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from ptreport.pipeline.plain import as_json

FOLDER = EXAMPLES.parent / "tests" / "reference"


def reference_file(example: str) -> Path:
    return FOLDER / f"{example}.json"


def comparable(results_json: str) -> dict[str, Any]:
    """Without what changes with a comment in the input, with the version, or with the package's layout."""
    results = json.loads(results_json)
    return {key: part for key, part in results.items() if key not in ("program", "input", "working")}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name in examples():
        text = as_json(comparable(calculate(load(EXAMPLES / name)).to_json()))
        reference_file(name).write_text(text, encoding="utf-8", newline="\n")
