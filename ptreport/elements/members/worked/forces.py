"""The sections that are worked out, and the forces at each: the cells of the tables that the lines read."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

import numpy as np

from ptreport.core.formula import Line
from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.effects import Effect, resultant
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.prestress import prestress_effects
from ptreport.elements.members.worked.stretches import Interval
from ptreport.mechanics.beam import SAME_PLACE, Field, Sampler

Read = Callable[[Field], float]
Side = Literal["left", "right"]
# The states, and before them the seated force, which has not yet lost anything to elastic shortening.
Stage = Literal["seated", "transfer", "service"]
STAGES: tuple[Stage, ...] = ("seated", "transfer", "service")
# Tendons that share their factors for the lower and the upper prestress.
Bond = Literal["all", "bonded", "unbonded"]
# A moment below this, in N·m, is rounding.
NO_MOMENT = 1e-3


class Cut(NamedTuple):
    """A section. It has a `side` only where force, height or cross-section jumps."""

    x: float
    side: Side | None


class AtSection(NamedTuple):
    """Lines of working at one section."""

    cut: Cut
    lines: tuple[Line, ...]


class SteelAt(NamedTuple):
    """A design at a section. `area` is one tendon's, and `eccentricity` is positive above the centroid.

    `along` is the distance along it from its left end.
    `compression` and `relief` are the concrete stresses that its long-term loss takes, if that is local.
    """

    number: int
    area: float
    along: float
    eccentricity: float
    cosine: float
    elastic: float
    long_term: float
    compression: float | None
    relief: float | None
    stresses: Mapping[Stage, float]


class Prestress(NamedTuple):
    """Of several designs together. The horizontal force and the primary moment of each are `by_design`."""

    force: float
    primary: float
    secondary: float
    by_design: Mapping[str, tuple[float, float]]


class LiveAt(NamedTuple):
    """A live load's moments with no factor. A patterned one names the spans that it then loads."""

    most: float
    least: float
    everywhere: float
    most_on: tuple[str, ...]
    least_on: tuple[str, ...]


class SectionForces(NamedTuple):
    """`prestress` has only the stages that some line reads. `early_dead` acts at transfer already."""

    cut: Cut
    bay: Bay
    steel: Mapping[str, SteelAt]
    prestress: dict[Stage, Mapping[Bond, Prestress]]
    self_weight: float
    early_dead: float
    later_dead: float
    live: Mapping[str, LiveAt]


class Sections:
    """Keeps every section that is asked for, so that each is listed once."""

    def __init__(self, analysis: Analysis) -> None:
        # The formulas are for one cross-section. Forces on a second would need terms of their own.
        (self.frame,) = {state.frame for state in analysis.history.values()}
        self.analysis, self.steel = analysis, analysis.prestressing.steel
        self.losses, self.beam = analysis.prestressing.losses, self.frame.beam
        is_mixed = len({(own.lower, own.upper) for own in analysis.scatter.values()}) > 1
        self.groups: dict[Bond, list[str]] = {}
        for name, tendon in self.steel.items():
            bond: Bond = "bonded" if tendon.bonded else "unbonded"
            self.groups.setdefault(bond if is_mixed else "all", []).append(name)
        self._secondary = {
            (stage, bond): self.effects(stage, names)[1].forces.moment
            for stage in STAGES
            for bond, names in self.groups.items()
        }
        self._may_jump = [self.frame.area, self.beam.inertia, self.frame.centroid, self.frame.top]
        for name, tendon in self.steel.items():
            self._may_jump += [tendon.cosine, self.stress(name, "transfer"), self.stress(name, "service")]
        self._found: dict[Cut, SectionForces] = {}

    def stress(self, name: str, stage: Stage) -> Field:
        return self.losses[name].seated if stage == "seated" else self.losses[name].stresses[stage]

    def reader(self, cut: Cut) -> Read:
        return self.beam.at(cut.x, before=cut.side == "left")

    def cut(self, x: float, *, before: bool) -> Cut:
        """Just after `x`, or just before it."""
        x = next((known.x for known in self._found if abs(known.x - x) <= SAME_PLACE), x)
        if np.abs(self.beam.edges - x).min() > SAME_PLACE:
            return Cut(x, None)
        read = self.beam.at_each([x, x], before=[True, False])
        left, right = np.array([read(field) for field in self._may_jump]).T
        if np.allclose(left, right, rtol=1e-7, atol=0):
            return Cut(x, None)
        return Cut(x, "left" if before else "right")

    def cuts_of(self, stretch: Interval) -> list[Cut]:
        """At its start, middle and end, from inside it."""
        return [self.cut(x, before=x == stretch.end) for x in stretch.places]

    def rather_listed(self, cuts: Collection[Cut]) -> list[Cut]:
        """Those that are listed already, or else all: each new section lengthens the tables."""
        return [cut for cut in cuts if cut in self._found] or list(cuts)

    def giving(self, x: float, value: float, found: Callable[[Sampler], Field]) -> Cut:
        """The side of `x` that gave this value: the other may be worse, but lie outside what was checked."""
        left, right = np.abs(found(self.beam.at_each([x, x], before=[True, False])) - value).tolist()
        return self.cut(x, before=left < right - 1e-9 * abs(value))

    def at(self, cut: Cut, *stages: Stage) -> SectionForces:
        """The forces at a section, with the prestress at these stages too."""
        if cut not in self._found:
            self._found[cut] = self._forces(cut)
        section = self._found[cut]
        for stage in stages:
            section.prestress[stage] = {bond: self._prestress(section, stage, bond) for bond in self.groups}
        return section

    def listed(self) -> tuple[SectionForces, ...]:
        """From left to right."""
        return tuple(self._found[cut] for cut in sorted(self._found, key=order))

    def bay_at(self, cut: Cut) -> Bay:
        x = cut.x + (-SAME_PLACE if cut.side == "left" else SAME_PLACE)
        return next((bay for bay in self.frame.bays if x < bay.end), self.frame.bays[-1])

    def effects(self, stage: Stage, names: Iterable[str]) -> tuple[Effect, Effect]:
        """The primary and the secondary effect of these designs."""
        return prestress_effects(self.frame, self.steel, {name: self.stress(name, stage) for name in names})

    def _forces(self, cut: Cut) -> SectionForces:
        read, history = self.reader(cut), self.analysis.history
        service = history["service"]
        later = [load for load in service.phase.loads if load.kind == "dead"]
        by_case: dict[str, list[Effect]] = {}
        for effect in service.of("live"):
            by_case.setdefault(effect.case or "", []).append(effect)
        return SectionForces(
            cut=cut,
            bay=self.bay_at(cut),
            steel=dict(self._steel(cut)),
            prestress={},
            self_weight=read(service.forces("self_weight").moment),
            early_dead=read(history["transfer"].forces("dead").moment),
            later_dead=read(resultant(later, self.frame).moment),
            live={case: _live(effects, read) for case, effects in by_case.items()},
        )

    def _steel(self, cut: Cut) -> Iterator[tuple[str, SteelAt]]:
        read, method = self.reader(cut), self.analysis.member.losses.long_term.method
        for name, tendon in self.steel.items():
            if read(tendon.present) < 0.5:
                continue
            losses = self.losses[name]
            is_local = tendon.bonded and not losses.method.is_uniform
            compression = losses.along["from_seated" if method == "zia" else "at_transfer"]
            steel = SteelAt(
                number=tendon.cable.design.count,
                area=tendon.cable.area,
                along=tendon.cable.path.distance_at(min(max(cut.x, tendon.start), tendon.end) - tendon.start),
                eccentricity=read(tendon.height - self.frame.centroid),
                cosine=read(tendon.cosine),
                elastic=read(losses.elastic),
                long_term=read(losses.long_term),
                compression=read(compression) if is_local else None,
                relief=read(losses.along["relief"]) if is_local else None,
                stresses={stage: read(self.stress(name, stage)) for stage in STAGES},
            )
            yield name, steel

    def _prestress(self, section: SectionForces, stage: Stage, bond: Bond) -> Prestress:
        read, by_design = self.reader(section.cut), {}
        for name in self.groups[bond]:
            if name in section.steel:
                tendon = self.steel[name]
                force = self.stress(name, stage) * tendon.steel_area * tendon.cosine
                by_design[name] = read(force), read(force * (tendon.height - self.frame.centroid))
        return Prestress(
            force=sum((force for force, _ in by_design.values()), 0.0),
            primary=sum((moment for _, moment in by_design.values()), 0.0),
            secondary=read(self._secondary[stage, bond]),
            by_design=by_design,
        )


def order(cut: Cut) -> tuple[float, bool]:
    """From left to right."""
    return round(cut.x, 5), cut.side != "left"


def _live(effects: list[Effect], read: Read) -> LiveAt:
    moments = [(effect.span, read(effect.forces.moment)) for effect in effects]
    return LiveAt(
        most=sum(max(moment, 0.0) for _, moment in moments),
        least=sum(min(moment, 0.0) for _, moment in moments),
        everywhere=sum(moment for _, moment in moments),
        most_on=tuple(span for span, moment in moments if span and moment > NO_MOMENT),
        least_on=tuple(span for span, moment in moments if span and moment < -NO_MOMENT),
    )
