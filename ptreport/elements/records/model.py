"""What was measured on site."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date as Date

from ptreport.reading.faults import Faults, needs, unused
from ptreport.reading.files import InputFile
from ptreport.reading.sections import section_by_id


@dataclass(frozen=True)
class Reel:
    area: float | None = None
    modulus: float | None = None
    marks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Disposition:
    action: str
    reason: str
    force: float | None = None
    end: str | None = None
    date: Date | None = None

    def faults(self) -> Faults:
        if self.action == "lift_off":
            return needs(self, "a lift-off test", "force")
        return unused(self, "without a lift-off test", "force", "end")


@dataclass(frozen=True)
class Record:
    file: InputFile
    sheet: str | None = None
    credit: str | None = None
    readings: str | None = None
    measured: str | None = None
    unit: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    columns: Mapping[str, str | tuple[str, ...]] = field(default_factory=dict)
    reels: Mapping[str, Reel] = field(default_factory=dict)
    assumed_wobble: float | None = None
    dispositions: Mapping[str, Disposition] = field(default_factory=dict)


RECORDS = section_by_id(
    "records", Record, "What was measured on site, by the id of the tendon design or bed.", most=5000
)
