"""A tendon's charts: its stress and force along the length, and its elongation by step."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Message, say
from ptreport.document.chart import DASHED, DOTTED, FINE, LIMIT, PENS, SHADES, SOLID, Axis, Chart, Figure
from ptreport.document.package import Package
from ptreport.document.svg import GREY, RED, Pen
from ptreport.elements.tendons.along import TendonState
from ptreport.elements.tendons.anchor_lines import InnerAnchor
from ptreport.elements.tendons.curves import PullCurves, StepCurves, StepForces, StressCurves
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.strides import steps_name
from ptreport.elements.tendons.targets import (
    TENDON_ANCHORAGE_STRESS,
    TENDON_JACKING_STRESS,
    TENDON_SEATED_STRESS,
)
from ptreport.elements.tendons.working import DesignWorking
from ptreport.mechanics.ends import PulledEnd

DISTANCE = Axis(Message("Distance from the left end"), "length", tight=True)
# A limit at an end is a stroke over this share of the length.
LIMIT_REACH, AT_AN_END = 0.025, Pen(RED, 1.2)
INNER_ANCHOR = Pen(GREY, 0.6, "1.2 2")
# A label beside a point takes about this share of the range of the stresses.
LABEL_SHARE = 0.1
_TOTAL_ELONGATION = Axis(Message("Total elongation"), "elongation", from_zero=True)
_PULLED_FROM: Mapping[PulledEnd, Message] = {
    "left": Message("From the left"),
    "right": Message("From the right"),
    "both": Message("From both ends"),
}


def force_charts(package: Package, name: str, working: DesignWorking) -> Iterator[Figure]:
    if working.step_curves.forces:
        yield _forces_by_step(package, working.step_curves.forces)
    yield _stresses(package, name, working)


def _stresses(package: Package, name: str, working: DesignWorking) -> Figure:
    shown, anchors = working.stress_curves, working.joints.anchors
    chart = package.chart(DISTANCE, Axis(say("Stress"), "stress"), height=195)
    if anchors:
        _draw_parts(chart, shown)
    else:
        has_phases = any(state.phase != "jacked" for state, _ in shown.curves)
        for number, (state, points) in enumerate(shown.curves, 1):
            label = _state_label(state) if has_phases else say("Step {step}", step=state.step)
            chart.line(points, label, SOLID if number == len(shown.curves) else PENS[number])
    limits = _draw_limits(chart, package, name, working)
    drawn = [*limits.values(), *(stress for _, points in shown.curves for _, stress in points)]
    _draw_anchors(chart, anchors, min(drawn), max(drawn))
    seated_limit, room = limits.get(TENDON_SEATED_STRESS.name), LABEL_SHARE * (max(drawn) - min(drawn))
    peak = max((stress for _, stress in shown.extremes), default=None)
    for distance, stress in shown.extremes:
        text = package.printer.number(stress, "stress")
        if stress == peak and seated_limit and abs(seated_limit - stress) < room:
            # A label could land across the limit's line, and a pass would read as a failure.
            chart.dots([(distance, stress)], say("Peak: {stress}", stress=text), FINE.colour)
        else:
            chart.dots([(distance, stress)])
            chart.note(distance, stress, text)
    if shown.is_final_only:
        return chart.figure(say("Final stress along the tendon, with the limits."))
    return chart.figure(say("Stress along the tendon at each stage, with the limits."))


def _draw_parts(chart: Chart, shown: StressCurves) -> None:
    """The pulls lie side by side, so they share a pen, and each has its number at its jack."""
    *jacked, (_, final) = shown.curves
    for index, (state, points) in enumerate(jacked):
        chart.line(points, say("Jacked") if index == 0 else "", DASHED)
        chart.note(*max(points, key=lambda point: round(point[1])), say("Step {step}", step=state.step))
    chart.line(final, say("After the last step"), SOLID)


def _draw_anchors(chart: Chart, anchors: Sequence[InnerAnchor], low: float, high: float) -> None:
    for index, anchor in enumerate(anchors):
        label = say("Inner anchor") if index == 0 else ""
        chart.line([(anchor.distance, low), (anchor.distance, high)], label, INNER_ANCHOR)


def _state_label(state: TendonState) -> str:
    if state.phase == "let_down":
        return say("Step {step}, let down", step=state.step)
    if state.phase == "jacked":
        return say("Step {step}, jacked", step=state.step)
    return say("Step {step}, seated", step=state.step)


def _draw_limits(chart: Chart, package: Package, name: str, working: DesignWorking) -> Mapping[str, float]:
    """Each only where it applies: at the jacks, at the anchorages, or along the whole tendon."""
    tendon, anchors = package[TENDON_RESULTS][name], working.joints.anchors
    lowest: dict[str, float] = {}
    for check in package.checks_of.get(f"tendons.{name}", ()):
        if check.detail and check.limit and check.sense == "max" and check.kind == "stress":
            target = check.detail.target.name
            lowest[target] = min(check.limit, lowest.get(target, check.limit))

    def at_places(limit: float, places: Sequence[float], label: str, corners: int) -> None:
        reach = LIMIT_REACH * tendon.length
        for place in places:
            stroke = max(place - reach, 0.0), min(place + reach, tendon.length)
            chart.line([(x, limit) for x in stroke], pen=AT_AN_END)
        chart.dots([(place, limit) for place in places], label, AT_AN_END.colour, corners)

    number = package.printer.number
    if limit := lowest.get(TENDON_JACKING_STRESS.name):
        label = say("Limit at the jack: {stress}", stress=number(limit, "stress"))
        at_places(limit, list(dict.fromkeys(place for place, _ in working.jacks)), label, 3)
    if limit := lowest.get(TENDON_ANCHORAGE_STRESS.name):
        label = say("Limit at the anchorages, seated: {stress}", stress=number(limit, "stress"))
        at_places(limit, [0.0, *(anchor.distance for anchor in anchors), tendon.length], label, 4)
    if limit := lowest.get(TENDON_SEATED_STRESS.name):
        chart.limit(limit, say("Limit after seating: {stress}", stress=number(limit, "stress")), LIMIT)
    return lowest


def _forces_by_step(package: Package, steps: Sequence[StepForces]) -> Figure:
    chart = package.chart(DISTANCE, Axis(say("Force"), "force", from_zero=True), height=215)
    for index, step in enumerate(steps):
        chart.area([*step.jacked, *reversed(step.before)], SHADES[index % 2])
        chart.line(step.jacked, pen=FINE)
        if step.seated:
            chart.line(step.seated, say("After seating") if index == 0 else "", DASHED)
        for distance, force in step.label_at:
            chart.note(distance, force, say(steps_name(step.first, step.last)), centred=True)
    return chart.figure(
        say("Force diagram after each pull. The shaded area that a step adds, over EA, is its elongation.")
    )


def step_charts(package: Package, tendon: TendonResult, curves: StepCurves) -> Iterator[Figure]:
    if curves.pulls:
        yield from _against_jack_force(package, curves.pulls)
    if curves.frictionless:
        theory = [step.total_elongation for step in tendon.steps]
        yield elongation_by_step(package, theory, curves.frictionless)


def _against_jack_force(package: Package, pulls: Sequence[PullCurves]) -> Iterator[Figure]:
    force_axis = Axis(say("Jack force"), "force", from_zero=True)
    place_axis = Axis(say("From the left end"), "length", from_zero=True, tight=True)
    elongation = package.chart(force_axis, _TOTAL_ELONGATION, half=True)
    inversion = package.chart(force_axis, place_axis, half=True)
    named: set[PulledEnd] = set()
    for pull in pulls:
        pen = {"left": SOLID, "right": DASHED, "both": DOTTED}[pull.end]
        label = "" if pull.end in named else say(_PULLED_FROM[pull.end])
        named.add(pull.end)
        elongation.line(pull.elongation, label, pen)
        _tag(elongation, pull.elongation[-1], pull.step)
        for index, travel in enumerate(pull.inversion):
            inversion.line(travel, label if index == 0 else "", pen)
            _tag(inversion, travel[-1], pull.step)
    yield elongation.figure(
        say(
            "Elongation against jack force: curved while the inversion point travels,"
            " straight once the whole tendon moves."
        )
    )
    yield inversion.figure(say("Place of the inversion point against jack force, by step."))


def elongation_by_step(
    package: Package,
    theory: Sequence[float],
    frictionless: Sequence[float],
    measured: Sequence[float | None] | None = None,
) -> Figure:
    """Each series holds the total elongation after each step."""
    chart = package.chart(Axis(say("Step"), "count", tight=True), _TOTAL_ELONGATION, half=True)
    chart.line(enumerate([0.0, *theory]), say("Theory"))
    chart.line(enumerate([0.0, *frictionless]), say("No friction"), DASHED)
    readings = [(number, total) for number, total in enumerate(measured or (), 1) if total is not None]
    chart.dots(readings, say("Measured"), FINE.colour, 4)
    if measured:
        return chart.figure(
            say("Total elongation by step: the measured mean and the theory, beside that with no friction.")
        )
    return chart.figure(say("Total elongation by step, beside that with no friction."))


def _tag(chart: Chart, point: tuple[float, float], number: int) -> None:
    chart.dots([point], colour=FINE.colour)
    chart.note(*point, str(number))
