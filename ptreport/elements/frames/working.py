"""Every number that a frame's chapter shows beside the input and the results."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.frames import balance
from ptreport.elements.frames.coefficients import CoefficientWorking, work_coefficients
from ptreport.elements.frames.results import FRAME_RESULTS, FramePull, FrameResult, WebResult
from ptreport.elements.sums import derive_sum
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.pipeline.results import Results


class DesignForces(NamedTuple):
    """At the jack. `total` is that of all its tendons."""

    name: str
    stress: float
    strand_area: float
    per_strand: float
    per_tendon: float
    total: float


class PullSides(NamedTuple):
    """After one pull: the force in the leading web and in the one beside it, and on each side."""

    ahead: float
    behind: float
    left: float
    right: float


class FrameWorking(NamedTuple):
    """`governing` has the indices of the pulls that are worked. `web_shares` are of the frame's force."""

    designs: tuple[DesignForces, ...]
    web_shares: tuple[float, ...]
    sides: tuple[PullSides, ...]
    governing: tuple[int, ...]
    force: tuple[Line, ...]
    distribution: tuple[Line, ...]
    sequence: tuple[Line, ...]
    coefficients: CoefficientWorking


def work_out(results: Results) -> Mapping[str, FrameWorking]:
    """The working of each frame, by its name."""
    tendons = results[TENDON_RESULTS]
    return {
        name: _working(result, {design: tendons[design] for design in result.detail.starts})
        for name, result in results[FRAME_RESULTS].items()
    }


def _working(result: FrameResult, tendons: Mapping[str, TendonResult]) -> FrameWorking:
    designs = tuple(_design_forces(name, tendon) for name, tendon in tendons.items())
    working, webs, pulls = Working(P_req=(result.required, "force")), result.webs, result.pulls
    force = _force_lines(working, result, designs)
    has_several = len(webs) > 1
    worked = (balance.worst_lead(pulls), balance.most_eccentric(pulls)) if has_several else ()
    return FrameWorking(
        designs=designs,
        web_shares=tuple(web.jack_force / result.provided for web in webs),
        sides=tuple(_sides(webs, pull) for pull in pulls) if has_several else (),
        governing=tuple(map(pulls.index, worked)),
        force=force,
        distribution=_distribution_lines(working, webs) if has_several else (),
        sequence=_sequence_lines(webs, *worked) if has_several else (),
        coefficients=work_coefficients(result, tendons),
    )


def _design_forces(name: str, tendon: TendonResult) -> DesignForces:
    cable, force = tendon.detail.cable, balance.jacking_force(tendon)
    return DesignForces(
        name=name,
        stress=force / cable.area,
        strand_area=cable.strand.area,
        per_strand=force / cable.design.strand_count,
        per_tendon=force,
        total=force * len(tendon.marks),
    )


def _force_lines(working: Working, result: FrameResult, designs: Sequence[DesignForces]) -> tuple[Line, ...]:
    """Where all strands have one force, it stays known as `F_1`."""
    first, provided = designs[0], Message("Jacking force provided")
    if all(math.isclose(design.per_strand, first.per_strand) for design in designs):
        working.let(sigma_j=(first.stress, "stress"), A_1=(first.strand_area, "area"))
        working.let(n=(result.strand_count, "count"))
        working.derive("F_1", "sigma_j * A_1", "force", Message("Jack force per strand"))
        working.derive("n_req", "P_req / F_1", "ratio", Message("Strands required"))
        working.derive("P_f", "n * F_1", "force", provided)
    else:
        forces = [web.jack_force for web in result.webs]
        if len(forces) == 1:
            forces = [design.total for design in designs]
        derive_sum(working, "P_f", _numbered(working, forces, range(len(forces))), "force", provided)
    return working.take()


def _numbered(working: Working, forces: Sequence[float], indices: range) -> list[str]:
    for index in indices:
        working.know(f"P_{index + 1}", forces[index], "force")
    return [f"P_{index + 1}" for index in indices]


def _distribution_lines(working: Working, webs: Sequence[WebResult]) -> tuple[Line, ...]:
    most, least = balance.extreme_webs(webs)
    labels = (
        Message("Max force, in web {web}", web=most.name),
        Message("Min force, in web {web}", web=least.name),
    )
    for name, web, label in zip(("max", "min"), (most, least), labels, strict=True):
        if "F_1" in working.terms:
            working.know(f"n_{name}", web.strand_count, "count")
            working.derive(f"P_{name}", f"n_{name} * F_1", "force", label)
        else:
            working.know(f"P_{name}", web.jack_force, "force")
    working.derive("r", "P_max / P_min", "ratio", Message("Final ratio between webs"))
    working.derive("DeltaP", "P_max - P_min", "force", Message("Final difference between webs"))
    return working.take()


def _sides(webs: Sequence[WebResult], pull: FramePull) -> PullSides:
    assert pull.lead
    forces = dict(zip((web.name for web in webs), pull.web_forces, strict=True))
    left, right = (sum(pull.web_forces[web] for web in side) for side in balance.sides(len(webs)))
    return PullSides(forces[pull.lead.web], forces[pull.lead.over], left, right)


def _sequence_lines(webs: Sequence[WebResult], leading: FramePull, eccentric: FramePull) -> tuple[Line, ...]:
    assert leading.lead
    lead, ahead, behind = leading.lead, *_sides(webs, leading)[:2]
    final = next(web.jack_force for web in webs if web.name == lead.web)
    working = Working(P_a=(ahead, "force"), P_b=(behind, "force"), P_w=(final, "force"))
    label = Message(
        "Lead of {web} over {other}, after {mark}", web=lead.web, other=lead.over, mark=leading.mark
    )
    working.derive("beta", "(P_a - P_b) / P_w", "percent", label)
    *_, left, right = _sides(webs, eccentric)
    working.let(P_L=(left, "force"), P_R=(right, "force"))
    label = Message("Eccentric force, after {mark}", mark=eccentric.mark)
    working.derive("P_e", "abs(P_L - P_R)", "force", label)
    return working.take()
