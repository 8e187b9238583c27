"""The stresses after a let-down, by the closed forms that hold where the held stress falls from the jack."""

import math

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import exponents
from ptreport.elements.tendons.hand_formulas import gives, step_terms, which_ends, whole_symbols
from ptreport.elements.tendons.parts import from_jack, own_part
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End


def let_down_lines(tendon: TendonResult, stride: range) -> tuple[Line, ...]:
    """For each end at which strand runs back in. Where no closed form holds, the tables have the stresses."""
    cable, index, part = tendon.detail.cable, stride[-1], own_part(tendon, stride[0])
    lines: list[Line] = []
    for end, which in which_ends(tendon, index).items():
        pulls = [tendon.steps[step].ends[end] for step in stride]
        if sum(pulled.elongation for pulled in pulls) >= 0:
            continue
        working = step_terms(tendon, index, end)
        held, eased = (
            part.of(tendon.detail.steps[stride[0]].before),
            part.of(tendon.detail.steps[index].jacked),
        )
        working.let(sigma_h=(held.at_end(end) / cable.area, "stress"))
        text, label = "P / A_p", Message("Behind the anchorage")
        if cable.design.anchorage_friction:
            text, label = (
                "P / ((1 - eta) * A_p)",
                Message("Behind the anchorage, whose friction has turned round"),
            )
        if gives(working, "sigma_e", text, label, eased.at_end(end) / cable.area):
            trial, reach = working.branch(), max(pulled.moving_length for pulled in pulls)
            if reach < part.length * (1 - 1e-9):
                holds = _within_a_zone(trial, tendon, index, end, from_jack(tendon, index, end, reach))
            else:
                holds = _to_far_end(trial, tendon, eased.at_end("right" if end == "left" else "left"))
            own = (*working.take(), *(trial.take() if holds else ()))
            lines += [line._replace(label=Joined([line.label, which])) for line in own]
    return tuple(lines)


def _within_a_zone(working: Working, tendon: TendonResult, index: int, end: End, place: float) -> bool:
    cable = tendon.detail.cable
    text = (
        "sqrt(sigma_h * sigma_e)" if cable.design.seating == "reverse_friction" else "(sigma_h + sigma_e) / 2"
    )
    there = tendon.detail.steps[index].jacked.at(place) / cable.area
    holds = gives(working, "sigma_u", text, Message("Where the let-down ends"), there)
    exponent = "ln(sigma_h / sigma_u)"
    if cable.has_joints or end == "right":
        exponent = f"{'g_j' if cable.has_joints else 'g'} {'+' if end == 'left' else '-'} {exponent}"
    found = working.derive("g_u", exponent, "ratio", Message("Friction exponent that gives that place"))
    return holds and math.isclose(found, exponents(tendon)(place), abs_tol=1e-6)


def _to_far_end(working: Working, tendon: TendonResult, force: float) -> bool:
    cable = tendon.detail.cable
    _, exponent = whole_symbols(cable)
    if cable.design.seating == "reverse_friction":
        text = f"sigma_e * exp({exponent})"
    else:
        text = f"sigma_e + sigma_h * (1 - exp(-{exponent}))"
    label = Message("At the far anchor, which the let-down reaches")
    return gives(working, "sigma_far", text, label, force / cable.area)
