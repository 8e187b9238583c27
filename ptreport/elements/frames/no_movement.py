"""The point of no movement: a dead end, or where the friction curves from the two ends cross."""

from collections.abc import Mapping

from ptreport.elements.frames.balance import jacking_force
from ptreport.elements.frames.results import NoMovement
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram

# Tendons whose ends lie within this share of their length run over the same stretch.
SAME_STRETCH = 0.05


def distance_without_movement(cable: Cable) -> float:
    """Along the tendon. Where the curves run together, it is the middle of that stretch."""
    if len(ends := cable.design.jacked_ends) == 1:
        return cable.path.length if "left" in ends else 0.0
    diagram = cable.without_seating
    least = min(diagram.forces) * (1 + 1e-9)
    lowest = [s for s, force in zip(diagram.stations, diagram.forces, strict=True) if force <= least]
    return (lowest[0] + lowest[-1]) / 2


def coefficient_at(tendon: TendonResult, diagram: Diagram, distance: float) -> float:
    """At a kink the lower of the two forces counts."""
    return min(diagram.at(distance), diagram.at(distance, before=True)) / jacking_force(tendon)


def no_movement_of(tendon: TendonResult, start: float) -> NoMovement:
    cable = tendon.detail.cable
    distance = distance_without_movement(cable)
    return NoMovement(
        x=start + cable.path.plan_at(distance),
        coefficient=coefficient_at(tendon, cable.without_seating, distance),
        seated_coefficient=coefficient_at(tendon, tendon.detail.final, distance),
    )


def plan_length(tendon: TendonResult) -> float:
    return tendon.detail.cable.path.plan_at(tendon.length)


def run_together(tendons: Mapping[str, TendonResult], starts: Mapping[str, float]) -> bool:
    """Whether all of them run over the same stretch of the frame."""
    lefts = [starts[name] for name in tendons]
    rights = [starts[name] + plan_length(tendon) for name, tendon in tendons.items()]
    room = SAME_STRETCH * (max(rights) - min(lefts))
    return max(lefts) - min(lefts) <= room and max(rights) - min(rights) <= room


def weights(tendons: Mapping[str, TendonResult]) -> dict[str, float]:
    """Each design's share of the jacking force."""
    forces = {name: len(tendon.marks) * jacking_force(tendon) for name, tendon in tendons.items()}
    return {name: force / sum(forces.values()) for name, force in forces.items()}


def mean_point(
    tendons: Mapping[str, TendonResult], starts: Mapping[str, float], points: Mapping[str, NoMovement]
) -> NoMovement | None:
    """None unless all run together, and are jacked at the same ends."""
    ends = {tendon.detail.cable.design.jacked_ends for tendon in tendons.values()}
    if len(ends) > 1 or len(points) < len(tendons) or not run_together(tendons, starts):
        return None
    weighted = [[share * value for value in points[name]] for name, share in weights(tendons).items()]
    return NoMovement(*map(sum, zip(*weighted, strict=True)))
