"""The elements' plans as DXF files, and what becomes of those that an earlier build wrote.

A file starts with a comment that holds digests of the project's name and of the rest of the file. A CAD
program drops comments when it saves, so a drafter's work is told from a plan as it was built, and is kept.
"""

import hashlib
import os
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from ptreport.document.cad import distinct_names
from ptreport.elements.index import elements_of
from ptreport.pipeline.results import Results

_STAMP = re.compile(rb"999\nptreport plan (\w+) \w+\n")


def plan_files(results: Results, folder: Path, warning: str | None) -> dict[Path, bytes]:
    """Beside a plan that has been edited, the new one takes a number."""
    project, files = results.project.source.name, {}
    drawers = filter(None, (element.presentation().plans for element in elements_of(results.project)))
    plans = [plan for draw in drawers for plan in draw(results, warning).items()]
    for part, (_, content) in zip(distinct_names(name for name, _ in plans), plans, strict=True):
        path, number = folder / f"{project}-{part}-plan.dxf", 1
        while path.exists() and not _is_as_built(project, _content(path)):
            number += 1
            path = folder / f"{project}-{part}-plan-{number}.dxf"
        files[path] = _stamped(project, content)
    return files


def clear_earlier_plans(project: str, folder: Path, written: Collection[Path]) -> Iterator[str]:
    """Remove the project's other plans, which would pass for current ones. Yields remarks."""
    named = re.compile(rf"{re.escape(project)}-.+-plan(-\d+)?\.dxf")
    for path in sorted(path for path in folder.glob("*.dxf") if named.fullmatch(path.name)):
        # Some systems take names that differ in case for one.
        if not path.is_file() or any(map(path.samefile, written)):
            continue
        content = _content(path)
        if _is_as_built(project, content):
            yield _removed(path)
        elif not (stamp := _STAMP.match(content)) or stamp[1] == _digest(os.fsencode(project)):
            yield f"Kept {path}, which has been edited; it is not the plan of this build"


def _removed(path: Path) -> str:
    try:
        path.unlink()
    except OSError as error:
        return f"{path} is the plan of an earlier build, and cannot be removed ({error.strerror}); delete it"
    return f"Removed {path}, the plan of an earlier build"


def _content(path: Path) -> bytes:
    """A file that cannot be read may be open in a CAD program, and counts as edited."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest()[:24].encode()


def _stamped(project: str, content: bytes) -> bytes:
    return b"999\nptreport plan %s %s\n%s" % (_digest(os.fsencode(project)), _digest(content), content)


def _is_as_built(project: str, content: bytes) -> bool:
    stamp = _STAMP.match(content)
    return stamp is not None and content == _stamped(project, content[stamp.end() :])
