"""A member as a sequence of states.

Each load acts on the frame that exists when it comes, and stays there. So does each change of prestress.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.members.effects import CaseKind, Effect, Forces, of_kind, resultant
from ptreport.elements.members.frame import Frame
from ptreport.elements.members.prestress import Prestressing, StateName, SteelStresses, prestress_effects
from ptreport.materials.scatter import Scatter
from ptreport.rules.places import Bound


class Phase(NamedTuple):
    """What leads to a state: the member as it then is, and the `loads` that come.

    `age`, `strength` and `modulus` are the concrete's. None is for what the project does not give.
    """

    name: StateName
    age: float | None
    strength: float | None
    modulus: float
    frame: Frame
    loads: tuple[Effect, ...]


class State(NamedTuple):
    """The member at the end of a `phase`. `effects` are all that act on it then, with the mean prestress.

    `departures` are what the lower and the upper prestress add, if the code has them.
    """

    phase: Phase
    steel_stresses: SteelStresses
    effects: tuple[Effect, ...]
    departures: Mapping[Bound, tuple[Effect, ...]]

    @property
    def frame(self) -> Frame:
        return self.phase.frame

    def of(self, *kinds: CaseKind) -> tuple[Effect, ...]:
        return of_kind(self.effects, *kinds)

    def forces(self, *kinds: CaseKind) -> Forces:
        """The sum of the effects of these kinds. Stresses come from `stress_from`, and not from this."""
        return resultant(self.of(*kinds), self.frame)


# The states in their order.
History = Mapping[StateName, State]


def history_of(
    phases: Sequence[Phase], prestressing: Prestressing, scatter: Mapping[str, Scatter]
) -> History:
    """The state after each phase. `scatter` has the factors on the prestress of each group of steel."""
    factors: dict[Bound, dict[str, float]] = {}
    if any(found.lower != 1 or found.upper != 1 for found in scatter.values()):
        factors["lower"] = {name: found.lower for name, found in scatter.items()}
        factors["upper"] = {name: found.upper for name, found in scatter.items()}
    history: dict[StateName, State] = {}
    before: SteelStresses = {}
    effects: tuple[Effect, ...] = ()
    departures: dict[Bound, tuple[Effect, ...]] = dict.fromkeys(factors, ())
    for phase in phases:
        stresses = prestressing.stresses(phase.name)
        change = {name: stress - before.get(name, 0.0) for name, stress in stresses.items()}
        effects += (*prestress_effects(phase.frame, prestressing.steel, change), *phase.loads)
        for bound, by_group in factors.items():
            beyond = {name: (by_group[name] - 1) * stress for name, stress in change.items()}
            departures[bound] += prestress_effects(phase.frame, prestressing.steel, beyond)
        history[phase.name], before = State(phase, stresses, effects, dict(departures)), stresses
    return history
