"""Judge a member, and keep the working for each governing stress."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ptreport.formula import Line, Working
from ptreport.mechanics.beam import Field, Sampler
from ptreport.pipeline.losses.concrete import ConcreteProperties
from ptreport.pipeline.members.frame import Actions, Frame, worst
from ptreport.pipeline.members.placed import Placed
from ptreport.pipeline.members.prestress import Prestress
from ptreport.pipeline.members.stresses import Combination, Peak
from ptreport.printing import Printer
from ptreport.project.model.members import Member
from ptreport.project.schema import Default
from ptreport.rules.judge import Judge

TENSION, COMPRESSION = 1, -1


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
        return Combination(self.frame, effect.axial, effect.total + self.actions.at_transfer)

    def with_live(self, share: str | float) -> Combination:
        """After losses, with a factor on the live loads or their own `sustained` or `frequent` share."""
        effect = self.prestress.effective
        live = [
            part.moment * (getattr(part, share) if isinstance(share, str) else share)
            for part in self.actions.live
        ]
        return Combination(self.frame, effect.axial, effect.total + self.actions.dead, live)

    @property
    def variables(self) -> dict[str, float | None]:
        member = self.member
        return self.concrete.variables | {
            "bonded": all(tendon.cable.bonded for tendon in self.tendons.values()),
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
    variables, lines = analysis.variables, []

    def fibre(
        target: str, label: str, combination: Combination, mask: Field | None = None, **flags: bool
    ) -> None:
        sign = TENSION if target.endswith("tension") else COMPRESSION
        peak = combination.peak(sign, mask)
        where = f"{peak.fibre} fibre, {_place(judge, peak.x)}"
        if judge.check(f"member.{target}", peak.value, variables | flags, where) and not flags:
            lines.append(_stress_line(combination, peak, sign, f"{label}: {where}"))

    for action in ("compression", "tension"):
        target, ends = f"transfer_{action}", _simple_ends(analysis, judge)
        fibre(
            target,
            f"{action.capitalize()} at transfer",
            analysis.transfer,
            None if ends is None else 1 - ends,
        )
        if ends is not None:
            fibre(target, "", analysis.transfer, ends, simple_end=True)
    fibre("sustained_compression", "Compression, sustained", analysis.with_live("sustained"))
    fibre("service_compression", "Compression in service", analysis.with_live(1.0))
    factor = judge.value("member.tension_live_factor", "gamma", variables)
    fibre("service_tension", "Tension in service", analysis.with_live(factor.value if factor else 1.0))
    fibre("sustained_tension", "Tension, sustained", analysis.with_live("sustained"))
    if analysis.member.aci_class is None and any(
        "class_t" in r.when.names for r in judge.pack.rules.values() if r.when
    ):
        judge.default(("aci_class",), "U")
    _check_decompression(analysis, judge)
    least = analysis.frame.beam.maximum(
        lambda read: -read(analysis.prestress.effective.axial / analysis.frame.area)
    )
    judge.check("member.precompression", -least.value, variables, _place(judge, least.x))
    for name, tendon in analysis.tendons.items():
        _check_tendon(analysis, name, tendon, judge)
    return tuple(lines)


def _place(judge: Judge, x: float) -> str:
    return f"x = {Printer(judge.rulebook.units).quantity(x, 'length', -1)}"


def _simple_ends(analysis: Analysis, judge: Judge) -> Field | None:
    """Within one depth of the ends of a lone span, where the pack has other limits there."""
    bays, beam = analysis.frame.bays, analysis.frame.beam
    distinguishes = any("simple_end" in rule.when.names for rule in judge.pack.rules.values() if rule.when)
    depth = bays[0].section.height
    if len(bays) > 1 or not distinguishes or bays[0].end <= 2.1 * depth:
        return None
    return 1 - beam.within(depth, bays[0].end - depth)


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
    frame, variables = analysis.frame, analysis.variables
    for share in ("sustained", "frequent"):
        target = f"member.{share}_duct_tension"
        if not judge.rules(target, variables):
            continue
        margin = judge.value("member.decompression_margin", "c", variables)
        peaks = []
        for name, tendon in analysis.tendons.items():
            clear = tendon.duct_radius + (margin.value if margin else 0.0)
            beside = {
                f"{side} {name}": np.clip(tendon.duct_centre + offset, frame.bottom, frame.top)
                for side, offset in (("above", clear), ("below", -clear))
            }
            peaks.append(analysis.with_live(share).peak(TENSION, tendon.present, beside))
        peak = max(peaks)
        judge.check(target, peak.value, variables, f"{peak.fibre}, {_place(judge, peak.x)}")


def _check_tendon(analysis: Analysis, name: str, tendon: Placed, judge: Judge) -> None:
    frame, actions, cover = analysis.frame, analysis.actions, analysis.member.cover
    stress, effects = analysis.prestress.stages[name].effective, []
    if tendon.cable.bonded:
        gain = tendon.cable.strand.modulus / analysis.concrete.modulus * tendon.present
        stress = stress + gain * frame.stress(0.0, actions.dead - actions.at_transfer, tendon.height)
        effects = [gain * frame.stress(0.0, part.moment, tendon.height) for part in actions.live]
    highest = frame.beam.maximum(lambda read: read(stress) + worst(read, effects, 0 * stress))
    judge.check(
        "member.tendon_stress", highest.value, tendon.cable.variables, f"{name}, {_place(judge, highest.x)}"
    )
    if cover is None:
        judge.default(("cover",), "zero: the tendon must only stay inside the concrete")
    if not tendon.duct_radius:
        judge.findings.defaults.append(
            Default(
                ("ducts", tendon.cable.design.duct, "diameter"),
                "zero: cover is measured to the duct's centre",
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
        judge.check(
            "member.cover",
            -value - tendon.duct_radius,
            {"c_min": required},
            f"{name}, {face}, {_place(judge, x)}",
        )
