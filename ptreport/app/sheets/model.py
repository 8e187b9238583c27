"""The blank stressing record, in SI, apart from how it is printed."""

from dataclasses import dataclass

from ptreport.core.units import System

Limits = tuple[float, ...]


@dataclass(frozen=True)
class Total:
    """The limits on a tendon's total: `printed` as a tape reads them, and the `limits` that judge."""

    printed: Limits
    increment: float
    limits: Limits
    too_narrow: bool


@dataclass(frozen=True)
class Agreement:
    """The elongations that agree with a gauge on target, and the `target` that they lie around."""

    target: float
    limits: Limits


@dataclass(frozen=True)
class SheetRow:
    """`printed` is the target, low and high as a tape reads them; `limits` are those that judge.

    `force` is that on the ram. `step_limits` stand on the last row of a step that is judged, and hold
    for its ends together. `total` and `agreement` stand on a tendon's last row, which `is_last`.
    """

    design: str
    mark: str
    step: int
    end: str
    force: float
    pressure: float | None
    gauge_unit: str
    printed: tuple[float | None, ...]
    increment: float | None
    limits: Limits | None
    too_narrow: bool = False
    step_limits: Limits | None = None
    is_last: bool = False
    total: Total | None = None
    agreement: Agreement | None = None
    gauge_limits: Limits | None = None
    datum_pressure: float | None = None
    strokes: int | None = None


@dataclass(frozen=True)
class Sheets:
    title: str
    revision: str | None
    digest: str
    units: System
    warning: str | None
    notes: tuple[str, ...]
    tendons: tuple[SheetRow, ...]
    beds: tuple[SheetRow, ...]
