"""Aalami's end span: the low point that gives a uniform uplift, with the anchor at mid-depth."""

from collections.abc import Mapping

from ptreport.core.formula import Line, Working
from ptreport.elements.end_spans.model import END_SPANS, EndSpan
from ptreport.elements.end_spans.results import END_SPAN_RESULTS, EndSpanDetail, EndSpanResult, Sides
from ptreport.elements.end_spans.targets import END_SPAN_LOW_POINT_HEIGHT, END_SPAN_PRECOMPRESSION, TARGETS
from ptreport.elements.tendons.geometry import placing_table
from ptreport.elements.tendons.results import PlacingPoint
from ptreport.mechanics.profile import Curve, Profile
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge


def _run(inputs: Inputs) -> Outcome[Mapping[str, EndSpanResult]]:
    return for_each(inputs, END_SPANS, _calculate)


def _calculate(name: str, span: EndSpan, judge: Judge) -> EndSpanResult:
    judge.require_cover("end span", TARGETS)
    least_height = span.bottom_cgs or span.top_cgs
    if span.bottom_cgs is None:
        judge.default(("bottom_cgs",), "the same as top_cgs")
    working = Working(
        L=(span.span, "length"),
        h=(span.thickness, "dimension"),
        f=(span.top_cgs, "dimension"),
        j_min=(least_height, "dimension"),
        P=(span.force, "line_load"),
        w_d=(span.dead_load, "area_load"),
        beta=(span.balance, "percent"),
    )
    derive = working.derive
    uplift = derive("w_p", "beta * w_d", "area_load", "Uplift to be provided")
    derive("e", "h / 2", "dimension", "Anchor below the top")
    distance = derive(
        "d",
        "(2 * P * (e - f) / w_p + L^2) / (2 * L)",
        "length",
        "Low point from the interior support",
        "Aalami, Eq. 3",
    )
    inside = distance < span.span * (1 - 1e-9)
    height = (
        derive("j", "h - f - d^2 * w_p / (2 * P)", "dimension", "Low point above the soffit", "Aalami, Eq. 4")
        if inside
        else None
    )
    design = working.take()
    check = midspan = None
    both_sides: tuple[Line, ...] = ()
    if inside:
        derive("a", "h - e - j", "dimension", "Drape from the anchor")
        derive("b", "h - f - j", "dimension", "Drape from the support")
        check = _sides(working, "w", "(L - d)", "d")
        both_sides = working.take()
        midspan = _sides(working, "w_mid", "(L / 2)", "(L / 2)")
    else:
        what = "needs no low point inside the span: the tendon rises all the way from the anchor"
        judge.warn(("balance",), what, "balance more of the load, or use less force, to get one")
    midspan_lines = working.take()
    derive("a_max", "h - e - j_min", "dimension", "Largest drape from the anchor")
    derive("b_max", "h - f - j_min", "dimension", "Largest drape from the support")
    drapes = "(a_max + b_max + 2 * sqrt(a_max * b_max))"
    largest = derive(
        "beta_max",
        f"2 * P * {drapes} / (w_d * L^2)",
        "percent",
        "Largest share that fits",
        "Aalami, Eq. 1, 2",
    )
    least_force = derive("P_min", "P * beta / beta_max", "line_load", "Least force that reaches the target")
    variables = {
        "L": span.span,
        "j_min": least_height,
        "two_way": None if span.type is None else span.type == "two_way_slab",
    }
    judge.check(
        END_SPAN_LOW_POINT_HEIGHT,
        span.thickness / 2 if height is None else height,
        variables,
        None if inside else "at the anchor",
    )
    judge.check(END_SPAN_PRECOMPRESSION, span.force / span.thickness, variables)
    curvature = uplift / span.force
    curve = Curve(0.0, span.span, span.thickness / 2, -curvature * (span.span - distance), curvature / 2)
    profile = Profile((curve,), (0.0, span.span))
    *placing, last = placing_table(profile, span.placing_spacing, None, judge)
    placing.append(PlacingPoint(last.x, last.height, None, "interior support"))
    detail = EndSpanDetail(span, profile, least_height, design, both_sides, midspan_lines, working.take())
    return EndSpanResult(
        uplift,
        distance if inside else None,
        height,
        check,
        midspan,
        largest,
        least_force,
        tuple(placing),
        detail,
    )


def _sides(working: Working, name: str, anchor_run: str, support_run: str) -> Sides:
    return Sides(
        working.derive(
            f"{name}_a",
            f"2 * P * a / {anchor_run}^2",
            "area_load",
            "Uplift on the anchor side",
            "Aalami, Eq. 1",
        ),
        working.derive(
            f"{name}_b",
            f"2 * P * b / {support_run}^2",
            "area_load",
            "Uplift on the support side",
            "Aalami, Eq. 1",
        ),
    )


STAGE = Stage(END_SPAN_RESULTS, (END_SPANS,), _run)
