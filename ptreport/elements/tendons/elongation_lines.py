"""The hand formulas for a tendon's elongation between the anchors. A test holds each to the engine."""

import math

from ptreport.core.formula import Line, TitledLines, Working
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.along import exponents
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.hand_formulas import (
    MOST_SUMMED,
    entering_stress,
    exponent_from_jack,
    given_terms,
    gives,
    is_circle,
    step_terms,
    whole_symbols,
)
from ptreport.elements.tendons.parts import TendonPart, mean_stress, moved_parts
from ptreport.elements.tendons.reading_lines import derive_readings
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sources import LENZI
from ptreport.elements.tendons.strides import lets_down, stride_title, strides_of


def elongation_lines(tendon: TendonResult, units: System) -> tuple[tuple[Line, ...], list[TitledLines]]:
    """The lines that all steps of a circle share, and those of each stride, as far as the crew's reading."""
    cable, working = tendon.detail.cable, given_terms(tendon)
    circle = _circle(working, cable) if is_circle(tendon) else ()
    groups = []
    for stride in strides_of(cable):
        if circle:
            _circle_step(working, tendon, stride[0])
        else:
            _general_stride(working, tendon, stride)
        derive_readings(working, tendon, stride)
        groups.append(TitledLines(stride_title(tendon, stride, units), working.take()))
    return circle, groups


def _circle(working: Working, cable: Cable) -> tuple[Line, ...]:
    if radius := next((given.radius for given in cable.design.path.segments), None):
        working.let(R=(radius, "length"))
    else:
        working.derive("R", "L / theta", "length", Message("Radius"))
    label = Message("Total friction coefficient, wobble included")
    working.derive("mu_tot", "g / theta", "ratio", label, LENZI.equation("20"))
    working.derive("EA", "E_p * A_p", "force", Message("Axial stiffness"))
    return working.take()


def _circle_step(working: Working, tendon: TendonResult, index: int) -> None:
    forces, name = tendon.detail.steps[index].jacked.forces, f"DeltaL_tot_{index + 1}"
    left, right = forces[0], forces[-1]
    working.let(N_L=(left, "force"), N_R=(right, "force"))
    if math.isclose(left, right):
        total = "(2 * R * N_L / (mu_tot * EA)) * (1 - exp(-mu_tot * theta / 2))"
        label = Message("Total elongation, both ends at one force")
        working.derive(name, total, "elongation", label, LENZI.equation("17"))
        return
    trial, label = working.branch(), Message("Lowest force, as an angle from the left")
    lowest = "0.5 * (theta + (1 / mu_tot) * ln(N_L / N_R))"
    if 1e-7 < trial.derive("theta_i", lowest, "angle", label, LENZI.equation("15")) < working["theta"] - 1e-7:
        working.adopt(trial.lines[0])
        total = (
            "(R / (mu_tot * EA)) * (N_L * (1 - exp(-mu_tot * theta_i))"
            " + N_R * (1 - exp(-mu_tot * (theta - theta_i))))"
        )
    else:
        higher = "N_L" if left > right else "N_R"
        total = f"(R / (mu_tot * EA)) * {higher} * (1 - exp(-mu_tot * theta))"
    working.derive(name, total, "elongation", Message("Total elongation so far"), LENZI.equation("16"))


def _general_stride(working: Working, tendon: TendonResult, stride: range) -> None:
    cable, parts = tendon.detail.cable, moved_parts(tendon, stride)
    if stride[0] and not lets_down(cable, stride[0]):
        _at_inversion(working, tendon, stride[-1])
    name, label = "DeltaL", Message("Elongation between the anchors")
    if tendon.steps[stride[0]].end == "both":
        name, label = "DeltaL_both", Message("Elongation between the anchors, both ends together")
    if len(parts) == 1:
        working.derive(
            name, _stretch(working, tendon, stride, parts[0]), "elongation", label, LENZI.equation("8")
        )
        return
    for part in parts:
        text, own = (
            _stretch(working, tendon, stride, part),
            Message("Stretch of part {number}", number=part.number),
        )
        working.derive(f"DeltaL_p{part.number}", text, "elongation", own, LENZI.equation("8"))
    if len(parts) <= MOST_SUMMED:
        working.derive(name, " + ".join(f"DeltaL_p{part.number}" for part in parts), "elongation", label)


def _stretch(working: Working, tendon: TendonResult, stride: range, part: TendonPart) -> str:
    """The formula, whose terms the working then knows."""
    before = mean_stress(tendon, part, tendon.detail.steps[stride[0]].before)
    working.let(
        sigma_m_jacked=(mean_stress(tendon, part, tendon.detail.steps[stride[-1]].jacked), "stress"),
        sigma_m_before=(before, "stress"),
        l_p=(part.length, "length"),
    )
    gain = "(sigma_m_jacked - sigma_m_before)" if before else "sigma_m_jacked"
    return f"{gain} * {whole_symbols(tendon.detail.cable)[0]} / E_p"


def _at_inversion(working: Working, tendon: TendonResult, index: int) -> None:
    """Where one end's pull meets the old diagram. At a kink they meet within the jump, which has no line."""
    cable, step, place = tendon.detail.cable, tendon.steps[index], tendon.steps[index].inversion_point
    if place is None or step.end == "both":
        return
    trial = step_terms(tendon, index, step.end)
    trial.let(g_i=(exponents(tendon)(place), "ratio"))
    text = f"{entering_stress(cable)} * exp(-{exponent_from_jack(cable, step.end, 'g_i')})"
    label = Message("At the inversion point, equal to the stress before")
    if gives(trial, "sigma_i", text, label, tendon.detail.steps[index].before.at(place) / tendon.steel_area):
        working.adopt(trial.lines[0])
