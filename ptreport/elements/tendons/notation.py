"""What the symbols in a tendon's lines stand for."""

import re
from collections.abc import Iterator, Sequence

from ptreport.core.formula import Line
from ptreport.core.words import Joined, Message, say
from ptreport.elements.jack_working import jack_notation
from ptreport.elements.tendons.corner_lines import CORNER_MEANINGS
from ptreport.elements.tendons.hand_formulas import indexed
from ptreport.elements.tendons.seating_lines import OF_ONE_END
from ptreport.elements.tendons.words import END_NAMES
from ptreport.mechanics.ends import ENDS

_MEANINGS = {
    "n": Message("number of strands"),
    "A_1": Message("area of one strand"),
    "A_p": Message("steel area"),
    "E_p": Message("modulus of the steel"),
    "f_pu": Message("tensile strength"),
    "f_pk": Message("tensile strength, characteristic"),
    "f_py": Message("yield strength"),
    "f_p01k": Message("characteristic proof stress, taken as the yield strength"),
    "L": Message("length"),
    "theta": Message("angle turned"),
    "R": Message("radius"),
    "l_s": Message("a segment’s length in plan"),
    "d_s": Message("a segment’s drape"),
    "L_s": Message("a segment’s length"),
    "theta_s": Message("a segment’s angle"),
    "theta_h": Message("angle in a segment’s sharper half"),
    "x_s": Message("distance to a segment’s start"),
    **CORNER_MEANINGS,
    "y_0": Message("height at a parabola’s level end, or at a straight segment’s start"),
    "u": Message("distance in plan from there"),
    "y_1": Message("height at the anchor, high or low point to the left"),
    "z_1": Message("the duct’s offset at that left point"),
    "y_2": Message("height at the anchor, high or low point to the right"),
    "z_2": Message("the duct’s offset at that right point"),
    "mu": Message("friction coefficient"),
    "K": Message("wobble"),
    "k": Message("unintended angle"),
    "g": Message("friction exponent from end to end"),
    "P": Message("jack force"),
    "P_h": Message("jack force that was held before"),
    "P_f": Message("jack force that is locked off"),
    "P_d": Message("jack force at the datum"),
    "p_d": Message("gauge pressure at the datum"),
    "sigma_j": Message("jack stress"),
    "sigma_o": Message("jack stress before the let-down"),
    "sigma_h": Message("stress behind the anchorage before the let-down"),
    "l_p": Message("length of the part"),
    "g_p": Message("friction exponent over the part"),
    "g_j": Message("friction exponent up to the jack"),
    "g_n": Message("friction exponent up to the anchor"),
    "sigma_n": Message("stress at an inner anchor"),
    "eta": Message("anchorage friction"),
    "a": Message("anchor set"),
    "x_a": Message("distance from the left end to where the seating ends"),
    "theta_a": Message("angle turned up to where the seating ends"),
    "g_a": Message("friction exponent up to where the seating ends"),
    "l_z": Message("seating length"),
    "sigma_z": Message("mean jacked stress over the seating length"),
    "g_i": Message("friction exponent up to the inversion point"),
    "L_d": Message("length over which the friction loss is taken as straight"),
    "sigma_0": Message("jacked stress at the anchor"),
    "sigma_d": Message("jacked stress at the end of that length"),
    "sigma_L": Message("stress at the left anchor after seating"),
    "sigma_R": Message("stress at the right anchor after seating"),
    "sigma_x": Message("stress at the distance x after seating"),
    "sigma_m_jacked": Message("mean stress along the tendon with the jack on it"),
    "sigma_m_o": Message("mean stress before the let-down"),
    "sigma_m_pi": Message("final mean stress of part i"),
    "l_pi": Message("length of part i"),
    "sigma_m_seated": Message("mean stress after seating"),
    "sigma_m_before": Message("mean stress after the step before"),
    "Deltasigma_m": Message("mean gain of stress over the length that moves"),
    "l_m": Message("length that moves"),
    "N_L": Message("force at the left anchor"),
    "N_R": Message("force at the right anchor"),
    "N_m": Message("mean force after seating"),
    "DeltaL": Message("elongation between the anchors at one end in one step"),
    "DeltaL_d": Message("elongation from the datum"),
    "DeltaL_tot": Message("total elongation between the anchors"),
    "DeltaL_p": Message("elongation between the anchors from the start of the pull"),
    "DeltaL_u": Message("elongation in the let-down, which is negative"),
    "s_d": Message("slip at the dead end"),
    "DeltaL_sl": Message("the share of the slip at the dead end that comes in these steps"),
    "A_c": Message("area of the concrete"),
    "E_c": Message("modulus of the concrete"),
    "r": Message("datum share"),
    "l_r": Message("length that the datum force moves"),
    "Deltasigma_r": Message("mean gain of stress over it at the datum force"),
    "l_jack": Message("strand inside the jack"),
    "s_jack": Message("stroke of the jack"),
    "t": Message("time to grouting"),
    "sigma_mean": Message("final mean stress"),
    "sigma_high": Message("final peak stress"),
}
_OF_A_PART = {
    "sigma_m_jacked": Message("mean stress along the part with the jack on it"),
    "sigma_m_before": Message("mean stress of the part after the step before"),
}
_SAME_STRENGTH = Message("the same tensile strength, under the code’s symbol")


def notation(lines: Sequence[Line]) -> Iterator[tuple[str, str]]:
    """The symbols that the lines use before any of them gives their value, each with its meaning."""
    derived: set[str] = set()
    needed: set[str] = set()
    for line in lines:
        needed |= line.terms.keys() - derived - {line.name}
        derived.add(line.name)
    needed = {re.sub(r"_p\d+$", "_pi", name) for name in needed}
    has_parts = "l_p" in needed
    for name, meaning in (_MEANINGS | (_OF_A_PART if has_parts else {})).items():
        if name in needed:
            yield name, say(_SAME_STRENGTH) if name == "f_pk" and "f_pu" in needed else say(meaning)
        for end in ENDS:
            if name in (*OF_ONE_END, "P") and indexed(name, end) in needed:
                yield indexed(name, end), Joined([meaning, END_NAMES[end]]).said()
    yield from jack_notation(lines)
