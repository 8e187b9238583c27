"""Every number that an end span's chapter shows beside the input and the results.

It is plain data. It goes into results.json under `working`, where `verify --recompute` compares it.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.elements.end_spans.model import END_SPANS, EndSpan
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanLines, EndSpanResult
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.results import Results


class EndSpanWorking(NamedTuple):
    """The low point `is_too_low` if it lies below the `least_height`."""

    lines: EndSpanLines
    profile: Profile
    least_height: float
    is_too_low: bool
    low_point_from_anchor: float | None
    half_span: float


def work_out(results: Results) -> Mapping[str, EndSpanWorking]:
    """The working of each end span, by its name."""
    spans = results[END_SPANS]
    return {name: _working(spans[name], result) for name, result in results[END_SPAN_RESULTS].items()}


def _working(span: EndSpan, result: EndSpanResult) -> EndSpanWorking:
    from_support = result.low_point_from_support
    return EndSpanWorking(
        lines=result.detail.lines,
        profile=result.detail.profile,
        least_height=result.detail.least_height,
        is_too_low=from_support is not None and result.largest_balance < span.balance * (1 - 1e-9),
        low_point_from_anchor=None if from_support is None else span.span - from_support,
        half_span=span.span / 2,
    )
