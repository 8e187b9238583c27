"""What each input file is, in words."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.errors import KeyPath
from ptreport.core.words import say
from ptreport.labels.paths import input_label
from ptreport.pipeline.project import Project
from ptreport.reading.files import FileError, resolve
from ptreport.reading.includes import YAML
from ptreport.reading.scalars import Schema
from ptreport.reading.schema import load_schema


def file_roles(project: Project) -> dict[str, str]:
    """By each file's name among the inputs, the project file first."""
    source = project.source
    roles = {source.main: say("Project file")}
    for path, written in _named_files(source.tree, load_schema("project"), ()):
        try:
            name = resolve(written.strip(), source.spot(path)[0], ("",))
        except FileError:
            continue
        if name in source.inputs and name not in roles:
            roles[name] = _role(project, path)
    # A pack may extend another, and a spreadsheet of tendons may name tables of points.
    for name in sorted(source.inputs.keys() - roles.keys()):
        roles[name] = (
            say("Design rules of the office") if name.lower().endswith(YAML) else say("Table of input")
        )
    return roles


def _role(project: Project, path: KeyPath) -> str:
    if path[0] == "include":
        return say("Office file")
    if path[0] == "floors" and path[2] == "schedule":
        return say("{floor}: table of marks", floor=project.called(f"floors.{path[1]}"))
    return input_label(project, path).whole


def _named_files(node: Any, schema: Schema, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(node, dict):
        for key, inner in node.items():
            below = schema.get("properties", {}).get(key) or schema.get("additionalProperties") or {}
            yield from _named_files(inner, below, (*path, key))
    elif isinstance(node, list):
        for index, inner in enumerate(node):
            yield from _named_files(inner, schema.get("items", {}), (*path, index))
    elif isinstance(node, str) and "x-short" in schema:
        yield from _named_files({schema["x-short"]: node}, schema, path)
    elif isinstance(node, str) and (
        schema.get("items", schema).get("x-open") == "file" or path[0] == "include"
    ):
        yield path, node
