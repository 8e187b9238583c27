"""From the elongation between the anchors to the number that the crew reads."""

import math
from collections.abc import Iterator

from ptreport.core.formula import Working
from ptreport.core.words import Joined, Message
from ptreport.elements.jack_working import force_formula
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.hand_formulas import which_ends
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.step_readings import StepReading, step_reading
from ptreport.mechanics.ends import End
from ptreport.reading.scalars import AsForce, AsPressure


def derive_readings(working: Working, tendon: TendonResult, stride: range) -> None:
    """At each end that differs from the other."""
    ends = which_ends(tendon, stride[0])
    for end, which in ends.items():
        reading, own = step_reading(tendon, stride, end), working.branch()
        own.let(
            P=(tendon.detail.cable.end_forces[stride[-1]][end], "force"),
            DeltaL=(reading.between_anchors, "elongation"),
            Deltasigma_m=(reading.moved.gain, "stress"),
            l_m=(reading.moved.length, "length"),
        )
        if which:
            is_halved = len(ends) == 1 and "DeltaL_both" in working.terms
            text = "DeltaL_both / 2" if is_halved else "Deltasigma_m * l_m / E_p"
            own.derive("DeltaL", text, "elongation", Message("Elongation between the anchors"))
        for name, text, label in _formulas(own, tendon, stride, reading):
            own.derive(name, text, "elongation", label)
        working.lines += [line._replace(label=Joined([line.label, which])) for line in own.take()]


def _formulas(
    working: Working, tendon: TendonResult, stride: range, reading: StepReading
) -> Iterator[tuple[str, str, Message]]:
    """The symbol, the formula and the label of each elongation. The working knows its terms by then."""
    cable, end, first = tendon.detail.cable, reading.end, stride[0]
    basis, jack, starts_pull = cable.design.measured, cable.jack(end), first == cable.pulls[first][0]
    stretch, gain = "DeltaL", "P"
    if not starts_pull:
        working.let(P_h=(cable.starting_force(first, end), "force"))
        gain = "(P - P_h)"
    elif cable.design.datum:
        is_plain = is_plain_datum(cable, stride[-1], end)
        if not is_plain:
            _derive_start(working, cable, first, end)
        stretch, gain = "DeltaL_d", "(1 - r) * P" if is_plain else "(P - P_d)"
        yield stretch, *_from_datum(working, reading, "r" if is_plain else "P_d / P")
    of_strand = "DeltaL" if basis == "between_anchors" else stretch
    shortened = of_strand
    if basis == "at_jack" and jack and jack.strand_length:
        working.let(l_jack=(jack.strand_length, "dimension"))
        of_strand = "DeltaL_jack"
        yield of_strand, f"{stretch} + {gain} * l_jack / (E_p * A_p)", Message("With the strand in the jack")
    if basis == "after_seating" and end in tendon.detail.steps[stride[-1]].seating:
        working.let(a=(cable.anchor_set(first, end), "elongation"))
        of_strand = "DeltaL_a"
        yield of_strand, f"{stretch} - a", Message("After seating")
    terms = [of_strand]
    if reading.slip:
        working.let(s_d=(cable.design.dead_end_slip or 0.0, "elongation"))
        is_whole = math.isclose(reading.slip, working["s_d"])
        terms.append("s_d" if is_whole else "DeltaL_sl")
        working.let(DeltaL_sl=(reading.slip, "elongation"))
    if ratio := let_concrete(working, cable, end):
        terms.append("DeltaL_c")
        yield "DeltaL_c", f"{shortened} * ({ratio})", Message("Shortening of the concrete")
    if len(terms) > 1 or basis != "at_jack":
        yield "DeltaL_t", " + ".join(terms), Message("What the crew reads")


def _from_datum(working: Working, reading: StepReading, share: str) -> tuple[str, Message]:
    """The formula and its label. In a later pull the datum force seldom lifts the wedges."""
    if reading.by_datum:
        working.let(l_r=(reading.by_datum.length, "length"), Deltasigma_r=(reading.by_datum.gain, "stress"))
        return "DeltaL - Deltasigma_r * l_r / E_p", Message("From the datum")
    if reading.from_datum == reading.between_anchors:
        return "DeltaL", Message("From the datum, which is too low to move the tendon")
    return f"(1 - {share}) * DeltaL", Message("From the datum")


def let_concrete(working: Working, cable: Cable, end: End) -> str | None:
    """The formula for the concrete's shortening over the strand's stretch, if the design counts it."""
    concrete, jack = cable.design.concrete_shortening, cable.jack(end)
    if concrete is None:
        return None
    working.let(A_c=(concrete.area, "section_area"), E_c=(concrete.modulus, "modulus"))
    return f"E_p * {'A_1' if jack and jack.single_strand else 'A_p'} / (E_c * A_c)"


def is_plain_datum(cable: Cable, index: int, end: End) -> bool:
    """Whether the datum is given as a share of that step's own force."""
    datum, start = cable.design.datum, cable.starting_force(cable.pulls[index][0], end)
    return isinstance(datum, float) and math.isclose(start, datum * cable.end_forces[index][end])


def derive_datum_force(working: Working, cable: Cable, index: int, end: End) -> None:
    """`P_d`, on the whole tendon, in the pull of that step. One that is given needs no line."""
    datum, jack = cable.design.datum, cable.jack(end)
    if isinstance(datum, AsForce):
        working.let(P_d=(datum.force, "force"))
        return
    if isinstance(datum, AsPressure):
        assert jack
        working.let(p_d=(datum.pressure, "pressure"))
        text = force_formula(working, jack, "p_d")
        text = f"n * ({text})" if jack.single_strand else text
    else:
        working.let(P_f=(cable.end_forces[cable.pulls[index][-1]][end], "force"))
        text = "r * P_f"
    working.derive("P_d", text, "force", Message("Force at the datum"))


def _derive_start(working: Working, cable: Cable, index: int, end: End) -> None:
    """A first force that is rounded may lie a little below the datum that it stands for."""
    start = cable.starting_force(index, end)
    if math.isclose(start, cable.datum_force(index, end)):
        derive_datum_force(working, cable, index, end)
    else:
        label = Message("Force at the datum, taken as that of step {step}", step=index + 1)
        working.state("P_d", start, "force", label, Message("Given"))
