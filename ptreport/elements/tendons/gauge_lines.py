"""The lines for what a tendon asks of its jack: force, pressure and strokes."""

from collections.abc import Iterator, Sequence

from ptreport.core.formula import Line, TitledLines, Working
from ptreport.core.words import Counted, Message, together
from ptreport.elements.jack_working import derive_pressure, derive_ram_force
from ptreport.elements.tendons.along import first_highest
from ptreport.elements.tendons.hand_formulas import given_terms
from ptreport.elements.tendons.results import TendonResult
from ptreport.materials.model import Jack
from ptreport.mechanics.ends import End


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
    for name, jack in tendon.detail.cable.jacks.items():
        pulls = pulls_of(tendon, name)
        if not pulls:
            continue
        forces = [tendon.steps[index].jack_force for index, _ in pulls]
        worked = dict.fromkeys(map(forces.index, forces)) if every_force else [first_highest(forces)]
        lines = [line for pull in worked for line in _pressures(tendon, jack, pulls[pull][0])]
        if jack.stroke:
            travels = [_strokes(tendon, jack, jack.stroke, *pull) for pull in pulls]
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


def _pressures(tendon: TendonResult, jack: Jack, index: int) -> tuple[Line, ...]:
    working, force = given_terms(tendon), "P"
    working.let(P=(tendon.steps[index].jack_force, "force"))
    if jack.single_strand:
        derive_force(working, jack, Message("Force on the jack in step {step}", step=index + 1))
        force = "F"
    derive_pressure(working, jack, force, Message("Gauge pressure in step {step}", step=index + 1))
    if tendon.detail.cable.design.datum:
        derive_ram_force(working, f"r * {force}", Message("Force at the datum"), "F_d")
        derive_pressure(working, jack, "F_d", Message("Gauge pressure at the datum"), "p_d")
    return working.take()


def _strokes(tendon: TendonResult, jack: Jack, stroke: float, index: int, end: End) -> Line:
    working, step = given_terms(tendon), tendon.steps[index]
    working.let(
        P=(step.jack_force, "force"),
        DeltaL=(step.ends[end].elongation, "elongation"),
        l_jack=(jack.strand_length or 0.0, "dimension"),
        s_jack=(stroke, "dimension"),
    )
    travel = "(DeltaL + P * l_jack / (E_p * A_p))" if jack.strand_length else "DeltaL"
    label = Message("Strokes in step {step}, before rounding up", step=index + 1)
    working.derive("n_s", f"{travel} / s_jack", "ratio", label)
    return working.lines[0]
