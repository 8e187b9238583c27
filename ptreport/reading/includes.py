"""Office files: one file of house style and equipment that many projects include."""

import posixpath

from ptreport.core.errors import KeyPath, Place, Problem, suggest
from ptreport.reading import tree
from ptreport.reading.choices import as_declared, language_tag
from ptreport.reading.files import FileError, Files, resolve
from ptreport.reading.schema import load_schema, scalars_of
from ptreport.reading.text import decode

OFFICE_KEYS = (
    "format",
    "office",
    "units",
    "language",
    "code",
    "code_units",
    "report",
    "strands",
    "ducts",
    "jacks",
)
# The lists under `report` to which a project adds, where it otherwise overrides.
_JOINED = ("notes", "appendices")
YAML = (".yaml", ".yml")


def merge_includes(
    root: tree.Mapping, files: Files, problems: list[Problem], warnings: list[Problem]
) -> list[KeyPath]:
    """Add what the included files give to `root`. Returns the paths that a later file overrides."""
    _respell_choices(root)
    named = root.get("include")
    names = named[:10] if isinstance(named, list) else [named]
    overrides: list[KeyPath] = []
    for index, written in reversed(list(enumerate(names))):
        if not isinstance(written, str):
            continue
        try:
            name = resolve(written.strip(), root.spots["include"][0], YAML)
            folder = posixpath.dirname(name) or "."
            office = tree.parse(decode(files.read(name, folder).data, name, warnings), name, problems)
        except FileError as error:
            problems.append(
                Problem(("include", index) if len(names) > 1 else ("include",), error.what, error.remedy)
            )
            continue
        _respell_choices(office)
        strangers = [key for key in office if key not in OFFICE_KEYS]
        for key in strangers:
            place = Place(*office.spots[key])
            problems.append(
                Problem((key,), "does not belong in an office file", suggest(key, OFFICE_KEYS), place)
            )
        if office.get("format", "1") != "1":
            problems.append(
                Problem(
                    ("format",),
                    "this version reads format 1",
                    "upgrade ptreport",
                    Place(*office.spots["format"]),
                )
            )
        if not strangers:
            files.folders.append(folder)
        for key in office:
            if key not in (*strangers, "format"):
                overrides += _merge(root, office, key)
    return overrides


def _respell_choices(root: tree.Mapping) -> None:
    """In the parts that are compared or read before the schema sees them, so that si is no override of SI."""
    early = {key: root[key] for key in (*OFFICE_KEYS, "tendon_tables") if key in root}
    for path, text, schema in list(scalars_of(early, load_schema("project"))):
        if path == ("language",):
            root["language"] = language_tag(text)
        elif choices := schema.get("enum") or schema.get("examples"):
            tree.look_up(root, path[:-1])[path[-1]] = as_declared(text, choices)


def _merge(root: tree.Mapping, office: tree.Mapping, key: str) -> list[KeyPath]:
    if key not in root:
        root.put(key, office[key], office.spots[key])
        return []
    own, shared = root[key], office[key]
    if not isinstance(own, tree.Mapping) or not isinstance(shared, tree.Mapping):
        return [(key,)] if own != shared else []
    root[key] = merged = shared.clone()
    for name in own:
        merged.put(name, own[name], own.spots[name])
    joined = _JOINED if key == "report" else ()
    for name in joined:
        if all(isinstance(part.get(name), tree.Sequence) for part in (own, shared)):
            merged[name] = items = shared[name].clone()
            for item, spot in zip(own[name], own[name].spots, strict=True):
                items.add(item, spot)
    return [
        (key, name) for name in own if name in shared and own[name] != shared[name] and name not in joined
    ]
