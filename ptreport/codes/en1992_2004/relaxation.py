"""Relaxation of the prestressing steel, by 3.3.2."""

from typing import NamedTuple

from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES as EN
from ptreport.codes.long_term import GIVEN, Setting, coefficient
from ptreport.core.citations import Citation
from ptreport.core.formula import Working
from ptreport.core.units import HOUR
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_RELAXATION, LongTerm, RelaxationClass

FINAL_RELAXATION = 500_000 * HOUR


class RelaxationLaw(NamedTuple):
    """`factor` and `growth` are the two constants of its `equation`."""

    equation: Citation
    factor: float
    growth: float
    rho_1000: float


_LAWS: dict[RelaxationClass, RelaxationLaw] = {
    "normal": RelaxationLaw(EN.equation("3.28"), factor=5.39, growth=6.7, rho_1000=0.08),
    "low": RelaxationLaw(EN.equation("3.29"), factor=0.66, growth=9.1, rho_1000=0.025),
    "bar": RelaxationLaw(EN.equation("3.30"), factor=1.98, growth=8.0, rho_1000=0.04),
}
_RELAXATION = Message("Relaxation")
_STRESS_RATIO = EN.cited("3.3.2(7)")


def state_relaxation(working: Working, setting: Setting) -> None:
    """Add what holds at every stress: the user's relaxation `rho`, or else `rho_1000`."""
    given = setting.given
    if given.relaxation_loss is not None:
        working.state("rho", given.relaxation_loss, "percent", _RELAXATION, GIVEN)
        return
    working.let(f_pk=(setting.strand.tensile_strength, "stress"), t_r=(time_under_stress(given), "hours"))
    coefficient(
        working,
        "rho_1000",
        "percent",
        Message("Relaxation at 1000 h"),
        given=given.rho_1000,
        usual=_law_of(setting).rho_1000,
        source=EN.cited("3.3.2(6)"),
    )


def derive_relaxation(working: Working, setting: Setting) -> None:
    """Add the relaxation `rho` at the stress `sigma_pi`, unless the user gave it."""
    if setting.given.relaxation_loss is not None:
        return
    steel = _law_of(setting)
    working.derive("m", "sigma_pi / f_pk", "ratio", Message("Stress ratio"), _STRESS_RATIO)
    share = f"{steel.factor} * rho_1000 * exp({steel.growth} * m) * (t_r / (1000 h))^(0.75 * (1 - m)) * 1e-3"
    working.derive("rho", share, "percent", _RELAXATION, steel.equation)


def _law_of(setting: Setting) -> RelaxationLaw:
    return _LAWS[setting.strand.relaxation or DEFAULT_RELAXATION]


def time_under_stress(given: LongTerm) -> float:
    """For which the relaxation is worked out."""
    if given.service_life is None:
        return FINAL_RELAXATION
    if given.age_at_stressing is None:
        # With creep and shrinkage given, the age is optional. The whole life errs on the high side.
        return given.service_life
    return given.service_life - given.age_at_stressing
