"""Read a crew's numbers from a revision's results.json. Another version may have issued it, so any part may
be missing.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ptreport.app.revisions.differences import is_number
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.printing import Printer, feet_and_inches, with_unit
from ptreport.core.units import Kind
from ptreport.core.words import Message, say
from ptreport.document.readings import dial_text
from ptreport.materials.model import JACKS
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import WORKING
from ptreport.reading.tree import look_up


class Alike(NamedTuple):
    """Numbers of one `topic` that change in the same way share a line, whose `label` has all their names.

    `of_all` takes its place where these are all of a floor's marks.
    """

    topic: object
    name: str
    label: Callable[[Sequence[str]], str]
    of_all: str | None = None


class CrewNumber(NamedTuple):
    """One of a long `series` is listed only if few of them change. `value` tells which changes most.

    That of a floor's `mark` is left out where the mark is new, or gone.
    """

    label: str
    text: str | None
    series: Message | None = None
    value: float = 0.0
    alike: Alike | None = None
    mark: str | None = None


class RevisionReader(NamedTuple):
    """Without `has_cards`, a bed's targets are its unrounded results: version 1.0.0 kept no others."""

    revision: Snapshot
    in_feet_and_inches: bool
    has_cards: bool

    @property
    def project(self) -> Project:
        return self.revision.project

    @property
    def printer(self) -> Printer:
        return Printer(self.project.units)

    def working(self, *path: str | int) -> Any:
        return look_up(self.revision.results, (WORKING, *path))

    def quantity(self, node: Any, key: str, kind: Kind) -> str | None:
        value = number(node, key)
        return None if value is None else self.printer.quantity(value, kind)

    def length(self, length: float | None) -> str | None:
        if length is None:
            return None
        return feet_and_inches(length) if self.in_feet_and_inches else self.printer.quantity(length, "length")

    def height(self, height: float | None) -> str | None:
        return (
            None if height is None else with_unit(self.printer.height(height), self.printer.unit("dimension"))
        )

    def pressure(self, jack: object, pressure: float | None) -> str | None:
        known = self.project[JACKS].get(str(jack))
        if known is None or pressure is None:
            return None
        return dial_text(self.printer, pressure, known.dial(self.printer.system))

    def tape(self, band: Any) -> str | None:
        """An elongation with its limits. One that is off its `increment` keeps its decimals."""
        values, increment = (
            [number(band, key) for key in ("target", "low", "high")],
            number(band, "increment"),
        )
        if values[0] is None:
            return None
        if (
            not increment
            or increment < 1e-9
            or any(abs(math.remainder(v or 0, increment)) > 1e-9 for v in values)
        ):
            increment = None
        texts = [self.printer.reading(value, increment) for value in values]
        return with_limits(texts, self.printer.unit("elongation"), has_limits=values[1] is not None)


def placed(place: str, what: Message, text: str | None) -> CrewNumber:
    return CrewNumber(say("{place}: {what}", place=place, what=what), text)


def with_limits(texts: Sequence[str], unit: str, *, has_limits: bool) -> str:
    target, low, high = texts
    if not has_limits:
        return with_unit(target, unit)
    return say("{target} ({low} to {high})", target=with_unit(target, unit), low=low, high=high)


def number(node: Any, *path: str | int) -> float | None:
    found = look_up(node, path)
    return found if is_number(found) else None


def entries(node: Any, key: str) -> list[tuple[Any, Any]]:
    """Those of a list or a mapping, each with its position or id."""
    found = look_up(node, (key,))
    if isinstance(found, dict):
        return list(found.items())
    return list(enumerate(found)) if isinstance(found, list) else []
