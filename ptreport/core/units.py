"""Quantities in: text with a unit becomes a plain SI float (temperatures: degrees Celsius)."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from ptreport.core.errors import closest, quoted

System = Literal["SI", "US"]
# What a number means.
Kind = Literal[
    "length",
    "dimension",
    "elongation",
    "area",
    "section_area",
    "section_modulus",
    "inertia",
    "force",
    "strand_force",
    "stress",
    "modulus",
    "concrete_stress",
    "pressure",
    "area_load",
    "line_load",
    "stiffness",
    "moment",
    "unit_weight",
    "density",
    "mass",
    "mass_per_length",
    "angle",
    "degrees",
    "wobble",
    "curvature",
    "temperature",
    "temperature_change",
    "hours",
    "days",
    "percent",
    "strain",
    "ratio",
    "count",
]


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


class Measure(NamedTuple):
    """A kind's dimension, and its unit and decimals in each system."""

    noun: str
    si_unit: str
    si_decimals: int
    us_unit: str
    us_decimals: int

    @property
    def dimension(self) -> Dimension:
        return parse_unit(self.si_unit).dimension


KINDS: dict[Kind, Measure] = {
    "length": Measure("a length", "m", 3, "ft", 2),
    "dimension": Measure("a length", "mm", 0, "in", 2),
    "elongation": Measure("a length", "mm", 1, "in", 2),
    "area": Measure("an area", "mm²", 0, "in²", 3),
    "section_area": Measure("an area", "m²", 4, "in²", 1),
    "section_modulus": Measure("a section modulus", "m³", 5, "in³", 0),
    "inertia": Measure("a second moment of area", "m⁴", 5, "in⁴", 0),
    "force": Measure("a force", "kN", 1, "kip", 1),
    "strand_force": Measure("a force", "N", 0, "lbf", 0),
    "stress": Measure("a stress", "MPa", 1, "ksi", 1),
    "modulus": Measure("a stress", "MPa", 0, "ksi", 0),
    "concrete_stress": Measure("a stress", "MPa", 2, "psi", 0),
    "pressure": Measure("a pressure", "bar", 0, "psi", 0),
    "area_load": Measure("a load per area", "kPa", 2, "psf", 1),
    "line_load": Measure("a force per length", "kN/m", 2, "kip/ft", 3),
    "stiffness": Measure("a force per length", "N/mm", 2, "lbf/in", 1),
    "moment": Measure("a moment", "kN·m", 1, "kip·ft", 1),
    "unit_weight": Measure("a weight per volume", "kN/m³", 1, "pcf", 0),
    "density": Measure("a mass per volume", "kg/m³", 0, "lbm/ft³", 0),
    "mass": Measure("a mass", "kg", 0, "lbm", 0),
    "mass_per_length": Measure("a mass per length", "kg/m", 3, "lbm/ft", 3),
    "angle": Measure("an angle", "rad", 4, "rad", 4),
    "degrees": Measure("an angle", "°", 1, "°", 1),
    "wobble": Measure("a coefficient per length", "m⁻¹", 5, "ft⁻¹", 5),
    "curvature": Measure("an angle per length", "rad/m", 4, "rad/ft", 5),
    "temperature": Measure("a temperature", "°C", 1, "°F", 0),
    "temperature_change": Measure("a temperature difference", "°C", 1, "°F", 1),
    "hours": Measure("a time", "h", 0, "h", 0),
    "days": Measure("a time", "days", 0, "days", 0),
    "percent": Measure("a percentage", "%", 1, "%", 1),
    "strain": Measure("a strain", "µε", 0, "µε", 0),
    "ratio": Measure("a number", "", 3, "", 3),
    "count": Measure("a count", "", 0, "", 0),
}
STRESSES: tuple[Kind, ...] = ("stress", "concrete_stress")


def kind_named(name: object) -> Kind | None:
    """For a kind that is read from a schema or from a package's results."""
    return next((kind for kind in KINDS if kind == name), None)


INCH = 0.0254
FOOT = 12 * INCH
POUND_FORCE = 4.4482216152605
PSI = POUND_FORCE / INCH**2
GRAVITY = 9.80665
HOUR = 3600.0
DAY = 24 * HOUR

_LENGTH, _FORCE = Dimension(length=1), Dimension(force=1)
_STRESS, _MASS = Dimension(length=-2, force=1), Dimension(length=-1, force=1, time=2)
_SPELLINGS: dict[Dimension, dict[str, float]] = {
    _LENGTH: {"m": 1, "cm": 0.01, "mm": 1e-3, 'in inch inches "': INCH, "ft foot feet '": FOOT},
    _FORCE: {"N": 1, "kN": 1e3, "MN": 1e6, "lbf lb lbs": POUND_FORCE, "kip kips": 1e3 * POUND_FORCE},
    _STRESS: {
        "Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "psi": PSI, "ksi": 1e3 * PSI,
        "psf": PSI / 144, "ksf": 1e3 * PSI / 144,
    },
    Dimension(length=1, force=1): {"Nm": 1, "kNm": 1e3, "MNm": 1e6},
    Dimension(length=-1, force=1): {"plf": POUND_FORCE / FOOT, "klf": 1e3 * POUND_FORCE / FOOT},
    Dimension(length=-3, force=1): {
        "pcf": POUND_FORCE / FOOT**3, "kcf": 1e3 * POUND_FORCE / FOOT**3,
    },
    _MASS: {"kg": 1, "lbm": 0.45359237},
    _MASS.times(_LENGTH, -3): {"kg/m³": 1},
    Dimension(angle=1): {"rad": 1, "deg degree degrees °": math.pi / 180},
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

# Far beyond any structure, and small enough that no product of inputs overflows.
LARGEST, SMALLEST = 1e15, 1e-15

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‑‐", "-") | dict.fromkeys("′’‘´", "'") | dict.fromkeys("″”“", '"')
    | {"⁄": "/", "º": "°", "℃": "°C", "℉": "°F", "μ": "µ"}
)  # fmt: skip
_SUPERSCRIPTS = str.maketrans("⁻¹²³⁴", "-1234")
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_MAGNITUDE = rf"(?:[0-9]+[ -])?[0-9]+/[0-9]+|{_DECIMAL}"
_QUANTITY = re.compile(rf"([-+]?)({_MAGNITUDE}) ?(.*)")
_FEET_AND_INCHES = re.compile(rf"([-+]?)([0-9]+) ?(?:'|ft) ?-? ?({_MAGNITUDE}) ?(?:\"|in)")
_FACTOR = re.compile(r"([^0-9^\-.*· /]+)\^?(-?[1-4])?(?:[-.*· ](?=[^0-9])|$)")
_NUMBER = re.compile(rf"[-+]?{_DECIMAL}")


class QuantityError(ValueError):
    def __init__(self, what: str, remedy: str) -> None:
        super().__init__(f"{what}; {remedy}")
        self.what, self.remedy = what, remedy


def tidy(text: str) -> str:
    """Undo what word processors do to numbers: dashes, primes, odd spaces, fraction glyphs."""
    if not text.isascii():
        text = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
        text = text.translate(_TYPOGRAPHY).replace("- ", "-")
    return " ".join(text.replace("''", '"').split())


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """A product of known units with at most one division: `kN/m3`, `/ft`, `kip-ft`."""
    if text in UNITS:
        return UNITS[text]
    above, slash, below = text.translate(_SUPERSCRIPTS).removesuffix(".").partition("/")
    if slash and not below.strip():
        raise QuantityError(f"the unit {quoted(text)} is not complete", "name a unit after the /")
    factor, dimension = 1.0, Dimension()
    for part, sign in ((above.strip().removeprefix("1") if slash else above, 1), (below, -1)):
        rest = part.strip()
        while rest:
            match = _FACTOR.match(rest)
            if not match or match[1] not in UNITS:
                word = match[1] if match else rest
                near = closest(word, (name for name in UNITS if len(word) > 2 or len(name) == len(word)))
                remedy = f"did you mean '{near}'?" if near else "use a unit such as m, in, kN or ksi"
                raise QuantityError(f"{quoted(text)} is not a known unit", remedy)
            power = sign * int(match[2] or 1)
            factor *= UNITS[match[1]].factor ** power
            dimension = dimension.times(UNITS[match[1]].dimension, power)
            rest = rest[match.end() :]
    return Unit(factor, dimension)


def parse_number(text: str) -> float:
    """A plain decimal number."""
    clean = tidy(text)
    if not _NUMBER.fullmatch(clean):
        _refuse_commas(clean)
        raise QuantityError(f"{quoted(text)} is not a number", "write a plain number such as 0.25")
    return _in_range(float(clean), text)


def split_quantity(text: str) -> tuple[float, str]:
    """The number and the unit's text, which is empty for a bare number."""
    if len(text) > 80:
        raise QuantityError(f"{quoted(text)} is too long", "write one number and its unit")
    clean = tidy(text)
    _refuse_commas(clean)
    if match := _FEET_AND_INCHES.fullmatch(clean):
        inches = _magnitude(match[3])
        if inches >= 12:
            raise QuantityError(f"{quoted(text)} has 12 inches or more", "carry them into the feet")
        number, unit = 12 * float(match[2]) + inches, "in"
    elif match := _QUANTITY.fullmatch(clean):
        number, unit = _magnitude(match[2]), match[3]
        if unit[:1].isdigit() and not unit.startswith("1/"):
            raise QuantityError(
                f"{quoted(text)} holds more than one number",
                "write the digits together, with no spaces, separators or raised powers",
            )
    else:
        raise QuantityError(f"{quoted(text)} is not a number", "write a number and then its unit")
    return _in_range(-number if match[1] == "-" else number, text), unit


@lru_cache(maxsize=4096)
def parse_quantity(text: str, kind: Kind) -> float:
    """The SI value of `text`, which must have the dimension of `kind`."""
    number, unit_text = split_quantity(text)
    if not unit_text:
        meant = 100 * number if kind == "percent" and number <= 1 else number
        if kind == "strain" and number < 0.1:
            meant = 1e6 * number
        raise QuantityError(f"{quoted(text)} has no unit", f"write {example(meant, kind)}")
    if _dimension_of(kind) != parse_unit(unit_text).dimension:
        raise QuantityError(
            f"{quoted(text)} is not {KINDS[kind].noun}", f"use a unit as in {example(number, kind)}"
        )
    return _in_range(to_si(number, unit_text, kind), text)


def to_si(number: float, unit: str, kind: Kind) -> float:
    return (number - _zero(unit, kind)) * parse_unit(unit).factor


def from_si(value: float, unit: str, kind: Kind) -> float:
    return value / parse_unit(unit).factor + _zero(unit, kind)


def example(number: float, kind: Kind) -> str:
    units = dict.fromkeys((KINDS[kind].si_unit, KINDS[kind].us_unit))
    return " or ".join(f"'{number:g} {typed(unit)}'" for unit in units)


def typed(unit: str) -> str:
    """A printed unit as one types it on a plain keyboard."""
    if unit.endswith("⁻¹"):
        return "/" + unit.removesuffix("⁻¹")
    plain = unit.translate(_SUPERSCRIPTS)
    return plain.replace("°", "deg").replace("·", ".").replace("µε", "microstrain")


@cache
def _dimension_of(kind: Kind) -> Dimension:
    return KINDS[kind].dimension


def _zero(unit: str, kind: Kind) -> float:
    return 32.0 if kind == "temperature" and "F" in unit else 0.0


def _magnitude(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, above, below = map(float, re.split("[ /-]", text))
    if below == 0 or (whole and above >= below):
        raise QuantityError(f"{quoted(text)} is not a proper fraction", "write it like 1 1/8")
    return sum(whole) + above / below


def _refuse_commas(text: str) -> None:
    if "," in text:
        raise QuantityError(
            f"the comma in {quoted(text)} could mark decimals or thousands",
            "use a decimal point and no thousands separator",
        )


def _in_range(value: float, text: str) -> float:
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise QuantityError(f"{quoted(text)} is beyond any real value", "check the exponent and unit")
    return value
