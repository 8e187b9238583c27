"""From files to a validated, frozen project, with every problem reported at once."""

import posixpath
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from ptreport.core import limits
from ptreport.core.errors import InputError, KeyPath, Place, Problem, UserError, quoted, suggest
from ptreport.materials.catalogue import CATALOGUE, PROPERTIES, completed
from ptreport.pipeline.project import ELEMENTS, Project
from ptreport.reading import tree
from ptreport.reading.assemble import assemble
from ptreport.reading.files import FileError, Files, Folder, InputFile, Store
from ptreport.reading.includes import YAML, merge_includes
from ptreport.reading.scalars import Schema
from ptreport.reading.schema import Conformer
from ptreport.reading.source import Source, with_shown_file
from ptreport.reading.text import decode
from ptreport.rules.library import PACKS, Library
from ptreport.rules.model import Pack

MAIN = "project.yaml"
_BY_ID = ("strands", "ducts", "jacks", *ELEMENTS)
_READ_EARLIER = ("format", "include", "tendon_tables")


def load(path: str | PathLike[str]) -> Project:
    """Read and validate the project in a folder or a YAML file."""
    folder, main = locate(Path(path))
    name = folder.resolve().name if main == MAIN else Path(main).stem
    return load_from(Folder(folder), main, name or "project")


def locate(path: Path) -> tuple[Path, str]:
    """The project's folder, and the name of its file."""
    try:
        if (path / MAIN).is_file():
            return path, MAIN
        if path.is_file() and path.suffix.lower() in YAML:
            return path.parent, path.name
        what = (
            f"holds no {MAIN}"
            if path.is_dir()
            else "is not a YAML file"
            if path.exists()
            else "does not exist"
        )
    except OSError as error:
        what = f"cannot be read ({error.strerror})"
    raise UserError(f"{path}: {what}; name a project's folder or file, or start one with 'ptreport init'")


def load_from(store: Store, main: str, name: str, packs: Path = PACKS) -> Project:
    files = Files(store)
    problems: list[Problem] = []
    warnings: list[Problem] = []
    try:
        text = decode(files.read(main, ".").data, main, warnings)
        root = tree.parse(text, main, problems)
        warnings += tree.cut_by_comment(text, main)
        overrides = merge_includes(root, files, problems, warnings)
    except FileError as error:
        raise InputError([Problem((), error.what, error.remedy, Place(store.shown(main), 1, 1))]) from None
    except InputError as error:
        raise InputError(with_shown_file(p, files) for p in (*problems, *error.problems)) from None
    if "tendon_tables" in root:
        from ptreport.elements.tendons.spreadsheet import expand_tendon_tables

        expand_tendon_tables(root, files, problems, warnings)
    source = Source(
        name, main, files, Library(files, packs), root, tuple(warnings), overrides=tuple(overrides)
    )
    return interpret(source, problems)


def interpret(source: Source, earlier: list[Problem]) -> Project:
    """Validate the source's tree and build the model."""
    root, library = source.tree, source.library
    pack_problems: list[Problem] = []

    def open_file(written: str, path: KeyPath, schema: Schema) -> InputFile:
        return source.files.open(written, source.spot(path)[0], tuple(schema["x-suffixes"]))

    def open_code(written: str, path: KeyPath, schema: Schema) -> Pack | None:
        try:
            return library.open(written, source.spot(path)[0])
        except InputError as error:
            pack_problems.extend(error.problems)
            raise FileError(
                f"the rule pack {quoted(posixpath.basename(written))} has problems", "mend those"
            ) from None

    known = {key: dict.fromkeys(root[key]) if isinstance(root.get(key), dict) else {} for key in _BY_ID}
    known["strands"] |= dict.fromkeys(CATALOGUE)
    reading = Conformer({"file": open_file, "code": open_code}, known | {"catalogue": CATALOGUE})
    values = reading.conform(root, "project")
    problems = [*earlier, *pack_problems, *reading.problems]
    if len(reading.problems) >= limits.PROBLEMS:
        raise source.refusal(problems)
    _complete_strands(values, problems)
    source = replace(
        source,
        warnings=(*source.warnings, *library.warnings, *reading.warnings),
        defaults=tuple(reading.defaults),
    )
    project = assemble(
        Project, _sound_parts(values, reading.problems + problems) | {"source": source}, (), problems
    )
    problems += _whole_project_problems(project, root, bool(problems))
    if problems:
        raise source.refusal(problems)
    return project


def _complete_strands(values: dict[str, Any], problems: list[Problem]) -> None:
    faulty = {problem.path[:2] for problem in problems}
    strands = values["strands"] = values.get("strands") or {}
    for name, strand in strands.items():
        if ("strands", name) not in faulty:
            strands[name] = completed(strand)
            problems += [
                Problem(("strands", name, key), "is missing", "add it, or name a catalogue strand")
                for key in PROPERTIES
                if key not in strands[name]
            ]
    users = list((values.get("tendons") or {}).values())
    for bed in (values.get("beds") or {}).values():
        users += ((bed or {}).get("groups") or {}).values()
    for user in filter(None, users):
        if user.get("strand") in CATALOGUE and user["strand"] not in strands:
            strands[user["strand"]] = completed({"catalogue": user["strand"]})


def _sound_parts(values: dict[str, Any], problems: list[Problem]) -> dict[str, Any]:
    """Without the entries that have a problem, so that the others can still be examined."""
    entries = {problem.path[:2] for problem in problems}
    sections = {path[:1] for path in entries}
    sound: dict[str, Any] = dict.fromkeys(("project", "units", "code"))
    for key, value in values.items():
        if key in _BY_ID:
            sound[key] = {name: entry for name, entry in (value or {}).items() if (key, name) not in entries}
        elif key not in _READ_EARLIER and (key,) not in sections:
            sound[key] = value
    return sound


def _whole_project_problems(project: Project, root: tree.Mapping, incomplete: bool) -> list[Problem]:
    problems = []
    elements = [f"{key}.{name}" for key in ELEMENTS if isinstance(root.get(key), dict) for name in root[key]]
    if not elements and not incomplete:
        problems.append(Problem((), "there is nothing to calculate", "add tendons, beds or end_spans"))
    chapters = ["summary", "basis", "schedule", *elements]
    for index, note in enumerate(project.report.notes):
        if note.chapter not in chapters:
            what = f"there is no chapter {quoted(note.chapter)}"
            problems.append(
                Problem(("report", "notes", index, "chapter"), what, suggest(note.chapter, chapters))
            )
    for path in project.assumed:
        if tree.find_path(root, path) is None:
            remedy = tree.path_remedy(root, path)
            problems.append(Problem(("assumed", path), "names no input of this project", remedy))
    if sum(tendon.count for tendon in project.tendons.values()) > limits.TENDON_MARKS:
        problems.append(
            Problem(("tendons",), f"there are over {limits.TENDON_MARKS} tendons", "split the project")
        )
    return problems
