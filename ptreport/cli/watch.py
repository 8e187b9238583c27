"""Build again whenever one of a project's files is saved."""

import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from ptreport.app.load import locate
from ptreport.core.errors import InputError, UserError
from ptreport.pipeline.results import Results

POLL_SECONDS = 0.3


def watch(project: Path, build: Callable[[], Results]) -> int:
    folder, main = locate(project)
    watched = {folder / main}
    try:
        while True:
            before = _stamps(watched)
            try:
                watched |= {folder / name for name in build().project.source.inputs}
            except UserError as error:
                print(error, file=sys.stderr)
                problems = error.problems if isinstance(error, InputError) else ()
                # The fault may be a file that is missing, and its coming changes the folder.
                watched |= {folder, *(Path(problem.place.file) for problem in problems if problem.place)}
            else:
                watched.discard(folder)
            print("Watching for changes; Ctrl+C stops.", file=sys.stderr, flush=True)
            # A save during the build counts too.
            built = {path: before.get(path, stamp) for path, stamp in _stamps(watched).items()}
            while _stamps(watched) == built:
                time.sleep(POLL_SECONDS)
            time.sleep(POLL_SECONDS / 3)  # let the editor finish writing
    except KeyboardInterrupt:
        return 0


def _stamps(paths: Iterable[Path]) -> dict[Path, tuple[int, int] | None]:
    stamps: dict[Path, tuple[int, int] | None] = {}
    for path in paths:
        try:
            stamps[path] = path.stat().st_mtime_ns, path.stat().st_size
        except OSError:
            stamps[path] = None
    return stamps
