"""What the symbols of a member's working stand for. Each is explained once, and only if a line uses it."""

import re
from collections.abc import Iterable, Mapping

from ptreport.core.formula import Line, names_used
from ptreport.core.words import Message, say
from ptreport.elements.members.view import MemberView

Meanings = Mapping[str, Message]

_AT_SECTIONS: Meanings = {
    "A": Message("area of the section"),
    "I": Message("its second moment of area"),
    "c": Message("distance from the centroid to the fibre"),
    "e": Message("eccentricity"),
    "N": Message("number of tendons"),
    "A_p": Message("steel area of each"),
    "k_x": Message("horizontal share of the force"),
    "P_1": Message("force of the section’s first design, and so on"),
    "P_tot": Message("force of all tendons"),
    "sigma_ps": Message("tendon stress after seating"),
    "sigma_pm0": Message("tendon stress at transfer"),
    "sigma_pe": Message("effective tendon stress"),
    "M_p": Message("primary moment"),
    "M_s": Message("secondary moment"),
    "M_p_b": Message("primary moment of the bonded tendons, and likewise for their other symbols"),
    "M_p_u": Message("primary moment of the unbonded tendons, and likewise for their other symbols"),
    "M_g0": Message("moment from self weight"),
    "M_g1": Message("moment from dead load at transfer"),
    "M_g2": Message("moment from dead load after transfer"),
    "M_q": Message("moment from live load"),
    "M_q1": Message("moment from the first live load, and so on"),
    "gamma_p": Message("the combination’s factor on the primary prestress"),
    "gamma_s": Message("the combination’s factor on the secondary moment"),
    "gamma_g": Message("the combination’s factor on dead load"),
    "gamma_q": Message("the combination’s factor on live load"),
    "psi_q": Message("sustained share of the live load"),
    "E_p": Message("modulus of the steel"),
    "E_c": Message("modulus of the concrete"),
    "E_ci": Message("modulus of the concrete at transfer"),
    "f_ct": Message("tensile strength of the concrete"),
}
_DUCT: Meanings = {
    "e_d": Message("offset of the duct’s centre above the steel"),
    "d_d": Message("diameter of the duct"),
}
_LOSSES: Meanings = {
    "DeltaP": Message("force that one pull adds"),
    "DeltaM_p": Message("primary moment that it adds"),
    "DeltaM_s": Message("secondary moment that it adds"),
    "n_1": Message("later pulls of the first row, and so on"),
    "m_1": Message("earlier pulls of the first row, and so on"),
    "sigma_j": Message("jack stress of the last step"),
    "eta": Message("anchorage friction"),
    "g": Message("friction exponent from that jack to the section"),
    "n": Message("number of tendons, or of strands where each is pulled by itself"),
    "VS": Message("volume over surface"),
    "RH": Message("relative humidity"),
    "alpha_ds1": Message("first drying coefficient of the cement’s class"),
    "alpha_ds2": Message("second drying coefficient of the cement’s class"),
    "t_0": Message("age at stressing"),
    "t_s": Message("age when drying starts"),
    "t": Message("age for the losses"),
    "t_r": Message("time under stress"),
    "f_ck": Message("concrete strength"),
    "f_ci": Message("concrete strength at transfer"),
    "E_cm": Message("modulus of the concrete"),
    "rho_c": Message("density of the concrete"),
    "f_pu": Message("tensile strength of the steel"),
    "f_pk": Message("tensile strength of the steel"),
    "f_pi": Message("tendon stress after seating, as Zia et al. write it"),
    "r_1": Message("the table’s stress ratio below r, and so on"),
    "C_1": Message("its factor at that ratio"),
}
_STRESSES: Meanings = {
    "Deltasigma_el": Message("elastic shortening"),
    "Deltasigma_lt": Message("long-term loss"),
    **_DUCT,
}
_SECONDARY: Meanings = {
    "L": Message("length of the span"),
    "l": Message("length of the stretch"),
    "s_i": Message("distance of point i from the span’s left support"),
    "M_a": Message("left load term of a span"),
    "M_b": Message("right load term of a span"),
    "M_s": Message("secondary moment at a support"),
    "sigma_0": Message("seated stress before the step"),
    "sigma_1": Message("seated stress after the step"),
}
_EQUIVALENT: Meanings = {
    "l": Message("length of the stretch"),
    "P_i": Message("force at point i"),
    "t_i": Message("slope at point i"),
    "M_i": Message("primary moment at point i"),
}
_SHAPE: Meanings = {"b": Message("width"), "h": Message("depth")}
_MATERIALS: Meanings = {
    "w_c": Message("unit weight"),
    "rho_c": Message("density of the concrete"),
    "f_c": Message("concrete strength"),
    "f_ck": Message("concrete strength"),
    "f_ci": Message("concrete strength at transfer"),
}
_LIMITS: Meanings = {
    "f_c": Message("concrete strength"),
    "f_ck": Message("concrete strength"),
    "f_ci": Message("concrete strength at transfer"),
    "f_ct": Message("tensile strength of the concrete"),
    "f_pu": Message("tensile strength of the steel"),
    "f_pk": Message("tensile strength of the steel"),
    "f_py": Message("yield strength of the steel"),
}
_LOADS: Meanings = {
    "L": Message("length of the span"),
    "w": Message("load per length"),
    "F": Message("point load"),
    "s": Message("distance from the span’s left support to the section"),
    "s_1": Message("distance from the span’s left support to the load, or to its start"),
    "s_2": Message("distance from the span’s left support to the end of the load"),
    "M_a": Message("left load term of a span"),
    "M_b": Message("right load term of a span"),
}
_COVER: Meanings = {"y_f": Message("height of the face"), "y_p": Message("height of the steel"), **_DUCT}
_DEFLECTIONS: Meanings = {
    "L": Message("length of the span"),
    "l": Message("length of the stretch"),
    "m_i": Message("moment from the unit load at point i"),
    "u_p": Message("deflection from the effective prestress"),
    "u_g": Message("deflection from dead load"),
    "u_q": Message("deflection from live load"),
}


def symbols(view: MemberView) -> dict[str, list[tuple[str, str]]]:
    """By the part of the chapter."""
    worked = view.working.worked
    losses = [line for own in (*worked.losses, *worked.losses_there) for line in (*own.local, *own.losses)]
    stresses = [line for own in (*worked.stresses, *worked.positions, *worked.factors) for line in own.lines]
    losses += (*worked.shortfall.local, *worked.shortfall.lines) if worked.shortfall else ()
    losses += worked.recovery.losses if worked.recovery else ()
    secondary = [*worked.secondary.example, *worked.secondary.solution] if worked.secondary else []
    of_pull = worked.secondary.of_pull.lines if worked.secondary and worked.secondary.of_pull else ()
    force = worked.point_force.lines if worked.point_force else ()
    equivalent = view.working.equilibrium.worked.lines if view.working.equilibrium else ()
    loads = worked.loads
    of_loads = (*loads.terms_lines, *loads.support_lines, *loads.section_lines) if loads else ()
    properties = [line for own in worked.properties for line in own.lines]
    of_materials = [*properties, *view.working.concrete.working]
    return {
        "materials": _used({**_SHAPE, **_MATERIALS}, of_materials),
        "shape": _used(_SHAPE, properties),
        "concrete": _used(_MATERIALS, of_materials),
        "loads": _used(_LOADS, of_loads),
        "sections": _used(_AT_SECTIONS, [*losses, *stresses, *force, *of_pull]),
        "losses": _used(_LOSSES, losses),
        "secondary": _used(_SECONDARY, [*secondary, *of_pull]),
        "equivalent": _used(_EQUIVALENT, equivalent),
        "stresses": _used(_STRESSES, stresses),
        "cover": _used(_COVER, worked.cover),
        "deflections": _used(_DEFLECTIONS, (line for own in worked.deflections for line in own.lines)),
    }


def of_limits(limits: Iterable[Line]) -> list[tuple[str, str]]:
    return _used(_LIMITS, limits)


def _used(meanings: Meanings, lines: Iterable[Line]) -> list[tuple[str, str]]:
    """A symbol with a number or a bond after it is of the same kind as that without, or as the first."""
    names = names_used(lines)
    names |= {re.sub(r"(?<!^M)_[bu]$", "", name) for name in names}
    names |= {re.sub(r"(?<=_[abqs])\d+$", "", name) for name in names}
    names |= {re.sub(r"^(P_|M_q|n_|m_)\d+$", r"\g<1>1", name) for name in names}
    names |= {re.sub(r"^([Pt])_j$", r"\1_i", name) for name in names}
    return [(name, say(meaning)) for name, meaning in meanings.items() if name in names]
