"""A member's charts: losses, moments, stresses and deflection."""

from collections.abc import Iterator

import numpy as np

from ptreport.document.chart import CHAIN, DASHED, DOTTED, FINE, SHADES, SOLID, Axis, Figure
from ptreport.document.package import Package
from ptreport.document.svg import XY
from ptreport.elements.members.checks import Analysis
from ptreport.elements.members.frame import worst
from ptreport.elements.members.results import MemberResult
from ptreport.elements.members.stresses import COMPRESSION, TENSION
from ptreport.elements.members.targets import MEMBER_SERVICE_TENSION
from ptreport.mechanics.beam import Field, as_is

ALONG = Axis("Distance from the left end", "length", tight=True)
MOST_TENDONS = 4


def _points(analysis: Analysis, values: Field, where: Field | None = None) -> list[XY]:
    x = analysis.frame.beam.x
    keep = np.ones_like(x, dtype=bool) if where is None else where > 0
    return list(zip(x[keep].tolist(), values[keep].tolist(), strict=True))


def loss_charts(package: Package, result: MemberResult) -> Iterator[Figure]:
    analysis = result.detail.analysis
    losses = analysis.member.losses
    if losses.elastic_shortening == "none" and losses.long_term.method == "none":
        return
    for name, tendon in list(analysis.tendons.items())[: None if package.detail == "full" else MOST_TENDONS]:
        stages, chart = (
            analysis.prestress.stages[name],
            package.chart(ALONG, Axis("Tendon stress", "stress")),
        )
        chart.limit(
            result.tendons[name].jacking,
            f"At the jack: {package.printer.number(result.tendons[name].jacking, 'stress')}",
            FINE,
        )
        friction = tendon.force(tendon.cable.without_seating()) / tendon.cable.area
        lines = (
            ("After friction", friction, DOTTED),
            ("Seated", stages.seated, DASHED),
            ("At transfer", stages.at_transfer, CHAIN),
            ("Effective", stages.effective, SOLID),
        )
        repulled = losses.elastic_shortening == "sequential" and len(tendon.cable.jack_forces) > 1
        step = " A later pull recovers elastic shortening over the length that it moves." if repulled else ""
        for label, stress, pen in lines:
            chart.line(_points(analysis, stress, tendon.present), label, pen)
        yield chart.figure(f"Tendon {name} from jacking to effective stress.{step}")
    if losses.elastic_shortening == "sequential" and len(result.elastic_shortening) > 2:
        chart = package.chart(
            Axis("Tendon, in stressing order", "count", tight=True),
            Axis("Mean loss", "stress", from_zero=True),
            height=125,
        )
        for number, loss in enumerate(result.elastic_shortening, 1):
            chart.bar(number - 0.38, number + 0.38, 0.0, loss)
        yield chart.figure(
            "Elastic shortening of each tendon. A later pull wins back what its moving length had lost."
        )


def moment_charts(package: Package, analysis: Analysis) -> Iterator[Figure]:
    effect, actions, axis = (
        analysis.prestress.effective,
        analysis.actions,
        Axis("Moment, sagging positive", "moment"),
    )
    chart = package.chart(ALONG, axis)
    for label, moment, pen in (
        ("Primary", effect.primary, DASHED),
        ("Secondary", effect.secondary, CHAIN),
        ("Total", effect.total, SOLID),
    ):
        chart.line(_points(analysis, moment), label, pen)
    yield chart.figure("Moments from prestress after all losses.")
    chart = package.chart(ALONG, axis)
    if actions.live:
        most, least = (
            actions.dead
            + sign * worst(as_is, [sign * part.moment for part in actions.live], 0 * actions.dead)
            for sign in (1, -1)
        )
        chart.area(
            [*_points(analysis, most), *reversed(_points(analysis, least))], SHADES[1], "Range with live load"
        )
    chart.line(_points(analysis, actions.dead), "Dead load", DASHED)
    chart.line(_points(analysis, actions.dead + effect.total), "Dead load and prestress")
    yield chart.figure("Moments from the loads.")


def stress_charts(package: Package, name: str, analysis: Analysis) -> Iterator[Figure]:
    service = analysis.with_live(1.0)
    for fibre, height in analysis.frame.fibres.items():
        chart = package.chart(ALONG, Axis("Stress, tension positive", "concrete_stress"), height=165)
        most, least = (
            _points(analysis, sign * service.envelope(as_is, height, sign)) for sign in (TENSION, COMPRESSION)
        )
        chart.area([*most, *reversed(least)], SHADES[1])
        chart.line(most, "In service, with the range of live load")
        chart.line(least)
        chart.line(
            _points(analysis, analysis.transfer.envelope(as_is, height, TENSION)), "At transfer", DASHED
        )
        if service.departures:
            bounds = [bound.envelope(as_is, height, TENSION) for bound in service.bounds().values()]
            chart.line(_points(analysis, np.maximum(*bounds)), "With lower or upper prestress", DOTTED)
        for check in package.checks_of.get(f"members.{name}", ()):
            if check.detail and check.detail.target == MEMBER_SERVICE_TENSION and check.limit is not None:
                chart.limit(
                    check.limit, f"Limit in service: {package.printer.number(check.limit, 'concrete_stress')}"
                )
        yield chart.figure(f"Stress in the {fibre} fibre.")


def deflection_chart(package: Package, analysis: Analysis) -> Figure:
    beam, concrete, service = analysis.frame.beam, analysis.concrete, analysis.with_live(1.0)
    chart = package.chart(ALONG, Axis("Deflection, up positive", "elongation"), height=150)
    permanent = beam.deflection(service.moment, concrete.modulus)
    if live := [beam.deflection(moment, concrete.modulus) for moment in service.optional]:
        up, down = (
            permanent + sign * worst(as_is, [sign * part for part in live], 0 * permanent) for sign in (1, -1)
        )
        chart.area(
            [*_points(analysis, up), *reversed(_points(analysis, down))], SHADES[1], "Range with live load"
        )
    chart.line(
        _points(analysis, beam.deflection(analysis.transfer.moment, concrete.modulus_at_transfer)),
        "At transfer",
        DASHED,
    )
    chart.line(_points(analysis, permanent), "Dead load and effective prestress")
    return chart.figure("Elastic deflection, without creep.")
