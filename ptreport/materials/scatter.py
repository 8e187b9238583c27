"""The lower and upper prestress that a code may ask for, beside the mean."""

from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.materials.targets import PRESTRESS_LOWER_FACTOR, PRESTRESS_UPPER_FACTOR
from ptreport.rules.judge import Judge
from ptreport.rules.unchecked import MEAN_PRESTRESS


class Scatter(NamedTuple):
    """Factors on the mean force, and the lines that state them."""

    lower: float = 1.0
    upper: float = 1.0
    working: tuple[Line, ...] = ()


def scatter_of(judge: Judge, *, bonded: bool) -> Scatter:
    variables = {"bonded": bonded}
    if judge.rulebook.mean_prestress:
        if any(
            judge.has_rule(target, variables) for target in (PRESTRESS_LOWER_FACTOR, PRESTRESS_UPPER_FACTOR)
        ):
            judge.leave_unchecked("Lower and upper prestress", MEAN_PRESTRESS)
        return Scatter()
    lower = judge.value(PRESTRESS_LOWER_FACTOR, "r_inf", variables)
    upper = judge.value(PRESTRESS_UPPER_FACTOR, "r_sup", variables)
    return Scatter(
        lower.value if lower else 1.0, upper.value if upper else 1.0, tuple(filter(None, (lower, upper)))
    )
