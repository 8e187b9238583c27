"""One revision of a project, from a folder, a git revision or an issued PDF."""

import posixpath
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ptreport.app.calculate import calculate
from ptreport.app.load import MAIN, load, load_from, locate
from ptreport.app.revisions.attachments import embedded
from ptreport.core.errors import InputError, UserError, quoted, refuse
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.reading.files import FileError, Files, Folder
from ptreport.reading.git import GitRevision, git, resolve
from ptreport.reading.includes import YAML
from ptreport.signing.files import MAX_PDF_BYTES, read_file


@dataclass(frozen=True)
class Snapshot:
    label: str
    project: Project
    results: dict[str, Any]


def snapshot_of(results: Results, label: str) -> Snapshot:
    return Snapshot(label, results.project, results.to_dict())


def open_pair(old: str, new: str, project: Path | None) -> tuple[Snapshot, Snapshot]:
    """A bare git revision means `project`, or else the project on the other side."""
    on_disk = [Path(side) for side in (new, old) if _exists(side) and not side.lower().endswith(".pdf")]
    meant = project or next(iter(on_disk), None)
    return open_revision(old, meant), open_revision(new, meant)


def open_revision(written: str, project: Path | None) -> Snapshot:
    if not _exists(written):
        return _from_git(written, project)
    if not written.lower().endswith(".pdf"):
        return snapshot_of(calculate(load(written)), written)
    return _from_pdf(read_file(Path(written), MAX_PDF_BYTES), written)


def earlier_revision(project: Project, from_command_line: str | None) -> Snapshot:
    """What the page of changes compares with. A project may name only git, or a PDF in its folder."""
    source, store = project.source, project.source.files.store
    here = store.path / source.main if isinstance(store, Folder) else None
    if from_command_line:
        return open_revision(from_command_line, here)
    written, key = project.report.changes_since or "", ("report", "changes_since")
    try:
        if written.lower().endswith(".pdf"):
            return _from_pdf(Files(store).open(written, source.main, (".pdf",)).data, written)
        if ":" in written:
            raise FileError(f"{quoted(written)} names another project", "give the git revision alone")
        return _from_git(written, here)
    except FileError as error:
        raise refuse(key, error.what, error.remedy) from None
    except InputError as error:
        raise UserError(f"The earlier revision cannot be read:\n{error}") from None
    except UserError as error:
        what, _, remedy = str(error).partition("; ")
        raise refuse(key, what, remedy) from None


def _exists(written: str) -> bool:
    try:
        return Path(written).exists()
    except (OSError, ValueError):
        return False


def _from_pdf(pdf: bytes, label: str) -> Snapshot:
    from ptreport.signing.contents import attachments

    return Snapshot(label, *embedded(attachments(pdf, label), label))


def _from_git(written: str, project: Path | None) -> Snapshot:
    revision, colon, inside = written.partition(":")
    folder, main = locate(project) if project and not colon else (Path(), MAIN)
    commit = resolve(folder, revision)
    if commit is None:
        raise UserError(
            f"{quoted(written)} is no file, folder or git revision; check the spelling,"
            " and that the project is in git"
        )
    prefix = ""
    if colon:
        inside = posixpath.normpath(inside.replace("\\", "/") or ".")
        prefix, main = posixpath.split(inside) if inside.lower().endswith(YAML) else (inside, MAIN)
    elif project is None:
        prefix = _only_project(commit, written)
    store = GitRevision(folder, f"{prefix}/" if prefix not in ("", ".") else "", commit, revision)
    return snapshot_of(calculate(load_from(store, main, "project")), written)


def _only_project(commit: str, written: str) -> str:
    listed = (
        (git(Path(), "ls-tree", "-r", "-z", "--name-only", commit) or b"")
        .decode("utf-8", "replace")
        .split("\0")
    )
    folders = [posixpath.dirname(name) for name in listed if posixpath.basename(name) == MAIN]
    if "" in folders or len(folders) == 1:
        return "" if "" in folders else folders[0]
    raise UserError(
        f"{quoted(written)} holds {len(folders)} projects here; name one with --project,"
        f" or as {written}:FOLDER"
    )
