"""After each lock-off: the forces that are locked in, and the losses by friction and seating."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.kinds import Force, Length, Stress
from ptreport.elements.tendons.parts import TendonPart, mean_stress, moved_parts, parts_of
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.strides import fullest


class LockedForces(NamedTuple):
    """In one `part`, after the `step` that locks off a pull which has moved it. Both count from 1."""

    step: int
    part: int
    left: Force
    right: Force
    least: Force
    mean: Force
    peak: Stress
    peak_at: Length


class StepLosses(NamedTuple):
    """After a step: `jack` less `friction` is `jacked`, and that less `seating` is `seated`.

    `jack` is the highest so far. `jacked` is the mean before any let-down, which so counts as seating.
    `recovered` is what a pull gains without going above the earlier ones.
    """

    jack: Stress
    friction: Stress
    jacked: Stress
    seating: Stress
    seated: Stress
    recovered: Stress | None


class PartLosses(NamedTuple):
    """As `LockedForces`."""

    step: int
    part: int
    losses: StepLosses


def locked_forces(tendon: TendonResult) -> Iterator[LockedForces]:
    for pull in tendon.detail.cable.design.pulls:
        for part in moved_parts(tendon, pull):
            seated = part.of(tendon.detail.steps[pull[-1]].seated)
            forces, (place, peak) = seated.forces, seated.peak
            yield LockedForces(
                step=pull[-1] + 1,
                part=part.number,
                left=forces[0],
                right=forces[-1],
                least=min(forces),
                mean=seated.mean,
                peak=peak / tendon.steel_area,
                peak_at=part.start + place,
            )


def part_losses(tendon: TendonResult) -> Iterator[PartLosses]:
    """A part's losses run from the highest jack stress that has moved it."""
    latest: dict[TendonPart, StepLosses] = {}
    for pull in tendon.detail.cable.design.pulls:
        top, last = tendon.detail.steps[fullest(tendon, pull[-1])], tendon.detail.steps[pull[-1]]
        reached = max(tendon.steps[index].jack_stress for index in pull)
        for part in moved_parts(tendon, pull):
            jacked, seated = mean_stress(tendon, part, top.jacked), mean_stress(tendon, part, last.seated)
            earlier = latest.get(part)
            jack = max(reached, earlier.jack) if earlier else reached
            recovered = jacked - earlier.seated if earlier and reached <= earlier.jack * (1 + 1e-9) else None
            latest[part] = StepLosses(jack, jack - jacked, jacked, jacked - seated, seated, recovered)
            yield PartLosses(pull[-1] + 1, part.number, latest[part])


def mean_stresses(tendon: TendonResult) -> Iterator[StepLosses]:
    """After each lock-off, over the parts that are stressed by then. The last gives the tendon's losses."""
    rows, parts = list(part_losses(tendon)), parts_of(tendon)
    if len(parts) == 1:
        return (row.losses for row in rows)
    steps = dict.fromkeys(row.step for row in rows)
    return (_by_length(parts, {row.part: row.losses for row in rows if row.step <= step}) for step in steps)


def _by_length(parts: Sequence[TendonPart], latest: Mapping[int, StepLosses]) -> StepLosses:
    stressed = [(part.length, latest[part.number]) for part in parts if part.number in latest]
    whole, jack = sum(length for length, _ in stressed), max(losses.jack for losses in latest.values())
    jacked = sum(length * losses.jacked for length, losses in stressed) / whole
    seated = sum(length * losses.seated for length, losses in stressed) / whole
    return StepLosses(jack, jack - jacked, jacked, jacked - seated, seated, None)
