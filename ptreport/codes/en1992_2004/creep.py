"""The creep coefficient by Annex B.1, and its rise under high stress by 3.1.4(4)."""

from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES as EN
from ptreport.codes.long_term import required
from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_CEMENT, CementClass, LongTerm

# The share of the strength up to which creep is linear.
LINEAR_CREEP = 0.45
# Lightweight concrete below LC20 creeps and shrinks more.
LC20 = 20e6

# The power in Eq. B.9, by class of cement.
_CEMENT_POWER: dict[CementClass, int] = {"S": -1, "N": 0, "R": 1}


def derive_creep(working: Working, given: LongTerm, *, is_lightweight: bool) -> None:
    """Add the lines that end in `phi` to a working that knows `f_ck`, `f_cm`, `h_0` and `rho_c`."""
    working.let(RH=(required(given.humidity), "percent"), t_0=(required(given.age_at_stressing), "days"))
    derive = working.derive
    derive("alpha", "min(35 / (f_cm / MPa), 1)", "ratio", Message("Strength factor"), EN.equation("B.8c"))
    humidity = "(1 + alpha^0.7 * (1 - RH) / (0.1 * (h_0 / mm)^(1 / 3))) * alpha^0.2"
    derive("phi_RH", humidity, "ratio", Message("Humidity factor"), EN.equation("B.3"))
    age = "t_0"
    if power := _CEMENT_POWER[given.cement or DEFAULT_CEMENT]:
        age = "t_0_adj"
        adjusted = f"max(t_0 * (9 / (2 + (t_0 / day)^1.2) + 1)^{power}, 0.5 day)"
        derive(age, adjusted, "days", Message("Age, adjusted for the cement"), EN.equation("B.9"))
    notional = f"phi_RH * (16.8 / sqrt(f_cm / MPa)) * (1 / (0.1 + ({age} / day)^0.2))"
    if is_lightweight:
        factor = 1.3 if working["f_ck"] < LC20 else 1
        lighter = f"{factor} * (rho_c / kg_m3 / 2200)^2"
        derive("k_l", lighter, "ratio", Message("Factor on creep, lightweight"), EN.cited("11.3.3(1)"))
        notional = f"k_l * {notional}"
    if given.service_life is None:
        derive("phi", notional, "ratio", Message("Final creep coefficient"), EN.equation("B.2"))
        return
    working.let(t=(given.service_life, "days"))
    derive("phi_0", notional, "ratio", Message("Notional creep coefficient"), EN.equation("B.2"))
    delay = "min(1.5 * (1 + (1.2 * RH)^18) * (h_0 / mm) + 250 * alpha^0.5, 1500 * alpha^0.5) * day"
    derive("beta_H", delay, "days", Message("Time constant"), EN.equation("B.8"))
    in_time = "phi_0 * ((t - t_0) / (beta_H + t - t_0))^0.3"
    derive("phi", in_time, "ratio", Message("Creep coefficient"), EN.equation("B.1, B.7"))


def derive_non_linear_creep(working: Working) -> float | None:
    """Add `phi_nl` and give it, unless `sigma_c0` and `sigma_cQP` are low enough for linear creep."""
    if max(working["sigma_c0"] / working["f_ci"], working["sigma_cQP"] / working["f_ck"]) <= LINEAR_CREEP:
        return None
    ratio = "max(sigma_c0 / f_ci, sigma_cQP / f_ck)"
    working.derive("k_s", ratio, "ratio", Message("Stress over strength"), EN.cited("3.1.4(4)"))
    raised = f"phi * exp(1.5 * (k_s - {LINEAR_CREEP}))"
    source = EN.equation("3.7", confirmed=False)
    return working.derive("phi_nl", raised, "ratio", Message("Non-linear creep"), source)
