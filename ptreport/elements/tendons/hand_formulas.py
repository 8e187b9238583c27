"""The hand formulas behind a tendon's numbers. A test holds each to what the engine gives."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import StepResult, TendonResult
from ptreport.elements.tendons.sources import BURNS, LENZI
from ptreport.elements.tendons.words import END_NAMES
from ptreport.materials.model import Jack


class ElongationLines(NamedTuple):
    title: Message
    lines: tuple[Line, ...]


class HandFormulas(NamedTuple):
    """`is_circle` says that the closed forms for one even curve without seating apply."""

    is_circle: bool
    friction: tuple[Line, ...]
    elongation: tuple[ElongationLines, ...]
    final: tuple[Line, ...]


def hand_formulas(tendon: TendonResult, units: System) -> HandFormulas:
    """The lines from the steel area to the efficiency. Each builds on those before it."""
    cable, design = tendon.detail.cable, tendon.detail.cable.design
    working = Working(
        n=(design.strand_count, "count"),
        A_1=(cable.strand.area, "area"),
        E_p=(cable.strand.modulus, "modulus"),
        L=(tendon.length, "length"),
        theta=(tendon.angle_change, "angle"),
        eta=(design.anchorage_friction, "percent"),
        r=(design.datum, "percent"),
    )
    friction = _friction(working, cable, tendon.steps[0])
    has_friction = tendon.angle_change > 0 and working["g"] > 0
    is_circle = len(cable.path.stretches) == 1 and not design.anchor_set and has_friction
    elongation = tuple(_elongation(working, tendon, units, is_circle=is_circle))
    return HandFormulas(is_circle, friction, elongation, _final(working, tendon, is_circle=is_circle))


def _friction(working: Working, cable: Cable, first: StepResult) -> tuple[Line, ...]:
    working.derive("A_p", "n * A_1", "area", Message("Steel area"))
    working.let(P_1=(first.jack_force, "force"))
    working.derive("sigma_1", "P_1 / A_p", "stress", Message("Jack stress in step 1"))
    label, law = Message("Friction exponent from end to end"), BURNS.equation("1.1")
    duct = cable.main_duct
    if len(cable.ducts) > 1:
        total = sum(piece.friction for piece in cable.slack().pieces)
        working.state("g", total, "ratio", label, Message("Sum over the segments"))
    elif duct.unintended_angle is not None:
        working.let(mu=(duct.mu, "ratio"), k=(duct.unintended_angle, "curvature"))
        working.derive("g", "mu * (theta + k * L)", "ratio", label, law)
    else:
        working.let(mu=(duct.mu, "ratio"), K=(duct.per_length, "wobble"))
        working.derive("g", "mu * theta + K * L", "ratio", label, law)
    entering = "(1 - eta) * sigma_1" if cable.design.anchorage_friction else "sigma_1"
    if first.end == "both":
        label = Message("Where the two pulls meet")
        working.derive("sigma_mid", f"{entering} * exp(-g / 2)", "stress", label, law)
    else:
        label = Message("At the far end in step 1")
        working.derive("sigma_far", f"{entering} * exp(-g)", "stress", label, law)
    return working.take()


def _elongation(
    working: Working, tendon: TendonResult, units: System, *, is_circle: bool
) -> Iterator[ElongationLines]:
    if is_circle:
        working.derive("R", "L / theta", "length", Message("Radius"))
        label = Message("Total friction coefficient, wobble included")
        working.derive("mu_t", "g / theta", "ratio", label, LENZI.equation("20"))
        working.derive("EA", "E_p * A_p", "force", Message("Axial stiffness"))
        yield ElongationLines(Message("For all steps"), working.take())
    for index, step in enumerate(tendon.steps):
        if is_circle:
            _circle_step(working, tendon, index)
        else:
            _general_step(working, tendon, index)
        _crew(working, tendon, index)
        yield ElongationLines(_title(step, index + 1, units), working.take())


def _title(step: StepResult, number: int, units: System) -> Message:
    force = Amount(step.jack_force, "force", units)
    if step.end == "left":
        return Message("Step {step}: {force} from the left", step=number, force=force)
    if step.end == "right":
        return Message("Step {step}: {force} from the right", step=number, force=force)
    return Message("Step {step}: {force} from both ends", step=number, force=force)


def _circle_step(working: Working, tendon: TendonResult, index: int) -> None:
    forces, name = tendon.detail.steps[index].jacked.forces, f"DeltaL_tot_{index + 1}"
    left, right = forces[0], forces[-1]
    working.let(N_L=(left, "force"), N_R=(right, "force"))
    if math.isclose(left, right):
        total = "(2 * R * N_L / (mu_t * EA)) * (1 - exp(-mu_t * theta / 2))"
        label = Message("Total elongation, both ends at one force")
        working.derive(name, total, "elongation", label, LENZI.equation("17"))
        return
    trial, label = working.branch(), Message("Lowest force, as an angle from the left")
    lowest = "0.5 * (theta + (1 / mu_t) * ln(N_L / N_R))"
    if 1e-7 < trial.derive("theta_i", lowest, "angle", label, LENZI.equation("15")) < working["theta"] - 1e-7:
        working.adopt(trial.lines[0])
        total = (
            "(R / (mu_t * EA)) * (N_L * (1 - exp(-mu_t * theta_i))"
            " + N_R * (1 - exp(-mu_t * (theta - theta_i))))"
        )
    else:
        higher = "N_L" if left > right else "N_R"
        total = f"(R / (mu_t * EA)) * {higher} * (1 - exp(-mu_t * theta))"
    working.derive(name, total, "elongation", Message("Total elongation so far"), LENZI.equation("16"))


def _general_step(working: Working, tendon: TendonResult, index: int) -> None:
    step, design = tendon.steps[index], tendon.detail.cable.design
    working.let(sigma_m_jacked=(step.jacked.mean, "stress"), sigma_m_seated=(step.seated.mean, "stress"))
    gain = "sigma_m_jacked"
    if index:
        working.let(sigma_m_before=(tendon.steps[index - 1].seated.mean, "stress"))
        gain = "(sigma_m_jacked - sigma_m_before)"
    if step.end == "both":
        label = Message("Elongation between the anchors, both ends together")
    else:
        label = Message("Elongation between the anchors")
    working.derive(f"DeltaL_{index + 1}", f"{gain} * L / E_p", "elongation", label, LENZI.equation("8"))
    seated_ends = len(tendon.detail.steps[index].seating)
    if seated_ends and design.anchor_set and design.seating != "levelled":
        if seated_ends > 1:
            label = Message("Check: the lost area gives back the anchor set of both ends")
        else:
            label = Message("Check: the lost area gives back the anchor set")
        working.derive("a_check", "(sigma_m_jacked - sigma_m_seated) * L / E_p", "elongation", label)


def _crew(working: Working, tendon: TendonResult, index: int) -> None:
    """From the elongation between the anchors to what the tape and the gauge show."""
    cable, step = tendon.detail.cable, tendon.steps[index]
    datum = cable.design.datum
    is_new_force = index == 0 or step.jack_force != tendon.steps[index - 1].jack_force
    alike = len({(round(pulled.elongation, 7), pulled.jack) for pulled in step.ends.values()}) == 1
    for end in list(step.ends)[: 1 if alike else 2]:
        pulled, jack, which = step.ends[end], cable.jack(end), None
        if len(step.ends) > 1:
            which = Message("each end") if alike else END_NAMES[end]
        working.let(
            P=(step.jack_force, "force"),
            DeltaL=(pulled.elongation, "elongation"),
            DeltaL_d=(pulled.elongation_from_datum, "elongation"),
        )
        if datum and index == 0:
            label = Joined([Message("From the datum"), which])
            working.derive("DeltaL_d", "(1 - r) * DeltaL", "elongation", label)
        if jack and jack.strand_length:
            working.let(l_jack=(jack.strand_length, "dimension"))
            text = "DeltaL + P * l_jack / (E_p * A_p)"
            if datum:
                text = "DeltaL_d + (1 - r) * P * l_jack / (E_p * A_p)"
            label = Joined([Message("With the strand in the jack"), which])
            working.derive("DeltaL_jack", text, "elongation", label)
        if jack and pulled.gauge_pressure is not None and is_new_force:
            label = Joined([Message("Gauge pressure"), which])
            _pressure(working, jack, cable.ram_force(end, step.jack_force), label)


def _pressure(working: Working, jack: Jack, ram_force: float, label: Message) -> None:
    working.let(F=(ram_force, "force"))
    if jack.ram_area:
        working.let(A_ram=(jack.ram_area, "area"))
        text = "F / A_ram"
        if jack.internal_friction:
            working.let(eta_jack=(jack.internal_friction, "percent"))
            text = "F / (A_ram * (1 - eta_jack))"
        working.derive("p", text, "pressure", label, Message("Ram area"))
        return
    points = jack.calibration
    upper = next((i for i in range(1, len(points)) if points[i].force >= ram_force), len(points) - 1)
    low, high = points[upper - 1], points[upper]
    working.let(
        p_1=(low.pressure, "pressure"),
        p_2=(high.pressure, "pressure"),
        F_1=(low.force, "force"),
        F_2=(high.force, "force"),
    )
    text = "p_1 + (p_2 - p_1) * ((F - F_1) / (F_2 - F_1))"
    working.derive("p", text, "pressure", label, Message("Calibration"))


def _final(working: Working, tendon: TendonResult, *, is_circle: bool) -> tuple[Line, ...]:
    last = tendon.steps[-1]
    working.let(P=(last.jack_force, "force"), sigma_m=(last.seated.mean, "stress"))
    if is_circle:
        working.let(DeltaL_tot=(last.total_elongation, "elongation"))
        text = "DeltaL_tot * E_p * A_p / L"
        working.derive("N_m", text, "force", Message("Mean force"), LENZI.equation("22"))
    else:
        working.derive("N_m", "sigma_m * A_p", "force", Message("Mean force after seating"))
    working.derive("e", "N_m / P", "percent", Message("Efficiency"), LENZI.cited())
    return (*working.take(), *tendon.detail.relaxation)
