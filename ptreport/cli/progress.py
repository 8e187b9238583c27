"""One line of progress on a terminal; nothing in a pipe or a log."""

import sys

from ptreport.core.errors import printable


class StatusLine:
    def __init__(self) -> None:
        self._width = 0

    def show(self, text: str) -> None:
        if sys.stderr.isatty():
            line = f"{printable(text)[:70]}..." if text else ""
            # Padding, not an escape code, so that an old Windows console works too.
            print(f"\r{line:<{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        self.show("")
