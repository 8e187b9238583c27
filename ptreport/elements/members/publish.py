"""A member's results, from its history and from what the topics found."""

from collections.abc import Iterator

from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.effects import CaseKind, Effect, resultant
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.history import State
from ptreport.elements.members.loads import dead_load_on
from ptreport.elements.members.positions import positions
from ptreport.elements.members.post_tensioning import PostTensioning
from ptreport.elements.members.results import (
    CaseForces,
    Deflections,
    MeanStresses,
    MemberDetail,
    MemberResult,
    SpanResult,
    StateResult,
    Support,
)
from ptreport.elements.members.review import Review
from ptreport.elements.members.stations import sampler, stations_at, tenth_points
from ptreport.elements.members.topics.cracking import CRACKING
from ptreport.elements.members.topics.deflection import DEFLECTION
from ptreport.mechanics.equivalent_loads import EquivalentLoads, equivalent_loads


def publish(analysis: Analysis, review: Review) -> MemberResult:
    """All topics of the review have been run."""
    service, prestressing, cracking = review.history["service"], analysis.prestressing, review[CRACKING]
    frame = service.frame
    loads = _equivalent_loads(review, frame.beam.edges.tolist())
    corners = [x for group in review.steel.values() for x in group.corners]
    by_curve = _equivalent_loads(review, [*(bay.end for bay in frame.bays), *corners, *loads.corners])
    return MemberResult(
        supports=tuple(_supports(service)),
        spans=tuple(
            _span(review, bay, deflections, by_curve)
            for bay, deflections in zip(frame.bays, review[DEFLECTION].bays, strict=True)
        ),
        tendons={name: _mean_stresses(prestressing, name) for name in prestressing.steel},
        elastic_shortening=prestressing.shortening,
        later_pulls=prestressing.shortened.later_pulls,
        equivalent_loads=loads,
        max_tension=cracking.loaded.value,
        max_tension_unloaded=cracking.unloaded.value,
        cracking=cracking.cracking,
        decompression=cracking.decompression,
        uncracked_from=cracking.uncracked_from,
        stations=stations_at(review, tenth_points(frame)),
        at=tuple(positions(analysis, review)),
        states=tuple(map(_state, review.history.values())),
        detail=MemberDetail(analysis, review, by_curve),
    )


def _equivalent_loads(review: Review, breaks: list[float]) -> EquivalentLoads:
    frame, axial, shear, moment = review.history["service"].forces("primary")
    anchors = [min(x, frame.length) for group in review.steel.values() for x in (group.start, group.end)]
    return equivalent_loads(
        frame.beam.edges, axial=-axial, shear=shear, primary=moment, breaks=breaks, anchors=anchors
    )


def _supports(service: State) -> Iterator[Support]:
    beam, primary = service.frame.beam, service.forces("primary").moment
    # The outer supports hold no secondary moment, and the inner ones the same on both sides.
    secondary = beam.at_each(beam.supports)(service.forces("secondary").moment)
    reactions = beam.reactions(secondary)
    for x, restraint, reaction in zip(beam.supports, secondary.tolist(), reactions.tolist(), strict=True):
        # An anchor, a kink or a change of section over the support makes its two sides differ.
        larger = max((beam.at(x, before=before)(primary) for before in (True, False)), key=abs)
        yield Support(
            x=x,
            primary_moment=larger,
            secondary_moment=restraint,
            total_moment=larger + restraint,
            secondary_reaction=reaction,
        )


def _span(review: Review, bay: Bay, deflections: Deflections, loads: EquivalentLoads) -> SpanResult:
    spread = [
        load.uplift * (load.end - load.start)
        for load in loads.distributed
        if bay.start < (load.start + load.end) / 2 < bay.end
    ]
    kinks = [
        load.uplift for load in loads.concentrated if load.source == "kink" and bay.start < load.x < bay.end
    ]
    uplift = sum((force for force in (*spread, *kinks) if force > 0), 0.0)
    dead_load = dead_load_on(review.member, bay, review.concrete.unit_weight)
    return SpanResult(
        name=bay.name,
        length=bay.length,
        area=bay.section.area,
        inertia=bay.section.inertia,
        centroid=bay.section.centroid,
        dead_load=dead_load,
        uplift=uplift,
        balanced=uplift / dead_load if dead_load > 0 else None,
        deflection=deflections,
    )


def _mean_stresses(prestressing: PostTensioning, name: str) -> MeanStresses:
    tendon, losses = prestressing.steel[name], prestressing.losses[name]
    cable, effective = tendon.cable, tendon.mean(losses.stresses["service"])
    return MeanStresses(
        jacking=max(cable.jack_forces) / cable.area,
        after_friction=cable.without_seating.mean / cable.area,
        seated=tendon.mean(losses.seated),
        at_transfer=tendon.mean(losses.stresses["transfer"]),
        effective=effective,
        effective_force=effective * cable.area,
    )


def _state(state: State) -> StateResult:
    """The prestress has come in parts, one for each state so far, and is given as their sum."""
    by_case: dict[tuple[CaseKind, str | None, str | None], list[Effect]] = {}
    for effect in state.effects:
        by_case.setdefault((effect.kind, effect.case, effect.span), []).append(effect)
    read = sampler(state.frame, tenth_points(state.frame))
    cases = []
    for (kind, case, span), effects in by_case.items():
        forces = resultant(effects, state.frame)
        cases.append(
            CaseForces(
                kind=kind,
                case=case,
                span=span,
                axial=tuple(read(forces.axial).tolist()),
                shear=tuple(read(forces.shear).tolist()),
                moment=tuple(read(forces.moment).tolist()),
            )
        )
    return StateResult(state.phase.name, state.phase.age, tuple(cases))
