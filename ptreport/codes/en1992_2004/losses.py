"""Long-term losses by EN 1992-1-1:2004, Eq. 5.46, and the range in which they hold."""

from ptreport.codes.en1992_2004.creep import derive_creep, derive_non_linear_creep
from ptreport.codes.en1992_2004.relaxation import derive_relaxation, state_relaxation
from ptreport.codes.en1992_2004.shrinkage import SHRINKAGE, derive_shrinkage
from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES as EN
from ptreport.codes.long_term import (
    GIVEN,
    KEY,
    LongTermLoss,
    LossPoint,
    Setting,
    require_volume_to_surface,
    required,
)
from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_CEMENT, LongTerm
from ptreport.rules.judge import Judge

LIGHTWEIGHT_DENSITY = 2200.0

_CLAUSE = EN.cited("5.10.6(2)")
_EQUATION = EN.equation("5.46")


class Eurocode:
    is_uniform = False

    def __init__(self, setting: Setting) -> None:
        given, concrete = setting.given, setting.concrete
        self.setting = setting
        self.is_lightweight = _uses_annex(given) and concrete.density < LIGHTWEIGHT_DENSITY
        working = self.working = Working(
            E_p=(setting.strand.modulus, "modulus"),
            E_cm=(concrete.modulus, "modulus"),
            f_ck=(concrete.strength, "concrete_stress"),
            f_ci=(concrete.strength_at_transfer or concrete.strength, "concrete_stress"),
            rho_c=(concrete.density, "density"),
        )
        working.derive("alpha_p", "E_p / E_cm", "ratio", Message("Modular ratio"))
        if _uses_annex(given):
            working.let(VS=(required(setting.volume_to_surface), "dimension"))
            working.derive(
                "f_cm", "f_ck + 8 MPa", "concrete_stress", Message("Mean strength"), EN.table("3.1")
            )
            working.derive("h_0", "2 * VS", "dimension", Message("Notional size"), EN.equation("B.6"))
        if given.creep_coefficient is None:
            derive_creep(working, given, is_lightweight=self.is_lightweight)
        else:
            working.state("phi", given.creep_coefficient, "ratio", Message("Creep coefficient"), GIVEN)
        if given.shrinkage_strain is None:
            derive_shrinkage(working, given, is_lightweight=self.is_lightweight)
        else:
            working.state("epsilon_cs", given.shrinkage_strain, "strain", SHRINKAGE, GIVEN)
        state_relaxation(working, setting)
        self.coefficients = working.take()

    def loss_at(self, place: LossPoint) -> LongTermLoss:
        """Creep, shrinkage and relaxation together, at one place."""
        working = self.working.branch(
            sigma_pm0=(place.seated_stress - place.shortening, "stress"),
            sigma_c0=(place.at_transfer, "concrete_stress"),
            Deltasigma_c=(place.relief, "concrete_stress"),
            omega=(place.restraint, "ratio"),
        )
        derive = working.derive
        label = Message("Compression beside the tendon, quasi-permanent")
        derive("sigma_cQP", "sigma_c0 - Deltasigma_c", "concrete_stress", label, _CLAUSE)
        label = Message("Tendon stress in that state")
        derive("sigma_pi", "sigma_pm0 + alpha_p * Deltasigma_c", "stress", label, _CLAUSE)
        derive_relaxation(working, self.setting)
        derive("Deltasigma_pr", "rho * sigma_pi", "stress", Message("Relaxation loss"), _CLAUSE)
        non_linear_creep = derive_non_linear_creep(working)
        phi = "phi" if non_linear_creep is None else "phi_nl"
        equation = (
            f"(epsilon_cs * E_p + 0.8 * Deltasigma_pr + alpha_p * {phi} * sigma_cQP)"
            f" / (1 + alpha_p * omega * (1 + 0.8 * {phi}))"
        )
        loss = derive("Deltasigma_lt", equation, "stress", Message("Long-term loss"), _EQUATION)
        return LongTermLoss(loss, working.take(), non_linear_creep)


def eurocode(setting: Setting, judge: Judge) -> Eurocode:
    """The method, once its defaults are noted and any input outside its range is warned of."""
    given = setting.given
    if _uses_annex(given):
        require_volume_to_surface(setting, judge)
        if given.cement is None:
            judge.default((*KEY, "cement"), DEFAULT_CEMENT)
    if given.service_life is None:
        judge.default((*KEY, "service_life"), Message("final creep and shrinkage; relaxation at 500 000 h"))
    _warn_outside_range(setting, judge)
    return Eurocode(setting)


def _uses_annex(given: LongTerm) -> bool:
    """Whether Annex B has to give the creep or the shrinkage."""
    return given.creep_coefficient is None or given.shrinkage_strain is None


def _warn_outside_range(setting: Setting, judge: Judge) -> None:
    given = setting.given
    if given.shrinkage_strain and given.shrinkage_strain < 1e-6:
        what = Message("is below one microstrain, which is next to no shrinkage")
        judge.warn((*KEY, "shrinkage_strain"), what, Message("write a strain of 0.0003 as 300 microstrain"))
    if not _uses_annex(given):
        return
    remedy = Message("give creep_coefficient and shrinkage_strain")
    if required(given.humidity) < 0.4 - 1e-9:
        what = Message("is below 40 %, the lowest for which EN 1992-1-1 gives creep")
        judge.warn((*KEY, "humidity"), what, remedy)
    if not 12e6 <= setting.concrete.strength <= 90e6:
        what = Message("is outside 12 to 90 MPa, for which EN 1992-1-1 gives creep and shrinkage")
        judge.warn(("concrete", "strength"), what, remedy)
