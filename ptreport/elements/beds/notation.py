"""What the symbols in a bed's working stand for."""

from collections.abc import Sequence

from ptreport.core.formula import Line
from ptreport.core.words import Message
from ptreport.elements.jack_working import numbered_notation

_MEANINGS = {
    "L_bed": Message("length of the bed"),
    "P_0": Message("initial force"),
    "f_pj": Message("design stress"),
    "f_pu": Message("tensile strength of the strand"),
    "A": Message("strand area"),
    "E": Message("modulus of the strand"),
    "n": Message("number of members"),
    "l": Message("length of a member"),
    "a": Message("harp run"),
    "d": Message("harp depth"),
    "m": Message("total movement of the anchorages"),
    "N": Message("strands in the bed"),
    "N_g": Message("strands in the group"),
    "T_c": Message("concrete temperature"),
    "T_s": Message("strand temperature"),
    "h": Message("heated share of the bed"),
    "N_i": Message("strands in group no. i"),
    "P_max_i": Message("highest force per strand of group no. i"),
    "V_end_i": Message("load per strand of group no. i at a member’s end"),
    "V_down_i": Message("load per strand of group no. i on a hold-down"),
    "R_adj": Message("load at the end of the next member"),
    "t": Message("tolerance as a share"),
    "w_0": Message("tolerance as a length"),
    "F_cal": Message("lowest force of the calibration"),
    "R_lim": Message("capacity that limits the gauge"),
    "R": Message("greatest load against that capacity"),
}


def notation(lines: Sequence[Line]) -> list[tuple[str, str]]:
    """The symbols that these lines use and do not work out, each with its meaning."""
    return numbered_notation(_MEANINGS, lines)
