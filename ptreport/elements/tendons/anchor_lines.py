"""The anchors inside a tendon: what each holds, what a later pull brings to it, and the strand to cut."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Force, Length, Ratio, Stress
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.along import exponent_at_jack, first_highest
from ptreport.elements.tendons.hand_formulas import exponent_from_jack, step_terms
from ptreport.elements.tendons.joints import couplers
from ptreport.elements.tendons.parts import TendonPart, from_jack, own_part, parts_of
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Anchor


class Arrival(NamedTuple):
    """A pull reaches an anchor from outside, with the most force in that `step`, which counts from 1.

    `held` is what the anchor had before the pull. If it lifts, the length `beyond` it moves.
    """

    step: int
    held: Force
    arriving: Force
    lifts: bool
    beyond: Length | None


class InnerAnchor(NamedTuple):
    """It is that `end` of the part that it holds. `at` counts as in the input, `distance` along the tendon.

    The step `set_in` locks it off with the force `locked`. `left` and `right` are the final stresses there.
    """

    at: Length
    distance: Length
    end: End
    is_coupler: bool
    set_in: int
    locked: Force
    arrivals: tuple[Arrival, ...]
    left: Stress
    right: Stress


class PartRow(NamedTuple):
    """For each pull by the part's own jack, `pulls` has the first and last step, from 1, and the ends."""

    part: TendonPart
    length: Length
    exponent: Ratio
    pulls: tuple[tuple[int, int, tuple[End, ...]], ...]


class CutStrand(NamedTuple):
    start: Length
    stop: Length
    length: Length
    cut_length: Length


class Joints(NamedTuple):
    """All are empty for a tendon of one part."""

    parts: tuple[PartRow, ...] = ()
    anchors: tuple[InnerAnchor, ...] = ()
    strands: tuple[CutStrand, ...] = ()


def joints_of(tendon: TendonResult) -> Joints:
    cable = tendon.detail.cable
    if not cable.has_joints:
        return Joints()
    parts = (
        PartRow(
            part,
            part.length,
            part.of(tendon.detail.final).friction,
            tuple(
                (pull[0] + 1, pull[-1] + 1, tuple(tendon.steps[pull[0]].ends))
                for pull in cable.design.pulls
                if own_part(tendon, pull[0]) == part
            ),
        )
        for part in parts_of(tendon)
    )
    stretches = pairwise([0.0, *couplers(cable.design, cable.path), tendon.length])
    strands = (
        CutStrand(start, stop, stop - start, cut)
        for (start, stop), cut in zip(stretches, tendon.quantities.cut_lengths, strict=True)
    )
    return Joints(tuple(parts), tuple(inner_anchors(tendon)), tuple(strands))


def inner_anchors(tendon: TendonResult) -> Iterator[InnerAnchor]:
    steps, final, area = tendon.detail.steps, tendon.detail.final, tendon.steel_area
    for anchor, result in zip(steps[-1].anchors, tendon.steps[-1].anchors, strict=True):
        index = next(i for i, step in enumerate(steps) if anchor in step.anchors and tendon.steps[i].lock_off)
        yield InnerAnchor(
            at=result.at,
            distance=anchor.distance,
            end=anchor.end,
            is_coupler=result.is_coupler,
            set_in=index + 1,
            locked=anchor.inner_force(steps[index].seated),
            arrivals=tuple(_arrivals(tendon, anchor)),
            left=final.at(anchor.distance, before=True) / area,
            right=final.at(anchor.distance) / area,
        )


def _arrivals(tendon: TendonResult, anchor: Anchor) -> Iterator[Arrival]:
    for pull in tendon.detail.cable.design.pulls:
        found = [
            (index, result.arriving, result.lifts)
            for index in pull
            for own, result in zip(
                tendon.detail.steps[index].anchors, tendon.steps[index].anchors, strict=True
            )
            if own == anchor and result.arriving is not None
        ]
        if found:
            index, arriving, lifts = found[first_highest([force for _, force, _ in found])]
            stop = from_jack(tendon, index, anchor.end, tendon.steps[index].ends[anchor.end].moving_length)
            held = anchor.inner_force(tendon.detail.steps[pull[0]].before)
            yield Arrival(index + 1, held, arriving, lifts, abs(stop - anchor.distance) if lifts else None)


def anchor_lines(tendon: TendonResult, units: System, *, every_anchor: bool) -> tuple[Line, ...]:
    """For every pull that reaches an anchor, or for the one that brings the most against what is held."""
    found = [(anchor, arrival) for anchor in inner_anchors(tendon) for arrival in anchor.arrivals]
    if found and not every_anchor:
        found = [found[first_highest([arrival.arriving / max(arrival.held, 1.0) for _, arrival in found])]]
    return tuple(line for pair in found for line in _lines(tendon, *pair, units))


def _lines(tendon: TendonResult, anchor: InnerAnchor, arrival: Arrival, units: System) -> tuple[Line, ...]:
    cable, place = tendon.detail.cable, Amount(anchor.at, "length", units)
    working = step_terms(tendon, arrival.step - 1, anchor.end)
    working.let(
        sigma_n=(arrival.held / cable.area, "stress"),
        g_n=(exponent_at_jack(tendon, anchor.set_in - 1, anchor.end), "ratio"),
    )
    working.derive("N_h", "sigma_n * A_p", "force", Message("Held by the anchor at {place}", place=place))
    entering = "(1 - eta) * P" if cable.design.anchorage_friction else "P"
    text = f"{entering} * exp(-{exponent_from_jack(cable, anchor.end, 'g_n')})"
    working.derive("N_a", text, "force", Message("Arrives there in step {step}", step=arrival.step))
    return working.take()
