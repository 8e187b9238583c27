"""The working of one row of the placing table."""

from itertools import pairwise

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.results import PlacingPoint, TendonResult
from ptreport.mechanics.profile import Curve, Profile

_NEAR, _LEVEL = 1e-3, 1e-6


def placing_lines(tendon: TendonResult, units: System) -> tuple[Line, ...]:
    """For the first row within a parabola, or else within a slope. A path by points has none."""
    cable = tendon.detail.cable
    profile = cable.path.profile
    if profile is None or not cable.design.path.spans:
        return ()
    within = [
        (point, curve)
        for point in tendon.placing
        for curve in [profile.curve_at(point.x)]
        if curve.start + _NEAR < point.x < curve.end - _NEAR
        and not (cable.path.corners and (curve.quadratic or curve.cubic))
        and abs(curve.height_at(curve.end) - curve.height) > _LEVEL
    ]
    if not within:
        return ()
    point, curve = next((pair for pair in within if pair[1].quadratic), within[0])
    place = Amount(point.x, "length", units)
    working = _strands(point, curve, Message("Height of the strands at {place}", place=place))
    if offset := cable.main_duct.strand_offset:
        _duct(working, profile, point, offset, Message("Height of the duct’s centre there"))
    return working.take()


def _strands(point: PlacingPoint, curve: Curve, label: Message) -> Working:
    """Each parabola of a span is level at one end."""
    is_level_at_end = curve.quadratic and curve.slope
    near, far = (curve.end, curve.start) if is_level_at_end else (curve.start, curve.end)
    rise = curve.height_at(far) - curve.height_at(near)
    working = Working(
        y_0=(curve.height_at(near), "dimension"),
        d_s=(abs(rise), "dimension"),
        u=(abs(point.x - near), "length"),
        l_s=(curve.end - curve.start, "length"),
    )
    share = "(u / l_s)^2" if curve.quadratic else "(u / l_s)"
    working.derive("y", f"y_0 {'+' if rise > 0 else '-'} d_s * {share}", "dimension", label)
    return working


def _duct(working: Working, profile: Profile, point: PlacingPoint, offset: float, label: Message) -> None:
    knots = [(0.0, 0), *profile.turning_points, (profile.length, 0)]
    around = next(pair for pair in pairwise(knots) if point.x <= pair[1][0])
    for number, (x, sign) in enumerate(around, 1):
        working.know(f"y_{number}", profile.height_at(x), "dimension")
        working.know(f"z_{number}", sign * offset, "dimension")
    working.derive("y_d", "y + z_1 + (z_2 - z_1) * (y - y_1) / (y_2 - y_1)", "dimension", label)
