"""The trapezoids into which a section is cut, so that a pencil can add it up."""

from typing import NamedTuple


class Layer(NamedTuple):
    """A trapezoid, with its widths net of voids. `moved` is its area times its lever arm squared."""

    thickness: float
    lower_width: float
    upper_width: float
    area: float
    centroid: float
    inertia: float
    moved: float


def trapezoid(
    base: float, thickness: float, widths: tuple[float, float], axis: float, times: int = 1
) -> Layer:
    """`axis` is the height of the section's centroid. The trapezoid counts so many `times`: -1 for a void."""
    lower, upper = widths
    area = times * thickness * (lower + upper) / 2
    centroid = base + thickness * (lower + 2 * upper) / (3 * (lower + upper))
    inertia = times * thickness**3 * (lower**2 + 4 * lower * upper + upper**2) / (36 * (lower + upper))
    return Layer(thickness, lower, upper, area, centroid, inertia, area * (centroid - axis) ** 2)
