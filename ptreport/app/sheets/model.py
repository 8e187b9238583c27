"""The blank stressing record, in SI, apart from how it is printed."""

from collections.abc import Iterable
from typing import NamedTuple

from ptreport.core.printing import Dial
from ptreport.core.units import System
from ptreport.core.words import Message, shown
from ptreport.elements.tendons.bands import Hold
from ptreport.elements.tendons.jack_places import JackPlace
from ptreport.elements.tendons.milestones import Milestone
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.mechanics.ends import End
from ptreport.pipeline.project import Project
from ptreport.rules.tolerance import TOO_NARROW, TapeBand, Tolerance

# The least and the most that pass.
PassRange = tuple[float, float]
# Marks a target that the concrete's shortening adds to, as the schedule does.
LATER_PULL = "†"


class Total(NamedTuple):
    """A tendon's total: `printed` as a tape reads it, and the `limits` that judge.

    It has none if it passes whenever each of the tendon's lengths does.
    """

    printed: TapeBand
    limits: PassRange | None


class Length(NamedTuple):
    """What is newly stressed up to a joint: the numbers of its `steps`, and the `limits` on their sum."""

    steps: range
    limits: PassRange


class Agreement(NamedTuple):
    """The elongations that agree with a gauge on target, and the `target` that they lie around.

    Where the elongation is not in proportion to the last force, each gauge reading has one of the `weights`:
    the share by which the elongation grows, over the share by which that force does. With joints, the
    elongation is that of one length, which starts with the step of index `first`.
    """

    target: float
    limits: PassRange
    weights: tuple[float, ...] = ()
    first: int = 0


def agreement_around(
    target: float, tolerance: Tolerance | None, limit: float | None, weights: tuple[float, ...] = ()
) -> Agreement | None:
    """None unless the rules give both a tolerance and a `limit` on the difference from the gauge."""
    if tolerance is None or limit is None:
        return None
    low, high = tolerance.held_to(limit).accepted(target)
    # The limit is on the force.
    share = limit * sum(weights or [1.0])
    return Agreement(target, (min(low, target * (1 - share)), max(high, target * (1 + share))), weights)


class SheetRow(NamedTuple):
    """`printed` is the elongation as a tape reads it; `limits` are those that judge.

    `force` is that on the ram, and `pressure` gives it exactly. The crew pulls to `printed_pressure`,
    which is a mark of the `dial`, or without a jack to `printed_force`. A bed's strand has no `end`.
    `step_limits` stand on the last row of a step that is judged, and hold for its ends together.
    So does a `length` on the last row of its steps.
    `total` stands on a tendon's last row, which `is_last`, and an `agreement` on the last row of each length.

    The elongation and the `strokes` run on from the datum of a pull, in which so many `holds` come before
    this step. The step starts in its `first_stroke`. `slip` is that at the dead end, which the target of a
    lock-off includes. Stages and hold points stand `before` a row, or `after` the very last.
    """

    design: str
    mark: str
    step: int
    end: End | None
    force: float
    printed_force: float
    datum_force: float
    pressure: float | None
    printed_pressure: float | None
    datum_pressure: float | None
    jack: str | None
    dial: Dial | None
    strokes: int | None
    printed: TapeBand
    limits: PassRange | None
    agreement: Agreement | None
    step_limits: PassRange | None = None
    length: Length | None = None
    is_last: bool = False
    total: Total | None = None
    gauge_limits: PassRange | None = None
    printed_gauge_limits: PassRange | None = None
    is_per_strand: bool = False
    reads_more: bool = False
    strand: int | None = None
    holds: int = 0
    locks_off: bool = True
    hold: Hold | None = None
    first_stroke: int = 1
    basis: MeasuringBasis = "at_jack"
    below_datum: float | None = None
    slip: float = 0.0
    place: JackPlace | None = None
    before: tuple[Milestone, ...] = ()
    after: tuple[Milestone, ...] = ()
    colour: str | None = None

    @property
    def first_step(self) -> int:
        """That of its pull."""
        return self.step - self.holds

    @property
    def read_strokes(self) -> range:
        """Those of this step. A mark that is read after seating takes no account of strokes."""
        return (
            range(1, 2)
            if self.basis == "after_seating"
            else range(self.first_stroke, (self.strokes or 1) + 1)
        )

    @property
    def has_other_total(self) -> bool:
        """Whether the tendon's total has other limits than this pull."""
        total, own = self.total, self.printed
        return total is not None and (total.printed.low, total.printed.high) != (own.low, own.high)

    @property
    def has_narrow_band(self) -> bool:
        return self.printed.too_narrow or (self.total is not None and self.total.printed.too_narrow)


class PourEnd(NamedTuple):
    """Where the jack stands, and what the tape should show there."""

    place: Message
    target: TapeBand


class PourLine(NamedTuple):
    """A tendon of a floor in one pour, under its running `number`. Its `ends` are in the order of stressing.

    `total` is printed, and `limits` judge it. `rows` are these pulls of any tendon of the `mark`.
    The weights of its `agreement` go with the tendon's lines so far.
    """

    number: int
    mark: str
    ends: tuple[PourEnd, ...]
    total: TapeBand
    limits: PassRange | None
    rows: tuple[SheetRow, ...]
    agreement: Agreement | None = None


class PourSheet(NamedTuple):
    """`strength` is what the concrete needs before it is stressed."""

    floor: str
    pour: str
    title: str
    strength: float | None
    notes: tuple[str, ...]
    lines: tuple[PourLine, ...]


class Sheets(NamedTuple):
    """`tendons` has the rows of all designs. The `others` are those that the `pours` of no floor tell."""

    title: str
    revision: str | None
    digest: str
    units: System
    warning: str | None
    tendon_notes: tuple[str, ...]
    bed_notes: tuple[str, ...]
    tendons: tuple[SheetRow, ...]
    beds: tuple[SheetRow, ...]
    project: Project
    pours: tuple[PourSheet, ...]
    others: tuple[SheetRow, ...]
    other_notes: tuple[str, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.tendon_notes, *self.bed_notes)))


def narrow_notes(rows: Iterable[SheetRow]) -> tuple[str, ...]:
    """What the star means, if any of these rows has one."""
    return (shown(TOO_NARROW),) if any(row.has_narrow_band for row in rows) else ()
