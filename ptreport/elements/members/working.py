"""Every number that the package shows of a member, beside its results and its input."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.elements.members import curves
from ptreport.elements.members.combinations import LoadFactors
from ptreport.elements.members.combined import Peak
from ptreport.elements.members.effects import LiveShares
from ptreport.elements.members.frame import Bay, Fibre
from ptreport.elements.members.history import State
from ptreport.elements.members.loads import local_loads
from ptreport.elements.members.model import DEFAULT_ACI_CLASS, AciClass, Member
from ptreport.elements.members.pictured import Pictured, pictured
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.post_tensioning import WorkedPlace, volume_to_surface
from ptreport.elements.members.results import MEMBER_RESULTS, MeanStresses, MemberResult
from ptreport.elements.members.targets import COMBINATIONS
from ptreport.elements.members.topics.cracking import CRACKING
from ptreport.elements.members.topics.deflection import DEFLECTION
from ptreport.elements.members.worked.equivalent import EquivalentWorked, equivalent_working
from ptreport.elements.members.worked.whole import MOST_TENDONS, Worked, work_through
from ptreport.elements.tendons.losses import mean_stresses, part_losses
from ptreport.elements.tendons.strides import has_let_down
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import Strand
from ptreport.mechanics.equivalent_loads import EquivalentLoads
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import element_of


class AppliedLoad(NamedTuple):
    """With its case's factor. One without a `span` lies on the whole member."""

    case: str
    span: str | None = None
    start: float | None = None
    end: float | None = None
    per_length: float | None = None
    force: float | None = None
    shares: LiveShares | None = None


class TendonInMember(NamedTuple):
    """A design's place, its number of tendons, the steel of each, and their mean losses.

    `joints` are the places in the member where it has an anchor or a coupler between its ends.
    It `is_pulled_again` if a pull moves steel that an earlier one has stressed.
    """

    profile: Profile
    start: float
    end: float
    number: int
    area: float
    strand: Strand
    is_bonded: bool
    is_pulled_again: bool
    is_let_down: bool
    joints: tuple[float, ...]
    friction: float
    seating: float
    elastic: float
    long_term: float


class LossWorking(NamedTuple):
    """`non_linear` is where creep is furthest from linear, if it is linear at the `worked` place."""

    worked: WorkedPlace
    non_linear: WorkedPlace | None


class Equilibrium(NamedTuple):
    """The equivalent loads as means over each curve, their sum, and their moment about the right end."""

    loads: EquivalentLoads
    total_uplift: float
    closing_moment: float
    worked: EquivalentWorked


class MemberWorking(NamedTuple):
    """Curves without places of their own go with `x`. What a summary package leaves out is None or empty.

    `combinations` are those that were used, by their targets. `cracked` is the highest tension without live
    load, if it is beyond the tensile strength.
    """

    concrete: ConcreteProperties
    aci_class: AciClass | None
    volume_to_surface: float | None
    bays: tuple[Bay, ...]
    self_weights: tuple[float, ...]
    pictured: Pictured
    loads: tuple[AppliedLoad, ...]
    tendons: Mapping[str, TendonInMember]
    losses: Mapping[str, LossWorking]
    equilibrium: Equilibrium | None
    combinations: Mapping[str, LoadFactors]
    scatter: tuple[Line, ...]
    worked: Worked
    has_bare_ends: bool
    cracked: Peak | None
    cracks_beyond_anchors: bool
    x: curves.Trace
    loss_curves: Mapping[str, curves.LossCurves]
    moment_curves: curves.MomentCurves | None
    stress_curves: Mapping[Fibre, curves.FibreCurves]
    deflection_curves: curves.DeflectionCurves | None


MembersWorking = Mapping[str, MemberWorking]


def work_out(results: Results) -> MembersWorking:
    """By the member's id."""
    detail = results.project.report.detail
    checks: dict[str, list[Check]] = {}
    for check in results.checks:
        checks.setdefault(element_of(check), []).append(check)
    return {
        name: _member(
            result, checks.get(f"members.{name}", []), is_brief=detail == "summary", is_full=detail == "full"
        )
        for name, result in results[MEMBER_RESULTS].items()
    }


def _member(result: MemberResult, checks: Sequence[Check], *, is_brief: bool, is_full: bool) -> MemberWorking:
    analysis, review, by_curve = result.detail
    member, concrete, prestressing = analysis.member, analysis.concrete, analysis.prestressing
    service, unloaded = analysis.history["service"], review[CRACKING].unloaded
    bays = service.frame.bays
    worked = {} if is_brief else dict(list(prestressing.losses.items())[: None if is_full else MOST_TENDONS])
    has_losses = member.losses.elastic_shortening != "none" or member.losses.long_term.method != "none"
    of_loads = equivalent_working(
        service.forces("primary"), by_curve, review.judge.rulebook.units, is_full=is_full
    )
    equilibrium = Equilibrium(
        by_curve, by_curve.total_uplift, by_curve.moment_at(service.frame.length), of_loads
    )
    return MemberWorking(
        concrete=concrete,
        aci_class=(member.aci_class or DEFAULT_ACI_CLASS) if review.asks_about("class_t") else None,
        volume_to_surface=volume_to_surface(member, service.frame),
        bays=bays,
        self_weights=tuple(bay.section.area * concrete.unit_weight for bay in bays),
        pictured=pictured(result),
        loads=tuple(_loads(member, service)),
        tendons={name: _tendon(tendon, result.tendons[name]) for name, tendon in prestressing.steel.items()},
        losses={name: LossWorking(found.worked, found.non_linear) for name, found in worked.items()},
        equilibrium=None if is_brief else equilibrium,
        combinations={
            target.name: review.factors[target] for target in COMBINATIONS if target in review.factors
        },
        scatter=tuple(
            {line.label: line for own in analysis.scatter.values() for line in own.working}.values()
        ),
        worked=Worked() if is_brief else work_through(result, checks, is_full=is_full),
        has_bare_ends=not review.checked.all(),
        cracked=unloaded if unloaded.value > concrete.tensile_strength else None,
        cracks_beyond_anchors=any(
            _lacks_prestress(service, factor.x)
            for factor in (result.decompression, result.cracking)
            if factor
        ),
        x=curves.trace(service.frame.beam.x),
        loss_curves={name: curves.loss_curves(prestressing, name) for name in worked if has_losses},
        moment_curves=None if is_brief else curves.moment_curves(service),
        stress_curves=curves.stress_curves(review),
        deflection_curves=None if is_brief else curves.deflection_curves(review[DEFLECTION]),
    )


def _loads(member: Member, service: State) -> Iterator[AppliedLoad]:
    shares = {effect.case: effect.shares for effect in service.of("live")}
    for name, case in member.loads.items():
        of_case = AppliedLoad(name, shares=shares.get(name))
        if case.uniform:
            yield of_case._replace(per_length=case.factor * case.uniform)
        for bay in service.frame.bays:
            for start, end, total in local_loads(case, bay):
                if end > start:
                    yield of_case._replace(
                        span=bay.name, start=start, end=end, per_length=total / (end - start)
                    )
                else:
                    yield of_case._replace(span=bay.name, start=start, force=total)


def _tendon(tendon: Placed, mean: MeanStresses) -> TendonInMember:
    """Friction and seating are those that the tendon's own chapter gives after its last step."""
    cable = tendon.cable
    *_, last = mean_stresses(tendon.result)
    return TendonInMember(
        profile=tendon.profile,
        start=tendon.start,
        end=tendon.end,
        number=cable.design.count,
        area=cable.area,
        strand=cable.strand,
        is_bonded=cable.bonded,
        is_pulled_again=len(list(part_losses(tendon.result))) > len(tendon.joints) + 1,
        is_let_down=has_let_down(cable),
        joints=tendon.joints,
        friction=last.friction,
        seating=last.seating,
        elastic=mean.seated - mean.at_transfer,
        long_term=mean.at_transfer - mean.effective,
    )


def _lacks_prestress(state: State, x: float) -> bool:
    """On either side of this place."""
    return not state.frame.beam.at_each([x, x], before=[True, False])(state.forces("primary").axial).all()
