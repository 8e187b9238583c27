"""Friction, seating and elongation of a floor's tendons, pull by pull, as one table's rows."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ptreport.core.kinds import Angle, Elongation, Length, Stress
from ptreport.elements.tendons.lengths import stressed_lengths
from ptreport.elements.tendons.parts import TendonPart, mean_stress
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import fullest
from ptreport.mechanics.ends import PulledEnd


class PullRow(NamedTuple):
    """One pull, which locks off in `step`. Length, angle and means are those between its two anchors.

    `stretch` is the elongation between the anchors, and `expected` what the crew reads.
    """

    step: int
    end: PulledEnd
    is_at_joint: bool
    length: Length
    angle: Angle
    jack: Stress
    jacked: Stress
    seating_length: Length
    at_anchor: Stress
    at_any_anchor: Stress
    seated: Stress
    stretch: Elongation
    expected: Elongation


class AlikeMarks(NamedTuple):
    """Marks that have the same steel, path and pulls."""

    marks: tuple[str, ...]
    pulls: tuple[PullRow, ...]


def friction_rows(tendons: Mapping[str, TendonResult]) -> tuple[AlikeMarks, ...]:
    alike: dict[object, list[str]] = {}
    for name, tendon in tendons.items():
        design = tendon.detail.cable.design
        alike.setdefault(name if design.path.points else design.unlabelled, []).append(name)
    return tuple(AlikeMarks(tuple(names), tuple(_pulls(tendons[names[0]]))) for names in alike.values())


def _pulls(tendon: TendonResult) -> Iterator[PullRow]:
    cable, states = tendon.detail.cable, tendon.detail.steps
    for steps, start, stop in stressed_lengths(cable):
        part = TendonPart(0, start, stop)
        for pull in (pull for pull in cable.design.pulls if pull[0] in steps):
            last, seated = tendon.steps[pull[-1]], part.of(states[pull[-1]].seated)
            yield PullRow(
                step=pull.stop,
                end=last.end,
                is_at_joint=all(end in cable.bounds[pull[0]] for end in last.ends),
                length=part.length,
                angle=_angle_to(tendon, stop) - _angle_to(tendon, start),
                jack=max(tendon.steps[index].jack_stress for index in pull),
                jacked=mean_stress(tendon, part, states[fullest(tendon, pull[-1])].jacked),
                seating_length=last.seating_length,
                at_anchor=max(map(seated.at_end, last.ends)) / tendon.steel_area,
                at_any_anchor=last.anchorage_stress,
                seated=seated.mean / tendon.steel_area,
                stretch=sum(tendon.steps[index].elongation for index in pull),
                expected=sum(tendon.steps[index].ends[end].expected for index in pull for end in last.ends),
            )


def _angle_to(tendon: TendonResult, distance: float) -> float:
    return tendon.detail.cable.path.angle_at(distance) if distance else 0.0
