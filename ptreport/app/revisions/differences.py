"""Walk two JSON-like trees side by side."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ptreport.core.errors import KeyPath


class Difference(NamedTuple):
    """None stands for a side that has nothing there."""

    path: KeyPath
    old: Any
    new: Any


def differences(
    old: Any, new: Any, path: KeyPath = (), *, relative: float = 1e-9, absolute: float = 1e-12
) -> Iterator[Difference]:
    """A part that one side lacks is one difference, not one for each value in it."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(
                old.get(key), new.get(key), (*path, key), relative=relative, absolute=absolute
            )
    elif isinstance(old, list) and isinstance(new, list):
        for index in range(max(len(old), len(new))):
            before, after = (side[index] if index < len(side) else None for side in (old, new))
            yield from differences(before, after, (*path, index), relative=relative, absolute=absolute)
    elif is_number(old) and is_number(new):
        if not math.isclose(old, new, rel_tol=relative, abs_tol=absolute):
            yield Difference(path, old, new)
    elif old != new:
        yield Difference(path, old, new)


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e100
