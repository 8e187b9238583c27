"""Reading and layout make millions of objects and free few, so collecting during them only costs time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused_collector() -> Iterator[None]:
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            # Otherwise the next allocation would start a pass over everything made meanwhile.
            gc.freeze()
            gc.unfreeze()
            gc.enable()
