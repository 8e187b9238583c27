"""The stresses after seating, by the closed forms that hold where the jacked stress falls from the anchor.

Elsewhere, as where a seating zone crosses an earlier one, the table along the tendon has them.
"""

import math

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import exponents, from_left
from ptreport.elements.tendons.hand_formulas import entering_stress, exponent_text, given_terms, which_ends
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End

OF_ONE_END = ("x_a", "theta_a", "g_a", "sigma_a", "l_z", "sigma_z", "a_check")
_AT_ANCHOR = {"left": "sigma_L", "right": "sigma_R"}
_AT_JACKED_END = Message("At the anchor after seating")
_AT_FAR_END = Message("At the far anchor after seating")


def seats_whole_length(tendon: TendonResult, index: int) -> bool:
    return tendon.steps[index].seating_length >= tendon.length * (1 - 1e-9)


def seating_lines(tendon: TendonResult, index: int) -> tuple[Line, ...]:
    """For the step of that `index`. They end with the proof that the lost area is the anchor set's."""
    step, design = tendon.steps[index], tendon.detail.cable.design
    seated_ends = tendon.detail.steps[index].seating
    if not design.anchor_set or not seated_ends:
        return ()
    working = given_terms(tendon)
    working.let(
        sigma_j=(step.jack_stress, "stress"),
        sigma_m_jacked=(step.jacked.mean, "stress"),
        sigma_m_seated=(step.seated.mean, "stress"),
        g=(exponents(tendon)(math.inf), "ratio"),
    )
    closed_form = _over_whole_length if seats_whole_length(tendon, index) else _within_a_zone
    lines: list[Line] = []
    ends = which_ends(step)
    for end, which in ends.items():
        trial = working.branch()
        if end in seated_ends and closed_form(trial, tendon, index, end):
            is_one_of_two = len(ends) > 1 and closed_form is _within_a_zone
            own = [_indexed(line, end) if is_one_of_two else line for line in trial.take()]
            lines += [line._replace(label=Joined([line.label, which])) for line in own]
    if design.seating != "levelled" and not any(line.name == "Deltasigma_a" for line in lines):
        if len(seated_ends) > 1:
            label = Message("Check: the lost area gives back the anchor set of both ends")
        else:
            label = Message("Check: the lost area gives back the anchor set")
        working.derive("a_check", "(sigma_m_jacked - sigma_m_seated) * L / E_p", "elongation", label)
    return (*lines, *working.take())


def _indexed(line: Line, end: End) -> Line:
    """With the end's letter on each symbol that has another value at the other end."""
    for name in OF_ONE_END:
        line = line.renamed(name, indexed(name, end), line.label)
    return line._replace(name=indexed(line.name, end)) if line.name in OF_ONE_END else line


def indexed(name: str, end: End) -> str:
    return f"{name}_{end[0].upper()}"


def _stress(working: Working, name: str, text: str, label: Message, calculated: float) -> bool:
    """Add the line, and say whether it gives what was `calculated`."""
    return math.isclose(working.derive(name, text, "stress", label), calculated, rel_tol=1e-6)


def _within_a_zone(working: Working, tendon: TendonResult, index: int, end: End) -> bool:
    cable, step = tendon.detail.cable, tendon.steps[index]
    place = from_left(tendon, end, step.ends[end].seating_length)
    working.let(
        x_a=(place, "length"),
        theta_a=(cable.path.angle_at(place), "angle"),
        g_a=(exponents(tendon)(place), "ratio"),
    )
    if text := exponent_text(cable, "theta_a", "x_a"):
        working.derive("g_a", text, "ratio", Message("Friction exponent where the seating ends"))
    start, exponent = entering_stress(cable), "g_a" if end == "left" else "(g - g_a)"
    there = tendon.detail.steps[index].seated.at(place) / cable.area
    if cable.design.seating == "reverse_friction":
        text = f"sigma_a * exp(-{exponent})"
    else:
        text = f"2 * sigma_a - {start}"
    label = Message("Where the seating ends")
    holds = _stress(working, "sigma_a", f"{start} * exp(-{exponent})", label, there) and _stress(
        working, _AT_ANCHOR[end], text, _AT_JACKED_END, getattr(step.seated, end)
    )
    if holds and cable.design.seating == "levelled":
        _before_levelling(working, tendon, index, end)
    return holds


def _before_levelling(working: Working, tendon: TendonResult, index: int, end: End) -> None:
    """Levelling changes the lost area, so the proof of the seating length takes the mirrored curve."""
    reach, jacked = tendon.steps[index].ends[end].seating_length, tendon.detail.steps[index].jacked
    if reach:
        to_left = jacked.area_to(from_left(tendon, end, reach))
        area = to_left if end == "left" else jacked.area - to_left
        working.let(l_z=(reach, "length"), sigma_z=(area / reach / tendon.steel_area, "stress"))
        label = Message("Check: the area lost before levelling gives back the anchor set")
        working.derive("a_check", "2 * (sigma_z - sigma_a) * l_z / E_p", "elongation", label)


def _over_whole_length(working: Working, tendon: TendonResult, index: int, end: End) -> bool:
    """The set reaches the far anchor, or the other end's zone."""
    cable, step = tendon.detail.cable, tendon.steps[index]
    start, at_anchor = entering_stress(cable), getattr(step.seated, end)
    if len(step.ends) == 1:
        other: End = "right" if end == "left" else "left"
        name, label, far = _AT_ANCHOR[other], _AT_FAR_END, getattr(step.seated, other)
        exponent, sets = "g", "a"
    else:
        name, label, far = "sigma_a", Message("Where the two seating zones meet"), step.seated.max
        exponent, sets = "g / 2", "2 * a"
    if cable.design.seating == "reverse_friction":
        working.know(_AT_ANCHOR[end], at_anchor, "stress")
        return _stress(working, name, f"{_AT_ANCHOR[end]} * exp({exponent})", label, far)
    working.derive("Deltasigma_a", f"{sets} * E_p / L", "stress", Message("Mean loss by seating"))
    mirrored = f"2 * sigma_m_jacked - Deltasigma_a - {start}"
    return _stress(working, _AT_ANCHOR[end], mirrored, _AT_JACKED_END, at_anchor) and _stress(
        working, name, f"{mirrored} * exp(-{exponent})", label, far
    )
