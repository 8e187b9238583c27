"""Long-term losses by Zia, Preston, Scott and Workman. The constants take psi and inches."""

from ptreport.codes.long_term import UNCONFIRMED, LossPoint, Setting, coefficient
from ptreport.core.formula import Working
from ptreport.core.units import DAY, PSI
from ptreport.materials.model import LongTerm
from ptreport.mechanics.path import interpolate

SOURCE = "Zia et al."
TABLE = "Zia et al., table" + UNCONFIRMED

_DAYS_DRYING = (1, 3, 5, 7, 10, 20, 30, 60)
_K_SH = (0.92, 0.85, 0.80, 0.77, 0.73, 0.64, 0.58, 0.45)
# Kre in psi, and J, for grades 270 and 250.
_RELAXATION = {
    "low": ((5000, 0.040), (4630, 0.037)),
    "normal": ((20_000, 0.15), (18_500, 0.14)),
    "bar": ((6000, 0.05), (6000, 0.05)),
}
# C from a stress ratio of 0.60 upward, in steps of 0.01.
_C_LOW = (0.33, 0.37, 0.41, 0.45, 0.49, 0.53, 0.57, 0.61, 0.66, 0.70, 0.75, 0.80, 0.85, 0.90, 0.95,
          1.00, 1.05, 1.11, 1.16, 1.22, 1.28)  # fmt: skip
_C_NORMAL = (0.49, 0.53, 0.58, 0.63, 0.68, 0.73, 0.78, 0.83, 0.89, 0.94, 1.00, 1.09, 1.18, 1.27, 1.36, 1.45)


def c_factor(ratio: float, steel: str) -> float:
    """From the table, and from its closed forms beyond it."""
    table = _C_NORMAL if steel == "normal" else _C_LOW
    ratios = [0.60 + 0.01 * k for k in range(len(table))]
    if ratios[0] <= ratio <= ratios[-1]:
        return interpolate(ratio, ratios, table)
    if steel != "normal":
        return ratio / 4.25 if ratio < 0.54 else ratio / 0.21 * (ratio / 0.9 - 0.55)
    if ratio > 0.75:
        return 1 + 9 * (ratio - 0.7)
    return ratio / 3.83 if ratio < 0.51 else ratio / 0.19 * (ratio / 0.85 - 0.55)


def days_drying(given: LongTerm) -> float:
    """Between the end of curing and stressing."""
    return ((given.age_at_stressing or 0.0) - (given.curing or 0.0)) / DAY


class Zia:
    def __init__(self, setting: Setting) -> None:
        given, strand = setting.given, setting.strand
        self.setting, self.steel = setting, strand.relaxation or "low"
        basic, j = _RELAXATION[self.steel][strand.tensile_strength < 260e3 * PSI]
        working = self.working = Working(
            E_p=(strand.modulus, "modulus"),
            E_c=(setting.concrete.modulus, "modulus"),
            f_pu=(strand.tensile_strength, "stress"),
            RH=(given.humidity or 0.0, "percent"),
            VS=(setting.volume_to_surface, "dimension"),
        )
        coefficient(working, "K_cr", "ratio", "Creep coefficient, post-tensioned", given.K_cr, 1.6, TABLE)
        coefficient(
            working,
            "K_sh",
            "ratio",
            "Shrinkage coefficient",
            given.K_sh,
            interpolate(days_drying(given), _DAYS_DRYING, _K_SH),
            TABLE,
        )
        coefficient(working, "K_re", "stress", "Basic relaxation", given.K_re, basic * PSI, TABLE)
        coefficient(working, "J", "ratio", "Relaxation factor", given.J, j, TABLE)
        shrinkage = "8.2e-6 * K_sh * E_p * max(1 - 0.06 * (VS / inch), 0) * (100 - RH / percent)"
        working.derive("SH", shrinkage, "stress", "Shrinkage", SOURCE + UNCONFIRMED)
        self.coefficients = working.take()

    def at(self, place: LossPoint) -> Working:
        working = self.working.branch(
            f_pi=(place.seated_stress, "stress"),
            ES=(place.shortening, "stress"),
            f_cir=(place.from_seated, "concrete_stress"),
            f_cpa=(place.from_seated, "concrete_stress"),
            f_cds=(place.relief, "concrete_stress"),
        )
        stress = "(f_cir - f_cds)" if self.setting.bonded else "f_cpa"
        working.derive("CR", f"max(K_cr * (E_p / E_c) * {stress}, 0)", "stress", "Creep", SOURCE)
        ratio = working.derive("r", "f_pi / f_pu", "ratio", "Stress ratio after seating", SOURCE)
        coefficient(
            working,
            "C",
            "ratio",
            "Relaxation factor for this ratio",
            self.setting.given.C,
            c_factor(ratio, self.steel),
            TABLE,
        )
        working.derive("RE", "max(K_re - J * (SH + CR + ES), 0) * C", "stress", "Relaxation", SOURCE)
        working.derive("Deltasigma_lt", "SH + CR + RE", "stress", "Long-term loss", SOURCE)
        return working
