"""What the record stage gives. A deviation is measured over theoretical, less one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date as Date
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Area, Elongation, Force, Percent, Ratio
from ptreport.core.words import Message
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.reels import FromReel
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


class InPull(NamedTuple):
    """What was read since the start of a pull. The `slip` has not been taken off it."""

    elongation: float
    slip: float = 0.0

    @property
    def net(self) -> float:
        return self.elongation - self.slip


class Weakened(NamedTuple):
    """What is broken of the steel that one ram pulls: of the whole tendon, or of one strand."""

    wires: int = 0
    strands: int = 0
    wires_per_strand: int = 1
    on_ram: int = 1

    @property
    def share_left(self) -> float:
        return 1 - (self.strands + self.wires / self.wires_per_strand) / self.on_ram


class MarkDetail(NamedTuple):
    """What a mark was judged on. A reading with a gauge names its jack as the project does, if at all.

    `strand` is that of its reel. A tendon's `forces` are by gauge where it was read, and else as planned.
    `parts` has what was read in each pull or length that is judged, by the indices of its steps. A tendon
    that is read strand by strand has each one's result under `strands`, as if all strands were that one.
    `pours` are those of its `Site`.
    """

    readings: Sequence[Reading]
    strand: Strand
    forces: Sequence[float] = ()
    pull: AimedAt | None = None
    parts: Mapping[range, InPull] = MappingProxyType({})
    reels: Sequence[FromReel] = ()
    slip_is_measured: bool = False
    weakened: Weakened = Weakened()
    hardest_pull: Reading | None = None
    strands: "Mapping[int, MarkResult]" = MappingProxyType({})
    pours: Mapping[int, str] = MappingProxyType({})


class LengthResult(NamedTuple):
    """The steps that stress one length of a tendon with joints. Its forces are those of the last."""

    first_step: int
    last_step: int
    status: MarkStatus
    measured: Elongation
    theoretical: Elongation
    deviation: Percent
    force_by_elongation: Force | None = None
    force_by_gauge: Force | None = None

    @property
    def indices(self) -> range:
        return range(self.first_step - 1, self.last_step)


def covers(lengths: Sequence[LengthResult], steps: int) -> bool:
    """Whether these are all the lengths of a tendon with so many steps."""
    return sum(len(length.indices) for length in lengths) == steps


class StrandResult(NamedTuple):
    """One strand of a tendon. Forces are those of the whole tendon, if all its strands were like this one.

    A strand that broke before it was read is `skipped`.
    """

    strand: int
    status: MarkStatus
    measured: Elongation | None
    theoretical: Elongation
    deviation: Percent | None
    steps: tuple[Elongation | None, ...]
    dead_end_slip: Elongation | None
    force_by_elongation: Force | None
    force_by_gauge: Force | None
    anchor_set: Elongation | None
    reel: str | None
    is_broken: bool
    lengths: tuple[LengthResult, ...]

    @property
    def is_read_by_length(self) -> bool:
        return covers(self.lengths, len(self.steps))


class BrokenSteel(NamedTuple):
    """`share` is of the tendon's own steel."""

    wires: int
    strands: int
    area: Area
    share: Percent


class Replacement(NamedTuple):
    """`first_elongation` is the last running total of the tendon that was taken out. It is not judged."""

    new_mark: str
    first_elongation: Elongation | None


class MarkResult(NamedTuple):
    """One tendon, or one strand of a bed. `measured` is null until all its steps are recorded.

    Its `status` is `waived` by a disposition, and `skipped` if no rule applies. `steps` are as read, and
    `totals` and `measured` are less the `dead_end_slip`. With `strands`, its values are their means.
    If all its `lengths` are read, its forces are those of the last.
    `numbers` are the running numbers that a floor's record gives it, pour by pour and each once.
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
    dead_end_slip: Elongation | None = None
    strands: tuple[StrandResult, ...] = ()
    lengths: tuple[LengthResult, ...] = ()
    broken: BrokenSteel | None = None
    replacement: Replacement | None = None
    numbers: tuple[str, ...] = ()
    detail: MarkDetail | None = None

    @property
    def is_read_by_length(self) -> bool:
        return covers(self.lengths, len(self.steps))

    @property
    def awaits_replacement(self) -> bool:
        return self.replacement is not None and self.measured is None and not self.is_lost

    @property
    def is_lost(self) -> bool:
        """Whether all its strands broke before it was finished, so that no reading will come."""
        return self.measured is None and self.broken is not None and self.broken.share >= 1


class FarStep(NamedTuple):
    """A step that is far from its target. Of force and elongation, one that is not far is null.

    Elongations run from the start of the step's pull.
    """

    mark: str
    step: int
    end: PulledEnd
    force_by_gauge: Force | None
    target_force: Force
    elongation: Elongation | None
    target_elongation: Elongation
    strand: int | None = None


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


class OtherCalculated(NamedTuple):
    """A floor's mark whose elongation over these `pours` is calculated otherwise in the record."""

    mark: str
    pours: tuple[str, ...]
    in_record: Elongation
    theoretical: Elongation
    is_anchor_set: bool


class FloorRecord(NamedTuple):
    """The record of each of a floor's `designs`, and the running `numbers` by tendon and pour.

    `record` is the project's entry, with each tendon that it names under its own mark. So many of its rows
    state a `calculated` elongation. `titles` are those of the sheets that `build` wrote.
    """

    designs: "Mapping[str, RecordResult]"
    numbers: Mapping[tuple[str, str], str]
    record: Record
    calculated: int
    titles: Sequence[str]


class RecordDetail(NamedTuple):
    """`tolerance` is the one that decides a mark's total. A `floor` has both design by design."""

    tolerance: Tolerance | None
    basis: MeasuringBasis
    floor: FloorRecord | None = None


@dataclass(frozen=True)
class RecordResult:
    """`count` is the number of tendons with any reading. `fit_note` says what limits the fit.

    `mu_differs` is true if `fitted_mu` is far from `design_mu`, which is null for a bed.
    `overloaded` lists a bed's strands that were pulled on a STOP row, or beyond a limit that a capacity sets.
    A floor has no elongations by step, since its marks differ.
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
    calculated_differs: tuple[OtherCalculated, ...] = ()


RECORD_RESULTS = results_by_id("records", RecordResult)


def designs_of(name: str, record: RecordResult) -> Mapping[str, RecordResult]:
    """What the record of that name holds of each tendon design or bed."""
    return record.detail.floor.designs if record.detail.floor else {name: record}


def by_design(records: Mapping[str, RecordResult]) -> dict[str, RecordResult]:
    """Of all records."""
    return {
        design: own for name, record in records.items() for design, own in designs_of(name, record).items()
    }
