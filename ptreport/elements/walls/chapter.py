"""A chapter for each wall."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from ptreport.core.printing import plural
from ptreport.document.chart import DASHED, DOTTED, FINE, Axis, Figure
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.walls import drawings
from ptreport.elements.walls.contents import pressure_at
from ptreport.elements.walls.results import WALL_RESULTS, WallResult
from ptreport.elements.walls.service import WallService


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    printer = package.printer
    for name, result in package[WALL_RESULTS].items():
        wall = result.detail.wall
        context = {
            "description": wall.description,
            "facts": [
                ("Inner radius", printer.quantity(wall.inner_radius, "length")),
                ("Height", printer.quantity(wall.height, "length")),
                ("Thickness", printer.quantity(wall.thickness, "dimension")),
                ("Buttresses", wall.buttresses),
                ("Rings", f"{len(result.rings)}, each of {plural(wall.tendons_per_ring, 'tendon')}"),
                ("Tendon design", wall.tendon),
                (
                    "Concrete strength",
                    wall.concrete and printer.given(wall.concrete.strength, "concrete_stress"),
                ),
                (
                    "Final modulus",
                    result.service and printer.quantity(result.service.detail.concrete.modulus, "modulus"),
                ),
            ],
            "plan": drawings.plan(result, printer),
            "elevation": drawings.elevation(result, printer),
            "rings": _rings(package, result),
            "period": result.detail.layout.period,
            "hoop": result.hoop_force,
            "ring_chart": _ring_chart(package, result),
            "balance": result.zones[0].detail,
            "zones": package.table(
                "Zones, and the inner pressure that the least force balances before further losses",
                [
                    numeric("Zone"),
                    Column("From", "length"),
                    Column("To", "length"),
                    numeric("Rings"),
                    Column("Spacing", "dimension"),
                    Column("Pressure", "area_load"),
                ],
                [
                    (n, z.bottom, z.top, z.rings, z.spacing, z.balanced_pressure)
                    for n, z in enumerate(result.zones, 1)
                ]
                * (len(result.zones) > 1),
            ),
            "service": result.service and _service(package, result, result.service),
            "has_contents": wall.contents is not None,
            "checks": package.checks(f"walls.{name}"),
        }
        yield Chapter("wall", f"Wall {name}", [f"walls.{name}"], context)


def _rings(package: Package, result: WallResult) -> Table:
    rows: list[Sequence[Value]] = [
        (
            number,
            ring.height,
            ", ".join(f"{t.mark}\u00a0({t.left_buttress}–{t.right_buttress})" for t in ring.tendons),
        )
        for number, ring in enumerate(result.rings, 1)
    ]
    columns = [numeric("Ring"), Column("Height", "length"), Column("Marks (left–right buttress)")]
    if len(rows) > 8 and len(result.rings[0].tendons) <= 3:
        half = (len(rows) + 1) // 2
        rows, columns = (
            [(*a, *b) for a, b in zip(rows[:half], [*rows[half:], ("", "", "")], strict=False)],
            columns * 2,
        )
    return package.table(
        "Rings from the bottom up, with the buttress at each tendon’s left and right end",
        columns,
        rows * (package.detail != "summary"),
    )


def _ring_chart(package: Package, result: WallResult) -> Figure:
    layout, final, around = (result.detail.layout, result.detail.tendon.detail.final, result.detail.around)
    every = 1 + layout.buttresses // 13
    ticks = [
        (math.tau * k / layout.buttresses, f"{360 * k / layout.buttresses:.0f}")
        for k in range(0, layout.buttresses + 1, every)
    ]
    chart = package.chart(
        Axis("Angle from buttress 1", "degrees", ticks=ticks), Axis("Force per ring", "force")
    )
    for ring, pen in zip(
        range(layout.period if layout.period > 1 else 0), (DASHED, DOTTED, FINE), strict=False
    ):
        chart.line(
            [(angle, layout.ring_force(final, ring, angle)) for angle, _ in around], f"Ring {ring + 1}", pen
        )
    chart.line(around, "Average of the rings" if layout.period > 1 else "")
    return chart.figure("Hoop force around the wall after seating.")


def _service(package: Package, result: WallResult, service: WallService) -> dict[str, Any]:
    wall, zones = result.detail.wall, service.zones
    assert wall.losses is not None
    worst = min(range(len(zones)), key=lambda index: zones[index].residual_compression or 0.0)
    columns = [
        numeric("Zone"),
        Column("From", "length"),
        Column("To", "length"),
        Column("Elastic", "stress", "Loss"),
        Column("Long-term", "stress", "Loss"),
        Column("Effective force", "force"),
        Column("Mean prestress", "concrete_stress"),
        Column("Pressure", "area_load", optional=True),
        Column("Residual", "concrete_stress", optional=True),
    ]
    rows = [
        (
            n,
            z.bottom,
            z.top,
            z.elastic_shortening,
            z.long_term_loss,
            z.effective_force,
            z.prestress,
            z.pressure,
            z.residual_compression,
        )
        for n, z in enumerate(zones, 1)
    ]
    shortening, long_term = loss_methods(wall.losses)
    return {
        "shortening": shortening,
        "long_term": long_term,
        "method": wall.losses.long_term.method,
        "shares": wall.losses.elastic_shortening == "sequential",
        "coefficients": (*service.detail.concrete.working, *service.detail.coefficients),
        "scatter": service.detail.scatter.working,
        "shown": f"Zone {worst + 1}"
        + ", which has the least residual compression" * bool(wall.contents and len(zones) > 1),
        "working": zones[worst].detail,
        "table": package.table(
            "Zones after losses. Forces are per ring, and compression is positive", columns, rows
        ),
        "charts": [
            _stage_chart(package, result, worst if zones[worst].effective_force else 0),
            _residual_chart(package, result) if wall.contents else None,
        ],
    }


def _stage_chart(package: Package, result: WallResult, index: int) -> Figure:
    assert result.service is not None
    tendon, zone = result.detail.tendon, result.service.zones[index]
    seated = result.hoop_force.min
    forces = [
        max(tendon.detail.cable.jack_forces),
        seated,
        seated - zone.elastic_shortening * tendon.steel_area,
        zone.effective_force,
    ]
    ticks = [(-0.6, ""), *enumerate(("Jack", "Seated", "Transfer", "Effective")), (3.6, "")]
    chart = package.chart(
        Axis("Stage", "count", ticks=ticks),
        Axis("Force per ring", "force", from_zero=True),
        half=True,
        height=200,
    )
    for position, force in enumerate(forces):
        chart.bar(position - 0.3, position + 0.3, 0.0, force)
        chart.note(position, force, package.printer.number(force, "force"))
    return chart.figure(f"From jacking to effective force in zone {index + 1}, on the weakest meridian.")


def _residual_chart(package: Package, result: WallResult) -> Figure:
    assert result.service is not None
    wall, service = result.detail.wall, result.service
    chart = package.chart(
        Axis("Hoop stress", "concrete_stress", from_zero=True),
        Axis("Height", "length", tight=True),
        half=True,
        height=200,
    )
    lower = service.detail.scatter.lower
    chart.line(
        [(lower * zone.prestress, height) for zone in service.zones for height in (zone.bottom, zone.top)],
        "Prestress" if lower == 1 else "Lower prestress",
    )
    heights = [wall.height * k / 60 for k in range(61)]
    tension = [pressure_at(wall, height)["p"] * wall.inner_radius / wall.thickness for height in heights]
    chart.line(zip(tension, heights, strict=True), "Tension when full", DASHED)
    if service.required_compression:
        chart.line(
            [(stress + service.required_compression, h) for stress, h in zip(tension, heights, strict=True)],
            "With the required residual",
            DOTTED,
        )
    return chart.figure("Compression from prestress against tension from the contents.")
