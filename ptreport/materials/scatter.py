"""The lower and upper prestress that a code may ask for, beside the mean."""

from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.materials.targets import PRESTRESS_LOWER_FACTOR, PRESTRESS_UPPER_FACTOR
from ptreport.rules.judge import Judge
from ptreport.rules.unchecked import MEAN_PRESTRESS


class Scatter(NamedTuple):
    """Factors on the mean force, and the lines that state them."""

    lower: float = 1.0
    upper: float = 1.0
    working: tuple[Line, ...] = ()


def scatter_of(judge: Judge, *, bonded: bool) -> Scatter:
    """The code's factors. Each is 1 if the code has none, or if the project asks for the mean."""
    variables = {"bonded": bonded}
    if judge.rulebook.mean_prestress:
        if any(
            judge.has_rule(target, variables) for target in (PRESTRESS_LOWER_FACTOR, PRESTRESS_UPPER_FACTOR)
        ):
            judge.leave_unchecked(Message("Lower and upper prestress"), MEAN_PRESTRESS)
        return Scatter()
    lower = judge.value(PRESTRESS_LOWER_FACTOR, "r_inf", variables)
    upper = judge.value(PRESTRESS_UPPER_FACTOR, "r_sup", variables)
    return Scatter(
        lower=lower.value if lower else 1.0,
        upper=upper.value if upper else 1.0,
        working=tuple(line for line in (lower, upper) if line),
    )
