"""How many digits a number needs, so that rounding it by hand gives what the crew is told."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ptreport.core.printing import Dial, Printer, on_dial, read_back, with_unit
from ptreport.core.units import Kind, from_si, to_si
from ptreport.rules.tolerance import ON_THE_LIMIT

# Beyond these, the digits are only the noise of the arithmetic.
MOST_EXTRA = 9


class Unrounded(NamedTuple):
    """`rounded` gives the crew's number from this value, or from one near it."""

    value: float
    rounded: Callable[[float], object]

    def is_told_by(self, text: str, printer: Printer, kind: Kind) -> bool:
        return self.rounded(printer.to_si(read_back(text), kind)) == self.rounded(self.value)


def on_tape(value: float, increment: float, toward: int = 0) -> Unrounded:
    """`toward` 1 rounds up and -1 down."""
    if toward > 0:
        return Unrounded(value, lambda length: math.ceil(length / increment - ON_THE_LIMIT))
    half = 0.0 if toward else 0.5
    return Unrounded(value, lambda length: math.floor(length / increment + half + ON_THE_LIMIT))


def extra_digits(printer: Printer, kind: Kind, numbers: Iterable[Unrounded], least: int = 1) -> int:
    """The fewest decimals beyond the kind's own that serve all of these."""
    numbers = list(numbers)
    for extra in range(least, MOST_EXTRA):
        if all(n.is_told_by(printer.number(n.value, kind, extra), printer, kind) for n in numbers):
            return extra
    return MOST_EXTRA


def unrounded_on_dial(printer: Printer, pressure: float, dial: Dial) -> str:
    """In the dial's unit, to at least two decimals."""
    for decimals in range(2, MOST_EXTRA):
        text = printer.digits(from_si(pressure, dial.unit, "pressure"), decimals)
        if on_dial(to_si(read_back(text), dial.unit, "pressure"), dial) == on_dial(pressure, dial):
            break
    return with_unit(text, dial.unit)
