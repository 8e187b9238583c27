"""The losses of one group's tendons after seating, from the mean precompression of its slab."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.codes.choose import long_term_method, note_unconfirmed, refuse_total_loss
from ptreport.codes.long_term import LossPoint, Method
from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.floors.layout import GroupLayout
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.results import MarkLosses
from ptreport.elements.sums import derive_sum
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.tendons.shortening import units_stressed
from ptreport.materials.concrete import ConcreteProperties
from ptreport.rules.judge import Judge

_SHORTENING = Message("Elastic shortening")


class AfterLosses(NamedTuple):
    shortening: float
    long_term: float
    detail: MarkLosses


class GroupLosses(NamedTuple):
    """`lines` give the mean `precompression` after seating, and what else holds for all of its marks."""

    precompression: float
    lines: tuple[Line, ...]
    marks: Mapping[str, AfterLosses]


class Slab:
    """One floor's concrete. A long-term method is set up once for each steel and thickness."""

    def __init__(self, floor: Floor, concrete: ConcreteProperties, judge: Judge) -> None:
        self.floor, self.concrete, self.judge = floor, concrete, judge
        self._methods: dict[object, Method] = {}

    def losses(
        self, group: str, layout: GroupLayout, tendons: Mapping[str, TendonResult], order: Sequence[Operation]
    ) -> GroupLosses:
        """`order` has the group's own pulls."""
        thickness, shares = self.floor.thickness_of(group), {name: layout.share(name) for name in tendons}
        working = _mean_precompression(tendons, shares, layout.mean_width, thickness)
        working.let(E_ci=(self.concrete.modulus_at_transfer, "modulus"))
        method = self.floor.losses.elastic_shortening
        later = _stressed_later(tendons, shares, order) if method == "sequential" else {}
        working.let(N=(sum(units_stressed(tendon.detail.cable) for tendon in tendons.values()), "count"))
        lines = {name: self._shortening(working, tendons[name], later.get(name)) for name in tendons}
        lost = {name: own[-1].value if own else 0.0 for name, own in lines.items()}
        seated, lines_of_group = working["sigma_cp"], working.take()
        _derive_at_transfer(working, tendons, lost)
        if self.floor.losses.long_term.method == "en1992":
            lines_of_group += working.take()
        marks = {}
        for name, tendon in tendons.items():
            stress, own = tendon.mean_force / tendon.steel_area, self._method(tendon, thickness)
            found = own.loss_at(
                LossPoint(stress, lost[name], seated, working["sigma_c0"], 0.0, working["omega"])
            )
            if tendon.steps[-1].seated.min <= lost[name] + found.loss:
                raise refuse_total_loss(self.judge, name)
            detail = MarkLosses(shares[name], later.get(name), lines[name], own.coefficients, found.lines)
            marks[name] = AfterLosses(lost[name], found.loss, detail)
        last = marks[next(reversed(marks))].detail
        note_unconfirmed([*last.coefficients, *last.long_term], self.judge)
        return GroupLosses(seated, lines_of_group, marks)

    def _method(self, tendon: TendonResult, thickness: float) -> Method:
        """A slab dries from both faces."""
        cable = tendon.detail.cable
        if (key := (cable.design.strand, *cable.ducts, thickness)) not in self._methods:
            given = self.floor.losses.long_term
            self._methods[key] = long_term_method(given, cable, self.concrete, thickness / 2, self.judge)
        return self._methods[key]

    def _shortening(self, group: Working, tendon: TendonResult, later: float | None) -> tuple[Line, ...]:
        working = group.branch(E_p=(tendon.detail.cable.strand.modulus, "modulus"))
        if later is not None:
            working.let(P_later=(later, "force"))
            working.derive("Deltasigma_el", "(E_p / E_ci) * P_later / A_c", "stress", _SHORTENING)
        elif self.floor.losses.elastic_shortening == "average":
            text = "((N - 1) / (2 * N)) * (E_p / E_ci) * sigma_cp"
            working.derive("Deltasigma_el", text, "stress", _SHORTENING, Message("The code's average"))
        return working.take()


def _mean_precompression(
    tendons: Mapping[str, TendonResult], shares: Mapping[str, float], width: float, thickness: float
) -> Working:
    working, terms = Working(b=(width, "length"), h=(thickness, "dimension")), []
    for number, (name, tendon) in enumerate(tendons.items(), 1):
        working.know(f"n_{number}", len(tendon.marks), "count")
        working.know(f"P_s{number}", tendon.mean_force, "force")
        terms.append(f"n_{number} * P_s{number}")
        if shares[name] < 1 - 1e-9:
            working.know(f"s_{number}", shares[name], "ratio")
            terms[-1] += f" * s_{number}"
    derive_sum(working, "P_m", terms, "force", Message("Seated force, mean along the group"))
    working.derive("A_c", "b * h", "section_area", Message("Area of slab"))
    working.derive("sigma_cp", "P_m / A_c", "concrete_stress", Message("Mean precompression after seating"))
    return working


def _derive_at_transfer(
    working: Working, tendons: Mapping[str, TendonResult], lost: Mapping[str, float]
) -> None:
    """What the Eurocode needs besides. The tendons are taken at the slab's centroid."""
    steel = []
    for number, (name, tendon) in enumerate(tendons.items(), 1):
        working.know(f"A_p{number}", tendon.steel_area, "area")
        working.know(f"Deltasigma_el{number}", lost[name], "stress")
        steel.append(
            f"n_{number} * A_p{number}" + (f" * s_{number}" if f"s_{number}" in working.terms else "")
        )
    derive_sum(working, "A_pm", steel, "area", Message("Steel area, mean along the group"))
    working.derive("omega", "A_pm / A_c", "ratio", Message("Steel ratio"))
    terms = [f"{term} * Deltasigma_el{number}" for number, term in enumerate(steel, 1)]
    derive_sum(working, "DeltaP_el", terms, "force", Message("Force lost by elastic shortening"))
    label = Message("Mean precompression at transfer")
    working.derive("sigma_c0", "(P_m - DeltaP_el) / A_c", "concrete_stress", label)


def _stressed_later(
    tendons: Mapping[str, TendonResult], shares: Mapping[str, float], order: Sequence[Operation]
) -> dict[str, float]:
    """For each design, the mean over its tendons of the force that is stressed after their first pull.

    What a later pull recovers is left out, which errs on the safe side.
    """
    later, after = dict.fromkeys(tendons, 0.0), 0.0
    for operation in reversed([operation for operation in order if operation.is_first]):
        name, tendon = operation.tendon, tendons[operation.tendon]
        force = len(operation.marks) * tendon.mean_force * shares[name]
        pulls = len(operation.marks) * units_stressed(tendon.detail.cable) / len(tendon.marks)
        later[name] += (after + force * (pulls - 1) / (2 * pulls)) * len(operation.marks) / len(tendon.marks)
        after += force
    return later
