"""From files to a validated, frozen project, with every problem reported at once."""

import posixpath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from types import MappingProxyType
from typing import Any

from ptreport.codes.packs import pack_files
from ptreport.core import limits
from ptreport.core.errors import InputError, KeyPath, Place, Problem, UserError, quoted, suggest
from ptreport.elements.index import ELEMENTS, AllTargets, elements_with
from ptreport.materials.catalogue import CATALOGUE, PROPERTIES, completed
from ptreport.materials.model import MATERIALS
from ptreport.pipeline.project import Project
from ptreport.reading import tree
from ptreport.reading.assemble import assemble
from ptreport.reading.files import FileError, Files, Folder, InputFile, Store
from ptreport.reading.includes import YAML, merge_includes
from ptreport.reading.scalars import Schema
from ptreport.reading.schema import Conformer, load_schema
from ptreport.reading.sections import Section
from ptreport.reading.source import Source, with_shown_file
from ptreport.reading.text import decode
from ptreport.rules.library import Library
from ptreport.rules.model import Pack

MAIN = "project.yaml"
_OWN_KEYS = {*(field.name for field in fields(Project)), *(section.name for section in MATERIALS)}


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


def load_from(store: Store, main: str, name: str, release: str | None = None) -> Project:
    """With an earlier `release`, the built-in packs are those that it had."""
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
    for element in elements_with(set(root) - _OWN_KEYS):
        if element.expand:
            element.expand(root, files, problems, warnings)
    source = Source(name, main, files, root, tuple(warnings), overrides=tuple(overrides))
    return interpret(source, Library(files, pack_files(release), AllTargets(root)), problems)


def interpret(source: Source, library: Library, earlier: Sequence[Problem] = ()) -> Project:
    """Validate the source's tree and build the model. `earlier` problems are reported with its own."""
    root = source.tree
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

    known = {key: dict.fromkeys(entries) for key, entries in root.items() if isinstance(entries, dict)}
    known["strands"] = known.get("strands", {}) | dict.fromkeys(CATALOGUE)
    known["tendons"] = known.get("tendons", {}) | dict.fromkeys(_marks_of_floors(root))
    reading = Conformer({"file": open_file, "code": open_code}, known | {"catalogue": CATALOGUE})
    values = reading.conform(root, "project")
    problems = [*earlier, *pack_problems, *reading.problems]
    if len(reading.problems) >= limits.PROBLEMS:
        raise source.refusal(problems)
    _complete_strands(values, reading.referred, problems)
    _complete_strand_counts(values, problems)
    source = replace(
        source,
        warnings=(*source.warnings, *library.warnings, *reading.warnings),
        defaults=tuple(reading.defaults),
        origins={},
    )
    elements = elements_with(set(root) - _OWN_KEYS)
    sections = (*MATERIALS, *(section for element in elements for section in element.sections))
    sound = _sound_parts(values, sections, problems)
    built = {
        section.name: _assembled(section, sound.pop(section.name), problems)
        for section in sections
        if section.name in sound
    }
    project = assemble(
        Project, sound | {"source": source, "library": library, "sections": built}, (), problems
    )
    problems += (
        fault for section in sections if section.faults for fault in section.faults(project[section])
    )
    for element in elements:
        if element.complete and project[element.section] and not problems:
            project = element.complete(project, problems)
    problems += _whole_project_problems(project, root, bool(problems))
    if problems:
        raise source.refusal(problems)
    return project


def _marks_of_floors(root: tree.Mapping) -> Iterator[str]:
    """They become tendon designs, so the project may name them as such."""
    floors = root.get("floors")
    for name in floors if isinstance(floors, dict) else ():
        marks = tree.look_up(floors, (name, "marks"))
        yield from marks if isinstance(marks, dict) else ()


def _complete_strands(
    values: dict[str, Any], referred: Iterable[tuple[str, str]], problems: list[Problem]
) -> None:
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
    for section, name in referred:
        if section == "strands" and name in CATALOGUE and name not in strands:
            strands[name] = completed({"catalogue": name})


def _complete_strand_counts(values: dict[str, Any], problems: list[Problem]) -> None:
    """A design gives its own, unless a frame shares its strands out. It then has one until that is done."""
    frames = values.get("frames") or {}
    shared = {
        duct.get("tendon"): name
        for name, frame in frames.items()
        for duct in ((frame or {}).get("ducts") or {}).values()
        if duct
    }
    # A frame that cannot be read may be meant to share out any design.
    in_doubt = any(problem.path[:1] == ("frames",) for problem in problems)
    for name, tendon in (values.get("tendons") or {}).items():
        path = ("tendons", name, "strand_count")
        if tendon is None or ("strand_count" in tendon and name not in shared):
            continue
        if "strand_count" in tendon:
            what = f"cannot be given, since frame {quoted(shared[name])} shares its strands out"
            problems.append(Problem(path, what, "delete it, or else name the marks in each web"))
            continue
        problems[:] = [problem for problem in problems if problem.path != path]
        is_misspelt = any(p.path[:2] == path[:2] and "strand_count" in p.remedy for p in problems)
        if name not in shared and not in_doubt and not is_misspelt:
            problems.append(Problem(path, "is missing", "add it (Number of strands in one tendon)"))
        tendon["strand_count"] = 1


def _assembled(section: Section[Any], entries: Any, problems: list[Problem]) -> Any:
    def build(key: str | int, entry: Any) -> Any:
        return assemble(section.model, entry, (section.name, key), problems)

    if section.is_by_id:
        return MappingProxyType({name: build(name, entry) for name, entry in entries.items()})
    return tuple(build(index, entry) for index, entry in enumerate(entries))


def _sound_parts(
    values: dict[str, Any], sections: Sequence[Section[Any]], problems: list[Problem]
) -> dict[str, Any]:
    """Without the entries that have a problem, so that the others can still be examined."""
    entries = {problem.path[:2] for problem in problems}
    faulty = {path[:1] for path in entries}
    by_id = {section.name for section in sections if section.is_by_id}
    sound: dict[str, Any] = dict.fromkeys(load_schema("project")["required"])
    for key, value in values.items():
        if key in by_id:
            sound[key] = {name: entry for name, entry in (value or {}).items() if (key, name) not in entries}
        elif (key,) not in faulty:
            sound[key] = value
    return sound


def _whole_project_problems(project: Project, root: tree.Mapping, incomplete: bool) -> list[Problem]:
    problems = []
    elements = [f"{key}.{name}" for key in ELEMENTS if isinstance(root.get(key), dict) for name in root[key]]
    if not elements and not incomplete:
        problems.append(
            Problem((), "there is nothing to calculate", "add tendons, floors, beds or end_spans")
        )
    chapters = ["summary", "basis", "schedule", *elements]
    # A frame may have split a design in two, and a floor's marks are designs too.
    chapters += (f"tendons.{name}" for name in project.sections.get("tendons", ()))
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
    return problems if incomplete else [*problems, *project.printing_faults()]
