"""Every number that an end span's chapter shows beside the input and the results.

It is plain data. It goes into results.json under `working`, where `verify --recompute` compares it.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.end_spans.model import END_SPANS, EndSpan
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanLines, EndSpanResult
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.results import Results


class EndSpanWorking(NamedTuple):
    """The low point `is_too_low` if it lies below the `least_height`.

    `heights` works one placing height, after the anchor's if the tendon is lowest there.
    """

    lines: EndSpanLines
    heights: tuple[Line, ...]
    precompression: tuple[Line, ...]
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
        heights=_heights(span, result),
        precompression=_precompression(span),
        profile=result.detail.profile,
        least_height=result.detail.least_height,
        is_too_low=from_support is not None and result.largest_balance < span.balance * (1 - 1e-9),
        low_point_from_anchor=None if from_support is None else span.span - from_support,
        half_span=span.span / 2,
    )


def _heights(span: EndSpan, result: EndSpanResult) -> tuple[Line, ...]:
    working = Working(L=(span.span, "length"), h=(span.thickness, "dimension"), P=(span.force, "line_load"))
    for line in result.detail.lines.design:
        working.know(line.name, line.value, line.kind)
    if result.low_point_height is None:
        working.derive("j", "h - e", "dimension", Message("Lowest height, at the anchor"))
    working.let(x=(result.placing[1].x, "length"))
    label = Message("Height z at a distance x from the anchor")
    working.derive("z", "h - e - w_p * x * (2 * (L - d) - x) / (2 * P)", "dimension", label)
    return working.take()


def _precompression(span: EndSpan) -> tuple[Line, ...]:
    working = Working(P=(span.force, "line_load"), h=(span.thickness, "dimension"))
    working.derive("sigma_cp", "P / h", "concrete_stress", Message("Average precompression"))
    return working.take()
