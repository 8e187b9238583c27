"""The blank stressing record, in SI, apart from how it is printed."""

from dataclasses import dataclass

Limits = tuple[float, ...]


@dataclass(frozen=True)
class SheetRow:
    """`printed` is the target, low and high as a tape reads them; `limits` are those that judge.

    `total_limits` stand on a tendon's last row. `force` is that on the ram.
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
    total_limits: Limits | None = None
    step_is_judged: bool = False
    gauge_limits: Limits | None = None
    datum_pressure: float | None = None
    strokes: int | None = None


@dataclass(frozen=True)
class Sheets:
    title: str
    revision: str | None
    digest: str
    units: str
    warning: str | None
    notes: tuple[str, ...]
    tendons: tuple[SheetRow, ...]
    beds: tuple[SheetRow, ...]
