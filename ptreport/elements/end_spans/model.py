"""The end span of a slab."""

from dataclasses import dataclass

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults
from ptreport.reading.sections import section_by_id
from ptreport.rules.model import Pack


@dataclass(frozen=True)
class EndSpan:
    span: float
    thickness: float
    force: float
    dead_load: float
    balance: float
    top_cgs: float
    type: str | None = None
    bottom_cgs: float | None = None
    placing_spacing: float | None = None
    description: str | None = None
    code: Pack | None = None

    def faults(self) -> Faults:
        for key in ("top_cgs", "bottom_cgs"):
            if (getattr(self, key) or 0) >= self.thickness / 2:
                yield Problem((key,), "reaches mid-depth or beyond", "keep it below half the thickness")


END_SPANS = section_by_id("end_spans", EndSpan, "End spans of slabs to be load-balanced by id.")
