"""The stresses after seating, by the closed forms that hold where the jacked stress falls from the anchor.

Elsewhere, as where a seating zone crosses an earlier one, the table along the tendon has them.
"""

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import exponents
from ptreport.elements.tendons.hand_formulas import (
    entering_stress,
    exponent_from_jack,
    exponent_text,
    gives,
    indexed,
    step_terms,
    which_ends,
    whole_symbols,
)
from ptreport.elements.tendons.parts import from_jack, mean_stress, own_part
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import fullest
from ptreport.mechanics.ends import ENDS, End

OF_ONE_END = ("x_a", "theta_a", "g_a", "sigma_a", "l_z", "sigma_z", "a_check", "g_j")
_AT_ANCHOR = {"left": "sigma_L", "right": "sigma_R"}
_AT_JACKED_END = Message("At the anchor after seating")
_AT_FAR_END = Message("At the far anchor after seating")


def seats_whole_length(tendon: TendonResult, index: int) -> bool:
    return tendon.steps[index].seating_length >= own_part(tendon, index).length * (1 - 1e-9)


def seating_lines(tendon: TendonResult, index: int) -> tuple[Line, ...]:
    """For the step of that `index`. They end with the proof that the lost area is the anchor set's."""
    cable, seated_ends = tendon.detail.cable, tendon.detail.steps[index].seating
    if not any(cable.anchor_set(index, end) for end in seated_ends):
        return ()
    closed_form = _over_whole_length if seats_whole_length(tendon, index) else _within_a_zone
    lines: list[Line] = []
    ends = which_ends(tendon, index)
    for end, which in ends.items():
        trial = _terms(tendon, index, end)
        if end in seated_ends and trial["a"] and closed_form(trial, tendon, index, end):
            is_one_of_two = len(ends) > 1 and closed_form is _within_a_zone
            own = [_indexed(line, end) if is_one_of_two else line for line in trial.take()]
            lines += [line._replace(label=Joined([line.label, which])) for line in own]
    working = _terms(tendon, index, next(iter(ends)))
    if cable.design.seating != "levelled" and not any(line.name == "Deltasigma_a" for line in lines):
        if len(seated_ends) > 1:
            label = Message("Check: the lost area gives back the anchor set of both ends")
        else:
            label = Message("Check: the lost area gives back the anchor set")
        text = f"(sigma_m_jacked - sigma_m_seated) * {whole_symbols(cable)[0]} / E_p"
        working.derive("a_check", text, "elongation", label)
    return (*lines, *working.take())


def _terms(tendon: TendonResult, index: int, end: End) -> Working:
    """Seating carries on from a let-down, so the two together start from the curve of the overstress."""
    working, part = step_terms(tendon, index, end), own_part(tendon, index)
    steps, top = tendon.detail.steps, fullest(tendon, index)
    working.let(
        sigma_m_jacked=(mean_stress(tendon, part, steps[index].jacked), "stress"),
        sigma_m_seated=(mean_stress(tendon, part, steps[index].seated), "stress"),
        sigma_o=(tendon.steps[top].ends[end].jack_force / tendon.steel_area, "stress"),
        sigma_m_o=(mean_stress(tendon, part, steps[top].jacked), "stress"),
        DeltaL_u=(sum(step.ends[end].elongation for step in tendon.steps[top + 1 : index + 1]), "elongation"),
    )
    return working


def _is_overstressed(tendon: TendonResult, index: int) -> bool:
    return fullest(tendon, index) != index


def _start(tendon: TendonResult, index: int) -> str:
    return entering_stress(tendon.detail.cable, "sigma_o" if _is_overstressed(tendon, index) else "sigma_j")


def _seated_at(tendon: TendonResult, index: int, end: End) -> float:
    """At that end of the jack's own part."""
    return own_part(tendon, index).of(tendon.detail.steps[index].seated).at_end(end) / tendon.steel_area


def _indexed(line: Line, end: End) -> Line:
    """With the end's letter on each symbol that has another value at the other end."""
    for name in OF_ONE_END:
        line = line.renamed(name, indexed(name, end), line.label)
    return line._replace(name=indexed(line.name, end)) if line.name in OF_ONE_END else line


def _within_a_zone(working: Working, tendon: TendonResult, index: int, end: End) -> bool:
    cable, step = tendon.detail.cable, tendon.steps[index]
    place = from_jack(tendon, index, end, step.ends[end].seating_length)
    working.let(
        x_a=(place, "length"),
        theta_a=(cable.path.angle_at(place), "angle"),
        g_a=(exponents(tendon)(place), "ratio"),
    )
    if text := exponent_text(cable, "theta_a", "x_a"):
        working.derive("g_a", text, "ratio", Message("Friction exponent where the seating ends"))
    start, exponent = _start(tendon, index), exponent_from_jack(cable, end, "g_a")
    there = tendon.detail.steps[index].seated.at(place) / cable.area
    if cable.design.seating == "reverse_friction":
        text = f"sigma_a * exp(-{exponent})"
    else:
        text = f"2 * sigma_a - {start}"
    label = Message("Where the seating ends")
    holds = gives(working, "sigma_a", f"{start} * exp(-{exponent})", label, there) and gives(
        working, _AT_ANCHOR[end], text, _AT_JACKED_END, _seated_at(tendon, index, end)
    )
    if holds and cable.design.seating == "levelled":
        _before_levelling(working, tendon, index, end)
    return holds


def _before_levelling(working: Working, tendon: TendonResult, index: int, end: End) -> None:
    """Levelling changes the lost area, so the proof of the seating length takes the mirrored curve."""
    reach = tendon.steps[index].ends[end].seating_length
    jacked = tendon.detail.steps[fullest(tendon, index)].jacked
    if reach:
        at_jack, inward = (jacked.area_to(from_jack(tendon, index, end, far)) for far in (0.0, reach))
        working.let(
            l_z=(reach, "length"), sigma_z=(abs(inward - at_jack) / reach / tendon.steel_area, "stress")
        )
        text = "2 * (sigma_z - sigma_a) * l_z / E_p"
        label = Message("Check: the area lost before levelling gives back the anchor set")
        working.derive(
            "a_check", f"{text} + DeltaL_u" if _is_overstressed(tendon, index) else text, "elongation", label
        )


def _over_whole_length(working: Working, tendon: TendonResult, index: int, end: End) -> bool:
    """The set reaches the far anchor, or the other end's zone."""
    cable, step = tendon.detail.cable, tendon.steps[index]
    start, at_anchor = _start(tendon, index), _seated_at(tendon, index, end)
    length, exponent = whole_symbols(cable)
    if len(step.ends) == 1:
        other: End = "right" if end == "left" else "left"
        name, label, far, sets = _AT_ANCHOR[other], _AT_FAR_END, _seated_at(tendon, index, other), "a"
    elif len({cable.anchor_set(index, side) for side in ENDS}) == 1:
        seated = own_part(tendon, index).of(tendon.detail.steps[index].seated)
        name, label, far = "sigma_a", Message("Where the two seating zones meet"), seated.peak[1] / cable.area
        exponent, sets = f"{exponent} / 2", "2 * a"
    else:
        return False
    if cable.design.seating == "reverse_friction":
        working.know(_AT_ANCHOR[end], at_anchor, "stress")
        return gives(working, name, f"{_AT_ANCHOR[end]} * exp({exponent})", label, far)
    working.derive("Deltasigma_a", f"{sets} * E_p / {length}", "stress", Message("Mean loss by seating"))
    means = "sigma_m_o + sigma_m_jacked" if _is_overstressed(tendon, index) else "2 * sigma_m_jacked"
    mirrored = f"{means} - Deltasigma_a - {start}"
    return gives(working, _AT_ANCHOR[end], mirrored, _AT_JACKED_END, at_anchor) and gives(
        working, name, f"{mirrored} * exp(-{exponent})", label, far
    )
