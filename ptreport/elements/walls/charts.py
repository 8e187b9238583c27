"""A wall's charts: its force around the circumference, by stage, and against the contents."""

import math
from collections.abc import Sequence

from ptreport.core.words import say
from ptreport.document.chart import DASHED, DOTTED, FINE, Axis, Figure
from ptreport.document.package import Package
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import ZoneService
from ptreport.elements.walls.working import ForceAround, HoopStresses, RingForces

MOST_TICKS = 13


def ring_chart(package: Package, wall: Wall, around: ForceAround) -> Figure:
    """The hoop force around the wall, with ticks at the buttresses."""
    ticks = [
        (math.tau * k / wall.buttresses, f"{360 * k / wall.buttresses:.0f}")
        for k in range(0, wall.buttresses + 1, 1 + wall.buttresses // MOST_TICKS)
    ]
    chart = package.chart(
        Axis(say("Angle from buttress 1"), "degrees", ticks=ticks), Axis(say("Force per ring"), "force")
    )
    for number, (forces, pen) in enumerate(zip(around.rings, (DASHED, DOTTED, FINE), strict=False), 1):
        chart.line(zip(around.angles, forces, strict=True), say("Ring {number}", number=number), pen)
    label = say("Average of the rings") if around.rings else ""
    chart.line(zip(around.angles, around.average, strict=True), label)
    return chart.figure(say("Hoop force around the wall after seating."))


def stage_chart(package: Package, forces: RingForces) -> Figure:
    """A bar for the force at each stage."""
    bars = (
        (say("Jack"), forces.jack),
        (say("Seated"), forces.seated),
        (say("Transfer"), forces.at_transfer),
        (say("Effective"), forces.effective),
    )
    # A blank tick at each end leaves room beside the outer bars.
    ticks = [(-0.6, ""), *enumerate(stage for stage, _ in bars), (len(bars) - 0.4, "")]
    chart = package.chart(
        Axis(say("Stage"), "count", ticks=ticks),
        Axis(say("Force per ring"), "force", from_zero=True),
        half=True,
        height=180,
    )
    for position, (_, force) in enumerate(bars):
        chart.bar(position - 0.3, position + 0.3, 0.0, force)
        chart.note(position, force, package.printer.number(force, "force"))
    return chart.figure(
        say("From jacking to effective force in zone {number}, on the weakest meridian.", number=forces.zone)
    )


def residual_chart(package: Package, zones: Sequence[ZoneService], stresses: HoopStresses) -> Figure:
    """The prestress and the contents' hoop tension, up the wall."""
    chart = package.chart(
        Axis(say("Hoop stress"), "concrete_stress", from_zero=True),
        Axis(say("Level"), "length", tight=True),
        half=True,
        height=180,
    )
    steps = [
        (prestress, height)
        for zone, prestress in zip(zones, stresses.prestress, strict=True)
        for height in (zone.bottom, zone.top)
    ]
    chart.line(steps, say("Lower prestress") if stresses.is_lower_prestress else say("Prestress"))
    chart.line(zip(stresses.tension, stresses.heights, strict=True), say("Tension when full"), DASHED)
    if stresses.needed:
        chart.line(
            zip(stresses.needed, stresses.heights, strict=True), say("With the required residual"), DOTTED
        )
    return chart.figure(say("Compression from prestress against tension from the contents."))
