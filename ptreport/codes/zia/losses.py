"""Long-term losses by Zia, Preston, Scott and Workman, and the range in which they hold."""

from ptreport.codes.long_term import (
    GIVEN,
    KEY,
    LongTermLoss,
    LossPoint,
    Setting,
    coefficient,
    require_volume_to_surface,
    required,
)
from ptreport.codes.zia.sources import ZIA
from ptreport.codes.zia.tables import K_CR_POST_TENSIONED, c_formula, relaxation_constants, shrinkage_formula
from ptreport.core.formula import Working
from ptreport.core.printing import Amount
from ptreport.core.units import DAY, INCH
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_RELAXATION, LongTerm
from ptreport.rules.judge import Judge

# The largest volume over surface for which the method gives enough shrinkage.
THICKEST = 6 * INCH

_PAPER = ZIA.cited()
_TABLE = ZIA.cited(Message("table"), confirmed=False)
_FOR_RATIO = Message("Relaxation factor for this ratio")
_BETWEEN_ENTRIES = Message("Relaxation factor, between the entries C₁ at r₁ and C₂ at r₂")


class Zia:
    is_uniform = False
    is_lightweight = False

    def __init__(self, setting: Setting) -> None:
        given, strand = setting.given, setting.strand
        self.setting = setting
        working = self.working = Working(
            E_p=(strand.modulus, "modulus"),
            E_c=(setting.concrete.modulus, "modulus"),
            f_pu=(strand.tensile_strength, "stress"),
            RH=(required(given.humidity), "percent"),
            VS=(required(setting.volume_to_surface), "dimension"),
        )
        label = Message("Creep coefficient, post-tensioned")
        coefficient(
            working, "K_cr", "ratio", label, given=given.K_cr, usual=K_CR_POST_TENSIONED, source=_TABLE
        )
        label = Message("Shrinkage coefficient")
        if given.K_sh is None:
            _shrinkage_coefficient(working, given, label)
        else:
            working.state("K_sh", given.K_sh, "ratio", label, GIVEN)
        steel = relaxation_constants(strand)
        label = Message("Basic relaxation")
        coefficient(working, "K_re", "stress", label, given=given.K_re, usual=steel.K_re, source=_TABLE)
        label = Message("Reduction of relaxation by the other losses")
        coefficient(working, "J", "ratio", label, given=given.J, usual=steel.J, source=_TABLE)
        shrinkage = "8.2e-6 * K_sh * E_p * max(1 - 0.06 * (VS / inch), 0) * (100 - RH / percent)"
        working.derive("SH", shrinkage, "stress", Message("Shrinkage"), ZIA.cited(confirmed=False))
        self.coefficients = working.take()

    def loss_at(self, place: LossPoint) -> LongTermLoss:
        """The sum of shrinkage, creep and relaxation at one place."""
        setting = self.setting
        working = self.working.branch(
            f_pi=(place.seated_stress, "stress"),
            ES=(place.shortening, "stress"),
            f_cir=(place.from_seated, "concrete_stress"),
            f_cpa=(place.from_seated, "concrete_stress"),
            f_cds=(place.relief, "concrete_stress"),
        )
        derive = working.derive
        stress = "(f_cir - f_cds)" if setting.bonded else "f_cpa"
        derive("CR", f"max(K_cr * (E_p / E_c) * {stress}, 0)", "stress", Message("Creep"), _PAPER)
        ratio = derive("r", "f_pi / f_pu", "ratio", Message("Stress ratio after seating"), _PAPER)
        if setting.given.C is None:
            text, entries = c_formula(ratio, setting.strand.relaxation or DEFAULT_RELAXATION)
            for name, entry in entries.items():
                working.know(name, entry, "ratio")
            derive("C", text, "ratio", _BETWEEN_ENTRIES if entries else _FOR_RATIO, _TABLE)
        else:
            working.state("C", setting.given.C, "ratio", _FOR_RATIO, GIVEN)
        derive("RE", "max(K_re - J * (SH + CR + ES), 0) * C", "stress", Message("Relaxation"), _PAPER)
        loss = derive("Deltasigma_lt", "SH + CR + RE", "stress", Message("Long-term loss"), _PAPER)
        return LongTermLoss(loss, working.take())


def zia(setting: Setting, judge: Judge) -> Zia:
    """The method, once its defaults are noted and any input outside its range is warned of."""
    require_volume_to_surface(setting, judge)
    _warn_outside_range(setting, judge)
    return Zia(setting)


def _shrinkage_coefficient(working: Working, given: LongTerm, label: Message) -> None:
    working.let(t_0=(required(given.age_at_stressing), "days"), t_s=(required(given.curing), "days"))
    working.derive("t_d", "t_0 - t_s", "days", Message("Time from the end of curing to stressing"))
    text = shrinkage_formula(_days_drying(given))
    if "t_d" in text:
        working.derive("K_sh", text, "ratio", label, _TABLE)
    else:
        working.state("K_sh", float(text), "ratio", label, _TABLE)


def _days_drying(given: LongTerm) -> float:
    """Between the end of curing and stressing."""
    return (required(given.age_at_stressing) - required(given.curing)) / DAY


def _warn_outside_range(setting: Setting, judge: Judge) -> None:
    size, units = required(setting.volume_to_surface), judge.rulebook.units
    if size > THICKEST * (1 + 1e-9):
        what = Message(
            "volume over surface is {size}, and beyond {limit} the method of Zia et al."
            " gives too little shrinkage",
            size=Amount(size, "dimension", units),
            limit=Amount(THICKEST, "dimension", units),
        )
        judge.warn((*KEY, "method"), what, Message("use en1992, or a lump sum"))
    if setting.given.K_sh is None and _days_drying(setting.given) < 1 - 1e-9:
        what = Message("is less than a day after curing ends, which is outside the table of Zia et al.")
        judge.warn((*KEY, "age_at_stressing"), what, Message("give K_sh, which is 1.0 with no drying before"))
