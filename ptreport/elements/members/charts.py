"""A member's charts: losses, moments, stresses and deflection."""

import math
from collections.abc import Iterator
from itertools import chain

from ptreport.core.words import Joined, Message, say
from ptreport.document.chart import CHAIN, DASHED, DOTTED, FINE, SHADES, Axis, Figure
from ptreport.document.svg import XY
from ptreport.elements.members.curves import LiveRange, LossCurves, Trace
from ptreport.elements.members.stress_charts import stress_charts
from ptreport.elements.members.view import MemberView
from ptreport.elements.tendons.charts import DISTANCE

__all__ = ["deflection_chart", "loss_charts", "moment_charts", "stress_charts"]

# Designs share a chart if their stresses nowhere differ by more than this share of that at the jack.
ALIKE = 0.02
_MOMENT = Axis(Message("Moment, sagging positive"), "moment")


def _points(x: Trace, values: Trace) -> list[XY]:
    return list(zip(x, values, strict=True))


def _outline(x: Trace, found: LiveRange) -> list[XY]:
    return [*_points(x, found.most), *reversed(_points(x, found.least))]


def loss_charts(view: MemberView) -> Iterator[Figure]:
    package, result = view.package, view.result
    by_sequence = view.member.losses.elastic_shortening == "sequential"
    for name, alike in _charted(view).items():
        curves, tendon = view.working.loss_curves[name], view.working.tendons[name]
        chart, jacking = (
            package.chart(DISTANCE, Axis(say("Tendon stress"), "stress")),
            result.tendons[name].jacking,
        )
        chart.limit(
            jacking, say("At the jack: {stress}", stress=package.printer.number(jacking, "stress")), FINE
        )
        before = say("Before each part’s last seating") if tendon.joints else say("Before the last seating")
        chart.line(_points(curves.x, curves.jacked), before, DOTTED)
        chart.line(_points(curves.x, curves.seated), say("Seated"), DASHED)
        chart.line(_points(curves.x, curves.at_transfer), say("At transfer"), CHAIN)
        chart.line(_points(curves.x, curves.effective), say("Effective"))
        caption = [say("{name}: from jacking to effective stress.", name=view.tendon(name))]
        if alike:
            gap = package.printer.quantity(max(alike.values()), "stress")
            names = Joined(map(view.tendon, alike), "; ")
            caption.append(say("These differ from it by about {gap} at most: {names}.", gap=gap, names=names))
        if tendon.is_let_down:
            caption.append(say("A let-down counts as seating."))
        if by_sequence and tendon.is_pulled_again:
            caption.append(say("A later pull recovers elastic shortening over the length that it moves."))
        yield chart.figure(" ".join(caption))
    if view.working.loss_curves and by_sequence and len(result.elastic_shortening) > 2:
        chart = package.chart(
            Axis(say("Tendon, in stressing order"), "count", tight=True),
            Axis(say("Mean loss"), "stress", from_zero=True),
            height=125,
        )
        for number, loss in enumerate(result.elastic_shortening, 1):
            chart.bar(number - 0.38, number + 0.38, 0.0, loss)
        caption = [say("Elastic shortening of each tendon.")]
        if any(tendon.is_pulled_again for tendon in view.working.tendons.values()):
            caption.append(say("A later pull recovers what its moving length had lost."))
        yield chart.figure(" ".join(caption))


def _charted(view: MemberView) -> dict[str, dict[str, float]]:
    """The designs that have a chart, each with those that it stands for and how far they differ from it."""
    curves, means = view.working.loss_curves, view.result.tendons
    charted: dict[str, dict[str, float]] = {}
    for name in sorted(curves, key=lambda name: means[name].effective):
        gaps = {other: _gap(curves[name], curves[other]) for other in charted}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        if nearest and gaps[nearest] <= ALIKE * means[nearest].jacking and view.package.detail != "full":
            charted[nearest][name] = gaps[nearest]
        else:
            charted[name] = {}
    return {name: charted[name] for name in curves if name in charted}


def _gap(one: LossCurves, other: LossCurves) -> float:
    if one.x != other.x:
        return math.inf
    pairs = zip(chain(*one[1:]), chain(*other[1:]), strict=True)
    return max(abs(own - others) for own, others in pairs)


def moment_charts(view: MemberView) -> Iterator[Figure]:
    x, curves = view.working.x, view.working.moment_curves
    if curves is None:
        return
    chart = view.package.chart(DISTANCE, _MOMENT)
    chart.line(_points(x, curves.primary), say("Primary"), DASHED)
    chart.line(_points(x, curves.secondary), say("Secondary"), CHAIN)
    chart.line(_points(x, curves.prestress), say("Total"))
    yield chart.figure(say("Moments from prestress after all losses."))
    chart = view.package.chart(DISTANCE, _MOMENT)
    if curves.with_live:
        chart.area(_outline(x, curves.with_live), SHADES[1], say("Range with live load"))
    chart.line(_points(x, curves.dead), say("Dead load"), DASHED)
    chart.line(_points(x, curves.permanent), say("Dead load and prestress"))
    yield chart.figure(say("Moments from the loads."))


def deflection_chart(view: MemberView) -> Figure | None:
    x, curves = view.working.x, view.working.deflection_curves
    if curves is None:
        return None
    chart = view.package.chart(DISTANCE, Axis(say("Deflection, up positive"), "elongation"), height=150)
    if curves.with_live:
        chart.area(_outline(x, curves.with_live), SHADES[1], say("Range with live load"))
    chart.line(_points(x, curves.at_transfer), say("At transfer"), DASHED)
    chart.line(_points(x, curves.permanent), say("Dead load and effective prestress"))
    return chart.figure(say("Elastic deflection, without creep."))
