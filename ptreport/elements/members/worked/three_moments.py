"""The three-moment equation, for the loads and for the prestress alike."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.members.frame import Bay, Frame


class LoadTerms(NamedTuple):
    """Each is 6/L² times the first moment of a span's free moment diagram about the other end."""

    left: float
    right: float


def spans_of(frame: Frame) -> list[Bay]:
    return [bay for bay in frame.bays if not bay.cantilever]


def continuous(
    spans: Sequence[Bay], terms: Sequence[LoadTerms], moments: Sequence[float], symbol: str
) -> Working:
    """It knows the spans and the `moments` at the supports, each by its number from 1."""
    working = Working()
    for number, (span, own) in enumerate(zip(spans, terms, strict=True), 1):
        working.know(f"L_{number}", span.length, "length")
        working.know(f"I_{number}", span.section.inertia, "inertia")
        working.know(f"M_a{number}", own.left, "moment")
        working.know(f"M_b{number}", own.right, "moment")
    for number, moment in enumerate(moments, 1):
        working.know(f"{symbol}{number}", moment, "moment")
    return working


def solve_at(working: Working, symbol: str, n: int, label: Message, *, held: range) -> None:
    """Add the moment at the inner support `n`, from those at its neighbours. Only those `held` have any."""
    left = f"(M_b{n - 1} + {symbol}{n - 1})" if n - 1 in held else f"M_b{n - 1}"
    right = f"(M_a{n} + {symbol}{n + 1})" if n + 1 in held else f"M_a{n}"
    length = f"L_{n}"
    if working[f"I_{n}"] != working[f"I_{n - 1}"]:
        length, title = f"L_{n}_eq", Message("Span {number} at the stiffness of the one before", number=n)
        working.derive(length, f"L_{n} * (I_{n - 1} / I_{n})", "length", title)
    equation = f"-((L_{n - 1} * {left} + {length} * {right}) / (2 * (L_{n - 1} + {length})))"
    working.derive(f"{symbol}{n}", equation, "moment", label, Message("Three-moment equation"))
