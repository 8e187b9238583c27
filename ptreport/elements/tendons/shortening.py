"""Elastic shortening by sequence: follow every tendon through its pulls as the concrete shortens."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.later_pulls import LaterPull, Repull, extremes
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End

# A float, or an array of values along the structure.
Shortening = Any


class Structure(Protocol):
    """The concrete that the tendons share."""

    def added_by(self, design: str, step: int) -> Mapping[str, Shortening]:
        """What one tendon's pull, which that step locks off, adds at the level of each design."""

    def lower(self, design: str, mark: str, diagram: Diagram, shortening: Shortening) -> Diagram:
        """The tendon's force diagram after that shortening."""


@dataclass
class Strands:
    """A `share` of a tendon's strands, at a `place` in their order from 0 (first) to 1 (last).

    `diagram` is the whole tendon's if all were like them, as last locked off. `repulled` says that it is no
    longer the design's. `not_felt` is the shortening that came before that, or by their own pull.
    `elongation` is their running total, as the crew reads it.
    """

    place: float
    share: float
    diagram: Diagram | None = None
    repulled: bool = False
    not_felt: Shortening = 0.0
    elongation: float = 0.0


class Followed(NamedTuple):
    """The strands of each (design, mark) in stressing order, and all the shortening at each design."""

    strands: Mapping[tuple[str, str], Sequence[Strands]]
    total: Mapping[str, Shortening]
    later_pulls: tuple[LaterPull, ...]


@dataclass
class _Site:
    tendons: Mapping[str, TendonResult]
    structure: Structure
    total: dict[str, Shortening] = field(default_factory=dict)
    readings: dict[tuple[str, int, End], list[float]] = field(default_factory=dict)
    outliers: dict[tuple[str, int, End], tuple[Repull, Repull]] = field(default_factory=dict)
    totals: dict[tuple[str, int], list[float]] = field(default_factory=dict)

    def pull(self, design: str, mark: str, step: int, groups: Sequence[Strands]) -> None:
        tendon, added = self.tendons[design], self.structure.added_by(design, step)
        pulls, so_far = separate_pulls(tendon.detail.cable, step), self.total.get(design, 0.0)
        for strands in groups:
            earlier = strands.place * (pulls - 1)
            if strands.diagram is None:
                strands.diagram = tendon.detail.steps[step - 1].seated
                strands.elongation = tendon.steps[step - 1].total_expected
            else:
                felt = so_far + added[design] * (earlier / pulls) - strands.not_felt
                shortened = self.structure.lower(design, mark, strands.diagram, felt)
                self._pull_again(design, mark, step, strands, shortened)
            strands.not_felt = so_far + added[design] * ((earlier + 1) / pulls)
        for level, shortening in added.items():
            self.total[level] = self.total.get(level, 0.0) + shortening

    def _pull_again(self, design: str, mark: str, step: int, strands: Strands, diagram: Diagram) -> None:
        detail = self.tendons[design].detail
        cable, again = detail.cable, detail.pull_again(step - 1, diagram)
        for index, pulled in zip(cable.pulls[step - 1], again, strict=True):
            for side, elongations in cable.elongations(index, pulled).items():
                key, reading = (design, index + 1, side), elongations.expected(cable.design.measured)
                self.readings.setdefault(key, []).append(reading)
                repull = Repull(mark, reading, pulled.pulled[side].length, pulled.before, strands.place)
                self.outliers[key] = extremes(*self.outliers.get(key, ()), repull)
                strands.elongation += reading
            self.totals.setdefault((design, index + 1), []).append(strands.elongation)
        strands.diagram, strands.repulled = again[-1].seated, True


def follow(
    tendons: Mapping[str, TendonResult], operations: Sequence[Operation], structure: Structure
) -> Followed:
    """The concrete takes each step's force as designed: what tendons lose and regain is of second order."""
    site = _Site(tendons, structure)
    strands: dict[tuple[str, str], Sequence[Strands]] = {}
    for operation in operations:
        for mark in operation.marks:
            if operation.is_first:
                strands[operation.tendon, mark] = _groups(tendons[operation.tendon])
            site.pull(operation.tendon, mark, operation.step, strands[operation.tendon, mark])
    found = (
        LaterPull(
            tendons[design].detail.cable.name,
            step,
            end,
            min(readings),
            max(readings),
            min(site.totals[design, step]),
            max(site.totals[design, step]),
            site.outliers[design, step, end],
        )
        for (design, step, end), readings in site.readings.items()
    )
    return Followed(strands, site.total, tuple(found))


def separate_pulls(cable: Cable, step: int) -> int:
    """How many pulls take one tendon through a step: one, or one for each strand."""
    jacks = (cable.jack(end) for end in cable.design.stressing[step - 1].ends)
    return cable.design.strand_count if any(jack and jack.single_strand for jack in jacks) else 1


def units_stressed(cable: Cable) -> int:
    """N of the codes' average: the design's tendons, or their strands if each is pulled by itself."""
    steps = range(1, len(cable.design.stressing) + 1)
    return cable.design.count * max(separate_pulls(cable, step) for step in steps)


def _groups(tendon: TendonResult) -> list[Strands]:
    """The loss is linear in a strand's place until it is pulled again; then Simpson's rule gives the mean."""
    cable = tendon.detail.cable
    if len(cable.design.pulls) == 1 or units_stressed(cable) == cable.design.count:
        return [Strands(0.5, 1.0)]
    return [Strands(0.0, 1 / 6), Strands(0.5, 4 / 6), Strands(1.0, 1 / 6)]
