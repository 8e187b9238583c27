"""The pressure of what a wall holds."""

from ptreport.core.formula import Working
from ptreport.elements.walls.model import Wall
from ptreport.mechanics.path import interpolate
from ptreport.rules.judge import Judge

# Height over diameter, from which EN 1991-4 calls a silo slender.
SLENDER = 2.0


def pressure_at(wall: Wall, height: float) -> Working:
    """Working that ends in the pressure `p`."""
    assert wall.contents is not None
    liquid, solid, table = wall.contents.liquid, wall.contents.solid, wall.contents.pressures
    working = Working(R_i=(wall.inner_radius, "length"), h=(height, "length"))
    if stored := liquid or solid:
        working.let(gamma=(stored.unit_weight, "unit_weight"), h_top=(stored.level, "length"))
        working.derive("z", "max(h_top - h, 0)", "length", "Depth below the surface")
    if liquid:
        working.derive("p", "gamma * z", "area_load", "Pressure of the liquid", "Hydrostatics")
    elif solid:
        working.let(
            K=(solid.lateral_ratio, "ratio"),
            mu_w=(solid.wall_friction, "ratio"),
            C_h=(solid.discharge_factor, "ratio"),
        )
        working.derive("z_0", "R_i / (2 * K * mu_w)", "length", "Characteristic depth", "Janssen")
        working.derive(
            "p",
            "C_h * gamma * K * z_0 * (1 - exp(-z / z_0))",
            "area_load",
            "Pressure at discharge",
            "Janssen",
        )
    else:
        listed = interpolate(height, [point.height for point in table], [point.pressure for point in table])
        working.state(
            "p", listed if height <= table[-1].height else 0.0, "area_load", "Pressure", "The project's table"
        )
    return working


def peak_pressure(wall: Wall, bottom: float, top: float) -> tuple[float, float]:
    """The height between the two at which the pressure is highest, and that pressure."""
    assert wall.contents is not None
    heights = [
        bottom,
        *(point.height for point in wall.contents.pressures if bottom < point.height < top),
        top,
    ]
    return max(((height, pressure_at(wall, height)["p"]) for height in heights), key=lambda found: found[1])


def warn_if_squat(wall: Wall, judge: Judge) -> None:
    solid = wall.contents.solid if wall.contents else None
    if solid and (slenderness := solid.level / (2 * wall.inner_radius)) < SLENDER * (1 - 1e-9):
        what = (
            f"stands only {slenderness:.2f} diameters high, and Janssen's formula"
            f" is for slender silos, of {SLENDER:g} or more"
        )
        judge.warn(
            ("contents", "solid"), what, "work the pressures out for a squat silo, and give them as a table"
        )
