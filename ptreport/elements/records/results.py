"""What the record stage gives. A deviation is measured over theoretical, less one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date as Date
from typing import TYPE_CHECKING, Literal, NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Elongation, Force, Percent, Ratio
from ptreport.core.words import Message
from ptreport.elements.records.reading import Reading
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.materials.model import Strand
from ptreport.mechanics.ends import PulledEnd
from ptreport.pipeline.graph import results_by_id
from ptreport.rules.tolerance import Tolerance

if TYPE_CHECKING:
    from ptreport.elements.beds.results import Aim

MarkStatus = Literal["pass", "fail", "waived", "skipped", "outstanding"]


class AimedAt(NamedTuple):
    """The row of the card that a bed's strand is held to, and which of its elongations."""

    aim: "Aim"
    is_gross: bool


class MarkDetail(NamedTuple):
    """What a mark was judged on. A reading with a gauge names its jack as the project does, if at all.

    `strand` is that of its reel. A tendon's `forces` are by gauge where it was read, and else as planned.
    """

    readings: Sequence[Reading]
    strand: Strand
    forces: Sequence[float] = ()
    pull: AimedAt | None = None


class MarkResult(NamedTuple):
    """One tendon, or one strand of a bed. `measured` is null until all its steps are recorded.

    Its `status` is `waived` by a disposition, and `skipped` if no rule applies.
    """

    status: MarkStatus
    measured: Elongation | None
    theoretical: Elongation
    deviation: Percent | None
    steps: tuple[Elongation | None, ...]
    totals: tuple[Elongation | None, ...]
    force_by_elongation: Force | None = None
    force_by_gauge: Force | None = None
    anchor_set: Elongation | None = None
    reel: str | None = None
    date: Date | None = None
    disposition: str | None = None
    remarks: str | None = None
    detail: MarkDetail | None = None


class FarStep(NamedTuple):
    """A step that is far from its target. Of force and elongation, one that is not far is null."""

    mark: str
    step: int
    end: PulledEnd
    force_by_gauge: Force | None
    target_force: Force
    elongation: Elongation | None
    target_elongation: Elongation


class Outstanding(NamedTuple):
    mark: str
    steps: tuple[int, ...]


class BackAnalysis(NamedTuple):
    """`residuals` are the mean running totals less those with the fitted value, by step."""

    interval: tuple[Ratio, ...] | None
    total_elongation: tuple[Elongation, ...]
    residuals: tuple[Elongation | None, ...]
    total_mu: Ratio
    curvature_mu: Ratio | None
    detail: tuple[Line, ...]


class RecordDetail(NamedTuple):
    """`tolerance` is the one that decides a mark's total."""

    tolerance: Tolerance | None
    basis: MeasuringBasis


@dataclass(frozen=True)
class RecordResult:
    """`count` is the number of tendons with any reading. `fit_note` says what limits the fit.

    `mu_differs` is true if `fitted_mu` is far from `design_mu`, which is null for a bed.
    `overloaded` lists a bed's strands that were pulled on a STOP row, or beyond a limit that a capacity sets.
    """

    count: int
    complete: bool
    outstanding: tuple[Outstanding, ...]
    mean_total_elongation: tuple[Elongation | None, ...]
    theoretical_total_elongation: tuple[Elongation, ...]
    frictionless_total_elongation: tuple[Elongation, ...]
    group_deviation: Percent | None
    fitted_mu: Ratio | None
    design_mu: Ratio | None
    mu_differs: bool
    fit_note: str | None
    back_analysis: BackAnalysis | None
    suspect: tuple[Message, ...]
    far_steps: tuple[FarStep, ...]
    overloaded: tuple[str, ...]
    marks: Mapping[str, MarkResult]
    detail: RecordDetail


RECORD_RESULTS = results_by_id("records", RecordResult)
