"""Long-term losses by EN 1992-1-1:2004, Eq. 5.46, with the creep and shrinkage of its Annex B."""

from ptreport.codes.long_term import NON_LINEAR, UNCONFIRMED, LossPoint, Setting, coefficient
from ptreport.core.formula import Working
from ptreport.core.units import HOUR
from ptreport.mechanics.path import interpolate

FINAL_RELAXATION = 500_000 * HOUR
LINEAR_CREEP = 0.45
LIGHTWEIGHT_DENSITY = 2200.0

# The power in B.9, and the two factors in B.11.
_CEMENT = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}
# Equation, its two constants, and rho_1000.
_RELAXATION = {
    "normal": ("3.28", 5.39, 6.7, 0.08),
    "low": ("3.29", 0.66, 9.1, 0.025),
    "bar": ("3.30", 1.98, 8.0, 0.04),
}
_NOTIONAL_SIZES, _K_H = (0.1, 0.2, 0.3, 0.5), (1.0, 0.85, 0.75, 0.70)


def _clause(number: str) -> str:
    return f"EN 1992-1-1, {number}"


def _creep_at_this_stress(working: Working) -> str:
    """The name of the creep coefficient that holds beside the tendon."""
    if max(working["sigma_c0"] / working["f_ci"], working["sigma_cQP"] / working["f_ck"]) <= LINEAR_CREEP:
        return "phi"
    ratio = "max(sigma_c0 / f_ci, sigma_cQP / f_ck)"
    working.derive("k_s", ratio, "ratio", "Stress over strength", _clause("3.1.4(4)"))
    raised = f"phi * exp(1.5 * (k_s - {LINEAR_CREEP}))"
    working.derive(NON_LINEAR, raised, "ratio", "Non-linear creep", _clause("Eq. 3.7") + UNCONFIRMED)
    return NON_LINEAR


class Eurocode:
    def __init__(self, setting: Setting) -> None:
        given = setting.given
        self.setting = setting
        self.is_lightweight = setting.concrete.density < LIGHTWEIGHT_DENSITY
        working = self.working = Working(
            E_p=(setting.strand.modulus, "modulus"),
            E_cm=(setting.concrete.modulus, "modulus"),
            f_pk=(setting.strand.tensile_strength, "stress"),
            f_ck=(setting.concrete.strength, "concrete_stress"),
            RH=(given.humidity or 0.0, "percent"),
            f_ci=(setting.concrete.strength_at_transfer or setting.concrete.strength, "concrete_stress"),
            rho_c=(setting.concrete.density, "density"),
            VS=(setting.volume_to_surface, "dimension"),
            t_0=(given.age_at_stressing or 0.0, "days"),
            t_s=(given.curing or 0.0, "days"),
            t=(given.service_life or 0.0, "days"),
            t_r=(
                given.service_life - (given.age_at_stressing or 0.0)
                if given.service_life
                else FINAL_RELAXATION,
                "hours",
            ),
        )
        working.derive("alpha_p", "E_p / E_cm", "ratio", "Modular ratio")
        if given.creep_coefficient is None or given.shrinkage_strain is None:
            working.derive("f_cm", "f_ck + 8 MPa", "concrete_stress", "Mean strength", _clause("Table 3.1"))
            working.derive("h_0", "2 * VS", "dimension", "Notional size", _clause("Eq. B.6"))
        if given.creep_coefficient is None:
            self._creep()
        else:
            coefficient(working, "phi", "ratio", "Creep coefficient", given.creep_coefficient, 0, "")
        if given.shrinkage_strain is None:
            self._shrinkage()
        else:
            coefficient(
                working, "epsilon_cs", "strain", "Shrinkage after stressing", given.shrinkage_strain, 0, ""
            )
        if given.relaxation_loss is None:
            usual = _RELAXATION[setting.strand.relaxation or "low"][3]
            coefficient(
                working,
                "rho_1000",
                "percent",
                "Relaxation at 1000 h",
                given.rho_1000,
                usual,
                _clause("3.3.2(6)"),
            )
        else:
            coefficient(working, "rho", "percent", "Relaxation", given.relaxation_loss, 0, "")
        self.coefficients = working.take()

    def at(self, place: LossPoint) -> Working:
        working = self.working.branch(
            sigma_pm0=(place.seated_stress - place.shortening, "stress"),
            sigma_c0=(place.at_transfer, "concrete_stress"),
            Deltasigma_c=(place.relief, "concrete_stress"),
            omega=(place.restraint, "ratio"),
        )
        reference = _clause("5.10.6(2)")
        working.derive(
            "sigma_cQP",
            "sigma_c0 - Deltasigma_c",
            "concrete_stress",
            "Compression beside the tendon, quasi-permanent",
            reference,
        )
        working.derive(
            "sigma_pi",
            "sigma_pm0 + alpha_p * Deltasigma_c",
            "stress",
            "Tendon stress in that state",
            reference,
        )
        if self.setting.given.relaxation_loss is None:
            equation, a, b, _ = _RELAXATION[self.setting.strand.relaxation or "low"]
            working.derive("m", "sigma_pi / f_pk", "ratio", "Stress ratio", _clause("3.3.2(7)"))
            share = f"{a} * rho_1000 * exp({b} * m) * (t_r / (1000 h))^(0.75 * (1 - m)) * 1e-3"
            working.derive("rho", share, "percent", "Relaxation", _clause(f"Eq. {equation}"))
        working.derive("Deltasigma_pr", "rho * sigma_pi", "stress", "Relaxation loss", reference)
        phi = _creep_at_this_stress(working)
        loss = (
            f"(epsilon_cs * E_p + 0.8 * Deltasigma_pr + alpha_p * {phi} * sigma_cQP) / (1 + alpha_p * omega"
            f" * (1 + 0.8 * {phi}))"
        )
        working.derive("Deltasigma_lt", loss, "stress", "Long-term loss", _clause("Eq. 5.46"))
        return working

    def _creep(self) -> None:
        given, derive = self.setting.given, self.working.derive
        derive("alpha", "min(35 / (f_cm / MPa), 1)", "ratio", "Strength factor", _clause("Eq. B.8c"))
        humidity = "(1 + alpha^0.7 * (1 - RH) / (0.1 * (h_0 / mm)^(1 / 3))) * alpha^0.2"
        derive("phi_RH", humidity, "ratio", "Humidity factor", _clause("Eq. B.3"))
        age = "t_0"
        if power := _CEMENT[given.cement or "N"][0]:
            adjusted = f"max(t_0 * (9 / (2 + (t_0 / day)^1.2) + 1)^{power}, 0.5 day)"
            derive(age := "t_0_adj", adjusted, "days", "Age, adjusted for the cement", _clause("Eq. B.9"))
        notional = f"phi_RH * (16.8 / sqrt(f_cm / MPa)) * (1 / (0.1 + ({age} / day)^0.2))"
        if self.is_lightweight:
            # Concrete below LC20 creeps more.
            factor = 1.3 if self.working["f_ck"] < 20e6 else 1
            lighter = f"{factor} * (rho_c / kg_m3 / 2200)^2"
            derive("k_l", lighter, "ratio", "Factor on creep, lightweight", _clause("11.3.3(1)"))
            notional = f"k_l * {notional}"
        if given.service_life is None:
            derive("phi", notional, "ratio", "Final creep coefficient", _clause("Eq. B.2"))
            return
        derive("phi_0", notional, "ratio", "Notional creep coefficient", _clause("Eq. B.2"))
        delay = "min(1.5 * (1 + (1.2 * RH)^18) * (h_0 / mm) + 250 * alpha^0.5, 1500 * alpha^0.5) * day"
        derive("beta_H", delay, "days", "Time constant", _clause("Eq. B.8"))
        derive(
            "phi",
            "phi_0 * ((t - t_0) / (beta_H + t - t_0))^0.3",
            "ratio",
            "Creep coefficient",
            _clause("Eq. B.1, B.7"),
        )

    def _shrinkage(self) -> None:
        given, working = self.setting.given, self.working
        _, first, second = _CEMENT[given.cement or "N"]
        basic = f"0.85e-6 * (220 + 110 * {first}) * exp(-{second} * (f_cm / MPa) / 10) * 1.55 * (1 - RH^3)"
        working.derive("epsilon_cd0", basic, "strain", "Basic drying shrinkage", _clause("Eq. B.11, B.12"))
        working.state(
            "k_h",
            interpolate(working["h_0"], _NOTIONAL_SIZES, _K_H),
            "ratio",
            "Size factor",
            _clause("Table 3.3"),
        )
        working.derive(
            "t_h", "0.04 * (h_0 / mm)^1.5 * day", "days", "Time to half the drying", _clause("Eq. 3.10")
        )
        drying = "(t - t_s) / (t - t_s + t_h)" if given.service_life else "1"
        if working["t_0"] > working["t_s"]:
            drying += " - (t_0 - t_s) / (t_0 - t_s + t_h)"
        final = "k_h * epsilon_cd0"
        if self.is_lightweight:
            factor = 1.5 if working["f_ck"] < 20e6 else 1.2
            working.state("eta_3", factor, "ratio", "Factor on drying, lightweight", _clause("11.3.3(2)"))
            final = f"eta_3 * {final}"
        working.derive(
            "epsilon_cd",
            f"{final} * ({drying})",
            "strain",
            "Drying shrinkage after stressing",
            _clause("Eq. 3.9"),
        )
        to_come = "exp(-0.2 * sqrt(t_0 / day))" + (
            " - exp(-0.2 * sqrt(t / day))" if given.service_life else ""
        )
        autogenous = f"2.5e-6 * (f_ck / MPa - 10) * ({to_come})"
        working.derive(
            "epsilon_ca",
            autogenous,
            "strain",
            "Autogenous shrinkage after stressing",
            _clause("Eq. 3.11 to 3.13"),
        )
        working.derive(
            "epsilon_cs", "epsilon_cd + epsilon_ca", "strain", "Shrinkage after stressing", _clause("Eq. 3.8")
        )
