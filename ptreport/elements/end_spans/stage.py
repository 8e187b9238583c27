"""The end span stage: balance each span, and judge it by the project's rules."""

from collections.abc import Mapping

from ptreport.core.words import Message
from ptreport.elements.end_spans.balancing import LowPoint, balance
from ptreport.elements.end_spans.model import END_SPANS, EndSpan
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanDetail, EndSpanResult
from ptreport.elements.end_spans.targets import END_SPAN_LOW_POINT_HEIGHT, END_SPAN_PRECOMPRESSION, TARGETS
from ptreport.elements.tendons.geometry import placing_table
from ptreport.elements.tendons.results import PlacingPoint
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator

AT_THE_ANCHOR = Locator("point", "anchor", Message("at the anchor"))


def _run(inputs: Inputs) -> Outcome[Mapping[str, EndSpanResult]]:
    return for_each(inputs, END_SPANS, _calculate)


def _calculate(name: str, span: EndSpan, judge: Judge) -> EndSpanResult:
    judge.require_cover("end span", TARGETS)
    least_height = _least_height(span, judge)
    balanced = balance(span, least_height)
    low_point = balanced.low_point
    if low_point is None:
        judge.warn(
            ("balance",),
            Message("needs no low point inside the span: the tendon rises all the way from the anchor"),
            Message("balance more of the load, or use less force, to get one"),
        )
    _check(span, low_point, least_height, judge)
    return EndSpanResult(
        uplift=balanced.uplift,
        low_point_from_support=low_point.from_support if low_point else None,
        low_point_height=low_point.height if low_point else None,
        uplift_check=low_point.uplift if low_point else None,
        with_low_point_at_midspan=low_point.at_midspan if low_point else None,
        largest_balance=balanced.largest_balance,
        least_force=balanced.least_force,
        placing=_placing(span, balanced.profile, judge),
        detail=EndSpanDetail(profile=balanced.profile, least_height=least_height, lines=balanced.lines),
    )


def _least_height(span: EndSpan, judge: Judge) -> float:
    if span.bottom_cgs is not None:
        return span.bottom_cgs
    judge.default(("bottom_cgs",), Message("the same as from the top, over the interior support"))
    return span.top_cgs


def _check(span: EndSpan, low_point: LowPoint | None, least_height: float, judge: Judge) -> None:
    """The stage gives the values and the variables of targets.py. The rule pack gives the limits."""
    variables = {
        "L": span.span,
        "j_min": least_height,
        "two_way": None if span.type is None else span.type == "two_way_slab",
    }
    if low_point is None:
        judge.check(END_SPAN_LOW_POINT_HEIGHT, span.thickness / 2, variables, where=[AT_THE_ANCHOR])
    else:
        judge.check(END_SPAN_LOW_POINT_HEIGHT, low_point.height, variables)
    judge.check(END_SPAN_PRECOMPRESSION, span.force / span.thickness, variables)


def _placing(span: EndSpan, profile: Profile, judge: Judge) -> tuple[PlacingPoint, ...]:
    *points, last = placing_table(profile, span.placing_spacing, None, judge)
    # The tendon goes on into the next span, so the profile's far end is no anchor.
    return (*points, last._replace(note="interior support"))


STAGE = Stage(gives=END_SPAN_RESULTS, needs=(END_SPANS,), run=_run)
