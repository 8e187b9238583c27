"""The meaning of each symbol that a wall's working uses and does not itself derive."""

from collections.abc import Mapping, Sequence

from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.elements.symbols import given_symbols

_STRENGTH, _MODULUS = Message("concrete strength"), Message("final modulus of the concrete")
MEANINGS: Mapping[str, Message] = {
    "N_tot": Message("sum of the rings’ forces on that meridian"),
    "n_r": Message("number of rings in that sum"),
    "R": Message("radius of the tendons"),
    "l_t": Message("length of the shorter tangent"),
    "R_i": Message("inner radius"),
    "b": Message("wall thickness"),
    "s": Message("ring spacing in the zone"),
    "A_p": Message("steel area per tendon"),
    "N_m": Message("mean force per tendon after seating"),
    "E_p": Message("modulus of the steel"),
    "f_pk": Message("tensile strength of the steel"),
    "f_pu": Message("tensile strength of the steel"),
    "f_c": _STRENGTH,
    "f_ck": _STRENGTH,
    "f_ci": Message("concrete strength at transfer"),
    "E_c": _MODULUS,
    "E_cm": _MODULUS,
    "E_ci": Message("modulus of the concrete at transfer"),
    "w_c": Message("unit weight of the concrete"),
    "w_p": Message("unit weight of the plain concrete"),
    "rho_c": Message("density of the concrete"),
    "VS": Message("volume over surface"),
    "RH": Message("relative humidity"),
    "alpha_ds1": Message("first drying coefficient of the cement’s class"),
    "alpha_ds2": Message("second drying coefficient of the cement’s class"),
    "t_0": Message("age at stressing"),
    "t_s": Message("age when curing ends"),
    "t": Message("age for the losses"),
    "t_r": Message("time under stress"),
    "n": Message("number of tendons in the wall"),
    "n_p": Message("number of tendons in the wall, or of strands if each is pulled alone"),
    "n_a": Message("number of tendons stressed after that one"),
    "F": Message("force that the later pulls put on the wall"),
    "N_r": Message("force recovered by the tendon’s own later pulls"),
    "h_top": Message("level of the contents"),
    "gamma": Message("unit weight of the contents"),
    "K": Message("lateral pressure ratio"),
    "mu_w": Message("wall friction coefficient"),
    "C_h": Message("discharge factor"),
    "h_1": Message("level of the table’s row below"),
    "p_1": Message("pressure of the table’s row below"),
    "h_2": Message("level of the table’s row above"),
    "p_2": Message("pressure of the table’s row above"),
}


def notation_for(lines: Sequence[Line]) -> list[tuple[str, str]]:
    return given_symbols(MEANINGS, lines)
