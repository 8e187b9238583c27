"""The lines that lead from a mark's seated stress to its effective force, and on to the checks."""

from collections.abc import Mapping

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.results import FloorTendon, SpanForce
from ptreport.elements.sums import derive_sum
from ptreport.elements.tendons.results import TendonResult
from ptreport.reading.scalars import AsForce

_PROVIDED = Message("Effective force provided")


def mark_lines(mark: FloorTendon, tendon: TendonResult, *, has_long_term: bool) -> tuple[Line, ...]:
    working = Working(sigma_s=(mark.seated_stress, "stress"), A_p=(tendon.steel_area, "area"))
    for line in (*mark.detail.shortening, *mark.detail.long_term):
        working.adopt(line)
    if has_long_term:
        working.know("Deltasigma_lt", mark.long_term_loss, "stress")
    terms = [name for name in ("sigma_s", "Deltasigma_el", "Deltasigma_lt") if name in working.terms]
    working.derive("sigma_pe", " - ".join(terms), "stress", Message("Effective stress"))
    working.derive("P_e", "sigma_pe * A_p", "force", Message("Effective force of one tendon"))
    for number, length in enumerate(mark.lengths if mark.lengths[1:] else (), 1):
        working.know(f"sigma_p{number}", length.seated_stress, "stress")
        text = f"({' - '.join([f'sigma_p{number}', *terms[1:]])}) * A_p"
        working.derive(f"P_p{number}", text, "force", Message("The same in pour {name}", name=length.pour))
    return working.take()


def own_force_line(mark: FloorTendon) -> tuple[Line, ...]:
    """For a mark that has a required force of its own."""
    working = Working(n=(mark.quantity, "count"), P_e=(mark.provided / mark.quantity, "force"))
    working.derive("P_f", "n * P_e", "force", _PROVIDED)
    return working.take()


def span_lines(
    floor: Floor, group: str, span: SpanForce, marks: Mapping[str, FloorTendon]
) -> tuple[Line, ...]:
    """The marks are numbered as the group lists them."""
    working, terms = Working(b=(span.width, "length"), h=(floor.thickness_of(group), "dimension")), []
    for number, name in enumerate(floor.groups[group].tendons, 1):
        if name in span.tendons:
            working.know(f"n_{number}", marks[name].quantity, "count")
            working.know(f"P_e{number}", span.forces[span.tendons.index(name)], "force")
            terms.append(f"n_{number} * P_e{number}")
    derive_sum(working, "P_f", terms or ["0"], "force", _PROVIDED)
    working.derive("sigma_pc", "P_f / (b * h)", "concrete_stress", Message("Precompression"))
    wanted = []
    if span.required is not None:
        wanted.append("P_req")
        working.let(P_req=(span.required, "force"))
        if is_per_width(floor, group):
            working.let(w_req=(span.required / span.width, "line_load"))
            working.derive("P_req", "w_req * b", "force", Message("Force required"))
    if span.least_precompression is not None:
        wanted.append("sigma_min * b * h")
        working.let(sigma_min=(span.least_precompression, "concrete_stress"))
    if wanted and span.quantity:
        working.let(n=(span.quantity, "count"))
        force = f"max({', '.join(wanted)})" if len(wanted) > 1 else wanted[0]
        working.derive("n_req", f"n * {force} / P_f", "ratio", Message("Tendons needed, before rounding up"))
    return working.take()


def is_per_width(floor: Floor, group: str) -> bool:
    """Whether the drawings give its force per width."""
    required = floor.groups[group].required
    return bool(required) and not any(isinstance(given, AsForce) for given in required)
