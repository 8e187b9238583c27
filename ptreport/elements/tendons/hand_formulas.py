"""The hand formulas for a tendon's friction, elongation and mean force. A test holds each to the engine."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, TitledLines, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import exponents, mean_stresses, run_of
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import EndResult, StepResult, TendonResult
from ptreport.elements.tendons.sources import BURNS, LENZI
from ptreport.elements.tendons.words import END_NAMES
from ptreport.mechanics.ends import End
from ptreport.reading.scalars import OfStrength


class HandFormulas(NamedTuple):
    """`elongation` has the lines of each step. They build on `circle`, where its closed forms apply."""

    geometry: tuple[Line, ...]
    friction: tuple[Line, ...]
    circle: tuple[Line, ...]
    elongation: tuple[TitledLines, ...]
    final: tuple[Line, ...]


def given_terms(tendon: TendonResult) -> Working:
    """Working that knows the design's inputs, and the length, angle and area that its chapter lists."""
    cable, design, duct = tendon.detail.cable, tendon.detail.cable.design, tendon.detail.cable.main_duct
    return Working(
        n=(design.strand_count, "count"),
        A_1=(cable.strand.area, "area"),
        A_p=(tendon.steel_area, "area"),
        E_p=(cable.strand.modulus, "modulus"),
        f_pu=(cable.strand.tensile_strength, "stress"),
        L=(tendon.length, "length"),
        theta=(tendon.angle_change, "angle"),
        mu=(duct.mu, "ratio"),
        k=(duct.unintended_angle or 0.0, "curvature"),
        K=(duct.per_length, "wobble"),
        a=(design.anchor_set, "elongation"),
        eta=(design.anchorage_friction, "percent"),
        r=(cable.datum_share(0, design.stressing[0].ends[0]), "percent"),
    )


def hand_formulas(tendon: TendonResult, units: System) -> HandFormulas:
    """The lines from the steel area to the efficiency. Each builds on those before it."""
    cable, working = tendon.detail.cable, given_terms(tendon)
    friction = _friction(working, tendon)
    has_friction = tendon.angle_change > 0 and working["g"] > 0
    is_circle = len(cable.path.stretches) == 1 and not cable.design.anchor_set and has_friction
    circle = _circle(working, cable) if is_circle else ()
    elongation = []
    for index, step in enumerate(tendon.steps):
        (_circle_step if is_circle else _general_step)(working, tendon, index)
        _measured(working, tendon, index)
        elongation.append(TitledLines(step_title(step, index + 1, units), working.take()))
    final = _final(working, tendon, is_circle=is_circle)
    return HandFormulas((*_arc(cable), *_parabola(cable)), friction, circle, tuple(elongation), final)


def step_title(step: StepResult, number: int, units: System) -> Message:
    force = Amount(step.jack_force, "force", units)
    if step.end == "left":
        return Message("Step {step}: {force} from the left", step=number, force=force)
    if step.end == "right":
        return Message("Step {step}: {force} from the right", step=number, force=force)
    return Message("Step {step}: {force} from both ends", step=number, force=force)


def which_ends(step: StepResult) -> Mapping[End, Message | None]:
    """The ends that need lines of their own, each with the words that tell it from the other."""
    if len(step.ends) == 1:
        return dict.fromkeys(step.ends)
    left, right = step.ends["left"], step.ends["right"]
    pairs = (left.elongation, right.elongation), (left.seating_length, right.seating_length)
    if left.jack == right.jack and all(math.isclose(*pair, rel_tol=1e-6, abs_tol=1e-9) for pair in pairs):
        return {"left": Message("each end")}
    return {end: END_NAMES[end] for end in step.ends}


def exponent_text(cable: Cable, angle: str, length: str) -> str | None:
    """None where the duct changes, so that the exponent is a sum over the segments."""
    if len(cable.ducts) > 1:
        return None
    if cable.main_duct.unintended_angle is not None:
        return f"mu * ({angle} + k * {length})"
    return f"mu * {angle} + K * {length}"


def entering_stress(cable: Cable) -> str:
    return "(1 - eta) * sigma_j" if cable.design.anchorage_friction else "sigma_j"


def derive_jack_stress(working: Working, cable: Cable, index: int) -> None:
    """`sigma_j` from the force, the stress or the share of the strength that the step is given by."""
    given, label = cable.design.stressing[index].stress, Message("Jack stress in step {step}", step=index + 1)
    working.let(P=(cable.jack_forces[index], "force"))
    if given is None or isinstance(given, OfStrength):
        text = "P / A_p" if given is None else f"{given.share!r} * f_pu"
        working.derive("sigma_j", text, "stress", label)
    else:
        working.state("sigma_j", given, "stress", label, Message("Given"))


def _arc(cable: Cable) -> tuple[Line, ...]:
    """The length of the first segment that is given by its radius."""
    for number, given in enumerate(cable.design.path.segments, 1):
        if given.radius and given.angle:
            working = Working(R=(given.radius, "length"), theta_s=(given.angle, "angle"))
            label = Message("Length of segment {number}", number=number)
            working.derive("L_s", "R * theta_s", "length", label)
            return working.take()
    return ()


def _parabola(cable: Cable) -> tuple[Line, ...]:
    """The angle and the length of the first half parabola."""
    found = [(n, s) for n, s in enumerate(cable.path.segments, 1) if s.shape == "parabola" and s.drape]
    if not found:
        return ()
    number, segment = found[0]
    working = Working(l_s=(run_of(segment), "length"), d_s=(segment.drape or 0.0, "dimension"))
    label = Message("Angle of segment {number}", number=number)
    if cable.design.geometry == "small_angle":
        working.derive("theta_s", "2 * d_s / l_s", "angle", label)
        return working.take()
    working.derive("theta_s", "atan(2 * d_s / l_s)", "angle", label)
    text = "(l_s / 2) * (1 / cos(theta_s) + ln(tan(theta_s) + 1 / cos(theta_s)) / tan(theta_s))"
    working.derive("L_s", text, "length", Message("Length of segment {number}", number=number))
    return working.take()


def _friction(working: Working, tendon: TendonResult) -> tuple[Line, ...]:
    cable = tendon.detail.cable
    working.derive("A_p", "n * A_1", "area", Message("Steel area"))
    derive_jack_stress(working, cable, 0)
    if cable.design.stressing[0].force is None:
        working.derive("P", "sigma_j * A_p", "force", Message("Jack force in step 1"))
    label, law = Message("Friction exponent from end to end"), BURNS.equation("1.1")
    if text := exponent_text(cable, "theta", "L"):
        working.derive("g", text, "ratio", label, law)
    else:
        working.state(
            "g", exponents(tendon)(math.inf), "ratio", label, Message("Sum of μ θ + K L over the segments")
        )
    if tendon.steps[0].end == "both":
        label = Message("Where the two pulls meet")
        working.derive("sigma_mid", f"{entering_stress(cable)} * exp(-g / 2)", "stress", label, law)
    else:
        label = Message("At the far end in step 1")
        working.derive("sigma_far", f"{entering_stress(cable)} * exp(-g)", "stress", label, law)
    return working.take()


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


def _general_step(working: Working, tendon: TendonResult, index: int) -> None:
    step = tendon.steps[index]
    working.let(sigma_m_jacked=(step.jacked.mean, "stress"))
    gain = "sigma_m_jacked"
    if index:
        _at_inversion(working, tendon, index)
        working.let(sigma_m_before=(tendon.steps[index - 1].seated.mean, "stress"))
        gain = "(sigma_m_jacked - sigma_m_before)"
    if step.end == "both":
        label = Message("Elongation between the anchors, both ends together")
    else:
        label = Message("Elongation between the anchors")
    name = "DeltaL_both" if step.end == "both" else "DeltaL"
    working.derive(name, f"{gain} * L / E_p", "elongation", label, LENZI.equation("8"))


def _at_inversion(working: Working, tendon: TendonResult, index: int) -> None:
    """Where one end's pull meets the old diagram. At a kink they meet within the jump, which has no line."""
    step, place = tendon.steps[index], tendon.steps[index].inversion_point
    if place is None or step.end == "both":
        return
    trial = working.branch(sigma_j=(step.jack_stress, "stress"), g_i=(exponents(tendon)(place), "ratio"))
    text = f"{entering_stress(tendon.detail.cable)} * exp(-{'g_i' if step.end == 'left' else '(g - g_i)'})"
    label = Message("At the inversion point, equal to the stress before")
    before = tendon.detail.steps[index].before.at(place) / tendon.steel_area
    if math.isclose(trial.derive("sigma_i", text, "stress", label), before, rel_tol=1e-6):
        working.adopt(trial.lines[0])


def mean_gain(tendon: TendonResult, pulled: EndResult) -> float:
    """The stress that a pull adds, on average over the length that its end moves."""
    modulus = tendon.detail.cable.strand.modulus
    return pulled.elongation * modulus / pulled.moving_length if pulled.moving_length else 0.0


def _measured(working: Working, tendon: TendonResult, index: int) -> None:
    """From the elongation between the anchors to what the tape shows."""
    cable, step = tendon.detail.cable, tendon.steps[index]
    datum, ends = cable.design.datum, which_ends(step)
    for end, which in ends.items():
        pulled, jack = step.ends[end], cable.jack(end)
        working.let(
            P=(step.jack_force, "force"),
            DeltaL=(pulled.elongation, "elongation"),
            DeltaL_d=(pulled.elongation_from_datum, "elongation"),
            Deltasigma_m=(mean_gain(tendon, pulled), "stress"),
            l_m=(pulled.moving_length, "length"),
        )
        formulas = []
        if which:
            is_halved = len(ends) == 1 and "DeltaL_both" in working.terms
            text = "DeltaL_both / 2" if is_halved else "Deltasigma_m * l_m / E_p"
            formulas.append(("DeltaL", text, Message("Elongation between the anchors")))
        if datum:
            formulas.append(("DeltaL_d", *_from_datum(working, tendon, index, end)))
        if jack and jack.strand_length:
            working.let(l_jack=(jack.strand_length, "dimension"))
            text = "DeltaL + P * l_jack / (E_p * A_p)"
            if datum:
                text = "DeltaL_d + (1 - r) * P * l_jack / (E_p * A_p)"
            formulas.append(("DeltaL_jack", text, Message("With the strand in the jack")))
        for name, text, label in formulas:
            working.derive(name, text, "elongation", Joined([label, which]))


def _from_datum(working: Working, tendon: TendonResult, index: int, end: End) -> tuple[str, Message]:
    """The formula and its label. In a later step the datum force seldom lifts the wedges."""
    if index == 0:
        return "(1 - r) * DeltaL", Message("From the datum")
    cable = tendon.detail.cable
    moved = cable.moved_at_datum(index, tendon.detail.steps[index]).get(end)
    if not moved or not moved.length:
        return "DeltaL", Message("From the datum, which is too low to move the tendon")
    working.let(l_r=(moved.length, "length"), Deltasigma_r=(moved.area / moved.length / cable.area, "stress"))
    return "DeltaL - Deltasigma_r * l_r / E_p", Message("From the datum")


def _final(working: Working, tendon: TendonResult, *, is_circle: bool) -> tuple[Line, ...]:
    last, means = tendon.steps[-1], list(mean_stresses(tendon))[-1]
    working.let(P=(last.jack_force, "force"), sigma_m_seated=(means.seated, "stress"))
    if is_circle:
        working.let(DeltaL_tot=(last.total_elongation, "elongation"))
        text = "DeltaL_tot * E_p * A_p / L"
        working.derive("N_m", text, "force", Message("Mean force"), LENZI.equation("22"))
    else:
        working.derive("N_m", "sigma_m_seated * A_p", "force", Message("Mean force after seating"))
    derive_efficiency(working)
    return working.take()


def derive_efficiency(working: Working) -> None:
    working.derive("e", "N_m / P", "percent", Message("Efficiency"), LENZI.cited())
