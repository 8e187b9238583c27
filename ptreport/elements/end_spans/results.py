"""What the end span stage gives. The fields, but for `detail`, are the keys of results.json."""

from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import AreaLoad, Dimension, Length, LineLoad, Percent
from ptreport.elements.tendons.results import PlacingPoint
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.graph import results_by_id


class Sides(NamedTuple):
    """The uplift on each side of a low point."""

    anchor_side: AreaLoad
    support_side: AreaLoad


class EndSpanLines(NamedTuple):
    """The lines of working, by section of the chapter. The middle two are empty without a low point."""

    design: tuple[Line, ...]
    both_sides: tuple[Line, ...]
    midspan: tuple[Line, ...]
    limit: tuple[Line, ...]


class EndSpanDetail(NamedTuple):
    """What the stage hands on to working.py. `least_height` is the lowest that the cover allows."""

    profile: Profile
    least_height: float
    lines: EndSpanLines


class EndSpanResult(NamedTuple):
    """The low point is null if there is none inside the span. Placing starts at the anchor."""

    uplift: AreaLoad
    low_point_from_support: Length | None
    low_point_height: Dimension | None
    uplift_check: Sides | None
    with_low_point_at_midspan: Sides | None
    largest_balance: Percent
    least_force: LineLoad
    placing: tuple[PlacingPoint, ...]
    detail: EndSpanDetail


END_SPAN_RESULTS = results_by_id("end_spans", EndSpanResult)
