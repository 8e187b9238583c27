"""The tabulated constants of Zia, Preston, Scott and Workman."""

from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.units import PSI
from ptreport.materials.model import DEFAULT_RELAXATION, RelaxationClass, Strand

K_CR_POST_TENSIONED = 1.6


class RelaxationConstants(NamedTuple):
    K_re: float
    J: float


_DAYS_DRYING = (1, 3, 5, 7, 10, 20, 30, 60)
_K_SH = (0.92, 0.85, 0.80, 0.77, 0.73, 0.64, 0.58, 0.45)
_GRADE_270: dict[RelaxationClass, RelaxationConstants] = {
    "low": RelaxationConstants(K_re=5000 * PSI, J=0.040),
    "normal": RelaxationConstants(K_re=20_000 * PSI, J=0.15),
    "bar": RelaxationConstants(K_re=6000 * PSI, J=0.05),
}
_GRADE_250: dict[RelaxationClass, RelaxationConstants] = {
    "low": RelaxationConstants(K_re=4630 * PSI, J=0.037),
    "normal": RelaxationConstants(K_re=18_500 * PSI, J=0.14),
    "bar": RelaxationConstants(K_re=6000 * PSI, J=0.05),
}
# C from a stress ratio of 0.60 upward, in steps of 0.01.
_C_LOW = (0.33, 0.37, 0.41, 0.45, 0.49, 0.53, 0.57, 0.61, 0.66, 0.70, 0.75, 0.80, 0.85, 0.90, 0.95,
          1.00, 1.05, 1.11, 1.16, 1.22, 1.28)  # fmt: skip
_C_NORMAL = (0.49, 0.53, 0.58, 0.63, 0.68, 0.73, 0.78, 0.83, 0.89, 0.94, 1.00, 1.09, 1.18, 1.27, 1.36, 1.45)
_C_RATIOS = [0.60 + 0.01 * k for k in range(len(_C_LOW))]


def shrinkage_formula(days_drying: float) -> str:
    """K_sh from the time `t_d` between the end of curing and stressing. It is level beyond the table."""
    days = min(max(round(days_drying, 9), _DAYS_DRYING[0]), _DAYS_DRYING[-1])
    row = bisect_left(_DAYS_DRYING, days)
    if days == _DAYS_DRYING[row]:
        return str(_K_SH[row])
    (first, last), (high, low) = _DAYS_DRYING[row - 1 : row + 1], _K_SH[row - 1 : row + 1]
    return f"{high} - ({high} - {low}) * (t_d / day - {first}) / ({last} - {first})"


def relaxation_constants(strand: Strand) -> RelaxationConstants:
    """Those of the grade that is nearer to the strand's strength."""
    grade = _GRADE_250 if strand.tensile_strength < 260e3 * PSI else _GRADE_270
    return grade[strand.relaxation or DEFAULT_RELAXATION]


def c_entries(lowest: float, highest: float, steel: RelaxationClass) -> dict[float, float]:
    """C by the stress ratio: the table's entries between which the ratios of this range lie."""
    rows = pairwise(zip(_C_RATIOS, _C_NORMAL if steel == "normal" else _C_LOW, strict=False))
    return dict(entry for a, b in rows if a[0] <= highest and lowest <= b[0] for entry in (a, b))


def c_formula(ratio: float, steel: RelaxationClass) -> tuple[str, dict[str, float]]:
    """C at the stress ratio `r`: between the table's entries, which come with it, or else a closed form."""
    table = _C_NORMAL if steel == "normal" else _C_LOW
    ratios = _C_RATIOS[: len(table)]
    if ratios[0] <= ratio <= ratios[-1]:
        row = min(max(bisect_left(ratios, ratio - 1e-12), 1), len(table) - 1)
        entries = {"r_1": ratios[row - 1], "r_2": ratios[row], "C_1": table[row - 1], "C_2": table[row]}
        return "C_1 + (C_2 - C_1) * (r - r_1) / (r_2 - r_1)", entries
    if steel != "normal":
        return "r / 4.25" if ratio < 0.54 else "(r / 0.21) * (r / 0.9 - 0.55)", {}
    if ratio > 0.75:
        return "1 + 9 * (r - 0.7)", {}
    return "r / 3.83" if ratio < 0.51 else "(r / 0.19) * (r / 0.85 - 0.55)", {}
