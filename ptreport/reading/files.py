"""The files that a project names: read once, kept inside its folders, and covered by one digest."""

import os
import posixpath
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Protocol

from ptreport.core import limits
from ptreport.core.errors import quoted


class FileError(Exception):
    def __init__(self, what: str, remedy: str) -> None:
        super().__init__(f"{what}; {remedy}")
        self.what, self.remedy = what, remedy


@dataclass(frozen=True)
class InputFile:
    """`name` is relative to the project's folder, with forward slashes."""

    name: str
    data: bytes = field(repr=False)

    @property
    def suffix(self) -> str:
        return posixpath.splitext(self.name)[1].lower()

    @property
    def sha256(self) -> str:
        return _sha256(self.data)


class Store(Protocol):
    """Where the bytes come from: a folder, a git revision, or the attachments of a PDF."""

    def read(self, name: str, within: str, limit: int) -> bytes:
        """At most `limit` + 1 bytes of a file that really lies in the folder `within`."""

    def shown(self, name: str) -> str:
        """The name as messages print it."""


@dataclass(frozen=True)
class Folder:
    path: Path

    def read(self, name: str, within: str, limit: int) -> bytes:
        # macOS and some archives store accents decomposed.
        spellings = [self.path / name, self.path / unicodedata.normalize("NFD", name)]
        target = next((path for path in spellings if path.exists()), spellings[0]).resolve()
        if not target.is_relative_to((self.path / within).resolve()):
            raise FileError(f"{quoted(name)} links to a file outside its folder", "copy the file in")
        if not target.is_file():
            raise FileNotFoundError(name)
        with target.open("rb") as file:
            return file.read(limit + 1)

    def shown(self, name: str) -> str:
        return os.path.normpath(self.path / name)


@dataclass(frozen=True)
class Memory:
    contents: Mapping[str, bytes]
    label: str = ""

    def read(self, name: str, within: str, limit: int) -> bytes:
        if name not in self.contents:
            raise FileNotFoundError(name)
        return self.contents[name]

    def shown(self, name: str) -> str:
        return self.label + name


class Files:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.folders = ["."]
        self.used: dict[str, InputFile] = {}

    def open(self, written: str, named_in: str, suffixes: tuple[str, ...]) -> InputFile:
        """A file named relative to the file `named_in`, inside the project's or an office's folder."""
        name = resolve(written, named_in, suffixes)
        for folder in self.folders:
            if _is_inside(name, folder):
                return self.read(name, folder)
        raise FileError(
            f"{quoted(written)} lies outside the project's folder and the office's, or is hidden",
            "copy the file into one of them",
        )

    def read(self, name: str, folder: str) -> InputFile:
        if name in self.used:
            return self.used[name]
        limit = limits.YAML_BYTES if name.lower().endswith((".yaml", ".yml")) else limits.FILE_BYTES
        try:
            data = self.store.read(name, folder, limit)
        except FileNotFoundError:
            shown = self.store.shown(name)
            raise FileError(f"there is no file '{shown}'", "check the name and its folder") from None
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or error
            what = f"{quoted(name)} cannot be read ({reason})"
            raise FileError(what, "close it in other programs and check its permissions") from None
        if len(data) > limit:
            raise FileError(f"{quoted(name)} is over {limit // limits.MEGABYTE} MB", "make it smaller")
        total = len(data) + sum(len(file.data) for file in self.used.values())
        if len(self.used) >= limits.FILE_COUNT or total > limits.ALL_FILES_BYTES:
            size = limits.ALL_FILES_BYTES // limits.MEGABYTE
            what = f"the project names more than {limits.FILE_COUNT} files or {size} MB"
            raise FileError(what, "split the project")
        self.used[name] = InputFile(name, data)
        return self.used[name]


def resolve(written: str, named_in: str, suffixes: tuple[str, ...]) -> str:
    # A network share such as //host/folder is absolute too, so it is never opened.
    if PureWindowsPath(written).anchor or ":" in written:
        raise FileError(f"{quoted(written)} is not a relative path", "give it from this file's folder")
    if not written.lower().endswith(suffixes):
        raise FileError(f"{quoted(written)} is the wrong kind of file", f"use {' or '.join(suffixes)}")
    return posixpath.normpath(posixpath.join(posixpath.dirname(named_in), written.replace("\\", "/")))


def digest(files: Mapping[str, InputFile]) -> str:
    """SHA-256 of the lines that `sha256sum` prints for the input files, sorted by name."""
    listing = "".join(f"{files[name].sha256}  {name}\n" for name in sorted(files))
    return _sha256(listing.encode("utf-8", "replace"))


def _is_inside(name: str, folder: str) -> bool:
    prefix = "" if folder == "." else folder + "/"
    # Parts that start with a dot are either the way out or hidden, like .git and .ssh.
    return name.startswith(prefix) and not any(
        part.startswith(".") for part in name.removeprefix(prefix).split("/")
    )


def _sha256(data: bytes) -> str:
    # Imported late: it loads OpenSSL, and `check` prints no digest.
    import hashlib

    return hashlib.sha256(data).hexdigest()
