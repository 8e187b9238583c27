"""The pressure of what a wall holds."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Digits
from ptreport.core.words import Message
from ptreport.elements.walls.model import Contents, PressurePoint, Wall
from ptreport.elements.walls.sources import JANSSEN
from ptreport.rules.judge import Judge

# Height over diameter, from which EN 1991-4 calls a silo slender.
SLENDER = 2.0


class WallPressure(NamedTuple):
    """The pressure at a height above the base, with its working."""

    height: float
    value: float
    lines: tuple[Line, ...]


def pressure_at(wall: Wall, contents: Contents, height: float) -> WallPressure:
    """By hydrostatics, by Janssen's formula, or from the project's table."""
    liquid, solid, table = contents.liquid, contents.solid, contents.pressures
    working = Working(R_i=(wall.inner_radius, "length"), h=(height, "length"))
    derive = working.derive
    if stored := liquid or solid:
        working.let(gamma=(stored.unit_weight, "unit_weight"), h_top=(stored.level, "length"))
        derive("z", "max(h_top - h, 0)", "length", Message("Depth below the surface"))
    if liquid:
        derive("p", "gamma * z", "area_load", Message("Pressure of the liquid"), Message("Hydrostatics"))
    elif solid:
        working.let(
            K=(solid.lateral_ratio, "ratio"),
            mu_w=(solid.wall_friction, "ratio"),
            C_h=(solid.discharge_factor, "ratio"),
        )
        derive("z_0", "R_i / (2 * K * mu_w)", "length", Message("Characteristic depth"), JANSSEN.cited())
        janssen = "C_h * gamma * K * z_0 * (1 - exp(-z / z_0))"
        derive("p", janssen, "area_load", Message("Pressure at discharge"), JANSSEN.cited())
    else:
        _from_table(working, table, height)
    return WallPressure(height=height, value=working["p"], lines=working.take())


def _from_table(working: Working, table: Sequence[PressurePoint], height: float) -> None:
    label, source = Message("Pressure of the contents"), Message("Table of pressures")
    listed = {point.height: point.pressure for point in table}
    if height in listed or height > table[-1].height:
        working.state("p", listed.get(height, 0.0), "area_load", label, source)
        return
    below, above = next(pair for pair in pairwise(table) if height < pair[1].height)
    working.let(
        h_1=(below.height, "length"),
        h_2=(above.height, "length"),
        p_1=(below.pressure, "area_load"),
        p_2=(above.pressure, "area_load"),
    )
    working.derive("p", "p_1 + (p_2 - p_1) * (h - h_1) / (h_2 - h_1)", "area_load", label, source)


def peak_pressure(wall: Wall, contents: Contents, *, bottom: float, top: float) -> WallPressure:
    """The highest pressure between two heights."""
    heights = [bottom, *(point.height for point in contents.pressures if bottom < point.height < top), top]
    return max((pressure_at(wall, contents, height) for height in heights), key=lambda found: found.value)


def warn_if_squat(wall: Wall, judge: Judge) -> None:
    """Janssen's formula does not hold for a solid that stands low in a wide silo."""
    solid = wall.contents.solid if wall.contents else None
    if solid and (slenderness := solid.level / (2 * wall.inner_radius)) < SLENDER * (1 - 1e-9):
        what = Message(
            "stands only {slenderness} diameters high, and Janssen's formula is for slender silos,"
            " of {least} or more",
            slenderness=Digits(slenderness, 2),
            least=Digits(SLENDER, 0),
        )
        remedy = Message("work the pressures out for a squat silo, and give them as a table")
        judge.warn(("contents", "solid"), what, remedy)
