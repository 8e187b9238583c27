"""The working of a design's losses: elastic shortening, the concrete stress at the tendon, and the rest."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ptreport.codes.long_term import GIVEN, LossPoint
from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.effects import stress_from
from ptreport.elements.members.prestress import prestress_effects
from ptreport.elements.members.worked.forces import Cut, Read, Sections
from ptreport.elements.members.worked.means import MeanAlong, mean_along, stretches_of
from ptreport.elements.members.worked.pulls import FeltPulls, PullAt, compression_lines, later_counts
from ptreport.elements.members.worked.section_lines import GROSS, Acting, SectionLines
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.elements.members.worked.unrecovered import add_unrecovered, grading
from ptreport.elements.tendons.shortening import units_stressed
from ptreport.mechanics.beam import Field

# A hand formula that is within this of the engine, in Pa, is the same.
_SAME_LOSS = 5e3
_AT_TENDON = "P / A + M * e / I"
_ELASTIC = Message("Elastic shortening")


class LossesWorked(NamedTuple):
    """One design at one section. `pulls` are those that shorten it after its lock-off in step `since`.

    It is `from_first` if that lock-off is its first.
    An unbonded tendon slides: `local` then shows one value of each term whose `means` its `losses` take.
    A section that `is_for_creep` is there only to show non-linear creep.
    """

    design: str
    cut: Cut
    pulls: tuple[PullAt, ...]
    since: int
    from_first: bool
    is_by_strand: bool
    local: tuple[Line, ...]
    means: tuple[MeanAlong, ...]
    losses: tuple[Line, ...]
    is_for_creep: bool = False

    @property
    def is_partly_recovered(self) -> bool:
        """A bonded tendon's last pull leaves some of its earlier loss here."""
        return not self.means and any(line.name == "Deltasigma_r" for line in self.losses)


def governing_designs(sections: Sections) -> list[str]:
    """Of each kind of steel, bonded or not, the design that loses most. Non-linear creep is a kind too."""
    kinds: dict[object, list[str]] = {}
    for name, tendon in sections.steel.items():
        kind = tendon.bonded, tendon.cable.design.strand, sections.losses[name].has_non_linear_creep
        kinds.setdefault(kind, []).append(name)
    return [
        first_largest(names, lambda name: sections.steel[name].mean(_lost(sections, name)))
        for names in kinds.values()
    ]


def governing_cuts(sections: Sections, name: str) -> Iterator[Cut]:
    """Where it loses most; and where creep is furthest from linear, if it is linear there.

    A loss that is the same everywhere is shown at the point of a stretch where compression is highest.
    """
    tendon, losses, beam = sections.steel[name], sections.losses[name], sections.beam
    sides = [(x, before) for x in beam.edges.tolist() for before in (False, True)]
    field = _lost(sections, name)
    if not tendon.bonded:
        sides = [
            side
            for own in stretches_of(sections, name)
            for side in zip(own.places, (False, False, True), strict=True)
        ]
        field = losses.along["from_seated"]
    read = beam.at_each([x for x, _ in sides], before=[before for _, before in sides])
    found = [pair for pair in zip(sides, read(field), read(tendon.present), strict=True) if pair[2] > 0.5]
    (x, before), _, _ = first_largest(found, lambda pair: float(pair[1]))
    yield (cut := sections.cut(x, before=before))
    if tendon.bonded and losses.has_non_linear_creep:
        here = losses.method.loss_at(_point(losses.along, sections.reader(cut)))
        if here.non_linear_creep is None and (x := (losses.non_linear or losses.worked).x or 0.0) != cut.x:
            highest = losses.along["at_transfer"] * tendon.present
            yield sections.cut(x, before=beam.at(x, before=True)(highest) > beam.at(x)(highest) + 1)


def losses_at(sections: Sections, name: str, cut: Cut, *, with_coefficients: bool) -> LossesWorked:
    """The method's coefficients hold for the whole tendon, and are wanted only once."""
    tendon, found, given = sections.steel[name], sections.losses[name], sections.analysis.member.losses
    read = sections.reader(cut)
    take = read if tendon.bonded else tendon.mean
    lines = SectionLines(sections, cut)
    lines.let(e=(lines.forces.steel[name].eccentricity, "dimension"))
    seated, elastic = ("f_pi", "ES") if given.long_term.method == "zia" else ("sigma_ps", "Deltasigma_el")
    losses = lines if tendon.bonded else Working()
    modulus = sections.analysis.concrete.modulus_at_transfer
    losses.let(E_p=(tendon.strand.modulus, "modulus"), E_ci=(modulus, "modulus"))
    fields: dict[str, Field] = {}
    pulls: tuple[PullAt, ...] = ()
    since = first = tendon.cable.pulls[0].stop
    if given.elastic_shortening == "sequential":
        later, since, left = _later_pulls(sections, name, take)
        pulls = later.at(read)
        fields |= compression_lines(lines, later)
        formula = "(E_p / E_ci) * sigma_cn" if later.counts else "0"
        losses.let(sigma_cn=(take(later.compression), "concrete_stress"))
        if left > _SAME_LOSS:
            losses.let(sigma_ce=(take(later.earlier_compression), "concrete_stress"))
            losses.know(seated, take(found.seated), "stress")
            graded = grading(sections, name, pulls)
            add_unrecovered(losses, tendon, lines.forces.steel[name].along, seated, left, graded)
            formula = f"{formula} + Deltasigma_r".removeprefix("0 + ")
        losses.derive(elastic, formula, "stress", _ELASTIC)
    elif given.elastic_shortening == "average":
        fields |= _by_average(lines, name)
        # N stands for the tendons of one design in the lines of force.
        factor = sections.analysis.prestressing.shortened.working[name][0]
        losses.adopt(factor.renamed("N", "n", Message("Factor on the concrete stress, for n separate pulls")))
        losses.let(f_cgp=(take(fields["f_cgp"]), "concrete_stress"))
        losses.derive(elastic, "k_el * f_cgp", "stress", _ELASTIC)
    if not found.method.is_uniform:
        fields |= _concrete_stresses(lines, name)
    label = Message("Stress after seating") if tendon.bonded else Message("Mean stress after seating")
    losses.state(seated, take(found.seated), "stress", label, Message("The tendon’s chapter"))
    at_transfer = f"{seated} - {elastic}" if elastic in losses.terms else seated
    losses.derive("sigma_pm0", at_transfer, "stress", Message("Tendon stress at transfer"))
    later_loss = found.method.loss_at(_point(found.along, take))
    for line in (*(found.method.coefficients if with_coefficients else ()), *later_loss.lines):
        losses.adopt(line)
    if later_loss.loss:
        if not later_loss.lines:
            losses.state("Deltasigma_lt", later_loss.loss, "stress", Message("Long-term loss"), GIVEN)
        losses.derive("sigma_pe", "sigma_pm0 - Deltasigma_lt", "stress", Message("Effective stress"))
    local = () if tendon.bonded else lines.take()
    kinds = {line.name: line.kind for line in local}
    means = (
        () if tendon.bonded else tuple(mean_along(sections, name, s, kinds[s], f) for s, f in fields.items())
    )
    is_by_strand = units_stressed(tendon.cable) > tendon.cable.design.count
    return LossesWorked(name, cut, pulls, since, since == first, is_by_strand, local, means, losses.take())


def _lost(sections: Sections, name: str) -> Field:
    return sections.stress(name, "seated") - sections.stress(name, "service")


def _point(along: Mapping[str, Field], take: Read) -> LossPoint:
    return LossPoint(**{key: take(field) for key, field in along.items()})


def _later_pulls(sections: Sections, name: str, take: Read) -> tuple[FeltPulls, int, float]:
    """Counted from the first pull where no later one reaches; or else from the last, with what it leaves.

    A part between joints may have had its last pull in any step. Gives the step that they count from, too.
    """
    tendon, prestressing = sections.steel[name], sections.analysis.prestressing
    ratio = tendon.strand.modulus / sections.analysis.concrete.modulus_at_transfer
    steps, lost = [pull.stop for pull in tendon.cable.design.pulls], take(sections.losses[name].elastic)
    for since in steps if tendon.cable.has_joints else steps[:1]:
        later = FeltPulls(sections, name, later_counts(sections, name, since))
        if len(steps) == 1 or abs(ratio * take(later.compression) - lost) <= _SAME_LOSS:
            return later, since, 0.0
    marks = tendon.result.marks
    left = take(np.mean([prestressing.shortened.unrecovered[name, mark] for mark in marks], axis=0))
    whole, last = (later_counts(sections, name, since) for since in (steps[0], steps[-1]))
    earlier = {pull: n - last.get(pull, 0.0) for pull, n in whole.items() if left > _SAME_LOSS}
    return FeltPulls(sections, name, last, earlier), steps[-1], left


def _by_average(lines: SectionLines, name: str) -> dict[str, Field]:
    sections = lines.sections
    share = sections.analysis.prestressing.shortened.weight_share
    title = Message("Seated prestress and self weight") if share else Message("Seated prestress")
    lines.act(Acting(title, "seated", dead=share, has_early_dead=False))
    lines.derive(
        "f_cgp",
        _AT_TENDON,
        "concrete_stress",
        Message("Compression at the tendon, for the shortening"),
        GROSS,
    )
    seated = {other: sections.stress(other, "seated") for other in sections.steel}
    weight = [effect.times(share) for effect in sections.analysis.history["transfer"].of("self_weight")]
    acting = [*prestress_effects(sections.frame, sections.steel, seated), *weight]
    return {"f_cgp": -stress_from(acting, sections.steel[name].height)}


def _concrete_stresses(lines: SectionLines, name: str) -> dict[str, Field]:
    """The terms that the method for long-term losses takes from the member."""
    analysis, along = lines.sections.analysis, lines.sections.losses[name].along
    label = Message("Compression at the tendon, for the creep")
    if analysis.member.losses.long_term.method == "zia":
        is_bonded = lines.sections.steel[name].bonded
        symbol = "f_cir" if is_bonded else "f_cpa"
        lines.act(Acting(Message("Seated prestress and loads at transfer"), "seated"))
        lines.derive(symbol, _AT_TENDON, "concrete_stress", label, GROSS)
        if is_bonded:
            _relief(lines, "f_cds")
        return {symbol: along["from_seated"]}
    lines.act(Acting(Message("Prestress and loads at transfer"), "transfer"))
    lines.derive("sigma_c0", _AT_TENDON, "concrete_stress", label, GROSS)
    _relief(lines, "Deltasigma_c")
    present = list(lines.forces.steel.values())
    steel = "N * A_p"
    if len(present) > 1:
        steel, label = "A_p_tot", Message("Steel of all tendons at the section")
        lines.state(
            steel, sum(own.number * own.area for own in present), "area", label, Message("Sum of the table")
        )
    lines.derive("omega", f"({steel} / A) * (1 + A * e^2 / I)", "ratio", Message("Restraint by the steel"))
    return {"sigma_c0": along["at_transfer"], "Deltasigma_c": along["relief"], "omega": along["restraint"]}


def _relief(lines: SectionLines, symbol: str) -> None:
    live = lines.sections.analysis.history["service"].of("live")
    shares = {effect.case or "": effect.shares.sustained for effect in live if effect.shares}
    dead = lines.dead_loads("service")[len(lines.dead_loads("transfer")) :]
    moment = " + ".join(filter(None, [*dead, lines.live_moment(shares, "everywhere", symbol="psi")]))
    label = Message("Compression that later sustained load takes off")
    lines.derive(symbol, f"-(({moment}) * e / I)" if moment else "0", "concrete_stress", label, GROSS)
