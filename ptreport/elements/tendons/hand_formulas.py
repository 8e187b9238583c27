"""The hand formulas for a tendon's geometry, friction and mean force. A test holds each to the engine."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import exponent_at_jack, exponents, run_of
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.parts import mean_stress, own_part, parts_of
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sources import BURNS, LENZI
from ptreport.elements.tendons.strides import strides_of
from ptreport.elements.tendons.words import END_NAMES
from ptreport.mechanics.ends import ENDS, End
from ptreport.reading.scalars import OfStrength

# A formula has room for a sum over this many parts.
MOST_SUMMED = 8


class HandFormulas(NamedTuple):
    geometry: tuple[Line, ...]
    friction: tuple[Line, ...]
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
        r=(design.datum if isinstance(design.datum, float) else 0.0, "percent"),
        g=(exponents(tendon)(math.inf), "ratio"),
    )


def step_terms(tendon: TendonResult, index: int, end: End) -> Working:
    """As `given_terms`, with what the tables give for that end in that step, and for the jack's own part."""
    working, cable, part = given_terms(tendon), tendon.detail.cable, own_part(tendon, index)
    force = cable.end_forces[index][end]
    working.let(
        P=(force, "force"),
        sigma_j=(force / cable.area, "stress"),
        a=(cable.anchor_set(index, end), "elongation"),
        g_j=(exponent_at_jack(tendon, index, end), "ratio"),
        l_p=(part.length, "length"),
        g_p=(part.of(tendon.detail.final).friction, "ratio"),
    )
    return working


def whole_symbols(cable: Cable) -> tuple[str, str]:
    """Those of the length and the friction exponent between the jack and the next anchor."""
    return ("l_p", "g_p") if cable.has_joints else ("L", "g")


def exponent_from_jack(cable: Cable, end: End, exponent: str) -> str:
    """To the place that has this `exponent` from the tendon's left end."""
    if cable.has_joints:
        return f"({exponent} - g_j)" if end == "left" else f"(g_j - {exponent})"
    return exponent if end == "left" else f"(g - {exponent})"


def gives(working: Working, name: str, text: str, label: Message, calculated: float) -> bool:
    """Add the line of a stress, and say whether it gives what was `calculated`."""
    return math.isclose(working.derive(name, text, "stress", label), calculated, rel_tol=1e-6)


def is_circle(tendon: TendonResult) -> bool:
    """Whether the closed forms for one arc apply."""
    cable = tendon.detail.cable
    is_plain = not (cable.has_anchor_set or cable.has_joints or cable.design.has_holds)
    has_friction = tendon.angle_change > 0 and exponents(tendon)(math.inf) > 0
    return len(cable.path.stretches) == 1 and is_plain and has_friction


def hand_formulas(tendon: TendonResult) -> HandFormulas:
    cable = tendon.detail.cable
    return HandFormulas((*_arc(cable), *_parabola(cable)), _friction(tendon), _final(tendon))


def which_ends(tendon: TendonResult, index: int) -> Mapping[End, Message | None]:
    """The ends that need lines of their own in that pull, each with the words that tell it from the other."""
    cable, ends = tendon.detail.cable, tendon.steps[index].ends
    if len(ends) == 1:
        return dict.fromkeys(ends)

    def numbers(end: End) -> list[float]:
        pulls = [tendon.steps[step].ends[end] for step in cable.pulls[index]]
        own = (n for p in pulls for n in (p.jack_force, p.elongation, p.seating_length))
        return [cable.anchor_set(index, end), *own]

    pairs = zip(*map(numbers, ENDS), strict=True)
    is_alike = all(math.isclose(*pair, rel_tol=1e-6, abs_tol=1e-9) for pair in pairs)
    if is_alike and ends["left"].jack == ends["right"].jack:
        return {"left": Message("each end")}
    return {end: END_NAMES[end] for end in ends}


def indexed(name: str, end: End) -> str:
    return f"{name}_{end[0].upper()}"


def exponent_text(cable: Cable, angle: str, length: str) -> str | None:
    """None where the duct changes, so that the exponent is a sum over the segments."""
    if len(cable.ducts) > 1:
        return None
    if cable.main_duct.unintended_angle is not None:
        return f"mu * ({angle} + k * {length})"
    return f"mu * {angle} + K * {length}"


def entering_stress(cable: Cable, stress: str = "sigma_j") -> str:
    return f"(1 - eta) * {stress}" if cable.design.anchorage_friction else stress


def derive_jack_stress(working: Working, cable: Cable, index: int, end: End) -> None:
    """From the force, stress or share of the strength that is given. Unlike ends have their letters."""
    step, forces = cable.design.stressing[index], cable.end_forces[index]
    given = step.right_stress if end == "right" and (step.right_force or step.right_stress) else step.stress
    label, stress, force = Message("Jack stress in step {step}", step=index + 1), "sigma_j", "P"
    if len(set(forces.values())) > 1:
        label, stress, force = Joined([label, END_NAMES[end]]), indexed(stress, end), indexed(force, end)
    working.know(force, forces[end], "force")
    if given is None or isinstance(given, OfStrength):
        working.derive(
            stress, f"{force} / A_p" if given is None else f"{given.share!r} * f_pu", "stress", label
        )
    else:
        working.state(stress, given, "stress", label, Message("Given"))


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


def _friction(tendon: TendonResult) -> tuple[Line, ...]:
    """For the first pull, where it stops rising."""
    cable = tendon.detail.cable
    index = strides_of(cable)[0][-1]
    forces, number = cable.end_forces[index], index + 1
    ends = list(forces) if tendon.steps[index].has_unequal_ends else list(forces)[:1]
    working = step_terms(tendon, index, ends[0])
    working.derive("A_p", "n * A_1", "area", Message("Steel area"))
    for end in ends:
        derive_jack_stress(working, cable, index, end)
        stress = working.lines[-1]
        if "A_p" not in stress.terms:
            named = Joined(
                [Message("Jack force in step {step}", step=number), END_NAMES[end] if ends[1:] else None]
            )
            working.derive(indexed("P", end) if ends[1:] else "P", f"{stress.name} * A_p", "force", named)
    label, law = Message("Friction exponent from end to end"), BURNS.equation("1.1")
    if text := exponent_text(cable, "theta", "L"):
        working.derive("g", text, "ratio", label, law)
    else:
        working.state("g", working["g"], "ratio", label, Message("Sum of μ θ + K L over the segments"))
    start, (_, whole) = entering_stress(cable), whole_symbols(cable)
    if cable.has_joints:
        _part_exponent(working, tendon, index)
    meeting, far = Message("Where the two pulls meet"), Message("At the far end in step {step}", step=number)
    if len(forces) == 1:
        working.derive("sigma_far", f"{start} * exp(-{whole})", "stress", far, law)
    elif len(ends) == 1:
        working.derive("sigma_mid", f"{start} * exp(-{whole} / 2)", "stress", meeting, law)
    elif abs(math.log(forces["left"] / forces["right"])) < working[whole]:
        label = Message("Friction exponent from the left jack to where the two pulls meet")
        working.derive("g_m", f"({whole} + ln(sigma_j_L / sigma_j_R)) / 2", "ratio", label)
        working.derive(
            "sigma_mid", f"{entering_stress(cable, 'sigma_j_L')} * exp(-g_m)", "stress", meeting, law
        )
    else:
        higher = entering_stress(cable, indexed("sigma_j", max(forces, key=forces.__getitem__)))
        label = Message("At the weaker jack, which moves nothing")
        working.derive("sigma_far", f"{higher} * exp(-{whole})", "stress", label, law)
    return working.take()


def _part_exponent(working: Working, tendon: TendonResult, index: int) -> None:
    end, number = next(iter(tendon.steps[index].ends)), own_part(tendon, index).number
    far = working["g_j"] + (working["g_p"] if end == "left" else -working["g_p"])
    working.let(g_n=(round(far, 12), "ratio"))
    text = exponent_from_jack(tendon.detail.cable, end, "g_n")
    working.derive("g_p", text, "ratio", Message("Friction exponent over part {number}", number=number))


def _final(tendon: TendonResult) -> tuple[Line, ...]:
    working, last, parts = given_terms(tendon), tendon.steps[-1], parts_of(tendon)
    working.let(sigma_m_seated=(last.seated.mean, "stress"))
    if 1 < len(parts) <= MOST_SUMMED:
        for part in parts:
            working.know(f"sigma_m_p{part.number}", mean_stress(tendon, part, tendon.detail.final), "stress")
            working.know(f"l_p{part.number}", part.length, "length")
        text = " + ".join(f"sigma_m_p{part.number} * l_p{part.number}" for part in parts)
        working.derive("sigma_m_seated", f"({text}) / L", "stress", Message("Mean stress over all parts"))
    if is_circle(tendon):
        working.let(DeltaL_tot=(last.total_elongation, "elongation"))
        text = "DeltaL_tot * E_p * A_p / L"
        working.derive("N_m", text, "force", Message("Mean force"), LENZI.equation("22"))
    else:
        working.derive("N_m", "sigma_m_seated * A_p", "force", Message("Mean force after seating"))
    derive_efficiency(working, tendon)
    return working.take()


def derive_efficiency(working: Working, tendon: TendonResult) -> None:
    label = Message("Efficiency")
    force = tendon.detail.cable.final_force
    working.let(P=(force, "force"))
    if force > tendon.steps[-1].jack_force:
        label = Message("Efficiency, on the highest jack force")
    elif force < max(step.jack_force for step in tendon.steps):
        label = Message("Efficiency, on the lower jack force of the last step")
    working.derive("e", "N_m / P", "percent", label, LENZI.cited())
