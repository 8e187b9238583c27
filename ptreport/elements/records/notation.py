"""What the symbols in a record's working stand for."""

from collections.abc import Sequence

from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.elements.jack_working import numbered_notation

_SHARED = {
    "A": Message("strand area"),
    "E": Message("modulus of the strand"),
    "A_r": Message("strand area of the reel"),
    "E_r": Message("modulus of the reel"),
    "a": Message("assumed anchor set"),
    "f_pu": Message("tensile strength of the strand"),
    "f_pk": Message("tensile strength of the strand"),
    "f_py": Message("yield strength of the strand"),
    "f_p01k": Message("yield strength of the strand"),
}
_OF_TENDONS = _SHARED | {
    "Delta_m_i": Message("elongation measured in step i"),
    "A_p": Message("steel area of the tendon"),
    "N": Message("strands in the tendon"),
    "P_j": Message("planned jack force of the last step"),
    "P_s": Message("planned jack force of the step that was read"),
    "s": Message("anchor set of all lock-offs within the reading"),
    "r_d": Message("datum force as a share of the jack force"),
    "P_d": Message("datum force"),
    "P_h": Message("planned jack force at the end with the higher target"),
    "T_i": Message("planned jack force at the end that was read"),
    "d_a": Message("assumed slip at the dead end"),
    "d_c": Message("calculated shortening of the concrete"),
    "e_i": Message("elongation measured on strand i"),
    "c_i": Message("elongation calculated for strand i"),
    "n_r": Message("strands that were measured"),
    "N_i": Message("strands from reel i"),
    "A_i": Message("strand area of reel i"),
    "E_i": Message("modulus of reel i"),
    "n_s": Message("broken strands"),
    "n_w": Message("broken wires"),
    "k_w": Message("wires in one strand"),
    "n_t": Message("tendons of this design"),
    "L_j": Message("length of strand in the jack"),
    "mu_fit": Message("fitted friction coefficient"),
    "r_i": Message("one tendon’s residual after step i"),
    "s_i": Message("its slope after step i"),
    "n": Message("tendons in the fit"),
    "S_ss": Message("sum of all squared slopes"),
    "K": Message("wobble of the ducts, which the fit holds"),
    "kappa": Message("assumed wobble"),
    "L": Message("length of the tendon"),
    "theta": Message("total angle change"),
}
_OF_BEDS = _SHARED | {
    "N": Message("strands on the jack"),
    "P": Message("design force"),
    "P_0": Message("initial force"),
    "L": Message("strand length"),
    "F_f": Message("friction at the hold-downs"),
    "F_h": Message("force that harping adds"),
    "T_s": Message("recorded strand temperature"),
}


def notation(lines: Sequence[Line], *, is_bed: bool) -> list[tuple[str, str]]:
    """The symbols that these lines use and do not work out, each with its meaning."""
    return numbered_notation(_OF_BEDS if is_bed else _OF_TENDONS, lines)
