"""Shares as engineers write them."""

import re

from ptreport.core.errors import quoted
from ptreport.core.units import QuantityError, parse_number, split_quantity, tidy

_NUMBER = r"[0-9]+\.?[0-9]*|\.[0-9]+"
# 0.1 L, L/10, 3L/8, 3/8 L and 3/8. An L alone is none: it may be left over from a list that was split.
_FRACTIONS = (
    re.compile(rf"(?!L$)(?:({_NUMBER}) ?[*×·]? ?)?L(?: ?/ ?({_NUMBER}))?", re.IGNORECASE),
    re.compile(rf"({_NUMBER}) ?/ ?({_NUMBER})(?: ?[*×·]? ?L)?", re.IGNORECASE),
)
_PERCENT = re.compile(rf"({_NUMBER}) ?%(?: ?L)?", re.IGNORECASE)
_STRENGTH = r"f_?p[uk]|[gm]?uts"
_OF_YIELD = re.compile(r"f_?(?:p?y|p_?0)|yield|proof", re.IGNORECASE)
_OF_STRENGTH = re.compile(rf"(%)?(?: ?(?:of |[*×·x] ?)?(?:{_STRENGTH}))?", re.IGNORECASE)


def strength_share(text: str) -> float | None:
    """The number for 0.8 fpu, 80 % fpu or 80 %. None for text in another unit, or in none."""
    number, unit = split_quantity(text)
    if _OF_YIELD.search(unit):
        what = f"{quoted(text)} is a share of the yield strength, and only the tensile strength has shares"
        raise QuantityError(what, "work out the stress, and give that with its unit")
    if not unit or not (match := _OF_STRENGTH.fullmatch(unit)):
        return None
    share = number / 100 if match[1] else number
    if not 0 < share <= 1:
        what = f"{quoted(text)} is not a share of the strength between 0 and 1"
        raise QuantityError(what, "write fpu after a fraction, and % after a percentage")
    return share


def span_share(text: str) -> float:
    """The number for 0.1, L/10, 0.1 L or 10 %."""
    clean = tidy(text)
    if match := _PERCENT.fullmatch(clean):
        return parse_number(match[1]) / 100
    for form in _FRACTIONS:
        if (match := form.fullmatch(clean)) and (below := parse_number(match[2] or "1")):
            return parse_number(match[1] or "1") / below
    try:
        return parse_number(text)
    except QuantityError:
        if "," in clean:
            raise
        what = f"{quoted(text)} is not a share of the span"
        raise QuantityError(what, "write a plain number, or L/n for the n-th part of the span") from None
