"""A second process that makes the stressing sheets and the seal while the first lays out the package.

It is a plain subprocess: `multiprocessing` would run a calling script again on Windows.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import Any

from ptreport.errors import UserError

_WARM_UP = ("weasyprint", "openpyxl")


class Worker:
    """Runs "module:function" jobs in order. If the process fails, a job runs in this one instead."""

    def __init__(self, *, start: bool = True) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._answers: list[tuple[bool, Any] | None] = []
        self._submitted = 0
        if start and (os.cpu_count() or 1) > 1:
            with suppress(OSError):
                # -P keeps the working folder off the import path: a project must not supply code.
                command = [sys.executable, "-P", "-m", __name__]
                self._process = subprocess.Popen(
                    command,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                )
                threading.Thread(target=self._send, daemon=True).start()

    def submit(self, function: str, *arguments: Any) -> Callable[[], Any]:
        """Returns a function that waits for the result."""
        index, self._submitted = self._submitted, self._submitted + 1
        if self._process:
            self._outbox.put(pickle.dumps((function, arguments)))

        def result() -> Any:
            while len(self._answers) <= index:
                self._answers.append(self._receive())
            if (answer := self._answers[index]) is None:
                return _call(function, arguments)
            if not answer[0]:
                raise UserError(answer[1])
            return answer[1]

        return result

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._outbox.put(None)
            self._process.kill()
            with suppress(OSError, ValueError):
                self._process.__exit__(None, None, None)

    def _send(self) -> None:
        # From a thread, since a full pipe would hold up the layout until the worker has started.
        with suppress(OSError, ValueError):
            while (job := self._outbox.get()) and self._process and self._process.stdin:
                self._process.stdin.write(job)
                self._process.stdin.flush()

    def _receive(self) -> tuple[bool, Any] | None:
        if self._process and self._process.stdout:
            with suppress(EOFError, OSError, pickle.UnpicklingError):
                answer: tuple[bool, Any] = pickle.load(self._process.stdout)
                return answer
        return None


def _call(function: str, arguments: tuple[Any, ...]) -> Any:
    module, _, name = function.partition(":")
    return getattr(import_module(module), name)(*arguments)


def _serve() -> None:
    gc.disable()
    channel, sys.stdout = sys.stdout.buffer, sys.stderr
    for module in _WARM_UP:
        with suppress(OSError):
            import_module(module)
    with suppress(EOFError):
        while True:
            try:
                answer = (True, _call(*pickle.load(sys.stdin.buffer)))
            except UserError as error:
                answer = (False, str(error))
            pickle.dump(answer, channel)
            channel.flush()


if __name__ == "__main__":
    _serve()
