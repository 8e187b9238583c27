"""Drying and autogenous shrinkage after stressing, by 3.1.4(6) and Annex B.2."""

from bisect import bisect_left

from ptreport.codes.en1992_2004.creep import LC20
from ptreport.codes.en1992_2004.sources import EN_1992_LOSSES as EN
from ptreport.codes.long_term import required
from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_CEMENT, CementClass, LongTerm

SHRINKAGE = Message("Shrinkage after stressing")

# alpha_ds1 and alpha_ds2 of Eq. B.11, by class of cement.
_CEMENT_FACTORS: dict[CementClass, tuple[int, float]] = {"S": (3, 0.13), "N": (4, 0.12), "R": (6, 0.11)}
# Table 3.3, with sizes in mm.
_NOTIONAL_SIZES = (100, 200, 300, 500)
_K_H = (1.0, 0.85, 0.75, 0.70)


def derive_shrinkage(working: Working, given: LongTerm, *, is_lightweight: bool) -> None:
    """Add the lines that end in `epsilon_cs` to a working that knows `f_ck`, `f_cm` and `h_0`."""
    working.let(
        RH=(required(given.humidity), "percent"),
        t_0=(required(given.age_at_stressing), "days"),
        t_s=(required(given.curing), "days"),
    )
    if given.service_life is not None:
        working.let(t=(given.service_life, "days"))
    _drying(working, given, is_lightweight=is_lightweight)
    _autogenous(working, given)
    working.derive("epsilon_cs", "epsilon_cd + epsilon_ca", "strain", SHRINKAGE, EN.equation("3.8"))


def _drying(working: Working, given: LongTerm, *, is_lightweight: bool) -> None:
    derive, state = working.derive, working.state
    ds1, ds2 = _CEMENT_FACTORS[given.cement or DEFAULT_CEMENT]
    working.let(alpha_ds1=(ds1, "ratio"), alpha_ds2=(ds2, "ratio"))
    basic = "0.85e-6 * (220 + 110 * alpha_ds1) * exp(-alpha_ds2 * (f_cm / MPa) / 10) * 1.55 * (1 - RH^3)"
    derive("epsilon_cd0", basic, "strain", Message("Basic drying shrinkage"), EN.equation("B.11, B.12"))
    derive("k_h", _size_factor(working["h_0"]), "ratio", Message("Size factor"), EN.table("3.3"))
    half_time = "0.04 * (h_0 / mm)^1.5 * day"
    derive("t_h", half_time, "days", Message("Time to half the drying"), EN.equation("3.10"))
    to_come = "1" if given.service_life is None else "(t - t_s) / (t - t_s + t_h)"
    if working["t_0"] > working["t_s"]:
        to_come += " - (t_0 - t_s) / (t_0 - t_s + t_h)"
    final = "k_h * epsilon_cd0"
    if is_lightweight:
        factor = 1.5 if working["f_ck"] < LC20 else 1.2
        state("eta_3", factor, "ratio", Message("Factor on drying, lightweight"), EN.cited("11.3.3(2)"))
        final = f"eta_3 * {final}"
    label = Message("Drying shrinkage after stressing")
    derive("epsilon_cd", f"{final} * ({to_come})", "strain", label, EN.equation("3.9"))


def _size_factor(notional_size: float) -> str:
    """The formula of k_h, between two entries of the table. It is level beyond them."""
    size = min(max(round(1e3 * notional_size, 9), _NOTIONAL_SIZES[0]), _NOTIONAL_SIZES[-1])
    row = bisect_left(_NOTIONAL_SIZES, size)
    if size == _NOTIONAL_SIZES[row]:
        return str(_K_H[row])
    (first, last), (high, low) = _NOTIONAL_SIZES[row - 1 : row + 1], _K_H[row - 1 : row + 1]
    return f"{high} - ({high} - {low}) * (h_0 / mm - {first}) / ({last} - {first})"


def _autogenous(working: Working, given: LongTerm) -> None:
    to_come = "exp(-0.2 * sqrt(t_0 / day))"
    if given.service_life is not None:
        to_come += " - exp(-0.2 * sqrt(t / day))"
    working.derive(
        "epsilon_ca",
        f"2.5e-6 * (f_ck / MPa - 10) * ({to_come})",
        "strain",
        Message("Autogenous shrinkage after stressing"),
        EN.cited(Message("Eq. {first} to {last}", first="3.11", last="3.13")),
    )
