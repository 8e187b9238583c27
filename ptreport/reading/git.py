"""Read a git repository with commands that run none of its hooks, filters or helpers."""

import hashlib
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ptreport.reading.files import Folder
from ptreport.reading.source import Source


class Commit(NamedTuple):
    """`changed` lists the input files that differ from it, or that it does not hold."""

    id: str
    changed: tuple[str, ...]


def git(folder: Path, *arguments: str) -> bytes | None:
    """None if git is missing or the command fails."""
    program = shutil.which("git")
    # Windows looks in the working folder first, where a project could have put a git.exe.
    if program is None or Path(program).resolve().parent == Path.cwd().resolve():
        return None
    # With no protocol allowed, a partial clone cannot fetch what it lacks.
    environment = os.environ | {
        "GIT_ALLOW_PROTOCOL": "none",
        "GIT_NO_LAZY_FETCH": "1",
        "GIT_LITERAL_PATHSPECS": "1",
    }
    command = [program, "-C", str(folder), "-c", "core.fsmonitor=false", *arguments]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, env=environment, timeout=20, check=False
        )
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
    return None if done.returncode else done.stdout


def resolve(folder: Path, revision: str) -> str | None:
    found = (
        None
        if revision.startswith("-")
        else git(folder, "rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}")
    )
    return found.decode().strip() if found else None


def commit_of(source: Source) -> Commit | None:
    store = source.files.store
    if not isinstance(store, Folder) or not (head := resolve(store.path, "HEAD")):
        return None
    changed = []
    for name, file in source.inputs.items():
        # An office file may lie in a repository of its own, or in none.
        stored = git(store.path, "rev-parse", "--verify", "--quiet", f"{head}:./{name}") or b""
        if stored.decode().strip() not in _blob_ids(file.data, "sha1" if len(head) == 40 else "sha256"):
            changed.append(name)
    return Commit(head, tuple(changed))


def _blob_ids(data: bytes, algorithm: str) -> set[str]:
    """As saved, and with the line ends that git stores for a Windows checkout."""
    return {
        hashlib.new(algorithm, b"blob %d\0" % len(form) + form).hexdigest()
        for form in (data, data.replace(b"\r\n", b"\n"))
    }


@dataclass(frozen=True)
class GitRevision:
    """A project's files at one commit. `prefix` leads from `folder` to the project's folder."""

    folder: Path
    prefix: str
    commit: str
    label: str

    def read(self, name: str, within: str, limit: int) -> bytes:
        blob = f"{self.commit}:./{self.prefix}{name}"
        size = git(self.folder, "cat-file", "-s", blob)
        if size and int(size) > limit:
            return bytes(limit + 1)
        if size is None or (data := git(self.folder, "cat-file", "blob", blob)) is None:
            raise FileNotFoundError(name)
        return data

    def shown(self, name: str) -> str:
        return f"{self.label}:{self.prefix}{name}"
