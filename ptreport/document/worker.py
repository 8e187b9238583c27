"""A second process that lays out the package while the first makes the stressing sheets.

It is a plain subprocess: `multiprocessing` would run a calling script again on Windows. It starts
before the project is read, so that its import of the renderer overlaps the calculation.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from ptreport.document.pdf import PdfJob, Rendered, load_weasyprint, render_pdf


class Worker:
    """Renders one job. If the process fails for any reason, the job runs here, and so shows its error."""

    def __init__(self, *, start: bool = True) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._pipes = ThreadPoolExecutor(1)
        if start and (os.cpu_count() or 1) > 1:
            with suppress(OSError):
                # -P keeps the working folder off the import path: a project must not supply code.
                command = [sys.executable, "-P", "-m", __name__]
                self._process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
                )

    def submit(self, job: PdfJob) -> Callable[[], Rendered]:
        """Returns a function that waits for the result."""
        if (process := self._process) is None:
            return lambda: render_pdf(job)
        exchange = self._pipes.submit(process.communicate, pickle.dumps(job))

        def result() -> Rendered:
            answer = exchange.result()[0]
            rendered: Rendered = render_pdf(job) if process.returncode else pickle.loads(answer)
            return rendered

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


def _serve() -> None:
    gc.disable()
    channel, sys.stdout = sys.stdout.buffer, sys.stderr
    load_weasyprint()
    channel.write(pickle.dumps(render_pdf(pickle.load(sys.stdin.buffer))))
    channel.flush()
    # Freeing the laid-out pages one by one would only keep the build waiting.
    os._exit(0)


if __name__ == "__main__":
    _serve()
