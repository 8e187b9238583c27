"""Units as people spell them, each with its size in SI and its dimension."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from ptreport.core.errors import QuantityError, quoted


class Dimension(NamedTuple):
    length: float = 0
    force: float = 0
    time: float = 0
    temperature: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))


class Unit(NamedTuple):
    factor: float
    dimension: Dimension


INCH = 0.0254
FOOT = 12 * INCH
POUND_FORCE = 4.4482216152605
PSI = POUND_FORCE / INCH**2
GRAVITY = 9.80665
HOUR = 3600.0
DAY = 24 * HOUR

_LENGTH, _FORCE = Dimension(length=1), Dimension(force=1)
_STRESS, MASS = Dimension(length=-2, force=1), Dimension(length=-1, force=1, time=2)
_SPELLINGS: dict[Dimension, dict[str, float]] = {
    _LENGTH: {"m": 1, "cm": 0.01, "mm": 1e-3, 'in inch inches "': INCH, "ft foot feet '": FOOT},
    _FORCE: {
        "N": 1, "kN": 1e3, "MN": 1e6, "lbf lb lbs": POUND_FORCE, "kip kips": 1e3 * POUND_FORCE,
        "kgf": GRAVITY, "tf tonf metric_ton": 1e3 * GRAVITY, "short_ton us_ton": 2000 * POUND_FORCE,
        "long_ton": 2240 * POUND_FORCE,
    },
    _STRESS: {
        "Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "psi": PSI, "ksi": 1e3 * PSI,
        "psf": PSI / 144, "ksf": 1e3 * PSI / 144, "kgf/cm2 kgf/cm² kg/cm2 kg/cm²": 1e4 * GRAVITY,
    },
    Dimension(length=1, force=1): {"Nm": 1, "kNm": 1e3, "MNm": 1e6},
    Dimension(length=-1, force=1): {"plf": POUND_FORCE / FOOT, "klf": 1e3 * POUND_FORCE / FOOT},
    Dimension(length=-3, force=1): {
        "pcf": POUND_FORCE / FOOT**3, "kcf": 1e3 * POUND_FORCE / FOOT**3,
    },
    MASS: {"kg": 1, "lbm": 0.45359237},
    MASS.times(_LENGTH, -3): {"kg/m³": 1},
    Dimension(angle=1): {"rad": 1, "deg degree degrees °": math.pi / 180, "gon grad": math.pi / 200},
    Dimension(temperature=1): {"degC °C": 1, "degF °F": 5 / 9},
    Dimension(time=1): {
        "h hr hour hours": HOUR, "d day days": DAY, "month months": 365.25 / 12 * DAY,
        "year years": 365.25 * DAY,
    },
    Dimension(): {"%": 0.01, "µε microstrain": 1e-6},
}  # fmt: skip
UNITS = {
    name: Unit(factor, dimension)
    for dimension, spellings in _SPELLINGS.items()
    for names, factor in spellings.items()
    for name in names.split()
}


SUPERSCRIPTS = str.maketrans("⁻¹²³⁴", "-1234")
# A word of a unit, such as kN and m in kN/m3.
WORD = re.compile(r"[^0-9^\-.*· /()]+")
_FACTOR = re.compile(rf"({WORD.pattern})\^?(-?[1-4])?(?:[-.*· ](?=[^0-9])|$)")
_IN_BRACKETS = re.compile(r"\(([^()]+)\) ?/ ?\(?([^()]+)\)?|([^()/]+)/ ?\(([^()]+)\)")
_NAMED_TON = re.compile(r"\b(metric|short|us|long)[ _-]?ton(?:ne)?[sf]?\b", re.IGNORECASE)
_FORCE_SPELT_OUT = re.compile(r"(ton(?:ne)?s?)[ -]force\b", re.IGNORECASE)
_KILOGRAMS_PER_CM2 = re.compile(r"kg[fs]? ?/ ?(?:cm\^?2|sq\.? ?cm)", re.IGNORECASE)
# No other unit differs from these by letter case alone.
_ANY_CASE = ("kg", "kgf", "tf", "tonf", "gon")
_TONS = ("t", "tn", "ton", "tons", "tonne", "tonnes")
_METRIC_LENGTHS, _US_LENGTHS = {"m", "cm", "mm"}, {"in", "inch", "inches", "ft", "foot", "feet"}


class UnknownUnitError(QuantityError):
    """A unit that holds a word which names none."""


class WhichTonError(QuantityError):
    """A ton that could be metric, short or long. They differ by up to 12 %."""


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """A product of known units with at most one division: `kN/m3`, `/ft`, `kip-ft`, `tf/(kgf/cm2)`."""
    if text in UNITS:
        return UNITS[text]
    if match := _IN_BRACKETS.fullmatch(text):
        above, below = (parse_unit(part.strip()) for part in match.groups() if part)
        return Unit(above.factor / below.factor, above.dimension.times(below.dimension, -1))
    factor, dimension = 1.0, Dimension()
    for name, power in _factors(text):
        factor *= UNITS[name].factor ** power
        dimension = dimension.times(UNITS[name].dimension, power)
    # Nothing here is a mass per area, so kg/mm2 and kg/m2 can only mean the weight.
    return (
        Unit(factor * GRAVITY, _STRESS) if dimension == MASS.times(_LENGTH, -2) else Unit(factor, dimension)
    )


def is_ton(word: str) -> bool:
    """Whether the word is a ton that does not say which."""
    return word.casefold() in _TONS


def _factors(text: str) -> list[tuple[str, int]]:
    """Each as its name in `UNITS`, with its power."""
    plain = _NAMED_TON.sub(lambda ton: f"{ton[1].lower()}_ton", text.translate(SUPERSCRIPTS))
    plain = _KILOGRAMS_PER_CM2.sub("kgf/cm2", _FORCE_SPELT_OUT.sub(r"\1", plain)).removesuffix(".")
    above, slash, below = plain.partition("/")
    if slash and not below.strip():
        raise QuantityError(f"the unit {quoted(text)} is not complete", "name a unit after the /")
    words, factors = set(WORD.findall(plain)), []
    for part, sign in ((above.strip().removeprefix("1") if slash else above, 1), (below, -1)):
        rest = part.strip()
        while rest:
            match = _FACTOR.match(rest)
            if not match or (name := _name(match[1], words, text)) not in UNITS:
                raise UnknownUnitError(
                    f"{quoted(text)} is not a known unit", "use one such as m, in, kN or ksi"
                )
            factors.append((name, sign * int(match[2] or 1)))
            rest = rest[match.end() :]
    return factors


def _name(word: str, beside: set[str], text: str) -> str:
    """A ton beside metres, as in t/m2, is the metric one. Beside feet, tonf is not."""
    folded = word.casefold()
    if is_ton(word) and beside & _METRIC_LENGTHS and not beside & _US_LENGTHS:
        return "tf"
    if is_ton(word) or (folded == "tonf" and beside & _US_LENGTHS):
        remedy = "write tf for the metric ton, short ton for the US one, or long ton"
        raise WhichTonError(f"{quoted(text)} does not say which ton is meant", remedy)
    return folded if folded in _ANY_CASE else word
