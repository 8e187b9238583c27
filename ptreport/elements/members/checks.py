"""Judge a member, and keep the working for each governing stress."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Printer
from ptreport.elements.members.frame import Actions, Frame, worst
from ptreport.elements.members.model import Member
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.prestress import Prestress
from ptreport.elements.members.regions import bare_ends, precompressed_tension_zone, simple_ends
from ptreport.elements.members.stresses import COMPRESSION, TENSION, Combination, Peak
from ptreport.elements.members.targets import (
    MEMBER_COVER,
    MEMBER_DECOMPRESSION_MARGIN,
    MEMBER_FREQUENT_DUCT_TENSION,
    MEMBER_PRECOMPRESSION,
    MEMBER_SERVICE_COMPRESSION,
    MEMBER_SERVICE_TENSION,
    MEMBER_SPAN_OVER_DEFLECTION,
    MEMBER_SUSTAINED_COMPRESSION,
    MEMBER_SUSTAINED_DUCT_TENSION,
    MEMBER_SUSTAINED_TENSION,
    MEMBER_SUSTAINED_ZONE_TENSION,
    MEMBER_TENDON_STRESS,
    MEMBER_TENSION_LIVE_FACTOR,
    MEMBER_TRANSFER_COMPRESSION,
    MEMBER_TRANSFER_TENSION,
)
from ptreport.materials.concrete import ConcreteProperties, any_age
from ptreport.mechanics.beam import Field, Sampler
from ptreport.reading.schema import Default
from ptreport.rules.judge import Check, Judge
from ptreport.rules.model import Rule
from ptreport.rules.targets import Target
from ptreport.rules.unchecked import NO_RULE

# What a reader would take to be checked, and the targets that would check it.
_TOPICS = {
    "Compression at transfer": (MEMBER_TRANSFER_COMPRESSION,),
    "Tension at transfer": (MEMBER_TRANSFER_TENSION,),
    "Compression in service": (MEMBER_SUSTAINED_COMPRESSION, MEMBER_SERVICE_COMPRESSION),
    "Tension in service": (MEMBER_SERVICE_TENSION,),
    "Tendon stress in service": (MEMBER_TENDON_STRESS,),
    "Deflection": (MEMBER_SPAN_OVER_DEFLECTION,),
}


@dataclass(frozen=True, eq=False)
class Analysis:
    member: Member
    frame: Frame
    tendons: Mapping[str, Placed]
    concrete: ConcreteProperties
    actions: Actions
    prestress: Prestress

    @property
    def transfer(self) -> Combination:
        effect = self.prestress.at_transfer
        moment = effect.total + self.actions.at_transfer
        return Combination(self.frame, effect.axial, moment, (), effect.departures, self.checked)

    def with_live(self, share: str | float) -> Combination:
        """After losses, with a factor on the live loads or their own `sustained` or `frequent` share."""
        effect = self.prestress.effective
        live = [
            part.moment * (getattr(part, share) if isinstance(share, str) else share)
            for part in self.actions.live
        ]
        moment = effect.total + self.actions.dead
        return Combination(self.frame, effect.axial, moment, live, effect.departures, self.checked)

    @cached_property
    def checked(self) -> Field:
        """All of the member but short ends that have no prestress."""
        effect, live = self.prestress.effective, [part.moment for part in self.actions.live]
        service = Combination(self.frame, effect.axial, effect.total + self.actions.dead, live)
        return 1 - bare_ends(self.tendons.values(), service, self.concrete.tensile_strength)

    @property
    def variables(self) -> dict[str, float | None]:
        member = self.member
        return self.concrete.variables | {
            "bonded": all(tendon.cable.bonded for tendon in self.tendons.values()),
            "any_bonded": any(tendon.cable.bonded for tendon in self.tendons.values()),
            "two_way": member.type == "two_way_slab",
            "class_t": member.aci_class == "T",
            "mild": member.exposure == "mild",
            "severe": member.exposure == "severe",
            "simple_end": False,
            "sigma_min": member.minimum_precompression,
            "stated_minimum": member.minimum_precompression is not None,
        }


def check_member(analysis: Analysis, judge: Judge) -> tuple[Line, ...]:
    """Returns the working of the governing fibre stresses."""
    frame, variables, lines = analysis.frame, analysis.variables, []

    def fibre(
        target: Target,
        label: str,
        combination: Combination,
        masks: Mapping[str, Field] | None = None,
        **flags: bool,
    ) -> None:
        if not judge.rules(target, variables | flags):
            return
        sign = TENSION if target.name.endswith("tension") else COMPRESSION
        peaks = [
            (bound.peak(sign, masks[face] if masks else None, {face: height}), name, bound)
            for name, bound in combination.bounds().items()
            for face, height in frame.fibres.items()
        ]
        peak, name, bound = max(peaks, key=lambda found: found[0].value)
        where = _where(judge, f"{peak.fibre} fibre", peak.x, name)
        unknown = any_age(analysis.concrete.strength)
        judge.check(target, peak.value, variables | flags, where, unknown=unknown)
        lines.append(_stress_line(bound, peak, sign, f"{label}: {where}"))

    ends = simple_ends(frame, judge)
    # EN 1992-1-1, 5.10.2.2 limits the compression under the force that is applied, which is the mean.
    at_transfer = {"compression": replace(analysis.transfer, departures=()), "tension": analysis.transfer}
    for action, combination in at_transfer.items():
        target, label = (
            (MEMBER_TRANSFER_TENSION if action == "tension" else MEMBER_TRANSFER_COMPRESSION),
            f"{action.capitalize()} at transfer",
        )
        fibre(target, label, combination, None if ends is None else dict.fromkeys(frame.fibres, 1 - ends))
        if ends is not None:
            fibre(target, f"{label}, ends", combination, dict.fromkeys(frame.fibres, ends), simple_end=True)
    fibre(MEMBER_SUSTAINED_COMPRESSION, "Compression, sustained", analysis.with_live("sustained"))
    fibre(MEMBER_SERVICE_COMPRESSION, "Compression in service", analysis.with_live(1.0))
    factor = judge.value(MEMBER_TENSION_LIVE_FACTOR, "gamma", variables)
    fibre(MEMBER_SERVICE_TENSION, "Tension in service", analysis.with_live(factor.value if factor else 1.0))
    fibre(MEMBER_SUSTAINED_TENSION, "Tension, sustained", analysis.with_live("sustained"))
    zones = {
        face: precompressed_tension_zone(frame, analysis.actions, height)
        for face, height in frame.fibres.items()
    }
    fibre(MEMBER_SUSTAINED_ZONE_TENSION, "Tension zone, sustained", analysis.with_live("sustained"), zones)
    if analysis.member.aci_class is None and any(
        "class_t" in r.when.names for r in judge.pack.rules.values() if r.when
    ):
        judge.default(("aci_class",), "U")
    _check_decompression(analysis, judge)
    effective = analysis.with_live(0.0)
    least = effective.maximum(lambda read: -read(effective.axial / frame.area))
    judge.check(MEMBER_PRECOMPRESSION, -least.value, variables, _place(judge, least.x))
    for name, tendon in analysis.tendons.items():
        _check_tendon(analysis, name, tendon, judge)
    _note_unchecked(analysis, judge)
    return tuple(lines)


def _note_unchecked(analysis: Analysis, judge: Judge) -> None:
    for topic, targets in _TOPICS.items():
        if not any(judge.has_rule(target, analysis.variables) for target in targets):
            judge.leave_unchecked(topic, NO_RULE)
    if not analysis.checked.all():
        why = "they are shorter than the depth, and part of the anchorage zones"
        judge.leave_unchecked("The ends beyond the outermost anchors", why)


def _place(judge: Judge, x: float) -> str:
    return f"x = {Printer(judge.rulebook.units).quantity(x, 'length', -1)}"


def _where(judge: Judge, level: str, x: float, bound: str) -> str:
    return ", ".join(filter(None, (level, _place(judge, x), bound)))


def _stress_line(combination: Combination, peak: Peak, sign: int, label: str) -> Line:
    axial, moment, area, inertia, lever = combination.section_at(peak, sign)
    working = Working(
        P=(axial, "force"),
        M=(moment, "moment"),
        A=(area, "section_area"),
        I=(inertia, "inertia"),
        c=(abs(lever), "dimension"),
    )
    text = "-(M * c / I + P / A)" if peak.fibre == "top" else "M * c / I - P / A"
    working.derive(f"sigma_{peak.fibre}", text, "concrete_stress", label, "Gross section")
    return working.lines[0]


def _check_decompression(analysis: Analysis, judge: Judge) -> None:
    variables, tendons = analysis.variables, analysis.tendons
    for share in ("sustained", "frequent"):
        target = MEMBER_SUSTAINED_DUCT_TENSION if share == "sustained" else MEMBER_FREQUENT_DUCT_TENSION
        if not judge.rules(target, variables):
            continue
        line = judge.value(MEMBER_DECOMPRESSION_MARGIN, "c", variables)
        margin = line.value if line else 0.0
        peak, bound = _beside_ducts(analysis, share, {n: t.duct_radius + margin for n, t in tendons.items()})
        made = judge.check(target, peak.value, variables, _where(judge, peak.fibre, peak.x, bound))
        if not all(tendon.duct_radius for tendon in tendons.values()):
            widest = _beside_ducts(analysis, share, {n: t.widest_radius + margin for n, t in tendons.items()})
            _doubt_duct_size(judge, made, judge.would_fail(target, widest[0].value, variables))


def _beside_ducts(analysis: Analysis, share: str, reach: Mapping[str, float]) -> tuple[Peak, str]:
    """The highest tension at that distance from each duct's centre, and the prestress that gives it."""
    frame, peaks = analysis.frame, []
    for name, tendon in analysis.tendons.items():
        beside = {
            f"{side} {name}": np.clip(tendon.duct_centre + offset, frame.bottom, frame.top)
            for side, offset in (("above", reach[name]), ("below", -reach[name]))
        }
        for bound, combination in analysis.with_live(share).bounds().items():
            peaks.append((combination.peak(TENSION, tendon.present, beside), bound))
    return max(peaks)


def _doubt_duct_size(judge: Judge, made: Sequence[Check], at_risk: Sequence[Rule]) -> None:
    """A check that passes at the centre of a duct of unknown size, but might not at its wall."""
    passed = {check.rule for check in made if check.status == "pass"}
    for rule in at_risk:
        if rule.id in passed:
            why = "needs the duct's diameter: it passes only as measured from the duct's centre"
            judge.leave_unchecked(rule.title, why, incomplete=True)


def _check_tendon(analysis: Analysis, name: str, tendon: Placed, judge: Judge) -> None:
    frame, actions, cover = analysis.frame, analysis.actions, analysis.member.cover
    stress, effects = analysis.prestress.stages[name].effective, []
    if tendon.cable.bonded:
        gain = tendon.cable.strand.modulus / analysis.concrete.modulus * tendon.present
        stress = stress + gain * frame.stress(0.0, actions.dead - actions.at_transfer, tendon.height)
        effects = [gain * frame.stress(0.0, part.moment, tendon.height) for part in actions.live]
    highest = frame.beam.maximum(lambda read: read(stress) + worst(read, effects, 0 * stress))
    judge.check(
        MEMBER_TENDON_STRESS, highest.value, tendon.cable.variables, f"{name}, {_place(judge, highest.x)}"
    )
    if cover is None:
        judge.default(("cover",), "zero: the tendon must only stay inside the concrete")
    if not tendon.duct_radius:
        judge.findings.defaults.append(
            Default(
                ("ducts", tendon.cable.design.duct, "diameter"),
                "zero: distances are measured from the duct's centre",
            )
        )
    for face, room in (
        ("top", frame.top - tendon.duct_centre),
        ("bottom", tendon.duct_centre - frame.bottom),
    ):

        def lack(read: Sampler, room: Field = room) -> Field:
            return np.where(read(tendon.present) > 0.5, -read(room), -math.inf)

        value, x = frame.beam.maximum(lack)
        required = getattr(cover, face, 0.0)
        made = judge.check(
            MEMBER_COVER,
            -value - tendon.duct_radius,
            {"c_min": required},
            f"{name}, {face}, {_place(judge, x)}",
        )
        if not tendon.duct_radius:
            at_risk = judge.would_fail(MEMBER_COVER, -value - tendon.widest_radius, {"c_min": required})
            _doubt_duct_size(judge, made, at_risk)
