"""A tendon's charts: the content of Figs. 8 to 12 and 14 of Lenzi and Campana."""

from collections.abc import Iterator
from itertools import accumulate

from ptreport.document.chart import DASHED, DOTTED, FINE, LIMIT, PENS, SHADES, SOLID, Axis, Chart, Figure
from ptreport.document.package import Package
from ptreport.document.svg import XY
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.tables import stages_of
from ptreport.elements.tendons.targets import (
    TENDON_ANCHORAGE_STRESS,
    TENDON_JACKING_STRESS,
    TENDON_SEATED_STRESS,
)
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.pulling import pull

DISTANCE = Axis("Distance from the left end", "length", tight=True)
_LIMITS = {
    TENDON_JACKING_STRESS: "at the jack",
    TENDON_ANCHORAGE_STRESS: "at the anchorages",
    TENDON_SEATED_STRESS: "after seating",
}
SAMPLES = 24


def stress_outline(diagram: Diagram, area: float) -> list[XY]:
    return [(s, force / area) for s, force in diagram.outline()]


def force_charts(package: Package, name: str, tendon: TendonResult) -> Iterator[Figure]:
    stages, printer = stages_of(tendon), package.printer
    if len(tendon.steps) > 2:
        yield _by_step(package, tendon)
        stages = [stage for stage in stages if stage[0] == stages[-1][0]]
    chart = package.chart(DISTANCE, Axis("Stress", "stress"), height=195)
    for index, (step, state, diagram) in enumerate(stages):
        label = f"{step}, {state}" if tendon.detail.cable.design.anchor_set else step
        chart.line(
            stress_outline(diagram, tendon.steel_area),
            label,
            SOLID if index == len(stages) - 1 else PENS[1 + index],
        )
    for check in package.checks_of.get(f"tendons.{name}", ()):
        if check.detail and check.detail.target in _LIMITS and check.limit:
            chart.limit(
                check.limit,
                f"Limit {_LIMITS[check.detail.target]}: {printer.number(check.limit, 'stress')}",
                LIMIT,
            )
    final = tendon.detail.final
    least = final.stations[final.forces.index(min(final.forces))], min(final.forces)
    for s, force in dict.fromkeys((final.peak, least)):
        chart.dots([(s, force / tendon.steel_area)])
        chart.note(s, force / tendon.steel_area, printer.number(force / tendon.steel_area, "stress"))
    yield chart.figure(
        (
            "Final stress along the tendon"
            if len(tendon.steps) > 2
            else "Stress along the tendon at each stage"
        )
        + ", with the limits."
    )


def _by_step(package: Package, tendon: TendonResult) -> Figure:
    chart = package.chart(DISTANCE, Axis("Force", "force", from_zero=True), height=215)
    for index, step in enumerate(tendon.detail.steps):
        chart.area([*step.jacked.outline(), *reversed(step.before.outline())], SHADES[index % 2])
        chart.line(step.jacked.outline(), pen=FINE)
        if tendon.detail.cable.design.anchor_set:
            chart.line(step.seated.outline(), "After seating" * (not index), DASHED)
        for end, movement in step.pulled.items():
            s = 0.2 * movement.length if end == "left" else tendon.length - 0.2 * movement.length
            if movement.length:
                chart.note(s, (step.jacked.at(s) + step.before.at(s)) / 2, f"Step {index + 1}", centred=True)
    return chart.figure(
        "Force diagram after each pull. The shaded area that a step adds, over EA, is its elongation."
    )


def step_charts(package: Package, tendon: TendonResult) -> Iterator[Figure]:
    if len(tendon.steps) < 2:
        return
    cable, force_axis = tendon.detail.cable, Axis("Jack force", "force", from_zero=True)
    elongation = package.chart(force_axis, Axis("Total elongation", "elongation", from_zero=True), half=True)
    inversion = package.chart(
        force_axis, Axis("From the left end", "length", from_zero=True, tight=True), half=True
    )
    named = set()
    for number, (step, result) in enumerate(zip(tendon.detail.steps, tendon.steps, strict=True), 1):
        lift_off = min(
            step.before.forces[0 if end == "left" else -1] for end in step.pulled
        ) / cable.entering(1.0)
        if lift_off >= result.jack_force:
            continue
        forces = [lift_off + (result.jack_force - lift_off) * k / SAMPLES for k in range(SAMPLES + 1)]
        movements = [pull(step.before, result.end, cable.entering(force))[1] for force in forces]
        before = result.total_elongation - result.elongation
        pen = {"left": SOLID, "right": DASHED, "both": DOTTED}[result.end]
        label = f"From {'both ends' if result.end == 'both' else 'the ' + result.end}" * (
            result.end not in named
        )
        named.add(result.end)
        elongation.line(
            [
                (f, before + sum(m.area for m in moved.values()) / cable.stiffness)
                for f, moved in zip(forces, movements, strict=True)
            ],
            label,
            pen,
        )
        _tag(elongation, result.jack_force, result.total_elongation, number)
        for index, end in enumerate(step.pulled):
            travel = [
                (f, moved[end].length if end == "left" else tendon.length - moved[end].length)
                for f, moved in zip(forces, movements, strict=True)
            ]
            inversion.line(
                [(0.0, travel[1][1]), *travel[1:]] if number == 1 else travel, label * (not index), pen
            )
            _tag(inversion, *travel[-1], number)
    yield elongation.figure(
        "Elongation against jack force: curved while the inversion point travels,"
        " straight once the whole tendon moves."
    )
    yield inversion.figure("Place of the inversion point against jack force, by step.")
    if len(tendon.steps) > 2:
        yield elongation_by_step(
            package, [step.total_elongation for step in tendon.steps], _frictionless(tendon)
        )


def elongation_by_step(
    package: Package,
    theory: list[float],
    frictionless: list[float],
    measured: list[float | None] | None = None,
) -> Figure:
    chart = package.chart(
        Axis("Step", "count", tight=True), Axis("Total elongation", "elongation", from_zero=True), half=True
    )
    chart.line(enumerate([0.0, *theory]), "Theory")
    chart.line(enumerate([0.0, *frictionless]), "No friction", DASHED)
    chart.dots(
        [(n, value) for n, value in enumerate(measured or (), 1) if value is not None],
        "Measured",
        FINE.colour,
        4,
    )
    return chart.figure(
        f"Total elongation by step{': the measured mean and the theory' * bool(measured)},"
        " beside that with no friction."
    )


def _frictionless(tendon: TendonResult) -> list[float]:
    cable = tendon.detail.cable
    steps = cable.stress(cable.slack(0.0, 0.0))
    return list(
        accumulate(
            sum(movement.area for movement in step.pulled.values()) / cable.stiffness for step in steps
        )
    )


def _tag(chart: Chart, x: float, y: float, number: int) -> None:
    chart.dots([(x, y)], colour=FINE.colour)
    chart.note(x, y, str(number))
