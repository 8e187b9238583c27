"""Analyse each member and gather its results."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ptreport.core.errors import KeyPath
from ptreport.elements.members.checks import Analysis, check_member
from ptreport.elements.members.frame import Bay, apply_loads, bays_of, build_frame, worst
from ptreport.elements.members.model import MEMBERS, Member, PlacedTendon
from ptreport.elements.members.placed import Placed, Placement
from ptreport.elements.members.prestress import prestress
from ptreport.elements.members.results import (
    MEMBER_RESULTS,
    Deflections,
    MeanStresses,
    MemberDetail,
    MemberResult,
    SpanResult,
    Station,
    Support,
)
from ptreport.elements.members.stresses import TENSION, load_factor, relieving_factor
from ptreport.elements.members.targets import MEMBER_SPAN_OVER_DEFLECTION, TARGETS
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER, Operation
from ptreport.materials.concrete import complete_concrete
from ptreport.mechanics.beam import Field, as_is
from ptreport.mechanics.equivalent_loads import EquivalentLoads, equivalent_loads
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge

# A tendon typed in other units than its member may overshoot by rounding.
OVERSHOOT = 2e-3


def _run(inputs: Inputs) -> Outcome[Mapping[str, MemberResult]]:
    tendon_results, order = inputs[TENDON_RESULTS], inputs[ORDER]

    def calculate(name: str, member: Member, judge: Judge) -> MemberResult:
        judge.require_cover("member", TARGETS)
        with np.errstate(over="raise", divide="raise", invalid="ignore"):
            return _results(_analyse(member, tendon_results, order, judge), judge)

    return for_each(inputs, MEMBERS, calculate)


def _analyse(
    member: Member, results: Mapping[str, TendonResult], order: Sequence[Operation], judge: Judge
) -> Analysis:
    bays = bays_of(member, judge)
    placements: dict[str, Placement] = {}
    for index, given in enumerate(member.tendons):
        if earlier := sum(other.id == given.id for other in member.tendons[:index]):
            what = "places all tendons of the design again, but the schedule and quantities count them once"
            judge.warn(("tendons", index), what, "copy the design under another id")
        name = f"{given.id} ({earlier + 1})" if earlier else given.id
        placements[name] = _place(given, results[given.id], bays[-1].end, ("tendons", index), judge)
    operations = [
        replace(operation, tendon=name)
        for operation in order
        for name, placement in placements.items()
        if placement.cable.name == operation.tendon
    ]
    depth = bays[0].section.height
    frame = build_frame(
        member, bays, [depth, bays[-1].end - depth, *(x for p in placements.values() for x in p.breaks)]
    )
    tendons = {name: Placed(placement, frame) for name, placement in placements.items()}
    concrete = complete_concrete(member.concrete, judge)
    actions = apply_loads(member, frame, concrete.unit_weight, judge)
    return Analysis(
        member,
        frame,
        tendons,
        concrete,
        actions,
        prestress(frame, tendons, operations, actions, member, concrete, judge),
    )


def _place(given: PlacedTendon, tendon: TendonResult, length: float, key: KeyPath, judge: Judge) -> Placement:
    path, start = tendon.detail.cable.path, given.start
    if path.profile is None or path.profile.length < 2 * OVERSHOOT:
        raise judge.refuse(
            key, f"{given.id} has no heights", "give its path as spans, or as points with rising x"
        )
    if start is None:
        start = path.points[0][0] if path.points else 0.0
        if start:
            judge.default((*key, "start"), "the x of its first point")
    if (beyond := max(start + path.profile.length - length, -start)) > OVERSHOOT:
        what = f"{given.id} runs {beyond:.3f} m past the member's {'left' if start < 0 else 'right'} end"
        raise judge.refuse(key, what, "check its path, and give its start")
    return Placement(tendon, path.profile, start)


def _results(analysis: Analysis, judge: Judge) -> MemberResult:
    frame, effect, actions = analysis.frame, analysis.prestress.effective, analysis.actions
    governing = check_member(analysis, judge)
    placements = [tendon.placement for tendon in analysis.tendons.values()]
    breaks = [*(bay.end for bay in frame.bays), *(x for placement in placements for x in placement.corners)]
    anchors = [
        min(x, frame.bays[-1].end) for placement in placements for x in (placement.start, placement.end)
    ]
    fields = {"axial": effect.axial, "shear": effect.shear, "primary": effect.primary}
    loads = equivalent_loads(frame.beam.edges, **fields, breaks=frame.beam.edges.tolist(), anchors=anchors)
    by_curve = equivalent_loads(frame.beam.edges, **fields, breaks=[*breaks, *loads.corners], anchors=anchors)
    spans = tuple(
        _span(analysis, bay, dead, by_curve)
        for bay, dead in zip(frame.bays, actions.dead_by_bay, strict=True)
    )
    for span in spans:
        if span.deflection.live:
            judge.check(
                MEMBER_SPAN_OVER_DEFLECTION,
                span.length / abs(span.deflection.live),
                analysis.variables,
                f"span {span.name}",
            )
    service = analysis.with_live(1.0)
    fixed = sum((part.moment for part in actions.live if not part.patterned), service.moment)
    as_loaded = replace(
        service, moment=fixed, optional=[part.moment for part in actions.live if part.patterned]
    )
    unloaded = analysis.with_live(0.0).peak(TENSION)
    return MemberResult(
        supports=tuple(_supports(analysis)),
        spans=spans,
        tendons={name: _mean_stresses(analysis, name) for name in analysis.tendons},
        elastic_shortening=tuple(analysis.prestress.shortening.values()),
        later_pulls=analysis.prestress.later_pulls,
        equivalent_loads=loads,
        max_tension=as_loaded.peak(TENSION).value,
        max_tension_unloaded=unloaded.value,
        cracking=load_factor(service, analysis.concrete.tensile_strength),
        decompression=load_factor(service, 0.0),
        uncracked_from=relieving_factor(service, analysis.concrete.tensile_strength),
        stations=tuple(_stations(analysis)),
        detail=MemberDetail(analysis, governing, unloaded, by_curve),
    )


def _supports(analysis: Analysis) -> Iterator[Support]:
    beam, effect = analysis.frame.beam, analysis.prestress.effective
    reactions = beam.reactions(effect.support_moments)
    for x, secondary, reaction in zip(
        beam.supports, effect.support_moments.tolist(), reactions.tolist(), strict=True
    ):
        # An anchor, a kink or a change of section over the support makes its two sides differ.
        primary = max((beam.at(x, before=before)(effect.primary) for before in (True, False)), key=abs)
        yield Support(x, primary, secondary, primary + secondary, reaction)


def _span(analysis: Analysis, bay: Bay, dead_load: float, loads: EquivalentLoads) -> SpanResult:
    beam, concrete, actions = analysis.frame.beam, analysis.concrete, analysis.actions
    inside = beam.within(bay.start, bay.end)

    def largest(fixed: Field, optional: Sequence[Field] = (), modulus: float = concrete.modulus) -> float:
        base, parts = (
            beam.deflection(fixed, modulus),
            [beam.deflection(moment, modulus) for moment in optional],
        )

        def toward(sign: int) -> float:
            signed = [sign * part for part in parts]
            return (
                sign
                * beam.maximum(
                    lambda read: (sign * read(base) + worst(read, signed, 0 * base)) * read(inside)
                ).value
            )

        return max(toward(-1), toward(1), key=abs)

    total = analysis.prestress.effective.total
    deflections = Deflections(
        largest(analysis.transfer.moment, modulus=concrete.modulus_at_transfer),
        largest(total),
        largest(actions.dead),
        largest(0 * total, [part.moment for part in actions.live]),
        largest(total + actions.dead),
    )
    uplift = sum(
        max(load.uplift, 0.0) * (load.end - load.start)
        for load in loads.distributed
        if bay.start < (load.start + load.end) / 2 < bay.end
    )
    uplift += sum(
        max(load.uplift, 0.0)
        for load in loads.concentrated
        if load.source == "kink" and bay.start < load.x < bay.end
    )
    section, balanced = bay.section, uplift / dead_load if dead_load > 0 else None
    return SpanResult(
        bay.name,
        bay.end - bay.start,
        section.area,
        section.inertia,
        section.centroid,
        dead_load,
        float(uplift),
        balanced,
        deflections,
    )


def _mean_stresses(analysis: Analysis, name: str) -> MeanStresses:
    tendon, stages = analysis.tendons[name], analysis.prestress.stages[name]
    cable = tendon.cable
    effective = tendon.mean(stages.effective)
    return MeanStresses(
        jacking=max(cable.jack_forces) / cable.area,
        after_friction=cable.without_seating().mean / cable.area,
        seated=tendon.mean(stages.seated),
        at_transfer=tendon.mean(stages.at_transfer),
        effective=effective,
        effective_force=effective * cable.area,
    )


def _stations(analysis: Analysis) -> Iterator[Station]:
    """Tenth points. The worst patterns are found at each, so no envelope is interpolated."""
    frame, effect = analysis.frame, analysis.prestress.effective
    transfer, service = analysis.transfer, analysis.with_live(1.0)
    at_transfer = [transfer.envelope(as_is, height, TENSION) for height in frame.fibres.values()]
    permanent = [frame.stress(service.axial, service.moment, height) for height in frame.fibres.values()]
    per_moment = [frame.stress(0.0, 1 + 0 * height, height) for height in frame.fibres.values()]
    for bay in frame.bays:
        for tenth in range(11):
            read = frame.beam.at(bay.place(tenth / 10), before=tenth == 10)
            live = [read(moment) for moment in service.optional]
            most, least = sum(max(m, 0.0) for m in live) + 0.0, sum(min(m, 0.0) for m in live) + 0.0
            (top, bottom), (top_rate, bottom_rate) = map(read, permanent), map(read, per_moment)
            yield Station(
                bay.place(tenth / 10),
                read(effect.axial),
                read(effect.primary),
                read(effect.secondary),
                read(analysis.actions.dead),
                most,
                least,
                read(at_transfer[0]),
                read(at_transfer[1]),
                top + top_rate * least,
                top + top_rate * most,
                bottom + bottom_rate * most,
                bottom + bottom_rate * least,
            )


STAGE = Stage(
    MEMBER_RESULTS,
    (
        MEMBERS,
        TENDON_RESULTS,
        ORDER,
    ),
    _run,
)
