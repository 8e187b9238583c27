"""Other processes, which lay out the package and draw its charts while the first makes the stressing sheets.

They are plain subprocesses: `multiprocessing` would run a calling script again on Windows. They start
before the project is read, so that their imports overlap the calculation.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Literal, NamedTuple, TypeVar

from ptreport.core.errors import InputError, Problem

Job = TypeVar("Job")
Done = TypeVar("Done")


class Worker:
    """Does one job. If the process fails for any reason, the job runs here, and so shows its error."""

    def __init__(self, task: Literal["pages", "charts"], *, start: bool = True) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._pipes = ThreadPoolExecutor(1)
        if start:
            with suppress(OSError):
                # -P keeps the working folder off the import path: a project must not supply code.
                command = [sys.executable, "-P", "-m", __name__, task]
                self._process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
                )

    def submit(self, work: Callable[[Job], Done], job: Job) -> Callable[[], Done]:
        """Returns a function that waits for the result."""
        if (process := self._process) is None:
            return lambda: work(job)
        exchange = self._pipes.submit(_exchange, process, pickle.dumps((work, job)))

        def result() -> Done:
            if (answer := exchange.result()) is None:
                return work(job)
            done: Done
            done, problems = pickle.loads(answer)
            if problems:
                raise InputError(problems)
            return done

        return result

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.kill()
        self._pipes.shutdown()
        if self._process:
            with suppress(OSError, ValueError):
                self._process.__exit__(None, None, None)


class Workers(NamedTuple):
    pages: Worker
    charts: Worker


@contextmanager
def workers(*, html: bool) -> Iterator[Workers]:
    """The charts get a process even on one core, as it keeps matplotlib apart from the user's settings."""
    with Worker("pages", start=not html and (os.cpu_count() or 1) > 1) as pages, Worker("charts") as charts:
        yield Workers(pages, charts)


def _exchange(process: "subprocess.Popen[bytes]", request: bytes) -> bytes | None:
    """None if the process fails. `communicate` would wait for the busy main thread after every 4 kB."""
    assert process.stdin and process.stdout
    with suppress(OSError), process.stdin:
        process.stdin.write(request)
    answer = process.stdout.read()
    return None if process.wait() else answer


def _serve(task: str) -> None:
    gc.disable()
    channel, sys.stdout = sys.stdout.buffer, sys.stderr
    if task == "pages":
        from ptreport.document.pdf import load_weasyprint

        load_weasyprint()
    else:
        from ptreport.document.plotter import load_matplotlib

        load_matplotlib()
    work, job = pickle.load(sys.stdin.buffer)
    done, problems = None, tuple[Problem, ...]()
    try:
        done = work(job)
    except InputError as error:
        problems = error.problems
    channel.write(pickle.dumps((done, problems)))
    channel.flush()
    if task == "pages":
        # Freeing the laid-out pages one by one would only keep the build waiting.
        os._exit(0)
    # matplotlib may have a temporary folder to remove at exit, but nothing needs collecting.
    gc.freeze()


if __name__ == "__main__":
    _serve(sys.argv[1])
