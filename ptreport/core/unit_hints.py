"""Remedies for a unit that cannot be used.

People copy what a hint offers. So a hint holds either what was typed, spelt otherwise, or no number at all.
"""

import re
from collections.abc import Callable

from ptreport.core.errors import QuantityError
from ptreport.core.spellings import SUPERSCRIPTS, UNITS, WORD, Dimension, is_ton, parse_unit

_SPELT_OUT = {
    "metre meter mtr": "m", "centimetre centimeter": "cm", "millimetre millimeter": "mm",
    "newton": "N", "kilonewton": "kN", "meganewton": "MN", "pound": "lb", "kilo kilogram": "kg",
    "pascal": "Pa", "kilopascal": "kPa", "megapascal": "MPa", "gigapascal": "GPa", "psig": "psi",
    "radian": "rad", "gradian": "gon", "grado": "deg", "celsius": "degC", "fahrenheit": "degF",
    "ksc": "kgf/cm2", "yr": "year", "percent": "%",
}  # fmt: skip
_SAME = {name.casefold(): name for name in UNITS} | {
    word: name for words, name in _SPELT_OUT.items() for word in words.split()
}
# As they stand, these are other units: milli for mega, and the German for a degree.
_NOT_MISSPELT = re.compile(r"mPa|mN|mNm|Mm|nm|ms|Grad|GRAD")
_WEIGHTS = {"kg": "kgf", "kgs": "kgf", "lbm": "lbf"}
_MASSES = {"kgf": "kg", "lb": "lbm", "lbs": "lbm", "lbf": "lbm"}
_TONS = {"tf": "metric", "short ton": "US, 2000 lb", "long ton": "2240 lb"}


def respelt(unit: str, dimension: Dimension) -> str | None:
    """The known spelling of the same unit, such as kN/m for KN/metre. It is never a guess by likeness."""

    def known(word: str) -> str:
        if word in UNITS or _NOT_MISSPELT.fullmatch(word):
            return word
        return _SAME.get(word.casefold()) or _SAME.get(word.casefold().removesuffix("s"), word)

    return _rewritten(unit, known, dimension)


def mass_or_weight(number: float, unit: str, dimension: Dimension) -> str | None:
    """The remedy for a mass that stands for its weight, or the other way round."""
    if weight := _rewritten(unit, lambda word: _WEIGHTS.get(word.casefold(), word), dimension):
        return f"for the weight of that mass write {offered(number, weight)}"
    if mass := _rewritten(unit, lambda word: _MASSES.get(word.casefold(), word), dimension):
        return f"for the mass of that weight write {offered(number, mass)}"
    return None


def which_ton(number: float, unit: str, dimension: Dimension) -> str | None:
    """The question, with the value in each ton. None if no ton would have this dimension."""

    def spelt(ton: str) -> str | None:
        return _rewritten(
            unit, lambda word: ton if is_ton(word) or word.lower() == "tonf" else word, dimension
        )

    offers = [f"{offered(number, found)} ({about})" for ton, about in _TONS.items() if (found := spelt(ton))]
    return f"is it {', '.join(offers[:-1])} or {offers[-1]}?" if offers else None


def offered(number: float, unit: str) -> str:
    return f"'{number:.15g} {unit}'"


def _rewritten(unit: str, change: Callable[[str], str], dimension: Dimension) -> str | None:
    """With each word changed, if it then has the dimension."""
    changed = WORD.sub(lambda word: change(word[0]), unit.translate(SUPERSCRIPTS))
    try:
        return changed if parse_unit(changed).dimension == dimension else None
    except QuantityError:
        return None
