"""Numbers as people write them: decimals, fractions, feet and inches, degrees and minutes."""

import re
import unicodedata

from ptreport.core.errors import QuantityError, quoted

# Far beyond any structure, and small enough that no product of inputs overflows.
LARGEST, SMALLEST = 1e15, 1e-15

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‑‐", "-") | dict.fromkeys("′’‘´", "'") | dict.fromkeys("″”“", '"')
    | {"⁄": "/", "º": "°", "℃": "°C", "℉": "°F", "μ": "µ"}
)  # fmt: skip
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_MAGNITUDE = rf"(?:[0-9]+[ -])?[0-9]+/[0-9]+|{_DECIMAL}"
_QUANTITY = re.compile(rf"([-+]?)({_MAGNITUDE}) ?(.*)")
_FEET_AND_INCHES = re.compile(rf"([-+]?)([0-9]+) ?(?:'|ft) ?-? ?({_MAGNITUDE}) ?(?:\"|in)")
_ANGLE_PART = r"[0-9]+(?:\.[0-9]+)?"
_DEGREES_AND_MINUTES = re.compile(
    rf"([-+]?)([0-9]+) ?(?:°|d|deg) ?-?({_ANGLE_PART}) ?(?:'|m|min)(?: ?-?({_ANGLE_PART}) ?(?:\"|s|sec))?",
    re.IGNORECASE,
)
_NUMBER = re.compile(rf"[-+]?{_DECIMAL}")


def tidy(text: str) -> str:
    """Undo what word processors do to numbers: dashes, primes, odd spaces, fraction glyphs."""
    if not text.isascii():
        text = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
        text = text.translate(_TYPOGRAPHY).replace("- ", "-")
    return " ".join(text.replace("''", '"').split())


def parse_number(text: str) -> float:
    """A plain decimal number."""
    clean = tidy(text)
    if not _NUMBER.fullmatch(clean):
        _refuse_commas(clean)
        raise QuantityError(f"{quoted(text)} is not a number", "write a plain number, without a unit")
    return in_range(float(clean), text)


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
    elif match := _DEGREES_AND_MINUTES.fullmatch(clean):
        number, unit = _degrees(text, match[2], match[3], match[4]), "deg"
    elif match := _QUANTITY.fullmatch(clean):
        number, unit = _magnitude(match[2]), match[3]
        if unit[:1].isdigit() and not unit.startswith("1/"):
            raise QuantityError(
                f"{quoted(text)} holds more than one number",
                "write the digits together, with no spaces, separators or raised powers",
            )
    else:
        raise QuantityError(f"{quoted(text)} is not a number", "write a number and then its unit")
    return in_range(-number if match[1] == "-" else number, text), unit


def _degrees(text: str, degrees: str, minutes: str, seconds: str | None) -> float:
    if float(minutes) >= 60 or float(seconds or 0) >= 60:
        raise QuantityError(f"{quoted(text)} has 60 minutes or seconds, or more", "carry them over")
    if seconds and "." in minutes:
        raise QuantityError(f"{quoted(text)} has both decimal minutes and seconds", "keep one of them")
    return float(degrees) + float(minutes) / 60 + float(seconds or 0) / 3600


def _magnitude(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, above, below = map(float, re.split("[ /-]", text))
    if below == 0 or (whole and above >= below):
        raise QuantityError(f"{quoted(text)} is not a proper fraction", "check it, or write it as a decimal")
    return sum(whole) + above / below


def _refuse_commas(text: str) -> None:
    if "," in text:
        raise QuantityError(
            f"the comma in {quoted(text)} could mark decimals or thousands",
            "use a decimal point and no thousands separator",
        )


def in_range(value: float, text: str) -> float:
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise QuantityError(f"{quoted(text)} is beyond any real value", "check the exponent and unit")
    return value
