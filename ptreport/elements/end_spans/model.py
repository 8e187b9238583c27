"""The end span of a slab."""

from typing import Annotated, Literal

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    Quantity,
    Title,
)
from ptreport.rules.model import OwnCode

SlabType = Literal["one_way_slab", "two_way_slab"]


class EndSpan(InputModel):
    """The end span of a slab whose tendon is anchored at mid-depth and gives a uniform uplift."""

    title: Title | None = None
    description: str | None = None
    """What the slab is."""
    code: OwnCode | None = None
    type: SlabType | None = None
    """The kind of slab, for the code's least precompression. Left out, that check is skipped unless it passes
    anyway.
    """
    span: Annotated[float, Quantity("length", above=0, usual=("2 m", "25 m"))]
    """Length from the anchorage to the first interior support."""
    thickness: Annotated[float, Quantity("dimension", above=0, usual=("75 mm", "1500 mm"))]
    """Thickness of the slab."""
    force: Annotated[float, Quantity("line_load", above=0, usual=("30 kN/m", "5000 kN/m"))]
    """Effective prestress per width."""
    dead_load: Annotated[float, Quantity("area_load", above=0, usual=("1 kPa", "60 kPa"))]
    """Dead load per area, self weight included."""
    balance: Annotated[float, Quantity("percent", above=0, usual=("20 %", "150 %"))]
    """Share of the dead load to balance."""
    top_cgs: Annotated[float, Quantity("dimension", above=0)]
    """Distance from the top to the strands' centroid over the interior support."""
    bottom_cgs: Annotated[float | None, Quantity("dimension", above=0)] = None
    """Least distance from the soffit to the strands' centroid. Left out, the same as top_cgs."""
    placing_spacing: Annotated[float | None, Quantity("length", above=0, usual=("0.2 m", "10 m"))] = None
    """Spacing of the placing table's heights. Left out, tenth points."""

    def faults(self) -> Faults:
        for key, distance in (("top_cgs", self.top_cgs), ("bottom_cgs", self.bottom_cgs)):
            if distance is not None and distance >= self.thickness / 2:
                yield Problem((key,), "reaches mid-depth or beyond", "keep it below half the thickness")


END_SPANS = section_by_id("end_spans", EndSpan, "End spans of slabs to be load-balanced by id.")
