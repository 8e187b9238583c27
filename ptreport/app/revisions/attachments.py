"""The files inside a package, and the project that they hold."""

import json
import posixpath
from collections.abc import Iterable, Mapping
from typing import Any

from ptreport.app.load import load_from
from ptreport.core.errors import UserError
from ptreport.pipeline.project import Project
from ptreport.reading.files import Memory
from ptreport.reading.source import Source

RESULTS = "results.json"


def attachment_names(inputs: Iterable[str]) -> dict[str, str]:
    """A viewer saves attachments into one folder, so each gets a plain name that no other has."""
    names: dict[str, str] = {}
    taken = {RESULTS}
    for path in sorted(inputs, key=lambda path: (path.count("/"), path)):
        name, number = posixpath.basename(path), 1
        while name.casefold() in taken:
            number += 1
            name = f"{number}-{posixpath.basename(path)}"
        names[path] = name
        taken.add(name.casefold())
    return names


def attachments_of(source: Source, results_json: bytes) -> dict[str, bytes]:
    return {name: source.inputs[path].data for path, name in attachment_names(source.inputs).items()} | {
        RESULTS: results_json
    }


def issued_results(attachments: Mapping[str, bytes], label: str) -> dict[str, Any]:
    """The attached results, if they name attached input files and have checks."""
    try:
        results: dict[str, Any] = json.loads(attachments[RESULTS])
        names = attachment_names(results["input"]["files"])
        if results["input"]["main"] not in names or not all(name in attachments for name in names.values()):
            raise KeyError
        if not all({"rule", "subject", "status"} <= check.keys() for check in results["checks"]):
            raise KeyError
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError):
        raise UserError(
            f"{label}: its attached input and results are missing or damaged;"
            " use a package that ptreport built"
        ) from None
    return results


def issued_project(
    attachments: Mapping[str, bytes], results: Mapping[str, Any], label: str, release: str | None = None
) -> Project:
    """The project that `issued_results` name, read from the attachments alone."""
    files = {path: attachments[name] for path, name in attachment_names(results["input"]["files"]).items()}
    return load_from(Memory(files, f"{label}/"), results["input"]["main"], "package", release)


def embedded(attachments: Mapping[str, bytes], label: str) -> tuple[Project, dict[str, Any]]:
    """The project, and the results that were issued with it."""
    results = issued_results(attachments, label)
    return issued_project(attachments, results, label), results
