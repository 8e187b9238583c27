"""Elastic shortening of a member's tendons, by sequence or by the codes' average."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.effects import Effect, stress_from
from ptreport.elements.members.frame import Frame
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.prestress import prestress_effects
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.tendons.shortening import follow, units_stressed
from ptreport.mechanics.beam import SAME_PLACE, Field
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.joints import lengths_between, portion
from ptreport.mechanics.shortening import cut, lowered, lowered_evenly

Tendons = Mapping[str, Placed]


class BySequence(NamedTuple):
    """The stress that each (design, mark) loses, in stressing order.

    `unrecovered` is the part that it lost before its last pull, and that this pull did not bring back.
    """

    losses: dict[tuple[str, str], Field]
    unrecovered: dict[tuple[str, str], Field]
    later_pulls: tuple[LaterPull, ...]


class ByAverage(NamedTuple):
    """The stress that each tendon of a design loses."""

    loss: Field
    working: tuple[Line, ...]


class _Member:
    """Shortening is a strain at the tendon's level; its mean over the length for an unbonded tendon.

    Anchors inside an unbonded tendon stop it sliding, so there the strain stays local until it is used.
    """

    def __init__(self, frame: Frame, tendons: Tendons, modulus: float) -> None:
        self.frame, self.tendons, self.modulus = frame, tendons, modulus
        self._added: dict[tuple[str, int], Mapping[str, Field]] = {}
        self._first_steps: dict[str, Diagram] = {}

    def added_by(self, design: str, step: int) -> Mapping[str, Field]:
        if (design, step) not in self._added:
            effects = pull_effects(self.frame, self.tendons, design, step)
            added = {}
            for level, other in self.tendons.items():
                local = -stress_from(effects, other.height)
                felt = other.present * local if other.cable.has_joints else _as_felt(other, local)
                added[level] = felt / self.modulus
            self._added[design, step] = added
        return self._added[design, step]

    def lower(self, design: str, mark: str, diagram: Diagram, shortening: Field) -> Diagram:
        tendon = self.tendons[design]
        loss = shortening[tendon.present > 0] * tendon.cable.stiffness
        if not tendon.bonded and tendon.cable.has_joints:
            return _lowered_between_anchors(tendon, diagram, shortening * tendon.cable.stiffness)
        if not tendon.bonded:
            return lowered_evenly(diagram, float(loss[0]))
        if diagram is tendon.result.detail.whole_pull(0).seated:
            if design not in self._first_steps:
                self._first_steps[design] = cut(diagram, tendon.element_ends)
            diagram = self._first_steps[design]
        # A step into each piece, so that a jump at its end is seen from the right side.
        stations = np.array(diagram.stations)
        inward = np.minimum(4 * SAME_PLACE, np.diff(stations) / 2)
        at_starts, at_ends = (
            np.interp(places, tendon.distances, loss).tolist()
            for places in (stations[:-1] + inward, stations[1:] - inward)
        )
        return lowered(diagram, at_starts, at_ends)


def _lowered_between_anchors(tendon: Placed, diagram: Diagram, loss: Field) -> Diagram:
    """Each length between two anchors loses its own mean."""
    path, anchors = tendon.cable.path, tendon.result.detail.steps[-1].anchors
    for bounds in lengths_between(anchors):
        first, last = (path.plan_at(at) for at in (bounds.get("left", 0.0), bounds.get("right", path.length)))
        weight = tendon.weight * tendon.beam.within(tendon.start + first, tendon.start + last)
        mean = tendon.beam.integral(loss * weight) / tendon.beam.integral(weight)
        part = portion(diagram, bounds)
        diagram = part.put_back(lowered_evenly(part.diagram, mean))
    return diagram


def pull_effects(frame: Frame, tendons: Tendons, design: str, step: int) -> tuple[Effect, Effect]:
    """The primary and the secondary effect of what one tendon gains in the pull of a step, counted from 1."""
    tendon = tendons[design]
    pulled = tendon.result.detail.whole_pull(step - 1)
    # One tendon's pull, spread over the steel of its whole design.
    stress = (tendon.stress(pulled.seated) - tendon.stress(pulled.before)) / tendon.cable.design.count
    return prestress_effects(frame, tendons, {design: stress})


def by_sequence(
    frame: Frame, tendons: Tendons, operations: Sequence[Operation], modulus: float
) -> BySequence:
    """Follow every tendon through its pulls. `modulus` is the concrete's."""
    results = {name: tendon.result for name, tendon in tendons.items()}
    followed = follow(results, operations, _Member(frame, tendons, modulus))
    designed = {name: tendon.stress(tendon.result.detail.final) for name, tendon in tendons.items()}

    losses, unrecovered = {}, {}
    for (name, mark), groups in followed.strands.items():
        tendon, since_last_pull, short = tendons[name], 0 * frame.area, 0 * frame.area
        for strands in groups:
            felt = followed.total[name] - strands.not_felt
            since_last_pull += strands.share * felt * tendon.strand.modulus
            if strands.repulled and strands.diagram is not None:
                short += strands.share * (designed[name] - tendon.stress(strands.diagram))
        if tendon.cable.has_joints:
            since_last_pull, short = _as_felt(tendon, since_last_pull), _as_felt(tendon, short)
        losses[name, mark], unrecovered[name, mark] = since_last_pull + short, short
    return BySequence(losses, unrecovered, followed.later_pulls)


def by_average(tendon: Placed, tendons: Tendons, compression: Field, modulus: float) -> ByAverage:
    """`compression` is that of the concrete beside the tendon, and `modulus` the concrete's."""
    beside = (other.cable for other in tendons.values() if (other.present * tendon.present).any())
    working = Working(
        N=(sum(map(units_stressed, beside)), "count"),
        E_p=(tendon.strand.modulus, "modulus"),
        E_ci=(modulus, "modulus"),
        f_cgp=(tendon.mean(compression), "concrete_stress"),
    )
    factor = working.derive(
        "k_el",
        "((N - 1) / (2 * N)) * (E_p / E_ci)",
        "ratio",
        Message("Factor on the concrete stress, for N separate pulls"),
        Message("The code's average"),
    )
    working.derive(
        "Deltasigma_el", "k_el * f_cgp", "stress", Message("Elastic shortening, mean over the length")
    )
    return ByAverage(factor * _as_felt(tendon, compression), working.take())


def _as_felt(tendon: Placed, local: Field) -> Field:
    """An unbonded tendon slides, so it feels the mean."""
    return tendon.present * (local if tendon.bonded else tendon.mean(local))
