"""A member's charts: losses, moments, stresses and deflection."""

from collections.abc import Iterator

from ptreport.core.words import Message, say, shown
from ptreport.document.chart import CHAIN, DASHED, DOTTED, FINE, SHADES, Axis, Figure
from ptreport.document.svg import XY
from ptreport.elements.members.curves import LiveRange, Trace
from ptreport.elements.members.factors import factor_notes
from ptreport.elements.members.targets import MEMBER_SERVICE_TENSION, MEMBER_TENSION_COMBINATION
from ptreport.elements.members.view import MemberView
from ptreport.elements.tendons.charts import DISTANCE

_MOMENT = Axis(Message("Moment, sagging positive"), "moment")


def _points(x: Trace, values: Trace) -> list[XY]:
    return list(zip(x, values, strict=True))


def _outline(x: Trace, found: LiveRange) -> list[XY]:
    return [*_points(x, found.most), *reversed(_points(x, found.least))]


def loss_charts(view: MemberView) -> Iterator[Figure]:
    package, result = view.package, view.result
    by_sequence = view.member.losses.elastic_shortening == "sequential"
    for name, curves in view.working.loss_curves.items():
        chart, jacking = (
            package.chart(DISTANCE, Axis(say("Tendon stress"), "stress")),
            result.tendons[name].jacking,
        )
        chart.limit(
            jacking, say("At the jack: {stress}", stress=package.printer.number(jacking, "stress")), FINE
        )
        chart.line(_points(curves.x, curves.after_friction), say("After friction"), DOTTED)
        chart.line(_points(curves.x, curves.seated), say("Seated"), DASHED)
        chart.line(_points(curves.x, curves.at_transfer), say("At transfer"), CHAIN)
        chart.line(_points(curves.x, curves.effective), say("Effective"))
        caption = [say("Tendon {name} from jacking to effective stress.", name=name)]
        if by_sequence and view.working.tendons[name].is_pulled_again:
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
        yield chart.figure(
            say("Elastic shortening of each tendon. A later pull recovers what its moving length had lost.")
        )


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


def stress_charts(view: MemberView) -> Iterator[Figure]:
    package, x = view.package, view.working.x
    limits = [
        check.limit
        for check in package.checks_of.get(view.subject, ())
        if check.detail and check.detail.target is MEMBER_SERVICE_TENSION and check.limit is not None
    ]
    captions = {"top": say("Stress in the top fibre."), "bottom": say("Stress in the bottom fibre.")}
    for fibre, curves in view.working.stress_curves.items():
        chart = package.chart(DISTANCE, Axis(say("Stress, tension positive"), "concrete_stress"), height=165)
        chart.area(_outline(x, curves.in_service), SHADES[1])
        chart.line(_points(x, curves.in_service.most), say("In service, with the range of live load"))
        chart.line(_points(x, curves.in_service.least))
        chart.line(_points(x, curves.at_transfer), say("At transfer"), DASHED)
        if curves.bounded:
            chart.line(_points(x, curves.bounded), say("With lower or upper prestress"), DOTTED)
        if curves.for_tension:
            title = view.working.combinations[MEMBER_TENSION_COMBINATION.name].title
            chart.line(_points(x, curves.for_tension), shown(title), CHAIN)
        for limit in limits:
            stress = package.printer.number(limit, "concrete_stress")
            chart.limit(limit, say("Limit in service: {stress}", stress=stress))
        yield chart.figure(" ".join([captions[fibre], *factor_notes(view)]))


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
