"""The working of one rounded corner."""

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.mechanics.path import Path, chord_of

CORNER_MEANINGS = {
    "Deltax_1": Message("change of x along the leg before a corner"),
    "Deltay_1": Message("change of y along it"),
    "Deltaz_1": Message("change of z along it"),
    "Deltax_2": Message("change of x along the leg after the corner"),
    "Deltay_2": Message("change of y along it"),
    "Deltaz_2": Message("change of z along it"),
}


def corner_lines(path: Path) -> tuple[Line, ...]:
    """For the tightest arc, and of several the one that turns most."""
    arcs = [(c.radius, -round(c.angle, 9), index) for index, c in enumerate(path.corners) if c.arc]
    if not arcs:
        return ()
    index = min(arcs)[2]
    before, corner, after = path.corners[index - 1 : index + 2]
    legs = chord_of(before.point, corner.point), chord_of(corner.point, after.point)
    working, number = Working(R=(corner.radius, "length")), index + 1
    for side, leg in enumerate(legs, 1):
        for axis, step in zip("xyz", leg, strict=True):
            working.know(f"Delta{axis}_{side}", step, "length")
    label = Message("Angle at corner {number}", number=number)
    if all(leg[0] > 0 and not leg[1] for leg in legs):
        first, second = (2, 1) if legs[1][2] / legs[1][0] > legs[0][2] / legs[0][0] else (1, 2)
        text = f"atan(Deltaz_{first} / Deltax_{first}) - atan(Deltaz_{second} / Deltax_{second})"
        working.derive("theta_c", text, "angle", label)
    else:
        _angle_in_space(working, number, label)
    working.derive("t_c", "R * tan(theta_c / 2)", "length", Message("Its tangent length"))
    working.derive("L_c", "R * theta_c", "length", Message("Its arc"))
    return working.take()


def _angle_in_space(working: Working, number: int, label: Message) -> None:
    """From the chord between the two legs' unit vectors, which keeps its digits where the angle is small."""
    labels = (
        Message("Leg before corner {number}", number=number),
        Message("Leg after corner {number}", number=number),
    )
    for side, leg in enumerate(labels, 1):
        squares = " + ".join(f"Delta{axis}_{side}^2" for axis in "xyz")
        working.derive(f"l_{side}", f"sqrt({squares})", "length", leg)
    squares = " + ".join(f"(Delta{axis}_2 / l_2 - Delta{axis}_1 / l_1)^2" for axis in "xyz")
    working.derive("c_u", f"sqrt({squares})", "ratio", Message("Chord between the legs’ unit vectors"))
    working.derive("theta_c", "2 * atan(c_u / sqrt(4 - c_u^2))", "angle", label)
