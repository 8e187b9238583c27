"""The lines for what a tendon asks of its jack: force, pressure and strokes."""

from collections.abc import Iterator, Sequence

from ptreport.core.formula import Line, TitledLines, Working
from ptreport.core.words import Counted, Joined, Message, together
from ptreport.elements.jack_working import derive_pressure, derive_ram_force
from ptreport.elements.tendons.along import first_highest
from ptreport.elements.tendons.hand_formulas import step_terms
from ptreport.elements.tendons.reading_lines import derive_datum_force, is_plain_datum, let_concrete
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import lets_down, strides_of
from ptreport.elements.tendons.words import END_NAMES
from ptreport.materials.model import Jack
from ptreport.mechanics.ends import End
from ptreport.reading.scalars import AsPressure


def pulls_of(tendon: TendonResult, jack: str) -> list[tuple[int, End]]:
    """The index of the step, and the end, of each pull by that jack."""
    steps = enumerate(tendon.steps)
    return [(index, end) for index, step in steps for end, pulled in step.ends.items() if pulled.jack == jack]


def derive_force(working: Working, jack: Jack, label: Message) -> None:
    derive_ram_force(working, "P / n" if jack.single_strand else "P", label)


def gauge_lines(tendon: TendonResult, *, every_force: bool) -> Iterator[TitledLines]:
    """For each jack: the pressure at its highest force, or at every one, and its longest travel.

    Jacks whose working is the same share it.
    """
    found: list[tuple[list[str], list[Line]]] = []
    cable = tendon.detail.cable
    # The holds within a stride are in the schedule's tables.
    last_steps = {stride[-1] for stride in strides_of(cable)}
    for name, jack in cable.jacks.items():
        pulls = [(index, end) for index, end in pulls_of(tendon, name) if index in last_steps]
        if not pulls:
            continue
        forces = [cable.end_forces[index][end] for index, end in pulls]
        worked = dict.fromkeys(map(forces.index, forces)) if every_force else [first_highest(forces)]
        lines = [line for pull in worked for line in _pressures(tendon, jack, *pulls[pull])]
        if jack.stroke:
            rising = (pull for pull in pulls if not lets_down(cable, pull[0]))
            travels = [_strokes(tendon, jack, jack.stroke, *pull) for pull in rising]
            lines += travels if every_force else [travels[first_highest([line.value for line in travels])]]
        if found and _print_alike(found[0][1], lines):
            found[0][0].append(name)
        elif lines:
            found.append(([name], lines))
    for names, lines in found:
        title = Counted(
            "Gauge and stroke of jack {names}",
            "Gauge and stroke of jacks {names}",
            len(names),
            names=together(names),
        )
        yield TitledLines(title, tuple(lines))


def _print_alike(first: Sequence[Line], second: Sequence[Line]) -> bool:
    def printed(lines: Sequence[Line]) -> list[object]:
        return [
            (line.label, line.formula, [f"{term.value:.6g}" for term in line.terms.values()])
            for line in lines
        ]

    return printed(first) == printed(second)


def _pressures(tendon: TendonResult, jack: Jack, index: int, end: End) -> tuple[Line, ...]:
    cable, working, force = tendon.detail.cable, step_terms(tendon, index, end), "P"
    which = END_NAMES[end] if tendon.steps[index].has_unequal_ends else None
    if jack.single_strand:
        derive_force(
            working, jack, Joined([Message("Force on the jack in step {step}", step=index + 1), which])
        )
        force = "F"
    label = Joined([Message("Gauge pressure in step {step}", step=index + 1), which])
    derive_pressure(working, jack, force, label)
    datum = cable.design.datum
    if datum and not isinstance(datum, AsPressure) and not lets_down(cable, index):
        at_datum = "F_d" if jack.single_strand else "P_d"
        if is_plain_datum(cable, index, end):
            derive_ram_force(working, f"r * {force}", Message("Force at the datum"), at_datum)
        else:
            derive_datum_force(working, cable, index, end)
            if jack.single_strand:
                derive_ram_force(working, "P_d / n", Message("Force on the jack at the datum"), at_datum)
        derive_pressure(working, jack, at_datum, Message("Gauge pressure at the datum"), "p_d")
    return working.take()


def _strokes(tendon: TendonResult, jack: Jack, stroke: float, index: int, end: End) -> Line:
    """The ram travels from no force, over the whole pull so far."""
    cable, working = tendon.detail.cable, step_terms(tendon, index, end)
    so_far = [step.ends[end] for step in tendon.steps[cable.pulls[index][0] : index + 1]]
    travel = "DeltaL_p" if len(so_far) > 1 else "DeltaL"
    working.know(travel, sum(pulled.elongation for pulled in so_far), "elongation")
    working.let(
        l_jack=(jack.strand_length or 0.0, "dimension"),
        s_jack=(stroke, "dimension"),
        DeltaL_sl=(sum(pulled.dead_end_slip for pulled in so_far), "elongation"),
    )
    if ratio := let_concrete(working, cable, end):
        travel += f" * (1 + {ratio})"
    if jack.strand_length:
        travel += " + P * l_jack / (E_p * A_p)"
    if working["DeltaL_sl"]:
        travel += " + DeltaL_sl"
    label = Message("Strokes in step {step}, before rounding up", step=index + 1)
    working.derive("n_s", f"({travel}) / s_jack" if " " in travel else f"{travel} / s_jack", "ratio", label)
    return working.lines[0]
