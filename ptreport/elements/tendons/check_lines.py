"""The line that gives the value of each check on a tendon. Its terms are inputs or cells of its tables."""

import math
from collections.abc import Callable, Iterable, Mapping

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.jack_working import calibration_age
from ptreport.elements.tendons.along import first_highest, half_turn_of, run_of
from ptreport.elements.tendons.gauge_lines import derive_force, pulls_of
from ptreport.elements.tendons.hand_formulas import derive_efficiency, derive_jack_stress, given_terms
from ptreport.elements.tendons.results import Stresses, TendonResult
from ptreport.elements.tendons.targets import (
    TENDON_ANCHORAGE_STRESS,
    TENDON_EFFICIENCY,
    TENDON_JACKING_STRESS,
    TENDON_LEAST_STRESS,
    TENDON_LENGTH,
    TENDON_RADIUS,
    TENDON_SEATED_STRESS,
)
from ptreport.materials.targets import JACK_CALIBRATED_FORCE, JACK_CALIBRATION_AGE, JACK_FORCE
from ptreport.rules.check import Check


def check_lines(tendon: TendonResult, checks: Iterable[Check], units: System) -> tuple[Line, ...]:
    """Checks of one value share a line."""
    lines: dict[str, Line] = {}
    for check in checks:
        if check.detail:
            working = given_terms(tendon)
            _LINE_FOR[check.detail.target.name](working, tendon, check, units)
            lines |= {line.label: line for line in working.take()}
    return tuple(lines.values())


def _step_of(check: Check) -> int:
    return int(check.place["step"])


def _derive(working: Working, name: str, text: str, check: Check, label: Message) -> None:
    working.derive(name, text, check.kind, label)


def _jacking(working: Working, tendon: TendonResult, check: Check, _: System) -> None:
    cable, index = tendon.detail.cable, _step_of(check) - 1
    forces = cable.end_forces[index]
    derive_jack_stress(working, cable, index, max(forces, key=forces.__getitem__))


def _anchorage(working: Working, tendon: TendonResult, check: Check, units: System) -> None:
    step = tendon.steps[_step_of(check) - 1]
    stresses = {"sigma_L": step.seated.left, "sigma_R": step.seated.right}
    label = Message("Stress at the anchorages after step {step}", step=_step_of(check))
    if step.anchors:
        inner = step.anchors[first_highest([anchor.seated_stress for anchor in step.anchors])]
        stresses["sigma_n"] = inner.seated_stress
        label = Message(
            "Stress at the anchorages after step {step}, with the inner one at {place}",
            step=_step_of(check),
            place=Amount(inner.at, "length", units),
        )
    _derive(working, "sigma_anc", _extreme(working, "max", stresses), check, label)


def _peak(working: Working, tendon: TendonResult, check: Check, units: System) -> None:
    seated = tendon.steps[_step_of(check) - 1].seated
    label = Message(
        "Greatest stress after step {step}, at x = {place}",
        step=_step_of(check),
        place=Amount(seated.max_at, "length", units),
    )
    _derive(working, "sigma_peak", _extreme(working, "max", _along(seated, seated.max)), check, label)


def _least(working: Working, tendon: TendonResult, check: Check, units: System) -> None:
    seated, place = tendon.steps[-1].seated, Amount(tendon.detail.final.trough[0], "length", units)
    label = Message("Lowest stress after the last step, at x = {place}", place=place)
    _derive(working, "sigma_low", _extreme(working, "min", _along(seated, seated.min)), check, label)


def _along(seated: Stresses, extreme: float) -> dict[str, float]:
    """The stresses at the tendon's ends, and the extreme one if it lies between them."""
    if math.isclose(extreme, seated.left) or math.isclose(extreme, seated.right):
        return {"sigma_L": seated.left, "sigma_R": seated.right}
    return {"sigma_L": seated.left, "sigma_x": extreme, "sigma_R": seated.right}


def _extreme(working: Working, function: str, stresses: Mapping[str, float]) -> str:
    """The formula for the greatest or the least. An end that is still slack has no part in it."""
    names = [name for name, stress in stresses.items() if stress]
    for name in names:
        working.know(name, stresses[name], "stress")
    return f"{function}({', '.join(names)})" if len(names) > 1 else names[0]


def _efficiency(working: Working, tendon: TendonResult, *_: object) -> None:
    working.let(N_m=(tendon.mean_force, "force"))
    derive_efficiency(working, tendon)


def _length(working: Working, tendon: TendonResult, check: Check, _: System) -> None:
    *earlier, last = tendon.detail.cable.path.segments
    working.let(x_s=(sum(segment.length for segment in earlier), "length"), L_s=(last.length, "length"))
    label = Message("Length to the end of the last segment")
    _derive(working, "L", "x_s + L_s" if earlier else "L_s", check, label)


def _radius(working: Working, tendon: TendonResult, check: Check, _: System) -> None:
    number, cable = int(check.place["segment"]), tendon.detail.cable
    segment, label = cable.path.segments[number - 1], Message("Radius of segment {number}", number=number)
    if cable.design.path.segments and (given := cable.design.path.segments[number - 1].radius):
        working.state("R", given, "length", label, Message("Given"))
        return
    working.let(
        L_s=(segment.length, "length"),
        theta_s=(segment.angle, "angle"),
        l_s=(run_of(segment), "length"),
        d_s=(segment.drape or 0.0, "dimension"),
        theta_h=(half_turn_of(segment), "angle"),
    )
    by_shape = {"parabola": "l_s^2 / (2 * d_s)", "curve": "L_s / (2 * theta_h)"}
    _derive(working, "R", by_shape.get(segment.shape, "L_s / theta_s"), check, label)


def _jack_force(working: Working, tendon: TendonResult, check: Check, _: System) -> None:
    name, cable = str(check.place["jack"]), tendon.detail.cable
    index, force = next(
        (index, cable.end_forces[index][end])
        for index, end in pulls_of(tendon, name)
        if cable.ram_force(end, cable.end_forces[index][end]) == check.value
    )
    working.let(P=(force, "force"))
    label = Message("Force on jack {name} in step {step}", name=name, step=index + 1)
    derive_force(working, cable.jacks[name], label)


def _age(working: Working, tendon: TendonResult, check: Check, _: System) -> None:
    name, cable = str(check.place["jack"]), tendon.detail.cable
    working.lines += calibration_age(name, cable.jacks[name], cable.design.stressing_date)


_LINE_FOR: Mapping[str, Callable[[Working, TendonResult, Check, System], None]] = {
    TENDON_JACKING_STRESS.name: _jacking,
    TENDON_ANCHORAGE_STRESS.name: _anchorage,
    TENDON_SEATED_STRESS.name: _peak,
    TENDON_LEAST_STRESS.name: _least,
    TENDON_EFFICIENCY.name: _efficiency,
    TENDON_LENGTH.name: _length,
    TENDON_RADIUS.name: _radius,
    JACK_FORCE.name: _jack_force,
    JACK_CALIBRATED_FORCE.name: _jack_force,
    JACK_CALIBRATION_AGE.name: _age,
}
