"""What rules can say about materials and jacks, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.rules.targets import Target, Variable

STEEL = {
    "f_pu": Variable("stress", Message("tensile strength")),
    "f_py": Variable("stress", Message("yield strength")),
    "f_pk": Variable("stress", Message("tensile strength, in the Eurocode's notation")),
    "f_p01k": Variable("stress", Message("yield strength, in the Eurocode's notation")),
    "low_relaxation": Variable("count", Message("true for low-relaxation steel")),
}
BONDED = {"bonded": Variable("count", Message("true for grouted tendons"))}
_JACK = {
    "F_cap": Variable("force", Message("the jack's capacity")),
    "F_low": Variable("force", Message("lowest calibrated force")),
    "F_high": Variable("force", Message("highest calibrated force")),
    "t_valid": Variable("days", Message("the jack's calibration interval")),
}
_WEIGHT = {
    "f_c": Variable("concrete_stress", Message("strength at the age in question")),
    "w_c": Variable("unit_weight", Message("unit weight")),
}
_PLAIN = _WEIGHT | {
    "w_p": Variable("unit_weight", Message("weight of the concrete without reinforcement")),
    "rho_c": Variable("density", Message("the same as a density")),
}
LIGHTWEIGHT = {
    "lambda_c": Variable("ratio", Message("ACI's and AASHTO's factor for lightweight concrete")),
    "eta_1": Variable("ratio", Message("the Eurocode's factor on its tensile strength")),
    "eta_E": Variable("ratio", Message("the Eurocode's factor on its modulus")),
}
_MIX = _PLAIN | LIGHTWEIGHT
CONCRETE = {
    "f_c": Variable("concrete_stress", Message("the concrete's specified strength")),
    "f_ck": Variable("concrete_stress", Message("the concrete's specified strength")),
    "f_ci": Variable("concrete_stress", Message("the concrete's strength at transfer")),
    "f_ct": Variable("concrete_stress", Message("the concrete's tensile strength")),
}

JACK_FORCE = Target("jack.force", "limit", "force", "Highest force on a jack", _JACK)
JACK_CALIBRATED_FORCE = Target(
    "jack.calibrated_force", "limit", "force", "Forces on a jack with a calibration table", _JACK
)
JACK_CALIBRATION_AGE = Target(
    "jack.calibration_age",
    "limit",
    "days",
    "Age of the calibration on the stressing date",
    _JACK,
    required=False,
)
JACK_CALIBRATION_INTERVAL = Target(
    "jack.calibration_interval", "value", "days", "How long a calibration holds", {}, required=False
)
CONCRETE_UNIT_WEIGHT = Target(
    "concrete.unit_weight", "value", "unit_weight", "Unit weight, if it is left out", {}
)
CONCRETE_PLAIN_WEIGHT = Target(
    "concrete.plain_weight", "value", "unit_weight", "w_p, if the density is left out; else w_c", _WEIGHT
)
CONCRETE_LAMBDA = Target("concrete.lambda", "value", "ratio", "lambda_c, where it is not 1", _PLAIN)
CONCRETE_ETA_1 = Target("concrete.eta_1", "value", "ratio", "eta_1, where it is not 1", _PLAIN)
CONCRETE_ETA_E = Target("concrete.eta_E", "value", "ratio", "eta_E, where it is not 1", _PLAIN)
CONCRETE_MODULUS = Target("concrete.modulus", "value", "modulus", "Modulus, if it is left out", _MIX)
CONCRETE_TENSILE_STRENGTH = Target(
    "concrete.tensile_strength", "value", "concrete_stress", "Tensile strength, if it is left out", _MIX
)
PRESTRESS_LOWER_FACTOR = Target(
    "prestress.lower_factor", "value", "ratio", "Lower prestress over the mean", BONDED
)
PRESTRESS_UPPER_FACTOR = Target(
    "prestress.upper_factor", "value", "ratio", "Upper prestress over the mean", BONDED
)

TARGETS = (
    JACK_FORCE,
    JACK_CALIBRATED_FORCE,
    JACK_CALIBRATION_AGE,
    JACK_CALIBRATION_INTERVAL,
    CONCRETE_UNIT_WEIGHT,
    CONCRETE_PLAIN_WEIGHT,
    CONCRETE_LAMBDA,
    CONCRETE_ETA_1,
    CONCRETE_ETA_E,
    CONCRETE_MODULUS,
    CONCRETE_TENSILE_STRENGTH,
    PRESTRESS_LOWER_FACTOR,
    PRESTRESS_UPPER_FACTOR,
)
