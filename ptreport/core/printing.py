"""Quantities out: SI floats as text in the package's unit system."""

import math
from typing import NamedTuple

from ptreport.core.language import decimal_mark, written
from ptreport.core.units import INCH, KINDS, Kind, System, from_si, to_si

NO_BREAK = "\u00a0"
# As wide as a digit, so that 1 5/16 is never read as 15/16.
FIGURE_SPACE = "\u2007"
ABSENT = "–"
_PLAIN = str.maketrans(
    {"\u00a0": " ", "\u202f": "", "−": "-", "–": "-", "·": ".", "²": "2", "³": "3", "⁴": "4"}
)


class Dial(NamedTuple):
    """A jack's gauge: its unit, and the `step` in that unit to which it is read."""

    unit: str
    step: float


class Printer(NamedTuple):
    """Numbers take the decimal mark of the language that is being spoken."""

    system: System

    def unit(self, kind: Kind) -> str:
        return written("unit", self._unit(kind))

    def _unit(self, kind: Kind) -> str:
        return KINDS[kind].si_unit if self.system == "SI" else KINDS[kind].us_unit

    def unit_name(self, kind: Kind) -> str:
        """For running text, where "in in" would not read."""
        unit = self._unit(kind)
        return written("unit", {"in": "inches", "ft": "feet"}.get(unit, unit))

    def decimals(self, kind: Kind) -> int:
        return KINDS[kind].si_decimals if self.system == "SI" else KINDS[kind].us_decimals

    def convert(self, value: float, kind: Kind) -> float:
        return from_si(value, self._unit(kind), kind)

    def to_si(self, number: float, kind: Kind) -> float:
        return to_si(number, self._unit(kind), kind)

    def number(self, value: float | None, kind: Kind, extra: int = 0) -> str:
        """The number alone, with the kind's decimals, for a column under a unit."""
        if value is None:
            return ABSENT
        return self.digits(self.convert(value, kind), max(0, self.decimals(kind) + extra))

    def quantity(self, value: float | None, kind: Kind, extra: int = 0) -> str:
        if value is None:
            return ABSENT
        return with_unit(self.number(value, kind, extra), self.unit(kind))

    def given(self, value: float | None, kind: Kind) -> str:
        """An input: as it was typed, or to four digits if it was typed in other units."""
        if value is None:
            return ABSENT
        number = self.convert(value, kind)
        as_typed = math.isclose(number, float(f"{number:.6g}"), rel_tol=1e-12)
        decimals = decimals_for(number, 6 if as_typed else 4)
        return with_unit(self.trimmed(number, decimals), self.unit(kind))

    def digits(self, number: float, decimals: int, toward: int = 0) -> str:
        """`toward` 1 rounds up and -1 down."""
        number += toward * 0.499999 / 10**decimals
        # The nudge rounds a decimal half away from zero, as a pencil does.
        size = abs(number) * (1 + 1e-13)
        text = f"{size:,.{decimals}f}" if round(size, decimals) >= 1e4 else f"{size:.{decimals}f}"
        sign, mark = "−" if number < 0 and text.strip("0.") else "", decimal_mark()
        if self.system == "SI" or mark == ",":
            text = text.replace(",", "\u202f")
        return sign + text.replace(".", mark)

    def trimmed(self, number: float, decimals: int) -> str:
        text = self.digits(number, decimals)
        return text.rstrip("0").rstrip(".,") if decimals else text

    def reading(self, value: float | None, increment: float | None) -> str:
        """A tape reading that is a multiple of `increment`; fractions where that is 1/8 in or so."""
        if value is None or not increment:
            return self.number(value, "elongation")
        parts = INCH / increment
        if self.system == "US" and round(parts, 6) in (2, 4, 8, 16, 32, 64):
            return _fraction(round(value / increment), round(parts))
        decimals = _decimals_of(self.convert(increment, "elongation"))
        return self.digits(self.convert(value, "elongation"), decimals)

    def height(self, value: float | None) -> str:
        """A placing height as a rule shows it: to the millimetre, or to an eighth of an inch."""
        if value is None or self.system == "SI":
            return self.number(value, "dimension")
        return _fraction(_eighths(value), 8)

    def increment(self, increment: float) -> str:
        """The step to which a tape is read, with its unit."""
        return with_unit(self.reading(increment, increment), self.unit("elongation"))

    def gauge(self, pressure: float | None, dial: Dial, toward: int = 0) -> str:
        """A pressure as the jack's own gauge shows it. `toward` 1 rounds up and -1 down."""
        if pressure is None:
            return ABSENT
        return self.digits(on_dial(pressure, dial, toward), _decimals_of(dial.step))


class Amount(NamedTuple):
    """A quantity as a message's argument. It is printed when the message is."""

    value: float
    kind: Kind
    system: System
    extra: int = 0

    def __str__(self) -> str:
        return Printer(self.system).quantity(self.value, self.kind, self.extra)


class Digits(NamedTuple):
    """A plain number as a message's argument. It is printed when the message is."""

    number: float
    decimals: int

    def __str__(self) -> str:
        return f"{self.number:.{self.decimals}f}".replace(".", decimal_mark())


def on_dial(pressure: float, dial: Dial, toward: int = 0) -> float:
    """The nearest reading of the dial, in its unit. `toward` 1 rounds up and -1 down."""
    steps = from_si(pressure, dial.unit, "pressure") / dial.step
    return round(math.floor(steps * (1 + 1e-13) + toward * 0.499999 + 0.5) * dial.step, 9)


def read_back(text: str) -> float:
    """The value of a number that `Printer.digits` has printed."""
    grouping = "," if decimal_mark() == "." else ""
    return float(text.replace("−", "-").replace("\u202f", "").replace(grouping, "").replace(",", "."))


def _decimals_of(step: float) -> int:
    return len(f"{step:.4f}".rstrip("0").partition(".")[2])


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number}{NO_BREAK}{unit}"


def decimals_for(number: float, significant: int) -> int:
    """Decimals that show this many significant digits; rounding noise counts as zero."""
    if abs(number) < 1e-9:
        return 0
    return max(0, significant - 1 - math.floor(math.log10(abs(number))))


def feet_and_inches(length: float) -> str:
    """To an eighth of an inch, such as 41′-6 1/2″."""
    feet, eighths = divmod(_eighths(abs(length)), 12 * 8)
    inches = _fraction(eighths, 8)
    if 0 < eighths < 8:
        inches = f"0{FIGURE_SPACE}{inches}"
    # A hyphen at which no line breaks.
    return f"{'−' if length < 0 and feet + eighths else ''}{feet}′\u2011{inches}″"


def _eighths(length: float) -> int:
    return int(math.copysign(math.floor(8 * abs(length) / INCH + 0.5 + 1e-9), length))


def _fraction(above: int, below: int) -> str:
    """Such as 1 5/16, in lowest terms."""
    whole, rest = divmod(abs(above), below)
    shared = math.gcd(rest, below)
    parts = [str(whole) if whole else "", f"{rest // shared}/{below // shared}" if rest else ""]
    return ("−" if above < 0 else "") + (FIGURE_SPACE.join(filter(None, parts)) or "0")


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def told_apart(
    printer: Printer, value: float | None, limit: float | None, kind: Kind, *, differ: bool
) -> tuple[str, str]:
    """A value and its limit, with enough decimals that a failure does not print as a tie."""
    for extra in range(5):
        shown = printer.quantity(value, kind, extra), printer.quantity(limit, kind, extra)
        if not differ or shown[0] != shown[1]:
            break
    return shown


def plain_text(text: str) -> str:
    """For a terminal or a log, which may lack typographic characters."""
    return text.replace("m⁻¹", "/m").replace("ft⁻¹", "/ft").translate(_PLAIN)
