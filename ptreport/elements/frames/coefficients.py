"""Force coefficients along a frame: the tendons' force over their jacking force."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.frames.no_movement import (
    coefficient_at,
    distance_without_movement,
    plan_length,
    run_together,
    weights,
)
from ptreport.elements.frames.results import FrameResult, NoMovement
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.stressing import Step

CHART_INTERVALS = 200
# A tenth point this close to an anchor is the anchor.
SAME_PLACE = 2e-3


class Coefficients(NamedTuple):
    """Of all tendons together at `x`. The first two hold before the second end is pulled, if one is later."""

    x: float
    first_jacked: float | None
    first_seated: float | None
    jacked: float
    seated: float


class TenthPoint(NamedTuple):
    """`share` is that of the span. `by_path` are seated, and None beyond a path's ends."""

    span: str
    share: float
    place: Message | None
    together: Coefficients
    by_path: tuple[float | None, ...]


class DuctPath(NamedTuple):
    """Designs with the same coefficients. The point lies `distance` along them, after turning `angle`."""

    designs: tuple[str, ...]
    share: float
    point: NoMovement | None
    distance: float | None
    angle: float | None


class CoefficientWorking(NamedTuple):
    """The `lines` work the point of no movement of the first path. `supports` lie between the anchors."""

    supports: tuple[float, ...]
    paths: tuple[DuctPath, ...]
    stations: tuple[TenthPoint, ...]
    curve: tuple[Coefficients, ...]
    lines: tuple[Line, ...]


class _Along:
    """The frame's tendons at any place. Those that run together count up to the outermost anchor."""

    def __init__(self, tendons: Mapping[str, TendonResult], starts: Mapping[str, float]) -> None:
        self.tendons, self.starts, self.weights = tendons, starts, weights(tendons)
        self.together = run_together(tendons, starts)
        self.left = min(starts.values())
        self.right = max(starts[name] + plan_length(tendon) for name, tendon in tendons.items())
        self.first = {name: step for name, tendon in tendons.items() if (step := _first_end(tendon))}

    def of_design(self, name: str, diagram: Diagram, x: float) -> float | None:
        tendon, own = self.tendons[name], x - self.starts[name]
        if not self.together and not -SAME_PLACE <= own <= plan_length(tendon) + SAME_PLACE:
            return None
        return coefficient_at(tendon, diagram, tendon.detail.cable.path.distance_at(own))

    def seated(self, name: str, x: float) -> float | None:
        return self.of_design(name, self.tendons[name].detail.final, x)

    def at(self, x: float) -> Coefficients:
        def mean(diagram_of: Callable[[str], Diagram]) -> float:
            return sum(
                share * (self.of_design(name, diagram_of(name), x) or 0.0)
                for name, share in self.weights.items()
            )

        in_turn = len(self.first) == len(self.tendons)
        return Coefficients(
            x=x,
            first_jacked=mean(lambda name: self.first[name].jacked) if in_turn else None,
            first_seated=mean(lambda name: self.first[name].seated) if in_turn else None,
            jacked=mean(lambda name: self.tendons[name].detail.cable.without_seating),
            seated=mean(lambda name: self.tendons[name].detail.final),
        )


def _first_end(tendon: TendonResult) -> Step | None:
    """The last step before the other end is pulled, for a tendon whose ends take turns."""
    cable = tendon.detail.cable
    first, *later = (step.end for step in cable.design.stressing)
    if first == "both" or cable.has_joints:
        return None
    return next((step for step, end in zip(tendon.detail.steps, later, strict=False) if end != first), None)


def work_coefficients(result: FrameResult, tendons: Mapping[str, TendonResult]) -> CoefficientWorking:
    along, points = _Along(tendons, result.detail.starts), result.no_movement_by_design
    places = list(_places(result, along.left, along.right))
    alike: dict[object, list[str]] = {}
    for name in tendons:
        values = [*points.get(name, ()), *(along.seated(name, x) for x, *_ in places)]
        alike.setdefault(tuple(value and round(value, 6) for value in values), []).append(name)
    paths = tuple(_path(names, along, points.get(names[0])) for names in alike.values())
    even = (along.left + (along.right - along.left) * k / CHART_INTERVALS for k in range(CHART_INTERVALS + 1))
    return CoefficientWorking(
        supports=tuple(
            x for x in result.detail.supports if along.left + SAME_PLACE < x < along.right - SAME_PLACE
        ),
        paths=paths,
        stations=tuple(
            TenthPoint(span, share, place, along.at(x), tuple(along.seated(p.designs[0], x) for p in paths))
            for x, span, share, place in places
        ),
        curve=tuple(map(along.at, sorted([*even, *(path.point.x for path in paths if path.point)]))),
        lines=_point_lines(tendons[paths[0].designs[0]], paths[0]),
    )


def _path(names: Sequence[str], along: _Along, point: NoMovement | None) -> DuctPath:
    cable, share = along.tendons[names[0]].detail.cable, sum(along.weights[name] for name in names)
    if point is None:
        return DuctPath(tuple(names), share, None, None, None)
    distance = distance_without_movement(cable)
    return DuctPath(tuple(names), share, point, distance, cable.path.angle_at(distance))


def _places(
    result: FrameResult, left: float, right: float
) -> Iterator[tuple[float, str, float, Message | None]]:
    """The outermost anchors, and the tenth points between them: each with its span and share of that."""
    spans = list(zip(result.detail.span_names, pairwise(result.detail.supports), strict=True))

    def anchor(x: float, inward: float) -> tuple[float, str, float, Message]:
        name, (start, end) = next((span for span in spans if x + inward < span[1][1]), spans[-1])
        return x, name, (x - start) / (end - start), Message("anchor")

    yield anchor(left, SAME_PLACE)
    for name, (start, end) in spans:
        for tenth in range(1, 11):
            if left + SAME_PLACE < (x := start + (end - start) * tenth / 10) < right - SAME_PLACE:
                yield x, name, tenth / 10, Message("support") if tenth == 10 else None
    yield anchor(right, -SAME_PLACE)


def _point_lines(tendon: TendonResult, path: DuctPath) -> tuple[Line, ...]:
    """None where the friction curves do not simply cross, as after a let-down."""
    if path.point is None or path.distance is None or path.angle is None:
        return ()
    cable = tendon.detail.cable
    working, duct = Working(), cable.main_duct
    if len(cable.ducts) == 1:
        working.let(mu=(duct.mu, "ratio"), K=(duct.per_length, "wobble"))
        working.let(theta=(tendon.angle_change, "angle"), L=(tendon.length, "length"))
        working.derive("g", "mu * theta + K * L", "ratio", Message("Friction exponent from end to end"))
    else:
        working.let(g=(cable.slack().friction, "ratio"))
    formula = "exp(-g)" if len(cable.design.jacked_ends) == 1 else _crossing(working, tendon)
    if len(cable.ducts) == 1 and "g_0" in working.terms:
        trial = working.branch(theta_0=(path.angle, "angle"), s_0=(path.distance, "length"))
        label = Message("The exponent up to the point, as a check")
        if math.isclose(trial.derive("g_s", "mu * theta_0 + K * s_0", "ratio", label), working["g_0"]):
            working.adopt(*trial.take())
    if cable.design.anchorage_friction:
        working.let(r_a=(cable.design.anchorage_friction, "percent"))
        formula = f"(1 - r_a) * {formula}"
    jacked = working.derive("k_0", formula, "ratio", Message("Coefficient at the point, jacked"))
    return working.take() if math.isclose(jacked, path.point.coefficient, rel_tol=1e-6) else ()


def _crossing(working: Working, tendon: TendonResult) -> str:
    """Derive the exponent at which the two curves cross, and give the formula of the coefficient there."""
    cable = tendon.detail.cable
    locked = [cable.end_forces[pull[-1]] for pull in cable.design.pulls]

    def force(end: End) -> float:
        return max(forces.get(end, 0.0) for forces in locked)

    label = Message("Exponent at which the two curves cross")
    if math.isclose(force("left"), force("right")):
        working.derive("g_0", "g / 2", "ratio", label)
        return "exp(-g_0)"
    working.let(F_L=(force("left"), "force"), F_R=(force("right"), "force"))
    working.derive("g_0", "(g + ln(F_L / F_R)) / 2", "ratio", label)
    return "exp(-g_0)" if force("left") > force("right") else "F_L / F_R * exp(-g_0)"
