"""Where around a wall the force per ring is least and greatest, and how each ring's force arises there."""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import Literal, NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.walls.results import HoopForce
from ptreport.mechanics.ends import End
from ptreport.mechanics.path import interpolate
from ptreport.mechanics.rings import RingLayout

Law = Literal["friction", "reverse_friction", "mirror", "diagram"]

# Forces that differ by less than this share are equal.
SAME = 1e-7


class Reach(NamedTuple):
    """The tendon from one `end` up to a point: its length, angle and friction exponent."""

    end: End
    distance: float
    angle: float
    exponent: float


class RingForce(NamedTuple):
    """A ring's force on a meridian, by the `law` that the pull of that `step` left there.

    `entering` is the force behind the anchor while it is jacked, and `locked_in` that after seating. Each
    is None if the law does without it. The law `diagram` stands for a force with no short formula.
    """

    force: float
    law: Law
    reach: Reach
    step: int | None = None
    entering: float | None = None
    locked_in: float | None = None


class Meridian(NamedTuple):
    """The `rings` are those of one period, from the lowest. `total` is the sum of their forces.

    `from_middle` has for each the angle from its tendon's middle, toward the end that governs.
    """

    angle: float
    rings: tuple[RingForce, ...]
    total: float
    from_middle: tuple[float, ...]


class Meridians(NamedTuple):
    """`lines` average the rings of each."""

    weakest: Meridian
    strongest: Meridian
    lines: tuple[Line, ...]


def meridians(layout: RingLayout, tendon: TendonResult, hoop: HoopForce) -> Meridians:
    """The first from buttress 1 with the least force, and the first with the greatest."""
    weakest, strongest = (_meridian(layout, tendon, force) for force in (hoop.min, hoop.max))
    working = Working(n_r=(layout.period, "count"))
    for name, meridian, label in (
        ("N_min", weakest, Message("Min force per ring")),
        ("N_max", strongest, Message("Max force per ring")),
    ):
        working.let(N_tot=(meridian.total, "force"))
        working.derive(name, "N_tot / n_r" if layout.period > 1 else "N_tot", "force", label)
    return Meridians(weakest, strongest, working.take())


def _meridian(layout: RingLayout, tendon: TendonResult, force: float) -> Meridian:
    diagram = tendon.detail.final
    angle = next(
        angle
        for angle in layout.angles(diagram)
        if math.isclose(layout.mean_force(diagram, angle), force, rel_tol=SAME)
    )
    distances = (layout.distance_at(diagram.length, ring, angle) for ring in range(layout.period))
    rings = tuple(_ring_force(tendon, distance) for distance in distances)
    from_middle = tuple((diagram.length / 2 - ring.reach.distance) / layout.radius for ring in rings)
    return Meridian(angle, rings, sum(ring.force for ring in rings), from_middle)


def _ring_force(tendon: TendonResult, distance: float) -> RingForce:
    """By the hand formula that gives the force of the tendon's diagram."""
    force, reaches = tendon.detail.final.at(distance), _reaches(tendon, distance)
    fitting = (hand for hand in _by_hand(tendon, reaches) if math.isclose(hand.force, force, rel_tol=SAME))
    return next(fitting, RingForce(force, "diagram", reaches["left"]))


def _reaches(tendon: TendonResult, distance: float) -> dict[End, Reach]:
    cable = tendon.detail.cable
    slack, distance = cable.slack(), min(max(distance, 0.0), tendon.length)
    exponents = [0.0, *accumulate(piece.friction for piece in slack.pieces)]
    angle, exponent = cable.path.angle_at(distance), interpolate(distance, slack.stations, exponents)
    return {
        "left": Reach("left", distance, angle, exponent),
        "right": Reach(
            "right", tendon.length - distance, tendon.angle_change - angle, exponents[-1] - exponent
        ),
    }


def _by_hand(tendon: TendonResult, reaches: dict[End, Reach]) -> Iterator[RingForce]:
    """Each force that a pull or its seating could have left at the point, from the last step back."""
    cable = tendon.detail.cable
    for pull in reversed(cable.design.pulls):
        highest = max(pull, key=cable.jack_forces.__getitem__)
        number, seated = highest + 1, tendon.detail.steps[pull[-1]].seated
        for end, force in cable.jacking(highest).forces.items():
            reach, locked_in = reaches[end], seated.at_end(end)
            left_over = math.exp(-reach.exponent)
            yield RingForce(force * left_over, "friction", reach, number, entering=force)
            if cable.design.seating == "reverse_friction":
                yield RingForce(locked_in / left_over, "reverse_friction", reach, number, None, locked_in)
            else:
                mirrored = locked_in + force * (1 - left_over)
                yield RingForce(mirrored, "mirror", reach, number, force, locked_in)
